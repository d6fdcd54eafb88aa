"""Rows that are no ballots: totals, averages, costs, notes, and a survey's own test responses."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from ...support.errors import WeakPBError, listing
from ..numbers import Unsaved, values_of
from ..options import as_ranges, option
from ..text import words_of
from .header import Responses
from .layouts import Column, Layout
from .marks import Place, is_tick, marks_in

_SUMMARY = re.compile(
    r"(\w+ )?((sub)?totals?|sum|average|avg|mean|median|count|results?|costs?|price|allocation|winners?|funded|outcome)"
    r"( \w+){0,2}"
)
_ABOUT_THE_PROJECT = re.compile(r"#|no|nr|number|id|code|rank(ing)?|place|position|order|ward|district|category|year")
_USUAL_FIRST_CELL = (re.compile("^[0-9]"), re.compile("[0-9@]"), re.compile("^(?!.*: )"))
"""A date or a number; an id or an address; anything but a note such as "Responses: 3"."""
_STATUS = re.compile(r"status|response ?type|distribution ?channel")
_NOT_CAST = re.compile(r"(survey )?(preview|test)|(\w+ )?spam")
_NOT_CAST_CODES = ("1", "2", "8", "9", "12", "17")  # the same in Qualtrics' numeric exports
_QUALTRICS_HEADER = re.compile(r"response type|recorded ?date|distribution ?channel")


def _value(text: str) -> Place:
    """What a spreadsheet adds up for a cell: its number, or 1 for a tick."""
    marks = marks_in(text)
    return marks[0].value if marks else int(is_tick(text))


def _is_mean(value: Place, column: Sequence[Place]) -> bool:
    """Whether `value` is within 0.05 of the mean of `column`, with its blanks or without."""
    counts = len(column), sum(map(bool, column))
    return any(-count <= 20 * (value * count - sum(column)) <= count for count in counts)


def _is_sum_or_mean(values: Sequence[Place], others: Sequence[Sequence[Place]], has_decimals: bool) -> bool:
    """Whether `values` sums up `others` as no ballot would by chance. A mean must have a fraction or decimals."""
    if len(others) < 2:
        return False
    columns = list(zip(*others, strict=True))
    if list(values) == list(map(sum, columns)):
        return max(values) > max(value for row in others for value in row)
    return (has_decimals or any(value % 1 for value in values)) and all(map(_is_mean, values, columns))


def _called_a_summary(table: Responses, labels: Sequence[Column]) -> set[int]:
    """The rows that have a word such as "Total" in one of the columns `labels`."""
    words = {text for column in labels for text in set(column.texts) if text[:1].isalpha() and "@" not in text}
    called = {text for text in words if _SUMMARY.fullmatch(words_of(text.partition("(")[0]))}
    found = {i for column in labels for i, text in enumerate(column.texts) if text in called}
    if table.source.unit == "column":
        found |= {i for i, (_, cells) in enumerate(table.rows) if _ABOUT_THE_PROJECT.fullmatch(words_of(cells[0]))}
    return found


def _has_a_voters_marks(i: int, labels: Sequence[Column]) -> bool:
    """Whether row `i` has a time beside its first cell, or that cell is as long as the other random ids."""
    if any(re.search(r"\d:\d\d|\d{4}-\d\d-\d\d", column.texts[i]) for column in labels[1:]):
        return True
    ids = labels[0].texts
    are_alike = len(set(map(len, ids))) == 1 and all(re.fullmatch(r"[\w-]+", text) for text in ids)
    return are_alike and any(re.search(r"[0-9][a-zA-Z]", text) for text in ids)


def _with_an_odd_first_cell(labels: Sequence[Column]) -> set[int]:
    """The few rows whose first cell is unlike the ids, dates or addresses of all the others."""
    if not labels:
        return set()
    texts = labels[0].texts
    odd: set[int] = set()
    for usual in _USUAL_FIRST_CELL:
        unlike = [i for i, text in enumerate(texts) if not usual.search(text)]
        if len(unlike) <= min(3, len(texts) - 2, len(texts) / 2):
            odd.update(i for i in unlike if texts[i])
    return {i for i in odd if not _has_a_voters_marks(i, labels)}


class _Rows:
    """The cells that each row has in the columns of the ballot, and what a spreadsheet would add up for them."""

    def __init__(self, table: Responses, layout: Layout) -> None:
        self.names = table.names
        self.columns = layout.naming
        self.is_grid = bool(layout.projects)
        self.costs = [self.names.table.costs[project] for project in layout.projects]
        self.cells = list(zip(*(column.texts for column in self.columns), strict=True))
        amounts = {cells: list(map(self._amount, cells)) for cells in set(self.cells)}
        self.amounts = [amounts[cells] for cells in self.cells]

    def _amount(self, text: str) -> Place:
        """Outside a grid, a summary can only count the cells that are filled."""
        return _value(text) if self.is_grid else int(not self.names.is_blank(text))

    def _adds_up(self, i: int, others: list[list[Place]]) -> bool:
        values = list(map(_value, self.cells[i]))
        another_row = self.cells[0 if i > 0 else -1]
        has_decimals = "." in "".join(self.cells[i]) and "." not in "".join(another_row)
        if self.is_grid:
            return values == self.costs or _is_sum_or_mean(values, others, has_decimals)
        first, *later = self.cells[i]
        could_be_one_pick = not later and (not self.columns[0].holds_names or self._may_be_a_vote(first))
        is_counts = "".join(self.cells[i]).isdigit() and not could_be_one_pick
        return is_counts and len(others) > 2 and _is_sum_or_mean(values, others, has_decimals)

    def adding_up(self, suspects: set[int]) -> set[int]:
        """Those of the last three rows that sum up the rows above, and the first row if it sums up the rest."""
        count = len(self.cells)
        found: set[int] = set()
        for i in [*range(max(1, count - 3), count), 0]:
            summed = range(i) if i > 0 else range(1, count)
            left_out = suspects | found
            if self._adds_up(i, [self.amounts[k] for k in summed if k not in left_out]):
                found.add(i)
        return found

    def starts_with_a_legend(self) -> bool:
        """Whether the first row of a grid has words, as in ``4 = very good``, where all others have only digits."""
        has_words = any(re.search(r" [^\W\d]", text) and not self.names.is_blank(text) for text in self.cells[0])
        return self.is_grid and has_words and "".join(map("".join, set(self.cells[1:]))).isdigit()

    def has_no_votes(self, i: int) -> bool:
        """Whether row `i` of a grid is blank or a formula, or that of another layout has numbers in place of names."""
        filled = [text for text in self.cells[i] if not self.names.is_blank(text)]
        if self.is_grid:
            return not filled or isinstance(filled[0], Unsaved)
        return all(values_of(text) and not self._may_be_a_vote(text) for text in filled)

    def _may_be_a_vote(self, number: str) -> bool:
        """Whether `number` is an id in a column of ids, or the only name that its project has."""
        if not self.columns[0].holds_names:
            return bool(self.names.holds(number))
        project = self.names.find(number)
        return project is not None and self.names.is_called_by_digits(project)

    def highest_mark(self, suspects: set[int]) -> Place:
        """The highest number that a ballot could have, judged by the rows that are not suspected."""
        top = max((max(amounts) for i, amounts in enumerate(self.amounts) if i not in suspects), default=0)
        return max(top, len(self.costs)) if top > 1 else top


def _not_cast(table: Responses) -> set[int]:
    """The rows that the survey itself marks as a preview, a test or spam."""
    is_from_qualtrics = any(_QUALTRICS_HEADER.fullmatch(words_of(column.name)) for column in table.columns)
    codes = _NOT_CAST_CODES if is_from_qualtrics else ()
    found = set()
    for column in table.columns:
        if _STATUS.fullmatch(words_of(column.name)):
            marks = {text for text in column.answers if text in codes or _NOT_CAST.fullmatch(words_of(text))}
            found |= {i for i, text in enumerate(column.texts) if text in marks}
    return found


def _ask_about(table: Responses, doubted: Collection[int], summary_lines: set[int], doubt: str) -> WeakPBError:
    """An error that names every doubted row, since the option to leave them out drops them all.

    `doubt` ends the sentence that starts "the row …".
    """
    rows = [table.rows[i] for i in sorted(doubted)]
    lines = [line for line, _ in rows]
    with_doubted = [line for line in range(table.rows[0][0], table.rows[-1][0] + 1) if line not in summary_lines]
    without_doubted = sorted(set(with_doubted) - set(lines))
    labels = listing(next(filter(None, cells)) for _, cells in rows)
    them = "it" if len(rows) == 1 else "them"
    where = f"{table.source.unit}s {as_ranges(lines)}"
    which = f"the row {labels}" if len(rows) == 1 else f"each of the rows {labels} ({where})"
    advice = f"give {option('rows', as_ranges(with_doubted))} to count {them}"
    if without_doubted:
        advice += f", or {option('rows', as_ranges(without_doubted))} if no voter cast {them}"
    return table.source.error(f"{which} {doubt}; {advice}", lines[0])


def summary_lines(table: Responses, layout: Layout) -> set[int]:
    """The lines that are no ballots by two signs. A row that shows only one is asked about.

    The signs are its name, an odd first cell, numbers that sum up the others or are the costs, and cells that no
    other ballot is like.
    """
    rows = _Rows(table, layout)
    left_of_ballot = table.columns[: min(column.number for column in layout.naming) - 1]
    labels = left_of_ballot[:3]
    called = _called_a_summary(table, labels)
    odd = _with_an_odd_first_cell(labels)
    adding_up = rows.adding_up(called | odd)
    if rows.starts_with_a_legend():
        odd.add(0)
    suspects = called | odd | adding_up
    unlike = set(filter(rows.has_no_votes, suspects))
    if rows.is_grid and suspects:
        highest = rows.highest_mark(suspects)
        unlike |= {i for i in called | adding_up if any(x > highest or x % 1 for x in rows.amounts[i])}
    certain = {i for i in suspects if sum(i in sign for sign in (called, odd, adding_up, unlike)) > 1}
    lines = {table.rows[i][0] for i in certain}
    not_cast = _not_cast(table)
    if doubted := suspects - certain - not_cast:
        what = "may be a ballot or a summary" + (" or a test" if not_cast else "")
        raise _ask_about(table, doubted | not_cast, lines, what)
    if not_cast:
        raise _ask_about(table, not_cast, lines, "is marked as a preview, a test or spam")
    return lines
