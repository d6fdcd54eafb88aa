"""Every tick and cross of Tables 1 and 2, as the paper prints it. Our verdicts are in `verdicts`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from .. import axioms as ax
from ..axioms import Axiom, Condition, Family
from ..axioms.conditions import Budget, Need, Proviso
from ..axioms.exact import FIRST, LAST, LOW, UNIT
from ..axioms.ten.rankings import Shifting
from ..rules.utilities import PAPER_UTILITIES

FLAT = Condition("α(1) = α(m)", FIRST.equals(LAST), "flat")
NOT_FLAT = Condition("α(1) ≠ α(m)", FIRST.differs(LAST), "not_flat")
GENTLE = Condition("α(1) < α(m) + 2", FIRST < LAST + 2, "gentle")
STEEP = Condition("α(1) ≥ α(m) + 2", FIRST >= LAST + 2, "steep")
ABOVE_UNIT = Condition("α(1) > 1", FIRST > 1, "above_unit")

GREEDY = G_CARDINALITY, G_COST, G_COVERAGE = [Family("greedy", utility) for utility in PAPER_UTILITIES]
WORTHY = W_CARDINALITY, W_COST, W_COVERAGE = [Family("worthy", utility) for utility in PAPER_UTILITIES]
NEED = LOW_NEED, MIDDLE_NEED, HIGH_NEED = [
    Family("need", None, LOW),
    Family("need", None, Condition("1 < λ ≤ L − 1", (Need() > 1) & (Need() < Budget()), "middle")),
    Family("need", None, Condition("λ > L − 1", Need().equals(Budget()), "high")),
]
EVERY_FAMILY = [*GREEDY, *WORTHY, *NEED]


def where(family: Family, condition: Condition) -> Family:
    """The rules of `family` that meet `condition`."""
    return replace(family, condition=condition)


@dataclass(frozen=True)
class Claim:
    """That every rule of `family` satisfies `axiom`, or, if `holds` is false, that some rule breaks it.

    Args:
        result: Where it is made, such as "Theorem 7".
        proviso: An extra premise about the move.
        strict: Whether the claim is about rankings without ties only.
        fewest: The least number of projects that the claim is about.

    >>> Claim("Theorem 12", ax.pro_affordability, Family("greedy", "coverage"), holds=True).statement
    'Pro-affordability holds for greedy-truncation, coverage'
    """

    result: str
    axiom: Axiom
    family: Family
    holds: bool
    proviso: Proviso | None = None
    strict: bool = False
    fewest: int = 1

    @property
    def reading(self) -> str:
        """How a project moves beside a tie, if not in the default way."""
        if isinstance(self.axiom, Shifting) and self.axiom.reading != "strict":
            return self.axiom.reading
        return ""

    @property
    def id(self) -> str:
        """A name that never changes, such as ``limit_monotonicity.worthy_cost_unit``."""
        parts = [self.family.id, self.proviso.id if self.proviso else "", self.reading, "strict" if self.strict else ""]
        return f"{self.axiom.name}.{'_'.join(filter(None, parts))}"

    @property
    def statement(self) -> str:
        text = f"{self.axiom.title} {'holds' if self.holds else 'fails'} for {self.family}"
        if self.proviso:
            text += f", provided that {self.proviso.text}"
        if self.reading:
            text += f", under the reading '{self.reading}'"
        if self.strict:
            text += ", on rankings without ties"
        return text[0].upper() + text[1:]


def _row(axiom: Axiom, *groups: tuple[str, bool, Sequence[Family]]) -> Iterator[Claim]:
    """The claims on one `axiom`. Each group is a result, whether it gives a tick, and the families that it covers."""
    return (Claim(result, axiom, family, holds) for result, holds, families in groups for family in families)


CLAIMS = (
    *_row(ax.anonymity, ("Proposition 4", True, EVERY_FAMILY)),
    *_row(ax.neutrality, ("Proposition 4", True, EVERY_FAMILY)),
    *_row(ax.consistency, ("Proposition 5", True, EVERY_FAMILY)),
    *_row(
        ax.candidate_monotonicity,
        ("Theorem 7", True, [*GREEDY, *WORTHY, LOW_NEED, HIGH_NEED]),
        ("Proposition 6", False, [MIDDLE_NEED]),
    ),
    *_row(
        ax.non_crossing_monotonicity,
        ("Proposition 7", True, [G_CARDINALITY, G_COST, W_CARDINALITY, W_COST, where(W_COVERAGE, FLAT)]),
        ("Theorem 8", False, [G_COVERAGE, where(W_COVERAGE, NOT_FLAT), *NEED]),
    ),
    *_row(ax.splitting_monotonicity, ("Theorem 9", True, EVERY_FAMILY)),
    *_row(
        ax.discount_monotonicity,
        ("Proposition 8", True, [W_CARDINALITY, W_COVERAGE, LOW_NEED]),
        ("Theorem 10", False, [*GREEDY, W_COST, MIDDLE_NEED, HIGH_NEED]),
    ),
    *_row(
        ax.limit_monotonicity,
        ("Proposition 9", True, [where(W_CARDINALITY, GENTLE), where(W_COST, UNIT), where(W_COVERAGE, GENTLE)]),
        ("Theorem 11", False, GREEDY),
        ("Theorem 11", False, [where(W_CARDINALITY, STEEP), where(W_COST, ABOVE_UNIT), where(W_COVERAGE, STEEP)]),
        ("Theorem 11", False, NEED),
    ),
    *_row(ax.inclusion_maximality, ("Proposition 10", True, EVERY_FAMILY)),
    *_row(
        ax.pro_affordability,
        ("Theorem 12", True, [G_CARDINALITY, G_COVERAGE, W_CARDINALITY, where(W_COST, UNIT), W_COVERAGE, LOW_NEED]),
        ("Proposition 11", False, [G_COST, where(W_COST, ABOVE_UNIT), MIDDLE_NEED, HIGH_NEED]),
    ),
)


def claims_of(result: str, among: Sequence[Claim] = CLAIMS) -> list[Claim]:
    """The claims that a `result`, such as "Theorem 7", makes."""
    return [claim for claim in among if claim.result == result]
