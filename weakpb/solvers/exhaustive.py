"""Try every feasible set. This is the definition, and the yardstick for the other solvers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from ..support.deadline import Deadline
from .base import Solver, union

MOST_SETS = 2**20
"""The most feasible sets that a search with no other way will try."""


def feasible_sets(costs: Sequence[int], budget: int, start: int = 0) -> Iterator[int]:
    """Every set of the items from `start` on that is within the budget, in tie order."""
    stack = [(start, 0, budget)]
    while stack:
        first, chosen, room = stack.pop()
        for i in range(first, len(costs)):
            if costs[i] <= room:
                stack.append((i + 1, chosen, room))
                chosen, room = chosen | 1 << i, room - costs[i]
        yield chosen


def too_many_sets(costs: Sequence[int], budget: int) -> bool:
    """Whether over MOST_SETS sets are within the budget."""
    if 2 ** len(costs) <= MOST_SETS:
        return False
    rising = sorted(costs)
    totals = [0, *accumulate(rising)]
    found, stack = 0, [(len(rising), budget)]
    while stack and found <= MOST_SETS:
        undecided, room = stack.pop()
        if totals[undecided] <= room:
            found += 2**undecided
        else:
            found += 1
            stack += [(i, room - rising[i]) for i in reversed(range(undecided)) if rising[i] <= room]
    return found > MOST_SETS


class Exhaustive(Solver):
    """Unless the gain is `monotone`, never falling as items are added, there is no bound before the search ends."""

    def __init__(self, costs: Sequence[int], budget: int, gain_of: Callable[[int], int], monotone: bool) -> None:
        self._costs, self._budget, self._gain_of = costs, budget, gain_of
        self._optima: list[int] = []
        self._least = 0
        self.bounded = monotone
        self.bound = gain_of((1 << len(costs)) - 1) if monotone else 0

    @property
    def all_tie(self) -> bool:
        return self.bounded and self._least == self.bound == 0

    def optimise(self, clock: Deadline) -> None:
        optima: list[int] = []
        for chosen in feasible_sets(self._costs, self._budget):
            gain = self._gain_of(chosen)
            if gain > self.gain:
                self.best, self.gain, optima = chosen, gain, []
            if gain == self.gain:
                optima.append(chosen)
            self._least = min(self._least, gain)
            clock.tick()
        self._optima, self.best, self.bound, self.bounded = optima, optima[0], self.gain, True

    def deciding(self, item: int, taken: bool, clock: Deadline) -> Exhaustive:
        fixed = 1 << item if taken else 0
        start = self._gain_of(fixed)
        costs = [self._budget + 1 if i == item else cost for i, cost in enumerate(self._costs)]
        room = self._budget - self._costs[item] if taken else self._budget
        return Exhaustive(costs, room, lambda rest: self._gain_of(rest | fixed) - start, monotone=False)

    def sets(self, clock: Deadline) -> Iterator[int]:
        return iter(self._optima)

    def count(self, clock: Deadline) -> int:
        return len(self._optima)

    def winners(self, clock: Deadline) -> int:
        return union(self._optima)

    def __getstate__(self) -> dict[str, object]:
        """A user's function may not pickle, and once the optima are listed it is not needed."""
        return {name: value for name, value in vars(self).items() if name != "_gain_of"}
