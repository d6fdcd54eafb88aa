"""Axioms about moving a project up one ranking (Section 5.2)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..errors import WeakPBError, brief
from ..model import Instance
from ..notation import Ranking, in_order, show_set
from .axiom import Axiom, Case, WinnerStays
from .results import Runner

READINGS = {
    "strict": "swap with the neighbour above, where neither is in a tie",
    "swap": "swap with one project of the class above",
    "join": "join the class above",
    "untie": "move just ahead of the rest of its own class",
}


def shifts(ranking: Ranking, project: str, reading: str) -> Iterator[tuple[Ranking, frozenset[str]]]:
    """Each ranking with `project` one position forward, and the projects that it gained on."""
    place = next((j for j, tie in enumerate(ranking) if project in tie), None)
    if place is None:
        return
    alone, rest = frozenset([project]), ranking[place] - {project}
    above = ranking[place - 1] if place else frozenset()

    def with_classes(*new: frozenset[str]) -> Ranking:
        """The ranking with `new` in place of the project's class and the one above it."""
        return (*ranking[: max(place - 1, 0)], *filter(None, new), *ranking[place + 1 :])

    if reading == "untie" and rest:
        yield with_classes(above, alone, rest), rest
    elif reading == "join" and above:
        yield with_classes(above | alone, rest), above
    elif reading == "swap" or (reading == "strict" and not rest and len(above) == 1):
        for rival in (frozenset([a]) for a in in_order(above)):
            yield with_classes(above - rival | alone, rest | rival), rival


@dataclass(frozen=True)
class Shifting(Axiom):
    """`reading` says what "one position forward" means beside a tie; see READINGS."""

    reading: str = "strict"

    def __post_init__(self) -> None:
        if self.reading not in READINGS:
            raise WeakPBError(f"the reading must be one of {', '.join(READINGS)}, not {brief(self.reading)}")

    def __call__(self, reading: str) -> Shifting:
        return replace(self, reading=reading)

    def shift(self, election: Instance, voter: int, project: str) -> Iterator[Case]:
        """One voter moves `project` up. Of a ballot with a weight, one voter splits off to do so."""
        for ranking, passed in shifts(election.rankings[voter], project, self.reading):
            rankings, weights = list(election.rankings), list(election.weights)
            if weights[voter] == 1:
                rankings[voter] = ranking
            else:
                weights[voter] -= 1
                rankings, weights = [*rankings, ranking], [*weights, 1]
            place = "level with" if self.reading == "join" else "above"
            move = f"voter {voter + 1} moves {project} {place} {', '.join(in_order(passed))}"
            after = election.replace(rankings=rankings, weights=weights)
            yield Case(election, after, project, move, others=tuple(in_order(passed)), voter=voter)

    def _all_shifts(self, election: Instance, projects: frozenset[str]) -> Iterator[Case]:
        for voter, ranking in enumerate(election.rankings):
            for project in in_order(projects & frozenset().union(*ranking)):
                yield from self.shift(election, voter, project)


class CandidateMonotonicity(Shifting, WinnerStays):
    """A winning project still wins when a voter moves it up one position."""

    name, definition = "candidate_monotonicity", 7

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        return self._all_shifts(election, solve(election).winners)


class NonCrossingMonotonicity(Shifting):
    """A chosen set is still chosen when a voter moves one of its projects up past a project outside it."""

    name, definition = "non_crossing_monotonicity", 8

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
