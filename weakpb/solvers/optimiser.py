"""From an objective over project ids to the search that suits it, and back."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..election.instance import Instance
from ..support.deadline import Deadline
from ..support.errors import WeakPBError
from .base import Number, Solver, first_fit, members, union
from .exhaustive import MOST_SETS, Exhaustive, too_many_sets
from .objectives import Additive, BlackBox, Goals, Objective

SMALL = 6
"""Up to this many projects, trying every set is the fastest way."""

QUICK = 2**13
"""Up to this many sets times ballots, trying every set takes less time than loading NumPy."""


def _is_tiny(election: Instance) -> bool:
    return len(election.costs) <= SMALL or len(election.rankings) << len(election.costs) <= QUICK


class Numbering:
    """Projects as the numbered items of a solver. Unranked projects come last, so that they never sway a tie."""

    def __init__(self, election: Instance) -> None:
        self.ids = sorted(election.projects, key=lambda a: a not in election.ranked)
        self.item = {a: i for i, a in enumerate(self.ids)}
        self.costs = [election.costs[a] for a in self.ids]

    def mask(self, projects: Iterable[str]) -> int:
        return sum([1 << self.item[a] for a in projects])

    def projects(self, mask: int) -> frozenset[str]:
        return frozenset([self.ids[i] for i in members(mask)])


class Optima:
    """The optimal sets by project id, once the optimum is proved. It can be pickled.

    A clock may have stopped the work after the proof. `solver` is then not `finished`, or even just a way to make it.
    """

    def __init__(self, numbering: Numbering, solver: Solver | Callable[[Deadline], Solver], finished: bool) -> None:
        self._numbering, self._solver, self._is_finished = numbering, solver, finished
        self._winners: frozenset[str] | None = None

    def _made(self, clock: Deadline) -> Solver:
        if not isinstance(self._solver, Solver):
            self._solver = self._solver(clock)
        return self._solver

    def _finished(self, clock: Deadline) -> Solver:
        solver = self._made(clock)
        if not self._is_finished:
            solver.optimise(clock)
            self._is_finished = True
        return solver

    def __getstate__(self) -> dict[str, object]:
        self._made(Deadline())
        return vars(self)

    def sets(self, clock: Deadline) -> Iterator[frozenset[str]]:
        return map(self._numbering.projects, clock.watch(self._finished(clock).sets(clock)))

    def winners(self, clock: Deadline) -> frozenset[str]:
        if self._winners is None:
            self._winners = self._numbering.projects(self._finished(clock).winners(clock))
        return self._winners

    def count(self, clock: Deadline) -> int:
        return self._finished(clock).count(clock)


def _merged_goals(objective: Goals, numbering: Numbering, clock: Deadline) -> Mapping[int, int]:
    masks: dict[frozenset[str], int] = {}
    goals: dict[int, int] = {}
    for groups, rewards in clock.watch(objective.ladders()):
        goal = 0
        for group, reward in zip(groups, rewards, strict=True):
            if group not in masks:
                masks[group] = numbering.mask(group)
            goal |= masks[group]
            goals[goal] = goals.get(goal, 0) + reward
    return goals


class Optimiser:
    """One search for the best sets of `objective`. `method` is "auto", "exhaustive" or "optimised"."""

    def __init__(self, objective: Objective, election: Instance, method: str = "auto") -> None:
        self._objective, self._election, self._numbering = objective, election, Numbering(election)
        self._sign, self._empty = -1 if objective.minimises else 1, objective.score(frozenset())
        self._opaque = isinstance(objective, BlackBox)
        if self._opaque and too_many_sets(self._numbering.costs, election.budget):
            raise WeakPBError(
                f"this rule has to score every feasible set, and these {len(election.costs)} projects make over "
                f"{MOST_SETS:,}; if the score adds up over projects, use AdditiveRule, which solves a whole city"
            )
        self._solver: Solver | None = None
        self._finished = False
        self._scale = 1  # the knapsack counts in whole numbers, so fractions of a point are multiplied by this
        if self._opaque or method == "exhaustive" or (method == "auto" and _is_tiny(election)):
            self._solver = Exhaustive(self._numbering.costs, election.budget, self._gain, monotone=not self._opaque)

    def _gain(self, mask: int) -> Any:
        """How much better than the empty set. Trying every set only compares gains, so there they may be fractions."""
        return self._sign * self._scale * (self._objective.score(self._numbering.projects(mask)) - self._empty)

    def _score(self, gain: Number) -> Number:
        score = self._empty + self._sign * (gain if self._scale == 1 else Fraction(gain, self._scale))
        return int(score) if score.denominator == 1 else score

    def prepare(self, clock: Deadline) -> Solver:
        """Make the solver, unless that is done. Until then the empty set is the best one."""
        self._solver = self._solver or self._fast_solver(clock)
        return self._solver

    def _fast_solver(self, clock: Deadline) -> Solver:
        objective, numbering, budget = self._objective, self._numbering, self._election.budget
        if isinstance(objective, Additive):
            from .knapsack import Knapsack

            profits = objective.profits()
            self._scale = math.lcm(*(profit.denominator for profit in profits.values()))
            return Knapsack(numbering.costs, budget, [int(profits.get(a, 0) * self._scale) for a in numbering.ids])
        if isinstance(objective, Goals):
            from .goal_solver import GoalSolver
            from .goals import Subproblem

            goals = _merged_goals(objective, numbering, clock)
            return GoalSolver(Subproblem.stated(numbering.costs, budget, goals, objective.need, clock))
        raise WeakPBError(f"no solver knows an objective of the kind {type(objective).__name__}")

    def run(self, clock: Deadline) -> None:
        self.prepare(clock).optimise(clock)
        self._finished = True

    @property
    def value(self) -> Number:
        """The best score found so far."""
        return self._score(self._solver.gain if self._solver else 0)

    @cached_property
    def _utmost(self) -> Any:
        """The gain of all the projects that fit alone: the only bound there is while the solver is being prepared."""
        return self._gain(
            union(1 << i for i, cost in enumerate(self._numbering.costs) if cost <= self._election.budget)
        )

    @property
    def bound(self) -> Number | None:
        """The best score still possible, or None if nothing limits it."""
        if self._solver and not self._solver.bounded:
            return None
        return self._score(self._solver.bound if self._solver else self._utmost)

    @property
    def all_tie(self) -> bool:
        return self._solver.all_tie if self._solver else not self._utmost

    def optima(self) -> Optima:
        """If the clock stopped the trial of every set after the bound was reached, a fast solver finds the ties."""
        if self._solver is None or (isinstance(self._solver, Exhaustive) and not self._finished):
            return Optima(self._numbering, self._fast_solver, finished=False)
        return Optima(self._numbering, self._solver, self._finished)

    def _trimmed(self, found: int, claimed: Number, kept: int = 0) -> int:
        """`found` without the projects on no ballot that it can do without, unless they are to be `kept`."""
        unranked = found & ~kept & ~self._numbering.mask(self._election.ranked)
        if not unranked or self._gain(found & ~unranked) >= claimed:
            return found & ~unranked
        for i in members(unranked):
            if self._gain(found & ~(1 << i)) >= claimed:
                found &= ~(1 << i)
        return found

    def best(self) -> tuple[frozenset[str], Number]:
        """The best set so far and its score by the definition. It holds no unranked project that it can do without."""
        numbering = self._numbering
        found, claimed = (self._solver.best, self._solver.gain) if self._solver else (0, 0)
        chosen = self._trimmed(found, claimed)
        room = self._election.budget - self._election.cost(numbering.projects(chosen))
        if not self._opaque:
            chosen |= first_fit(members(numbering.mask(self._election.ranked) & ~chosen), numbering.costs, room)
        gain, bound = self._gain(chosen), self.bound
        value = self._score(gain)
        if room < 0 or gain < claimed or (bound is not None and self._sign * value > self._sign * bound):
            raise RuntimeError(f"a solver's answer failed its exact check: {sorted(numbering.projects(chosen))}")
        return numbering.projects(chosen), value

    def best_given(self, project: str, funded: bool, clock: Deadline) -> frozenset[str]:
        """The best set with or without `project`, which must fit if funded. Ask this in place of `run`."""
        rest = self.prepare(clock).deciding(self._numbering.item[project], funded, clock)
        rest.optimise(clock)
        kept = self._numbering.mask([project] if funded else [])
        found = rest.best | kept
        return self._numbering.projects(self._trimmed(found, self._gain(found), kept))
