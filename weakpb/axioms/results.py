"""What any rule returns, in the three forms that the axioms ask about."""

from __future__ import annotations

import math
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any

from ..errors import WeakPBError, WeakPBWarning, brief
from ..model import Instance
from ..rules.outcome import Outcome
from ..rules.rule import Rule
from ..solvers.base import OutOfTime

AnyRule = Callable[[Instance], Any]
"""One of this library's rules, or a function that returns an Outcome or a collection of sets of project ids."""


class Result:
    """The sets that a rule chooses for `election`."""

    def __init__(self, solve: Solve, election: Instance) -> None:
        self._solve, self.election, rule = solve, election, solve.rule
        self._scored = rule if isinstance(rule, Rule) and type(rule).__call__ is Rule.__call__ else None
        if self._scored:
            answer: Any = self._scored.solve(election, solve.seconds_left())
            if not answer.optimal:
                raise OutOfTime
        else:
            with warnings.catch_warnings(action="ignore", category=WeakPBWarning):
                answer = rule(election)
        if not isinstance(answer, Outcome | Iterable):
            raise WeakPBError(f"a rule must return an Outcome or a list of sets, not {brief(answer)}")
        self._answer = answer if isinstance(answer, Outcome) else list(dict.fromkeys(map(election.subset, answer)))

    def sets(self) -> Iterator[frozenset[str]]:
        for chosen in self._answer.sets() if isinstance(self._answer, Outcome) else self._answer:
            self._solve.seconds_left()
            yield chosen

    @cached_property
    def winners(self) -> frozenset[str]:
        return self._answer.winners if isinstance(self._answer, Outcome) else frozenset().union(*self._answer)

    def __contains__(self, chosen: frozenset[str]) -> bool:
        if self._scored and isinstance(self._answer, Outcome):
            fits = self.election.cost(chosen) <= self.election.budget
            return fits and self._scored.score(self.election, chosen) == self._answer.value
        return chosen in self.sets()


class Solve:
    """A rule with a deadline and a short memory, since an axiom asks about the same few elections many times."""

    def __init__(self, rule: AnyRule) -> None:
        self.rule, self.deadline = rule, math.inf
        self._recent: list[Result] = []

    def seconds_left(self) -> float:
        if (left := self.deadline - time.monotonic()) <= 0:
            raise OutOfTime
        return left

    def __call__(self, election: Instance) -> Result:
        self.seconds_left()
        known = next((result for result in self._recent if result.election is election), None)
        return self.remember(known or Result(self, election))

    def remember(self, result: Result) -> Result:
        self._recent = [result, *(known for known in self._recent if known is not result)][:4]
        return result
