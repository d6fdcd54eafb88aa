"""Branch and bound. This one search proves the optimum, finds the winners and answers every question about ties."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..support.deadline import Deadline
from .arrays import Array, as_rows
from .base import members
from .goals import Subproblem
from .leaves import Leaf, is_leaf
from .relaxation import Relaxation

LIKELY = 0.3
"""The branch that takes an item comes first if the fractional set holds more of it than this."""


class Branch(NamedTuple):
    """The sets of `parent` that take and drop some items. None gains more than `bound`."""

    parent: Subproblem
    take: int
    drop: int
    bound: int
    point: Array


class Search:
    """A depth-first search for sets that gain more than `gain`. If `nearby`, it starts by looking around `best`.

    With `ties`, it also looks for sets that gain as much as `best` and hold an item that is not yet among `winners`.
    Once no branch is `open`, no set gains more than `gain`. If the deadline stops a step, the search can go on later.
    """

    def __init__(self, problem: Subproblem, best: int, gain: int, ties: bool, nearby: bool = False) -> None:
        self.best = best
        self.gain = gain
        self.winners = best
        self._ties = ties
        self._grain = problem.grain
        size = len(problem.costs)
        point = 0.25 + 0.5 * as_rows([best], size)[0] if nearby else np.zeros(size)
        self.open = [Branch(problem, 0, 0, problem.ceiling, point)]

    @property
    def bound(self) -> int:
        """A branch's bound is at most that of the older ones."""
        return max(self.gain, self.open[0].bound) if self.open else self.gain

    def offer(self, chosen: int, gain: int, beside: int = 0) -> None:
        """Take note of a feasible set. The items `beside` are in other sets with the same gain."""
        if gain > self.gain:
            self.gain = gain
            self.winners = 0
        if gain == self.gain:
            self.best = chosen
            self.winners = self.winners | chosen | beside

    def step(self, deadline: Deadline) -> None:
        deadline.tick()
        self.open[-1:] = self._explore(self.open[-1], deadline)

    def _target(self, possible: int) -> int:
        """The least gain that is news from a set of the items `possible`."""
        return self.gain if self._ties and possible & ~self.winners else self.gain + self._grain

    def _explore(self, branch: Branch, deadline: Deadline) -> list[Branch]:
        """The parts of `branch` that still need a search, with the most promising last."""
        parent, take, drop, bound, point = branch
        if bound < self._target(parent.chosen | parent.free & ~drop) or parent.cost(take) > parent.room:
            return []
        problem = parent.decide(take, drop, deadline) if take or drop else parent
        target = self._target(problem.chosen | problem.free)
        if problem.ceiling < target:
            return []
        if is_leaf(problem):
            leaf = Leaf(problem)
            if leaf.gain >= self.gain:
                self.offer(leaf.best, leaf.gain, leaf.winners())
            return []
        relaxed = Relaxation(problem, point, deadline)
        from_nothing = not point.any()
        relaxed.tighten(target, patient=from_nothing and self.gain < bound)
        if relaxed.bound < target:
            return []
        if from_nothing or self.gain == bound:
            rounded = problem.rounded(relaxed.point)
            self.offer(rounded, problem.gain(rounded, deadline))
        return self._split(Branch(problem, *relaxed.settled(target), min(bound, relaxed.bound), relaxed.point), relaxed)

    def _split(self, branch: Branch, relaxed: Relaxation) -> list[Branch]:
        undecided = branch.parent.free & ~branch.take & ~branch.drop
        unseen = (branch.parent.chosen | branch.take | undecided) & ~self.winners
        can_only_tie = self._ties and branch.bound == self.gain
        needs_new_winner = can_only_tie and unseen and not unseen & ~undecided
        if needs_new_winner:
            item = members(unseen)[0]
            likely = True
        elif items := [i for i in relaxed.by_importance() if undecided >> i & 1]:
            item = items[0]
            likely = branch.point[items[0]] > LIKELY
        else:
            return [branch]
        taking = branch._replace(take=branch.take | 1 << item)
        dropping = branch._replace(drop=branch.drop | 1 << item)
        return [dropping, taking] if likely else [taking, dropping]
