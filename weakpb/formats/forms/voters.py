"""Whose ballot each row is, and how many voters it stands for."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...support.errors import WeakPBError, short_repr
from ..draft import folded, words_of
from ..numbers import readings
from ..options import option
from .header import Responses
from .layouts import Column, Layout, grouped
from .marks import Place

_VOTER = re.compile(
    r"((\w+ ){0,3}your )?"
    r"((voter|respondent|response|ballot|participant|user|student|pupil|member|person|submission)"
    r"( registration| card| id)? ?(id|name|number|no|code|#)?"
    r"|(resident|citizen|employee|card|account|phone|id|registration) ?(id|number|no)|id|token)"
)
_ABOUT_THE_VOTER = re.compile(
    r"\b(\w*time\w*|\w*date|e?mail|seed|(last)?page|\w*id|age|years?|born|zip|post\w*|phone|precinct|ward|district|batch|"
    r"style|record|duration|progress|status|class|grade|group|team|gender|income|tabulator|index|unnamed|rating)\b"
)
_COUNT = re.compile(
    r"((vote|voter|ballot|case) ?)?(weight|count)s?|((number|no|num|n|#) (of )?)?(votes|voters|ballots)|frequency|tally"
)
_MAY_COUNT = re.compile(
    r"\b(counts?|weight\w*|votes|voters|ballots|copies|people|pupils|students|members|households|represent\w*|size|"
    r"total|number of|no of|^times|how many(?!.* your?\b))\b"
)
_SHARE = re.compile(r"[0-9.,]+ ?%")
_WHOLE = re.compile(r"[0-9]{1,18}|[0-9]{1,3}([,. '\u00a0\u202f][0-9]{3})+|[0-9.]+(?:[eE]\+?[0-9]{1,2}|[.,]0{1,2})")


def names_voters(column: Column) -> bool:
    name = words_of(column.name.partition("(")[0])
    return bool(_VOTER.fullmatch(name)) and not column.mostly(re.compile("(?i)(yes|no|true)$").match)


def numbers_the_rows(column: Column) -> bool:
    """Whether the numbers rise as row numbers do. A few rows show that only in a column that is first, or so called."""
    if not all(text.isdecimal() and len(text) < 30 for text in column.texts):
        return False
    steps = {int(b) - int(a) for a, b in pairwise(column.texts)}
    if len(column.texts) >= 8 or words_of(column.name) in ("", "#", "row") or names_voters(column):
        return min(steps, default=1) > 0 or steps == {-1}
    return steps <= {1} and (column.number == 1 or words_of(column.name) in ("no", "nr", "number"))


def is_about_the_voter(column: Column, wholly: bool = False) -> bool:
    """By a word of its header or, since "Youth group" may be a project, `wholly` by all of them."""
    rest, found = _ABOUT_THE_VOTER.subn("", words_of(column.name))
    is_called = found > 0 and not (wholly and set(rest.split()) - {"your", "school", "last", "code", "no", "number"})
    return is_called or names_voters(column) or numbers_the_rows(column)


def may_count(column: Column) -> bool:
    return bool(_COUNT.fullmatch(words_of(column.name)) or _MAY_COUNT.search(words_of(column.name)))


def count_in(text: str) -> int:
    if re.fullmatch(r"[0-9]{1,3} ?%", text):  # shares weigh the ballots as counts do
        return int(text[:-1])
    if not _WHOLE.fullmatch(text) or not (whole := [value for value in readings(text).values() if value % 1 == 0]):
        advice = f"to count each row once, give {option('weights', 'none')}"
        raise WeakPBError(f"a number of voters must be a whole number, not {short_repr(text)}; {advice}")
    return int(max(whole))


def weight_column(table: Responses, layout: Layout, sizes: Sequence[Sequence[Place]]) -> Column | None:
    """The column that is called a count and holds one. Any other that may count voters is asked about.

    `sizes` has what a column would hold if it only told the length or the sum of each ballot.
    """
    called, possible = list[Column](), list[Column]()
    for column in table.columns:
        name = words_of(column.name)
        is_called = _COUNT.fullmatch(name)
        is_question = "?" in column.name or name.count(" ") > 4 or column.names.mentions(column.name)
        is_share = column.mostly(_SHARE.fullmatch)
        is_number = readings if is_called or "weight" in name else _WHOLE.fullmatch
        if column in layout.columns or not (is_share or column.mostly(is_number)):
            continue
        if not may_count(column) and (is_question or is_about_the_voter(column)):
            continue
        value = {text: max(readings(text.rstrip(" %")).values(), default=0) for text in set(column.texts)}
        values = [value[text] for text in column.texts]
        if is_called:
            is_counter = len(values) > 2 and values == list(range(1, len(values) + 1))
            is_size = values in sizes and len(value) > 1 and name != "weight"
            (possible if is_counter or is_size else called).append(column)
        elif values not in sizes and set(values) - {0, 1} and min(values) < 10**5:
            possible += [column] * (layout.kind != "long" or not column.varies_within(layout.columns[0]))
    if called[1:] or (possible and not called):
        found = called or possible
        ways = ", ".join(option("weights", column.name or column.number) for column in found[:4])
        raise WeakPBError(f"{short_repr(found[0].name)} may count voters; give {ways}, or {option('weights', 'none')}")
    return called[0] if called else None


def identities(table: Responses, layout: Layout) -> Iterator[list[str]]:
    """Each column of voter ids or e-mail addresses, with nothing for a voter who gave none."""
    for column in table.columns:
        if column.mostly(re.compile(r"\S+@\S+$").match) or "mail" in words_of(column.name):
            yield [text.casefold() if "@" in text else "" for text in column.texts]
        elif (layout.kind == "long" and column is layout.columns[0]) or (
            names_voters(column) and column not in layout.columns
        ):
            same: dict[str, str] = {}
            for ids in (ids for ids in grouped(column.texts, str.casefold) if ids[1:]):
                is_nobody = folded(ids[0]).startswith(("anonym", "guest")) or table.names.is_blank(ids[0])
                same |= dict.fromkeys(ids, "" if is_nobody else ids[0])
            yield [same.get(text, text) for text in column.texts]


def rows_by_voter(table: Responses, layout: Layout) -> list[list[int]]:
    """The rows of each ballot in a long table. A voter who gives both a project and a rank again voted twice."""
    voter, project, *mark = layout.columns
    if "" in voter.texts:
        raise table.source.error("the row names no voter", table.line_of(voter, ""))
    ballots = []
    for rows in grouped(range(len(table.rows)), voter.texts.__getitem__):
        filled = [i for i in rows if table.names.holds(project.texts[i])]
        is_twice = mark and all(len({c.texts[i] for i in filled}) < len(filled) for c in (project, *mark))
        ballots.append([rows[0]])
        for before, i in pairwise(rows):
            telling = (c for c in (project, *mark) if c is project or c.texts[i] != c.texts[before])  # but not a tie
            if is_twice and i in filled and any(c.texts[i] in {c.texts[k] for k in ballots[-1]} for c in telling):
                ballots.append([])
            ballots[-1].append(i)

    def has_ties(*within: Column) -> bool:
        return any(len({tuple(c.texts[i] for c in (*mark, *within)) for i in rows}) < len(rows) for rows in ballots)

    for column in table.columns if mark and not table.source.options.rows and has_ties() else ():
        if column not in layout.columns and len(column.answers) < len(project.answers) and not has_ties(column):
            raise WeakPBError(
                f"{short_repr(column.name)} seems to part several contests; keep one with {option('rows')}"
            )
    return ballots
