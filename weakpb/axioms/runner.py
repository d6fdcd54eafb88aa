"""Run a rule for an axiom, and share a time limit among several checks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from ..election.instance import Instance
from ..rules.optimising import chooses_by_score
from ..rules.rule import AnyRule, as_rule
from ..support.deadline import Deadline, OutOfTime

REMEMBERED = 4

Task = Callable[[Deadline], None]
"""Work that raises OutOfTime at its deadline, and goes on from there when it is called again."""


def take_turns(tasks: Iterable[Task], deadline: Deadline) -> None:
    """Give each task an equal share of the time. What one leaves goes to the next, and then to those that stopped."""
    waiting = list(tasks)
    while waiting and deadline.seconds_left():
        stopped = []
        for turn, task in enumerate(waiting):
            try:
                task(deadline.share(len(waiting) - turn))
            except OutOfTime:
                stopped.append(task)
        waiting = stopped


class Answer:
    """The sets that a rule chooses for `election`: ask for `sets()`, `winners`, or whether a set is `in` it."""

    def __init__(self, runner: Runner, election: Instance) -> None:
        self.election = election
        self._runner = runner
        self._outcome = runner.rule.solve(election, runner.deadline.seconds_left())
        if not self._outcome.finished:
            raise OutOfTime

    def sets(self) -> Iterator[frozenset[str]]:
        deadline = self._runner.deadline
        return deadline.watch(self._outcome.sets(deadline.seconds_left()))

    @cached_property
    def winners(self) -> frozenset[str]:
        return self._outcome.find_winners(self._runner.deadline.seconds_left())

    @cached_property
    def _is_chosen(self) -> Callable[[frozenset[str]], bool]:
        """Scoring a set is quicker than looking for it among many ties."""
        rule = self._runner.rule
        if not chooses_by_score(rule):
            return lambda chosen: chosen in self.sets()
        election = self.election
        score = rule.objective(election).score
        return lambda chosen: election.cost(chosen) <= election.budget and score(chosen) == self._outcome.value

    def __contains__(self, chosen: Iterable[str]) -> bool:
        return self._is_chosen(self.election.subset(chosen))


class Runner:
    """A rule with a deadline and a short memory, since an axiom asks about the same few elections many times."""

    def __init__(self, rule: AnyRule, deadline: Deadline | None = None) -> None:
        self.rule = as_rule(rule)
        self.deadline = deadline or Deadline()
        self._recent: list[Answer] = []

    def __call__(self, election: Instance) -> Answer:
        self.deadline.tick()
        known = next((answer for answer in self._recent if answer.election is election), None)
        return self.remember(known or self._solve(election))

    def _solve(self, election: Instance) -> Answer:
        return Answer(self, election)

    def remember(self, answer: Answer) -> Answer:
        self._recent = [answer, *(known for known in self._recent if known is not answer)][:REMEMBERED]
        return answer
