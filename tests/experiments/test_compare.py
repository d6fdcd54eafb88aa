import random

import pytest
from hypothesis import given, settings
from support import random_election, randoms

from tools.results import shuffled
from weakpb import AdditiveRule, CostWorthy, GreedyTruncation, Instance, NeedBased, Outcome, ScoreRule
from weakpb.axioms.proportionality import complaint
from weakpb.experiments import compare, corpus, frequency, measures
from weakpb.generate import neighbourhoods

TOWN = Instance({"a": 6, "b": 5, "c": 4, "d": 99}, 10, ["a", "b > c", "c > b"], [4, 2, 1], official=["b"])


def study(election, rules):
    return corpus.study({"x": election}, rules, workers=1, progress=False)


def test_measures_by_hand():
    assert compare.baseline("plain greedy", TOWN) == {"a", "c"}
    values = measures.Metrics(TOWN)(frozenset("ac"))
    assert [values[measure] for measure in measures.MEASURES[:5]] == pytest.approx([1, 36 / 70, 1, 9 / 7, 0.5])
    assert measures.overlap(TOWN, frozenset("ac"), frozenset("bc")) == 4 / 15


def test_who_is_left_with_nothing():
    election = Instance({"a": 2, "b": 6, "c": 2}, 8, ["a > b", "b", "b > c", "{a, b}", []], [1, 2, 3, 4, 10])
    for treatment in "ignored", "tied":
        values = measures.Metrics(election.replace(unranked=treatment))(frozenset("c"))
        assert [values[f"nothing, {group}"] for group in measures.GROUPS] == [1, 2 / 5, 1, 5 / 8]
        assert (values["left with nothing"], values["first choice"], values["spent"]) == (17 / 20, 0, 1 / 4)
    values = measures.Metrics(election)(frozenset("a"))
    assert (values["points won"], values["first choice"]) == (10 / 32, 5 / 20)
    assert values["nothing, cut to one"] == (3 + 4 / 2) / 8


@given(randoms)
@settings(max_examples=40)
def test_a_row_spans_exactly_the_optimal_sets_whatever_their_ids(rng):
    election = random_election(rng, most=7)
    rules = compare.seven_rules()
    rows = study(election, rules)
    renamed = study(shuffled(election, rng), rules)
    for rule, row, other in zip(rules.values(), rows, renamed, strict=False):
        if row["status"] == "proved":
            assert all(row[key] == other[key] for key in row if key.removesuffix(" +/-") not in compare.BASELINES)
            flipped = election.replace(unranked="tied" if election.unranked == "ignored" else "ignored")
            sets, after = list(rule.solve(election).sets()), list(rule.solve(flipped).sets())
            voters = list(zip(election.rankings, election.weights, strict=True))
            left = [sum(w for ranking, w in voters if s == s.difference(*ranking)) / election.voters for s in sets]
            still, complaints = [int(s in after) for s in sets], [int(bool(complaint(election, s))) for s in sets]
            assert row["sets when flipped"] == len(after)
            for measure, values in ("left with nothing", left), ("still chosen", still), ("complaint", complaints):
                middle, half = row[measure], row[measure + " +/-"]
                assert (middle - half, middle + half) == pytest.approx((min(values), max(values)))


def test_a_set_that_only_loses_its_place_in_the_tie_order_is_still_chosen():
    election = Instance({"a": 1, "b": 1}, 1, ["b"])
    rule = CostWorthy("coverage", [1])
    assert rule(election).selected != rule(election.replace(unranked="tied")).selected
    row = study(election, [rule])[0]
    assert (row["still chosen"], row["unranked flipped"]) == (1, 1)


def test_a_user_s_rules_get_rows_like_the_paper_s():
    def cheapest(election):
        return [{min(election.costs, key=election.costs.get)}]

    tops = AdditiveRule(lambda ranking, election: dict.fromkeys(ranking[0], 1))
    rows = study(TOWN, [cheapest, tops, ScoreRule(lambda election, chosen: len(chosen))])
    assert [(row["status"], row["sets"], row["spent"]) for row in rows[:3]] == [
        ("chosen", 1, 0.4),
        ("proved", 1, 1),
        ("proved", 2, 0.95),
    ]
    assert rows[0]["rule"] == "cheapest"


def test_a_complaint_against_some_tied_sets_is_half_and_equal_outcomes_have_one_name():
    election = Instance({"a": 1, "b": 1, "c": 1}, 2, ["a > b", "c"])
    chosen = [["ac"], ["a", "ac"], ["ac", "a"], ["a", "ab"], ["ab", "ac"]]
    rows = study(election, {str(sets): lambda _, sets=sets: map(set, sets) for sets in chosen})
    found = [(row["complaint"], row["complaint +/-"]) for row in rows[:5]]
    assert found == [(0, 0), (0.5, 0.5), (0.5, 0.5), (1, 0), (0.5, 0.5)]
    assert rows[1]["outcome"] == rows[2]["outcome"] and len({row["outcome"] for row in rows[:5]}) == 4
    assert (rows[-1]["rule"], rows[-1]["complaint"]) == ("expanding approvals", 0)


def test_too_many_ties_are_said_and_get_no_range():
    costs = dict.fromkeys("abcdefghijklmnop", 1)
    row = study(Instance(costs, 8, [[list(costs)]]), [GreedyTruncation("cost")])[0]
    assert (row["status"], row["sets"], row["spent +/-"]) == ("too many ties", None, None)


def test_only_villages_that_offer_a_move_are_counted():
    single = Instance(dict.fromkeys("abcdef", 5), 15, list("abcdef"))
    rows = {row["axiom"]: row for row in frequency.failure_rates(single, [GreedyTruncation("cost")], 3)}
    assert [(rows[a]["drawn"], rows[a]["villages"]) for a in ("candidate monotonicity", "limit monotonicity")] == [
        (3, 0),
        (3, 3),
    ]


def test_splitting_fails_on_short_ballots():
    election = Instance({"a": 3, "b": 3}, 3, ["a > b", "a > b", "b"])
    rows = frequency.failure_rates(election, [NeedBased(1)], 8)
    assert next(row["failed"] for row in rows if row["axiom"] == "splitting monotonicity")


def test_a_village_does_not_depend_on_ids():
    city = neighbourhoods(12, 50, length=4)
    city = city.replace(costs=dict.fromkeys(city.costs, 1000))
    one, other = (frequency.village(e, random.Random(1)) for e in (city, shuffled(city, random.Random(2))))
    same = dict(zip(one.costs, other.costs, strict=True))
    assert tuple(tuple({same[a] for a in tie} for tie in ballot) for ballot in one.rankings) == other.rankings


def test_a_subclass_with_its_own_solve_is_measured_as_it_runs():
    class Reserve(GreedyTruncation):
        def solve(self, election, time_limit=None, **options):
            smaller = election.replace(budget=election.budget * 3 // 4)
            return Outcome.of(election, "reserve", GreedyTruncation("cardinality")(smaller).sets())

    election = Instance(dict.fromkeys("abcd", 1), 4, ["a > b > c > d"])
    assert compare.Rows(election, flip=True).of_rule("reserve", Reserve("cardinality"))["still chosen"] == 1
