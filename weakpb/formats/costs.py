"""The table of projects and their costs."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from ..support.errors import WeakPBError, listing, short_repr
from .numbers import Unsaved, decimal_mark, is_amount, money, values_of
from .options import option
from .parsed import ParsedElection
from .sheets import HEADER_WITHIN, TOO_WIDE, CellGrid, Row, cell_grids, width_of
from .source import Source
from .text import folded, words_of

# What headers and labels may say. Each pattern is matched against `words_of` a cell.
_LABELS = (
    re.compile(r"((project|proposal|option|item) ?)?(id|number|no|nr|code)|#"),
    re.compile(r"(project|proposal|option|item|alternative|candidate)s?( ?name| title)?"),
    re.compile(r"(name|title)( \w\w)?"),
)
_COST = re.compile(r"\b(costs?|prices?|amount|budget)\b")
_PART_OR_WHOLE = re.compile(r"\b((sub)?total|sum|units?|quantity|qty|many|per|each)\b")
_NO_COST = re.compile(
    r"(\w+ |\w+ of )?(id|index|votes?|score|points|rank|year|ward|district|zip|lat(itude)?|lon(gitude)?|selected)"
    r"( (code|count|no|number|received))?"
)
_SCALED = re.compile(r"000|thousand|million|\b(k|m|mn|mio|mln|[kmt]eur|[km]usd)\b")
_TOTAL_OR_BUDGET = re.compile(
    r"(((sub|grand |\w+ )?totals?|sum|average|budget|available|remaining|balance)( (costs?|funds|limit))? ?){1,2}"
)
_FORMULA_GUARD = re.compile(r"^'(?='*\s*[-=+@])")  # the apostrophe that `writing.as_text` adds


@dataclass
class CostTable(ParsedElection):
    """`lines` has where each project stands. It `is_scaled` if its header or a title speaks of thousands."""

    lines: dict[str, int] = field(default_factory=dict)
    is_scaled: bool = False


class _Candidate(NamedTuple):
    """What may be the table of costs: a sheet, or the text under one delimiter, with its `header` on `line`."""

    cell_grid: CellGrid
    line: int
    header: list[str]
    share_of_priced_rows: float

    @property
    def merit(self) -> tuple[int, bool, float]:
        return _columns_named(self.header), any(self.header), self.share_of_priced_rows


def _is_label(name: str) -> bool:
    """Whether a header stands over the projects' ids or names."""
    return any(label.fullmatch(words_of(name)) for label in _LABELS)


def _columns_named(header: list[str]) -> int:
    """How many of the two columns that a cost table needs `header` names: the projects, and the costs."""
    return any(map(_is_label, header)) + any(_COST.search(words_of(name)) for name in header)


def _may_be_header(row: Row, first_priced_line: int) -> bool:
    line, cells = row
    filled = list(filter(None, cells))
    if len(filled) < 2:
        return False
    if line < first_priced_line or (line == first_priced_line and _is_label(filled[0])):  # as in "Project,2026"
        return True
    named = _columns_named(cells)
    return named == 2 or (named == 1 and not any(map(is_amount, cells)))


def _candidate_in(cell_grid: CellGrid) -> _Candidate | None:
    """The header is the row that names its columns best, or else the widest above the first amount. It may be blank."""
    rows = cell_grid.top()
    priced = [i for i, (_, cells) in enumerate(rows) if sum(map(bool, cells)) > 1 and any(map(is_amount, cells))]
    if not priced:
        return None
    first_line, first_cells = rows[priced[0]]
    headers = [row for row in rows[: min(HEADER_WITHIN, priced[-1])] if _may_be_header(row, first_line)]

    def merit(row: Row) -> tuple[int, int, int]:
        line, cells = row
        return _columns_named(cells), sum(map(bool, cells)), line

    line, header = max(headers, key=merit) if headers else (first_line - 1, [""] * len(first_cells))
    return _Candidate(cell_grid, line, header, len(priced) / len(rows))


def _best_candidate(source: Source) -> _Candidate:
    candidates = list(filter(None, map(_candidate_in, cell_grids(source))))
    if not candidates:
        raise source.error("found no table of costs; it needs the columns 'project' and 'cost'", 1)
    best = max(candidates, key=lambda candidate: candidate.merit)
    sheets = [one.cell_grid.sheet for one in candidates if _columns_named(one.header) == _columns_named(best.header)]
    if source.is_workbook and len(sheets) > 1:
        advice = option("cost_sheet", best.cell_grid.sheet)
        raise source.error(f"the costs may be on any of the sheets {listing(sheets)}; choose one, as in {advice}")
    return best


