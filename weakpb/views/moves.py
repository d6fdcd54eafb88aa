"""An election before and after a move, with the scores that decide it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..axioms import Violation
from ..axioms.axiom import Case
from ..core.election import Ranking
from ..rules.layered import LayeredRule
from ..rules.need import NeedBased
from ..rules.rule import AnyRule, name_of
from .canvas import LEFT, LINE, RIGHT, SMALL, Canvas, Diagram, diagram
from .comparison import Comparison, Entry, Projects, Row, Side, measure, row_label
from .ranking_rows import Chip, draw_ballots, project_chip
from .style import APPROVED, CHANGED, CHOSEN, GREEN, PLAIN, RULED, SLATE, Style
from .text_metrics import width_of, wrap

Sets = Iterable[Iterable[str]] | None
MOST_TERMS = 6


def _ranks(ballot: Ranking) -> dict[str, int]:
    return {project: rank for rank, tie in enumerate(ballot) for project in tie}


def _approvals(side: Side) -> list[Projects] | None:
    return side.rule.approvals(side.election) if isinstance(side.rule, LayeredRule) else None


def _chosen_style(side: Side) -> Style:
    """Without approvals to show, the ballots mark the winners in the colour of the chosen sets."""
    return CHOSEN if isinstance(side.rule, LayeredRule) else CHOSEN.means("chosen set, or a project in one")


def _changes(before: Side, after: Side, mover: int | None) -> set[tuple[int | None, str]]:
    """Each voter and project whose cost, place or approval is not as it was. The voter None is the row of costs."""
    old, new = before.election, after.election
    repriced = [project for project, cost in new.costs.items() if old.costs.get(project) != cost]
    changes = {(voter, project) for voter in [None, *range(len(new.ballots))] for project in repriced}
    old_approvals, new_approvals = _approvals(before), _approvals(after)
    origins = list(range(len(old.ballots)))
    if mover is not None:
        origins.append(mover)  # a mover who split off from a ballot with a weight is listed last
    for voter, (origin, ballot) in enumerate(zip(origins, new.ballots, strict=False)):
        was, now = _ranks(old.ballots[origin]), _ranks(ballot)
        changes |= {(voter, project) for project in now if was.get(project) != now[project]}
        if old_approvals and new_approvals:
            changes |= {(voter, project) for project in old_approvals[origin] ^ new_approvals[voter]}
    return changes


def _election_panel(
    side: Side, losers: Projects, before: Side | None = None, mover: int | None = None, first_voter: int = 1
) -> Canvas:
    election = side.election
    approvals = _approvals(side)
    changes = _changes(before, side, mover) if before else set()
    canvas = Canvas()
    canvas.text(LEFT, canvas.y + 9, "The election" if side.name == "Score" else side.name, size=14, bold=True)
    budget = f"budget {election.money(election.budget)}"
    if before and before.election.budget != election.budget:
        canvas.box(RIGHT - width_of(budget) - 10, canvas.y - 1, width_of(budget) + 10, 20, CHANGED)
    canvas.text(RIGHT - 5, canvas.y + 9, budget, "end")
    canvas.y += 24

    def chip_of(voter: int | None, project: str) -> Chip:
        if approvals is None:
            style = _chosen_style(side) if project in side.result.winners else PLAIN.means("in no chosen set")
        else:
            style = APPROVED if voter is not None and project in approvals[voter] else PLAIN.means("not approved")
        changed = CHANGED.meaning if (voter, project) in changes else ""
        crossed = "loses" if project in losers else ""
        return replace(project_chip(election, project, style), changed=changed, crossed=crossed)

    draw_ballots(canvas, election, chip_of, {voter for voter, _ in changes if voter is not None}, first_voter)
    canvas.paragraph(side.outcome(), bold=True, colour=GREEN)
    return canvas


def _election_panels(comparison: Comparison) -> list[Canvas]:
    losers = comparison.losers()
    if len(comparison.sides) == 1:
        return [_election_panel(comparison.sides[0], losers)]
    if len(comparison.sides) == 2:
        before, after = comparison.sides
        return [_election_panel(before, frozenset()), _election_panel(after, losers, before, comparison.case.voter)]
    first, second, together = comparison.sides
    return [
        _election_panel(first, losers),
        _election_panel(second, losers, first_voter=len(first.election.ballots) + 1),
        _election_panel(together, losers),
    ]


def _as_sum(side: Side, projects: Projects | None, entry: Entry, room: float) -> str | None:
    """The entry's score with a term for each ballot, as in "2×3+1 = 7". None if there is no such sum, or no room."""
    weights = side.election.weights
    has_few_terms = isinstance(side.rule, LayeredRule | NeedBased) and 1 < len(weights) <= MOST_TERMS
    if projects is None or entry.score is None or not has_few_terms:
        return None
    pairs = zip(weights, side.terms(projects), strict=True)
    terms = [f"{weight}×{term}" if weight > 1 else str(term) for weight, term in pairs]
    text = f"{'+'.join(terms)} = {entry.text}"
    return text if width_of(text, bold=True) <= room else None


