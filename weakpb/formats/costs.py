"""The table of projects and their costs."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..errors import WeakPBError, brief, listing
from . import words
from .draft import Draft
from .numbers import decimal_mark, money, readings
from .sheets import TOO_WIDE, Row, Sheet, body, find_header, sheets_of
from .source import Source

_PLAIN_COST = re.compile(r"((estimated|total|project) )?(costs?|price|amount)\b[^,;\t|]{0,20}")
_TOTAL = re.compile(f"({words.COST.pattern} )?{words.TOTAL.pattern}( {words.COST.pattern})?")

TOTAL, BUDGET, SUM, UNDER = "a total", "the budget", "the sum of the other costs", "under a total"
LAST_ROWS = 3
"""A total in unknown words is looked for among so many rows at the end."""


class Columns(NamedTuple):
    """Positions in the header. Several `costs` are a doubt that the user must settle."""

    id: int
    costs: list[int]
    name: int | None = None


@dataclass
class CostTable(Draft):
    """`doubtful` has the rows that may be totals or the budget, with their line and why. The ballots settle them."""

    doubtful: dict[str, tuple[int, str]] = field(default_factory=dict)


def _by_words(wanted: str | None, rows: list[Row]) -> Columns | None:
    header = [words.simple(cell) for cell in rows[0][1]]

    def matching(*patterns: re.Pattern[str]) -> list[int]:
        return list(
            dict.fromkeys(j for pattern in patterns for j, cell in enumerate(header) if pattern.fullmatch(cell))
        )

    labels = matching(words.ID, words.PROJECT, words.NAME)
    if wanted:
        costs = [j for j, cell in enumerate(header) if words.simple(wanted) in (cell, str(j + 1))]
    else:
        worded = [j for j, cell in enumerate(header) if words.COST.search(cell) and not re.search("[,;|]", cell)]
        numeric = [j for j in worded if any(readings(cell) for _, row in rows[1:] for cell in row[j : j + 1])]
        plain = matching(_PLAIN_COST)
        costs = [j for j in plain if header[j] == "cost"] or [j for j in plain if j in numeric] or plain or numeric
    if costs and not labels and not any(map(readings, header)):
        texts = [j for j in range(len(header)) if rows[1:] and all(_is_name(row[j : j + 1]) for _, row in rows[1:4])]
        labels = texts if len(texts) == 1 else []
    return Columns(labels[0], costs, labels[1] if labels[1:] else None) if labels and costs else None


def _is_name(cell: list[str]) -> bool:
    return any(cell) and not readings(cell[0])


def _two_columns(rows: list[Row]) -> Columns | None:
    """A label and a number, under a header in any language or under none."""
    cells = rows[0][1]
    return Columns(0, [1]) if len(cells) == 2 and readings(cells[1]) and all(len(row) <= 2 for _, row in rows) else None


def _looks_cut(cells: list[str], at: Columns, header: list[str], rows: list[Row]) -> bool:
    """Whether a comma in the cost was taken for a delimiter, as in ``Park,60,000``."""
    after = at.costs[0] + 1
    if after in (len(cells), at.id, at.name) or not re.fullmatch(r"\D{0,3}[0-9]{1,3}", cells[after - 1]):
        return False
    is_text = words.COMMENT.search(words.simple(header[after])) or not all(readings(row[after]) for _, row in rows)
    return bool(re.fullmatch(r"[0-9]{3}(\.[0-9]+)?|00", cells[after]) and (is_text or cells[after][:2] == "00"))


class _Sums:
    """The costs so far, to tell a row that sums them up from a project."""

    def __init__(self) -> None:
        self.all: list[Fraction] = []
        self.total, self.since_a_total = Fraction(), Fraction()

    def add(self, cost: Fraction) -> None:
        self.all.append(cost)
        self.total += cost
        self.since_a_total += cost

    def judge(self, labels: list[str], cost: Fraction | None) -> tuple[str, bool]:
        """Whether a row is TOTAL, BUDGET, SUM or a plain project (""), and whether it is surely no project."""
        names = [re.sub(r"\(.*\)|[:*€$£]", "", words.simple(label)).strip() for label in labels if label]
        is_sum = cost == self.total and len(self.all) > 1
        adds_up = cost in (self.total, self.since_a_total)
        if any(map(words.BUDGET.fullmatch, names)) and not is_sum:
            return BUDGET, cost is None
        if any(map(_TOTAL.fullmatch, names)) or (not names and adds_up):
            return TOTAL, adds_up or cost is None
        if any(map(words.TOTAL.search, names)) and adds_up and cost != self.all[-1]:
            return TOTAL, is_sum
        if (
            any(map(words.STATISTIC.fullmatch, names))
            and cost
            and abs(cost * len(self.all) - self.total) < len(self.all)
        ):
            return TOTAL, False
        return SUM if is_sum else "", False


def _table_in(source: Source) -> tuple[Sheet, Row, Columns, list[Row]]:
    sheets = sheets_of(source)
    if found := find_header(source, sheets, partial(_by_words, source.cost_column)):
        return *found, list(body(found[0], found[1]))
    if not source.cost_column and (found := find_header(source, sheets, _two_columns)):
        sheet, first, at = found
        above = [row for row in sheet.rows() if row[0] < first[0] and len(row[1]) > 1]
        has_header = bool(above) and not re.search("[0-9]", above[0][1][1])
        return sheet, (first[0], ["", ""]), at, [*above[has_header:], first, *body(sheet, first)]
    raise source.error(
        "found no table of costs; it needs a header with the columns 'project' and "
        f"{brief(source.cost_column or 'cost')}, or name the latter with --cost-column",
        1,
    )


def parse(source: Source) -> CostTable:
    sheet, (header_line, header), at, rows = _table_in(source)
    if len(at.costs) > 1:
        shown = listing(header[j] for j in at.costs)
        raise source.error(f"the costs could be in {shown}; choose one with --cost-column", header_line)
    table, sums, cost_at = CostTable(source), _Sums(), at.costs[0]
    table.account.costs = source.path.name + f", column {brief(header[cost_at])}" * bool(header[cost_at])
    mark = source.decimal or decimal_mark((cells[cost_at] for _, cells in rows), sheet.delimiter)
    under_a_total = False
    for left, (line, cells) in zip(range(len(rows), 0, -1), rows, strict=True):
        try:
            if len(cells) > len(header):
                raise WeakPBError(TOO_WIDE)
            if sheet.delimiter == "," and _looks_cut(cells, at, header, rows):
                written = ",".join(cells[cost_at : cost_at + 2])
                raise WeakPBError(
                    f"the cost may be {written}, cut at its comma; put it in quotes or leave the comma out"
                )
            project, name = ("" if j is None else _unescaped(cells[j]) for j in (at.id, at.name))
            cost = None
            with suppress(WeakPBError):
                cost = money(cells[cost_at], "", mark)
            kind, sure = sums.judge([project, name] if project or name else cells[:cost_at], cost)
            kind = "" if kind == SUM and project and left > LAST_ROWS else kind
            if sure or (kind and not project) or (kind == BUDGET and under_a_total):
                table.account.skip(source, line, ", ".join(filter(None, cells)), kind)
            else:
                table.add_project(project, money(cells[cost_at], f"the cost of {brief(project)}", mark), name)
                if kind or under_a_total:
                    table.doubtful[project] = line, kind or UNDER
                if kind in ("", SUM):
                    sums.add(table.costs[project])
        except WeakPBError as error:
            raise source.error(error, line) from None
        if kind == TOTAL:
            sums.since_a_total = Fraction()
        under_a_total = under_a_total or (kind in (TOTAL, SUM) and left <= LAST_ROWS)
    if not table.costs:
        raise source.error("the table lists no projects", header_line)
    if len(sums.all) > 3 and 2 * sums.all[0] == sums.total:
        table.doubtful.setdefault(next(iter(table.costs)), (rows[0][0], SUM))
    return table


def _unescaped(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running a cell."""
    return re.sub(r"^'(?=[-=+@])", "", cell)


