"""Fractional truncation: greedy-truncation with cost, repaired so that it is candidate monotone."""

from __future__ import annotations

from typing import Any

from ...core.election import Ranking
from ...election.instance import Instance
from .own import AdditiveRule


def fractional_points(ranking: Ranking, election: Instance) -> dict[str, int]:
    """Project a gets min(c(a), max(0, L − d)), where d is the cost of all that is ranked strictly above a."""
    points = {}
    left = election.budget
    for tie in ranking:
        if left <= 0:
            break
        for a in tie:
            points[a] = min(election.costs[a], left)
        left -= election.cost(tie)
    return points


class FractionalTruncation(AdditiveRule):
    """Each voter spends the budget down their ranking. The project at which it runs out counts for what is left.

    The feasible set with the most money from all voters wins. The idea is close to the per-dollar knapsack voting
    of Goel, Krishnaswamy, Sakshuwong and Aitamurto.

    >>> FractionalTruncation()(Instance({"a": 2, "b": 2, "c": 1}, 3, ["a > b > c", "b > c > a"]))
    <Outcome {b, c}: value 4, proved optimal>
    """

    def __init__(self) -> None:
        super().__init__(fractional_points)

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "fractional"}

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"
