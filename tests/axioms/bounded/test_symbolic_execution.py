"""A user's function is followed rightly, or refused with the reason."""

import itertools
import math
import random
import sys
from collections import Counter
from fractions import Fraction
from functools import partial

import pytest
import z3

from weakpb import AdditiveRule, GreedyTruncation, Instance, LayeredRule, ScoreRule, Utility, WeakPBError, axioms
from weakpb.axioms import Condition, Family, prove
from weakpb.axioms.bounded import Proofs
from weakpb.axioms.bounded.rule_encoding import RuleEncoding, Voter, ranks_saved, total, within_budget, within_worth
from weakpb.axioms.bounded.symbolic import any_election, is_ranking
from weakpb.core import rules as definitions
from weakpb.generate import small_elections
from weakpb.rules.layered import greedy_truncation
from weakpb.support.deadline import Deadline

LIMIT, SEEN, CALLS, TICKS, BONUS = 2, [], 0, itertools.count(), {"park": 5}


def encoding(rule):
    return RuleEncoding(rule, Deadline(), {})


def each(points):
    """The rule that gives each project `points(cost, budget, rank)`."""
    return AdditiveRule(lambda r, e: {a: points(e.costs[a], e.budget, j) for j, tie in enumerate(r, 1) for a in tie})


def borda_points(ranking, election):
    return {a: len(election.costs) - j for j, tie in enumerate(ranking, 1) for a in tie}


def harmonic(n):
    return Fraction(1, n) + harmonic(n - 1) if n else 0


def top(ranking, election, depth):
    from itertools import chain

    if depth is None or depth < 1:
        raise ValueError(f"the depth is {depth}")
    return chain.from_iterable(ranking[:depth])


def cheapest(ranking, election):
    least = math.inf
    for a in sorted(ranking[0], key=election.costs.get):
        least = min(least, election.costs[a])
    return {a for a in election.projects if election.costs[a] == least}


def best_rank(ranking, chosen):
    return next((j for j, tie in enumerate(ranking) if tie & chosen), len(ranking))


def chamberlin_courant(election, chosen):
    return -sum(weight * best_rank(ranking, chosen) for ranking, weight in election.profile.items())


PAV = Utility("PAV", lambda funded, election: harmonic(len(funded)), additive=False)
DEAREST = Utility("dearest", lambda funded, e: max((e.costs[a] for a in funded), default=0), additive=False)

