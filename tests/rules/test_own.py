import pickle
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from fractions import Fraction
from functools import partial

import pytest
from hypothesis import given
from support import random_election, randoms, seven_rules

from weakpb import AdditiveRule, GreedyTruncation, Instance, LayeredRule, NeedBased, ScoreRule, Utility, WeakPBError
from weakpb.core.rules import greedy_truncation_rule
from weakpb.generate import neighbourhoods
from weakpb.rules.rule import as_rule
from weakpb.views import tables

SMALL = Instance({"a": 1, "b": 2, "c": 9}, 3, ["b > a > c"])


def borda(ranking, election):
    return {a: len(election.costs) - j for j, tie in enumerate(ranking, 1) for a in tie}


def assert_is_optimum(rule, election, score, solver="auto"):
    scores = {chosen: score(chosen) for chosen in election.feasible_sets()}
    best = {chosen for chosen, value in scores.items() if value == max(scores.values())}
    outcome = pickle.loads(pickle.dumps(rule.solve(election, solver=solver)))
    assert (outcome.optimal, outcome.value, set(outcome.sets())) == (True, max(scores.values()), best)
    assert (outcome.count(), outcome.winners) == (len(best), frozenset().union(*best)) and outcome.selected in best
    assert bool(outcome.vacuous) == (len(best) == len(scores))
    for project in election.projects[:2]:
        for funded in {project in chosen for chosen in scores}:
            allowed = {chosen: value for chosen, value in scores.items() if (project in chosen) == funded}
            assert allowed[rule.best_given(election, project, funded)] == max(allowed.values())


@given(randoms)
def test_an_additive_rule_finds_every_best_set(rng):
    election = random_election(rng)
    bonus = {a: rng.choice([0, 0, 5]) for a in election.projects}  # also for projects that nobody ranks

    def points(ranking, election):
        return bonus | borda(ranking, election)

    def score(chosen):
        return sum(w * points(b, election)[a] for b, w in election.profile.items() for a in chosen)

    assert_is_optimum(AdditiveRule(points), election, score, rng.choice(["optimised", "exhaustive"]))


@given(randoms)
def test_a_score_may_fall_and_be_negative(rng):
    election, top = random_election(rng, 7), rng.choice([0, 2, 50])
    table = {chosen: rng.randint(-3, top) for chosen in election.feasible_sets()}
    assert_is_optimum(ScoreRule(lambda election, chosen: table[chosen]), election, table.get)


def test_a_layer_may_approve_a_project_that_nobody_ranks():
    assert LayeredRule(lambda ranking, election: {"b"}, "cost")(SMALL.replace(rankings=["a"])).selected == {"a", "b"}


def test_a_score_rule_refuses_by_the_number_of_feasible_sets():
    size = ScoreRule(lambda election, chosen: len(chosen) ** 2)
    ids = [f"p{j}" for j in range(40)]
    assert size(Instance(dict.fromkeys(ids, 1), 2, [[ids]])).count() == 40 * 39 // 2
    with pytest.raises(WeakPBError, match="about 20 projects, and not for these 40.* up to 40 projects matter"):
        size(Instance(dict.fromkeys(ids, 1), 20, [[ids]]))


def test_a_stopped_score_rule_claims_no_bound():
    outcome = ScoreRule(lambda election, chosen: -len(chosen))(SMALL, time_limit=0)
    assert (outcome.optimal, outcome.bound, outcome.vacuous) == (False, None, None)


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        (AdditiveRule(lambda ranking, election: {"a": -1}), "'a' .* at least 0"),
        (AdditiveRule(lambda ranking, election: {"a": 0.5}), "whole number"),
        (AdditiveRule(lambda ranking, election: {"z": 1}), "unknown project"),
        (AdditiveRule(lambda ranking, election: ["a"]), "must return a dict"),
        (ScoreRule(lambda election, chosen: len(chosen) / 3), "whole number"),
        (lambda election: {"a"}, "list of sets"),
        (lambda election: None, "list of sets"),
        (lambda election: [], "no set"),
        (lambda election: [{"c"}], "over the budget"),
        (lambda election: NeedBased(9)(election.replace(budget=9)), "over the budget"),
        (AdditiveRule(lambda ranking, election: {"a": Fraction(-1, 2)}), "at least 0"),
        (NeedBased, "is a class"),
        ("greedy", "must be a function"),
    ],
)
def test_slips_in_a_rule_are_named(rule, cause):
    with pytest.raises(WeakPBError, match=cause):
        as_rule(rule).solve(SMALL)


def test_a_plain_function_claims_no_optimum():
    choice = pickle.loads(pickle.dumps(as_rule(lambda election: [{"b"}, {"a"}])(SMALL)))
    assert (choice.selected, choice.winners, choice.count(), choice.optimal) == ({"b"}, {"a", "b"}, 2, False)


