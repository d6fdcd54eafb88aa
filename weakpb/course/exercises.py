"""The exercises of notebooks 1 to 13. No answer is stored here: each one is judged by running it."""

from __future__ import annotations

from collections.abc import Callable

from .. import axioms as ax
from ..errors import WeakPBError, brief
from ..model import Instance
from ..notation import natural_key
from ..paper import examples
from ..paper.algorithms import dynamic_program
from ..paper.problems import ChamberlinCourant, SubsetSum
from ..rules.layered import CostWorthy
from ..rules.need import NeedBased
from . import trials
from .arguments import ARGUMENTS
from .checker import Exercise, Form
from .trials import COST, COUNT, COVER, ONE_VOTER

NUMBER = Form("a whole number", int, "12")
PROJECT = Form("a project", str, '"b"')
SET = Form("a set of projects", set | frozenset | list | tuple, '{"a", "b"}')
WORTH = Form("a worth vector", list | tuple, "[5, 3, 0]")
ELECTION = Form("an election", Instance, 'Instance({"a": 5, "b": 6}, 5, ["a > b"])')

_ONE_VOTER = "Costs are a=4, b=3, c=5, d=2 and e=1, the budget is 8, and a voter ranks a > {b, c, d} > e."
GROWING = Instance({"a": 1, "b": 1, "c": 2}, 2, ["b > c > a"])
BARGAIN = Instance({"a": 2, "b": 3, "c": 5}, 5, ["a > c > b", "{a, c} > b"])

