"""Axioms about moving a project up one ranking (Section 5.2)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...core.moves import READINGS, recast, shifts
from ...election.instance import Instance
from ...notation import in_order, show_set
from ...support.errors import WeakPBError, short_repr
from ..axiom import Axiom, Case, WinnerStays
from ..runner import Runner


@dataclass(frozen=True)
class Shifting(Axiom):
    """`reading` says what "one position forward" means beside a tie; see READINGS."""

    reading: str = "strict"

    def __post_init__(self) -> None:
        if self.reading not in READINGS:
            raise WeakPBError(f"the reading must be one of {', '.join(READINGS)}, not {short_repr(self.reading)}")

    def __call__(self, reading: str) -> Shifting:
        return replace(self, reading=reading)

    @property
    def label(self) -> str:
        return self.title if self.reading == "strict" else f"{self.title} ({self.reading})"

    def shift(self, election: Instance, voter: int, project: str) -> Iterator[Case]:
        """One voter moves `project` up. Of a ballot with a weight, one voter splits off to do so."""
        for ranking, passed in shifts(election.rankings[voter], project, self.reading):
            place = "level with" if self.reading == "join" else "above"
            move = f"voter {voter + 1} moves {project} {place} {', '.join(in_order(passed))}"
            after = recast(election, voter, ranking)
            yield Case(election, after, project, move, others=tuple(in_order(passed)), voter=voter)

    def _all_shifts(self, election: Instance, projects: frozenset[str]) -> Iterator[Case]:
        for voter, ranking in enumerate(election.rankings):
            for project in in_order(projects & frozenset().union(*ranking)):
                yield from self.shift(election, voter, project)


class CandidateMonotonicity(Shifting, WinnerStays):
    """A winning project still wins when a voter moves it up one position."""

    name = "candidate_monotonicity"
    definition = 7

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        return self._all_shifts(election, solve(election).winners)


class NonCrossingMonotonicity(Shifting):
    """A chosen set is still chosen when a voter moves one of its projects up past a project outside it."""

    name = "non_crossing_monotonicity"
    definition = 8

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        for case in self._all_shifts(election, solve(election).winners):
            for chosen in solve(election).sets():
                if case.project in chosen and chosen.isdisjoint(case.others):
                    yield replace(case, chosen=chosen)

    def fault(self, case: Case, solve: Runner) -> str | None:
        assert case.after and case.chosen
        if case.chosen in solve(case.before) and case.chosen not in solve(case.after):
            return f"{show_set(case.chosen)} is chosen, but not after {case.move}."
        return None
