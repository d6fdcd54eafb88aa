"""The problem behind coverage and need: earn the weight of each goal whose items get enough money.

Goals are held as arrays, in batches small enough that work on one is quick and needs little memory.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from ..support.deadline import Deadline
from .arrays import Array, as_rows, as_set, exact_type
from .base import first_fit, members

MOST_ENTRIES = 2**16
"""Items in a batch, counted once for each goal that holds them."""

T = TypeVar("T")


class Batch:
    """Goal g earns `weight[g]` once the chosen ones among its `size[g]` items cost at least `lack[g]`.

    `item` lists the items of the first goal, then those of the second, and so on. Each place in it is an *entry*.
    """

    def __init__(self, item: Array, size: Array, lack: Array, weight: Array) -> None:
        self.item = item
        self.size = size
        self.lack = lack
        self.weight = weight
        self.start = size.cumsum() - size

    def sums(self, of_entries: Array) -> Array:
        """For each goal, the sum over its entries."""
        return np.add.reduceat(of_entries, self.start)

    def spread(self, of_goals: Array) -> Array:
        """For each entry, the value of its goal."""
        return of_goals.repeat(self.size)

    def gain(self, paid: Array) -> int:
        """The weight of the goals that are met when `paid` is spent on each item."""
        return int(self.weight @ (self.sums(paid.take(self.item)) >= self.lack))

    def after(self, paid: Array, on_offer: Array, room: int) -> tuple[int, Batch]:
        """The weight earned by spending `paid`, and the goals that `room` and the costs `on_offer` can still meet."""
        item = self.item.astype(np.intp)
        lack = self.lack - self.sums(paid.take(item)) if paid.any() else self.lack
        met = lack <= 0
        cost = on_offer.take(item)
        # If the items that fall short alone also fall short together, the goal is only "take one of the others".
        any_one = self.sums(cost * (cost < self.spread(lack))) < lack
        matters = cost >= self.spread(np.where(any_one, lack, 1))
        size = self.sums(matters)
        is_open = ~met & (size > 0) & (lack <= room)
        weight = self.weight * is_open
        lack = np.where(any_one, 1, lack)
        offered = on_offer > 0
        if np.count_nonzero(offered) < 64:  # each goal's items then fit in one word, so equal goals are easy to find
            bit = offered.astype(np.int64) << (offered.cumsum() - offered)
            weight = _merged(self.sums(bit.take(item) * matters), lack, weight)
        kept = weight > 0
        rest = Batch(self.item.compress(matters & self.spread(kept)), size[kept], lack[kept], weight[kept])
        return int(self.weight @ met), rest

    def key(self) -> tuple[Any, ...]:
        return self.item.tobytes(), self.size.tobytes(), *self.lack.tolist(), *self.weight.tolist()


def _merged(items: Array, lack: Array, weight: Array) -> Array:
    """Move the weight of equal goals to the first of them. A hash only brings them together; equality decides."""
    goals = weight.nonzero()[0]
    if len(goals) < 2:
        return weight
    hashes = items[goals] + (lack[goals] & 0xFFFFFFFF).astype(np.int64) * 0x1E3779B97F4A7C15
    goals = goals[hashes.argsort()]
    items, lack = items[goals], lack[goals]
    differs = (items[1:] != items[:-1]) | (lack[1:] != lack[:-1])
    runs = np.concatenate([[True], differs]).nonzero()[0]
    merged = np.zeros_like(weight)
    merged[np.minimum.reduceat(goals, runs)] = np.add.reduceat(weight[goals], runs)
    return merged


def _groups(things: Iterable[T], entries: Callable[[T], int]) -> Iterator[list[T]]:
    """Runs of things that together fill at most one batch."""
    group: list[T] = []
    filled = 0
    for thing in things:
        filled += entries(thing)
        if group and filled > MOST_ENTRIES:
            yield group
            group = []
            filled = entries(thing)
        group.append(thing)
    if group:
        yield group


def _batches_of(goals: Mapping[int, int], need: int, costs: Array) -> Iterator[Batch]:
    """Batches for `goals`, which maps a set of items to its weight."""
    weight_type = exact_type(sum(goals.values()))
    item_type = np.min_scalar_type(len(costs))
    for sets in _groups(filter(None, goals), int.bit_count):
        goal, item = np.divmod(np.flatnonzero(as_rows(sets, len(costs))), len(costs))
        weight = np.array([goals[items] for items in sets], weight_type)
        yield Batch(item.astype(item_type), np.bincount(goal), np.full(len(sets), need, costs.dtype), weight)


def _joined(batches: Sequence[Batch]) -> Iterator[Batch]:
    """The same goals in as few batches as will hold them."""
    for group in _groups(batches, lambda batch: len(batch.item)):
        columns = zip(*[(batch.item, batch.size, batch.lack, batch.weight) for batch in group], strict=True)
        yield group[0] if len(group) == 1 else Batch(*map(np.concatenate, columns))


@dataclass(frozen=True, eq=False)
class Subproblem:
    """What is left to decide once the items `chosen` are taken, and have `earned` some weight.

    Each `free` item fits the `room` by itself. Those that are in an open goal are `useful`, and the others are idle.
    Every gain is a multiple of `grain`, and none is above `ceiling`.
    """

    costs: Array
    grain: int
    room: int
    chosen: int
    earned: int
    free: int
    useful: Array
    batches: Sequence[Batch]
    ceiling: int

    @staticmethod
    def stated(
        costs: Sequence[int], budget: int, goals: Mapping[int, int], need: int, deadline: Deadline
    ) -> Subproblem:
        """`goals` maps a set of items to the weight earned when the chosen ones among them cost at least `need`."""
        prices = np.array(costs, exact_type(sum(costs) + budget + need))
        batches = list(deadline.watch(_batches_of(goals, need, prices)))
        grain = math.gcd(*goals.values()) or 1
        everything = (1 << len(costs)) - 1
        whole = Subproblem(prices, grain, budget, 0, 0, everything, np.arange(len(costs)), batches, sum(goals.values()))
        return whole.decide(0, 0, deadline)

    def decide(self, take: int, drop: int, deadline: Deadline) -> Subproblem:
        """The smaller problem after taking some free items, which must fit together, and dropping some."""
        taken, free = as_rows([take, self.free & ~take & ~drop], len(self.costs))
        paid = self.costs * taken
        room = self.room - int(paid.sum())
        free &= self.costs <= room
        earned = self.earned
        unearned = 0
        batches = []
        useful = np.zeros(len(free), bool)
        for batch in deadline.watch(_joined(self.batches)):
            gain, rest = batch.after(paid, self.costs * free, room)
            earned += gain
            if len(rest.item):
                batches.append(rest)
                unearned += int(rest.weight.sum())
                useful.put(rest.item, True)
        chosen = self.chosen | take
        ceiling = earned + unearned
        return Subproblem(
            self.costs, self.grain, room, chosen, earned, as_set(free), useful.nonzero()[0], batches, ceiling
        )

    def cost(self, items: int) -> int:
        return int(sum(self.costs[i] for i in members(items)))

    def gain(self, chosen: int, deadline: Deadline) -> int:
        """The gain when the free items in `chosen` are taken too."""
        paid = self.costs * as_rows([chosen], len(self.costs))[0]
        return self.earned + sum(batch.gain(paid) for batch in deadline.watch(self.batches))

    def rounded(self, liking: Array) -> int:
        """A feasible set that takes the useful items in falling order of `liking`, each if it still fits."""
        order = self.useful[np.argsort(-liking[self.useful], kind="stable")]
        return self.chosen | first_fit(order.tolist(), self.costs.tolist(), self.room)

    def key(self) -> tuple[Any, ...]:
        """Problems with equal keys are completed by the same sets, with the same gains."""
        return self.room, self.earned, self.free, *(batch.key() for batch in self.batches)
