"""A user's own utility or score, solved as goals, against a trial of every set."""

import pickle
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from support import random_election, randoms

from tools.crosscheck import as_if_large
from weakpb import CostWorthy, GreedyTruncation, Instance, ScoreRule, Utility, WeakPBError
from weakpb.core.election import rank
from weakpb.core.rules import argmax, greedy_truncation_rule
from weakpb.generate import neighbourhoods

TOWN = neighbourhoods(45, 150, length=4)


def pav(funded, election):
    return sum(Fraction(1, k + 1) for k in range(len(funded)))


def halving(funded, election):
    return sum(Fraction(election.costs[a], 2**k) for k, a in enumerate(sorted(funded, key=election.costs.get)[::-1]))


def dearest(funded, election):
    return 3 + max((election.costs[a] for a in funded), default=0)


def up_to_two(funded, election):
    return min(len(funded), 2)


def hides_its_reading(funded, election):
    try:
        return 2 * ("a1" in funded) + pav(funded, election)
    except Exception:
        return pav(funded, election)


def own(function):
    return GreedyTruncation(Utility(function.__name__, function, additive=False))


def summed(of_voter):
    return lambda election, chosen: sum(n * of_voter(b, election, chosen) for b, n in election.profile.items())


@summed
def borda_cc(ballot, election, chosen):
    return max((len(election.costs) + 1 - j for j, tie in enumerate(ballot, 1) if tie & chosen), default=0)


@summed
def best_rank(ballot, election, chosen):
    """An unranked project counts too, and the score is negative."""
    return -min((rank(a, ballot) for a in chosen), default=len(election.costs) + 2)


@summed
def borda(ballot, election, chosen):
    return sum(len(tie & chosen) * Fraction(1, j) for j, tie in enumerate(ballot, 1))


@summed
def pav_of_top_two(ballot, election, chosen):
    return pav(chosen & frozenset().union(*ballot[:2]), election)


def assert_has_these_ties(outcome, best):
    outcome = pickle.loads(pickle.dumps(outcome))
    assert outcome.optimal and outcome.selected in best
    assert (set(outcome.sets()), outcome.count()) == (set(best), len(best))
    assert outcome.winners == frozenset().union(*best)


@given(randoms)
def test_a_utility_has_the_ties_of_the_definition_and_assumes_nothing(rng):
    election = random_election(rng)
    function = rng.choice([pav, pav, halving, dearest, up_to_two, hides_its_reading])
    with as_if_large():
        outcome = own(function).solve(election, solver="optimised")
        assert_has_these_ties(outcome, greedy_truncation_rule(election, function))
    assert outcome.assumption is None
    assert outcome.selected == own(function).solve(election, solver="exhaustive").selected


@given(randoms)
def test_a_score_that_adds_up_over_voters_has_the_ties_of_the_definition(rng):
    election = random_election(rng, 7)
    score = rng.choice([borda_cc, best_rank, borda, pav_of_top_two])
    outcome = ScoreRule(score).solve(election, solver="optimised")
    assert outcome.assumption, "it fell back on trying every set"
    assert_has_these_ties(outcome, argmax(election, lambda chosen: score(election, chosen)))


@pytest.mark.parametrize("function", [pav, halving, dearest, hides_its_reading])
def test_a_utility_is_proved_where_the_sets_are_too_many_to_try(function):
    rule = own(function)
    outcome = rule(TOWN)
    assert (outcome.optimal, outcome.assumption, outcome.value) == (True, None, rule.score(TOWN, outcome.selected))
    assert rule.best_given(TOWN, "p1", "p1" in outcome.selected) == outcome.selected


def test_a_utility_of_the_size_alone_is_not_called_on_every_subset():
    sizes = []

    def counting(funded, election):
        sizes.append(len(funded))
        return pav(funded, election)

    ids = [f"p{j}" for j in range(30)]
    assert own(counting)(Instance(dict.fromkeys(ids, 1), 10, [[ids[:10]]])).selected == set(ids[:10])
    assert len(sizes) < 50


def test_few_feasible_sets_are_tried_sooner_than_the_subsets_of_a_long_ballot():
    calls = []
    utility = Utility("noted", lambda funded, e: calls.append(funded) or dearest(funded, e), additive=False)
    ids = [f"p{j}" for j in range(18)]
    assert CostWorthy(utility, [1])(Instance(dict.fromkeys(ids, 1), 1, [[ids]])).count() == 18
    assert len(calls) < 50


def test_a_utility_that_differs_on_one_set_of_one_ballot_is_noticed():
    (odd, *_) = (pair for a in own(pav).votes(TOWN) if len(a) == 4 for pair in combinations(sorted(a), 2))
    with pytest.raises(WeakPBError, match="would have the weight -"):
        own(lambda funded, election: pav(funded, election) + (funded == set(odd)))(TOWN)


@pytest.mark.parametrize("election", [TOWN, neighbourhoods(30, 20, share=0.4)], ids=["short", "complete"])
def test_a_score_says_what_it_takes_on_trust(election):
    outcome = ScoreRule(borda_cc)(election)
    assert outcome.optimal and outcome.summary().endswith(f"optimal if {outcome.assumption}")


def test_the_dearest_project_is_only_tested_on_ballots_too_long_to_prove():
    costs = {f"p{j}": 10 + j for j in range(30)}
    outcome = own(dearest)(Instance(costs, 600, [[list(costs)]]))
    assert (outcome.optimal, outcome.value) == (True, 3 + 39) and outcome.assumption


def test_a_small_election_takes_nothing_on_trust():
    needle = frozenset({"p2", "p7", "p11"})
    election = neighbourhoods(12, 10, length=3, share=0.6)
    outcome = ScoreRule(lambda e, chosen: borda_cc(e, chosen) + 1000 * (chosen == needle))(election)
    assert (outcome.selected, outcome.assumption) == (needle, None)


@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        (own(up_to_two), "the goal {.*} would have the weight -"),
        (own(lambda funded, e: len(funded) / 3), "whole number or an exact one"),
        (ScoreRule(lambda e, chosen: borda_cc(e, chosen) - len(chosen)), "can fall when a project is added"),
        (ScoreRule(lambda e, chosen: Fraction(borda_cc(e, chosen), e.voters)), "not the sum of the goals"),
        (ScoreRule(lambda e, chosen: borda_cc(e, chosen) + (e.voters > 1 and len(chosen) > 40)), "not the sum"),
        (ScoreRule(lambda e, chosen: len(e.rankings[1][0] & chosen)), "met IndexError"),
    ],
)
def test_what_is_no_sum_of_goals_is_refused_with_the_reason(rule, reason):
    with pytest.raises(WeakPBError, match=f"about 20 projects, and not for these 45.*{reason}"):
        rule(TOWN)


def test_an_answer_that_belies_the_tested_goals_is_refused():
    best = ScoreRule(borda)(TOWN).selected
    with pytest.raises(WeakPBError, match="seemed to be a sum of goals"):
        ScoreRule(lambda e, chosen: borda(e, chosen) - (chosen & TOWN.ranked == best))(TOWN)
    with pytest.raises(WeakPBError, match="seemed to be a sum of goals"):
        ScoreRule(lambda e, chosen: borda(e, chosen) + (chosen == best))(TOWN)


def test_no_bound_is_claimed_before_the_goals_are_found():
    for rule in own(pav), ScoreRule(borda_cc):
        outcome = rule(TOWN, time_limit=0)
        assert (outcome.optimal, outcome.bound, outcome.vacuous) == (False, None, None)