@pytest.mark.parametrize(("project", "cause"), [("z", "unknown project"), ("c", "more than the whole budget")])
def test_best_given_refuses_what_cannot_be_funded(project, cause):
    with pytest.raises(WeakPBError, match=cause):
        GreedyTruncation("cost").best_given(SMALL, project, True)


@given(randoms)
def test_rules_and_outcomes_pickle(rng):
    election = random_election(rng)
    rule = rng.choice(seven_rules(rng, election))
    outcome = rule.solve(election)
    rule_again, again = pickle.loads(pickle.dumps((rule, outcome)))
    assert (rule_again, again.winners, list(again.sets())) == (rule, outcome.winners, list(outcome.sets()))


@pytest.mark.parametrize("rule", [NeedBased("20%"), AdditiveRule(borda)], ids=str)
def test_a_pool_maps_a_rule_over_elections(rule):
    elections = [neighbourhoods(9, 20, seed, length=4) for seed in range(2)]
    with ProcessPoolExecutor(1) as pool:
        assert [o.winners for o in pool.map(rule, elections)] == [rule(e).winners for e in elections]


@pytest.mark.parametrize("claim", [{"additive": True}, {"additive": False, "covering": True}])
def test_a_utility_that_is_not_what_it_says_is_refused(claim):
    squared = Utility("squared", lambda funded, election: len(funded) ** 2, **claim)
    with pytest.raises(WeakPBError, match="said to be .*, but is not on {a, b}"):
        GreedyTruncation(squared)(SMALL)


def test_a_layered_rule_can_be_replaced_field_by_field():
    own = LayeredRule(lambda ranking, election: ranking[0], Utility("cost", lambda funded, e: 7, additive=False))
    assert replace(own, layer=lambda ranking, election: [])(SMALL.replace(budget=1), 0).value == 7
    assert replace(own, utility="cardinality")(SMALL).value == 1


def test_a_rule_is_never_named_by_its_address():
    class Mayor:
        def __call__(self, election, liked="a"):
            return [{liked}]

    assert [as_rule(rule).solve(SMALL).rule_name for rule in (Mayor(), partial(Mayor(), liked="b"))] == [
        "Mayor",
        "Mayor(liked=b)",
    ]


@given(randoms)
def test_points_scores_and_utilities_may_be_fractions(rng):
    election = random_election(rng, 7)

    def harmonic(ranking, election):
        return {a: Fraction(1, j) for j, tie in enumerate(ranking, 1) for a in tie}

    def total(election, chosen):
        return sum(w * harmonic(b, election).get(a, 0) for b, w in election.profile.items() for a in chosen)

    assert_is_optimum(AdditiveRule(harmonic), election, partial(total, election), "optimised")
    assert_is_optimum(ScoreRule(total), election, partial(total, election))
    pav = Utility("PAV", lambda funded, e: sum(Fraction(1, k + 1) for k in range(len(funded))), additive=False)
    thirds = Utility("thirds", lambda funded, e: Fraction(e.cost(funded), 3), additive=True)
    for utility in pav, thirds:
        outcome = GreedyTruncation(utility).solve(election, solver="optimised")
        assert list(outcome.sets()) and set(outcome.sets()) == set(greedy_truncation_rule(election, utility.of))


def test_a_fraction_is_shown_exactly():
    rule = AdditiveRule(lambda ranking, election: {"a": Fraction(1, 3), "b": Fraction(1, 2)})
    assert repr(rule(SMALL)) == "<Outcome {a, b}: value 5/6, proved optimal>"
    assert "5/6" in str(tables.outcomes([rule], SMALL)) and "5/6" in str(tables.scores(rule, SMALL))


@pytest.mark.parametrize("solver", ["exhaustive", "optimised"])
def test_an_outcome_whose_time_ran_out_keeps_its_ties_when_pickled(solver):
    election = Instance({"a": 1, "b": 1, "c": 1}, 2, ["a"])
    for rule in GreedyTruncation("cost"), NeedBased(1), NeedBased(2):
        again = pickle.loads(pickle.dumps(rule.solve(election, 0, solver=solver)))
        if again.optimal:
            assert list(again.sets()) == list(rule.solve(election).sets())
        else:
            assert solver == "optimised"


@given(randoms)
def test_best_given_funds_no_project_that_is_on_no_ballot(rng):
    election = random_election(rng)
    for rule in seven_rules(rng, election):
        selected = rule.solve(election).selected
        for project in election.projects[:2]:
            assert rule.best_given(election, project, project in selected) == selected
            assert rule.best_given(election, project, False) <= election.ranked
