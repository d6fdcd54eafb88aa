"""An election and a rule as Z3 terms. Projects are numbered, and a set of them is a bit mask."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from string import ascii_lowercase
from typing import Any

import z3

from ...election.instance import Instance
from ...rules.amounts import Amount, parse_amount
from ...rules.families import Parameter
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

    subject: RuleEncoding
    costs: Sequence[Term]
    budget: Term
    ranks: Sequence[Sequence[Term]]
    present: Sequence[Term]
    parameter: Any
    """The worth vector, the need, or None."""

    @property
    def sets(self) -> range:
        return range(1 << len(self.costs))

    @property
    def voters(self) -> Term:
        return total([(here, 1) for here in self.present])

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
        return [self.subject.gains(Voter(ranks, self.costs, self.budget, self.parameter)) for ranks in self.ranks]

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

        if self.subject.additive:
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
        """The rule's parameter and the election that `model` describes."""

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
        return value(self.parameter), Instance(costs, value(self.budget), rankings)


def _is_amount(term: Term, amount: Amount, parameter: Parameter, election: Symbolic) -> Term:
    """Whether `term` is `amount` in whole money."""

    def rounded(numerator: Term, denominator: int) -> Term:
        if parameter.rounds == "up":
            return z3.And((term - 1) * denominator < numerator, numerator <= term * denominator)
        return z3.And(term * denominator <= numerator, numerator < (term + 1) * denominator)

    if amount == "fair":
        counts = range(1, len(election.present) + 1)
        return z3.Or([z3.And(election.voters == count, rounded(election.budget, count)) for count in counts])
    number, share = parse_amount(amount, parameter.name)
    return rounded(number.numerator * election.budget if share else number.numerator, number.denominator)


def _valid_parameter(election: Symbolic, parameter: Parameter) -> Iterator[Term]:
    """As in the paper, a family's worth is within the budget. One rule's own worth may exceed it."""
    given = election.subject.amounts
    if not (given and parameter.per_rank):
        yield election.amounts[0] <= election.budget
    for higher, lower in pairwise([*election.amounts, parameter.least]):
        yield higher >= lower
    for term, amount in zip(election.amounts, given, strict=False):
        yield _is_amount(term, amount, parameter, election)


def any_election(subject: RuleEncoding, projects: int, voters: int, strict: bool = False) -> tuple[Symbolic, Term]:
    """An unknown election with up to `voters` voters and an unknown rule of `subject`, and what makes them valid."""
    costs, budget = z3.IntVector("c", projects), z3.Int("L")
    ranks = [z3.IntVector(f"r{i}", projects) for i in range(voters)]
    present = [z3.BoolVal(True), *z3.BoolVector("present", voters - 1)]
    value = None
    if parameter := subject.parameter:
        entries = len(subject.amounts) or projects
        value = z3.IntVector(parameter.name, entries) if parameter.per_rank else z3.Int(parameter.name)
    election = Symbolic(subject, costs, budget, ranks, present, value)
    valid = [amount >= 1 for amount in [budget, *costs]]
    if parameter:
        valid += _valid_parameter(election, parameter)
    if subject.condition:
        paths = Paths(valid, subject.seconds_left)
        valid.append(condition_term(subject.condition, value, budget, paths))
        subject.has_divided |= paths.has_divided
    valid += [is_ranking(row, strict) for row in ranks]
    return election, z3.And(*valid, *(z3.Implies(later, earlier) for earlier, later in pairwise(present)))
