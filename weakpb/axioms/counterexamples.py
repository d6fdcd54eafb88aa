"""For each worth vector or need that breaks an axiom, an election in which it does. proofs/WeakPB/Exact checks them.

Each recipe names two to four projects, a, b, c and d. It gives their costs, the budget, and the rank of each on each
ballot. Project a is the one that loses. Any other projects cost too much to be funded, and only fill the ranks.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..election.instance import Instance

Worth = Sequence[int]
Ranks = tuple[int, ...]
Recipe = tuple[list[int], int, list[Ranks]]


def election(recipe: Recipe, projects: int) -> Instance:
    costs, budget, ballots = recipe
    named = dict(zip("abcd", costs, strict=False))
    fillers = [f"z{number}" for number in range(1, projects - len(costs) + 1)]
    rankings = []
    for ranks in ballots:
        unplaced = iter(fillers)
        ties = [[a for a, at in zip(named, ranks, strict=True) if at == rank] for rank in range(1, max(ranks) + 1)]
        ties = [tie or [next(unplaced)] for tie in ties]
        rankings.append(ties + [[filler] for filler in unplaced])
    return Instance(named | dict.fromkeys(fillers, budget + 2), budget, rankings)


def _last_rank(worth: Worth, amount: int) -> int:
    """The last rank at which a project of this cost is approved."""
    return sum(entry >= amount for entry in worth)


def candidate_cardinality(worth: Worth) -> Recipe:
    """Moving a costs b its approval, and a gains none."""
    top, low, m = worth[0], worth[-1], len(worth)
    j = _last_rank(worth, low + 1)
    if worth[j - 1] < top - 1:
        return [worth[j - 1] + 1, worth[j - 1], top], worth[j - 1] + top - 1, [(j + 1, j, 1)]
    j = _last_rank(worth, top)
    ballots: list[Ranks] = [(j + 1, j, 3 if j == 1 else 1, m), (2, 1, m, 3), (m, 1, 2, 3), (m, 1, 2, 3)]
    if worth[2] == low:
        ballots = [(2, 1, 3, 4), (3, 1, 2, 4), (3, 1, 4, 2), (3, 4, 1, 2)]
    return [low + 1, top, low + 2, top - 1], top + low + 1, ballots


def candidate_cost(worth: Worth) -> Recipe:
    """The set {a, b} fills the budget. Moving a costs the dearer b its approval."""
    top, m = worth[0], len(worth)
    if top == worth[-1] + 1:
        j = _last_rank(worth, top)
        return [top - 2, top, top - 1, top - 1], 2 * top - 2, [(j + 1, j, 3 if j == 1 else 1, 4 if j <= 2 else 2)]
    j = _last_rank(worth, top - 1)
    if j == 1:
        ballots = [(2, 1, 3), (2, 3, 1)] if worth[1] else [(2, 1, 3), (2, 3, 1), (1, 2, 3)]
    else:
        ballots = [(j + 1, j, 1)] if worth[j] else [(j + 1, j, 1), (1, j, m), (j, m, 1)]
    return [1, top - 1, top], top, list(ballots)


def candidate_coverage(worth: Worth) -> Recipe:
    """Nobody approves a, which wins beside b until b no longer covers everyone."""
    j = _last_rank(worth, worth[-1] + 1)
    cost, dear = worth[j - 1], worth[0] + 1
    return [dear, cost, cost], dear + cost, [(j + 1, j, 1), (j, 1, j + 1)]


def crossing_coverage(worth: Worth) -> Recipe:
    """The chosen set {a, c} covered the voter already, so a's new approval helps only a rival set."""
    j, top = _last_rank(worth, worth[-1] + 1), worth[0]
    if worth[j - 1] < top:
        return [worth[j - 1], top, top], top + worth[j - 1], [(j + 1, j, 1), (j + 1, 1, j)]
    return [top, 2 * top + 1, top, top], 2 * top, [(j + 1, j, 1, j + 2), (j + 1, j, j + 2, 1), (1, j, j + 1, j + 2)]


