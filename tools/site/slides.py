"""The deck for the single lecture. A slide's block of Python is run, and gives way to the figure on its last line."""

from __future__ import annotations

import ast
import contextlib
import re
from typing import Any

from weakpb.views.style import Picture

from ..notebooks import ROOT
from .markup import PHONE_WIDTH, data_url, link, picture, prose, width_of

SOURCE = ROOT / "docs/slides.md"
_BLOCK = re.compile(r"(?s)```python\n(.*?)```")


def _figure(block: str, names: dict[str, Any]) -> tuple[str, str]:
    """The figure as HTML, and the layout that suits its shape."""
    *before, last = ast.parse(block).body
    exec(compile(ast.Module(before, []), SOURCE.name, "exec"), names)
    expression = ast.unparse(last)
    shown = eval(expression, names)
    if not isinstance(shown, Picture):
        return prose(shown.markdown()), "wide"
    html = picture(shown.svg, shown.alt)
    if expression.endswith(".across()"):  # on a phone held upright, the panels stay one above the other
        upright = data_url(eval(expression.removesuffix(".across()"), names).svg)
        html = f'<picture><source media="screen and (max-aspect-ratio: 1)" srcset="{upright}">{html}</picture>'
    layout = "wide" if width_of(shown.svg) > PHONE_WIDTH else "beside"
    return html, layout


def _slide(markdown: str, names: dict[str, Any]) -> tuple[str, str]:
    """The title, then the words, then the figure if there is one."""
    title, _, words = _BLOCK.sub("", markdown).strip().partition("\n")
    html = f'{prose(title)}<div class="words">{prose(words)}</div>'
    if block := _BLOCK.search(markdown):
        figure, layout = _figure(block[1], names)
        return f"{html}<figure>{figure}</figure>", layout
    return html, "plain"


def deck() -> str:
    names: dict[str, Any] = {}
    with contextlib.chdir(ROOT):
        slides = [_slide(markdown, names) for markdown in SOURCE.read_text("utf-8").split("\n---\n")]
    home = link("index.html", "Back to the course")
    return "".join(
        f'<section id="{number}" class="{layout}">{html}<footer>{home} · {number} / {len(slides)}</footer></section>'
        for number, (html, layout) in enumerate(slides, 1)
    )
