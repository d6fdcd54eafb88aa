"""What a set of projects gives the voters, by yardsticks that are the same for every rule."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ..model import Instance
from ..notation import Ranking
from ..rules.cities import GreedyByPoints
from ..rules.layered import GreedyTruncation

Values = dict[str, float | None]

MEASURES = "projects per voter", "money per voter", "voters covered", "best rank", "project size"
GROUPS = "cheap favourite", "dear favourite", "one project", "several projects"
ALL_MEASURES = (
    *MEASURES,
    *("spent", "points won", "first choice", "left with nothing"),
    *(f"nothing, {group}" for group in GROUPS),
)
DEAR = 4
"""A favourite is dear if each project of the voter's top class costs more than the budget divided by this."""

_ABSENT = np.iinfo(np.int32).max


def overlap(election: Instance, one: frozenset[str], other: frozenset[str]) -> float:
    """The money that both sets spend alike, as a share of the money that either spends."""
    return election.cost(one & other) / election.cost(one | other) if one | other else 1.0


def support(election: Instance, votes: Mapping[frozenset[str], int]) -> dict[str, int]:
    """How many voters approve each project."""
    totals = dict.fromkeys(election.costs, 0)
    for approved, weight in votes.items():
        for project in approved:
            totals[project] += weight
    return totals


class _Ballots:
    """Distinct ballots as a table with a row for each project, so that thousands of tied sets can be measured."""

    def __init__(self, election: Instance, profile: Mapping[Ranking, int]) -> None:
        self.weights = np.array(list(profile.values()), dtype=float)
        self._row = {project: i for i, project in enumerate(election.costs)}
        self._ranks = np.full((len(self._row), len(profile)), _ABSENT, dtype=np.int32)
        for column, ballot in enumerate(profile):
            for rank, tie in enumerate(ballot, 1):
                for project in tie:
                    self._ranks[self._row[project], column] = rank

    def best(self, chosen: Sequence[str] | frozenset[str]) -> NDArray[np.int32]:
        """For each ballot, the best rank of a chosen project."""
        ranks: NDArray[np.int32] = self._ranks[[self._row[a] for a in chosen]].min(axis=0, initial=_ABSENT)
        return ranks

    def lengths(self) -> NDArray[np.int64]:
        lengths: NDArray[np.int64] = (self._ranks != _ABSENT).sum(axis=0)
        return lengths

    def share(self, hit: NDArray[np.bool_], among: NDArray[np.bool_] | None = None) -> float | None:
        weights = self.weights if among is None else self.weights * among
        return float(weights[hit].sum() / total) if (total := weights.sum()) else None


class Yardstick:
    """Measures any set of one election's projects. docs/study.md defines each measure.

    A voter *wants* the projects that greedy-truncation approves for them. Ranks are those that the voter wrote, so
    an unranked project is never something that they got.

    >>> values = Yardstick(Instance({"a": 3, "b": 1}, 4, ["a", "b > a"], weights=[1, 3]))(frozenset("b"))
    >>> values["left with nothing"], values["spent"]
    (0.25, 0.25)
    """

    def __init__(self, election: Instance) -> None:
        self.election = election
        votes = GreedyTruncation("cost").votes(election)
        self._support, self._points = support(election, votes), GreedyByPoints().totals(election)
        self._wanted = _Ballots(election, {(approved,): weight for approved, weight in votes.items()})
        written: Counter[Ranking] = Counter()
        for ranking, weight in zip(election.rankings, election.weights, strict=True):
            written[ranking] += weight
        self._written = _Ballots(election, written)
        lengths = self._written.lengths()
        cheap = self._written.best([a for a, cost in election.costs.items() if DEAR * cost <= election.budget]) == 1
        self._groups = dict(zip(GROUPS, [cheap, ~cheap & (lengths > 0), lengths == 1, lengths > 1], strict=True))

    def __call__(self, chosen: frozenset[str]) -> Values:
        election, written = self.election, self._written
        voters, spent = election.voters, election.cost(chosen) / election.budget
        best = written.best(chosen)
        nothing, all_points = best == _ABSENT, sum(self._points.values())
        served = written.weights[~nothing]
        return {
            "projects per voter": sum(self._support[a] for a in chosen) / voters,
            "money per voter": sum(self._support[a] * election.costs[a] for a in chosen) / (voters * election.budget),
            "voters covered": self._wanted.share(self._wanted.best(chosen) != _ABSENT),
            "best rank": float(np.average(best[~nothing], weights=served)) if served.size else None,
            "project size": spent / len(chosen) if chosen else None,
            "spent": spent,
            "points won": float(sum(self._points[a] for a in chosen) / all_points) if all_points > 0 else None,
            "first choice": written.share(best == 1),
            "left with nothing": written.share(nothing),
            **{f"nothing, {group}": written.share(nothing, among) for group, among in self._groups.items()},
        }


def measures(election: Instance, chosen: frozenset[str]) -> Values:
    """The five `MEASURES` of one set. Money is a share of the budget."""
    values = Yardstick(election)(election.subset(chosen))
    return {measure: values[measure] for measure in MEASURES}
