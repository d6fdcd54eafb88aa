"""Find the table in a form export: its delimiter or sheet, its header, and whether voters are rows or columns."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from itertools import islice, zip_longest
from typing import NamedTuple

from ...support.errors import listing
from ..options import numbers_in, option
from ..sheets import HEADER_WITHIN, CellGrid, Row, cell_grids, width_of
from ..source import Source
from ..text import unescaped, words_of
from .layouts import SAMPLE, Column, Layout, layouts_of
from .marks import is_box, marks_in
from .names import Names
from .wording import numeral_in


@dataclass
class Responses:
    """A header on `line`, which is 0 if there is none, with the rows over and under it."""

    source: Source
    names: Names
    cell_grid: CellGrid
    over: list[Row]
    line: int
    header: list[str]
    rows: list[Row]

    @cached_property
    def columns(self) -> list[Column]:
        """A blank header takes the cell above it. A merged cell above spans the columns up to the next one."""
        row_above = self.over[-1][1] if self.over else []
        spanning = ""
        columns = []
        for j, (name, *cells) in enumerate(zip_longest(self.header, *(row for _, row in self.rows), fillvalue="")):
            above = row_above[j] if j < len(row_above) else ""
            spanning = above or spanning
            if not name and len(row_above) > 1:
                name = above
            columns.append(Column(j + 1, name, spanning, cells, self.names))
        return columns

    @cached_property
    def layouts(self) -> list[Layout]:
        return layouts_of(self.columns)

    def line_of(self, column: Column, text: str) -> int:
        return self.rows[column.texts.index(text)][0]

    def _from_labels_on(self) -> list[Column]:
        """The column that transposing makes the header, and those after it. An id may stand before the names."""
        first, *others = self.columns
        names_come_second = others and others[0].holds_names and not first.holds_names
        return others if names_come_second and not others[-1].holds_names else self.columns

    def transposed(self) -> Responses:
        """The table with a row for each column. Places become headers such as ``Rank 1``."""
        first, *others = self._from_labels_on()
        has_places = _holds_places(first)
        first_is_a_ballot = others and first.holds_projects and others[-1].holds_names and not has_places
        if first_is_a_ballot:
            header = [f"Rank {place}" for place in range(1, len(first.texts) + 1)]
            others = [first, *others]
        elif has_places or any(column.holds_names for column in others):
            header = [f"Rank {text}" if text.isdigit() else text for text in first.texts]
        else:
            header = list(first.texts)
        rows = [(column.number, [column.name, *column.texts]) for column in others if column.name or column.answers]
        corner = first.name if all(column.name.isdigit() for column in others) else ""  # it may say that they count
        return replace(self, source=replace(self.source, unit="column"), line=1, header=[corner, *header], rows=rows)

    def is_transposed(self) -> bool:
        """Whether the headers number voters, or else a first column has each project or place once."""
        first, *others = self._from_labels_on()
        if len(others) < 2:
            return False
        if all(re.fullmatch(r"(?i)(voter|respondent|ballot|student)\W*_?[0-9]+", column.name) for column in others):
            return True
        if not self.line or len(self.rows) < 2 or len(set(first.texts)) < len(first.texts):
            return False
        if any(_is_a_place(c.name) or (self.names.holds(c.name) and not c.name.isdigit()) for c in others):
            return False
        if _holds_places(first):
            return all(column.holds_projects for column in others if column.answers)
        is_marked = sum(column.mostly(marks_in) or column.mostly(is_box) for column in others) > 1
        lists_projects = first.holds_names or (first.holds_projects and "project" in words_of(first.name))
        return lists_projects and first.is_single and is_marked and not re.search("(?i)vote|choice", first.name)


class _Strength(IntEnum):
    """How well a row does as the header."""

    A_BALLOT = 0
    OTHER_TEXT = 1
    ONE_COLUMN = 2  # it heads one column of ballots, or is made of bare numbers
    LAYOUT_BY_NUMBERS = 3
    LAYOUT_BY_NAMES = 4


class _Candidate(NamedTuple):
    strength: _Strength
    table: Responses


def _holds_places(column: Column) -> bool:
    is_called_so = words_of(column.name) in ("place", "rank", "position", "choice", "preference")
    return (is_called_so and not column.holds_names) or column.mostly(_is_a_place)


def _is_a_place(text: str) -> bool:
    numeral = numeral_in(text)
    return numeral is not None and numeral.is_a_place


def _continues(header: list[str], cells: list[str], names: Names) -> bool:
    """Whether `cells` is a further row of the header, as Qualtrics and SurveyMonkey write them, or a rule under it."""
    filled = [cell for cell in cells if cell]
    if all(re.fullmatch(r'\{"ImportId".*|(Open-Ended )?Response|:?[-=_]+:?', cell) for cell in filled):
        return len(filled) > 1 or "ImportId" in filled[0] or not cells[0]
    pairs = zip(header, cells, strict=False)
    spells_out_a_code = any(
        len(code) > 5 and code.casefold() == text.casefold().replace(" ", "") for code, text in pairs
    )
    return spells_out_a_code and not any(map(names.holds, filled))  # as "Start Date" does under "StartDate"


def _under(source: Source, names: Names, cell_grid: CellGrid, rows: list[Row], i: int) -> Responses:
    """The table whose header starts at ``rows[i]``. Of a row of codes and a row of questions, the latter counts."""
    over = rows[:i]
    line, header = rows[i]
    start = i + 1
    for next_line, cells in rows[i + 1 : i + 3]:
        if not _continues(header, cells, names):
            break
        holds_questions = re.search(r"\w", cells[0]) and "ImportId" not in cells[0]
        if holds_questions:
            over.append((line, header))
            line, header = next_line, cells
        start += 1
    return Responses(source, names, cell_grid, over, line, header, rows[start:])


def _heads(table: Responses, layout: Layout) -> bool:
    """Whether the header says something over the ballots, and is no ballot itself."""
    held = [column for column in layout.columns if table.names.holds(column.name)]
    has_a_vote = any(c.holds_names and table.names.find(c.name) and not c.name.isdigit() for c in table.columns)
    if len(layout.columns) == 1 and has_a_vote:  # a ballot whose other names are misspelt
        return False
    if layout.kind != "grid":
        return any(c.name for c in layout.columns) and all(c.name.isdigit() and c.holds_names for c in held)
    if not any(column.holds_names for column in held):
        return True
    # Either names serve as ticks, under a question that spans them, or this is a ballot that later voters agree with.
    is_under_one_question = len({column.above for column in held}) == 1
    is_like_the_rows = all(held[0].texts) and table.header[0]
    return is_under_one_question and not is_like_the_rows


def _skips_ballots(table: Responses) -> bool:
    """Whether a row over the header names projects in the columns of the ballots."""
    used = [column.number for layout in table.layouts for column in layout.columns] or [1]
    above = (cells for _, cells in table.over if len(cells) >= max(used) or min(used) == 1)
    texts = (text for cells in above for text in cells[min(used) - 1 : max(used)])
    return any(table.names.item(text) or len(table.names.holds(text)) > 1 for text in texts)


def _strength_over(layout: Layout, names: Names) -> _Strength:
    if len(layout.columns) == 1 or layout.columns[0].name.isdigit():
        return _Strength.ONE_COLUMN
    mentions = (mention for column in layout.columns for mention in names.mentions(column.name))
    has_names = any(column.holds_names for column in layout.columns) or not all(m.by_number for m in mentions)
    return _Strength.LAYOUT_BY_NAMES if has_names else _Strength.LAYOUT_BY_NUMBERS


def _strength(table: Responses) -> _Strength:
    names = table.names
    filled = [cell for cell in table.header if cell]
    if all(cell.isdigit() and names.find(cell) for cell in filled) and table.source.options.layout != "grid":
        return _Strength.A_BALLOT
    if headed := [layout for layout in table.layouts if _heads(table, layout)]:
        return max(_strength_over(layout, names) for layout in headed)
    is_full = not table.rows or 2 * width_of(table.header) > width_of(table.rows[0][1]) + 1
    telling = filled if is_full else table.header[:1]  # a short row such as "Winner,Park" is no ballot
    return _Strength.A_BALLOT if any(map(names.holds, telling)) else _Strength.OTHER_TEXT


def _header_merit(candidate: _Candidate) -> tuple[object, ...]:
    strength, table = candidate
    is_question = bool(re.search(r"^rank|\?$", table.header[0].casefold()))
    return not _skips_ballots(table), bool(table.layouts), strength, width_of(table.header), is_question


def _best_header(source: Source, names: Names, cell_grid: CellGrid) -> _Candidate | None:
    """The first header that shows a layout by names. Failing that, the widest row above the first ballot."""
    rows = cell_grid.top()
    candidates = []
    has_found_ballots = False
    for i in range(min(HEADER_WITHIN, len(rows))):
        table = _under(source, names, cell_grid, rows, i)
        strength = _strength(table)
        if source.frame is not None or (strength == _Strength.LAYOUT_BY_NAMES and not _skips_ballots(table)):
            return _Candidate(strength, table)
        if strength == _Strength.A_BALLOT:
            table = Responses(source, names, cell_grid, rows[:i], 0, [""] * len(table.header), rows[i:])
        candidates.append(_Candidate(strength, table))
        if not _skips_ballots(table):
            has_found_ballots = has_found_ballots or bool(table.layouts)
        elif has_found_ballots:
            break
    return max(candidates, key=_header_merit, default=None)


def _header_over_listed_rows(source: Source, names: Names, cell_grid: CellGrid) -> _Candidate | None:
    """The row just above those in the option `rows`, if it shows a layout by names."""
    first = min(min(lines[0], lines[-1]) for lines in map(numbers_in, source.options.rows))
    above = sum(line < first for line, _ in cell_grid.top(first))
    if not above:
        return None
    table = _under(source, names, cell_grid, cell_grid.top(above + SAMPLE), above - 1)
    return _Candidate(_strength(table), table) if _strength(table) == _Strength.LAYOUT_BY_NAMES else None


def _table_in(source: Source, names: Names, cell_grid: CellGrid) -> _Candidate | None:
    best = _best_header(source, names, cell_grid)
    if best and best.strength < _Strength.LAYOUT_BY_NAMES and source.options.rows:
        return _header_over_listed_rows(source, names, cell_grid) or best
    return best


def _may_start_a_table(before: Row, row: Row) -> bool:
    """Whether `row` follows an empty line or a title, or has another number of cells than the row `before` it."""
    line_before, cells_before = before
    line, cells = row
    follows_a_title = width_of(cells_before) == 1 and width_of(cells) > 1
    return line > line_before + 1 or follows_a_title or len(cells) != len(cells_before)


def check_no_later_header(table: Responses) -> None:
    """Ask if a later row is a better header than the one found, as when a table of results stands above the ballots."""
    if _strength(replace(table, rows=table.rows[:SAMPLE])) == _Strength.LAYOUT_BY_NAMES:
        return
    rows = table.rows
    starts = (i for i in range(1, len(rows) - 1) if _may_start_a_table(rows[i - 1], rows[i]))
    for i in islice(starts, HEADER_WITHIN):
        later = _under(table.source, table.names, table.cell_grid, rows[i : i + SAMPLE], 0)
        if later.rows and _strength(later) == _Strength.LAYOUT_BY_NAMES:
            advice = option("rows", f"{rows[i][0] + 1}-{rows[-1][0]}")
            cause = (
                f"a second table seems to start here; give {advice} if it holds all the ballots, or else join the two"
            )
            raise table.source.error(cause, rows[i][0])


def _lists_projects(table: Responses) -> bool:
    """Whether each row is about one project of its own, as in a table of costs or of results."""
    naming = [column for column in table.columns if column.holds_names]
    for texts in zip(*(column.texts for column in naming), strict=True):
        if len({item.project for item in map(table.names.item, texts) if item}) > 1:
            return False
    return any(column.is_single and len(column.answers) == len(table.rows) for column in naming)


def _sheet_merit(candidate: _Candidate) -> tuple[object, ...]:
    """How likely a sheet is to hold the ballots, and not the costs or the results."""
    strength, table = candidate
    is_priced = re.search("cost|price|amount", words_of(str(table.header)))
    has_voters = not _lists_projects(table) or (table.is_transposed() and not is_priced)
    return bool(table.layouts), strength == _Strength.LAYOUT_BY_NAMES or has_voters


def _delimiter_merit(candidate: _Candidate) -> tuple[object, ...]:
    """How likely a delimiter is. The right one gives rows as wide as their header."""
    strength, table = candidate
    width = len(table.header)
    rows = [*table.over, (table.line, table.header), *table.rows]
    share_as_wide = sum(len(cells) == width for _, cells in rows) / len(rows)
    evenness = share_as_wide if width > 1 and share_as_wide > 0.5 else 0
    fits_its_header = strength > _Strength.A_BALLOT and all(width_of(cells) <= width for _, cells in table.rows[:3])
    return evenness, strength > _Strength.ONE_COLUMN, bool(table.layouts), fits_its_header, width


def _cuts_an_entity(cell_grid: CellGrid) -> bool:
    """Whether the semicolon of an HTML entity, such as ``&amp;``, was taken for a delimiter."""
    if cell_grid.delimiter != ";":
        return False
    return any(not unescaped(cell + ";").endswith(";") for _, cells in cell_grid.top() for cell in cells)


def responses_in(source: Source, names: Names) -> Responses:
    """The likeliest table of ballots among the file's delimiters or worksheets. Only its first rows are read."""
    ways = [cell_grid for cell_grid in cell_grids(source) if not _cuts_an_entity(cell_grid)]
    candidates = [candidate for cell_grid in ways if (candidate := _table_in(source, names, cell_grid))]
    if not candidates:
        list(ways[0].rows())  # this reports a stray quotation mark, if that is the reason
        raise source.error("the file is empty")
    if not source.is_workbook:
        return max(candidates, key=_delimiter_merit).table
    best = max(candidates, key=_sheet_merit)
    equals = [one.table for one in candidates if _sheet_merit(one) == _sheet_merit(best)]
    sheets = [table.cell_grid.sheet for table in equals if table.layouts]
    if len(sheets) > 1:
        raise source.error(f"the sheets {listing(sheets)} all fit; choose one, as in {option('sheet', sheets[0])}")
    return best.table
