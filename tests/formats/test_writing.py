"""Written files read back whole, and no file is replaced unasked."""

import csv
import os
from fractions import Fraction
from pathlib import Path

import pytest
from formats.samples import (
    ELECTION,
    FIRST_FORMAT,
    PB,
)
from hypothesis import given
from support import random_election, randoms

from weakpb import GreedyByPoints, GreedyTruncation, Instance, WeakPBError, read, write
from weakpb.formats.writing import check_free, check_free_for_outcome


@pytest.mark.parametrize("suffix", ["json", "pb"])
@given(rng=randoms)
def test_round_trip(tmp_path, suffix, rng):
    shown = {
        "names": {"a0": 'A "big"; żółw\npark'},
        "official": ["a0"],
        "title": "Vote; 1",
        "decimals": rng.choice([0, 2, 3]),
    }
    election = random_election(rng).replace(**shown)
    write(election, tmp_path / f"x.{suffix}", replace=True)
    again = read(tmp_path / f"x.{suffix}")
    assert again == election and all(getattr(again, key) == getattr(election, key) for key in shown)


def test_a_formula_stays_text(tmp_path):
    election = Instance({"=1+1": 1, "b": 5}, 1, [["=1+1"]], names={"b": "@SUM(A1)"})
    write(GreedyTruncation("cost")(election), tmp_path / "out.csv")
    rows = list(csv.reader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert [row[:4] for row in rows[1:]] == [["'=1+1", "", "1", "1"], ["b", "'@SUM(A1)", "5", "0"]]


def test_a_failed_write_leaves_the_old_file(save, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    path = save("x.json", "old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(WeakPBError, match="No space left"):
        write(ELECTION, path, replace=True)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("election", [Instance({"a,b": 1}, 1, [[]]), ELECTION.replace(weights=[10**9, 1])])
def test_what_pb_cannot_hold_is_refused(tmp_path, election):
    with pytest.raises(WeakPBError, match="write .json"):
        write(election, tmp_path / "x.pb")


@pytest.mark.parametrize("suffix", ["json", "pb"])
def test_points_meta_and_selection_survive(tmp_path, suffix):
    election = ELECTION.replace(
        points=[{"a": Fraction(5, 2), "b": 1}, {"a": 2, "b": 2}],
        meta={"unit": "Town", "vote_type": "cumulative", "rule": "greedy"},
        selection={"a": 1, "b": 3},
    )
    write(election, tmp_path / f"x.{suffix}")
    again = read(tmp_path / f"x.{suffix}")
    assert (again, again.points, again.selection) == (election, election.points, election.selection)
    assert again.meta.items() >= election.meta.items()


def test_a_pb_file_has_no_empty_vote_and_no_made_up_key(tmp_path):
    write(ELECTION.replace(rankings=["b > a", ""]), tmp_path / "x.pb")
    meta, votes = (
        (tmp_path / "x.pb").read_text().split("PROJECTS")[0],
        (tmp_path / "x.pb").read_text().split("VOTES")[1],
    )
    assert [line.split(";")[0] for line in meta.split()[2:]] == "num_projects num_votes budget vote_type rule".split()
    assert votes.split()[1:] == ["weighted-ballot-1.1;b,a;2,1", "weighted-ballot-1.2;b,a;2,1", "2;a;0"]


@pytest.mark.parametrize("kind", ["ordinal", "approval", "choose-1", "cumulative"])
def test_a_vote_type_that_no_longer_fits_gives_way(tmp_path, kind):
    write(ELECTION.replace(meta={"vote_type": kind, "max_length": "1", "unit": "Town"}), tmp_path / "x.pb")
    again = read(tmp_path / "x.pb")
    assert (
        again == ELECTION
        and again.meta["vote_type"] == "scoring"
        and again.meta.keys() & {"unit", "max_length"} == {"unit"}
    )


@given(rng=randoms)
def test_toi_round_trip(tmp_path, rng):
    election = random_election(rng).replace(names={"a0": '=A "big"; żółw'}, decimals=rng.choice([0, 2, 3]))
    write(election, tmp_path / "x.toi", replace=True)
    again = read(tmp_path / "x.toi", tmp_path / "x-costs.csv")
    facts = "costs", "budget", "profile", "unranked", "names", "decimals"
    assert [getattr(again, key) for key in facts] == [getattr(election, key) for key in facts]


def test_a_toi_file_is_written_with_its_costs_or_not_at_all(tmp_path):
    write(ELECTION.replace(rankings=["a > b", "{a, b}", "a > b"], weights=[1, 1, 2]), tmp_path / "x.toi")
    assert (tmp_path / "x.toi").read_text().endswith("# ALTERNATIVE NAME 2: b\n3: 1,2\n1: {1,2}\n")
    (tmp_path / "y.toi").mkdir()
    with pytest.raises(WeakPBError, match="y.toi: cannot be written"):
        write(ELECTION, tmp_path / "y.toi")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["x-costs.csv", "x.toi", "y.toi"]


@pytest.mark.parametrize("suffix", ["json", "pb", "toi"])
@given(rng=randoms)
def test_a_copy_has_the_same_points(tmp_path, suffix, rng):
    tied = read(Path(__file__).parent / "cases/writing/tied-points.json")
    drawn = random_election(rng)
    for election in tied, drawn.replace(costs=dict(reversed(drawn.costs.items()))):
        write(election, tmp_path / f"x.{suffix}", replace=True)
        copy = read(tmp_path / f"x.{suffix}", tmp_path / "x-costs.csv" if suffix == "toi" else None)
        assert list(copy.costs) == list(election.costs)
        assert GreedyByPoints().totals(copy) == GreedyByPoints().totals(election)


@pytest.mark.parametrize("suffix", ["json", "pb", "toi"])
@pytest.mark.parametrize("text", ["'=1", "''+x", "-", "a;", ';"a"', "ń", "Total", "1.0", "#", "0", "id"])
def test_text_survives(tmp_path, suffix, text):
    election = Instance({text: 2, "b": 1}, 2, [[text, "b"]], names={"b": text + "!", text: "7"}, title=text)
    write(election, tmp_path / f"x.{suffix}")
    copy = read(tmp_path / f"x.{suffix}", tmp_path / "x-costs.csv" if suffix == "toi" else None)
    assert (copy, copy.names, copy.title) == (election, election.names, text)


@pytest.mark.parametrize(("ranking", "kind"), [("a > b", "soc"), ("a", "soi"), ("{a, b}", "toc"), ("{a, b}", "toi")])
def test_preflib_output_has_the_narrowest_type(tmp_path, ranking, kind):
    election = Instance({"a": 1, "b": 1}, 1, [ranking] + ["a"] * (kind == "toi"))
    for suffix in "toi", kind:
        write(election, path := tmp_path / f"{suffix}.{suffix}")
        assert f"# DATA TYPE: {kind}\n" in path.read_text()
    if kind != "soc":
        with pytest.raises(WeakPBError, match=f"write .{kind}"):
            write(election, tmp_path / "y.soc")


@pytest.mark.parametrize(
    ("target", "old", "text"),
    [
        ("town.toi", "town-costs.csv", "id,cost\npark,60\n"),
        ("u.pb", "u.pb", PB.replace("voter_id;vote", "voter_id;vote;age") + "1;a;40\n"),
        ("x.json", "x.json", FIRST_FORMAT.replace("{", '{"note": "mine",', 1)),
        ("ballots.csv", "ballots.csv", "Ranking\na > b\n"),
        ("out.csv", "out.csv", "project,name,cost,selected,rule,optimal,unranked\na,,3,1,x,1,ignored,my note\n"),
    ],
)
def test_a_file_that_exists_is_replaced_only_on_request(save, tmp_path, target, old, text):
    path, what = save(old, text), GreedyTruncation("cost")(ELECTION) if target.endswith("csv") else ELECTION
    with pytest.raises(WeakPBError, match=f"{old}: the file exists.*replace=True"):
        write(what, tmp_path / target)
    assert path.read_text() == text and list(tmp_path.iterdir()) == [path]
    write(what, tmp_path / target, replace=True)
    assert path.read_text("utf-8") != text


def test_a_cost_that_was_changed_by_hand_is_not_written_over(tmp_path):
    election, costs = Instance({"a": 3, "b": 2}, 4, ["a > b"]), tmp_path / "town-costs.csv"
    write(election, tmp_path / "town.toi")
    costs.write_bytes(costs.read_bytes().replace(b"a,3", b"a,4"))
    with pytest.raises(WeakPBError, match="town-costs.csv: the file exists"):
        write(election, tmp_path / "town.toi")
    assert read(tmp_path / "town.toi", costs).costs["a"] == 4


@pytest.mark.parametrize("suffix", ["json", "pb", "toi"])
def test_our_own_file_is_kept_unless_it_would_not_change(tmp_path, suffix):
    path = tmp_path / f"x.{suffix}"
    write(ELECTION, path)
    first = path.read_bytes(), path.stat().st_ino
    write(ELECTION, path)
    with pytest.raises(WeakPBError, match="the file exists.*replace=True"):
        write(ELECTION.replace(budget=4), path)
    assert (path.read_bytes(), path.stat().st_ino) == first


@pytest.mark.parametrize("replace", [False, True])
def test_a_read_only_file_is_never_replaced(save, replace):
    path = save("x.json", "mine")
    path.chmod(0o444)
    with pytest.raises(WeakPBError, match="read-only"):
        write(ELECTION, path, replace=replace)
    assert path.read_text() == "mine"


def test_a_refusal_can_come_before_the_work(save, tmp_path):
    path = save("x.html", "<p>old")
    check_free(path, "<p>", replace=False)
    check_free(path, "<h1>", replace=True)
    with pytest.raises(WeakPBError, match="the file exists"):
        check_free(path, "<h1>", replace=False)
    with pytest.raises(WeakPBError, match="there is no folder"):
        check_free(tmp_path / "none/x.html", "", replace=True)


def test_an_outcome_that_is_sure_to_change_is_refused_before_the_solve(tmp_path):
    path, outcome = tmp_path / "out.csv", GreedyTruncation("cost")(ELECTION)
    check_free_for_outcome(path, ELECTION, outcome.rule_name, replace=False)
    write(outcome, path)
    check_free_for_outcome(path, ELECTION, outcome.rule_name, replace=False)
    for election, rule_name in (ELECTION, "another"), (ELECTION.replace(costs={"a": 3, "b": 4}), outcome.rule_name):
        with pytest.raises(WeakPBError, match="the file exists"):
            check_free_for_outcome(path, election, rule_name, replace=False)
        check_free_for_outcome(path, election, rule_name, replace=True)
