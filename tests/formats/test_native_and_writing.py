import csv
import json
import os
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from support import random_election, randoms

from weakpb import GreedyByPoints, GreedyTruncation, Instance, WeakPBError, WeakPBWarning, read, write
from weakpb.formats import native, pabulib, preflib, source
from weakpb.formats.draft import ParsedElection
from weakpb.formats.forms import reader as forms
from weakpb.formats.writing import check_free, check_free_for_outcome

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
    save("town.csv", "x")
    for name, cause in (
        ("none.json", "no such file$"),
        ("twon.csv", "no such file; did you mean 'town.csv'"),
        ("", "cannot be read"),
    ):
        with pytest.raises(WeakPBError, match=cause):
            read(tmp_path / name)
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


@pytest.mark.parametrize("name", ["0.1.0.json", "0.1.0.pb"])
def test_files_from_earlier_versions_read_whole(name):
    found = read(Path(__file__).parent / "released" / name)
    assert found == Instance({"a": 350, "b": 200, "c": 200}, 499, ["a > {b, c}", "", "c", "c"], [2, 1, 3, 1], "tied")
    assert (found.names, found.official, found.title, found.decimals) == ({"a": 'A "big"; żółw'}, {"a"}, "Vote; 1", 2)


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


PB = "META\nkey;value\nbudget;5\nvote_type;ordinal\nPROJECTS\nproject_id;cost\na;3\nVOTES\nvoter_id;vote\n"
MANY = {
    "x.json": lambda n: json.dumps(
        {"budget": 5, "costs": {"a": 3}, "rankings": [[["a"]], "a"] * (n // 2) + [[]] * (n % 2)}
    ),
    "x.pb": lambda n: PB + ";a\n\n" * n,
    "x.soi": lambda n: "# ALTERNATIVE NAME 1: a\n" + "1: 1\n" * n,
    "x.csv": lambda n: "Title\nNote,Ranking\n" + '"1\n",a\n' * n,
}


@pytest.mark.parametrize("name", MANY)
def test_too_many_ballots_are_refused_before_any_is_built(save, monkeypatch, name):
    for module in native, preflib, pabulib.reader, forms:
        monkeypatch.setattr(module, "MAX_BALLOTS", 6)
    assert read(save(name, MANY[name](6)), {"a": 3}, 5).voters == 6
    monkeypatch.delattr(json, "loads")
    monkeypatch.delattr(ParsedElection, "ranking")
    with pytest.raises(WeakPBError, match="more than 6 ballots"):
        read(save(name, MANY[name](7)), {"a": 3}, 5)


RELEASED = Path(__file__).parent / "released"


@pytest.mark.parametrize("suffix", ["json", "pb", "toi"])
def test_files_from_version_0_2_read_whole(suffix):
    def opened(stem):
        return read(RELEASED / f"{stem}.{suffix}", RELEASED / f"{stem}-costs.csv" if suffix == "toi" else None)

    found, scored = opened("6978401"), opened("6978401-points")
    costs = {"b": 200, "a": 350, "Total": 550, "=c": 200}
    saved = Instance(costs, 499, [["a", ["b", "=c"]], "", "b"], [2, 1, 4], "tied")
    assert (found.costs, found.budget, found.profile, found.unranked) == (costs, 499, saved.profile, "tied")
    assert (found.names, found.title, found.decimals) == ({"a": 'A "big"; żółw', "b": "-5"}, "Vote; 1", 2)
    assert scored == ELECTION.replace(budget=1)
    if suffix != "toi":
        assert (found.official, scored.selection, scored.meta["unit"]) == ({"a"}, {"a": 1, "b": 3}, "Town")
        assert scored.points == ({"a": Fraction(5, 2), "b": 1}, {"a": 2, "b": 2})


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
