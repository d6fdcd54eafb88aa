"""The drawing of a move, and the table that shares its cells."""

from weakpb import GreedyTruncation, Instance, NeedBased
from weakpb.axioms import Case
from weakpb.views import ballots, tables

SUMS = "A sum has"


def test_the_note_on_sums_does_not_depend_on_the_names_of_projects():
    alone = Instance({"x}=1": 1, "b": 1}, 1, [["x}=1", "b"]])
    assert SUMS not in ballots.election(alone, NeedBased(1)).svg
    pair = alone.replace(rankings=[["x}=1", "b"], ["b", "x}=1"]])
    assert SUMS in ballots.election(pair, NeedBased(1)).svg


def test_the_drawing_and_the_table_give_the_same_scores():
    before = Instance({"a": 1, "b": 1, "c": 2}, 2, ["b > c > a"])
    case = Case(before, before.replace(budget=3))
    sets = [{"a", "b"}, {"b", "c"}]
    rule = GreedyTruncation("cost")
    assert tables.before_after(rule, case, sets).rows == [
        ["{a, b}", "1 ✓", "1", "0"],
        ["{b, c}", "over budget", "3 ✓", "–"],
    ]
    assert ballots.move(rule, case, sets).alt.endswith("{a, b}: 1, 1; {b, c}: over budget, 3.")
