from contextlib import suppress

import pytest

from tools.bench.recall import as_a_function, skipping
from weakpb import AdditiveRule, GreedyTruncation, LayeredRule, NeedBased, axioms
from weakpb.axioms.elections import weak_rankings
from weakpb.axioms.search import Search
from weakpb.paper import claims
from weakpb.support.deadline import Deadline, OutOfTime


def worth_by_rank(*worth):
    return lambda r, e: [a for j, tie in enumerate(r) for a in tie if e.costs[a] <= worth[min(j, len(worth) - 1)]]


IN_THOUSANDS = LayeredRule(worth_by_rank(30000, 30000, 10000), "cost")


def test_search_finds_and_shrinks_a_witness_beyond_the_tiny_elections():
    found = axioms.search(axioms.candidate_monotonicity, claims.G_COST, strict=True)
    assert found.violation.replay() and len(found.violation.before.costs) == 4 and found.violation.before.voters <= 3


def test_a_search_that_finds_nothing_says_how_far_it_looked():
    found = axioms.search(axioms.inclusion_maximality, NeedBased(3), tries=10, strict=True)
    assert found.violation is None and found.elections > 10
    assert [len(list(weak_rankings("abcd"[:m]))) for m in range(1, 5)] == [1, 3, 13, 75]


@pytest.mark.parametrize(
    ("rule", "projects", "budget"),
    [(IN_THOUSANDS, 3, 10_000), (LayeredRule(worth_by_rank(*[3] * 6, 1), "cost"), 7, 1)],
)
def test_a_search_alone_reaches_large_money_and_long_rankings(rule, projects, budget):
    violation = axioms.search(axioms.candidate_monotonicity, rule, tries=1500, tiny=False).violation
    assert violation.replay() and len(violation.before.costs) == projects and violation.before.budget > budget


def test_a_rule_that_is_written_for_five_ranks_is_searched_on_five():
    rule = AdditiveRule(lambda ranking, e: {a: [5, 4, 3, 2, 1][j] for j, tie in enumerate(ranking) for a in tie})
    found = axioms.search(axioms.discount_monotonicity, rule, tries=30, strict=True, tiny=False)
    assert (found.mark, found.size) == ("(✓)", (5, 5))


def test_a_plain_function_is_refuted_where_its_outcome_is_about_to_change():
    rule = GreedyTruncation("cost")
    assert axioms.search(axioms.candidate_monotonicity, as_a_function(rule), tiny=False).violation.replay(rule)


def test_a_sum_is_refuted_with_as_many_voters_as_it_takes():
    found = axioms.search(axioms.candidate_monotonicity, LayeredRule(skipping, "cardinality"))
    assert found.size == (5, 7) and found.violation.replay()


def test_a_function_is_searched_only_where_its_need_is_within_the_budget():
    assert axioms.search(axioms.discount_monotonicity, as_a_function(NeedBased(3))).violation.before.budget == 3


def test_a_rule_that_ignores_weights_is_never_given_any():
    def unweighted(election):
        assert set(election.weights) == {1}
        return NeedBased(1)(election)

    assert axioms.search(axioms.candidate_monotonicity, unweighted, tries=50, tiny=False).kind == "search"


def test_a_search_that_is_paused_finds_what_it_would_have_found():
    class Soon(Deadline):
        ticks = 0

        def tick(self):
            self.ticks += 1
            if self.ticks > 20:
                raise OutOfTime

    arguments = axioms.pro_affordability, NeedBased(1), None, 50, 0, False, False
    paused = Search(*arguments)
    turns = 0
    while paused.evidence().mark == "?":
        turns += 1
        with suppress(OutOfTime):
            paused.go_on(Soon())
    whole = Search(*arguments)
    whole.go_on(Deadline())
    assert turns > 3 and paused.evidence() == whole.evidence()
