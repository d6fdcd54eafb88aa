"""From an objective over project ids to the search that suits it, and back."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..election.instance import Instance
from ..support.deadline import Deadline
from ..support.errors import WeakPBError
from .base import Number, Solver, first_fit, members, union
from .decomposition import MOST_SUBSETS, NotGoals, guessed_goals, mismatch, proved_goals, subsets_of
from .exhaustive import Exhaustive, more_sets_than
from .objectives import Additive, BlackBox, Goals, Numbering, Objective

SMALL = 6
"""Up to this many projects, trying every set is the fastest way."""

QUICK = 2**13
"""Up to this many sets times ballots, trying every set takes less time than loading NumPy."""

AFFORDABLE = 2**24
"""Up to this many sets times ballots, every set is tried sooner than goals are guessed."""

MOST_PROJECTS = 20
"""A search with no other way is refused if there are more feasible sets than so many projects have subsets."""

ASSUMPTION = "the goals that were found and tested give the score of every set"


def _is_tiny(election: Instance) -> bool:
    return len(election.costs) <= SMALL or len(election.rankings) << len(election.costs) <= QUICK


class Optima:
    """The optimal sets by project id, once the optimum is proved. It can be pickled.

    Time may have run out after the proof. `solver` is then not `finished`, or even just a way to make it.
    """

    def __init__(self, numbering: Numbering, solver: Solver | Callable[[Deadline], Solver], finished: bool) -> None:
        self._numbering = numbering
        self._solver = solver
        self._is_finished = finished
        self._winners: frozenset[str] | None = None

    def _made(self, deadline: Deadline) -> Solver:
        if not isinstance(self._solver, Solver):
            self._solver = self._solver(deadline)
        return self._solver

    def _finished(self, deadline: Deadline) -> Solver:
        solver = self._made(deadline)
        if not self._is_finished:
            solver.optimise(deadline)
            self._is_finished = True
        return solver

    def __getstate__(self) -> dict[str, object]:
        self._made(Deadline())
        return vars(self)

    def sets(self, deadline: Deadline) -> Iterator[frozenset[str]]:
        return map(self._numbering.projects, deadline.watch(self._finished(deadline).sets(deadline)))

    def winners(self, deadline: Deadline) -> frozenset[str]:
        if self._winners is None:
            self._winners = self._numbering.projects(self._finished(deadline).winners(deadline))
        return self._winners

    def count(self, deadline: Deadline) -> int:
        return self._finished(deadline).count(deadline)


def _merged_goals(objective: Goals, numbering: Numbering, deadline: Deadline) -> Mapping[int, int]:
    masks: dict[frozenset[str], int] = {}
    goals: dict[int, int] = {}
    for groups, rewards in deadline.watch(objective.ladders()):
        goal = 0
        for group, reward in zip(groups, rewards, strict=True):
            if group not in masks:
                masks[group] = numbering.mask(group)
            goal |= masks[group]
            goals[goal] = goals.get(goal, 0) + reward
    return goals


class Optimiser:
    """One search for the best sets of `objective`. `method` is "auto", "exhaustive" or "optimised".

    `assumption` is None, or says what the search had to take on trust.
    """

    def __init__(self, objective: Objective, election: Instance, method: str = "auto") -> None:
        self._objective = objective
        self._election = election
        self._method = method
        self._numbering = Numbering(election)
        self._sign = -1 if objective.minimises else 1
        self._empty = objective.score(frozenset())
        self._is_monotone = not isinstance(objective, BlackBox)  # whether a further project is sure to do no harm
        self._scale = 1  # the fast solvers count in whole numbers, so fractions of a point are multiplied by this
        self._finished = False
        self.assumption: str | None = None
        self._solver: Solver | None = None
        if method == "exhaustive" or (method == "auto" and _is_tiny(election)):
            self._solver = self._every_set()

    def _gain(self, mask: int) -> Any:
        """How much better than the empty set. Trying every set only compares gains, so there they may be fractions."""
        return self._sign * self._scale * (self._objective.score(self._numbering.projects(mask)) - self._empty)

    def _score(self, gain: Number) -> Number:
        score = self._empty + self._sign * (gain if self._scale == 1 else Fraction(gain, self._scale))
        return int(score) if score.denominator == 1 else score

    def prepare(self, deadline: Deadline) -> Solver:
        """Make the solver, unless that is done. Until then the empty set is the best one."""
        self._solver = self._solver or self._fast_solver(deadline)
        return self._solver

    def _fast_solver(self, deadline: Deadline) -> Solver:
        objective = self._objective
        numbering = self._numbering
        if isinstance(objective, Additive):
            from .knapsack import Knapsack

            profits = objective.profits()
            self._scale = math.lcm(*(profit.denominator for profit in profits.values()))
            whole_profits = [int(profits.get(a, 0) * self._scale) for a in numbering.ids]
            return Knapsack(numbering.costs, self._election.budget, whole_profits)
        if isinstance(objective, Goals):
            return self._goal_solver(_merged_goals(objective, numbering, deadline), objective.need, deadline)
        if isinstance(objective, BlackBox):
            try:
                return self._black_box_solver(objective, deadline)
            except NotGoals as reason:
                return self._every_set(str(reason))
        raise WeakPBError(f"no solver knows an objective of the kind {type(objective).__name__}")

    def _goal_solver(self, goals: Mapping[int, int], need: int, deadline: Deadline) -> Solver:
        from .goal_solver import GoalSolver
        from .goals import Subproblem

        return GoalSolver(Subproblem.stated(self._numbering.costs, self._election.budget, goals, need, deadline))

    def _black_box_solver(self, objective: BlackBox, deadline: Deadline) -> Solver:
        """Proved goals, unless trying every set takes fewer calls. Guessed goals only if both would take long."""
        calls = subsets_of(objective.terms()) if objective.is_sum else math.inf
        can_prove = calls <= MOST_SUBSETS
        affordable = int(calls) if can_prove else AFFORDABLE
        if self._method == "auto" and self._has_few_sets(affordable // len(self._election.profile)):
            return self._every_set()
        if can_prove:
            goals, scale = proved_goals(objective, self._numbering, deadline)
        else:
            goals, scale = guessed_goals(objective, self._numbering, self._election.budget, deadline)
        solver = self._goal_solver(goals, 1, deadline)
        self._scale = scale
        self._is_monotone = True
        self.assumption = None if can_prove else ASSUMPTION
        return solver

    def _has_few_sets(self, most: int = 2**MOST_PROJECTS) -> bool:
        return not more_sets_than(min(most, 2**MOST_PROJECTS), self._numbering.costs, self._election.budget)

    def _every_set(self, reason: str = 'solver="exhaustive" was asked for') -> Exhaustive:
        """The solver that tries every set. `reason` says why a user's function gets no better one."""
        if not self._is_monotone and not self._has_few_sets():
            raise WeakPBError(
                f"this rule has to score every feasible set, which can be done for about {MOST_PROJECTS} projects, "
                f"and not for these {len(self._election.costs)}. There is no quicker way, since {reason}"
            )
        return Exhaustive(self._numbering.costs, self._election.budget, self._gain, monotone=self._is_monotone)

    def run(self, deadline: Deadline) -> None:
        self.prepare(deadline).optimise(deadline)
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
        if self._solver:
            return self._score(self._solver.bound) if self._solver.bounded else None
        return self._score(self._utmost) if self._is_monotone else None

    @property
    def all_tie(self) -> bool:
        return self._solver.all_tie if self._solver else self._is_monotone and not self._utmost

    def optima(self) -> Optima:
        """If time ran out in the trial of every set after the bound was reached, a fast solver finds the ties."""
        if self._solver is None or (isinstance(self._solver, Exhaustive) and not self._finished):
            return Optima(self._numbering, self._fast_solver, finished=False)
        return Optima(self._numbering, self._solver, self._finished)

    def _failed_check(self, found: int) -> Exception:
        """The error for a set whose score is not what the solver took it to be."""
        projects = self._numbering.projects(found)
        if not self.assumption:
            return RuntimeError(f"a solver's answer failed its exact check: {sorted(projects)}")
        return WeakPBError(
            f"this rule seemed to be a sum of goals, but {mismatch(projects)}; "
            f'with about {MOST_PROJECTS} projects or fewer, solver="exhaustive" tries every set'
        )

    def _test_assumption(self, found: int, claimed: Number) -> None:
        if self.assumption and self._gain(found) != claimed:
            raise self._failed_check(found)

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
        self._test_assumption(found, claimed)
        chosen = self._trimmed(found, claimed)
        room = self._election.budget - self._election.cost(numbering.projects(chosen))
        if self._is_monotone:
            chosen |= first_fit(members(numbering.mask(self._election.ranked) & ~chosen), numbering.costs, room)
        gain = self._gain(chosen)
        bound = self.bound
        value = self._score(gain)
        beats_bound = bound is not None and self._sign * value > self._sign * bound
        if room < 0 or gain < claimed or beats_bound:
            raise self._failed_check(chosen)
        return numbering.projects(chosen), value

    def best_given(self, project: str, funded: bool, deadline: Deadline) -> frozenset[str]:
        """The best set with or without `project`, which must fit if funded. Ask this in place of `run`."""
        rest = self.prepare(deadline).deciding(self._numbering.item[project], funded, deadline)
        rest.optimise(deadline)
        kept = self._numbering.mask([project] if funded else [])
        found = rest.best | kept
        self._test_assumption(found, rest.gain)
        return self._numbering.projects(self._trimmed(found, self._gain(found), kept))
