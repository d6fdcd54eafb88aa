"""Write an election as a Pabulib file that other programs can load."""

from __future__ import annotations

import csv
import io
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ...election.instance import Instance
from ...election.record import Points
from ...notation import in_order
from ...support.errors import WeakPBError, listing
from ..numbers import plain, values_of
from ..parsed import ParsedElection, counting_down, decimals_for
from ..source import MAX_BALLOTS, Source
from ..text import folded
from .reader import GROUP, OWN_KEYS, SCORED, by_points, default_score

_REQUIRED = "description country unit instance num_projects num_votes budget vote_type rule date_begin date_end".split()
_ABOUT_VOTES = "default_score min_length max_length min_points max_points min_sum_points max_sum_points".split()


class _Votes(NamedTuple):
    """For each ballot, its projects in order with their points. `keeps_type` if META's vote type still fits."""

    kind: str
    votes: list[Points]
    has_points: bool
    keeps_type: bool


def _number(points: int | Fraction) -> str:
    if points.denominator == 1:
        return str(points)
    if 10**18 % points.denominator:
        raise WeakPBError(f"a .pb file cannot hold {points} points exactly; write .json")
    exact = Decimal(f"{int(points * 10**18)}e-18")
    return f"{exact:f}".rstrip("0")


def _scored(election: Instance, ballots: Sequence[Points], default: int | Fraction, least: int) -> list[Points]:
    """The votes, best first. Those under `least` entries are filled with default scores, which change nothing."""

    def vote(points: Points) -> Points:
        if default:  # a project that is left out has 0 here, but the default in the file, so zeros are written
            points = {a: points.get(a, 0) for a in election.projects if points.get(a, 0) != default}
        left_out = (a for a in election.projects if a not in points)
        filling = dict.fromkeys(islice(left_out, max(0, least - len(points))), default)
        return dict(sorted({**points, **filling}.items(), key=lambda pair: -pair[1]))

    distinct = {id(points): points for points in ballots}  # equal ballots share one dict
    votes = {key: vote(points) for key, points in distinct.items()}
    return [votes[id(points)] for points in ballots]


def _as_ordinal(election: Instance) -> _Votes:
    """The points are written only if they are not those that a reader would assume."""
    assumed = counting_down(election.rankings)
    pairs = zip(election.rankings, election.points or assumed, strict=True)
    votes: list[Points] = [{a: points.get(a, 0) for (a,) in ranking} for ranking, points in pairs]
    return _Votes("ordinal", votes, has_points=votes != assumed, keeps_type=True)


def _as_own_points(election: Instance, kind: str) -> _Votes | None:
    """The voters' own points, if reading them gives the same rankings again."""
    meta = dict(election.meta) if kind in SCORED else {}
    parsed = ParsedElection(Source(Path()), dict.fromkeys(election.costs, Fraction(1)), meta=meta)
    if not election.points or tuple(by_points(election.points, parsed)) != election.rankings:
        return None
    default = default_score(meta)
    min_length = meta.get("min_length", "")
    least = max(1, int(min_length)) if default and min_length.isdecimal() else 1
    votes = _scored(election, election.points, default, least)
    return _Votes(kind if kind in SCORED else "scoring", votes, has_points=True, keeps_type=kind in SCORED)


def _ranks_as_scores(election: Instance) -> _Votes:
    """The first rank earns as many points as the longest ballot has ranks, and each later rank one fewer."""
    distinct = set(election.rankings)
    top = max(map(len, distinct))
    scores = {ranking: {a: top - j for j, tie in enumerate(ranking) for a in in_order(tie)} for ranking in distinct}
    votes = _scored(election, [scores[ranking] for ranking in election.rankings], default=0, least=1)
    return _Votes("scoring", votes, has_points=True, keeps_type=False)


