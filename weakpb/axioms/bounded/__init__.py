"""Bounded proofs. Z3 decides an axiom for all costs, budgets, parameters and complete rankings up to a size.

No other part of the library knows Z3, and it is loaded only when a proof is asked for.
"""

from __future__ import annotations

import time
from typing import Any

from ...rules.rule import AnyRule, as_rule
from ...support.arguments import require_int
from ...support.deadline import OutOfTime
from ...support.errors import WeakPBError
from ...support.interrupts import held_interrupt
from ..axiom import Axiom
from ..catalogue import as_axiom
from ..conditions import Proviso
from ..evidence import Evidence
from ..family import Family
from ..runner import deadline_after
from .refusal import Unprovable

__all__ = ["Unprovable", "prove"]

MOST_PROJECTS, MOST_VOTERS = 10, 100


def prove(
    axiom: Axiom | str,
    family: AnyRule | Family,
    projects: int = 4,
    voters: int = 3,
    time_limit: float | None = 120,
    *,
    strict: bool = False,
    proviso: Proviso | None = None,
    fewest: int = 1,
    followed: dict[object, Any] | None = None,
) -> Evidence:
    """Prove `axiom` for all elections up to a size, or find the smallest counterexample.

    Smallest means fewest projects, then fewest voters, then least budget. A function of your own is run on unknown
    money. If it cannot be followed, a WeakPBError says why.

    Args:
        axiom: One of the paper's ten.
        family: One of the paper's rules or a `Family` of them, an `AdditiveRule`, a `LayeredRule` or a `ScoreRule`.
        projects: The most projects.
        voters: The most voters with that many projects. Each project fewer allows one voter more.
        time_limit: Seconds after which to give up.
        strict: Whether to forbid ties.
        proviso: An extra premise about the move.
        fewest: The fewest projects.
        followed: Give several proofs about one rule the same empty dict, and its functions are followed only once.

    >>> from weakpb import AdditiveRule, GreedyTruncation, axioms
    >>> plurality = AdditiveRule(lambda ranking, election: dict.fromkeys(ranking[0], 1))
    >>> print(prove(axioms.pro_affordability, plurality, projects=3))
    proof up to 3 projects, 3 voters
    >>> print(prove(axioms.discount_monotonicity, GreedyTruncation("cost")))
    counterexample: 2 projects, 1 voter
    """
    deadline = deadline_after(time_limit)
    if (
        require_int(projects, "projects", require_int(fewest, "fewest")) > MOST_PROJECTS
        or require_int(voters, "voters") > MOST_VOTERS
    ):
        raise WeakPBError(
            f"a proof looks at every set, so it takes at most {MOST_PROJECTS} projects and {MOST_VOTERS} voters"
        )
    axiom, rules = as_axiom(axiom), family if isinstance(family, Family) else as_rule(family)
    with held_interrupt() as release:
        from .prover import Prover
        from .rule_encoding import RuleEncoding

        def seconds_left() -> float:
            release()
            if (left := deadline - time.monotonic()) <= 0:
                raise OutOfTime
            return left

        subject = RuleEncoding(rules, seconds_left, {} if followed is None else followed)
        return Prover(axiom, subject, strict, proviso).decide(range(int(fewest), int(projects) + 1), int(voters))
