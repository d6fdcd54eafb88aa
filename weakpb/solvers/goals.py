"""The problem behind coverage and need: earn the weight of each goal whose items get enough money."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, combinations

from .base import members, total, union

SHORT = 4
"""Goals on at most this many items are analysed subset by subset."""

Goal = tuple[int, int]
"""A set of items, and the amount that the chosen ones among them must cost."""

Cut = tuple[Sequence[int], Sequence[int], int]
"""Items, their coefficients and a threshold that the chosen items reach whenever the goal is met."""


def _simplified(items: int, need: int, costs: Sequence[int], room: int) -> Goal | None:
    """One standard form for goals that mean the same, so that they merge. None if no set can meet the goal."""
    if need == 1:
        return (items, 1) if items else None
    ids = members(items)
    prices = [costs[i] for i in ids]
    if sum(prices) < need or need > room:
        return None
    if min(prices) >= need:
        return items, 1
    if len(ids) > SHORT:
        return items, need
    sums = [0]
    for price in prices:
        sums += [s + price for s in sums]
    least = min(s for s in sums if s >= need)
    if least > room:
        return None
    for j, price in enumerate(prices):
        if not any(s < need <= s + price for k, s in enumerate(sums) if not k >> j & 1):
            return _simplified(items ^ 1 << ids[j], need, costs, room)
    return items, least


@lru_cache(maxsize=1 << 16)
def _blockers(prices: tuple[int, ...], need: int) -> list[tuple[int, ...]]:
    """The minimal groups of positions without which the rest cannot reach `need`."""
    found: list[tuple[int, ...]] = []
    spare = sum(prices) - need
    for size in range(1, len(prices) + 1):
        for group in combinations(range(len(prices)), size):
            if sum(prices[j] for j in group) > spare and not any(set(old) <= set(group) for old in found):
                found.append(group)
    return found


def cuts(goal: Goal, costs: Sequence[int]) -> Iterator[Cut]:
    """Inequalities that hold together exactly when the goal is met, chosen to be tight on fractional sets."""
    ids, need = members(goal[0]), goal[1]
    if need == 1:
        yield ids, [1] * len(ids), 1
        return
    prices = tuple(min(costs[i], need) for i in ids)
    if len(ids) <= SHORT:
        blockers = _blockers(prices, need)
        for group in blockers:
            yield [ids[j] for j in group], [1] * len(group), 1
        if len(blockers) <= 2 or len(blockers[-1]) == 1:
            return
    else:
        yield ids, prices, need
    partial = accumulate(sorted((price for price in prices if price < need), reverse=True))
    fewest = 1 + sum(spent < need for spent in partial)
    yield ids, [fewest if price == need else 1 for price in prices], fewest


@dataclass(frozen=True)
class Problem:
    """What is left to decide: the `free` items, the `room` for them, the open `goals` and the gain `earned` so far."""

    costs: tuple[int, ...]
    room: int
    free: int
    goals: tuple[tuple[Goal, int], ...]
    chosen: int = 0
    earned: int = 0

    def decide(self, take: int = 0, drop: int = 0) -> Problem:
        """The smaller problem after taking and dropping some items. Items that no longer fit are dropped too."""
        room = self.room - total(self.costs, take)
        free = sum(1 << i for i in members(self.free & ~take & ~drop) if self.costs[i] <= room)
        earned, merged = self.earned, dict[Goal, int]()
        for (items, need), weight in self.goals:
            if items & take:
                need -= total(self.costs, items & take)
            if need <= 0:
                earned += weight
            elif goal := _simplified(items & free, need, self.costs, room):
                merged[goal] = merged.get(goal, 0) + weight
        return Problem(self.costs, room, free, tuple(sorted(merged.items())), self.chosen | take, earned)

    def gain(self, chosen: int) -> int:
        """The exact gain when the free items in `chosen` are taken."""
        return self.earned + sum(
            weight
            for (items, need), weight in self.goals
            if items & chosen and (need == 1 or total(self.costs, items & chosen) >= need)
        )

    @cached_property
    def ceiling(self) -> int:
        return self.earned + sum(weight for _, weight in self.goals)

    @cached_property
    def useful(self) -> int:
        """The free items that are in some goal."""
        return union(items for (items, _), _ in self.goals)


@dataclass(frozen=True)
class Wanted:
    """Sets that gain at least `target`, hold some item of `one_of` and lack some item of `not_all`, where given."""

    target: int
    one_of: int = 0
    not_all: int = 0
