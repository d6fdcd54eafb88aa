"""Ballots from form exports, in CSV or .xlsx."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import cache, partial

from ..errors import WeakPBError, brief, listing
from .draft import Draft, columns, folded, weight_of
from .layouts import Layout, classes_in, place_in, recognise
from .numbers import number, readings
from .sheets import body, check_width, find_header, sheets_of
from .source import MAX_BALLOTS, Source

_BLANK = {"", "-", "–", "—", "n/a", "na", "none", "null", "no answer", "no opinion", "unranked", "not ranked"}
_ABOUT_THE_VOTER = re.compile(r"time|date|mail|name|voter|respondent|comment|weight|^id$|^age$|^$")
_SUMMARY = re.compile(r"(grand )?(totals?|sum|average|mean|median):?")


def _place(order: tuple[str, ...], ranks: bool, text: str) -> Fraction | int | None:
    """Where a cell puts its project, lowest first, or None if it leaves it unranked."""
    label = folded(text)
    if order not in ((), ("high",), ("low",)):
        if label not in order and label not in _BLANK:
            raise WeakPBError(f"{brief(text)} is not one of the labels given to --order: {listing(order)}")
        return order.index(label) if label in order else None
    if label in _BLANK:
        return None
    if (place := place_in(label)) is not None:
        return place
    if not readings(text):
        raise WeakPBError(
            f"{brief(text)} is not a rank; for labels, list them best first, as in --order Essential,Nice"
        )
    value = number(text, "a score", ".")
    if order == ("high",):
        return -value if value > 0 else None
    if not (order or ranks):
        raise WeakPBError(
            "the numbers may be scores or ranks; give --order high (5 beats 1) or --order low (1 is best)"
        )
    if value < 1:
        raise WeakPBError(
            f"a rank starts at 1, not {brief(text)}; leave the cell empty, or give --order high for scores"
        )
    return value


def _layout_error(source: Source) -> WeakPBError:
    return source.error(
        "found no ballots; the header needs a column for each project in the cost table, or 'First choice' and "
        "'Second choice', or 'Ranking', or 'voter', 'project' and 'rank'",
        1,
    )


def _check_columns(layout: Layout, header: list[str], line: int, draft: Draft) -> None:
    if layout.kind == "several grids":
        raise draft.source.error("several questions list the projects; keep the columns of one of them", line)
    if layout.kind == "grid":
        try:
            layout.where.update({j: draft.project(str(label)) for j, label in layout.where.items()})
        except WeakPBError as error:
            raise draft.source.error(error, line) from None
        bare = all(draft.find(header[j]) for j in layout.where)
        left = [c for j, c in enumerate(header) if j not in layout.where and not _ABOUT_THE_VOTER.search(folded(c))]
        if bare and left:
            draft.source.warn(f"ignored the column {listing(left)}, which the cost table does not list", line)


def parse(source: Source, table: Draft) -> Draft:
    sheets, draft = sheets_of(source), Draft(source, table.costs, table.names)
    found = find_header(source, sheets, partial(recognise, draft))
    if not found:
        raise _layout_error(source)
    sheet, (line, header), layout = found
    _check_columns(layout, header, line, draft)
    place, project = cache(partial(_place, source.order, layout.ranks)), cache(draft.project)
    split = cache(
        lambda text: [] if folded(text) in _BLANK and not draft.find(text) else classes_in(text, draft, layout.ranks)
    )
    weight_at = next((j for name, j in columns(header).items() if name == "weight" and j not in layout.where), None)
    voters: dict[str | int, tuple[int, int, list[tuple[str, Fraction | int | None]]]] = {}
    for line, cells in body(sheet, found[1]):
        try:
            if len(cells) > len(header) == 1 and sheet.delimiter:
                cells = [sheet.delimiter.join(cells)]
            check_width(cells, header)
            if _SUMMARY.fullmatch(folded(cells[0])) and not draft.find(cells[0]):
                source.warn(f"skipped the row {brief(cells[0])}, which is not a ballot", line)
                continue
            voter: str | int = line
            if layout.kind == "grid":
                places = [(str(a), place(cells[j])) for j, a in layout.where.items()]
            elif layout.kind == "choices":
                places = [(a, int(k)) for j, k in layout.where.items() for tie in split(cells[j]) for a in tie]
            elif layout.kind == "cell":
                places = [(a, k) for k, tie in enumerate(split(cells[min(layout.where)])) for a in tie]
            else:
                voter, name, rank = (cells[j] for j in layout.where)
                if not voter:
                    raise WeakPBError("the row names no voter")
                places = [(project(name), place(rank))] if name or rank else []
            weight = 1 if weight_at is None else weight_of(cells[weight_at] or "1")
            if voters.setdefault(voter, (line, weight, []))[1] != weight:
                raise WeakPBError(f"voter {brief(voter)} has two different weights")
            voters[voter][2].extend(places)
            source.limit(len(voters), MAX_BALLOTS, "ballots", line)
        except WeakPBError as error:
            raise source.locate(error, line) from None
    for line, weight, places in voters.values():
        draft.add_ballot(draft.ranking([pair for pair in places if pair[1] is not None], line), weight)
    if blank := [line for (line, _, _), ballot in zip(voters.values(), draft.rankings, strict=True) if not ballot]:
        source.warn(f"a row that ranks nothing counts as a voter; the file has {len(blank):,} of them", blank[0])
    return draft
