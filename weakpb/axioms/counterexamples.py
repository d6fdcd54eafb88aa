"""For each worth vector or need that breaks an axiom, an election in which it does. proofs/WeakPB/Exact checks them.

Each recipe names two to four projects, a, b, c and d, and a is the one that the axiom should protect. Dummies then
bring the election to any number of projects. Notebooks 10.1 to 12 and 23 explain the ideas.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..election.instance import Instance
from ..notation import parse_ranking
from ..support.arguments import require_int
from ..support.errors import WeakPBError

Worth = Sequence[int]
Ballot = str | Mapping[str, int]
"""The named projects as a ranking, such as "b > {a, c}", or each with its rank, such as {"b": 1, "a": 4, "c": 4}."""


class Recipe(NamedTuple):
    """An election without its dummies."""

    costs: Mapping[str, int]
    budget: int
    ballots: Sequence[Ballot]


def with_dummies(costs: Mapping[str, int], budget: int, ballots: Sequence[Ballot], projects: int) -> Instance:
    """An election with this many `projects`: those of `costs`, and dummies d1, d2, … that only take up ranks.

    A dummy costs the budget plus 2, so it does not fit even after the budget grows by 1. On each of the `ballots`,
    dummies take the ranks that are left empty, and the other dummies follow at the end.

    >>> with_dummies({"a": 1, "b": 2}, 2, ["b > a", {"a": 1, "b": 3}], projects=3)
    Instance(costs={'a': 1, 'b': 2, 'd1': 4}, budget=2, rankings=['b > a > d1', 'a > d1 > b'])
    """
    spare = require_int(projects, "the number of projects", len(costs)) - len(costs)
    dummies = [f"d{number}" for number in range(1, spare + 1)]
    if taken := costs.keys() & dummies:
        raise WeakPBError(f"{min(taken)} is the name of a dummy; give that project another")
    rankings = [_complete(ballot, dummies) for ballot in ballots]
    return Instance({**costs, **dict.fromkeys(dummies, budget + 2)}, budget, rankings)


def _complete(ballot: Ballot, dummies: Sequence[str]) -> list[list[str]]:
    if isinstance(ballot, str):
        ties = parse_ranking(ballot)
    else:
        last = max(require_int(rank, "each rank") for rank in ballot.values())
        ties = [[a for a in ballot if ballot[a] == rank] for rank in range(1, last + 1)]
    if ties.count([]) > len(dummies):
        raise WeakPBError(f"{ballot} leaves {ties.count([])} ranks empty, and the dummies can fill only {len(dummies)}")
    unplaced = iter(dummies)
    ties = [tie or [next(unplaced)] for tie in ties]
    return ties + [[dummy] for dummy in unplaced]


def election(recipe: Recipe, projects: int) -> Instance:
    """The election of `recipe`, with dummies up to this many `projects`."""
    return with_dummies(*recipe, projects)


def _last_rank(worth: Worth, cost: int) -> int:
    """The last rank at which a project of this cost is approved."""
    return sum(entry >= cost for entry in worth)


# Cost-worthy rules. Throughout, q is α(1). In the recipes for a swap, voter 1 has b at rank j and a just below it.


def candidate_cardinality(worth: Worth) -> Recipe:
    """The swap costs b an approval, and a gains none."""
    q, m = worth[0], len(worth)
    j = _last_rank(worth, worth[-1] + 1)
    middle = worth[j - 1]
    if middle < q - 1:
        return Recipe({"a": middle + 1, "b": middle, "c": q}, middle + q - 1, [{"c": 1, "b": j, "a": j + 1}])
    costs = {"a": worth[-1] + 1, "b": q, "c": worth[-1] + 2, "d": q - 1}
    budget = costs["a"] + costs["b"]
    if worth[2] == worth[-1]:
        return Recipe(costs, budget, ["b > a > c > d", "b > c > a > d", "b > d > a > c", "c > d > a > b"])
    j = _last_rank(worth, q)
    mover = {"b": j, "a": j + 1, "c": 3 if j == 1 else 1, "d": m}
    a_last = {"b": 1, "c": 2, "d": 3, "a": m}
    return Recipe(costs, budget, [mover, {"b": 1, "a": 2, "d": 3, "c": m}, a_last, a_last])


def candidate_cost(worth: Worth) -> Recipe:
    """The set {a, b} fills the budget and ties with a rival, until the swap costs the dearer b an approval."""
    q, m = worth[0], len(worth)
    if q == worth[-1] + 1:
        j = _last_rank(worth, q)
        mover = {"b": j, "a": j + 1, "c": 3 if j == 1 else 1, "d": 4 if j <= 2 else 2}
        return Recipe({"a": q - 2, "b": q, "c": q - 1, "d": q - 1}, 2 * q - 2, [mover])
    j = _last_rank(worth, q - 1)
    ballots: list[Ballot]
    if j == 1:
        ballots = ["b > a > c", "c > a > b"]
        if worth[1] == 0:
            ballots.append("a > b > c")
    else:
        ballots = [{"c": 1, "b": j, "a": j + 1}]
        if worth[j] == 0:
            ballots += [{"a": 1, "b": j, "c": m}, {"c": 1, "a": j, "b": m}]
    return Recipe({"a": 1, "b": q - 1, "c": q}, q, ballots)


def candidate_coverage(worth: Worth) -> Recipe:
    """Nobody approves a, which wins beside b until b no longer covers everybody."""
    j = _last_rank(worth, worth[-1] + 1)
    costs = {"a": worth[0] + 1, "b": worth[j - 1], "c": worth[j - 1]}
    return Recipe(costs, costs["a"] + costs["b"], [{"c": 1, "b": j, "a": j + 1}, {"b": 1, "a": j, "c": j + 1}])


def crossing_coverage(worth: Worth) -> Recipe:
    """The chosen set {a, c} covered voter 1 already, so a's new approval helps only a rival set."""
    q = worth[0]
    j = _last_rank(worth, worth[-1] + 1)
    middle = worth[j - 1]
    if middle < q:
        ballots = [{"c": 1, "b": j, "a": j + 1}, {"b": 1, "c": j, "a": j + 1}]
        return Recipe({"a": middle, "b": q, "c": q}, q + middle, ballots)
    ballots = [
        {"c": 1, "b": j, "a": j + 1, "d": j + 2},
        {"d": 1, "b": j, "a": j + 1, "c": j + 2},
        {"a": 1, "b": j, "c": j + 1, "d": j + 2},
    ]
    return Recipe({"a": q, "b": 2 * q + 1, "c": q, "d": q}, 2 * q, ballots)


