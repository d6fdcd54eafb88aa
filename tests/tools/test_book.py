"""The book: what goes in, and that it is typeset."""

import re

import pytest

from tools import book
from tools.book.tree import tree
from tools.site.markup import prose
from tools.site.pages import Page, fragment
from weakpb.course import EXERCISES, exercise
from weakpb.paper.results import RESULTS


@pytest.fixture(scope="module")
def chapters():
    return book.chapters()


def test_every_result_and_exercise_is_in_and_the_solutions_are_apart(chapters):
    assert [
        result.name for result in RESULTS.values() if not any(result.name in page.body.text for page in chapters)
    ] == []
    text = " ".join(page.body.text for page in chapters)
    solutions = " ".join(page.body.text for page in book.solutions(chapters))
    asked = re.findall(r"Exercise (\d+[a-z])\s", " ".join(h.text + " " for page in chapters for h in page.headings))
    assert sorted(asked) == sorted(EXERCISES)
    for name in asked:
        question = fragment(prose(exercise(name).question)).text
        assert question in text and question in solutions
    assert solutions.count("Answer: ") == len(asked) - 1 and "DCAEB" in solutions and "DCAEB" not in text
    assert "work.answer(" not in text and "between the quotes" not in text
    assert not any(heading.text == "Try it" for page in chapters for heading in page.headings)


def test_the_book_is_typeset_with_an_outline(chapters):
    pdf = book.typeset(chapters, "A companion")
    assert pdf.startswith(b"%PDF") and b"/Outlines" in pdf and len(re.findall(rb"/Type ?/Page\b", pdf)) > 50


def test_a_formula_keeps_its_parts():
    (paragraph,) = tree(fragment(prose(r"$\min_{i} \{a_i^2, n/2\} \le L$.")).p, "")["children"]
    assert paragraph["source"] == r'attach(op("min"), b: i) \{ attach(a, b: i, t: 2) \, n \/ 2 \} ≤ L'
    assert paragraph["after"] == "."


def test_a_binomial_coefficient_is_no_fraction():
    (paragraph,) = tree(fragment(prose(r"$\binom{m}{k}$")).p, "")["children"]
    assert paragraph["source"] == r"\( vec(delim: #none, m, k) \)"


def test_sums_and_cases_are_typeset(tmp_path):
    html = prose(
        r"# A" "\n" r"$$f = \sum_{i=1}^n \begin{cases} 1 & \text{if } a, b \\ 0 & \end{cases} \quad \binom{m}{k}$$"
    )
    assert book.typeset([Page("1_a", tmp_path, html)], "A").startswith(b"%PDF")


def test_a_formula_that_cannot_be_set_is_refused():
    with pytest.raises(ValueError, match="cannot set the MathML element"):
        tree(fragment(prose(r"$\boxed{a}$")), "")


def test_text_is_never_taken_for_markup(tmp_path):
    assert book.typeset([Page("1_odd", tmp_path, '<h1>A</h1><p>#panic("run") $ ] @nowhere</p>')], "A").startswith(
        b"%PDF"
    )
