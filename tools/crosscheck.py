"""Compare the solvers with a brute force that shares no code with them, on random elections of 11 to 18 projects."""

from __future__ import annotations

import argparse
import random
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from itertools import islice
from typing import Any
from unittest.mock import patch

import numpy as np

from weakpb import CostWorthy, GreedyTruncation, Instance, LayeredRule, NeedBased
from weakpb.generate import with_ties
from weakpb.solvers import goal_solver, goals, leaves

LISTED = 20
"""How many of the optimal sets are compared one by one, in order."""


def random_costs(rng: random.Random, size: int) -> list[int]:
    """Money from single units to beyond 64 bits: spread out, or within a few units of each other."""
    unit = rng.choice([1, 1, 1000, 10**9, 10**9, 10**12, 2**63 // rng.choice([1, 3, 40])])
    if rng.random() < 0.5:
        return [rng.randint(1 + unit // 10, 2 * unit + 8) for _ in range(size)]
    multiples = rng.choice([1, 3])
    return [max(1, unit * rng.randint(1, multiples) + rng.randint(-2, 2)) for _ in range(size)]


def random_case(rng: random.Random, most: int = 18) -> tuple[NeedBased | LayeredRule, Instance]:
    costs = {f"p{j}": cost for j, cost in enumerate(random_costs(rng, rng.randint(11, most)))}
    prices = list(costs.values())
    budget = max(1, sum(rng.sample(prices, rng.randint(2, len(costs) - 1))) + rng.choice([-1, 0, 0, 1, prices[0] // 2]))
    longest = rng.choice([2, 4, 8, len(costs)])
    ties = rng.choice([0, 0.3, 0.7, 1])
    voters = range(rng.choice([1, 2, 3, 6, 12, 30]))
    rankings = [with_ties(rng.sample(list(costs), rng.randint(1, longest)), ties, rng) for _ in voters]
    heavy = rng.choice([0, 0, 0, 10**9, 2**64])
    weights = [heavy + rng.choice([1, 1, 2, 3]) for _ in voters]
    election = Instance(costs, budget, rankings, weights, rng.choice(["ignored", "ignored", "tied"]))
    if rng.random() < 0.7:
        near_budget = budget - rng.choice([0, 1, 2, budget // 20])
        exact = sum(rng.sample(prices, rng.randint(1, 4)))
        need = rng.choice([1, budget // 10, rng.randint(1, budget), near_budget, exact + rng.randint(-1, 1)])
        return NeedBased(max(1, min(need, budget))), election
    utility = rng.choice(["coverage"] * 4 + ["cardinality", "cost"])
    worth = sorted(rng.choices([0, budget, *prices], k=4), reverse=True)
    return rng.choice([GreedyTruncation(utility), CostWorthy(utility, worth)]), election


def brute_force(rule: NeedBased | LayeredRule, election: Instance) -> dict[str, Any]:
    """Score every feasible set. The first project is the highest bit, so tie order is falling order."""
    order = sorted(election.projects, key=lambda a: a not in election.ranked)
    bit = {a: 1 << j for j, a in enumerate(reversed(order))}
    cost = np.zeros(1, object if sum(election.costs.values()) > 2**50 else np.int64)
    size = np.zeros(1, np.int64)
    for a in bit:
        cost = np.concatenate([cost, cost + election.costs[a]])
        size = np.concatenate([size, size + 1])
    sets = np.flatnonzero(cost <= election.budget)[::-1]
    by_weight: dict[int, Any] = dict.fromkeys(election.weights, 0)
    if isinstance(rule, NeedBased):
        short = cost < rule.in_money(election)
        for ballot, weight in zip(election.ballots, election.weights, strict=True):
            prefix = 0
            rank = np.ones(len(sets), np.int64)
            for tie in ballot:
                prefix |= sum(bit[a] for a in tie)
                rank += short[sets & prefix]
            by_weight[weight] += np.where(rank > len(ballot), len(order) + 1, rank)
    else:
        utility = {"cardinality": size, "cost": cost, "coverage": np.minimum(size, 1)}[rule.utility.name]
        for approved, weight in zip(rule.approvals(election), election.weights, strict=True):
            by_weight[weight] += utility[sets & sum(bit[a] for a in approved)]
    large = sum(weight * int(part.max()) for weight, part in by_weight.items()) > 2**62 or election.voters > 2**62
    scores: Any = sum(weight * (part.astype(object) if large else part) for weight, part in by_weight.items())
    value = scores.min() if rule.minimises else scores.max()
    best = sets[scores == value]
    *listed, winners = [{a for a in bit if bit[a] & mask} for mask in (*best[:LISTED], np.bitwise_or.reduce(best))]
    selected = listed[0] & election.ranked
    return {"value": int(value), "selected": selected, "winners": winners, "count": len(best), "sets": listed}


def solved(rule: NeedBased | LayeredRule, election: Instance) -> dict[str, Any]:
    outcome = rule.solve(election, solver="optimised")
    found = {"value": outcome.value, "selected": outcome.selected, "winners": outcome.winners}
    return found | {"count": outcome.count(), "sets": list(islice(outcome.sets(), LISTED))}


@contextmanager
def as_if_large(cells: int = 2**8) -> Iterator[None]:
    """Make a small election take the paths of a city: deep bounds, several batches and local search."""
    with (
        patch.object(leaves, "MOST_CELLS", cells),
        patch.object(goals, "MOST_ENTRIES", 200),
        patch.object(goal_solver, "PATIENCE", 5),
    ):
        yield


def disagreement(seed: int, most: int = 18) -> str | None:
    """What differs on the election of this seed, if anything. Odd seeds take the paths of a city."""
    rule, election = random_case(random.Random(seed), most)
    expected = brute_force(rule, election)
    with as_if_large(2**11) if seed % 2 else nullcontext():
        found = solved(rule, election)
    wrong = [f"{key} {found[key]} for {expected[key]}" for key in expected if found[key] != expected[key]]
    return f"seed {seed}, {rule}: {'; '.join(wrong)}" if wrong else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--elections", type=int, default=20_000)
    parser.add_argument("--first-seed", type=int, default=0)
    args = parser.parse_args()
    for done, seed in enumerate(range(args.first_seed, args.first_seed + args.elections), 1):
        if wrong := disagreement(seed):
            raise SystemExit(wrong)
        if done % 500 == 0 or done == args.elections:
            print(f"{done:,} elections agree", flush=True)


if __name__ == "__main__":
    main()
