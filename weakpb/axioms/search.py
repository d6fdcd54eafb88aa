"""Look for a counterexample: every tiny election in turn, then random ones. It works for any rule."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, combinations_with_replacement, product
from string import ascii_lowercase

from ..errors import WeakPBError
from ..generate import small_elections
from ..model import Instance
from ..notation import Ranking
from ..rules.rule import Rule
from .axiom import Axiom, Violation
from .family import Family
from .results import AnyRule

RULES_EACH = 40
"""A family can be large. This many of its rules, drawn with a fixed seed, are tried on each election."""


def weak_rankings(projects: Sequence[str], strict: bool = False) -> Iterator[Ranking]:
    """Every complete ranking of `projects`."""
    if not projects:
        yield ()
    for size in range(1, 2 if strict else len(projects) + 1):
        for top in combinations(projects, size):
            for rest in weak_rankings([a for a in projects if a not in top], strict):
                yield (frozenset(top), *rest)


def tiny_elections(strict: bool) -> Iterator[Instance]:
    """Up to 3 projects and 2 voters, with money up to 3, smallest first."""
    for projects, voters, budget in product((1, 2, 3), (1, 2), (1, 2, 3)):
        ids = ascii_lowercase[:projects]
        for costs in combinations_with_replacement((1, 2, 3), projects):
            for rankings in combinations_with_replacement(weak_rankings(ids, strict), voters):
                yield Instance(dict(zip(ids, costs, strict=True)), budget, rankings)


def _smaller(election: Instance) -> Iterator[Instance]:
    """The election less one project, one voter, or one unit of money."""
    costs, rankings, weights, budget = election.costs, election.rankings, election.weights, election.budget
    for a in costs if len(costs) > 1 else ():
        rest = {b: cost for b, cost in costs.items() if b != a}
        yield election.replace(costs=rest, rankings=[[tie - {a} for tie in ranking] for ranking in rankings])
    for i in range(len(rankings)) if election.voters > 1 else ():
        kept = [(r, w - (k == i)) for k, (r, w) in enumerate(zip(rankings, weights, strict=True)) if w > (k == i)]
        yield election.replace(rankings=[r for r, _ in kept], weights=[w for _, w in kept])
    for cheaper, less in product([(), *combinations(costs, 1), *combinations(costs, 2), costs], (1, 0)):
        if (cheaper or less) and budget > less and all(costs[a] > 1 for a in cheaper):
            yield election.replace(costs={a: cost - (a in cheaper) for a, cost in costs.items()}, budget=budget - less)


def _violation(axiom: Axiom, rules: AnyRule | Family, election: Instance, most: int) -> Violation | None:
    if isinstance(rules, Family):
        members = list(rules.rules(election))
        tried: Sequence[AnyRule] = random.Random(repr(election)).sample(members, min(most, len(members)))
    else:
        try:
            tried = [rules.fixed(election) if isinstance(rules, Rule) else rules]
        except WeakPBError:  # a need above this election's budget
            return None
    return next((violation for rule in tried for violation in axiom.violations(rule, election)), None)


def shrink(violation: Violation, rules: AnyRule | Family) -> Violation:
    """A violation from which no project, voter or unit of money can be taken."""
    start = violation.after if violation.axiom.name == "consistency" and violation.after else violation.before
    for election in _smaller(start):
        if smaller := _violation(violation.axiom, rules, election, RULES_EACH):
            return shrink(smaller, rules)
    return violation


@dataclass(frozen=True)
class Searched:
    """`violation` is None if the search found nothing, which proves nothing."""

    violation: Violation | None
    elections: int


def search(axiom: Axiom, rules: AnyRule | Family, tries: int = 2000, seed: int = 0, strict: bool = False) -> Searched:
    """Try every tiny election and then `tries` random ones, for one rule or a family. `strict` forbids ties."""
    tiny = ((election, RULES_EACH) for election in tiny_elections(strict))
    drawn = ((election, 2) for election in small_elections(tries, seed, strict))
    count = 0
    for count, (election, most) in enumerate(chain(tiny, drawn), 1):
        if violation := _violation(axiom, rules, election, most):
            return Searched(shrink(violation, rules), count)
    return Searched(None, count)
