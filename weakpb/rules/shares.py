"""The Method of Equal Shares with cost utilities, in exact arithmetic.

See Peters, Pierczyński and Skowron, *Proportional Participatory Budgeting with Additive Utilities*, NeurIPS 2021.
"""

from __future__ import annotations

import heapq
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

Group = int
"""Voters who approve the same funded projects hold the same money. Bit i says that they paid for project i."""


class Run(NamedTuple):
    """What was bought, and each offer on the way: its project, and the groups that would pay all they have."""

    bought: list[int]
    offers: list[tuple[int, set[Group] | None]]


class Market:
    """Projects numbered in tie order, and how many voters approve each set of them."""

    def __init__(self, costs: Sequence[int], votes: Mapping[frozenset[int], int]) -> None:
        self.costs, self.voters = costs, sum(votes.values())
        self._ballots: list[list[tuple[int, int]]] = [[] for _ in costs]
        for approved, weight in votes.items():
            bits = sum(1 << project for project in approved)
            for project in approved:
                self._ballots[project].append((bits, weight))
        support = [sum(weight for _, weight in ballots) for ballots in self._ballots]
        self._first_rates = sorted((Fraction(1, n), project) for project, n in enumerate(support) if n)
        self._supporters = lru_cache(2048)(self._count_supporters)

    def _count_supporters(self, project: int, funded: int) -> dict[Group, int]:
        groups: dict[Group, int] = {}
        for bits, weight in self._ballots[project]:
            group = bits & funded
            groups[group] = groups.get(group, 0) + weight
        return groups

    def run(self, endowment: Fraction) -> Run:
        """Give each voter `endowment`. Then buy, while any is affordable, the project with the lowest rate.

        A project's supporters pay equally, or all they have. Its rate is the largest payment over its cost. Rates
        never fall, so only the lowest known one needs another look. Money is counted in parts of 1/`scale`.
        """
        money, scale = {0: endowment.numerator}, endowment.denominator
        rates, funded, run = list(self._first_rates), 0, Run([], [])
        while rates:
            _, project = heapq.heappop(rates)
            supporters, cost = self._supporters(project, funded), self.costs[project] * scale
            due, payers, poor = _split(cost, supporters, money)
            run.offers.append((project, poor if payers else None))
            if not payers:
                continue
            offer = Fraction(due, payers * cost), project
            if rates and rates[0] < offer:
                heapq.heappush(rates, offer)
                continue
            money, scale = {group: amount * payers for group, amount in money.items()}, scale * payers
            for group in supporters:
                money[group | 1 << project] = 0 if group in poor else money[group] - due
            funded |= 1 << project
            run.bought.append(project)
        return run

    def add1(self, budget: int, unit: int) -> list[int]:
        """Raise each voter's share by `unit` at a time, until nothing more fits or the next raise would overspend.

        The outcome is not monotone in the share, so halving would miss the first stop. But two runs with the same
        offers made the same comparisons, each linear in the share. Every run between them agrees, and is skipped.
        """

        @lru_cache(256)
        def after(raises: int) -> Run:
            return self.run(Fraction(budget, self.voters) + raises * unit)

        def left(run: Run) -> int:
            return budget - sum(self.costs[project] for project in run.bought)

        def has_room(run: Run) -> bool:
            room = left(run)
            return any(self.costs[project] <= room for _, project in self._first_rates if project not in run.bought)

        raises, stride, run = 0, 1, after(0)
        while has_room(run):
            ahead = after(raises + stride)
            if ahead == run:
                raises, stride = raises + stride, 2 * stride
            elif stride > 1:
                stride //= 2
            elif left(ahead) < 0:
                break
            else:
                raises, run = raises + 1, ahead
        return run.bought


def _split(cost: int, supporters: Mapping[Group, int], money: Mapping[Group, int]) -> tuple[int, int, set[Group]]:
    """What is still due once the poor have paid all they have, how many voters share that equally, and the poor."""
    payers, poor = sum(supporters.values()), set()
    for group in sorted(supporters, key=money.__getitem__):
        if money[group] * payers >= cost:
            break
        cost -= money[group] * supporters[group]
        payers -= supporters[group]
        poor.add(group)
    return cost, payers, poor