def discount_cost(worth: Worth) -> Recipe:
    """The discount makes a worth less than its twin."""
    return [worth[0], worth[0]], worth[0], [(1, 1)]


def limit_cardinality(worth: Worth) -> Recipe:
    """Project a wins until b and c fit together, as it does in the other recipes for this axiom."""
    top, m = worth[0], len(worth)
    if top >= 3:
        return [top, top - 1, top - 1], 2 * top - 3, [(1, 1, 1)]
    return [1, 2, 2], 3, [(m, 1, m - 1), (m, m - 1, 1)]


def limit_cost(worth: Worth) -> Recipe:
    return [1, worth[0], worth[0]], 2 * worth[0] - 1, [(1, 1, 1)]


def limit_coverage(worth: Worth) -> Recipe:
    top, m = worth[0], len(worth)
    if worth[-2] < top:
        return [top, top, top], 2 * top - 1, [(1, 1, m - 1), (1, m - 1, 1), (m - 1, 1, m - 1), (m - 1, m - 1, 1)]
    return [top, top - 1, top - 1], 2 * top - 3, [(m, 1, m - 1), (1, m, m - 1), (1, m - 1, m)]


def affordability_cost(worth: Worth) -> Recipe:
    return [1, worth[0]], worth[0], [(1, 1)]


def candidate_need(need: int, budget: int) -> Recipe:
    """Project a is too cheap to meet the need, and moving it delays b, which does."""
    return [1, budget - 1, budget], budget, [(2, 1, 3), (2, 3, 1)]


def crossing_need(need: int, budget: int) -> Recipe:
    """The move does nothing for the chosen set {a, c}, but it helps {a, d}."""
    if need == 1:
        return [1, budget, budget - 1, budget - 1], budget, [(3, 2, 1, 4), (3, 2, 4, 1), (1, 2, 3, 4)]
    return [need - 1, budget, budget - need + 1, 1], budget, [(3, 2, 4, 1), (1, 4, 2, 3)]


def discount_need(need: int, budget: int) -> Recipe:
    """After the discount, a no longer meets the need."""
    return [need, budget], budget, [(1, 1)]


def limit_need(need: int, budget: int) -> Recipe:
    """Project a wins until all the others fit together."""
    if need == 1:
        return [1, budget - 1, 2], budget, [(3, 1, 2), (3, 2, 1)]
    return [budget, budget - need + 1, need - 1, 1], budget, [(2, 3, 1, 4), (4, 3, 1, 2)]


def affordability_need(need: int, budget: int) -> Recipe:
    return [1, budget], budget, [(1, 1)]


GREEDY: dict[str, Recipe] = {
    "candidate_monotonicity.greedy_cardinality": ([2, 1, 1, 3], 4, [(3, 2, 4, 1), (1, 3, 4, 2), (3, 4, 1, 2)]),
    "candidate_monotonicity.greedy_cost": ([2, 1, 1, 3], 4, [(3, 2, 4, 1), (1, 4, 2, 3)]),
    "candidate_monotonicity.greedy_coverage": ([2, 1, 2], 3, [(3, 2, 1)]),
    "non_crossing_monotonicity.greedy_coverage": ([1, 2, 2], 3, [(3, 2, 1), (3, 1, 2)]),
    "discount_monotonicity.greedy_cardinality": ([2, 1, 2], 3, [(1, 2, 2), (2, 1, 1)]),
    "discount_monotonicity.greedy_cost": ([2, 2], 2, [(1, 1)]),
    "discount_monotonicity.greedy_coverage": ([3, 1, 2], 3, [(1, 2, 2), (2, 3, 1)]),
    "limit_monotonicity.greedy_cardinality": ([1, 1, 2], 2, [(2, 1, 1)]),
    "limit_monotonicity.greedy_cost": ([1, 1, 2], 2, [(3, 1, 2)]),
    "limit_monotonicity.greedy_coverage": ([2, 1, 2], 2, [(1, 1, 2), (2, 3, 1)]),
    "pro_affordability.greedy_cost": ([1, 2], 2, [(1, 1)]),
}
"""Greedy-truncation has no parameter, so one election does for each axiom that it breaks. It keeps the others."""
