"""What every solver offers, and the clock that stops it."""

from __future__ import annotations

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from operator import or_


class OutOfTime(Exception):
    """The time limit has passed. The solver still holds its best set and a true bound."""


class Clock:
    """A deadline, and a callback that is told the seconds used about twice a second."""

    def __init__(self, limit: float | None = None, report: Callable[[float], None] | None = None) -> None:
        self._start = self._reported = time.monotonic()
        self._end = self._start + (math.inf if limit is None else limit)
        self._report = report

    def tick(self) -> None:
        now = time.monotonic()
        if now >= self._end:
            raise OutOfTime
        if self._report and now - self._reported >= 0.5:
            self._reported = now
            self._report(now - self._start)


def members(chosen: int) -> list[int]:
    found = []
    while chosen:
        lowest = chosen & -chosen
        found.append(lowest.bit_length() - 1)
        chosen ^= lowest
    return found


def total(values: Sequence[int], chosen: int) -> int:
    return sum(values[i] for i in members(chosen))


def union(sets: Iterable[int]) -> int:
    return reduce(or_, sets, 0)


def first_fit(items: Iterable[int], costs: Sequence[int], room: int) -> int:
    """Each item in turn that still fits."""
    chosen = 0
    for i in items:
        if costs[i] <= room:
            chosen, room = chosen | 1 << i, room - costs[i]
    return chosen


def filled(chosen: int, candidates: int, costs: Sequence[int], budget: int) -> int:
    """`chosen`, plus each candidate in turn that still fits."""
    return chosen | first_fit(members(candidates & ~chosen), costs, budget - total(costs, chosen))


class Solver(ABC):
    """At every moment `best` is a feasible set, `gain` is its gain, and no feasible set gains more than `bound`."""

    best: int = 0
    gain: int = 0
    bound: int

    @abstractmethod
    def optimise(self, clock: Clock) -> None:
        """Close the gap, and leave in `best` the optimal set that is first in tie order."""

    @abstractmethod
    def sets(self) -> Iterator[int]:
        """Every optimal set, in tie order. Like `count` and `winners`, it needs the gap closed."""

    @abstractmethod
    def count(self) -> int:
        """The number of optimal sets."""

    @abstractmethod
    def winners(self) -> int:
        """The union of the optimal sets."""


class FastSolver(Solver):
    @abstractmethod
    def deciding(self, item: int, taken: bool) -> Solver:
        """A solver for the other items, once `item` is taken or dropped. It must fit if taken."""
