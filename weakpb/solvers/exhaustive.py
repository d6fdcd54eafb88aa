"""Try every feasible set. This is the definition, against which the other solvers are tested."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from ..support.deadline import Deadline
from .base import Solver, union


def feasible_sets(costs: Sequence[int], budget: int, start: int = 0) -> Iterator[int]:
    """Every set of the items from `start` on that is within the budget, in tie order."""
    stack = [(start, 0, budget)]
    while stack:
        first, chosen, room = stack.pop()
        for i in range(first, len(costs)):
            if costs[i] <= room:
                stack.append((i + 1, chosen, room))
                chosen |= 1 << i
                room -= costs[i]
        yield chosen


def more_sets_than(most: int, costs: Sequence[int], budget: int) -> bool:
    """Whether over `most` sets are within the budget."""
    if 2 ** len(costs) <= most:
        return False
    rising = sorted(costs)
    totals = [0, *accumulate(rising)]
    found = 0
    stack = [(len(rising), budget)]
    while stack and found <= most:
        undecided, room = stack.pop()
        if totals[undecided] <= room:
            found += 2**undecided
        else:
            found += 1
            stack += [(i, room - rising[i]) for i in reversed(range(undecided)) if rising[i] <= room]
    return found > most


class Exhaustive(Solver):
    """Unless the gain is `monotone`, never falling as items are added, there is no bound before the search ends."""

    def __init__(self, costs: Sequence[int], budget: int, gain_of: Callable[[int], int], monotone: bool) -> None:
        self._costs = costs
        self._budget = budget
        self._gain_of = gain_of
        self._optima: list[int] = []
        self._least = 0
        self.bounded = monotone
        self.bound = gain_of((1 << len(costs)) - 1) if monotone else 0

    @property
    def all_tie(self) -> bool:
        return self.bounded and self._least == self.bound == 0

    def optimise(self, deadline: Deadline) -> None:
        optima: list[int] = []
        for chosen in feasible_sets(self._costs, self._budget):
            gain = self._gain_of(chosen)
            if gain > self.gain:
                self.best, self.gain = chosen, gain
                optima = []
            if gain == self.gain:
                optima.append(chosen)
            self._least = min(self._least, gain)
            deadline.tick()
        self._optima = optima
        self.best = optima[0]
        self.bound = self.gain
        self.bounded = True

    def deciding(self, item: int, taken: bool, deadline: Deadline) -> Exhaustive:
        fixed = 1 << item if taken else 0
        start = self._gain_of(fixed)
        costs = [self._budget + 1 if i == item else cost for i, cost in enumerate(self._costs)]
        room = self._budget - self._costs[item] if taken else self._budget
        return Exhaustive(costs, room, lambda rest: self._gain_of(rest | fixed) - start, monotone=False)

    def sets(self, deadline: Deadline) -> Iterator[int]:
        return iter(self._optima)

    def count(self, deadline: Deadline) -> int:
        return len(self._optima)

    def winners(self, deadline: Deadline) -> int:
        return union(self._optima)

    def __getstate__(self) -> dict[str, object]:
        """A user's function may not pickle, and once the optima are listed it is not needed."""
        return {name: value for name, value in vars(self).items() if name != "_gain_of"}
