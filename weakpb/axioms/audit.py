"""Check axioms on one election within a time limit, and say how far the check got."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

from ..election.instance import Instance
from ..notation import counted
from ..rules.rule import AnyRule, Progress, Rule
from ..support.deadline import Deadline, OutOfTime
from ..table import Table, Tabular, printable
from .axiom import Axiom, Case, Violation, with_plain_ballots
from .catalogue import AXIOMS, as_axioms
from .runner import Answer, Runner, take_turns


@dataclass
class AxiomCheck:
    """How many `cases` of an axiom were tried, what they `covered`, and the `violations` among them."""

    axiom: Axiom
    cases: int = 0
    covered: str = "stopped by the time limit"
    violations: list[Violation] = field(default_factory=list)


@dataclass(frozen=True, repr=False)
class Audit(Tabular):
    """A check for each axiom. It is `complete` if each of them tried every case."""

    rule: Rule
    checks: list[AxiomCheck]

    @property
    def violations(self) -> list[Violation]:
        return [violation for check in self.checks for violation in check.violations]

    @property
    def complete(self) -> bool:
        return all(check.covered == "every case" for check in self.checks)

    def table(self) -> Table:
        rows = [[c.axiom.label, f"{len(c.violations):,}", f"{c.cases:,}", c.covered] for c in self.checks]
        return Table(["Axiom", "Violations", "Cases", "Covered"], rows, str(self.rule))

    def __repr__(self) -> str:
        examples = [f"{c.axiom.label}: {printable(v.explanation)}" for c in self.checks for v in c.violations[:3]]
        if not examples:
            return repr(self.table())
        return "\n".join([repr(self.table()), "", "The first violations of each axiom:", *examples])


class _Checker:
    """Fills in one check, over as many turns as it is given."""

    def __init__(self, check: AxiomCheck, solve: Runner, start: Answer, progress: Progress | None) -> None:
        self._check = check
        self._solve = solve
        self._start = start
        self._progress = progress
        self._paused: Iterator[Case] | None = None

    def _untried_cases(self) -> Iterator[Case]:
        tried = self._check.cases
        for number, case in enumerate(self._check.axiom.cases(self._start.election, self._solve)):
            if number < tried:
                self._solve.deadline.tick()
            else:
                yield case

    def go_on(self, deadline: Deadline) -> None:
        """If time runs out while a case is judged, the cases are paused. If it does while one is made, they restart."""
        check = self._check
        axiom = check.axiom
        cases = self._paused or self._untried_cases()
        self._paused = None
        self._solve.deadline = deadline
        self._solve.remember(self._start)
        for case in cases:
            try:
                deadline.tick()
                violation = axiom.judge(self._solve.rule, case, self._solve)
            except OutOfTime:
                self._paused = chain([case], cases)
                raise
            if violation:
                check.violations.append(violation)
            check.cases += 1
            self._solve.remember(self._start)
            if self._progress:
                self._progress(f"{axiom.label}: {counted(check.cases, 'case')}")
        check.covered = "every case" if axiom.in_full(self._start.election) else "a sample of the cases"


def audit(
    rule: AnyRule,
    election: Instance,
    axioms: Iterable[Axiom | str] = AXIOMS,
    time_limit: float | None = None,
    *,
    progress: Progress | None = None,
) -> Audit:
    """Look for every violation on one election. The result has `violations`, and says what each check covered.

    Args:
        rule: A rule, or a function that returns sets.
        election: The election from which each move starts.
        axioms: Axioms or their names. The default is the paper's ten.
        time_limit: Seconds. The election itself may use them all. The axioms share the rest, until all are done.
        progress: Is told in a few words how far the audit has got.

    >>> from weakpb import NeedBased
    >>> report = audit(NeedBased(2), Instance({"a": 2, "b": 2}, 2, ["a > b"]))
    >>> report.complete, [violation.axiom.title for violation in report.violations]
    (True, ['discount monotonicity'])
    """
    deadline = Deadline(time_limit)
    election = with_plain_ballots(election, rule)
    solve = Runner(rule, deadline)
    report = Audit(solve.rule, [AxiomCheck(axiom) for axiom in as_axioms(axioms)])
    try:
        start = solve(election)
    except OutOfTime:
        return report
    cheapest_first = reversed(report.checks)  # the paper's last axioms change no ballot
    take_turns([_Checker(check, solve, start, progress).go_on for check in cheapest_first], deadline)
    return report
