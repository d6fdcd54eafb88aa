"""The tables in results/: how a study's rows are kept small, and how to get them back."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..formats.reading import PathLike, as_path
from .corpus import ABOUT
from .data import SPREAD, Row, load_rows, save_rows
from .statistics import SETTLED

DIGITS = 3
GRID_MEASURES = "official", "left with nothing"
_LEFT_OUT = "equal shares", "plain greedy"
"""Overlaps that no notebook reads."""


class Tables(NamedTuple):
    """Lists of rows. Those of `rules` and `grid` are as `corpus.study` gives them, with fewer columns."""

    elections: list[Row]
    rules: list[Row]
    grid: list[Row]
    axioms: list[Row]


def _wide(rows: Sequence[Row]) -> list[Row]:
    """A line for each election and measure, with a column for each rule. An outcome that is not settled is empty."""
    lines: dict[tuple[str, str], Row] = {}
    for row in rows:
        for measure in GRID_MEASURES:
            line = lines.setdefault((row["election"], measure), {"election": row["election"], "measure": measure})
            for end in "", SPREAD:
                line[row["rule"] + end] = row[measure + end] if row["status"] in SETTLED else None
    return list(lines.values())


def _long(lines: Sequence[Row]) -> list[Row]:
    rows: dict[tuple[str, str], Row] = {}
    for line in lines:
        for rule in (key.removesuffix(SPREAD) for key in line if key.endswith(SPREAD)):
            row = rows.setdefault((line["election"], rule), {"election": line["election"], "rule": rule})
            row["status"] = "not settled" if line[rule] is None else "proved"
            row |= {line["measure"] + end: line[rule + end] for end in ("", SPREAD)}
    return list(rows.values())


def save(tables: Tables, folder: Path) -> None:
    dropped = {*ABOUT, "note", *(column + end for column in _LEFT_OUT for end in ("", SPREAD))} - {"election"}
    rules = [{key: value for key, value in row.items() if key not in dropped} for row in tables.rules]
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables._replace(rules=rules, grid=_wide(tables.grid))._asdict().items():
        save_rows(rows, folder / f"{name}.csv", DIGITS)


def load(folder: PathLike) -> Tables:
    """The tables that ``make results`` wrote to `folder`, with each election's city and year joined to its rows."""
    elections, rules, grid, axioms = (load_rows(as_path(folder) / f"{name}.csv") for name in Tables._fields)
    about = {row["election"]: row for row in elections}
    rules, grid = ([about[row["election"]] | row for row in rows] for rows in (rules, _long(grid)))
    return Tables(elections, rules, grid, axioms)
