"""What Lean has proved about one result of the paper, as a table for a notebook."""

from __future__ import annotations

from typing import NamedTuple

from ..paper import judge
from ..paper.claims import EVERY_FAMILY, claims_of
from ..paper.verdicts import lean
from ..paper.verdicts.referee import Verdict
from ..paper.verdicts.repairs import REPAIRS
from ..support.errors import WeakPBError, short_repr
from ..table import Link, Table


class _Row(NamedTuple):
    rules: str
    answer: str
    short_ballots: str | None
    proof: Link


def _row(verdict: Verdict) -> _Row:
    """Where the print is wrong about a rule with a parameter, the row gives the exact range and its theorem."""
    claim, theorem = verdict.claim, verdict.theorem
    assert theorem, "each claim of the register has a theorem"
    rules = f"{claim.family}, {claim.proviso.id.replace('_', ' ')} (ours)" if claim.proviso else str(claim.family)
    answer = "holds" if verdict.holds else "fails"
    if verdict.verdict != "confirmed":
        if verdict.range:
            answer = f"holds exactly when {verdict.range.words}"
            theorem = lean.theorem(verdict.range.theorem)
        answer = f"{verdict.verdict}: it {answer}"
    return _Row(rules, answer, verdict.short_ballots, Link("proof", f"../{theorem.file}#L{theorem.line}"))


def evidence(result: str) -> Table:
    """The Lean theorems on a `result` of Section 5, and on our changes to it. It reads the record, and runs nothing.

    The links lead from the folder of the notebooks. Where all the rules agree, one row stands for them.

    >>> evidence("Proposition 6").rows[0][:3]
    ['need-based, 1 < λ ≤ L − 1', 'fails', 'fails']
    """
    claims = claims_of(result) + [claim for claim in claims_of(result, REPAIRS) if claim.proviso]
    if not claims:
        raise WeakPBError(f"{short_repr(result)} is not a result about axioms, such as 'Theorem 7'")
    rows = []
    for axiom in dict.fromkeys(claim.axiom for claim in claims):
        about_axiom = [claim for claim in claims if claim.axiom == axiom]
        found = [_row(judge(claim, bounded=False)) for claim in about_axiom]
        covers_all_rules = [claim.family for claim in about_axiom] == EVERY_FAMILY
        rows_agree = len({(row.answer, row.short_ballots) for row in found}) == 1
        if covers_all_rules and rows_agree:
            found = [found[0]._replace(rules="all", proof=Link(axiom.name, found[0].proof.target))]
        rows += found
    return Table(["Rules", "The axiom", "On short ballots", "Lean"], rows, f"{result} in Lean, for all sizes")
