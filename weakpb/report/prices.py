"""At which prices a project that loses would win.

A price need not be a threshold. Under the cost utility a cheaper project also scores less, so it may win at one price,
lose at a lower one, and win again.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from ..election.instance import Instance
from ..rules.beyond.cities import GreedyByPoints
from ..rules.beyond.fractional import FractionalTruncation
from ..rules.layered import CostWorthy, GreedyTruncation
from ..rules.need import NeedBased
from ..rules.optimising import OptimisingRule, chooses_by_score
from ..rules.outcome import Outcome
from ..rules.rule import Rule
from ..rules.utilities import UTILITIES, Utility
from ..solvers.objectives import Additive
from ..solvers.optimiser import Optimiser
from ..support.deadline import Deadline, OutOfTime
from .changes import proved, repriced, turning_point

FEW_PRICES = 100
"""Up to this many lower prices are all tried, whatever the rule."""

MOST_RANGES = 500
"""For each exact search. Real elections need a few dozen."""

Profits = Counter[str]


@dataclass(frozen=True)
class Prices:
    """What is known of the other prices of a project that is not selected.

    Attributes:
        highest: The highest price below its cost at which it is selected.
        loses_again: The highest price below that one at which it is not.
        dearer: A price above its cost at which it is selected.
        tried: None if `highest` and `loses_again` are exact. Otherwise, the lower prices that were tried, rising.
    """

    highest: int | None = None
    loses_again: int | None = None
    dearer: int | None = None
    tried: tuple[int, ...] | None = None


def _utility(rule: Rule) -> Utility | None:
    return rule.utility if type(rule) is GreedyTruncation or type(rule) is CostWorthy else None


def _has_bounded_profits(rule: Rule) -> bool:
    """Whether the rule is a knapsack in which a project's higher price never raises the profit of another."""
    return type(rule) is FractionalTruncation or _utility(rule) in (UTILITIES["cardinality"], UTILITIES["cost"])


