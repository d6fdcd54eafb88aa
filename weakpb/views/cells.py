"""The cells of Tables 1 and 2 in plain words: what the paper prints, and what is proved."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..axioms import AXIOMS, Family, exact
from ..paper.claims import GREEDY, NEED, WORTHY
from ..paper.results import RESULTS
from ..paper.verdicts import complexity
from ..paper.verdicts.referee import Report, Verdict
from ..paper.verdicts.repairs import TIES
from ..support.errors import WeakPBError, short_repr
from ..table import Link

PARTS = {1: {"Greedy-truncation": GREEDY, "Cost-worthy": WORTHY}, 2: {"Need-based": NEED}}
CAVEATS = {
    "*": "Fails when ballots leave projects out. The paper's ballots rank them all.",
    "°": "Fails under some reading of a move beside a tie.",
}
_FAIL_BESIDE_TIES = {(claim.axiom.name, claim.family) for claim in TIES if not claim.holds}


@dataclass(frozen=True)
class Cell:
    """`fault` is "refuted" or "overstated" where the print is wrong. `caveats` are keys of CAVEATS."""

    printed: str
    proved: str
    result: str
    fault: str = ""
    caveats: str = ""

    def link(self, text: str) -> Link:
        """From the folder of the notebooks to the cell's result."""
        return Link(text, f"{RESULTS[self.result].notebook}.ipynb#{self.result.replace(' ', '-')}")


Grid = dict[str, list[Cell]]


def parts(number: int) -> dict[str, list[Family]]:
    if number not in PARTS:
        raise WeakPBError(f"the paper has Tables 1 and 2, not {short_repr(number)}")
    return PARTS[number]


def heading(column: Family) -> str:
    return column.condition.text if column.condition else str(column.utility)


def _mark(holds: bool) -> str:
    return "✓" if holds else "✗"


def _proved(verdict: Verdict) -> str:
    """A mark, or the condition on the worth. Table 2 needs no conditions, since its columns are ranges of the need."""
    exactly = verdict.range
    if exactly is None or exactly.family == exact.NEED or exactly.enough == exact.ALWAYS:
        return _mark(verdict.holds)
    return f"✓ if {exactly.words}"


def _caveats(verdict: Verdict) -> str:
    """The keys of CAVEATS that apply to a tick."""
    applies = {
        "*": verdict.short_ballots == "fails",
        "°": (verdict.claim.axiom.name, verdict.claim.family) in _FAIL_BESIDE_TIES,
    }
    return "".join(sign for sign in CAVEATS if verdict.holds and applies[sign])


def _of_verdicts(verdicts: list[Verdict]) -> Cell:
    """A cell has one claim, or a tick with a condition and then a cross for the other rules."""
    first = verdicts[0]
    condition = first.claim.family.condition
    printed = f"✓ if {condition.text}" if condition and len(verdicts) > 1 else _mark(first.claim.holds)
    for verdict in verdicts:
        if verdict.verdict != "confirmed":
            return Cell(printed, _proved(first), verdict.claim.result, verdict.verdict)
    return Cell(printed, _proved(first), first.claim.result, caveats=_caveats(first))


def _of_complexity(column: Family) -> Cell:
    """A column has one entry, or an easy case and then a hard one."""
    entries = [entry for entry in complexity.ENTRIES if entry.family == column]
    printed = "; ".join(entry.printed for entry in entries)
    last = entries[-1]
    if last.verdict == "overstated":
        return Cell(printed, last.proved, last.result, last.verdict)
    return Cell(printed, printed, last.result)


def _column_of(family: Family) -> Family:
    return replace(family, condition=None) if family.utility else family


def grid(report: Report, columns: list[Family]) -> Grid:
    """For each row's title, the cell of each of `columns`. The `report` must judge all the paper's claims."""
    rows = {"complexity": list(map(_of_complexity, columns))}
    for axiom in AXIOMS:
        row = [verdict for verdict in report.verdicts if verdict.claim.axiom == axiom]
        cells = [[verdict for verdict in row if _column_of(verdict.claim.family) == column] for column in columns]
        if not all(cells):
            raise WeakPBError(f"the tables need a verdict on every claim, and this report lacks some on {axiom.title}")
        rows[axiom.title] = list(map(_of_verdicts, cells))
    return rows
