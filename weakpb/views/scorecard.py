"""Tables 1 and 2 as computed, with the cells where the paper prints something else."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass

from ..paper.verdicts import Report
from ..table import cell_html
from . import cells
from .cells import Entry, Rows
from .lettering import width_of
from .sheet import LEFT, LINE, MARGIN, SMALL, Sheet, diagram
from .style import RED, ROSE, RULED, SLATE, Look, Picture

_TEX = {"✓": r"$\checkmark$", "✗": r"$\times$", "α": r"\alpha", "λ": r"\lambda", "≤": r"\le", "≥": r"\ge"}
_TEX |= {"≠": r"\ne", "−": "-"}
_KEY = "✓: every rule of the family keeps the axiom. ✗: some rule of it breaks the axiom."
_CELL = 'style="text-align:left;vertical-align:top;padding:4px 3px"'
_DISPUTED = f'style="background:{RED}26;border-left:3px solid {RED};padding:1px 0 1px 3px;margin-left:-3px"'


@dataclass(frozen=True, repr=False)
class Scorecard(Picture):
    """A table with links in a notebook. Its `svg` is for slides and papers."""

    html: str

    def _repr_html_(self) -> str:
        return self.html


def _entry_html(entry: Entry) -> str:
    lines = [
        f"<b>{cell_html(entry.answer)}</b>",
        cell_html(entry.condition),
        f"<b>{cell_html(entry.dispute)}</b>" if entry.dispute else "",
        *(
            f'<span style="font-size:12px">{cell_html(small)}</span>'
            for small in (entry.evidence, entry.caveat)
            if small
        ),
    ]
    html = "<br>".join(filter(None, lines)).replace("counterexample", "counter&shy;example")
    return f"<div {_DISPUTED}>{html}</div>" if entry.dispute else f"<div>{html}</div>"


def _part_html(title: str, headings: list[str], rows: Rows) -> str:
    """Three columns, which is as many as a phone can show."""
    head = "".join(f'<th scope="col" {_CELL}>{cell_html(heading)}</th>' for heading in headings)
    body = ""
    for name, row in rows.items():
        entries = ('<div style="height:6px"></div>'.join(map(_entry_html, cell)) for cell in row)
        body += f'<tr><th scope="row" {_CELL}>{cell_html(name)}</th>'
        body += "".join(f"<td {_CELL}>{html}</td>" for html in entries) + "</tr>\n"
    return (
        '<div style="flex:1 1 350px;max-width:520px;min-width:0">'
        '<table style="display:table;width:100%;table-layout:fixed;margin:0 0 8px;font-size:13px;line-height:1.3">'
        f'<caption style="caption-side:top;text-align:left;font-size:15px"><b>{cell_html(title)}</b></caption>'
        f'<thead><tr><th scope="col" style="width:28%;text-align:left;padding:4px 3px">Property</th>{head}</tr></thead>'
        f"<tbody>\n{body}</tbody></table></div>"
    )


def _words(entry: Entry) -> str:
    """An entry on one line. A condition takes the place of "holds" or "fails"."""
    answer = re.sub(" (holds|fails)$", "", entry.answer.text) if entry.condition else entry.answer.text
    return f"{answer} {entry.condition}".strip() + ("*" if entry.caveat else "")


def _basis(grid: Rows) -> str:
    found = Counter(str(e.evidence) for name, row in grid.items() for cell in row for e in cell if name != "complexity")
    caveats = dict.fromkeys(e.caveat for row in grid.values() for cell in row for e in cell if e.caveat)
    counted = "; ".join(f"{evidence} ({count})" for evidence, count in found.items())
    return " ".join([*(f"*: {caveat}." for caveat in caveats), f"Evidence for the axioms: {counted}."])


def _whole(report: Report, number: int) -> Rows:
    return cells.rows(report, [column for part in cells.parts(number).values() for column in part])


def _drawing(report: Report, number: int) -> Sheet:
    grid, parts = _whole(report, number), cells.parts(number)
    headings = [cells.heading(column) for part in parts.values() for column in part]
    edges = [LEFT + max(map(width_of, grid)) + 6]
    for k, heading in enumerate(headings):
        texts = [heading, *(_words(entry) for row in grid.values() for entry in row[k])]
        edges.append(edges[-1] + max(map(width_of, texts)) + 8)
    sheet = Sheet(width=round(edges[-1] + MARGIN))
    sheet.text(LEFT, 12, f"Table {number} as computed", size=14, bold=True)
    for k, title in enumerate(parts):
        sheet.text(edges[3 * k] + 4, 12, title, bold=True)
    for x, heading in zip(edges, headings, strict=False):
        sheet.text(x + 4, 30, heading, size=SMALL, colour=SLATE)
    sheet.y = 40
    for name, row in grid.items():
        sheet.line([(LEFT, sheet.y), (edges[-1], sheet.y)], RULED)
        sheet.text(LEFT, sheet.y + 11, name)
        for left, right, cell in zip(edges, edges[1:], row, strict=False):
            for k, entry in enumerate(cell):
                middle = sheet.y + 11 + k * (LINE + 3)
                if entry.dispute:
                    look = Look(entry.dispute, ROSE, RED, 1.5, "" if entry.dispute.startswith("refuted") else "3 2")
                    sheet.box(left, middle - 8.5, right - left - 2, 17, look)
                sheet.text(left + 4, middle, _words(entry))
        sheet.y += 4 + (LINE + 3) * max(map(len, row))
    sheet.y += 4
    sheet.note(f"{_KEY} {_basis(grid)}")
    return sheet


def side_by_side(report: Report, number: int) -> Scorecard:
    """Table `number` by the verdicts in `report`. A cell agrees with the print unless it says otherwise.

    Each answer links to its proof in the notebooks.

    >>> side_by_side(Report(()), 2)
    Table 2 as computed. No cell is refuted.
    """
    disputes = cells.disputes(report, number)
    alt = f"Table {number} as computed. {' '.join(disputes) or 'No cell is refuted.'}"
    tables = "".join(
        _part_html(f"Table {number}: {title.lower()}", list(map(cells.heading, part)), cells.rows(report, part))
        for title, part in cells.parts(number).items()
    )
    key = f"{_KEY} A cell is as the paper prints it, unless it is shaded. Each answer links to its proof."
    if "short ballots" in tables:
        key += " A short ballot leaves projects out; the paper's ballots rank them all."
    html = f'<div style="display:flex;flex-wrap:wrap;column-gap:20px">{tables}</div><p>{key}</p>'
    return Scorecard(
        diagram([_drawing(report, number)], alt).svg, alt, f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'
    )


def _tex(text: str) -> str:
    """`text` with its formula, which runs from the first Greek letter or "1 <" to the end, set as mathematics."""
    return re.sub(r"(1 < )?[αλ].*", r"$\g<0>$", text).translate(str.maketrans(_TEX))


def latex(report: Report, number: int) -> str:
    """Table `number` by the verdicts in `report`, as a tabular. It needs the package amssymb.

    >>> print(latex(Report(()), 2).splitlines()[-2])
    complexity & \\shortstack{W[2]-hard} & \\shortstack{W[2]-hard} & \\shortstack{W[2]-hard} \\\\ \\hline
    """

    def stack(cell: list[Entry]) -> str:
        lines = []
        for entry in cell:
            lines += [_tex(_words(entry)), *([rf"\textbf{{{_tex(entry.dispute)}}}"] if entry.dispute else [])]
        return r"\shortstack{" + r" \\ ".join(lines) + "}"

    grid, parts = _whole(report, number), cells.parts(number)
    headings = [_tex(cells.heading(column)) for part in parts.values() for column in part]
    rows = [["", *(rf"\multicolumn{{3}}{{c}}{{{title}}}" for title in parts)], ["", *headings]]
    rows += [[name, *map(stack, row)] for name, row in grid.items()]
    body = "".join(" & ".join(row) + " \\\\ \\hline\n" for row in rows)
    note = f"% Table {number} as computed; bold where the print differs. Needs amssymb.\n% {_basis(grid)}\n"
    return f"{note}\\begin{{tabular}}{{l{'c' * len(headings)}}}\n{body}\\end{{tabular}}\n"
