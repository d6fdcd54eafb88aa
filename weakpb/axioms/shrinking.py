"""Make a counterexample as small as it will go."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain, combinations
from string import ascii_lowercase

from ..core.moves import group
from ..election.instance import Instance
from .axiom import Violation

MOST_ROUNDS = 200
"""Large money may only come down a few units at a time. After this many steps it is left as it is."""


def _without_a_project(election: Instance) -> Iterator[Instance]:
    for gone in election.costs if len(election.costs) > 1 else ():
        costs = {a: cost for a, cost in election.costs.items() if a != gone}
        yield election.replace(costs=costs, rankings=[[tie - {gone} for tie in r] for r in election.rankings])


def _with_fewer_voters(election: Instance) -> Iterator[Instance]:
    """One voter leaves. Or two do, since those who cancel each other out can only leave together."""
    ballots = range(len(election.rankings))
    for gone in chain(combinations(ballots, 1), combinations(ballots, 2)):
        staying = [weight - 1 if i in gone else weight for i, weight in enumerate(election.weights)]
        if any(staying):
            yield group(election, staying)


def _with_less_money(election: Instance) -> Iterator[Instance]:
    """A power of ten off the budget, or off one, two or all of the costs, or both. The largest comes first."""
    costs = election.costs
    budget = election.budget
    if budget >= 10:
        yield election.replace(costs={a: max(cost // 10, 1) for a, cost in costs.items()}, budget=budget // 10)
    for digits in reversed(range(len(str(max(budget, *costs.values()))))):
        for cheaper in (), *combinations(costs, 1), *combinations(costs, 2), tuple(costs):
            lower = {a: cost - 10**digits if a in cheaper else cost for a, cost in costs.items()}
            for limit in budget - 10**digits, budget:
                if min(limit, *lower.values()) >= 1 and (cheaper or limit < budget):
                    yield election.replace(costs=lower, budget=limit)


def _from_a(election: Instance) -> Iterator[Instance]:
    """The same election with the projects called a, b, c, …, if they are not."""
    names = dict(zip(election.projects, ascii_lowercase, strict=False))
    if any(old != new for old, new in names.items()):
        rankings = [[[names[a] for a in tie] for tie in ranking] for ranking in election.rankings]
        yield election.replace(costs={names[a]: cost for a, cost in election.costs.items()}, rankings=rankings)


def shrunk(violation: Violation, violation_on: Callable[[Instance], Violation | None]) -> Violation:
    """A violation from which no project, voter or unit of money can be taken."""
    ways = _without_a_project, _with_fewer_voters, _with_less_money, _from_a
    for _ in range(MOST_ROUNDS):
        smaller = (election for way in ways for election in way(violation.start))
        if not (found := next(filter(None, map(violation_on, smaller)), None)):
            break
        violation = found
    return violation
