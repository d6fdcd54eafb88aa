"""Each axiom as a premise and a conclusion in Z3.

Every ranking and cost is unknown, so nothing is lost by letting voter 0 make the move, with project 0 as the paper's x
and project 1 as its x′. That relies on anonymity and neutrality, whose own formulas do without it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import z3

from ...rules.need import NeedBased
from ...solvers.base import members
from ..axiom import Axiom
from ..ten import budgeting, generic, rankings
from .refusal import Unprovable
from .symbolic import Symbolic
from .symbolic_numbers import Term

X = 0b01
RIVAL = 0b10
"""The sets {x} and {x′}, as masks."""


@dataclass(frozen=True)
class AxiomFormula:
    """The axiom is broken when `premise` holds and `conclusion` does not."""

    after: Sequence[Symbolic]
    premise: Term
    conclusion: Term
    parts: Sequence[Term] = ()
    """For a split, the costs of the parts."""
    lemmas: Sequence[Term] = ()
    """Steps that shorten the proof. Each is used only after it has been proved itself."""


def _generators(count: int) -> list[list[int]]:
    """A swap and a rotation, from which every permutation is made."""
    return [[1, 0, *range(2, count)], [*range(1, count), 0]] if count > 1 else []


def _anonymity(before: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    for order in _generators(len(before.ranks)):
        after = replace(before, ranks=[before.ranks[i] for i in order], present=[before.present[i] for i in order])
        yield AxiomFormula([after], True, z3.And([before.optimal[s] == after.optimal[s] for s in before.sets]))


def _neutrality(before: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    for order in _generators(len(before.costs)):
        after = replace(
            before, costs=[before.costs[a] for a in order], ranks=[[row[a] for a in order] for row in before.ranks]
        )
        same = [after.optimal[s] == before.optimal[sum(1 << order[a] for a in members(s))] for s in before.sets]
        yield AxiomFormula([after], True, z3.And(same))


def _consistency(before: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    absent = z3.BoolVal(False)
    for size in range(1, len(before.ranks) // 2 + 1):
        first = replace(before, present=[here if i < size else absent for i, here in enumerate(before.present)])
        second = replace(before, present=[absent if i < size else here for i, here in enumerate(before.present)])
        both = [z3.And(first.optimal[s], second.optimal[s]) for s in before.sets]
        kept = [z3.Implies(both[s], before.optimal[s]) for s in before.sets]
        yield AxiomFormula([first, second], z3.And(before.present[size], z3.Or(both)), z3.And(kept))


def _shifted(before: Symbolic, reading: str) -> tuple[Symbolic, Term, list[Term]]:
    """The election after voter 0's move, when the move is possible, and whether x gains on each other project."""
    x, *rest = before.ranks[0]
    alone = z3.And([rank != x for rank in rest])
    if reading == "untie":
        row = [x, *(z3.If(rank >= x, rank + 1, rank) for rank in rest)]
        possible = rest[0] == x
        passed = [rank == x for rank in rest]
    elif reading == "join":
        row = [x - 1, *(z3.If(z3.And(alone, rank > x), rank - 1, rank) for rank in rest)]
        possible = rest[0] == x - 1
        passed = [rank == x - 1 for rank in rest]
    else:
        untied = [z3.And(rank != x, rank != x - 1) for rank in rest[1:] if reading == "strict"]
        row = [rest[0], x, *rest[1:]]
        possible = z3.And(rest[0] == x - 1, *untied)
        passed = [z3.BoolVal(a == 0) for a in range(len(rest))]
    return replace(before, ranks=[row, *before.ranks[1:]]), possible, [z3.BoolVal(False), *passed]


