import ctypes
import random
import signal
from types import SimpleNamespace

import pytest
import z3
from support import ROOT

from weakpb import (
    CostWorthy,
    GreedyTruncation,
    NeedBased,
    ScoreRule,
    WeakPBError,
    axioms,
)
from weakpb.axioms import Condition, Family, prove
from weakpb.axioms.bounded.formulas import FORMULAS, formulas_of
from weakpb.axioms.bounded.rule_encoding import RuleEncoding, total
from weakpb.axioms.bounded.symbolic import Symbolic, any_election
from weakpb.axioms.examine import prove_or_search
from weakpb.core.moves import READINGS, shifts
from weakpb.generate import small_elections
from weakpb.paper import claims
from weakpb.solvers.base import members
from weakpb.support.deadline import Deadline

FAMILIES = [*claims.GREEDY, *claims.WORTHY, Family("need")]


def pinned(family, election, rule):
    """A solver in which the unknown election is `election`, with one more voter who is absent."""
    unknown, valid = any_election(RuleEncoding(family, Deadline(), {}), len(election.costs), election.voters + 1)
    solver, ids = z3.Solver(), election.projects
    solver.add(valid, unknown.budget == election.budget, unknown.present[-2], z3.Not(unknown.present[-1]))
    solver.add([term == election.costs[a] for term, a in zip(unknown.costs, ids, strict=True)])
    for row, ranking in zip(unknown.ranks, election.rankings, strict=False):
        solver.add([row[ids.index(a)] == rank for rank, tie in enumerate(ranking, 1) for a in tie])
    if family.kind == "worthy":
        solver.add([term == amount for term, amount in zip(unknown.parameter, rule.worth, strict=True)])
    elif family.kind == "need":
        solver.add(unknown.parameter == rule.need)
    return unknown, solver


def chosen_sets(unknown, model, ids):
    masks = [mask for mask in unknown.sets if z3.is_true(model.eval(unknown.optimal[mask], model_completion=True))]
    return {frozenset(a for j, a in enumerate(ids) if mask >> j & 1) for mask in masks}


@pytest.mark.parametrize("family", FAMILIES, ids=str)
def test_the_encoding_chooses_what_the_real_rule_chooses(family):
    rng = random.Random(0)
    for election in small_elections(15):
        rule = family.rule(rng.choice(family.parameters(election)))
        unknown, solver = pinned(family, election, rule)
        assert solver.check(unknown.solved()) == z3.sat
        assert unknown.concrete(solver.model())[1] == election
        assert chosen_sets(unknown, solver.model(), election.projects) == set(rule.solve(election).sets())


@pytest.mark.parametrize(
    "rule", [NeedBased("fair"), NeedBased("30%"), NeedBased(2.5), CostWorthy("cost", ["70%", "30%"])], ids=str
)
def test_the_encoding_turns_a_share_into_money_as_the_real_rule_does(rule):
    for election in small_elections(15):
        unknown, valid = any_election(RuleEncoding(rule, Deadline(), {}), 1, 5)
        solver = z3.Solver()
        if solver.check(valid, unknown.budget == election.budget, unknown.voters == election.voters) == z3.unsat:
            with pytest.raises(WeakPBError, match="at most the budget"):
                rule.in_money(election)
        else:
            amounts = [solver.model().eval(term).as_long() for term in unknown.amounts]
            assert rule.in_money(election) in (amounts, amounts[0])


@pytest.mark.parametrize("reading", READINGS)
def test_the_encoding_shifts_as_the_real_axiom_does(reading):
    moved = 0
    for election in small_elections(40):
        unknown, solver = pinned(claims.G_COST, election, None)
        axiom = axioms.candidate_monotonicity(reading)
        (formula,) = formulas_of(axiom)(unknown, axiom)
        real = [ranking for ranking, passed in shifts(election.rankings[0], "a", reading) if "b" in passed]
        possible = solver.check(unknown.solved(), formula.premise) == z3.sat
        assert possible == (bool(real) and "a" in claims.G_COST.rule(None).solve(election).winners)
        if possible:
            moved += 1
            assert [formula.after[0].concrete(solver.model())[1].rankings[0]] == real
    assert moved


def test_a_time_out_is_never_a_proof():
    assert prove(axioms.anonymity, claims.G_COST, time_limit=0).status == "timed out"
    found = prove_or_search(axioms.pro_affordability, claims.G_CARDINALITY, 4, 3, 0, strict=True, fewest=1)
    assert found.kind == "search" and "timed out" in found.extent


def test_an_impossible_premise_is_not_a_proof():
    never = Family("need", None, Condition("λ > L", lambda need, budget: need > budget))
    assert prove(axioms.discount_monotonicity, never, 2, 1).status == "vacuous"


def test_a_model_that_does_not_replay_is_not_believed(monkeypatch):
    monkeypatch.setattr(RuleEncoding, "rule", lambda self, parameter: lambda election: election.feasible_sets())
    with pytest.raises(WeakPBError, match="does not replay"):
        prove(axioms.discount_monotonicity, claims.G_COST)


def test_a_lemma_that_is_false_is_not_assumed():
    proof = prove(axioms.splitting_monotonicity("listed"), claims.W_COST)
    assert proof.status == "refuted" and proof.violation.replay()


