"""Choose the worksheet or the delimiter, by what the first rows show under each."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...errors import WeakPBError, listing
from ..sheets import Row, Sheet, sheets_of
from ..source import LAYOUTS, Source
from .cells import Cells
from .choosing import candidates
from .layouts import Layout
from .responses import Responses, responses_in

PREVIEW = 1000
"""The delimiter or the worksheet is chosen on so many rows."""


class Preview(NamedTuple):
    """What the first rows of a worksheet show, or those of a text under one delimiter."""

    sheet: Sheet
    responses: Responses
    layouts: list[Layout]
    error: WeakPBError | None

    @property
    def cuts_rows(self) -> bool:
        rows = self.responses.rows
        return len(self.responses.columns) > 1 and (
            2 * sum(any(row[1:]) for _, row in rows) > len(rows) or bool(self.error)
        )

    def tidiness(self) -> tuple[int, ...]:
        """The right delimiter finds a header, cuts the rows, leaves no quotes or bits of names, and keeps a width."""
        rows, width = [row for _, row in self.responses.rows], len(self.responses.columns)
        stray_quotes = any(re.search(r'[,;\t|]"|^[^"]*"$', cell) for row in rows[:50] for cell in row)
        used = [column for layout in self.layouts for column in layout.roles if column.holds_projects]
        slips = any(not column.cells.is_readable(text) for column in used for text in column.answers)
        line, fits = self.responses.line, all(len(row) == width for row in rows)
        return bool(line), self.cuts_rows, not stray_quotes, fits, not slips, -line, width


def _previews(source: Source, cells: Cells) -> Iterator[Preview]:
    for sheet in sheets_of(source):
        top: list[Row] = []
        layouts, problem = [], None
        try:
            top.extend(islice(sheet.rows(), PREVIEW))
        except WeakPBError as error:  # a wrong delimiter can upset the quoting
            problem = error
        if top:
            responses = responses_in(top, cells, source.keeps_row)
            try:
                layouts = candidates(responses.columns, source)
            except WeakPBError as error:
                problem = source.error(error, responses.line)
            yield Preview(sheet, responses, layouts, problem)


def best_preview(source: Source, cells: Cells) -> Preview:
    """The worksheet or the delimiter under which the file has ballots."""
    previews = sorted(_previews(source, cells), key=Preview.tidiness, reverse=True)
    headed = {preview.responses.line for preview in previews if preview.cuts_rows and preview.sheet.delimiter}
    # a table of ids must not pass for one column of lists
    fitting = [
        p for p in previews if p.layouts and (len(p.responses.columns) > 1 or p.responses.line not in headed - {0})
    ]
    if fitting and fitting[0].sheet.name:
        firm = [p for p in fitting if any(one.is_ranking or not one.is_single for one in p.layouts)] or fitting
        if len(firm) > 1:
            raise source.error(
                f"the sheets {listing(sorted(p.sheet.name for p in firm))} all fit; choose one with --sheet"
            )
        return firm[0]
    if previews and previews[0].error and not fitting:
        raise previews[0].error
    if fitting:
        return fitting[0]
    if previews and not any(preview.responses.rows for preview in previews):
        raise source.error("there are no voters")
    raise source.error(
        f"found no ballots{f' as {LAYOUTS[source.layout]}' if source.layout else ''}: neither the header nor the cells "
        f"name the projects of the cost table, which are {listing(cells.table.costs)}; "
        "if ids stand for them, give --layout and --columns",
        1,
    )
