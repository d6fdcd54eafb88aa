"""What all optimising rules share: state an objective, and leave the search to the solvers."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from functools import partial
from typing import TypeGuard

from ..election.instance import Instance
from ..solvers.base import Number
from ..solvers.objectives import Objective, Score
from ..solvers.optimiser import Optimiser
from ..support.deadline import Deadline, in_time
from ..support.errors import WeakPBError, short_repr
from .outcome import Outcome
from .rule import Progress, Rule, checked
from .stopping import search_until_stopped

SOLVERS = ("auto", "exhaustive", "optimised")


class OptimisingRule(Rule):
    """A rule that chooses the feasible sets with the best score."""

    minimises = False

    def __init_subclass__(cls) -> None:
        """`score` and `approvals` only report on a rule, so changing just these would be ignored in silence."""
        parent = cls.__mro__[1]
        overridden = [name for name in ("score", "scorer", "approvals") if name in vars(cls) and hasattr(parent, name)]
        if overridden and vars(cls).keys().isdisjoint({"objective", "solve", "__call__", "votes"}):
            raise WeakPBError(
                f"{cls.__name__} overrides {overridden[0]}, which does not change what the rule chooses; "
                "give your function to ScoreRule or LayeredRule, or override solve"
            )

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
        deadline = Deadline(time_limit)
        checked(election).subset([project])
        if funded and election.costs[project] > election.budget:
            raise WeakPBError(f"no feasible set holds {short_repr(project)}: it costs more than the whole budget")
        with in_time(f"looking for the best set {'with' if funded else 'without'} {short_repr(project)}"):
            return Optimiser(self.objective(election), election).best_given(project, bool(funded), deadline)

    def solve(
        self,
        election: Instance,
        time_limit: float | None = None,
        *,
        solver: str = "auto",
        progress: Progress | None = None,
    ) -> Outcome:
        """After `time_limit` seconds, stop with the best set so far. `solver="exhaustive"` tries every set."""
        if solver not in SOLVERS:
            raise WeakPBError(f"solver must be one of {', '.join(SOLVERS)}, not {short_repr(solver)}")

        def start() -> Optimiser:
            return Optimiser(self.objective(checked(election)), election, solver)

        return search_until_stopped(start, partial(self._outcome, election), time_limit, progress)

    def _outcome(self, election: Instance, search: Optimiser) -> Outcome:
        selected, value = search.best()
        vacuous = None
        if search.all_tie:
            vacuous = f"{self} is vacuous here: {self.why_vacuous(election)}, so every feasible set ties"
        optima = search.optima() if value == search.bound else None
        return Outcome(election, str(self), selected, value, search.bound, vacuous, search.assumption, optima)


def chooses_by_score(rule: object) -> TypeGuard[OptimisingRule]:
    """Whether the rule chooses every set with the best score. A subclass with a `solve` of its own may not."""
    return isinstance(rule, OptimisingRule) and getattr(rule.solve, "__func__", None) is OptimisingRule.solve
