"""What can be proved, and what a proof says."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ...errors import WeakPBError
from ...model import whole
from ...notation import size_in_words
from ...solvers.interrupts import held_interrupt
from ..axiom import Axiom, Violation
from ..catalogue import as_axiom
from ..conditions import Proviso
from ..evidence import Evidence
from ..family import Family
from ..results import AnyRule, deadline_after
from .subject import subject_of

MOST_PROJECTS, MOST_VOTERS = 10, 100


@dataclass(frozen=True)
class Proof:
    """`status` is "proved", "refuted", "timed out", or "vacuous" if no election meets the axiom's premise."""

    status: str
    projects: int
    voters: int
    violation: Violation | None = None

    @property
    def evidence(self) -> Evidence:
        kinds = {"proved": "bounded-proof", "refuted": "counterexample"}
        if self.status not in kinds:
            raise WeakPBError(f"a proof that is {self} is no evidence")
        return Evidence(kinds[self.status], str(self), (self.projects, self.voters), self.violation)

    def __str__(self) -> str:
        opening = {"proved": "proof up to", "refuted": "counterexample:"}.get(self.status, f"{self.status} at")
        return f"{opening} {size_in_words(self.projects, self.voters)}"


def can_prove(axiom: Axiom, rules: AnyRule | Family) -> bool:
    """Whether both have an encoding."""
    try:
        subject_of(rules)
    except WeakPBError:
        return False
    with held_interrupt():
        from .formulas import FORMULAS

    return type(axiom) in FORMULAS


def prove(
    axiom: Axiom,
    family: AnyRule | Family,
    projects: int = 4,
    voters: int = 3,
    time_limit: float | None = 120,
    *,
    strict: bool = False,
    proviso: Proviso | Callable[[Any, Any], Any] | None = None,
    fewest: int = 1,
) -> Proof:
    """Prove `axiom` for all elections up to a size, or find the smallest counterexample.

    Smallest means fewest projects, then fewest voters, then least budget. What has no encoding is refused.

    Args:
        axiom: One of the paper's ten.
        family: One of the paper's rules, or a `Family` of them.
        projects: The most projects.
        voters: The most voters with that many projects. Each project fewer allows one voter more.
        time_limit: Seconds after which to give up.
        strict: Whether to forbid ties.
        proviso: An extra premise about the move.
        fewest: The fewest projects.

    >>> from weakpb import GreedyTruncation, axioms
    >>> print(prove(axioms.pro_affordability, GreedyTruncation("cardinality"), projects=3))
    proof up to 3 projects, 3 voters
    >>> print(prove(axioms.discount_monotonicity, GreedyTruncation("cost")))
    counterexample: 2 projects, 1 voter
    """
    deadline = deadline_after(time_limit)
    if whole(projects, "projects") > MOST_PROJECTS or whole(voters, "voters") > MOST_VOTERS:
        raise WeakPBError(
            f"a proof looks at every set, so it takes at most {MOST_PROJECTS} projects and {MOST_VOTERS} voters"
        )
    axiom, subject = as_axiom(axiom), subject_of(family)
    with held_interrupt() as release:
        from .prover import Prover

        def seconds_left() -> float:
            release()
            return deadline - time.monotonic()

        prover = Prover(axiom, subject, strict, proviso, seconds_left)
        return Proof(*prover.decide(range(whole(fewest, "fewest"), projects + 1), voters))
