"""What one voter adds to the score of each set, and tests that a rule's score is the sum of that."""

from __future__ import annotations

import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...core.election import Projects, Ranking
from ...core.moves import rename, renamed
from ...election.instance import Instance
from ...rules.optimising import OptimisingRule, chooses_by_score
from ...rules.rule import Rule
from ...solvers.base import Number

TESTED = "The proof for any number of voters assumes what tests found: the score adds up over voters, and ignores ids."

Row = Mapping[Projects, int]


class NotASum(Exception):
    """The rule does not choose by a score that adds up over voters."""


@dataclass(frozen=True)
class Scores:
    """The feasible `sets` of an election, and what each of its ballots adds to each set. More is better."""

    election: Instance
    sets: Sequence[Projects]
    rows: Mapping[Ranking, Row]


class Sums:
    """The `Scores` of one rule, which all its axioms share.

    It `is_trusted` until the rule is seen to depend on ids or to count the voters. After that its scores can still
    lead to a counterexample, but they prove nothing.
    """

    def __init__(self, rule: Rule) -> None:
        self.rule = rule
        self.is_trusted = True
        self._known: dict[Instance, Scores] = {}
        self._one_voter: dict[Ranking, Instance] = {}

    def scores(self, election: Instance) -> Scores:
        """The scores of the election's ballots. It raises NotASum if they fail a test."""
        if not chooses_by_score(self.rule):
            raise NotASum
        if election not in self._known:
            sets = election.feasible_sets()
            rows = {ranking: self._score(self._alone(ranking, election), sets) for ranking in election.rankings}
            self._test(election, sets, rows)
            self._known[election] = Scores(election, sets, _in_whole_numbers(rows, sets))
        return self._known[election]

    def _alone(self, ranking: Ranking, election: Instance) -> Instance:
        """The election with this one voter. New money for a known ballot is quicker than a new election."""
        if ranking not in self._one_voter:
            self._one_voter[ranking] = Instance(election.costs, election.budget, [ranking])
        return self._one_voter[ranking].replace(costs=election.costs, budget=election.budget)

    def _score(self, election: Instance, sets: Sequence[Projects]) -> list[Number]:
        assert isinstance(self.rule, OptimisingRule)
        objective = self.rule.objective(election)
        scores = list(map(objective.score, sets))
        if _has_been_asked_for_voters(election):
            self.is_trusted = False
        return [-score for score in scores] if objective.minimises else scores

    def _test(self, election: Instance, sets: Sequence[Projects], rows: Mapping[Ranking, Sequence[Number]]) -> None:
        """Hold the sums against the rule itself, with a few voters, with hundreds, and with billions."""
        rng = random.Random(len(self._known))
        ballots = list(rows)
        few = election.replace(rankings=rng.choices(ballots, k=rng.randint(2, 9)))
        hundreds = election.replace(rankings=rng.choices(ballots, k=3), weights=rng.choices(range(1, 100), k=3))
        billions = election.replace(weights=[rng.randint(1, 10**12) for _ in election.rankings])
        for crowd in few, hundreds, billions:
            columns = zip(*(rows[ranking] for ranking in crowd.rankings), strict=True)
            totals = [sum(map(math.prod, zip(crowd.weights, column, strict=True))) for column in columns]
            if self._score(crowd, sets) != totals:
                raise NotASum
        ids = election.projects
        names = dict(zip(ids, rng.sample(ids, len(ids)), strict=True))
        if self._score(rename(billions, names), [renamed(S, names) for S in sets]) != self._score(billions, sets):
            self.is_trusted = False


def _in_whole_numbers(rows: Mapping[Ranking, Sequence[Number]], sets: Sequence[Projects]) -> dict[Ranking, Row]:
    scale = math.lcm(*{score.denominator for row in rows.values() for score in row})
    return {
        ranking: {S: int(score * scale) for S, score in zip(sets, row, strict=True)} for ranking, row in rows.items()
    }


def _has_been_asked_for_voters(election: Instance) -> bool:
    """An Instance counts its voters only when it is asked, and then keeps the answer."""
    return "voters" in vars(election)