def settle(table: CostTable, named: set[str], is_full_list: bool, budget: Fraction | None) -> set[str]:
    """The doubtful rows that are no projects. `named` has the projects that the ballots' file mentions."""
    source, dropped, last = table.source, set[str](), next(reversed(table.costs))
    names_all_others = is_full_list and named >= table.costs.keys() - table.doubtful.keys()
    for project, (line, kind) in table.doubtful.items():
        if project in named or (kind == UNDER and not table.account.skipped):
            continue
        if kind in (TOTAL, BUDGET) or names_all_others:
            dropped.add(project)
            table.account.skip(source, line, project, kind)
            if table.costs[project] != budget:
                source.warn(f"skipped the row {brief(project)}, which is not a project", line)
        elif kind == SUM and len(table.costs) <= 3:
            source.warn(f"{brief(project)} counts as a project, though nobody ranked it and it is {kind}", line)
        else:
            raise source.error(
                f"nobody ranked {brief(project)}, and it is {kind}; "
                "delete the row if it is no project, or else make it the second row of the table",
                line,
            )
    for project in {next(iter(table.costs)), last} - named - dropped if table.account.costs else ():
        name = words.simple(table.names.get(project, project))
        if words.TOTAL.search(name) or words.BUDGET.search(name) or (project == last and table.costs[last] == budget):
            source.warn(
                f"{brief(project)} counts as a project that nobody ranked; delete it if it is a total or a budget"
            )
    return dropped


def from_mapping(costs: Mapping[str, object]) -> CostTable:
    table = CostTable(Source(Path("costs")))
    for project, cost in costs.items():
        table.add_project(str(project), money(cost, f"the cost of {brief(project)}"))
    if not table.costs:
        raise WeakPBError("costs must map at least one project id to its cost")
    return table
