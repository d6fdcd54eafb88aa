"""The picture of a complaint, and the explorer of expanding approvals."""

import re
from xml.etree import ElementTree

import pytest
from support import ROOT

from weakpb import Instance
from weakpb.axioms import complaint
from weakpb.paper.verdicts import lean
from weakpb.views import explorers, groups

PARTS = "19_proportionality", "20_eight_of_ten"


def words(picture):
    return [text for text in ElementTree.fromstring(picture.svg).itertext() if text.strip()]


def test_ballots_that_begin_alike_share_a_row_and_ids_stay_text():
    rankings = [["<x>", "b", "c"], ["<x>", "c", "b"], ["b"]]
    shown = words(groups.group(complaint(Instance({"<x>": 5, "b": 4, "c": 5}, 9, rankings, [2, 4, 3]), {"b", "c"})))
    assert "6 voters" in shown and "<x>" in shown and "c" not in shown


def test_a_large_group_is_cut_short():
    others = [f"p{i}" for i in range(20)]
    election = Instance(dict.fromkeys(others, 21) | {"x": 20}, 20, [[["x", a]] for a in others])
    assert "… and 8 more beginnings" in words(groups.group(complaint(election, [])))


def test_the_explorer_shows_who_pays_what_and_then_the_completion():
    election = Instance({"a": 1, "b": 4, "c": 3}, 7, ["a > b", "b > c", ""])
    explorer = explorers.rebuild(groups.explore_expanding(election).recipe)
    pages = [re.sub(r"(<[^>]*>|\s)+", " ", explorer.state({"step": step})["html"]) for step in (0, 1)]
    assert "a &gt; b 7/3 " in pages[0] and "Funded so far: {}" in pages[0] and "completion" not in pages[0]
    assert "a &gt; b 1 4/3 " in pages[1] and "The completion adds {b}" in pages[1]
    assert "⚠" in explorer.state({"rankings": "a > z"})["html"]


def test_the_explorer_of_expanding_approvals_shows_a_complaint_until_none_is_left():
    explorer = groups.explore_expanding(Instance({"a": 1, "b": 1}, 2, ["a > b", "b > a"]))
    assert "would buy b for 1" in explorer.state({"step": 1})["html"]
    assert "No group has a complaint against {a, b}" in explorer.state({"step": 2})["html"]


@pytest.mark.parametrize(
    ("edits", "shown"),
    [
        ({}, "4 of 10 voters rank {bikes, park}"),
        ({"costs": "pool=48, hall=30, park=15, bikes=26"}, "No group has a complaint"),
        ({"funded": "hall, park, bikes"}, "6 of 10 voters rank {pool}"),
        ({"funded": " "}, "A group has a complaint against {}"),
        ({"funded": "pool, hall, park, bikes"}, "costs 118, which is over the budget"),
        ({"funded": "pool, zoo"}, "unknown project"),
        ({"funded": "pool} > {hall"}, "with commas between them"),
        ({"funded": "pool,, hall"}, "with commas between them"),
    ],
)
def test_the_explorer_of_complaints_follows_the_election_and_the_funded_set(edits, shown):
    costs = {"pool": 48, "hall": 30, "park": 15, "bikes": 25}
    rankings = ["pool > hall > {park, bikes}", "park > bikes > hall > pool", "bikes > park > pool > hall"]
    explorer = groups.explore_complaints(Instance(costs, 100, rankings, [6, 2, 2]), {"pool", "hall", "park"})
    assert shown in explorers.rebuild(explorer.recipe).state(edits)["html"]


@pytest.mark.parametrize("page", ["docs/proportionality.md", *(f"notebooks/{name}.ipynb" for name in PARTS)])
def test_each_theorem_that_is_cited_is_in_the_file_that_its_link_names(page):
    cited = re.findall(r"\[`(\w+)`\]\(\.\./(proofs/\S+?)\)", (ROOT / page).read_text("utf-8"))
    assert cited and [lean.theorem(f"proportionality.{name}").file for name, _ in cited] == [file for _, file in cited]
