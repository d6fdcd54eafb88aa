"""Each price against trying every price."""

import random

import pytest

from weakpb import (
    CostWorthy,
    EqualShares,
    FractionalTruncation,
    GreedyByPoints,
    GreedyTruncation,
    Instance,
    NeedBased,
)
from weakpb.generate import with_ties
from weakpb.report import prices
from weakpb.report.changes import repriced
from weakpb.report.prices import Prices, other_prices

COST = GreedyTruncation("cost")
KNAPSACKS = [COST, GreedyTruncation("cardinality"), FractionalTruncation()]
KNAPSACKS += [CostWorthy(utility, ["80%", "50%", "20%"]) for utility in ("cost", "cardinality")]


def elections(count):
    """Few voters and round costs make many ties between sets."""
    rng = random.Random(0)
    for _ in range(count):
        unit = rng.choice([1, 1, 3])
        costs = {f"a{j}": unit * rng.randint(1, 9) for j in rng.sample(range(1, 13), rng.randint(2, 6))}
        orders = [rng.sample(list(costs), rng.randint(1, len(costs))) for _ in range(rng.randint(1, 5))]
        rankings = [with_ties(order, rng.choice([0, 0.4]), rng) for order in orders]
        weights = [rng.choice([1, 1, 2, 7]) for _ in rankings]
        yield Instance(costs, unit * rng.randint(4, 14), rankings, weights, rng.choice(["ignored", "ignored", "tied"]))


def by_trying_all(rule, election, project):
    cost = election.costs[project]
    every_price = range(1, election.budget + 1)
    winning = {p for p in every_price if project in rule.solve(repriced(election, project, p)).selected}
    highest = max((p for p in winning if p < cost), default=None)
    loses_again = max(set(range(1, highest or 1)) - winning, default=None)
    return Prices(highest, loses_again, max((p for p in winning if p > cost), default=None))


@pytest.mark.parametrize("rule", [*KNAPSACKS, GreedyByPoints()], ids=str)
def test_the_exact_prices(rule, monkeypatch):
    monkeypatch.setattr(prices, "FEW_PRICES", 0)
    found = []
    for election in elections(40):
        outcome = rule.solve(election)
        for project in election.costs.keys() - outcome.selected:
            found.append(other_prices(rule, outcome, project, None))
            assert found[-1] == by_trying_all(rule, election, project), (election, project)
    assert any(each.highest for each in found)
    if rule is COST:
        assert any(each.loses_again for each in found) and any(each.dearer for each in found)


@pytest.mark.parametrize("rule", [GreedyTruncation("coverage"), NeedBased(3), EqualShares()], ids=str)
def test_other_rules_try_all_of_a_few_prices(rule):
    for election in elections(12):
        outcome = rule.solve(election)
        for project in election.costs.keys() - outcome.selected:
            found = other_prices(rule, outcome, project, None)
            expected = by_trying_all(rule, election, project)
            assert (found.highest, found.loses_again, found.tried) == (expected.highest, expected.loses_again, None)


@pytest.mark.parametrize("rule", [GreedyTruncation("coverage"), NeedBased(3), EqualShares()], ids=str)
def test_a_sampled_price_is_the_highest_to_win_of_those_tried(rule, monkeypatch):
    monkeypatch.setattr(prices, "FEW_PRICES", 0)
    for election in elections(12):
        outcome = rule.solve(election)
        for project in election.costs.keys() - outcome.selected:
            found = other_prices(rule, outcome, project, None)
            winning = [p for p in found.tried or () if project in rule.solve(repriced(election, project, p)).selected]
            assert found.highest == max(winning, default=None)


def test_a_few_solves_close_in_on_a_whole_percent():
    """The supporters of b hold 837,000."""
    town = Instance({"a": 10, "b": 1_000_000}, 1_000_000, ["a", "b"], [163, 837])
    found = other_prices(EqualShares("none"), EqualShares("none")(town), "b", None)
    assert found.highest == 830_000 and 840_000 in found.tried and len(found.tried) <= 7


NARROW = Instance({"a": 98_990, "b": 1000, "c": 90_000}, 100_000, ["a", "b", "c"], [9, 1, 1])
"""Beside a there is room for 1,010, and c beats b's score of 1,000 only at a price above 1,000."""


def test_a_narrow_range_of_prices_is_found_with_both_its_ends():
    assert other_prices(COST, COST(NARROW), "c", None) == Prices(highest=1010, loses_again=1000)


def test_a_search_that_gives_up_does_not_call_its_price_exact(monkeypatch):
    monkeypatch.setattr(prices, "MOST_RANGES", 3)
    found = other_prices(COST, COST(NARROW), "c", None)
    assert found.highest == 1010 and found.tried
