"""Axioms about costs and the budget (Section 5.3)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations

from ...core import moves
from ...core.axioms import is_better_buy
from ...election.instance import Instance
from ...notation import in_order, show_set
from ...support.errors import WeakPBError, short_repr
from ..axiom import Axiom, Case, WinnerStays
from ..runner import Runner

ALL_PARTITIONS = 8
"""A project that costs up to this much is split in every way."""


@dataclass(frozen=True)
class SplittingMonotonicity(Axiom):
    """When a winning project is split, one of its parts wins. The parts are "tied" in its place, or "listed"."""

    reading: str = "tied"
    name = "splitting_monotonicity"
    definition = 9

    def __post_init__(self) -> None:
        if self.reading not in ("tied", "listed"):
            raise WeakPBError(f"the reading must be tied or listed, not {short_repr(self.reading)}")

    def __call__(self, reading: str) -> SplittingMonotonicity:
        return SplittingMonotonicity(reading)

    @property
    def label(self) -> str:
        return self.title if self.reading == "tied" else f"{self.title} ({self.reading})"

    def in_full(self, election: Instance) -> bool:
        return all(cost <= ALL_PARTITIONS or cost > election.budget for cost in election.costs.values())

    def split(self, election: Instance, project: str, amounts: Sequence[int]) -> Case:
        """Listed parts come one after another, and the first keeps the project's place in a tie."""
        after, parts = moves.split(election, project, amounts, self.reading)
        move = f"project {project} is split into parts that cost {' and '.join(map(election.money, amounts))}"
        return Case(election, after, project, move, parts=parts)

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        for project in in_order(solve(election).winners):
            cost = election.costs[project]
            sample = [(cost - 1, 1), (cost - cost // 2, cost // 2), (cost - cost // 3 * 2, cost // 3, cost // 3)]
            for amounts in moves.partitions(cost, cost - 1) if cost <= ALL_PARTITIONS else sample:
                orders = [amounts] if self.reading == "tied" else sorted(set(permutations(amounts)))
                yield from (self.split(election, project, order) for order in orders)

    def fault(self, case: Case, solve: Runner) -> str | None:
        assert case.after
        if case.project in solve(case.before).winners and solve(case.after).winners.isdisjoint(case.parts):
            return f"{case.project} wins, but no part does after {case.move}."
        return None


@dataclass(frozen=True)
class DiscountMonotonicity(WinnerStays):
    """A winning project still wins when it costs one unit less."""

    name = "discount_monotonicity"
    definition = 10

    def discount(self, election: Instance, project: str) -> Case:
        cost = election.costs[project]
        move = f"the cost of {project} falls from {election.money(cost)} to {election.money(cost - 1)}"
        return Case(election, moves.discount(election, project), project, move)

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        return (self.discount(election, a) for a in in_order(solve(election).winners) if election.costs[a] >= 2)


@dataclass(frozen=True)
class LimitMonotonicity(WinnerStays):
    """A winning project still wins when the budget grows by one unit, unless a project costs the new budget."""

    name = "limit_monotonicity"
    definition = 11

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        if election.budget + 1 not in election.costs.values():
            after = moves.raise_budget(election)
            move = f"the budget grows from {election.money(election.budget)} to {election.money(after.budget)}"
            yield from (Case(election, after, project, move) for project in in_order(solve(election).winners))


@dataclass(frozen=True)
class InclusionMaximality(Axiom):
    """A chosen set is still chosen with any more projects that fit. Adding one at a time reaches them all."""

    name = "inclusion_maximality"
    definition = 12

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        for chosen in solve(election).sets():
            room = election.budget - election.cost(chosen)
            for project in election.projects:
                if project not in chosen and election.costs[project] <= room:
                    yield Case(election, project=project, chosen=chosen)

    def fault(self, case: Case, solve: Runner) -> str | None:
        assert case.project and case.chosen is not None
        if case.chosen in solve(case.before) and case.chosen | {case.project} not in solve(case.before):
            return f"{show_set(case.chosen)} is chosen, but not together with {case.project}, which fits."
        return None


@dataclass(frozen=True)
class ProAffordability(Axiom):
    """If a project wins, so does each cheaper one that every voter ranks at least as high."""

    name = "pro_affordability"
    definition = 13

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        for winner in in_order(solve(election).winners):
            for other in election.projects:
                if is_better_buy(other, winner, election):
                    yield Case(election, project=other, others=(winner,))

    def fault(self, case: Case, solve: Runner) -> str | None:
        winners = solve(case.before).winners
        if case.others[0] in winners and case.project not in winners:
            return f"{case.others[0]} wins but {case.project} does not, though it is cheaper and nobody ranks it lower."
        return None
