"""An election and a rule as Z3 terms. Projects are numbered, and a set of them is a bit mask."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from string import ascii_lowercase
from typing import Any

import z3

from ..model import Instance
from ..solvers.base import members
from .family import Family

Term = Any


def _sum(terms: Iterable[Term]) -> Term:
    listed = list(terms)
    return z3.Sum(listed) if listed else z3.IntVal(0)


def is_ranking(ranks: Sequence[Term], strict: bool = False) -> Term:
    """Ranks start at 1 and leave no gap."""
    levels = range(1, len(ranks) + 1)
    used = [z3.Or([rank == j for rank in ranks]) for j in levels]
    in_range = [z3.And(rank >= 1, rank <= len(ranks)) for rank in ranks]
    return z3.And(*in_range, *(z3.Implies(lower, higher) for higher, lower in pairwise(used)), *used * strict)


@dataclass(frozen=True, eq=False)
class Symbolic:
    """`ranks[i][a]` is voter i's rank for project a. A voter who is not `present` counts for nothing."""

    family: Family
    costs: Sequence[Term]
    budget: Term
    ranks: Sequence[Sequence[Term]]
    present: Sequence[Term]
    parameter: Any
    """The worth vector, the need, or None."""

    @property
    def sets(self) -> range:
        return range(1 << len(self.costs))

    def cost(self, chosen: int) -> Term:
        return _sum(self.costs[a] for a in members(chosen))

    def _approves(self, ranks: Sequence[Term], a: int) -> Term:
        if self.family.kind == "greedy":
            above = _sum(z3.If(rank < ranks[a], self.costs[b], 0) for b, rank in enumerate(ranks) if b != a)
            return above + self.costs[a] <= self.budget
        worth = self.parameter
        within = [z3.And(ranks[a] <= j, self.costs[a] <= amount) for j, amount in enumerate(worth[:-1], 1)]
        return z3.Or(*within, self.costs[a] <= worth[-1])

    @cached_property
    def _approvals(self) -> list[list[Term]]:
        return [[self._approves(ranks, a) for a in range(len(ranks))] for ranks in self.ranks]

    @cached_property
    def _need_met(self) -> list[list[list[Term]]]:
        """For each voter, rank and set: whether the set's projects up to that rank reach the need."""
        enough = [self.cost(chosen) >= self.parameter for chosen in self.sets]

        def by_set(ranks: Sequence[Term], j: int) -> list[Term]:
            met, inside = [z3.BoolVal(False)], [rank <= j for rank in ranks]
            for chosen in self.sets[1:]:
                whole = z3.And(enough[chosen], *(inside[a] for a in members(chosen)))
                met.append(z3.Or(whole, *(met[chosen ^ 1 << a] for a in members(chosen))))
            return met

        return [[by_set(ranks, j) for j in range(1, len(ranks) + 1)] for ranks in self.ranks]

    def gains(self, voter: int, chosen: int) -> list[tuple[Term, Term]]:
        """What a voter gets from a set, as (condition, amount) pairs. Need counts the ranks saved on m + 1."""
        if self.family.kind == "need":
            return [(by_set[chosen], 1) for by_set in self._need_met[voter]]
        approved = self._approvals[voter]
        if self.family.utility == "coverage":
            return [(z3.Or([approved[a] for a in members(chosen)]), 1)]
        return [(approved[a], self.costs[a] if self.family.utility == "cost" else 1) for a in members(chosen)]

    def utility(self, voter: int, chosen: int) -> Term:
        return _sum(z3.If(z3.And(self.present[voter], when), amount, 0) for when, amount in self.gains(voter, chosen))

    @cached_property
    def feasible(self) -> list[Term]:
        return [self.cost(chosen) <= self.budget for chosen in self.sets]

    @cached_property
    def scores(self) -> list[Term]:
        voters = range(len(self.ranks))
        if self.family.utility in ("cardinality", "cost"):
            alone = [_sum(self.utility(i, 1 << a) for i in voters) for a in range(len(self.costs))]
            return [_sum(alone[a] for a in members(chosen)) for chosen in self.sets]
        return [_sum(self.utility(i, chosen) for i in voters) for chosen in self.sets]

    @cached_property
    def best(self) -> Term:
        return z3.FreshInt("best")

    @cached_property
    def optimal(self) -> list[Term]:
        """Whether each set is chosen. This has its meaning once `solved` is asserted."""
        return [z3.And(fits, score >= self.best) for fits, score in zip(self.feasible, self.scores, strict=True)]

    def solved(self) -> Term:
        capped = (z3.Implies(fits, score <= self.best) for fits, score in zip(self.feasible, self.scores, strict=True))
        return z3.And(z3.Or(self.optimal), *capped)

    def wins(self, projects: int) -> Term:
        """Whether one of `projects` is a winner."""
        return z3.Or([self.optimal[chosen] for chosen in self.sets if chosen & projects])

    def concrete(self, model: Any) -> tuple[Any, Instance]:
        """The rule's parameter and the election that `model` describes."""

        def value(term: Term) -> Any:
            return model.eval(term, model_completion=True).py_value()

        ids = ascii_lowercase[: len(self.costs)]
        rankings = [
            [[a for a, rank in zip(ids, ranks, strict=True) if value(rank) == j + 1] for j in range(len(ids))]
            for ranks, present in zip(self.ranks, self.present, strict=True)
            if value(present)
        ]
        election = Instance(dict(zip(ids, map(value, self.costs), strict=True)), value(self.budget), rankings)
        if self.family.kind == "worthy":
            return [value(amount) for amount in self.parameter], election
        return None if self.parameter is None else value(self.parameter), election


def any_election(family: Family, projects: int, voters: int, strict: bool = False) -> tuple[Symbolic, Term]:
    """An unknown election with up to `voters` voters and an unknown rule of the family, and what makes them valid."""
    costs, budget, worth, need = z3.IntVector("c", projects), z3.Int("L"), z3.IntVector("w", projects), z3.Int("need")
    ranks = [z3.IntVector(f"r{i}", projects) for i in range(voters)]
    present = [z3.BoolVal(True), *z3.BoolVector("present", voters - 1)]
    parameter, in_range = {
        "greedy": (None, []),
        "worthy": (worth, [higher >= lower for higher, lower in pairwise([budget, *worth, 0])]),
        "need": (need, [need >= 1, need <= budget]),
    }[family.kind]
    valid = z3.And(
        *(amount >= 1 for amount in [budget, *costs]),
        *(is_ranking(row, strict) for row in ranks),
        *(z3.Implies(later, earlier) for earlier, later in pairwise(present)),
        *in_range,
        family.admits(parameter, budget),
    )
    return Symbolic(family, costs, budget, ranks, present, parameter), valid
