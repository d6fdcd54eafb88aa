"""`read`: from any election file to an Instance."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from ..errors import WeakPBError, brief
from ..model import Instance
from . import costs as cost_table
from . import forms, native, pabulib, preflib
from .draft import Draft, folded
from .numbers import money
from .sheets import XLS_START, XLSX_START
from .source import Source

PathLike = str | os.PathLike[str]

_KINDS = {".json": "json", ".pb": "pabulib"} | dict.fromkeys([".soc", ".soi", ".toc", ".toi", ".cat"], "preflib")
_OPENINGS = {"json": r"\{", "pabulib": r'"?META"?[;,\t]*\s', "preflib": r"# *(FILE NAME|TITLE|DATA TYPE|NUMBER ALT)"}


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


def _draft(source: Source, costs: PathLike | Mapping[str, object] | None) -> Draft:
    kind, table = _kind(source), None
    if isinstance(costs, Mapping):
        table = cost_table.from_mapping(costs)
    elif costs is not None:
        table = cost_table.parse(replace(source, path=as_path(costs), sheet=None))
    if kind in ("json", "pabulib"):
        draft = native.parse(source, table) if kind == "json" else pabulib.parse(source)
        if table:
            draft.reprice(table)
        return draft
    if not table:
        source.data  # noqa: B018 - a missing file is the first thing to report
        raise source.error("this kind of file has no costs; give a table of them with --costs (costs= in Python)")
    return preflib.parse(source, table) if kind == "preflib" else forms.parse(source, table)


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
) -> Instance:
    """Read an election from .json, Pabulib, PrefLib, CSV or .xlsx.

    `costs` (a file or a mapping), `budget` and `unranked` supply or replace what the file says. The other options
    settle what a file leaves open: `order` is "high", "low" or the labels best first, and `decimal` is "." or ",".
    """
    if decimal not in (None, ".", ","):
        raise WeakPBError(f"the decimal mark must be '.' or ',', not {brief(decimal)}")
    labels = order.split(",") if isinstance(order, str) else order or ()
    source = Source(as_path(path), encoding, decimal, sheet, tuple(folded(str(label)) for label in labels))
    amount = None if budget is None else money(budget, "the budget", decimal)
    draft = _draft(source, costs)
    draft.budget = amount or draft.budget
    draft.unranked = draft.unranked if unranked is None else unranked
    return draft.instance()
