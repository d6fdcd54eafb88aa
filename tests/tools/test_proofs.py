"""The tools behind `make proofs`, and its record. None of these tests needs Lean."""

import json
import shutil
import subprocess
from dataclasses import replace

import pytest
from support import ROOT

from tools.proofs import audit, compare, toolchain
from tools.proofs.statements import range_statement, statement
from tools.proofs.toolchain import ProofError
from weakpb import axioms
from weakpb.axioms import exact
from weakpb.paper.claims import where
from weakpb.paper.verdicts import lean

BY_ID = {claim.id: claim for claim in lean.REGISTER}
BESIDE_TIES = "candidate_beside_ties", "non_crossing_beside_ties"
RECORD = json.loads(lean.RECORD.read_text("utf-8"))


def test_the_record_matches_the_lean_sources():
    assert RECORD["sources"] == audit.digest(), "run make proofs"


def test_the_record_matches_the_register():
    recorded = {name: entry["statement"] for name, entry in RECORD["claims"].items()}
    assert recorded == {claim.id: statement(claim) for claim in lean.REGISTER}, "run make proofs"
    assert len(recorded) == len(lean.REGISTER)
    assert RECORD["ranges"] == {cell.theorem: range_statement(cell) for cell in exact.RANGES}, "run make proofs"


def test_each_recorded_verdict_is_what_its_source_line_says():
    for settled in map(lean.settle, lean.REGISTER):
        for theorem, holds in (
            (settled.theorem, settled.holds),
            (settled.short_theorem, settled.short_ballots == "holds"),
        ):
            lines = (ROOT / theorem.file).read_text("utf-8").splitlines()[theorem.line - 1 :]
            words = " ".join(lines[:2]).split()
            assert theorem.name.endswith(f".{words[1]}") and (words[3] != "¬") == holds


def test_the_digest_sees_each_change_but_line_endings(tmp_path):
    folder = shutil.copytree(toolchain.PROOFS, tmp_path / "proofs", ignore=shutil.ignore_patterns(".lake"))
    rules = folder / "WeakPB/Rules.lean"
    rules.write_bytes(rules.read_text("utf-8").replace("\n", "\r\n").encode())
    assert audit.digest(folder) == audit.digest()
    seen = {audit.digest()}
    for name in "WeakPB/Rules.lean", "WeakPB/Axioms/New.lean", "Audit.lean", "lakefile.toml", "lean-toolchain":
        (folder / name).write_text("changed")
        seen.add(audit.digest(folder))
    assert len(seen) == 6


def test_a_statement_spells_out_the_condition():
    assert statement(BY_ID["limit_monotonicity.worthy_coverage_safe"]) == (
        "Holds LimitMonotonicity (worthyRules .coverage fun α m => 3 ≤ m ∧ α 1 = α (m - 1) ∧ (α 1 ≤ α m + 1 ∨ α 1 = 2))"
    )


def test_a_range_spells_out_its_condition():
    assert range_statement(exact.range_of(axioms.non_crossing_monotonicity, exact.COVERAGE)) == (
        "WorthExactly NonCrossingMonotonicity .coverage (fun α m => (α 1 = α (m - 1) ∨ α 2 = α m)) .strict"
    )


def test_a_claim_that_lean_cannot_state_is_refused():
    claim = BY_ID["non_crossing_monotonicity.worthy_coverage_late_drop"]
    opaque = where(claim.family, axioms.Condition("any", lambda worth, budget: True))
    for changed in (
        replace(claim, fewest=1),
        replace(claim, axiom=axioms.splitting_monotonicity("listed")),
        replace(claim, family=opaque),
    ):
        with pytest.raises(ProofError):
            statement(changed)


@pytest.mark.parametrize(
    "name, stated, complaint",
    [
        ("anonymity.greedy_cost", (True, "strict"), "does not settle"),
        ("anonymity.greedy_cost", (True, "complete"), "for short ballots"),
        ("anonymity.greedy_cost", (False, "complete"), "no repair"),
        ("discount_monotonicity.greedy_cost", (False, "short"), "does not settle"),
        ("discount_monotonicity.greedy_cost", (True, "short"), "no repair"),
        ("candidate_monotonicity.greedy_cost", (False, "complete"), "does not settle"),
        ("candidate_monotonicity.need_low_swap", (False, "complete"), "no repair"),
        ("limit_monotonicity.worthy_coverage_safe", (False, "complete"), "no repair"),
    ],
)
def test_a_theorem_that_falls_short_of_its_claim_is_refused(name, stated, complaint):
    with pytest.raises(ProofError, match=complaint):
        audit.entry(BY_ID[name], {f"WeakPB.{name}": stated})


def test_the_comparison_meets_both_answers_to_each_question():
    answers = [question.answer() for question in compare.questions()]
    for key in "complete", "strict", *BESIDE_TIES, *(axiom.name for axiom in compare.DECIDED):
        assert {answer[key] for answer in answers} == {True, False}, key


def test_the_comparison_names_a_difference():
    question = next(compare.questions())
    compare.check(question, question.answer())
    with pytest.raises(ProofError, match="differ on 'chosen'"):
        compare.check(question, question.answer() | {"chosen": []})


@pytest.fixture
def bare_machine(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return tmp_path / "weakpb" / f"lean-{toolchain.VERSION}"


def test_a_failed_installation_says_how_to_get_lean_and_is_tried_again(bare_machine, monkeypatch):
    def interrupted(prefix):
        (prefix / "bin").mkdir(parents=True)
        raise subprocess.CalledProcessError(1, "pip")

    monkeypatch.setattr(toolchain, "_install_with_pip", interrupted)
    with pytest.raises(ProofError, match="elan"):
        toolchain.find_lean()
    monkeypatch.setattr(toolchain, "_install_with_pip", lambda prefix: prefix.mkdir())
    installed = toolchain.find_lean()
    monkeypatch.setattr(toolchain, "_install_with_pip", interrupted)
    assert toolchain.find_lean() == installed == toolchain.Lake(bare_machine / "bin/lake")


@pytest.mark.parametrize("version, used", [(toolchain.VERSION, True), ("4.0.0", False)])
def test_a_lake_on_the_path_is_used_only_if_it_is_the_pinned_one(bare_machine, tmp_path, monkeypatch, version, used):
    lake = tmp_path / "lake"
    lake.write_text(f"#!/bin/sh\necho 'Lake version 5.0.0 (Lean version {version})'\n")
    lake.chmod(0o755)
    monkeypatch.setattr(toolchain, "_install_with_pip", lambda prefix: prefix.mkdir())
    assert (toolchain.find_lean().program == lake) == used
