"""Randomly composed layers and points functions, against a brute force that shares no code with either prover.

Set WEAKPB_COMPOSED=200 for the full run.
"""

import math
import os
import random
from fractions import Fraction
from functools import cache
from itertools import product

import pytest

from weakpb import AdditiveRule, Instance, LayeredRule, axioms
from weakpb.axioms.bounded import Proofs
from weakpb.axioms.elections import weak_rankings
from weakpb.support.deadline import Deadline

MONEY = range(1, 5)
SETS = [frozenset(ids) for ids in ("", "a", "b", "c", "ab", "ac", "bc", "abc")]
RANKINGS = {m: list(weak_rankings("abc"[:m])) for m in (1, 2, 3)}
RANKS = {r: {a: j for j, tie in enumerate(r) for a in tie} for rankings in RANKINGS.values() for r in rankings}


def number(rng, depth):
    """The source of a whole number or a fraction that is at least 0."""
    if not depth:
        return rng.choice(["c", "c", "L", "j", "(m - j)", "(m - j)", "len(tie)", "above", "1", "2", "3"])
    x, y, k = number(rng, depth - 1), number(rng, rng.randrange(depth)), rng.randint(2, 3)
    return rng.choice(
        [
            *(f"({x} + {y})", f"min({x}, {y})", f"max({x} - {y}, 0)", f"abs({x} - {y})", f"({x} or {y})"),
            *(f"({x} * {k})", f"({x} // {k})", f"({x} % {k})", f"Fraction({x}, j)", f"math.ceil({x} / {k})"),
            f"({x} if {truth(rng, 0)} else {y})",
        ]
    )


def truth(rng, depth):
    """The source of a test on money."""
    sign = rng.choice(["<", "<=", "<=", "==", "!=", ">=", ">"])
    if not depth:
        limit = rng.choice(["L", "L - above", "L / j", "L / 2", "m - j + 1", number(rng, 0)])
        return rng.choice([f"c / L {sign} {rng.choice(['0.5', '1 / 3', '1'])}", *[f"c {sign} {limit}"] * 3])
    x, y = truth(rng, depth - 1), truth(rng, rng.randrange(depth))
    return rng.choice([f"({x} or {y})", f"({x} and {y})", f"(j == 1 or not {x})", f"c {sign} {number(rng, 1)}"])


def composed(seed):
    """A rule, and one voter's score for a set under it."""
    rng = random.Random(seed)
    body = truth(rng, 1)
    if not seed % 2:
        body = f"{number(rng, rng.randint(1, 2))} if {truth(rng, 0)} else {number(rng, 0)}"
    source = f"""
def values(ranking, election):
    found, L, m, above = {{}}, election.budget, len(election.costs), 0
    for j, tie in enumerate(ranking, 1):
        for a in tie:
            c = election.costs[a]
            found[a] = {body}
        above += election.cost(tie)
    return found

def layer(ranking, election):
    return [a for a, approved in values(ranking, election).items() if approved]
"""
    names = {"Fraction": Fraction, "math": math}
    exec(source, names)
    if not seed % 2:
        return (
            body,
            AdditiveRule(names["values"]),
            names["values"],
            lambda given, chosen, e: sum(map(given.get, chosen)),
        )
    utility = rng.choice(["cardinality", "cost", "coverage"])
    of = {"cardinality": lambda funded, e: len(funded), "cost": lambda funded, e: e.cost(funded)}
    f = of.get(utility, lambda funded, e: min(len(funded), 1))
    return body, LayeredRule(names["layer"], utility), names["layer"], lambda A, chosen, e: f(chosen & set(A), e)


class BruteForce:
    def __init__(self, function, score):
        self.function, self.score = function, score
        self.scores, self.chosen = cache(self.scores), cache(self.chosen)

    def scores(self, costs, budget, ranking):
        """For each of SETS, a multiple of its score that is whole, or -∞ if it does not fit."""
        election = Instance(dict(zip("abc", costs, strict=False)), budget, [ranking])
        given, feasible = self.function(ranking, election), election.feasible_sets()
        return [int(36 * self.score(given, S, election)) if S in feasible else -math.inf for S in SETS]

    def chosen(self, costs, budget, profile):
        totals = list(map(sum, zip(*[self.scores(costs, budget, ranking) for ranking in profile], strict=True)))
        best = max(totals)
        return {chosen for chosen, total in zip(SETS, totals, strict=True) if total == best}

    def wins(self, project, *election):
        return project in set().union(*self.chosen(*election))

    def broken(self, costs, budget, profile):
        """The axioms that a move of project a, by the first voter, breaks."""
        sets, first, (cost, *others) = self.chosen(costs, budget, profile), profile[0], costs
        for left_out in {chosen | {"a"} for chosen in sets} - sets:
            if self.scores(costs, budget, first)[SETS.index(left_out)] > -math.inf:
                yield "inclusion_maximality"
        if not self.wins("a", costs, budget, profile):
            return
        if cost > 1 and not self.wins("a", (cost - 1, *others), budget, profile):
            yield "discount_monotonicity"
        if budget + 1 not in costs and not self.wins("a", costs, budget + 1, profile):
            yield "limit_monotonicity"
        ranks = [RANKS[ranking] for ranking in profile]
        if others and others[0] < cost and all(rank["b"] <= rank["a"] for rank in ranks):
            yield from [] if self.wins("b", costs, budget, profile) else ["pro_affordability"]
        j = ranks[0]["a"]
        if j and first[j - 1 : j + 1] == ({"b"}, {"a"}):
            moved = (*first[: j - 1], first[j], first[j - 1], *first[j + 1 :]), *profile[1:]
            if not self.wins("a", costs, budget, moved):
                yield "candidate_monotonicity"
            if any("a" in S and "b" not in S for S in sets - self.chosen(costs, budget, moved)):
                yield "non_crossing_monotonicity"
        for part in range(1, cost) if len(costs) == 2 else ():
            split = tuple(tuple(tie | {"c"} if "a" in tie else tie for tie in ranking) for ranking in profile)
            if not any(self.wins(a, (cost - part, *others, part), budget, split) for a in "ac"):
                yield "splitting_monotonicity"

    def all_broken(self):
        found = set()
        for m, rankings in RANKINGS.items():
            profiles = [*product(rankings), *product(rankings, repeat=2)]
            for costs, budget, profile in product(product(MONEY, repeat=m), MONEY, profiles):
                found.update(self.broken(costs, budget, profile))
        return found


@pytest.mark.parametrize("seed", range(int(os.environ.get("WEAKPB_COMPOSED", 4))))
def test_no_proof_contradicts_a_brute_force_and_every_counterexample_replays(seed, record_property):
    body, rule, function, score = composed(seed)
    broken = BruteForce(function, score).all_broken()
    proofs = {projects: Proofs(rule, projects, voters=2) for projects in (2, 3)}
    for axiom in axioms.AXIOMS[3:]:
        projects = 2 if axiom is axioms.splitting_monotonicity else 3
        found = proofs[projects].attempt(axiom, False, Deadline(300))
        record_property(axiom.name, f"{found.status} {axiom.name in broken}")
        if found.violation:
            assert found.violation.replay(), body
        else:
            assert found.status in ("proved", "vacuous") and axiom.name not in broken, body
        crowded = axioms.prove(axiom, rule, projects, voters=None, money=max(MONEY))
        if crowded.violation:
            assert crowded.violation.replay(), body
        else:
            assert crowded.any_voters == (projects, max(MONEY)) and axiom.name not in broken, body
