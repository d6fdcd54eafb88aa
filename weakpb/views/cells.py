"""The cells of Tables 1 and 2 in plain words, for the page, the drawing and LaTeX alike."""

from __future__ import annotations

from dataclasses import dataclass

from ..axioms import AXIOMS, Family
from ..errors import WeakPBError, brief
from ..paper import complexity
from ..paper.claims import GREEDY, NEED, WORTHY
from ..paper.results import RESULTS
from ..paper.verdicts import Report, Verdict
from ..table import Link

PARTS = {
    1: {"Greedy-truncation rules": GREEDY, "Cost-worthy rules": WORTHY},
    2: {"Need-based rules": NEED},
}
NOTEBOOKS = {
    5: "05_subset_sum",
    6: "06_vertex_cover",
    7: "07_chamberlin_courant",
    8: "08_tractable_cases",
    9: "09_generic_axioms",
    10: "10_ranking_axioms",
    11: "11_budgeting_axioms",
    12: "12_pro_affordability",
}


@dataclass(frozen=True)
class Entry:
    """One claim as computed. `dispute` says how the paper differs, and `caveat` where the answer stops."""

    answer: Link
    condition: str
    evidence: Link | str
    dispute: str = ""
    caveat: str = ""


Rows = dict[str, list[list[Entry]]]
"""For each row's title, the entries of each column."""


def parts(number: int) -> dict[str, list[Family]]:
    if number not in PARTS:
        raise WeakPBError(f"the paper has Tables 1 and 2, not {brief(number)}")
    return PARTS[number]


def heading(column: Family) -> str:
    return column.condition.text if column.condition else str(column.utility)


def _to_proof(text: str, result: str) -> Link:
    return Link(text, f"{NOTEBOOKS[RESULTS[result].notebook]}.ipynb#{result.replace(' ', '-')}")


def _mark(holds: bool) -> str:
    return "✓" if holds else "✗"


def _evidence(verdict: Verdict) -> Link | str:
    if theorem := verdict.theorem:
        return Link("Lean proof", f"../{theorem.file}#L{theorem.line}")
    projects, voters = verdict.size
    if verdict.witness:
        return "counterexample"
    if verdict.evidence == "search":
        return "search only"
    return f"proved up to {projects} projects, {voters} voters"


def _of_verdict(verdict: Verdict) -> Entry:
    claim, family = verdict.claim, verdict.claim.family
    answer = (
        "? open" if verdict.verdict == "open" else f"{_mark(verdict.holds)} {'holds' if verdict.holds else 'fails'}"
    )
    return Entry(
        _to_proof(answer, claim.result),
        f"if {family.condition.text}" if family.condition and family.utility else "",
        _evidence(verdict),
        f"refuted: printed {_mark(claim.holds)}" if verdict.verdict == "refuted" else "",
        "fails on short ballots" if verdict.holds and verdict.short_ballots == "fails" else "",
    )


def _of_finding(finding: complexity.Finding) -> Entry:
    answer, _, condition = finding.entry.printed.partition(" if ")
    argued = {"confirmed": "paper's proof", "repaired": "repaired proof", "open": "no proof", "overstated": ""}
    return Entry(
        _to_proof("polynomial" if answer == "P" else answer, finding.entry.result),
        f"if {condition}" if condition else "",
        argued[finding.verdict],
        "overstated" if finding.verdict == "overstated" else "",
    )


def _lies_in(family: Family, column: Family) -> bool:
    return bool(family == column or (family.utility and (family.kind, family.utility) == (column.kind, column.utility)))


def rows(report: Report, columns: list[Family]) -> Rows:
    findings = complexity.findings()
    found = {"complexity": [[_of_finding(f) for f in findings if f.entry.family == column] for column in columns]}
    for axiom in AXIOMS:
        verdicts = [verdict for verdict in report.verdicts if verdict.claim.axiom == axiom]
        cells = [[_of_verdict(v) for v in verdicts if _lies_in(v.claim.family, column)] for column in columns]
        if any(cells):
            found[axiom.title] = cells
    return found


def disputes(report: Report, number: int) -> list[str]:
    """A sentence for each claim of the table that is not right as printed."""
    columns = [column for part in parts(number).values() for column in part]
    refuted = [v.claim for v in report.refuted if any(_lies_in(v.claim.family, column) for column in columns)]
    overstated = [f.entry for f in complexity.findings() if f.verdict == "overstated" and f.entry.family in columns]
    return [
        *(f"Refuted: {claim.statement} ({claim.result})." for claim in refuted),
        *(f"Overstated: {entry.statement} ({entry.result}). {entry.remark}" for entry in overstated),
    ]
