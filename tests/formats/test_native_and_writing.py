import csv
import os

import pytest
from hypothesis import given
from support import random_election, randoms

from weakpb import GreedyTruncation, Instance, WeakPBError, WeakPBWarning, read, write
from weakpb.formats import source

FIRST_FORMAT = """{
 "budget": 5,
 "costs": {"a": 3,
  "b": 2},
 "rankings": [[["a"], ["b"]],
  [["a", "b"]]],
 "weights": [2, 1]
}"""
ELECTION = Instance({"a": 3, "b": 2}, 5, ["a > b", "{a, b}"], [2, 1])


def test_a_missing_version_means_1(save):
    assert read(save("x.json", FIRST_FORMAT)) == ELECTION
    assert read(save("x.json", FIRST_FORMAT.replace("{", '{"version": 1,', 1))) == ELECTION


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"b": 2', '"b": 2.5', "line 4: the cost of 'b'"),
        ('"b": 2', '"a": 2', "the key 'a' is given twice"),
        ('["a", "b"]', '["a", "z"]', "line 6: ranking 2: unknown project 'z'"),
        ("[2, 1]", "[2]", "line 7: there are 2 rankings"),
        ("5,", "0,", "line 2: the budget"),
        ("5,", "5", "line 3: not valid JSON"),
        ("5,", '5, "version": 2,', "line 2: format version 2"),
        ("5,", "[" * 100_000, "20 levels of nesting"),
        ("5,", "9" * 5000 + ",", "too many digits"),
        ('"costs"', '"cost"', "'costs' is missing"),
    ],
    ids=lambda text: text[:20],
)
def test_errors_name_the_line(save, old, new, cause):
    with pytest.raises(WeakPBError, match=f"x.json.*{cause}"):
        read(save("x.json", FIRST_FORMAT.replace(old, new)))


def test_a_misspelt_key_is_reported(save):
    with pytest.warns(WeakPBWarning, match="line 7: ignored the unknown key 'weight'"):
        read(save("x.json", FIRST_FORMAT.replace("weights", "weight")))


def test_a_missing_or_oversized_file(save, tmp_path, monkeypatch):
    for path in tmp_path / "none.json", tmp_path / "none.csv", tmp_path:
        with pytest.raises(WeakPBError, match="cannot be read"):
            read(path)
    monkeypatch.setattr(source, "MAX_BYTES", 10)
    with pytest.raises(WeakPBError, match="more than 10 bytes"):
        read(save("x.json", FIRST_FORMAT))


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
    write(election, tmp_path / f"x.{suffix}")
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
        write(ELECTION, path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("election", [Instance({"a,b": 1}, 1, [[]]), ELECTION.replace(weights=[10**9, 1])])
def test_what_pb_cannot_hold_is_refused(tmp_path, election):
    with pytest.raises(WeakPBError, match="write .json"):
        write(election, tmp_path / "x.pb")
