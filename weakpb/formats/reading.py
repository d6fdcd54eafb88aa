"""`read` and `inspect`: from any election file to an Instance."""

from __future__ import annotations

import gc
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from ..errors import WeakPBError, brief, listing
from ..model import Instance
from . import native, pabulib, preflib
from .account import Inspection
from .draft import Draft, folded
from .numbers import money
from .sheets import XLS_START, XLSX_START
from .source import LAYOUTS, Source, numbers_in

PathLike = str | os.PathLike[str]
Listing = str | int | Iterable[str | int] | None
"""Items in a list, or in one text with commas between them."""

_KINDS = {".json": "json", ".pb": "pabulib"} | dict.fromkeys([".soc", ".soi", ".toc", ".toi", ".cat"], "preflib")
_OPENINGS = {
    "json": r"\{\s*[\"}]",
    "pabulib": r'"?META"?[;,\t]*\s',
    "preflib": r"# *(FILE NAME|TITLE|DATA TYPE|NUMBER ALT)",
}


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise WeakPBError(f"expected the path of a file, not {brief(path)}")
    return Path(os.path.expanduser(path))


def _kind(source: Source) -> str:
    """The format, by suffix or else by the first line."""
    if kind := _KINDS.get(source.path.suffix.lower()):
        return kind
    if source.data.startswith((XLSX_START, XLS_START)):
        return "form"
    return next((kind for kind, start in _OPENINGS.items() if re.match(rf"(?i)\s*{start}", source.text)), "form")


def _with_costs(source: Source, kind: str, costs: PathLike | Mapping[str, object], budget: Fraction | None) -> Draft:
    from . import costs as cost_table  # these two compile long lists of words, which would slow every start
    from . import forms

    if isinstance(costs, Mapping):
        table = cost_table.from_mapping(costs)
    else:
        table = cost_table.parse(replace(source, path=as_path(costs), sheet=None))
    if kind in ("json", "pabulib"):
        draft = native.parse(source, table) if kind == "json" else pabulib.parse(source)
        known = {project for project in table.costs if draft.find(project) or draft.find(table.names.get(project, ""))}
        table.remove(cost_table.settle(table, known, True, budget or draft.budget))
        draft.reprice(table)
    else:
        draft = preflib.parse(source, table) if kind == "preflib" else forms.parse(source, table)
        named = draft.listed or set().union(*set().union(*draft.rankings))
        draft.remove(cost_table.settle(table, named, bool(draft.listed), budget))
    draft.account.costs = table.account.costs
    draft.account.skipped += table.account.skipped
    return draft


def _draft(source: Source, costs: PathLike | Mapping[str, object] | None, budget: Fraction | None) -> Draft:
    kind = _kind(source)
    for option in ("layout", "question", "columns", "weights", "rows") if kind != "form" else ():
        if getattr(source, option):
            raise source.error(f"--{option} is for form exports, in CSV or .xlsx")
    if costs is not None:
        return _with_costs(source, kind, costs, budget)
    if kind in ("json", "pabulib"):
        return native.parse(source, None) if kind == "json" else pabulib.parse(source)
    source.data  # noqa: B018 - a missing file is the first thing to report
    raise source.error("this kind of file has no costs; give a table of them with --costs (costs= in Python)")


def _items(given: Listing) -> tuple[str, ...]:
    items = given.split(",") if isinstance(given, str) else given if isinstance(given, Iterable) else [given]
    return tuple(text for item in items if item is not None and (text := str(item).strip()))


def _text(given: object) -> str | None:
    return None if given is None else str(given).strip() or None


def _source(path: PathLike, **options: Any) -> Source:
    if options.get("decimal") not in (None, ".", ","):
        raise WeakPBError(f"the decimal mark must be '.' or ',', not {brief(options['decimal'])}")
    options |= {name: _text(options.get(name)) for name in ("layout", "question", "weights", "cost_column")}
    if options["layout"] not in (None, *LAYOUTS):
        raise WeakPBError(f"the layout must be one of {listing(LAYOUTS)}, not {brief(options['layout'])}")
    options["order"] = tuple(map(folded, _items(options.get("order"))))
    options["columns"] = _items(options.get("columns"))
    lines = _items(options.get("rows"))
    options["rows"] = tuple(map(numbers_in, lines))
    if not all(options["rows"]):
        raise WeakPBError(f"rows must list lines, as in 2-40,45, not {brief(','.join(lines))}")
    return Source(as_path(path), **options)


def inspect(
    path: PathLike,
    costs: PathLike | Mapping[str, object] | None = None,
    budget: object = None,
    unranked: str | None = None,
    **options: Any,
) -> Inspection:
    """Read an election, and keep the account of how it was read.

    `path`, `costs`, `budget`, `unranked` and the other `options` are as for `read`.

    The result shows the layout, the direction, the use of each column, the skipped rows and the first ballots.
    Its `election` is what `read` returns. Without a budget, the cost of all projects stands in for it.

    >>> found = inspect("examples/ballots.csv", "examples/costs.csv")
    >>> found.account.direction, found.account.columns[0]
    ('1 is best', ('Timestamp', None))
    """
    return _inspect(_source(path, **options), costs, budget, unranked, needs_budget=False)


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
def _inspect(
    source: Source,
    costs: PathLike | Mapping[str, object] | None,
    budget: object,
    unranked: str | None,
    needs_budget: bool,
) -> Inspection:
    amount = None if budget is None else money(budget, "the budget", source.decimal)
    draft = _draft(source, costs, amount)
    draft.budget = amount or draft.budget
    draft.unranked = draft.unranked if unranked is None else unranked
    if draft.budget is None and not needs_budget:
        draft.budget, draft.account.has_budget = sum(draft.costs.values(), start=Fraction()), False
    return Inspection(draft.instance(), draft.account)


def read(
    path: PathLike,
    costs: PathLike | Mapping[str, object] | None = None,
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
) -> Instance:
    """Read an election from .json, Pabulib, PrefLib, CSV or .xlsx.

    A file that could be read in two ways is refused, and the error names the option that settles it.

    Args:
        path: The file of ballots.
        costs: A table of projects and costs, or a mapping. It supplies or replaces the file's costs.
        budget: Supplies or replaces the file's budget.
        unranked: Whether projects left off a ballot are "ignored" or "tied" last.
        order: "high" for scores, "low" for ranks, or the labels or PrefLib categories that count, best first.
        sheet: The worksheet that holds the ballots.
        encoding: The code page of a file that is not Unicode.
        decimal: "." or ",", where 1.200 could mean two things.
        layout: "grid", "choices", "ranking", "ticks" or "long".
        question: Words from the header of the question to read.
        columns: The columns to read, by name or by number from 1, best first.
        weights: The column that counts voters, or "none".
        rows: The lines that hold ballots, as in "2-40,45".
        cost_column: The column of the cost table that holds the costs.

    >>> election = read("examples/ballots.csv", costs="examples/costs.csv", budget=100_000)
    >>> election.reading
    'a grid, 1 is best; 4 columns used, 1 ignored'
    """
    about_text = {"sheet": sheet, "encoding": encoding, "decimal": decimal, "cost_column": cost_column}
    about_form = {"layout": layout, "question": question, "columns": columns, "weights": weights, "rows": rows}
    source = _source(path, order=order, **about_text, **about_form)
    return _inspect(source, costs, budget, unranked, needs_budget=True).election
