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
from .draft import folded
from .numbers import Exact, Unsaved
from .source import MAX_BYTES, Source

HEADER_WITHIN = 30
MAX_CELLS = 50_000_000
TOO_WIDE = "the row has more cells than the header; put quotes around a cell with a delimiter"
XLSX_START, XLS_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Row = tuple[int, list[str]]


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

    def top(self) -> list[Row]:
        """Enough rows to tell what the table is."""
        rows: list[Row] = []
        with suppress(WeakPBError):  # a wrong delimiter can upset the quoting; the right one reports it later
            rows.extend(islice(self.rows(), 5 * HEADER_WITHIN))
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
    may_be_ids = is_numeric and list(frame.index) != list(range(len(frame)))
    if any(frame.index.names) or frame.index.dtype.kind != "i" or may_be_ids:
        frame = frame.reset_index(allow_duplicates=True)
    yield 1, [" - ".join(map(_text, name)) if isinstance(name, tuple) else _text(name) for name in frame.columns]
    for line, row in enumerate(frame.astype(object).where(frame.notna(), None).to_numpy(), 2):
        yield line, [_text(value) for value in row]


def _worksheets(source: Source) -> Iterator[tuple[str, list[Row]]]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        source.limit(sum(entry.file_size for entry in archive.infolist()), MAX_BYTES, "bytes when unpacked")
        has_formulas = any(re.search(rb"<(\w+:)?f[ >]", archive.read(part)) for part in archive.namelist())
    load = partial(openpyxl.load_workbook, io.BytesIO(source.data), read_only=True)
    book, cells = load(data_only=True), 0
    as_typed = load() if has_formulas else None
    for page in book.worksheets:
        if page.sheet_state == "visible" or source.options.sheet:
            page.reset_dimensions()
            rows, empty = [], set()
            for line, row in enumerate(page.iter_rows(), 1):
                source.limit(cells := cells + len(row) + 1, MAX_CELLS, "cells", line)
                rows.append((line, [_text(cell.value) for cell in row]))
                if as_typed:
                    empty |= {(line, j) for j, cell in enumerate(row) if cell.value is None and cell.data_type == "n"}
            if as_typed:
                (typed := as_typed[page.title]).reset_dimensions()
                for line, row in enumerate(typed.iter_rows(values_only=True), 1):
                    for j in (j for j, formula in enumerate(row) if formula and (line, j) in empty):
                        rows[line - 1][1][j] = Unsaved(row[j])
            yield page.title, rows


def cuts_of(source: Source) -> list[CellGrid]:
    if source.frame is not None:
        return [CellGrid("", "", partial(_frame_rows, source.frame))]
    if source.data.startswith(XLS_START):
        raise source.error("an old or password-protected Excel file; save it as plain .xlsx or CSV")
    if not source.data.startswith(XLSX_START):
        used = [delimiter for delimiter in "\t;,|" if delimiter in source.text]
        unused = [delimiter for delimiter in "\t\x1f" if delimiter not in used]
        return [CellGrid("", delimiter, partial(source.records, delimiter)) for delimiter in used + unused[:1]]
    try:
        with warnings.catch_warnings(action="ignore"):
            cuts = [CellGrid(name, "", partial(iter, rows)) for name, rows in _worksheets(source)]
    except WeakPBError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise source.error(f"not a readable .xlsx workbook ({type(error).__name__})") from None
    sheet = source.options.sheet
    wanted = [cut for cut in cuts if folded(sheet) in ("", folded(cut.sheet))]
    if not wanted:
        raise source.error(f"no sheet {short_repr(sheet)}; the sheets are {listing(cut.sheet for cut in cuts)}")
    return wanted


def width_of(cells: list[str]) -> int:
    """The number of cells up to the last that holds something."""
    return next((j for j in range(len(cells), 0, -1) if cells[j - 1]), 0)
