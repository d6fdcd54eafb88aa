"""Build the notebooks, the docs and the slides into a static site that needs no network."""

from __future__ import annotations

import base64
import re
import shutil
from html import escape, unescape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import nbformat
from latex2mathml.converter import convert
from nbconvert import HTMLExporter
from nbconvert.filters import markdown2html_mistune
from pygments.formatters import HtmlFormatter

from .index import RESULTS, tag
from .notebooks import ROOT, load

THEME = Path(__file__).with_name("theme")
TOP = (
    '<nav><a href="index.html">Contents</a><a href="results.html">Index of results</a>'
    '<a href="errata.html">Errata</a><a href="slides.html">Slides</a></nav>'
)
KEYS = """<script>addEventListener("keydown", event => {
  const step = {ArrowRight: 1, ArrowLeft: -1}[event.key];
  if (step) { event.preventDefault(); scrollBy(0, step * innerHeight); }
});</script>"""


def _maths(match: re.Match[str]) -> str:
    if match["code"]:
        return match["code"]
    return convert(unescape(match["tex"]), display="block" if len(match["fence"]) == 2 else "inline")


def _link(match: re.Match[str]) -> str:
    """The site is flat, and its anchors are in lower case."""
    path, hash_mark, anchor = match[1].partition("#")
    return f'href="{Path(path).stem + ".html" if path else ""}{hash_mark}{anchor.lower()}"'


def prose(markdown: str) -> str:
    html: str = markdown2html_mistune(markdown)
    html = re.sub(r"(?s)(?P<code><(pre|code)\b.*?</\2>)|(?P<fence>\$\$?)(?P<tex>[^$]+)(?P=fence)", _maths, html)
    html = re.sub(r'href="(?!https?:)([^"]*)"', _link, html)
    html = re.sub(r'(?<=<h\d id=")[^"]*', lambda match: escape(unquote(match[0]).lower()), html)
    html = html.replace("<table>", '<div class="scroll"><table>').replace("</table>", "</table></div>")
    return html.replace('src="../figures/', 'src="figures/')


def figure(svg: str, alt: str) -> str:
    """On a narrow screen a wide figure scrolls sideways, rather than shrink until it cannot be read."""
    least = round(0.85 * float(re.findall(r'width="([0-9.]+)pt"', svg)[0]))
    source = "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
    return f'<figure><img style="min-width:{least}px" alt="{escape(alt)}" src="{source}"></figure>'


def page(title: str, body: str, kind: str = "") -> str:
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f'<title>{escape(title)} · weakpb</title><link rel="stylesheet" href="site.css"></head>\n'
        f'<body class="{kind}">{body}</body></html>\n'
    )


def title_of(notebook: Any) -> str:
    return str(notebook.cells[0].source.splitlines()[0].removeprefix("# "))


def places(notebooks: dict[str, Any]) -> dict[str, str]:
    """The notebook whose code carries each tag."""
    code = ((name, cell) for name, notebook in notebooks.items() for cell in notebook.cells if cell.cell_type == "code")
    return {label: name for name, cell in code for label in cell.metadata.get("tags", [])}


def _listings(notebooks: dict[str, Any], docs: dict[str, Any]) -> dict[str, str]:
    def links(pages: dict[str, Any]) -> str:
        return "  \n".join(f"[{title_of(notebook)}]({name}.md)" for name, notebook in pages.items())

    where = places(notebooks)
    rows = [f"| [{result}]({where[tag(result)]}.md#run-{tag(result)}) | {what} |" for result, what in RESULTS.items()]
    about = "The executable companion to *Indivisible Participatory Budgeting under Weak Rankings*."
    return {
        "index": f"# Contents\n\n{about}\n\n## Notebooks\n\n{links(notebooks)}\n\n## Manual\n\n{links(docs)}",
        "results": "# Index of results\n\nEach link goes to the cell that runs it.\n\n| Result | About |\n|---|---|\n"
        + "\n".join(rows),
    }


def _as_notebook(markdown: str) -> Any:
    return nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(markdown)])


def build(target: Path) -> None:
    notebooks = {path.stem: load(path) for path in sorted(ROOT.glob("notebooks/*.ipynb"))}
    texts = {path.stem: path.read_text(encoding="utf-8") for path in sorted(ROOT.glob("docs/*.md"))}
    slides = texts.pop("slides").split("\n---\n")
    docs = {name: _as_notebook(text) for name, text in texts.items()}
    listings = {name: _as_notebook(text) for name, text in _listings(notebooks, docs).items()}
    template = (THEME / "notebook.html.j2").read_text(encoding="utf-8")
    exporter = HTMLExporter(raw_template=template, filters={"prose": prose, "figure": figure})

    shutil.copytree(ROOT / "figures", target / "figures", dirs_exist_ok=True)
    colours = HtmlFormatter(style="xcode").get_style_defs(".highlight")
    (target / "site.css").write_text(f"{colours}\n{(THEME / 'site.css').read_text()}")
    order = list(notebooks)
    for name, notebook in (notebooks | docs | listings).items():
        at = order.index(name) if name in order else -2
        beside = [(at - 1, "prev", "← {}"), (at + 1, "next", "{} →")]
        turns = [
            f'<a rel="{rel}" href="{order[k]}.html">{escape(label.format(title_of(notebooks[order[k]])))}</a>'
            for k, rel, label in beside
            if 0 <= k < len(order)
        ]
        body = f"{TOP}<main>{exporter.from_notebook_node(notebook)[0]}</main><nav>{''.join(turns)}</nav>"
        (target / f"{name}.html").write_text(page(title_of(notebook), body), encoding="utf-8")
    deck = "".join(f"<section>{prose(slide)}</section>" for slide in slides)
    (target / "slides.html").write_text(page("Slides", deck + KEYS, "deck"), encoding="utf-8")


if __name__ == "__main__":
    shutil.rmtree(ROOT / "build/site", ignore_errors=True)
    build(ROOT / "build/site")
    print("Open build/site/index.html")
