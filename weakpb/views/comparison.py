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
from ..rules.amounts import show_number
from ..rules.optimising import OptimisingRule
from ..rules.rule import AnyRule, as_rule
from ..solvers.base import Number

Projects = frozenset[str]
Row = tuple[Projects | None, ...]
"""One set as it appears on each side, or None where it has no counterpart."""

MOST_LISTED = 4
"""How many tied sets an outcome names."""
MOST_ROWS = 5
MOST_TO_RANK = 12
"""With more projects than this, the feasible sets are too many to put in order."""


@dataclass(frozen=True)
class Entry:
    """One set on one side: a cell of the before-and-after table. `text` is its `score`, or says why it has none."""

    text: str
    score: Number | None = None
    is_chosen: bool = False


class Side:
    """What `rule` makes of one election."""

    def __init__(self, name: str, rule: AnyRule, election: Instance) -> None:
        self.name = name
        self.rule = as_rule(rule)
        self.election = election
        self.result = Runner(rule)(election)
        self.score = self.rule.scorer(election) if isinstance(self.rule, OptimisingRule) else None
        self.chosen = list(islice(self.result.sets(), MOST_LISTED + 1))

    def entry(self, projects: Projects | None) -> Entry:
        if projects is None:
            return Entry("–")
        if self.election.cost(projects) > self.election.budget:
            return Entry("over budget")
        is_chosen = projects in self.result
        if self.score is None:
            return Entry("chosen" if is_chosen else "not chosen", None, is_chosen)
        score = self.score(projects)
        return Entry(show_number(score), score, is_chosen)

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


def _adds_ballots(before: Instance, after: Instance) -> bool:
    """Whether `after` has the ballots of `before`, and then those of further voters."""
    size = len(before.rankings)
    starts_alike = after.rankings[:size] == before.rankings and after.weights[:size] == before.weights
    return starts_alike and after.voters > before.voters


def _elections(case: Case) -> dict[str, Instance]:
    """The election of each side, by the heading of its column."""
    if case.after is None:
        return {"Score": case.before}
    if _adds_ballots(case.before, case.after):
        return {"Group 1": case.before, "Group 2": consistency.second_group(case), "Together": case.after}
    return {"Before": case.before, "After": case.after}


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
        return cls(case, [Side(name, rule, election) for name, election in _elections(case).items()], becomes)

    def _forward(self, projects: Projects) -> Projects:
        return frozenset().union(*(self.becomes[project] for project in projects))

    def _from_first(self, projects: Projects) -> Row:
        """The row of a set of the first side."""
        later = self._forward(projects)
        return projects, *(later if later <= side.election.costs.keys() else None for side in self.sides[1:])

    def _from_last(self, projects: Projects) -> Row:
        """The row of a set of the last side. With only some parts of a split project, it has no counterpart."""
        earlier = frozenset(old for old, new in self.becomes.items() if new <= projects)
        if self._forward(earlier) == projects:
            return self._from_first(earlier)
        return *(None for _ in self.sides[1:]), projects

    def _rows_that_matter(self) -> Iterator[Row]:
        """The set that the axiom protects, then the sets that beat it or that it beat, then the chosen sets."""
        case, first, last = self.case, self.sides[0], self.sides[-1]
        if case.chosen is not None:
            yield self._from_first(case.chosen)
            if case.project and not case.after:
                yield self._from_first(case.chosen | {case.project})
        elif case.project:
            yield from map(self._from_first, first.best(case.project))
        dearer_winner = case.others[0] if case.others and not case.after else None
        yield from map(self._from_last, last.best(dearer_winner))
        if case.project and case.chosen is None and case.after:
            yield from map(self._from_last, last.best(min(self.becomes[case.project])))
            yield from map(self._from_first, first.best(case.project, funded=False))
        yield from map(self._from_first, first.chosen[:2])
        for side in self.sides[1:]:
            yield from map(self._from_last, side.chosen[:2])
        if not case.project:
            runners_up = [projects for projects in first.ranked if projects not in first.chosen]
            yield from map(self._from_first, runners_up[:2])

    def rows(self, sets: Iterable[Iterable[str]] | None = None) -> list[Row]:
        """A row for each of `sets`, which may be named as on the first side or the last, or for those that matter."""
        if sets is None:
            return list(dict.fromkeys(self._rows_that_matter()))[:MOST_ROWS]
        rows = []
        for projects in map(list, sets):
            if set(projects) <= self.becomes.keys():
                rows.append(self._from_first(self.sides[0].election.subset(projects)))
            else:
                rows.append(self._from_last(self.sides[-1].election.subset(projects)))
        return rows

    def entries(self, row: Row) -> list[Entry]:
        return [side.entry(projects) for side, projects in zip(self.sides, row, strict=True)]

    def losers(self) -> Projects:
        """The project that the axiom protects, or all its parts, if it does not win on the last side."""
        if self.case.chosen is not None or not self.case.project:
            return frozenset()
        protected = self.becomes[self.case.project]
        return protected if protected.isdisjoint(self.sides[-1].result.winners) else frozenset()

    def lost_set(self) -> Projects | None:
        """The set that the axiom wants chosen on the last side, if it is not."""
        chosen, project = self.case.chosen, self.case.project
        if chosen is None or chosen not in self.sides[0].result:
            return None
        wanted = chosen | {project} if project else chosen
        return None if wanted in self.sides[-1].result else wanted


def row_label(row: Row) -> str:
    return " → ".join(map(show_set, dict.fromkeys(projects for projects in row if projects is not None)))


def measure(rule: AnyRule) -> str:
    """What the scores of `rule` are, as a heading."""
    if not isinstance(rule, OptimisingRule):
        return "This rule gives no scores"
    return "Disutility (lowest wins)" if rule.minimises else "Utility (highest wins)"
