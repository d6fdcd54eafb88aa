"""Bounded proofs. Z3 decides an axiom for all costs, budgets, parameters and complete rankings up to a size.

- `formulas` has the ten axioms, and `symbolic` an election whose money and rankings are unknown.
- `rule_encoding` has the rules. A user's function becomes a formula in `symbolic_execution`, which runs a `sandbox`
  copy of it on `symbolic_numbers` and on stand-ins for the `voters`.
- `prover` puts the formulas to Z3, which is loaded only when a proof is asked for.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ...rules.rule import Rule
from ...support.arguments import require_int
from ...support.deadline import Deadline
from ...support.errors import WeakPBError
from ...support.interrupts import held_interrupt
from ..axiom import Axiom
from ..evidence import Evidence
from ..family import Family
from .refusal import Unprovable

if TYPE_CHECKING:
    from .rule_encoding import Followed, RuleEncoding

__all__ = ["Proofs", "Unprovable"]

MOST_PROJECTS = 10
MOST_VOTERS = 100


class Proofs:
    """Proofs about one rule or family, with `fewest` to `projects` projects. Its functions are followed only once."""

    def __init__(self, rules: Rule | Family, projects: int, voters: int, fewest: int = 1) -> None:
        fewest = require_int(fewest, "fewest")
        self._rules = rules
        self._sizes = range(fewest, require_int(projects, "projects", fewest) + 1)
        self._voters = require_int(voters, "voters")
        self._followed: Followed = {}
        if projects > MOST_PROJECTS or voters > MOST_VOTERS:
            raise WeakPBError(
                f"a proof looks at every set, so it takes at most {MOST_PROJECTS} projects and {MOST_VOTERS} voters"
            )

    @contextmanager
    def _encoding(self, deadline: Deadline) -> Iterator[RuleEncoding]:
        """Z3's bindings would lose Ctrl-C, so it is held until the next tick."""
        with held_interrupt() as release:
            from .rule_encoding import RuleEncoding

            yield RuleEncoding(self._rules, Deadline(deadline.seconds_left(), lambda _: release()), self._followed)

    def attempt(self, axiom: Axiom, strict: bool, deadline: Deadline) -> Evidence:
        """A proof, the smallest counterexample, or how far the time reached. It raises Unprovable with any reason."""
        with self._encoding(deadline) as encoding:
            from .prover import Prover

            return Prover(axiom, encoding, strict).decide(self._sizes, self._voters)

    def check_that_it_ends(self, deadline: Deadline) -> None:
        """Follow the rule's functions on up to 3 projects. That refuses one with an endless loop, which would hang."""
        with self._encoding(deadline) as encoding:
            from .symbolic import any_election

            for projects in 1, 2, 3:
                election, _ = any_election(encoding, projects, voters=1)
                election.utility(voter=0, chosen=1)
