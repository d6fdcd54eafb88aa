"""Maximise the weight of the goals that are met, with ties.

One branch and bound proves the optimum and finds the winners. Every other item is then dropped, and the same search
tells which parts of the *core* that remains hold an optimal set. That is all it takes to list or count them.
"""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ..support.deadline import Deadline
from .base import Solver
from .branching import Search
from .counting import too_many
from .goals import Subproblem
from .leaves import Leaf, is_leaf
from .local import most_wanted, search_nearby

MAX_STATES = 100_000
"""Different problems held at once while counting."""

PATIENCE = 50
"""Steps of the main search before local search gets its first turn."""


class GoalSolver(Solver):
    def __init__(self, problem: Subproblem) -> None:
        self._core, self._search = problem, Search(problem, problem.chosen, problem.earned, ties=True)
        self._report()

    def _report(self) -> None:
        self.best, self.gain, self.bound = self._search.best, self._search.gain, self._search.bound

    def _steps(self, deadline: Deadline) -> Iterator[None]:
        """Run the search to its end, in turns with local search, and pause after each step."""
        search, rng = self._search, random.Random(0)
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
        """Decide the useful items in rising order, and merge the partial sets that leave the same problem."""
        waiting: dict[int, dict[Any, tuple[Subproblem, int, int]]] = defaultdict(dict)

        def add(problem: Subproblem, ways: int, hint: int) -> None:
            if problem.ceiling >= self.gain:
                next_item = len(problem.costs) if is_leaf(problem) else int(problem.useful[0])
                states, key = waiting[next_item], problem.key()
                states[key] = problem, ways + (states[key][1] if key in states else 0), hint
                if len(states) > MAX_STATES:
                    raise too_many()

        add(self._core, 1, self.best)
        count = 0
        while waiting:
            item = min(waiting)
            for problem, ways, hint in deadline.watch(waiting.pop(item).values()):
                if is_leaf(problem):
                    leaf = Leaf(problem)
                    count += ways * leaf.count(deadline) if leaf.gain == self.gain else 0
                elif (found := self._optimum_in(problem, hint, deadline)) is not None:
                    add(problem.decide(1 << item, 0, deadline), ways, found)
                    add(problem.decide(0, 1 << item, deadline), ways, found)
        return count