def _score_panel(comparison: Comparison, rows: Sequence[Row]) -> tuple[Canvas, str]:
    """The before-and-after table as a drawing, and in words."""
    sides = comparison.sides
    lost = comparison.lost_set()
    longest = max((width_of(row_label(row)) for row in rows), default=0)
    label_room = min(max(longest, 60), 190 if len(sides) == 1 else 100)
    column = min(150, (RIGHT - LEFT - label_room - 8) / len(sides))
    centres = [RIGHT - column * (len(sides) - k - 0.5) for k in range(len(sides))]
    canvas = Canvas(measure(sides[0].rule))
    for x, side in zip(centres, sides, strict=True):
        canvas.text(x, canvas.y + 5, side.name, "middle", SMALL, colour=SLATE)
    canvas.text(LEFT, canvas.y + 5, "Set", size=SMALL, colour=SLATE)
    canvas.y += 15
    note = "A project's cost is below its name."
    shows_sums = False
    in_words = []
    for row in rows:
        entries = comparison.entries(row)
        sums = [_as_sum(*cell, room=column - 10) for cell in zip(sides, row, entries, strict=True)]
        shows_sums |= any(sums)
        texts = [text or entry.text for text, entry in zip(sums, entries, strict=True)]
        label = wrap(row_label(row), label_room)
        cells = [wrap(text, column - 10, bold=True) for text in texts]
        height = LINE * max(map(len, [label, *cells])) + 9
        middle = canvas.y + height / 2
        canvas.line([(LEFT, canvas.y), (RIGHT, canvas.y)], RULED)
        canvas.lines(LEFT, middle, label)
        for x, entry, lines in zip(centres, entries, cells, strict=True):
            if entry.is_chosen:
                canvas.box(x - column / 2 + 2, canvas.y + 2.5, column - 4, height - 5, _chosen_style(sides[0]))
            canvas.lines(x, middle, lines, "middle", entry.is_chosen)
        if lost is not None and row[-1] == lost:
            canvas.cross(RIGHT, middle, "set that should be chosen, and is not")
        canvas.y += height
        in_words.append(f"{row_label(row)}: {', '.join(texts)}")
    canvas.y += 4
    canvas.note(f"{note} A sum has one term for each voter." if shows_sums else note)
    return canvas, f"{measure(sides[0].rule)}. {'; '.join(in_words)}."


def _outcomes_in_words(sides: Sequence[Side]) -> str:
    if len(sides) == 1:
        return f"{sides[0].outcome()}."
    return " ".join(f"{side.name}. {side.outcome()}." for side in sides)


def _draw(rule: AnyRule, case: Case, caption: str, sets: Sets) -> Diagram:
    comparison = Comparison.of(rule, case)
    scores, scores_in_words = _score_panel(comparison, comparison.rows(sets))
    sentences = [f"{name_of(rule)}.", caption, _outcomes_in_words(comparison.sides), scores_in_words]
    return diagram([*_election_panels(comparison), scores], " ".join(filter(None, sentences)), name_of(rule), caption)


def before_after(violation: Violation, sets: Sets = None) -> Diagram:
    """How `violation` breaks its axiom, with the scores of `sets`, or else of the sets that matter.

    >>> from weakpb import GreedyTruncation, Instance, axioms
    >>> twins = Instance({"a": 4, "b": 4}, 4, ["a > b", "b > a"])
    >>> violation = next(axioms.discount_monotonicity.violations(GreedyTruncation("cost"), twins))
    >>> print(before_after(violation).alt)  # doctest: +ELLIPSIS
    GreedyTruncation('cost'). a wins, but not after the cost of a falls from 4 to 3. ... {a}: 4+0 = 4, 3+0 = 3; ...
    """
    return _draw(violation.rule, violation, violation.explanation, sets)


def move(rule: AnyRule, case: Case, sets: Sets = None) -> Diagram:
    """The move `case` under `rule`, whether or not it breaks an axiom. `sets` are those whose scores are shown.

    >>> from weakpb import GreedyTruncation, Instance, axioms
    >>> case = axioms.discount_monotonicity.discount(Instance({"a": 2, "b": 2}, 2, ["a > b"]), "a")
    >>> move(GreedyTruncation("cost"), case).alt.endswith("{a}: 2, 1; {b}: 0, 0.")
    True
    """
    return _draw(rule, case, f"{case.move[0].upper()}{case.move[1:]}." if case.move else "", sets)
