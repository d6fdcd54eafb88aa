"""Committee rules that the paper's rules generalise, written without those rules so that they can be compared."""

from __future__ import annotations

import random
from collections.abc import Callable, Sequence
from itertools import combinations

from ..election.instance import Instance
from ..rules.optimising import OptimisingRule

Profile = Sequence[Sequence[str]]
Committees = set[frozenset[str]]


def random_profiles(count: int, candidates: str = "abcde", voters: int = 7) -> list[Profile]:
    rng = random.Random(0)
    return [[rng.sample(candidates, len(candidates)) for _ in range(voters)] for _ in range(count)]


def committees(rule: OptimisingRule, profile: Profile, seats: int) -> Committees:
    """The full committees that a budgeting rule chooses when each candidate costs 1 and the budget is `seats`."""
    election = Instance(dict.fromkeys(profile[0], 1), seats, [list(order) for order in profile])
    return {chosen for chosen in rule(election).sets() if len(chosen) == seats}


def _best(profile: Profile, seats: int, points: Callable[[list[int]], int]) -> Committees:
    """`points` gets the positions, from 1, that one voter gives to the members of a committee."""
    totals = {
        frozenset(committee): sum(points([order.index(c) + 1 for c in committee]) for order in profile)
        for committee in combinations(profile[0], seats)
    }
    return {committee for committee, total in totals.items() if total == max(totals.values())}


def bloc(profile: Profile, seats: int) -> Committees:
    """The committees whose members are most often in a voter's top k, for k `seats`."""
    return _best(profile, seats, lambda positions: sum(p <= seats for p in positions))


def approval_chamberlin_courant(profile: Profile, seats: int) -> Committees:
    """The paper's α_k-CC: as many voters as possible have a member in their top k."""
    return _best(profile, seats, lambda positions: min(positions) <= seats)


def chamberlin_courant(profile: Profile, seats: int) -> Committees:
    """The paper's β-CC: each voter counts the position of their best member."""
    return _best(profile, seats, lambda positions: -min(positions))


def plurality(profile: Profile) -> Committees:
    """The candidates with the most first places, each as a committee of one."""
    return _best(profile, 1, lambda positions: positions == [1])


def borda(profile: Profile) -> Committees:
    """The candidates with the least sum of positions, each as a committee of one."""
    return _best(profile, 1, lambda positions: len(profile[0]) - positions[0])
