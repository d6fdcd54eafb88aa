import json
import subprocess
import sys
from collections import Counter

import pytest
from brute_force import optimal_sets
from support import ROOT, outside

from tools.errata import errata
from weakpb import Instance, axioms
from weakpb.cli import main
from weakpb.paper import CLAIMS, referee
from weakpb.views import scorecard


@pytest.fixture(scope="module")
def report():
    return referee()


def test_every_claim_has_a_verdict_with_evidence(report, capsys):
    assert main(["referee", "--json"]) == 0
    entries = json.loads(capsys.readouterr().out)
    assert Counter((e["paper"], e["verdict"], e["evidence"]) for e in entries) == {
        ("holds", "confirmed", "bounded-proof"): 62,
        ("holds", "refuted", "counterexample"): 8,
        ("fails", "confirmed", "counterexample"): 22,
        ("fails", "overstated", "counterexample"): 3,
    }
    assert Counter(e["claim"] for e in entries if e["verdict"] == "refuted") == {"Theorem 7": 6, "Proposition 9": 2}
    assert all((e["witness"] is None) == (e["evidence"] == "bounded-proof") for e in entries)
    assert repr(report).count("REFUTED") == 8
    assert all(e["theorem"] == f"WeakPB.{e['id']}" and e["short_ballots"] in ("holds", "fails") for e in entries)


def test_z3_and_lean_agree(report):
    assert [v.witness is None for v in report.verdicts] == [v.lean.holds for v in report.verdicts]


def test_each_witness_lies_within_its_claim(report):
    for verdict in (v for v in report.verdicts if v.witness):
        witness, rule = verdict.witness, verdict.witness.rule.to_dict()
        assert witness.replay()
        assert verdict.claim.family.admits(rule.get("worth", rule.get("need")), witness.before.budget)
        if verdict.claim.axiom.definition in (7, 8):
            assert all(len(tie) == 1 for ranking in witness.before.rankings for tie in ranking)


def test_each_witness_replays_on_an_independent_reference(report):
    for witness in (v.witness for v in report.verdicts if v.witness):
        parameters = witness.rule.to_dict()
        family = parameters.pop("rule")
        assert witness.replay(lambda e, family=family, given=parameters: optimal_sets(e, family, **given)[1])


def test_witnesses_found_by_other_means_are_caught():
    for known in json.loads(outside("counterexamples.json").read_text()):
        rule = axioms.Family(known["rule"]["rule"], known["rule"]["utility"]).rule(known["rule"].get("worth"))
        found = axioms.axiom_named(known["axiom"]).violations(rule, Instance(**known["before"]))
        assert (Instance(**known["after"]), known["project"]) in [(v.after, v.project) for v in found]


def test_the_generated_files_are_current(report):
    assert (ROOT / "docs/errata.md").read_text("utf-8") == errata(report), "run make notebooks"
    for number in 1, 2:
        assert (ROOT / f"figures/table-{number}.tex").read_text("ascii") == scorecard.latex(report, number)


def test_the_referee_reports_progress_only_to_its_caller(capsys):
    lines = []
    referee(claims=CLAIMS[:2], bounded=False, progress=lines.append)
    assert [line.split()[0] for line in lines] == ["1/2", "2/2"]
    assert capsys.readouterr() == ("", "")


def test_the_papers_examples_load_without_the_referee():
    script = "import sys, weakpb.paper.examples; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True, cwd=ROOT).split()
    assert {"weakpb.axioms", "weakpb.paper.verdicts", "weakpb.rules"}.isdisjoint(loaded)