def discount_cost(worth: Worth) -> Recipe:
    """After the discount, a scores less than its twin."""
    q = worth[0]
    return Recipe({"a": q, "b": q}, q, ["{a, b}"])


def limit_cardinality(worth: Worth) -> Recipe:
    """Project a wins until b and c fit together, and bring two approved projects in place of one."""
    q, m = worth[0], len(worth)
    if q >= 3:
        return Recipe({"a": q, "b": q - 1, "c": q - 1}, 2 * q - 3, ["{a, b, c}"])
    return Recipe({"a": 1, "b": 2, "c": 2}, 3, [{"b": 1, "c": m - 1, "a": m}, {"c": 1, "b": m - 1, "a": m}])


def limit_cost(worth: Worth) -> Recipe:
    """Project a fills the room beside b, until c fits there."""
    q = worth[0]
    return Recipe({"a": 1, "b": q, "c": q}, 2 * q - 1, ["{a, b, c}"])


def limit_coverage(worth: Worth) -> Recipe:
    """Project a wins until b and c fit together, and cover everybody."""
    q, m = worth[0], len(worth)
    if worth[-2] < q:
        approved = ["ab", "ac", "b", "c"]
        ballots = [{x: 1 if x in first else m - 1 for x in "abc"} for first in approved]
        return Recipe({"a": q, "b": q, "c": q}, 2 * q - 1, ballots)
    ballots = [{"b": 1, "c": m - 1, "a": m}, {"a": 1, "c": m - 1, "b": m}, {"a": 1, "b": m - 1, "c": m}]
    return Recipe({"a": q, "b": q - 1, "c": q - 1}, 2 * q - 3, ballots)


