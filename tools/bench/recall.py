"""The search's recall: does it find, with its default settings, each counterexample that is known to exist?"""

from __future__ import annotations

import time
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from weakpb import GreedyTruncation, Instance, LayeredRule, ScoreRule, axioms
from weakpb.axioms.exact import settled
from weakpb.core.election import Ranking
from weakpb.experiments.compare import seven_rules
from weakpb.rules.optimising import OptimisingRule
from weakpb.rules.rule import AnyRule
from weakpb.table import Table

SEVEN = list(seven_rules(worth=[3, 3, 1], need=2).values())
WITH_SHARES = [rule for rule in seven_rules().values() if not isinstance(rule, GreedyTruncation)]
"""The rules of the study, whose worth and need are shares of the budget."""


class Cross(NamedTuple):
    group: str
    name: str
    axiom: axioms.Axiom
    rule: AnyRule


def skipping(ranking: Ranking, election: Instance) -> set[str]:
    """Greedy-truncation that passes over a project that does not fit. It takes 5 projects and 7 voters to refute."""
    approved: set[str] = set()
    for tie in ranking:
        room = election.budget - election.cost(approved)
        approved |= {a for a in tie if election.costs[a] <= room}
    return approved


def as_a_sum(rule: OptimisingRule) -> ScoreRule:
    """The rule as a score of which nothing else is known, so that no theorem is looked up."""
    sign = -1 if rule.minimises else 1
    scorer = lru_cache(maxsize=1)(rule.scorer)
    return ScoreRule(lambda election, chosen: sign * scorer(election)(chosen))


def as_a_function(rule: OptimisingRule) -> AnyRule:
    return lambda election: list(rule.solve(election).sets())


def crosses() -> Iterator[Cross]:
    """Each axiom that one of the seven rules breaks, by the theorems or else by Z3, and the skipping layer's."""
    for rule in SEVEN + WITH_SHARES:
        assert isinstance(rule, OptimisingRule)
        for axiom in axioms.AXIOMS:
            known = settled(axiom, rule) or axioms.prove(axiom, rule)
            if known.violation:
                yield Cross("The seven rules, as sums", str(rule), axiom, as_a_sum(rule))
                yield Cross("The seven rules, as plain functions", str(rule), axiom, as_a_function(rule))
    layer = LayeredRule(skipping, "cardinality")
    yield Cross("The skipping layer", str(layer), axioms.candidate_monotonicity, layer)


def recall(every: int = 1) -> Table:
    """For each way to pass a rule, the crosses found and the time taken. It exits if one is missed."""
    seconds: dict[str, list[float]] = {}
    for cross in list(crosses())[::every]:
        start = time.perf_counter()
        violation = axioms.search(cross.axiom, cross.rule).violation
        seconds.setdefault(cross.group, []).append(time.perf_counter() - start)
        if not violation or not violation.replay():
            raise SystemExit(f"the search missed that {cross.name} breaks {cross.axiom.title} ({cross.group})")
    rows = [[group, len(times), f"{sum(times):.1f}", f"{max(times):.1f}"] for group, times in seconds.items()]
    return Table(["Rules", "Crosses, all found", "Seconds in all", "Slowest"], rows)
