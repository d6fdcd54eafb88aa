"""Homework files, and weakpb mark."""

import csv
import json

import pytest

from weakpb import WeakPBError
from weakpb.cli import main
from weakpb.course import Homework, exercise
from weakpb.course.homework import read_homework

VERSION_1 = {"format": "weakpb homework", "version": 1, "name": "Student 1024", "seed": "s1024"}
VERSION_1["answers"] = {"2a": "{c, d, e}", "2c": "CABD"}


def hand_in(path, **changes):
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(VERSION_1 | changes))


def marked(folder, *options):
    assert main(["mark", str(folder), "--output", str(folder / "marks.csv"), *options]) == 0
    with (folder / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["file"]: row for row in csv.DictReader(file)}


def test_answers_from_two_notebooks_end_in_one_file(tmp_path):
    first, second, path = Homework(7, "Seven"), Homework("7"), tmp_path / "homework.json"
    assert first.answer("2a", exercise("2a", 7).answer) and not first.answer("2c", "ABCD")
    first.save(path)
    assert not second.answer("2a", "") and second.answer("2c", list("CADB")) and not second.answer("9a", print)
    second.save(path)
    saved = read_homework(path)
    assert (saved.name, list(saved.answers)) == ("Seven", ["2a", "2c"]) and marked(tmp_path)[path.name]["right"] == "2"


def test_saving_replaces_neither_another_seeds_work_nor_another_file(tmp_path):
    hand_in(tmp_path / "theirs.json")
    (tmp_path / "town.json").write_text("{}")
    for name, cause in ("theirs.json", "for the seed 's1024'"), ("town.json", "not a homework file"):
        before = (tmp_path / name).read_bytes()
        with pytest.raises(WeakPBError, match=cause):
            Homework("mine").save(tmp_path / name)
        assert (tmp_path / name).read_bytes() == before


def test_each_file_is_marked_on_its_own_seed_whatever_it_claims(tmp_path):
    hand_in(tmp_path / "honest.json")
    hand_in(tmp_path / "inner/copied.json", seed="s2", right=2, checks={"2a": True})
    rows = marked(tmp_path)
    assert [[row[key] for key in ("right", "out of", "2a", "2c", "note")] for row in rows.values()] == [
        ["1", "2", "1", "0", ""],
        ["0", "2", "0", "0", ""],
    ]
    assert marked(tmp_path) == rows and rows["inner/copied.json"]["answer to 2a"] == "{c, d, e}"
    row = marked(tmp_path, "--exercises", "2A, 4b,2a")["honest.json"]
    assert (row["right"], row["out of"], row["4b"]) == ("1", "2", "") and "2c" not in row


def test_the_teacher_is_told_of_a_shared_or_missing_seed(tmp_path):
    hand_in(tmp_path / "a.json")
    hand_in(tmp_path / "b.json", seed=" s1024 ")
    hand_in(tmp_path / "c.json", seed="", answers={"99z": "1", "9a": "lambda election: []"})
    a, b, c = (row["note"] for row in marked(tmp_path).values())
    assert "same seed as 'b.json'" in a and "same seed as 'a.json'" in b and "no seed" in c and "'99z'" in c


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (json.dumps(VERSION_1).encode()[:-9], "damaged"),
        (b"", "damaged"),
        (b"PK\x03\x04\xff\xfe", "not JSON"),
        (b"[" * 100_000, "not JSON"),
        (b" " * 300_000, "over 200,000 bytes"),
        (b'{"cells": []}', "not a homework file"),
        (json.dumps(VERSION_1 | {"version": 2}).encode(), "has version 2"),
        (json.dumps(VERSION_1 | {"seed": None}).encode(), "missing or damaged"),
        (json.dumps(VERSION_1 | {"answers": {"2a": ["a"]}}).encode(), "'2a' is not text"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_file_gets_a_row_that_says_why(tmp_path, content, cause):
    hand_in(tmp_path / "good.json")
    (tmp_path / "bad.json").write_bytes(content)
    (tmp_path / ".DS_Store").write_bytes(content)
    bad, good = marked(tmp_path).values()
    assert cause in bad["note"] and bad["right"] == "" and good["right"] == "1"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_saved_again_is_the_same(tmp_path, encoding):
    text = json.dumps(VERSION_1 | {"name": "Zoë"}, ensure_ascii=False, indent=1)
    (tmp_path / "a.json").write_text(text, encoding=encoding, newline="\r\n")
    row = marked(tmp_path)["a.json"]
    assert (row["name"], row["right"]) == ("Zoë", "1")


def test_a_students_text_stays_text(tmp_path, capsys):
    hand_in(tmp_path / "=1+1.json", name='=HYPERLINK("x")\x1b[2J\ud800', seed="@1\ud800", answers={"2a": "\t+1\n-2"})
    (row,) = marked(tmp_path).values()
    assert all(row[key].startswith("'") for key in ("file", "name", "seed", "answer to 2a"))
    assert "\x1b" not in capsys.readouterr().out + row["name"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("absent", "not a folder"),
        ("empty", "holds no files"),
        (". --output a.json", "ends in .csv"),
        (". --output grades.csv", "not a table of marks"),
        (". --exercises 2z", "no exercise '2z'"),
        (". --exercises 9a", "cannot be handed in"),
    ],
)
def test_a_slip_gets_one_sentence_and_costs_no_file(tmp_path, monkeypatch, capsys, arguments, cause):
    monkeypatch.chdir(tmp_path)
    hand_in(tmp_path / "a.json")
    (tmp_path / "empty").mkdir()
    (tmp_path / "grades.csv").write_text("mine")
    assert main(["mark", *arguments.split()]) == 2 and cause in capsys.readouterr().err
    assert (tmp_path / "grades.csv").read_text() == "mine" and read_homework(tmp_path / "a.json").seed == "s1024"
