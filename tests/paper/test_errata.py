import re
from dataclasses import replace

import pytest
from support import ROOT

from weakpb import CostWorthy, Instance, WeakPBError
from weakpb.paper import CLAIMS, judge
from weakpb.paper.errata import errata
from weakpb.paper.errata.elections import readable, with_elections
from weakpb.paper.results import RESULTS
from weakpb.paper.verdicts import Report

PAGE = (ROOT / "docs/errata.md").read_text("utf-8")
ERRATA = dict(re.findall(r"(?ms)^### ([^\n]*)\n(.*?)(?=^##|\Z)", PAGE))


def test_no_two_headings_repeat():
    headings = re.findall(r"(?m)^##+ (.*)", PAGE)
    assert len(headings) == len(set(headings)) > len(ERRATA) > 20


@pytest.mark.parametrize("heading", ERRATA)
def test_an_erratum_links_to_its_notebook_and_shows_its_elections(heading):
    text, result = ERRATA[heading], RESULTS[re.match(r"\w+ \d+", heading)[0]]
    assert f"](../notebooks/{result.notebook:02}_" in text
    assert text.count("| Chosen |") >= sum("Instance(" in code for code in re.findall(r"(?s)```python(.*?)```", text))


def test_a_table_shows_what_changes():
    election = Instance({"a": 1, "b": 2}, 2, ["b > a", "{a, b}"], weights=[2, 1])
    assert readable(CostWorthy("cost", [2, 0]), election, election.replace(budget=3)).replace("\xa0", " ").split(
        "\n"
    ) == [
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


def test_a_false_line_stops_the_page():
    with pytest.raises(AssertionError):
        with_elections("```python\nimport weakpb\n```\n```python\nelection = 1\nassert election == 2\n```")


def test_a_refuted_result_cannot_go_unmentioned():
    cross = judge(next(claim for claim in CLAIMS if claim.result == "Proposition 6"))
    with pytest.raises(WeakPBError, match="refutes Proposition 6"):
        errata(Report((replace(cross, claim=replace(cross.claim, holds=True)),)))
