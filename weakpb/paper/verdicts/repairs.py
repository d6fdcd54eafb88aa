"""This project's own claims: what remains of the refuted ticks, where a cross reaches too far, and what ties change."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ... import axioms as ax
from ...axioms import Condition, Family
from ...axioms.conditions import EQUAL_COSTS, NO_LOSS, Budget, Proviso
from ...axioms.exact import (
    EARLY_DROP,
    FIRST,
    FRACTIONAL,
    KEPT_BESIDE_TIES,
    LAST,
    LATE_DROP,
    NEXT_TO_LAST,
    SAFE_FOR_CARDINALITY,
    SAFE_FOR_COVERAGE,
    UNIT,
)
from ...axioms.ten.rankings import Shifting
from ...core.moves import READINGS
from ..claims import CLAIMS, G_COST, GREEDY, W_CARDINALITY, W_COST, W_COVERAGE, WORTHY, Claim, where

EVERY_OPTIMUM = Proviso("every_optimum", "x is in every optimal set")
_COUNTING = [family for family in GREEDY + WORTHY if family.utility != "cost"]

REPAIRS = (
    *(Claim("Theorem 7", ax.candidate_monotonicity, family, True, EVERY_OPTIMUM) for family in _COUNTING),
    *(Claim("Theorem 7", ax.candidate_monotonicity, family, True, NO_LOSS) for family in GREEDY + WORTHY),
    *(Claim("Theorem 7", ax.candidate_monotonicity, family, True, EQUAL_COSTS) for family in GREEDY + WORTHY),
    Claim("Proposition 9", ax.limit_monotonicity, where(W_CARDINALITY, SAFE_FOR_CARDINALITY), True, fewest=3),
    Claim("Proposition 9", ax.limit_monotonicity, where(W_COVERAGE, SAFE_FOR_COVERAGE), True, fewest=3),
)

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


def _beside_ties(claims: Iterable[Claim]) -> tuple[Claim, ...]:
    """Each claim of Section 5.2 under each other reading of a move beside a tie, with the mark that is true of it."""
    return tuple(
        replace(claim, axiom=claim.axiom(reading), holds=reading in KEPT_BESIDE_TIES.get(claim.id, ()))
        for claim in claims
        if isinstance(claim.axiom, Shifting)
        for reading in READINGS
        if reading != claim.axiom.reading
    )


TIES = _beside_ties(CLAIMS)

FRACTIONAL_COLUMN = tuple(replace(claim, family=FRACTIONAL) for claim in CLAIMS if claim.family == G_COST)
"""The column that the paper prints for greedy-truncation with cost, claimed of fractional truncation instead."""

FRACTIONAL_TIES = _beside_ties(FRACTIONAL_COLUMN)
