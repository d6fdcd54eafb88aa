"""Finish a small problem by scoring every feasible set of its useful items at once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ..support.deadline import Deadline
from .base import members, union
from .counting import count_fitting
from .exhaustive import feasible_sets
from .goals import Subproblem

MOST_CELLS = 2**18
"""Sets times goals. A table of this size costs about as much as one bound and its two children."""

OVERHEAD = 4
"""The work on each set that does not depend on the goals, counted in goals."""


def is_leaf(problem: Subproblem) -> bool:
    goals = sum(len(batch.size) for batch in problem.batches)
    return not goals or (goals + OVERHEAD) << len(problem.useful) <= MOST_CELLS


class Leaf:
    """The best `gain` of a small problem, and the ways to it. Idle items may fill the room that each way leaves."""

    def __init__(self, problem: Subproblem) -> None:
        self._problem = problem
        self._useful = problem.useful.tolist()
        self._idle = problem.free & ~union(1 << i for i in self._useful)
        spent = np.zeros(1, problem.costs.dtype)
        for cost in problem.costs[problem.useful]:
            spent = np.concatenate([spent, spent + cost])
        feasible = (spent <= problem.room).nonzero()[0]
        gains = np.zeros(len(feasible), np.int64)
        for batch in problem.batches:
            # A goal's items, as bits of the index into `spent`.
            items = batch.sums(1 << problem.useful.searchsorted(batch.item))
            gains = gains + (spent.take(feasible[:, None] & items) >= batch.lack) @ batch.weight
        self.gain = problem.earned + int(gains.max())
        self._ways = feasible[gains == gains.max()]
        self._rooms = problem.room - spent[self._ways]

    def _set(self, way: int) -> int:
        return self._problem.chosen | union(1 << self._useful[j] for j in members(int(way)))

    @property
    def best(self) -> int:
        return self._set(self._ways[self._rooms.argmax()])

    def winners(self) -> int:
        room = self._rooms.max()
        beside = union(1 << i for i in members(self._idle) if self._problem.costs[i] <= room)
        return self._set(np.bitwise_or.reduce(self._ways)) | beside

    def count(self, deadline: Deadline) -> int:
        idle = self._problem.costs[members(self._idle)].tolist()
        return count_fitting(idle, Counter(self._rooms.tolist()), deadline)

    def sets(self) -> Iterator[int]:
        """The best sets, in tie order. Each item in turn narrows the ways, until one is left to fill up."""
        problem = self._problem
        costs = [cost if self._idle >> i & 1 else problem.room + 1 for i, cost in enumerate(problem.costs.tolist())]
        stack = [(0, 0, self._ways, self._rooms)]
        while stack:
            item, idle_taken, ways, rooms = stack.pop()
            if len(ways) == 1:
                chosen = self._set(ways[0]) | idle_taken
                yield from (chosen | rest for rest in feasible_sets(costs, int(rooms[0]), item))
            elif len(ways) and item in self._useful:
                holds = ways >> self._useful.index(item) & 1 == 1
                stack += [(item + 1, idle_taken, ways[side], rooms[side]) for side in (~holds, holds)]
            elif len(ways):
                fits = rooms >= costs[item]
                stack.append((item + 1, idle_taken, ways, rooms))
                stack.append((item + 1, idle_taken | 1 << item, ways[fits], rooms[fits] - costs[item]))