def _label_columns(header: list[str], columns: list[list[str]]) -> list[int]:
    """The columns that tell the projects apart, the ids first."""
    by_header = [j for label in _LABELS for j, name in enumerate(header) if label.fullmatch(words_of(name))]
    filled = [list(filter(None, cells)) for cells in columns]
    distinct = [j for j, cells in enumerate(filled) if len(set(cells)) == len(cells) > len(columns[j]) / 2]
    texts = [j for j in distinct if not any(map(is_amount, filled[j])) and not _COST.search(words_of(header[j]))]
    first_holds_ids = 0 in distinct and not by_header and (not texts or filled[0][:2] == ["1", "2"])
    ids = [0] if first_holds_ids else by_header
    return list(dict.fromkeys(ids + texts)) or [0]


def _named_column(header: list[str], wanted: str) -> int:
    """The column that the user names, by its header or else by its number from 1."""
    for labels in map(folded, header), map(str, range(1, len(header) + 1)):
        for j, label in enumerate(labels):
            if label == folded(wanted):
                return j
    raise WeakPBError(f"no column is called {short_repr(wanted)}; the columns are {listing(header)}")


def _largest(cells: list[str]) -> Fraction:
    return max((value for cell in cells for value in values_of(cell).values()), default=Fraction())


def _describes_the_budget(name: str, cells: list[str]) -> bool:
    """Whether a column repeats the whole budget on each row, or gives each project's percentage of it."""
    is_repeated = "budget" in words_of(name) and len(cells) > 1 and len(set(cells)) == 1
    is_percentage = re.search(r"(percent(age)?|pct|%)\W*$|^(percent|pct|%)", folded(name)) and _largest(cells) <= 100
    return is_repeated or bool(is_percentage)


def _cost_column(header: list[str], columns: list[list[str]], labels: list[int]) -> int:
    """The one column of amounts that is called a cost, if no other could hold the costs."""
    names = [words_of(name) for name in header]
    amounts = [j for j, cells in enumerate(columns) if j not in labels and any(map(is_amount, cells))]
    if any(names[j] in ("cost", "costs", "price") for j in amounts):
        amounts = [j for j in amounts if not _describes_the_budget(header[j], columns[j])]
    called = [j for j in amounts if _COST.search(names[j])]
    size_of_costs = min((_largest(columns[j]) for j in called), default=0)

    def is_rival(j: int) -> bool:
        """Numbers far smaller than the costs are no rival, unless they may multiply them."""
        if _NO_COST.fullmatch(names[j]) or (called and not names[j]):
            return False
        return 20 * _largest(columns[j]) >= size_of_costs or bool(_PART_OR_WHOLE.search(names[j]))

    found = [j for j in amounts if j in called or is_rival(j)]
    if len(found) == 1:
        return found[0]
    ways = " or ".join(option("cost_column", header[j] or j + 1) for j in found or amounts) or option("cost_column")
    raise WeakPBError(f"cannot tell which column holds each project's whole cost; give {ways}")


def _check_commas(source: Source, lines: list[int], columns: list[list[str]], labels: list[int]) -> None:
    """Refuse a cost whose comma was taken for a delimiter, as in ``Park,60,000``."""
    for j, (left, right) in enumerate(pairwise(columns)):
        if j in labels or j + 1 in labels:
            continue
        is_all_numbers = all(map(values_of, right))
        for line, start, end in zip(lines, left, right, strict=True):
            could_be_one = re.fullmatch(r"\D{0,3}[0-9]{1,3}", start) and re.fullmatch(r"[0-9]{3}(\.[0-9]+)?|00", end)
            if could_be_one and (end.startswith("00") or not is_all_numbers):
                raise source.error(f"the cost may be {start},{end}, cut at its comma; put it in quotes", line)


def _speaks_of_thousands(found: _Candidate, cost_header: str) -> bool:
    title = words_of(" ".join(cell for line, cells in found.cell_grid.top() if line < found.line for cell in cells))
    return bool(_SCALED.search(words_of(cost_header)) or re.search(r"thousands|millions|\b000s", title))


def _is_total_or_budget(label: str) -> bool:
    return bool(_TOTAL_OR_BUDGET.fullmatch(words_of(re.sub(r"\(.*\)", "", label))))


def _is_positive_amount(text: str) -> bool:
    is_negative_or_zero = re.match(r"\D*(-\D*[0-9]|0\D*$)", text)
    return is_amount(text) and not isinstance(text, Unsaved) and not is_negative_or_zero


def _cannot_be_a_project(table: CostTable, project: str, cost: str, cells: list[str]) -> bool:
    """Whether a row is a total, or a note under one. A total with a name and a cost waits for `rows_to_skip`."""
    is_note = bool(table.read_log.skipped) and not cost
    is_total = any(map(_is_total_or_budget, [project] if project else cells))
    is_usable = project and project not in table.costs and _is_positive_amount(cost)
    return (is_note or is_total) and not is_usable


