"""Bounded proofs. Z3 decides an axiom for all costs, budgets, parameters and complete rankings up to a size."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..errors import WeakPBError
from ..model import whole
from ..rules.rule import check_time_limit
from ..solvers.base import OutOfTime
from .axiom import Axiom, Violation
from .budgeting import SplittingMonotonicity
from .catalogue import AXIOMS
from .family import Family
from .interrupts import held_interrupt

if TYPE_CHECKING:
    from .formulas import Formula
    from .symbolic import Symbolic

MOST_PROJECTS = 10

Proviso = Callable[["Symbolic", "Symbolic"], Any]
"""An extra premise about the elections before and after a move."""


@dataclass(frozen=True)
class Proof:
    """`status` is "proved", "refuted", "timed out", or "vacuous" if no election meets the axiom's premise."""

    status: str
    projects: int
    voters: int
    violation: Violation | None = None

    def __str__(self) -> str:
        size = f"{self.projects} project{'s' * (self.projects > 1)}, {self.voters} voter{'s' * (self.voters > 1)}"
        return {"proved": "proof up to ", "refuted": "counterexample: "}.get(self.status, self.status + " at ") + size


class _Attempt:
    """One formula in a solver of its own."""

    def __init__(self, facts: list[Any], seconds_left: Callable[[], float]) -> None:
        import z3

        self.solver, self.seconds_left = z3.SimpleSolver(), seconds_left
        self.solver.set(relevancy=0)
        self.solver.add(facts)

    def possible(self, *extra: Any) -> bool:
        left = self.seconds_left()
        self.solver.set(timeout=int(min(max(left * 1000, 1), 2**31)))
        answer = str(self.solver.check(*extra)) if left > 0 else "unknown"
        if answer == "unknown":
            stopped = left > 0 and self.seconds_left() > 0.1 and self.solver.reason_unknown() != "timeout"
            raise KeyboardInterrupt if stopped else OutOfTime  # Z3 catches Ctrl-C itself
        return answer == "sat"

    def least(self, terms: list[Any]) -> Any:
        """The model that makes each term as small as it can be, in turn. It does not depend on Z3's choices."""
        model = self.solver.model()
        for term in terms:
            low = 0
            while low < (value := model.eval(term, model_completion=True).as_long()):
                if self.possible(term <= (middle := (low + value) // 2)):
                    model = self.solver.model()
                else:
                    low = middle + 1
            self.solver.add(term == value)
        return model


def _replayed(axiom: Axiom, election: Symbolic, formula: Formula, attempt: _Attempt) -> Violation:
    """The smallest model, as a violation that the real rule has confirmed."""
    import z3

    parameter = election.parameter if election.family.kind == "worthy" else [election.parameter]
    sizes = [z3.Sum([z3.If(here, 1, 0) for here in election.present]), election.budget, z3.Sum(list(election.costs))]
    details = [*election.costs, *parameter, *formula.parts, *(rank for row in election.ranks for rank in row)]
    model = attempt.least([term for term in sizes + details if term is not None])
    value, before = election.concrete(model)
    rule = election.family.rule(value)
    if isinstance(axiom, SplittingMonotonicity):
        violation = axiom.judge(rule, axiom.split(before, "a", [model.eval(part).as_long() for part in formula.parts]))
    else:
        violation = next(axiom.violations(rule, before), None)
    if violation is None:
        raise RuntimeError(f"Z3's counterexample to {axiom.title} does not replay: {rule} on {before}")
    return violation


def prove(
    axiom: Axiom,
    family: Family,
    projects: int = 4,
    voters: int = 3,
    time_limit: float | None = 120,
    *,
    strict: bool = False,
    proviso: Proviso | None = None,
    fewest: int = 1,
) -> Proof:
    """Prove `axiom` for elections of `fewest` to `projects` projects, or find the smallest counterexample.

    Each project fewer allows one voter more. Smallest means fewest projects, then fewest voters, then least budget.
    `strict` forbids ties.
    """
    check_time_limit(time_limit)
    if whole(projects, "projects") > MOST_PROJECTS or whole(voters, "voters") > 100:
        raise WeakPBError(f"a proof looks at every set, so it takes at most {MOST_PROJECTS} projects and 100 voters")
    if type(axiom) not in map(type, AXIOMS) or not isinstance(family, Family):
        raise WeakPBError("prove takes one of the ten axioms and a Family; for any other axiom or rule, use search")
    deadline = time.monotonic() + (float("inf") if time_limit is None else time_limit)
    with held_interrupt() as release:

        def seconds_left() -> float:
            release()
            return deadline - time.monotonic()

        return _decide(axiom, family, range(fewest, projects + 1), voters, strict, proviso, seconds_left)


def _decide(
    axiom: Axiom,
    family: Family,
    sizes: range,
    voters: int,
    strict: bool,
    proviso: Proviso | None,
    seconds_left: Callable[[], float],
) -> Proof:
    import z3

    from .formulas import formulas
    from .symbolic import any_election

    projects, meaningful = sizes.stop - 1, False
    for size in sizes:
        crowd = voters + projects - size
        election, valid = any_election(family, size, crowd, strict)
        try:
            for formula in formulas(axiom, election):
                facts = [valid, formula.premise, *(e.solved() for e in [election, *formula.after])]
                facts += [proviso(election, formula.after[0])] if proviso else []
                if formula.lemmas:
                    basis = _Attempt([valid], seconds_left)
                    facts += [lemma for lemma in formula.lemmas if not basis.possible(z3.Not(lemma))]
                if size == projects and not meaningful:
                    meaningful = _Attempt(facts, seconds_left).possible()
                attempt = _Attempt([*facts, z3.Not(formula.conclusion)], seconds_left)
                if attempt.possible():
                    violation = _replayed(axiom, election, formula, attempt)
                    return Proof("refuted", size, violation.before.voters, violation)
        except OutOfTime:
            return Proof("timed out", size, crowd)
    return Proof("proved" if meaningful else "vacuous", projects, voters)
