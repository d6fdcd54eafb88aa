"""The 0/1 knapsack with ties, in exact integers, at any scale of money.

For each tail of the item list we keep its *frontier*: the (cost, profit) pairs that no other pair beats and that the
fractional bound cannot rule out. A depth-first walk then reads optimal sets off the frontiers. If a frontier grows too
large, as in Subset Sum, the walk searches the items before it by branch and bound.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate

import numpy as np

from ..support.deadline import Deadline
from .arrays import Array, exact_type
from .base import Solver, TooManyToCount, first_fit, members, total, union
from .counting import count_fitting

MAX_STORED = 4_000_000
"""Pairs on all frontiers together."""

MAX_STATES = 4_000_000
"""Partial sets held at once while counting."""


class Fractional:
    """Dantzig's bound: the best profit if items could be cut. `items` come in falling order of profit per cost."""

    def __init__(self, items: Sequence[int], costs: Sequence[int], profits: Sequence[int]) -> None:
        self.costs = [*(costs[i] for i in items), 1]
        self.profits = [*(profits[i] for i in items), 0]
        self.spent = [0, *accumulate(self.costs[:-1])]
        self.earned = [0, *accumulate(self.profits[:-1])]

    def at(self, room: int) -> int:
        k = bisect_right(self.spent, room) - 1
        return self.earned[k] + (room - self.spent[k]) * self.profits[k] // self.costs[k]

    def at_each(self, rooms: Array) -> tuple[Array, Array]:
        """For each room, the profit of the whole items that fit in order, and the bound."""
        columns = self.spent, self.earned, self.costs, self.profits
        spent, earned, costs, profits = (np.array(column, rooms.dtype) for column in columns)
        k = np.searchsorted(spent, rooms, "right") - 1
        return earned[k], earned[k] + (rooms - spent[k]) * profits[k] // costs[k]


