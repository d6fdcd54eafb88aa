"""What would break each axiom, once the costs and the budget are fixed. Hopeless questions are not asked.

The rule is taken to ignore ids, so of the projects with one cost only the first needs to be the paper's x.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

from ...core.election import Projects, Ranking, rank
from ...core.moves import shifts
from ...election.instance import Instance
from ..axiom import Axiom
from ..runner import Runner
from ..ten import budgeting, generic, rankings
from .sums import Row, Scores, Sums


class Voter(NamedTuple):
    """A ballot, with what it adds to each set before the move and after it."""

    ranking: Ranking
    before: Row
    after: Row


@dataclass(frozen=True)
class Question:
    """Can one of the sets `held` be chosen before a move, and none of the sets `wanted` after it?

    There may be any number of each of the `voters`. If there are `movers`, exactly one of them votes too.
    """

    before: Scores
    after: Scores
    held: Sequence[Projects]
    wanted: Sequence[Projects]
    voters: Sequence[Voter]
    movers: Sequence[Voter] = ()

    @property
    def rivals(self) -> list[Projects]:
        return [T for T in self.after.sets if T not in self.wanted]

    def keeps_up(self, voters: Sequence[Voter], successors: Callable[[Projects], Sequence[Projects]]) -> bool:
        """Whether each held set has a successor that gains, from each of `voters`, as much as any rival does.

        A held set that was chosen scored no less than any rival, so no rival can then beat its successor.
        """
        rivals = self.rivals
        if not rivals:
            return True
        if not set(rivals) <= set(self.before.sets):
            return False
        best_gains = [(voter, max(voter.after[T] - voter.before[T] for T in rivals)) for voter in voters]

        def succeeds(new: Projects, old: Projects) -> bool:
            return all(voter.after[new] - voter.before[old] >= gain for voter, gain in best_gains)

        return all(any(succeeds(new, old) for new in successors(old)) for old in self.held)


def _if_open(question: Question) -> Iterator[Question]:
    """The question, unless the wanted sets keep up with their rivals whoever votes."""
    if not question.keeps_up(question.voters, lambda _: question.wanted):
        yield question


def _unmoved(scores: Scores, ballots: Sequence[Ranking]) -> list[Voter]:
    return [Voter(ranking, scores.rows[ranking], scores.rows[ranking]) for ranking in ballots]


def _one_of_each_cost(election: Instance) -> list[str]:
    first: dict[int, str] = {}
    for project in election.projects:
        first.setdefault(election.costs[project], project)
    return list(first.values())


def _kept_by_any_sum(axiom: Axiom, election: Instance, sums: Sums) -> Iterator[Question]:
    sums.scores(election)
    yield from ()


class Shift(NamedTuple):
    project: str
    ranking: Ranking
    shifted: Ranking
    passed: Projects


@cache
def _all_shifts(ballots: tuple[Ranking, ...], reading: str) -> list[Shift]:
    projects = sorted(frozenset().union(*ballots[0]))
    return [Shift(x, ranking, *move) for ranking in ballots for x in projects for move in shifts(ranking, x, reading)]


def _shifting(axiom: rankings.Shifting, election: Instance, sums: Sums) -> Iterator[Question]:
    """One voter moves a project up. Only a move after which a protected set falls behind a rival can do harm."""
    moves = _all_shifts(election.rankings, axiom.reading)
    ballots = dict.fromkeys([*election.rankings, *(move.shifted for move in moves)])
    scores = sums.scores(election.replace(rankings=list(ballots)))
    voters = _unmoved(scores, election.rankings)

    def protecting(sets: list[Projects], relevant: list[Shift]) -> Iterator[Question]:
        question = Question(scores, scores, sets, sets, voters)
        movers = [Voter(move.ranking, scores.rows[move.ranking], scores.rows[move.shifted]) for move in relevant]
        if harmful := [mover for mover in movers if not question.keeps_up([mover], lambda held: [held])]:
            yield Question(scores, scores, sets, sets, voters, harmful)

    for x in _one_of_each_cost(election):
        of_x = [move for move in moves if move.project == x]
        with_x = [S for S in scores.sets if x in S]
        if isinstance(axiom, rankings.CandidateMonotonicity):
            yield from protecting(with_x, of_x)
        else:
            for S in with_x:
                yield from protecting([S], [move for move in of_x if S.isdisjoint(move.passed)])


def _changing_money(axiom: Axiom, election: Instance, sums: Sums) -> Iterator[Question]:
    """A split, a discount or a larger budget. The axiom itself lists them, when it is told that every set is chosen."""
    before = sums.scores(election)
    for case in axiom.cases(election, Runner(Instance.feasible_sets)):
        assert case.project and case.after
        if case.project in _one_of_each_cost(election):
            after = sums.scores(case.after)
            ballots = zip(election.rankings, case.after.rankings, strict=True)
            voters = [Voter(old, before.rows[old], after.rows[new]) for old, new in ballots]
            held = [S for S in before.sets if case.project in S]
            wanted = [S for S in after.sets if not S.isdisjoint(case.parts or [case.project])]
            yield from _if_open(Question(before, after, held, wanted, voters))


def _inclusion_maximality(axiom: Axiom, election: Instance, sums: Sums) -> Iterator[Question]:
    scores = sums.scores(election)
    voters = _unmoved(scores, election.rankings)
    for x in _one_of_each_cost(election):
        for S in scores.sets:
            if x in S and any(voter.before[S] < voter.before[S - {x}] for voter in voters):
                yield Question(scores, scores, [S - {x}], [S], voters)


def _pro_affordability(axiom: Axiom, election: Instance, sums: Sums) -> Iterator[Question]:
    scores = sums.scores(election)
    for cheaper, dearer in combinations(sorted(_one_of_each_cost(election), key=election.costs.__getitem__), 2):
        ballots = [ranking for ranking in election.rankings if rank(cheaper, ranking) <= rank(dearer, ranking)]
        held = [S for S in scores.sets if dearer in S]
        wanted = [S for S in scores.sets if cheaper in S]
        yield from _if_open(Question(scores, scores, held, wanted, _unmoved(scores, ballots)))


OF_ANY_SUM = generic.Anonymity, generic.Neutrality, generic.Consistency
"""A sum that ignores ids keeps these, so there is nothing to ask."""

QUESTIONS: dict[type[Axiom], Callable[[Any, Instance, Sums], Iterator[Question]]] = {
    **dict.fromkeys(OF_ANY_SUM, _kept_by_any_sum),
    rankings.CandidateMonotonicity: _shifting,
    rankings.NonCrossingMonotonicity: _shifting,
    budgeting.SplittingMonotonicity: _changing_money,
    budgeting.DiscountMonotonicity: _changing_money,
    budgeting.LimitMonotonicity: _changing_money,
    budgeting.InclusionMaximality: _inclusion_maximality,
    budgeting.ProAffordability: _pro_affordability,
}
"""By exact class. Each gets the axiom, an election that lists every allowed ballot once, and the rule's sums."""
