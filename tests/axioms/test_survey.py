from dataclasses import dataclass

import pytest

from weakpb import (
    AdditiveRule,
    CostWorthy,
    GreedyByPoints,
    GreedyTruncation,
    Instance,
    LayeredRule,
    NeedBased,
    ScoreRule,
    WeakPBError,
    WeakPBWarning,
    axioms,
)
from weakpb.axioms.search import _Hunt
from weakpb.support.deadline import OutOfTime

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


def test_a_cross_has_a_smallest_counterexample_and_a_tick_its_extent():
    cross, tick = axioms.survey(BORDA, [axioms.limit_monotonicity, "discount monotonicity"], None, tries=20).verdicts
    assert cross.axiom is axioms.limit_monotonicity and cross.violation.replay()
    assert (cross.mark, cross.evidence) == ("✗", "counterexample: 3 projects, 1 voter")
    assert (tick.mark, tick.kind, tick.size, tick.violation) == ("(✓)", "bounded-proof", (4, 3), None)
    assert tick.evidence.startswith("no counterexample in a search of ") and tick.elections > 20
    assert tick.evidence.endswith("; proof up to 4 projects, 3 voters")


def test_only_a_theorem_earns_a_plain_tick():
    tick, cross = axioms.survey(GreedyTruncation("cost"), ["inclusion maximality", "discount monotonicity"]).verdicts
    assert (tick.mark, tick.evidence) == ("✓", "proof for all sizes, in Lean")
    assert cross.mark == "✗" and cross.violation.replay()


def worth_by_rank(*worth):
    return lambda r, e: [a for j, tie in enumerate(r) for a in tie if e.costs[a] <= worth[min(j, len(worth) - 1)]]


LATE_DROP = LayeredRule(worth_by_rank(3, 3, 3, 3, 1), "cost")
IN_THOUSANDS = LayeredRule(worth_by_rank(30000, 30000, 10000), "cost")


@pytest.mark.parametrize("rule", [CostWorthy("cost", [3, 3, 3, 3, 1]), LATE_DROP, IN_THOUSANDS])
def test_a_cross_beyond_the_proof_or_in_large_money_is_found(rule):
    (verdict,) = axioms.survey(rule, ["candidate monotonicity"], None).verdicts
    assert verdict.mark == "✗" and verdict.violation.replay()


@pytest.mark.parametrize(
    ("rule", "projects", "budget"),
    [(IN_THOUSANDS, 3, 10_000), (LayeredRule(worth_by_rank(*[3] * 6, 1), "cost"), 7, 1)],
)
def test_a_search_alone_reaches_large_money_and_long_rankings(rule, projects, budget):
    violation = axioms.search(axioms.candidate_monotonicity, rule, most_cases=4000, tiny=False).violation
    assert violation.replay() and len(violation.before.costs) == projects and violation.before.budget > budget


def test_a_rule_that_is_written_for_five_ranks_is_searched_on_five():
    rule = AdditiveRule(lambda ranking, e: {a: [5, 4, 3, 2, 1][j] for j, tie in enumerate(ranking) for a in tie})
    found = axioms.search(axioms.discount_monotonicity, rule, tries=30, strict=True, tiny=False)
    assert (found.mark, found.size) == ("(✓)", (5, 5))


@pytest.mark.parametrize("rule", [BORDA, LATE_DROP, GreedyByPoints()])
def test_no_tick_is_given_when_time_runs_out(rule):
    report = axioms.survey(rule, time_limit=0)
    assert {verdict.mark for verdict in report.verdicts} == {"?"} and "checkmark" not in report.latex()


def test_a_search_that_is_cut_short_gives_no_tick_even_after_a_proof(monkeypatch):
    def stops(self, election, most):
        raise OutOfTime

    monkeypatch.setattr(_Hunt, "violation", stops)
    found = axioms.examine(axioms.discount_monotonicity, BORDA, 2, 1)
    assert found.mark == "?" and "time ran out" in found.extent and "proof up to 2 projects" in found.extent


def test_a_rule_that_fills_the_budget_is_said_to_offer_no_move():
    rule = AdditiveRule(lambda ranking, election: dict.fromkeys(election.costs, 1))
    (verdict,) = axioms.survey(rule, ["inclusion maximality"], None, tries=10, strict=True).verdicts
    assert (verdict.mark, verdict.status, verdict.cases) == ("(✓)", "vacuous", 0) and "no move" in verdict.evidence


def test_a_rule_that_no_election_suits_is_not_tested():
    assert axioms.search(DoubledBudget(), NeedBased(1000), tries=0).mark == "?"
    assert axioms.search(DoubledBudget(), NeedBased(10**12), tries=10, tiny=False).elections


def test_a_tick_without_a_proof_says_why():
    rule = LayeredRule(lambda ranking, election: ranking[0] if election.voters else [], "cardinality")
    report = axioms.survey(rule, ["pro-affordability"], None, tries=1, strict=True)
    assert report.verdicts[0].kind == "search" and "reads election.voters" in repr(report)


def test_several_rules_make_one_table():
    report = axioms.survey({"Borda": BORDA, "λ = 1": NeedBased(1)}, axioms.AXIOMS[6:8], None, tries=5)
    assert report.table().header == ["Axiom", "Borda", "λ = 1"] and list(report.columns) == ["Borda", "λ = 1"]
    assert report.table().rows == [["discount monotonicity", "(✓)", "✓"], ["limit monotonicity", "✗", "✗"]]
    assert "(✓) for Borda, proved up to 4 projects, 3 voters: discount monotonicity." in report.table().notes
    assert len(axioms.survey([NeedBased(1), NeedBased(1)], ["anonymity"]).columns) == 2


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


@pytest.mark.parametrize(
    ("function", "cause"),
    [(lambda election: [set(election.costs)], "over the budget"), (lambda election: [], "no set")],
)
def test_a_function_that_is_no_rule_is_neither_surveyed_nor_audited(function, cause):
    with pytest.raises(WeakPBError, match=cause):
        axioms.survey(function)
    with pytest.raises(WeakPBError, match=cause):
        axioms.audit(function, Instance({"a": 1, "b": 1}, 1, ["a > b"]))


def test_a_tick_says_that_a_fair_need_was_held_fixed():
    rule = NeedBased("fair")
    (verdict,) = axioms.survey(rule, ["inclusion maximality"], None, tries=5).verdicts
    assert "turned into money" in verdict.evidence
    assert axioms.search(axioms.consistency, lambda election: rule(election)).violation.replay(rule)


def test_an_audit_says_that_it_sets_points_aside():
    election = Instance({"a": 1, "b": 1}, 1, ["a", "b > a"], points=[{"a": 9}, {"b": 2, "a": 1}])
    with pytest.warns(WeakPBWarning, match="points are set aside"):
        axioms.audit(GreedyByPoints(), election, ["anonymity"])
