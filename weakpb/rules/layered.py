"""Layered approval rules: a layer makes approval ballots, then total utility is maximised (Definitions 1 and 2)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ..errors import WeakPBError, brief
from ..model import Instance, as_list
from ..notation import Ranking
from ..solvers.base import FastSolver
from .amounts import Amount, parse_amount, resolve
from .layers import UTILITIES, Layer, cost_worthy, greedy_truncation
from .rule import Rule, Scorer


@dataclass(frozen=True, repr=False)
class LayeredRule(Rule):
    """A layered rule from any function ``layer(ranking, election)`` that returns the approved projects."""

    layer: Layer
    utility: str

    def __post_init__(self) -> None:
        if not callable(self.layer):
            raise WeakPBError(f"a layer is a function of a ranking and an election, not {brief(self.layer)}")
        if not isinstance(self.utility, str) or self.utility not in UTILITIES:
            raise WeakPBError(f"the utility must be one of {', '.join(UTILITIES)}, not {brief(self.utility)}")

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

    def _prepare(self, election: Instance) -> tuple[Scorer, Callable[[Mapping[str, int]], FastSolver]]:
        votes, utility = self.votes(election), UTILITIES[self.utility]

        def score(chosen: frozenset[str]) -> int:
            return sum([weight * utility(approved & chosen, election) for approved, weight in votes.items()])

        def optimised(item: Mapping[str, int]) -> FastSolver:
            costs = [election.costs[a] for a in item]
            if self.utility == "coverage":
                from ..solvers.thresholds import Thresholds

                goals = {sum([1 << item[a] for a in approved]): weight for approved, weight in votes.items()}
                return Thresholds(costs, election.budget, goals, need=1)
            from ..solvers.knapsack import Knapsack

            support = dict.fromkeys(item, 0)
            for approved, weight in votes.items():
                for project in approved:
                    support[project] += weight
            return Knapsack(costs, election.budget, [n * utility(frozenset([a]), election) for a, n in support.items()])

        return score, optimised

    def _why_vacuous(self, election: Instance) -> str:
        return "no voter approves a project that fits the budget"

    def to_dict(self) -> dict[str, Any]:
        return {"rule": getattr(self.layer, "__name__", "layered"), "utility": self.utility}

    def __repr__(self) -> str:
        return f"LayeredRule({self.to_dict()['rule']}, {self.utility!r})"


class GreedyTruncation(LayeredRule):
    """Definition 1: each voter approves the top of their ranking, as far as the budget reaches."""

    def __init__(self, utility: str) -> None:
        super().__init__(greedy_truncation, utility)

    def _approver(self, election: Instance) -> Callable[[Ranking], frozenset[str]]:
        return lambda ranking: greedy_truncation(ranking, election)

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "greedy", "utility": self.utility}

    def __repr__(self) -> str:
        return f"GreedyTruncation({self.utility!r})"


@dataclass(frozen=True)
class Worth:
    """The cost-worthy layer for one worth vector, whose entries are money or shares of the budget."""

    entries: tuple[Amount, ...]

    def in_money(self, election: Instance) -> list[int]:
        exact = [entry if type(entry) is int else resolve(entry, election) for entry in self.entries]
        self.check_falling(exact)
        return [math.floor(amount) for amount in exact]

    def check_falling(self, amounts: Iterable[Any]) -> None:
        for rank, (higher, lower) in enumerate(pairwise(amounts), 1):
            if lower > higher:
                raise WeakPBError(
                    f"the worth vector must not rise, but rank {rank} has {self.entries[rank - 1]} "
                    f"and rank {rank + 1} has {self.entries[rank]}"
                )

    def __call__(self, ranking: Ranking, election: Instance) -> frozenset[str]:
        return cost_worthy(ranking, election, self.in_money(election))


class CostWorthy(LayeredRule):
    """Definition 2: a project at rank j is approved if it costs at most ``worth[j - 1]``, the paper's α(j).

    A short vector repeats its last entry. An entry such as ``"50%"`` is a share of the budget, rounded down.
    """

    layer: Worth

    def __init__(self, utility: str, worth: Iterable[Amount]) -> None:
        entries = as_list(worth.split(",") if isinstance(worth, str) else worth, "worth")
        parsed = [parse_amount(entry, "each entry of worth") for entry in entries]
        if not parsed:
            raise WeakPBError("worth needs at least one entry")
        for j, (number, share) in enumerate(parsed):
            if number < 0 or not (share or number.denominator == 1):
                raise WeakPBError(f"each entry of worth must be a whole number, at least 0, not {brief(entries[j])}")
            entries[j] = entries[j].strip() if share else int(number)
        super().__init__(Worth(tuple(entries)), utility)
        if len({share for _, share in parsed}) == 1:
            self.layer.check_falling(number for number, _ in parsed)

    @property
    def worth(self) -> tuple[Amount, ...]:
        return self.layer.entries

    def fixed(self, election: Instance) -> CostWorthy:
        return CostWorthy(self.utility, self.layer.in_money(election))

    def _approver(self, election: Instance) -> Callable[[Ranking], frozenset[str]]:
        worth = self.layer.in_money(election)
        return lambda ranking: cost_worthy(ranking, election, worth)

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "worthy", "utility": self.utility, "worth": list(self.worth)}

    def __repr__(self) -> str:
        return f"CostWorthy({self.utility!r}, worth={list(self.worth)})"
