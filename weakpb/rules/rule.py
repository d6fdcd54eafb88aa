"""What all rules share: hand an election to a solver, and check what comes back."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any

from ..errors import WeakPBError, brief, warn
from ..model import Instance
from ..progress import status_line
from ..solvers.base import Clock, FastSolver, OutOfTime, Solver, filled, members
from ..solvers.exhaustive import Exhaustive
from .outcome import Interrupted, Outcome

SOLVERS = ("auto", "exhaustive", "optimised")
SMALL = 6
"""Up to this many projects, trying every set is the fastest way."""

Scorer = Callable[[frozenset[str]], int]


class Rule(ABC):
    """A rule that chooses the feasible sets with the best score."""

    minimises = False

    @abstractmethod
    def _prepare(self, election: Instance) -> tuple[Scorer, Callable[[Mapping[str, int]], FastSolver]]:
        """The score as the paper defines it, and a maker of the fast solver from each project's item number."""

    @abstractmethod
    def _why_vacuous(self, election: Instance) -> str:
        """The reason that no set scores better than the empty one."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The rule as plain JSON values."""

    def fixed(self, election: Instance) -> Rule:
        """The same rule, with any share of the budget turned into money for this election."""
        return self

    def score(self, election: Instance, chosen: Iterable[str]) -> int:
        """The total utility of `chosen`; for a need-based rule, its total disutility."""
        return self.scorer(election)(election.subset(chosen))

    def scorer(self, election: Instance) -> Scorer:
        """`score` for many sets of one election, whose ballots are then prepared only once."""
        return self._prepare(checked(election))[0]

    def best_given(self, election: Instance, project: str, funded: bool) -> frozenset[str]:
        """The best set with or without `project`. If it is to be funded, it must fit the budget."""
        item = {a: i for i, a in enumerate(election.projects)}
        rest = self._prepare(election)[1](item).deciding(item[project], funded)
        rest.optimise(Clock())
        return frozenset([election.projects[i] for i in members(rest.best | funded << item[project])])

    def __call__(self, election: Instance, time_limit: float | None = None, *, solver: str = "auto") -> Outcome:
        outcome = self.solve(election, time_limit, solver=solver)
        if outcome.vacuous:
            warn(outcome.vacuous)
        return outcome

    def solve(self, election: Instance, time_limit: float | None = None, *, solver: str = "auto") -> Outcome:
        """The same as calling the rule, without the warning that it is vacuous."""
        check_time_limit(time_limit)
        if solver not in SOLVERS:
            raise WeakPBError(f"solver must be one of {', '.join(SOLVERS)}, not {brief(solver)}")
        ranked = checked(election).ranked
        # Unranked projects come last, so that they never sway the tie order.
        order = sorted(election.projects, key=lambda a: a not in ranked)
        costs = [election.costs[a] for a in order]
        sign, on_ballots = -1 if self.minimises else 1, (1 << len(ranked)) - 1

        def projects_of(chosen: int) -> frozenset[str]:
            return frozenset([order[i] for i in members(chosen)])

        def report(seconds: float) -> None:
            best, bound = empty + sign * engine.gain, empty + sign * engine.bound
            show(f"{seconds:.0f} s: best {best:,}, bound {bound:,} (Ctrl-C stops)")

        def outcome() -> Outcome:
            selected = projects_of(filled(engine.best & on_ballots, on_ballots, costs, election.budget))
            value, bound = score(selected), empty + sign * engine.bound
            if election.cost(selected) > election.budget or not engine.gain <= sign * (value - empty) <= engine.bound:
                raise RuntimeError(f"a solver's answer failed its exact check: {sorted(selected)}")
            engine.gain = sign * (value - empty)
            vacuous = f"{self} is vacuous here: {self._why_vacuous(election)}, so every feasible set ties"
            return Outcome(
                election, str(self), selected, value, bound, None if engine.bound else vacuous, engine, projects_of
            )

        with status_line() as show:
            clock = Clock(time_limit, report)
            score, optimised = self._prepare(election)
            empty = score(frozenset())
            engine: Solver
            if solver == "exhaustive" or (solver == "auto" and len(order) <= SMALL):
                engine = Exhaustive(costs, election.budget, lambda chosen: sign * (score(projects_of(chosen)) - empty))
            else:
                engine = optimised({a: i for i, a in enumerate(order)})
            try:
                engine.optimise(clock)
            except OutOfTime:
                pass
            except KeyboardInterrupt:
                raise Interrupted(outcome()) from None
        return outcome()


def checked(election: Instance) -> Instance:
    if not isinstance(election, Instance):
        raise WeakPBError(f"expected an Instance, not {brief(election)}; read(path) makes one from a file")
    return election


def check_time_limit(time_limit: Any) -> None:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise WeakPBError(f"the time limit must be a number of seconds, at least 0, not {brief(time_limit)}")
