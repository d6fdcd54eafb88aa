"""Read a .pb file."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial

from ...core.election import Ranking
from ...election.instance import check_unranked
from ...election.record import Points
from ...support.errors import WeakPBError, listing, short_repr
from ..numbers import money, number
from ..parsed import ParsedElection, superseded, weight_of
from ..read_log import WEIGHTS
from ..sheets import width_of
from ..source import MAX_BALLOTS, Source
from ..text import folded

_SECTIONS = ("meta", "projects", "votes")
_NEEDED_COLUMNS = {"projects": ("project_id", "cost"), "votes": ("vote",)}
_VOTE_TYPES = ("approval", "choose-1", "ordinal", "cumulative", "scoring")
SCORED = ("cumulative", "scoring")
_DIRECTIONS = {"ordinal": "best first", "approval": "approved projects tie", "choose-1": ""}
OWN_KEYS = ("unranked", "decimals", "points_from")
"""The META keys that only weakpb writes and reads."""
GROUP = "weighted-ballot-"
"""A ballot of weight w is written as w rows, which other programs count correctly. Their voter ids join them again."""
_OLD_GROUP = "weighted_ballot"
"""The column that did so in version 0.1."""


@lru_cache(maxsize=1024)
def _points(text: str) -> Fraction | int:
    points = number(text, "a number of points", ".")
    return int(points) if points.denominator == 1 else points


@lru_cache(maxsize=1024)
def _amounts(text: str) -> tuple[Fraction | int, ...]:
    return tuple(_points(entry) for entry in text.split(",") if entry.strip())


def _entries(vote: str) -> list[str]:
    return [project for entry in vote.split(",") if (project := entry.strip())]


def _check_points(ids: list[str], points: str) -> None:
    count = len(_amounts(points))
    if ids and count != len(ids):
        raise WeakPBError(f"the vote has {len(ids)} projects but {count} points")


def _all_points(votes: list[str], defaults: Points) -> list[Points]:
    """The points of each vote, which is a checked text such as ``a,b;3,1``. A repeated project gets their sum."""
    distinct: dict[str, Points] = {}
    for vote in set(votes):
        ids, _, amounts = vote.rpartition(";")
        given: dict[str, Fraction | int] = {}
        for project, amount in zip(_entries(ids), _amounts(amounts), strict=False):
            given[project] = given.get(project, 0) + amount
        distinct[vote] = {**defaults, **given}
    return [distinct[vote] for vote in votes]


class _Reader:
    """Reads the three sections in turn. `line` is the line that an error would be about."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.parsed = ParsedElection(source)
        self.line = 1
        self.next_section: str | None = None
        self.meta: dict[str, tuple[str, int]] = {}  # each key's value and line
        self.vote_type = ""
        self.default_score: Fraction | int = 0
        self.singletons: dict[str, frozenset[str]] = {}  # each project's own tie class, shared by all ballots
        self.has_points = False
        self.has_groups = f"\n{GROUP}" in source.text
        self.last_group_and_vote = ("", "")
        self.vote_rows = 0
        separator = re.search(r'(?im)^"?(?:key|project_id)"? *([;,\t])', source.text)
        delimiter = separator[1] if separator else ";"
        _check_size(source, delimiter)
        self.records = source.records(delimiter, strict=False)

    def _section(self, width: int = 0, least: int = 0) -> Iterator[list[str]]:
        """The rows up to the next section's title. Each must have `least` cells, and is filled up to `width`."""
        self.next_section = None
        for line, row in self.records:
            self.line = line
            if len(row) < 2 or not row[1]:
                cells = [cell for cell in row if cell.strip()]
                if len(cells) == 1 and folded(row[0]) in _SECTIONS:
                    self.next_section = folded(row[0])
                    return
                if not cells:
                    continue
            if width and len(row) != width:
                if len(row) < least or any(map(str.strip, row[width:])):
                    raise WeakPBError(f"the row has {len(row)} fields, but the header has {width}")
                row += [""] * (width - len(row))
            yield row

    def _expect(self, name: str) -> None:
        if self.next_section != name:
            raise WeakPBError(f"expected the section {name.upper()}; a .pb file has META, PROJECTS and VOTES in turn")

    def _table(self, name: str) -> tuple[Mapping[str, int], Iterator[list[str]]]:
        """The position of each column of a section, and its rows. Of two columns with one name, the first counts."""
        self._expect(name)
        header = next(self._section(), [])
        where = {folded(column): j for j, column in reversed(list(enumerate(header)))}
        if missing := [column for column in _NEEDED_COLUMNS[name] if column not in where]:
            raise WeakPBError(f"the header of {name.upper()} has no column {listing(missing)}")
        return where, self._section(len(header), 1 + max(where[column] for column in _NEEDED_COLUMNS[name]))

    def _setting(self, key: str, default: str = "") -> str:
        """A value from META. Errors then point at its line."""
        value, self.line = self.meta.get(key, (default, self.line))
        return value

    def _money(self, text: str, what: str) -> Fraction:
        return money(text, what, self.source.options.decimal or ".")

    def read_meta(self) -> None:
        for _ in self._section():
            pass  # a title above META
        self._expect("meta")
        for row in self._section():
            if folded(row[0]) != "key":
                self.meta[folded(row[0])] = ";".join(row[1 : width_of(row)]).strip(), self.line
        last_line = self.line
        parsed = self.parsed
        parsed.meta = {key: value for key, (value, _) in self.meta.items() if key not in OWN_KEYS}
        if budget := self._setting("budget"):
            parsed.budget = self._money(budget, "the budget")
        parsed.title = self._setting("description")
        parsed.unranked = self._setting("unranked", "ignored")
        check_unranked(parsed.unranked)
        decimals = self._setting("decimals", "0")
        if not re.fullmatch(r"1[0-8]|[0-9]", decimals):
            raise WeakPBError(f"decimals must be a whole number from 0 to 18, not {short_repr(decimals)}")
        parsed.decimals = int(decimals)
        self.line = last_line
        self.vote_type = folded(self._setting("vote_type"))
        if self.vote_type not in _VOTE_TYPES:
            known = ", ".join(_VOTE_TYPES)
            raise WeakPBError(f"vote_type in META must be one of {known}, not {short_repr(self.vote_type)}")
        parsed.read_log.layout = f"Pabulib, {self.vote_type} votes"
        parsed.read_log.direction = _DIRECTIONS.get(self.vote_type, "the most points are best")
        self._setting("default_score")  # so that an error on the next line points at it
        self.default_score = default_score(parsed.meta)
        self.line = last_line

    def read_projects(self) -> None:
        where, rows = self._table("projects")
        parsed = self.parsed
        for row in rows:
            project = row[where["project_id"]].strip()
            name = row[where["name"]].strip() if "name" in where else ""
            parsed.add_project(project, self._money(row[where["cost"]], f"the cost of {short_repr(project)}"), name)
            if "selected" in where and re.fullmatch("[0-9]", mark := row[where["selected"]].strip()):
                parsed.selection[project] = int(mark)
        self.singletons = {project: frozenset([project]) for project in parsed.costs}
        if "selected" in where:
            parsed.official = [project for project, mark in parsed.selection.items() if mark == 1]

    def _ids(self, vote: str) -> list[str]:
        ids = _entries(vote)
        if unknown := [project for project in ids if project not in self.parsed.costs]:
            raise WeakPBError(f"the vote names {listing(unknown)}, which PROJECTS does not list")
        return ids

    def _check_scored_vote(self, vote: str, points: str) -> None:
        ids = self._ids(vote)
        _check_points(ids, points)
        earlier: set[str] = set()
        for project in ids:
            if project in earlier:
                self.parsed.note_repeat(self.line, project)
            earlier.add(project)

    def _ranking(self, vote: str, points: str) -> Ranking:
        """Check one vote and rank it. A scored vote is ranked later, once the whole scale is known."""
        if self.vote_type in SCORED:
            self._check_scored_vote(vote, points)
            return ()
        is_ordinal = self.vote_type == "ordinal"
        ids = vote.split(",")
        distinct = set(ids)
        if len(distinct) == len(ids) and self.singletons.keys() >= distinct:  # the usual vote, taken the quick way
            ranking = tuple(map(self.singletons.__getitem__, ids)) if is_ordinal else (frozenset(ids),)
        else:
            ids = self._ids(vote)
            ranking = self.parsed.ranking(((a, j if is_ordinal else 0) for j, a in enumerate(ids)), self.line)
        if self.has_points:
            try:
                _check_points(ids, points)
            except WeakPBError as error:  # a ranking stands without its points
                self.source.warn(f"ignored the column 'points': {error}", self.line)
                self.has_points = False
        return ranking

    def _add_weight(self, row: list[str], where: Mapping[str, int], vote: str) -> bool:
        """Record the row's weight. The result is whether it starts a ballot, and does not add to the one before."""
        weight = weight_of(row[where["weight"]].strip() or "1") if "weight" in where else 1
        group = row[where[_OLD_GROUP]] if _OLD_GROUP in where else ""
        if self.has_groups and "voter_id" in where and row[where["voter_id"]].startswith(GROUP):
            group = row[where["voter_id"]].rpartition(".")[0]
        if group and (group, vote) == self.last_group_and_vote:
            self.parsed.weights[-1] += weight
            self.vote_rows += 1
            return False
        self.parsed.weights.append(weight)
        self.last_group_and_vote = group, vote
        return True

    def _drop_superseded(self, votes: list[str], voters: list[str], lines: list[int]) -> None:
        """Take out the ballots that a later one from the same voter replaces."""
        parsed = self.parsed
        replaced = superseded(self.source, [voters], lines)
        for i in sorted(replaced):
            parsed.read_log.skip(self.source, lines[i], [voters[i], votes[i]], "voted again")
        if replaced:
            kept = [i for i in range(len(votes)) if i not in replaced]
            parsed.rankings = [parsed.rankings[i] for i in kept]
            parsed.weights = [parsed.weights[i] for i in kept]
            votes[:] = [votes[i] for i in kept]

    def _read_ballots(self, where: Mapping[str, int], rows: Iterator[list[str]]) -> list[str]:
        """Add each ballot's ranking and weight. The result has each ballot as text: ``a,b``, or ``a,b;3,1``."""
        parsed = self.parsed
        vote_at = where["vote"]
        voter_at = where.get("voter_id")
        points_at = where["points"] if self.has_points else None
        is_weighted = self.has_groups or "weight" in where or _OLD_GROUP in where
        ranking_of: dict[str, Ranking] = {}
        votes: list[str] = []
        voters: list[str] = []
        lines: list[int] = []
        for row in rows:
            vote = row[vote_at] if points_at is None else f"{row[vote_at]};{row[points_at]}"
            ranking = ranking_of.get(vote)
            if ranking is None:
                ranking = ranking_of[vote] = self._ranking(row[vote_at], "" if points_at is None else row[points_at])
            if not is_weighted or self._add_weight(row, where, vote):
                parsed.rankings.append(ranking)
                votes.append(vote)
                voters.append("" if voter_at is None else row[voter_at].strip())
                lines.append(self.line)
        self.source.limit(len(votes), MAX_BALLOTS, "ballots", self.line)
        self.vote_rows += len(votes)
        if not is_weighted:
            parsed.weights = [1] * len(votes)
        self._drop_superseded(votes, voters, lines)
        return votes

    def read_votes(self) -> None:
        where, rows = self._table("votes")
        parsed = self.parsed
        is_scored = self.vote_type in SCORED
        if is_scored and "points" not in where:
            raise WeakPBError(f"the header of VOTES has no column 'points', which {self.vote_type} votes need")
        self.has_points = "points" in where and (is_scored or self.vote_type == "ordinal")
        uses = {"vote": "projects", "weight": WEIGHTS, "points": "points" if self.has_points else None}
        parsed.read_log.columns = [(name, uses.get(name)) for name in sorted(where, key=where.__getitem__)]
        votes = self._read_ballots(where, rows)
        if self.next_section:
            raise WeakPBError(f"a second {self.next_section.upper()} section; a file holds one election")
        if is_scored:
            defaults = dict.fromkeys(parsed.costs, self.default_score) if self.default_score else {}
            points = _all_points(votes, defaults)
            parsed.rankings = by_points(points, parsed)
            parsed.points = None if "points_from" in self.meta else points
        elif self.has_points:
            parsed.points = partial(_all_points, votes, {})

    def check_counts(self) -> None:
        """Warn if META states another number of projects or votes than the file holds."""
        for key, count in ("num_projects", len(self.parsed.costs)), ("num_votes", self.vote_rows):
            stated = self._setting(key)
            if count and stated and stated != str(count):
                cause = f"{key} is {short_repr(stated)}, but the file holds {count}; it may be cut short or edited"
                self.source.warn(cause, self.line)


