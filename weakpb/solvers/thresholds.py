"""Maximise the weight of the goals that are met, with ties.

Local search finds a good set. A linear bound then settles the items on which every set that good must agree. CP-SAT
decides the core that remains. No step discards a tie, so the core also answers all questions about optimal sets.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from . import cpsat
from .base import Clock, Solver, filled, members, total
from .counting import count_fitting, too_many
from .goals import Problem, union
from .local import improve
from .relaxation import relax

BY_HAND = 10
"""Up to this many useful items, a plain branch and bound beats starting CP-SAT."""

MAX_STATES = 200_000


def _branch(problem: Problem, target: int, one_of: int, clock: Clock) -> Iterator[int]:
    """Ever better sets that gain at least `target` and, unless `one_of` is empty, hold one of its items."""
    stack = [problem]
    while stack:
        clock.tick()
        node = stack.pop()
        owing = bool(one_of and not node.chosen & one_of)
        if node.ceiling < target or (owing and not node.free & one_of):
            continue
        if node.goals:
            item = node.useful & -node.useful
            stack += [node.decide(drop=item), node.decide(take=item)]
        else:
            yield filled(node.chosen, node.free & one_of, node.costs, node.room + total(node.costs, node.chosen))
            target = node.earned + 1


class Thresholds(Solver):
    """`goals` maps a set of items to the weight earned when the chosen ones among them cost at least `need`."""

    def __init__(self, costs: Sequence[int], budget: int, goals: Mapping[int, int], need: int) -> None:
        self._costs, self._budget = tuple(costs), budget
        stated = tuple(((items, need), weight) for items, weight in goals.items())
        self._core = Problem(self._costs, budget, (1 << len(costs)) - 1, stated).decide()
        self.bound, self._only_winners = self._core.ceiling, False

    def _offer(self, chosen: int) -> None:
        if total(self._costs, chosen) > self._budget:
            raise RuntimeError("a solver returned a set that is over the budget")
        if (gain := self._core.gain(chosen)) >= self.gain:
            self.best, self.gain = chosen, gain

    def _cap(self, bound: int) -> None:
        self.bound = max(self.gain, min(self.bound, bound))

    def _improve(self, start: int, clock: Clock) -> None:
        for chosen in improve(self._core, start, clock):
            self._offer(chosen)
            if self.gain == self.bound:
                return

    def _shrink(self, clock: Clock) -> None:
        """Alternate bounds and local search for as long as that settles a good part of the items."""
        self._offer(next(improve(self._core, 0, clock)))
        while self.gain < self.bound and self._core.useful.bit_count() > BY_HAND:
            before, relaxed = self._core, relax(self._core, clock)
            self._cap(relaxed.bound)
            self._improve(relaxed.rounded, clock)
            take = sum(1 << i for i, bound in relaxed.without_item.items() if bound < self.gain)
            drop = sum(1 << i for i, bound in relaxed.with_item.items() if bound < self.gain)
            self._core = before.decide(take, drop)
            if self._core.useful.bit_count() > 0.9 * before.useful.bit_count():
                return

    def _search(self, problem: Problem, one_of: int, clock: Clock, on_set: Callable[[int], None]) -> None:
        """Report sets at least as good as the best so far; the last one is the best that `problem` has."""
        if problem.ceiling < self.gain:
            return
        if problem.useful.bit_count() > BY_HAND and cpsat.within_range(problem):
            cpsat.search(problem, self.gain, one_of, clock, on_set, self._cap if self.gain < self.bound else None)
            return
        for chosen in _branch(problem, self.gain, one_of, clock):
            on_set(chosen)
            if self.gain == self.bound:
                return

    def _optimum_of(self, problem: Problem, clock: Clock, hint: int, one_of: int = 0) -> int | None:
        """An optimal set that completes `problem`, if there is one. The set `hint` is tried first."""
        guess = problem.chosen | filled(0, hint & problem.free, self._costs, problem.room)
        if not one_of and problem.gain(guess) == self.gain:
            return guess
        found: list[int] = []
        self._search(problem, one_of, clock, found.append)
        if found and (problem.gain(found[-1]) != self.gain or total(self._costs, found[-1]) > self._budget):
            raise RuntimeError("a solver's tied set failed its exact check")
        return found[-1] if found else None

    def optimise(self, clock: Clock) -> None:
        if self._core.goals:
            self._shrink(clock)
        first = filled(self.best | self._core.chosen, self._core.free, self._costs, self._budget)
        self._offer(first)
        if self.gain < self.bound:
            # No subset of `first` beats it, so one search among the other sets proves the optimum and finds any tie.
            rivals = self._core.free & ~first
            if rivals:
                self._search(self._core, rivals, clock, self._offer)
            self.bound = self.gain
            if self.best == first:
                self._core = self._core.decide(drop=rivals)
        self._keep_winners(clock)
        self.best = next(self._walk(clock))

    def _companions(self, chosen: int) -> int:
        """Items that are in an optimal set because they fit beside the essential part of the optimal set `chosen`."""
        core, essential = self._core, chosen
        for i in sorted(members(chosen & core.free), key=lambda i: -self._costs[i]):
            if core.gain(essential ^ 1 << i) == self.gain:
                essential ^= 1 << i
        room = self._budget - total(self._costs, essential)
        return chosen | union(1 << i for i in members(core.free) if self._costs[i] <= room)

    def _keep_winners(self, clock: Clock) -> None:
        """Drop from the core each item that is in no optimal set. Each search finds at least one new winner."""
        found: int | None = self.best
        unseen = self._core.free & ~self.best
        while found is not None and unseen and (unseen := unseen & ~self._companions(found)):
            found = self._optimum_of(self._core, clock, 0, unseen)
        self._core = self._core.decide(drop=unseen)
        self._only_winners = True

    def winners(self) -> int:
        if not self._only_winners:
            self._keep_winners(Clock())
        return self._core.chosen | self._core.free

    def _walk(self, clock: Clock) -> Iterator[int]:
        stack = [(self._core, self.best)]
        while stack:
            clock.tick()
            node, hint = stack.pop()
            if (found := self._optimum_of(node, clock, hint)) is None:
                continue
            if not node.free:
                yield node.chosen
                continue
            item = node.free & -node.free
            stack += [(node.decide(drop=item), found), (node.decide(take=item), found)]

    def sets(self) -> Iterator[int]:
        return self._walk(Clock())

    def count(self) -> int:
        """Decide one item at a time, merging partial sets that leave the same problem."""
        count, clock = 0, Clock()
        states = Counter({self._core: 1})
        hints = {self._core: self.best}
        while states:
            following, next_hints = Counter[Problem](), {}
            for node, ways in states.items():
                if (found := self._optimum_of(node, clock, hints[node])) is None:
                    continue
                if node.earned == self.gain:
                    count += ways * count_fitting([self._costs[i] for i in members(node.free)], node.room)
                    continue
                item = node.useful & -node.useful
                for child in node.decide(take=item), node.decide(drop=item):
                    child = replace(child, chosen=0)
                    following[child] += ways
                    next_hints[child] = found
            if len(following) > MAX_STATES:
                raise too_many()
            states, hints = following, next_hints
        return count
