"""Which column of a form export, if any, says how many voters cast each ballot."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...errors import WeakPBError, brief, listing
from .. import words
from ..numbers import readings
from .choosing import named_columns
from .layouts import Layout
from .responses import PERSONAL, Column
from .scales import mark_in

_WHOLE = re.compile(r"[0-9]{1,30}(\.0*|,0{1,2})?|[1-9][0-9]{0,2}([, '\u00a0\u202f][0-9]{3})+")


def count_in(text: str) -> int:
    """A number of voters, also as a spreadsheet shows it: ``2.0`` or ``1,200``."""
    if "e" in text.lower() and (value := readings(text).get(".", -1)) >= 0 and value.denominator == 1:
        return int(value)
    if not (match := _WHOLE.fullmatch(text)) or re.fullmatch(r"[0-9]{1,3}\.000", text) and type(text) is str:
        raise WeakPBError(
            f"a number of voters must be a whole number, not {brief(text)}; to count each row once, give --weights none"
        )
    return int(re.sub("[^0-9]", "", text.removesuffix(match[1] or "")))


def _counts(column: Column) -> list[int] | None:
    """The numbers in `column`, if each row has one."""
    if not all(map(_WHOLE.fullmatch, column.answers)) or not all(column.texts):
        return None
    try:
        return [count_in(text) for text in column.texts]
    except WeakPBError:
        return None


def _sums_up_its_row(counts: list[int], layout: Layout) -> bool:
    """Whether `counts` only says how many projects or points each ballot has."""
    lengths, sums = [], []
    for row in zip(*(column.texts for column in layout.roles), strict=True):
        if layout.kind == "grid":
            lengths.append(sum(bool(text) and not words.NO.fullmatch(words.simple(text)) for text in row))
            sums.append(sum(mark.value for mark in map(mark_in, row) if mark))
        elif all(column.cells.is_readable(text) for column, text in zip(layout.roles, row, strict=True)):
            lengths.append(sum(len(c.cells.listed(text).ties) for c, text in zip(layout.roles, row, strict=True)))
    return counts in (lengths, sums) and (len(set(counts)) > 1 or counts == sums)


def called_counts(others: Sequence[Column]) -> list[Column]:
    """The columns whose name says that they count voters, and that hold numbers."""
    return [c for c in others if c.is_called(words.COUNT) and any(text[0] in "-0123456789" for text in c.answers)]


def _numbers_the_rows(counts: list[int]) -> bool:
    return len(counts) > 2 and counts == list(range(counts[0], counts[0] + len(counts)))


def _unsure(found: Sequence[Column]) -> WeakPBError:
    return WeakPBError(
        f"the column {listing(column.name for column in found)} may count voters; "
        f"give --weights {found[0].index + 1} to use {'it' if len(found) == 1 else 'the first'}, or --weights none"
    )


def _may_count(column: Column, layout: Layout) -> bool:
    """Whether a column that is not called a count holds what one would."""
    name = words.simple(column.name)
    is_other = column.is_about_the_voter or "?" in name or len(name.split()) > 4
    if is_other and not (words.COUNT.search(name) or words.NUMBER.fullmatch(name)):
        return False
    counts = _counts(column) or [0]
    rises = counts == sorted(set(counts)) and (column.is_called(words.NUMBER) or (column.index == 0 and counts[0] < 2))
    is_id = rises or _numbers_the_rows(sorted(counts) if column.is_called(words.NUMBER) else counts)
    return len(set(counts)) > 1 and min(counts) < 10**5 and not is_id and not _sums_up_its_row(counts, layout)


def _unnamed_counts(layout: Layout, others: Sequence[Column]) -> list[Column]:
    """Counts go with rows that are merged: no two are equal, and nothing in them belongs to one person."""
    possible = [column for column in others if _may_count(column, layout)]
    rest = [column for column in others if column not in possible]
    called = [column for column in possible if words.COUNT.search(words.simple(column.name))]
    if not possible or any(PERSONAL.search(text) for column in rest for text in column.answers[:1]):
        return called
    rows = list(zip(*(column.texts for column in [*layout.roles, *rest]), strict=True))
    if len(set(rows)) < len(rows):
        return called
    if all(column.repeats or column.is_called(words.AREA) for column in rest):
        raise _unsure(possible)
    return possible


def weight_column(layout: Layout, columns: Sequence[Column], option: str | None) -> tuple[Column | None, list[Column]]:
    """The column of weights, and the ignored columns that could be one. A real doubt is an error."""
    others = [column for column in columns if column not in layout.roles]
    if option is not None:
        chosen = [] if option.casefold() == "none" else named_columns([option], columns)
        if len(chosen) > 1 or not set(chosen) <= set(others):
            raise WeakPBError("--weights must name one column that is not part of the ballot")
        return next(iter(chosen), None), []
    if not (named := called_counts(others)):
        return None, [] if layout.kind == "long" else _unnamed_counts(layout, others)
    counts = _counts(named[0]) if words.simple(named[0].name) != "weight" and layout.kind != "long" else None
    if len(named) > 1 or (counts and (_numbers_the_rows(counts) or _sums_up_its_row(counts, layout))):
        raise _unsure(named)
    return named[0], []
