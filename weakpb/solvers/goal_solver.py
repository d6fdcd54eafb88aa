"""Maximise the weight of the goals that are met, with ties.

One branch and bound proves the optimum and finds the winners. Every other item is then dropped, and the same search
tells which parts of the *core* that remains hold an optimal set. That is all it takes to list or count them.
"""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..support.deadline import Deadline
from .base import Solver, TooManyToCount, members, union
from .branching import Search
from .goals import Subproblem
from .leaves import Leaf, is_leaf

MAX_STATES = 100_000
"""Different problems held at once while counting."""

PATIENCE = 50
"""Steps of the main search before local search gets its first turn."""

INSIDE, OUTSIDE = 12, 25
"""How many items of the best set, and how many others, local search may change."""

NEARBY_STEPS = 30


class PartialSets(NamedTuple):
    """So many `ways` to decide some items all leave the same `problem`. The set `hint` may complete it."""

    problem: Subproblem
    ways: int
    hint: int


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
    for _ in range(int(NEARBY_STEPS * reach)):
        if local.open:
            local.step(deadline)
            search.offer(local.best, local.gain, local.winners)


class GoalSolver(Solver):
    def __init__(self, problem: Subproblem) -> None:
        self._core = problem
        self._search = Search(problem, problem.chosen, problem.earned, ties=True)
        self._report()

    def _report(self) -> None:
        self.best = self._search.best
        self.gain = self._search.gain
        self.bound = self._search.bound

    def _steps(self, deadline: Deadline) -> Iterator[None]:
        """Run the search to its end, in turns with local search, and pause after each step."""
        search = self._search
        rng = random.Random(0)
        patience = wait = PATIENCE
        while search.open:
            search.step(deadline)
            wait -= 1
            if wait <= 0 and search.open:
                known = search.gain, search.winners
                is_stuck = patience > 2 * PATIENCE
                search_nearby(self._core, search, rng, rng.uniform(1, 3) if is_stuck else 1, deadline)
                # Local search goes on while it finds something, and otherwise gets ever rarer turns.
                patience = 0 if (search.gain, search.winners) != known else min(patience + 12, 12 * PATIENCE)
                wait = patience
            yield

    def optimise(self, deadline: Deadline) -> None:
        try:
            if not is_leaf(self._core):
                popular = most_wanted(self._core, deadline)
                self._search.offer(popular, self._core.gain(popular, deadline))
            for _ in self._steps(deadline):
                self._report()
                if self.gain == self._core.ceiling:  # every goal is met, so the winners can wait until they are wanted
                    break
        finally:
            self._report()
        if not self._search.open:
            self._core = self._core.decide(0, self._core.free & ~self._search.winners, deadline)
        self.best = next(self.sets(deadline))

    def deciding(self, item: int, taken: bool, deadline: Deadline) -> GoalSolver:
        """It starts from the whole problem, so it must be asked before `optimise` narrows that."""
        take, drop = (1 << item, 0) if taken else (0, 1 << item)
        return GoalSolver(self._core.decide(take, drop, deadline))

    def winners(self, deadline: Deadline) -> int:
        for _ in self._steps(deadline):
            pass
        return self._search.winners

    def _optimum_in(self, problem: Subproblem, hint: int, deadline: Deadline) -> int | None:
        """A set that completes `problem` to an optimal one, if there is any. The set `hint` is tried first."""
        if problem.ceiling < self.gain:
            return None
        if problem.cost(hint & problem.free) <= problem.room and problem.gain(hint, deadline) == self.gain:
            return hint
        search = Search(problem, hint, self.gain - problem.grain, ties=False, nearby=True)
        while search.open and search.gain < self.gain:
            search.step(deadline)
        return search.best if search.gain == self.gain else None

    def sets(self, deadline: Deadline) -> Iterator[int]:
        stack = [(self._core, 0, 0, self.best)]
        while stack:
            parent, take, drop, hint = stack.pop()
            problem = parent.decide(take, drop, deadline)
            if (found := self._optimum_in(problem, hint, deadline)) is None:
                continue
            if is_leaf(problem):
                yield from Leaf(problem).sets()
                continue
            item = problem.free & -problem.free
            stack += [(problem, 0, item, found), (problem, item, 0, found)]

    def count(self, deadline: Deadline) -> int:
        """Decide the useful items in a fixed order, and merge the partial sets that leave the same problem.

        The dearest items come first. Once they are decided, most goals are met or out of reach, and the cheap items
        are idle, so that their many combinations are counted at once.
        """
        dearest_first = np.argsort(-self._core.costs, kind="stable")
        turn_of = np.argsort(dearest_first)
        last_turn = len(dearest_first)
        waiting: dict[int, dict[Any, PartialSets]] = defaultdict(dict)

        def add(problem: Subproblem, ways: int, hint: int) -> None:
            if problem.ceiling < self.gain:
                return
            states = waiting[last_turn if is_leaf(problem) else int(turn_of[problem.useful].min())]
            key = problem.key()
            earlier_ways = states[key].ways if key in states else 0
            states[key] = PartialSets(problem, earlier_ways + ways, hint)
            if len(states) > MAX_STATES:
                raise TooManyToCount

        add(self._core, 1, self.best)
        count = 0
        while waiting:
            turn = min(waiting)
            for problem, ways, hint in deadline.watch(waiting.pop(turn).values()):
                if turn == last_turn:
                    leaf = Leaf(problem)
                    count += ways * leaf.count(deadline) if leaf.gain == self.gain else 0
                elif (found := self._optimum_in(problem, hint, deadline)) is not None:
                    item = 1 << int(dearest_first[turn])
                    add(problem.decide(item, 0, deadline), ways, found)
                    add(problem.decide(0, item, deadline), ways, found)
        return count
