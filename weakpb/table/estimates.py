"""Numbers that come with an interval."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from ..notation import counted
from . import Table, Tabular


class Estimate(NamedTuple):
    value: float
    low: float
    high: float


def show(estimate: Estimate, form: str = ".2f") -> str:
    """The ends of an interval or range, or one number where they read the same.

    >>> show(Estimate(0.5, 0.4, 0.6)), show(Estimate(0.5, 0.499, 0.501), ".0%")
    ('0.40 to 0.60', '50%')
    """
    if math.isnan(estimate.low):
        return "–"
    low = format(estimate.low, form)
    high = format(estimate.high, form)
    return low if low == high else f"{low} to {high}"


class Means(dict[str, Estimate], Tabular):
    """Each rule's mean of one measure, by the rule's label. All are over the same `elections` elections."""

    def __init__(self, means: Mapping[str, Estimate], elections: int) -> None:
        super().__init__(means)
        self.elections = elections

    def table(self) -> Table:
        rows = [[rule, f"{mean.value:.3f}", show(mean, ".3f")] for rule, mean in self.items()]
        caption = f"Over the {counted(self.elections, 'election')} that every rule settled"
        return Table(["Rule", "Mean", "Interval"], rows, caption)
