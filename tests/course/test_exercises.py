import hashlib
import re
import subprocess
import sys
from fractions import Fraction

import pytest
from support import ROOT

from tools.notebooks import load
from weakpb import Instance
from weakpb.core import rules as definitions
from weakpb.course import EXERCISES, exercise
from weakpb.notation import show_set

SEEDS = ["", *range(12), "Zoë Łuk"]
TYPED = [name for name, each in EXERCISES.items() if each.kind.read]
DISTINCTIVE = "the letters in order", "a list of edges", "a list of orders"
DRAWN = [name for name, each in EXERCISES.items() if each.redraw]


@pytest.mark.parametrize("name", TYPED)
def test_the_sample_under_the_box_is_read_and_is_never_right(name):
    kind = exercise(name).kind
    assert kind.read(kind.sample)
    seeds = ["", *range(120)] if name in DRAWN else [""]
    assert [seed for seed in seeds if exercise(name, seed).check(kind.sample)] == []


def test_no_example_in_the_manual_passes_an_exercise():
    """Elsewhere than on the page about homework, a lone number or letter is no example of an answer."""
    for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        text = path.read_text("utf-8")
        examples = {*re.findall(r"(?<!`)`([^`\n]+)`", text), *re.findall(r'"\d+[a-z]"[,:] "([^"]*)"', text)}
        if path.name == "teaching.md":
            asked = [exercise(name, seed) for name in TYPED for seed in ("", "s1024")]
        else:
            asked = [exercise(name) for name in TYPED if exercise(name).kind.words in DISTINCTIVE]
        passed = {each.name: example for each in asked for example in examples if each.check(example)}
        assert passed == {} or path.name == "solutions.md", path.name


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        (
            "2a",
            ["{a, b, d}", "ａ b\xa0d", " d,b,a. ", "{“a”, ‘b’, “d”}", {"a", "b", "d"}, frozenset("abd"), list("abd")],
        ),
        ("2a", ["A, B, D", "a, b and d", "A, b & D", "Voter 1: {a,b,d}", "A = {a, b, d}", "Projects a, b, and d"]),
        ("6a", ["{1,3,4}", "a1, a3 and a4", "A1 A3 A4", "a_1, a₃, 4", "S = {1, 3, 4}"]),
        ("6c", ["D, C, A, E and B", "D then C then A then E then B", "Order: DCAEB", "Steps D C A E B"]),
        ("1a", ["r(e) = 3", "Rank: 3", "L=3", "Answer: 3"]),
        ("5b", ["4, 4, 11 and 18"]),
        (
            "2b",
            [
                "a=1, b=1, c=3; L=3; {a, b, c}",
                "a=1, b=1, c=3, L = 3, {a, b, c}",
                "k=1, l=1, m=3; L=3; {k, l, m}",
                "L=3; a=1, b=1, c=3; {a, b, c}",
                "a=1\nb=1\nc=3\n{a, b, c}\nbudget 3",
                "Budget L = 3\nCosts: a=1, b=1, c=3\nRankings: a = b = c",
                "a=1, b=1, c=3; budget is 3; Voter 1: {a,b,c}; voter 2: {a,b,c}",
            ],
        ),
        ("6c", ["DCAEB", "d, c, a, e, b", "(D) (C) (A) (E) (B)", "D → C → A → E → B", '"DCAEB"', list("DCAEB")]),
        ("10c", ["Step 4", "step 4.", "4", "(4)", 4]),
        ("4b", ["1", "λ = 1"]),
        ("11a", ["a", "{a}", "Project a", "A"]),
        ("3b", ["(100, 90, 0)", "100 90 0", "α=(100,90,0)", "a = 100, 90, 0", [100, 90, 0]]),
        ("6b", ["1-2, 3-4, 5-6", "1–2; 3–4; 5–6", "{a, b}, {c, d}, {e, f}", [(1, 2), (3, 4), (5, 6)]]),
        ("6b", ["1-2 3-4 5-6", "1 - 2, 3 - 4 and 5 - 6,", "E = {1-2, 3-4, 5-6}", "(1-2)(3-4)(5-6)"]),
        ("7b", ["abcd and dbca", "Voter 1: abcd; Voter 2: dbca"]),
        ("7b", ["abcd, dbca", "a > b > c > d\nd > b > c > a", ["abcd", "dbca"]]),
        (
            "13b",
            [
                "a=2, b=3, c=5; budget 5; c > b > a",
                "Costs: a = 2, b = 3, c = 5\r\nBudget: 5\r\n2: c ≻ b ≻ a\r\n",
                "a=2, b=3, c=5, budget=5, c > b > a",
                'Instance({"a": 2, "b": 3, "c": 5}, 5, ["c > b > a"])',
                Instance({"a": 2, "b": 3, "c": 5}, 5, ["c > b > a"], weights=[2]),
            ],
        ),
    ],
)
def test_an_answer_may_be_written_as_the_pages_write_it(name, spellings):
    assert [(text, feedback) for text in spellings if not (feedback := exercise(name).check(text))] == []


