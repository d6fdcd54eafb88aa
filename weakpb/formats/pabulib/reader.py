"""Read a .pb file."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from itertools import takewhile

from ...core.election import Ranking
from ...election.instance import check_unranked
from ...election.record import Points
from ...support.errors import WeakPBError, listing, short_repr
from ..draft import ParsedElection, folded, superseded, weight_of
from ..numbers import money, number
from ..read_log import WEIGHTS
from ..sheets import width_of
from ..source import MAX_BALLOTS, Source

_NEEDED = {"meta": (), "projects": ("project_id", "cost"), "votes": ("vote",)}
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


def _all_points(votes: list[str], defaults: Points) -> list[Points]:
    """The points of each checked ``projects;points``. A project that is there twice gets their sum."""
    distinct: dict[str, Points] = {}
    for vote in set(votes):
        ids, _, amounts = vote.rpartition(";")
        given: dict[str, Fraction | int] = {}
        for project, amount in zip(_entries(ids), _amounts(amounts), strict=False):
            given[project] = given.get(project, 0) + amount
        distinct[vote] = {**defaults, **given}
    return [distinct[vote] for vote in votes]


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source, self.draft, self.line = source, ParsedElection(source), 1
        self.meta: dict[str, tuple[str, int]] = {}
        self.alone: dict[str, frozenset[str]] = {}
        self.has_points, self.has_groups = False, f"\n{GROUP}" in source.text
        self.last_group, self.uncounted_rows = ("", ""), 0
        self.default: Fraction | int = 0
        self.following: str | None = None
        separator = re.search(r'(?im)^"?(?:key|project_id)"? *([;,\t])', source.text)
        delimiter = separator[1] if separator else ";"
        _check_size(source, delimiter)
        self.records = source.records(delimiter, strict=False)

    def _section(self, width: int = 0, least: int = 0) -> Iterator[list[str]]:
        """The rows up to the next section title, which is left in `following`. They are filled up to `width`."""
        self.following = None
        for line, row in self.records:
            self.line = line
            if len(row) < 2 or not row[1]:
                cells = [cell for cell in row if cell.strip()]
                if len(cells) == 1 and folded(row[0]) in _NEEDED:
                    self.following = folded(row[0])
                    return
                if not cells:
                    continue
            if width and len(row) != width:
                if len(row) < least or any(map(str.strip, row[width:])):
                    raise WeakPBError(f"the row has {len(row)} fields, but the header has {width}")
                row += [""] * (width - len(row))
            yield row

    def _table(self, name: str) -> tuple[Mapping[str, int], Iterator[list[str]]]:
        if self.following != name:
            raise WeakPBError(f"expected the section {name.upper()}; a .pb file has META, PROJECTS and VOTES in turn")
        if name == "meta":
            return {}, (row for row in self._section() if folded(row[0]) != "key")
        header = next(self._section(), [])
        where = {folded(column): j for j, column in reversed(list(enumerate(header)))}
        if missing := [column for column in _NEEDED[name] if column not in where]:
            raise WeakPBError(f"the header of {name.upper()} has no column {listing(missing)}")
        return where, self._section(len(header), 1 + max(where[column] for column in _NEEDED[name]))

    def _setting(self, key: str, default: str = "") -> str:
        """A value from META. Errors then point at its line."""
        value, self.line = self.meta.get(key, (default, self.line))
        return value

    def read_meta(self) -> str:
        for _ in self._section():
            pass  # a title above META
        for row in self._table("meta")[1]:
            self.meta[folded(row[0])] = ";".join(row[1 : width_of(row)]).strip(), self.line
        end, draft = self.line, self.draft
        if budget := self._setting("budget"):
            draft.budget = money(budget, "the budget", self.source.options.decimal or ".")
        draft.title = self._setting("description")
        draft.unranked = self._setting("unranked", "ignored")
        check_unranked(draft.unranked)
        if not re.fullmatch(r"1[0-8]|[0-9]", decimals := self._setting("decimals", "0")):
            raise WeakPBError(f"decimals must be a whole number from 0 to 18, not {short_repr(decimals)}")
        draft.decimals, self.line = int(decimals), end
        if (kind := folded(self._setting("vote_type"))) not in _VOTE_TYPES:
            raise WeakPBError(f"vote_type in META must be one of {', '.join(_VOTE_TYPES)}, not {short_repr(kind)}")
        draft.meta = {key: value for key, (value, _) in self.meta.items() if key not in OWN_KEYS}
        draft.account.layout = f"Pabulib, {kind} votes"
        self._setting("default_score")
        self.default, self.line = default_score(draft.meta), end
        return kind

    def read_projects(self) -> None:
        where, rows = self._table("projects")
        for row in rows:
            project, name = row[where["project_id"]].strip(), row[where["name"]].strip() if "name" in where else ""
            cost = money(row[where["cost"]], f"the cost of {short_repr(project)}", self.source.options.decimal or ".")
            self.draft.add_project(project, cost, name)
            if "selected" in where and re.fullmatch("[0-9]", mark := row[where["selected"]].strip()):
                self.draft.selection[project] = int(mark)
        self.alone = {project: frozenset([project]) for project in self.draft.costs}
        official = [project for project, mark in self.draft.selection.items() if mark == 1]
        self.draft.official = official if "selected" in where else None

    def _ids(self, vote: str) -> list[str]:
        ids = _entries(vote)
        if unknown := [project for project in ids if project not in self.draft.costs]:
            raise WeakPBError(f"the vote names {listing(unknown)}, which PROJECTS does not list")
        return ids

    def _check_points(self, ids: list[str], text: str, scored: bool) -> None:
        try:
            count = len(_amounts(text))
            if ids and count != len(ids):
                raise WeakPBError(f"the vote has {len(ids)} projects but {count} points")
        except WeakPBError as error:
            if scored:
                raise
            if self.has_points:  # a ranking stands without them
                self.source.warn(f"ignored the column 'points': {error}", self.line)
            self.has_points = False
        if scored and len(set(ids)) < len(ids):
            earlier: set[str] = set()
            for project in ids:
                if project in earlier:
                    self.draft.repeated(self.line, project)
                earlier.add(project)

    def _ranking(self, kind: str, vote: str, points: str | None) -> Ranking:
        """Check one vote and rank it. Scored votes are ranked later, once the whole scale is known."""
        distinct = set(ids := vote.split(","))
        if kind not in SCORED and len(distinct) == len(ids) and self.alone.keys() >= distinct:
            ranking = tuple(map(self.alone.__getitem__, ids)) if kind == "ordinal" else (frozenset(ids),)
        else:
            ids = self._ids(vote)
            places = [] if kind in SCORED else [(a, j if kind == "ordinal" else 0) for j, a in enumerate(ids)]
            ranking = self.draft.ranking(places, self.line)
        if points is not None:
            self._check_points(ids, points, kind in SCORED)
        return ranking

    def _weigh(self, row: list[str], where: Mapping[str, int], vote: str) -> bool:
        """Record the row's weight, and say whether it starts a ballot or adds to the one before."""
        weight = weight_of(row[where["weight"]].strip() or "1") if "weight" in where else 1
        group = row[where[_OLD_GROUP]] if _OLD_GROUP in where else ""
        if self.has_groups and "voter_id" in where and row[where["voter_id"]].startswith(GROUP):
            group = row[where["voter_id"]].rpartition(".")[0]
        if group and (group, vote) == self.last_group:
            self.draft.weights[-1] += weight
            self.uncounted_rows += 1
            return False
        self.draft.weights.append(weight)
        self.last_group = group, vote
        return True

    def read_votes(self, kind: str) -> None:
        where, rows = self._table("votes")
        scored = kind in SCORED
        if scored and "points" not in where:
            raise WeakPBError(f"the header of VOTES has no column 'points', which {kind} votes need")
        draft, vote_at = self.draft, where["vote"]
        points_at = where.get("points") if scored or kind == "ordinal" else None
        self.has_points = points_at is not None
        weighted = self.has_groups or "weight" in where or _OLD_GROUP in where
        seen: dict[str, Ranking] = {}
        votes, voters, lines, voter_at = list[str](), list[str](), list[int](), where.get("voter_id")
        for row in rows:
            vote = row[vote_at] if points_at is None else f"{row[vote_at]};{row[points_at]}"
            ranking = seen.get(vote)
            if ranking is None:
                ranking = seen[vote] = self._ranking(kind, row[vote_at], None if points_at is None else row[points_at])
            if not weighted or self._weigh(row, where, vote):
                draft.rankings.append(ranking)
                votes.append(vote)
                voters.append("" if voter_at is None else row[voter_at].strip())
                lines.append(self.line)
        self.source.limit(len(draft.rankings), MAX_BALLOTS, "ballots", self.line)
        if not weighted:
            draft.weights = [1] * len(draft.rankings)
        if replaced := superseded(self.source, voters, lines):
            self.uncounted_rows += len(replaced)
            for i in sorted(replaced):
                draft.account.skip(self.source, lines[i], [voters[i], votes[i]], "voted again")
            kept = [i for i in range(len(votes)) if i not in replaced]
            draft.rankings, draft.weights = [draft.rankings[i] for i in kept], [draft.weights[i] for i in kept]
            votes = [votes[i] for i in kept]
        if self.following:
            raise WeakPBError(f"a second {self.following.upper()} section; a file holds one election")
        if scored:
            points = _all_points(votes, dict.fromkeys(draft.costs, self.default) if self.default else {})
            draft.rankings = by_points(points, draft)
            draft.points = None if "points_from" in self.meta else points
        elif self.has_points:
            draft.points = partial(_all_points, votes, {})
        draft.account.direction = "the most points are best" if scored else _DIRECTIONS[kind]
        uses = {vote_at: "projects", points_at: "points", where.get("weight"): WEIGHTS}
        draft.account.columns = [(name, uses.get(j)) for name, j in sorted(where.items(), key=lambda pair: pair[1])]


