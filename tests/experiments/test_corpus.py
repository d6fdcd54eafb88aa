import importlib
import os
import sys

import pytest

from weakpb import AdditiveRule, GreedyTruncation, Instance, NeedBased, ScoreRule, Utility, WeakPBError, write
from weakpb.experiments import compare, corpus, data
from weakpb.generate import impartial


def town(budget):
    return Instance({"a": 6, "b": 5, "c": 4}, budget, ["a", "b > c", "c > b"], [4, 2, 1], official=["b"])


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "my towns").mkdir()
    for name, budget in ("one.pb", 9), ("three.PB", 11), ("two.json", 10):
        write(town(budget), tmp_path / "my towns" / name)
    return tmp_path / "my towns"


def study(folder, rules, **options):
    return corpus.study(folder, rules, **{"baselines": [], "flip": False, "workers": 1, "progress": False} | options)


def test_a_user_s_rules_run_in_other_processes_and_give_the_same_rows(folder):
    rules = {
        "tops": AdditiveRule(lambda ranking, election: dict.fromkeys(ranking[0], 1)),
        "many": ScoreRule(lambda election, chosen: len(chosen)),
        "mayor": lambda election: [{"a"}],
    }
    rows = study(folder, rules, workers=2, baselines=["official"], flip=True)
    assert rows == study(folder, rules, baselines=["official"], flip=True)
    assert [row["status"] for row in rows] == ["proved", "proved", "chosen", "baseline"] * 3


def test_failures_are_recorded_and_the_study_goes_on(folder):
    (folder / "broken.pb").write_text("META\n")
    (folder / "notes.txt").write_text("not an election")
    rows = study(
        folder, {"fussy": lambda election: [{"a"} if 1 / (election.budget - 10) else {}], "need": NeedBased(1)}
    )
    assert [(row["election"], row["rule"], row["status"]) for row in rows if row["note"]] == [
        ("broken", None, "failed"),
        ("two", "fussy", "failed"),
    ]
    assert "broken.pb" in rows[0]["note"] and "ZeroDivisionError" in rows[-2]["note"] and rows[-1]["status"] == "proved"
    assert len({tuple(row) for row in rows}) == 1


def test_an_unproved_optimum_is_recorded():
    (row,) = study({"hard": impartial(30, 200, length=5)}, NeedBased("25%"), time_limit=0)
    assert (row["status"], row["spent +/-"]) == ("not proved", None)


def test_a_worker_that_dies_takes_only_its_own_election(folder):
    rows = study(folder, lambda election: os._exit(1) if election.budget == 10 else [{"a"}], workers=2)
    assert [row["status"] for row in rows] == ["chosen", "chosen", "failed"]


@pytest.fixture
def solved(monkeypatch):
    """The label and budget of each row that is worked out, and not taken from a journal."""
    seen, of_rule = [], compare.Rows.of_rule

    def noting(self, label, rule):
        seen.append((label, self.election.budget))
        return of_rule(self, label, rule)

    monkeypatch.setattr(compare.Rows, "of_rule", noting)
    return seen


def test_a_study_resumes_and_does_again_only_what_has_changed(folder, tmp_path, solved):
    def worked_out(rule, **options):
        solved.clear()
        rows, budgets = study(folder, {"r": rule}, journal=journal, **options), sorted(b for _, b in solved)
        assert rows == study(folder, {"r": rule}, **options)
        return budgets

    def stopped(election):
        if len(solved) > 4:
            raise KeyboardInterrupt
        return [set()]

    journal = tmp_path / "journal.jsonl"
    with pytest.raises(KeyboardInterrupt):
        study(folder, {"r": NeedBased(1), "stopped": stopped}, journal=journal)
    journal.write_bytes(journal.read_bytes()[:-20])
    assert len(worked_out(NeedBased(1))) == 2
    assert worked_out(NeedBased(1)) == []
    write(town(12), folder / "new.pb")
    (folder / "new.pb").replace(folder / "one.pb")
    assert worked_out(NeedBased(1)) == [12]
    for options in {"flip": True}, {"baselines": ["official"]}, {"unranked": "tied"}, {"time_limit": 9}:
        assert worked_out(NeedBased(1), **options) == [10, 11, 12]
    assert worked_out(NeedBased(2)) == [10, 11, 12]


def test_every_built_in_rule_resumes_beside_a_user_s_own(tmp_path, solved):
    rules = compare.seven_rules() | compare.CITY_RULES | {"mine": lambda election: [{"a"}]}
    first = study({"town": town(9)}, rules, journal=tmp_path / "journal", baselines=["official"])
    solved.clear()
    assert study({"town": town(9)}, rules, journal=tmp_path / "journal", baselines=["official"]) == first
    assert solved == [("mine", 9)]
    other = study(
        {"town": town(9).replace(official=["a"])}, rules, journal=tmp_path / "journal", baselines=["official"]
    )
    assert other[-1]["spent"] != first[-1]["spent"]


