"""Check axioms on one election within a time limit, and say how far the check got."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from ..election.instance import Instance
from ..rules.rule import AnyRule, Rule
from ..support.deadline import OutOfTime
from ..support.progress import status_line
from ..table import Table, Tabular, printable
from .axiom import Axiom, Violation, made_explicit
from .catalogue import AXIOMS, as_axioms
from .runner import Runner, deadline_after, share_of


@dataclass
class AxiomCheck:
    axiom: Axiom
    cases: int = 0
    covered: str = "stopped by the time limit"
    violations: list[Violation] = field(default_factory=list)


@dataclass(frozen=True, repr=False)
class Audit(Tabular):
    rule: Rule
    checks: list[AxiomCheck]

    @property
    def violations(self) -> list[Violation]:
        return [violation for check in self.checks for violation in check.violations]

    @property
    def complete(self) -> bool:
        return all(check.covered == "every case" for check in self.checks)

    def table(self) -> Table:
        rows = [[c.axiom.title, f"{len(c.violations):,}", f"{c.cases:,}", c.covered] for c in self.checks]
        return Table(["Axiom", "Violations", "Cases", "Covered"], rows, str(self.rule))

    def __repr__(self) -> str:
        examples = [f"{c.axiom.title}: {printable(v.explanation)}" for c in self.checks for v in c.violations[:3]]
        if not examples:
            return repr(self.table())
        return "\n".join([repr(self.table()), "", "The first violations of each axiom:", *examples])


def audit(
    rule: AnyRule, election: Instance, axioms: Iterable[Axiom | str] = AXIOMS, time_limit: float | None = None
) -> Audit:
    """Look for every violation on one election. The result has `violations`, and says what each check covered.

    Args:
        rule: A rule, or a function that returns sets.
        election: The election from which each move starts.
        axioms: Axioms or their names. The default is the paper's ten.
        time_limit: Seconds. The election itself may use them all, and each axiom gets an equal share of the rest.

    >>> from weakpb import NeedBased
    >>> report = audit(NeedBased(2), Instance({"a": 2, "b": 2}, 2, ["a > b"]))
    >>> report.complete, [violation.axiom.title for violation in report.violations]
    (True, ['discount monotonicity'])
    """
    end = deadline_after(time_limit)
    rule, election = made_explicit(rule, election)
    checks, solve = [AxiomCheck(axiom) for axiom in as_axioms(axioms)], Runner(rule)
    with status_line() as show:
        for done, check in enumerate(checks):
            try:
                solve.deadline = end
                start = solve(election)
                solve.deadline = share_of(end, len(checks) - done)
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
