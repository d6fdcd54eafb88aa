"""The Expanding Approvals Rule for budgets, in exact arithmetic.

It is PB-EAR of Aziz and Lee, *Proportionally Representative Participatory Budgeting with Ordinal Preferences*,
AAAI 2021.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from ...core.election import Ranking
from ...election.instance import Instance
from ...support.deadline import Deadline, in_time
from ...support.errors import WeakPBError, short_repr
from ..outcome import Outcome
from ..rule import Progress, Rule, checked


class Purchase(NamedTuple):
    """Each voter who cast one of `ballots` pays `price` for `project`, or all that they have if that is less."""

    depth: int
    project: str
    ballots: list[Ranking]
    price: Fraction


def purchases(election: Instance, deadline: Deadline | None = None) -> Iterator[Purchase]:
    """What the voters buy with their own shares, in order. Money is counted in parts of 1/`scale`."""
    deadline = deadline or Deadline()
    ballots = list(election.profile)
    weights = list(election.profile.values())
    joining: dict[int, list[tuple[int, frozenset[str]]]] = defaultdict(list)
    for i, ballot in enumerate(deadline.watch(ballots)):
        depth = 1
        for tie in ballot:
            joining[depth].append((i, tie))
            depth += len(tie)
    money = [election.budget] * len(ballots)
    scale = election.voters
    supporters: dict[str, list[int]] = {a: [] for a in election.costs}
    for depth in sorted(joining):
        for i, tie in joining[depth]:
            for a in tie & supporters.keys():
                supporters[a].append(i)
        # Money only falls, so a project that is passed over stays out of reach until the next depth.
        support = {a: sum(map(weights.__getitem__, supporters[a])) for a in supporters}
        for a in deadline.watch(sorted(support, key=lambda a: -support[a])):
            due = election.costs[a] * scale
            payers = support[a]
            if sum(money[i] * weights[i] for i in supporters[a]) < due:
                continue
            for i in sorted(supporters[a], key=money.__getitem__):
                if money[i] * payers >= due:
                    break
                due -= money[i] * weights[i]
                payers -= weights[i]
            money = [amount * payers for amount in money]
            scale *= payers
            for i in supporters[a]:
                money[i] = max(money[i] - due, 0)
            yield Purchase(depth, a, [ballots[i] for i in supporters.pop(a)], Fraction(due, scale))


@dataclass(frozen=True)
class ExpandingApprovals(Rule):
    """A rule against whose set no group has a complaint: it satisfies Inclusion PSC. It is not one of the paper's.

    Each voter gets an equal share of the budget. At depth j = 1, 2, …, a voter supports the projects that have fewer
    than j above them on their ballot. A project is funded if its supporters still hold its cost, and they pay equally,
    or all that they have. The project with the most supporters goes first, and a tie to the one that is listed first.

    Args:
        completion: Short ballots leave money over. ``"greedy"`` then takes the projects by the number of voters who
            ranked them, and funds those that fit. ``"none"`` leaves it unspent. Both keep the guarantee.

    >>> election = Instance({"a": 3, "b": 3, "c": 2, "d": 1}, 6, ["a > b", "c > d"], weights=[2, 1])
    >>> sorted(ExpandingApprovals("none")(election).selected), sorted(ExpandingApprovals()(election).selected)
    (['a', 'c'], ['a', 'c', 'd'])
    """

    completion: str = "greedy"

    def __post_init__(self) -> None:
        if self.completion not in ("greedy", "none"):
            raise WeakPBError(f"the completion must be 'greedy' or 'none', not {short_repr(self.completion)}")

    def solve(
        self, election: Instance, time_limit: float | None = None, *, progress: Progress | None = None
    ) -> Outcome:
        """It has no partial result, so it raises WeakPBError if `time_limit` passes."""
        deadline = Deadline(time_limit)
        with in_time("expanding the approvals"):
            chosen = {purchase.project for purchase in purchases(checked(election), deadline)}
        if self.completion == "greedy":
            ranked_by: Counter[str] = Counter()
            for ballot, weight in election.profile.items():
                ranked_by.update(dict.fromkeys(frozenset().union(*ballot), weight))
            for a in sorted(election.costs, key=lambda a: -ranked_by[a]):
                if ranked_by[a] and election.cost(chosen | {a}) <= election.budget:
                    chosen.add(a)
        return Outcome.of(election, str(self), [chosen])

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "expanding", "completion": self.completion}
