"""The complexity rows of Tables 1 and 2, with our verdict on each entry.

Notebooks 5 to 8 and 24 give the arguments. Lean proves the constructions correct, and the tests run them on small
inputs to check each verdict. Neither covers running times, or the hardness of the problems that we reduce from.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from ...axioms import Family
from ...table import Table
from .. import claims


@dataclass(frozen=True)
class Gap:
    """A `fault` in the argument for a true `result`, and our `repair`. Several entries can rest on one gap."""

    result: str
    fault: str
    repair: str


FIRST_ROW = Gap(
    "Theorem 3",
    fault="Theorem 3's table starts with 0 for each utility that no set has",
    repair="we put ∞ there",
)
ONE_NEED = Gap(
    "Theorem 6",
    fault="Theorem 6's reduction has λ = 1 but is cited for every need",
    repair="we give a reduction for each other range",
)
GAPS = FIRST_ROW, ONE_NEED


@dataclass(frozen=True)
class Entry:
    """What a table prints in the column of `family`, on the strength of `result`.

    Attributes:
        theorems: The Lean theorems that prove the constructions correct for all sizes.
        gap: What the paper's argument lacks, although the entry is true.
        proved: What is true instead, if the entry reaches too far.
    """

    result: str
    family: Family
    printed: str
    theorems: tuple[str, ...]
    gap: Gap | None = None
    proved: str = ""

    @property
    def statement(self) -> str:
        family = str(self.family)
        return f"{family[0].upper()}{family[1:]}: {self.printed}"

    @property
    def verdict(self) -> str:
        """One of "confirmed", "repaired" (true, once its gap is closed) and "overstated"."""
        if self.proved:
            return "overstated"
        return "repaired" if self.gap else "confirmed"

    @property
    def reason(self) -> str:
        if self.proved:
            return f"What holds: {self.proved}."
        return f"{self.gap.fault}; {self.gap.repair}." if self.gap else "The paper's argument is right."


ENTRIES = (
    Entry("Theorem 3", claims.G_CARDINALITY, "P", ("dynamic_program_correct",), FIRST_ROW),
    Entry("Proposition 3", claims.W_CARDINALITY, "P", ("dynamic_program_correct",), FIRST_ROW),
    Entry("Theorem 1", claims.G_COST, "NP-hard", ("subset_sum_to_greedy_correct",)),
    Entry("Proposition 1", claims.W_COST, "polynomial in α(1)", ("dynamic_program_cost_correct",), FIRST_ROW),
    Entry("Theorem 4", claims.W_COST, "NP-hard if α(1) = L", ("subset_sum_to_worthy_correct",)),
    Entry("Theorem 2", claims.G_COVERAGE, "NP-hard", ("vertex_cover_to_greedy_correct",)),
    Entry("Proposition 2", claims.W_COVERAGE, "P if α(1) = α(m)", ("one_project_covers_correct",)),
    Entry(
        "Theorem 5",
        claims.W_COVERAGE,
        "NP-hard if α(1) ≠ α(m)",
        ("vertex_cover_to_worthy_correct", "two_projects_cover_correct"),
        proved="P if α(1) = α(m − 1); NP-hard if α falls at a fixed rank",
    ),
    Entry("Theorem 6", claims.LOW_NEED, "W[2]-hard", ("committee_to_need_correct",)),
    Entry("Theorem 6", claims.MIDDLE_NEED, "W[2]-hard", ("committee_to_need_correct",), ONE_NEED),
    Entry("Theorem 6", claims.HIGH_NEED, "W[2]-hard", ("hitting_set_to_need_correct",), ONE_NEED),
)
"""From left to right through Tables 1 and 2."""


def summary() -> str:
    """The verdicts in a sentence. A gap counts once, however many entries rest on it.

    >>> print(summary())  # doctest: +NORMALIZE_WHITESPACE
    Of the 11 entries on complexity, 5 are right as printed and 1 is overstated.
    The other 5 are true once 2 gaps are closed, in Theorem 3 and Theorem 6.
    """
    counts = Counter(entry.verdict for entry in ENTRIES)
    return (
        f"Of the {len(ENTRIES)} entries on complexity, {counts['confirmed']} are right as printed and "
        f"{counts['overstated']} is overstated. The other {counts['repaired']} are true once {len(GAPS)} gaps are "
        f"closed, in {' and '.join(gap.result for gap in GAPS)}."
    )


def table() -> Table:
    """A row for each entry, with the verdict first.

    >>> table().rows[2][:2]
    ['confirmed', 'Greedy-truncation, cost: NP-hard (Theorem 1)']
    """
    rows = [[entry.verdict, f"{entry.statement} ({entry.result})", entry.reason] for entry in ENTRIES]
    return Table(["Verdict", "Claim", "Reason"], rows)
