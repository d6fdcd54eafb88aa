import re
from dataclasses import replace

import pytest
from brute_force import optimal_sets
from support import ROOT

from tools.errata import checked, errata, witnesses
from tools.errata.exhibits import REFUTATIONS, Exhibit, refutation
from weakpb import CostWorthy, Instance, WeakPBError
from weakpb.axioms import Case, limit_monotonicity
from weakpb.paper import CLAIMS, judge, referee
from weakpb.paper.results import RESULTS
from weakpb.paper.verdicts import complexity
from weakpb.paper.verdicts.referee import Report

PAGE = (ROOT / "docs/errata.md").read_text("utf-8")
PARTS = dict(re.findall(r"(?ms)^## ([^\n]*)\n(.*?)(?=^## |\Z)", PAGE))
ERRATA = re.findall(r"(?ms)^### (\w+ \d+)[^\n]*\n(.*?)(?=^##|\Z)", PAGE)


def results_under(part):
    return set(re.findall(r"(?m)^### (\w+ \d+)", PARTS[part]))


def test_the_saved_page_is_current():
    assert errata(referee(bounded=False)) == PAGE, "run make notebooks"


def test_each_part_holds_just_the_results_with_its_fault():
    report = referee(bounded=False)
    too_far = {entry.result for entry in complexity.ENTRIES if entry.verdict == "overstated"}
    assert results_under("False statements") == {verdict.claim.result for verdict in report.refuted}
    assert results_under("Statements that reach too far") == too_far | {v.claim.result for v in report.overstated}


def test_each_of_the_papers_elections_that_fails_has_an_erratum():
    failing = {witness.result for witness in witnesses.WITNESSES if witness.failures() or witness.unbuildable()}
    assert failing and failing <= results_under("The paper's own counterexamples")


def test_each_erratum_links_to_the_notebook_of_its_result():
    assert [name for name, text in ERRATA if f"](../notebooks/{RESULTS[name].notebook}.ipynb" not in text] == []


def test_a_table_has_the_approvals_and_the_score_of_each_full_set():
    election = Instance({"a": 1, "b": 2}, 2, ["b > a", "{a, b}"], weights=[2, 1])
    table = Exhibit(CostWorthy("cost", [2, 0]), Case(election, election.replace(budget=3))).markdown()
    assert table.replace("\xa0", " ").splitlines() == [
        "Cost-worthy, cost, α = (2, 0). Costs a = 1, b = 2. Budget 2, then 3.",
        "",
        "|  | Before | After |",
        "| --- | --- | --- |",
        "| Voters 1–2 | **b** > a | **b** > a |",
        "| Voter 3 | {**a**, **b**} | {**a**, **b**} |",
        "| {a} | 1 | 1 |",
        "| {b} | **6** | 6 |",
        "| {a, b} | over budget | **7** |",
    ]


@pytest.mark.parametrize("verdict", referee(bounded=False).refuted, ids=lambda verdict: verdict.claim.id)
def test_each_refuted_claim_has_a_counterexample_that_a_brute_force_confirms(verdict):
    claim = verdict.claim
    exhibit = REFUTATIONS[claim.id]
    worth = getattr(exhibit.rule, "worth", None)
    assert exhibit.rule == claim.family.rule(worth) and worth in claim.family.parameters(exhibit.case.before)
    assert exhibit.case.axiom == claim.axiom
    assert exhibit.case.move == "voter 1 moves a above b" or claim.result == "Proposition 9"
    sides = [
        optimal_sets(e, claim.family.kind, utility=claim.family.utility, worth=worth)[1] for e in exhibit.elections
    ]
    assert [any("a" in chosen for chosen in optimal) for optimal in sides] == [True, False]
    for column, optimal in enumerate(sides, 1):
        bold = {frozenset(re.findall(r"\w", row[0])) for row in exhibit.scores() if "**" in row[column]}
        assert bold == set(optimal) & set(exhibit.full_sets())
        assert len(optimal) == 1 or claim.family.utility != "cost"


def test_an_election_that_does_not_show_its_point_is_refused():
    with pytest.raises(WeakPBError, match="does not break"):
        refutation(limit_monotonicity, CostWorthy("cost", [1]), Instance({"a": 1}, 1, ["a"]))


def test_a_false_check_stops_the_page():
    with pytest.raises(AssertionError):
        checked("assert NeedBased(1)(examples.PANEL).selected == set()")


def test_a_refuted_result_cannot_go_unmentioned():
    cross = judge(next(claim for claim in CLAIMS if claim.result == "Proposition 6"), bounded=False)
    with pytest.raises(WeakPBError, match="Proposition 6 is refuted"):
        errata(Report((replace(cross, claim=replace(cross.claim, holds=True)),)))
