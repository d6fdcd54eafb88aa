"""Improve a set by searching a small random neighbourhood of it, again and again."""

from __future__ import annotations

import random

import numpy as np

from ..support.deadline import Deadline
from .base import members, union
from .branching import Search
from .goals import Subproblem

INSIDE, OUTSIDE = 12, 25
"""How many items of the best set, and how many others, may change."""

MOST_STEPS = 30


def most_wanted(problem: Subproblem, deadline: Deadline) -> int:
    """A first set, in case time runs out before the first bound: the items with the most weight behind them."""
    support = np.zeros(len(problem.costs))
    for batch in deadline.watch(problem.batches):
        shares = (batch.weight / problem.ceiling).astype(float) / batch.size
        support += np.bincount(batch.item, batch.spread(shares), len(support))
    return problem.rounded(support)


def search_nearby(problem: Subproblem, search: Search, rng: random.Random, reach: float, deadline: Deadline) -> None:
    """Offer `search` what a short search finds when only a few items of its best set may change.

    `reach` multiplies their number, and the length of that search.
    """
    inside = members(problem.free & search.best)
    outside = [i for i in problem.useful.tolist() if not search.best >> i & 1]
    loose = rng.sample(inside, min(len(inside), int(INSIDE * reach)))
    loose += rng.sample(outside, min(len(outside), int(OUTSIDE * reach)))
    fixed = problem.free & ~union(1 << i for i in loose)
    nearby = problem.decide(fixed & search.best, fixed & ~search.best, deadline)
    local = Search(nearby, search.best, search.gain, ties=True, nearby=True)
    local.winners = search.winners
    for _ in range(int(MOST_STEPS * reach)):
        if local.open:
            local.step(deadline)
            search.offer(local.best, local.gain, local.winners)
