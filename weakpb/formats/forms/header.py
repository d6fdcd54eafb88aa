"""Find the table in a form export: its delimiter or sheet, its header, and whether voters are rows or columns."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

from ...support.errors import listing
from ..draft import words_of
from ..options import option
from ..sheets import HEADER_WITHIN, CellGrid, Row, cuts_of, width_of
from ..source import Source
from .layouts import Column, Layout, readings_of
from .marks import is_box, marks_in
from .names import Names
from .wording import numeral_in


@dataclass
class Responses:
    """A header on `line`, which is 0 if there is none, with the rows over and under it."""

    source: Source
    names: Names
    cut: CellGrid
    over: list[Row]
    line: int
    header: list[str]
    rows: list[Row]

    @cached_property
    def columns(self) -> list[Column]:
        above, spans = self.over[-1][1] if self.over else [], ""
        texts = zip_longest(self.header, *(cells for _, cells in self.rows), fillvalue="")
        columns = []
        for j, (name, *cells) in enumerate(texts):
            over = above[j] if j < len(above) else ""
            spans = over or spans
            columns.append(Column(j + 1, name or (over if above[1:] else ""), spans, cells, self.names))
        return columns

    @cached_property
    def readings(self) -> list[Layout]:
        return readings_of(self.columns)

    def line_of(self, column: Column, text: str) -> int:
        return self.rows[column.texts.index(text)][0]

    @property
    def _labels(self) -> Column:
        """The column that would become the header. An id may stand before the names."""
        named = [column for column in self.columns[:2] if column.holds_names]
        return named[0] if named and not self.columns[-1].holds_names else self.columns[0]

    def transposed(self) -> Responses:
        """The table with a row for each column. Places become headers such as ``Rank 1``."""
        first, *others = self.columns[self._labels.number - 1 :]
        are_places = _holds_places(first) or any(column.holds_names for column in others)
        header = [f"Rank {text}" if text.isdigit() and are_places else text for text in first.texts]
        if others and first.holds_projects and others[-1].holds_names and not _holds_places(first):
            header, others = [f"Rank {place}" for place in range(1, len(header) + 1)], [first, *others]
        rows = [(column.number, [column.name, *column.texts]) for column in others if column.name or column.answers]
        corner = first.name if all(column.name.isdigit() for column in others) else ""  # it may say that they count
        return Responses(
            replace(self.source, unit="column"), self.names, self.cut, self.over, 1, [corner, *header], rows
        )

    def is_transposed(self) -> bool:
        """Whether the headers number voters, or else a first column has each project or place once."""
        first, *others = self.columns[self._labels.number - 1 :]
        if others[1:] and all(
            re.fullmatch(r"(?i)(voter|respondent|ballot|student)\W*_?[0-9]+", c.name) for c in others
        ):
            return True
        if not self.line or len(self.rows) < 2 or len(set(first.texts)) < len(first.texts) or len(others) < 2:
            return False
        if any(_is_a_place(c.name) or (self.names.holds(c.name) and not c.name.isdigit()) for c in others):
            return False
        if _holds_places(first):
            return all(column.holds_projects for column in others if column.answers)
        is_marked = sum(column.mostly(marks_in) or column.mostly(is_box) for column in others) > 1
        lists_projects = first.holds_names or (first.holds_projects and "project" in words_of(first.name))
        return lists_projects and first.is_single and is_marked and not re.search("(?i)vote|choice", first.name)


def _holds_places(column: Column) -> bool:
    is_called = words_of(column.name) in ("place", "rank", "position", "choice", "preference")
    return (is_called and not column.holds_names) or column.mostly(_is_a_place)


def _is_a_place(text: str) -> bool:
    numeral = numeral_in(text)
    return bool(numeral and (numeral.is_ordinal or numeral.is_rank))


def _continues(header: list[str], cells: list[str], names: Names) -> bool:
    """Whether `cells` is a further row of the header, as Qualtrics and SurveyMonkey write them, or a rule under it."""
    filled = [cell for cell in cells if cell]
    if all(re.fullmatch(r'\{"ImportId".*|(Open-Ended )?Response|:?[-=_]+:?', cell) for cell in filled):
        return len(filled) > 1 or "ImportId" in filled[0] or not cells[0]
    pairs = zip(header, cells, strict=False)
    is_spelt_out = any(len(code) > 5 and code.casefold() == text.casefold().replace(" ", "") for code, text in pairs)
    return is_spelt_out and not any(map(names.holds, filled))


def _under(source: Source, names: Names, cut: CellGrid, rows: list[Row], i: int) -> Responses:
    """The table whose header starts at ``rows[i]``. Of a row of codes and a row of questions, the latter counts."""
    over, (line, header), start = rows[:i], rows[i], i + 1
    while start < min(len(rows), i + 3) and _continues(header, cells := rows[start][1], names):
        if re.search(r"\w", cells[0]) and "ImportId" not in cells[0]:
            over, line, header = [*over, (line, header)], rows[start][0], cells
        start += 1
    return Responses(source, names, cut, over, line, header, rows[start:])


def _heads(table: Responses, layout: Layout) -> bool:
    """Whether the header says something over the ballots, and is no ballot itself."""
    held = [column for column in layout.columns if table.names.holds(column.name)]
    if layout.kind != "grid":
        return any(c.name for c in layout.columns) and all(c.name.isdigit() and c.holds_names for c in held)
    if not any(column.holds_names for column in held):
        return True
    # Either names serve as ticks, under a question that spans them, or this is a ballot that later voters agree with.
    return len({c.above for c in held}) == 1 and not (all(held[0].texts) and table.header[0])


def _skips_ballots(table: Responses) -> bool:
    used = [column.number for layout in table.readings for column in layout.columns] or [1]
    above = (cells for _, cells in table.over if len(cells) >= max(used) or min(used) == 1)
    texts = (text for cells in above for text in cells[min(used) - 1 : max(used)])
    return any(table.names.item(text) or table.names.holds(text)[1:] for text in texts)


def _strength(table: Responses) -> int:
    """How well a row does as the header: 0 for a ballot, 1 for other text, and up to 4 if it shows a layout."""
    names, filled = table.names, [cell for cell in table.header if cell]
    if all(cell.isdigit() and names.find(cell) for cell in filled) and table.source.options.layout != "grid":
        return 0
    strengths = []
    for layout in (layout for layout in table.readings if _heads(table, layout)):
        is_named = any(c.holds_names or not all(m.by_number for m in names.mentions(c.name)) for c in layout.columns)
        strengths.append(2 if len(layout.columns) == 1 or layout.columns[0].name.isdigit() else 3 + is_named)
    is_full = not table.rows or 2 * width_of(table.header) > width_of(table.rows[0][1]) + 1
    return max(strengths, default=0 if any(map(names.holds, filled if is_full else table.header[:1])) else 1)


def _table_in(source: Source, names: Names, cut: CellGrid) -> tuple[int, Responses] | None:
    """The first header that shows a layout by names. Failing that, the widest row above the first ballot."""
    rows, found = cut.top(), []
    for i in range(min(HEADER_WITHIN, len(rows))):
        table = _under(source, names, cut, rows, i)
        strength = _strength(table)
        if (strength == 4 and not _skips_ballots(table)) or source.frame is not None:
            return strength, table
        if not strength:
            table = Responses(source, names, cut, rows[:i], 0, [""] * len(table.header), rows[i:])
        is_question = bool(re.search(r"^rank|\?$", table.header[0].casefold()))
        merit = not _skips_ballots(table), bool(table.readings), strength, width_of(table.header), is_question
        found.append((merit, strength, table))
        if not merit[0] and any(one[0][:2] == (True, True) for one in found):
            break
    return max(found, key=lambda one: one[0])[1:] if found else None


def _lists_projects(table: Responses) -> bool:
    """Whether each row is about one project of its own, as in a table of costs or of results."""
    naming = [column for column in table.columns if column.holds_names]
    for texts in zip(*(column.texts for column in naming), strict=True):
        if len({item.project for item in map(table.names.item, texts) if item}) > 1:
            return False
    return any(column.is_single and len(column.answers) == len(table.rows) for column in naming)


def _merit(strength: int, table: Responses) -> tuple[object, ...]:
    """How likely a sheet or a delimiter is. The right delimiter gives rows as wide as their header."""
    if table.cut.sheet:
        lists_projects = _lists_projects(table)
        is_priced = re.search("cost|price|amount", words_of(str(table.header)))
        return bool(table.readings), strength == 4 or not lists_projects or (table.is_transposed() and not is_priced)
    width, rows = len(table.header), [*table.over, (table.line, table.header), *table.rows]
    even = sum(len(cells) == width for _, cells in rows) / len(rows) if width > 1 else 0
    fits = all(width_of(cells) <= width for _, cells in table.rows[:3])
    return even if even > 0.5 else 0, strength > 2, bool(table.readings), strength > 0 and fits, width


def responses_in(source: Source, names: Names) -> Responses:
    """The table, as far as its first rows."""
    found = [(_merit(*best), best[1]) for cut in cuts_of(source) if (best := _table_in(source, names, cut))]
    if not found:
        list(cuts_of(source)[0].rows())  # the reason may be a stray quotation mark
        raise source.error("the file is empty")
    merit, table = max(found, key=lambda best: best[0])
    sheets = [other.cut.sheet for other_merit, other in found if other_merit == merit and other.readings]
    if table.cut.sheet and len(sheets) > 1:
        raise source.error(f"the sheets {listing(sheets)} all fit; choose one, as in {option('sheet', sheets[0])}")
    return table
