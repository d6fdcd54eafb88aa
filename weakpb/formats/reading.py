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
from .numbers import money
from .options import Options, option
from .parsed import ParsedElection
from .read_log import Inspection
from .source import Source

Listing = str | int | Iterable[str | int] | None
"""Items in a list, or in one text with commas between them."""

_FORM = "form"
_BY_SUFFIX = {".json": "JSON", ".pb": "Pabulib", ".blt": "BLT", ".abif": "ABIF"}
_BY_SUFFIX |= dict.fromkeys([".soc", ".soi", ".toc", ".toi", ".cat"], "PrefLib")
_BY_OPENING = {
    "Pabulib": r'"?META"?[;,\t]*\s',
    "PrefLib": r"# *(FILE NAME|TITLE|DATA TYPE|NUMBER ALT)",
    "ABIF": r"([{#].*\s+)*+=.+: *\[",  # comments, and then a candidate as in =P:[Park]
    "JSON": r"\{\s*[\"}]",
    "BLT": r'\d+ +\d+\s(?s:.*?)\n0\s+"',  # two counts, the ballots, a 0, and then the names
}
_FOR_FORMS_ONLY = ("layout", "question", "columns", "weights", "rows", "blank")


def _format_of(source: Source) -> str:
    """The format, by suffix or else by how the text opens."""
    if by_suffix := _BY_SUFFIX.get(source.path.suffix.lower()):
        return by_suffix
    if source.is_text:
        for name, opening in _BY_OPENING.items():
            if re.match(rf"(?i)\s*{opening}", source.text):
                return name
    return _FORM


def _is_frame(given: object) -> bool:
    return hasattr(given, "columns")


def _source(given: Any, options: Options, frame_name: str) -> Source:
    return Source(Path(frame_name), options, given) if _is_frame(given) else Source(as_path(given), options)


def _cost_source(costs: Any, ballots: Source) -> Source | None:
    """The file or DataFrame of costs. There is none if `costs` is None, a dict or a Series."""
    if costs is None or (hasattr(costs, "items") and not _is_frame(costs)):
        return None
    options = ballots.options
    sheet = options.cost_sheet or ("" if ballots.is_workbook else options.sheet)
    source = _source(costs, replace(options, sheet=sheet), "the DataFrame of costs")
    if (file_format := _format_of(source)) != _FORM:
        raise source.error(
            f"this is a {file_format} file, but {option('costs')} takes a table with the columns 'project' and 'cost'"
        )
    return source


def _check_options_apply(source: Source, file_format: str, cost_source: Source | None) -> None:
    """Refuse or warn of each option that these files have no use for."""
    if file_format != _FORM:
        for name in _FOR_FORMS_ONLY:
            if getattr(source.options, name):
                raise source.error(f"{option(name)} is for form exports, in CSV or .xlsx")
    if file_format in ("JSON", "Pabulib"):
        source.warn_unused("order", f"a {file_format} file states which projects are best")
    if file_format in ("JSON", "PrefLib"):
        source.warn_unused("repeats", f"a {file_format} file names no voters")
    if cost_source is None:
        source.warn_unused("cost_column", "no table of costs is given")
    has_cost_workbook = cost_source is not None and cost_source.is_workbook
    if not has_cost_workbook:
        source.warn_unused("cost_sheet", "no workbook of costs is given")
    sheet_is_for_costs = has_cost_workbook and not source.options.cost_sheet
    if not source.is_workbook and not sheet_is_for_costs:
        source.warn_unused("sheet", "the ballots are not in a workbook")
    is_code_page = not source.options.encoding.casefold().startswith("utf")
    if is_code_page and not source.is_in_a_code_page and not (cost_source and cost_source.is_in_a_code_page):
        source.warn_unused("encoding", "the text is Unicode")


def _parse_with_costs(
    source: Source, file_format: str, costs: Any, cost_source: Source | None, budget: Fraction | None
) -> ParsedElection:
    from . import costs as cost_tables  # these two compile many patterns, which would slow every start
    from .forms import reader as forms

    options = source.options
    table = cost_tables.parse(cost_source) if cost_source else cost_tables.from_mapping(costs, options.decimal)
    if file_format in ("JSON", "Pabulib"):
        parsed = native.parse(source, table) if file_format == "JSON" else pabulib.parse(source)
        named = {row for row in table.costs if parsed.matching(table, row)}
        table.remove(cost_tables.rows_to_skip(table, named, budget or parsed.budget))
        parsed.reprice(table)
    else:
        parsed = preflib.parse(source, table) if file_format == "PrefLib" else forms.parse(source, table)
        tie_classes = set().union(*parsed.rankings)
        parsed.remove(cost_tables.rows_to_skip(table, parsed.listed.union(*tie_classes), budget))
    if file_format != "PrefLib":  # it has a budget only if weakpb wrote it with its costs, in one unit
        budget = budget or parsed.budget
    if budget and parsed.costs and not options.cost_unit:
        cost_tables.check_scale(table, parsed.costs.values(), budget)
    parsed.read_log.costs = table.read_log.costs
    parsed.read_log.skipped += table.read_log.skipped
    return parsed


