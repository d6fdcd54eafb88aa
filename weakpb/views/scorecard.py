"""Tables 1 and 2, as printed and as computed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ..axioms import AXIOMS
from ..paper.claims import GREEDY, NEED, WORTHY
from ..paper.verdicts import Report, Verdict
from .style import LABEL, ORANGE, bare, canvas, drawing

COLUMNS = {1: [family for pair in zip(GREEDY, WORTHY, strict=True) for family in pair], 2: NEED}
KEY = (
    "P m×n: proof for all costs up to m projects and n voters.   C m×n: counterexample of that size.   S: search only."
)
_TEX = {
    "✓": r"$\checkmark$",
    "✗": r"$\times$",
    "×": r"$\times$",
    "α": r"\alpha",
    "λ": r"\lambda",
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "−": "-",
}


def _grid(report: Report, number: int) -> list[list[list[Verdict]]]:
    """For each axiom and column, the verdicts on the one or two claims of that cell."""

    def in_cell(verdict: Verdict, family: Any) -> bool:
        own = verdict.claim.family
        return bool(own == family or (own.utility and (own.kind, own.utility) == (family.kind, family.utility)))

    by_axiom = [[v for v in report.verdicts if v.claim.axiom == axiom] for axiom in AXIOMS]
    return [[[v for v in row if in_cell(v, family)] for family in COLUMNS[number]] for row in by_axiom]


def _condition(verdict: Verdict) -> str:
    family = verdict.claim.family
    return family.condition.text if family.condition and family.utility else ""


def _printed(verdict: Verdict, math: Callable[[str], str] = str) -> str:
    return f"{'✓' if verdict.claim.holds else '✗'} {math(_condition(verdict))}".strip()


def _computed(verdict: Verdict) -> str:
    evidence = (
        "S" if verdict.evidence == "search" else f"{'P' if verdict.holds else 'C'} {'×'.join(map(str, verdict.size))}"
    )
    return f"{'✓' if verdict.holds else '✗'} {evidence}{' !' * (verdict.verdict == 'refuted')}"


def _headings(number: int, math: Callable[[str], str] = str) -> list[str]:
    return [math(f.condition.text) if f.condition else f"{f.kind}\n{f.utility}" for f in COLUMNS[number]]


def _panel(axes: Any, grid: Sequence[Sequence[Sequence[Verdict]]], text_of: Callable[[Verdict], str]) -> None:
    for y, row in enumerate(grid):
        axes.axhline(y - 0.5, color="#CCCCCC", linewidth=0.6)
        for x, cell in enumerate(row):
            for k, verdict in enumerate(cell):
                wrong, middle = verdict.verdict == "refuted", y + (k - (len(cell) - 1) / 2) * 0.46
                if wrong:
                    axes.barh(middle, 0.98, 0.86 / len(cell), x - 0.49, color=ORANGE, alpha=0.45)
                text = text_of(verdict).replace(" + ", "+").replace(" < ", "<").replace(" ≥ ", "≥")
                axes.text(
                    x,
                    middle,
                    text,
                    fontsize=8 if len(text) > 10 else 9.5,
                    weight="bold" if wrong and len(text) < 11 else None,
                    **LABEL,
                )
    axes.set(xlim=(-0.5, len(grid[0]) - 0.5), ylim=(len(grid) - 0.5, -0.5))
    axes.xaxis.tick_top()
    bare(axes)


@drawing
def side_by_side(report: Report, number: int) -> tuple[Any, str]:
    grid, columns = _grid(report, number), len(COLUMNS[number])
    figure, panels = canvas(
        12.6 if number == 1 else 9, 5.6, 1, 2, sharey=True, width_ratios=[1.15 if number == 1 else 1, 1]
    )
    for axes, text_of, title in zip(panels, (_printed, _computed), ("as printed", "as computed"), strict=True):
        _panel(axes, grid, text_of)
        axes.set_xticks(range(columns), _headings(number), fontsize=9.5)
        axes.set_title(f"Table {number} {title}", weight="bold")
    panels[0].set_yticks(range(len(AXIOMS)), [axiom.title.replace(" mono", "\nmono") for axiom in AXIOMS], fontsize=9.5)
    figure.supxlabel(KEY + "   !: differs from the paper." * (number == 1), fontsize=9)
    wrong = [v.claim.statement for row in grid for cell in row for v in cell if v.verdict == "refuted"]
    listed = f"These printed claims are refuted: {'; '.join(wrong)}." if wrong else "They agree in every cell."
    return figure, f"Table {number} as printed and as computed. {listed}"


def latex(report: Report, number: int) -> str:
    """A tabular with the printed mark above the computed one in each cell. It needs the package amssymb."""

    def math(text: str) -> str:
        return f"${text}$" if text else ""

    def stack(lines: Sequence[str]) -> str:
        return r"\shortstack{" + r" \\ ".join(lines) + "}"

    rows = [["", *(stack(heading.split("\n")) for heading in _headings(number, math))]]
    for axiom, row in zip(AXIOMS, _grid(report, number), strict=True):
        cells = [
            stack([line for v in cell for line in (_printed(v, math), rf"\textbf{{{_computed(v)}}}")]) for cell in row
        ]
        rows.append([axiom.title, *cells])
    body = "".join(" & ".join(row) + " \\\\ \\hline\n" for row in rows).translate(str.maketrans(_TEX))
    note = f"% Table {number}: as printed, and in bold as computed. Needs amssymb.\n% {KEY.replace('×', 'x')}\n"
    return f"{note}\\begin{{tabular}}{{l{'c' * len(COLUMNS[number])}}}\n{body}\\end{{tabular}}\n"
