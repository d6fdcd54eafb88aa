"""Rows of text from a CSV file, a workbook or a DataFrame."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from numbers import Real
from typing import Any, NamedTuple

from ..support.errors import WeakPBError, listing, short_repr
from .numbers import Exact, Unsaved
from .source import MAX_BYTES, XLS_START, Source
from .text import folded

HEADER_WITHIN = 30
MAX_CELLS = 50_000_000
TOO_WIDE = "the row has more cells than the header; put quotes around a cell with a delimiter"

Row = tuple[int, list[str]]
"""The number of a line, and its cells."""


class CellGrid(NamedTuple):
    """One way to cut a source into cells: a worksheet, or the text under one delimiter."""

    sheet: str
    delimiter: str
    records: Callable[[], Iterable[Row]]

    def rows(self) -> Iterator[Row]:
        """The rows that hold something, without outer spaces."""
        for line, record in self.records():
            cells = [cell.strip() if type(cell) is str else cell for cell in record]
            if "".join(cells).strip(",;|"):
                yield line, cells

    def top(self, count: int = 5 * HEADER_WITHIN) -> list[Row]:
        """The first `count` rows. By default they are enough to tell what the table is."""
        rows: list[Row] = []
        with suppress(WeakPBError):  # a wrong delimiter can upset the quoting; the right one reports it later
            rows.extend(islice(self.rows(), count))
        return rows


def _text(value: Any) -> str:
    if isinstance(value, Real) and not isinstance(value, bool):
        number: Any = value
        return Exact(int(number) if number % 1 == 0 else f"{float(number):.15g}")
    if isinstance(value, list | tuple):
        return ";".join(map(_text, value))
    return "" if value is None else str(value)


def _frame_rows(frame: Any) -> Iterator[Row]:
    """A DataFrame as `to_csv` would write it. An index that only numbers the rows is left out."""
    is_numeric = all(column.kind in "iuf" for column in frame.dtypes)
    index_may_hold_ids = is_numeric and list(frame.index) != list(range(len(frame)))
    if any(frame.index.names) or frame.index.dtype.kind != "i" or index_may_hold_ids:
        frame = frame.reset_index(allow_duplicates=True)
    yield 1, [" - ".join(map(_text, name)) if isinstance(name, tuple) else _text(name) for name in frame.columns]
    for line, row in enumerate(frame.astype(object).where(frame.notna(), None).to_numpy(), 2):
        yield line, [_text(value) for value in row]


def _has_formulas(source: Source) -> bool:
    """Whether the workbook has a formula. One that unpacks to more than the limit is refused."""
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        source.limit(sum(entry.file_size for entry in archive.infolist()), MAX_BYTES, "bytes when unpacked")
        return any(re.search(rb"<(\w+:)?f[ >]", archive.read(part)) for part in archive.namelist())


def _sheet_cells(source: Source, formulas: bool) -> dict[str, list[Any]]:
    """openpyxl's rows of cells for each sheet. A computed cell has its saved value, or its formula if `formulas`."""
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=not formulas)
    sheets: dict[str, list[Any]] = {}
    count = 0
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible" or source.options.sheet:
            sheet.reset_dimensions()  # the size that a file states may be wrong
            sheets[sheet.title] = []
            for line, row in enumerate(sheet.iter_rows(), 1):
                count += len(row) + 1
                source.limit(count, MAX_CELLS, "cells", line)
                sheets[sheet.title].append(row)
    return sheets


def _cell_text(saved: Any, typed: Any) -> str:
    """The text of a cell, from its `saved` value and what was `typed` into it."""
    is_unsaved = saved.value is None and saved.data_type == "n" and typed.value
    return Unsaved(typed.value) if is_unsaved else _text(saved.value)


def _worksheets(source: Source) -> Iterator[CellGrid]:
    has_formulas = _has_formulas(source)
    saved = _sheet_cells(source, formulas=False)
    typed = _sheet_cells(source, formulas=True) if has_formulas else saved
    for title in saved:
        pairs = zip(saved[title], typed[title], strict=True)
        rows = [list(map(_cell_text, saved_row, typed_row)) for saved_row, typed_row in pairs]
        yield CellGrid(title, "", partial(enumerate, rows, 1))


def cell_grids(source: Source) -> list[CellGrid]:
    """Each way to cut `source` into cells."""
    if source.frame is not None:
        return [CellGrid("", "", partial(_frame_rows, source.frame))]
    if source.is_text:
        delimiters = [delimiter for delimiter in "\t;,|" if delimiter in source.text]
        absent = "\x1f" if "\t" in delimiters else "\t"  # it leaves each line one cell
        return [CellGrid("", delimiter, partial(source.records, delimiter)) for delimiter in [*delimiters, absent]]
    if source.data.startswith(XLS_START):
        raise source.error("an old or password-protected Excel file; save it as plain .xlsx or CSV")
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = list(_worksheets(source))
    except WeakPBError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise source.error(f"not a readable .xlsx workbook ({type(error).__name__})") from None
    name = source.options.sheet
    wanted = [one for one in sheets if not name or folded(name) == folded(one.sheet)]
    if not wanted:
        raise source.error(f"no sheet {short_repr(name)}; the sheets are {listing(one.sheet for one in sheets)}")
    return wanted


def width_of(cells: list[str]) -> int:
    """The number of cells up to the last that holds something."""
    return next((j for j in range(len(cells), 0, -1) if cells[j - 1]), 0)
