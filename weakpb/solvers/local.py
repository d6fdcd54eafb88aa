"""Local search for a good starting set. It steers by floats, but money is added in exact integers."""

from __future__ import annotations

import random
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .base import Clock, members
from .goals import Problem

EFFORT = 10_000_000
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

    def promise(self) -> NDArray[Any]:
        """What each item would earn per unit of cost, with a little credit for bringing goals nearer."""
        open_entries = np.flatnonzero((self.load < 1)[self.goal])
        goal = self.goal[open_entries]
        after = self.load[goal] + self.share[open_entries]
        earned = self.weights[goal] * np.where(after >= 1, 1, after / 20)
        return np.asarray(np.bincount(self.item[open_entries], earned, len(self.costs)) / self.costs)

    def loss(self, i: int) -> float:
        """What dropping item i would lose per unit of cost."""
        goal = self.goal[self.entries[i]]
        load = self.load[goal]
        return float(self.weights[goal][(load >= 1) & (load - self.share[self.entries[i]] < 1)].sum() / self.costs[i])

    def refill(self, barred: set[int]) -> None:
        costs = self.problem.costs
        while fits := [i for i in self.useful if costs[i] <= self.room and i not in self.chosen and i not in barred]:
            self.toggle(fits[int(np.argmax(self.promise()[fits]))])

    def shake(self, rng: random.Random) -> None:
        """Force in a promising item, push out weak ones until the set fits, and refill."""
        promise, barred = self.promise(), set[int]()
        outside = sorted((i for i in self.useful if i not in self.chosen), key=lambda i: -promise[i])
        if not outside:
            return
        noise = rng.choice([0.1, 0.5, 2])
        newcomer = outside[int(len(outside) * rng.random() ** 3)]
        self.toggle(newcomer)
        leaving = sorted(sorted(self.chosen - {newcomer}), key=lambda i: -self.loss(i) * (1 + noise * rng.random()))
        while self.room < 0:
            barred.add(leaving[-1])
            self.toggle(leaving.pop())
        self.refill(barred if rng.random() < 0.3 else set())


def improve(problem: Problem, start: int, clock: Clock) -> Iterator[int]:
    """Ever better feasible sets, from a walk that accepts small losses."""
    state, rng = _State(problem), random.Random(0)
    for i in members(start & problem.useful):
        state.toggle(i)
    state.refill(set())
    best, kept = -1.0, set(state.chosen)
    for _ in range(1 + min(EFFORT // (len(state.item) + 8000), len(state.useful) ** 2 // 6)):
        value = state.value()
        if value > best:
            best = value
            yield problem.chosen | sum(1 << i for i in state.chosen)
        if value >= best * (1 - 0.004 * rng.random()):
            kept = set(state.chosen)
        clock.tick()
        for i in sorted(kept ^ state.chosen):
            state.toggle(i)
        state.shake(rng)
