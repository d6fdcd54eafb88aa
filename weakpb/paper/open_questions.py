"""Our answers to questions that the paper leaves open. None of this is in the paper; notebook 18 has the proofs."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, cycle
from math import comb

from ..core.election import Ranking
from ..election.instance import Instance
from ..notation import show_ranking
from ..rules.layered import CostWorthy, GreedyTruncation
from ..rules.need import NeedBased
from ..rules.optimising import OptimisingRule
from ..solvers.base import Number
from ..support.arguments import as_list, require_int
from ..support.errors import WeakPBError, short_repr
from .problems import Certificate, ChamberlinCourant, Clique, HittingSet, SubsetSum
from .reductions import Reduction, committee_to_need, numbers_as_projects, vertices_as_projects


def committee_to_middle_need(source: ChamberlinCourant, need: int = 2) -> Reduction:
    """Hardness for 1 < λ ≤ L − 1: Theorem 6's election for `source`, with all money multiplied by `need`.

    >>> built = committee_to_middle_need(ChamberlinCourant(["abc", "cba"], k=2, limit=2), need=5)
    >>> built.election.budget, sorted(built.solve())
    (10, ['a', 'c'])
    """
    need = require_int(need, "need", 2)
    if source.k < 2:
        raise WeakPBError("the construction needs k of at least 2, so that the need stays below the budget")
    built = committee_to_need(source)
    election = built.election.replace(costs=dict.fromkeys(built.election.costs, need), budget=source.k * need)
    return replace(built, election=election, rule=NeedBased(need))


def subset_sum_to_need(source: SubsetSum) -> Reduction:
    """NP-hardness for λ > L − 1. One voter ties all the numbers of `source`, and needs the whole target spent.

    >>> sorted(subset_sum_to_need(SubsetSum([3, 5, 6], 9)).solve())
    [0, 2]
    """
    projects, costs = numbers_as_projects(source)
    return Reduction(source, Instance(costs, source.target, [[list(costs)]]), NeedBased(source.target), 1, projects)


class _ByComplement(Reduction):
    """The certificate is what is not funded."""

    def forward(self, certificate: Certificate) -> frozenset[str]:
        return frozenset(project for item, project in self.projects.items() if item not in certificate)

    def backward(self, chosen: frozenset[str]) -> Certificate:
        return frozenset(item for item, project in self.projects.items() if project not in chosen)


def clique_to_need(source: Clique) -> Reduction:
    """NP-hardness for λ > L − 1 with unit costs. Each edge of `source` is a voter who ranks its two ends last.

    All but k vertices must be funded. A voter counts rank 1 if neither end is, and rank 2 otherwise.

    >>> sorted(clique_to_need(Clique([(1, 2), (2, 3), (1, 3), (3, 4)], k=3)).solve())
    [1, 2, 3]
    """
    projects, budget = vertices_as_projects(source), len(source.vertices) - source.k
    if not source.edges or len(projects) < 3:
        raise WeakPBError("the construction needs an edge and a third vertex, for a voter to rank above its ends")
    if budget < 1:
        raise WeakPBError("the construction needs k below the number of vertices, since the others are the budget")
    rankings = [
        [[a for vertex, a in projects.items() if vertex not in edge], [projects[end] for end in edge]]
        for edge in source.edges
    ]
    election = Instance(dict.fromkeys(projects.values(), 1), budget, rankings)
    return _ByComplement(source, election, NeedBased(budget), 2 * len(rankings) - comb(source.k, 2), projects)


@dataclass(frozen=True)
class _BySlots(Reduction):
    """A project stands for a pair of a slot and an item. A certificate fills the slots, repeating itself if short."""

    slots: int

    def forward(self, certificate: Certificate) -> frozenset[str]:
        items = cycle(sorted(certificate, key=repr))
        return frozenset(self.projects[pair] for pair in zip(range(self.slots), items, strict=False))

    def backward(self, chosen: frozenset[str]) -> Certificate:
        return frozenset(item for (_, item), project in self.projects.items() if project in chosen)


def hitting_set_to_need(source: HittingSet) -> Reduction:
    """W[2]-hardness in λ for λ > L − 1. The need depends on the k of `source` alone.

    Each of k slots has a copy of each item, priced so that only one item from each slot spends the budget exactly.
    Each set has a voter for each slot, who counts rank 1 only if that slot is the first to hit the set.

    >>> sorted(hitting_set_to_need(HittingSet(["ab", "bc", "d"], k=2)).solve())
    ['b', 'd']
    """
    if not source.k or not source.sets or not all(source.sets):
        raise WeakPBError("the construction needs k of at least 1 and a set to hit, and no set may be empty")
    slots = range(source.k)
    price = [2**source.k + 2**slot for slot in slots]
    projects: dict[Hashable, str] = {
        (slot, item): f"s{slot + 1}a{j}" for slot in slots for j, item in enumerate(source.items, 1)
    }
    costs = {projects[slot, item]: price[slot] for slot in slots for item in source.items}

    def ranking(members: frozenset[Hashable], first: int) -> list[list[str]]:
        early = [projects[slot, item] for slot in range(first) for item in members]
        misses = [projects[first, item] for item in source.items if item not in members]
        return [[a for a in costs if a not in early + misses], early + misses]

    election = Instance(costs, sum(price), [ranking(members, slot) for members in source.sets for slot in slots])
    threshold = len(source.sets) * (2 * source.k - 1)
    return _BySlots(source, election, NeedBased(sum(price)), threshold, projects, source.k)


def hitting_set_to_worthy(source: HittingSet) -> Reduction:
    """Cost-worthy coverage is NP-hard on single-peaked rankings. The axis is a_t … a_1 d_1 … d_t, for t items.

    Each set of `source` has a voter who takes the pairs of a_i and its dummy d_i in turn. Only the first rank of a
    pair is worth the cost of a_i, and the voter gives it to a_i exactly if the set has item i.

    >>> hitting_set_to_worthy(HittingSet(["a", "b"], k=1)).election
    Instance(costs={'a1': 4, 'a2': 3, 'd1': 6, 'd2': 6}, budget=5, rankings=['a1 > d1 > d2 > a2', 'd1 > a1 > a2 > d2'])
    """
    if not source.k or not source.items:
        raise WeakPBError("the construction needs k of at least 1 and an item, since both set the budget")
    numbers = {item: i for i, item in enumerate(source.items, 1)}
    share = (source.k + 1) * len(numbers) + 1
    budget = source.k * share
    costs = {f"a{i}": share - i for i in numbers.values()} | {f"d{i}": budget + 1 for i in numbers.values()}
    worth = [amount for i in numbers.values() for amount in (share - i, share - i - 1)]
    rankings = []
    for members in source.sets:
        pairs = ([f"a{i}", f"d{i}"] if item in members else [f"d{i}", f"a{i}"] for item, i in numbers.items())
        rankings.append(list(chain(*pairs)))
    projects = {item: f"a{i}" for item, i in numbers.items()}
    return Reduction(source, Instance(costs, budget, rankings), CostWorthy("coverage", worth), len(rankings), projects)


def is_single_peaked(ranking: Ranking, axis: Sequence[str]) -> bool:
    """Whether `ranking` has no ties, and each of its beginnings is an unbroken stretch of `axis`.

    >>> [is_single_peaked(r, "abc") for r in Instance(dict.fromkeys("abc", 1), 1, ["b > c > a", "a > c > b"]).rankings]
    [True, False]
    """
    places = [axis.index(a) for a in chain(*ranking)]
    unbroken = all(max(places[:size]) - min(places[:size]) == size - 1 for size in range(1, len(places) + 1))
    return unbroken and len(places) == len(ranking)


def single_peaked_table(
    rule: OptimisingRule, election: Instance, axis: Sequence[str]
) -> dict[tuple[str | None, Number], frozenset[str]]:
    """For each last project along `axis` and each score, a cheapest feasible set. The empty set's last is None.

    `rule` is greedy-truncation with coverage, or need-based with λ ≤ 1. The rankings of `election` are single-peaked.

    >>> election = Instance({"a": 1, "b": 1}, 1, ["a > b"])
    >>> list(single_peaked_table(NeedBased(1), election, ["a", "b"]))
    [(None, 3), ('a', 1), ('b', 2)]
    """
    axis = as_list(axis, "the axis")
    if rule.fixed(election) not in (GreedyTruncation("coverage"), NeedBased(1)):
        raise WeakPBError(f"this algorithm covers greedy-truncation with coverage and a need of at most 1, not {rule}")
    if len(election.subset(axis)) != len(axis) or len(axis) != len(election.costs):
        raise WeakPBError(f"the axis must list every project once, not {short_repr(axis)}")
    for ballot in election.profile:
        if not is_single_peaked(ballot, axis):
            raise WeakPBError(f"the ranking {show_ranking(ballot)} has a tie or is not single-peaked on this axis")
    score = rule.scorer(election)
    table: dict[tuple[str | None, Number], frozenset[str]] = {(None, score(frozenset())): frozenset()}
    alone = {None: frozenset[str]()} | {a: frozenset([a]) for a in axis}
    for a in axis:
        added = {last: score(before | {a}) - score(before) for last, before in alone.items()}
        for (last, total), chosen in list(table.items()):
            cell, cost = (a, total + added[last]), election.cost(chosen | {a})
            if cost <= election.budget and (cell not in table or cost < election.cost(table[cell])):
                table[cell] = chosen | {a}
    return table


def single_peaked_optimum(rule: OptimisingRule, election: Instance, axis: Sequence[str]) -> frozenset[str]:
    """An optimal set in polynomial time, whatever the costs. The arguments are those of `single_peaked_table`.

    >>> election = Instance({"a": 2, "b": 3, "c": 2}, 4, ["a > b > c", "b > a > c", "c > b > a"])
    >>> sorted(single_peaked_optimum(NeedBased(1), election, ["a", "b", "c"]))
    ['a', 'c']
    """
    table = single_peaked_table(rule, election, axis)
    best = min if rule.minimises else max
    return table[best(table, key=lambda cell: cell[1])]