def parse(source: Source) -> CostTable:
    """The projects and costs in a CSV file, a workbook or a DataFrame."""
    found = _best_candidate(source)
    header = found.header
    rows = {line: cells for line, cells in found.cell_grid.rows() if line > found.line and cells != header}
    for line, cells in rows.items():
        if width_of(cells) > (width_of(header) or len(header)):
            raise source.error(TOO_WIDE, line)
    columns = [[cells[j] if j < len(cells) else "" for cells in rows.values()] for j in range(len(header))]
    labels = _label_columns(header, columns)
    if found.cell_grid.delimiter == ",":
        _check_commas(source, list(rows), columns, labels)
    with source.at(found.line):
        wanted = source.options.cost_column
        cost_at = _named_column(header, wanted) if wanted else _cost_column(header, columns, labels)
    labels = [j for j in labels if j != cost_at]
    has_names = len(labels) > 1 and (_is_label(header[labels[1]]) or columns[labels[0]][0].isdigit())
    mark = source.options.decimal or decimal_mark(columns[cost_at], found.cell_grid.delimiter)

    table = CostTable(source, is_scaled=_speaks_of_thousands(found, header[cost_at]))
    table.read_log.costs = source.path.name
    if header[cost_at]:
        table.read_log.costs += f", column {short_repr(header[cost_at])}"
    for i, (line, cells) in enumerate(rows.items()):
        project, *names = [_FORMULA_GUARD.sub("", columns[j][i]) for j in labels] or [""]
        if _cannot_be_a_project(table, project, columns[cost_at][i], cells):
            table.read_log.skip(source, line, cells, "not a project")
            continue
        with source.at(line):
            cost = money(columns[cost_at][i], f"the cost of {short_repr(project)}", mark)
            if not project and cost == sum(table.costs[a] for a in table.costs if not _is_total_or_budget(a)):
                table.read_log.skip(source, line, cells, "the sum of the costs")
                continue
            table.add_project(project, cost, names[0] if has_names else "")
        table.lines[project] = line
        table.aliases[project] = names
    if not table.costs:
        raise source.error("the table lists no projects", found.line)
    return table


def rows_to_skip(table: CostTable, named: Collection[str], budget: Fraction | None) -> set[str]:
    """The rows that are totals or the budget. A row that is `named` by the ballots' file is always a project."""
    source = table.source
    ordinary = [row for row in table.lines if row in named or not _is_total_or_budget(table.names.get(row, row))]
    total = sum(table.costs[row] for row in ordinary)
    skipped: set[str] = set()
    costs_above: list[Fraction] = []
    is_under_total = False
    for row, line in table.lines.items():
        cost = table.costs[row]
        if row in named:
            costs_above.append(cost)
            continue
        is_near_end = bool(costs_above) and row in ordinary[-3:]
        sums_rows_above = is_near_end and cost == sum(costs_above)
        sums_rows_below = not costs_above and cost == total - cost
        sums_three_or_more = (sums_rows_above and len(costs_above) >= 3) or (sums_rows_below and len(ordinary) > 3)
        if row not in ordinary or sums_three_or_more:
            skipped.add(row)
            is_under_total = is_under_total or cost == total or sums_rows_above
            table.read_log.skip(source, line, [row], "not a project")
            if cost != budget:
                source.warn(f"skipped the row {short_repr(row)}, which nobody ranked, as a total or a budget", line)
            continue
        if is_near_end and is_under_total:
            advice = "move it above the total if it is a project, or else delete it"
            raise source.error(f"nobody ranked {short_repr(row)}, under a total; {advice}", line)
        may_be_the_budget = cost == budget and row == ordinary[-1]
        if is_near_end and (sums_rows_above or may_be_the_budget or "total" in folded(row).split()):
            source.warn(f"{short_repr(row)} counts as a project that nobody ranked; delete it if it is none", line)
        costs_above.append(cost)
    return skipped


def check_scale(table: CostTable, costs: Collection[Fraction], budget: Fraction) -> None:
    """Refuse costs that seem to be in thousands beside a budget that is not."""
    is_far = budget >= 1000 * min(costs) and budget >= 10 * sum(costs)
    if is_far or (budget > sum(costs) and table.is_scaled):
        unit, words = (10**6, "millions") if budget >= 10**6 * min(costs) else (1000, "thousands")
        raise table.source.error(
            f"the budget is far more than all costs together; give {option('cost_unit', unit)} if they are in "
            f"{words}, or {option('cost_unit', 1)} if they are right"
        )


def from_mapping(costs: Any, mark: str) -> CostTable:
    """The costs in a dict or a Series. `mark` is the decimal mark of those that are text."""
    table = CostTable(Source(Path("costs")))
    for project, cost in costs.items():
        table.add_project(str(project), money(cost, f"the cost of {short_repr(project)}", mark))
    if not table.costs:
        raise WeakPBError("costs must map at least one project id to its cost")
    return table