@contextmanager
def _doubting_code_pages(*sources: Source | None) -> Iterator[None]:
    """Errors within this also name a code page that was guessed, since a wrong guess keeps names from matching."""
    try:
        yield
    except WeakPBError as error:
        for source in sources:
            if source and source.guessed_code_page:
                raise WeakPBError(f"{error} ({source.path.name} is {source.about_the_guess()})") from None
        raise


def _parse(source: Source, costs: Any, budget: Fraction | None) -> ParsedElection:
    file_format = _format_of(source)
    if file_format in ("BLT", "ABIF"):
        raise source.error(f"weakpb does not read the {file_format} format; save the ballots as PrefLib or CSV")
    cost_source = _cost_source(costs, source)
    _check_options_apply(source, file_format, cost_source)
    if costs is not None:
        with _doubting_code_pages(source, cost_source):
            return _parse_with_costs(source, file_format, costs, cost_source, budget)
    if file_format == "JSON":
        return native.parse(source, None)
    if file_format == "Pabulib":
        return pabulib.parse(source)
    raise source.error(f"this kind of file has no costs; give a table of them with {option('costs')}")


def _check_budget_is_meant(typed: object, budget: Fraction, costs: Iterable[Fraction]) -> None:
    """Refuse a budget that funds nothing, if a separator may have been misread or it is far too small."""
    cheapest = min(costs, default=0)
    has_separator = re.search("[.,]", str(typed))
    if (has_separator and budget < cheapest) or 50 * budget < cheapest:
        raise WeakPBError(
            f"the budget {short_repr(typed)} is read as {float(budget):.15g}, which is below every cost; write it in "
            f"full, in the unit of the costs and without separators, or give {option('cost_unit', 1)} if it is right"
        )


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
    path: Any, costs: Any, budget: object, unranked: str | None, options: Options, needs_budget: bool
) -> Inspection:
    amount = None if budget is None else money(budget, "the budget", options.decimal)
    parsed = _parse(_source(path, options, "the DataFrame"), costs, amount)
    if options.cost_unit:
        unit = money(options.cost_unit, "the cost unit", options.decimal)
        parsed.costs = {project: cost * unit for project, cost in parsed.costs.items()}
    elif amount:
        _check_budget_is_meant(budget, amount, parsed.costs.values())
    parsed.budget = amount or parsed.budget
    if unranked is not None:
        parsed.unranked = unranked
    if parsed.budget is None and not needs_budget:
        parsed.budget = sum(parsed.costs.values(), start=Fraction())
        parsed.read_log.has_budget = False
    return Inspection(parsed.instance(), parsed.read_log)


def inspect(
    path: Any, costs: Any = None, budget: object = None, unranked: str | None = None, **options: Any
) -> Inspection:
    """Read an election, and keep a log of how it was read.

    `path`, `costs`, `budget`, `unranked` and the other `options` are as for `read`.

    The result shows the layout, the direction, the use of each column, the skipped rows and the first ballots.
    Its `election` is what `read` returns. Without a budget, the cost of all projects stands in for it.

    >>> found = inspect("examples/ballots.csv", "examples/costs.csv")
    >>> found.read_log.direction, found.read_log.columns[0]
    ('1 is best', ('Timestamp', None))
    """
    return _inspect(path, costs, budget, unranked, Options.of(options), needs_budget=False)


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
    cost_sheet: str | None = None,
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
        cost_sheet: The worksheet that holds the costs. If only they are in a workbook, `sheet` serves too.
        cost_unit: What each cost is multiplied by, such as 1000. It also says that the money is meant as it stands.
        blank: The marks that mean unranked, as in "over,under".
        repeats: Whether the "last" ballot of a voter who voted again counts, or "all".

    >>> election = read("examples/ballots.csv", costs="examples/costs.csv", budget=100_000)
    >>> election.reading
    'a grid, 1 is best; 4 columns used, 1 ignored'
    """
    given = {name: value for name, value in locals().items() if hasattr(Options, name)}
    return _inspect(path, costs, budget, unranked, Options.of(given), needs_budget=True).election
