"""Put the site together."""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import Any

import jinja2

from ..notebooks import ROOT, load
from . import lite, references, runtime, search, slides
from .cells import notebook_html
from .downloads import PINS, Unavailable, fetch, unpack
from .markup import COLOURS, prose
from .pages import Page, caption, fragment, resolve_links

THEME = ROOT / "tools/theme"
SOLUTIONS = ROOT / "docs/solutions.md"
TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(THEME), autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True
)
LIBRARIES = {
    "minisearch": {"dist/umd/index.js": "minisearch.js", "LICENSE.txt": "minisearch-licence.txt"},
    "@fontsource/stix-two-math": {
        "files/stix-two-math-latin-400-normal.woff2": "maths.woff2",
        "LICENSE": "maths-licence.txt",
    },
}


def saved_notebooks() -> dict[str, Any]:
    return {path.stem: load(path) for path in sorted(ROOT.glob("notebooks/*.ipynb"))}


def add_downloads(target: Path, solutions: bool = True) -> list[str]:
    """Add the parts that need a network once. Return a sentence for each that cannot be had."""
    missing = []
    try:
        for package, file in fetch(PINS["reading"]).items():
            members = LIBRARIES[package.rpartition("@")[0]]
            unpack(file, {member: target / "assets" / name for member, name in members.items()})
    except (Unavailable, OSError) as error:
        missing.append(f"The site has no search, because {error}")
    try:
        lite.build(target / "live", saved_notebooks(), [] if solutions else [SOLUTIONS.name])
    except (Unavailable, OSError) as error:
        missing.append(f"The site cannot run Python, because {error}")
    return missing


def _top_of_notebook(page: Page, live: bool) -> None:
    """Under the title: how to run it and where to get it."""
    notice = lite.DESKTOP_NOTEBOOK if page.name in lite.DESKTOP_NOTEBOOKS else ""
    actions = TEMPLATES.get_template("actions.html").render(name=page.name, live=live, notice=notice)
    page.headings[0].insert_after(fragment(actions))


def _contents(page: Page) -> None:
    sections = [heading for heading in page.headings if heading.name == "h2"]
    if len(sections) > 3:
        entries = {heading["id"]: caption(heading) for heading in sections}
        page.headings[0].insert_after(fragment(TEMPLATES.get_template("contents.html").render(entries=entries)))


def add_pages(target: Path, solutions: bool = True) -> list[str]:
    """Write the reading pages and the slides, offering what `add_downloads` left in `target`. Return broken links."""
    python = target / "live/static/pyodide"
    site = {
        "live": python.is_dir(),
        "searchable": (target / "assets/minisearch.js").is_file(),
        "python_bytes": runtime.first_download(python) if python.is_dir() else 0,
    }
    left_out = [] if solutions else [SOLUTIONS]
    notebooks = [
        Page(name, ROOT / f"notebooks/{name}.ipynb", notebook_html(saved)) for name, saved in saved_notebooks().items()
    ]
    files = [path for path in sorted(ROOT.glob("docs/*.md")) if path not in [slides.SOURCE, *left_out]]
    docs = {path.stem: Page(path.stem, path, prose(path.read_text("utf-8"))) for path in files}
    errata = references.errata_of(docs["errata"])
    references.link_errata(errata, notebooks)
    searched = [*notebooks, *(page for name, page in docs.items() if name != "solutions")]

    def made(name: str, html: str) -> Page:
        return Page(name, ROOT / f"docs/{name}", html)

    findings = references.findings(docs["errata"])
    home = TEMPLATES.get_template("home.html").render(site, notebooks=notebooks, docs=docs, findings=findings)
    deck = Page("slides", slides.SOURCE, slides.deck())
    pages = [
        *notebooks,
        *docs.values(),
        *(references.solution_pages(docs["solutions"], notebooks) if solutions else []),
        made("index", home),
        made("results", references.index_of_results(errata, notebooks)),
        made("search", TEMPLATES.get_template("search.html").render(site)),
        deck,
    ]
    broken = resolve_links(pages, left_out)

    shutil.copytree(THEME / "assets", target / "assets", dirs_exist_ok=True)
    shutil.copytree(ROOT / "figures", target / "figures", dirs_exist_ok=True)
    shutil.copytree(ROOT / "notebooks", target / "notebooks", dirs_exist_ok=True, ignore=shutil.ignore_patterns(".*"))
    (target / "assets/colours.css").write_text(COLOURS, encoding="utf-8")
    (target / "assets/sections.js").write_text(search.script(searched), encoding="utf-8")
    (target / ".nojekyll").touch()  # or else GitHub Pages drops the files whose names start with an underscore
    for page in searched:
        _contents(page)
    for page in notebooks:
        _top_of_notebook(page, python.is_dir())
    before, after = dict(zip(notebooks[1:], notebooks, strict=False)), dict(zip(notebooks, notebooks[1:], strict=False))
    for page in pages:
        template = TEMPLATES.get_template("slides.html" if page is deck else "page.html")
        html = template.render(site, page=page, before=before.get(page), after=after.get(page))
        (target / page.href()).write_text(html, encoding="utf-8")
    return broken
