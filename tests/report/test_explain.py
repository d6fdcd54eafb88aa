"""Why a project lost, and what it needed."""

import json

import pytest

import weakpb
from weakpb import CostWorthy, EqualShares, GreedyByPoints, GreedyTruncation, Instance, NeedBased, WeakPBError
from weakpb.cli import main
from weakpb.election import names
from weakpb.generate import small_elections
from weakpb.report import changes
from weakpb.report.explain import explain

NAMES = {"1": "Skate park", "2": "Café 5", "3": "Park benches", "4": "Stadium"}
TOWN = Instance({"1": 600, "2": 600, "3": 400, "4": 5000}, 1000, ["1 > 3 > 2", "2 > 3"], [3, 2], names=NAMES)
COST = GreedyTruncation("cost")


@pytest.mark.parametrize("wanted", ["2", 2, " 2 ", "Café 5", "CAFE", "Café 5 (2)"])
def test_a_project_is_found_by_id_or_name(wanted):
    assert names.find_project(TOWN, wanted) == "2"


@pytest.mark.parametrize("wanted, cause", [("park", "fits several"), ("5", "no project"), (" ", "no project")])
def test_a_name_that_is_not_one_project_is_refused(wanted, cause):
    with pytest.raises(WeakPBError, match=f"{cause}.*1: Skate park"):
        names.find_project(TOWN, wanted)


def test_projects_with_one_name_are_told_apart():
    twins = TOWN.replace(names={"1": "Park", "2": "Park", "3": "Pool"})
    assert names.all_named(twins, "1234") == "“4”, “Park (1)”, “Park (2)” and “Pool”"


@pytest.mark.parametrize("rule", [COST, GreedyTruncation("coverage"), NeedBased(1)], ids=str)
def test_margins_against_trying_every_set(rule):
    for election in small_elections(15):
        scores = {s: rule.score(election, s) * (-1 if rule.minimises else 1) for s in election.feasible_sets()}
        for project in election.projects:
            held, without = ([v for s, v in scores.items() if (project in s) == side] for side in (True, False))
            reason = explain(rule, election, project)
            assert reason.margin == (max(held) - max(without) if held else None)
            assert reason.wins == (project in rule.solve(election).winners)


@pytest.mark.parametrize("rule", [COST, CostWorthy("cardinality", ["100%", "50%"]), NeedBased(1)], ids=str)
def test_the_price_and_the_votes_against_trying_every_one(rule):
    found = set()
    for election in small_elections(25):
        for a in set(election.costs) - rule.solve(election).selected:
            costs, budget, ballots, weights = election.costs, election.budget, election.rankings, election.weights
            cheaper = {price: Instance({**costs, a: price}, budget, ballots, weights) for price in range(1, costs[a])}
            keener = ((n, Instance(costs, budget, [*ballots, [a]], [*weights, n])) for n in range(1, 200))
            reason = explain(rule, election, a)
            assert reason.price == max((p for p in cheaper if a in rule.solve(cheaper[p]).selected), default=None)
            assert reason.votes == next((n for n, each in keener if a in rule.solve(each).selected), None)
            found |= {kind for kind in ("price", "votes") if getattr(reason, kind)}
    assert found == {"price", "votes"}


def test_a_narrow_range_of_prices_that_replaces_one_winner_is_found():
    """Beside a there is room for 1,010, and c beats b's score of 1,000 only at a price above 1,000."""
    election = Instance({"a": 98_990, "b": 1000, "c": 90_000}, 100_000, ["a", "b", "c"], [9, 1, 1])
    assert explain(COST, election, "c").price == 1010


def test_a_first_place_vote_earns_the_most_points_of_any_ballot():
    election = Instance({"a": 1, "b": 1}, 1, ["a > b"], [10], points=[{"a": 3, "b": 2}])
    assert explain(GreedyByPoints(), election, "b").votes == 4  # 20 + 4 * 3 is the first total above 30


def test_the_reasons_of_each_kind_of_rule():
    def why(rule, project):
        return explain(rule, TOWN, project).text

    assert repr(explain(COST, TOWN, 2)) == (
        "“Café 5” loses: funding it would push out “Skate park”, and worsen the rule's score. "
        "It would win with 2 more first-place votes."
    )
    assert why(COST, 1) == "wins: dropping it would bring in “Café 5”, and worsen the rule's score"
    assert why(COST, 4) == "loses: it costs more than the whole budget"
    assert why(GreedyByPoints(), 2) == (
        "loses: with 9 points it is number 3 in line, when 0 is left, and it costs 600; "
        "it is level with “Skate park”, and the file's order decides between them"
    )
    assert why(EqualShares("none"), 2) == (
        "loses: its supporters, 2 of 5 voters, start with 400 between them, "
        "and after paying towards “Park benches” had less than its cost of 600"
    )
    assert why(lambda election: [{"2"}], 2).startswith("wins")


def test_the_file_s_own_rule_is_a_reason():
    election = Instance({"a": 3, "b": 3, "c": 1}, 4, ["a", "b", "c"], [9, 5, 2])
    low = explain(GreedyByPoints(), election.replace(meta={"min_project_score_threshold": "6"}), "c")
    assert (low.text, low.price, low.votes) == ("loses: its points, 2, are below the file's threshold of 6", None, 4)
    late = explain(GreedyByPoints(), election.replace(meta={"rule": "greedy-no-skip"}), "c")
    assert "stopped at an earlier project" in late.text and (late.price, late.votes) == (None, 4)


def test_a_resample_keeps_the_points_of_the_file():
    election = Instance({"a": 1, "b": 1}, 1, ["a > b", "b"], [500, 500], points=[{"a": 100, "b": 1}, {"b": 1}])
    assert changes.times_funded(GreedyByPoints(), election, 5, seed=0) == {"a": 5}


def test_the_command(tmp_path, capsys):
    weakpb.write(TOWN, tmp_path / "town.json")
    command = ["explain", str(tmp_path / "town.json"), "--rule", "greedy", "--utility", "cost", "--project"]
    assert main([*command, "cafe"]) == 0
    assert "Project: Café 5 (2)" in (out := capsys.readouterr().out) and "Approved by: 2 of them" in out
    assert "Would win with: 2 more first-place votes" in out
    assert main([*command, "2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out).items() >= {"margin": -600, "price": None, "votes": 2}.items()
    assert main([*command, "zoo"]) == 2 and "no project has" in capsys.readouterr().err
