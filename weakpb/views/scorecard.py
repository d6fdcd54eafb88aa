"""Tables 1 and 2 as proved, beside what the paper prints."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from string import ascii_lowercase

from ..axioms import Family
from ..paper.verdicts.referee import Report
from ..table import Table, cell_html
from . import cells
from .canvas import LEFT, MARGIN, SMALL, Canvas, diagram
from .cells import CAVEATS, Cell, Grid
from .style import RED, ROSE, RULED, SLATE, Picture, Style

WIDEST = 16
"""A cell with more letters than this moves to a note, so that the table fits a page or a phone."""
_KEYS = {
    "Greedy-truncation": "✓: the rule keeps the axiom. ✗: it does not.",
    "Cost-worthy": "✓: every worth keeps the axiom. ✗: none does. ✓ if: exactly those do, with at least 3 projects.",
    "Need-based": "✓: every need keeps the axiom. ✗: none does, with at least 4 projects and a budget of at least 2.",
}
_STYLE = "text-align:left;vertical-align:top;padding:4px;overflow-wrap:normal;word-break:normal;hyphens:none"
_FAULT = f"background:{RED}26;box-shadow:inset 3px 0 {RED};padding-left:7px"


@dataclass(frozen=True, repr=False)
class Scorecard(Picture):
    """A table with links in a notebook. Its `svg` is for slides and papers."""

    html: str

    def _repr_html_(self) -> str:
        return self.html


@dataclass(frozen=True)
class _Part:
    """The three columns of one family of rules. Long conditions are letters, which `notes` explain."""

    title: str
    headings: list[str]
    grid: Grid
    notes: list[str]


def _part(report: Report, title: str, columns: list[Family]) -> _Part:
    grid = cells.grid(report, columns)
    letters: dict[str, str] = {}

    def short(text: str) -> str:
        if len(text) <= WIDEST:
            return text
        letter = letters.setdefault(text.removeprefix("✓ if "), f"({ascii_lowercase[len(letters)]})")
        return f"✓ if {letter}" if text.startswith("✓ if ") else letter

    for row in grid.values():
        row[:] = [replace(cell, printed=short(cell.printed), proved=short(cell.proved)) for cell in row]
    used = "".join(cell.caveats for row in grid.values() for cell in row)
    notes = [_KEYS[title], *(f"{letter} {text}." for text, letter in letters.items())]
    notes += [f"{sign} {text}" for sign, text in CAVEATS.items() if sign in used]
    return _Part(f"{title} rules", list(map(cells.heading, columns)), grid, notes)


def _html_table(part: _Part, as_printed: bool) -> str:
    def entry(cell: Cell) -> str:
        text = cell_html(cell.printed) if as_printed else cell_html(cell.link(cell.proved)) + cell.caveats
        text = re.sub(" ([=≤]) ", "\xa0\\1\xa0", text)
        if cell.fault:
            return f'<td style="{_STYLE};{_FAULT}"><b>{text}</b></td>'
        return f'<td style="{_STYLE}">{text}</td>'

    head = "".join(f'<th scope="col" style="{_STYLE}">{cell_html(text)}</th>' for text in ["Property", *part.headings])
    body = "".join(
        f'<tr style="height:43px"><th scope="row" style="{_STYLE}">{name}</th>{"".join(map(entry, row))}</tr>\n'
        for name, row in part.grid.items()
    )
    return (
        '<div style="flex:1 1 330px;max-width:460px;min-width:0;overflow-x:auto">'
        '<table style="display:table;width:100%;table-layout:auto;margin:0 0 12px;font-size:13px;line-height:1.3">'
        f'<caption style="caption-side:top;text-align:left;font-size:15px"><b>{part.title}, '
        f"{'as printed' if as_printed else 'as proved'}</b></caption>"
        f"<thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>"
    )


def _html(part: _Part) -> str:
    both = _html_table(part, as_printed=True) + _html_table(part, as_printed=False)
    notes = "<br>".join(map(cell_html, part.notes))
    return f'<div style="display:flex;flex-wrap:wrap;column-gap:20px">{both}</div><p>{notes}</p>'


def _words(cell: Cell, between: str = "; ") -> str:
    """What is proved, and where that differs, what is printed."""
    return f"{cell.proved}{between}printed: {cell.printed}" if cell.fault else cell.proved + cell.caveats


def _drawing(part: _Part) -> Canvas:
    edges = [LEFT, 170, 330, 490, 740]
    canvas = Canvas(f"{part.title}, as proved", width=edges[-1] + MARGIN)
    for x, heading in zip(edges[1:], part.headings, strict=False):
        canvas.text(x + 4, canvas.y + 6, heading, size=SMALL, colour=SLATE)
    canvas.y += 16
    for name, row in part.grid.items():
        canvas.line([(LEFT, canvas.y), (edges[-1], canvas.y)], RULED)
        canvas.text(LEFT, canvas.y + 11, name)
        for left, right, cell in zip(edges[1:], edges[2:], row, strict=False):
            if cell.fault:
                style = Style(cell.fault, ROSE, RED, 1.5, "" if cell.fault == "refuted" else "3 2")
                canvas.box(left, canvas.y + 2.5, right - left - 2, 17, style)
            canvas.text(left + 4, canvas.y + 11, _words(cell))
        canvas.y += 22
    canvas.y += 4
    for note in part.notes:
        canvas.note(note)
    return canvas


def side_by_side(report: Report, number: int) -> Scorecard:
    """Table `number` as printed, beside the same table by the verdicts in `report`.

    >>> from weakpb.paper import referee
    >>> side_by_side(referee(bounded=False), 2)
    Table 2, as printed and as proved. They differ in 0 cells.
    """
    parts = [_part(report, *each) for each in cells.parts(number).items()]
    faults = sum(bool(cell.fault) for part in parts for row in part.grid.values() for cell in row)
    alt = f"Table {number}, as printed and as proved. They differ in {faults} cells."
    html = f'<div class="tex2jax_ignore mathjax_ignore">{"".join(map(_html, parts))}</div>'
    return Scorecard(diagram(list(map(_drawing, parts)), alt).svg, alt, html)


def latex(report: Report, number: int) -> str:
    """Table `number` by the verdicts in `report`, with its notes. It needs the package amssymb."""
    tables = []
    for part in (_part(report, *each) for each in cells.parts(number).items()):
        rows = [[name, *(_words(cell, "\n") for cell in row)] for name, row in part.grid.items()]
        tables.append(Table(["", *part.headings], rows, f"{part.title}, as proved", [" ".join(part.notes)]).latex())
    return "\\bigskip\n".join(tables)
