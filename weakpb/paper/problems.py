"""The hard problems that the reductions start from. Their solvers share no code with the rules."""

from __future__ import annotations

import random
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import combinations, combinations_with_replacement, permutations, product
from typing import Any

from ..support.arguments import as_list, require_int
from ..support.errors import WeakPBError, short_repr

Certificate = frozenset[Any]


class Problem(ABC):
    """A yes-or-no question whose certificate is a set of items."""

    @abstractmethod
    def solve(self) -> Certificate | None:
        """A certificate, or None if the answer is no."""

    @abstractmethod
    def accepts(self, certificate: Certificate) -> bool: ...

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in vars(self).items())})"


class SubsetSum(Problem):
    """Do some of the numbers add up to the target? A certificate holds their positions, so numbers may repeat.

    >>> sorted(SubsetSum([3, 5, 6], target=9).solve())
    [0, 2]
    """

    def __init__(self, numbers: Iterable[int], target: int) -> None:
        self.numbers = [require_int(number, "each number") for number in as_list(numbers, "numbers")]
        self.target = require_int(target, "the target", 0)

    def accepts(self, certificate: Certificate) -> bool:
        return sum(self.numbers[i] for i in certificate) == self.target

    def solve(self) -> Certificate | None:
        ways: dict[int, Certificate] = {0: frozenset()}
        for i, number in enumerate(self.numbers):
            ways = {s + number: way | {i} for s, way in ways.items() if s + number <= self.target} | ways
        return ways.get(self.target)


class GraphProblem(Problem):
    """A question about k vertices. `graph` is a networkx graph or a list of edges; `vertices` adds lone ones."""

    def __init__(self, graph: Any, k: int, vertices: Iterable[Hashable] = ()) -> None:
        is_graph = hasattr(graph, "edges")
        edges = [tuple(edge) if isinstance(edge, Iterable) else () for edge in (graph.edges() if is_graph else graph)]
        if odd := [edge for edge in edges if len(set(edge)) != 2 or len(edge) != 2]:
            raise WeakPBError(f"an edge must join two different vertices, not {short_repr(odd[0])}")
        self.vertices = list(dict.fromkeys([*vertices, *(graph if is_graph else ()), *(v for e in edges for v in e)]))
        self.edges = list({frozenset(edge): edge for edge in edges}.values())
        self.k = require_int(k, "k", 0)


class VertexCover(GraphProblem):
    """Do at most k vertices touch every edge?

    >>> VertexCover([(1, 2), (2, 3)], k=1).solve()
    frozenset({2})
    """

    def accepts(self, certificate: Certificate) -> bool:
        return len(certificate) <= self.k and all(u in certificate or v in certificate for u, v in self.edges)

    def solve(self) -> Certificate | None:
        """One end of any uncovered edge must be in the cover, so try both."""
        stack: list[Certificate] = [frozenset()]
        while stack:
            cover = stack.pop()
            edge = next((edge for edge in self.edges if cover.isdisjoint(edge)), None)
            if edge is None:
                return cover
            if len(cover) < self.k:
                stack += [cover | {end} for end in reversed(edge)]
        return None


class Clique(GraphProblem):
    """Are some k vertices all joined to each other?

    >>> sorted(Clique([(1, 2), (2, 3), (1, 3), (3, 4)], k=3).solve())
    [1, 2, 3]
    """

    def accepts(self, certificate: Certificate) -> bool:
        joined = set(map(frozenset, self.edges))
        return len(certificate) == self.k and joined.issuperset(map(frozenset, combinations(certificate, 2)))

    def solve(self) -> Certificate | None:
        return next(filter(self.accepts, map(frozenset, combinations(self.vertices, self.k))), None)


class HittingSet(Problem):
    """Do at most `k` items meet every one of `sets`?

    >>> HittingSet(["ab", "bc", "bd"], k=1).solve()
    frozenset({'b'})
    """

    def __init__(self, sets: Iterable[Iterable[Hashable]], k: int) -> None:
        listed = as_list(sets, "sets")
        if odd := [members for members in listed if not isinstance(members, Iterable)]:
            raise WeakPBError(f"each set must list its items, not {short_repr(odd[0])}")
        self.sets = [frozenset(members) for members in listed]
        self.k = require_int(k, "k", 0)

    @property
    def items(self) -> list[Hashable]:
        return sorted(frozenset().union(*self.sets), key=repr)

    def accepts(self, certificate: Certificate) -> bool:
        return len(certificate) <= self.k and all(members & certificate for members in self.sets)

    def solve(self) -> Certificate | None:
        small = (frozenset(chosen) for size in range(self.k + 1) for chosen in combinations(self.items, size))
        return next(filter(self.accepts, small), None)


