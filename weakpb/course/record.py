"""What Lean has proved about one result of the paper, as a table for a notebook."""

from __future__ import annotations

from ..errors import WeakPBError, brief
from ..paper import lean
from ..paper.claims import CLAIMS, EVERY_FAMILY, Claim, claims_of
from ..table import Link, Table


def _row(claim: Claim) -> tuple[str, str, str, Link]:
    found = lean.settle(claim)
    if found is None:
        raise WeakPBError(f"the record of the Lean proofs lacks {claim.id}; run make proofs")
    rules = f"{claim.family}, {claim.proviso.id.replace('_', ' ')}" if claim.proviso else str(claim.family)
    answer = "holds" if found.holds else "fails"
    note = " (ours)" if claim not in CLAIMS else "" if found.holds == claim.holds else ", unlike the print"
    link = Link(claim.id.partition(".")[2], f"../{found.theorem.file}#L{found.theorem.line}")
    return rules, answer + note, found.short_ballots, link


def evidence(result: str) -> Table:
    """The Lean theorems on a `result` of Section 5, and on our changes to it. It reads the record, and runs nothing.

    The links lead from the folder of the notebooks. Where all the rules agree, one row stands for them.

    >>> evidence("Proposition 6").rows[0][:3]
    ['need-based, 1 < λ ≤ L − 1', 'fails', 'fails']
    """
    claims = claims_of(result, among=lean.REGISTER)
    if not claims:
        raise WeakPBError(f"{brief(result)} is not a result about axioms, such as 'Theorem 7'")
    rows = []
    for axiom in dict.fromkeys(claim.axiom for claim in claims):
        found = {claim: _row(claim) for claim in claims if claim.axiom == axiom}
        first = next(iter(found.values()))
        if [claim.family for claim in found] == EVERY_FAMILY and all(row[1:3] == first[1:3] for row in found.values()):
            rows.append(("all", *first[1:3], Link(axiom.name, first[3].target)))
        else:
            rows += found.values()
    return Table(["Rules", "The axiom", "On short ballots", "Lean"], rows, f"{result} in Lean, for all sizes")
