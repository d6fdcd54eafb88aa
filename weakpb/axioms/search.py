"""Look for a counterexample: every tiny election in turn, then random ones. It works for any rule and any axiom."""

from __future__ import annotations

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, combinations_with_replacement, islice, permutations, product
from string import ascii_lowercase
from typing import TypeVar

from ..election.instance import Instance
from ..generate import small_elections, with_ties
from ..notation import size_in_words
from ..rules.families import amounts_of
from ..rules.rule import AnyRule, Rule, as_rule
from ..support.arguments import require_int
from ..support.deadline import OutOfTime
from ..support.errors import WeakPBError
from .axiom import Axiom, Violation
from .catalogue import as_axiom
from .evidence import Evidence, counterexample
from .family import Family
from .runner import Runner, deadline_after
from .shrinking import shrunk

RULES_ON_TINY, RULES_ON_RANDOM = 40, 2
"""A family can be large. This many of its rules, drawn with a fixed seed, are tried on each election."""

UNITS = [10**power for power in range(1, 8)]

NO_MOVE = ", but only because the rule offers no move"

Project = TypeVar("Project")


def weak_rankings(projects: Sequence[Project], strict: bool = False) -> Iterator[tuple[frozenset[Project], ...]]:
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


_small_elections = lru_cache(maxsize=2)(small_elections)


def _stretched(units: Sequence[int], paddings: Sequence[int]) -> Iterator[Instance]:
    """One voter ranks three projects, with money up to 3 times a unit, below some projects that nobody can afford."""
    for unit, padding, budget, costs in product(units, paddings, (2, 3), combinations_with_replacement((1, 2, 3), 3)):
        ids = ascii_lowercase[: 3 + padding]
        money = {a: unit * cost for a, cost in zip(ids, [*costs, *[budget + 2] * padding], strict=True)}
        yield from (Instance(money, unit * budget, [[*ids[3:], *order]]) for order in permutations("abc"))


def _rich_elections(count: int, seed: int, strict: bool, units: Sequence[int]) -> Iterator[Instance]:
    """Small elections with their money in one of `units`. In half of them each amount is moved a little, or a lot."""
    rng = random.Random(f"rich {seed}")

    def scaled(amount: int, unit: int, exactly: bool) -> int:
        return amount * unit if exactly else max(1, amount * unit + rng.choice([0, 1, -1, -rng.randrange(unit)]))

    for election in _small_elections(count, seed + 1, strict):
        scale = rng.choice(units) * rng.choice([1, 1, 2, 5]), rng.random() < 0.5
        costs = {a: scaled(cost, *scale) for a, cost in election.costs.items()}
        yield Instance(costs, scaled(election.budget, *scale), election.rankings[: rng.randint(1, 5)])


def _long_elections(count: int, seed: int, strict: bool, units: Sequence[int]) -> Iterator[Instance]:
    """Rankings of 6 to 10 projects from 1 or 2 voters. Half of them have their money in one of `units`."""
    rng = random.Random(f"long {seed}")
    for _ in range(count):
        ids, budget = ascii_lowercase[: rng.randint(6, 10)], rng.randint(2, 7)
        ties, unit = 0 if strict else rng.choice([0, 0, 0.2]), rng.choice([1, rng.choice(units)])
        rankings = [with_ties(rng.sample(ids, len(ids)), ties, rng) for _ in range(rng.randint(1, 2))]
        yield Instance({a: unit * rng.randint(1, budget + 1) for a in ids}, unit * budget, rankings)