@pytest.mark.parametrize("presses", [1, 2])
def test_ctrl_c_inside_a_foreign_call_stays_a_keyboard_interrupt(presses, monkeypatch):
    def formulas(before, axiom):
        try:
            for _ in range(presses):
                signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt as error:  # as ctypes does while it converts an argument
            raise ctypes.ArgumentError from error
        return []

    monkeypatch.setitem(FORMULAS, type(axioms.discount_monotonicity), formulas)
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            prove(axioms.discount_monotonicity, Family("need"))
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, former)


Z3 = SimpleNamespace(total=total, all=z3.And)
PLAIN = SimpleNamespace(total=lambda gains: sum(amount for condition, amount in gains if condition), all=all)


def plus_or_minus(logic, condition):
    return logic.total([(condition, 2)]) - 1


def ranks_in_all(logic, e, a):
    return logic.total([(here, row[a]) for here, row in zip(e.present, e.ranks, strict=True)])


def rank_from_the_first_voter(logic, e, a):
    first = [logic.total([(here, 1) for here in e.present[:i]]) == 0 for i in range(len(e.ranks))]
    return logic.total([(logic.all([first[i], e.present[i]]), row[a]) for i, row in enumerate(e.ranks)])


def only_if_dear(logic, e, a):
    return plus_or_minus(logic, e.costs[a] >= 2)


BAD_POINTS = {
    "anonymity": rank_from_the_first_voter,
    "neutrality": lambda logic, e, a: logic.total([(True, a)]),
    "consistency": lambda logic, e, a: plus_or_minus(logic, logic.total([(here, 1) for here in e.present]) == 1),
    "candidate_monotonicity": ranks_in_all,
    "non_crossing_monotonicity": ranks_in_all,
    "splitting_monotonicity": only_if_dear,
    "discount_monotonicity": only_if_dear,
    "limit_monotonicity": lambda logic, e, a: plus_or_minus(logic, e.budget == 1),
    "inclusion_maximality": only_if_dear,
    "pro_affordability": only_if_dear,
}
"""For each axiom, a project's points under a rule that breaks it, on known numbers and on Z3 terms alike."""


@pytest.mark.parametrize("axiom", axioms.AXIOMS, ids=lambda axiom: axiom.name)
def test_each_formula_catches_a_rule_built_to_break_its_axiom(axiom, monkeypatch):
    points = BAD_POINTS[axiom.name]

    def unknown_scores(e):
        return [sum((points(Z3, e, a) for a in members(chosen)), z3.IntVal(0)) for chosen in e.sets]

    def known_score(election, chosen):
        ids = election.projects
        ranks = [[next(j for j, tie in enumerate(r, 1) if a in tie) for a in ids] for r in election.rankings]
        e = Symbolic(None, [election.costs[a] for a in ids], election.budget, ranks, [True] * len(ranks), None)
        return sum(points(PLAIN, e, ids.index(a)) for a in chosen)

    monkeypatch.setattr(Symbolic, "scores", property(unknown_scores))
    monkeypatch.setattr(RuleEncoding, "rule", lambda self, parameter: ScoreRule(known_score))
    proof = prove(axiom, claims.G_COST, 2, 2)
    assert proof.status == "refuted" and proof.violation.replay()


@pytest.mark.parametrize(
    ("rule", "axiom", "status"),
    [
        (GreedyTruncation("cost"), axioms.inclusion_maximality, "proved"),
        (GreedyTruncation("cost"), axioms.discount_monotonicity, "refuted"),
        (CostWorthy("cost", [1]), axioms.discount_monotonicity, "proved"),
        (CostWorthy("cost", [70, 3]), axioms.discount_monotonicity, "refuted"),
        (CostWorthy("cardinality", ["100%", "50%"]), axioms.limit_monotonicity, "refuted"),
        (NeedBased(1), axioms.pro_affordability, "proved"),
        (NeedBased(1000), axioms.pro_affordability, "refuted"),
        (NeedBased("10%"), axioms.pro_affordability, "refuted"),
        (NeedBased("fair"), axioms.pro_affordability, "refuted"),
        (NeedBased("fair"), axioms.consistency, "refuted"),
        (NeedBased("50%"), axioms.consistency, "proved"),
        (CostWorthy("coverage", ["50%"]), axioms.limit_monotonicity, "refuted"),
        (CostWorthy("coverage", [2]), axioms.limit_monotonicity, "proved"),
        (CostWorthy("cost", [3, "50%"]), axioms.inclusion_maximality, "proved"),
    ],
    ids=lambda each: getattr(each, "name", str(each)),
)
def test_one_rule_is_proved_or_refuted_with_its_own_parameter(rule, axiom, status):
    proof = prove(axiom, rule, 3, 2)
    assert proof.status == status
    if proof.violation:
        assert proof.violation.rule is rule
        assert any(axiom.violations(rule, proof.violation.start))


class Stricter(type(axioms.anonymity)):
    pass


class Changed(GreedyTruncation):
    pass


def test_a_subclass_may_ask_or_do_anything_so_it_is_refused():
    with pytest.raises(WeakPBError, match="a proof takes"):
        prove(axioms.anonymity, Changed("cost"))
    with pytest.raises(WeakPBError, match="no formula"):
        prove(Stricter(), claims.G_COST)


def test_only_the_two_provers_import_z3():
    users = {path.parent.name for path in ROOT.glob("weakpb/**/*.py") if "import z3" in path.read_text("utf-8")}
    assert users == {"bounded", "crowds"}
