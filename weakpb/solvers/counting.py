"""Count the subsets that fit a budget, without listing them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np

from ..support.deadline import Deadline
from .arrays import Array, exact_type
from .base import TooManyToCount

MAX_SUMS = 20_000_000
AT_ONCE = 100_000


def _sums(costs: Sequence[int], room: int, deadline: Deadline) -> tuple[Array, Array]:
    """The distinct subset sums up to `room`, ascending, and how many subsets give each."""
    sums = np.zeros(1, exact_type(2 * room))
    ways = np.ones(1, exact_type(2 ** len(costs)))
    for cost in deadline.watch(costs):
        fit = np.searchsorted(sums, room - cost, "right")
        sums = np.concatenate([sums, sums[:fit] + cost])
        ways = np.concatenate([ways, ways[:fit]])
        order = np.argsort(sums, kind="stable")
        deadline.tick()
        sums, ways = sums[order], ways[order]
        first = np.flatnonzero(np.concatenate([[True], sums[1:] != sums[:-1]]))
        sums, ways = sums[first], np.add.reduceat(ways, first)
        if len(sums) > MAX_SUMS:
            raise TooManyToCount
    return sums, ways


def count_fitting(costs: Sequence[int], rooms: Mapping[int, int], deadline: Deadline) -> int:
    """How many subsets of `costs` fit in each room, times that room's number, in all. It meets in the middle."""
    largest = max(rooms, default=0)
    costs = sorted((cost for cost in costs if cost <= largest), reverse=True)
    everything = sum(costs)
    tight = {room: times for room, times in rooms.items() if room < everything}
    count = (sum(rooms.values()) - sum(tight.values())) << len(costs)
    if not tight:
        return count
    left, left_ways = _sums(costs[::2], largest, deadline)
    right, right_ways = _sums(costs[1::2], largest, deadline)
    ways_below = np.concatenate([[0], right_ways.cumsum()])
    for room, start in deadline.watch(product(tight, range(0, len(left), AT_ONCE))):
        part = slice(start, start + AT_ONCE)
        partners = ways_below[right.searchsorted(room - left[part], "right")]
        count += tight[room] * int(left_ways[part].astype(exact_type(2 ** len(costs))) @ partners)
    return count
