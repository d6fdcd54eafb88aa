"""What all optimising rules share: state an objective, and leave the search to the solvers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any

from ..errors import WeakPBError, brief, warn
from ..model import Instance
from ..solvers.base import Clock, OutOfTime
from ..solvers.interrupts import held_interrupt
from ..solvers.objectives import Objective, Score
from ..solvers.optimiser import Optimiser
from .limits import check_time_limit, clock_for, in_time
from .outcome import Interrupted, Outcome

SOLVERS = ("auto", "exhaustive", "optimised")

Progress = Callable[[float, int, int | None], None]
"""Is told the seconds used, the best value so far and the bound, about twice a second."""


class Rule(ABC):
    """A rule that chooses the feasible sets with the best score."""

    minimises = False

    @abstractmethod
    def objective(self, election: Instance) -> Objective:
        """The score of a set, and what the solvers may assume of it."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The rule as plain JSON values."""

    def why_vacuous(self, election: Instance) -> str:
        """The reason that every feasible set ties, where they do."""
        return "no set scores differently from the empty one"

    def fixed(self, election: Instance) -> Rule:
        """The same rule, with any share of the budget turned into money for this election."""
        return self

    def score(self, election: Instance, chosen: Iterable[str]) -> int:
        """The total utility of the projects `chosen`; for a need-based rule, their total disutility."""
        return self.scorer(election)(election.subset(chosen))

    def scorer(self, election: Instance) -> Score:
        """`score` for many sets of one election, whose ballots are then prepared only once."""
        return self.objective(checked(election)).score

    def best_given(
        self, election: Instance, project: str, funded: bool, time_limit: float | None = None
    ) -> frozenset[str]:
        """The best set with `project` if it is to be `funded`, and otherwise the best set without it.

        It raises WeakPBError if that is not proved within `time_limit` seconds.
        """
        clock = clock_for(time_limit)
        checked(election).subset([project])
        if funded and election.costs[project] > election.budget:
            raise WeakPBError(f"no feasible set holds {brief(project)}: it costs more than the whole budget")
        with in_time(f"looking for the best set {'with' if funded else 'without'} {brief(project)}"):
            return Optimiser(self.objective(election), election).best_given(project, bool(funded), clock)

    def __call__(
        self,
        election: Instance,
        time_limit: float | None = None,
        *,
        solver: str = "auto",
        progress: Progress | None = None,
    ) -> Outcome:
        """Solve `election`. After `time_limit` seconds, stop with the best set so far."""
        reporting = {"progress": progress} if progress else {}  # a subclass's `solve` need not take it
        outcome = self.solve(election, time_limit, solver=solver, **reporting)
        if outcome.vacuous:
            warn(outcome.vacuous)
        return outcome

    def solve(
        self,
        election: Instance,
        time_limit: float | None = None,
        *,
        solver: str = "auto",
        progress: Progress | None = None,
    ) -> Outcome:
        """The same as calling the rule, without the warning that it is vacuous."""
        check_time_limit(time_limit)
        if solver not in SOLVERS:
            raise WeakPBError(f"solver must be one of {', '.join(SOLVERS)}, not {brief(solver)}")

        reported = 0.0

        def on_tick(seconds: float) -> None:
            nonlocal reported
            release()
            if progress and seconds >= reported + 0.5:
                reported = seconds
                progress(seconds, search.value, search.bound)

        clock, outcome = Clock(time_limit, on_tick), None
        try:
            with held_interrupt() as release:
                search = Optimiser(self.objective(checked(election)), election, solver)
                try:
                    with suppress(OutOfTime):
                        search.run(clock)
                except KeyboardInterrupt:
                    outcome = self._outcome(election, search)
                    raise
                outcome = self._outcome(election, search)
        except KeyboardInterrupt:
            if outcome is None:  # it was pressed twice
                raise
            raise Interrupted(outcome) from None
        return outcome

    def _outcome(self, election: Instance, search: Optimiser) -> Outcome:
        selected, value = search.best()
        vacuous = None
        if search.all_tie:
            vacuous = f"{self} is vacuous here: {self.why_vacuous(election)}, so every feasible set ties"
        optima = search.optima() if value == search.bound else None
        return Outcome(election, str(self), selected, value, search.bound, vacuous, optima)


def checked(election: Instance) -> Instance:
    if not isinstance(election, Instance):
        raise WeakPBError(f"expected an Instance, not {brief(election)}; read(path) makes one from a file")
    return election


def name_of(rule: object) -> str:
    """What to call a rule, or a user's function, in a table."""
    if isinstance(rule, partial):
        given = [*map(name_of, rule.args), *(f"{key}={name_of(value)}" for key, value in rule.keywords.items())]
        return f"{name_of(rule.func)}({', '.join(given)})"
    has_no_text = type(rule).__repr__ is object.__repr__ and type(rule).__str__ is object.__str__
    return str(getattr(rule, "__name__", type(rule).__name__ if has_no_text else rule))
