"""An election and a rule as Z3 terms. Projects are numbered, and a set of them is a bit mask."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from string import ascii_lowercase
from typing import Any

import z3

from ...election.instance import Instance
from ...rules.amounts import Amount, parse_amount
from ...rules.families import Parameter
from ...rules.layered import CostWorthy
from ...solvers.base import members
from .rule_encoding import GainsOfSet, RuleEncoding, Voter, total
from .symbolic_execution import condition_term
from .symbolic_numbers import Paths, Term


def _sum(terms: Iterable[Term]) -> Term:
    listed = list(terms)
    return z3.Sum(listed) if listed else z3.IntVal(0)


def is_ranking(ranks: Sequence[Term], strict: bool = False) -> Term:
    """Ranks start at 1 and leave no gap. In a strict ranking, every rank is used."""
    used = [z3.Or([rank == j for rank in ranks]) for j in range(1, len(ranks) + 1)]
    in_range = [z3.And(rank >= 1, rank <= len(ranks)) for rank in ranks]
    no_gap = [z3.Implies(lower, higher) for higher, lower in pairwise(used)]
    return z3.And(in_range + no_gap + (used if strict else []))


@dataclass(frozen=True, eq=False)
class Symbolic:
    """`ranks[i][a]` is voter i's rank for project a. A voter who is not `present` counts for nothing."""

    encoding: RuleEncoding
    costs: Sequence[Term]
    budget: Term
    ranks: Sequence[Sequence[Term]]
    present: Sequence[Term]
    unknown_parameter: Any
    """A family's worth vector or need, which no move changes. It is None for one rule."""

    @property
    def sets(self) -> range:
        return range(1 << len(self.costs))

    @property
    def voters(self) -> Term:
        return total([(here, 1) for here in self.present])

    @cached_property
    def _own_amounts(self) -> list[tuple[Term, Term]]:
        """One rule's worth or need in this election, each entry both exactly and as whole money."""
        parameter = self.encoding.parameter
        return [_in_money(amount, parameter, self) for amount in self.encoding.amounts] if parameter else []

    @cached_property
    def parameter(self) -> Any:
        """The worth vector, the need, or None. One rule's shares follow this election's budget and voters."""
        if not self._own_amounts:
            return self.unknown_parameter
        whole = [rounded for _, rounded in self._own_amounts]
        return whole if self.encoding.kind is CostWorthy else whole[0]

    def suits_the_rule(self) -> Term:
        """One rule is defined only where its worth does not rise, or its need is within the budget."""
        exact = [amount for amount, _ in self._own_amounts]
        limits = [] if self.encoding.kind is CostWorthy else [self.budget]
        return z3.And([higher >= lower for higher, lower in pairwise([*limits, *exact])])

    @property
    def amounts(self) -> list[Term]:
        """The parameter's entries."""
        if self.parameter is None:
            return []
        return self.parameter if isinstance(self.parameter, list) else [self.parameter]

    def cost(self, chosen: int) -> Term:
        return _sum(self.costs[a] for a in members(chosen))

    @cached_property
    def _gains(self) -> list[GainsOfSet]:
        return [self.encoding.gains(Voter(ranks, self.costs, self.budget, self.parameter)) for ranks in self.ranks]

    def utility(self, voter: int, chosen: int) -> Term:
        gains = self._gains[voter](chosen)
        return total([(z3.And(self.present[voter], condition), amount) for condition, amount in gains])

    @cached_property
    def feasible(self) -> list[Term]:
        return [self.cost(chosen) <= self.budget for chosen in self.sets]

    @cached_property
    def scores(self) -> list[Term]:
        def score(chosen: int) -> Term:
            return _sum(self.utility(voter, chosen) for voter in range(len(self.ranks)))

        if self.encoding.additive:
            alone = [score(1 << a) for a in range(len(self.costs))]
            return [_sum(alone[a] for a in members(chosen)) for chosen in self.sets]
        return [score(chosen) for chosen in self.sets]

    @cached_property
    def best(self) -> Term:
        return z3.FreshReal("best") if any(map(z3.is_real, self.scores)) else z3.FreshInt("best")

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
        """A family's parameter and the election that `model` describes."""

        def value(term: Term) -> Any:
            if isinstance(term, list):
                return [value(entry) for entry in term]
            return None if term is None else model.eval(term, model_completion=True).py_value()

        ids = ascii_lowercase[: len(self.costs)]
        rankings = [
            [[a for a, rank in zip(ids, ranks, strict=True) if value(rank) == j + 1] for j in range(len(ids))]
            for ranks, present in zip(self.ranks, self.present, strict=True)
            if value(present)
        ]
        costs = dict(zip(ids, map(value, self.costs), strict=True))
        return value(self.unknown_parameter), Instance(costs, value(self.budget), rankings)


def _in_money(amount: Amount, parameter: Parameter, election: Symbolic) -> tuple[Term, Term]:
    """An entry of a worth or a need, exactly and as the rule rounds it."""

    def divided(numerator: Term, denominator: int) -> tuple[Term, Term]:
        padding = denominator - 1 if parameter.rounds == "up" else 0
        return z3.ToReal(numerator) / denominator, z3.simplify((numerator + padding) / denominator)

    if amount == "fair":
        exact, whole = divided(election.budget, 1)
        for count in range(2, len(election.present) + 1):
            exact_share, whole_share = divided(election.budget, count)
            exact = z3.If(election.voters == count, exact_share, exact)
            whole = z3.If(election.voters == count, whole_share, whole)
        return exact, whole
    number, is_share = parse_amount(amount, parameter.name)
    unit = election.budget if is_share else z3.IntVal(1)
    return divided(number.numerator * unit, number.denominator)


def _unknown_parameter(parameter: Parameter, projects: int, budget: Term) -> tuple[Any, list[Term]]:
    """A family's worth or need, and what the paper asks of it: it is within the budget, and never rises."""
    entries = z3.IntVector(parameter.name, projects if parameter.per_rank else 1)
    valid = [higher >= lower for higher, lower in pairwise([budget, *entries, parameter.least])]
    return entries if parameter.per_rank else entries[0], valid


def any_election(encoding: RuleEncoding, projects: int, voters: int, strict: bool = False) -> tuple[Symbolic, Term]:
    """An unknown election with up to `voters` voters and an unknown rule of `encoding`, and what makes them valid."""
    costs = z3.IntVector("c", projects)
    budget = z3.Int("L")
    ranks = [z3.IntVector(f"r{i}", projects) for i in range(voters)]
    present = [z3.BoolVal(True), *z3.BoolVector("present", voters - 1)]
    valid = [amount >= 1 for amount in [budget, *costs]]
    parameter = None
    if encoding.parameter and not encoding.amounts:
        parameter, limits = _unknown_parameter(encoding.parameter, projects, budget)
        valid += limits
    if encoding.condition:
        paths = Paths(valid, encoding.deadline)
        valid.append(condition_term(encoding.condition, parameter, budget, paths))
        encoding.has_divided |= paths.has_divided
    election = Symbolic(encoding, costs, budget, ranks, present, parameter)
    valid.append(election.suits_the_rule())
    valid += [is_ranking(row, strict) for row in ranks]
    valid += [z3.Implies(later, earlier) for earlier, later in pairwise(present)]
    return election, z3.And(valid)
