"""The problem behind coverage and need: earn the weight of each goal whose items get enough money."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..support.deadline import Deadline
from .arrays import Array, as_rows, as_set, exact_type
from .base import first_fit, members
from .batches import Batch, batches_of, joined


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
        batches = list(deadline.watch(batches_of(goals, need, prices)))
        grain, everything = math.gcd(*goals.values()) or 1, (1 << len(costs)) - 1
        whole = Subproblem(prices, grain, budget, 0, 0, everything, np.arange(len(costs)), batches, sum(goals.values()))
        return whole.decide(0, 0, deadline)

    def decide(self, take: int, drop: int, deadline: Deadline) -> Subproblem:
        """The smaller problem after taking some free items, which must fit together, and dropping some."""
        taken, free = as_rows([take, self.free & ~take & ~drop], len(self.costs))
        paid = self.costs * taken
        room = self.room - int(paid.sum())
        free &= self.costs <= room
        earned, unearned, batches, useful = self.earned, 0, [], np.zeros(len(free), bool)
        for batch in deadline.watch(joined(self.batches)):
            gain, rest = batch.after(paid, self.costs * free, room)
            earned += gain
            if len(rest.item):
                batches.append(rest)
                unearned += int(rest.weight.sum())
                useful.put(rest.item, True)
        chosen, ceiling = self.chosen | take, earned + unearned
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
