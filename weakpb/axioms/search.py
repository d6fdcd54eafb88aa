"""Look for a counterexample: every tiny election in turn, then random ones. It works for any rule and any axiom."""

from __future__ import annotations

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, combinations_with_replacement, product, takewhile
from string import ascii_lowercase

from ..errors import WeakPBError
from ..generate import small_elections
from ..model import Instance
from ..notation import Ranking
from ..rules.rule import Rule
from ..solvers.base import OutOfTime
from .axiom import Axiom, Violation
from .catalogue import as_axiom
from .family import Family
from .results import AnyRule, Runner, deadline_after

RULES_ON_TINY, RULES_ON_RANDOM = 40, 2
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
    """Up to 3 projects and 2 voters, with money up to 3, smallest first. Costs rise, and voters come in one order."""
    for projects, voters, budget in product((1, 2, 3), (1, 2), (1, 2, 3)):
        ids = ascii_lowercase[:projects]
        for costs in combinations_with_replacement((1, 2, 3), projects):
            for rankings in combinations_with_replacement(weak_rankings(ids, strict), voters):
                yield Instance(dict(zip(ids, costs, strict=True)), budget, rankings)


def _without_a_project(election: Instance) -> Iterator[Instance]:
    for gone in election.costs if len(election.costs) > 1 else ():
        costs = {a: cost for a, cost in election.costs.items() if a != gone}
        yield election.replace(costs=costs, rankings=[[tie - {gone} for tie in r] for r in election.rankings])


def _without_a_voter(election: Instance) -> Iterator[Instance]:
    for gone in range(len(election.rankings)) if election.voters > 1 else ():
        weights = list(election.weights)
        weights[gone] -= 1
        rankings = [ranking for ranking, weight in zip(election.rankings, weights, strict=True) if weight]
        yield election.replace(rankings=rankings, weights=[weight for weight in weights if weight])


def _with_less_money(election: Instance) -> Iterator[Instance]:
    """One unit off the budget, or off one, two or all of the costs, or both."""
    costs = election.costs
    for cheaper in (), *combinations(costs, 1), *combinations(costs, 2), tuple(costs):
        lower = {a: cost - 1 if a in cheaper else cost for a, cost in costs.items()}
        for budget in election.budget - 1, election.budget:
            if min(budget, *lower.values()) >= 1 and (cheaper or budget < election.budget):
                yield election.replace(costs=lower, budget=budget)


def _from_a(election: Instance) -> Iterator[Instance]:
    """The same election with the projects called a, b, c, …, if they are not."""
    names = dict(zip(election.projects, ascii_lowercase, strict=False))
    if any(old != new for old, new in names.items()):
        rankings = [[[names[a] for a in tie] for tie in ranking] for ranking in election.rankings]
        yield election.replace(costs={names[a]: cost for a, cost in election.costs.items()}, rankings=rankings)


class _Hunt:
    """One axiom and one rule or family, with a count of what has been tried."""

    def __init__(self, axiom: Axiom, rules: AnyRule | Family, deadline: float) -> None:
        self.axiom, self.rules, self.deadline = axiom, rules, deadline
        self.elections = self.cases = 0

    def _rules_for(self, election: Instance, most: int) -> list[AnyRule]:
        if isinstance(self.rules, Family):
            values = self.rules.parameters(election)
            drawn = random.Random(repr(election)).sample(values, min(most, len(values)))
            return [self.rules.rule(value) for value in drawn]
        try:
            return [self.rules.fixed(election) if isinstance(self.rules, Rule) else self.rules]
        except WeakPBError:  # the rule's parameter does not suit this budget
            return []

    def violation(self, election: Instance, most: int) -> Violation | None:
        rules = self._rules_for(election, most)
        for rule in rules:
            solve = Runner(rule, self.deadline)
            solve.seconds_left()
            for case in self.axiom.cases(election, solve):
                violation = self.axiom.judge(rule, case, solve)
                self.cases += 1
                if violation:
                    self.elections += 1
                    return violation
        self.elections += bool(rules)
        return None

    def first(self, elections: Iterable[Instance], most: int) -> Violation | None:
        return next(filter(None, (self.violation(election, most) for election in elections)), None)

    def shrunk(self, violation: Violation) -> Violation:
        """A violation from which no project, voter or unit of money can be taken. This ignores the time limit."""
        fresh = _Hunt(self.axiom, self.rules, deadline_after(None))
        for smaller in _without_a_project, _without_a_voter, _with_less_money, _from_a:
            if found := fresh.first(smaller(violation.start), RULES_ON_TINY):
                return self.shrunk(found)
        return violation


@dataclass(frozen=True)
class Searched:
    """`violation` is None if the search found nothing, which proves nothing. `extent` says what it covered."""

    violation: Violation | None
    elections: int
    cases: int = 0
    extent: str = ""


def search(
    axiom: Axiom,
    rules: AnyRule | Family,
    tries: int = 2000,
    seed: int = 0,
    strict: bool = False,
    time_limit: float | None = None,
    *,
    most_cases: float = math.inf,
) -> Searched:
    """Try every tiny election, then random ones, and shrink the first violation. All rankings are complete.

    Args:
        axiom: One of the paper's, or your own.
        rules: A rule, a function that returns sets, or a `Family`.
        tries: How many random elections follow the tiny ones.
        seed: Chooses those elections.
        strict: Whether to forbid ties.
        time_limit: Seconds after which to stop looking.
        most_cases: Draw no further random election once they have made this many cases.

    >>> from weakpb import GreedyTruncation, axioms
    >>> search(axioms.discount_monotonicity, GreedyTruncation("cost")).violation.before
    Instance(costs={'a': 2, 'b': 2}, budget=2, rankings=['{a, b}'])
    """
    hunt = _Hunt(as_axiom(axiom), rules, deadline_after(time_limit))
    drawn, tiny, stopped = small_elections(tries, seed, strict), None, ""
    try:
        violation = hunt.first(tiny_elections(strict), RULES_ON_TINY)
        tiny, enough = hunt.elections, hunt.cases + most_cases
        if not violation:
            violation = hunt.first(takewhile(lambda _: hunt.cases < enough, drawn), RULES_ON_RANDOM)
    except OutOfTime:
        violation, stopped = None, ", until time ran out"
    if violation:
        return Searched(hunt.shrunk(violation), hunt.elections, hunt.cases)
    if tiny is None:
        covered = f"the first {hunt.elections:,} tiny"
    else:
        covered = f"all {tiny:,} tiny and {hunt.elections - tiny:,} random"
    return Searched(None, hunt.elections, hunt.cases, f"{hunt.cases:,} cases in {covered} elections{stopped}")


def search_key(seed: int, strict: bool) -> str:
    """What the words of `Searched.extent` stand for."""
    return (
        "Tiny elections have up to 3 projects and 2 voters, and money up to 3. "
        f"Random ones have up to 5 projects and 5 voters, from seed {seed}. "
        f"Rankings are complete, and {'have no ties' if strict else 'may have ties'}."
    )
