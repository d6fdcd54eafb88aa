"""The check on a reduction, tried on those that the notebooks write out."""

from dataclasses import replace

import networkx as nx
import pytest
from notebook_code import defined_in

from weakpb import WeakPBError
from weakpb.paper import problems, reductions
from weakpb.paper.problems import SubsetSum, VertexCover

SUMS = list(problems.all_subset_sums(3, 4))
COVERS = [graph for graph in problems.all_vertex_covers(5) if graph.k >= 2][::15]
COMMITTEES = [question for question in problems.all_committees(2) if question.k >= 2]
CLIQUES = [graph for graph in problems.all_cliques(4) if graph.k < len(graph.vertices) == 4]
FAMILIES = list(problems.all_hitting_sets())

WRITTEN_OUT = {
    "subset_sum_to_greedy": ("05_subset_sum", SUMS),
    "subset_sum_to_worthy": ("05_subset_sum", SUMS),
    "vertex_cover_to_greedy": ("06_vertex_cover", COVERS),
    "vertex_cover_to_worthy": ("06_vertex_cover", COVERS),
    "committee_to_need": ("07_chamberlin_courant", COMMITTEES),
    "committee_to_middle_need": ("07_chamberlin_courant", COMMITTEES),
    "subset_sum_to_need": ("07_chamberlin_courant", SUMS),
    "clique_to_need": ("24_large_needs", CLIQUES),
    "hitting_set_to_need": ("24_large_needs", FAMILIES),
    "hitting_set_to_worthy": ("25_single_peaked", FAMILIES),
}


def written_out(name):
    notebook, questions = WRITTEN_OUT[name]
    return getattr(defined_in(notebook), name), questions


def first_costs_more(built):
    first, cost = next(iter(built.election.costs.items()))
    return built.repriced({first: cost + 1})


def higher_threshold(built):
    return replace(built, threshold=built.threshold + 1)


def lower_threshold(built):
    return replace(built, threshold=built.threshold - 1)


def certificate_is_lost(built):
    return replace(built, forward=lambda certificate: frozenset())


@pytest.mark.parametrize("name", WRITTEN_OUT)
def test_both_sides_agree(name):
    counts = reductions.tally(*written_out(name))
    assert counts["wrong"] == 0 and counts["yes"] > 10 and counts["no"] > 10


@pytest.mark.parametrize("name", WRITTEN_OUT)
@pytest.mark.parametrize("damage", [first_costs_more, higher_threshold, lower_threshold, certificate_is_lost])
def test_a_small_error_is_noticed(name, damage):
    reduce, questions = written_out(name)
    assert not all(damage(reduce(question)).is_faithful() for question in questions)


def test_the_tally_counts_each_kind_of_answer():
    def too_easy(question):
        return lower_threshold(reductions.subset_sum_to_greedy(question))

    questions = [SubsetSum([2], target) for target in (2, 3, 4, 5)]
    assert reductions.tally(too_easy, questions) == {"yes": 1, "no": 2, "wrong": 1}


@pytest.mark.parametrize("worth", [(1, 0), (1, 1, 0), (4, 3, 3, 1), (3, 2, 2, 2)])
def test_theorem_5_holds_wherever_the_worth_falls_at_a_fixed_rank(worth):
    reduce, graphs = written_out("vertex_cover_to_worthy")
    assert all(reduce(graph, worth).is_faithful() for graph in graphs)


def test_the_rankings_of_the_single_peaked_reduction_are_single_peaked():
    notebook = defined_in("25_single_peaked")
    for family in FAMILIES:
        axis = [f"a{i}" for i in reversed(family.items)] + [f"d{i}" for i in family.items]
        rankings = notebook.hitting_set_to_worthy(family).election.rankings
        assert all(notebook.is_single_peaked(ranking, axis) for ranking in rankings)


@pytest.mark.parametrize("name", ["subset_sum_to_greedy", "vertex_cover_to_greedy"])
def test_the_librarys_copy_builds_what_the_notebook_does(name):
    reduce, questions = written_out(name)
    assert all(getattr(reductions, name)(question) == reduce(question) for question in questions)


@pytest.mark.parametrize(
    ("reduce", "question", "reason"),
    [
        (reductions.subset_sum_to_greedy, SubsetSum([1], 0), "target above 0"),
        (reductions.vertex_cover_to_greedy, VertexCover(nx.empty_graph(3), 3), "needs an edge"),
        (reductions.vertex_cover_to_greedy, VertexCover([(1, 2)], 1), "at least 2"),
    ],
)
def test_what_the_librarys_copy_does_not_cover_is_refused(reduce, question, reason):
    with pytest.raises(WeakPBError, match=reason):
        reduce(question)