def by_points(ballots: Sequence[Points], draft: ParsedElection) -> list[Ranking]:
    """Rankings by points. Zero is unranked, unless the scale goes below it; a ballot of zeros is blank either way."""
    distinct = {id(points): points for points in ballots}
    signed = draft.meta.get("min_points", "").startswith("-") or any(
        min(points.values(), default=0) < 0 for points in distinct.values()
    )

    def ranking(points: Points) -> Ranking:
        if signed and any(points.values()):
            return draft.ranking(((a, -points.get(a, 0)) for a in draft.costs), 0)
        return draft.ranking(((a, -amount) for a, amount in points.items() if amount), 0)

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
        list(takewhile(lambda row: folded(row[0]) != "votes" or any(row[1:]), records))
        source.limit(sum(1 for _ in records) - 1, MAX_BALLOTS, "ballots")


def parse(source: Source) -> ParsedElection:
    reader = _Reader(source)
    try:
        kind = reader.read_meta()
        reader.read_projects()
        reader.read_votes(kind)
    except WeakPBError as error:
        raise source.locate(error, reader.line) from None
    rows = len(reader.draft.rankings) + reader.uncounted_rows
    for key, count in ("num_projects", len(reader.draft.costs)), ("num_votes", rows):
        stated, line = reader.meta.get(key, ("", 0))
        if count and stated and stated != str(count):
            source.warn(
                f"{key} is {short_repr(stated)}, but the file holds {count}; it may be cut short or edited", line
            )
    return reader.draft
