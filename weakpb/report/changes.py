"""What a rule would fund if the budget, a price or the voters were a little different.

Each answer comes from solving the changed election. A project is *funded* if it is in the selected set.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable

from ..election.instance import Instance
from ..rules.beyond.cities import EqualShares, GreedyByPoints
from ..rules.beyond.expanding import ExpandingApprovals
from ..rules.optimising import chooses_by_score
from ..rules.outcome import Outcome
from ..rules.rule import Rule
from ..solvers.base import Number
from ..support.errors import WeakPBError

MOST_GROWTH = 100
"""The search for extra voters ends at this many times the voters that there are."""


def proved(outcome: Outcome) -> Outcome:
    """`outcome`, unless the time limit left its set unproved."""
    if not outcome.finished:
        raise WeakPBError(f"{outcome.rule_name} reached the time limit before it proved its outcome: allow more time")
    return outcome


def solve_with_ties(rule: Rule, election: Instance, time_limit: float | None) -> Outcome:
    """`rule.solve`. Where the file's order breaks ties, the sets that other orders give count as tied sets.

    Under points this finds every tie that matters. Under the rules with shares, only the reverse order is tried.
    """
    outcome = rule.solve(election, time_limit)
    if isinstance(rule, GreedyByPoints):
        totals = rule.totals(election)
        sharing = Counter(totals.values())
        level_losers = [a for a in totals if a not in outcome.selected and sharing[totals[a]] > 1]
        # The first losers matter too where the file's rule stops at a project that does not fit.
        contested = {totals[a] for a in outcome.selected} | {max((totals[a] for a in level_losers), default=0)}
        orders = [[a, *totals] for a in level_losers if totals[a] in contested]
    elif isinstance(rule, EqualShares | ExpandingApprovals):
        orders = [list(reversed(list(election.costs)))]
    else:
        return outcome
    reordered = (election.replace(costs={a: election.costs[a] for a in order}) for order in orders)
    others = [rule.solve(each, time_limit).selected for each in reordered]
    return Outcome.of(election, outcome.rule_name, [outcome.selected, *others])


def repriced(election: Instance, project: str, price: int) -> Instance:
    return election.replace(costs={**election.costs, project: price})


def moved(amount: int, percent: int) -> int:
    """`amount` changed by `percent`, but by at least one unit, and never to less than one.

    >>> moved(1000, -1), moved(10, 1), moved(1, -5)
    (990, 11, 1)
    """
    change = max(1, amount * abs(percent) // 100)
    return max(1, amount + change if percent > 0 else amount - change)


def with_votes(election: Instance, project: str, votes: int) -> Instance:
    """More voters, who rank only `project`. Where ballots hold points, they give it the most that any ballot gives."""
    points = election.points
    if points:
        points = (*points, {project: max(max(given.values(), default=0) for given in points)})
    rankings = *election.rankings, (frozenset([project]),)
    return election.replace(rankings=rankings, weights=[*election.weights, votes], points=points)


def turning_point(works: Callable[[int], bool], failing: int, steps: Iterable[int]) -> int | None:
    """Walk from `failing` to the first of `steps` that works, then halve the gap until its neighbour fails.

    >>> turning_point(lambda n: n >= 70, 0, [10, 100, 1000])
    70
    """
    for working in steps:
        if works(working):
            while abs(working - failing) > 1:
                middle = (working + failing) // 2
                if works(middle):
                    working = middle
                else:
                    failing = middle
            return working
        failing = working
    return None


def _points_to_reach(rule: GreedyByPoints, outcome: Outcome, project: str) -> Number:
    """The points of the first funded project after which `project` no longer fits, or else the file's threshold."""
    election = outcome.election
    totals = rule.totals(election)
    room = election.budget - election.costs[project]
    for funded in sorted(outcome.selected, key=lambda a: (-totals[a], a)):
        room -= election.costs[funded]
        if room < 0:
            return totals[funded]
    return rule.threshold(election)


def _likely_votes(rule: Rule, outcome: Outcome, project: str, margin: Number | None) -> int:
    """What `project` lacks, divided by what one more voter gives it. This only tells the search where to start."""
    election = outcome.election
    if isinstance(rule, GreedyByPoints):
        points = rule.totals(election)[project]
        lacking = _points_to_reach(rule, outcome, project) - points
        each = rule.totals(with_votes(election, project, 1))[project] - points
    elif chooses_by_score(rule) and margin:
        one_voter = election.replace(rankings=[[project]], weights=[1])
        lacking = -margin
        gain = rule.score(one_voter, [project]) - rule.score(one_voter, [])
        each = -gain if rule.minimises else gain
    else:
        return 0
    return lacking // each if each else 0


def votes_to_win(
    rule: Rule, outcome: Outcome, project: str, margin: Number | None, time_limit: float | None
) -> int | None:
    """How many more voters, who rank only the unfunded `project`, get it funded, while one fewer do not."""
    election = outcome.election

    def wins_with(votes: int) -> bool:
        return project in proved(rule.solve(with_votes(election, project, votes), time_limit)).selected

    most = MOST_GROWTH * election.voters
    likely = _likely_votes(rule, outcome, project, margin)
    steps = {likely - 1, likely, most, *(likely + 16**power for power in range(most.bit_length()))}
    return turning_point(wins_with, 0, sorted(votes for votes in steps if 0 < votes <= most))
