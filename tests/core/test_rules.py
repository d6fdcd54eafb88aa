"""The rules by their definitions, and the fast rules, against a brute force that shares no code with either."""

from brute_force import optimal_sets
from hypothesis import given, settings
from support import random_election, randoms, seven_rules

from weakpb import CostWorthy, GreedyTruncation
from weakpb.core import rules


def by_definition(rule, election):
    if isinstance(rule, GreedyTruncation):
        return rules.greedy_truncation_rule(election, rule.utility.of)
    if isinstance(rule, CostWorthy):
        worth = [rule.worth[min(j, len(rule.worth) - 1)] for j in range(len(election.costs))]
        return rules.cost_worthy_rule(election, rule.utility.of, worth)
    return rules.need_based_rule(election, rule.need)


@given(randoms)
@settings(max_examples=150)
def test_the_definitions_and_each_solver_give_the_sets_of_the_brute_force(rng):
    election = random_election(rng, 7)
    for rule in seven_rules(rng, election):
        parameters = rule.to_dict()
        value, expected = optimal_sets(election, parameters.pop("rule"), **parameters)
        assert set(by_definition(rule, election)) == expected
        for solver in "exhaustive", "optimised":
            outcome = rule.solve(election, solver=solver)
            assert (outcome.value, set(outcome.sets())) == (value, expected)
