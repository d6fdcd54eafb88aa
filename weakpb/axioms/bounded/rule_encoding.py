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
from ...support.deadline import Deadline
from ..family import Family
from .refusal import Unprovable
from .symbolic_execution import Follower
from .symbolic_numbers import Term

Gains = list[tuple[Term, Term]]
"""(condition, amount) pairs. A voter gets the sum of the amounts whose conditions hold."""

GainsOfSet = Callable[[int], Gains]

Method = Callable[[Follower], list[Term]]
Followed = dict[tuple[int, int, Method], tuple[Follower, list[Term]]]
"""The terms that have been made so far, by a function's id, the number of projects and the way it was followed."""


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
    cost = voter.costs[a]
    *earlier, last = voter.parameter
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
_OF_THE_PAPER: Followed = {}
"""The terms of the paper's utilities. A user's function may read a global that has changed, so it is followed anew."""


def _only_names_a_function(kind: type) -> bool:
    """Whether a subclass of a user's rule sets only its function and its name. Any other may do anything."""
    harmless = {"__init__", "__repr__", "__str__", "to_dict", "_abc_impl"}
    changed = [name for name, value in vars(kind).items() if callable(value) or not name.startswith("__")]
    return kind.__bases__ in [(LayeredRule,), (AdditiveRule,), (ScoreRule,)] and harmless.issuperset(changed)


def _class_of(rule: object) -> type:
    kind: type = type(rule)
    if kind not in _CLASSES and _only_names_a_function(kind):
        kind = kind.__bases__[0]
    if kind not in _CLASSES:
        raise Unprovable(
            f"{name_of(rule)} cannot be followed, so it has no bounded proof: "
            "a proof takes one of the paper's rules, an AdditiveRule, a LayeredRule or a ScoreRule"
        )
    return kind


class RuleEncoding:
    """One rule, or all the rules of a `Family`. For one of the paper's rules, `amounts` is its worth or need."""

    def __init__(self, rules: AnyRule | Family, deadline: Deadline, followed: Followed) -> None:
        self.deadline = deadline
        self._followed = followed
        self.condition = rules.condition if isinstance(rules, Family) else None
        self.amounts = amounts_of(rules)
        self.has_divided = False
        self.has_multiplied = False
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
        """The real rule: the one that was given, or the family's member with this worth or need."""
        if parameter is None:
            return self.example
        return CostWorthy(self.example.utility, parameter) if self.kind is CostWorthy else NeedBased(parameter)

    def _follow(self, function: Any, size: int, terms_of: Method) -> tuple[Follower, Any]:
        is_papers = any(function is utility.of for utility in _UTILITIES)
        known = _OF_THE_PAPER if is_papers else self._followed
        key = id(function), size, terms_of
        if key not in known:
            follower = Follower(function, size, self.deadline)
            known[key] = follower, terms_of(follower)
        follower, terms = known[key]
        self.has_divided |= follower.paths.has_divided
        self.has_multiplied |= follower.paths.has_multiplied
        return follower, terms

    def _on_ballot(self, function: Any, voter: Voter, terms_of: Method) -> list[Term]:
        follower, terms = self._follow(function, len(voter.ranks), terms_of)
        return [follower.applied(term, voter.costs, voter.budget, voter.ranks) for term in terms]

    def check_utility(self, size: int) -> None:
        """The solvers rely on a utility that is said to be additive or covering, so that must be so."""
        utility = self.utility
        if not utility or utility in _UTILITIES or not (utility.additive or utility.covering):
            return
        follower, values = self._follow(utility.of, size, Follower.utilities)
        if utility.additive:
            kind = "additive"
            claimed = [sum(values[1 << a] for a in members(chosen)) for chosen in range(1 << size)]
        else:
            kind = "covering"
            claimed = [1 if chosen else 0 for chosen in range(1 << size)]
        wrong = [z3.Or(value != claim, value < 0) for value, claim in zip(values, claimed, strict=True)]
        follower.paths.deadline = self.deadline
        if follower.paths.possible(z3.Or(wrong)):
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

        def approves_just(part: int, chosen: int) -> Term:
            return z3.And([approved[a] == (a in members(part)) for a in members(chosen)])

        def gains(chosen: int) -> Gains:
            if utility.additive:
                return [(approved[a], value(1 << a)) for a in members(chosen)]
            if utility.covering:
                return [(z3.Or([approved[a] for a in members(chosen)]), 1)]
            subsets = [part for part in range(chosen + 1) if part & chosen == part]
            return [(approves_just(part, chosen), value(part)) for part in subsets]

        return gains
