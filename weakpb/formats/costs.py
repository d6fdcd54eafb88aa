"""The table of projects and their costs."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from ..support.errors import WeakPBError, listing, short_repr
from .draft import ParsedElection, folded, words_of
from .numbers import Unsaved, decimal_mark, is_amount, money, readings
from .options import option
from .sheets import HEADER_WITHIN, TOO_WIDE, CellGrid, Row, cuts_of, width_of
from .source import Source

_LABELS = (
    re.compile(r"((project|proposal|option|item) ?)?(id|number|no|nr|code)|#"),
    re.compile(r"(project|proposal|option|item|alternative|candidate)s?( ?name| title)?"),
    re.compile(r"(name|title)( \w\w)?"),
)
_COST = re.compile(r"\b(costs?|prices?|amount|budget)\b")
_ANOTHER_COST = re.compile(r"\b((sub)?total|sum|units?|quantity|qty|many|per|each)\b")
_NO_COST = re.compile(
    r"(\w+ |\w+ of )?(id|index|votes?|score|points|rank|year|ward|district|zip|lat(itude)?|lon(gitude)?|selected)"
    r"( (code|count|no|number|received))?"
)
_SCALED = re.compile(r"000|thousand|million|\b(k|m|mn|mio|mln|[kmt]eur|[km]usd)\b")
_NO_PROJECT = re.compile(
    r"(((sub|grand |\w+ )?totals?|sum|average|budget|available|remaining|balance)( (costs?|funds|limit))? ?){1,2}"
)


class _Found(NamedTuple):
    """A table. `merit` says how much it looks like one of costs."""

    merit: tuple[int, bool, float]
    cut: CellGrid
    header: Row


@dataclass
class CostTable(ParsedElection):
    """`lines` has where each project stands. It `is_scaled` if its header or a title speaks of thousands."""

    lines: dict[str, int] = field(default_factory=dict)
    is_scaled: bool = False


def _table_in(cut: CellGrid) -> _Found | None:
    """The header is the first row that names its columns, or else the row above the first amount."""
    rows = cut.top()
    priced = [i for i, (_, cells) in enumerate(rows) if sum(map(bool, cells)) > 1 and any(map(is_amount, cells))]
    if not priced:
        return None
    options = []
    for line, cells in rows[: min(HEADER_WITHIN, priced[-1])]:
        names = [words_of(cell) for cell in cells if cell]
        named = any(map(_COST.search, names)) + any(label.fullmatch(name) for name in names for label in _LABELS)
        is_first = line == rows[priced[0]][0] and any(label.fullmatch(names[0]) for label in _LABELS)
        is_worded = named == 2 or (named and not any(map(is_amount, cells)))
        if len(names) > 1 and (is_worded or is_first or line < rows[priced[0]][0]):
            options.append((named, len(names), line, cells))
    named, _, line, cells = max(options, default=(0, 0, rows[priced[0]][0] - 1, [""] * len(rows[priced[0]][1])))
    return _Found((named, any(cells), len(priced) / len(rows)), cut, (line, cells))


def _cost_column(header: list[str], columns: list[list[str]], labels: list[int], wanted: str) -> int:
    """The one column of amounts that is called a cost, if no other could hold the costs."""
    if wanted:
        called = [j for j, name in enumerate(header) if folded(name) == folded(wanted)]
        if called := called or [j for j in range(len(header)) if str(j + 1) == wanted]:
            return called[0]
        raise WeakPBError(f"no column is called {short_repr(wanted)}; the columns are {listing(header)}")
    names = [words_of(name) for name in header]
    amounts = [j for j, cells in enumerate(columns) if j not in labels and any(map(is_amount, cells))]
    size = {j: max((x for cell in columns[j] for x in readings(cell).values()), default=0) for j in amounts}
    called = [j for j in amounts if _COST.search(names[j])]
    least = min((size[j] for j in called), default=0)
    others = [j for j in amounts if not _NO_COST.fullmatch(names[j]) and (names[j] or not any(names) or not called)]
    rivals = [j for j in others if 20 * size[j] >= least or _ANOTHER_COST.search(names[j])]
    found = sorted({*called, *rivals})
    if len(found) == 1:
        return found[0]
    ways = " or ".join(option("cost_column", header[j] or j + 1) for j in found or amounts) or option("cost_column")
    raise WeakPBError(f"cannot tell which column holds each project's whole cost; give {ways}")


def _label_columns(header: list[str], columns: list[list[str]]) -> list[int]:
    """The columns that tell the projects apart, the ids first."""
    called = [j for label in _LABELS for j, name in enumerate(header) if label.fullmatch(words_of(name))]
    filled = [[cell for cell in cells if cell] for cells in columns]
    distinct = [j for j, cells in enumerate(filled) if len(set(cells)) == len(cells) > len(columns[j]) / 2]
    texts = [j for j in distinct if not any(map(is_amount, filled[j])) and not _COST.search(words_of(header[j]))]
    numbered = [0] * (0 in distinct and not called and (not texts or filled[0][:2] == ["1", "2"]))
    return list(dict.fromkeys(called + numbered + texts)) or [0]


def _looks_cut(cost: str, after: str, column: list[str]) -> bool:
    """Whether a comma in the cost was taken for a delimiter, as in ``Park,60,000``."""
    could_be = re.fullmatch(r"\D{0,3}[0-9]{1,3}", cost) and re.fullmatch(r"[0-9]{3}(\.[0-9]+)?|00", after)
    return bool(could_be) and (after.startswith("00") or not all(map(readings, column)))


def parse(source: Source) -> CostTable:
    tables = sorted(filter(None, map(_table_in, cuts_of(source))), key=lambda found: found.merit, reverse=True)
    if not tables:
        raise source.error("found no table of costs; it needs the columns 'project' and 'cost'", 1)
    merit, cut, (top, header) = tables[0]
    if cut.sheet and tables[1:] and tables[1].merit[0] == merit[0]:
        raise source.error(f"the costs may be on the sheet {listing(t.cut.sheet for t in tables)}; save them apart")
    rows = [(line, cells) for line, cells in cut.rows() if line > top and cells != header]
    if line := next((line for line, cells in rows if width_of(cells) > (width_of(header) or len(header))), 0):
        raise source.error(TOO_WIDE, line)
    columns = [[cells[j] if j < len(cells) else "" for _, cells in rows] for j in range(len(header))]
    labels = _label_columns(header, columns)
    for j in range(len(header) - 1) if cut.delimiter == "," else ():
        for (line, _), text, after in zip(rows, columns[j], columns[j + 1], strict=True):
            if j not in labels and j + 1 not in labels and _looks_cut(text, after, columns[j + 1]):
                raise source.error(f"the cost may be {text},{after}, cut at its comma; put it in quotes", line)
    with source.at(top):
        at = _cost_column(header, columns, labels, source.options.cost_column)
    title = words_of(" ".join(cell for line, cells in cut.top() if line < top for cell in cells))
    is_scaled = _SCALED.search(words_of(header[at])) or re.search(r"thousands|millions|\b000s", title)
    table = CostTable(source, is_scaled=bool(is_scaled))
    table.account.costs = source.path.name + f", column {short_repr(header[at])}" * bool(header[at])
    mark = source.options.decimal or decimal_mark(columns[at], cut.delimiter)
    labels = [j for j in labels if j != at]
    is_named = len(labels) > 1 and (
        any(label.fullmatch(words_of(header[labels[1]])) for label in _LABELS) or columns[labels[0]][0].isdigit()
    )
    for i, (line, cells) in enumerate(rows):
        project, *names = [re.sub(r"^'(?='*\s*[-=+@])", "", columns[j][i]) for j in labels] or [""]
        text, is_total = columns[at][i], any(map(_is_no_project, [project] if project else cells))
        is_total |= bool(table.account.skipped) and not text  # a note under the total
        with source.at(line):
            is_plain = is_amount(text) and not isinstance(text, Unsaved) and not re.match(r"\D*(-\D*[0-9]|0\D*$)", text)
            if is_total and not (project and is_plain and project not in table.costs):
                table.account.skip(source, line, cells, "not a project")
                continue
            cost = money(text, f"the cost of {short_repr(project)}", mark)
            if not project and cost == sum(table.costs[a] for a in table.costs if not _is_no_project(a)):
                table.account.skip(source, line, cells, "the sum of the costs")
                continue
            table.add_project(project, cost, names[0] if is_named else "")
            table.lines[project], table.aliases[project] = line, names
    if not table.costs:
        raise source.error("the table lists no projects", top)
    return table


def _is_no_project(label: str) -> bool:
    return bool(_NO_PROJECT.fullmatch(words_of(re.sub(r"\(.*\)", "", label))))


def no_projects(table: CostTable, named: Collection[str], budget: Fraction | None) -> set[str]:
    """The rows that are totals or the budget. A row that the ballots' file names is always a project."""
    source, dropped, is_under_total = table.source, set[str](), False
    plain = [a for a in table.lines if a in named or not _is_no_project(table.names.get(a, a))]
    before, every = list[Fraction](), sum(table.costs[a] for a in plain)
    for project, line in table.lines.items():
        cost = table.costs[project]
        is_sum = cost == sum(before) if project in plain[-3:] and before else 2 * cost == every and not before
        if project not in named and (project not in plain or (is_sum and len(before or plain[1:]) > 2)):
            dropped.add(project)
            is_under_total |= cost == every or (is_sum and bool(before))
            table.account.skip(source, line, [project], "not a project")
            if cost != budget:
                source.warn(f"skipped the row {short_repr(project)}, which nobody ranked, as a total or a budget", line)
            continue
        if project not in named and before and project in plain[-3:]:
            if is_under_total:
                raise source.error(
                    f"nobody ranked {short_repr(project)}, under a total; delete the row or move it up", line
                )
            if is_sum or (cost == budget and project == plain[-1]) or "total" in folded(project).split():
                source.warn(
                    f"{short_repr(project)} counts as a project that nobody ranked; delete it if it is none", line
                )
        before.append(cost)
    return dropped


def check_scale(table: CostTable, costs: Collection[Fraction], budget: Fraction) -> None:
    """Refuse costs that seem to be in thousands beside a budget that is not."""
    is_far = budget >= 1000 * min(costs) and budget >= 10 * sum(costs)
    if is_far or (budget > sum(costs) and table.is_scaled):
        unit = 10**6 if budget >= 10**6 * min(costs) else 1000
        raise table.source.error(
            f"the budget is far more than all costs together; give {option('cost_unit', unit)} if they are in "
            f"{'thousands' if unit == 1000 else 'millions'}, or {option('cost_unit', 1)} if they are right"
        )


def from_mapping(costs: Any, mark: str) -> CostTable:
    table = CostTable(Source(Path("costs")))
    for project, cost in costs.items():
        table.add_project(str(project), money(cost, f"the cost of {short_repr(project)}", mark))
    if not table.costs:
        raise WeakPBError("costs must map at least one project id to its cost")
    return table
