"""What a rule would fund if prices, the budget or the voters were a little different.

Each answer comes from solving the changed election. A project is *funded* if it is in the selected set.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable

from ..election.instance import Instance
from ..rules.outcome import Outcome
from ..rules.rule import Rule
from ..support.errors import WeakPBError

PRICE_STEPS = 20
MOST_GROWTH = 100
"""The search for extra votes ends at this many times the voters."""

Solve = Callable[[Instance], Outcome]


def solver(rule: Rule, time_limit: float | None) -> Solve:
    """`rule` as a function that never gives an unproved set."""

    def solve(election: Instance) -> Outcome:
        outcome = rule.solve(election, time_limit)
        if not outcome.finished:
            raise WeakPBError(f"{rule} reached the time limit before it proved its outcome: allow more time")
        return outcome

    return solve


def repriced(election: Instance, project: str, price: int) -> Instance:
    return election.replace(costs={**election.costs, project: price})


def with_votes(election: Instance, project: str, votes: int) -> Instance:
    """More voters, who rank only `project`. Where ballots hold points, they give it the most that any ballot gives."""
    points = election.points
    if points:
        points = (*points, {project: max(max(given.values(), default=0) for given in points)})
    rankings = *election.rankings, (frozenset([project]),)
    return election.replace(rankings=rankings, weights=[*election.weights, votes], points=points)


def _turning_point(works: Callable[[int], bool], failing: int, steps: Iterable[int]) -> int | None:
    """Walk from `failing` to the first of `steps` that works, then close in on a value whose neighbour fails."""
    for working in steps:
        if works(working):
            while abs(working - failing) > 1:
                middle = (working + failing) // 2
                working, failing = (middle, failing) if works(middle) else (working, middle)
            return working
        failing = working
    return None


def price_to_win(solve: Solve, outcome: Outcome, project: str) -> int | None:
    """A lower price at which `project`, which `outcome` leaves out, is funded, while at one unit more it is not.

    A discount can hurt a project, so the prices that work may have gaps, and a higher one can be missed. We try even
    steps, and each price at which it just fits in the place of one winner.
    """
    election = outcome.election
    cost = min(election.costs[project], election.budget + 1)
    prices = {max(1, (cost - 1) * step // PRICE_STEPS) for step in range(PRICE_STEPS + 1)}
    prices |= {min(cost, election.budget - outcome.cost + election.costs[a]) for a in outcome.selected}
    return _turning_point(
        lambda price: project in solve(repriced(election, project, price)).selected, cost, sorted(prices, reverse=True)
    )


def votes_to_win(solve: Solve, election: Instance, project: str) -> int | None:
    """How many more voters, who rank only the unfunded `project`, get it funded, while one fewer do not."""
    doublings = (2**power for power in range((MOST_GROWTH * election.voters).bit_length() + 1))
    return _turning_point(lambda votes: project in solve(with_votes(election, project, votes)).selected, 0, doublings)


def moved(amount: int, percent: int) -> int:
    """`amount` changed by `percent`, but by at least one unit, and never to less than one.

    >>> moved(1000, -1), moved(10, 1), moved(1, -5)
    (990, 11, 1)
    """
    change = max(1, amount * abs(percent) // 100)
    return max(1, amount + change if percent > 0 else amount - change)


def times_funded(solve: Solve, election: Instance, resamples: int, seed: int) -> Counter[str]:
    """How often each project is funded when as many voters are drawn again, with replacement, `resamples` times."""
    import numpy as np

    rng, funded = np.random.default_rng(seed), Counter[str]()
    for _ in range(resamples):
        counts = rng.multinomial(election.voters, [weight / election.voters for weight in election.weights])
        drawn = np.flatnonzero(counts)
        points = election.points and [election.points[i] for i in drawn]
        sample = election.replace(rankings=[election.rankings[i] for i in drawn], weights=counts[drawn], points=points)
        funded.update(solve(sample).selected)
    return funded
