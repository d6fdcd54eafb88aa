"""tests/paper/test_referee.py checks that the saved page is the one that the referee's report gives."""

import re
from dataclasses import replace

import pytest
from support import ROOT

from tools.errata import checked, errata
from tools.errata.elections import readable
from weakpb import CostWorthy, Instance, WeakPBError
from weakpb.paper import CLAIMS, judge, referee, witnesses
from weakpb.paper.results import RESULTS
from weakpb.paper.verdicts import complexity
from weakpb.paper.verdicts.referee import Report

PAGE = (ROOT / "docs/errata.md").read_text("utf-8")
PARTS = dict(re.findall(r"(?ms)^## ([^\n]*)\n(.*?)(?=^## |\Z)", PAGE))
ERRATA = re.findall(r"(?ms)^### (\w+ \d+)[^\n]*\n(.*?)(?=^##|\Z)", PAGE)


def results_under(part):
    return set(re.findall(r"(?m)^### (\w+ \d+)", PARTS[part]))


def test_each_part_holds_just_the_results_with_its_fault():
    report = referee(bounded=False)
    too_far = {finding.entry.result for finding in complexity.findings() if finding.verdict == "overstated"}
    assert results_under("False statements") == {verdict.claim.result for verdict in report.refuted}
    assert results_under("Statements that reach too far") == too_far | {v.claim.result for v in report.overstated}


def test_each_of_the_papers_elections_that_fails_has_an_erratum():
    failing = {witness.result for witness in witnesses.WITNESSES if witness.failures() or witness.unbuildable()}
    assert failing and failing <= results_under("The paper's own counterexamples")


def test_an_election_that_cannot_be_built_counts_as_a_failure():
    assert witnesses.limit_worthy_cardinality.unbuildable() and not witnesses.limit_worthy_cardinality.failures()
    assert "| Theorem 11 | worthy, cardinality | not always |" in PAGE


def test_each_erratum_links_to_the_notebook_of_its_result():
    assert [name for name, text in ERRATA if f"](../notebooks/{RESULTS[name].notebook}.ipynb" not in text] == []


def test_a_table_shows_what_changes():
    election = Instance({"a": 1, "b": 2}, 2, ["b > a", "{a, b}"], weights=[2, 1])
    table = readable(CostWorthy("cost", [2, 0]), election, election.replace(budget=3))
    assert table.replace("\xa0", " ").splitlines() == [
        "Rule: Cost-worthy, cost, α = (2, 0).",
        "",
        "|  | Before | After |",
        "| --- | --- | --- |",
        "| Budget | 2 | 3 |",
        "| Costs | a = 1, b = 2 | same |",
        "| Voters 1–2 | **b** > a | same |",
        "| Voter 3 | {**a**, **b**} | same |",
        "| Chosen | {b} | {a, b} |",
        "| Utility | 6 | 7 |",
    ]


def test_a_false_check_stops_the_page():
    with pytest.raises(AssertionError):
        checked("assert NeedBased(1)(examples.PANEL).selected == set()")


def test_a_refuted_result_cannot_go_unmentioned():
    cross = judge(next(claim for claim in CLAIMS if claim.result == "Proposition 6"), bounded=False)
    with pytest.raises(WeakPBError, match="Proposition 6 is refuted"):
        errata(Report((replace(cross, claim=replace(cross.claim, holds=True)),)))