def _votes(election: Instance) -> _Votes:
    """The election in its own vote type if that can hold its ballots, or else as scores."""
    kind = folded(election.meta.get("vote_type", ""))
    distinct = set(election.rankings)
    is_strict = all(len(tie) == 1 for ranking in distinct for tie in ranking)
    has_one_rank = all(len(ranking) <= 1 for ranking in distinct)
    if kind == "ordinal" and is_strict:
        return _as_ordinal(election)
    if has_one_rank and (kind == "approval" or (kind == "choose-1" and is_strict)):
        votes: list[Points] = [dict.fromkeys(in_order(frozenset().union(*ranking)), 1) for ranking in election.rankings]
        return _Votes(kind, votes, has_points=False, keeps_type=True)
    return _as_own_points(election, kind) or _ranks_as_scores(election)


def _meta(election: Instance, votes: _Votes) -> dict[str, object]:
    """The election's own META, brought up to date. A setting of ours is there only if reading needs it."""
    old = {key: value for key, value in election.meta.items() if votes.keeps_type or key not in _ABOUT_VOTES}
    stated = values_of(old.get("budget", "")).get(".")
    same_budget = stated and math.floor(stated * 10**election.decimals) == election.budget
    meta: dict[str, object] = {
        "rule": "unknown",
        **old,
        "description": election.title,
        "num_projects": len(election.costs),
        "num_votes": election.voters,
        "budget": old["budget"] if same_budget else plain(election.budget, election.decimals),
        "vote_type": votes.kind,
    }
    if not election.title:
        del meta["description"]
    if election.unranked != "ignored":
        meta["unranked"] = election.unranked
        scores_stand_for_ranks = election.points is None and not votes.keeps_type
        if scores_stand_for_ranks:  # they leave out the tied last class, so they must not be read as points
            meta["points_from"] = "ranks"
    if election.decimals != decimals_for(Fraction(cost, 10**election.decimals) for cost in election.costs.values()):
        meta["decimals"] = election.decimals
    return {key: meta[key] for key in [*old, *_REQUIRED, *meta] if key in meta}


def _selected(election: Instance, project: str) -> int:
    """The project's cell in the column ``selected``. The official result, if there is one, decides who has a 1."""
    mark = election.selection.get(project, 0)
    if election.official is None:
        return mark
    if project in election.official:
        return 1
    return 0 if mark == 1 else mark


def _projects(election: Instance, votes: _Votes) -> Iterator[list[object]]:
    """The header and the rows of the section PROJECTS."""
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
        columns["selected"] = [_selected(election, a) for a in election.costs]
    yield list(columns)
    yield from map(list, zip(*columns.values(), strict=True))


def render(election: Instance) -> str:
    if awkward := [a for a in election.costs if "," in a or a != a.strip()]:
        raise WeakPBError(f"a .pb id cannot hold a comma or outer spaces, as in {listing(awkward)}; write .json")
    if election.voters > MAX_BALLOTS:
        raise WeakPBError(f"a .pb file has a row for each voter, and at most {MAX_BALLOTS:,}; write .json")
    votes = _votes(election)
    out = io.StringIO()
    table = csv.writer(out, delimiter=";")
    table.writerows([["META"], ["key", "value"], *_meta(election, votes).items()])
    table.writerows([["PROJECTS"], *_projects(election, votes)])
    table.writerows([["VOTES"], ["voter_id", "vote", "points"] if votes.has_points else ["voter_id", "vote"]])
    for number, (vote, weight) in enumerate(zip(votes.votes, election.weights, strict=True), 1):
        cells = [",".join(vote)]
        if votes.has_points:
            cells.append(",".join(map(_number, vote.values())))
        voters = [str(number)] if weight == 1 else (f"{GROUP}{number}.{copy}" for copy in range(1, weight + 1))
        table.writerows([voter, *cells] for voter in voters)
    return out.getvalue()


def checker_faults(election: Instance) -> list[str]:
    """What pabulib-checker will say of the META of `render(election)`."""
    meta = _meta(election, _votes(election))
    faults = []
    if missing := [key for key in _REQUIRED if key not in meta]:
        faults.append(f"miss the META keys {', '.join(missing)}, which the source does not give")
    if unknown := [key for key in OWN_KEYS if key in meta]:
        faults.append(f"not know the META keys {', '.join(unknown)}, which only weakpb reads")
    return faults
