"""Papermill does not notice an exception in a callback, so the controls are moved here."""

import json
import subprocess
import sys

import pytest
from support import ROOT

from weakpb import CostWorthy, FractionalTruncation, GreedyTruncation, Instance, NeedBased
from weakpb.axioms import AXIOMS
from weakpb.paper import examples
from weakpb.rules.families import FAMILIES
from weakpb.views import explorers

WITNESS = CostWorthy("cost", [3, 3, 1]), Instance({"a": 1, "b": 2, "c": 3}, 3, ["c > b > a"])
MAKERS = {
    "need": lambda: explorers.explore_rule(NeedBased(7), examples.NEEDS),
    "worth": lambda: explorers.explore_rule(*WITNESS),
    "algorithm 1": lambda: explorers.explore_truncation(examples.TRUNCATION),
    "program": lambda: explorers.explore_program(GreedyTruncation("cardinality"), examples.NEEDS),
    "axiom": lambda: explorers.explore_axiom("candidate monotonicity", *WITNESS),
}


def after(explorer, **values):
    for name, value in values.items():
        explorer.panel.controls[name].value = value
    return explorer.panel.page.value


def test_the_outcome_follows_the_controls():
    explorer = MAKERS["need"]()
    assert "Selected {a1, a3, a4} with value 3" in after(explorer)
    assert "Selected {a1, a2, a3} with value 2" in after(explorer, need=1)
    assert "Selected {y} with value 5" in after(explorer, budget=1, costs="x=1, y=1", rankings="x > y\n3: y > x")


def test_the_fractional_rule_is_offered_and_keeps_candidate_monotonicity():
    election = Instance({"a": 2, "b": 2, "c": 1}, 3, ["a > b > c", "b > c > a"])
    assert "Selected {b, c} with value 4" in after(explorers.explore_rule(NeedBased(1), election), rule="fractional")
    assert explorers.MIME in explorers.explore_rule(FractionalTruncation(), election)._repr_mimebundle_()
    explorer = explorers.explore_axiom("candidate monotonicity", NeedBased(1), election)
    assert "break it: none" in after(explorer, rule="fractional")


@pytest.mark.parametrize("rule", FAMILIES)
@pytest.mark.parametrize("name", ["need", "axiom"])
def test_every_rule_in_the_menu_gives_a_result(name, rule):
    assert "⚠" not in MAKERS[name]().state({"rule": rule})["html"]


def test_costs_may_be_typed_one_to_a_line_and_a_refusal_says_how_to_type_them():
    explorer = explorers.explore_rule(*WITNESS)
    assert explorer.state({"costs": "a=1\r\nb = 2,\nc=3\n"})["html"] == explorer.state()["html"]
    for costs in "", " ", "a=1 b=2 c=3":
        assert "commas or new lines between, as in a=3, b=2" in explorer.state({"costs": costs})["html"]


@pytest.mark.parametrize("typed", ["", "0", "1.5", "-2"])
def test_an_amount_that_cannot_be_used_gives_no_result_for_another(typed):
    state = MAKERS["need"]().state({"need": typed})
    assert "the need must be a whole number of at least 1" in state["html"] and "Selected" not in state["html"]
    assert state["controls"][-1]["value"] == typed


def test_reset_undoes_every_edit():
    explorer = MAKERS["need"]()
    first = after(explorer)
    assert after(explorer, budget=5, rule="greedy", costs="a=") != first
    explorer.panel.reset.click()
    assert after(explorer) == first and explorer.panel.controls["budget"].value == 12


def test_stepping():
    steps = MAKERS["algorithm 1"]()
    assert "{a3, a4}" not in after(steps) and "{a3, a4}" in after(steps, step=2)
    assert "1 of 5 rows" in after(table := MAKERS["program"]()) and "selects {a1, a2, a4}" in after(table, rows=5)


def test_making_an_axiom_s_move():
    explorer = MAKERS["axiom"]()
    assert "Move 1 of 2, about a, breaks" in after(explorer) and "about b, keeps" in after(explorer, move=2)
    assert "break it: none" in after(explorer, worth_3=2)
    assert all("⚠" not in after(explorer, axiom=axiom.title) for axiom in AXIOMS)


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
def test_a_typo_shows_a_message_and_can_be_undone(make):
    explorer = make()
    page = explorer.panel.page.value
    for name, typo in [("costs", "a=x"), ("costs", ""), ("rankings", "<b>zoo"), ("rankings", ""), ("rankings", "0: a")]:
        good = explorer.panel.controls[name].value
        assert "⚠" in after(explorer, **{name: typo}) and "<b>zoo" not in explorer.panel.page.value
        assert after(explorer, **{name: good}) == page


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
def test_each_slider_runs_to_both_ends(make):
    explorer = make()
    for name, control in explorer.panel.controls.items():
        for value in (control.min, control.max, control.value) if hasattr(control, "min") else ():
            assert "<b>" in after(explorer, **{name: value}) or "<svg" in explorer.panel.page.value


