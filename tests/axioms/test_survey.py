from dataclasses import dataclass

import pytest

from weakpb import (
    AdditiveRule,
    GreedyByPoints,
    GreedyTruncation,
    Instance,
    NeedBased,
    ScoreRule,
    WeakPBError,
    WeakPBWarning,
    axioms,
)
from weakpb.axioms.search import tiny_elections

BORDA = AdditiveRule(lambda ranking, e: {a: len(e.costs) - j for j, tie in enumerate(ranking, 1) for a in tie})


@dataclass(frozen=True)
class Doubling(axioms.Case):
    factor: int = 2


class DoubledBudget(axioms.Axiom):
    name = "doubled_budget & co"

    def cases(self, election, solve):
        return [Doubling(election, project=a) for a in sorted(solve(election).winners)]

    def fault(self, case, solve):
        if case.project not in solve(case.before.replace(budget=case.factor * case.before.budget)).winners:
            return f"{case.project} loses with 100% more"


def test_a_cross_has_a_shrunk_counterexample_and_a_tick_its_extent():
    cross, tick = axioms.survey(BORDA, [axioms.limit_monotonicity, "discount monotonicity"], None, tries=7).verdicts
    assert cross.axiom is axioms.limit_monotonicity and cross.violation.replay()
    assert cross.evidence == "counterexample: 3 projects, 1 voter"
    assert tick.violation is None and "proof" not in tick.evidence
    assert f"all {len(list(tiny_elections(False))):,} tiny and 7 random" in tick.evidence and "seed 0" in tick.evidence


def test_one_of_the_paper_s_rules_gets_proofs():
    report = axioms.survey(GreedyTruncation("cost"), ["inclusion maximality", "discount monotonicity"], None)
    assert [verdict.evidence for verdict in report.verdicts] == [
        "proof up to 4 projects, 3 voters",
        "counterexample: 2 projects, 1 voter",
    ]


@pytest.mark.parametrize(("rule", "seconds"), [(BORDA, 0), (NeedBased(1000), None)])
def test_an_axiom_that_met_no_case_gets_no_tick(rule, seconds):
    (verdict,) = axioms.survey(rule, [DoubledBudget()], seconds, tries=3).verdicts
    assert (verdict.mark, verdict.violation) == ("?", None) and verdict.evidence.startswith("not tested")


def test_a_plain_function_is_surveyed_and_its_text_stays_text():
    def last_that_fits(election):
        return [set([a for a in election.projects if election.costs[a] <= election.budget][-1:])]

    last_that_fits.__name__ = "<b>50% of_it</b>"
    report = axioms.survey(last_that_fits, ["neutrality", DoubledBudget()], tries=1)
    assert [verdict.mark for verdict in report.verdicts] == ["✗", "✗"]
    assert "&lt;b&gt;" in report._repr_html_() and "<b>50" not in report._repr_html_()
    assert all(text in report.latex() for text in [r"50\% of\_it", r"budget \& co", r"100\% more", r"$\times$"])


def test_an_axiom_of_your_own_works_everywhere():
    axiom, rule = DoubledBudget(), ScoreRule(lambda election, chosen: election.cost(chosen))
    election = Instance({"a": 1, "b": 2}, 1, ["a > b"])
    (violation,) = axiom.violations(rule, election)
    assert violation.replay() and violation.case.factor == 2
    assert axioms.audit(rule, election, [axiom]).violations[0].project == "a"
    assert axioms.search(axiom, rule).violation.before.costs == election.costs
    assert axioms.search(axiom, axioms.Family("greedy", "cost")).violation.replay()
    with pytest.raises(WeakPBError, match="no formula"):
        axioms.prove(axiom, GreedyTruncation("cost"))


def test_slips_in_an_axiom_are_named():
    class Nameless(DoubledBudget):
        name = None

    class YesOrNo(DoubledBudget):
        def fault(self, case, solve):
            return False

    for slip, cause in (Nameless(), "a name"), (YesOrNo(), "a sentence"), (DoubledBudget, "YourAxiom"):
        with pytest.raises(WeakPBError, match=cause):
            axioms.survey(BORDA, [slip])


def test_a_function_that_is_no_rule_gets_no_column():
    with pytest.raises(WeakPBError, match="over the budget"):
        axioms.survey(lambda election: [set(election.costs)])


def test_a_tick_says_that_a_fair_need_was_held_fixed():
    rule = NeedBased("fair")
    (verdict,) = axioms.survey(rule, ["inclusion maximality"], None).verdicts
    assert verdict.evidence.endswith("kept as money during each move")
    assert axioms.search(axioms.consistency, lambda election: rule(election)).violation.replay(rule)


def test_an_audit_says_that_it_sets_points_aside():
    election = Instance({"a": 1, "b": 1}, 1, ["a", "b > a"], points=[{"a": 9}, {"b": 2, "a": 1}])
    with pytest.warns(WeakPBWarning, match="points are set aside"):
        axioms.audit(GreedyByPoints(), election, ["anonymity"])