def by_points(ballots: Sequence[Points], parsed: ParsedElection) -> list[Ranking]:
    """Rankings by points. Zero is unranked, unless the scale goes below it; a ballot of zeros is blank either way."""
    distinct = {id(points): points for points in ballots}  # equal votes share one object, and are ranked once
    goes_below_zero = parsed.meta.get("min_points", "").startswith("-") or any(
        min(points.values(), default=0) < 0 for points in distinct.values()
    )

    def ranking(points: Points) -> Ranking:
        if goes_below_zero and any(points.values()):
            return parsed.ranking(((a, -points.get(a, 0)) for a in parsed.costs), 0)
        return parsed.ranking(((a, -amount) for a, amount in points.items() if amount), 0)

    rankings = {key: ranking(points) for key, points in distinct.items()}
    return [rankings[id(points)] for points in ballots]


def default_score(meta: Mapping[str, str]) -> Fraction | int:
    """The points of a project that a vote leaves out."""
    is_scoring = folded(meta.get("vote_type", "")) == "scoring"
    return _points(meta.get("default_score") or "0") if is_scoring else 0


def _check_size(source: Source, delimiter: str) -> None:
    """Refuse too many ballots before any is built."""
    if source.most_lines > MAX_BALLOTS:
        records = (row for _, row in source.records(delimiter, strict=False) if any(row))
        for row in records:
            if folded(row[0]) == "votes" and not any(row[1:]):
                break
        next(records, None)  # the header
        source.limit(sum(1 for _ in records), MAX_BALLOTS, "ballots")


def parse(source: Source) -> ParsedElection:
    reader = _Reader(source)
    try:
        reader.read_meta()
        reader.read_projects()
        reader.read_votes()
    except WeakPBError as error:
        raise source.locate(error, reader.line) from None
    reader.check_counts()
    return reader.parsed