def test_a_late_move_that_breaks_the_axiom_is_found_and_named():
    orders = "fbadce efdacb abcfed edcbfa bdfeac bcdfae dcfeab bdefac fbedca dacfbe".split()
    election = Instance({"a": 2, "b": 1, "c": 1, "d": 1, "e": 2, "f": 2}, 8, map(list, orders))
    explorer = explorers.explore_axiom("candidate monotonicity", GreedyTruncation("cost"), election)
    page = after(explorer, rule="need", need=1)
    assert "break it: none" in page and "utility" not in explorer.panel.controls
    page = after(explorer, need=4)
    assert "Moves that break it: 47 (b)." in page and "b wins, but not after voter 10 moves b above f" in page
    assert (explorer.panel.controls["move"].value, explorer.panel.controls["move"].max) == (47, 50)


def test_the_axiom_explorer_says_when_it_did_not_try_every_move(monkeypatch):
    assert "sample" in explorers.explore_axiom("neutrality", NeedBased(2), examples.TRUNCATION).state()["html"]
    assert "sample" not in explorers.explore_axiom("neutrality", *WITNESS).state()["html"]
    monkeypatch.setattr(explorers, "SECONDS", 0)
    assert "further moves" in MAKERS["axiom"]().state()["html"]


def test_the_controls_fit_the_election():
    steps = MAKERS["algorithm 1"]()
    assert (steps.panel.controls["voter"].max, steps.panel.controls["step"].max) == (2, 2)
    after(steps, rankings="a1\na2\na3")
    assert (steps.panel.controls["voter"].max, steps.panel.controls["step"].max) == (3, 1)
    assert MAKERS["program"]().panel.controls["rows"].max == 5
    worth = MAKERS["worth"]()
    assert "worth=[2, 2, 1]" in after(worth, worth_1=2) and "worth 2 is lowered to 2" in worth.panel.page.value


def test_a_typed_budget_is_kept_and_the_need_follows_it():
    explorer = MAKERS["need"]()
    need = explorer.panel.controls["need"]
    assert "need is lowered to 5" in after(explorer, budget=5) and (need.value, need.max) == (5, 5)
    assert "lowered" not in after(explorer, budget=500)
    assert (explorer.panel.controls["budget"].value, need.value, need.max) == (500, 7, 500)


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
def test_the_saved_recipe_gives_the_same_explorer(make):
    saved = json.loads(json.dumps(make()._repr_mimebundle_()))[explorers.MIME]
    rebuilt = explorers.rebuild(saved["recipe"])
    as_text = {control["name"]: str(control["value"]) for control in saved["state"]["controls"]}
    assert rebuilt.state() == saved["state"] and rebuilt.state(as_text)["html"] == saved["state"]["html"]
    for name in as_text:
        for odd in None, "", "-1", "9" * 5000, "1.5", "<i>", [], "٣":
            state = rebuilt.state(as_text | {name: odd})
            assert "<i>" not in state["html"] and name in [control["name"] for control in state["controls"]]
    slip = rebuilt.state(as_text | {"costs": "a="})
    assert 'role="alert"' in slip["html"]
    assert [str(control["value"]) for control in slip["controls"][1:]] == list(as_text.values())[1:]


def test_odd_ids_and_short_ballots_survive_the_controls():
    election = Instance({"3: x": 1, 'a, "b"=2': 2, "公園": 1}, 2, [["3: x"], [], ['a, "b"=2', "公園"]], [1, 1, 4])
    page = explorers.explore_rule(GreedyTruncation("cost"), election).state()["html"]
    assert "with value 8" in page and "voter 3 (×4)" in page


def test_a_plain_function_can_be_explored():
    def dearest(election):
        return [{max(election.projects, key=election.costs.get)}]

    explorer = explorers.explore_rule(dearest, WITNESS[1])
    assert "Selected {c}" in explorer.state()["html"] and explorers.MIME not in explorer._repr_mimebundle_()
    assert "breaks" in explorers.explore_axiom("discount monotonicity", dearest, WITNESS[1]).state()["html"]


def test_explorers_compute_without_the_large_packages():
    script = """
import sys
sys.modules.update(dict.fromkeys(["ipywidgets", "matplotlib", "z3", "ortools"]))
from weakpb import GreedyTruncation, NeedBased
from weakpb.paper.examples import TRUNCATION
from weakpb.views.explorers import explore_axiom, explore_rule
for rule in NeedBased(3), GreedyTruncation("cost"), GreedyTruncation("coverage"):
    for explorer in explore_rule(rule, TRUNCATION), explore_axiom("limit monotonicity", rule, TRUNCATION):
        assert "⚠" not in explorer._repr_mimebundle_()["text/html"]
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)
