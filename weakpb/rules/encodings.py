"""The paper's rules on a ballot whose ranks and costs are unknown, for bounded proofs."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from ..errors import WeakPBError
from .logic import Gains, Term, Voter
from .utilities import Utility

GainsOfSet = Callable[[tuple[int, ...]], Gains]
Encoding = Callable[[Voter, Utility | None], GainsOfSet]
"""What a voter gains from each set, over the empty one."""


def within_budget(voter: Voter, a: int) -> Term:
    """Algorithm 1 approves a project that fits beside all those ranked above it."""
    above = [(rank < voter.ranks[a], voter.costs[b]) for b, rank in enumerate(voter.ranks) if b != a]
    return voter.logic.total(above) + voter.costs[a] <= voter.budget


def within_worth(voter: Voter, a: int) -> Term:
    """Algorithm 2. Worth never rises, so it is enough that the project's rank, or a later one, is worth its cost."""
    logic, cost, (*earlier, last) = voter.logic, voter.costs[a], voter.parameter
    worth_it = [logic.all([voter.ranks[a] <= rank, cost <= worth]) for rank, worth in enumerate(earlier, 1)]
    return logic.any([*worth_it, cost <= last])


def layered(approves: Callable[[Voter, int], Term]) -> Encoding:
    """The encoding of a layered rule, from the condition under which a voter approves a project."""

    def encoding(voter: Voter, utility: Utility | None) -> GainsOfSet:
        if utility is None or (symbolic := utility.symbolic) is None:
            raise WeakPBError(f"the utility {utility} has no symbolic form, so nothing is proved of it; use search")
        approved = [approves(voter, a) for a in range(len(voter.ranks))]
        return lambda chosen: symbolic(voter.logic, [approved[a] for a in chosen], [voter.costs[a] for a in chosen])

    return encoding


def ranks_saved(voter: Voter, utility: None | Utility) -> GainsOfSet:
    """Definition 3. Each rank by which the need is met saves 1 on the disutility of m + 1."""
    logic = voter.logic

    @cache
    def met(chosen: tuple[int, ...], rank: int) -> Term:
        """All of `chosen` is ranked that high and reaches the need, or a part of it does."""
        if not chosen:
            return logic.any([])
        enough = sum(voter.costs[a] for a in chosen) >= voter.parameter
        whole = logic.all([enough, *(voter.ranks[a] <= rank for a in chosen)])
        parts = [tuple(b for b in chosen if b != a) for a in chosen]
        return logic.any([whole, *(met(part, rank) for part in parts)])

    return lambda chosen: [(met(chosen, rank), 1) for rank in range(1, len(voter.ranks) + 1)]