@pytest.mark.parametrize(
    ("name", "text"),
    [("4a", text) for text in ("-4", "4.5", "3 or 4", "3 and 4", "2 + 2", "3 = 4")]
    + [("11a", text) for text in ("a, b", "b and a", "b = a")]
    + [("6b", text) for text in ("(1, 2, 3), (4, 5, 6)", "1-2-3-4-5-6")],
)
def test_what_only_holds_the_right_answer_is_not_right(name, text):
    assert "cannot be used" in exercise(name).check(text).message


@pytest.mark.parametrize("answer", [None, True, "zoo", -1, [None], {"zoo"}, "Instance(" + "(" * 900], ids=str)
def test_nonsense_gets_a_message_in_plain_words(answer):
    for each in EXERCISES.values():
        feedback = each.check(answer)
        assert feedback.message.startswith("Not yet. ") and not re.search(r"[a-z]Error", feedback.message), each.name


def test_text_is_never_run(tmp_path):
    code = f"open({str(tmp_path / 'ran')!r}, 'w')"
    for text in code, f"Instance({code})", f"Instance({{'a': 1}}, 1, ['a'], title={code})", f"lambda e: [{code}]":
        assert not any(each.check(text) for each in EXERCISES.values())
    assert list(tmp_path.iterdir()) == []


def test_a_near_miss_shows_what_it_gave():
    assert (
        "Cardinality chooses {a, b}; cost, {c}, {a, b}."
        in exercise("2b").check("a=1, b=1, c=2; budget 2; a = b = c").message
    )
    assert "at most the budget, 2, not 3" in exercise("10a").check("a=1; budget 2; a").message


@pytest.mark.parametrize("rule", [lambda election: election.oops, lambda election: 1 / 0, lambda: [], print])
def test_a_slip_in_a_students_function_is_feedback(rule):
    assert "cannot be used" in exercise("9a").check(rule).message


def test_an_answer_too_large_to_try_is_refused():
    costs = {f"a{j}": 1 for j in range(11)}
    assert "at most 10 projects" in exercise("2b").check(Instance(costs, 30, [[list(costs)]])).message
    assert "1,000 characters" in exercise("2b").check("a=1; budget 1" + "; a" * 400).message
    assert "at most 12" in exercise("5b").check([1] * 13).message


def test_a_wrong_set_is_told_what_it_lacks_and_what_it_holds_besides():
    assert exercise("2a").check("a, b").message.startswith("Not yet. Your set lacks 1 approved project. Hint: ")
    assert "lacks 2 approved projects. Your set holds 1 project that" in exercise("2a").check("a, c").message


@pytest.mark.parametrize("seed", SEEDS)
def test_the_payments_in_19a_add_up_to_each_cost_and_stay_within_each_share(seed):
    drawn = exercise("19a", seed)
    election = election_in(drawn.question)
    money = dict.fromkeys("1234", Fraction(election.budget, 4))
    bought = re.findall(r"with (\w), which([^.]*)", drawn.solution)
    assert show_set(project for project, _ in bought) == drawn.answer
    for project, sentence in bought:
        payments = re.findall(r"voter (\d) pays ([\d/]+) and keeps ([\d/]+)", sentence)
        assert sum(Fraction(paid) for _, paid, _ in payments) == election.costs[project]
        for voter, paid, kept in payments:
            money[voter] -= Fraction(paid)
            assert money[voter] == Fraction(kept)