class Knapsack(Solver):
    def __init__(self, costs: Sequence[int], budget: int, profits: Sequence[int]) -> None:
        self._costs = costs
        self._budget = min(budget, sum(cost for cost in costs if cost <= budget))
        self._profits = [profit if cost <= budget else 0 for cost, profit in zip(costs, profits, strict=True)]
        useful = [i for i, profit in enumerate(self._profits) if profit]
        self._by_ratio = sorted(useful, key=lambda i: Fraction(-profits[i], costs[i]))
        self._frontiers: dict[int, tuple[Array, Array]] = {}
        self._tails: dict[int, Fractional] = {}
        self._target = 0
        self.bound = self._reach(0, self._budget)
        self._offer(first_fit(self._by_ratio, costs, self._budget))

    def _offer(self, chosen: int) -> None:
        self.best, self.gain = chosen, total(self._profits, chosen)
        self._target = max(self._target, self.gain)

    def _build_frontiers(self, deadline: Deadline) -> None:
        total_size = sum(self._profits[i] + self._costs[i] for i in self._by_ratio)
        kind = exact_type((2 + self._budget) * (1 + max(self._profits, default=0)) + total_size)
        spent = np.zeros(1, kind)
        earned = np.zeros(1, kind)
        self._frontiers[len(self._costs)] = spent, earned
        stored = 0
        for i in reversed(range(len(self._costs))):
            deadline.tick()
            if self._profits[i] and len(spent):
                fit = np.searchsorted(spent, self._budget - self._costs[i], "right")
                spent = np.concatenate([spent, spent[:fit] + self._costs[i]])
                earned = np.concatenate([earned, earned[:fit] + self._profits[i]])
                order = np.argsort(spent, kind="stable")
                spent, earned = spent[order], earned[order]
                deadline.tick()
                head = Fractional([j for j in self._by_ratio if j < i], self._costs, self._profits)
                sure, hoped = head.at_each(self._budget - spent)
                deadline.tick()
                self._target = max(self._target, int((earned + sure).max()))
                keep = earned + hoped >= self._target
                keep[1:] &= earned[1:] > np.maximum.accumulate(earned)[:-1]
                spent, earned = spent[keep], earned[keep]
                stored += len(spent)
            self._frontiers[i] = spent, earned
            if stored > MAX_STORED:
                return

    def _reach(self, start: int, room: int) -> int:
        """A bound on the profit of items from `start` on. A frontier makes it exact where the target is in reach."""
        if start in self._frontiers:
            spent, earned = self._frontiers[start]
            k = spent.searchsorted(room, "right")
            return int(earned[k - 1]) if k else -1
        if start not in self._tails:
            self._tails[start] = Fractional([i for i in self._by_ratio if i >= start], self._costs, self._profits)
        return self._tails[start].at(room)

    def _walk(self, deadline: Deadline, rising: bool = False) -> Iterator[int]:
        """The sets that reach the target, in tie order. If `rising`, each must beat the one before."""
        target = self._target
        stack = [(0, 0, self._budget, 0)]
        while stack:
            deadline.tick()
            i, chosen, room, profit = stack.pop()
            reach = self._reach(i, room)
            if reach < 0 or profit + reach < target:
                continue
            if rising and i in self._frontiers:
                target = profit + reach
            if i == len(self._costs):
                yield chosen
                if rising:
                    target += 1
                continue
            stack.append((i + 1, chosen, room, profit))
            if self._costs[i] <= room:
                stack.append((i + 1, chosen | 1 << i, room - self._costs[i], profit + self._profits[i]))

    def optimise(self, deadline: Deadline) -> None:
        self._build_frontiers(deadline)
        for chosen in self._walk(deadline, rising=True):
            self._offer(chosen)
            if self.gain == self.bound:
                break
        self.bound = self.gain

    def deciding(self, item: int, taken: bool, deadline: Deadline) -> Knapsack:
        others = [0 if i == item else profit for i, profit in enumerate(self._profits)]
        costs = [self._budget + 1 if i == item else cost for i, cost in enumerate(self._costs)]
        return Knapsack(costs, self._budget - self._costs[item] if taken else self._budget, others)

    def sets(self, deadline: Deadline) -> Iterator[int]:
        return self._walk(deadline)

    def count(self, deadline: Deadline) -> int:
        """Count by merging partial sets that have the same room and profit. Items without profit only fill room."""
        states = Counter({(self._budget, 0): 1})
        for i in sorted(self._by_ratio):
            next_states: Counter[tuple[int, int]] = Counter()
            for (room, profit), ways in deadline.watch(states.items()):
                for left, got in (room, profit), (room - self._costs[i], profit + self._profits[i]):
                    if left >= 0 and (reach := self._reach(i + 1, left)) >= 0 and got + reach >= self.gain:
                        next_states[left, got] += ways
                if len(next_states) > MAX_STATES:
                    raise TooManyToCount
            states = next_states
        idle = [cost for cost, profit in zip(self._costs, self._profits, strict=True) if not profit]
        return count_fitting(idle, {room: ways for (room, _), ways in states.items()}, deadline)

    def _optimum_with(self, item: int, known: int, deadline: Deadline) -> int | None:
        """An optimal set that holds `item`, if there is one. It prefers the items that are not `known` to win."""
        order = sorted((i for i in self._by_ratio if i != item), key=lambda i: (known >> i & 1, i))
        costs = [self._costs[i] for i in order]
        profits = [self._profits[i] for i in order]
        rest = Knapsack(costs, self._budget - self._costs[item], profits)
        wanted = self.gain - self._profits[item]
        if rest.gain < wanted <= rest.bound:
            rest._target = rest.bound = wanted
            rest.optimise(deadline)
        return 1 << item | union(1 << order[j] for j in members(rest.best)) if rest.gain >= wanted else None

    def winners(self, deadline: Deadline) -> int:
        """Ask of each item whether the rest can make up the optimum beside it."""
        found = self.best
        for item, cost in deadline.watch(enumerate(self._costs)):
            if found >> item & 1 or cost > self._budget:
                continue
            if (chosen := self._optimum_with(item, found, deadline)) is not None:
                room = self._budget - total(self._costs, chosen)
                found |= chosen | union(1 << i for i, other in enumerate(self._costs) if other <= room)
        return found
