"""Dummies. test_exact.py replays every recipe."""

import pytest

from weakpb import WeakPBError
from weakpb.axioms.counterexamples import with_dummies
from weakpb.notation import show_ranking


def test_dummies_take_the_empty_ranks_and_then_the_last_ones():
    election = with_dummies({"a": 1, "b": 2}, 2, [{"a": 2, "b": 4}, {"a": 3, "b": 3}, "{a, b}"], 5)
    assert list(map(show_ranking, election.rankings)) == [
        "d1 > a > d2 > b > d3",
        "d1 > d2 > {a, b} > d3",
        "{a, b} > d1 > d2 > d3",
    ]
    assert election.replace(budget=3).feasible_sets() == [{"a", "b"}, {"a"}, {"b"}, set()]


@pytest.mark.parametrize(
    ("costs", "ballot", "reason"),
    [
        ({"a": 1, "b": 1}, {"a": 1, "b": 4}, "2 ranks empty"),
        ({"a": 1, "b": 1}, {"a": 0, "b": 1}, "at least 1"),
        ({"a": 1, "d1": 1}, "a > d1", "d1"),
        (dict.fromkeys("abcd", 1), "a > b > c > d", "at least 4"),
    ],
)
def test_what_dummies_cannot_complete_is_refused(costs, ballot, reason):
    with pytest.raises(WeakPBError, match=reason):
        with_dummies(costs, 2, [ballot], 3)
