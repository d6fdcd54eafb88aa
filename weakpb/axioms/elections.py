"""The elections that a search tries. All their rankings are complete."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement, permutations, product
from string import ascii_lowercase
from typing import TypeVar

from ..core.election import Ranking
from ..election.instance import Instance
from ..generate import with_ties

Project = TypeVar("Project")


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


def stretched(units: Sequence[int], paddings: Sequence[int]) -> Iterator[Instance]:
    """One voter ranks three projects, with money up to 3 times a unit, below some projects that nobody can afford."""
    for unit, padding, budget, costs in product(units, paddings, (2, 3), rising_costs(3, 3)):
        too_dear = dict.fromkeys(ascii_lowercase[3 : 3 + padding], budget + 2)
        scaled = {a: unit * cost for a, cost in (costs | too_dear).items()}
        for order in permutations(costs):
            yield Instance(scaled, unit * budget, [[*too_dear, *order]])


def roomy(strict: bool) -> Iterator[Instance]:
    """One voter ranks four projects that cost up to 3, with a budget from 4 to 8. The first two may be tied."""
    ballots = ["a > b > c > d"] if strict else ["a > b > c > d", "{a, b} > c > d"]
    for budget, costs, ballot in product(range(4, 9), product((1, 2, 3), repeat=4), ballots):
        yield Instance(dict(zip("abcd", costs, strict=True)), budget, [ballot])


def _random_rankings(ids: str, voters: int, strict: bool, rng: random.Random) -> list[Ranking]:
    ties = 0 if strict else rng.choice([0, 0, 0.3])
    return [tuple(map(frozenset, with_ties(rng.sample(ids, len(ids)), ties, rng))) for _ in range(voters)]


def _costs_that_fill(budget: int, projects: int, rng: random.Random) -> list[int]:
    """Cut the budget into parts, again and again, so that several sets fit it exactly. Now and then one is too dear."""
    costs = [budget + rng.randint(1, 2)] if rng.random() < 0.15 else []
    while len(costs) < projects:
        room = budget
        while room:
            share = max(budget // rng.choice([2, 2, 3, 4, 10]), 1)
            cost = min(room, rng.choice([rng.randint(1, 3), rng.randint(1, room), share, room, room]))
            costs.append(cost)
            room -= cost
    return rng.sample(costs, projects)


def mixed(seed: int, strict: bool, units: Sequence[int]) -> Iterator[Instance]:
    """Random elections without end, with small and large costs side by side. One in twenty has long rankings."""
    rng = random.Random(f"mixed {seed}")
    while True:
        is_long = rng.random() < 0.05
        ids = ascii_lowercase[: rng.randint(6, 10) if is_long else rng.randint(3, 5)]
        voters = rng.randint(1, 2 if is_long else 5)
        budget = rng.randint(1, 9) * rng.choice([1, 1, rng.randint(2, 5), rng.choice(units)])
        costs = dict(zip(ids, _costs_that_fill(budget, len(ids), rng), strict=True))
        yield Instance(costs, budget, _random_rankings(ids, voters, strict, rng))


def _sets_of_unlike_sizes_compete(rising: Sequence[int], budget: int) -> bool:
    return len(set(rising)) >= 3 and rising[0] + rising[1] <= budget


def growing(seed: int, strict: bool) -> Iterator[list[Instance]]:
    """Random series of elections without end. Each has 4 or 5 projects, and grows from 2 voters to 7."""
    rng = random.Random(f"growing {seed}")
    while True:
        ids = ascii_lowercase[: rng.randint(4, 5)]
        budget = rng.randint(3, 6)
        costs = sorted(rng.randint(1, budget) for _ in ids)
        if _sets_of_unlike_sizes_compete(costs, budget):
            rankings = _random_rankings(ids, 7, strict, rng)
            yield [Instance(dict(zip(ids, costs, strict=True)), budget, rankings[:voters]) for voters in range(2, 8)]
