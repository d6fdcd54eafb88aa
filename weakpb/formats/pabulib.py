"""Pabulib's .pb files."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import lru_cache

from ..errors import WeakPBError, brief, listing
from ..model import Instance, check_unranked
from ..notation import Ranking, in_order
from .draft import Draft, columns, folded, weight_of
from .numbers import money, number, plain
from .source import MAX_BALLOTS, Source

_NEEDED = {"meta": (), "projects": ("project_id", "cost"), "votes": ("vote",)}
_VOTE_TYPES = ("approval", "choose-1", "ordinal", "cumulative", "scoring")
_GROUP = "weighted_ballot"
"""A ballot of weight w is written as w rows, which other programs count correctly. This column joins them again."""


@lru_cache(maxsize=1024)
def _points(text: str) -> Fraction | int:
    points = number(text, "each entry of points", ".")
    return int(points) if points.denominator == 1 else points


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source, self.draft, self.line = source, Draft(source), 1
        self.meta: dict[str, tuple[str, int]] = {}
        self.rows = 0
        self.following: str | None = None
        separator = re.search(r'(?im)^"?(?:key|project_id)"? *([;,\t])', source.text)
        self.records = source.records(separator[1] if separator else ";", strict=False)

    def _section(self) -> Iterator[list[str]]:
        """The rows up to the next section title, which is left in `following`."""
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
            yield row

    def _table(self, name: str) -> tuple[Mapping[str, int], Iterator[list[str]]]:
        if self.following != name:
            raise WeakPBError(f"expected the section {name.upper()}; a .pb file has META, PROJECTS and VOTES in turn")
        rows = self._section()
        header = next(rows, [])
        where = columns(header)
        if missing := [column for column in _NEEDED[name] if column not in where]:
            raise WeakPBError(f"the header of {name.upper()} has no column {listing(missing)}")
        least = 1 + max([where[column] for column in _NEEDED[name]], default=0)

        def padded() -> Iterator[list[str]]:
            if name == "meta" and "key" not in where and header:
                yield [*header, ""]
            for row in rows:
                if len(row) != len(header):
                    if len(row) < least or (name != "meta" and any(map(str.strip, row[len(header) :]))):
                        raise WeakPBError(f"the row has {len(row)} fields, but the header has {len(header)}")
                    row += [""] * (len(header) - len(row))
                yield row

        return where, padded()

    def _setting(self, key: str, default: str = "") -> str:
        """A value from META. Errors then point at its line."""
        value, self.line = self.meta.get(key, (default, self.line))
        return value

    def read_meta(self) -> str:
        for _ in self._section():
            pass  # a title above META
        for row in self._table("meta")[1]:
            self.meta[folded(row[0])] = ";".join(row[1:]).strip("; \t"), self.line
        end, draft = self.line, self.draft
        if budget := self._setting("budget"):
            draft.budget = money(budget, "the budget", self.source.decimal or ".")
        draft.title = self._setting("description")
        draft.unranked = self._setting("unranked", "ignored")
        check_unranked(draft.unranked)
        if not re.fullmatch(r"1[0-8]|[0-9]", decimals := self._setting("decimals", "0")):
            raise WeakPBError(f"decimals must be a whole number from 0 to 18, not {brief(decimals)}")
        draft.decimals, self.line = int(decimals), end
        if (kind := folded(self._setting("vote_type"))) not in _VOTE_TYPES:
            raise WeakPBError(f"vote_type in META must be one of {', '.join(_VOTE_TYPES)}, not {brief(kind)}")
        self.line = end
        return kind

    def read_projects(self) -> None:
        where, rows = self._table("projects")
        official = []
        for row in rows:
            project, name = row[where["project_id"]].strip(), row[where["name"]].strip() if "name" in where else ""
            cost = money(row[where["cost"]], f"the cost of {brief(project)}", self.source.decimal or ".")
            self.draft.add_project(project, cost, name)
            if "selected" in where and row[where["selected"]].strip() == "1":
                official.append(project)
        self.draft.official = official if "selected" in where else None

    def _ballot(self, kind: str, vote: str, points: str) -> Ranking:
        draft = self.draft
        ids = [project for entry in vote.split(",") if (project := entry.strip())]
        if unknown := [project for project in ids if project not in draft.costs]:
            raise WeakPBError(f"the vote names {listing(unknown)}, which PROJECTS does not list")
        if kind not in ("cumulative", "scoring"):
            return draft.ranking(((a, j if kind == "ordinal" else 0) for j, a in enumerate(ids)), self.line)
        given = [_points(entry) for entry in points.split(",") if entry.strip()]
        if ids and len(given) != len(ids):
            raise WeakPBError(f"the vote has {len(ids)} projects but {len(given)} points")
        totals: dict[str, Fraction | int] = {}
        for project, amount in zip(ids, given, strict=False):
            if project in totals:
                draft.repeated(self.line, project)
            totals[project] = totals.get(project, 0) + amount
        return draft.ranking(((project, -total) for project, total in totals.items() if total > 0), self.line)

    def read_votes(self, kind: str) -> None:
        where, rows = self._table("votes")
        scored = kind in ("cumulative", "scoring")
        if scored and "points" not in where:
            raise WeakPBError(f"the header of VOTES has no column 'points', which {kind} votes need")
        draft, vote_at, last_group = self.draft, where["vote"], ""
        weight_at, group_at = where.get("weight"), where.get(_GROUP)
        alone = {project: frozenset([project]) for project in draft.costs}
        seen: dict[str, Ranking] = {}
        for row in rows:
            self.rows += 1
            vote = row[vote_at]
            key = f"{vote};{row[where['points']]}" if scored else vote
            ranking = seen.get(key)
            if ranking is None:
                ids = set(listed := vote.split(","))
                if kind == "ordinal" and len(ids) == len(listed) and alone.keys() >= ids:
                    ranking = tuple(map(alone.__getitem__, listed))
                else:
                    ranking = self._ballot(kind, vote, key[len(vote) + 1 :])
                seen[key] = ranking
            weight = 1 if weight_at is None else weight_of(row[weight_at].strip() or "1")
            group = "" if group_at is None else row[group_at]
            if group and group == last_group and ranking == draft.rankings[-1]:
                draft.weights[-1] += weight
            else:
                draft.add_ballot(ranking, weight)
            last_group = group
        if self.following:
            raise WeakPBError(f"a second {self.following.upper()} section; a file holds one election")


def parse(source: Source) -> Draft:
    reader = _Reader(source)
    try:
        kind = reader.read_meta()
        reader.read_projects()
        reader.read_votes(kind)
    except WeakPBError as error:
        raise source.locate(error, reader.line) from None
    for key, count in ("num_projects", len(reader.draft.costs)), ("num_votes", reader.rows):
        stated, line = reader.meta.get(key, ("", 0))
        if count and stated and stated != str(count):
            source.warn(f"{key} is {brief(stated)}, but the file holds {count}; it may be cut short or edited", line)
    return reader.draft


def render(election: Instance) -> str:
    """A scoring election in which tied projects have equal points."""
    if awkward := [a for a in election.costs if "," in a or a != a.strip()]:
        raise WeakPBError(f"a .pb id cannot hold a comma or outer spaces, as in {listing(awkward)}; write .json")
    if election.voters > MAX_BALLOTS:
        raise WeakPBError(f"a .pb file has a row for each voter, and at most {MAX_BALLOTS:,}; write .json")
    out = io.StringIO()
    table = csv.writer(out, delimiter=";")
    meta = {
        "description": election.title,
        "num_projects": len(election.costs),
        "num_votes": election.voters,
        "budget": plain(election.budget, election.decimals),
        "vote_type": "scoring",
        "rule": "unknown",
        "unranked": election.unranked,
        "decimals": election.decimals,
    }
    table.writerows([["META"], ["key", "value"], *meta.items(), ["PROJECTS"]])
    width = 3 if election.official is None else 4
    table.writerow(["project_id", "cost", "name", "selected"][:width])
    for a, cost in election.costs.items():
        selected = int(a in (election.official or ()))
        table.writerow([a, plain(cost, election.decimals), election.names.get(a, ""), selected][:width])
    width, voter = 3 if set(election.weights) == {1} else 4, 1
    table.writerows([["VOTES"], ["voter_id", "vote", "points", _GROUP][:width]])
    for group, (ranking, weight) in enumerate(zip(election.rankings, election.weights, strict=True), 1):
        points = {a: str(len(ranking) - j) for j, tie in enumerate(ranking) for a in in_order(tie)}
        table.writerows(
            [i, ",".join(points), ",".join(points.values()), group][:width] for i in range(voter, voter + weight)
        )
        voter += weight
    return out.getvalue()
