"""Bound a problem by a linear function that is at least the gain of every set.

A goal that lacks r is met only if the chosen items i have a sum of min(cost(i), r) / r of at least 1. So that sum, like
the constant 1, is at least the share of its weight that the goal earns. The same holds if some of its items are counted
as paid for and left out of the sum (a *knapsack cover* cut), which is far tighter when a goal needs several items.

Floats move a fractional set uphill, and at each point choose the lowest of these three for each goal. Any choice gives
a valid function, and so does any average of such functions. The functions, and all that follows from them, are computed
in integers, with every rounding upwards.
"""

from __future__ import annotations

import numpy as np

from ..support.deadline import Deadline
from .arrays import Array, scaled
from .goals import Batch, Subproblem

WEIGHT_BITS, MONEY_BITS = 60, 28
"""The open weight is scaled to this size, and larger money is rounded to this size, so that 64 bits hold any sum."""

AS_PAID = 0.7
"""A cover cut counts an item as paid for if the point holds more of it than this part of the goal's progress."""

STRIDE, SLOWING = 0.25, 0.3
"""The length of the first step uphill, and how fast later ones shrink."""

CAUTION = 0.2
"""The lowest bound is guessed to lie this part of the way from the value at the point to the present bound."""


class Cuts:
    """The goals of one batch in rounded money. Costs are rounded up, so a set that met a goal still does."""

    def __init__(self, batch: Batch, costs: Array, money_shift: int, weight_shift: int) -> None:
        self._batch = batch
        self._items = len(costs)
        self._lack = scaled(batch.lack, money_shift)
        self._weight = scaled(batch.weight, weight_shift)
        self._cost = np.minimum(costs.take(batch.item), batch.spread(self._lack))
        self._alone = batch.size == 1

    def stakes(self) -> Array:
        """For each item, its part by cost of the weight of the goals that it shares with other items."""
        rate = self._weight / self._batch.sums(self._cost) * ~self._alone
        return np.bincount(self._batch.item, self._batch.spread(rate) * self._cost, self._items)

    def add_lowest(self, point: Array, function: Array) -> None:
        """Add each goal's lowest cut at `point` to `function`, which has a profit for each item and then a constant."""
        batch = self._batch
        lack = self._lack
        cost = self._cost
        item = self._batch.item.astype(np.intp)
        held = point.take(item)
        # The plain cut has `cost` over `lack`, and the cover cut has `unpaid` over `rest`.
        plain = np.minimum(batch.sums(cost * held) / lack, 1)
        unpaid = cost * (held <= batch.spread(AS_PAID * plain))
        rest = lack - batch.sums(cost - unpaid)
        unpaid = np.minimum(unpaid, batch.spread(rest))
        by_cover = (rest > 0) & (batch.sums(unpaid * held) < plain * rest)
        lack = np.where(by_cover, rest, lack)
        # What is not put on a cut, at this rate for each unit of money, counts as earned.
        rate = self._weight // lack * (by_cover | (plain < 1) | self._alone)
        np.add.at(function, item, batch.spread(rate) * np.where(batch.spread(by_cover), unpaid, cost))
        function[-1] += self._weight.sum() - rate @ lack


def _project(point: Array, slope: Array, costs: Array) -> Array:
    """The first point down `slope` that costs at most 1 once it is clipped to the unit box.

    The money saved is linear in the distance between *knots*, where a coordinate leaves 1 or reaches 0.
    """
    knots = np.concatenate([(point - 1) / slope, point / slope])
    order = knots.argsort()
    knots = knots[order]
    speed = costs * slope
    saving = np.concatenate([speed, -speed])[order].cumsum()
    saved = np.concatenate([[0], (saving[:-1] * (knots[1:] - knots[:-1])).cumsum()])
    distance = max(0, float(np.interp(costs.sum() - 1, saved, knots)))
    return np.asarray(np.minimum(np.maximum(point - distance * slope, 0), 1))


