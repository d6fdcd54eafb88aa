"""The paper's two layers, which turn a ranking into an approval ballot, and its three utilities (Section 3)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from ..model import Instance
from ..notation import Ranking

Layer = Callable[[Ranking, Instance], Iterable[str]]

UTILITIES: dict[str, Callable[[frozenset[str], Instance], int]] = {
    "cardinality": lambda funded, election: len(funded),
    "cost": lambda funded, election: election.cost(funded),
    "coverage": lambda funded, election: 1 if funded else 0,
}
"""The paper's f, applied to the funded projects that one voter approves."""


def greedy_truncation(ranking: Ranking, election: Instance) -> frozenset[str]:
    """Algorithm 1: take whole tie classes while they fit, then each project of the next class that fits alone."""
    costs, room = election.costs, election.budget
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


def cost_worthy(ranking: Ranking, election: Instance, worth: Sequence[int]) -> frozenset[str]:
    """Algorithm 2: approve each project that costs no more than the worth (α) of its rank."""
    costs, last = election.costs, len(worth) - 1
    return frozenset([a for j, tie in enumerate(ranking) for a in tie if costs[a] <= worth[j if j < last else last]])
