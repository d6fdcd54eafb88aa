"""An election before and after a move, with the scores that decide it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..axioms import Violation
from ..axioms.axiom import Case
from ..core.election import Ranking
from ..rules.amounts import show_number
from ..rules.layered import LayeredRule
from ..rules.need import NeedBased
from ..rules.rule import AnyRule, name_of
from .canvas import LEFT, LINE, RIGHT, SMALL, Canvas, Diagram, diagram
from .comparison import Comparison, Projects, Row, Side, measure, row_label
from .ranking_rows import Chip, draw_ballots, project_chip
from .style import APPROVED, CHANGED, CHOSEN, GREEN, PLAIN, RULED, SLATE
from .text_metrics import width_of, wrap

Sets = Iterable[Iterable[str]] | None
MOST_TERMS = 6


def _ranks(ballot: Ranking) -> dict[str, int]:
    return {project: rank for rank, tie in enumerate(ballot) for project in tie}


def _approvals(side: Side) -> list[Projects] | None:
    return side.rule.approvals(side.election) if isinstance(side.rule, LayeredRule) else None


def _changes(before: Side, after: Side, mover: int | None) -> set[tuple[int | None, str]]:
    """Each voter and project whose cost, place or approval is not as it was.

    If the `mover` split off from a ballot with a weight, they are listed last.
    """
    old, new = before.election, after.election
    repriced = [project for project, cost in new.costs.items() if old.costs.get(project) != cost]
    changes = {(voter, project) for voter in [None, *range(len(new.ballots))] for project in repriced}
    old_approvals, new_approvals = _approvals(before), _approvals(after)
    for voter, origin in enumerate([*range(len(old.ballots)), *([] if mover is None else [mover])][: len(new.ballots)]):
        was, now = _ranks(old.ballots[origin]), _ranks(new.ballots[voter])
        changes |= {(voter, project) for project in now if was.get(project) != now[project]}
        if old_approvals and new_approvals:
            changes |= {(voter, project) for project in old_approvals[origin] ^ new_approvals[voter]}
    return changes


def _election_panel(
    side: Side, losers: Projects, before: Side | None = None, mover: int | None = None, first_voter: int = 1
) -> Canvas:
    election, approvals, canvas = side.election, _approvals(side), Canvas()
    changes = _changes(before, side, mover) if before else set()
    budget = f"budget {election.money(election.budget)}"
    canvas.text(LEFT, canvas.y + 9, "The election" if side.name == "Score" else side.name, size=14, bold=True)
    if before and before.election.budget != election.budget:
        canvas.box(RIGHT - width_of(budget) - 10, canvas.y - 1, width_of(budget) + 10, 20, CHANGED)
    canvas.text(RIGHT - 5, canvas.y + 9, budget, "end")
    canvas.y += 24

    def chip_of(voter: int | None, project: str) -> Chip:
        if approvals is None:
            wins = project in side.result.winners
            look = CHOSEN.means("in a chosen set") if wins else PLAIN.means("in none")
        else:
            look = APPROVED if voter is not None and project in approvals[voter] else PLAIN.means("not approved")
        changed = CHANGED.meaning if (voter, project) in changes else ""
        return replace(
            project_chip(election, project, look), changed=changed, crossed="loses" if project in losers else ""
        )

    draw_ballots(canvas, election, chip_of, {voter for voter, _ in changes if voter is not None}, first_voter)
    canvas.paragraph(side.outcome(), bold=True, colour=GREEN)
    return canvas


def _cell(side: Side, projects: Projects | None, room: float) -> str:
    """A score, as a sum over the voters where that fits."""
    if projects is None:
        return "–"
    if not side.fits(projects):
        return "over budget"
    if side.score is None:
        return "chosen" if projects in side.result else "not chosen"
    total, weights = show_number(side.score(projects)), side.election.weights
    if isinstance(side.rule, LayeredRule | NeedBased) and 1 < len(weights) <= MOST_TERMS:
        pairs = zip(weights, side.terms(projects), strict=True)
        worked = "+".join(f"{weight}×{term}" if weight > 1 else str(term) for weight, term in pairs) + f" = {total}"
        return worked if width_of(worked, bold=True) <= room else total
    return total


def _score_panel(sides: Sequence[Side], rows: Sequence[Row], lost: Projects | None) -> tuple[Canvas, str]:
    canvas = Canvas(measure(sides[0].rule))
    longest = max((width_of(row_label(row)) for row in rows), default=0)
    label_room = min(max(longest, 60), 190 if len(sides) == 1 else 100)
    column = min(150, (RIGHT - LEFT - label_room - 8) / len(sides))
    centres = [RIGHT - column * (len(sides) - k - 0.5) for k in range(len(sides))]
    for x, name in zip(centres, (side.name for side in sides), strict=True):
        canvas.text(x, canvas.y + 5, name, "middle", SMALL, colour=SLATE)
    canvas.text(LEFT, canvas.y + 5, "Set", size=SMALL, colour=SLATE)
    canvas.y += 15
    told = []
    for row in rows:
        cells = [_cell(side, projects, column - 10) for side, projects in zip(sides, row, strict=True)]
        label, wrapped = wrap(row_label(row), label_room), [wrap(cell, column - 10, bold=True) for cell in cells]
        height = LINE * max(map(len, [label, *wrapped])) + 9
        middle = canvas.y + height / 2
        canvas.line([(LEFT, canvas.y), (RIGHT, canvas.y)], RULED)
        canvas.lines(LEFT, middle, label)
        for x, side, projects, lines in zip(centres, sides, row, wrapped, strict=True):
            is_chosen = projects is not None and projects in side.result
            if is_chosen:
                canvas.box(x - column / 2 + 2, canvas.y + 2.5, column - 4, height - 5, CHOSEN)
            canvas.lines(x, middle, lines, "middle", is_chosen)
        if lost is not None and row[-1] == lost:
            canvas.cross(RIGHT, middle, "set that should be chosen, and is not")
        canvas.y += height
        told.append(f"{row_label(row)}: {', '.join(cells)}")
    canvas.y += 4
    sums = " A sum has one term for each voter." if any("=" in cell.rpartition("}")[2] for cell in told) else ""
    canvas.note(f"A project's cost is below its name.{sums}")
    return canvas, f"{measure(sides[0].rule)}. {'; '.join(told)}."


def _moved(rule: AnyRule, case: Case, caption: str, sets: Sets) -> Diagram:
    comparison = Comparison.of(rule, case)
    first, last = comparison.sides[0], comparison.sides[-1]
    losers, lost = frozenset[str](), None
    if case.chosen is not None:
        expected = case.chosen | {case.project} if case.project else case.chosen
        lost = expected if case.chosen in first.result and expected not in last.result else None
    elif case.project and comparison.becomes[case.project].isdisjoint(last.result.winners):
        losers = comparison.becomes[case.project]
    if len(comparison.sides) == 3:
        starts = 1, len(first.election.ballots) + 1, 1
        panels = [
            _election_panel(side, losers, first_voter=k) for side, k in zip(comparison.sides, starts, strict=True)
        ]
    elif first is last:
        panels = [_election_panel(first, losers)]
    else:
        panels = [_election_panel(first, frozenset()), _election_panel(last, losers, first, case.voter)]
    scores, told = _score_panel(comparison.sides, comparison.rows(sets), lost)
    outcomes = " ".join(f"{side.name}. " * (first is not last) + f"{side.outcome()}." for side in comparison.sides)
    alt = " ".join(filter(None, [f"{name_of(rule)}.", caption, outcomes, told]))
    return diagram([*panels, scores], alt, name_of(rule), caption)


def before_after(violation: Violation, sets: Sets = None) -> Diagram:
    """How `violation` breaks its axiom, with the scores of `sets`, or else of the sets that matter.

    >>> from weakpb.paper import witnesses
    >>> print(before_after(witnesses.discount_greedy_cost.example()).alt)  # doctest: +ELLIPSIS
    GreedyTruncation('cost'). a1 wins, but not after the cost of a1 falls from 4 to 3. ... {a1}: 4+0 = 4, 3+0 = 3; ...
    """
    return _moved(violation.rule, violation, violation.explanation, sets)


def move(rule: AnyRule, case: Case, sets: Sets = None) -> Diagram:
    """The move `case` under `rule`, whether or not it breaks an axiom. `sets` are those whose scores are shown.

    >>> from weakpb import GreedyTruncation, Instance, axioms
    >>> case = axioms.discount_monotonicity.discount(Instance({"a": 2, "b": 2}, 2, ["a > b"]), "a")
    >>> move(GreedyTruncation("cost"), case).alt.endswith("{a}: 2, 1; {b}: 0, 0.")
    True
    """
    return _moved(rule, case, f"{case.move[0].upper()}{case.move[1:]}." if case.move else "", sets)
