"""Rows of text from a CSV file or a workbook, and the search for their header."""

from __future__ import annotations

import io
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from ..errors import WeakPBError, listing
from .draft import folded
from .numbers import Exact
from .source import MAX_BYTES, Source

HEADER_WITHIN = 30
MAX_CELLS = 50_000_000
TOO_WIDE = "the row has more cells than the header; put quotes around a cell with a delimiter"
XLSX_START, XLS_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Row = tuple[int, list[str]]
Found = TypeVar("Found")


@dataclass(frozen=True)
class Sheet:
    """One way to cut a file into cells: a worksheet, or the text under one delimiter."""

    name: str
    delimiter: str
    records: Callable[[], Iterable[Row]]

    def rows(self) -> Iterator[Row]:
        """The rows that hold something, without outer spaces or empty cells at the end."""
        for line, record in self.records():
            cells = [cell if isinstance(cell, Exact) else cell.strip() for cell in record]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield line, cells


def _text(value: Any) -> str:
    if type(value) in (int, float):
        return Exact(int(value) if value % 1 == 0 else f"{value:.15g}")
    return "" if value is None else str(value)


def _worksheets(source: Source) -> list[Sheet]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            source.limit(sum(entry.file_size for entry in archive.infolist()), MAX_BYTES, "bytes when unpacked")
        sheets, cells = [], 0
        with warnings.catch_warnings(action="ignore"):
            for page in openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True).worksheets:
                if page.sheet_state == "visible" or source.sheet:
                    page.reset_dimensions()
                    rows = []
                    for line, row in enumerate(page.iter_rows(values_only=True), 1):
                        source.limit(cells := cells + len(row) + 1, MAX_CELLS, "cells", line)
                        if row:
                            rows.append((line, [_text(value) for value in row]))
                    sheets.append(Sheet(page.title, "", partial(iter, rows)))
    except WeakPBError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise source.error(f"not a readable .xlsx workbook ({type(error).__name__})") from None
    wanted = [sheet for sheet in sheets if source.sheet is None or folded(sheet.name) == folded(source.sheet)]
    if source.sheet and not wanted:
        raise source.error(f"no sheet {source.sheet!r}; the sheets are {listing(sheet.name for sheet in sheets)}")
    return wanted


def sheets_of(source: Source) -> list[Sheet]:
    if source.data.startswith(XLSX_START):
        return _worksheets(source)
    if source.data.startswith(XLS_START):
        raise source.error("an old or password-protected Excel file; save it as plain .xlsx or CSV")
    source.text  # noqa: B018 - an encoding error must surface here, not while a delimiter is being tried
    return [Sheet("", delimiter, partial(source.records, delimiter)) for delimiter in ",;\t|"]


def find_header(
    source: Source, sheets: list[Sheet], recognise: Callable[[list[Row]], Found | None]
) -> tuple[Sheet, Row, Found] | None:
    """The sheet and first row that `recognise` accepts, when shown that row and the next few."""
    found = []
    for sheet in sheets:
        top: list[Row] = []
        with suppress(WeakPBError):  # a wrong delimiter can upset the quoting; the right one reports it later
            top.extend(islice(sheet.rows(), 2 * HEADER_WITHIN))
        for i, row in enumerate(top[:HEADER_WITHIN]):
            if (result := recognise(top[i:])) is not None:
                found.append((sheet, row, result))
                break
    if len(found) > 1 and found[0][0].name:
        raise source.error(f"the sheets {listing(f[0].name for f in found)} all fit; choose one with --sheet")
    return min(found, key=lambda f: (f[1][0], -len(f[1][1])), default=None)


def body(sheet: Sheet, header: Row) -> Iterator[Row]:
    """The rows under the header, each at least as wide as it. A repeat of the header is skipped."""
    for line, cells in sheet.rows():
        if line > header[0] and cells != header[1]:
            yield line, cells + [""] * (len(header[1]) - len(cells))
