"""The paper's two layers, which turn a ranking into an approval ballot (Section 3)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from ..model import Instance
from ..notation import Ranking

Layer = Callable[[Ranking, Instance], Iterable[str]]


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
    approved = []
    for rank, tie in enumerate(ranking, 1):
        limit = worth[rank - 1] if rank <= len(worth) else worth[-1]
        approved += [project for project in tie if election.costs[project] <= limit]
    return frozenset(approved)
