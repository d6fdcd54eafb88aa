"""What every solver offers, and sets of items as the bits of an int."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import reduce
from operator import or_

from ..support.deadline import Deadline

Number = int | Fraction


class TooManyToCount(Exception):
    """The optimal sets are too many and too varied to count in memory."""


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
            chosen |= 1 << i
            room -= costs[i]
    return chosen


class Solver(ABC):
    """At every moment `best` is a feasible set, `gain` is its gain, and no feasible set gains more than `bound`."""

    best: int = 0
    gain: int = 0
    bound: int
    bounded: bool = True
    """Whether `bound` means anything yet."""

    @property
    def all_tie(self) -> bool:
        """Whether every feasible set is known to have the same gain."""
        return self.bound == 0

    @abstractmethod
    def optimise(self, deadline: Deadline) -> None:
        """Close the gap, and leave in `best` the optimal set that is first in tie order. It can be run again."""

    @abstractmethod
    def sets(self, deadline: Deadline) -> Iterator[int]:
        """Every optimal set, in tie order. Like `count` and `winners`, it needs `optimise` to have ended."""

    @abstractmethod
    def count(self, deadline: Deadline) -> int:
        """The number of optimal sets."""

    @abstractmethod
    def winners(self, deadline: Deadline) -> int:
        """The union of the optimal sets."""

    @abstractmethod
    def deciding(self, item: int, taken: bool, deadline: Deadline) -> Solver:
        """A solver for the other items, once `item` is taken or dropped. It must fit if taken."""
