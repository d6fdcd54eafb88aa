"""A linear function that is at least the gain of every set, and the items that it settles.

Floats only choose how much of each goal's weight rests on each of its cuts. Any choice gives a valid function, and the
function and all that follows from it are computed in exact integers.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .base import Clock, first_fit, members
from .goals import Cut, Problem, cuts
from .knapsack import Fractional

STEPS = 300


@dataclass(frozen=True)
class Relaxed:
    bound: int
    rounded: int
    """A feasible set near the fractional optimum."""
    with_item: dict[int, int]
    without_item: dict[int, int]


def _project(point: NDArray[Any], slope: NDArray[Any], costs: NDArray[Any]) -> NDArray[Any]:
    """The first point down `slope` that lies in the unit box and costs at most 1."""
    knots = np.sort(np.maximum(np.concatenate([[0], point / slope, (point - 1) / slope]), 0))
    spent = (np.clip(point - knots[:, None] * slope, 0, 1) * costs).sum(axis=1)
    return np.asarray(np.clip(point - np.interp(-1, -spent, knots) * slope, 0, 1))


def _multipliers(problem: Problem, rows: list[tuple[int, Cut]], clock: Clock) -> tuple[NDArray[Any], NDArray[Any]]:
    """Climb a smoothed fractional gain. Return each cut's share of its goal, and the point reached."""
    size = len(problem.costs)
    goal = np.array([g for g, _ in rows])
    row = np.repeat(np.arange(len(rows)), [len(cut[0]) for _, cut in rows])
    item = np.array([i for _, cut in rows for i in cut[0]])
    part = np.array([a / cut[2] for _, cut in rows for a in cut[1]])
    weighted = np.array([weight for _, weight in problem.goals], float)[goal][row] * part
    starts = np.flatnonzero(np.concatenate([[True], goal[1:] != goal[:-1]]))
    costs = np.array([min(cost, problem.room) / problem.room for cost in problem.costs])
    curvature = np.bincount(item, weighted, size) + 1e-9 * weighted.max()
    point = ahead = np.zeros(size)
    average = np.zeros(len(rows))
    for step in range(STEPS):
        clock.tick()
        softness = 0.2 * 0.05 ** (step / STEPS)
        level = np.bincount(row, part * ahead[item], len(rows))
        lowest = np.minimum(np.minimum.reduceat(level, starts), 1)
        pull = np.exp(np.maximum((lowest[goal] - level) / softness, -50))
        share = pull / (np.add.reduceat(pull, starts) + np.exp((lowest - 1) / softness))[goal]
        average += (share - average) / 10
        climb = softness * np.bincount(item, weighted * share[row], size) / curvature
        before, point = point, _project(ahead + climb, costs / curvature, costs)
        ahead = point + 0.9 * (point - before)
    return average, point


def relax(problem: Problem, clock: Clock) -> Relaxed:
    costs = problem.costs
    rows = [(g, cut) for g, (goal, _) in enumerate(problem.goals) for cut in cuts(goal, costs)]
    shares, point = _multipliers(problem, rows, clock)
    unit = max(cut[2] for _, cut in rows) << 20
    unplaced = [weight * unit for _, weight in problem.goals]
    profits = [0] * len(costs)
    for (g, (ids, coefficients, threshold)), share in zip(rows, (shares * 2**20).astype(int).tolist(), strict=True):
        times = min(problem.goals[g][1] * unit * max(share, 0) >> 20, unplaced[g]) // threshold
        unplaced[g] -= times * threshold
        for i, coefficient in zip(ids, coefficients, strict=True):
            profits[i] += times * coefficient
    constant = problem.earned * unit + sum(unplaced)
    order = sorted(members(problem.free), key=lambda i: Fraction(-profits[i], costs[i]))
    with_item, without_item = {}, {}
    for i in order:
        others = Fractional([j for j in order if j != i], costs, profits)
        with_item[i] = (constant + profits[i] + others.at(problem.room - costs[i])) // unit
        without_item[i] = (constant + others.at(problem.room)) // unit
    likely = sorted((i for i in order if point[i] > 0.01), key=lambda i: -point[i])
    rounded = first_fit(likely, costs, problem.room)
    return Relaxed(min(max(with_item[i], without_item[i]) for i in order), rounded, with_item, without_item)
