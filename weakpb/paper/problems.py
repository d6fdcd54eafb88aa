"""The hard problems that the reductions start from, and inputs to try them on.

Their solvers share no code with the rules. The paper uses Subset Sum, Vertex Cover and Chamberlin–Courant; Clique and
Hitting Set serve notebooks 24 and 25.
"""

from __future__ import annotations

import random
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import combinations, combinations_with_replacement, permutations, product
from typing import Any, TypeVar

from ..support.arguments import as_list, require_int
from ..support.errors import WeakPBError, short_repr

Certificate = frozenset[Any]
"""A solution which shows that the answer is yes: a set of positions, vertices, candidates or items."""

T = TypeVar("T")


def _subsets(items: Sequence[T], sizes: Iterable[int]) -> Iterator[tuple[T, ...]]:
    return (subset for size in sizes for subset in combinations(items, size))


class Problem(ABC):
    """A yes-or-no question."""

    @abstractmethod
    def solve(self) -> Certificate | None:
        """A certificate, or None if the answer is no."""

    @abstractmethod
    def accepts(self, certificate: Certificate) -> bool:
        """Whether `certificate` shows that the answer is yes."""

    def _first_accepted(self, subsets: Iterable[Iterable[Hashable]]) -> Certificate | None:
        return next(filter(self.accepts, map(frozenset, subsets)), None)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in vars(self).items())})"


class SubsetSum(Problem):
    """Do some of the `numbers` add up to the `target`? Numbers may repeat, so a certificate holds positions, from 1.

    >>> sorted(SubsetSum([3, 5, 6], target=9).solve())
    [1, 3]
    """

    def __init__(self, numbers: Iterable[int], target: int) -> None:
        self.numbers = [require_int(number, "each number") for number in as_list(numbers, "numbers")]
        self.target = require_int(target, "the target", 0)

    def accepts(self, certificate: Certificate) -> bool:
        return sum(self.numbers[i - 1] for i in certificate) == self.target

    def solve(self) -> Certificate | None:
        """Keep one way to reach each sum up to the target."""
        ways: dict[int, Certificate] = {0: frozenset()}
        for i, number in enumerate(self.numbers, 1):
            for total, way in list(ways.items()):
                if total + number <= self.target:
                    ways.setdefault(total + number, way | {i})
        return ways.get(self.target)


def _as_edge(given: object) -> tuple[Hashable, ...]:
    ends = tuple(given) if isinstance(given, Iterable) else ()
    if len(ends) != 2 or ends[0] == ends[1]:
        raise WeakPBError(f"an edge must join two different vertices, not {short_repr(given)}")
    return ends


class GraphProblem(Problem):
    """A question about `k` vertices. `graph` is a networkx graph or a list of edges; `vertices` adds lone ones."""

    def __init__(self, graph: Any, k: int, vertices: Iterable[Hashable] = ()) -> None:
        if hasattr(graph, "edges"):
            vertices = [*vertices, *graph.nodes]
            graph = graph.edges()
        edges = [_as_edge(edge) for edge in graph]
        self.vertices = list(dict.fromkeys([*vertices, *(end for edge in edges for end in edge)]))
        self.edges = list({frozenset(edge): edge for edge in edges}.values())
        self.k = require_int(k, "k", 0)
        if len(set(map(str, self.vertices))) < len(self.vertices):
            raise WeakPBError("two vertices print alike, such as 1 and '1'; rename one, since each names a project")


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


class ChamberlinCourant(Problem):
    """Is there a committee of at most `k` whose misrepresentation of the voters in `profile` is at most `limit`?

    >>> ChamberlinCourant(["abc", "bca"], k=1, limit=3).solve()
    frozenset({'b'})
    """

    def __init__(self, profile: Iterable[Sequence[Hashable]], k: int, limit: int) -> None:
        self.profile = [list(order) for order in profile]
        everyone = {candidate for order in self.profile for candidate in order}
        if not everyone or any(len(order) != len(everyone) or set(order) != everyone for order in self.profile):
            raise WeakPBError("there must be a voter and a candidate, and each voter must list every candidate once")
        self.k = require_int(k, "k", 0)
        self.limit = require_int(limit, "the limit", 0)

    @property
    def candidates(self) -> list[Hashable]:
        return sorted(self.profile[0], key=str)

    def misrepresentation(self, committee: Certificate) -> int:
        """The sum, over the voters, of the position of their favourite member of `committee`."""
        return sum(1 + min(map(order.index, committee)) for order in self.profile)

    def accepts(self, certificate: Certificate) -> bool:
        return 0 < len(certificate) <= self.k and self.misrepresentation(certificate) <= self.limit

    def solve(self) -> Certificate | None:
        """A further member never hurts, so try only the largest committees."""
        return self._first_accepted(combinations(self.candidates, min(self.k, len(self.candidates))))


class Clique(GraphProblem):
    """Are some k vertices all joined to each other?

    >>> sorted(Clique([(1, 2), (2, 3), (1, 3), (3, 4)], k=3).solve())
    [1, 2, 3]
    """

    def accepts(self, certificate: Certificate) -> bool:
        joined = set(map(frozenset, self.edges))
        return len(certificate) == self.k and joined.issuperset(map(frozenset, combinations(certificate, 2)))

    def solve(self) -> Certificate | None:
        return self._first_accepted(combinations(self.vertices, self.k))


