"""Layered approval rules: a layer makes approval ballots, then total utility is maximised (Definitions 1 and 2)."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ..core.election import Ranking
from ..core.rules import cost_worthy
from ..election.instance import Instance
from ..solvers.base import Number
from ..solvers.objectives import Additive, BlackBox, Goals, Objective, Term
from ..support.arguments import as_list
from ..support.errors import WeakPBError, short_repr
from .amounts import Amount, Units, Unsuited, exact, in_units, parse_amount, resolve, split_amounts
from .optimising import OptimisingRule
from .utilities import Utility, as_utility

Layer = Callable[[Ranking, Instance], Iterable[str]]


def greedy_truncation(ranking: Ranking, election: Instance) -> frozenset[str]:
    """Algorithm 1 in one pass, for a city's ballots."""
    costs = election.costs
    room = election.budget
    approved = []
    for tie in ranking:
        left = room
        for project in tie:
            if costs[project] <= room:
                approved.append(project)
            left -= costs[project]
        if left <= 0:
            break
        room = left
    return frozenset(approved)


@dataclass(frozen=True, repr=False, init=False)
class LayeredRule(OptimisingRule):
    """Turn each ranking into an approval ballot, then fund the set with the most total utility.

    Args:
        layer: From a ranking and the election, the approved projects.
        utility: "cardinality", "cost", "coverage", or a `Utility` of your own.

    >>> from weakpb import Instance
    >>> favourites = LayeredRule(lambda ranking, election: ranking[0], "cardinality")
    >>> favourites(Instance({"a": 1, "b": 1}, 1, ["b > a"]))
    <Outcome {b}: value 1, proved optimal>
    """

    layer: Layer
    utility: Utility

    def __init__(self, layer: Layer, utility: Utility | str) -> None:
        if not callable(layer):
            raise WeakPBError(f"a layer is a function of a ranking and an election, not {short_repr(layer)}")
        vars(self).update(layer=layer, utility=as_utility(utility))

    def _approver(self, election: Instance) -> Callable[[Ranking], frozenset[str]]:
        return lambda ranking: election.subset(self.layer(ranking, election))

    def approvals(self, election: Instance) -> list[frozenset[str]]:
        """The approval ballot of each ranking, in order."""
        approve = self._approver(election)
        approved = {ballot: approve(ballot) for ballot in election.profile}
        return [approved[ballot] for ballot in election.ballots]

    def votes(self, election: Instance) -> dict[frozenset[str], int]:
        """Each distinct approval ballot with its total weight."""
        approve = self._approver(election)
        votes: dict[frozenset[str], int] = {}
        for ballot, weight in election.profile.items():
            approved = approve(ballot)
            votes[approved] = votes.get(approved, 0) + weight
        return votes

    def objective(self, election: Instance) -> Objective:
        votes = self.votes(election)
        f = self.utility.of
        self.utility.check(votes, election)

        def score(chosen: frozenset[str]) -> Number:
            total = sum([weight * f(approved & chosen, election) for approved, weight in votes.items()])
            return total if type(total) is int else exact(total, "a total utility")

        def profits() -> dict[str, Number]:
            support: Counter[str] = Counter()
            for approved, weight in votes.items():
                for project in approved:
                    support[project] += weight
            return {a: n * exact(f(frozenset([a]), election), "an additive utility", 0) for a, n in support.items()}

        def utility(funded: frozenset[str]) -> Number:
            return exact(f(funded, election), "a utility")

        if self.utility.additive:
            return Additive(score, profits)
        if self.utility.covering:
            return Goals(score, 1, lambda: (([approved], [weight]) for approved, weight in votes.items()))
        return BlackBox(score, lambda: (Term(n, approved, utility) for approved, n in votes.items()), is_sum=True)

    def why_vacuous(self, election: Instance) -> str:
        return "no voter approves a project that fits the budget"

    def to_dict(self) -> dict[str, Any]:
        return {"rule": getattr(self.layer, "__name__", "layered"), "utility": self.utility.name}

    def __repr__(self) -> str:
        return f"LayeredRule({self.to_dict()['rule']}, {self.utility!r})"


