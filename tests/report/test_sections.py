"""What a report says."""

import re

import pytest
from support import ROOT, outside

import weakpb
from weakpb import Instance, WeakPBError
from weakpb.report import sections
from weakpb.report.analysis import Analysis
from weakpb.report.page import report
from weakpb.report.source import read_election_file
from weakpb.table import Table

NAMES = {"a": "Park", "b": "Pool", "c": "Lights", "d": "Benches"}
TOWN = Instance({"a": 600, "b": 500, "c": 500, "d": 100}, 1000, ["a", "b", "c", "d"], [6, 5, 4, 1], names=NAMES)
"""The points rule funds the park and the benches. Greedy-truncation with cost funds the pool and the lights."""


def text_of(section):
    return re.sub(" +", " ", str(section))


def tables_of(section):
    return [part for part in section.parts if isinstance(part, Table)]


def analysis_of(path, **options):
    return Analysis(read_election_file(path, {}), **options)


def test_it_leads_with_what_happened_and_explains_under_the_rule_that_gives_it():
    _, happened, why, others, *_ = report(TOWN.replace(official=["a", "d"])).parts
    funded, losers = tables_of(happened)
    assert funded.rows == [["Park", "600", "6"], ["Benches", "100", "1"]]
    assert [name for name, *_ in losers.rows] == ["Pool", "Lights"]
    assert "The rule “points” gives exactly this result" in text_of(happened)
    assert why.heading == "Why “Pool” lost" and "400 is left, and it costs 500" in text_of(why)
    assert "It would add “Pool” and “Lights”, and drop “Park” and “Benches”." in text_of(others)
    assert "official result 2 70% 56%" in text_of(others)


def test_without_an_official_result_it_names_its_rule():
    text = text_of(report(TOWN))
    assert "no official result, so we use the rule “greedy, cost”" in text and "Why “Park” lost" in text


@pytest.mark.parametrize("stated, rule", [("greedy-threshold", "points"), ("equalshares/add1", "equal shares")])
def test_without_an_official_result_it_follows_the_rule_that_the_file_names(stated, rule):
    assert f"we use the rule “{rule}”" in text_of(report(TOWN.replace(meta={"rule": stated})))


def test_an_official_result_that_no_rule_gives_is_said_to_be_that():
    text = text_of(report(TOWN.replace(official=["a"], meta={"comment": "The benches were withdrawn."})))
    assert "The closest is “points”" in text and "It would add “Benches”." in text and "were withdrawn" in text


def test_a_funded_project_is_never_just_a_loser():
    town = TOWN.replace(official=["a", "d"], selection={"a": 1, "b": 2, "d": 1})
    _, happened, why, *_ = report(town, rule="greedy, cost", project="park").parts
    assert why.heading == "Why “Park” would lose under “greedy, cost”" and "It was funded in fact." in text_of(why)
    assert "for another reason than the vote: “Pool”" in text_of(happened)
    assert [name for name, *_ in tables_of(happened)[1].rows] == ["Lights"]


@pytest.mark.parametrize("suffix", ["json", "pb"])
def test_with_another_budget_the_official_result_keeps_its_own(suffix, tmp_path):
    weakpb.write(TOWN.replace(official=["a", "d"]), path := tmp_path / f"town.{suffix}")
    text = text_of(report(path, budget=500))
    assert "for 700 of a budget of 1,000" in text and "The rule “points” gives exactly this result" in text
    assert "The rest of this report uses a budget of 500" in text and "140%" not in text


def test_an_official_result_over_its_own_budget_gets_a_note():
    assert "That is more than the budget" in text_of(report(TOWN.replace(official=["a", "b"])))


def test_complete_rankings_have_no_column_of_voters_who_get_nothing():
    complete = TOWN.replace(rankings=["a > b > c > d", "b > c > a > d", "c > b > d > a", "d > c > b > a"])
    (table,) = tables_of(report(complete).parts[3])
    assert table.header == ["Rule", "Projects", "Budget spent", "Voters who get their first choice"]


def test_every_whole_percent_of_the_budget_is_tried():
    """From 1,010, b and c fit together and beat a. Below 1,000, a does not fit."""
    text = text_of(report(Instance({"a": 1000, "b": 515, "c": 515}, 1000, ["a", "b", "c"], [100, 120, 110])))
    assert "tried 10 other budgets: 1 to 5% lower or 1 to 5% higher, in steps of 1%" in text
    assert "\na 1 to 5% lower or 3 to 5% higher" in text


def test_a_small_budget_moves_by_one_unit_and_never_below_the_need():
    town = Instance({"a": 10, "b": 4}, 10, ["a", "b"])
    assert "tried 2 other budgets: 9 and 11." in text_of(report(town))
    assert "tried 1 other budget: 11." in text_of(report(town, rule="need", need=10))


