"""The notebooks as a book. Their saved outputs are typeset with Typst, and nothing is run."""

from __future__ import annotations

import json
import re
from html import escape
from pathlib import Path
from typing import Any

import typst

from weakpb import __version__
from weakpb.course import exercise

from ..notebooks import ROOT, load
from ..site.cells import first_comment, shows_only_code
from ..site.markup import picture, prose
from ..site.outputs import output_html
from ..site.pages import Page, in_parts, section
from ..site.solutions import SOLUTIONS
from .tree import tree

TEMPLATE = Path(__file__).with_name("book.typ")


def _output(output: Any) -> str:
    """Typst takes a drawing only as an image, so those within an output's HTML become images too."""
    return re.sub(r"(?s)<svg.*?</svg>", lambda svg: picture(svg[0], "A diagram"), output_html(output))


def _cell(cell: Any) -> str:
    """Plumbing and the cells for answers are left out. Of a check, only its first comment and its output remain."""
    tags = set(cell.metadata.get("tags", []))
    if cell.cell_type == "markdown":
        return prose(re.sub(r"(?ms)^(## Exercises)$.*", r"\1", cell.source))  # the rest says how to type an answer
    if tags & {"setup", "homework"}:
        return ""
    if "check" in tags:
        source = f"<aside>{escape(first_comment(cell).removesuffix('.'))}.</aside>"
    elif "question" in tags or shows_only_code(cell):
        source = ""
    else:
        source = f"<pre>{escape(cell.source)}</pre>"
    return source + "".join(map(_output, cell.outputs))


def chapter(path: Path) -> Page:
    """A notebook without its section "Try it", which needs a computer."""
    page = Page(path.stem, path, "\n".join(map(_cell, load(path).cells)))
    for heading in page.headings:
        if heading.get_text().startswith("Try it"):
            for part in heading, *section(heading):
                part.extract()
    return Page(path.stem, path, str(page.body))


def chapters() -> list[Page]:
    return [chapter(path) for path in sorted(ROOT.glob("notebooks/[0-9]*.ipynb"))]


def solutions(book: list[Page]) -> list[Page]:
    """For each chapter that has exercises, each question again with its solution."""
    written = Page("solutions", SOLUTIONS, prose(SOLUTIONS.read_text("utf-8")))
    pages = []
    answers = {heading.get_text(): "".join(map(str, section(heading))) for heading in written.headings}
    for page in book:
        html = ""
        for title in (heading.get_text() for heading in page.headings):
            if title.startswith("Exercise "):
                question = prose(exercise(title.removeprefix("Exercise ")).question)
                html += f"<h3>{title}</h3><blockquote>{question}</blockquote>{answers[title]}"
        if html:
            pages.append(Page(page.name, SOLUTIONS, f"<h2>{escape(page.title)}</h2>{html}"))
    return pages


def typeset(pages: list[Page], title: str) -> bytes:
    """The PDF. A link to one of the `pages` leads there, and one to another file of the project becomes plain text."""
    by_file = {page.origin.name: page for page in pages}
    for page in pages:
        for link in page.body.select("a[href]:not([href^=http])"):
            file, _, anchor = str(link["href"]).partition("#")
            if target := by_file.get(file or page.origin.name):
                place = target.anchor(anchor) if anchor else None
                link["href"] = f"{target.name}/{place or target.headings[0]['id']}"
            else:
                link.unwrap()
    parts = {name: [tree(page.body, page.name) for page in part] for name, part in in_parts(pages).items() if part}
    book = {"title": title, "version": __version__, "parts": parts}
    return bytes(typst.compile(TEMPLATE, sys_inputs={"book": json.dumps(book)}))
