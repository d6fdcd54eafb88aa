"""Fit a rule's parameter on one year, and judge it on the next."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations_with_replacement
from statistics import fmean
from typing import NamedTuple

from ..rules.layered import CostWorthy
from ..rules.need import NeedBased
from ..rules.rule import Rule
from .data import Row, spanning
from .statistics import ends

NEEDS = 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 20, 30
LEVELS = "100%", "50%", "25%", "10%", "0%"


def needs() -> dict[str, Rule]:
    """One unit of currency, the paper's L / n, and each of `NEEDS` as a percentage of the budget."""
    return {f"need {need}": NeedBased(need) for need in ("1", "fair", *(f"{share}%" for share in NEEDS))}


def worths() -> dict[str, Rule]:
    """The cost utility with each falling vector of three `LEVELS`, but for the one that approves nothing."""
    vectors = list(combinations_with_replacement(LEVELS, 3))[:-1]
    return {"worth " + " ".join(worth): CostWorthy("cost", worth) for worth in vectors}


class Fit(NamedTuple):
    """The parameters that were `best` in one city and year, and the rows of that year and of the next."""

    city: str
    year: int
    best: list[str]
    fitted_on: list[Row]
    judged_on: list[Row]


def fits(rows: Sequence[Row], labels: Sequence[str]) -> list[Fit]:
    """For each city and year that has a next one, every label with the highest mean overlap with the official result.

    A label is credited with the least overlap among its tied sets, so that a lucky tie order never wins a fit.

    Args:
        rows: From `corpus.study`.
        labels: The rules to choose among.

    >>> overlaps = {(2020, "x"): 1, (2020, "y"): 0.5, (2021, "x"): 0.25, (2021, "y"): 1}
    >>> shared = {"city": "Here", "status": "proved", "official +/-": 0}
    >>> rows = [shared | {"election": y, "year": y, "rule": r, "official": v} for (y, r), v in overlaps.items()]
    >>> (fit,) = fits(rows, ["x", "y"])
    >>> fit.best, [(row["rule"], row["official"]) for row in judge([fit])]
    (['x'], [('in sample', 1.0), ('next year', 0.25)])
    """
    official = {row["election"] for row in rows if row.get("official") is not None and row["year"] is not None}
    years: dict[tuple[str, int], list[Row]] = {}
    for row in rows:
        if row["election"] in official and row["rule"] in labels:
            years.setdefault((row["city"], row["year"]), []).append(row)
    found = []
    for (city, year), here in years.items():
        if next_year := years.get((city, year + 1)):
            scores = {a: round(fmean(ends(r, "official")[0] for r in here if r["rule"] == a), 9) for a in labels}
            best = [label for label in labels if scores[label] == max(scores.values())]
            fitted_on, judged_on = ([row for row in part if row["rule"] in best] for part in (here, next_year))
            found.append(Fit(city, year, best, fitted_on, judged_on))
    return found


def judge(found: Sequence[Fit]) -> list[Row]:
    """Rows for the rules "in sample" and "next year". Each spans the tied parameters, and the tied sets of each.

    The two are about different elections, so take the mean of each by itself.
    """
    tied: dict[tuple[str, str], list[Row]] = {}
    for fit in found:
        for when, rows in ("in sample", fit.fitted_on), ("next year", fit.judged_on):
            for row in rows:
                tied.setdefault((when, row["election"]), []).append(row)
    judged = []
    for (when, _), rows in tied.items():
        values = [end for row in rows for end in ends(row, "official")]
        about = {key: rows[0][key] for key in ("election", "city", "year")} | {"rule": when, "status": "chosen"}
        judged.append(about | spanning("official", values))
    return judged
