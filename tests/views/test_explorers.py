"""Papermill does not notice an exception in a callback, so the controls are moved here."""

import pytest

from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased
from weakpb.axioms import AXIOMS
from weakpb.paper import examples
from weakpb.views import ballots, explorers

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
        explorer.controls[name].value = value
    return explorer.page.value


def test_the_outcome_follows_the_controls():
    explorer = MAKERS["need"]()
    assert "Selected {a1, a3, a4} with value 3" in after(explorer)
    assert "Selected {a1, a2, a3} with value 2" in after(explorer, need=1)
    assert "Selected {y} with value 5" in after(explorer, budget=1, costs="x=1, y=1", rankings="x > y\n3: y > x")


def test_stepping():
    steps = MAKERS["algorithm 1"]()
    assert "{a3, a4}" not in after(steps) and "{a3, a4}" in after(steps, step=2)
    assert "1 of 5 rows" in after(table := MAKERS["program"]()) and "selects {a1, a2, a4}" in after(table, rows=5)


def test_making_an_axiom_s_move():
    explorer = MAKERS["axiom"]()
    assert "Move 1 of 2 breaks" in after(explorer) and "Move 2 of 2 keeps" in after(explorer, move=2)
    assert "break it: none" in after(explorer, worth_3=2)
    assert all("⚠" not in after(explorer, axiom=axiom.title) for axiom in AXIOMS)


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
def test_a_typo_shows_a_message_and_can_be_undone(make):
    explorer = make()
    page = explorer.page.value
    for name, typo in [("costs", "a=x"), ("costs", ""), ("rankings", "<b>zoo"), ("rankings", ""), ("rankings", "0: a")]:
        good = explorer.controls[name].value
        assert "⚠" in after(explorer, **{name: typo}) and "<b>zoo" not in explorer.page.value
        assert after(explorer, **{name: good}) == page


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
def test_each_slider_runs_to_both_ends(make):
    explorer = make()
    for name, control in explorer.controls.items():
        for value in (control.min, control.max, control.value) if hasattr(control, "min") else ():
            assert "<b>" in after(explorer, **{name: value}) or "<svg" in explorer.page.value


def test_a_name_in_a_figure_stays_text():
    name = r"$\oops$ <script>"
    picture = ballots.truncation(Instance({name: 1}, 1, [[name]]))
    assert "<script>" not in picture.svg and "oops" in picture.alt
