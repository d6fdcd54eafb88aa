"""The recorded Lean evidence, as the referee gives it."""

import json
import re
from collections import Counter
from dataclasses import replace
from itertools import combinations_with_replacement, product

import pytest
from support import ROOT

from weakpb import CostWorthy, FractionalTruncation, Instance, NeedBased, WeakPBError, axioms
from weakpb.axioms import exact
from weakpb.cli import main
from weakpb.paper import CLAIMS, judge, referee
from weakpb.paper.claims import GREEDY, where
from weakpb.paper.verdicts import lean
from weakpb.paper.verdicts import referee as verdicts
from weakpb.paper.verdicts.repairs import EXCEPTIONS, FRACTIONAL_COLUMN, FRACTIONAL_TIES, REPAIRS, TIES

BY_ID = {claim.id: claim for claim in lean.REGISTER}
LEFT_OUT = Instance({"a": 3, "b": 3}, 3, ["a > b", "a > b", "b"])
BULLETS = Instance({"a": 1, "b": 2, "c": 2}, 3, ["b", "b", "c", "c", "a"])
NEED_COMPLETE_BALLOTS = {
    "splitting_monotonicity.need_low": (NeedBased(1), LEFT_OUT),
    "splitting_monotonicity.need_middle": (NeedBased(2), LEFT_OUT),
    "splitting_monotonicity.need_high": (NeedBased(3), LEFT_OUT),
    "limit_monotonicity.worthy_cardinality_safe": (CostWorthy("cardinality", [2]), BULLETS),
    "limit_monotonicity.worthy_coverage_safe": (CostWorthy("coverage", [2]), BULLETS),
    "limit_monotonicity.worthy_coverage_twos": (CostWorthy("coverage", [2, 2, 0]), BULLETS),
    "candidate_monotonicity.need_high_join": (
        NeedBased(2),
        Instance({"a": 1, "b": 3, "c": 1, "d": 2}, 2, ["{a, c} > d", "b > a > d", "{a, c} > d"]),
    ),
    "non_crossing_monotonicity.worthy_coverage_early_drop": (
        CostWorthy("coverage", [2, 1]),
        Instance({"a": 2, "b": 3, "c": 1, "d": 1}, 3, ["b > a > c", "d", "a"]),
    ),
}


def test_the_quick_referee_gives_each_claim_a_theorem(capsys):
    assert main(["referee", "--quick", "--json"]) == 0
    entries = json.loads(capsys.readouterr().out)
    assert len({entry["theorem"] for entry in entries}) == 95
    assert all(entry["theorem"] == f"WeakPB.{entry['id']}" and entry["evidence"] == "lean" for entry in entries)
    assert Counter((e["paper"], e["verdict"], e["short_ballots"]) for e in entries) == {
        ("holds", "confirmed", "holds"): 59,
        ("holds", "confirmed", "fails"): 3,
        ("holds", "refuted", "fails"): 8,
        ("fails", "confirmed", "fails"): 22,
        ("fails", "overstated", "fails"): 3,
    }


def test_the_json_says_exactly_which_rules_keep_the_axiom():
    entries = {v.claim.id: v.to_dict() for v in referee(bounded=False).verdicts}
    assert {name: entry["exactly"] for name, entry in entries.items() if entry["verdict"] == "overstated"} == {
        "non_crossing_monotonicity.worthy_coverage_not_flat": "α(1) = α(m − 1) or α(2) = α(m)",
        "discount_monotonicity.worthy_cost": "α(1) ≤ 1",
        "limit_monotonicity.worthy_coverage_steep": "α is (q, …, q), (q, …, q, q − 1) or (2, …, 2, 0)",
    }
    assert all((entry["exactly"] is None) == (entry["family"] == "greedy") for entry in entries.values())


def test_the_referee_leads_with_what_differs_and_gives_the_rest_on_request(capsys):
    assert main(["referee", "--quick"]) == 0
    short = capsys.readouterr().out
    assert main(["referee", "--quick", "--all"]) == 0
    long = capsys.readouterr().out
    assert short.splitlines()[2].startswith("REFUTED, Theorem 7")
    assert (short.count("REFUTED"), short.count("OVERSTATED"), short.count("Anonymity")) == (8, 4, 0)
    assert long.startswith(short.rpartition("Add --all")[0]) and long.count("Anonymity holds") == 9


def test_the_answer_for_a_greedy_rule_is_the_recorded_one():
    for claim in CLAIMS + TIES:
        if claim.family.kind == "greedy":
            found = exact.settled(claim.axiom, claim.family.rule(None))
            assert found or claim.reading
            assert bool(found and not found.violation) == lean.settle(claim).holds


@pytest.mark.parametrize("claim", FRACTIONAL_COLUMN + FRACTIONAL_TIES, ids=lambda claim: claim.id)
def test_the_answer_for_fractional_truncation_is_the_recorded_one(claim):
    assert exact.settled(claim.axiom, FractionalTruncation()).mark == ("✓" if lean.settle(claim).holds else "✗")