class _Hunt:
    """One axiom and one rule or family, with a count of what has been tried."""

    def __init__(self, axiom: Axiom, rules: Rule | Family, deadline: float = math.inf) -> None:
        self.axiom, self.rules, self.deadline = axiom, rules, deadline
        self.elections = self.cases = self.projects = self.voters = 0

    def _rules_for(self, election: Instance, most: int) -> Sequence[Rule]:
        if isinstance(self.rules, Family):
            return self.rules.sample(election, most)
        try:
            return [self.rules.fixed(election)]
        except WeakPBError:  # the rule's parameter does not suit this budget
            return []

    def violation(self, election: Instance, most: int = RULES_ON_TINY) -> Violation | None:
        rules, violation = self._rules_for(election, most), None
        try:
            violation = next(filter(None, (self._violation_by(rule, election) for rule in rules)), None)
        except LookupError:
            if len(election.costs) <= 5:
                raise
            return None  # a rule with a list of amounts for a few ranks is not defined on longer rankings
        if rules:
            self.elections += 1
            self.projects, self.voters = max(self.projects, len(election.costs)), max(self.voters, election.voters)
        return violation

    def _violation_by(self, rule: Rule, election: Instance) -> Violation | None:
        solve = Runner(rule, self.deadline)
        solve.seconds_left()
        for case in self.axiom.cases(election, solve):
            violation = self.axiom.judge(rule, case, solve)
            self.cases += 1
            if violation:
                return violation
        return None

    def first(self, elections: Iterable[Instance], most_rules: int, most_cases: float = math.inf) -> Violation | None:
        enough = self.cases + most_cases
        for election in elections:
            if (violation := self.violation(election, most_rules)) or self.cases >= enough:
                return violation
        return None


def search(
    axiom: Axiom | str,
    rules: AnyRule | Family,
    tries: int = 2000,
    seed: int = 0,
    strict: bool = False,
    time_limit: float | None = None,
    *,
    most_cases: float = math.inf,
    tiny: bool = True,
) -> Evidence:
    """Try every tiny election, then random ones, and shrink the first violation. All rankings are complete.

    Args:
        axiom: One of the paper's, or your own.
        rules: A rule, a function that returns sets, or a `Family`.
        tries: How many small random elections follow the tiny ones. Those with large money or long rankings come
            next, in proportion.
        seed: Chooses those elections.
        strict: Whether to forbid ties.
        time_limit: Seconds after which to stop looking. Shrinking may take a little longer.
        most_cases: Draw no further small election once they have made this many cases. The others get fewer.
        tiny: Whether to start with the tiny elections.

    >>> from weakpb import GreedyTruncation, axioms
    >>> search(axioms.discount_monotonicity, GreedyTruncation("cost")).violation.before
    Instance(costs={'a': 2, 'b': 2}, budget=2, rankings=['{a, b}'])
    """
    rules = rules if isinstance(rules, Family) else as_rule(rules)
    hunt, tries = _Hunt(as_axiom(axiom), rules, deadline_after(time_limit)), require_int(tries, "tries", 0)
    units = [amount for amount in amounts_of(rules) if isinstance(amount, int) and amount > 7] + UNITS
    violation, finished = None, True
    try:
        violation = (
            hunt.first(tiny_elections(strict) if tiny else (), RULES_ON_TINY)
            or hunt.first(_small_elections(tries, seed, strict), RULES_ON_RANDOM, most_cases)
            or hunt.first(islice(_stretched(units, [0]), tries // 2), RULES_ON_RANDOM, most_cases / 2)
            or hunt.first(islice(_stretched([1], range(1, 8)), tries // 2), RULES_ON_RANDOM, most_cases / 2)
            or hunt.first(_rich_elections(tries // 2, seed, strict, units), RULES_ON_RANDOM, most_cases / 4)
            or hunt.first(_long_elections(tries // 10, seed, strict, units), RULES_ON_RANDOM, most_cases / 4)
        )
    except OutOfTime:
        finished = False
    if violation:
        found = counterexample(shrunk(violation, _Hunt(hunt.axiom, rules).violation))
    else:
        found = _nothing_found(hunt, strict, finished)
    return replace(found, axiom=hunt.axiom, elections=hunt.elections, cases=hunt.cases)


def _nothing_found(hunt: _Hunt, strict: bool, finished: bool) -> Evidence:
    size = hunt.projects, hunt.voters
    covered = f"{hunt.elections:,} elections{' without ties' if strict else ''}"
    if not finished:
        return Evidence("timed out", f"time ran out in the search, after {covered}", size)
    if not hunt.elections:
        return Evidence("untested", "not tested: no election of the search suits the rule")
    extent = f"no counterexample in a search of {covered}, up to {size_in_words(*size)}"
    if not hunt.cases:
        return Evidence("vacuous", extent + NO_MOVE, size)
    return Evidence("search", extent, size)
