"""Verdicts on claims, computed afresh from evidence."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

from ..axioms import Violation, prove, search
from ..axioms.rankings import Shifting
from ..errors import WeakPBError
from ..model import whole
from ..progress import status_line
from ..table import Table
from .claims import CLAIMS, Claim

PROJECTS, VOTERS = 4, 3
"""The least size at which every cross has a witness."""


@dataclass(frozen=True)
class Verdict:
    """`evidence` is "counterexample", "bounded-proof" or "search". `extent` says how large it is."""

    claim: Claim
    evidence: str
    extent: str
    size: tuple[int, int]
    """Projects and voters."""
    witness: Violation | None = None

    @property
    def holds(self) -> bool:
        return self.witness is None

    @property
    def verdict(self) -> str:
        """Either confirmed or refuted. A cross for which no witness turned up in time is "open"."""
        if self.holds == self.claim.holds:
            return "confirmed"
        return "open" if self.holds else "refuted"

    def to_dict(self) -> dict[str, Any]:
        claim, family = self.claim, self.claim.family
        return {
            "claim": claim.result,
            "axiom": claim.axiom.name,
            "family": family.kind,
            "utility": family.utility,
            "condition": family.condition and family.condition.text,
            "paper": "holds" if claim.holds else "fails",
            "verdict": self.verdict,
            "evidence": self.evidence,
            "extent": self.extent,
            "witness": self.witness and self.witness.to_dict(),
        }


@cache
def judge(claim: Claim, projects: int = PROJECTS, voters: int = VOTERS, time_limit: float | None = 120) -> Verdict:
    """Ask Z3 for a proof or the smallest counterexample. If it runs out of time, search, and say so."""
    options: dict[str, Any] = {"proviso": claim.proviso and claim.proviso[1], "fewest": claim.fewest}
    proof = prove(claim.axiom, claim.family, projects, voters, time_limit, strict=claim.strict, **options)
    if proof.violation and isinstance(claim.axiom, Shifting) and claim.axiom.reading == "strict":
        # Section 5.2 is about rankings without ties, so a witness should have none.
        untied = prove(claim.axiom, claim.family, projects, voters, time_limit, strict=True, **options)
        proof = untied if untied.violation else proof
    if proof.status in ("proved", "refuted"):
        evidence = "counterexample" if proof.violation else "bounded-proof"
        return Verdict(claim, evidence, str(proof), (proof.projects, proof.voters), proof.violation)
    if proof.status == "vacuous" or claim.proviso or claim.fewest > 1:
        raise WeakPBError(f"no verdict on '{claim.statement}': the proof is {proof}")
    found = search(claim.axiom, claim.family, strict=claim.strict or isinstance(claim.axiom, Shifting))
    if found.violation:
        size = len(found.violation.before.costs), found.violation.before.voters
        return Verdict(claim, "counterexample", f"counterexample by search; Z3 {proof}", size, found.violation)
    return Verdict(claim, "search", f"none in a search of {found.elections:,} elections; Z3 {proof}", (0, 0))


@dataclass(frozen=True, repr=False)
class Report:
    verdicts: tuple[Verdict, ...]

    @property
    def refuted(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.verdict == "refuted"]

    @property
    def confirmed(self) -> bool:
        return all(verdict.verdict == "confirmed" for verdict in self.verdicts)

    def summary(self) -> str:
        counts = Counter(f"{v.verdict} by {v.evidence.replace('-', ' ')}" for v in self.verdicts)
        return f"{len(self.verdicts)} claim{'s' * (len(self.verdicts) != 1)}: " + ", ".join(
            f"{n} {how}" for how, n in sorted(counts.items())
        )

    def table(self) -> Table:
        rows = [
            [v.claim.result, v.claim.statement, v.verdict.replace("refuted", "REFUTED"), v.extent]
            for v in self.verdicts
        ]
        first = int(len({row[0] for row in rows}) == 1)  # one result needs no column of its own
        return Table(["Result", "Claim", "Verdict", "Evidence"][first:], [row[first:] for row in rows])

    def __repr__(self) -> str:
        notes = [
            f"{v.claim.result}, {w.rule}:\n  {w.before}\n  {w.explanation}" for v in self.refuted if (w := v.witness)
        ]
        return "\n\n".join([repr(self.table()), *notes, self.summary() + "."])

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def referee(
    projects: int = PROJECTS, voters: int = VOTERS, time_limit: float | None = 120, claims: Iterable[Claim] = CLAIMS
) -> Report:
    """A verdict on each claim. `time_limit` is for each proof."""
    size = whole(projects, "projects", PROJECTS), whole(voters, "voters", VOTERS)
    listed, verdicts = list(claims), []
    with status_line() as show:
        for number, claim in enumerate(listed, 1):
            show(f"{number}/{len(listed)} {claim.result}: {claim.statement}")
            verdicts.append(judge(claim, *size, time_limit))
    return Report(tuple(verdicts))
