from pathlib import Path

import pytest

from tools.crosscheck import as_if_large, brute_force, disagreement, solved
from weakpb import GreedyTruncation, Instance, NeedBased, WeakPBError, read
from weakpb.generate import neighbourhoods

CASES = Path(__file__).parent / "cases"


@pytest.mark.parametrize("first", range(0, 120, 30))
def test_random_elections_agree_with_a_brute_force(first):
    assert [wrong for seed in range(first, first + 30) if (wrong := disagreement(seed, most=14))] == []


def test_large_costs_lose_no_tie():
    rule, election = NeedBased("90%"), read(CASES / "lost-ties.json")
    expected = brute_force(rule, election)
    assert (expected["value"], expected["count"], len(expected["winners"])) == (18, 4, 13)
    assert solved(rule, election) == expected
    with as_if_large():
        assert solved(rule, election) == expected


@pytest.mark.parametrize("need", ["75%", "90%"])
def test_near_equal_costs_and_weights_with_a_need_near_the_budget(need):
    rule, election = NeedBased(need), read(CASES / "sixteen-projects.json")
    assert solved(rule, election) == brute_force(rule, election)


def test_a_hundred_tied_projects_have_winners_but_no_count_in_time():
    election = read(CASES / "hundred-tied.json")
    outcome = GreedyTruncation("cost")(election)
    assert (outcome.value, outcome.optimal, outcome.winners) == (election.budget, True, set(election.costs))
    with pytest.raises(WeakPBError, match="time limit passed while counting"):
        outcome.count(time_limit=0.05)


@pytest.mark.parametrize("rule", [GreedyTruncation("coverage"), NeedBased("20%")], ids=str)
def test_money_and_weights_beyond_floats_change_nothing(rule):
    small, factor = neighbourhoods(24, 60, length=4), 10**400
    small = small.replace(budget=small.budget // 5 * 5)
    costs = {a: cost * factor for a, cost in small.costs.items()}
    large = small.replace(costs=costs, budget=small.budget * factor, weights=[w * factor for w in small.weights])
    expected = solved(rule, small)
    assert solved(rule, large) == expected | {"value": expected["value"] * factor}


def test_more_projects_than_bits_in_a_word():
    pairs = [[f"a{j}", f"b{j}"] for j in range(40)]
    costs = {a: 1 for pair in pairs for a in pair}
    outcome = GreedyTruncation("coverage")(Instance(costs, 10, [[pair] for pair in pairs], range(1, 41)))
    assert (outcome.value, outcome.count()) == (sum(range(31, 41)), 2**10)
    assert outcome.winners == {a for pair in pairs[30:] for a in pair}