_ALL = (
    Exercise(
        "1a",
        f"{_ONE_VOTER} What is the rank of e?",
        NUMBER,
        trials.equals(lambda: 1 + ONE_VOTER.rankings[0].index(frozenset("e"))),
        "count classes, not projects.",
    ),
    Exercise(
        "1b",
        "Build an election with three projects and exactly five feasible sets.",
        ELECTION,
        trials.five_feasible_sets,
        "the empty set counts. Let each project fit, and just one pair.",
    ),
    Exercise(
        "2a",
        f"{_ONE_VOTER} By hand: what does greedy-truncation approve?",
        SET,
        trials.approved_by(COST),
        "in the class that overflows, test each project alone against the money left. Then stop.",
    ),
    Exercise(
        "2b",
        "Build an election in which greedy-truncation's cardinality and cost utilities share no optimal set.",
        ELECTION,
        trials.utilities_disagree,
        "let one voter tie three projects. Two of them together must cost less than the third, which takes the budget.",
    ),
    Exercise(
        "3a",
        f"{_ONE_VOTER} By hand: what does the worth vector (4, 2, 1) approve?",
        SET,
        trials.approved_by(CostWorthy("cost", [4, 2, 1])),
        "compare each cost with the worth of its own rank. The budget plays no part.",
    ),
    Exercise(
        "3b",
        "Find a worth vector under which the cost utility funds B in every optimal set of the panel of Example 4.",
        WORTH,
        trials.funds_b,
        "B must be approved at rank 2, and D and E must not make up for it.",
    ),
    Exercise(
        "4a",
        "By hand: in Example 7's election, with a need of 7, what is the total disutility of {a2, a3, a4, a5}?",
        NUMBER,
        trials.equals(lambda: NeedBased(7).score(examples.NEEDS, {"a2", "a3", "a4", "a5"})),
        "for each voter, add the costs of the funded projects class by class until you reach 7.",
    ),
    Exercise(
        "4b",
        "Find a need at which a2 wins in Example 7's election.",
        NUMBER,
        trials.lets_a2_win,
        "with a small need, two projects satisfy both voters, and money is left over.",
    ),
    Exercise(
        "5a",
        "By hand: what is the best total utility in Theorem 1's election for the numbers 4, 6, 9 and the target 12?",
        NUMBER,
        trials.equals(lambda: trials.best_utility(SubsetSum([4, 6, 9], 12))),
        "a set's utility is its cost, and that may not pass the target.",
    ),
    Exercise(
        "5b",
        "Find at least four numbers, all below 20, whose election misses the target 20 by exactly 1.",
        Form("a list of numbers", list | tuple, "[2, 4, 6, 8]"),
        trials.misses_by_one,
        "some of them must add up to 19, and none to 20.",
    ),
    Exercise(
        "6a",
        "The graph is the cycle 1, 2, 3, 4, 5, and k = 3. Give a set of projects that reaches Theorem 2's threshold.",
        SET._replace(sample='{"a1", "a2"}'),
        trials.covers_pentagon,
        "take at most three vertices, and leave out no two neighbours.",
    ),
    Exercise(
        "6b",
        "Find a graph on which Theorem 2's election with k = 2 leaves exactly one voter uncovered.",
        Form("a list of edges", list | tuple, "[(1, 2), (2, 3)]"),
        trials.leaves_one_edge,
        "its smallest vertex cover must have three vertices.",
    ),
    Exercise(
        "7a",
        "By hand: three voters rank abcd, dcba and cadb. What is the β-CC score of the committee {b, d}?",
        NUMBER,
        trials.equals(lambda: ChamberlinCourant(["abcd", "dcba", "cadb"], 2, 0).misrepresentation(frozenset("bd"))),
        "each voter counts only the position of their best member.",
    ),
    Exercise(
        "7b",
        "Find a profile in which no Borda winner sits on any best committee of two.",
        Form("a list of orders", list | tuple, '["abc", "cba"]'),
        trials.borda_left_out,
        "let everybody's second choice be nobody's first, with enough candidates that being last hurts.",
    ),
    Exercise(
        "8a",
        "By hand: in Example 7's election, what is the least cost of a set with a greedy cardinality score of 4?",
        NUMBER,
        trials.equals(lambda: dynamic_program(COUNT, examples.NEEDS).table[-1][4]),
        "a1 and a4 score 2 each, and a2 and a3 score 1 each.",
    ),
    Exercise(
        "8b",
        "Build an election in which every project fits the budget and the table as printed gives a wrong optimum.",
        ELECTION,
        trials.printed_table_errs,
        "the printed first row offers any score for free. Make the true optimum less than m·n.",
    ),
    Exercise(
        "9a",
        "Write a rule that is not anonymous. The checker searches for a violation.",
        Form("a function from an election to a list of sets", Callable, "lambda election: [set()]"),
        trials.not_anonymous,
        "listen to the first voter only.",
    ),
    Exercise(
        "9b",
        "Build an election of two voters in which NeedBased(1) chooses a set that neither would choose alone.",
        ELECTION,
        trials.compromise,
        "let only one project fit at a time, and give them opposite rankings.",
    ),
    Exercise(
        "10a",
        "Build an election on which NeedBased(3) breaks candidate monotonicity.",
        ELECTION,
        trials.breaks(ax.candidate_monotonicity, NeedBased(3)),
        "let a cheap project win as a filler beside a dear one, and then overtake it.",
    ),
    Exercise(
        "10b",
        "Build an election on which greedy-truncation with coverage breaks non-crossing monotonicity.",
        ELECTION,
        trials.breaks(ax.non_crossing_monotonicity, COVER),
        "the move should cover a voter twice in your set, and for the first time in a rival set.",
    ),
    Exercise(
        "11a",
        "By hand: costs are a=1, b=1 and c=2, and one voter ranks b > c > a. Under greedy-truncation with cost "
        "utility, which project stops winning when the budget grows from 2 to 3?",
        PROJECT,
        trials.loses(ax.limit_monotonicity, COST, GROWING),
        "a project that nobody approves can still win, if there is room for it.",
    ),
    Exercise(
        "11b",
        "Build an election on which NeedBased(4) breaks discount monotonicity.",
        ELECTION,
        trials.breaks(ax.discount_monotonicity, NeedBased(4)),
        "let a project meet the need exactly.",
    ),
    Exercise(
        "12a",
        "By hand: costs are a=2, b=3 and c=5, the budget is 5, and two voters rank a > c > b and {a, c} > b. "
        "Under greedy-truncation with cost utility, which project should win by pro-affordability, and does not?",
        PROJECT,
        trials.loses(ax.pro_affordability, COST, BARGAIN),
        "find the winner first, then look for a cheaper project that nobody ranks lower.",
    ),
    Exercise(
        "12b",
        "Build an election without ties on which NeedBased(2) is not pro-affordable.",
        ELECTION,
        trials.breaks(ax.pro_affordability, NeedBased(2), ties=False),
        "make everybody's favourite too cheap to meet the need.",
    ),
    Exercise(
        "13a",
        "Find a worth vector of three entries with α(1) < α(3) + 2 whose cardinality rule is not limit monotone.",
        WORTH,
        trials.refutes_proposition_9,
        "two projects must be able to replace one when the budget grows by 1. What must they cost?",
    ),
    Exercise(
        "13b",
        'Refute Theorem 7(1) yourself, for CostWorthy("cost", worth=[5, 5, 2]).',
        ELECTION,
        trials.breaks(ax.candidate_monotonicity, CostWorthy("cost", [5, 5, 2])),
        "let x win only together with the project just above it, which rank 3 is not worth.",
    ),
)
EXERCISES = {each.name: each for each in sorted(_ALL + ARGUMENTS, key=lambda each: natural_key(each.name))}


def exercise(name: str) -> Exercise:
    """The exercise of that `name`: its notebook's number and a letter.

    >>> exercise("1a").check(5).message
    'Not yet. 5 is too high. Hint: count classes, not projects.'
    """
    if name not in EXERCISES:
        raise WeakPBError(f"no exercise {brief(name)}; they run from 1a to 13b")
    return EXERCISES[name]