def _as_items(members: object) -> frozenset[int]:
    if not isinstance(members, Iterable):
        raise WeakPBError(f"each set must list its items, not {short_repr(members)}")
    return frozenset(require_int(item, "each item") for item in members)


class HittingSet(Problem):
    """Do at most `k` items meet every one of `sets`? The items are the numbers from 1 to the largest in any set.

    >>> HittingSet([{1, 2}, {2, 3}, {2, 4}], k=1).solve()
    frozenset({2})
    """

    def __init__(self, sets: Iterable[Iterable[int]], k: int) -> None:
        self.sets = [_as_items(members) for members in as_list(sets, "sets")]
        if not self.sets or not all(self.sets):
            raise WeakPBError("there must be a set to hit, and no set may be empty")
        self.k = require_int(k, "k", 0)

    @property
    def items(self) -> range:
        return range(1, max(map(max, self.sets)) + 1)

    def accepts(self, certificate: Certificate) -> bool:
        return len(certificate) <= self.k and all(members & certificate for members in self.sets)

    def solve(self) -> Certificate | None:
        return self._first_accepted(_subsets(self.items, range(self.k + 1)))


# Every small input. Each has a k or a target of at least 1, and something to make a voter from.


def all_subset_sums(length: int = 4, largest: int = 6) -> Iterator[SubsetSum]:
    """Every list of up to `length` numbers up to `largest`, with every target up to one past their sum."""
    for size in range(1, length + 1):
        for numbers in combinations_with_replacement(range(1, largest + 1), size):
            yield from (SubsetSum(numbers, target) for target in range(1, sum(numbers) + 2))


def all_vertex_covers(vertices: int = 5) -> Iterator[VertexCover]:
    """Every graph with an edge on up to that many `vertices`, which are numbered from 1, with every k."""
    for size in range(2, vertices + 1):
        numbers = range(1, size + 1)
        pairs = list(combinations(numbers, 2))
        for edges in _subsets(pairs, range(1, len(pairs) + 1)):
            yield from (VertexCover(edges, k, numbers) for k in numbers)


def all_cliques(vertices: int = 5) -> Iterator[Clique]:
    """The graphs of `all_vertex_covers`, with every k."""
    return (Clique(graph.edges, graph.k, graph.vertices) for graph in all_vertex_covers(vertices))


def all_committees(voters: int = 3, candidates: str = "abc") -> Iterator[ChamberlinCourant]:
    """Every profile, with every k and every limit up to the disutility of the empty set."""
    seats = range(1, len(candidates) + 1)
    limits = range(voters * (len(candidates) + 1) + 1)
    for profile in product(permutations(candidates), repeat=voters):
        yield from (ChamberlinCourant(profile, k, limit) for k, limit in product(seats, limits))


def all_hitting_sets(items: int = 3, largest_k: int = 2) -> Iterator[HittingSet]:
    """Every family of sets of that many `items`, with every k up to `largest_k`."""
    subsets = list(_subsets(range(1, items + 1), range(1, items + 1)))
    for sets in _subsets(subsets, range(1, len(subsets) + 1)):
        yield from (HittingSet(sets, k) for k in range(1, largest_k + 1))


# Larger inputs, drawn with fixed seeds.


def hard_subset_sum(size: int, seed: int = 0) -> SubsetSum:
    """`size` random numbers of `size` bits, with half their sum as the target."""
    rng = random.Random(seed)
    numbers = [rng.randrange(2 ** (size - 1), 2**size) for _ in range(size)]
    return SubsetSum(numbers, sum(numbers) // 2)


def random_subset_sums(count: int) -> list[SubsetSum]:
    """Lists of 12 numbers of 12 bits."""
    return [hard_subset_sum(12, seed) for seed in range(count)]


def random_vertex_covers(count: int) -> list[VertexCover]:
    """Graphs with 20 edges on up to 12 vertices, and a k from 5 to 7."""
    rng = random.Random(0)
    pairs = list(combinations(range(12), 2))
    return [VertexCover(rng.sample(pairs, 20), rng.randint(5, 7)) for _ in range(count)]


def random_cliques(count: int) -> list[Clique]:
    """Graphs with 30 edges on 12 vertices, and a k from 3 to 5."""
    rng = random.Random(0)
    pairs = list(combinations(range(12), 2))
    return [Clique(rng.sample(pairs, 30), rng.randint(3, 5), range(12)) for _ in range(count)]


def random_committees(count: int) -> list[ChamberlinCourant]:
    """Profiles of 9 voters and 12 candidates, with k = 3 and a limit near the best that a committee can do."""
    rng = random.Random(0)
    profiles = [[rng.sample("abcdefghijkl", 12) for _ in range(9)] for _ in range(count)]
    return [ChamberlinCourant(profile, 3, rng.randint(14, 19)) for profile in profiles]


def random_hitting_sets(count: int) -> list[HittingSet]:
    """Six pairs from six items, and a k of 2 or 3."""
    rng = random.Random(0)
    return [HittingSet([rng.sample(range(1, 7), 2) for _ in range(6)], rng.randint(2, 3)) for _ in range(count)]
