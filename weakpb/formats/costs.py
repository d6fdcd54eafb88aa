"""The table of projects and their costs."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path

from ..errors import WeakPBError, brief
from .draft import Draft, folded
from .numbers import decimal_mark, money, readings
from .sheets import Row, body, check_width, find_header, sheets_of
from .source import Source

_ID = re.compile(r"(project[ _]?)?(id|number|no\.?|nr\.?|code)")
_PROJECT = re.compile(r"projects?|option|alternative|proposal|candidate|item")
_NAME = re.compile(r"(project[ _]?)?(name|title)")
_COST = re.compile(r"((estimated|total|project)[ _])?(costs?|price|amount)\b[^,;\t|]{0,20}")

Columns = tuple[int, int, int | None]
"""The positions of the id, the cost and the name."""


def cost_header(rows: list[Row]) -> Columns | None:
    header = [folded(cell) for cell in rows[0][1]]

    def matching(*patterns: re.Pattern[str]) -> list[int]:
        return [j for pattern in patterns for j, cell in enumerate(header) if pattern.fullmatch(cell)]

    labels, costs = matching(_ID, _PROJECT, _NAME), matching(_COST)
    if len(costs) > 1:
        costs = [j for j in costs if header[j] == "cost"]
    return (labels[0], costs[0], labels[1] if labels[1:] else None) if labels and len(costs) == 1 else None


def _two_columns(rows: list[Row]) -> Columns | None:
    """A label and a number, under a header in any language or under none."""
    cells = rows[0][1]
    return (0, 1, None) if len(cells) == 2 and readings(cells[1]) and all(len(row) <= 2 for _, row in rows) else None


def parse(source: Source) -> Draft:
    sheets = sheets_of(source)
    if found := find_header(source, sheets, cost_header):
        rows = list(body(found[0], found[1]))
    elif found := find_header(source, sheets, _two_columns):
        above = [row for row in found[0].rows() if row[0] < found[1][0] and len(row[1]) > 1]
        has_header = bool(above) and not re.search("[0-9]", above[0][1][1])
        rows = [*above[has_header:], found[1], *body(found[0], found[1])]
    else:
        raise source.error("found no table of costs; it needs a header with the columns 'project' and 'cost'", 1)
    sheet, header, (id_at, cost_at, name_at) = found
    mark = source.decimal or decimal_mark((cells[cost_at] for _, cells in rows), sheet.delimiter)
    table = Draft(source)
    for line, cells in rows:
        try:
            check_width(cells, header[1])
            project, name = str(cells[id_at]), "" if name_at is None else str(cells[name_at])
            cost = money(cells[cost_at], f"the cost of {brief(project)}", mark)
            is_total = folded(project or name).rstrip(":") in ("total", "sum", "") and line == rows[-1][0]
            if not (is_total and cost == sum(table.costs.values())):
                table.add_project(project, cost, name)
        except WeakPBError as error:
            raise source.error(error, line) from None
    if not table.costs:
        raise source.error("the table lists no projects", header[0])
    return table


def from_mapping(costs: Mapping[str, object]) -> Draft:
    table = Draft(Source(Path("costs")))
    for project, cost in costs.items():
        table.add_project(str(project), money(cost, f"the cost of {brief(project)}"))
    return table
