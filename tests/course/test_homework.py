"""Saving homework from a notebook."""

import json

import pytest

from weakpb import WeakPBError
from weakpb.course import Homework, exercise
from weakpb.course.homework import read_homework


def test_answers_from_two_notebooks_end_in_one_file(tmp_path):
    path = tmp_path / "homework.json"
    first = Homework(7, "Seven")
    assert first.answer("2a", exercise("2a", 7).answer) and not first.answer("2c", "ABCD")
    first.save(path)
    second = Homework("7")
    assert not second.answer("2a", "") and second.answer("2c", list("CADB")) and not second.answer("9a", print)
    second.save(path)
    saved = read_homework(path)
    assert (saved.name, saved.answers) == ("Seven", first.answers | second.answers)


@pytest.mark.parametrize(
    ("first", "second", "is_same_student"),
    [
        (("s1", "Ann Lee"), ("s1", "ann  lee"), True),
        (("s1", ""), ("s1", "Ann"), True),
        (("", "Ann"), ("", "Ann"), True),
        (("", "Ann"), ("", "Bob"), False),
        (("", ""), ("", "Bob"), False),
        (("s1", "Ann"), ("s1", "Bob"), False),
        (("s1", "Ann"), ("s2", "Ann"), False),
        (("s1", "Ann"), ("", "Ann"), False),
        (("", "Ann"), ("s1", "Ann"), False),
    ],
)
def test_students_are_never_mixed(save, first, second, is_same_student):
    seed, name = first
    text = json.dumps({"format": "weakpb homework", "version": 1, "seed": seed, "name": name, "answers": {"1a": "2"}})
    path = save("homework.json", text)
    work = Homework(*second, answers={"4b": "3"})
    if is_same_student:
        work.save(path)
        assert read_homework(path).answers == {"1a": "2", "4b": "3"}
    else:
        with pytest.raises(WeakPBError, match=f"for the seed '{seed}' and the name '{name}'.*another file"):
            work.save(path)
        assert path.read_text() == text


def test_work_with_no_name_and_no_seed_gets_a_question_whose_advice_works(tmp_path):
    path = tmp_path / "homework.json"
    work = Homework(answers={"1a": "2"})
    with pytest.raises(WeakPBError, match="whose work is this.*work.name"):
        work.save(path)
    assert not path.exists()
    work.name = "Ann"
    work.save(path)
    assert read_homework(path).answers == {"1a": "2"}


def test_saving_leaves_a_file_of_another_kind_alone(save):
    path = save("town.json", "{}")
    with pytest.raises(WeakPBError, match="not a homework file"):
        Homework("mine").save(path)
    assert path.read_text() == "{}"
