"""Two exercises for each of notebooks 1 to 13. No answer is stored here: each one is judged by running it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import axioms as ax
from ..errors import WeakPBError, brief
from ..model import Instance
from ..paper import classics, examples
from ..paper.algorithms import dynamic_program
from ..paper.claims import GENTLE, W_CARDINALITY
from ..paper.problems import ChamberlinCourant, SubsetSum, VertexCover
from ..paper.reductions import subset_sum_to_greedy, vertex_cover_to_greedy
from ..paper.repairs import pinned
from ..rules.layered import CostWorthy, GreedyTruncation
from ..rules.need import NeedBased
from ..rules.rule import Rule
from .checker import Exercise

NUMBER = "a whole number", int
PROJECT = 'a project, such as "a"', str
SET = 'a set of projects, such as {"a", "b"}', set | frozenset | list | tuple
WORTH = "a worth vector, such as [5, 3, 0]", list | tuple
ELECTION = 'an election, such as Instance({"a": 1, "b": 2}, 2, ["a > b"])', Instance

COUNT, COST, COVER = map(GreedyTruncation, ("cardinality", "cost", "coverage"))
ONE_VOTER = Instance({"a": 4, "b": 3, "c": 5, "d": 2, "e": 1}, 8, ["a > {b, c, d} > e"])
_ONE_VOTER = "Costs are a=4, b=3, c=5, d=2 and e=1, the budget is 8, and a voter ranks a > {b, c, d} > e."
GROWING = Instance({"a": 1, "b": 1, "c": 2}, 2, ["b > c > a"])
BARGAIN = Instance({"a": 2, "b": 3, "c": 5}, 5, ["a > c > b", "{a, c} > b"])
PENTAGON = vertex_cover_to_greedy(VertexCover([(1, 2), (2, 3), (3, 4), (4, 5), (5, 1)], 3))


def _sets(rule: Rule, election: Instance) -> set[frozenset[str]]:
    return set(rule.solve(election).sets())


def _breaks(axiom: ax.Axiom, rule: Rule) -> Callable[[Instance], bool]:
    return lambda election: any(axiom.violations(rule, election))


def _best(source: SubsetSum | VertexCover) -> int:
    built = subset_sum_to_greedy(source) if isinstance(source, SubsetSum) else vertex_cover_to_greedy(source)
    return built.rule.solve(built.election).value


def _borda_left_out(profile: Any) -> bool:
    orders: Any = ChamberlinCourant(profile, 2, 0).profile
    seated = frozenset[str]().union(*classics.chamberlin_courant(orders, 2))
    return len(orders[0]) > 2 and all(winner.isdisjoint(seated) for winner in classics.borda(orders))


def _compromise(election: Instance) -> bool:
    alone = [_sets(NeedBased(1), election.replace(rankings=[ballot], weights=[1])) for ballot in election.rankings]
    return len(alone) == 2 and bool(_sets(NeedBased(1), election) - alone[0] - alone[1])


def _printed_table_errs(election: Instance) -> bool:
    affordable = max(election.costs.values()) <= election.budget
    return affordable and dynamic_program(COUNT, election, as_printed=True).value != COUNT.solve(election).value


def _refutes_proposition_9(worth: Any) -> bool:
    vector = tuple(CostWorthy("cardinality", worth).layer.in_money(ONE_VOTER))
    if len(vector) != 3 or not GENTLE.holds(vector, None):
        return False
    return ax.prove(ax.limit_monotonicity, pinned(W_CARDINALITY, vector), 3, 6, fewest=3).status == "refuted"


_ALL = (
    Exercise(
        "1a",
        f"{_ONE_VOTER} What is the rank of e?",
        NUMBER,
        lambda rank: rank > 0 and ONE_VOTER.rankings[0][rank - 1 : rank] == (frozenset("e"),),
        "count classes, not projects.",
    ),
    Exercise(
        "1b",
        "Build an election with three projects and exactly five feasible sets.",
        ELECTION,
        lambda e: len(e.costs) == 3 and len(e.feasible_sets()) == 5,
        "the empty set counts. Let each project fit, and just one pair.",
    ),
    Exercise(
        "2a",
        f"{_ONE_VOTER} By hand: what does greedy-truncation approve?",
        SET,
        lambda chosen: ONE_VOTER.subset(chosen) == COST.approvals(ONE_VOTER)[0],
        "in the class that overflows, test each project alone against the money left. Then stop.",
    ),
    Exercise(
        "2b",
        "Build an election in which greedy-truncation's cardinality and cost utilities share no optimal set.",
        ELECTION,
        lambda e: _sets(COUNT, e).isdisjoint(_sets(COST, e)),
        "set two cheap projects against one that takes the whole budget.",
    ),
    Exercise(
        "3a",
        f"{_ONE_VOTER} By hand: what does the worth vector (4, 2, 1) approve?",
        SET,
        lambda chosen: ONE_VOTER.subset(chosen) == CostWorthy("cost", [4, 2, 1]).approvals(ONE_VOTER)[0],
        "compare each cost with the worth of its own rank. The budget plays no part.",
    ),
    Exercise(
        "3b",
        "Find a worth vector under which the cost utility funds B in every optimal set of the panel of Example 4.",
        WORTH,
        lambda worth: all("B" in chosen for chosen in _sets(CostWorthy("cost", worth), examples.PANEL)),
        "B must be approved at rank 2, and D and E must not make up for it.",
    ),
    Exercise(
        "4a",
        "By hand: in Example 7's election, with a need of 7, what is the total disutility of {a2, a3, a4, a5}?",
        NUMBER,
        lambda total: total == NeedBased(7).score(examples.NEEDS, {"a2", "a3", "a4", "a5"}),
        "for each voter, add the costs of the funded projects class by class until you reach 7.",
    ),
    Exercise(
        "4b",
        "Find a need at which a2 wins in Example 7's election.",
        NUMBER,
        lambda need: "a2" in NeedBased(need).solve(examples.NEEDS).winners,
        "with a small need, two projects satisfy both voters, and money is left over.",
    ),
    Exercise(
        "5a",
        "By hand: what is the best total utility in Theorem 1's election for the numbers 4, 6, 9 and the target 12?",
        NUMBER,
        lambda value: value == _best(SubsetSum([4, 6, 9], 12)),
        "a set's utility is its cost, and that may not pass the target.",
    ),
    Exercise(
        "5b",
        "Find at least four numbers, all below 20, whose election misses the target 20 by exactly 1.",
        ("a list of numbers", list | tuple),
        lambda numbers: len(numbers) >= 4 and _best(SubsetSum(numbers, 20)) == 19 and max(numbers) < 20,
        "some of them must add up to 19, and none to 20.",
    ),
    Exercise(
        "6a",
        "The graph is the cycle 1, 2, 3, 4, 5, and k = 3. Give a set of projects that reaches Theorem 2's threshold.",
        ('a set of projects, such as {"a1", "a2"}', SET[1]),
        lambda chosen: PENTAGON.reaches(PENTAGON.election.subset(chosen)),
        "take at most three vertices, and leave out no two neighbours.",
    ),
    Exercise(
        "6b",
        "Find a graph on which Theorem 2's election with k = 2 leaves exactly one voter uncovered.",
        ("a list of edges, such as [(1, 2), (2, 3)]", list | tuple),
        lambda edges: _best(source := VertexCover(edges, 2)) == len(source.edges) - 1,
        "its smallest vertex cover must have three vertices.",
    ),
    Exercise(
        "7a",
        "By hand: three voters rank abcd, dcba and cadb. What is the β-CC score of the committee {b, d}?",
        NUMBER,
        lambda score: score == ChamberlinCourant(["abcd", "dcba", "cadb"], 2, 0).misrepresentation(frozenset("bd")),
        "each voter counts only the position of their best member.",
    ),
    Exercise(
        "7b",
        "Find a profile in which no Borda winner sits on any best committee of two.",
        ('a list of orders, such as ["abc", "cba"]', list | tuple),
        _borda_left_out,
        "let everybody's second choice be nobody's first, with enough candidates that being last hurts.",
    ),
    Exercise(
        "8a",
        "By hand: in Example 7's election, what is the least cost of a set with a greedy cardinality score of 4?",
        NUMBER,
        lambda cost: cost == dynamic_program(COUNT, examples.NEEDS).table[-1][4],
        "a1 and a4 score 2 each, and a2 and a3 score 1 each.",
    ),
    Exercise(
        "8b",
        "Build an election in which every project fits the budget and the table as printed gives a wrong optimum.",
        ELECTION,
        _printed_table_errs,
        "the printed first row offers any score for free. Make the true optimum less than m·n.",
    ),
    Exercise(
        "9a",
        "Write a rule that is not anonymous. The checker searches for a violation.",
        ("a function from an election to a list of sets", Callable),
        lambda rule: ax.search(ax.anonymity, rule, tries=50).violation,
        "listen to the first voter only.",
    ),
    Exercise(
        "9b",
        "Build an election of two voters in which NeedBased(1) chooses a set that neither would choose alone.",
        ELECTION,
        _compromise,
        "let only one project fit at a time, and give them opposite rankings.",
    ),
    Exercise(
        "10a",
        "Build an election on which NeedBased(3) breaks candidate monotonicity.",
        ELECTION,
        _breaks(ax.candidate_monotonicity, NeedBased(3)),
        "let a cheap project win as a filler beside a dear one, and then overtake it.",
    ),
    Exercise(
        "10b",
        "Build an election on which greedy-truncation with coverage breaks non-crossing monotonicity.",
        ELECTION,
        _breaks(ax.non_crossing_monotonicity, COVER),
        "the move should cover a voter twice in your set, and for the first time in a rival set.",
    ),
    Exercise(
        "11a",
        "By hand: costs are a=1, b=1 and c=2, and one voter ranks b > c > a. Under greedy-truncation with cost "
        "utility, which project stops winning when the budget grows from 2 to 3?",
        PROJECT,
        lambda project: project in [v.project for v in ax.limit_monotonicity.violations(COST, GROWING)],
        "a project that nobody approves can still win, if there is room for it.",
    ),
    Exercise(
        "11b",
        "Build an election on which NeedBased(4) breaks discount monotonicity.",
        ELECTION,
        _breaks(ax.discount_monotonicity, NeedBased(4)),
        "let a project meet the need exactly.",
    ),
    Exercise(
        "12a",
        "By hand: costs are a=2, b=3 and c=5, the budget is 5, and two voters rank a > c > b and {a, c} > b. "
        "Under greedy-truncation with cost utility, which project should win by pro-affordability, and does not?",
        PROJECT,
        lambda project: project in [v.project for v in ax.pro_affordability.violations(COST, BARGAIN)],
        "find the winner first, then look for a cheaper project that nobody ranks lower.",
    ),
    Exercise(
        "12b",
        "Build an election without ties on which NeedBased(2) is not pro-affordable.",
        ELECTION,
        lambda e: all(len(tie) == 1 for b in e.ballots for tie in b) and _breaks(ax.pro_affordability, NeedBased(2))(e),
        "make everybody's favourite too cheap to meet the need.",
    ),
    Exercise(
        "13a",
        "Find a worth vector of three entries with α(1) < α(3) + 2 whose cardinality rule is not limit monotone.",
        WORTH,
        _refutes_proposition_9,
        "two projects must be able to replace one when the budget grows by 1. What must they cost?",
    ),
    Exercise(
        "13b",
        'Refute Theorem 7(1) yourself, for CostWorthy("cost", worth=[5, 5, 2]).',
        ELECTION,
        _breaks(ax.candidate_monotonicity, CostWorthy("cost", [5, 5, 2])),
        "let x win only together with the project just above it, which rank 3 is not worth.",
    ),
)
EXERCISES = {each.name: each for each in _ALL}


def exercise(name: str) -> Exercise:
    if name not in EXERCISES:
        raise WeakPBError(f"no exercise {brief(name)}; they run from 1a to 13b")
    return EXERCISES[name]
