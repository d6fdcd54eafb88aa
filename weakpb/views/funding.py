"""What the rules fund in one real election, with the projects' names."""

from __future__ import annotations

from collections.abc import Mapping

from ..election.instance import Instance
from ..election.names import all_named
from ..notation import in_order
from ..rules.outcome import Outcome
from ..support.errors import WeakPBError
from .canvas import LEFT, LINE, MARGIN, SMALL, WIDTH, Canvas, Diagram, diagram
from .style import CHOSEN, RULED, SLATE, TIED, Style
from .text_metrics import wrap


def _rivals(outcome: Outcome, time_limit: float | None) -> frozenset[str] | None:
    """The projects that are not selected, though some equally good set holds them. None if that is not known."""
    try:
        return outcome.find_winners(time_limit) - outcome.selected
    except WeakPBError:
        return None


def funded(
    election: Instance,
    outcomes: Mapping[str, Outcome],
    time_limit: float | None = None,
    most: int | None = None,
    width: int = WIDTH,
) -> Diagram:
    """Which of the labelled `outcomes`, and the official result, fund which project of `election`, dearest first.

    `time_limit` is seconds for finding each rule's ties. `most` limits how many projects are shown. The default
    `width` suits a phone.

    >>> from weakpb import NeedBased
    >>> town = Instance({"a": 1, "b": 1}, 1, ["{a, b}"], names={"a": "Park"})
    >>> funded(town, {"need": NeedBased(1)(town)})
    Projects funded by each rule. need: “Park”.
    """
    columns = {"official result": (election.official, frozenset[str]())} if election.official else {}
    for label, outcome in outcomes.items():
        if (rivals := _rivals(outcome, time_limit)) is None:
            label += " (ties unknown)" if outcome.finished else " (not proved)"
        if not outcome.vacuous:
            columns[label] = outcome.selected, rivals or frozenset()
    chosen = in_order({project for selected, rivals in columns.values() for project in selected | rivals})
    shown = sorted(chosen, key=lambda a: -election.costs[a])[:most]
    canvas, right = Canvas("What each rule funds", width), width - MARGIN
    if not shown:
        nothing_fits = min(election.costs.values()) > election.budget
        reason = "Every project costs more than the budget." if nothing_fits else "No rule funds any project."
        canvas.paragraph(reason)
        return diagram([canvas], reason)
    step = min(17, 0.4 * width / len(columns))
    xs = [LEFT + step * (k + 0.5) for k in range(len(columns))]
    headings = [wrap(label, right - x - 6) for x, label in zip(xs, columns, strict=True)]
    bottom = canvas.y + LINE * sum(map(len, headings)) + 2
    for x, lines in zip(xs, headings, strict=True):
        canvas.line([(x + 3, canvas.y + 7), (x, canvas.y + 7), (x, bottom)], Style(stroke=SLATE))
        canvas.lines(x + 6, canvas.y + LINE * len(lines) / 2, lines)
        canvas.y += LINE * len(lines)
    canvas.y, left = bottom, LEFT + step * len(columns) + 6
    for project in shown:
        name = election.names.get(project, "").strip() or project
        lines = wrap(f"{name} · {election.money(election.costs[project])}", right - left, SMALL)
        canvas.line([(LEFT, canvas.y), (right, canvas.y)], RULED)
        for x, (selected, rivals) in zip(xs, columns.values(), strict=True):
            if project in selected or project in rivals:
                look = CHOSEN.means("funded") if project in selected else TIED
                canvas.box(x - step / 2 + 1.5, canvas.y + 4, step - 3, 13, look)
            else:
                canvas.dot(x, canvas.y + 10.5, 1.5, Style("not funded", SLATE))
        for k, line in enumerate(lines):
            canvas.text(left, canvas.y + 10.5 + 14 * k, line, size=SMALL)
        canvas.y += 14 * len(lines) + 7
    canvas.y += 2
    canvas.note("Each project has its cost after it.")
    if cheaper := len(chosen) - len(shown):
        canvas.note(f"Cheaper projects, not shown: {cheaper}.")
    if never := election.costs.keys() - chosen:
        canvas.note(f"No rule funds {all_named(election, never)}.")
    told = "; ".join(f"{label}: {all_named(election, selected)}" for label, (selected, _) in columns.items())
    return diagram([canvas], f"Projects funded by each rule. {told}.")
