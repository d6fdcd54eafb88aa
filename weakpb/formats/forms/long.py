"""The layout with a row for each voter and project."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ...errors import brief
from .. import words
from .layouts import Layout
from .responses import Column
from .scales import fits, mark_in
from .wording import asks_for_ranks, place_in


def _pairs(one: Column, other: Column) -> int:
    return len({*zip(one.texts, other.texts, strict=True)})


def voter_columns(project: Column, columns: Sequence[Column]) -> list[Column]:
    """The columns that could say whose row it is, one for each way to group the rows."""
    others = [column for column in columns if column is not project and column.answers]
    filled = [c for c in others if all(text or not name for text, name in zip(c.texts, project.texts, strict=True))]
    fitting = [column for column in filled if column.repeats and _pairs(column, project) == len(column.texts)]
    named = [column for column in others if column.is_called(words.VOTER)]
    voters = [column for column in named if column in filled] or ([] if fitting else named)
    ids = [column for column in filled if column.is_called(words.ID)]
    pool = [c for c in voters if c.repeats] or [c for c in ids if c.repeats and not voters] or voters or fitting or ids
    found: list[Column] = []
    for column in pool:
        if not any(_pairs(column, known) == column.distinct == known.distinct for known in found):
            found.append(column)
    return found


def _mixes_contests(voter: Column, rank: Column, other: Column) -> bool:
    """Whether `other` cuts the voters' rows into separate rankings, each with its own first place."""
    rows = [row for row in zip(voter.texts, other.texts, rank.texts, strict=True) if row[2]]
    parts = {(who, part) for who, part, _ in rows}
    firsts = {(who, part) for who, part, text in rows if (mark := mark_in(text)) and mark.value == 1}
    return voter.distinct < len(parts) == len(firsts) < len(rows) and any(text != "1" for text in rank.answers)


def _is_called_rank(column: Column) -> bool:
    name = words.simple(column.name)
    is_called = asks_for_ranks(name) or words.SCORES.fullmatch(name) or re.fullmatch(words.PLACE, name)
    return bool(is_called) and not column.holds_projects


def long_layout(voter: Column, project: Column, rank: Column | None = None) -> Layout:
    if rank is None:
        return Layout("long", {voter: "voter", project: "project"}, is_ranking=False)
    return Layout("long", {voter: "voter", project: "project", rank: "rank or score"}, rank.name, is_ranking=True)


def long_layouts(project: Column, columns: Sequence[Column], order: tuple[str, ...], alone: bool) -> Iterator[Layout]:
    """The long tables around `project`.

    A rank that no header names must vary within a voter's rows, and counts only if `project` is `alone` in the file.
    """
    others = [column for column in columns if column is not project]
    named = [column for column in others if _is_called_rank(column)]
    named = [column for column in named if asks_for_ranks(column.name) != (order == ("high",))] or named
    is_ballot = place_in(project.name) or asks_for_ranks(project.name) or project.is_called(words.VOTE)
    if not named and (is_ballot or not alone):
        return
    plain = (c for c in others if not c.is_about_the_voter and not words.COST.search(words.simple(c.name)))
    unnamed = (column for column in plain if column.holds_numbers or fits(order, column.answers))
    for rank in named or unnamed:
        for voter in voter_columns(project, [c for c in others if c is not rank and not _is_called_rank(c)]):
            if named:
                is_long = voter.repeats or project.is_called(words.PROJECT) or voter.is_called(words.VOTER)
            else:
                is_long = voter.distinct < _pairs(voter, rank) and (rank.repeats or len(rank.texts) < 6)
            if is_long:
                layout = long_layout(voter, project, rank)
                if other := next(
                    (c for c in others if c not in layout.roles and _mixes_contests(voter, rank, c)), None
                ):
                    layout.doubt = (
                        f"{brief(other.name)} seems to tell several rankings apart; "
                        "choose the lines of one with --rows, or join them with --layout long"
                    )
                if not voter.repeats and asks_for_ranks(rank.name) and len(rank.answers) > 1:
                    layout.doubt = "no column joins the rows of one voter; list voter, project and rank with --columns"
                yield layout
