"""The paper's five reductions, built as it builds them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeVar

from ..election.instance import Instance
from ..rules.layered import CostWorthy, GreedyTruncation
from ..rules.need import NeedBased
from ..rules.optimising import OptimisingRule
from ..support.errors import WeakPBError
from .problems import Certificate, ChamberlinCourant, GraphProblem, Problem, SubsetSum, VertexCover

Source = TypeVar("Source", bound=Problem)


@dataclass(frozen=True)
class Reduction:
    """The source is a yes-instance exactly when some feasible set reaches `threshold` under `rule`."""

    source: Problem
    election: Instance
    rule: OptimisingRule
    threshold: int
    projects: Mapping[Any, str]
    """The project that stands for each item of the source. The other projects are dummies."""

    def reaches(self, chosen: frozenset[str]) -> bool:
        score = self.rule.score(self.election, chosen)
        enough = score <= self.threshold if self.rule.minimises else score >= self.threshold
        return enough and self.election.cost(chosen) <= self.election.budget

    def forward(self, certificate: Certificate) -> frozenset[str]:
        return frozenset(self.projects[item] for item in certificate)

    def backward(self, chosen: frozenset[str]) -> Certificate:
        """Dummies are dropped. A committee may not be empty, and any one candidate does better than none."""
        items = frozenset(item for item, project in self.projects.items() if project in chosen)
        return frozenset(list(self.projects)[:1]) if not items and self.rule.minimises else items

    def solve(self) -> Certificate | None:
        """Answer the source's question by holding the election."""
        best = self.rule.solve(self.election).selected
        return self.backward(best) if self.reaches(best) else None

    def is_faithful(self) -> bool:
        """Whether both sides give the same answer, and certificates carry over in both directions."""
        direct, elected = self.source.solve(), self.solve()
        if direct is None or elected is None:
            return direct is elected
        there = self.forward(direct)
        return self.reaches(there) and self.backward(there) == direct and self.source.accepts(elected)


def _then_others(top: Sequence[Sequence[str]], costs: Mapping[str, int]) -> list[Sequence[str]]:
    return [*top, *([a] for a in costs if not any(a in tie for tie in top))]


def numbers_as_projects(source: SubsetSum) -> tuple[dict[Hashable, str], dict[str, int]]:
    """The project for each number's position, and the projects' costs."""
    if not source.target or not source.numbers:
        raise WeakPBError("the construction needs a number and a target above 0, since the target is the budget")
    projects: dict[Hashable, str] = {i: f"a{i + 1}" for i in range(len(source.numbers))}
    return projects, dict(zip(projects.values(), source.numbers, strict=True))


def subset_sum_to_greedy(source: SubsetSum) -> Reduction:
    """Theorem 1. Each number has one voter, who ranks next a blocker that costs the whole budget.

    >>> subset_sum_to_greedy(SubsetSum([3, 5], 8)).election
    Instance(costs={'a1': 3, 'a2': 5, 'a3': 8}, budget=8, rankings=['a1 > a3 > a2', 'a2 > a3 > a1'])
    """
    projects, costs = numbers_as_projects(source)
    blocker = f"a{len(costs) + 1}"
    costs[blocker] = source.target
    election = Instance(costs, source.target, [_then_others([[a], [blocker]], costs) for a in projects.values()])
    return Reduction(source, election, GreedyTruncation("cost"), source.target, projects)


def subset_sum_to_worthy(source: SubsetSum, worth: Sequence[int] | None = None) -> Reduction:
    """Theorem 4. One voter ranks every number first, and rank 1 is worth the whole budget.

    `worth` must start with the target of `source`; by default every rank is worth that.

    >>> sorted(subset_sum_to_worthy(SubsetSum([3, 5, 6], 9)).solve())
    [0, 2]
    """
    projects, costs = numbers_as_projects(source)
    rule = CostWorthy("cost", [source.target] if worth is None else worth)
    election = Instance(costs, source.target, [[list(costs)]])
    if rule.layer.in_money(election)[0] != source.target:
        raise WeakPBError(f"Theorem 4 covers only worth vectors that start with the budget, {source.target}")
    return Reduction(source, election, rule, source.target, projects)


def vertices_as_projects(source: GraphProblem) -> dict[Hashable, str]:
    """The project for each vertex. It is named after the vertex, unless two vertices print alike."""
    labels = [f"a{vertex}" for vertex in source.vertices]
    labels = labels if len(set(labels)) == len(labels) else [f"a{j + 1}" for j in range(len(labels))]
    return dict(zip(source.vertices, labels, strict=True))


