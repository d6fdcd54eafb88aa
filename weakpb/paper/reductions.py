"""What a reduction is, and how to check one on many inputs.

Each reduction is written out in its notebook: 5 to 7, 24 and 25. The two that the exercises and the slides use are
also here, and their notebooks assert that both versions build the same election.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

from ..election.instance import Instance
from ..rules.layered import GreedyTruncation
from ..rules.optimising import OptimisingRule
from ..support.errors import WeakPBError
from .problems import Certificate, Problem, SubsetSum, VertexCover

Question = TypeVar("Question", bound=Problem)


def projects_of(items: Iterable[Hashable]) -> frozenset[str]:
    """The usual names in a construction: item 1 is project a1, and so on."""
    return frozenset(f"a{item}" for item in items)


@dataclass(frozen=True)
class Reduction:
    """The claim that the answer to `question` is yes exactly when a feasible set of `election` reaches `threshold`.

    Attributes:
        rule: It gives each set its score.
        forward: From a certificate of the question, the set that should reach the threshold.
    """

    question: Problem
    election: Instance
    rule: OptimisingRule
    threshold: int
    forward: Callable[[Certificate], frozenset[str]] = projects_of

    def reaches(self, chosen: Iterable[str]) -> bool:
        """Whether the set `chosen` is feasible, with a score at least as good as the threshold."""
        projects = self.election.subset(chosen)
        if self.election.cost(projects) > self.election.budget:
            return False
        score = self.rule.score(self.election, projects)
        return score <= self.threshold if self.rule.minimises else score >= self.threshold

    def best_set(self) -> frozenset[str]:
        """One optimal set of the election."""
        return self.rule.solve(self.election).selected

    def says_yes(self) -> bool:
        """Answer the question by holding the election."""
        return self.reaches(self.best_set())

    def is_faithful(self) -> bool:
        """Whether the election agrees with the question's own solver, and a certificate carries over."""
        certificate = self.question.solve()
        if certificate is None:
            return not self.says_yes()
        return self.says_yes() and self.reaches(self.forward(certificate))

    def repriced(self, costs: Mapping[str, int]) -> Reduction:
        """A copy in which some projects have other `costs`, to see what then goes wrong."""
        return replace(self, election=self.election.replace(costs={**self.election.costs, **costs}))


def tally(reduce: Callable[[Question], Reduction], questions: Iterable[Question]) -> dict[str, int]:
    """How many `questions` the function `reduce` rightly answers with yes and with no, and how many it gets wrong.

    >>> tally(subset_sum_to_greedy, [SubsetSum([2], target) for target in (1, 2, 3)])
    {'yes': 1, 'no': 2, 'wrong': 0}
    """
    counts = {"yes": 0, "no": 0, "wrong": 0}
    for question in questions:
        if not reduce(question).is_faithful():
            counts["wrong"] += 1
        elif question.solve() is None:
            counts["no"] += 1
        else:
            counts["yes"] += 1
    return counts


def subset_sum_to_greedy(question: SubsetSum) -> Reduction:
    """Theorem 1. Each number of `question` has one voter, who ranks next a blocker that costs the whole budget.

    >>> subset_sum_to_greedy(SubsetSum([3], 8)).election
    Instance(costs={'a1': 3, 'blocker': 8}, budget=8, rankings=['a1 > blocker'])
    """
    if not question.target or not question.numbers:
        raise WeakPBError("the construction needs a number and a target above 0, since the target is the budget")
    costs = {f"a{i}": number for i, number in enumerate(question.numbers, 1)}
    rankings = [[a, "blocker", *(b for b in costs if b != a)] for a in costs]
    election = Instance(costs | {"blocker": question.target}, question.target, rankings)
    return Reduction(question, election, GreedyTruncation("cost"), question.target)


def vertex_cover_to_greedy(question: VertexCover) -> Reduction:
    """Theorem 2. Each edge of `question` is a voter who ranks its two ends, then a dummy that no longer fits.

    The paper assumes k > 2. The same construction works at k = 2.

    >>> vertex_cover_to_greedy(VertexCover([(1, 2)], 2)).election
    Instance(costs={'a1': 1, 'a2': 1, 'd': 1}, budget=2, rankings=['a1 > a2 > d'])
    """
    if not question.edges:
        raise WeakPBError("the construction needs an edge, since edges become voters; with none, the answer is yes")
    if question.k < 2:
        raise WeakPBError("the construction needs k of at least 2, since its dummy project costs k − 1")
    costs = {f"a{v}": 1 for v in question.vertices} | {"d": question.k - 1}
    tops = [[f"a{v}", f"a{w}", "d"] for v, w in question.edges]
    rankings = [top + [a for a in costs if a not in top] for top in tops]
    return Reduction(question, Instance(costs, question.k, rankings), GreedyTruncation("coverage"), len(rankings))
