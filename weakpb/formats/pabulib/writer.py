"""Write an election as a Pabulib file that other programs can load."""

from __future__ import annotations

import csv
import io
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from ...election.instance import Instance
from ...election.record import Points
from ...notation import in_order
from ...support.errors import WeakPBError, listing
from ..draft import ParsedElection, counting_down, decimals_for, folded
from ..numbers import plain, readings
from ..source import MAX_BALLOTS, Source
from .reader import GROUP, OWN_KEYS, SCORED, by_points, default_score

_REQUIRED = "description country unit instance num_projects num_votes budget vote_type rule date_begin date_end".split()
_ABOUT_VOTES = "default_score min_length max_length min_points max_points min_sum_points max_sum_points".split()


class _Votes(NamedTuple):
    """For each ballot, its projects in order with their points. `kept` says that the META's vote type still fits."""

    kind: str
    votes: list[Points]
    has_points: bool
    kept: bool


def _number(points: int | Fraction) -> str:
    if 10**18 % points.denominator:
        raise WeakPBError(f"a .pb file cannot hold {points} points exactly; write .json")
    return str(points) if points.denominator == 1 else f"{Decimal(f'{int(points * 10**18)}e-18'):f}".rstrip("0")


def _scored(election: Instance, ballots: Sequence[Points], default: int | Fraction, least: int) -> list[Points]:
    """The votes, best first. Those under `least` entries are filled with default scores, which change nothing."""

    def vote(points: Points) -> Points:
        if default:
            points = {a: points.get(a, 0) for a in election.projects if points.get(a, 0) != default}
        spare = (a for a in election.projects if a not in points)
        points = {**points, **dict(zip(spare, [default] * (least - len(points)), strict=False))}
        return dict(sorted(points.items(), key=lambda pair: -pair[1]))

    votes = {key: vote(points) for key, points in {id(points): points for points in ballots}.items()}
    return [votes[id(points)] for points in ballots]


def _votes(election: Instance) -> _Votes:
    """The election in its own vote type if that can hold its ballots, or else as scores."""
    kind, rankings, points = folded(election.meta.get("vote_type", "")), election.rankings, election.points
    distinct = set(rankings)
    strict = all(len(tie) == 1 for ranking in distinct for tie in ranking)
    if kind == "ordinal" and strict:
        given = points or counting_down(rankings)
        votes: list[Points] = [{a: p.get(a, 0) for (a,) in r} for r, p in zip(rankings, given, strict=True)]
        return _Votes(kind, votes, has_points=votes != counting_down(rankings), kept=True)
    ticked = all(len(ranking) <= 1 for ranking in distinct)
    if (kind == "approval" and ticked) or (kind == "choose-1" and ticked and strict):
        votes = [dict.fromkeys(in_order(frozenset().union(*ranking)), 1) for ranking in rankings]
        return _Votes(kind, votes, has_points=False, kept=True)
    meta = dict(election.meta) if kind in SCORED else {}
    draft = ParsedElection(Source(Path()), dict.fromkeys(election.costs, Fraction(1)), meta=meta)
    if points and tuple(by_points(points, draft)) == rankings:
        default, least = default_score(meta), meta.get("min_length", "")
        votes = _scored(election, points, default, max(1, int(least)) if default and least.isdecimal() else 1)
        return _Votes(kind if meta else "scoring", votes, has_points=True, kept=bool(meta))
    top = max(map(len, distinct))
    made = {ranking: {a: top - j for j, tie in enumerate(ranking) for a in in_order(tie)} for ranking in distinct}
    return _Votes("scoring", _scored(election, [made[r] for r in rankings], 0, 1), has_points=True, kept=False)


def _meta(election: Instance, kind: str, kept: bool) -> dict[str, object]:
    """The election's own META, brought up to date. A setting of ours is there only if reading needs it."""
    old = {key: value for key, value in election.meta.items() if kept or key not in _ABOUT_VOTES}
    stated = readings(old.get("budget", "")).get(".")
    same_budget = stated and math.floor(stated * 10**election.decimals) == election.budget
    meta: dict[str, object] = {"rule": "unknown", **old}
    meta |= {"description": election.title, "num_projects": len(election.costs), "num_votes": election.voters}
    meta |= {"budget": old["budget"] if same_budget else plain(election.budget, election.decimals)}
    meta |= {"vote_type": kind}
    if not election.title:
        del meta["description"]
    if election.unranked != "ignored":
        meta["unranked"] = election.unranked
        if election.points is None and not kept:  # the scores stand for ranks, and leave out the tied last class
            meta["points_from"] = "ranks"
    if election.decimals != decimals_for(Fraction(cost, 10**election.decimals) for cost in election.costs.values()):
        meta["decimals"] = election.decimals
    return {key: meta[key] for key in [*old, *_REQUIRED, *meta] if key in meta}


def _projects(election: Instance, votes: _Votes) -> Iterator[list[object]]:
    counts: Counter[str] = Counter()
    scores: dict[str, int | Fraction] = dict.fromkeys(election.costs, 0)
    for vote, weight in zip(votes.votes, election.weights, strict=True):
        for a, points in vote.items():
            counts[a] += weight
            scores[a] += points * weight
    columns: dict[str, Sequence[object]] = {
        "project_id": list(election.costs),
        "cost": [plain(cost, election.decimals) for cost in election.costs.values()],
        "votes": [counts[a] for a in election.costs],
    }
    if votes.kind in ("ordinal", *SCORED) and all(score.denominator == 1 for score in scores.values()):
        columns["score"] = list(scores.values())
    if election.names:
        columns["name"] = [election.names.get(a, "") for a in election.costs]
    if election.official is not None or election.selection:
        other = {a: mark for a, mark in election.selection.items() if mark != 1 or election.official is None}
        columns["selected"] = [1 if a in (election.official or ()) else other.get(a, 0) for a in election.costs]
    yield list(columns)
    yield from map(list, zip(*columns.values(), strict=True))


def render(election: Instance) -> str:
    if awkward := [a for a in election.costs if "," in a or a != a.strip()]:
        raise WeakPBError(f"a .pb id cannot hold a comma or outer spaces, as in {listing(awkward)}; write .json")
    if election.voters > MAX_BALLOTS:
        raise WeakPBError(f"a .pb file has a row for each voter, and at most {MAX_BALLOTS:,}; write .json")
    votes, out = _votes(election), io.StringIO()
    table, width = csv.writer(out, delimiter=";"), 3 if votes.has_points else 2
    table.writerows([["META"], ["key", "value"], *_meta(election, votes.kind, votes.kept).items()])
    table.writerows([["PROJECTS"], *_projects(election, votes), ["VOTES"], ["voter_id", "vote", "points"][:width]])
    for number, (vote, weight) in enumerate(zip(votes.votes, election.weights, strict=True), 1):
        voters = [str(number)] if weight == 1 else (f"{GROUP}{number}.{copy}" for copy in range(1, weight + 1))
        cells = ",".join(vote), ",".join(map(_number, vote.values()))
        table.writerows([voter, *cells][:width] for voter in voters)
    return out.getvalue()


def checker_faults(election: Instance) -> list[str]:
    """What pabulib-checker will say of the META of `render(election)`."""
    meta, faults = _meta(election, kind="", kept=election.unranked == "ignored" or _votes(election).kept), []
    if missing := [key for key in _REQUIRED if key not in meta]:
        faults.append(f"miss the META keys {', '.join(missing)}, which the source does not give")
    if unknown := [key for key in OWN_KEYS if key in meta]:
        faults.append(f"not know the META keys {', '.join(unknown)}, which only weakpb reads")
    return faults
