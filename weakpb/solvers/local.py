"""Local search for a good starting set. It steers by floats, but money is added in exact integers."""

from __future__ import annotations

import random
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .base import Clock, members
from .goals import Problem

EFFORT = 6_000_000
"""Rounds times the size of the problem."""


class _State:
    """A set, with the share of each goal's need that it supplies."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.chosen, self.room = problem, set[int](), problem.room
        ids = [members(items) for (items, _), _ in problem.goals]
        self.item = np.array([i for group in ids for i in group], np.intp)
        self.goal = np.repeat(np.arange(len(ids)), [len(group) for group in ids])
        self.costs = np.array(problem.costs, float)
        needs = np.array([need for (_, need), _ in problem.goals], float)
        self.share = np.minimum(self.costs[self.item] / needs[self.goal], 1) * (1 + 1e-12)
        self.weights = np.array([weight for _, weight in problem.goals], float)
        self.load = np.zeros(len(ids))
        self.useful = members(problem.useful)
        self.entries = {i: np.flatnonzero(self.item == i) for i in self.useful}

    def toggle(self, i: int) -> None:
        sign = -1 if i in self.chosen else 1
        self.chosen ^= {i}
        self.room -= sign * self.problem.costs[i]
        self.load[self.goal[self.entries[i]]] += sign * self.share[self.entries[i]]

    def value(self) -> float:
        return float(self.weights[self.load >= 1].sum())

    def _promise(self) -> NDArray[Any]:
        """What each item would earn now, with a little credit for bringing goals nearer."""
        after = self.load[self.goal] + self.share
        open_weight = np.where(self.load < 1, self.weights, 0)[self.goal]
        return np.bincount(self.item, open_weight * np.where(after >= 1, 1, after / 20), len(self.costs))

    def refill(self, barred: set[int]) -> None:
        costs = self.problem.costs
        while fits := [i for i in self.useful if costs[i] <= self.room and i not in self.chosen and i not in barred]:
            self.toggle(fits[int(np.argmax((self._promise() / self.costs)[fits]))])


def improve(problem: Problem, start: int, clock: Clock) -> Iterator[int]:
    """Ever better feasible sets: force one item in, push random others out, refill greedily, and keep what helps."""
    state, rng = _State(problem), random.Random(0)
    for i in members(start & problem.useful):
        state.toggle(i)
    state.refill(set())
    best = -1.0
    kept = set(state.chosen)
    for _ in range(1 + min(EFFORT // (len(state.item) + 2000), len(state.useful) ** 2 // 4)):
        if state.value() >= best:
            if state.value() > best:
                yield problem.chosen | sum(1 << i for i in state.chosen)
            best, kept = state.value(), set(state.chosen)
        clock.tick()
        for i in sorted(kept ^ state.chosen):
            state.toggle(i)
        if not (outside := [i for i in state.useful if i not in kept]):
            return
        newcomer, leaving = rng.choice(outside), rng.sample(sorted(kept), len(kept))
        barred = set[int]()
        while problem.costs[newcomer] > state.room:
            barred.add(leaving[-1])
            state.toggle(leaving.pop())
        state.toggle(newcomer)
        state.refill(barred if rng.random() < 0.5 else set())