def _check_cover(source: VertexCover, least_k: int, why: str) -> None:
    if not source.edges:
        raise WeakPBError("the construction needs an edge, since edges become voters; with none, the answer is yes")
    if source.k < least_k:
        raise WeakPBError(f"the construction needs k of at least {least_k}, since {why}")


def vertex_cover_to_greedy(source: VertexCover) -> Reduction:
    """Theorem 2. Each edge is a voter who ranks its two ends, then a dummy that no longer fits.

    The paper assumes k > 2. The same construction works at k = 2.

    >>> vertex_cover_to_greedy(VertexCover([(1, 2)], 2)).election
    Instance(costs={'a1': 1, 'a2': 1, 'd': 1}, budget=2, rankings=['a1 > a2 > d'])
    """
    _check_cover(source, 2, "its dummy project costs k − 1")
    projects = vertices_as_projects(source)
    costs = dict.fromkeys(projects.values(), 1) | {"d": source.k - 1}
    rankings = [_then_others([[projects[u]], [projects[v]], ["d"]], costs) for u, v in source.edges]
    return Reduction(source, Instance(costs, source.k, rankings), GreedyTruncation("coverage"), len(rankings), projects)


def vertex_cover_to_worthy(source: VertexCover, worth: Sequence[int] = (1, 0, 0)) -> Reduction:
    """Theorem 5. Dummies push all vertices but an edge's own down to ranks where they cost too much.

    The election has more projects than `worth` has entries, so the last entry repeats.

    >>> vertex_cover_to_worthy(VertexCover([(1, 2), (2, 3)], 1)).solve()
    frozenset({2})
    """
    _check_cover(source, 1, "the budget is a multiple of k")
    projects, rule = vertices_as_projects(source), CostWorthy("coverage", worth)
    if len(worth) < 3 or worth[0] == worth[-2]:
        raise WeakPBError(
            "Theorem 5 does not cover a worth vector whose first and next-to-last entries are equal: "
            "if only the very last rank is worth less, two projects cover every voter, and the problem is polynomial. "
            "If the last entry is meant to repeat, write it twice"
        )
    price = worth[-1] + 1
    if worth[0] > source.k * price:
        raise WeakPBError(f"a worth may not exceed the budget, which is {source.k * price} here; raise k")
    dummies = {f"d{i}": amount + 1 for i, amount in enumerate(worth[1:-1], 1)}
    costs = dict.fromkeys(projects.values(), price) | dummies
    rankings = [_then_others([[projects[u], projects[v]], *([d] for d in dummies)], costs) for u, v in source.edges]
    return Reduction(source, Instance(costs, source.k * price, rankings), rule, len(rankings), projects)


def committee_to_need(source: ChamberlinCourant, need: float = 1) -> Reduction:
    """Theorem 6. Candidates cost 1 and the need is 1, so a voter's rank of need is that of their best member.

    >>> committee_to_need(ChamberlinCourant(["abc", "bca"], k=1, limit=3)).solve()
    frozenset({'b'})
    """
    if not source.k:
        raise WeakPBError("the construction needs k of at least 1, since k is the budget")
    if not 0 < need <= 1:
        raise WeakPBError("Theorem 6's construction covers only a need of at most 1, which one candidate meets")
    projects = {candidate: f"a{j}" for j, candidate in enumerate(source.candidates, 1)}
    rankings = [[projects[candidate] for candidate in order] for order in source.profile]
    election = Instance(dict.fromkeys(projects.values(), 1), source.k, rankings)
    return Reduction(source, election, NeedBased(need), source.limit, projects)


def built_from(reduce: Callable[[Source], Reduction], sources: Iterable[Source]) -> Iterator[Reduction]:
    """What `reduce` builds from those of `sources` that it does not refuse.

    >>> len(list(built_from(subset_sum_to_greedy, [SubsetSum([1], 0), SubsetSum([1], 1)])))
    1
    """
    for source in sources:
        with suppress(WeakPBError):
            yield reduce(source)


def tally(reduce: Callable[[Source], Reduction], sources: Iterable[Source]) -> dict[str, int]:
    """How many sources a reduction answers with yes or no, refuses, or gets wrong.

    >>> tally(subset_sum_to_greedy, [SubsetSum([2], target) for target in range(4)])
    {'yes': 1, 'no': 2, 'refused': 1, 'wrong': 0}
    """
    listed = list(sources)
    counts = Counter(
        "wrong" if not built.is_faithful() else "no" if built.source.solve() is None else "yes"
        for built in built_from(reduce, listed)
    )
    return {"yes": counts["yes"], "no": counts["no"], "refused": len(listed) - counts.total(), "wrong": counts["wrong"]}