class GreedyTruncation(LayeredRule):
    """Definition 1: each voter approves the top of their ranking, as far as the budget reaches.

    Args:
        utility: "cardinality", "cost", "coverage", or a `Utility` of your own.

    >>> from weakpb import Instance
    >>> election = Instance({"a": 2, "b": 1, "c": 1}, 3, ["a > b > c"])
    >>> GreedyTruncation("cost")(election)
    <Outcome {a, b}: value 3, proved optimal>
    """

    def __init__(self, utility: Utility | str) -> None:
        super().__init__(greedy_truncation, utility)

    def _approver(self, election: Instance) -> Callable[[Ranking], frozenset[str]]:
        return lambda ranking: greedy_truncation(ranking, election)

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "greedy", "utility": self.utility.name}

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.utility!r})"


@dataclass(frozen=True)
class Worth:
    """The cost-worthy layer for one worth vector, whose entries are money or shares of the budget."""

    entries: tuple[Amount, ...]

    def in_money(self, election: Instance) -> list[int]:
        amounts = [resolve(entry, election) for entry in self.entries]
        self.check_falling(amounts)
        return [math.floor(amount) for amount in amounts]

    def by_rank(self, election: Instance) -> list[int]:
        """The paper's α, with an entry for every rank."""
        worth = self.in_money(election)
        return worth + worth[-1:] * (len(election.costs) - len(worth))

    def check_falling(self, amounts: Iterable[Any]) -> None:
        for rank, (higher, lower) in enumerate(pairwise(amounts), 1):
            if lower > higher:
                raise Unsuited(
                    f"the worth vector must not rise, but rank {rank} has {self.entries[rank - 1]} "
                    f"and rank {rank + 1} has {self.entries[rank]}"
                )

    def __call__(self, ranking: Ranking, election: Instance) -> frozenset[str]:
        return cost_worthy(ranking, election, self.by_rank(election))


class CostWorthy(LayeredRule):
    """Definition 2: a project at rank j is approved if it costs at most ``worth[j - 1]``, the paper's α(j).

    Args:
        utility: "cardinality", "cost", "coverage", or a `Utility` of your own.
        worth: Money for each rank, never rising. A short vector repeats its last entry. An entry such as ``"50%"``
            is a share of the budget, rounded down.

    >>> from weakpb import Instance
    >>> election = Instance({"a": 2, "b": 2, "c": 1}, 3, ["a > b > c"])
    >>> CostWorthy("cardinality", worth=[2, 1])(election)
    <Outcome {a, c}: value 2, proved optimal>
    """

    layer: Worth

    def __init__(self, utility: Utility | str, worth: Iterable[Amount]) -> None:
        entries = as_list(split_amounts(worth, "worth") if isinstance(worth, str) else worth, "worth")
        parsed = [parse_amount(entry, "each entry of worth") for entry in entries]
        if not parsed:
            raise WeakPBError("worth needs at least one entry")
        for j, (number, share) in enumerate(parsed):
            if number < 0:
                raise WeakPBError(f"each entry of worth must be at least 0, not {short_repr(entries[j])}")
            if not isinstance(entries[j], Units):
                entries[j] = str(entries[j]).strip() if share or number.denominator > 1 else int(number)
        super().__init__(Worth(tuple(entries)), utility)
        are_in_one_unit = len({(type(entry), share) for entry, (_, share) in zip(entries, parsed, strict=True)}) == 1
        if are_in_one_unit:
            self.layer.check_falling(number for number, _ in parsed)

    @property
    def worth(self) -> tuple[Amount, ...]:
        return self.layer.entries

    def in_money(self, election: Instance) -> list[int]:
        return self.layer.in_money(election)

    def fixed(self, election: Instance) -> CostWorthy:
        is_money = all(isinstance(entry, int) for entry in self.worth) and not election.decimals
        if is_money or type(self) is not CostWorthy:
            return self
        return CostWorthy(self.utility, [in_units(amount, election) for amount in self.in_money(election)])

    def _approver(self, election: Instance) -> Callable[[Ranking], frozenset[str]]:
        worth = self.layer.by_rank(election)
        return lambda ranking: cost_worthy(ranking, election, worth)

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "worthy", "utility": self.utility.name, "worth": list(self.worth)}

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.utility!r}, worth={list(self.worth)})"
