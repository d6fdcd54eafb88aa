"""What any rule returns, in the three forms that the axioms ask about."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from ..election.instance import Instance
from ..rules.optimising import OptimisingRule
from ..rules.rule import AnyRule, as_rule
from ..support.deadline import OutOfTime, check_time_limit

REMEMBERED = 4


def deadline_after(time_limit: float | None) -> float:
    check_time_limit(time_limit)
    return time.monotonic() + (math.inf if time_limit is None else time_limit)


def share_of(deadline: float, tasks: int) -> float:
    """The deadline of the first of several tasks that share the time left equally."""
    now = time.monotonic()
    return now + (deadline - now) / tasks


class Answer:
    """The sets that a rule chooses for `election`: ask for `sets()`, `winners`, or whether a set is `in` it."""

    def __init__(self, runner: Runner, election: Instance) -> None:
        self._runner, self.election = runner, election
        self._outcome = runner.rule.solve(election, runner.seconds_left())
        if not self._outcome.finished:
            raise OutOfTime

    def sets(self) -> Iterator[frozenset[str]]:
        for chosen in self._outcome.sets(self._runner.seconds_left()):
            self._runner.seconds_left()
            yield chosen

    @property
    def winners(self) -> frozenset[str]:
        return self._outcome.find_winners(self._runner.seconds_left())

    @cached_property
    def _is_chosen(self) -> Callable[[frozenset[str]], bool]:
        """Scoring a set is quicker than looking for it among many ties."""
        rule, election = self._runner.rule, self.election
        if not isinstance(rule, OptimisingRule):
            return lambda chosen: chosen in self.sets()
        score, best = rule.scorer(election), self._outcome.value
        return lambda chosen: election.cost(chosen) <= election.budget and score(chosen) == best

    def __contains__(self, chosen: Iterable[str]) -> bool:
        return self._is_chosen(self.election.subset(chosen))


class Runner:
    """A rule with a deadline and a short memory, since an axiom asks about the same few elections many times."""

    def __init__(self, rule: AnyRule, deadline: float = math.inf) -> None:
        self.rule, self.deadline = as_rule(rule), deadline
        self._recent: list[Answer] = []

    def seconds_left(self) -> float:
        if (left := self.deadline - time.monotonic()) <= 0:
            raise OutOfTime
        return left

    def __call__(self, election: Instance) -> Answer:
        self.seconds_left()
        known = next((result for result in self._recent if result.election is election), None)
        return self.remember(known or Answer(self, election))

    def remember(self, result: Answer) -> Answer:
        self._recent = [result, *(known for known in self._recent if known is not result)][:REMEMBERED]
        return result