FOLLOWED = {
    "Borda": AdditiveRule(borda_points),
    "harmonic": each(lambda cost, budget, j: Fraction(1, j)),
    "per cost": each(lambda cost, budget, j: Fraction(4 - j, cost)),
    "rounding": each(lambda cost, budget, j: cost // 2 + cost % 3 + math.ceil(cost / 4) + int(budget / 3)),
    "below zero": each(lambda cost, budget, j: abs(int((1 - cost) / 2) + (budget - cost) // -3 + -cost % 4)),
    "a tenth": each(lambda cost, budget, j: (cost / budget >= 0.1) + 2 * (cost / budget <= 1 / 3)),
    "or": each(lambda cost, budget, j: max(budget - cost, 0) or (cost != LIMIT) + 0),
    "squares": each(lambda cost, budget, j: cost**2),
    "counter": AdditiveRule(lambda ranking, election: Counter(a for tie in ranking[:2] for a in sorted(tie))),
    "partial": LayeredRule(partial(top, depth=2), PAV),
    "cheapest": LayeredRule(cheapest, DEAREST),
    "Algorithm 1": LayeredRule(greedy_truncation, "coverage"),
    "a sum over voters": ScoreRule(chamberlin_courant),
}


@pytest.mark.parametrize("rule", FOLLOWED.values(), ids=list(FOLLOWED))
def test_the_terms_give_every_set_its_real_score(rule):
    unknown, _ = any_election(encoding(rule), 3, 1)
    rng = random.Random(0)
    for small in small_elections(25):
        unit = rng.choice([1, 1, 10, 10**9])
        ranking = tuple(filter(None, (tie & set("abc") for tie in small.rankings[0])))
        costs = {a: rng.choice([small.costs[a], small.costs[a] * unit]) for a in "abc"}
        election = Instance(costs, small.budget * unit, [ranking])
        ranks = [next(j for j, tie in enumerate(ranking, 1) if a in tie) for a in "abc"]
        known = map(z3.IntVal, [election.budget, *costs.values(), *ranks])
        pairs = list(zip([unknown.budget, *unknown.costs, *unknown.ranks[0]], known, strict=True))
        for mask, term in enumerate(unknown.scores):
            chosen = [a for j, a in enumerate("abc") if mask >> j & 1]
            assert Fraction(str(z3.simplify(z3.substitute(term, *pairs)))) == rule.score(election, chosen)


def never(*facts):
    return z3.Solver().check(*facts) == z3.unsat


def test_the_written_out_algorithms_equal_their_definitions():
    ranks, costs, budget = z3.IntVector("r", 3), z3.IntVector("c", 3), z3.Int("L")
    valid = z3.And(is_ranking(ranks), budget >= 1, *(cost >= 1 for cost in costs))
    voter = Voter(ranks, costs, budget, [z3.IntVal(9), z3.IntVal(4), z3.IntVal(2)])
    layers = {
        within_budget: definitions.greedy_truncation,
        within_worth: partial(definitions.cost_worthy, worth=[9, 4, 2]),
    }
    for approves, layer in layers.items():
        gains = encoding(LayeredRule(layer, "cardinality")).gains(voter)
        assert all(never(valid, (total(gains(1 << a)) == 1) != approves(voter, a)) for a in range(3))

    def saved(election, chosen):
        return sum(n * (4 - definitions.disutility(r, election, 5, chosen)) for r, n in election.profile.items())

    gains, written = encoding(ScoreRule(saved)).gains(voter), ranks_saved(Voter(ranks, costs, budget, 5))
    assert all(never(valid, total(gains(chosen)) != total(written(chosen))) for chosen in range(8))


def test_borda_is_proved_from_its_points_alone():
    proofs = Proofs(AdditiveRule(borda_points), projects=4, voters=3)
    found = {axiom.name: proofs.attempt(axiom, False, Deadline()) for axiom in axioms.AXIOMS}
    assert found.pop("limit_monotonicity").violation.replay()
    assert {(proof.status, proof.size) for proof in found.values()} == {("proved", (4, 3))}


@pytest.mark.parametrize(
    ("holds", "axiom", "projects"),
    [
        (lambda need, budget: need == budget or need == 1, axioms.discount_monotonicity, 2),
        (lambda need, budget: need / budget >= 0.5, axioms.candidate_monotonicity, 3),
        (lambda need, budget: 1 < need < budget, axioms.candidate_monotonicity, 3),
        (lambda need, budget: (need > 1) & (need < budget), axioms.candidate_monotonicity, 3),
        (lambda need, budget: need in (1, 2), axioms.discount_monotonicity, 2),
    ],
)
def test_a_condition_means_what_it_means_in_python(holds, axiom, projects):
    violation = prove(axiom, Family("need", condition=Condition("", holds))).violation
    assert violation.replay() and len(violation.before.costs) == projects
    assert holds(violation.rule.need, violation.before.budget)


def test_a_global_that_changes_is_read_anew(monkeypatch):
    rule = each(lambda cost, budget, j: 1 if cost <= LIMIT else 2)
    assert prove(axioms.discount_monotonicity, rule, 2, 1).violation.before.costs["a"] == 3
    monkeypatch.setitem(globals(), "LIMIT", 0)
    assert prove(axioms.discount_monotonicity, rule, 2, 1).status == "proved"


def swallows(cost, budget, j):
    try:
        return [0, 1, 1][cost]
    except Exception:
        return 2


def counts(cost, budget, j):
    global CALLS
    CALLS += 1
    return CALLS


def counter():
    calls = 0

    def points(cost, budget, j):
        nonlocal calls
        calls += 1
        return calls

    return points


def remembers(cost, budget, j, memory=[]):  # noqa: B006
    memory.append(j)
    return len(memory)


def counts_down(cost, budget, j):
    while budget > 0:
        budget -= 1
    return 1


def spins(cost, budget, j):
    while True:
        pass


def grows(cost, budget, j):
    while cost > 0:
        cost += 1


def matches(cost, budget, j):
    match cost:
        case int():
            return cost
    return 1


def fills_in_any_order(ranking, election):
    room = election.budget
    for a in itertools.chain(*ranking):
        if election.costs[a] <= room:
            room -= election.costs[a]
            yield a


def first_voter_counts_twice(election, chosen):
    factors = [2]
    return sum(n * len(r[0] & chosen) * (factors.pop() if factors else 1) for r, n in election.profile.items())


def running_best(election, chosen):
    best = 0
    return sum(n * (best := max(best, len(r[0] & chosen))) for r, n in election.profile.items())


def tidies_up(election, chosen):
    score = sum(n * len(r[0] & chosen) * (SEEN.append(r) or len(SEEN)) for r, n in election.profile.items())
    SEEN.clear()
    return score


def layer(function):
    return LayeredRule(function, "cost")


def over_voters(combine):
    return ScoreRule(lambda e, chosen: combine(n * len(r[0] & chosen) for r, n in e.profile.items()))


class Halved(AdditiveRule):
    def totals(self, election):
        return {a: points // 2 for a, points in super().totals(election).items()}


REFUSED = [
    (layer(lambda r, e: [a for a in r[0] if a != "park"]), "the text 'park'"),
    (layer(lambda r, e: r[0] - set("xy")), "the text 'xy'"),
    (layer(lambda r, e: r[0] - {f"{j}" for j in range(3)}), "makes text"),
    (AdditiveRule(lambda r, e: {a: BONUS.get(a, 1) for a in r[0]}), "the text 'park'"),
    (AdditiveRule(lambda r, e: {a: dict(park=5).get(a, 1) for a in r[0]}), "the text 'park'"),
    (AdditiveRule(lambda r, e: {a: len(a) for a in r[0]}), "reads a project's id"),
    (AdditiveRule(lambda r, e: {a: int(a) for a in r[0]}), "reads a project's id"),
    (layer(lambda r, e: [a for a in r[0] if a.isupper()]), "reads a project's id"),
    (layer(lambda r, e: [a for a in r[0] if hash(a) % 2]), "uses hash"),
    (layer(lambda r, e: [min(r[0])]), "order"),
    (layer(lambda r, e: list(r[0])[:1]), "order"),
    (layer(lambda r, e: e.projects[:1]), "order"),
    (layer(lambda r, e: [min(e.costs, key=e.costs.get)]), "order"),
    (layer(lambda r, e: r[0] if list(e.costs) == sorted(e.costs) else []), "order"),
    (layer(lambda r, e: r[0] if list(r[0]) == sorted(r[0]) else []), "order"),
    (layer(fills_in_any_order), "order"),
    (GreedyTruncation(Utility("first", lambda S, e: e.cost(sorted(S)[:1]), additive=False)), "order"),
    (each(lambda cost, budget, j: cost / 2), "float"),
    (each(lambda cost, budget, j: int(cost * 0.1)), "float"),
    (each(lambda cost, budget, j: int(cost / budget * 100 <= 7)), "float"),
    (each(lambda cost, budget, j: int(cost / budget <= Fraction(1, 10))), "float"),
    (each(lambda cost, budget, j: int(math.sqrt(cost))), "float"),
    (each(lambda cost, budget, j: round(cost / 2)), "round"),
    (each(lambda cost, budget, j: {1: 3}.get(cost, 1)), "as a key"),
    (each(lambda cost, budget, j: len(range(cost))), "index or a count"),
    (each(lambda cost, budget, j: cost if isinstance(cost, int) else 1), "uses isinstance"),
    (each(lambda cost, budget, j: cost if type(cost) == int else 1), "uses type"),  # noqa: E721
    (each(lambda cost, budget, j: cost if cost.__class__ == int else 1), "__class__"),  # noqa: E721
    (each(lambda cost, budget, j: cost if cost is budget else 1), "`is`"),
    (each(lambda cost, budget, j: cost.bit_length()), "attribute of money"),
    (each(matches), "TypeError"),
    (each(swallows), "has a try"),
    (each(counts), "global variable"),
    (each(counter()), "changes the variable calls"),
    (each(remembers), "outlives the call"),
    (each(lambda cost, budget, j: SEEN.append(j) or 1), "outlives the call"),
    (each(lambda cost, budget, j: next(TICKS)), "uses count"),
    (each(lambda cost, budget, j: random.randint(0, 1)), "uses randint"),
    (each(counts_down), "loops on money"),
    (each(grows), "loops on money"),
    (each(spins), "without end"),
    (each(lambda cost, budget, j: sum(range(10**15))), "counts through"),
    (each(lambda cost, budget, j: budget - cost), "less than 0"),
    (each(lambda cost, budget, j: 5 // (budget - 1) ** 2), "ZeroDivisionError"),
    (layer(lambda r, e: r[1]), "IndexError"),
    (layer(lambda r, e: r), "other than projects"),
    *((layer(eval(f"lambda r, e: e.{name} and r[0]")), f"election.{name}") for name in ("voters", "weights", "title")),
    *((layer(eval(f"lambda r, e: e.{name} and r[0]")), f"election.{name}") for name in ("profile", "ballots", "names")),
    (GreedyTruncation(Utility("dearest", DEAREST.of, additive=True)), "said to be additive"),
    (GreedyTruncation(Utility("PAV", PAV.of, additive=False, covering=True)), "said to be covering"),
    (over_voters(max), "not written as sum"),
    (over_voters(lambda scores: min(sum(scores), 2)), "not written as sum"),
    (over_voters(lambda scores: sum(scores) + 1), "not written as sum"),
    (ScoreRule(lambda e, S: sum(len(r[0] & S) for r, n in e.profile.items())), "not written as sum"),
    (ScoreRule(lambda e, S: sum(n * n * len(r[0] & S) for r, n in e.profile.items())), "not written as sum"),
    (ScoreRule(lambda e, S: sum(len(r[0] & S) for r in e.ballots)), "not written as sum"),
    (ScoreRule(lambda e, S: e.cost(S)), "not written as sum"),
    (ScoreRule(lambda e, S: sum(chamberlin_courant(e, S) for r, n in e.profile.items())), "with the others"),
    (ScoreRule(first_voter_counts_twice), "from one ballot to the next"),
    (ScoreRule(running_best), "from one ballot to the next"),
    (ScoreRule(tidies_up), "outlives the call"),
    (Halved(borda_points), "a proof takes"),
    (lambda election: [set()], "a proof takes"),
    (Family("need", condition=Condition("odd", lambda need, budget: str(need)[-1] in "13579")), "condition odd"),
]


@pytest.mark.parametrize(("rule", "reason"), REFUSED, ids=[reason for _, reason in REFUSED])
def test_what_cannot_be_followed_is_refused_with_the_reason(rule, reason):
    tracer = sys.gettrace()
    with pytest.raises(WeakPBError, match=reason):
        prove(axioms.anonymity, rule, 3, 2)
    assert sys.gettrace() is tracer and (SEEN, CALLS) == ([], 0)


def test_a_survey_does_not_call_a_function_that_never_ends():
    with pytest.raises(WeakPBError, match="without end"):
        axioms.survey(each(spins))