class ChamberlinCourant(Problem):
    """Is there a committee of at most k whose best members' positions add up to at most `limit`?

    >>> ChamberlinCourant(["abc", "bca"], k=1, limit=3).solve()
    frozenset({'b'})
    """

    def __init__(self, profile: Iterable[Sequence[Hashable]], k: int, limit: int) -> None:
        self.profile = [list(order) for order in profile]
        everyone = {candidate for order in self.profile for candidate in order}
        if not everyone or any(len(order) != len(everyone) or set(order) != everyone for order in self.profile):
            raise WeakPBError("there must be a voter and a candidate, and each voter must list every candidate once")
        self.k, self.limit = require_int(k, "k", 0), require_int(limit, "the limit", 0)

    @property
    def candidates(self) -> list[Hashable]:
        return sorted(self.profile[0], key=str)

    def misrepresentation(self, committee: Certificate) -> int:
        return sum(1 + min(map(order.index, committee)) for order in self.profile)

    def accepts(self, certificate: Certificate) -> bool:
        return 0 < len(certificate) <= self.k and self.misrepresentation(certificate) <= self.limit

    def solve(self) -> Certificate | None:
        committees = map(frozenset, combinations(self.candidates, min(self.k, len(self.candidates))))
        return next(filter(self.accepts, committees), None)


def all_subset_sums(length: int = 4, largest: int = 6) -> Iterator[SubsetSum]:
    """Every multiset of up to `length` numbers, with every target from 0 to one past their sum."""
    for size in range(length + 1):
        for numbers in combinations_with_replacement(range(1, largest + 1), size):
            yield from (SubsetSum(numbers, target) for target in range(sum(numbers) + 2))


def all_vertex_covers(vertices: int = 5) -> Iterator[VertexCover]:
    """Every labelled graph on up to that many vertices, with every k."""
    for size in range(1, vertices + 1):
        pairs = list(combinations(range(size), 2))
        for kept, k in product(product((False, True), repeat=len(pairs)), range(size + 1)):
            yield VertexCover([pair for pair, keep in zip(pairs, kept, strict=True) if keep], k, range(size))


def all_cliques(vertices: int = 5) -> Iterator[Clique]:
    """Every labelled graph on up to that many vertices, with every k."""
    return (Clique(graph.edges, graph.k, graph.vertices) for graph in all_vertex_covers(vertices))


def all_hitting_sets(items: str = "abc", largest_k: int = 3) -> Iterator[HittingSet]:
    """Every family of non-empty sets of `items`, with every k up to `largest_k`."""
    subsets = [members for size in range(1, len(items) + 1) for members in combinations(items, size)]
    for size, k in product(range(len(subsets) + 1), range(largest_k + 1)):
        yield from (HittingSet(sets, k) for sets in combinations(subsets, size))


def all_committees(voters: int = 3, candidates: str = "abc") -> Iterator[ChamberlinCourant]:
    """Every profile, with every k and every limit up to the score of an empty committee."""
    for profile in product(permutations(candidates), repeat=voters):
        for k, limit in product(range(len(candidates) + 1), range(voters * (len(candidates) + 1) + 1)):
            yield ChamberlinCourant(profile, k, limit)


def hard_subset_sum(size: int, seed: int = 0) -> SubsetSum:
    """`size` random numbers of `size` bits, with half their sum as the target."""
    rng = random.Random(seed)
    numbers = [rng.randrange(1 << size - 1, 1 << size) for _ in range(size)]
    return SubsetSum(numbers, sum(numbers) // 2)


def random_subset_sums(count: int) -> Iterator[SubsetSum]:
    return (hard_subset_sum(12, seed) for seed in range(count))


def random_vertex_covers(count: int) -> Iterator[VertexCover]:
    rng, pairs = random.Random(0), list(combinations(range(12), 2))
    return (VertexCover(rng.sample(pairs, 20), rng.randint(5, 7)) for _ in range(count))


def random_cliques(count: int) -> Iterator[Clique]:
    """Graphs with 12 vertices and 30 edges, and a k from 3 to 5."""
    rng, pairs = random.Random(0), list(combinations(range(12), 2))
    return (Clique(rng.sample(pairs, 30), rng.randint(3, 5), range(12)) for _ in range(count))


def random_hitting_sets(count: int) -> Iterator[HittingSet]:
    """Six pairs from six items, and a k of 2 or 3."""
    rng = random.Random(0)
    return (HittingSet([rng.sample(range(6), 2) for _ in range(6)], rng.randint(2, 3)) for _ in range(count))


def random_committees(count: int) -> Iterator[ChamberlinCourant]:
    rng = random.Random(0)
    for _ in range(count):
        yield ChamberlinCourant([rng.sample(range(12), 12) for _ in range(9)], 3, rng.randint(14, 19))
