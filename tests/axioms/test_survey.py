from dataclasses import dataclass, replace
from types import SimpleNamespace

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
    axioms,
)
from weakpb.axioms.search import Search
from weakpb.core.moves import READINGS
from weakpb.rules.outcome import Outcome
from weakpb.support import deadline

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
    assert "complete rankings" in tick.evidence and tick.any_voters == (4, 4) and not tick.assumption
    assert tick.evidence.endswith("; proof up to 4 projects, 3 voters")


def test_only_a_theorem_earns_a_plain_tick():
    tick, cross = axioms.survey(GreedyTruncation("cost"), ["inclusion maximality", "discount monotonicity"]).verdicts
    assert (tick.mark, tick.extent) == ("✓", "proof for all sizes, in Lean")
    assert cross.mark == "✗" and cross.violation.replay()


def worth_by_rank(*worth):
    return lambda r, e: [a for j, tie in enumerate(r) for a in tie if e.costs[a] <= worth[min(j, len(worth) - 1)]]


LATE_DROP = LayeredRule(worth_by_rank(3, 3, 3, 3, 1), "cost")
IN_THOUSANDS = LayeredRule(worth_by_rank(30000, 30000, 10000), "cost")


@pytest.mark.parametrize("rule", [CostWorthy("cost", [3, 3, 3, 3, 1]), LATE_DROP, IN_THOUSANDS])
def test_a_cross_beyond_the_proof_or_in_large_money_is_found(rule):
    (verdict,) = axioms.survey(rule, ["candidate monotonicity"], None, tries=1000, strict=True).verdicts
    assert verdict.mark == "✗" and verdict.violation.replay()


@pytest.mark.parametrize("rule", [BORDA, LATE_DROP, GreedyByPoints()])
def test_no_tick_is_given_when_time_runs_out(rule):
    report = axioms.survey(rule, time_limit=0)
    assert {verdict.mark for verdict in report.verdicts} == {"?"} and "checkmark" not in report.latex()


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
    assert "any number" not in repr(report)


def test_several_rules_make_one_table():
    report = axioms.survey({"Borda": BORDA, "λ = 1": NeedBased(1)}, axioms.AXIOMS[6:8], None, tries=5)
    assert report.table().header == ["Axiom", "Borda", "λ = 1"] and list(report.columns) == ["Borda", "λ = 1"]
    assert report.table().rows == [["discount monotonicity", "(✓)", "✓"], ["limit monotonicity", "✗", "✗"]]
    _, borda, need = report.table().notes
    assert borda == (
        "(✓) for Borda, proved up to 4 projects, 3 voters, "
        "and proved for any number of voters, up to 4 projects and money 4: discount monotonicity."
    )
    assert need.startswith("✓ for λ = 1, proof for all sizes") and need.endswith(": discount monotonicity.")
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


def test_a_search_that_is_cut_short_gives_no_tick_even_after_a_proof(monkeypatch):
    monkeypatch.setattr(Search, "go_on", lambda self, deadline: None)
    found = axioms.examine(axioms.discount_monotonicity, BORDA, 2, 1)
    assert found.mark == "?" and "time ran out" in found.extent and "proof up to 2 projects" in found.extent


def test_a_slow_rule_shows_its_crosses_though_its_ticks_run_out_of_time(monkeypatch):
    clock = SimpleNamespace(seconds=0, monotonic=lambda: clock.seconds)
    monkeypatch.setattr(deadline, "time", clock)

    def slow(election):
        clock.seconds += 0.01
        return list(GreedyTruncation("cost")(election).sets())

    report = axioms.survey(slow)
    crosses = [verdict.axiom.name for verdict in report.verdicts if verdict.violation]
    assert crosses == ["discount_monotonicity", "limit_monotonicity", "pro_affordability"]
    assert {verdict.mark for verdict in report.verdicts} == {"✗", "?"} and 60 <= clock.seconds < 61


class FirstVoterCountsTwice(NeedBased):
    def objective(self, election):
        first, *others = election.weights
        return super().objective(election.replace(weights=[first + 1, *others]))


def test_a_subclass_is_judged_and_not_its_base_class():
    (verdict,) = axioms.survey(FirstVoterCountsTwice(1), ["anonymity"]).verdicts
    assert verdict.mark == "✗" and verdict.violation.replay() and not verdict.violation.replay(NeedBased(1))


class BreaksTies(GreedyTruncation):
    def solve(self, election, time_limit=None, **options):
        return Outcome.of(election, "one set", [super().solve(election, time_limit, **options).selected])


class BreaksTiesWithItsValue(GreedyTruncation):
    def solve(self, election, time_limit=None, **options):
        outcome = super().solve(election, time_limit, **options)
        return replace(outcome, _ties=[outcome.selected])


@pytest.mark.parametrize("rule", [BreaksTies("coverage"), BreaksTiesWithItsValue("coverage")])
@pytest.mark.parametrize(("axiom", "mark"), [("anonymity", "(✓)"), ("neutrality", "✗")])
def test_a_subclass_that_breaks_ties_is_judged_as_the_same_rule_in_a_lambda(rule, axiom, mark):
    report = axioms.survey([rule, lambda election: rule(election)], [axiom], None, tries=5, strict=True)
    assert [verdict.mark for verdict in report.verdicts] == [mark, mark]


@pytest.mark.parametrize(
    ("rule", "axiom"), [(CostWorthy("coverage", ["50%"]), "limit monotonicity"), (NeedBased("fair"), "consistency")]
)
def test_a_share_follows_the_election(rule, axiom):
    (verdict,) = axioms.survey(rule, [axiom]).verdicts
    assert verdict.mark == "✗" and verdict.violation.replay(lambda election: rule(election))
    assert not verdict.violation.replay(rule.fixed(verdict.violation.start))


def test_a_theorem_says_where_it_needs_complete_rankings():
    listed = ["splitting monotonicity", "anonymity"]
    alone = axioms.survey(NeedBased(1), listed)
    assert [("complete" in verdict.evidence, verdict.mark) for verdict in alone.verdicts] == [(True, "✓"), (False, "✓")]
    assert "complete" in alone.latex()
    assert "complete" in axioms.survey([NeedBased(1), GreedyTruncation("cost")], listed).latex()


def test_each_reading_has_a_row_with_its_own_name():
    report = axioms.survey(NeedBased(1), map(axioms.candidate_monotonicity, READINGS))
    names = [row[0].removeprefix("candidate monotonicity") for row in report.table().rows]
    assert names == ["", " (swap)", " (join)", " (untie)"] and "(untie)" in report.latex()


def test_a_survey_tells_its_caller_of_its_progress():
    told = []
    axioms.survey({"Borda": BORDA}, ["limit monotonicity"], progress=told.append)
    assert told == ["Borda: limit monotonicity: searching", "Borda: limit monotonicity: proving"]
