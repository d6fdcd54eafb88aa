"""Each verdict on complexity follows from running the notebooks' arguments on small inputs."""

import math
from functools import partial

import pytest
from notebook_code import defined_in

from weakpb import CostWorthy
from weakpb.generate import small_elections
from weakpb.paper import claims, problems
from weakpb.paper.verdicts import complexity, lean

SUBSET_SUM = defined_in("05_subset_sum")
VERTEX_COVER = defined_in("06_vertex_cover")
COMMITTEE = defined_in("07_chamberlin_courant")
TRACTABLE = defined_in("08_tractable_cases")
LARGE_NEEDS = defined_in("24_large_needs")

ELECTIONS = small_elections(40)
SUMS = list(problems.all_subset_sums(3, 3))
COVERS = [graph for graph in problems.all_vertex_covers(5) if graph.k >= 2][::15]
COMMITTEES = [question for question in problems.all_committees(2) if question.k == 2]
"""The parameter k is what makes the problem hard, so k = 1 cannot stand for a column."""
FAMILIES = list(problems.all_hitting_sets())


def is_optimal(chosen, rule, election):
    return chosen in rule.solve(election, solver="exhaustive").sets()


def table_works(otherwise, family):
    def works_on(election):
        rule = family.rule([max(election.budget - j, 0) for j in range(len(election.costs))])
        scores = TRACTABLE.scores_of(rule, election)
        top = len(scores) * election.voters * (election.budget if family.utility == "cost" else 1)
        table = TRACTABLE.fill_table(election, scores, top, otherwise)
        return is_optimal(TRACTABLE.walk_back(table, election, scores), rule, election)

    return all(map(works_on, ELECTIONS))


def reduction_works(reduce, questions, family):
    """A reduction counts for a column only where the rule that it builds lies in that column."""
    built = [reduce(question) for question in questions]
    in_column = [each for each in built if family.admits(each.rule.to_dict().get("need"), each.election.budget)]
    return bool(in_column) and all(each.is_faithful() for each in in_column)


def one_project_works(family):
    return all(is_optimal(TRACTABLE.one_project_within(e.budget, e), family.rule([e.budget]), e) for e in ELECTIONS)


def two_projects_work(election):
    rule = CostWorthy("coverage", [election.budget] * (len(election.costs) - 1) + [0])
    return is_optimal(VERTEX_COVER.best_of_at_most_two(rule, election), rule, election)


PRINTED = {
    "Theorem 1": partial(reduction_works, SUBSET_SUM.subset_sum_to_greedy, SUMS),
    "Theorem 2": partial(reduction_works, VERTEX_COVER.vertex_cover_to_greedy, COVERS),
    "Theorem 3": partial(table_works, 0),
    "Theorem 4": partial(reduction_works, SUBSET_SUM.subset_sum_to_worthy, SUMS),
    "Theorem 5": partial(reduction_works, VERTEX_COVER.vertex_cover_to_worthy, COVERS),
    "Theorem 6": partial(reduction_works, COMMITTEE.committee_to_need, COMMITTEES),
    "Proposition 1": partial(table_works, 0),
    "Proposition 2": one_project_works,
    "Proposition 3": partial(table_works, 0),
}
OUR_REDUCTIONS = {
    claims.MIDDLE_NEED: partial(reduction_works, COMMITTEE.committee_to_middle_need, COMMITTEES),
    claims.HIGH_NEED: partial(reduction_works, LARGE_NEEDS.hitting_set_to_need, FAMILIES),
}


@pytest.mark.parametrize("entry", complexity.ENTRIES, ids=lambda entry: entry.statement)
def test_an_entry_has_a_gap_just_where_the_papers_argument_fails_and_ours_closes_it(entry):
    assert PRINTED[entry.result](entry.family) == (entry.gap is None)
    if entry.gap == complexity.FIRST_ROW:
        assert table_works(math.inf, entry.family)
    elif entry.gap:
        assert OUR_REDUCTIONS[entry.family](entry.family)


def test_the_overstated_entry_has_a_polynomial_exception():
    assert [entry.result for entry in complexity.ENTRIES if entry.verdict == "overstated"] == ["Theorem 5"]
    assert all(map(two_projects_work, ELECTIONS))


def test_the_gaps_are_those_that_the_entries_rest_on():
    assert {entry.gap for entry in complexity.ENTRIES if entry.verdict == "repaired"} == set(complexity.GAPS)


def test_the_theorems_that_the_entries_cite_are_proved():
    assert all("/Reductions/" in lean.theorem(name).file for entry in complexity.ENTRIES for name in entry.theorems)
