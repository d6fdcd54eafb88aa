import ctypes
import random
import signal

import pytest
import z3

from weakpb import axioms
from weakpb.axioms import Condition, Family, prove
from weakpb.axioms.formulas import formulas
from weakpb.axioms.rankings import READINGS, shifts
from weakpb.axioms.symbolic import any_election
from weakpb.generate import small_elections
from weakpb.paper import Claim, claims, judge

FAMILIES = [*claims.GREEDY, *claims.WORTHY, Family("need")]


def pinned(family, election, rule):
    """A solver in which the unknown election is `election`, with one more voter who is absent."""
    unknown, valid = any_election(family, len(election.costs), election.voters + 1)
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
        rule = rng.choice(list(family.rules(election)))
        unknown, solver = pinned(family, election, rule)
        assert solver.check(unknown.solved()) == z3.sat
        assert unknown.concrete(solver.model())[1] == election
        assert chosen_sets(unknown, solver.model(), election.projects) == set(rule.solve(election).sets())


@pytest.mark.parametrize("reading", READINGS)
def test_the_encoding_shifts_as_the_real_axiom_does(reading):
    moved = 0
    for election in small_elections(80):
        unknown, solver = pinned(claims.G_COST, election, None)
        (formula,) = formulas(axioms.candidate_monotonicity(reading), unknown)
        real = [ranking for ranking, passed in shifts(election.rankings[0], "a", reading) if "b" in passed]
        possible = solver.check(unknown.solved(), formula.premise) == z3.sat
        assert possible == (bool(real) and "a" in claims.G_COST.rule(None).solve(election).winners)
        if possible:
            moved += 1
            assert [formula.after[0].concrete(solver.model())[1].rankings[0]] == real
    assert moved


def test_a_time_out_is_never_a_proof():
    assert prove(axioms.anonymity, claims.G_COST, time_limit=0).status == "timed out"
    verdict = judge(Claim("Test", axioms.pro_affordability, claims.G_CARDINALITY, True), time_limit=0)
    assert (verdict.evidence, verdict.verdict) == ("search", "confirmed") and "timed out" in verdict.extent


def test_an_impossible_premise_is_not_a_proof():
    never = Family("need", None, Condition("λ > L", lambda need, budget: need > budget))
    assert prove(axioms.discount_monotonicity, never, 2, 1).status == "vacuous"


def test_a_model_that_does_not_replay_is_not_believed(monkeypatch):
    monkeypatch.setattr(Family, "rule", lambda self, parameter: lambda election: election.feasible_sets())
    with pytest.raises(RuntimeError, match="does not replay"):
        prove(axioms.discount_monotonicity, claims.G_COST)


def test_a_lemma_that_is_false_is_not_assumed():
    proof = prove(axioms.splitting_monotonicity("listed"), claims.W_COST)
    assert proof.status == "refuted" and proof.violation.replay()


@pytest.mark.parametrize("presses", [1, 2])
def test_ctrl_c_inside_a_foreign_call_stays_a_keyboard_interrupt(presses):
    def proviso(before, after):
        try:
            for _ in range(presses):
                signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt as error:  # as ctypes does while it converts an argument
            raise ctypes.ArgumentError from error
        return z3.BoolVal(True)

    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            prove(axioms.discount_monotonicity, Family("need"), proviso=proviso)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, former)
