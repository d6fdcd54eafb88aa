"""The elections on each side of a move, and the few sets whose scores explain what happens."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ..axioms import Case, consistency
from ..axioms.runner import Runner
from ..election.instance import Instance
from ..notation import show_set, show_sets
from ..rules.optimising import OptimisingRule
from ..rules.rule import AnyRule, as_rule
from ..solvers.base import Number

Projects = frozenset[str]
Row = tuple[Projects | None, ...]
"""One set as it appears on each side, or None where it has no counterpart."""

MOST_LISTED, MOST_SETS, MOST_TO_RANK = 4, 5, 12


class Side:
    """What `rule` makes of one election."""

    def __init__(self, name: str, rule: AnyRule, election: Instance) -> None:
        self.name, self.rule, self.election = name, as_rule(rule), election
        self.result = Runner(rule)(election)
        self.score = self.rule.scorer(election) if isinstance(self.rule, OptimisingRule) else None
        self.chosen = list(islice(self.result.sets(), MOST_LISTED + 1))

    def fits(self, projects: Projects) -> bool:
        return self.election.cost(projects) <= self.election.budget

    def score_if_feasible(self, projects: Projects | None) -> Number | None:
        return self.score(projects) if self.score and projects is not None and self.fits(projects) else None

    @cached_property
    def ranked(self) -> list[Projects]:
        """The feasible sets, best first. Of a large election or a rule without scores, the chosen sets only."""
        if not isinstance(self.rule, OptimisingRule) or len(self.election.costs) > MOST_TO_RANK:
            return self.chosen
        score = self.rule.scorer(self.election)
        return sorted(self.election.feasible_sets(), key=score, reverse=not self.rule.minimises)

    def best(self, project: str | None = None, funded: bool = True) -> list[Projects]:
        """The best set that does or does not hold `project`, if there is one."""
        return [projects for projects in self.ranked if project is None or (project in projects) == funded][:1]

    def outcome(self) -> str:
        more = " and more" if len(self.chosen) > MOST_LISTED else ""
        return f"{'Tied' if len(self.chosen) > 1 else 'Chosen'}: {show_sets(self.chosen[:MOST_LISTED])}{more}"

    def terms(self, projects: Projects) -> list[Number]:
        """What one voter of each ballot adds to the score."""
        rule = self.rule.fixed(self.election)
        assert isinstance(rule, OptimisingRule)
        alone = (self.election.replace(rankings=[ranking], weights=[1]) for ranking in self.election.rankings)
        return [rule.score(election, projects) for election in alone]


def _groups(case: Case) -> dict[str, Instance]:
    before, after = case.before, case.after
    if after is None:
        return {"Score": before}
    size = len(before.rankings)
    if after.voters > before.voters and (after.rankings[:size], after.weights[:size]) == (
        before.rankings,
        before.weights,
    ):
        second = consistency.second_group(Case(before, after))
        return {"Group 1": before, "Group 2": second, "Together": after}
    return {"Before": before, "After": after}


@dataclass(frozen=True)
class Comparison:
    """`becomes` maps each project of the first side to what stands for it on the last: itself, a new name or parts."""

    case: Case
    sides: list[Side]
    becomes: dict[str, Projects]

    @classmethod
    def of(cls, rule: AnyRule, case: Case) -> Comparison:
        projects = case.before.projects
        becomes = {project: frozenset([project]) for project in projects}
        becomes |= {old: frozenset([new]) for old, new in case.renamed.items()}
        if case.project and case.parts:
            becomes[case.project] = frozenset(case.parts)
        return cls(case, [Side(name, rule, election) for name, election in _groups(case).items()], becomes)

    def _forward(self, projects: Projects) -> Projects:
        return frozenset().union(*(self.becomes[project] for project in projects))

    def _row(self, projects: Projects, first: bool) -> Row:
        """The row of a set that is named as on the first side, or else as on the last."""
        if not first:
            earlier = frozenset(old for old, new in self.becomes.items() if new <= projects)
            if self._forward(earlier) != projects:
                return (None,) * (len(self.sides) - 1) + (projects,)
            projects = earlier
        later = self._forward(projects)
        return projects, *(later if later <= side.election.costs.keys() else None for side in self.sides[1:])

    def _telling(self) -> Iterator[Row]:
        """The sets that matter, the most telling first."""
        case, first, last = self.case, self.sides[0], self.sides[-1]
        if case.chosen is not None:
            yield self._row(case.chosen, True)
            if case.project and not case.after:
                yield self._row(case.chosen | {case.project}, True)
        elif case.project:
            yield from (self._row(projects, True) for projects in first.best(case.project))
        dearer = case.others[0] if case.others and not case.after else None
        yield from (self._row(projects, False) for projects in last.best(dearer))
        if case.project and case.chosen is None and case.after:
            for stand_in in sorted(self.becomes[case.project])[:1]:
                yield from (self._row(projects, False) for projects in last.best(stand_in))
            yield from (self._row(projects, True) for projects in first.best(case.project, funded=False))
        for side in self.sides:
            yield from (self._row(projects, side is first) for projects in side.chosen[:2])
        runners_up = [projects for projects in first.ranked if projects not in first.chosen]
        if not case.project:
            yield from (self._row(projects, True) for projects in runners_up[:2])

    def rows(self, sets: Iterable[Iterable[str]] | None = None) -> list[Row]:
        if sets is None:
            return list(dict.fromkeys(self._telling()))[:MOST_SETS]
        rows = []
        for projects in map(list, sets):
            first = set(projects) <= self.becomes.keys()
            rows.append(self._row(self.sides[0 if first else -1].election.subset(projects), first))
        return rows


def row_label(row: Row) -> str:
    return " → ".join(map(show_set, dict.fromkeys(projects for projects in row if projects is not None)))


def measure(rule: AnyRule) -> str:
    if not isinstance(rule, OptimisingRule):
        return "This rule gives no scores"
    return "Disutility (lowest wins)" if rule.minimises else "Utility (highest wins)"
