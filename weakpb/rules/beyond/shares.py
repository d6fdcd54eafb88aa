"""The Method of Equal Shares with cost utilities, in exact arithmetic.

See Peters, Pierczyński and Skowron, *Proportional Participatory Budgeting with Additive Utilities*, NeurIPS 2021.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from ...solvers.arrays import Array, as_rows, exact_type
from ...support.deadline import Deadline

PATIENCE = 16
"""How many runs must buy the same before the slower test for skipping raises is tried."""


class Offer(NamedTuple):
    """Offers sort by rate, then by project. Rounding never swaps two rates, so `rounded_rate` only saves time."""

    rounded_rate: float
    rate: Fraction
    project: int


NEVER = Offer(math.inf, Fraction(0), -1)
"""The offer for a project that its supporters cannot afford."""


def _offer(rate: Fraction, project: int) -> Offer:
    return Offer(float(rate), rate, project)


class Market:
    """Projects with their costs, in tie order, and how many voters approve each set of them."""

    def __init__(self, costs: Mapping[str, int], votes: Mapping[frozenset[str], int], deadline: Deadline) -> None:
        self.ids = list(costs)
        self.costs = list(costs.values())
        self.deadline = deadline
        voters = sum(votes.values())
        bit = {project: 1 << i for i, project in enumerate(costs)}
        self.ticks = max(2**61 // voters, 2**20)
        self.weights = np.array(list(votes.values()), exact_type(voters * self.ticks))
        self.approves = as_rows([sum(map(bit.__getitem__, approved)) for approved in deadline.watch(votes)], len(costs))
        self.ballots = [np.flatnonzero(column) for column in self.approves.T]
        support = [int(self.weights[ballots].sum()) for ballots in self.ballots]
        self._first_rates = sorted(_offer(Fraction(1, n), project) for project, n in enumerate(support) if n)

    def _bids(self, purses: Purses) -> Iterator[tuple[int, Offer | None]]:
        """Buy, while any is affordable, the project with the lowest rate. Yield each try, with its offer if it won.

        A project's supporters pay its price, or all they have. Its rate is that price over its cost. Rates never
        fall, so only the lowest known one is computed again.
        """
        rates = [*self._first_rates, NEVER]
        while rates[0] < NEVER:
            project = heapq.heappop(rates).project
            offer = purses.bid(project, rates[0])
            if offer < rates[0]:
                yield project, offer
            else:
                heapq.heappush(rates, offer)
                yield project, None

    def run(self, share: Fraction) -> list[Offer]:
        """What is bought, in order, when each voter is given `share`."""
        return [offer for _, offer in self._bids(Purses(self, share)) if offer]

    def lasts(self, bought: list[Offer], share: Fraction) -> bool:
        """Whether a run is sure to buy the same projects, in the same order, at every share from its own to `share`.

        While the order is fixed, a higher share leaves no voter poorer, and so raises no rate. It is thus enough that
        each project's rate in the run beats the rate of every rival at `share`, and that nothing more is affordable.
        """
        purses = Purses(self, share)
        rates = [*self._first_rates, NEVER]
        taken = set()
        for offer in [*bought, NEVER]:
            taken.add(offer.project)
            while rates[0] < offer:
                rival = heapq.heappop(rates).project
                if rival not in taken:
                    rival_offer = purses.bid(rival, offer)
                    if rival_offer < offer:
                        return False
                    heapq.heappush(rates, rival_offer)
            if offer < NEVER:
                purses.bid(offer.project, NEVER)
        return True

    def agree(self, low: Fraction, high: Fraction) -> bool:
        """Whether two runs try the same projects, with the same results and the same voters able to pay in full.

        They then made the same comparisons, each linear in the share, and so does every run between them. This is
        slower than `lasts`, but also holds where two rates fall side by side.
        """

        def steps(share: Fraction) -> Iterator[tuple[int, bool, bytes]]:
            purses = Purses(self, share, exact=True)
            return ((project, bool(offer), purses.able) for project, offer in self._bids(purses))

        return all(one == other for one, other in zip_longest(steps(low), steps(high)))

    def rising(self, share: Fraction, unit: int) -> Iterator[set[str]]:
        """What is bought as `share` rises by `unit` at a time, until that is every project with a supporter.

        The outcome is not monotone in the share, so halving would miss some. A raise is skipped only if `lasts`
        vouches for it, or, once the order has stood for a while, `agree`.
        """
        skip = 0
        stood = 0
        before: list[int] = []
        while True:
            bought = self.run(share)
            order = [offer.project for offer in bought]
            yield {self.ids[project] for project in order}
            if len(order) == len(self._first_rates):
                return
            if order == before:
                skip = 2 * skip + 1
                stood += 1
            else:
                skip = stood = 0
            while skip:
                high = share + skip * unit
                if self.lasts(bought, high) or (stood >= PATIENCE and self.agree(share, high)):
                    break
                skip //= 4
            share += (skip + 1) * unit
            before = order


def _least_price(wanted: int, money: Array, weights: Array) -> int:
    """The price that raises `wanted`, rounded down, if `weights[i]` voters pay it or all of their `money[i]`."""
    price = wanted // int(weights.sum())
    while True:
        missing = wanted - np.minimum(money, price) @ weights
        with_more = (money > price) @ weights
        if not with_more or missing < with_more:
            return price
        price += int(missing // with_more)


class Purses:
    """What the voters have left: nothing, or their share less the prices of the bought projects that they approve.

    The share and the prices are exact, in parts of 1/`scale`, and grow to hundreds of digits. So each ballot also has
    a short upper bound on its money, in ticks. It is too high by less than one tick for each price that was paid.
    With `exact`, a bid never stops at a bound, and leaves in `able` the ballots that could pay its price in full.
    """

    def __init__(self, market: Market, share: Fraction, exact: bool = False) -> None:
        self.exact = exact
        self.able = b""
        self.market = market
        self.share = share.numerator
        self.scale = share.denominator
        self.prices = np.zeros(len(market.costs), object)
        self.tick = share / market.ticks
        self.most = np.full(len(market.weights), market.ticks, market.weights.dtype)

    def _in_ticks(self, amount: int, parts: int = 1) -> int:
        return amount * self.market.ticks // (self.share * parts)

    def _held(self, ballots: Array, weights: Array) -> int:
        """The exact money of so many voters with each of these ballots. None of them has been emptied."""
        paid = np.einsum("i,ij->j", weights, self.market.approves.take(ballots, 0)) @ self.prices
        return self.share * int(weights.sum()) - int(paid)

    def bid(self, project: int, rival: Offer) -> Offer:
        """Buy `project` if its offer beats `rival`. Return the offer, or a lower bound on it that `rival` beats too."""
        self.market.deadline.tick()
        self.able = b""
        cost = self.market.costs[project] * self.scale
        ballots = self.market.ballots[project]
        ballots = ballots[self.most[ballots] > 0]
        most = self.most[ballots]
        weights = self.market.weights[ballots]
        wanted = self._in_ticks(cost)
        if int(most @ weights) < max(wanted, 1):
            return NEVER
        price = _least_price(wanted, most, weights)
        if not self.exact:
            least_rate = Fraction(price * self.tick.numerator, self.tick.denominator * self.market.costs[project])
            least_offer = _offer(least_rate, project)
            if least_offer > rival:
                return least_offer
        poor = most < price  # this price is never too high, so these are poor for certain
        while payers := int(weights @ ~poor):
            due = cost - self._held(ballots[poor], weights[poor])
            in_doubt = np.flatnonzero(~poor & (most <= self._in_ticks(due, payers) + len(self.prices)))
            also_poor = [i for i in in_doubt if self._held(ballots[[i]], np.ones(1, int)) * payers < due]
            if also_poor:
                poor[also_poor] = True
                continue
            if self.exact:
                self.able = ballots[~poor].tobytes()
            offer = _offer(Fraction(due, payers * cost), project)
            if offer < rival:
                self._pay(project, due, payers, ballots[poor])
            return offer
        return NEVER

    def _pay(self, project: int, due: int, payers: int, poor: Array) -> None:
        """The poor pay all they have, and the other supporters share what is still `due`."""
        ballots = self.market.ballots[project]
        self.most[ballots] = np.maximum(self.most[ballots] - self._in_ticks(due, payers), 0)
        self.most[poor] = 0
        self.share *= payers
        self.scale *= payers
        self.prices *= payers
        self.prices[project] = due
