"""The text that MiniSearch searches in the visitor's browser: one entry for each section."""

from __future__ import annotations

import copy
import json
import re
from collections.abc import Iterator

from bs4 import Tag

from .pages import HEADINGS, Page, caption, is_beyond_the_paper

SYMBOLS = {"Definition 2": "α", "Definition 3": "λ"}
"""The headings under which the paper's symbols are defined. A search for one finds that place first."""


def _text(part: Tag) -> str:
    """Prose, without code cells, drawings and formulas, which make poor excerpts."""
    if "highlight" in part.get_attribute_list("class") or part.name in ("details", "figure"):
        return ""
    part = copy.copy(part)
    for noise in part.select("svg, style, .equation, .highlight, .exercise .aside"):
        noise.extract()
    for cell in part.select("td, th, dt, dd, li, p"):
        cell.append(" ")
    return " ".join(part.get_text().split())


def _defines(page: Page, heading: Tag, text: str) -> str:
    """What a search finds here first: a symbol, or the sections of the paper that a notebook says it follows."""
    if page.origin.suffix != ".ipynb" or is_beyond_the_paper(page):
        return ""
    if heading.name != "h1":
        return SYMBOLS.get(heading.get_text(), "")
    sections = re.search(r"Sections? ([0-9.]+(?:(?:, | and )[0-9.]+)*)", text)
    numbers = re.findall(r"[0-9]+(?:\.[0-9]+)*", sections[1]) if sections else []
    return ", ".join(f"Section {number}" for number in numbers)


def _entries(page: Page) -> Iterator[dict[str, str]]:
    for heading in page.headings:
        parts = []
        for part in heading.find_next_siblings():
            if part.name in HEADINGS:
                break
            if not {"aside", "actions", "contents", "work"}.intersection(part.get_attribute_list("class")):
                parts.append(_text(part))
        text = " ".join(filter(None, parts))
        yield {
            "id": page.href(heading),
            "title": caption(heading),
            "page": page.title,
            "text": text,
            "defines": _defines(page, heading, text),
        }


def script(pages: list[Page]) -> str:
    """A script rather than JSON, because a page opened from disk may load the one but not the other."""
    entries = [entry for page in pages for entry in _entries(page)]
    return f"const SECTIONS = {json.dumps(entries, ensure_ascii=False)};\n"
