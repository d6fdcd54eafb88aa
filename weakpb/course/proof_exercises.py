"""Exercises on proofs: put the steps in order, or find the first false one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

from .. import axioms as ax
from ..election.instance import Instance
from ..generate import small_elections
from ..rules.need import NeedBased
from ..support.errors import WeakPBError
from .answers import LETTERS, STEP
from .checker import Exercise, Trial, describe
from .example_exercises import COST, COUNT, COVER

ELECTIONS = 40


def in_order(name: str, claim: str, hint: str, **steps: tuple[str, str]) -> Exercise:
    """Each step has its text, and the letters of the steps that it uses. Any order that respects those is right."""

    def judge(order: list[str]) -> Trial:
        if sorted(order) != sorted(steps):
            raise WeakPBError(f"it must hold each of {', '.join(steps)} once")
        for place, letter in enumerate(order):
            if not set(steps[letter][1]) <= set(order[:place]):
                return False, f"Step {letter} uses something that your order has not given yet."
        return True, "Each step uses only what comes before it."

    lines = "".join(f"\n- ({letter}) {text}" for letter, (text, _) in steps.items())
    kind = LETTERS._replace(sample="".join(steps))
    return Exercise(name, f"Put the steps of this proof in order. Claim: {claim}\n{lines}", kind, judge, hint)


def _counterexample(cases: list[ax.Case]) -> str:
    smallest = min(cases, key=lambda case: (len(case.before.costs), case.before.voters))
    when = f" when {smallest.move}" if smallest.move else ""
    return f"It fails in this election{when}. {describe(smallest.before)}"


def false_step(
    name: str, claim: str, hint: str, cases: Callable[[Instance], Iterable[Any]], *steps: tuple[str, Any]
) -> Exercise:
    """Each step has its text, and a test that it must pass on all the `cases` of some small elections."""

    @cache
    def try_step(number: int) -> Trial:
        tried = [case for election in small_elections(ELECTIONS, strict=True) for case in cases(election)]
        *earlier_tests, test = (holds for _, holds in steps[:number])
        if not all(holds(case) for holds in earlier_tests for case in tried):
            return False, "An earlier step already fails."
        if failed := [case for case in tried if not test(case)]:
            return True, _counterexample(failed)
        return False, f"Step {number} holds in all {len(tried)} cases that we tried."

    def judge(number: int) -> Trial:
        if not 1 <= number <= len(steps):
            return False, f"The steps run from 1 to {len(steps)}."
        return try_step(number)

    lines = "".join(f"\n{number}. {text}" for number, (text, _) in enumerate(steps, 1))
    return Exercise(name, f"Which is the first false step? Claim: {claim}\n{lines}", STEP, judge, hint)


def _gains(rule: Any, case: ax.Case, holding: Iterable[Any] = (), lacking: Iterable[Any] = ()) -> set[int]:
    """The changes in score of the feasible sets that hold some projects and lack others."""
    before = rule.scorer(case.before)
    after = rule.scorer(case.after)
    sets = (each for each in case.before.feasible_sets() if each >= set(holding) and each.isdisjoint(lacking))
    return {0, *(after(each) - before(each) for each in sets)}


def _kept(axiom: ax.Axiom, rule: Any) -> Callable[[ax.Case], bool]:
    return lambda case: not any(axiom.violations(rule, case.before))


def _unchanged(election: Instance) -> list[ax.Case]:
    return [ax.Case(election)]


def _without_blocker(election: Instance) -> list[ax.Case]:
    rankings = [[a, *(b for b in election.projects if b != a)] for a in election.projects]
    return [ax.Case(Instance(election.costs, election.budget, rankings))]


def _ballots(case: ax.Case) -> Iterator[tuple[str, frozenset[str]]]:
    return zip(case.before.projects, COST.approvals(case.before), strict=True)


def _swaps(election: Instance) -> Iterator[ax.Case]:
    """Every swap by the first voter, where the budget allows a need of 2."""
    if election.budget < 2:
        return
    for project in election.projects:
        yield from ax.candidate_monotonicity.shift(election, 0, project)


def _discounts(election: Instance) -> list[ax.Case]:
    return [ax.discount_monotonicity.discount(election, a) for a, cost in election.costs.items() if cost >= 2]


def _bargains(election: Instance) -> Iterator[ax.Case]:
    """Each project with a dearer one that nobody ranks higher."""
    places = [{a: rank for rank, tie in enumerate(ranking) for a in tie} for ranking in election.ballots]
    for cheap, cost in election.costs.items():
        for dear in election.projects:
            if cost < election.costs[dear] and all(place[cheap] <= place[dear] for place in places):
                yield ax.Case(election, project=cheap, move=f"x is {dear} and x′ is {cheap}", chosen=frozenset([dear]))


def _for_all_sets(holds: Callable[[Instance, frozenset[str]], bool]) -> Callable[[ax.Case], bool]:
    return lambda case: all(holds(case.before, chosen) for chosen in case.before.feasible_sets())


_NEED_2 = NeedBased(2)

APPROVALS_FIT = in_order(
    "2c",
    "on a ranking without ties, the projects that greedy-truncation approves fit the budget together.",
    "a step can speak of z only after z has been chosen.",
    A=("Without ties, every other approved project is among those above z.", "C"),
    B=("So the approved projects cost no more than that sum, which is within the budget.", "AD"),
    C=("If nothing is approved, we are done. Otherwise let z be the lowest approved project.", ""),
    D=("Since z is approved, its cost plus that of all the projects above it is at most L.", "C"),
)
LARGER_NEED = in_order(
    "4c",
    "a larger need never lowers a voter's disutility from a set S.",
    "first name the rank, then deal with the easy case, then compare the two needs.",
    A=("That amount is at least the smaller need too.", "D"),
    B=("Let j be the voter's disutility under the larger need.", ""),
    C=("So the first rank that meets the smaller need is j or earlier.", "A"),
    D=("Otherwise the members of S at rank j or better cost at least the larger need.", "E"),
    E=("If j is m + 1, no disutility exceeds it, and we are done.", "B"),
)
NO_BLOCKER = false_step(
    "5c",
    "Theorem 1 needs no blocker. Let voter i rank project i first, and then the other numbers' projects.",
    "what was the blocker for?",
    _without_blocker,
    (
        "Voter i approves project i if it fits the budget.",
        lambda case: all(a in approved for a, approved in _ballots(case) if case.before.costs[a] <= case.before.budget),
    ),
    ("Voter i approves no other project.", lambda case: all(approved <= {a} for a, approved in _ballots(case))),
    ("So a feasible set's utility is its cost.", _for_all_sets(lambda e, s: COST.score(e, s) == e.cost(s))),
    (
        "So no feasible set has a utility above the target.",
        _for_all_sets(lambda e, s: COST.score(e, s) <= e.budget),
    ),
)
INDEPENDENT_SET = in_order(
    "6c",
    "in Theorem 2's election, if a feasible set covers every voter, no edge joins two unfunded vertices.",
    "this is a proof by contradiction, so it opens with the opposite of the claim.",
    A=("That voter approves the projects of u and v, and no others.", "C"),
    B=("This contradicts the premise that every voter is covered.", "E"),
    C=("The edge is one of the election's voters.", "D"),
    D=("Suppose that an edge joins two unfunded vertices, u and v.", ""),
    E=("Neither of those projects is funded, so the voter's utility is 0.", "A"),
)
COVERAGE_TABLE = false_step(
    "8c",
    "Theorem 3's table also solves greedy-truncation with coverage, in polynomial time.",
    "think of one voter who approves two funded projects.",
    _unchanged,
    (
        "The utility of a single project is the number of voters who approve it. Call that its score.",
        _for_all_sets(lambda e, s: len(s) != 1 or COVER.score(e, s) == COUNT.score(e, s)),
    ),
    (
        "No set has a utility above n, so the table is small.",
        _for_all_sets(lambda e, s: COVER.score(e, s) <= e.voters),
    ),
    (
        "A set's utility is the sum of its projects' scores.",
        _for_all_sets(lambda e, s: COVER.score(e, s) == sum(COVER.score(e, {a}) for a in s)),
    ),
    (
        "So the best total score within the budget is the best utility.",
        lambda case: COUNT.solve(case.before).value == COVER.solve(case.before).value,
    ),
)
CONSISTENCY = in_order(
    "9c",
    "if two groups both choose a set S, then each set T that they choose together is also chosen by each group.",
    "compare T with S in each group and in the sum, and then combine the two.",
    A=("So T cannot be strictly worse than S in either group.", "CE"),
    B=("So T is as good as S in each group, and each group chooses it.", "A"),
    C=("In each group, T is no better than S, since that group chooses S.", "D"),
    D=("Fix such sets S and T. A joint score is the sum of the two groups' scores.", ""),
    E=("In the sum, T is at least as good as S, since they choose T together.", "D"),
)
NEED_OF_NEED_2 = false_step(
    "10c",
    "the rule with a need of 2 is candidate monotone. Let one voter swap a winner x with x′, just above it.",
    "x and x′ need not cost the same.",
    _swaps,
    ("A set with neither keeps its disutility.", lambda c: _gains(_NEED_2, c, (), [c.project, *c.others]) == {0}),
    ("A set with x and without x′ gets no worse.", lambda c: max(_gains(_NEED_2, c, [c.project], c.others)) == 0),
    ("A set with x′ and without x gets no better.", lambda c: min(_gains(_NEED_2, c, c.others, [c.project])) == 0),
    ("A set with both keeps its disutility.", lambda c: _gains(_NEED_2, c, [c.project, *c.others]) == {0}),
    ("So x still wins, by the winner lemma.", _kept(ax.candidate_monotonicity, _NEED_2)),
)
DISCOUNT = false_step(
    "11c",
    "greedy-truncation with cardinality is discount monotone. Let a winner x cost 1 less.",
    "where does the saved unit go on a ballot that has x near the top?",
    _discounts,
    (
        "No voter stops approving a project.",
        lambda c: all(old <= new for old, new in zip(*map(COUNT.approvals, (c.before, c.after)), strict=True)),
    ),
    ("So no set with x loses utility.", lambda c: min(_gains(COUNT, c, [c.project])) == 0),
    ("No set without x gains utility.", lambda c: max(_gains(COUNT, c, (), [c.project])) == 0),
    ("So x still wins, by the winner lemma.", _kept(ax.discount_monotonicity, COUNT)),
)
BARGAIN = false_step(
    "12c",
    "greedy-truncation with cost utility is pro-affordable. Let x′ be cheaper than a winner x, and ranked at "
    "least as high by everyone. Put x′ in the place of x in an optimal set.",
    "write out a project's score under the cost utility.",
    _bargains,
    ("The new set still fits.", lambda c: c.before.costs[c.project] <= c.before.cost(c.chosen)),
    (
        "Whoever approves x approves x′.",
        lambda c: all(c.project in approved for approved in COST.approvals(c.before) if c.chosen <= approved),
    ),
    (
        "So x′ scores at least as much as x.",
        lambda c: COST.score(c.before, {c.project}) >= COST.score(c.before, c.chosen),
    ),
    ("So the new set is optimal, and x′ wins.", _kept(ax.pro_affordability, COST)),
)
