"""Why a project won or lost, and what a loser needed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..election.instance import Instance
from ..election.names import find_project, named
from ..notation import counted
from ..rules.layered import CostWorthy, GreedyTruncation, LayeredRule
from ..rules.outcome import Outcome
from ..rules.rule import AnyRule, Rule, as_rule, checked
from ..solvers.base import Number
from ..table import Table, Tabular
from .changes import MOST_GROWTH, proved, repriced, solve_with_ties, votes_to_win
from .prices import Prices, other_prices
from .reasons import counts_money, has_ranks, reason, supporters

_WHO_APPROVES: dict[type, str] = {
    GreedyTruncation: ", for whom it fits the budget along with all that they rank higher",
    CostWorthy: ", for whom it is good value at this price",
}


def funded_otherwise(election: Instance) -> frozenset[str]:
    """The projects that a Pabulib file marks as funded for another reason than the vote."""
    return frozenset(a for a, mark in election.selection.items() if mark > 1)


@dataclass(frozen=True, repr=False)
class Explanation(Tabular):
    """`text` says why `project` wins, loses or ties.

    Attributes:
        margin: How much better the best set with the project is than the best set without it, in the rule's own
            units. It is None if the project is over the budget, or the rule gives no scores.
        wins: Whether some chosen set holds it.
        selected: Whether the set that is first in tie order holds it.
        prices: If it is not selected, what is known of other prices.
        only_fills: Whether at `price` it would only use up unspent money, and push out no project.
        votes: If it is not selected, how many more voters would have to rank it alone.
    """

    rule: Rule
    election: Instance
    project: str
    margin: Number | None
    wins: bool
    selected: bool
    text: str
    prices: Prices = Prices()
    only_fills: bool = False
    votes: int | None = None

    @property
    def price(self) -> int | None:
        """The highest price below its cost at which it is selected, of all or of those that were tried."""
        return self.prices.highest

    def _about_lower_prices(self) -> str:
        money = self.election.money
        tried = self.prices.tried
        if tried:
            sample = f"We tried {counted(len(tried), 'lower price')}, down to {money(tried[0])}"
            if not self.price:
                return f"{sample}, and none wins."
            losing = next((price for price in tried if price > self.price), self.election.costs[self.project])
            return f"It wins at {money(self.price)}, but not at {money(losing)}. {sample}; this is the highest to win."
        if not self.price:
            return "No lower price wins."
        highest = f"The highest lower price that wins is {money(self.price)}."
        if not self.prices.loses_again:
            return f"{highest} Every price below that wins too."
        cause = "a lower price can also help its rivals"
        if counts_money(self.rule):
            cause = "this rule counts money spent, so a cheaper project also scores less"
        return f"{highest} It loses again at {money(self.prices.loses_again)}: {cause}."

    def about_price(self) -> str:
        sentences = [self._about_lower_prices()]
        if self.only_fills:
            sentences.append("That is no win on its merits: it would only use up money that is left unspent.")
        if self.prices.dearer:
            dearer = self.election.money(self.prices.dearer)
            sentences.append(f"Under this rule a higher price can help: it would win at {dearer}.")
        return " ".join(sentences)

    def about_votes(self) -> str:
        if self.votes:
            return f"It would win with {counted(self.votes, 'extra voter')} choosing only this project."
        return f"Even {MOST_GROWTH * self.election.voters:,} extra voters choosing only this project are too few."

    def about_official_result(self) -> str:
        """Whether the project was really funded, or nothing if that is not known."""
        if self.project in funded_otherwise(self.election):
            return "It was funded in fact, for another reason than the vote."
        if not self.election.official:
            return ""
        return "It was funded in fact." if self.project in self.election.official else "It was not funded."

    def facts(self) -> dict[str, str]:
        """All that is known, by heading."""
        election = self.election
        written = zip(election.rankings, election.weights, strict=True)
        ranks = [(j, n) for ranking, n in written for j, tie in enumerate(ranking, 1) if self.project in tie]
        anywhere = sum(n for _, n in ranks)
        first = sum(n for rank, n in ranks if rank == 1)
        voters = f"{anywhere:,} of {counted(election.voters, 'voter')}"
        facts = {
            "Cost": f"{election.money(election.costs[self.project])} of a budget of {election.money(election.budget)}"
        }
        if any(len(ranking) > 1 for ranking in election.rankings):
            facts["Ranked by"] = f"{voters}, and put first by {first:,}"
        else:
            facts["Chosen by"] = voters
        repeats_ballots = type(self.rule) is GreedyTruncation and not has_ranks(election)
        if isinstance(self.rule, LayeredRule) and not repeats_ballots:
            approving = counted(supporters(self.rule.votes(election), self.project), "voter")
            facts["Approved by"] = approving + _WHO_APPROVES.get(type(self.rule), "")
        if official := self.about_official_result():
            facts["Official result"] = official
        facts["Under this rule"] = f"It {self.text}."
        if not self.selected:
            facts["Another price"] = self.about_price()
        if not self.selected and election.costs[self.project] <= election.budget:
            facts["More votes"] = self.about_votes()
        return facts

    def table(self) -> Table:
        name = self.election.names.get(self.project)
        return Table(["Project", f"{name} ({self.project})" if name else self.project], self.facts().items())

    def to_dict(self) -> dict[str, Any]:
        return {
            "project": self.project,
            "name": self.election.names.get(self.project),
            "cost": self.election.costs[self.project],
            "decimals": self.election.decimals,
            **{name: getattr(self, name) for name in ("margin", "wins", "selected", "text", "price", "votes")},
            "only_fills": self.only_fills,
            "prices": vars(self.prices),
        }

    def __repr__(self) -> str:
        facts = self.facts()
        rest = [facts[name] for name in ("Another price", "More votes", "Official result") if name in facts]
        return " ".join([f"{named(self.election, self.project)} {self.text}.", *rest])


def explain(rule: AnyRule, election: Instance, project: str | int, time_limit: float | None = None) -> Explanation:
    """Why `project`, given by id or name, wins or loses in `election` under `rule`.

    A loser's election is solved again with other prices and with more votes for it. `time_limit` is seconds for
    each solve.

    >>> town = Instance({"a": 3, "b": 2}, 4, ["a", "b"], [3, 1], names={"a": "Park", "b": "Pool"})
    >>> pool = explain(GreedyTruncation("coverage"), town, "pool")
    >>> print(pool.text)
    loses: the best set with it would drop “Park”. Then 1 voter would get a project that they approve, in place of 3
    >>> pool.price, pool.votes
    (1, 3)
    """
    rule = as_rule(rule)
    project = find_project(checked(election), project)
    return explain_outcome(rule, proved(solve_with_ties(rule, election, time_limit)), project, time_limit)


def explain_outcome(rule: Rule, outcome: Outcome, project: str, time_limit: float | None) -> Explanation:
    """`explain`, for the id `project` and an `outcome` that is known already."""
    election = outcome.election
    margin, text = reason(rule, outcome, project, time_limit)
    if project in outcome.selected:
        return Explanation(rule, election, project, margin, True, True, text)
    fits = election.costs[project] <= election.budget
    if margin is None:  # `outcome` may also hold sets from another order of the file, which the rule does not choose
        wins = fits and project in outcome.winners and project in rule.solve(election, time_limit).winners
    else:
        wins = margin == 0
    prices = other_prices(rule, outcome, project, time_limit)
    only_fills = False
    if prices.highest:
        cheaper = proved(rule.solve(repriced(election, project, prices.highest), time_limit))
        only_fills = outcome.selected <= cheaper.selected
    votes = votes_to_win(rule, outcome, project, margin, time_limit) if fits else None
    return Explanation(rule, election, project, margin, wins, False, text, prices, only_fills, votes)
