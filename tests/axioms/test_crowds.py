"""Proofs for any number of voters, against the theorems, a brute force and rules that only look like sums."""

import random
from collections import Counter
from functools import cache
from itertools import combinations_with_replacement, product

import pytest

from tools.bench.recall import SEVEN, as_a_sum
from weakpb import AdditiveRule, CostWorthy, FractionalTruncation, NeedBased, ScoreRule, WeakPBError, axioms
from weakpb.axioms.crowds import counting
from weakpb.axioms.crowds.sums import Sums
from weakpb.axioms.elections import weak_rankings
from weakpb.axioms.exact import settled
from weakpb.core import axioms as definitions
from weakpb.core.election import Election, rank
from weakpb.core.moves import READINGS
from weakpb.core.rules import argmax

SHIFTING = [axiom(reading) for axiom in axioms.AXIOMS[3:5] for reading in READINGS]
EVERY_READING = [*SHIFTING, axioms.splitting_monotonicity("listed"), *axioms.AXIOMS[5:]]


def prove(axiom, rule, projects=3, **options):
    return axioms.prove(axiom, rule, projects, voters=None, **options)


@pytest.mark.parametrize("rule", [*SEVEN, NeedBased(1), FractionalTruncation()], ids=str)
def test_it_refutes_no_theorem_and_misses_no_counterexample_of_its_size(rule):
    for axiom in EVERY_READING:
        known = settled(axiom, rule)
        found = prove(axiom, rule, money=3)
        assert found.violation.replay() if found.violation else found.any_voters == (3, 3)
        if known and not known.violation:
            assert not found.violation, axiom
        elif known:
            election = known.violation.start
            is_covered = len(election.costs) <= 3 and max(election.budget, *election.costs.values()) <= 3
            assert found.violation or not is_covered, axiom


def arbitrary_score(seed):
    """A voter's score for a set is a random number, of any sign, that depends only on its projects' costs and ranks."""

    @cache
    def draw(*features):
        rng = random.Random(f"{seed} {features}")
        return rng.choice([-2, 3]) if rng.random() < 0.15 else 0

    def of_one(ranking, election, chosen):
        places = sorted((election.costs[a], rank(a, ranking)) for a in chosen)
        return sum(3 - j for _, j in places) + draw(election.budget, *places)

    return lambda e, chosen: sum(n * of_one(ranking, e, chosen) for ranking, n in e.profile.items())


def is_broken(axiom, score, strict):
    """By the definitions in core, with two projects, money up to 2, and up to 6 voters."""

    def rule(election):
        return argmax(election, lambda chosen: score(election, chosen))

    holds = getattr(definitions, axiom.name)
    reading = [axiom.reading] if hasattr(axiom, "reading") else []
    for ids in "a", "ab":
        ballots = list(weak_rankings(ids, strict))
        profiles = [cast for n in range(1, 7) for cast in combinations_with_replacement(ballots, n)]
        for costs, budget, cast in product(product((1, 2), repeat=len(ids)), (1, 2), profiles):
            voters = Counter(cast)
            election = Election(dict(zip(ids, costs, strict=True)), budget, tuple(voters), tuple(voters.values()))
            if not holds(rule, election, *reading):
                return True
    return False


@pytest.mark.parametrize("strict", [False, True])
def test_it_agrees_with_a_brute_force_on_scores_that_can_fall(strict):
    marks = set()
    for seed, axiom in product(range(6), EVERY_READING):
        score = arbitrary_score(seed)
        found = prove(axiom, ScoreRule(score), 2, money=2, strict=strict)
        if found.size[1] <= 6:
            assert bool(found.violation) == is_broken(axiom, score, strict), (seed, axiom)
        marks.add(found.mark)
    assert marks == {"(✓)", "✗"}


def firsts(election, chosen):
    return sum(n * len(ranking[0] & chosen) for ranking, n in election.profile.items())


NOT_SUMS = {
    "the worst-off voter": ScoreRule(lambda e, S: min(len(ranking[0] & S) for ranking in e.profile)),
    "a cap of a million": ScoreRule(lambda e, S: min(firsts(e, S), 10**6)),
    "a price on spending": ScoreRule(lambda e, S: firsts(e, S) - e.cost(S)),
    "no weights": ScoreRule(lambda e, S: sum(len(ranking[0] & S) for ranking in e.ballots)),
    "a fair need": NeedBased("fair"),
    "a plain function": lambda election: NeedBased(1)(election),
    "one size of town": AdditiveRule(lambda ranking, e: dict.fromkeys(ranking[-1 if e.voters == 4321 else 0], 1)),
    "a favourite id": AdditiveRule(lambda ranking, e: {a: 2 if a == "b" else 1 for a in ranking[0]}),
}


@pytest.mark.parametrize("rule", NOT_SUMS.values(), ids=list(NOT_SUMS))
def test_what_only_looks_like_a_sum_gets_no_proof(rule):
    with pytest.raises(WeakPBError, match="adds up over voters|any number"):
        prove(axioms.consistency, rule)
    assert "any number" not in axioms.search(axioms.anonymity, rule, tries=0, strict=True).evidence


def test_a_counterexample_that_does_not_replay_is_not_believed(monkeypatch):
    def upside_down(self, election, sets):
        return [-firsts(election, chosen) for chosen in sets]

    monkeypatch.setattr(Sums, "_score", upside_down)
    with pytest.raises(WeakPBError, match="adds up over voters"):
        prove(axioms.inclusion_maximality, ScoreRule(firsts))


def test_a_question_that_z3_gives_up_on_is_not_a_proof(monkeypatch):
    assert prove(axioms.limit_monotonicity, CostWorthy("coverage", [2])).status == "proved"
    monkeypatch.setattr(counting, "EFFORT", 1)
    assert prove(axioms.limit_monotonicity, CostWorthy("coverage", [2])).mark == "?"
    assert prove(axioms.anonymity, NeedBased(1), time_limit=0).mark == "?"
    assert prove(axioms.anonymity, NeedBased(100)).kind == "untested"


def test_a_rule_of_any_style_is_covered_and_the_evidence_says_what_was_assumed():
    found = axioms.examine(axioms.discount_monotonicity, as_a_sum(NeedBased(1)), tries=5, strict=True)
    assert (found.kind, found.any_voters) == ("search", (4, 4)) and found.assumption in found.evidence
    assert "assumes" in found.assumption and "cannot be followed" in found.note
