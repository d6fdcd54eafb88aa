"""Check axioms on one election within a time limit, and say how far the check got."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..model import Instance
from ..progress import status_line
from ..rules.rule import check_time_limit
from ..solvers.base import OutOfTime
from ..table import Table, printable
from .axiom import Axiom, Violation, settled
from .catalogue import AXIOMS
from .results import AnyRule, Solve


@dataclass
class Checked:
    axiom: Axiom
    cases: int = 0
    covered: str = "stopped by the time limit"
    violations: list[Violation] = field(default_factory=list)


@dataclass(frozen=True, repr=False)
class Audit:
    rule: AnyRule
    checks: list[Checked]

    @property
    def violations(self) -> list[Violation]:
        return [violation for check in self.checks for violation in check.violations]

    @property
    def complete(self) -> bool:
        return all(check.covered == "every case" for check in self.checks)

    def table(self) -> Table:
        rows = [[c.axiom.title, f"{len(c.violations):,}", f"{c.cases:,}", c.covered] for c in self.checks]
        return Table(["Axiom", "Violations", "Cases", "Covered"], rows, getattr(self.rule, "__name__", str(self.rule)))

    def __repr__(self) -> str:
        examples = [f"{c.axiom.title}: {printable(v.explanation)}" for c in self.checks for v in c.violations[:3]]
        return "\n".join([repr(self.table()), *["", "The first violations of each axiom:"] * bool(examples), *examples])

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def audit(
    rule: AnyRule, election: Instance, axioms: Sequence[Axiom] = AXIOMS, time_limit: float | None = None
) -> Audit:
    """The election itself may use the whole time limit. Each axiom then gets an equal share of what is left."""
    check_time_limit(time_limit)
    rule, election = settled(rule, election)
    end = time.monotonic() + (float("inf") if time_limit is None else time_limit)
    checks, solve = [Checked(axiom) for axiom in axioms], Solve(rule)
    with status_line() as show:
        for done, check in enumerate(checks):
            try:
                solve.deadline = end
                start = solve(election)
                solve.deadline = time.monotonic() + (end - time.monotonic()) / (len(checks) - done)
                for case in check.axiom.cases(election, solve):
                    if violation := check.axiom.judge(rule, case, solve):
                        check.violations.append(violation)
                    check.cases += 1
                    solve.remember(start)
                    show(f"{check.axiom.title}: {check.cases:,} cases")
            except OutOfTime:
                continue
            check.covered = "every case" if check.axiom.in_full(election) else "a sample of the cases"
    return Audit(rule, checks)