def test_cents_are_shown_and_typed_as_money():
    town = TOWN.replace(decimals=2, rankings=["a > b", "b", "c", "d"])
    text = text_of(report(town, need="4", worth="6,4.00"))
    assert "6.00 at rank 1 and 4.00 at rank 2" in text and "aims at 4.00" in text and "of a budget of 10.00" in text


@pytest.mark.parametrize("rule", sorted(sections.DESCRIPTIONS.keys() - {sections.RAISED_FURTHER}))
def test_each_rule_reports_even_if_nothing_fits_or_everything_does(rule):
    assert "it costs more than the whole budget" in text_of(report(TOWN.replace(budget=10), rule=rule))
    assert "funds 4 of the 4 projects" in text_of(report(TOWN.replace(budget=10_000), rule=rule, need=1))


def test_a_tie_and_a_vacuous_rule_are_named():
    _, happened, _, others, *_ = report(Instance({"a": 2, "b": 2}, 2, ["a", "b"]), worth="1").parts
    assert "a tie was broken alphabetically, against “b”" in text_of(happened)
    assert "Every set ties under “worthy, cardinality”" in text_of(others)


@pytest.mark.parametrize("rule", ["points", "equal shares", "expanding approvals"])
def test_a_tie_that_the_file_s_order_breaks_is_named_wherever_the_rule_is(rule):
    level = Instance({"b": 2, "a": 2}, 2, ["{a, b}"])
    tie = f"“{rule}”[^.]* a tie was broken by the order in the file, against “a”"
    assert re.search(tie, text_of(report(level, rule=rule).parts[1]))
    for official in ["a"], ["b"]:
        assert re.search(tie, text_of(report(level.replace(official=official))))
    assert "tie was broken" not in text_of(report(TOWN, rule=rule).parts[1])


def test_the_other_rules_open_with_who_would_decide_the_project_otherwise():
    def takeaway(election, project):
        return report(election, rule="points", project=project).parts[3].parts[0]

    assert re.match("“Pool” would be funded under .*“greedy, cost”", takeaway(TOWN, "b"))
    assert re.match("“Park” would be dropped under .*“greedy, cost”", takeaway(TOWN, "a"))
    assert takeaway(TOWN.replace(budget=550), "a") == "“Park” would be funded under none of these rules."


@pytest.mark.parametrize("rule", sorted(sections.DESCRIPTIONS.keys() - {sections.RAISED_FURTHER}))
def test_ballots_without_ranks_get_no_talk_of_ranks(rule):
    assert not re.search(r"rank|first|\btop\b|favourite", text_of(report(TOWN, rule=rule)))


@pytest.mark.parametrize("projects, listed", [(20, 19), (21, 3)])
def test_a_small_election_lists_every_loser(projects, listed):
    town = Instance({f"p{j}": 1 for j in range(projects)}, 1, ["p0"])
    assert len(tables_of(report(town).parts[1])[1].rows) == listed


def test_a_form_s_unused_columns_do_not_read_as_lost_votes():
    text = text_of(report(ROOT / "examples/ballots.csv", costs=ROOT / "examples/costs.csv", budget=100_000))
    assert "read as a grid, 1 is best." in text and "“Fractional” also counts" in text


def test_assen_says_why_money_is_left_and_which_prices_were_tried():
    text = text_of(report(outside("elections/Netherlands_Assen_2024.pb")))
    assert re.search("“RuBox” would fit in the 23,300 left, but .* would overspend", text)
    assert "start at 29,761" in text and "The shares are then raised, but not enough" in text
    assert "It wins at 34,300, but not at 34,400. We tried 6 lower prices, down to 32,000" in text
    assert "6 extra voters choosing only this project" in text


def test_a_rule_that_is_out_of_time_gives_no_figures():
    city = weakpb.generate.neighbourhoods(20, 400, 0, length=5)
    assert re.search("The time ran out for .*“need”", text_of(report(city, rule="points", time_limit=0)))
    with pytest.raises(WeakPBError, match="allow more time"):
        report(city, rule="need", time_limit=0)


def test_in_lagiewniki_a_winner_drops_out_between_one_and_five_percent(krakow):
    analysis = analysis_of(krakow["2022_Lagiewniki-Borek_Falecki"], rule="greedy, cost")
    assert analysis.election.budget * 103 // 100 in analysis.losing_budgets["9"]


@pytest.mark.parametrize(
    "name, rule",
    [
        ("Poland_Krakow_2023_Nowa_Huta", "points"),
        ("Netherlands_Assen_2024", "equal shares"),
        ("Poland_Wieliczka_2023_Green_Budget", "equal shares, raised further"),
    ],
)
def test_a_real_election_lists_every_winner_and_finds_its_rule(name, rule):
    analysis = analysis_of(outside(f"elections/{name}.pb"))
    election = analysis.election
    assert analysis.closest == (rule, election.official)
    funded, _ = tables_of(sections.what_happened(analysis))
    assert {name for name, *_ in funded.rows} == {election.names[a].strip() for a in election.official}
