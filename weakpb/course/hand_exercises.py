"""Exercises that are worked by hand. Each seed has its own election, and the solution is computed for it."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations

from .. import axioms as ax
from ..core.election import Ranking
from ..election.instance import Instance
from ..notation import counted, show_set, show_sets
from ..paper import examples
from ..paper.algorithms import project_scores, truncation_steps
from ..paper.problems import SubsetSum, VertexCover
from ..paper.reductions import subset_sum_to_greedy, vertex_cover_to_greedy
from ..rules.layered import CostWorthy
from ..rules.need import NeedBased
from .answers import NUMBER, PROJECT, SET, VERTICES
from .checker import Exercise, Trial, describe
from .example_exercises import COST, COUNT, COVER, optimal
from .seeded_draws import Draws, drawn

ONE_VOTER = Instance({"a": 4, "b": 3, "c": 5, "d": 2, "e": 1}, 8, ["a > {b, c, d} > e"])


def _number(name: str, question: str, hint: str, truth: int, working: str) -> Exercise:
    def judge(number: int) -> Trial:
        if number == truth:
            return True, ""
        return False, f"{number} is too {'high' if number > truth else 'low'}."

    return Exercise(name, question, NUMBER, judge, hint, str(truth), working)


def _approves(election: Instance, approved: frozenset[str]) -> Callable[[frozenset[str]], Trial]:
    def judge(answer: frozenset[str]) -> Trial:
        given = election.subset(answer)
        faults = []
        if missing := approved - given:
            faults.append(f"Your set lacks {counted(len(missing), 'approved project')}.")
        if extra := given - approved:
            faults.append(f"Your set holds {counted(len(extra), 'project')} that the voter does not approve.")
        return not faults, " ".join(faults)

    return judge


def _ranks(ranking: Ranking) -> dict[str, int]:
    return {a: rank for rank, tie in enumerate(ranking, 1) for a in sorted(tie)}


def _approvals(election: Instance) -> str:
    return " ".join(f"Voter {i} approves {show_set(each)}." for i, each in enumerate(COST.approvals(election), 1))


@drawn(ONE_VOTER, lambda draws: draws.election("abcdefgh"[: draws.number(5, 8)], 1))
def rank_after_a_tie(election: Instance) -> Exercise | None:
    (ranking,) = election.ballots
    has_ties = len(ranking) < len(election.costs)
    if not has_ties or len(ranking[-1]) > 1:
        return None
    question = f"{describe(election)} What is the rank of {min(ranking[-1])}?"
    working = f"The classes are {', '.join(map(show_set, ranking))}. Ranks count classes, and leave no gaps."
    return _number("1a", question, "count classes, not projects.", len(ranking), working)


@drawn(ONE_VOTER, lambda draws: draws.election("abcde", 1, ties=0.5))
def truncation(election: Instance) -> Exercise | None:
    (ranking,) = election.ballots
    (approved,) = COST.approvals(election)
    steps = truncation_steps(ranking, election).rows
    splits_a_class = any(tie & approved and tie - approved for tie in ranking)
    if not splits_a_class:
        return None
    question = f"{describe(election)} By hand: what does greedy-truncation approve?"
    hint = "in the class that overflows, test each project alone against the money left. Then stop."
    working = " ".join("Class {1} costs {2}, and {3} is left: {4}. That approves {5}.".format(*row) for row in steps)
    return Exercise("2a", question, SET, _approves(election, approved), hint, show_set(approved), working)


def _with_worth(draws: Draws) -> tuple[Instance, list[int]]:
    election = draws.election("abcde", 1, ties=0.5)
    return election, sorted((draws.number(1, 6) for _ in election.ballots[0]), reverse=True)


@drawn((ONE_VOTER, [4, 2, 1]), _with_worth)
def worthy(data: tuple[Instance, list[int]]) -> Exercise | None:
    election, worth = data
    (approved,) = CostWorthy("cost", worth).approvals(election)
    if len(set(worth)) < 3 or not 2 <= len(approved) <= 3:
        return None
    question = f"{describe(election)} By hand: what does the worth vector {tuple(worth)} approve?"
    hint = "compare each cost with the worth of its own rank. The budget plays no part."
    working = "A project is approved if it costs at most the worth of its rank."
    for a, rank in _ranks(election.ballots[0]).items():
        working += f" Project {a} costs {election.costs[a]}, and rank {rank} is worth {worth[rank - 1]}."
    return Exercise("3a", question, SET, _approves(election, approved), hint, show_set(approved), working)


def _with_need(draws: Draws) -> tuple[Instance, int, frozenset[str]]:
    return draws.election("abcde", 2), draws.number(3, 7), frozenset(draws.shuffled("abcde")[:3])


@drawn((examples.NEEDS, 7, frozenset(["a2", "a3", "a4", "a5"])), _with_need)
def disutility(data: tuple[Instance, int, frozenset[str]]) -> Exercise | None:
    election, need, chosen = data
    if not need <= election.cost(chosen) <= election.budget:
        return None
    question = (
        f"{describe(election)} By hand: with a need of {need}, what is the total disutility of {show_set(chosen)}?"
    )
    hint = f"for each voter, add the costs of the funded projects class by class until you reach {need}."
    working = "Add up the funded projects rank by rank."
    for i, ballot in enumerate(election.ballots, 1):
        rank = NeedBased(need).score(election.replace(rankings=[ballot]), chosen)
        sums = [election.cost(chosen & frozenset().union(*ballot[:j])) for j in range(1, int(rank) + 1)]
        working += f" Voter {i} sees {', then '.join(map(str, sums))}, so the need is met at rank {rank}."
    return _number("4a", question, hint, int(NeedBased(need).score(election, chosen)), working)


@drawn(
    SubsetSum([4, 6, 9], 12), lambda draws: SubsetSum(sorted(draws.shuffled(range(3, 16))[:4]), draws.number(16, 30))
)
def best_sum(source: SubsetSum) -> Exercise | None:
    if source.solve() or sum(source.numbers) < source.target:
        return None
    election = subset_sum_to_greedy(source).election
    sums = sorted({int(COST.score(election, chosen)) for chosen in election.feasible_sets()})
    given = f"the numbers {', '.join(map(str, source.numbers))} and the target {source.target}"
    question = f"By hand: what is the best total utility in Theorem 1's election for {given}?"
    working = f"A set's utility is the sum of its numbers. The sums within the target are {', '.join(map(str, sums))}."
    return _number("5a", question, "a set's utility is its cost, and that may not pass the target.", sums[-1], working)


def _graph(draws: Draws) -> list[tuple[int, int]]:
    return sorted(draws.shuffled(combinations(range(1, 7), 2))[:7])


@drawn([(1, 2), (2, 3), (3, 4), (4, 5), (5, 1)], _graph)
def cover(edges: list[tuple[int, int]]) -> Exercise | None:
    if VertexCover(edges, 2).solve() or not (vertices := VertexCover(edges, 3).solve()):
        return None
    built = vertex_cover_to_greedy(VertexCover(edges, 3))

    def judge(answer: frozenset[str]) -> Trial:
        chosen = built.election.subset(answer)
        cost = built.election.cost(chosen)
        covered = COVER.score(built.election, chosen)
        return built.reaches(chosen), f"{show_set(chosen)} costs {cost}, and covers {covered} of {len(edges)} voters."

    given = f"The graph has the edges {', '.join(f'{u}–{v}' for u, v in edges)}, and k = 3. Vertex 1 is project a1"
    question = f"{given}, and so on. Give a set of projects that reaches Theorem 2's threshold."
    hint = "take at most three vertices, and leave out no two neighbours."
    working = "Each edge is a voter, who approves its two ends."
    for vertex in sorted(vertices):
        working += f" Project a{vertex} covers {', '.join(f'{u}–{v}' for u, v in edges if vertex in (u, v))}."
    return Exercise("6a", question, VERTICES, judge, hint, show_set(built.forward(vertices)), working)


@drawn(["abcd", "dcba", "cadb"], lambda draws: ["".join(draws.shuffled("abcde")) for _ in range(4)])
def committee(orders: list[str]) -> Exercise:
    places = [1 + min(map(order.index, "bd")) for order in orders]
    question = f"By hand: the voters rank {', '.join(orders)}. What is the β-CC score of the committee {{b, d}}?"
    working = f"Each voter counts the position of the better of b and d. That gives {' + '.join(map(str, places))}."
    return _number("7a", question, "each voter counts only the position of their best member.", sum(places), working)


@drawn(examples.NEEDS, lambda draws: draws.election("abcde", 2))
def table_entry(election: Instance) -> Exercise | None:
    scores = project_scores(COUNT, election)
    useful = [a for a in scores if scores[a]]
    small_sets = [each for size in range(5) for each in combinations(useful, size)]
    sets = [each for each in small_sets if sum(scores[a] for a in each) == 4]
    costs = {election.cost(each) for each in sets}
    if len(costs) < 2 or min(costs) > election.budget:
        return None
    question = f"{describe(election)} By hand: what is the least cost of a set with a greedy cardinality score of 4?"
    ways = ", ".join(f"{show_set(each)} at a cost of {election.cost(each)}" for each in sets)
    working = f"{_approvals(election)} A project scores 1 for each approval. A score of 4 comes from {ways}."
    hint = "a project scores 1 for each voter who approves it. List the ways to reach 4."
    return _number("8a", question, hint, min(costs), working)


def _denied_project(name: str, axiom: ax.Axiom, election: Instance, question: str, hint: str) -> Exercise | None:
    """Ask for the one project to which greedy-truncation with cost utility denies what `axiom` promises."""
    found = {violation.project: violation for violation in axiom.violations(COST, election)}
    if len(found) != 1:
        return None
    ((denied, violation),) = found.items()

    def judge(project: str) -> Trial:
        wins = election.subset([project]) <= COST.solve(election).winners
        if project == denied:
            return True, violation.explanation
        return False, f"{project} {'wins' if wins else 'loses'} here, as the axiom allows."

    stages = [
        f"With a budget of {stage.budget}: {_approvals(stage)} The rule chooses {show_sets(optimal(COST, stage))}."
        for stage in filter(None, [election, violation.after])
    ]
    question = f"{describe(election)} By hand: under greedy-truncation with cost utility, which project {question}?"
    return Exercise(name, question, PROJECT, judge, hint, str(denied), f"{' '.join(stages)} So {violation.explanation}")


@drawn(Instance({"a": 1, "b": 1, "c": 2}, 2, ["b > c > a"]), lambda draws: draws.election("abcd", 1, ties=0))
def more_money(election: Instance) -> Exercise | None:
    hint = "a project that nobody approves can still win, if there is room for it."
    return _denied_project("11a", ax.limit_monotonicity, election, "stops winning when the budget grows by 1", hint)


@drawn(Instance({"a": 2, "b": 3, "c": 5}, 5, ["a > c > b", "{a, c} > b"]), lambda draws: draws.election("abcd", 2))
def bargain(election: Instance) -> Exercise | None:
    hint = "find the winners first, then look for a cheaper project that nobody ranks lower."
    return _denied_project("12a", ax.pro_affordability, election, "should win by pro-affordability, and does not", hint)
