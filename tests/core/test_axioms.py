"""The ten axioms by their definitions, against the checks that users run."""

import random
import zlib
from functools import cache

import pytest

from weakpb import Instance, axioms
from weakpb.core import axioms as definitions
from weakpb.core.election import Election
from weakpb.generate import with_ties

READINGS = [
    *(axiom(reading) for axiom in axioms.AXIOMS[3:5] for reading in ("swap", "join", "untie")),
    axioms.splitting_monotonicity("listed"),
]


@cache
def sets_by_lot(costs, budget, rankings, weights):
    """An arbitrary rule, so that every axiom both holds and fails. It often chooses every feasible set."""
    ballots = [[sorted(tie) for tie in ranking] for ranking in rankings]
    rng = random.Random(zlib.crc32(repr([costs, budget, ballots, weights]).encode()))
    feasible = Election(dict(costs), budget, rankings, weights).feasible_sets()
    return feasible if rng.random() < 0.7 else [rng.choice(feasible)]


def rule(election):
    return sets_by_lot(tuple(sorted(election.costs.items())), election.budget, election.rankings, election.weights)


def anonymous(election):
    """For consistency, whose check lists one group of voters before the other."""
    profile = sorted(election.profile.items(), key=lambda item: [sorted(tie) for tie in item[0]])
    rankings, weights = zip(*profile, strict=True)
    return rule(Election(election.costs, election.budget, rankings, weights))


def neutral(election):
    """For splitting, whose check names tied parts in one way only."""
    feasible = election.feasible_sets()
    spent = random.Random(repr(sorted(election.costs.values()))).choice(sorted(map(election.cost, feasible)))
    return [S for S in feasible if election.cost(S) == spent]


@pytest.mark.parametrize("axiom", [*axioms.AXIOMS, *READINGS], ids=repr)
def test_a_check_finds_a_violation_exactly_where_the_definition_fails(axiom):
    rng = random.Random(0)
    definition = getattr(definitions, axiom.name)
    reading = [axiom.reading] if hasattr(axiom, "reading") else []
    judged = {axioms.consistency: anonymous, axioms.splitting_monotonicity: neutral}.get(axiom, rule)
    answers = set()
    for _ in range(150):
        costs = {a: rng.randint(1, 4) for a in "abc"}
        rankings = [with_ties(rng.sample("abc", 3), 0.3, rng) for _ in range(rng.randint(1, 2))]
        election = Instance(costs, rng.randint(1, 5), rankings, [rng.randint(1, 2) for _ in rankings])
        plain = Election(costs, election.budget, election.rankings, election.weights)
        holds = definition(judged, plain, *reading)
        assert holds == (not any(axiom.violations(judged, election))), election
        answers.add(holds)
    assert answers == {True, False}
