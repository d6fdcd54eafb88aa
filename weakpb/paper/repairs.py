"""This project's own claims: what remains of the refuted ticks, and where a cross reaches too far."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations_with_replacement
from typing import TYPE_CHECKING, Any

from .. import axioms as ax
from ..axioms import Condition, Family
from .claims import GREEDY, HIGH_NEED, LOW_NEED, UNIT, W_CARDINALITY, W_COST, W_COVERAGE, WORTHY, Claim, where

if TYPE_CHECKING:
    from ..axioms.symbolic import Symbolic


def _no_loss(before: Symbolic, after: Symbolic) -> Any:
    """Sets 0b01 and 0b10 are x and the overtaken x′, and voter 0 moves."""
    fine = after.utility(0, 0b11) >= before.utility(0, 0b11)
    for chosen in before.sets:
        if chosen & 0b11 == 0b01:
            fine |= before.optimal[chosen]
    return fine


NO_LOSS = "some optimal set has x without x′, or the voter's utility from {x, x′} does not fall", _no_loss
EQUAL_COSTS = "x and x′ cost the same", lambda before, after: before.costs[0] == before.costs[1]

SAFE_FOR_CARDINALITY = Condition(
    "α(1) ≤ 1, or α(1) = 2 and α(m) ≥ 1", lambda worth, budget: (worth[0] <= 1) | ((worth[0] == 2) & (worth[-1] >= 1))
)
SAFE_FOR_COVERAGE = Condition(
    "α is (q, …, q), (q, …, q, q − 1) or (2, …, 2, 0)",
    lambda worth, budget: (worth[0] == worth[-2]) & ((worth[0] <= worth[-1] + 1) | (worth[0] == 2)),
)

REPAIRS = (
    *(Claim("Theorem 7", ax.candidate_monotonicity, family, True, NO_LOSS) for family in GREEDY + WORTHY),
    *(Claim("Theorem 7", ax.candidate_monotonicity, family, True, EQUAL_COSTS) for family in GREEDY + WORTHY),
    Claim("Proposition 9", ax.limit_monotonicity, where(W_CARDINALITY, SAFE_FOR_CARDINALITY), True, fewest=3),
    Claim("Proposition 9", ax.limit_monotonicity, where(W_COVERAGE, SAFE_FOR_COVERAGE), True, fewest=3),
)

LATE_DROP = Condition("α(1) = α(m − 1)", lambda worth, budget: worth[0] == worth[-2])
EARLY_DROP = Condition("α(2) = α(m)", lambda worth, budget: worth[1] == worth[-1])
TWOS = Condition("α = (2, …, 2, 0)", lambda worth, budget: (worth[0] == 2) & (worth[-2] == 2) & (worth[-1] == 0))
BORDA = Family("need", None, Condition("L = 1", lambda need, budget: budget == 1))

EXCEPTIONS = (
    Claim("Theorem 8", ax.non_crossing_monotonicity, where(W_COVERAGE, LATE_DROP), True, fewest=2),
    Claim("Theorem 8", ax.non_crossing_monotonicity, where(W_COVERAGE, EARLY_DROP), True, strict=True, fewest=2),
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

    def same(unknown: Any, budget: Any) -> Any:
        equal = unknown[0] == worth[0]
        for left, right in zip(unknown, worth, strict=True):
            equal &= left == right
        return equal

    return replace(family, condition=Condition(f"α = {worth}", same))


def by_worth(axiom: ax.Axiom, family: Family, length: int = 3, top: int = 4) -> dict[tuple[int, ...], str]:
    """The status of a bounded proof, with up to 6 voters, for each worth vector with entries up to `top`."""
    vectors = combinations_with_replacement(range(top, -1, -1), length)
    return {worth: ax.prove(axiom, pinned(family, worth), length, 6, fewest=length).status for worth in vectors}
