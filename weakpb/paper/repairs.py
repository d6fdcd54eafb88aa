"""This project's own claims: what remains of the refuted ticks, and where a cross reaches too far."""

from __future__ import annotations

from functools import reduce
from itertools import combinations_with_replacement
from operator import and_

from .. import axioms as ax
from ..axioms import Condition, Family
from ..axioms.conditions import EQUAL_COSTS, NO_LOSS, Budget, WorthAt
from .claims import (
    FIRST,
    GREEDY,
    HIGH_NEED,
    LAST,
    LOW_NEED,
    UNIT,
    W_CARDINALITY,
    W_COST,
    W_COVERAGE,
    WORTHY,
    Claim,
    where,
)

SECOND, NEXT_TO_LAST = WorthAt(2), WorthAt(-2)

SAFE_FOR_CARDINALITY = Condition(
    "α(1) ≤ 1, or α(1) = 2 and α(m) ≥ 1", (FIRST <= 1) | (FIRST.equals(2) & (LAST >= 1)), "safe"
)
SAFE_FOR_COVERAGE = Condition(
    "α is (q, …, q), (q, …, q, q − 1) or (2, …, 2, 0)",
    FIRST.equals(NEXT_TO_LAST) & ((FIRST <= LAST + 1) | FIRST.equals(2)),
    "safe",
)

REPAIRS = (
    *(Claim("Theorem 7", ax.candidate_monotonicity, family, True, NO_LOSS) for family in GREEDY + WORTHY),
    *(Claim("Theorem 7", ax.candidate_monotonicity, family, True, EQUAL_COSTS) for family in GREEDY + WORTHY),
    Claim("Proposition 9", ax.limit_monotonicity, where(W_CARDINALITY, SAFE_FOR_CARDINALITY), True, fewest=3),
    Claim("Proposition 9", ax.limit_monotonicity, where(W_COVERAGE, SAFE_FOR_COVERAGE), True, fewest=3),
)

LATE_DROP = Condition("α(1) = α(m − 1)", FIRST.equals(NEXT_TO_LAST), "late_drop")
EARLY_DROP = Condition("α(2) = α(m)", SECOND.equals(LAST), "early_drop")
TWOS = Condition("α = (2, …, 2, 0)", FIRST.equals(2) & NEXT_TO_LAST.equals(2) & LAST.equals(0), "twos")
BORDA = Family("need", None, Condition("L = 1", Budget().equals(1), "borda"))

EXCEPTIONS = (
    Claim("Theorem 8", ax.non_crossing_monotonicity, where(W_COVERAGE, LATE_DROP), True, fewest=2),
    Claim("Theorem 8", ax.non_crossing_monotonicity, where(W_COVERAGE, EARLY_DROP), True, fewest=2),
    Claim("Theorem 8", ax.non_crossing_monotonicity, BORDA, True),
    Claim("Theorem 11", ax.limit_monotonicity, where(W_COVERAGE, TWOS), True, fewest=2),
    Claim("Theorem 10", ax.discount_monotonicity, where(W_COST, UNIT), True),
)
"""Rules that a cross covers with the word "any", but which satisfy the axiom."""


SENSITIVE_TO_TIES = (
    *((ax.non_crossing_monotonicity, family) for family in GREEDY[:2] + WORTHY[:2]),
    *((ax.candidate_monotonicity, family) for family in (LOW_NEED, HIGH_NEED)),
)
"""Ticks that stand for rankings without ties, but not under every reading of a move beside a tie."""


def pinned(family: Family, worth: tuple[int, ...]) -> Family:
    """The family of one worth vector, for elections with that many projects."""
    same = reduce(and_, (WorthAt(rank).equals(amount) for rank, amount in enumerate(worth, 1)))
    return where(family, Condition(f"α = {worth}", same))


def by_worth(axiom: ax.Axiom, family: Family, length: int = 3, top: int = 4) -> dict[tuple[int, ...], str]:
    """The status of a bounded proof, with up to 6 voters, for each worth vector with entries up to `top`."""
    vectors = combinations_with_replacement(range(top, -1, -1), length)
    return {worth: ax.prove(axiom, pinned(family, worth), length, 6, fewest=length).status for worth in vectors}
