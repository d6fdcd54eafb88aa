import networkx as nx
import pytest

from weakpb import WeakPBError
from weakpb.paper import problems
from weakpb.paper.problems import ChamberlinCourant, HittingSet, SubsetSum, VertexCover


def test_the_graph_solvers_agree_with_networkx():
    for cover, clique in zip(problems.all_vertex_covers(4), problems.all_cliques(4), strict=True):
        graph = nx.Graph(cover.edges)
        graph.add_nodes_from(cover.vertices)
        largest_clique = max(map(len, nx.find_cliques(graph)))
        smallest_cover = len(graph) - max(map(len, nx.find_cliques(nx.complement(graph))))
        assert (clique.solve() is not None) == (clique.k <= largest_clique)
        assert (cover.solve() is not None) == (cover.k >= smallest_cover)


def test_a_number_may_repeat():
    assert SubsetSum([2, 9, 2], 4).solve() == {1, 3}


def test_a_networkx_graph_keeps_its_lone_vertices():
    graph = nx.Graph([(1, "d")])
    graph.add_node("alone")
    assert VertexCover(graph, 1).vertices == [1, "d", "alone"]


@pytest.mark.parametrize(
    ("ask", "reason"),
    [
        (lambda: HittingSet([1, 2], 1), "list its items"),
        (lambda: HittingSet([{0}], 1), "at least 1"),
        (lambda: HittingSet([{1}, set()], 1), "no set may be empty"),
        (lambda: VertexCover([(1, 1)], 1), "two different"),
        (lambda: VertexCover([(1, "1")], 1), "print alike"),
        (lambda: SubsetSum([0], 1), "at least 1"),
        (lambda: ChamberlinCourant(["ab", "a"], 1, 1), "every candidate"),
    ],
)
def test_a_malformed_question_is_refused_with_the_reason(ask, reason):
    with pytest.raises(WeakPBError, match=reason):
        ask()
