"""What a set of projects gives the voters, by measures that are the same for every rule."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ..core.election import Ranking
from ..election.instance import Instance
from ..rules.beyond.cities import GreedyByPoints
from ..rules.layered import GreedyTruncation

Values = dict[str, float | None]

GROUPS = "cheap favourite", "dear favourite", "one project", "several projects"
MEASURES = (
    *("projects per voter", "money per voter", "voters covered", "best rank", "project size", "spent", "points won"),
    *("first choice", "left with nothing", *(f"nothing, {group}" for group in GROUPS), "nothing, cut to one"),
)
DEAR = 4
"""A favourite is dear if each project of the voter's top class costs more than the budget divided by this."""

_ABSENT = np.iinfo(np.int32).max


def overlap(election: Instance, one: frozenset[str], other: frozenset[str]) -> float:
    """The money that both sets spend alike, as a share of the money that either spends."""
    return election.cost(one & other) / election.cost(one | other) if one | other else 1.0


class _Ballots:
    """Distinct ballots as a table with a row for each project, so that thousands of tied sets can be measured."""

    def __init__(self, election: Instance, profile: Mapping[Ranking, int]) -> None:
        self.weights = np.array(list(profile.values()), dtype=float)
        self._row = {project: i for i, project in enumerate(election.costs)}
        self.ranks = np.full((len(self._row), len(profile)), _ABSENT, dtype=np.int32)
        for column, ballot in enumerate(profile):
            for rank, tie in enumerate(ballot, 1):
                for project in tie:
                    self.ranks[self._row[project], column] = rank

    def best(self, chosen: Sequence[str] | frozenset[str]) -> NDArray[np.int32]:
        """For each ballot, the best rank of a chosen project."""
        ranks: NDArray[np.int32] = self.ranks[[self._row[a] for a in chosen]].min(axis=0, initial=_ABSENT)
        return ranks

    def totals(self, counted: NDArray[np.bool_], weights: NDArray[np.float64]) -> dict[str, float]:
        """For each project, the `weights` of the ballots on which it is `counted`."""
        return {project: math.fsum(weights[counted[row]]) for project, row in self._row.items()}

    def share(self, hit: NDArray[np.bool_], among: NDArray[np.bool_] | None = None) -> float | None:
        weights = self.weights if among is None else self.weights * among
        return float(weights[hit].sum() / total) if (total := weights.sum()) else None


class Metrics:
    """Measures any set of one election's projects. docs/study.md defines each measure.

    A voter *wants* the projects that greedy-truncation approves for them. Ranks are those that the voter wrote, so
    an unranked project is never something that they got.

    >>> values = Metrics(Instance({"a": 3, "b": 1}, 4, ["a", "b > a"], weights=[1, 3]))(frozenset("b"))
    >>> values["left with nothing"], values["spent"]
    (0.25, 0.25)
    """

    def __init__(self, election: Instance) -> None:
        self.election = election
        votes = GreedyTruncation("cost").votes(election)
        self._points = GreedyByPoints().totals(election)
        self._wanted = _Ballots(election, {(approved,): weight for approved, weight in votes.items()})
        self._support = self._wanted.totals(self._wanted.ranks == 1, self._wanted.weights)
        written: Counter[Ranking] = Counter()
        for ranking, weight in zip(election.rankings, election.weights, strict=True):
            written[ranking] += weight
        self._written = _Ballots(election, written)
        lengths = (self._written.ranks != _ABSENT).sum(axis=0)
        tops = self._written.ranks == 1
        several = np.where(lengths > 1, self._written.weights, 0)
        self._firsts = self._written.totals(tops, several / np.maximum(tops.sum(axis=0), 1))
        self._several = float(several.sum())
        cheap = self._written.best([a for a, cost in election.costs.items() if DEAR * cost <= election.budget]) == 1
        self._groups = dict(zip(GROUPS, [cheap, ~cheap & (lengths > 0), lengths == 1, lengths > 1], strict=True))

    def __call__(self, chosen: frozenset[str]) -> Values:
        election = self.election
        costs = election.costs
        voters = election.voters
        written = self._written
        spent = election.cost(chosen) / election.budget
        best = written.best(chosen)
        nothing = best == _ABSENT
        all_points = sum(self._points.values())
        firsts_lost = math.fsum(first for a, first in self._firsts.items() if a not in chosen)
        served = written.weights[~nothing]
        return {
            "projects per voter": math.fsum(self._support[a] for a in chosen) / voters,
            "money per voter": math.fsum(self._support[a] * (costs[a] / election.budget) for a in chosen) / voters,
            "voters covered": self._wanted.share(self._wanted.best(chosen) != _ABSENT),
            "best rank": float(np.average(best[~nothing], weights=served)) if served.size else None,
            "project size": spent / len(chosen) if chosen else None,
            "spent": spent,
            "points won": float(sum(self._points[a] for a in chosen) / all_points) if all_points > 0 else None,
            "first choice": written.share(best == 1),
            "left with nothing": written.share(nothing),
            **{f"nothing, {group}": written.share(nothing, among) for group, among in self._groups.items()},
            "nothing, cut to one": firsts_lost / self._several if self._several else None,
        }
