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
from ..conditions import EQUAL_COSTS, NO_LOSS, Proviso
from ..ten import budgeting, generic, rankings
from .refusal import Unprovable
from .symbolic import Symbolic
from .symbolic_numbers import Term

X, RIVAL = 1, 2
"""The masks of x and x′."""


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


def _anonymity(e: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    for order in _generators(len(e.ranks)):
        after = replace(e, ranks=[e.ranks[i] for i in order], present=[e.present[i] for i in order])
        yield AxiomFormula([after], True, z3.And([e.optimal[s] == after.optimal[s] for s in e.sets]))


def _neutrality(e: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    for order in _generators(len(e.costs)):
        after = replace(e, costs=[e.costs[a] for a in order], ranks=[[row[a] for a in order] for row in e.ranks])
        same = [after.optimal[s] == e.optimal[sum(1 << order[a] for a in members(s))] for s in e.sets]
        yield AxiomFormula([after], True, z3.And(same))


def _consistency(e: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    absent = z3.BoolVal(False)
    for size in range(1, len(e.ranks) // 2 + 1):
        first = replace(e, present=[here if i < size else absent for i, here in enumerate(e.present)])
        second = replace(e, present=[absent if i < size else here for i, here in enumerate(e.present)])
        both = [z3.And(first.optimal[s], second.optimal[s]) for s in e.sets]
        kept = [z3.Implies(both[s], e.optimal[s]) for s in e.sets]
        yield AxiomFormula([first, second], z3.And(e.present[size], z3.Or(both)), z3.And(kept))


def _shifted(e: Symbolic, reading: str) -> tuple[Symbolic, Term, list[Term]]:
    """The election after voter 0's move, when the move is possible, and whether x gains on each other project."""
    x, *rest = e.ranks[0]
    alone = z3.And([rank != x for rank in rest])
    if reading == "untie":
        row, possible = [x, *(z3.If(r >= x, r + 1, r) for r in rest)], rest[0] == x
        passed = [rank == x for rank in rest]
    elif reading == "join":
        row, possible = [x - 1, *(z3.If(z3.And(alone, r > x), r - 1, r) for r in rest)], rest[0] == x - 1
        passed = [rank == x - 1 for rank in rest]
    else:
        untied = [z3.And(rank != x, rank != x - 1) for rank in rest[1:] if reading == "strict"]
        row, possible = [rest[0], x, *rest[1:]], z3.And(rest[0] == x - 1, *untied)
        passed = [z3.BoolVal(a == 0) for a in range(len(rest))]
    return replace(e, ranks=[row, *e.ranks[1:]]), possible, [z3.BoolVal(False), *passed]


def _candidate_monotonicity(e: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    if len(e.costs) > 1:
        after, possible, _ = _shifted(e, axiom.reading)
        yield AxiomFormula([after], z3.And(possible, e.wins(X)), after.wins(X))


def _non_crossing_monotonicity(e: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    if len(e.costs) > 1:
        after, possible, passed = _shifted(e, axiom.reading)
        meant = {s: z3.And(e.optimal[s], *(z3.Not(passed[a]) for a in members(s))) for s in e.sets if s & X}
        kept = [z3.Implies(chosen, after.optimal[s]) for s, chosen in meant.items()]
        yield AxiomFormula([after], z3.And(possible, z3.Or(list(meant.values()))), z3.And(kept))


def _split_keeps_scores(e: Symbolic, after: Symbolic, all_parts: int) -> Iterator[Term]:
    """A set without x scores as before, and a set with all the parts scores no less than it did with x."""
    saved = e.voters * (len(after.costs) - len(e.costs))
    for s in e.sets:
        score = e.scores[s]
        if e.subject.kind is NeedBased:  # m + 1 has grown, so a set that meets the need saves more
            yield z3.If(e.cost(s) >= e.parameter, score >= 1, score == 0)
            score += z3.If(e.cost(s) >= e.parameter, saved, 0)
        yield after.scores[s | all_parts] >= score if s & X else after.scores[s] == score


def _splitting_monotonicity(e: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    """Two parts; up to 3 projects, also three."""
    size = len(e.costs)
    for extra in (1, 2) if size <= 3 else (1,):
        added = z3.IntVector("part", extra)
        parts = [e.costs[0] - z3.Sum(added), *added]
        if axiom.reading == "tied":
            ranks = [list(row) + [row[0]] * extra for row in e.ranks]
        else:
            pushed = [[z3.If(rank > row[0], rank + extra, rank) for rank in row] for row in e.ranks]
            ranks = [[*row, *(row[0] + k + 1 for k in range(extra))] for row in pushed]
        after = replace(e, costs=[parts[0], *e.costs[1:], *added], ranks=ranks)
        all_parts = X + sum(1 << new for new in range(size, size + extra))
        positive = z3.And([part >= 1 for part in parts])
        lemmas = [z3.Implies(positive, step) for step in _split_keeps_scores(e, after, all_parts)]
        yield AxiomFormula([after], z3.And(e.wins(X), positive), after.wins(all_parts), parts, lemmas)


def _discount_monotonicity(e: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    after = replace(e, costs=[e.costs[0] - 1, *e.costs[1:]])
    yield AxiomFormula([after], z3.And(e.costs[0] >= 2, e.wins(X)), after.wins(X))


def _limit_monotonicity(e: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    after = replace(e, budget=e.budget + 1)
    yield AxiomFormula([after], z3.And(e.wins(X), *(cost != after.budget for cost in e.costs)), after.wins(X))


def _inclusion_maximality(e: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    room = {s: z3.And(e.optimal[s], e.feasible[s | X]) for s in e.sets if not s & X}
    kept = [z3.Implies(fits, e.optimal[s | X]) for s, fits in room.items()]
    yield AxiomFormula([], z3.Or(list(room.values())), z3.And(kept))


def _pro_affordability(e: Symbolic, axiom: Any) -> Iterator[AxiomFormula]:
    if len(e.costs) > 1:
        no_lower = [row[1] <= row[0] for row in e.ranks]
        yield AxiomFormula([], z3.And(e.wins(X), e.costs[1] < e.costs[0], *no_lower), e.wins(RIVAL))


def _no_loss(before: Symbolic, after: Symbolic) -> Term:
    without_rival = [before.optimal[chosen] for chosen in before.sets if chosen & X and not chosen & RIVAL]
    return z3.Or(after.utility(0, X | RIVAL) >= before.utility(0, X | RIVAL), *without_rival)


def _equal_costs(before: Symbolic, after: Symbolic) -> Term:
    return before.costs[0] == before.costs[1]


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

PREMISES = {NO_LOSS: _no_loss, EQUAL_COSTS: _equal_costs}


def formulas_of(axiom: Axiom) -> Formulas:
    if type(axiom) not in FORMULAS:
        raise Unprovable(f"the axiom {axiom.title} has no formula, so it can only be searched")
    return FORMULAS[type(axiom)]


def premise_of(proviso: Proviso) -> Callable[[Symbolic, Symbolic], Term]:
    if proviso not in PREMISES:
        raise Unprovable(f"the proviso {proviso.id} has no formula")
    return PREMISES[proviso]