class Relaxation:
    """A fractional set `point` of a problem that has open goals, and a `bound` on its gain that each step may lower."""

    def __init__(self, problem: Subproblem, point: Array, deadline: Deadline) -> None:
        self._problem = problem
        self._deadline = deadline
        self._useful = problem.useful
        self._shift = WEIGHT_BITS - (problem.ceiling - problem.earned).bit_length()
        money_shift = min(0, MONEY_BITS - problem.room.bit_length())
        costs = scaled(np.minimum(problem.costs, problem.room), money_shift)
        self._cuts = [Cuts(batch, costs, money_shift, self._shift) for batch in deadline.watch(problem.batches)]
        self._exact_costs = problem.costs[self._useful].tolist()
        self._costs = costs[self._useful] / (problem.room >> -money_shift)
        self._stakes = np.add.reduce([cuts.stakes() for cuts in deadline.watch(self._cuts)])[self._useful]
        self._stakes += 1 + 1e-4 * self._stakes.max()
        self._function = np.zeros(len(costs) + 1, np.int64)
        self.point = point.copy()
        self.bound = problem.ceiling
        self._move(0)

    def _move(self, pull: Array | float) -> None:
        ahead = self.point[self._useful] + pull / self._stakes
        self.point[self._useful] = _project(ahead, self._costs / self._stakes, self._costs)

    def _scaled(self, gain: int) -> int:
        """`gain` in the units of the function, rounded down."""
        extra = gain - self._problem.earned
        return extra << self._shift if self._shift >= 0 else extra >> -self._shift

    def _solve_knapsack(self) -> None:
        """Bound the function within the room. Any price of money will do, and the best is that of the item cut in two.

        `_surplus` is each item's profit less the price of its cost. It and `_most` are multiplied by `_unit`.
        """
        problem = self._problem
        profits = self._function[self._useful]
        order = (profits / -self._costs).argsort()
        whole = self._costs[order].cumsum().searchsorted(1)
        price, unit = (int(profits[order[whole]]), self._exact_costs[order[whole]]) if whole < len(order) else (0, 1)
        self._surplus = [p * unit - price * c for p, c in zip(profits.tolist(), self._exact_costs, strict=True)]
        self._most = int(self._function[-1]) * unit + price * problem.room + sum([s for s in self._surplus if s > 0])
        self._unit = unit
        extra = (self._most << max(0, -self._shift)) // (unit << max(0, self._shift))
        self.bound = min(self.bound, problem.earned + extra - extra % problem.grain)

    def tighten(self, target: int, patient: bool) -> None:
        """Try to bring the bound below `target`. Unless `patient`, give up once that looks hopeless."""
        steps, averaged = (30, 8) if patient else (10, 3)  # the function is a running mean of about so many
        for step in range(steps):
            lowest = np.zeros(len(self._function), np.int64)
            for cuts in self._deadline.watch(self._cuts):
                cuts.add_lowest(self.point, lowest)
            self._function -= (self._function - lowest) // min(step + 1, averaged)
            self._solve_knapsack()
            if self.bound < target:
                return
            profits = lowest[self._useful]
            reached = lowest[-1] + profits @ self.point[self._useful]
            self._move(profits * (STRIDE / (1 + step * SLOWING)))
            if not patient and reached + CAUTION * (self._most / self._unit - reached) > self._scaled(target):
                return

    def settled(self, target: int) -> tuple[int, int]:
        """The items that every set that gains `target` must take, and those that it must drop."""
        slack = self._most - self._scaled(target) * self._unit
        take = drop = 0
        for i, surplus in zip(self._useful.tolist(), self._surplus, strict=True):
            if surplus > slack:
                take |= 1 << i
            elif -surplus > slack:
                drop |= 1 << i
        return take, drop

    def by_importance(self) -> list[int]:
        """The useful items, from the one whose fate matters most to the bound."""
        score = self._stakes * np.sqrt(self._function[self._useful] + 1.0) * (self.point[self._useful] + 1e-6)
        return list(self._useful[(-score).argsort()].tolist())