def test_a_tick_covers_short_ballots_just_where_a_theorem_does():
    worths = [worth for size in (1, 2, 3) for worth in combinations_with_replacement((3, 2, 1, 0), size)]
    rules = [(family, worth, family.rule(worth)) for family in exact.WORTHY for worth in worths]
    rules += [(exact.NEED, need, NeedBased(given)) for given, need in [(1, 1), (3, 3), ("100%", 9)]]
    rules += [(family, None, family.rule(None)) for family in (*GREEDY, exact.FRACTIONAL)]
    on_short = [claim for claim in lean.REGISTER if not claim.proviso and lean.settle(claim).short_ballots == "holds"]
    notes = Counter()
    for (family, parameter, rule), axiom in product(rules, dict.fromkeys(claim.axiom for claim in lean.REGISTER)):
        found = exact.settled(axiom, rule)
        if found and not found.violation:
            padded = parameter + parameter[-1:] * 3 if family.kind == "worthy" else parameter
            cells = [claim.family for claim in on_short if claim.axiom == axiom]
            is_proved = any(where(cell, None) == family and cell.admits(padded, 9) for cell in cells)
            assert (found.note == exact.ON_SHORT_BALLOTS) == is_proved, (axiom, rule)
            notes[found.note] += 1
    assert notes.keys() == {exact.ON_SHORT_BALLOTS, exact.ON_COMPLETE_RANKINGS}


def test_six_ticks_fail_under_some_reading_of_a_tie():
    report = referee(claims=TIES, bounded=False)
    assert report.summary() == "57 claims: 44 confirmed by counterexample, 13 confirmed by proof for all sizes"
    failing = {claim.id.removesuffix(f"_{claim.reading}") for claim in TIES if not claim.holds}
    assert sum(lean.settle(BY_ID[name]).holds for name in failing) == 6


def test_the_manual_has_the_ranges_and_the_readings():
    text = (ROOT / "docs/proofs.md").read_text("utf-8")
    for axiom in dict.fromkeys(cell.axiom for cell in exact.RANGES if cell.recipe):
        cells = [exact.range_of(axiom, family) for family in exact.WORTHY]
        words = " | ".join(cell.words for cell in cells)
        need = exact.range_of(axiom, exact.NEED)
        assert f"| {axiom.title.capitalize()} | {words} |" in text
        assert f"| {axiom.title.capitalize()} | {need.words} | {need.fewest} |" in text
    for name in *exact.KEPT_BESIDE_TIES, "candidate_monotonicity.fractional":
        claims = [BY_ID[name + reading] for reading in ("", "_swap", "_join", "_untie")]
        marks = " | ".join("✓" if lean.settle(claim).holds else "✗" for claim in claims)
        assert f"| {claims[0].axiom.title.split()[0].capitalize()} | {claims[0].family} | {marks} |" in text
    assert all(case in " ".join(text.split()) for case in exact.SMALL_CASES)


def test_our_own_claims_are_proved():
    assert (
        referee(claims=REPAIRS + EXCEPTIONS, bounded=False).summary()
        == "23 claims: 23 confirmed by proof for all sizes"
    )


def test_each_failure_on_short_ballots_alone_replays_in_python():
    settled = {name: lean.settle(claim) for name, claim in BY_ID.items()}
    assert {name for name, s in settled.items() if s.holds and s.short_ballots == "fails"} == set(NEED_COMPLETE_BALLOTS)
    for name, (rule, election) in NEED_COMPLETE_BALLOTS.items():
        assert any(BY_ID[name].axiom.violations(rule, election)), name


def test_a_changed_claim_does_not_borrow_a_theorem():
    claim = BY_ID["non_crossing_monotonicity.worthy_coverage_flat"]
    wider = where(claim.family, axioms.Condition("any", lambda worth, budget: worth[0] >= 0, "flat"))
    for changed in replace(claim, fewest=2), replace(claim, family=wider):
        assert changed.id == claim.id and lean.settle(changed) is None
        with pytest.raises(WeakPBError, match="Lean has no theorem"):
            judge(changed, bounded=False)
    told = judge(replace(claim, family=wider)).to_dict()
    assert (told["verdict"], told["theorem"], told["short_ballots"]) == ("refuted", None, None)


def test_a_clash_between_z3_and_the_record_is_an_error(monkeypatch):
    monkeypatch.setattr(verdicts, "settle", lambda claim: lean.settle(BY_ID["anonymity.greedy_cost"]))
    with pytest.raises(WeakPBError, match="definitions differ"):
        judge(BY_ID["pro_affordability.greedy_cost"])


def test_an_unknown_theorem_is_refused():
    assert lean.theorem("WeakPB.greedy_eq_algorithm1").file == "proofs/WeakPB/Algorithm1.lean"
    with pytest.raises(WeakPBError, match="no theorem 'fermat'"):
        lean.theorem("fermat")


@pytest.mark.parametrize("page", ["docs/proofs.md", "notebooks/18_fractional_truncation.ipynb"])
def test_the_lean_that_a_page_quotes_is_in_the_proofs(page):
    sources = "".join(path.read_text("utf-8") for path in (ROOT / "proofs/WeakPB").rglob("*.lean"))
    text = (ROOT / page).read_text("utf-8")
    if page.endswith(".ipynb"):
        text = "\n".join("".join(cell["source"]) for cell in json.loads(text)["cells"])
    quoted = [line for block in re.findall(r"(?s)```lean\n(.*?)```", text) for line in block.splitlines()]
    assert quoted and [line for line in quoted if line.removesuffix(" …") not in sources] == []


def test_each_theorem_that_the_manual_lists_is_proved_where_it_says():
    rows = re.findall(r"(?m)^\| (`.*) \| (\[.*\.lean\)) \|", (ROOT / "docs/proofs.md").read_text("utf-8"))
    assert len(rows) >= 8
    for names, links in rows:
        assert all(lean.theorem(name).file in links for name in re.findall("`(.*?)`", names))
