"""`read` and `inspect`: from any election file to an Instance."""

from __future__ import annotations

import gc
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from ..election.instance import Instance
from ..support.errors import WeakPBError, short_repr
from ..support.files import as_path
from . import native, pabulib, preflib
from .draft import ParsedElection
from .numbers import money
from .options import Options, option
from .read_log import Inspection
from .sheets import XLS_START, XLSX_START
from .source import Source

Listing = str | int | Iterable[str | int] | None
"""Items in a list, or in one text with commas between them."""

_KINDS = {".json": "json", ".pb": "pabulib"} | dict.fromkeys([".soc", ".soi", ".toc", ".toi", ".cat"], "preflib")
_OPENINGS = {
    "json": r"\{\s*[\"}]",
    "pabulib": r'"?META"?[;,\t]*\s',
    "preflib": r"# *(FILE NAME|TITLE|DATA TYPE|NUMBER ALT)",
}


def _kind(source: Source) -> str:
    """The format, by suffix or else by the first line."""
    if kind := _KINDS.get(source.path.suffix.lower()):
        return kind
    if source.frame is not None or source.data.startswith((XLSX_START, XLS_START)):
        return "form"
    return next((kind for kind, start in _OPENINGS.items() if re.match(rf"(?i)\s*{start}", source.text)), "form")


def _source(given: Any, options: Options, what: str) -> Source:
    return Source(Path(what), options, given) if hasattr(given, "columns") else Source(as_path(given), options)


def _with_costs(source: Source, kind: str, costs: Any, budget: Fraction | None) -> ParsedElection:
    from . import costs as cost_table  # these two compile many patterns, which would slow every start
    from .forms import reader as forms

    options = source.options
    if hasattr(costs, "items") and not hasattr(costs, "columns"):
        table = cost_table.from_mapping(costs, options.decimal)
    else:
        table = cost_table.parse(_source(costs, replace(options, sheet=""), "the DataFrame of costs"))
    if kind in ("json", "pabulib"):
        draft = native.parse(source, table) if kind == "json" else pabulib.parse(source)
        known = {project for project in table.costs if draft.find(project) or draft.find(table.names.get(project, ""))}
        table.remove(cost_table.no_projects(table, known, budget or draft.budget))
        draft.reprice(table)
    else:
        draft = preflib.parse(source, table) if kind == "preflib" else forms.parse(source, table)
        draft.remove(cost_table.no_projects(table, draft.listed.union(*set().union(*draft.rankings)), budget))
    budget = budget or (None if kind == "preflib" else draft.budget)  # a PrefLib file has one only if we wrote both
    if budget and draft.costs and not options.cost_unit:
        cost_table.check_scale(table, draft.costs.values(), budget)
    draft.account.costs = table.account.costs
    draft.account.skipped += table.account.skipped
    return draft


def _draft(source: Source, costs: Any, budget: Fraction | None) -> ParsedElection:
    kind = _kind(source)
    for name in ("layout", "question", "columns", "weights", "rows", "blank") if kind != "form" else ():
        if getattr(source.options, name):
            raise source.error(f"{option(name)} is for form exports, in CSV or .xlsx")
    if costs is not None:
        return _with_costs(source, kind, costs, budget)
    if kind in ("json", "pabulib"):
        return native.parse(source, None) if kind == "json" else pabulib.parse(source)
    if source.frame is None:
        source.data  # noqa: B018 - a missing file is the first thing to report
    raise source.error(f"this kind of file has no costs; give a table of them with {option('costs')}")


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Reading makes many small objects and frees none, so the collector would only slow it down."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_garbage_collection()
def _inspect(path: Any, costs: Any, budget: object, unranked: str | None, given: Options, need: bool) -> Inspection:
    amount = None if budget is None else money(budget, "the budget", given.decimal)
    draft = _draft(_source(path, given, "the DataFrame"), costs, amount)
    if given.cost_unit:
        unit = money(given.cost_unit, "the cost unit", given.decimal)
        draft.costs = {project: cost * unit for project, cost in draft.costs.items()}
    elif amount and amount * (1 if re.search("[.,]", str(budget)) else 50) < min(draft.costs.values(), default=0):
        raise WeakPBError(
            f"the budget {short_repr(budget)} is read as {float(amount):.15g}, which is below every "
            f"cost; write it in full, "
            f"in the unit of the costs and without separators, or give {option('cost_unit', 1)} if it is right"
        )
    draft.budget = amount or draft.budget
    draft.unranked = draft.unranked if unranked is None else unranked
    if draft.budget is None and not need:
        draft.budget, draft.account.has_budget = sum(draft.costs.values(), start=Fraction()), False
    return Inspection(draft.instance(), draft.account)


def inspect(
    path: Any, costs: Any = None, budget: object = None, unranked: str | None = None, **options: Any
) -> Inspection:
    """Read an election, and keep the account of how it was read.

    `path`, `costs`, `budget`, `unranked` and the other `options` are as for `read`.

    The result shows the layout, the direction, the use of each column, the skipped rows and the first ballots.
    Its `election` is what `read` returns. Without a budget, the cost of all projects stands in for it.

    >>> found = inspect("examples/ballots.csv", "examples/costs.csv")
    >>> found.account.direction, found.account.columns[0]
    ('1 is best', ('Timestamp', None))
    """
    return _inspect(path, costs, budget, unranked, Options.of(options), need=False)


def read(
    path: Any,
    costs: Any = None,
    budget: object = None,
    unranked: str | None = None,
    *,
    order: str | Iterable[str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    layout: str | None = None,
    question: str | None = None,
    columns: Listing = None,
    weights: str | int | None = None,
    rows: Listing = None,
    cost_column: str | int | None = None,
    cost_unit: object = None,
    blank: Listing = None,
    repeats: str | None = None,
) -> Instance:
    """Read an election from .json, Pabulib, PrefLib, CSV or .xlsx.

    A file that could be read in two ways is refused, and the error names the option that settles it.

    Args:
        path: The file of ballots, or a DataFrame, which is read as a form export is.
        costs: A file or DataFrame of projects and costs, or a dict or Series. It supplies or replaces the file's costs.
        budget: Supplies or replaces the file's budget.
        unranked: Whether projects left off a ballot are "ignored" or "tied" last.
        order: "high" for scores, "low" for ranks, or the labels or PrefLib categories that count, best first.
        sheet: The worksheet that holds the ballots.
        encoding: The code page of a file that is not Unicode.
        decimal: "." or ",", where 1.200 could mean two things.
        layout: "grid", "choices", "ranking", "ticks", "long" or "transposed".
        question: Words from the header of the question to read.
        columns: The columns to read, by name or by number from 1, best first.
        weights: The column that counts voters, or "none".
        rows: The lines that hold ballots, as in "2-40,45".
        cost_column: The column of the cost table that holds the costs.
        cost_unit: What each cost is multiplied by, such as 1000. It also says that the money is meant as it stands.
        blank: The marks that mean unranked, as in "over,under".
        repeats: Whether the "last" ballot of a voter who voted again counts, or "all".

    >>> election = read("examples/ballots.csv", costs="examples/costs.csv", budget=100_000)
    >>> election.reading
    'a grid, 1 is best; 4 columns used, 1 ignored'
    """
    given = {name: value for name, value in locals().items() if hasattr(Options, name)}
    return _inspect(path, costs, budget, unranked, Options.of(given), need=True).election
