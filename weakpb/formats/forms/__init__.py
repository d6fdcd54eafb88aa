"""Ballots from form exports, in CSV or .xlsx.

`responses` finds the header. `grids`, `lists` and `long` find every layout that fits the columns, and `choosing` takes
one or refuses. `summaries`, `scales` and `weights` settle the rows, the direction and the counts for `reader`.
"""

from .reader import parse

__all__ = ["parse"]
