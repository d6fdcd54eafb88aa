"""Verdicts on claims: Z3's evidence, computed afresh, beside the record of the Lean proofs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

from ...axioms import Evidence, Violation
from ...axioms.exact import Range, range_of
from ...axioms.examine import prove_or_search
from ...election.instance import Instance
from ...notation import counted
from ...support.arguments import require_int
from ...support.errors import WeakPBError
from ...table import Table, Tabular
from ..claims import CLAIMS, Claim
from .lean import Settlement, Theorem, settle

PROJECTS, VOTERS = 4, 3
"""The least size at which every cross has a witness."""


def _range_of(claim: Claim) -> Range | None:
    return range_of(claim.axiom, claim.family) if claim in CLAIMS else None


def exception_to(claim: Claim) -> Any:
    """The worth or need of a rule that keeps the axiom although `claim`, a cross of the paper, covers it. Else None.

    Three projects and a budget of 3 are enough to try: `make proofs` shows that a cross with no exception there has
    none at all.
    """
    exact = _range_of(claim)
    if claim.holds or exact is None:
        return None
    small = Instance({"a": 1, "b": 1, "c": 1}, budget=3, rankings=["a"])
    kept = (parameter for parameter in claim.family.parameters(small) if exact.keeps(parameter, small.budget))
    return next(kept, None)


@dataclass(frozen=True)
class Verdict:
    """All that is known of a claim.

    Attributes:
        found: What Z3 found, or Lean's evidence if Z3 was not asked.
        lean: What Lean shows for all sizes, or None for a claim outside the register.

    >>> verdict = judge(CLAIMS[0], bounded=False)
    >>> verdict.verdict, verdict.theorem.name, verdict.short_ballots
    ('confirmed', 'WeakPB.anonymity.greedy_cardinality', 'holds')
    """

    claim: Claim
    found: Evidence
    lean: Settlement | None = None

    @property
    def theorem(self) -> Theorem | None:
        return self.lean.theorem if self.lean else None

    @property
    def short_ballots(self) -> str | None:
        """Whether the axiom "holds" or "fails" when ballots may leave projects out."""
        return self.lean.short_ballots if self.lean else None

    @property
    def extent(self) -> str:
        return self.found.extent

    @property
    def witness(self) -> Violation | None:
        return self.found.violation

    @property
    def holds(self) -> bool:
        return self.lean.holds if self.lean else self.witness is None

    @property
    def range(self) -> Range | None:
        """Which rules of the cell keep the axiom, for a claim of the paper about a worth or a need."""
        return _range_of(self.claim)

    @property
    def exactly(self) -> str | None:
        """The condition of `range`, in words."""
        return self.range.words if self.range else None

    @property
    def verdict(self) -> str:
        """Confirmed, refuted, or "overstated" for a cross that is true of only part of its range.

        A cross of your own for which no witness turned up in time is "open".
        """
        if self.holds == self.claim.holds:
            return "confirmed" if exception_to(self.claim) is None else "overstated"
        return "open" if self.holds else "refuted"

    @property
    def grounds(self) -> str:
        """The verdict with its kind of evidence, such as "refuted by counterexample"."""
        if self.verdict == "overstated":
            return "overstated"
        if not self.holds:
            return f"{self.verdict} by counterexample"
        evidence = "proof for all sizes" if self.lean else self.found.kind.replace("-", " ")
        return f"{self.verdict} by {evidence}"

    def __str__(self) -> str:
        lines = [f"{self.verdict.upper()}, {self.claim.result}: {self.claim.statement}."]
        if self.verdict == "overstated":
            lines.append(f"Some of these rules keep the axiom, such as α = {exception_to(self.claim)}.")
        elif self.witness:
            lines += [f"{self.witness.rule} on {self.witness.before}:", self.witness.explanation]
        if self.range:
            lines.append(f"With {self.range.fewest} or more projects, a rule keeps it exactly when {self.range.words}.")
        return "\n  ".join(lines)

    def to_dict(self) -> dict[str, Any]:
        claim = self.claim
        family = claim.family
        return {
            "id": claim.id,
            "claim": claim.result,
            "axiom": claim.axiom.name,
            "family": family.kind,
            "utility": family.utility,
            "condition": family.condition and family.condition.text,
            "paper": "holds" if claim.holds else "fails",
            "verdict": self.verdict,
            "evidence": self.found.kind,
            "extent": self.extent,
            "witness": self.witness and self.witness.to_dict(),
            "theorem": self.theorem and self.theorem.name,
            "short_ballots": self.short_ballots,
            "exactly": self.exactly,
        }


@cache
def _bounded(claim: Claim, projects: int, voters: int, time_limit: float | None) -> Evidence:
    """Ask Z3 for a proof or the smallest counterexample. If it runs out of time, search, and say so."""
    found = prove_or_search(
        claim.axiom, claim.family, projects, voters, time_limit, strict=claim.strict, fewest=claim.fewest
    )
    if found.status not in ("proved", "refuted", "searched"):
        raise WeakPBError(f"no verdict on '{claim.statement}': {found}")
    return found


def judge(
    claim: Claim,
    projects: int = PROJECTS,
    voters: int = VOTERS,
    time_limit: float | None = 120,
    *,
    bounded: bool = True,
) -> Verdict:
    """The verdict on one claim.

    Args:
        claim: One of the register's, or your own.
        projects: The most projects that Z3 covers.
        voters: The most voters that Z3 covers.
        time_limit: Seconds for Z3, or None.
        bounded: If false, read the record of the Lean proofs alone. That is instant, but gives no witness.
            A claim with a proviso is always judged so.

    >>> judge(CLAIMS[0], bounded=False).extent
    'proof for all sizes, in Lean'
    """
    lean = settle(claim)
    if not bounded or claim.proviso:
        if not lean:
            remedy = "Z3 takes no proviso" if claim.proviso else "leave out bounded=False to ask Z3"
            raise WeakPBError(f"Lean has no theorem for '{claim.statement}'; {remedy}")
        extent = "proof for all sizes, in Lean" if lean.holds else "counterexample, in Lean"
        return Verdict(claim, Evidence("lean", extent), lean)
    found = _bounded(claim, projects, voters, time_limit)
    if lean and lean.holds and found.violation:
        raise WeakPBError(f"Z3 refutes '{claim.statement}' but Lean proved it, so their definitions differ")
    return Verdict(claim, found, lean)


def _row(verdict: Verdict) -> list[str]:
    """One row of a report. Where Z3 found no witness, Lean's evidence is shown, since it covers all sizes."""
    claim = verdict.claim
    word = verdict.verdict if verdict.verdict == "confirmed" else verdict.verdict.upper()
    strongest = judge(claim, bounded=False) if verdict.lean and not verdict.witness else verdict
    return [claim.result, claim.statement, word, strongest.extent, verdict.short_ballots or "not judged"]


