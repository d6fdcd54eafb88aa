"""A saved notebook as HTML. Explorers and exercises keep what the scripts need to bring them to life."""

from __future__ import annotations

import json
import re
from html import escape
from typing import Any

from weakpb.course import exercise
from weakpb.views.explorers import MIME as EXPLORER

from ..notebooks import FOLDED, SVG
from .markup import PHONE_WIDTH, code, prose, width_of
from .outputs import output_html
from .templates import render


def _is_chart(data: Any) -> bool:
    """Diagrams are drawn for a phone. A chart is wider and shrinks there, so it gets a switch for its full size."""
    return SVG in data and width_of(data[SVG]) > PHONE_WIDTH


def _output(output: Any) -> str:
    data = output.get("data", {})
    html = output_html(output)
    if EXPLORER in data:
        saved = escape(json.dumps(data[EXPLORER]))
        return f'<div class="explorer" data-explorer="{saved}"><div class="output">{html}</div></div>'
    if html.startswith("<pre"):
        return html
    if not html.startswith("<img"):
        return f'<div class="output">{html}</div>'
    if _is_chart(data):
        return f'<figure class="enlarge"><label class="aside"><input type="checkbox"> Full size</label>{html}</figure>'
    return f"<figure>{html}</figure>"


def shows_only_code(cell: Any) -> bool:
    """Such a cell's own source says nothing that its output does not."""
    return bool(re.fullmatch(r"code_of\([^()]*\)", cell.source))


def first_comment(cell: Any) -> str:
    comment = re.match(r"# *(.*)", cell.source)
    return comment[1] if comment else "Code"


def _source(cell: Any) -> str:
    """Parameters, set-up and long checks are folded away."""
    tags = cell.metadata.get("tags", [])
    if shows_only_code(cell):
        return ""
    if "parameters" in tags or FOLDED.intersection(tags):
        summary = "Parameters" if "parameters" in tags else first_comment(cell)
        return f"<details><summary>{escape(summary)}</summary>{code(cell.source)}</details>"
    return code(cell.source)


def notebook_html(notebook: Any) -> str:
    """The page has its own boxes for answers, so the cells that take them, and the words on those, are left out."""
    parts = []
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        if cell.cell_type == "markdown":
            text, heading, _ = cell.source.partition("## Exercises\n")
            parts.append(prose(text + heading))
            if heading:
                parts.append(render("work", link=True))
        elif "question" in tags:
            parts.append(render("exercise", exercise=exercise(cell.source.split('"')[1])))
        elif cell.cell_type == "code" and "homework" not in tags:
            parts += [_source(cell), *map(_output, cell.outputs)]
    return "\n".join(parts)
