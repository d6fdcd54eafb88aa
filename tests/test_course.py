import re

import pytest
from support import ROOT

from weakpb import Instance
from weakpb.course import EXERCISES, exercise

DULL = Instance({"a": 4}, 4, ["a"])
WRONG = {name: DULL for name, each in EXERCISES.items() if each.form[1] is Instance} | {
    **{"1a": 5, "2a": {"a", "b"}, "3a": {"a", "d"}, "3b": [100], "4a": 5, "4b": 7, "5a": 13, "5b": [5, 5, 5, 5]},
    **{
        "6a": {"a1", "a2", "a3"},
        "6b": [(1, 2), (2, 3)],
        "7a": 5,
        "7b": ["abc"],
        "8a": 11,
        "9a": Instance.feasible_sets,
    },
    **{"11a": "b", "12a": "b", "13a": [1, 1, 0]},
}


@pytest.mark.parametrize("name", EXERCISES)
def test_a_wrong_answer_gets_the_hint(name):
    feedback = exercise(name).check(WRONG[name])
    assert not feedback and exercise(name).hint in feedback.message


@pytest.mark.parametrize("answer", [..., None, "zoo", -1, [], [None], {"zoo"}, [[1], 2]], ids=repr)
def test_nonsense_gets_a_message(answer):
    assert not any(each.check(answer) for each in EXERCISES.values())


def test_each_exercise_is_set_in_its_notebook_and_has_a_solution():
    solved = re.findall(r'assert exercise\("(\w+)"\)', (ROOT / "docs/solutions.md").read_text("utf-8"))
    assert solved == list(EXERCISES)
    for name in EXERCISES:
        (notebook,) = ROOT.glob(f"notebooks/{int(name[:-1]):02}_*.ipynb")
        assert f'exercise(\\"{name}\\")' in notebook.read_text("utf-8")
