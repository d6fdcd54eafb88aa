"""The rules that a proof is about, and what one voter gains from each set under them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import z3

from ...rules.beyond.own import AdditiveRule, ScoreRule
from ...rules.families import amounts_of, family_of
from ...rules.layered import CostWorthy, GreedyTruncation, LayeredRule
from ...rules.need import NeedBased
from ...rules.rule import AnyRule, name_of
from ...rules.utilities import PAPER_UTILITIES, as_utility
from ...solvers.base import members
from ..family import Family
from .refusal import Unprovable
from .symbolic_execution import Follower
from .symbolic_numbers import Term

Gains = list[tuple[Term, Term]]
"""(condition, amount) pairs. A voter gets the sum of the amounts whose conditions hold."""

GainsOfSet = Callable[[int], Gains]


def total(gains: Gains) -> Term:
    return z3.Sum([z3.If(condition, amount, 0) for condition, amount in gains]) if gains else z3.IntVal(0)


@dataclass(frozen=True)
class Voter:
    """One voter's complete ranking, with the projects numbered from 0, and the rule's worth or need."""

    ranks: Sequence[Term]
    costs: Sequence[Term]
    budget: Term
    parameter: Any


# The paper's algorithms are written out, as following them takes a run for every ranking: 4,683 for 6 projects.
# A test has Z3 show that each of the three equals its definition.


def within_budget(voter: Voter, a: int) -> Term:
    """Algorithm 1 approves a project that fits beside all those ranked above it."""
    above = [(rank < voter.ranks[a], voter.costs[b]) for b, rank in enumerate(voter.ranks) if b != a]
    return total(above) + voter.costs[a] <= voter.budget


def within_worth(voter: Voter, a: int) -> Term:
    """Algorithm 2. Worth never rises, so it is enough that the project's rank, or a later one, is worth its cost."""
    cost, (*earlier, last) = voter.costs[a], voter.parameter
    worth_it = [z3.And(voter.ranks[a] <= rank, cost <= worth) for rank, worth in enumerate(earlier, 1)]
    return z3.Or(*worth_it, cost <= last)


def ranks_saved(voter: Voter) -> GainsOfSet:
    """Definition 3. Each rank by which the need is met saves 1 on the disutility of m + 1."""

    @cache
    def met(chosen: int, rank: int) -> Term:
        """All of `chosen` is ranked that high and reaches the need, or a part of it does."""
        if not chosen:
            return z3.BoolVal(False)
        enough = sum(voter.costs[a] for a in members(chosen)) >= voter.parameter
        whole = z3.And(enough, *(voter.ranks[a] <= rank for a in members(chosen)))
        return z3.Or(whole, *(met(chosen ^ 1 << a, rank) for a in members(chosen)))

    return lambda chosen: [(met(chosen, rank), 1) for rank in range(1, len(voter.ranks) + 1)]


_CLASSES = GreedyTruncation, CostWorthy, NeedBased, LayeredRule, AdditiveRule, ScoreRule

_UTILITIES = [as_utility(name) for name in PAPER_UTILITIES]
_OF_THE_PAPER: dict[object, Any] = {}
"""The terms of the paper's utilities. A user's function may read a global that has changed, so it is followed anew."""


def _class_of(rule: object) -> type:
    """A subclass of a user's rule may set its function and its name. If it changes more, it may do anything."""
    kind = type(rule)
    harmless = {"__init__", "__repr__", "__str__", "to_dict", "_abc_impl"}
    if kind.__bases__ in [(LayeredRule,), (AdditiveRule,), (ScoreRule,)] and kind not in _CLASSES:
        changed = [name for name, value in vars(kind).items() if callable(value) or not name.startswith("__")]
        kind = kind.__bases__[0] if harmless.issuperset(changed) else kind
    if kind not in _CLASSES:
        raise Unprovable(
            f"{name_of(rule)} cannot be followed, so nothing is proved of it: "
            "a proof takes one of the paper's rules, an AdditiveRule, a LayeredRule or a ScoreRule"
        )
    return kind


