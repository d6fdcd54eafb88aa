"""The rules that cities use. Each follows a procedure to one set, and optimises nothing.

Both break a tie for the project that the election lists first. So renaming the projects never changes the result.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ...election.instance import Instance
from ...support.deadline import Deadline, check_time_limit, in_time
from ...support.errors import WeakPBError, listing, short_repr
from ..layered import GreedyTruncation
from ..outcome import Outcome
from ..rule import Progress, Rule, checked
from ..stopping import reporter

COMPLETIONS = "add1", "add1-overspend", "none"


@dataclass(frozen=True)
class GreedyByPoints(Rule):
    """What most cities do: take projects by falling total points, and skip those that no longer fit.

    It follows a Pabulib file: its points, its ``min_project_score_threshold``, and the ``rule`` greedy-no-skip, which
    stops at the first project that does not fit. A project without points is never funded.

    >>> election = Instance({"a": 3, "b": 2, "c": 1}, 4, ["a > b > c", "a > b", "b > a"])
    >>> GreedyByPoints().totals(election), sorted(GreedyByPoints()(election).selected)
    ({'a': 8, 'b': 7, 'c': 1}, ['a', 'c'])
    """

    def totals(self, election: Instance) -> dict[str, int | Fraction]:
        """Each project's points. Where the election has none, rank j earns k + 1 − j.

        In a Pabulib file k is the number of ranks on that ballot, and elsewhere the most ranks on any ballot.
        """
        totals: dict[str, int | Fraction] = dict.fromkeys(checked(election).costs, 0)
        if election.points is not None:
            for points, weight in zip(election.points, election.weights, strict=True):
                for project, amount in points.items():
                    totals[project] += weight * amount
            return totals
        own_length = election.meta.get("vote_type") in ("ordinal", "approval", "choose-1")
        ballots = election.rankings if own_length else election.ballots
        longest = max(map(len, ballots))
        for ballot, weight in zip(ballots, election.weights, strict=True):
            for below, tie in enumerate(ballot):
                for project in tie:
                    totals[project] += weight * ((len(ballot) if own_length else longest) - below)
        return totals

    def threshold(self, election: Instance) -> Fraction:
        """The points that the file demands of a funded project, or 0."""
        stated = election.meta.get("min_project_score_threshold", "").strip() or "0"
        if not re.fullmatch(r"-?\d{1,18}(\.\d{1,2})?", stated):
            raise WeakPBError(
                f"min_project_score_threshold in META must be a number such as 50, not {short_repr(stated)}"
            )
        return Fraction(stated)

    def solve(
        self, election: Instance, time_limit: float | None = None, *, progress: Progress | None = None
    ) -> Outcome:
        """It is as quick as reading the ballots, so it always runs to its end."""
        check_time_limit(time_limit)
        totals = self.totals(election)
        least = self.threshold(election)
        chosen = []
        room = election.budget
        for project in sorted((a for a in totals if totals[a] > 0 and totals[a] >= least), key=lambda a: -totals[a]):
            if election.costs[project] <= room:
                chosen.append(project)
                room -= election.costs[project]
            elif election.meta.get("rule") == "greedy-no-skip":
                break
        return Outcome.of(election, str(self), [chosen])

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "points"}


@dataclass(frozen=True)
class EqualShares(Rule):
    """The Method of Equal Shares, with cost utilities on the greedy-truncation approvals.

    Each voter gets an equal share of the budget, and pays only for projects that they approve.

    Args:
        completion: ``"add1"`` raises every share by one unit of currency at a time, until no further approved project
            fits or the next raise would overspend (Faliszewski et al., IJCAI 2023). ``"add1-overspend"`` stops only
            for the second reason, which gives Wieliczka's result. ``"none"`` leaves the rest unspent.

    >>> election = Instance({"a": 50, "b": 45, "c": 45}, 100, ["{a, b}", "c"], weights=[6, 4])
    >>> sorted(EqualShares("none")(election).selected), sorted(EqualShares()(election).selected)
    (['a'], ['a', 'c'])
    """

    completion: str = "add1"

    def __post_init__(self) -> None:
        if self.completion not in COMPLETIONS:
            raise WeakPBError(
                f"the completion must be one of {listing(COMPLETIONS)}, not {short_repr(self.completion)}"
            )

    def solve(
        self, election: Instance, time_limit: float | None = None, *, progress: Progress | None = None
    ) -> Outcome:
        """A set on the way is not the rule's result, so it raises WeakPBError if `time_limit` passes."""
        from .shares import Market  # it loads NumPy

        def standing() -> str:
            return f"the shares buy {election.cost(chosen) / election.budget:.0%} of the budget"

        deadline = Deadline(time_limit, reporter(progress, standing))
        chosen: set[str] = set()
        costs = checked(election).costs
        votes = GreedyTruncation("cost").votes(election)
        approved = frozenset().union(*votes)
        with in_time("computing Equal Shares"):
            market = Market(costs, votes, deadline)
            for bought in market.rising(Fraction(election.budget, election.voters), unit=10**election.decimals):
                room = election.budget - election.cost(bought)
                if room < 0:
                    break
                chosen = bought
                is_full = all(costs[a] > room for a in approved - bought)
                if self.completion == "none" or (self.completion == "add1" and is_full):
                    break
        return Outcome.of(election, str(self), [chosen])

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "equal-shares", "completion": self.completion}
