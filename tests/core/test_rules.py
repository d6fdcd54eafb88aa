"""The rules and their solvers, against the paper's definitions as printed."""

from hypothesis import given, settings
from support import random_election, randoms, seven_rules

from weakpb import CostWorthy, GreedyTruncation
from weakpb.core import rules as definitions


def by_definition(rule, election):
    if isinstance(rule, GreedyTruncation):
        return definitions.greedy_truncation_rule(election, rule.utility.of)
    if isinstance(rule, CostWorthy):
        worth = [rule.worth[min(j, len(rule.worth) - 1)] for j in range(len(election.costs))]
        return definitions.cost_worthy_rule(election, rule.utility.of, worth)
    return definitions.need_based_rule(election, rule.need)


@given(randoms)
@settings(max_examples=150)
def test_each_solver_gives_the_sets_of_the_definition(rng):
    election = random_election(rng, 7)
    for rule in seven_rules(rng, election):
        expected = set(by_definition(rule, election))
        for solver in "exhaustive", "optimised":
            assert set(rule.solve(election, solver=solver).sets()) == expected


@given(randoms)
def test_the_one_pass_layer_is_algorithm_1(rng):
    election = random_election(rng)
    printed = [definitions.greedy_truncation(ballot, election) for ballot in election.ballots]
    assert GreedyTruncation("cost").approvals(election) == printed