class Council(NeedBased):
    favourite = "a"

    def solve(self, election, time_limit=None, **options):
        return NeedBased(1).solve(election.replace(rankings=[Council.favourite], weights=None))


def favourite_points(ranking, election):
    return {Council.favourite: 1}


def favourite_count(funded, election):
    return int(Council.favourite in funded)


@pytest.mark.parametrize(
    "rule",
    [
        lambda election: [{Council.favourite}],
        Council(1),
        AdditiveRule(favourite_points),
        GreedyTruncation(Utility("cost", favourite_count, additive=True)),
    ],
    ids=["function", "subclass", "points", "utility"],
)
def test_a_user_s_code_resumes_only_under_a_version(tmp_path, monkeypatch, rule):
    def spent(**options):
        return study({"town": town(6)}, {"mine": rule}, journal=tmp_path / "journal", **options)[0]["spent"]

    assert spent() == spent(version="1") == 1
    monkeypatch.setattr(Council, "favourite", "b")
    assert (spent(), spent(version="1"), spent(version="2")) == (5 / 6, 1, 5 / 6)


def test_an_edited_cost_file_is_read_again(folder, tmp_path, save):
    for cost in 3, 9:
        costs = save("costs.csv", f"id,cost\na,{cost}\nb,9\nc,9\n")
        row = study(folder / "one.pb", NeedBased(1), costs=str(costs), journal=tmp_path / "journal")[0]
        assert row["spent"] == cost / 9


def test_a_row_that_ran_out_of_time_is_not_kept(tmp_path, solved):
    for _ in range(2):
        study({"hard": impartial(30, 200, length=5)}, NeedBased("25%"), time_limit=0, journal=tmp_path / "journal")
    assert len(solved) == 2


def test_workers_see_an_edited_module(folder, tmp_path, save, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    for chosen, spent in ("{'a'}", 6 / 9), ("{'b', 'c'}", 1):
        save("my_council.py", f"def rule(election):\n    return [{chosen}]\n")
        module = importlib.reload(importlib.import_module("my_council"))
        assert study(folder, module.rule, workers=2)[0]["spent"] == spent


def test_reading_options_reach_the_files_and_progress_is_shown(folder, capsys):
    assert {row["spent"] for row in study(folder, lambda election: [{"a"}], budget=12, progress=True)} == {0.5}
    assert "3/3" in capsys.readouterr().err


def test_a_file_that_is_no_journal_is_left_alone(folder):
    before = (folder / "one.pb").read_bytes()
    with pytest.raises(WeakPBError, match="not a study's journal"):
        study(folder, None, journal=folder / "one.pb")
    assert (folder / "one.pb").read_bytes() == before


@pytest.mark.parametrize(
    ("rules", "options", "cause"),
    [
        ("greedy", {}, "must be a function"),
        ([GreedyTruncation], {}, "is a class"),
        (None, {"baselines": ["mayor"]}, "the baselines must be"),
        (None, {"workers": 0}, "workers must be at least 1"),
        (None, {"jobs": 2}, "'jobs' is no option"),
    ],
)
def test_a_slip_is_refused_before_any_work(folder, rules, options, cause):
    with pytest.raises(WeakPBError, match=cause):
        study(folder, rules, **options)


def test_a_folder_without_elections_is_refused(tmp_path):
    with pytest.raises(WeakPBError, match="needs an election or a folder"):
        study(tmp_path, None)


def test_an_election_s_city_year_and_setting():
    meta = {"unit": "Zurich", "instance": "D10", "date_begin": "01.03.2023", "experimental": "1"}
    about = data.describe("x", town(9).replace(meta=meta))
    assert (about["city"], about["year"], about["setting"]) == ("Zurich", 2023, "laboratory")
    assert data.describe("x", town(9).replace(meta=meta | {"instance": "2024"}))["year"] == 2024


def test_a_list_of_elections_needs_no_files():
    first = Instance({"a": 2, "b": 2}, 2, ["a", "b"], weights=[3, 1])
    second = first.replace(weights=[1, 1])
    options = {"baselines": [], "progress": False, "workers": 1}
    rows = corpus.study([first, second, first], {"need": NeedBased(1)}, **options)
    assert [(row["election"], row["sets"]) for row in rows] == [("election 1", 1), ("election 2", 2), ("election 3", 1)]
    titled = corpus.study((first.replace(title=title) for title in ("North", "South")), **options)
    assert {row["election"] for row in titled} == {"North", "South"} and titled[-1]["rule"] == "fractional"
    for bad in [], [first, "town.pb"]:
        with pytest.raises(WeakPBError):
            corpus.study(bad, **options)
