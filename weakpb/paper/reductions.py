"""The paper's five reductions, built as it builds them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from ..errors import WeakPBError
from ..model import Instance
from ..rules.layered import CostWorthy, GreedyTruncation
from ..rules.need import NeedBased
from ..rules.rule import Rule
from .problems import Certificate, ChamberlinCourant, Problem, SubsetSum, VertexCover

Source = TypeVar("Source", bound=Problem)


@dataclass(frozen=True)
class Reduction:
    """The source is a yes-instance exactly when some feasible set reaches `threshold` under `rule`."""

    source: Problem
    election: Instance
    rule: Rule
    threshold: int
    projects: Mapping[Hashable, str]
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


def _numbers_as_projects(source: SubsetSum) -> tuple[dict[Hashable, str], dict[str, int]]:
    if not source.target or not source.numbers:
        raise WeakPBError("the construction needs a number and a target above 0, since the target is the budget")
    projects: dict[Hashable, str] = {i: f"a{i + 1}" for i in range(len(source.numbers))}
    return projects, dict(zip(projects.values(), source.numbers, strict=True))


def subset_sum_to_greedy(source: SubsetSum) -> Reduction:
    """Theorem 1. Each number has one voter, who ranks next a blocker that costs the whole budget."""
    projects, costs = _numbers_as_projects(source)
    blocker = f"a{len(costs) + 1}"
    costs[blocker] = source.target
    election = Instance(costs, source.target, [_then_others([[a], [blocker]], costs) for a in projects.values()])
    return Reduction(source, election, GreedyTruncation("cost"), source.target, projects)


def subset_sum_to_worthy(source: SubsetSum, worth: Sequence[int] | None = None) -> Reduction:
    """Theorem 4. One voter ranks every number first, and rank 1 is worth the whole budget."""
    projects, costs = _numbers_as_projects(source)
    rule = CostWorthy("cost", [source.target] if worth is None else worth)
    election = Instance(costs, source.target, [[list(costs)]])
    if rule.layer.in_money(election)[0] != source.target:
        raise WeakPBError(f"Theorem 4 covers only worth vectors that start with the budget, {source.target}")
    return Reduction(source, election, rule, source.target, projects)


def _vertices_as_projects(source: VertexCover, least_k: int, why: str) -> dict[Hashable, str]:
    if not source.edges:
        raise WeakPBError("the construction needs an edge, since edges become voters; with none, the answer is yes")
    if source.k < least_k:
        raise WeakPBError(f"the construction needs k of at least {least_k}, since {why}")
    labels = [f"a{vertex}" for vertex in source.vertices]
    labels = labels if len(set(labels)) == len(labels) else [f"a{j + 1}" for j in range(len(labels))]
    return dict(zip(source.vertices, labels, strict=True))


def vertex_cover_to_greedy(source: VertexCover) -> Reduction:
    """Theorem 2. Each edge is a voter who ranks its two ends, then a dummy that no longer fits.

    The paper assumes k > 2. The same construction works at k = 2.
    """
    projects = _vertices_as_projects(source, 2, "its dummy project costs k − 1")
    costs = dict.fromkeys(projects.values(), 1) | {"d": source.k - 1}
    rankings = [_then_others([[projects[u]], [projects[v]], ["d"]], costs) for u, v in source.edges]
    return Reduction(source, Instance(costs, source.k, rankings), GreedyTruncation("coverage"), len(rankings), projects)


def vertex_cover_to_worthy(source: VertexCover, worth: Sequence[int] = (1, 0, 0)) -> Reduction:
    """Theorem 5. Dummies push all vertices but an edge's own down to ranks where they cost too much.

    The election has more projects than `worth` has entries, so the last entry repeats.
    """
    projects, rule = _vertices_as_projects(source, 1, "the budget is a multiple of k"), CostWorthy("coverage", worth)
    if len(worth) < 3 or worth[0] == worth[-2]:
        raise WeakPBError(
            "Theorem 5 does not cover a worth vector whose first and next-to-last entries are equal: "
            "two projects then cover every voter, and the problem is polynomial"
        )
    price = worth[-1] + 1
    if worth[0] > source.k * price:
        raise WeakPBError(f"a worth may not exceed the budget, which is {source.k * price} here; raise k")
    dummies = {f"d{i}": amount + 1 for i, amount in enumerate(worth[1:-1], 1)}
    costs = dict.fromkeys(projects.values(), price) | dummies
    rankings = [_then_others([[projects[u], projects[v]], *([d] for d in dummies)], costs) for u, v in source.edges]
    return Reduction(source, Instance(costs, source.k * price, rankings), rule, len(rankings), projects)


def committee_to_need(source: ChamberlinCourant, need: float = 1) -> Reduction:
    """Theorem 6. Candidates cost 1 and the need is 1, so a voter's rank of need is that of their best member."""
    if not source.k:
        raise WeakPBError("the construction needs k of at least 1, since k is the budget")
    if not 0 < need <= 1:
        raise WeakPBError("Theorem 6's construction covers only a need of at most 1, which one candidate meets")
    projects = {candidate: f"a{j}" for j, candidate in enumerate(source.candidates, 1)}
    rankings = [[projects[candidate] for candidate in order] for order in source.profile]
    election = Instance(dict.fromkeys(projects.values(), 1), source.k, rankings)
    return Reduction(source, election, NeedBased(need), source.limit, projects)


def tally(reduce: Callable[[Source], Reduction], sources: Iterable[Source]) -> dict[str, int]:
    """How many sources a reduction answers with yes or no, refuses, or gets wrong."""
    counts = Counter({"yes": 0, "no": 0, "refused": 0, "wrong": 0})
    for source in sources:
        try:
            reduction = reduce(source)
        except WeakPBError:
            counts["refused"] += 1
        else:
            counts["wrong" if not reduction.is_faithful() else "no" if source.solve() is None else "yes"] += 1
    return dict(counts)
