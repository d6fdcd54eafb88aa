"""Lean proves that its constructions equal the samples, and this test that the samples are the notebooks'.

To write the samples afresh: PYTHONPATH=tests python tests/paper/test_lean_constructions.py
"""

import random

from notebook_code import defined_in
from support import ROOT

from weakpb import CostWorthy, GreedyTruncation
from weakpb.generate import small_elections
from weakpb.paper import algorithms
from weakpb.paper.problems import ChamberlinCourant, Clique, HittingSet, SubsetSum, VertexCover

SAMPLES = ROOT / "proofs/WeakPB/Reductions/Samples.lean"
HEADER = """\
import WeakPB.Reductions.Committee
import WeakPB.Reductions.DynamicProgram
import WeakPB.Reductions.HittingSet
import WeakPB.Reductions.SinglePeaked
/-! # The constructions here are the notebooks'. Written by `tests/paper/test_lean_constructions.py`. -/
namespace WeakPB
"""


def numbered(election):
    ids = list(election.costs)
    ballots = [[sorted(map(ids.index, tie)) for tie in ranking] for ranking in election.rankings]
    return list(election.costs.values()), election.budget, ballots


def equals(call, built):
    costs, budget, ballots = numbered(built.election)
    threshold = -built.threshold if built.rule.minimises else built.threshold
    return f"example : {call} =\n  ⟨{costs}, {budget}, {ballots}, {threshold}⟩ := by decide +kernel"


def constructions(rng):
    sums = defined_in("05_subset_sum")
    covers = defined_in("06_vertex_cover")
    committees = defined_in("07_chamberlin_courant")
    large_needs = defined_in("24_large_needs")

    numbers = [rng.randint(1, 9) for _ in range(rng.randint(1, 4))]
    target = rng.randint(1, 12)
    yield equals(f"subsetSumToGreedy {numbers} {target}", sums.subset_sum_to_greedy(SubsetSum(numbers, target)))
    yield equals(f"subsetSumToWorthy {numbers} {target}", sums.subset_sum_to_worthy(SubsetSum(numbers, target)))
    yield equals(f"subsetSumToNeed {numbers} {target}", committees.subset_sum_to_need(SubsetSum(numbers, target)))

    n = rng.randint(4, 5)
    k = rng.randint(2, 3)
    edges = rng.sample([(u, v) for v in range(n) for u in range(v)], 3)
    graph = f"{n} {edges} {k}"
    cover = VertexCover(edges, k, range(n))
    worth = rng.choice([[1, 0, 0], [4, 2, 1], [3, 3, 2, 1, 1]])
    padded = f"(fun j => {worth}.getD (j - 1) {worth[-1]}) {len(worth) - 2}"
    yield equals(f"vertexCoverToGreedy {graph}", covers.vertex_cover_to_greedy(cover))
    yield equals(f"vertexCoverToWorthy {graph} {padded}", covers.vertex_cover_to_worthy(cover, worth))
    yield equals(f"cliqueToNeed {graph}", large_needs.clique_to_need(Clique(edges, k, range(n))))

    profile = [rng.sample(range(n), n) for _ in range(2)]
    limit = rng.randint(2, 6)
    call = f"committeeToNeed {n} {profile} {k} {limit}"
    committee = ChamberlinCourant([[str(candidate) for candidate in order] for order in profile], k, limit)
    yield equals(f"{call} 1", committees.committee_to_need(committee))
    yield equals(f"{call} 3", committees.committee_to_middle_need(committee, 3))

    sets = rng.choice([[[0, 1], [2]], [[0, 1, 2], [1]]])
    k = rng.randint(1, 3)
    family = HittingSet([[item + 1 for item in members] for members in sets], k)  # Lean numbers the items from 0
    yield equals(f"hittingSetToNeed 3 {sets} {k}", large_needs.hitting_set_to_need(family))
    built = defined_in("25_single_peaked").hitting_set_to_worthy(family)
    yield equals(f"hittingSetToWorthy 3 {sets} {k}", built)
    yield f"example : (List.range' 1 6).map (pairsWorth 3 {k}) = {list(built.rule.worth)} := by decide +kernel"


def tables(election):
    costs, budget, ballots = numbered(election)
    worth = [max(budget - j, 0) for j in range(len(costs))]
    for layer, rule in (
        ("greedy", GreedyTruncation("cardinality")),
        (f"(worthy (worth {worth}))", CostWorthy("cost", worth)),
    ):
        program = algorithms.dynamic_program(rule, election)
        taken = [row for row, _, taken in program.trace() if taken]
        call = f"dynamicProgram {layer} .{rule.utility.name}\n  (election {costs} {budget} {ballots})"
        yield f"example : {call} {len(program.table[0]) - 1} = {taken} := by decide +kernel"


def samples():
    lines = [line for seed in range(4) for line in constructions(random.Random(seed))]
    lines += [line for election in small_elections(4) for line in tables(election)]
    return "\n".join([HEADER, *lines, "", "end WeakPB", ""])


def test_the_samples_that_lean_checks_are_what_the_notebooks_build():
    assert SAMPLES.read_text("utf-8") == samples(), "write the samples afresh, then make proofs"


if __name__ == "__main__":
    SAMPLES.write_text(samples(), "utf-8")
