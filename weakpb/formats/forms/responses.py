"""A form export as columns under a header, which may follow a title and take several rows."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from statistics import median_low

from .. import words
from ..sheets import HEADER_WITHIN, Row
from .cells import Cells, is_blank
from .mentions import grids_in
from .scales import mark_in
from .wording import asks_for_ranks, place_in

SAMPLE = 200
"""How many distinct values show what kind of column it is."""
PERSONAL = re.compile(r"@|[0-9]:[0-9]{2}|[0-9][-/.][0-9]{1,2}[-/.][0-9]")
"""An address, a time or a date, which belongs to one voter."""


@dataclass(eq=False)
class Column:
    index: int
    name: str
    above: str
    """The text over the name: a question that spans several columns, or a code."""
    rows: Sequence[Row]
    cells: Cells

    @cached_property
    def texts(self) -> list[str]:
        return [row[self.index] for _, row in self.rows]

    @cached_property
    def answers(self) -> list[str]:
        """A sample of the distinct cells that say something."""
        distinct = (text for text in dict.fromkeys(self.texts) if not is_blank(text) or self.cells.find(text))
        return list(islice(distinct, SAMPLE))

    def _mostly_projects(self, by_number: bool) -> bool:
        hits = {text for text in self.answers if self.cells.holds(text, by_number)}
        if not hits:
            return False
        counts = Counter(self.texts)
        return 2 * sum(counts[text] for text in hits) >= sum(counts[text] for text in self.answers)

    @cached_property
    def holds_projects(self) -> bool:
        return self._mostly_projects(by_number=False)

    @cached_property
    def may_hold_projects(self) -> bool:
        """Also true of a column of numbers, if those are ids."""
        return self._mostly_projects(by_number=True)

    @cached_property
    def distinct(self) -> int:
        return len(set(self.texts))

    @property
    def repeats(self) -> bool:
        return self.distinct < len(self.texts)

    @property
    def holds_numbers(self) -> bool:
        return 2 * sum(mark_in(text) is not None for text in self.answers) > len(self.answers)

    @property
    def holds_prose(self) -> bool:
        """Whether the cells read like comments."""
        is_long = any(len(text.split()) > 3 for text in self.answers)
        return is_long or "?" in self.name or bool(words.COMMENT.search(words.simple(self.name)))

    @property
    def is_about_the_voter(self) -> bool:
        called = self.is_called(words.VOTER) or self.is_called(words.ID)
        return called or bool(words.ABOUT_THE_VOTER.search(words.simple(self.name)))

    @property
    def title(self) -> str:
        return f"{self.above}: {self.name}" if self.above and self.name else self.name or self.above

    def forget(self) -> None:
        """Drop what was worked out from the rows, since they have changed."""
        for name, member in vars(Column).items():
            if isinstance(member, cached_property):
                vars(self).pop(name, None)

    def is_called(self, pattern: re.Pattern[str]) -> bool:
        return bool(pattern.fullmatch(words.simple(self.name).strip(" :?")))


@dataclass
class Responses:
    """`line` is that of the header, or 0 if there is none. Every row is at least as wide as the header."""

    line: int
    columns: list[Column]
    rows: list[Row]
    skipped: list[tuple[Row, str]] = field(default_factory=list)
    unsure_of_title: bool = False

    def drop(self, positions: set[int], reason: str) -> None:
        if positions:
            self.skipped += [(self.rows[i], reason) for i in sorted(positions)]
            self.rows[:] = [row for i, row in enumerate(self.rows) if i not in positions]
            for column in self.columns:
                column.forget()


def _under(rows: Sequence[Row], j: int) -> list[str]:
    return [cells[j] for _, cells in rows if j < len(cells) and not is_blank(cells[j])]


def _is_machine_row(row: list[str]) -> bool:
    """Qualtrics puts its import codes in a row of their own."""
    return all(re.match(r"\{\W*ImportId", cell) for cell in row if cell)


def _heads_a_grid(row: list[str], over: list[str], below: Sequence[Row], cells: Cells, is_first: bool) -> bool:
    """Whether `row` names projects as a header does. `over` is the last wide row above it."""
    for grid in grids_in(dict(enumerate(row)), cells):
        answers = [(j, text) for j in grid for text in _under(below, j)]
        own = [cells.find(text) == grid[j].project for j, text in answers if cells.holds(text)]
        if any(mention.before + mention.after for mention in grid.values()):
            is_header = (len(grid) > 1 or bool(answers)) and not any(map(cells.holds, row))
        elif over and all(mention.by_number for mention in grid.values()):
            is_header = False
        elif not any(2 * sum(map(cells.holds, texts)) >= len(texts) > 0 for texts in (_under(below, j) for j in grid)):
            is_header = is_first or len({j for j, _ in answers}) > 1
        else:  # tick boxes that repeat their project's name, unless the row above heads these columns
            is_free = is_first or (len(over) > 1 and not all(any(over[j : j + 1]) for j in grid))
            is_header = all(own) and is_free and len(grid) < len(row)
        if is_header:
            return True
    return False


def _heads_projects(row: list[str], below: Sequence[Row], cells: Cells) -> bool:
    """Whether `row` has words over the columns of projects, and is plainly no ballot with a slip in it."""
    columns = [_under(below, j) for j in range(len(row))]
    over = [j for j, texts in enumerate(columns) if any(cells.holds(text, by_number=True) for text in texts)]
    if any(place_in(row[j]) or asks_for_ranks(row[j]) or row[j].endswith("?") for j in over):
        return True
    if not over or any(re.fullmatch(r"[\W0-9]+", cell) and cell != "#" for cell in row):
        return False
    numbers = [j for j, texts in enumerate(columns) if len(texts) == len(below) and all(t[0].isdigit() for t in texts)]
    unlike = sum(1 if row[j] else 0.5 for j in numbers if not row[j][:1].isdigit())
    return unlike >= 1 and not any(is_blank(row[j]) for j in over if j not in numbers)


def _header_at(rows: list[Row], cells: Cells) -> tuple[int | None, bool]:
    """Which row names the columns, if any does, and whether that is certain."""
    width = median_low(len(row) for _, row in rows)
    found = first_wide = last_wide = None
    is_grid, ballots = False, 0
    for i, (_, row) in enumerate(rows[:HEADER_WITHIN]):
        below = [other for other in rows[i + 1 :] if other[1] != row and not _is_machine_row(other[1])]
        over: list[str] = [] if last_wide is None else rows[last_wide][1]
        wide = 2 * len(row) > width
        if _is_machine_row(row):
            continue
        if not is_grid and (wide or not over) and _heads_a_grid(row, over, below, cells, i == 0):
            found, is_grid = i, wide or sum(map(bool, row)) > 1
        elif any(cells.holds(cell, by_number=bool(over)) for cell in row):
            ballots += wide
            if over or is_grid or ballots > 1:
                break
            continue
        elif is_grid:
            break
        elif wide and (_heads_projects(row, below, cells) or (i == 0 and asks_for_ranks(row[0]) and width == 1)):
            found = i
        if wide:
            last_wide = i
            first_wide = i if first_wide is None and len(row) >= width else first_wide
    if found is not None or ballots > 1:
        return found, True
    if width > 1 or last_wide is None:
        return last_wide if first_wide is None else first_wide, True
    return last_wide, last_wide == 0 or rows[last_wide][0] > rows[last_wide - 1][0] + 1


def _spanning(over: list[str], width: int) -> list[str]:
    """The row over the header, with each text carried on through the blanks after it. A title is not part of it."""
    spread = [""] * width
    if len(over) > 1:
        for j in range(width):
            spread[j] = over[j] if over[j : j + 1] and over[j] else spread[j - 1] if j else ""
    return spread


def responses_in(rows: list[Row], cells: Cells, keeps_row: Callable[[int], bool]) -> Responses:
    """Split `rows`, of which there is at least one, into the header and what is under it."""
    at, sure = _header_at(rows[: HEADER_WITHIN + SAMPLE], cells)
    if at is None:
        found = Responses(0, [], [])
        names = above = [""] * max(len(row) for _, row in rows)
        head, body = [], rows
    else:
        found = Responses(rows[at][0], [], [], unsure_of_title=not sure)
        over = rows[at - 1][1] if at else list[str]()
        names = rows[at][1] + [""] * (len(over) - len(rows[at][1]))
        above = _spanning(over, len(names))
        found.skipped = [(row, "above the header") for row in rows[:at]]
        head, body = [row for _, row in rows[: at + 1] if len(row) > 1 or row is rows[at][1]], rows[at + 1 :]
    for line, row in body:
        if row in head or (row[-1][0] == "{" and _is_machine_row(row)):
            found.skipped.append(((line, row), "part of the header, or a repeat of it"))
        elif not keeps_row(line):
            found.skipped.append(((line, row), "left out by --rows"))
        else:
            found.rows.append((line, row if len(row) >= len(names) else row + [""] * (len(names) - len(row))))
    for j, (name, over_it) in enumerate(zip(names, above, strict=True)):
        found.columns.append(Column(j, name or over_it, over_it if name else "", found.rows, cells))
    return found
