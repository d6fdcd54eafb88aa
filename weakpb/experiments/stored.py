"""The tables in results/: how a study's rows are kept small, and how to get them back."""

from __future__ import annotations

import csv
import io
from pathlib import Path
from typing import Any, NamedTuple

from ..support.errors import WeakPBError
from ..support.files import PathLike, as_path, write_atomically
from .data import SPREAD, Row

DIGITS = 3
_TEXT = {"election", "city", "setting", "ballots", "official rule", "rule", "axiom", "measure", "status", "change"}


class Tables(NamedTuple):
    """Lists of rows. Those of `rules` and `grid` are as `corpus.study` gives them, with fewer columns."""

    elections: list[Row]
    rules: list[Row]
    grid: list[Row]
    axioms: list[Row]
    ties: list[Row]


def _written(value: Any) -> Any:
    return f"{value:.{DIGITS}f}".rstrip("0").rstrip(".") if isinstance(value, float) else value


def _read(column: str, text: str) -> Any:
    if not text:
        return None
    if column in _TEXT:
        return text
    return int(text) if text.isdecimal() else float(text)


def save(tables: Tables, folder: Path) -> None:
    """The rules of the grid that have one outcome in an election share a line."""
    lines: dict[object, Row] = {}
    for row in tables.grid:
        first = lines.setdefault((row["election"], row["outcome"] or row["rule"]), row | {"rule": ""})
        first["rule"] = f"{first['rule']};{row['rule']}".lstrip(";")
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables._replace(grid=list(lines.values()))._asdict().items():
        columns = [column for column in (rows[0] if rows else ()) if column != "outcome"]
        out = io.StringIO()
        csv.writer(out, lineterminator="\n").writerows(
            [columns, *([_written(row[c]) for c in columns] for row in rows)]
        )
        write_atomically(folder / f"{name}.csv", out.getvalue())


def _rows(path: Path) -> list[Row]:
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            return [{column: _read(column, text) for column, text in row.items()} for row in csv.DictReader(file)]
    except (OSError, ValueError, AttributeError, csv.Error) as error:
        raise WeakPBError(f"{path}: this is no table of make results: {getattr(error, 'strerror', error)}") from None


def _grid(lines: list[Row]) -> list[Row]:
    """A row for each election and rule. Older tables have a line for each measure, and a column for each rule."""
    if not lines or "measure" not in lines[0]:
        return [line | {"rule": rule, "outcome": n} for n, line in enumerate(lines) for rule in line["rule"].split(";")]
    rows: dict[tuple[str, str], Row] = {}
    for line in lines:
        for rule in (key.removesuffix(SPREAD) for key in line if key.endswith(SPREAD)):
            row = rows.setdefault((line["election"], rule), {"election": line["election"], "rule": rule})
            row["status"] = "not settled" if line[rule] is None else "proved"
            row |= {line["measure"] + end: line[rule + end] for end in ("", SPREAD)}
    return list(rows.values())


def load(folder: PathLike) -> Tables:
    """The tables that ``make results`` wrote to `folder`, with each election's city and year joined to its rows."""
    files = {name: as_path(folder) / f"{name}.csv" for name in Tables._fields}
    elections = _rows(files["elections"])
    about = {row["election"]: row for row in elections}

    def joined(rows: list[Row]) -> list[Row]:
        return [about[row["election"]] | row for row in rows]

    ties = _rows(files["ties"]) if files["ties"].exists() else []  # folders of earlier versions have none
    grid = _grid(_rows(files["grid"]))
    return Tables(elections, joined(_rows(files["rules"])), joined(grid), _rows(files["axioms"]), joined(ties))
