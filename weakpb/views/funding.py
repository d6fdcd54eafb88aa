"""What the rules fund in one real election, with the projects' names."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..election.instance import Instance
from ..election.names import all_named, dearest_first, name_of_project
from ..rules.outcome import Outcome
from ..support.errors import WeakPBError
from .canvas import LEFT, LINE, MARGIN, SMALL, WIDTH, Canvas, Diagram, diagram
from .style import CHOSEN, RULED, SLATE, TIED, Style
from .text_metrics import wrap


class _Column(NamedTuple):
    """`rivals` are the projects that are not selected, though some equally good set holds them."""

    label: str
    selected: frozenset[str]
    rivals: frozenset[str] = frozenset()


def _column(label: str, outcome: Outcome, time_limit: float | None) -> _Column:
    if not outcome.finished:
        return _Column(f"{label} (not proved)", outcome.selected)
    try:
        return _Column(label, outcome.selected, outcome.find_winners(time_limit) - outcome.selected)
    except WeakPBError:
        return _Column(f"{label} (ties unknown)", outcome.selected)


def _draw_headings(canvas: Canvas, columns: Sequence[_Column], xs: Sequence[float]) -> None:
    """The labels stand one below the other, and a line leads from each down to its column."""
    headings = [wrap(column.label, canvas.width - MARGIN - x - 6) for x, column in zip(xs, columns, strict=True)]
    bottom = canvas.y + LINE * sum(map(len, headings)) + 2
    for x, lines in zip(xs, headings, strict=True):
        canvas.line([(x + 3, canvas.y + 7), (x, canvas.y + 7), (x, bottom)], Style(stroke=SLATE))
        canvas.lines(x + 6, canvas.y + LINE * len(lines) / 2, lines)
        canvas.y += LINE * len(lines)
    canvas.y = bottom


def _draw_grid(canvas: Canvas, election: Instance, columns: Sequence[_Column], projects: Sequence[str]) -> None:
    step = min(17, 0.4 * canvas.width / len(columns))
    xs = [LEFT + step * (k + 0.5) for k in range(len(columns))]
    left = LEFT + step * len(columns) + 6
    right = canvas.width - MARGIN
    _draw_headings(canvas, columns, xs)
    for project in projects:
        canvas.line([(LEFT, canvas.y), (right, canvas.y)], RULED)
        for x, column in zip(xs, columns, strict=True):
            if project in column.selected | column.rivals:
                style = CHOSEN.means("funded") if project in column.selected else TIED
                canvas.box(x - step / 2 + 1.5, canvas.y + 4, step - 3, 13, style)
            else:
                canvas.dot(x, canvas.y + 10.5, 1.5, Style("not funded", SLATE))
        label = f"{name_of_project(election, project)} · {election.money(election.costs[project])}"
        for line in wrap(label, right - left, SMALL):
            canvas.text(left, canvas.y + 10.5, line, size=SMALL)
            canvas.y += 14
        canvas.y += 7
    canvas.y += 2


def funded(
    election: Instance, outcomes: Mapping[str, Outcome], time_limit: float | None = None, width: int = WIDTH
) -> Diagram:
    """Which of the labelled `outcomes`, and the official result, fund which project of `election`, dearest first.

    `time_limit` is seconds for finding each rule's ties. The default `width` suits a phone.

    >>> from weakpb import NeedBased
    >>> town = Instance({"a": 1, "b": 1}, 1, ["{a, b}"], names={"a": "Park"})
    >>> funded(town, {"need": NeedBased(1)(town)})
    Projects funded by each rule. need: “Park”.
    """
    columns = [_Column("official result", election.official)] if election.official else []
    columns += [_column(label, outcome, time_limit) for label, outcome in outcomes.items() if not outcome.vacuous]
    shown = dearest_first(election, {a for column in columns for a in column.selected | column.rivals})
    canvas = Canvas("What each rule funds", width)
    if not shown:
        nothing_fits = min(election.costs.values()) > election.budget
        reason = "Every project costs more than the budget." if nothing_fits else "No rule funds any project."
        canvas.paragraph(reason)
        return diagram([canvas], reason)
    _draw_grid(canvas, election, columns, shown)
    canvas.note("Each project has its cost after it.")
    if never := election.costs.keys() - shown:
        canvas.note(f"No rule funds {all_named(election, never)}.")
    summary = "; ".join(f"{column.label}: {all_named(election, column.selected, most=3)}" for column in columns)
    return diagram([canvas], f"Projects funded by each rule. {summary}.")
