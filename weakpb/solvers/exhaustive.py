"""Try every feasible set. This is the definition, and the yardstick for the other solvers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from .base import Clock, Solver, union


def feasible_sets(costs: Sequence[int], budget: int, start: int = 0) -> Iterator[int]:
    """Every set within the budget, in tie order."""
    for i in range(start, len(costs)):
        if costs[i] <= budget:
            for rest in feasible_sets(costs, budget - costs[i], i + 1):
                yield 1 << i | rest
    yield 0


class Exhaustive(Solver):
    def __init__(self, costs: Sequence[int], budget: int, gain_of: Callable[[int], int]) -> None:
        self._costs, self._budget, self._gain_of = costs, budget, gain_of
        self._optima: list[int] = []
        self.bound = gain_of((1 << len(costs)) - 1)

    def optimise(self, clock: Clock) -> None:
        gains = {}
        for chosen in feasible_sets(self._costs, self._budget):
            gains[chosen] = self._gain_of(chosen)
            if gains[chosen] > self.gain:
                self.best, self.gain = chosen, gains[chosen]
            clock.tick()
        self._optima = [chosen for chosen, gain in gains.items() if gain == self.gain]
        self.best, self.bound = self._optima[0], self.gain

    def sets(self) -> Iterator[int]:
        if not self._optima:  # the clock stopped the search just as it reached the bound
            self.optimise(Clock())
        return iter(self._optima)

    def count(self) -> int:
        return sum(1 for _ in self.sets())

    def winners(self) -> int:
        return union(self.sets())
