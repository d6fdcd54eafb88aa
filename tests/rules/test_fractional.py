"""Fractional truncation against its definition, which is written out here coin by coin."""

import random
from itertools import combinations

import pytest

from weakpb import FractionalTruncation, Instance


def points(ranking, costs, budget, project):
    """Lay the project's coins after those of all that is ranked above it, and count the ones within the budget."""
    rank = {a: place for place, tie in enumerate(ranking) for a in tie}
    if project not in rank:
        return 0
    above = sum(costs[a] for a in rank if rank[a] < rank[project])
    return sum(above + coin <= budget for coin in range(1, costs[project] + 1))


def random_ranking(projects, rng):
    """Some of the projects, perhaps none, in tie classes."""
    place = {a: rng.randrange(len(projects) + 1) for a in rng.sample(projects, rng.randint(0, len(projects)))}
    return [[a for a in place if place[a] == at] for at in sorted(set(place.values()))]


@pytest.mark.filterwarnings("ignore::weakpb.WeakPBWarning")
def test_every_score_and_every_tie_is_as_defined():
    rng = random.Random(0)
    tied = 0
    for _ in range(400):
        budget = rng.randint(1, 9)
        costs = {a: rng.randint(1, budget + 1) for a in "abcdef"[: rng.randint(1, 6)]}
        rankings = [random_ranking(list(costs), rng) for _ in range(rng.randint(1, 4))]
        weights = [rng.randint(1, 3) for _ in rankings]
        voters = [ranking for ranking, weight in zip(rankings, weights, strict=True) for _ in range(weight)]
        scores = {
            frozenset(chosen): sum(points(ranking, costs, budget, a) for ranking in voters for a in chosen)
            for size in range(len(costs) + 1)
            for chosen in combinations(costs, size)
            if sum(costs[a] for a in chosen) <= budget
        }
        best = {chosen for chosen in scores if scores[chosen] == max(scores.values())}

        election = Instance(costs, budget, rankings, weights)
        rule = FractionalTruncation()
        assert {chosen: rule.score(election, chosen) for chosen in scores} == scores
        assert set(rule(election).sets()) == best
        tied += len(best) > 1
    assert tied > 50
