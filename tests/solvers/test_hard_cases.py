from itertools import pairwise
from pathlib import Path

import pytest

from tools.crosscheck import as_if_large, brute_force, disagreement, solved
from weakpb import GreedyTruncation, Instance, NeedBased, WeakPBError, read
from weakpb.generate import neighbourhoods
from weakpb.solvers import counting, goal_solver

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


def test_cheap_projects_beside_a_dear_one_are_counted_at_once(monkeypatch):
    """Each cheap project is in a goal with the dear one, which comes last in tie order and leaves them all idle."""
    monkeypatch.setattr(goal_solver, "MAX_STATES", 10)
    cheap = {f"p{j}": 2**j for j in range(20)}
    rankings = ["z", *([[a, b, "z"]] for a, b in pairwise(cheap))]
    election = Instance(cheap | {"z": 2**30}, 2**30 + 10**6, rankings)
    assert GreedyTruncation("coverage")(election).count() == 10**6 + 1


def test_a_count_that_does_not_fit_in_memory_gives_a_lower_bound(monkeypatch):
    monkeypatch.setattr(counting, "MAX_SUMS", 100)
    outcome = GreedyTruncation("cost")(Instance({f"p{j}": 2**j for j in range(30)}, 10**6, ["p0"]))
    with pytest.raises(WeakPBError, match="count in memory"):
        outcome.count()
    assert str(outcome.count_within()) == "at least 10,000"
    monkeypatch.undo()
    assert (str(outcome.count_within()), str(outcome.count_within(0))) == ("500,000", "at least 1")
