"""What all optimising rules share: state an objective, and leave the search to the solvers."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from contextlib import suppress

from ..election.instance import Instance
from ..solvers.base import Number
from ..solvers.objectives import Objective, Score
from ..solvers.optimiser import Optimiser
from ..support.deadline import Deadline, OutOfTime, check_time_limit, in_time
from ..support.errors import WeakPBError, short_repr
from ..support.interrupts import held_interrupt
from .amounts import show_number
from .outcome import Interrupted, Outcome
from .rule import Progress, Rule, checked

SOLVERS = ("auto", "exhaustive", "optimised")


class OptimisingRule(Rule):
    """A rule that chooses the feasible sets with the best score."""

    minimises = False

    @abstractmethod
    def objective(self, election: Instance) -> Objective:
        """The score of a set, and what the solvers may assume of it."""

    def why_vacuous(self, election: Instance) -> str:
        """The reason that every feasible set ties, where they do."""
        return "no set scores differently from the empty one"

    def score(self, election: Instance, chosen: Iterable[str]) -> Number:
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
        clock = Deadline(time_limit)
        checked(election).subset([project])
        if funded and election.costs[project] > election.budget:
            raise WeakPBError(f"no feasible set holds {short_repr(project)}: it costs more than the whole budget")
        with in_time(f"looking for the best set {'with' if funded else 'without'} {short_repr(project)}"):
            return Optimiser(self.objective(election), election).best_given(project, bool(funded), clock)

    def solve(
        self,
        election: Instance,
        time_limit: float | None = None,
        *,
        solver: str = "auto",
        progress: Progress | None = None,
    ) -> Outcome:
        """After `time_limit` seconds, stop with the best set so far. `solver="exhaustive"` tries every set."""
        check_time_limit(time_limit)
        if solver not in SOLVERS:
            raise WeakPBError(f"solver must be one of {', '.join(SOLVERS)}, not {short_repr(solver)}")

        reported = 0.0

        def on_tick(seconds: float) -> None:
            nonlocal reported
            release()
            if progress and seconds >= reported + 0.5:
                reported = seconds
                bound = "unknown" if search.bound is None else show_number(search.bound)
                progress(f"{seconds:.0f} s: best {show_number(search.value)}, bound {bound}")

        clock, outcome = Deadline(time_limit, on_tick), None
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
