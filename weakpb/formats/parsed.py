"""What a reader found, before money is made whole."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

from ..core.election import Ranking
from ..election.instance import Instance
from ..election.record import Points
from ..support.errors import WeakPBError, listing, short_repr
from .options import option
from .read_log import ReadLog
from .source import MAX_PROJECTS, Source
from .text import folded


@dataclass
class ParsedElection:
    """Projects and ballots. `costs` and `budget` are in the file's own unit, and may have fractions."""

    source: Source
    costs: dict[str, Fraction] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    budget: Fraction | None = None
    rankings: list[Any] = field(default_factory=list)
    weights: list[int] = field(default_factory=list)
    official: Iterable[str] | None = None
    title: str = ""
    unranked: str = "ignored"
    decimals: int = 0
    points: Sequence[Points] | Callable[[], Sequence[Points]] | None = None
    meta: dict[str, str] = field(default_factory=dict)
    selection: dict[str, int] = field(default_factory=dict)
    read_log: ReadLog = field(default_factory=ReadLog)
    aliases: dict[str, list[str]] = field(default_factory=dict)
    """Further names of each project, such as those in other languages."""
    listed: set[str] = field(default_factory=set)
    """The projects that the ballots' file lists, ranked or not."""
    _repeats: list[tuple[int, str]] = field(default_factory=list)
    _ties: dict[frozenset[str], frozenset[str]] = field(default_factory=dict)

    def add_project(self, project: str, cost: Fraction, name: str = "") -> None:
        if not project.strip():
            raise WeakPBError("a project has no id")
        if project in self.costs:
            raise WeakPBError(f"project {short_repr(project)} is listed twice")
        if len(self.costs) == MAX_PROJECTS:
            raise WeakPBError(f"more than {MAX_PROJECTS:,} projects, which is the limit")
        self.costs[project] = cost
        if name:
            self.names[project] = name

    def remove(self, projects: set[str]) -> None:
        self.costs = {project: cost for project, cost in self.costs.items() if project not in projects}
        self.names = {project: name for project, name in self.names.items() if project not in projects}

    @cached_property
    def labels(self) -> dict[str, set[str]]:
        """Each folded id and name with the projects that bear it. An id comes before a name."""
        by_id: dict[str, set[str]] = {}
        by_name: dict[str, set[str]] = {}
        for project in self.costs:
            by_id.setdefault(folded(project), set()).add(project)
            for name in filter(None, [self.names.get(project), *self.aliases.get(project, ())]):
                by_name.setdefault(folded(name), set()).add(project)
        return by_name | by_id

    def find(self, text: str) -> str | None:
        """The one project that `text` names, by id or else by name."""
        found = {str(text)} if text in self.costs else self.labels.get(folded(text), set())
        return min(found) if len(found) == 1 else None

    def note_repeat(self, line: int, project: str) -> None:
        """Record that a ballot has `project` twice. One warning covers all such ballots."""
        self._repeats.append((line, project))

    def ranking(self, places: Iterable[tuple[str, Any]], line: int) -> Ranking:
        """A ranking from (project, place) pairs, lowest place first. A repeated project keeps its best place."""
        best: dict[str, Any] = {}
        for project, place in places:
            if project in best:
                self.note_repeat(line, project)
            best[project] = min(place, best.get(project, place))
        classes: dict[Any, list[str]] = {}
        for project, place in best.items():
            classes.setdefault(place, []).append(project)
        ties = (frozenset(classes[place]) for place in sorted(classes))
        return tuple([self._ties.setdefault(tie, tie) for tie in ties])  # equal classes share one object

    def matching(self, table: ParsedElection, row: str) -> str | None:
        """The project that a `row` of the cost `table` stands for."""
        return self.find(row) or self.find(table.names.get(row, ""))

    def reprice(self, table: ParsedElection) -> None:
        """Take every project's cost from `table`."""
        row_of = {self.matching(table, row): row for row in table.costs}
        if missing := [project for project in self.costs if project not in row_of]:
            raise table.source.error(f"no cost for {listing(missing)}")
        used = {row_of[project] for project in self.costs}
        if unknown := [row for row in table.costs if row not in used]:
            raise table.source.error(f"{self.source.path} has no project {listing(unknown)}")
        self.costs = {project: table.costs[row_of[project]] for project in self.costs}

    def instance(self) -> Instance:
        """Scale money so that every cost is whole, and round the budget down to that unit, which changes no set."""
        if self.budget is None:
            raise self.source.error(f"the file gives no budget; give one with {option('budget')}")
        if not self.rankings:
            raise self.source.error("there are no voters")
        decimals = decimals_for(self.costs.values(), self.decimals)
        if folded(self.meta.get("vote_type", "")) == "ordinal" and not self.points:
            self.points = partial(counting_down, self.rankings)
        with self.source.at(None):
            election = Instance(
                {project: int(cost * 10**decimals) for project, cost in self.costs.items()},
                math.floor(self.budget * 10**decimals),
                self.rankings,
                None if set(self.weights) == {1} else self.weights,
                self.unranked,
                names=self.names,
                official=self.official,
                title=self.title,
                decimals=decimals,
                points=self.points,
                meta=self.meta,
                selection=self.selection,
                reading=str(self.read_log),
            )
        if self._repeats:
            line, project = self._repeats[0]
            others = f"; the file has {len(self._repeats):,} such repeats" if len(self._repeats) > 1 else ""
            self.source.warn(
                f"{short_repr(project)} is on a ballot twice and counts once, at its best rank{others}", line
            )
        return election


def superseded(source: Source, id_columns: Sequence[Sequence[str]], lines: Sequence[int]) -> set[int]:
    """The ballots, by position, that a later one from the same voter replaces.

    Each of `id_columns` has an id for each ballot. An empty id is nobody's.
    """
    repeats = source.options.repeats
    if repeats == "all":
        return set()
    if repeats == "last" and not any(map(any, id_columns)):
        raise source.error(
            f"{option('repeats', 'last')} needs a column that tells the voters apart; give it the header 'voter_id'"
        )
    replaced: set[int] = set()
    for voters in id_columns:
        if len(set(voters)) == len(voters):
            continue
        last = {voter: i for i, voter in enumerate(voters)}
        earlier = [i for i, voter in enumerate(voters) if voter and last[voter] != i]
        if earlier and not repeats:
            voter = voters[earlier[0]]
            raise source.error(
                f"the voter {short_repr(voter)} is also on {source.unit} {lines[earlier[0]]}; "
                f"give {option('repeats', 'last')} to count each voter's last ballot in the file, "
                f"or {option('repeats', 'all')} to count them all",
                lines[last[voter]],
            )
        replaced.update(earlier)
    if not replaced:
        source.warn_unused("repeats", "no voter's id or e-mail address occurs twice")
    return replaced


def counting_down(rankings: Sequence[Ranking]) -> list[Points]:
    """Pabulib's points for ordinal votes that state none: the last place on each ballot earns 1, the one before 2."""
    points = {
        ranking: {project: len(ranking) - j for j, tie in enumerate(ranking) for project in tie}
        for ranking in set(rankings)
    }
    return [points[ranking] for ranking in rankings]


def decimals_for(costs: Iterable[Fraction], decimals: int = 0) -> int:
    """The decimal places that make every cost whole: none, or cents, or more."""
    for cost in costs:
        while 10**decimals % cost.denominator:
            decimals = 2 if decimals == 0 else decimals + 1
    return decimals


def weight_of(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 30 and int(text)):
        raise WeakPBError(f"a number of voters must be a whole number, at least 1, not {short_repr(text)}")
    return int(text)