def test_any_valid_order_passes():
    assert exercise("2c").check("CADB") and exercise("2c").check("CDAB")
    assert "Step B uses" in exercise("2c").check("CABD").message
    assert "once" in exercise("2c").check("CAD").message


@pytest.mark.parametrize("name", ["5c", "8c", "10c", "11c", "12c"])
def test_exactly_one_step_is_the_first_false_one(name):
    feedback = [exercise(name).check(step) for step in range(7)]
    (right,) = filter(None, feedback)
    assert re.fullmatch(r"✓ Right\. It fails in this election[^()]*The costs are[^()]*ranks[^()]*", right.message)
    assert "An earlier step" in feedback[feedback.index(right) + 1].message


def test_feedback_keeps_text_as_text():
    html = exercise("2a").check("<script>")._repr_html_()
    assert "<script>" not in html and "&lt;script&gt;" in html


@pytest.mark.parametrize("name", DRAWN)
def test_each_seed_has_its_own_question_with_a_solution_that_passes(name):
    drawn = [exercise(name, seed) for seed in SEEDS]
    assert len({each.question for each in drawn}) == len(SEEDS) and len({each.answer for each in drawn}) > 2
    assert all(each.check(each.answer) and each.solution for each in drawn)
    assert not all(each.check(drawn[0].answer) for each in drawn)


def election_in(question):
    costs = {a: int(cost) for a, cost in re.findall(r"(\w+)=(\d+)", question)}
    return Instance(costs, int(re.search(r"budget is (\d+)", question)[1]), re.findall(r"ranks ([^.]+)\.", question))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_words_of_a_drawn_question_lead_to_its_answer(seed):
    """Each is worked from the question's text alone."""
    rank = exercise("1a", seed)
    assert election_in(rank.question).rankings[0][int(rank.answer) - 1] == {rank.question[-2]}
    greedy = exercise("2a", seed)
    election = election_in(greedy.question)
    assert greedy.check(definitions.greedy_truncation(election.rankings[0], election))
    total = exercise("5a", seed)
    _, *numbers, target = map(int, re.findall(r"\d+", total.question))
    sums = {0}
    for number in numbers:
        sums |= {number + earlier for earlier in sums}
    assert total.check(max(each for each in sums if each <= target))


def test_a_seed_draws_what_version_1_of_the_homework_file_says():
    """Files that students have handed in are marked on these questions, so they may never change."""
    names = "1a 2a 3a 4a 5a 6a 7a 8a 11a 12a 19a".split()
    facts = [re.findall(r"\d+|[{}>]|\b[a-h]+\b", exercise(name, seed).question) for name in names for seed in SEEDS]
    assert hashlib.sha256(str(facts).encode()).hexdigest()[:16] == "cdbee3d97321ba46"


def test_every_printed_solution_is_right_and_is_checked_without_numpy():
    text = (ROOT / "docs/solutions.md").read_text("utf-8")
    answers = dict(re.findall(r"## Exercise (\w+)[^#]*?Answer: `(.*)`", text))
    (function,) = re.findall(r"(?s)```python\n(.*?)```", text)
    script = f"""
import sys
sys.modules["numpy"] = None
from weakpb.course import exercise
{function}
for name, answer in ({answers} | {{"9a": first_voter}}).items():
    assert exercise(name).check(answer), name
"""
    assert list(answers) == TYPED
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)


def test_each_question_is_shown_in_one_notebook_and_written_in_none():
    cells = [cell for path in ROOT.glob("notebooks/*.ipynb") for cell in load(path).cells]
    solutions = (ROOT / "docs/solutions.md").read_text("utf-8")
    for name, each in EXERCISES.items():
        (at,) = (at for at, cell in enumerate(cells) if cell.source == f'work.question("{name}")')
        assert cells[at - 1].source == f"### Exercise {name}" and f'work.answer("{name}"' in cells[at + 1].source
        assert cells[at].outputs[0].data["text/markdown"] == each.question, "run make notebooks"
        assert each.question not in solutions
