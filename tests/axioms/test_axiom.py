import pytest
from hypothesis import given, settings
from support import random_election, randoms, seven_rules

from weakpb import CostWorthy, Instance, NeedBased, WeakPBError, axioms
from weakpb.core.moves import shifts
from weakpb.notation import parse_ranking, show_ranking


def best_by(key):
    """A rule that funds one project: any that fits and has the highest key."""

    def rule(e):
        keys = {a: key(e, a) for a in e.projects if e.costs[a] <= e.budget}
        return [{a} for a in keys if keys[a] == max(keys.values())] or [set()]

    return rule


def rank(ranking, a):
    return next(j for j, tie in enumerate(ranking) if a in tie)


least_liked = best_by(lambda e, a: sum(rank(r, a) for r in e.rankings))
dearest = best_by(lambda e, a: e.costs[a])
BREAKERS = {
    "anonymity": best_by(lambda e, a: -rank(e.rankings[0], a)),
    "neutrality": best_by(lambda e, a: a),
    "consistency": best_by(lambda e, a: e.costs[a] * (-1) ** e.voters),
    "candidate_monotonicity": least_liked,
    "non_crossing_monotonicity": least_liked,
    "splitting_monotonicity": dearest,
    "discount_monotonicity": dearest,
    "limit_monotonicity": best_by(lambda e, a: e.costs[a] * (-1) ** e.budget),
    "inclusion_maximality": dearest,
    "pro_affordability": dearest,
}


@pytest.mark.parametrize("axiom", axioms.AXIOMS, ids=lambda axiom: axiom.name)
def test_a_rule_built_to_break_an_axiom_is_caught(axiom):
    violation = axioms.search(axiom, BREAKERS[axiom.name]).violation
    assert violation.replay() and len(violation.before.costs) == 2
    assert not violation.replay(Instance.feasible_sets)
    assert violation.to_dict()["axiom"] == axiom.name
    assert (violation.after is None) == (axiom.name in ("inclusion_maximality", "pro_affordability"))


@given(randoms)
@settings(max_examples=12)
def test_the_other_five_axioms_hold_with_ties_weights_and_short_ballots(rng):
    election = random_election(rng, 4)
    held = [*axioms.AXIOMS[:3], axioms.splitting_monotonicity, axioms.inclusion_maximality]
    rule = rng.choice(seven_rules(rng, election))
    assert axioms.audit(rule, election, held).violations == []


@pytest.mark.parametrize(
    ("reading", "expected"),
    [
        ("strict", []),
        ("swap", ["{b, x} > {a, y} > z", "{a, x} > {b, y} > z"]),
        ("join", ["{a, b, x} > y > z"]),
        ("untie", ["{a, b} > x > y > z"]),
    ],
)
def test_readings_of_a_shift(reading, expected):
    ranking = tuple(map(frozenset, parse_ranking("{a, b} > {x, y} > z")))
    assert [show_ranking(shifted) for shifted, _ in shifts(ranking, "x", reading)] == expected


def test_an_unknown_reading_or_axiom_is_refused():
    for attempt in axioms.candidate_monotonicity, axioms.splitting_monotonicity, axioms.axiom_named:
        with pytest.raises(WeakPBError, match="sideways"):
            attempt("sideways")


def test_one_voter_of_a_weighted_ballot_moves():
    (case,) = axioms.candidate_monotonicity.shift(Instance({"a": 1, "b": 1}, 1, ["a > b"], [3]), 0, "b")
    assert case.after == Instance({"a": 1, "b": 1}, 1, ["a > b", "b > a"], [2, 1])


def test_limit_monotonicity_skips_a_budget_that_admits_a_new_project():
    assert not any(axioms.limit_monotonicity.violations(dearest, Instance({"a": 1, "b": 2}, 1, ["a > b"])))


def test_a_share_follows_the_election_unless_it_is_fixed():
    rule = NeedBased("fair")
    town = Instance({"a": 1, "b": 2}, 2, ["a > b", "a > b"])
    violation = next(axioms.consistency.violations(rule, town))
    assert violation.rule is rule and "chooses {b}" in violation.explanation
    assert not any(axioms.consistency.violations(rule.fixed(town), town))


def test_nothing_is_asked_of_a_move_after_which_the_rule_is_undefined():
    rule = CostWorthy("cost", [1, "50%"])
    election = Instance({"a": 1, "b": 1}, 2, ["a > b"])
    assert not any(axioms.limit_monotonicity.violations(rule, election))
    with pytest.raises(WeakPBError, match="must not rise"):
        axioms.limit_monotonicity.violations(rule, election.replace(budget=3))
