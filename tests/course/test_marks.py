"""weakpb mark."""

import csv
import json
import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from weakpb.cli import main
from weakpb.course import EXERCISES, Homework
from weakpb.course.homework import read_homework
from weakpb.course.marks import Submissions

VERSION_1 = {"format": "weakpb homework", "version": 1, "name": "Student 1024", "seed": "s1024"}
VERSION_1["answers"] = {"2a": "{c, d, e}", "2c": "CABD"}


def hand_in(path, **changes):
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(VERSION_1 | changes))


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row["file"]: row for row in csv.DictReader(file)}


def marked(folder, *options):
    assert main(["mark", str(folder), "--output", str(folder / "marks.csv"), *options]) == 0
    return rows_of(folder / "marks.csv")


def test_each_file_is_marked_on_its_own_seed_whatever_it_claims(tmp_path):
    hand_in(tmp_path / "honest.json")
    hand_in(tmp_path / "inner/copied.json", seed="s2", right=2, checks={"2a": True})
    rows = marked(tmp_path)
    assert [[row[key] for key in ("right", "out of", "2a", "2c", "note")] for row in rows.values()] == [
        ["1", "2", "1", "0", ""],
        ["0", "2", "0", "0", ""],
    ]
    assert marked(tmp_path) == rows and rows["inner/copied.json"]["answer to 2a"] == "{c, d, e}"
    row = marked(tmp_path, "--exercises", "2A, 4b,2a", "--replace")["honest.json"]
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
        ("a.json", "unpack"),
        ("empty", "holds no files"),
        (". --output a.json", "ends in .csv"),
        (". --output grades.csv", "--replace"),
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


def test_what_was_saved_with_the_release_gets_the_same_marks_or_better(tmp_path):
    """Commit 3fb0479 saved and marked the files in released/."""
    shutil.copytree(Path(__file__).with_name("released"), tmp_path, dirs_exist_ok=True)
    before = rows_of(tmp_path / "marks.csv")
    after = marked(tmp_path, "--replace")
    assert [row["right"] for row in before.values()] == ["36", "36", "1", "36"]
    for file, row in before.items():
        assert [name for name in EXERCISES if row.get(name) == "1" and after[file][name] != "1"] == []
    assert [after["slips.json"][name] for name in ("2b", "3b", "6b", "4a", "6c")] == ["1", "1", "1", "0", "0"]


def test_a_table_with_the_teachers_grades_is_kept_and_refused_before_any_marking(tmp_path, monkeypatch, capsys):
    hand_in(tmp_path / "a.json")
    table = tmp_path / "marks.csv"
    marked(tmp_path)
    header, row = table.read_bytes().splitlines()
    table.write_bytes(graded := header + b",grade\r\n" + row + b",A\r\n")
    with monkeypatch.context() as patch:
        patch.delattr(Submissions, "marks")
        assert main(["mark", str(tmp_path), "--output", str(table)]) == 2
    assert "--replace" in capsys.readouterr().err and table.read_bytes() == graded
    assert "grade" not in marked(tmp_path, "--replace")["a.json"]


def test_a_mark_that_the_teacher_changed_is_kept(tmp_path):
    hand_in(tmp_path / "a.json")
    table = tmp_path / "marks.csv"
    marked(tmp_path)
    table.write_bytes(changed := table.read_bytes().replace(b"s1024,1,2", b"s1024,2,2"))
    assert main(["mark", str(tmp_path), "--output", str(table)]) == 2 and table.read_bytes() == changed


def test_a_shared_seed_is_noted_in_any_case_with_whole_names(tmp_path):
    names = [f"{'Introduction to social choice, homework 1, ' * 2}{k}.json" for k in range(6)]
    for name, seed in zip(names, ["s1024", "S1024"] * 3, strict=True):
        hand_in(tmp_path / name, seed=seed)
    rows = marked(tmp_path)
    assert rows[names[0]]["note"] == f"it has the same seed as {names[1]!r}, {names[2]!r}, {names[3]!r} and 2 more"
    assert rows[names[5]]["note"] == f"it has the same seed as {names[0]!r}, {names[1]!r}, {names[2]!r} and 2 more"


def test_a_hidden_file_is_marked_and_an_archive_is_named_as_one(tmp_path):
    hand_in(tmp_path / ".homework.json")
    hand_in(tmp_path / ".ipynb_checkpoints/homework-checkpoint.json")
    with zipfile.ZipFile(tmp_path / "class.ZIP", "w") as archive:
        archive.writestr("homework.json", json.dumps(VERSION_1) + " " * 300_000)
    hidden, archive = marked(tmp_path).values()
    assert (hidden["right"], hidden["note"]) == ("1", "") and "it is an archive; unpack it" in archive["note"]


@pytest.mark.parametrize("seed", ["", "same", "s{}"])
def test_the_work_grows_as_the_files_do(tmp_path, seed):
    """Lines of Python are counted, since a time would vary."""

    def lines_run(files):
        for k in range(files):
            hand_in(tmp_path / f"{k:04}.json", seed=seed.format(k), answers={"2c": "CADB"})
        count = 0

        def trace(*_):
            nonlocal count
            count += 1
            return trace

        tracer = sys.gettrace()
        sys.settrace(trace)
        try:
            Submissions(tmp_path, tmp_path.iterdir()).marks()
        finally:
            sys.settrace(tracer)
        return count

    assert lines_run(30) * 11 > lines_run(300)


def test_answers_that_two_notebooks_saved_are_marked_together(tmp_path):
    for name, answer in ("2c", "CADB"), ("4b", 1):
        work = Homework(7)
        work.answer(name, answer)
        work.save(tmp_path / "homework.json")
    assert marked(tmp_path)["homework.json"]["right"] == "2"
