"""The exact ranges, held against counterexamples that are replayed and against Z3."""

from dataclasses import replace
from itertools import combinations_with_replacement

import pytest

from weakpb import CostWorthy, FractionalTruncation, GreedyTruncation, NeedBased, Utility, WeakPBError, axioms
from weakpb.axioms import exact
from weakpb.axioms.conditions import Budget, Need
from weakpb.axioms.counterexamples import election
from weakpb.paper.claims import GREEDY

LIMITED = [cell for cell in exact.RANGES if cell.recipe]


def named(cell):
    return f"{cell.axiom.name}.{cell.family.id}"


def worths(projects, top):
    return combinations_with_replacement(range(top, -1, -1), projects)


def settings(cell):
    if cell.family == exact.NEED:
        return [(need, budget) for budget in range(2, 9) for need in range(1, budget + 1)]
    return [(worth, None) for projects, top in [(3, 6), (4, 4), (6, 3)] for worth in worths(projects, top)]


@pytest.mark.parametrize("cell", LIMITED, ids=named)
def test_each_rule_outside_a_range_has_a_counterexample(cell):
    broken = [setting for setting in settings(cell) if not cell.keeps(*setting)]
    assert len(broken) > 15
    for parameter, budget in broken:
        violation = cell.counterexample(parameter, budget)
        before = violation.before
        assert violation.replay() and violation.axiom == cell.axiom
        if budget:
            assert (violation.rule.need, before.budget) == (parameter, budget)
        else:
            assert violation.rule.worth == parameter and len(before.costs) == len(parameter)
            assert before.budget >= parameter[0]
        assert all(sum(map(len, ranking)) == len(before.costs) for ranking in before.rankings)
        if cell.axiom.definition in (7, 8):
            assert all(len(ranking) == len(before.costs) for ranking in before.rankings)


def proved(axiom, family, projects, fewest=1, voters=3):
    return axioms.prove(axiom, family, projects, voters, None, fewest=fewest).status in ("proved", "vacuous")


@pytest.mark.parametrize("cell", [cell for cell in LIMITED if cell.enough != exact.NEVER], ids=named)
def test_z3_finds_no_counterexample_inside_a_range(cell):
    """Z3 covers every parameter that meets the condition, and every cost."""
    assert (
        axioms.prove(cell.axiom, replace(cell.family, condition=cell.enough), 4, 2, None, fewest=3).status == "proved"
    )


def test_the_small_cases():
    candidate, crossing, limit = (
        axioms.candidate_monotonicity,
        axioms.non_crossing_monotonicity,
        axioms.limit_monotonicity,
    )
    for family in *exact.WORTHY, exact.NEED:
        assert all(proved(axiom, family, 2) for axiom in (candidate, crossing, limit))
    for family in GREEDY:
        assert proved(candidate, family, 2) and proved(crossing, family, 2) and proved(limit, family, 1)
    for axiom in axioms.discount_monotonicity, axioms.pro_affordability:
        assert all(proved(axiom, family, 1) for family in (*GREEDY, *exact.WORTHY, exact.NEED))
        for family, arguments, rule in (
            (exact.COST, [(2, 0)], CostWorthy("cost", [2, 0])),
            (exact.NEED, [2, 3], NeedBased(2)),
        ):
            assert any(axiom.violations(rule, election(exact.range_of(axiom, family).recipe(*arguments), 2)))
    twos = replace(exact.NEED, condition=axioms.Condition("λ = L = 2", Need().equals(2) & Budget().equals(2)))
    assert proved(crossing, exact.NEED, 3) and proved(limit, twos, 3) and not proved(limit, exact.NEED, 3)
    borda = replace(exact.NEED, condition=axioms.Condition("L = 1", Budget().equals(1)))
    assert [cell.axiom for cell in LIMITED if cell.family == exact.NEED and not proved(cell.axiom, borda, 3)] == [limit]


@pytest.mark.parametrize(
    "rule, marks",
    [
        (GreedyTruncation("cardinality"), "✗✓✗✗✓"),
        (GreedyTruncation("cost"), "✗✓✗✗✗"),
        (GreedyTruncation("coverage"), "✗✗✗✗✓"),
        (FractionalTruncation(), "✓✓✗✗✗"),
        (CostWorthy("cost", [1, 0]), "✓✓✓✓✓"),
        (CostWorthy("cost", [4, 3]), "✗✓✗✗✗"),  # candidate monotone with 3 projects, but not with 4
        (CostWorthy("coverage", [2, 2, 0]), "✗✗✓✗✓"),  # (2, 2, 0, 0) is not (2, …, 2, 0)
        (CostWorthy("coverage", [9, 4]), "✓✓✓✗✓"),
        (CostWorthy("coverage", ["50%"]), "✓✓✓?✓"),  # a larger budget changes the worth, and no theorem covers that
        (CostWorthy("cardinality", [4, 3, 2]), "✓✓✓✗✓"),
        (CostWorthy("cardinality", [4, 3, 1]), "✗✓✓✗✓"),  # again only with 4
        (NeedBased(1), "✓✗✓✗✓"),
        (NeedBased(500), "✗✗✗✗✗"),
        (NeedBased("100%"), "✓✗✗✗✗"),
        (NeedBased("0.1%"), "✗✗✗✗✗"),
        (NeedBased("99.9%"), "✗✗✗✗✗"),
        (NeedBased("fair"), "?????"),
    ],
    ids=str,
)
def test_one_rule_is_judged_over_all_sizes(rule, marks):
    found = [exact.settled(axiom, rule) for axiom in dict.fromkeys(cell.axiom for cell in LIMITED)]
    assert "".join(evidence.mark if evidence else "?" for evidence in found) == marks
    assert all(evidence.violation.replay() for evidence in found if evidence and evidence.violation)


def test_the_survey_of_fractional_truncation_has_seven_theorems_and_three_counterexamples():
    for strict in False, True:
        verdicts = axioms.survey(FractionalTruncation(), strict=strict).verdicts
        assert "".join(verdict.mark for verdict in verdicts) == "✓✓✓✓✓✓✗✗✓✗"


def test_a_theorem_is_not_lent_to_another_rule_or_reading():
    class Subclass(NeedBased):
        pass

    class Repaired(FractionalTruncation):
        pass

    impostor = Utility("cost", lambda funded, _: -len(funded), additive=False)
    for rule in Subclass(1), Repaired(), GreedyTruncation(impostor), CostWorthy("cost", ["50%", 1]):
        assert exact.settled(axioms.inclusion_maximality, rule) is None
    assert exact.settled(axioms.splitting_monotonicity("listed"), NeedBased(1)) is None
    assert exact.settled(axioms.candidate_monotonicity("untie"), NeedBased(1)).mark == "✓"
    assert exact.settled(axioms.candidate_monotonicity("join"), NeedBased(1)) is None
    assert exact.settled(axioms.discount_monotonicity, NeedBased(2), strict=True) is None  # its election has a tie


@pytest.mark.parametrize(
    "family, arguments",
    [
        (exact.COST, [(3, 2)]),
        (exact.COST, [(1, 2, 3)]),
        (exact.COST, [(2, 1, -1)]),
        (exact.NEED, [3, 2]),
        (exact.NEED, [1]),
    ],
)
def test_a_parameter_outside_the_model_is_refused(family, arguments):
    with pytest.raises(WeakPBError):
        exact.range_of(axioms.limit_monotonicity, family).keeps(*arguments)
