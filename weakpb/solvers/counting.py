"""Count the subsets that fit a budget, without listing them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import WeakPBError

MAX_SUMS = 20_000_000


def too_many() -> WeakPBError:
    return WeakPBError(
        "the optimal sets are too many and too varied to count in memory; winners and sets() are still available"
    )


def exact_type(largest: int) -> Any:
    """The fastest array type that holds integers up to `largest` exactly."""
    return np.int64 if largest < 2**62 else object


def _sums(costs: Sequence[int], room: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """The distinct subset sums up to `room`, ascending, and how many subsets give each."""
    sums, ways = np.zeros(1, exact_type(2 * room)), np.ones(1, exact_type(2 ** len(costs)))
    for cost in costs:
        fit = np.searchsorted(sums, room - cost, "right")
        sums, ways = np.concatenate([sums, sums[:fit] + cost]), np.concatenate([ways, ways[:fit]])
        order = np.argsort(sums, kind="stable")
        sums, ways = sums[order], ways[order]
        first = np.flatnonzero(np.concatenate([[True], sums[1:] != sums[:-1]]))
        sums, ways = sums[first], np.add.reduceat(ways, first)
        if len(sums) > MAX_SUMS:
            raise too_many()
    return sums, ways


def count_fitting(costs: Sequence[int], room: int) -> int:
    """How many subsets of `costs` sum to at most `room`, by meeting in the middle."""
    costs = sorted((cost for cost in costs if cost <= room), reverse=True)
    if sum(costs) <= room:
        return 1 << len(costs)
    (left, left_ways), (right, right_ways) = _sums(costs[::2], room), _sums(costs[1::2], room)
    partners = np.cumsum(right_ways)[np.searchsorted(right, room - left, "right") - 1]
    return sum(int(a) * int(b) for a, b in zip(left_ways, partners, strict=True))
