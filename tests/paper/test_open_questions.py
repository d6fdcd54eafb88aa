import re
from dataclasses import replace
from itertools import combinations_with_replacement

import pytest
from hypothesis import given
from support import ROOT, randoms

from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased, WeakPBError
from weakpb.paper import open_questions, problems, reductions
from weakpb.paper.verdicts import complexity, lean


def single_peaked(rng, axis):
    """From the worst up, each project is an end of what remains of the axis."""
    left = list(axis)
    return [left.pop(rng.choice([0, -1])) for _ in axis][::-1]


@given(randoms)
def test_the_single_peaked_algorithm_is_optimal(rng):
    axis = rng.sample("abcdefg", rng.randint(1, 7))
    rankings = [single_peaked(rng, axis)[: rng.choice([2, 7, 7])] for _ in range(rng.randint(1, 6))]
    weights = [rng.randint(1, 3) for _ in rankings]
    election = Instance({a: rng.randint(1, 6) for a in axis}, rng.randint(1, 12), rankings, weights)
    for rule in GreedyTruncation("coverage"), NeedBased(0.5):
        table = open_questions.single_peaked_table(rule, election, axis)
        assert all(rule.score(election, chosen) == score for (_, score), chosen in table.items())
        best = open_questions.single_peaked_optimum(rule, election, axis)
        assert best in rule.solve(election, solver="exhaustive").sets()


@pytest.mark.parametrize(
    ("rule", "ranking", "axis", "reason"),
    [
        (NeedBased(2), "a > b > c", "abc", "covers"),
        (CostWorthy("coverage", [1]), "a > b > c", "abc", "covers"),
        (NeedBased(1), "a > c > b", "abc", "not single-peaked"),
        (NeedBased(1), "{a, b} > c", "abc", "has a tie"),
        (NeedBased(1), "a > b > c", "ab", "every project once"),
        (NeedBased(1), "a > b > c", "abb", "every project once"),
        (NeedBased(1), "a > b > c", "abd", "unknown project"),
    ],
)
def test_the_single_peaked_algorithm_refuses_the_rest(rule, ranking, axis, reason):
    with pytest.raises(WeakPBError, match=reason):
        open_questions.single_peaked_optimum(rule, Instance(dict.fromkeys("abc", 1), 2, [ranking]), list(axis))


def test_the_single_peaked_reduction_is_right_on_every_small_input():
    sources = [*problems.all_hitting_sets(), *problems.random_hitting_sets(5)]
    counts = reductions.tally(open_questions.hitting_set_to_worthy, sources)
    assert counts["wrong"] == 0 and counts["yes"] > 100 and counts["no"] > 100
    for built in reductions.built_from(open_questions.hitting_set_to_worthy, sources):
        election, items = built.election, list(built.projects.values())
        axis = items[::-1] + [a for a in election.costs if a not in items]
        assert all(open_questions.is_single_peaked(ranking, axis) for ranking in election.rankings)
        assert built.rule.approvals(election) == [built.forward(members) for members in built.source.sets]
        assert built.rule.worth[0] <= election.budget


@pytest.mark.parametrize("change", ["budget", "threshold"])
def test_an_error_in_the_single_peaked_reduction_is_noticed(change):
    def damaged(source):
        built = open_questions.hitting_set_to_worthy(source)
        if change == "threshold":
            return replace(built, threshold=built.threshold - 1)
        cheapest = sorted(built.election.costs.values())[: source.k + 1]
        return replace(built, election=built.election.replace(budget=sum(cheapest)))

    assert reductions.tally(damaged, problems.all_hitting_sets(largest_k=1))["wrong"] > 0


@pytest.mark.parametrize("k", range(1, 7))
def test_only_one_item_from_each_slot_spends_the_budget(k):
    election = open_questions.hitting_set_to_need(problems.HittingSet(["a"], k)).election
    prices = tuple(sorted(election.costs.values()))
    baskets = (basket for size in range(k + 2) for basket in combinations_with_replacement(prices, size))
    assert [basket for basket in baskets if sum(basket) == election.budget] == [prices]


def test_the_verdicts_on_the_complexity_rows():
    results = {}
    for finding in complexity.findings():
        results.setdefault(finding.verdict, []).append(finding.entry.result)
    assert results == {
        "repaired": ["Theorem 3", "Proposition 3", "Proposition 1", "Theorem 6", "Theorem 6"],
        "confirmed": ["Theorem 1", "Theorem 4", "Theorem 2", "Proposition 2", "Theorem 6"],
        "overstated": ["Theorem 5"],
    }


def test_the_evidence_gives_no_ratio_of_our_own_sample():
    assert complexity.findings()[0].evidence.startswith("the paper's argument gives a wrong answer on some inputs;")


def test_the_theorems_that_we_cite_are_proved():
    notebooks = "".join(path.read_text("utf-8") for path in ROOT.glob("notebooks/18_*"))
    cited = set(re.findall(r"\w+_correct", notebooks))
    cited |= {name for finding in complexity.findings() for name in finding.entry.theorems}
    assert len(cited) == 13 and all("/Reductions/" in lean.theorem(name).file for name in cited)


def test_a_broken_reduction_leaves_its_entry_open(monkeypatch):
    monkeypatch.setattr(reductions.Reduction, "reaches", lambda self, chosen: False)
    for entry in (entry for entry in complexity.ENTRIES if "hard" in entry.printed):
        assert complexity.examine.__wrapped__(replace(entry, exception=None)).verdict == "open"
