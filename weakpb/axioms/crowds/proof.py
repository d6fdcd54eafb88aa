"""Put an axiom's questions to Z3, budget by budget, and confirm any counterexample on the real rule."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from string import ascii_lowercase
from typing import TYPE_CHECKING

from ...election.instance import Instance
from ...rules.amounts import Unsuited
from ...support.interrupts import held_interrupt
from ..axiom import Axiom, Violation
from ..elections import rising_costs, weak_rankings
from .questions import QUESTIONS, Question
from .sums import NotASum, Sums

if TYPE_CHECKING:
    from .counting import VoterCounter

Steps = Iterator[Violation | None]
"""Work in short steps, between which it can be paused. Each step gives the violation that it found, or None."""


class CrowdProof:
    """One axiom and one rule, with any number of voters. The steps raise NotASum where the rule is not one."""

    def __init__(self, axiom: Axiom, sums: Sums) -> None:
        self._axiom = axiom
        self._sums = sums
        self._is_decided = True
        self.is_suited = False
        self._projects = 0

    @property
    def projects(self) -> int:
        """Up to how many projects `prove` has proved the axiom."""
        return self._projects if self._sums.is_trusted and self.is_suited else 0

    def prove(self, projects: int, money: int, strict: bool) -> Steps:
        """Try every budget and all costs up to `money`, with the fewest projects first."""
        for size in range(1, projects + 1):
            for budget in range(1, money + 1):
                yield from self.try_budget(size, budget, money, strict)
            if self._is_decided:
                self._projects = size

    def try_budget(self, projects: int, budget: int, dearest: int, strict: bool) -> Steps:
        """Try one budget with all costs up to `dearest`. Where the rule is not defined, there is nothing to prove."""
        ids = ascii_lowercase[:projects]
        every_ballot = Instance(dict.fromkeys(ids, 1), budget, weak_rankings(ids, strict))
        questions = QUESTIONS[type(self._axiom)]
        for costs in rising_costs(projects, dearest):
            with suppress(Unsuited):
                for question in questions(self._axiom, every_ballot.replace(costs=costs), self._sums):
                    yield self._violation(question)
                self.is_suited = True
            yield None

    @cached_property
    def _counter(self) -> VoterCounter:
        from .counting import VoterCounter

        return VoterCounter()

    def _violation(self, question: Question) -> Violation | None:
        with held_interrupt():
            from .counting import Undecided

            try:
                election = self._counter.election(question)
            except Undecided:
                self._is_decided = False
                return None
        if election is None:
            return None
        for violation in self._axiom.violations(self._sums.rule, election):
            return violation
        raise NotASum  # the real rule does not do what its scores foretold