def affordability_cost(worth: Worth) -> Recipe:
    """The dearer b scores more than a, and leaves no room for it."""
    q = worth[0]
    return Recipe({"a": 1, "b": q}, q, ["{a, b}"])


# Need-based rules.


def candidate_need(need: int, budget: int) -> Recipe:
    """Project a cannot meet the need, and moving it up delays b, which can."""
    return Recipe({"a": 1, "b": budget - 1, "c": budget}, budget, ["b > a > c", "c > a > b"])


def crossing_need(need: int, budget: int) -> Recipe:
    """The swap does nothing for the chosen set {a, c}, but it helps {a, d}."""
    if need == 1:
        costs = {"a": 1, "b": budget, "c": budget - 1, "d": budget - 1}
        return Recipe(costs, budget, ["c > b > a > d", "d > b > a > c", "a > b > c > d"])
    costs = {"a": need - 1, "b": budget, "c": budget - need + 1, "d": 1}
    return Recipe(costs, budget, ["d > b > a > c", "a > c > d > b"])


def discount_need(need: int, budget: int) -> Recipe:
    """After the discount, a no longer meets the need."""
    return Recipe({"a": need, "b": budget}, budget, ["{a, b}"])


def limit_need(need: int, budget: int) -> Recipe:
    """Project a wins until all the others fit together."""
    if need == 1:
        return Recipe({"a": 1, "b": budget - 1, "c": 2}, budget, ["b > c > a", "c > b > a"])
    costs = {"a": budget, "b": budget - need + 1, "c": need - 1, "d": 1}
    return Recipe(costs, budget, ["c > a > b > d", "c > d > b > a"])


def affordability_need(need: int, budget: int) -> Recipe:
    """The dearer b meets the need, and a does not."""
    return Recipe({"a": 1, "b": budget}, budget, ["{a, b}"])


GREEDY = {
    "candidate_monotonicity.greedy_cardinality": Recipe(
        {"a": 2, "b": 1, "c": 1, "d": 3}, 4, ["d > b > a > c", "a > d > b > c", "c > d > a > b"]
    ),
    "candidate_monotonicity.greedy_cost": Recipe(
        {"a": 2, "b": 1, "c": 1, "d": 3}, 4, ["d > b > a > c", "a > c > d > b"]
    ),
    "candidate_monotonicity.greedy_coverage": Recipe({"a": 2, "b": 1, "c": 2}, 3, ["c > b > a"]),
    "non_crossing_monotonicity.greedy_coverage": Recipe({"a": 1, "b": 2, "c": 2}, 3, ["c > b > a", "b > c > a"]),
    "discount_monotonicity.greedy_cardinality": Recipe({"a": 2, "b": 1, "c": 2}, 3, ["a > {b, c}", "{b, c} > a"]),
    "discount_monotonicity.greedy_cost": Recipe({"a": 2, "b": 2}, 2, ["{a, b}"]),
    "discount_monotonicity.greedy_coverage": Recipe({"a": 3, "b": 1, "c": 2}, 3, ["a > {b, c}", "c > a > b"]),
    "limit_monotonicity.greedy_cardinality": Recipe({"a": 1, "b": 1, "c": 2}, 2, ["{b, c} > a"]),
    "limit_monotonicity.greedy_cost": Recipe({"a": 1, "b": 1, "c": 2}, 2, ["b > c > a"]),
    "limit_monotonicity.greedy_coverage": Recipe({"a": 2, "b": 1, "c": 2}, 2, ["{a, b} > c", "c > a > b"]),
    "pro_affordability.greedy_cost": Recipe({"a": 1, "b": 2}, 2, ["{a, b}"]),
}
"""Greedy-truncation has no parameter, so one election does for each axiom that it breaks. It keeps the others."""
