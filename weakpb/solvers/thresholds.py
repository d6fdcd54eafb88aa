"""Maximise the weight of the goals that are met, with ties.

Local search finds a good set. A linear bound then settles the items on which every set that good must agree. CP-SAT
decides the core that remains. No step discards a tie, so the core also answers all questions about optimal sets.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace

from . import cpsat
from .base import Clock, FastSolver, Solver, filled, members, total, union
from .counting import count_fitting, too_many
from .goals import Problem, Wanted
from .local import improve
from .relaxation import relax

BY_HAND = 10
"""Up to this many useful items, a plain branch and bound beats starting CP-SAT."""

MAX_STATES = 200_000


def _branch(problem: Problem, wanted: Wanted, clock: Clock) -> Iterator[int]:
    """Ever better wanted sets. It takes `one_of` or `not_all`, but not both."""
    stack, target, one_of = [problem], wanted.target, wanted.one_of
    while stack:
        clock.tick()
        node = stack.pop()
        owing = bool(one_of and not node.chosen & one_of)
        has_all = wanted.not_all and node.chosen & wanted.not_all == wanted.not_all
        if node.ceiling < target or has_all or (owing and not node.free & one_of):
            continue
        if node.goals:
            item = node.useful & -node.useful
            stack += [node.decide(drop=item), node.decide(take=item)]
        else:
            yield filled(node.chosen, node.free & one_of, node.costs, node.room + total(node.costs, node.chosen))
            target = node.earned + 1


class Thresholds(FastSolver):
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

    def _search(
        self, problem: Problem, wanted: Wanted, clock: Clock, on_bound: Callable[[int], None] | None = None
    ) -> int | None:
        """A wanted set, if there is one. While the gap is open it is the best one, and better sets are kept."""
        found: list[int] = []

        def on_set(chosen: int) -> None:
            if problem.gain(chosen) < wanted.target or total(self._costs, chosen) > self._budget:
                raise RuntimeError("a solver's set failed its exact check")
            found.append(chosen)
            if self.gain < self.bound:
                self._offer(chosen)

        if problem.ceiling < wanted.target:
            return None
        if problem.useful.bit_count() > BY_HAND and cpsat.within_range(problem):
            cpsat.search(problem, wanted, clock, on_set, on_bound if self.gain < self.bound else None)
        else:
            for chosen in _branch(problem, wanted, clock):
                on_set(chosen)
                if self.gain == self.bound:
                    break
        return found[-1] if found else None

    def _optimum_of(self, problem: Problem, clock: Clock, hint: int) -> int | None:
        """An optimal set that completes `problem`, if there is one. The set `hint` is tried first."""
        guess = problem.chosen | filled(0, hint & problem.free, self._costs, problem.room)
        return guess if problem.gain(guess) == self.gain else self._search(problem, Wanted(self.gain), clock)

    def _essential(self, chosen: int) -> int:
        """The free items of `chosen`, less those that it can do without. It must be as good as the best set."""
        chosen &= self._core.free
        for i in sorted(members(chosen), key=lambda i: -self._costs[i]):
            if self._core.gain(chosen ^ 1 << i) == self.gain:
                chosen ^= 1 << i
        return chosen

    def _prove(self, clock: Clock) -> None:
        """Search the sets that extend the best one, then all the others. Usually none of the others even ties."""
        while True:
            gain, essential = self.gain, self._essential(self.best)
            around = self._core.decide(take=essential)
            if gain < self.bound and self._search(around, Wanted(gain + 1), clock, lambda bound: None) is not None:
                continue
            rival = self._search(self._core, Wanted(gain, not_all=essential), clock, self._cap) if essential else None
            self.bound = self.gain
            if rival is None:
                self._core = around
            if self.gain == gain:
                return

    def optimise(self, clock: Clock) -> None:
        self._offer(self._core.chosen)
        if self._core.goals:
            self._shrink(clock)
        self._prove(clock)
        self._keep_winners(clock)
        self.best = next(self._walk(clock))

    def deciding(self, item: int, taken: bool) -> Solver:
        """It starts from the core, so it must be asked before `optimise` narrows that."""
        rest = copy(self)
        rest._core = self._core.decide(take=1 << item) if taken else self._core.decide(drop=1 << item)
        rest.bound = rest._core.ceiling
        return rest

    def _companions(self, chosen: int) -> int:
        """Items that are in an optimal set because they fit beside the essential part of the optimal set `chosen`."""
        room = self._core.room - total(self._costs, self._essential(chosen))
        return chosen | union(1 << i for i in members(self._core.free) if self._costs[i] <= room)

    def _keep_winners(self, clock: Clock) -> None:
        """Drop from the core each item that is in no optimal set. Each search finds at least one new winner."""
        found: int | None = self.best
        unseen = self._core.free & ~self.best
        while found is not None and unseen and (unseen := unseen & ~self._companions(found)):
            found = self._search(self._core, Wanted(self.gain, one_of=unseen), clock)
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
