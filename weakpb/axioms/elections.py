"""The elections that a search tries. All their rankings are complete."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, combinations_with_replacement, permutations, product
from string import ascii_lowercase
from typing import TypeVar

from ..election.instance import Instance
from ..generate import small_elections, with_ties

Project = TypeVar("Project")

small = lru_cache(maxsize=2)(small_elections)
"""The searches of a survey share these."""


def weak_rankings(projects: Sequence[Project], strict: bool = False) -> Iterator[tuple[frozenset[Project], ...]]:
    """Every complete ranking of `projects`."""
    if not projects:
        yield ()
    for size in range(1, 2 if strict else len(projects) + 1):
        for top in combinations(projects, size):
            for rest in weak_rankings([a for a in projects if a not in top], strict):
                yield (frozenset(top), *rest)


def rising_costs(projects: int, most: int) -> Iterator[dict[str, int]]:
    """Every way to give the projects a, b, c, … costs up to `most` that never fall."""
    for costs in combinations_with_replacement(range(1, most + 1), projects):
        yield dict(zip(ascii_lowercase, costs, strict=False))


def tiny(strict: bool) -> Iterator[Instance]:
    """Up to 3 projects and 2 voters, with money up to 3, smallest first. The voters come in one order."""
    for projects, voters, budget in product((1, 2, 3), (1, 2), (1, 2, 3)):
        for costs in rising_costs(projects, 3):
            for rankings in combinations_with_replacement(weak_rankings(list(costs), strict), voters):
                yield Instance(costs, budget, rankings)


def growing(count: int, seed: int, strict: bool) -> Iterator[list[Instance]]:
    """Runs of elections with 4 or 5 projects, in each of which one more voter joins.

    There are at least three different costs, and two projects fit together, so that sets of unlike sizes compete.
    """
    rng = random.Random(f"growing {seed}")
    for _ in range(count):
        ids = ascii_lowercase[: rng.randint(4, 5)]
        budget = rng.randint(3, 6)
        costs = [budget]
        while len(set(costs)) < 3 or costs[0] + costs[1] > budget:
            costs = sorted(rng.randint(1, budget) for _ in ids)
        ties = 0 if strict else rng.choice([0, 0, 0, 0.3])
        rankings = [tuple(map(frozenset, with_ties(rng.sample(ids, len(ids)), ties, rng))) for _ in range(7)]
        yield [Instance(dict(zip(ids, costs, strict=True)), budget, rankings[:voters]) for voters in range(2, 8)]


def stretched(units: Sequence[int], paddings: Sequence[int]) -> Iterator[Instance]:
    """One voter ranks three projects, with money up to 3 times a unit, below some projects that nobody can afford."""
    for unit, padding, budget, costs in product(units, paddings, (2, 3), rising_costs(3, 3)):
        too_dear = dict.fromkeys(ascii_lowercase[3 : 3 + padding], budget + 2)
        scaled = {a: unit * cost for a, cost in (costs | too_dear).items()}
        for order in permutations(costs):
            yield Instance(scaled, unit * budget, [[*too_dear, *order]])


def rich(count: int, seed: int, strict: bool, units: Sequence[int]) -> Iterator[Instance]:
    """Small elections with their money in one of `units`. In half of them each amount is moved a little, or a lot."""
    rng = random.Random(f"rich {seed}")

    def scaled(amount: int, unit: int, is_round: bool) -> int:
        shift = 0 if is_round else rng.choice([0, 1, -1, -rng.randrange(unit)])
        return max(1, amount * unit + shift)

    for election in small(count, seed + 1, strict):
        unit = rng.choice(units) * rng.choice([1, 1, 2, 5])
        is_round = rng.random() < 0.5
        costs = {a: scaled(cost, unit, is_round) for a, cost in election.costs.items()}
        yield Instance(costs, scaled(election.budget, unit, is_round), election.rankings[: rng.randint(1, 5)])


def long(count: int, seed: int, strict: bool, units: Sequence[int]) -> Iterator[Instance]:
    """Rankings of 6 to 10 projects from 1 or 2 voters. Half of them have their money in one of `units`."""
    rng = random.Random(f"long {seed}")
    for _ in range(count):
        ids, budget = ascii_lowercase[: rng.randint(6, 10)], rng.randint(2, 7)
        ties, unit = 0 if strict else rng.choice([0, 0, 0.2]), rng.choice([1, rng.choice(units)])
        rankings = [with_ties(rng.sample(ids, len(ids)), ties, rng) for _ in range(rng.randint(1, 2))]
        yield Instance({a: unit * rng.randint(1, budget + 1) for a in ids}, unit * budget, rankings)
