"""An election: projects with costs, a budget and weak rankings (Section 2)."""

from __future__ import annotations

import dataclasses
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, Self

Projects = frozenset[str]
"""A set of projects, by their ids."""

Ranking = tuple[Projects, ...]
"""A weak ranking: classes of tied projects, best first. Every project of the j-th class has rank j."""


def strict_ranking(order: Iterable[str]) -> Ranking:
    """The ranking with no ties that lists `order`, best first."""
    return tuple(frozenset([a]) for a in order)


def has_tie(ranking: Ranking) -> bool:
    return any(len(tie) > 1 for tie in ranking)


def rank(project: str, ranking: Ranking) -> int:
    """The number of the class that holds `project`. One that is left out comes after the last class."""
    for j, tie in enumerate(ranking, 1):
        if project in tie:
            return j
    return len(ranking) + 1


@dataclasses.dataclass(frozen=True)
class Election:
    """What the paper calls an instance. It writes c for `costs` and L for `budget`.

    The paper lists one ranking for each voter. Here `weights[i]` voters cast `rankings[i]`.
    """

    costs: Mapping[str, int]
    budget: int
    rankings: tuple[Ranking, ...]
    weights: tuple[int, ...]

    @property
    def projects(self) -> tuple[str, ...]:
        """The paper's A, of size m."""
        return tuple(sorted(self.costs))

    @property
    def profile(self) -> Mapping[Ranking, int]:
        """Each distinct ranking, with the number of voters who cast it."""
        voters: Counter[Ranking] = Counter()
        for ranking, weight in zip(self.rankings, self.weights, strict=True):
            voters[ranking] += weight
        return voters

    def cost(self, projects: Iterable[str]) -> int:
        """The paper's c(S)."""
        return sum(map(self.costs.__getitem__, projects))

    def feasible_sets(self) -> list[Projects]:
        """Every set that costs at most the budget. Sets with an earlier project come first."""
        found = [Projects()]
        for a in reversed(self.projects):
            with_a = [S | {a} for S in found if self.cost(S) + self.costs[a] <= self.budget]
            found = with_a + found
        return found

    def replace(self, **changes: Any) -> Self:
        """A copy in which some fields differ."""
        return dataclasses.replace(self, **changes)
