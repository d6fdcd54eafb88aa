"""Tables 1 and 2, on a few claims. tests/paper/test_referee.py checks the saved tables against all of them."""

import json
import re

import pytest
from support import ROOT

from weakpb import WeakPBError
from weakpb.paper import referee
from weakpb.paper.claims import CLAIMS
from weakpb.paper.results import RESULTS
from weakpb.views import cells, scorecard

IDS = "candidate_monotonicity.worthy_cost", "discount_monotonicity.greedy_cost", "splitting_monotonicity.need_low"


@pytest.fixture(scope="module")
def report():
    return referee(claims=[claim for claim in CLAIMS if claim.id in IDS], bounded=False)


def test_each_verdict_stands_in_its_cell_in_words(report):
    greedy, worthy = (cells.rows(report, part) for part in cells.parts(1).values())
    [], [refuted], [] = worthy["candidate monotonicity"]
    [], [confirmed], [] = greedy["discount monotonicity"]
    assert (refuted.answer.text, refuted.dispute) == ("✗ fails", "refuted: printed ✓")
    assert (confirmed.answer.text, confirmed.dispute) == ("✗ fails", "")
    assert refuted.answer.target == "10_ranking_axioms.ipynb#Theorem-7"
    assert refuted.evidence.text == "Lean proof" and "CandidateMonotonicity.lean#L" in refuted.evidence.target
    [splitting], [], [] = cells.rows(report, cells.parts(2)["Need-based rules"])["splitting monotonicity"]
    assert (splitting.answer.text, splitting.caveat) == ("✓ holds", "fails on short ballots")
    assert [entry.dispute for entry in worthy["complexity"][2]] == ["", "overstated"]


def test_every_form_of_the_table_tells_of_a_refuted_claim(report):
    first, second = (scorecard.side_by_side(report, number) for number in (1, 2))
    assert all("refuted: printed" in form for form in (first.html, first.svg, scorecard.latex(report, 1)))
    assert "Refuted: Candidate monotonicity holds for cost-worthy, cost" in first.alt
    assert "refuted" not in second.html and "✓ holds" in second.html and scorecard.latex(report, 2).isascii()
    with pytest.raises(WeakPBError, match="Tables 1 and 2"):
        scorecard.side_by_side(report, 3)


def test_each_link_reaches_a_heading_or_a_file(report):
    for result in RESULTS.values():
        if result.kind in ("Theorem", "Proposition"):
            notebook = json.loads((ROOT / f"notebooks/{cells.NOTEBOOKS[result.notebook]}.ipynb").read_text("utf-8"))
            prose = "\n".join("".join(cell["source"]) for cell in notebook["cells"])
            assert re.search(rf"(?m)^#+ {result.name}$", prose), result.name
    links = re.findall('href="([^"#]+)', scorecard.side_by_side(report, 1).html)
    assert links and all((ROOT / "notebooks" / link).is_file() for link in links)