def _candidate_monotonicity(before: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    if len(before.costs) > 1:
        after, possible, _ = _shifted(before, axiom.reading)
        yield AxiomFormula([after], z3.And(possible, before.wins(X)), after.wins(X))


def _non_crossing_monotonicity(before: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    if len(before.costs) > 1:
        after, possible, passed = _shifted(before, axiom.reading)
        protected = {
            s: z3.And(before.optimal[s], *(z3.Not(passed[a]) for a in members(s))) for s in before.sets if s & X
        }
        kept = [z3.Implies(chosen, after.optimal[s]) for s, chosen in protected.items()]
        yield AxiomFormula([after], z3.And(possible, z3.Or(list(protected.values()))), z3.And(kept))


def _split_keeps_scores(before: Symbolic, after: Symbolic, all_parts: int) -> Iterator[Term]:
    """A set without x scores as before, and a set with all the parts scores no less than it did with x."""
    saved = before.voters * (len(after.costs) - len(before.costs))
    for s in before.sets:
        score = before.scores[s]
        if before.encoding.kind is NeedBased:  # m + 1 has grown, so a set that meets the need saves more
            yield z3.If(before.cost(s) >= before.parameter, score >= 1, score == 0)
            score += z3.If(before.cost(s) >= before.parameter, saved, 0)
        yield after.scores[s | all_parts] >= score if s & X else after.scores[s] == score


def _splitting_monotonicity(before: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    """Two parts; up to 3 projects, also three."""
    size = len(before.costs)
    for extra in (1, 2) if size <= 3 else (1,):
        added = z3.IntVector("part", extra)
        parts = [before.costs[0] - z3.Sum(added), *added]
        if axiom.reading == "tied":
            ranks = [list(row) + [row[0]] * extra for row in before.ranks]
        else:
            pushed = [[z3.If(rank > row[0], rank + extra, rank) for rank in row] for row in before.ranks]
            ranks = [[*row, *(row[0] + k + 1 for k in range(extra))] for row in pushed]
        after = replace(before, costs=[parts[0], *before.costs[1:], *added], ranks=ranks)
        all_parts = X + sum(1 << new for new in range(size, size + extra))
        positive = z3.And([part >= 1 for part in parts])
        lemmas = [z3.Implies(positive, step) for step in _split_keeps_scores(before, after, all_parts)]
        yield AxiomFormula([after], z3.And(before.wins(X), positive), after.wins(all_parts), parts, lemmas)


def _discount_monotonicity(before: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    after = replace(before, costs=[before.costs[0] - 1, *before.costs[1:]])
    yield AxiomFormula([after], z3.And(before.costs[0] >= 2, before.wins(X)), after.wins(X))


def _limit_monotonicity(before: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    after = replace(before, budget=before.budget + 1)
    yield AxiomFormula([after], z3.And(before.wins(X), *(cost != after.budget for cost in before.costs)), after.wins(X))


def _inclusion_maximality(before: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    room = {s: z3.And(before.optimal[s], before.feasible[s | X]) for s in before.sets if not s & X}
    kept = [z3.Implies(fits, before.optimal[s | X]) for s, fits in room.items()]
    yield AxiomFormula([], z3.Or(list(room.values())), z3.And(kept))


def _pro_affordability(before: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    if len(before.costs) > 1:
        no_lower = [row[1] <= row[0] for row in before.ranks]
        yield AxiomFormula([], z3.And(before.wins(X), before.costs[1] < before.costs[0], *no_lower), before.wins(RIVAL))


Formulas = Callable[[Symbolic, Any], Iterator[AxiomFormula]]

FORMULAS: dict[type[Axiom], Formulas] = {
    generic.Anonymity: _anonymity,
    generic.Neutrality: _neutrality,
    generic.Consistency: _consistency,
    rankings.CandidateMonotonicity: _candidate_monotonicity,
    rankings.NonCrossingMonotonicity: _non_crossing_monotonicity,
    budgeting.SplittingMonotonicity: _splitting_monotonicity,
    budgeting.DiscountMonotonicity: _discount_monotonicity,
    budgeting.LimitMonotonicity: _limit_monotonicity,
    budgeting.InclusionMaximality: _inclusion_maximality,
    budgeting.ProAffordability: _pro_affordability,
}
"""By exact class, since a subclass may ask for something else."""


def formulas_of(axiom: Axiom) -> Formulas:
    if type(axiom) not in FORMULAS:
        raise Unprovable(f"the axiom {axiom.title} has no formula, so it can only be searched")
    return FORMULAS[type(axiom)]