class RuleEncoding:
    """One rule, or all the rules of a `Family`. For one of the paper's rules, `amounts` is its worth or need."""

    def __init__(self, rules: AnyRule | Family, seconds_left: Callable[[], float], followed: dict[object, Any]) -> None:
        self.seconds_left, self._followed = seconds_left, followed
        self.condition = rules.condition if isinstance(rules, Family) else None
        self.amounts, self.has_divided, self.has_multiplied = amounts_of(rules), False, False
        entry = rules.entry if isinstance(rules, Family) else family_of(rules)
        self.parameter = entry.parameter if entry else None
        self.example: Any = rules
        if isinstance(rules, Family):
            self.example = rules.rule(self.parameter and ([1] if self.parameter.per_rank else 1))
        self.kind = _class_of(self.example)
        if self.parameter and self.kind not in (CostWorthy, NeedBased):
            raise Unprovable(f"nothing is proved of {rules}: only the paper's worth and need can be unknown")
        self.utility = self.example.utility if issubclass(self.kind, LayeredRule) else None
        self.additive = self.kind is AdditiveRule or bool(self.utility and self.utility.additive)

    def rule(self, parameter: Any) -> Any:
        """The real rule with this worth or need."""
        if parameter is None:
            return self.example
        return CostWorthy(self.example.utility, parameter) if self.kind is CostWorthy else NeedBased(parameter)

    def _follow(self, function: Any, size: int, terms_of: Callable[[Follower], list[Term]]) -> tuple[Follower, Any]:
        is_papers = any(function is utility.of for utility in _UTILITIES)
        known, key = _OF_THE_PAPER if is_papers else self._followed, (id(function), size, terms_of)
        if key not in known:
            follower = Follower(function, size, self.seconds_left)
            known[key] = follower, terms_of(follower)
        follower, terms = known[key]
        self.has_divided |= follower.paths.has_divided
        self.has_multiplied |= follower.paths.has_multiplied
        return follower, terms

    def _on_ballot(self, function: Any, voter: Voter, terms_of: Callable[[Follower], list[Term]]) -> list[Term]:
        follower, terms = self._follow(function, len(voter.ranks), terms_of)
        return [follower.applied(term, voter.costs, voter.budget, voter.ranks) for term in terms]

    def check_utility(self, size: int) -> None:
        """The solvers rely on a utility that is said to be additive or covering, so that must be so."""
        utility = self.utility
        if utility and (utility.additive or utility.covering) and utility not in _UTILITIES:
            follower, values = self._follow(utility.of, size, Follower.utilities)
            sums = [sum(values[1 << a] for a in members(chosen)) for chosen in range(1 << size)]
            claimed = sums if utility.additive else [min(chosen, 1) for chosen in range(1 << size)]
            wrong = [z3.Or(value != claim, value < 0) for value, claim in zip(values, claimed, strict=True)]
            follower.paths.seconds_left = self.seconds_left
            if follower.paths.possible(z3.Or(wrong)):
                kind = "additive" if utility.additive else "covering"
                raise Unprovable(f"the utility {utility!r} is said to be {kind}, but that could not be shown")

    def gains(self, voter: Voter) -> GainsOfSet:
        if self.kind is NeedBased:
            return ranks_saved(voter)
        if self.kind is AdditiveRule:
            points = self._on_ballot(self.example.points, voter, Follower.points)
            return lambda chosen: [(True, points[a]) for a in members(chosen)]
        if self.kind is ScoreRule:
            scores = self._on_ballot(self.example.function, voter, Follower.scores)
            return lambda chosen: [(True, scores[chosen])]
        if self.kind is LayeredRule:
            return self._layered(voter, self._on_ballot(self.example.layer, voter, Follower.approvals))
        approves = within_worth if self.kind is CostWorthy else within_budget
        return self._layered(voter, [approves(voter, a) for a in range(len(voter.ranks))])

    def _layered(self, voter: Voter, approved: list[Term]) -> GainsOfSet:
        utility = self.example.utility
        follower, values = self._follow(utility.of, len(approved), Follower.utilities)

        @cache
        def value(funded: int) -> Term:
            return follower.applied(values[funded], voter.costs, voter.budget)

        def gains(chosen: int) -> Gains:
            if utility.additive:
                return [(approved[a], value(1 << a)) for a in members(chosen)]
            if utility.covering:
                return [(z3.Or([approved[a] for a in members(chosen)]), 1)]
            parts = [part for part in range(chosen + 1) if part & chosen == part]
            return [(z3.And([approved[a] == bool(p >> a & 1) for a in members(chosen)]), value(p)) for p in parts]

        return gains