@dataclass(frozen=True, repr=False)
class Report(Tabular):
    """The verdicts that `referee` gives. It prints those that differ from the claim, and `table()` has them all.

    >>> print(referee(bounded=False).summary())  # doctest: +NORMALIZE_WHITESPACE
    95 claims: 62 confirmed by proof for all sizes,
    22 confirmed by counterexample, 8 refuted by counterexample, 3 overstated
    """

    verdicts: tuple[Verdict, ...]

    @property
    def refuted(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.verdict == "refuted"]

    @property
    def overstated(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.verdict == "overstated"]

    def summary(self) -> str:
        counts = Counter(verdict.grounds for verdict in self.verdicts)
        return f"{counted(len(self.verdicts), 'claim')}: " + ", ".join(f"{n} {how}" for how, n in counts.most_common())

    def table(self) -> Table:
        """A row for each claim. If all come from one result, its column is left out."""
        header = ["Result", "Claim", "Verdict", "Evidence", "Axiom on short ballots"]
        rows = [_row(verdict) for verdict in self.verdicts]
        if len({verdict.claim.result for verdict in self.verdicts}) == 1:
            return Table(header[1:], [row[1:] for row in rows])
        return Table(header, rows)

    def __repr__(self) -> str:
        differences = [str(verdict) for verdict in self.verdicts if verdict.verdict != "confirmed"]
        return "\n\n".join([*differences, self.summary() + "."])


def referee(
    projects: int = PROJECTS,
    voters: int = VOTERS,
    time_limit: float | None = 120,
    claims: Iterable[Claim] = CLAIMS,
    *,
    bounded: bool = True,
    progress: Callable[[str], None] | None = None,
) -> Report:
    """A verdict on each claim.

    Args:
        claims: By default, the ticks and crosses of Tables 1 and 2.
            `projects`, `voters`, `time_limit` and `bounded` go to `judge`, for each claim.
        progress: Gets a line of text before each claim is judged.

    >>> sorted({verdict.claim.result for verdict in referee(bounded=False).refuted})
    ['Proposition 9', 'Theorem 7']
    """
    projects = require_int(projects, "projects", PROJECTS)
    voters = require_int(voters, "voters", VOTERS)
    listed = list(claims)
    verdicts = []
    for number, claim in enumerate(listed, 1):
        if progress:
            progress(f"{number}/{len(listed)} {claim.result}: {claim.statement}")
        verdicts.append(judge(claim, projects, voters, time_limit, bounded=bounded))
    return Report(tuple(verdicts))
