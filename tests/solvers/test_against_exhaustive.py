import random
from itertools import islice

import pytest
from brute_force import optimal_sets
from hypothesis import given, settings
from support import random_election, randoms, seven_rules

from tools.crosscheck import as_if_large
from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased
from weakpb.generate import neighbourhoods
from weakpb.solvers import knapsack, leaves


def assert_agrees(rule, election, listed=None):
    slow, fast = (rule.solve(election, solver=solver) for solver in ("exhaustive", "optimised"))
    assert (fast.value, fast.bound, fast.selected, fast.vacuous) == (
        slow.value,
        slow.value,
        slow.selected,
        slow.vacuous,
    )
    assert list(islice(fast.sets(), listed)) == list(islice(slow.sets(), listed))
    assert (fast.count(), fast.winners) == (slow.count(), slow.winners)
    room = election.budget - fast.cost
    assert room >= 0 and all(election.costs[a] > room for a in election.ranked - fast.selected)


@given(randoms)
@settings(max_examples=200)
def test_all_seven_rules(rng):
    election = random_election(rng)
    for rule in seven_rules(rng, election):
        assert_agrees(rule, election)


@given(randoms)
@settings(max_examples=50)
def test_with_the_paths_for_large_elections_forced(rng):
    with pytest.MonkeyPatch.context() as patch, as_if_large(cells=0):
        patch.setattr(knapsack, "MAX_STORED", 2)
        election = random_election(rng, 7)
        for rule in seven_rules(rng, election):
            assert_agrees(rule, election, listed=5)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "rule", [GreedyTruncation("coverage"), NeedBased(1), NeedBased("20%"), NeedBased("45%")], ids=str
)
def test_a_village(rule, seed):
    assert_agrees(rule, neighbourhoods(13, 40, seed, length=4), listed=5)


def test_against_an_independent_reference():
    rng = random.Random(1)
    for _ in range(60):
        election = random_election(rng)
        for rule in seven_rules(rng, election):
            outcome = rule.solve(election, solver="optimised")
            parameters = rule.to_dict()
            family = parameters.pop("rule")
            assert (outcome.value, set(outcome.sets())) == optimal_sets(election, family, **parameters)


@pytest.mark.parametrize("cells", [0, 1000])
@pytest.mark.parametrize("solver", ["exhaustive", "optimised"])
def test_never_one_unit_over(solver, cells, monkeypatch):
    monkeypatch.setattr(leaves, "MOST_CELLS", cells)
    election = Instance({"a": 500000000, "b": 500000001, "c": 499999999}, 10**9, ["a", "b", "c"], [3, 2, 1])
    utilities = ["cardinality", "cost", "coverage"]
    rules = [*map(GreedyTruncation, utilities), *(CostWorthy(u, [10**9]) for u in utilities), NeedBased(1)]
    for rule in rules:
        assert list(rule(election, solver=solver).sets()) == [{"a", "c"}]
    assert rules[0](election, solver=solver).value == 4


@pytest.mark.parametrize(
    "rule", [GreedyTruncation("cardinality"), GreedyTruncation("cost"), CostWorthy("cost", [1]), NeedBased(20)], ids=str
)
def test_ties_are_counted_and_not_listed(rule):
    costs = {f"p{j}": 1 for j in range(40)}
    outcome = rule(Instance(costs, 20, [[list(costs)]]))
    assert (outcome.count(), outcome.winners) == (137_846_528_820, set(costs))
    assert next(outcome.sets()) == outcome.selected == {f"p{j}" for j in range(20)}


@given(randoms)
def test_the_best_set_with_or_without_a_project(rng):
    election = random_election(rng, 6)
    project = rng.choice(election.projects)
    every_set = election.feasible_sets()
    for rule in seven_rules(rng, election):
        for funded in {project in chosen for chosen in every_set}:
            allowed = [chosen for chosen in every_set if (project in chosen) == funded]
            best = (min if rule.minimises else max)(rule.score(election, chosen) for chosen in allowed)
            found = rule.best_given(election, project, funded)
            assert found in allowed and rule.score(election, found) == best
