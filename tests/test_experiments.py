import sys

import pytest
from hypothesis import given, settings
from support import randoms

from weakpb import GreedyTruncation, Instance, NeedBased, WeakPBError, write
from weakpb.experiments import compare, data, explain, statistics, tuning
from weakpb.generate import small_elections
from weakpb.parameters import whole_parameter

TOWN = Instance({"a": 6, "b": 5, "c": 4, "d": 99}, 10, ["a", "b > c", "c > b"], [4, 2, 1], official=["b"])


def test_measures_by_hand():
    assert compare.plain_greedy(TOWN) == {"a", "c"}
    expected = [1, 36 / 70, 1, 9 / 7, 0.5]
    assert compare.measures(TOWN, frozenset("ac")) == pytest.approx(dict(zip(compare.MEASURES, expected, strict=True)))
    assert compare.overlap(TOWN, frozenset("ac"), frozenset("bc")) == 4 / 15


def test_explanations():
    assert [explain.explain(GreedyTruncation("cost"), TOWN, a).margin for a in "abcd"] == [9, -9, 12, None]
    assert (
        explain.explain(GreedyTruncation("cost"), TOWN, "b").text == "loses: it would push out {a}, and score 9 worse"
    )


@given(randoms)
@settings(max_examples=30)
def test_the_need_path_is_exact(rng):
    (election,) = small_elections(1, rng.random())
    by_path = [s.sets for s in tuning.need_path(election) for _ in range(s.low, s.high + 1)]
    assert by_path == [set(NeedBased(need).solve(election).sets()) for need in range(1, election.budget + 1)]


def test_an_outside_rule_runs_in_another_process():
    script = "import json, sys; print(json.dumps(json.load(sys.stdin)['approvals'][0][0]))"
    rows = compare.study("town", TOWN, equal_shares=[sys.executable, "-c", script])
    assert [(row["rule"], row["equal shares"]) for row in rows[-3:]] == [
        ("plain greedy", 0.6),
        ("equal shares", 1),
        ("official", 0),
    ]
    with pytest.raises(WeakPBError, match="pabutools installed"):
        compare.outside_rule([sys.executable, "-c", "raise SystemExit(1)"], TOWN)


def test_wilson_s_interval():
    assert statistics.share(8, 10) == pytest.approx((0.8, 0.490, 0.943), abs=0.001)


def test_notebook_parameters(tmp_path):
    (folder := tmp_path / "my cities").mkdir()
    write(TOWN, folder / "a town.pb")
    assert data.elections(str(folder)) == {"a town": TOWN} and data.one_election(str(folder)) == TOWN
    assert len(data.elections("", cities="2", seed=" 3")) == 2
    with pytest.raises(WeakPBError, match="the parameter trials"):
        whole_parameter("many", "trials")
    with pytest.raises(WeakPBError, match="the parameter data"):
        data.elections(str(tmp_path))
