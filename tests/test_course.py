import inspect
import re

import pytest
from support import ROOT

from tools.notebooks import load
from weakpb import Instance, NeedBased, WeakPBError, axioms
from weakpb.course import EXERCISES, broken, code_of, evidence, exercise, padded
from weakpb.course.checker import MIME
from weakpb.rules.need import rank_of_need


def sample(name):
    return eval(exercise(name).form.sample, {"Instance": Instance})


@pytest.mark.parametrize("name", EXERCISES)
def test_the_sample_answer_runs_and_gets_what_it_gave_and_a_hint(name):
    feedback = exercise(name).check(sample(name))
    assert not feedback
    assert re.fullmatch(rf"Not yet\. \S.*\. Hint: {re.escape(exercise(name).hint)}", feedback.message)


@pytest.mark.parametrize("answer", [..., None, True, "zoo", -1, [], [None], {"zoo"}, [[1], 2]], ids=repr)
def test_nonsense_gets_a_message_and_keeps_the_question(answer):
    for each in EXERCISES.values():
        feedback = each.check(answer)
        assert not feedback and each.question in repr(feedback)


def test_a_near_miss_shows_what_it_gave():
    feedback = exercise("2b").check(Instance({"a": 1, "b": 1, "c": 2}, 2, ["{a, b, c}"]))
    assert "Cardinality chooses {a, b}; cost, {c}, {a, b}." in feedback.message
    assert "must be at least the need, 3" in exercise("10a").check(Instance({"a": 1}, 2, ["a"])).message


@pytest.mark.parametrize("rule", [lambda election: election.oops, lambda election: 1 / 0, lambda: [], print])
def test_a_slip_in_a_students_function_is_feedback(rule):
    assert "could not be run" in exercise("9a").check(rule).message


def test_an_election_too_large_to_list_is_refused():
    costs = {f"a{j}": 1 for j in range(60)}
    assert "at most 10 projects" in exercise("2b").check(Instance(costs, 30, [[list(costs)]])).message


def test_any_valid_order_passes():
    assert exercise("2c").check("CADB") and exercise("2c").check("c, d, a, b") and exercise("2c").check(list("CDAB"))
    assert "Step B uses" in exercise("2c").check("CABD").message
    assert "once" in exercise("2c").check("CAD").message


@pytest.mark.parametrize("name", ["5c", "8c", "10c", "11c", "12c"])
def test_exactly_one_step_is_the_first_false_one(name):
    feedback = [exercise(name).check(step) for step in range(7)]
    (right,) = filter(None, feedback)
    assert "It fails on Instance(" in right.message
    assert "An earlier step" in feedback[feedback.index(right) + 1].message


def test_feedback_names_its_exercise_and_keeps_text_as_text():
    feedback = exercise("2a").check({"<script>"})
    assert feedback._repr_mimebundle_() == {MIME: {"name": "2a"}}
    assert "<script>" not in feedback._repr_html_() and "&lt;script&gt;" in feedback._repr_html_()


def test_each_question_is_prose_above_its_cell_so_that_a_traceback_cannot_replace_it():
    for name, each in EXERCISES.items():
        (path,) = ROOT.glob(f"notebooks/{int(name[:-1]):02}_*.ipynb")
        cells = load(path).cells
        (at,) = (at for at, cell in enumerate(cells) if cell.source == f'exercise("{name}").check(...)')
        assert cells[at - 1].cell_type == "markdown"
        assert cells[at - 1].source.endswith(f"### Exercise {name}\n\n{each.question}")


def test_each_solution_has_its_question_its_reasoning_and_an_answer():
    parts = (ROOT / "docs/solutions.md").read_text("utf-8").split("\n## Exercise ")[1:]
    for (name, each), part in zip(EXERCISES.items(), parts, strict=True):
        assert part.startswith(f"{name}\n\n{each.question}\n\n**Solution.** ")
        assert f'assert exercise("{name}").check(' in part


def test_a_listing_is_the_code_without_its_docstring():
    shown, lines = repr(code_of(rank_of_need)), inspect.getsource(rank_of_need).splitlines()
    assert shown.startswith(lines[0]) and shown.endswith(lines[-1]) and '"""' not in shown


def test_padding_fills_the_ranks_or_says_why_not():
    election = padded({"a": 1, "b": 2}, 2, 5, {"a": 1, "b": 3}, {"a": 1, "b": 1})
    dummies = Instance(election.costs, 2, ["a > d1 > b > d2 > d3", "{a, b} > d1 > d2 > d3"])
    assert election == dummies and election.costs["d1"] == 4
    with pytest.raises(WeakPBError, match="too few"):
        padded({"a": 1, "b": 2}, 2, 2, {"a": 1, "b": 3})


def test_a_counterexample_that_is_none_is_an_error():
    election = Instance({"a": 2, "b": 2}, 2, ["a > b"])
    for need, project in (1, "a"), (2, "b"):
        with pytest.raises(WeakPBError, match="does not break discount monotonicity"):
            broken(axioms.discount_monotonicity, NeedBased(need), election, project)


def test_the_evidence_marks_what_is_refuted_and_links_to_each_theorem():
    rows = evidence("Theorem 7").rows
    assert [row[1] for row in rows] == ["fails, unlike the print"] * 6 + ["holds"] * 2 + ["holds (ours)"] * 12
    for link in (row[3] for row in rows):
        file, line = link.target.split("#L")
        assert f"{link} " in " ".join((ROOT / "notebooks" / file).read_text("utf-8").splitlines()[int(line) - 1 :][:6])


def test_rules_share_a_row_only_where_they_agree():
    assert [row[0] for row in evidence("Proposition 4").rows] == ["all", "all"]
    assert [row[2] for row in evidence("Theorem 9").rows] == ["holds"] * 6 + ["fails"] * 3
    with pytest.raises(WeakPBError, match="not a result about axioms"):
        evidence("Theorem 1")