class _RangeSearch:
    """The exact search for such a rule. It halves ranges of prices, and drops each range that a bound rules out.

    The project wins if the best set with it beats the best set without it. Within a range, every profit lies between
    two known values. So we give one side the highest profits, and the other side the lowest. If the first side still
    loses, it loses at every price of the range. For a single price, the test is exact.

    It gives up with OutOfTime after `time_limit` seconds, or after `MOST_RANGES` ranges.
    """

    def __init__(self, rule: OptimisingRule, election: Instance, project: str, time_limit: float | None) -> None:
        self.rule = rule
        self.election = election
        self.project = project
        self.deadline = Deadline(time_limit)
        # Only the ballots that hold the project feel its price.
        holding = {ballot: n for ballot, n in election.profile.items() if any(project in tie for tie in ballot)}
        self.holding = election.replace(rankings=list(holding), weights=list(holding.values()))
        self.from_other_ballots = self._profits(election) - self._profits(self.holding)
        self.profits_at = cache(self._profits_at)
        self.standing = cache(self._standing)

    def _profits(self, election: Instance) -> Profits:
        objective = self.rule.objective(election)
        assert isinstance(objective, Additive)
        return Counter({a: int(profit) for a, profit in objective.profits().items()})

    def _profits_at(self, price: int) -> Profits:
        return self.from_other_ballots + self._profits(repriced(self.holding, self.project, price))

    def _own_profits(self, low: int, high: int) -> tuple[int, int]:
        """The least and the most that the project itself can score at a price from `low` to `high`."""
        at_low = self.profits_at(low)[self.project]
        at_high = self.profits_at(high)[self.project]
        if _utility(self.rule) is UTILITIES["cost"]:  # the price times the approvals, which never rise with it
            return low * (at_high // high), high * (at_low // low)
        return min(at_low, at_high), max(at_low, at_high)

    def _others_at(self, price: int) -> frozenset[tuple[str, int]]:
        return frozenset((a, profit) for a, profit in self.profits_at(price).items() if a != self.project)

    def _standing(self, others: frozenset[tuple[str, int]], price: int | None) -> tuple[int, list[bool]]:
        """The profit of the `others` in the best set, and that set in a form that compares as the tie order does.

        The set holds the project at `price`, or leaves it out if that is None.
        """
        profits = dict(others)
        objective = Additive(lambda chosen: sum(profits.get(a, 0) for a in chosen), lambda: profits)
        election = repriced(self.election, self.project, price) if price else self.election
        best = Optimiser(objective, election, "optimised").best_given(self.project, price is not None, self.deadline)
        return int(objective.score(best)), [a in best for a in election.projects]

    def _wins(self, own_profit: int, price: int, rival_price: int) -> bool:
        """Whether the best set with the project at `price` beats the best without it, scored as at `rival_price`."""
        profit, tie_order = self.standing(self._others_at(price), price)
        return (own_profit + profit, tie_order) > self.standing(self._others_at(rival_price), None)

    def may_win(self, low: int, high: int) -> bool:
        _, most = self._own_profits(low, high)
        return self._wins(most, price=low, rival_price=high)

    def may_lose(self, low: int, high: int) -> bool:
        least, _ = self._own_profits(low, high)
        return not self._wins(least, price=high, rival_price=low)

    def highest(self, is_possible: Callable[[int, int], bool], low: int, high: int) -> int | None:
        """The highest price from `low` to `high` that passes `may_win`, or `may_lose`."""
        ranges = [(low, high)] if low <= high else []
        for _ in range(MOST_RANGES):
            if not ranges:
                return None
            self.deadline.tick()
            low, high = ranges.pop()
            if is_possible(low, high):
                if low == high:
                    return low
                middle = (low + high) // 2
                ranges += [(low, middle), (middle + 1, high)]
        raise OutOfTime

    def prices(self, top: int) -> Prices:
        highest = self.highest(self.may_win, 1, top)
        loses_again = self.highest(self.may_lose, 1, highest) if highest else None
        with suppress(OutOfTime):
            dearer = self.highest(self.may_win, self.election.costs[self.project] + 1, self.election.budget)
            return Prices(highest, loses_again, dearer)
        return Prices(highest, loses_again)


def _sampled_price(wins_at: Callable[[int], bool], rule: Rule, outcome: Outcome, project: str) -> int | None:
    """Lower the price by a tenth at a time until it wins, then close in on a whole percent of the cost.

    The prices that just fit in the unspent money, or in one winner's place, are candidates too. A rule that optimises
    may fund the project at such a price alone, so for it none of them is passed over.
    """
    election = outcome.election
    top = min(election.costs[project], election.budget + 1)
    unspent = election.budget - outcome.cost
    fitting = {unspent, *(unspent + election.costs[a] for a in outcome.selected)}
    steps = {1, unspent, *(top * tenths // 10 for tenths in range(10))}
    if chooses_by_score(rule):
        steps |= fitting
    candidates = steps | fitting | {top * percent // 100 for percent in range(100)}
    prices = sorted((price for price in candidates if 0 < price < top), reverse=True)
    found = turning_point(lambda i: wins_at(prices[i]), -1, (i for i, price in enumerate(prices) if price in steps))
    return None if found is None else prices[found]


def other_prices(rule: Rule, outcome: Outcome, project: str, time_limit: float | None) -> Prices:
    """The prices at which `project`, which `outcome` leaves out, would be selected."""
    election = outcome.election
    top = min(election.costs[project] - 1, election.budget)
    if chooses_by_score(rule) and _has_bounded_profits(rule):
        if project not in election.ranked:
            return Prices()
        with suppress(OutOfTime):
            return _RangeSearch(rule, election, project, time_limit).prices(top)
    wins: dict[int, bool] = {}

    def wins_at(price: int) -> bool:
        if price not in wins:
            wins[price] = project in proved(rule.solve(repriced(election, project, price), time_limit)).selected
        return wins[price]

    if type(rule) is GreedyByPoints:  # a price moves nobody in the line, so it is a threshold
        return Prices(turning_point(wins_at, top + 1, [1]))
    loses_again = None
    tried = None
    if top <= FEW_PRICES:
        highest = next(filter(wins_at, range(top, 0, -1)), None)
        loses_again = next((price for price in range(highest or 0, 0, -1) if not wins_at(price)), None)
    else:
        highest = _sampled_price(wins_at, rule, outcome, project)
        tried = tuple(sorted(wins))
    need = rule.in_money(election) if isinstance(rule, NeedBased) else 0
    dearer = need if need > election.costs[project] and wins_at(need) else None
    return Prices(highest, loses_again, dearer, tried)
