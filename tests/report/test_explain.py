"""Why a project lost, and what it needed."""

from itertools import permutations

import pytest

import weakpb
from weakpb import CostWorthy, EqualShares, ExpandingApprovals, GreedyByPoints, GreedyTruncation, Instance, NeedBased
from weakpb.generate import small_elections
from weakpb.report.changes import repriced, solve_with_ties
from weakpb.report.explain import explain

NAMES = {"1": "Skate park", "2": "Café 5", "3": "Park benches", "4": "Stadium"}
TOWN = Instance({"1": 600, "2": 600, "3": 400, "4": 5000}, 1000, ["1 > 3 > 2", "2 > 3"], [3, 2], names=NAMES)
COST = GreedyTruncation("cost")


@pytest.mark.parametrize("rule", [COST, GreedyTruncation("coverage"), NeedBased(1)], ids=str)
def test_margins_against_trying_every_set(rule):
    for election in small_elections(15):
        scores = {s: rule.score(election, s) * (-1 if rule.minimises else 1) for s in election.feasible_sets()}
        for project in election.projects:
            held, without = ([v for s, v in scores.items() if (project in s) == side] for side in (True, False))
            reason = explain(rule, election, project)
            assert reason.margin == (max(held) - max(without) if held else None)
            assert reason.wins == (project in rule.solve(election).winners)


@pytest.mark.parametrize(
    "rule", [COST, CostWorthy("cardinality", ["100%", "50%"]), NeedBased(1), GreedyByPoints()], ids=str
)
def test_the_votes_against_trying_every_number(rule):
    found = []
    for election in small_elections(20):
        for a in election.costs.keys() - rule.solve(election).selected:
            ballots = [*election.rankings, [a]]
            keener = ((n, election.replace(rankings=ballots, weights=[*election.weights, n])) for n in range(1, 60))
            found.append(explain(rule, election, a).votes)
            assert found[-1] == next((n for n, each in keener if a in rule.solve(each).selected), None)
    assert None in found and any(found)


@pytest.mark.parametrize("stated", ["greedy", "greedy-no-skip"])
def test_ties_under_points_against_trying_every_order(stated):
    rule = GreedyByPoints()
    found = set()
    for costs in permutations([1, 2, 3, 5]):
        for weights in [1, 1, 1, 1], [2, 1, 1, 1], [2, 2, 1, 1], [3, 2, 1, 1]:
            town = Instance(dict(zip("abcd", costs, strict=True)), 4, list("abcd"), weights, meta={"rule": stated})
            sets = {rule(town.replace(costs=dict(order))).selected for order in permutations(town.costs.items())}
            assert (solve_with_ties(rule, town, None).count() > 1) == (len(sets) > 1), town
            found.add(len(sets) > 1)
    assert found == {True, False}


def test_a_first_place_vote_earns_the_most_points_of_any_ballot():
    election = Instance({"a": 1, "b": 1}, 1, ["a > b"], [10], points=[{"a": 3, "b": 2}])
    assert explain(GreedyByPoints(), election, "b").votes == 4  # 20 + 4 * 3 is the first total above 30


@pytest.mark.parametrize(
    "rule, project, words",
    [
        (COST, 2, "the best set with it would drop “Skate park”. Then the average voter would see 640 spent"),
        (COST, 1, "wins: the best set without it would add “Café 5”"),
        (COST, 4, "loses: it costs more than the whole budget"),
        (GreedyTruncation("cardinality"), 2, "would get 1.4 of the projects that they approve, in place of 1.6"),
        (NeedBased(1000), 1, "it costs less than the need of 1,000"),
        (NeedBased(1000), 1, "3 voters would see 1,000 spent on projects that they chose, in place of 5"),
        (GreedyByPoints(), 2, "with 9 points it is number 3 in line. When its turn comes, 0 is left"),
        (GreedyByPoints(), 2, "A tie decides this, and was broken by the order in the file"),
        (EqualShares("none"), 2, "2 of 5 voters, start at 400, and it costs 600. They also pay for"),
        (ExpandingApprovals(), 1, "wins: the shares of its supporters, 3 of 5 voters, start at 600"),
        (lambda election: [{"2"}], 2, "wins"),
    ],
)
def test_the_reason_is_in_the_terms_of_the_rule(rule, project, words):
    assert words in explain(rule, TOWN, project).text


def test_the_file_s_own_rule_is_a_reason():
    election = Instance({"a": 3, "b": 3, "c": 1}, 4, ["a", "b", "c"], [9, 5, 2])
    low = explain(GreedyByPoints(), election.replace(meta={"min_project_score_threshold": "6"}), "c")
    assert (low.text, low.price, low.votes) == ("loses: its points, 2, are below the file's threshold of 6", None, 4)
    late = explain(GreedyByPoints(), election.replace(meta={"rule": "greedy-no-skip"}), "c")
    assert "stopped at an earlier project" in late.text and (late.price, late.votes) == (None, 4)


def test_a_price_that_only_uses_up_unspent_money_is_no_win_on_merit():
    town = Instance({"a": 7, "b": 8, "c": 2}, 10, ["a", "b", "c"], [9, 2, 1])
    assert (pushing := explain(GreedyByPoints(), town, "b")).price == 3 and "merits" not in repr(pushing)
    filling = explain(GreedyByPoints(), town.replace(weights=[9, 1, 2]), "b")
    assert filling.price == 1 and filling.only_fills and "no win on its merits" in repr(filling)


@pytest.mark.parametrize("record", [{"official": ["2"]}, {"official": ["1"], "selection": {"1": 1, "2": 2}}])
def test_a_loser_that_was_funded_is_said_to_be(record):
    reason = explain(COST, TOWN.replace(**record), 2)
    assert "It was funded in fact" in repr(reason) and "It was funded in fact" in repr(reason.table())


def test_krowodrza_has_a_higher_price_than_even_steps_find(krakow):
    election = weakpb.read(krakow["2018_Krowodrza"])
    assert explain(COST, election, 9).price == 60_560
    assert ["9" in COST(repriced(election, "9", price)).selected for price in (60_560, 60_561)] == [True, False]


def test_in_biezanow_a_lower_price_loses_again(krakow):
    reason = explain(COST, weakpb.read(krakow["2020_Biezanow-Prokocim"]), 21)
    assert (reason.price, reason.prices.loses_again) == (469_440, 452_141)
    assert "loses again at 452,141: this rule counts money spent" in repr(reason)


def test_in_nowa_huta_a_project_costs_less_than_the_need(krakow):
    reason = explain(NeedBased("10%"), weakpb.read(krakow["2024_Nowa_Huta"]), "BO.D18.40/24")
    assert (reason.price, reason.only_fills, reason.prices.dearer) == (4805, True, 300_959)
    assert "less than the need of 300,959" in reason.text
    assert f"We tried {len(reason.prices.tried)} lower prices, down to 4,805" in reason.about_price()


def test_a_project_that_loses_by_the_order_of_the_file_does_not_win():
    reason = explain(GreedyByPoints(), Instance({"a": 1, "b": 1}, 1, ["a", "b"]), "b")
    assert not reason.wins and reason.text.startswith("loses")
