"""What a report finds out about one election."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

from ..election.instance import Instance
from ..election.names import find_project
from ..experiments.compare import CITY_RULES, NEED, WORTH, studied_rules
from ..experiments.measures import overlap
from ..rules.amounts import Amount, resolve
from ..rules.beyond.cities import EqualShares, GreedyByPoints
from ..rules.layered import CostWorthy
from ..rules.need import NeedBased
from ..rules.outcome import Outcome
from ..rules.rule import Rule
from ..solvers.base import Number
from ..support.deadline import Unfinished, check_time_limit
from ..support.errors import WeakPBError, listing, short_repr
from .changes import moved, proved, solve_with_ties
from .explain import Explanation, explain_outcome, funded_otherwise
from .source import ElectionFile

TIME_LIMIT = 60
DEFAULT_RULE = "greedy, cost"
RAISED_FURTHER = "equal shares, raised further"
PERCENTS = range(1, 6)
"""The budget is moved by each of these, down and up."""


def _stated_rule(election: Instance) -> str:
    """Our label for the rule that a Pabulib file names, or nothing. Its "greedy" is our "points"."""
    stated = election.meta.get("rule", "")
    if stated.startswith("equalshares"):
        return "equal shares"
    return "points" if stated.startswith("greedy") else ""


def _can_decide(rule: Rule, election: Instance) -> bool:
    return not isinstance(rule, NeedBased) or resolve(rule.need, election) <= election.budget


class Analysis:
    """The rules on the election in `file`. The arguments are checked at once, and the long work is done on demand.

    Args:
        rule: The label of the rule to ask about. By default, the one that comes closest to the official result.
        project: The project to explain. By default, the loser with the most points.
        time_limit: Seconds for each solve.
    """

    def __init__(
        self,
        file: ElectionFile,
        rule: str = "",
        project: str | int = "",
        worth: str | Sequence[Amount] = WORTH,
        need: Amount = NEED,
        time_limit: float = TIME_LIMIT,
    ) -> None:
        check_time_limit(time_limit)
        self.file = file
        self.election = file.election
        self.time_limit = time_limit
        self.worth = CostWorthy("cost", worth).in_money(self.election)
        self.need = NeedBased(need).in_money(self.election)
        self.rules: dict[str, Rule] = {**CITY_RULES, **studied_rules(worth, need)}
        if _stated_rule(self.election) == "equal shares":  # of equally close rules, the first is taken
            variants = {"equal shares": EqualShares(), RAISED_FURTHER: EqualShares("add1-overspend")}
            self.rules = {**variants, **self.rules}
        if rule and rule not in self.rules:
            raise WeakPBError(f"rule must be one of {listing(self.rules, len(self.rules))}, not {short_repr(rule)}")
        self.asked_rule = rule
        self.asked_project = find_project(self.election, project) if project != "" else ""

    def _outcomes(self, election: Instance) -> dict[str, Outcome]:
        outcomes = {}
        for label, rule in self.rules.items():
            with suppress(Unfinished):
                if _can_decide(rule, election):
                    outcomes[label] = solve_with_ties(rule, election, self.time_limit)
        return {label: outcome for label, outcome in outcomes.items() if outcome.finished}

    @cached_property
    def outcomes(self) -> dict[str, Outcome]:
        """The outcome of each rule that finished in time."""
        return self._outcomes(self.election)

    @cached_property
    def closest(self) -> tuple[str, frozenset[str]] | None:
        """The first rule that comes closest to the official result, with its set, on the election as it was held."""
        held = self.file.as_held
        if not (official := held.official):
            return None
        outcomes = self.outcomes if held is self.election else self._outcomes(held)
        sets = [(label, outcome.selected) for label, outcome in outcomes.items() if not outcome.vacuous]
        return max(sets, key=lambda entry: overlap(held, entry[1], official), default=None)

    @cached_property
    def label(self) -> str:
        """The rule under which a project is explained and the result is tested."""
        if self.asked_rule:
            return self.asked_rule
        return self.closest[0] if self.closest else _stated_rule(self.election) or DEFAULT_RULE

    @property
    def outcome(self) -> Outcome:
        if self.label not in self.outcomes:
            raise WeakPBError(f"the rule {short_repr(self.label)} reached the time limit: allow more time")
        return self.outcomes[self.label]

    @property
    def result(self) -> frozenset[str]:
        """What happened: the official result, or if the file has none, what the rule `label` funds."""
        return self.election.official or self.outcome.selected

    @property
    def rule_of_result(self) -> str:
        """The rule that the report names beside the `result`."""
        return self.closest[0] if self.closest else self.label

    @cached_property
    def points(self) -> dict[str, Number]:
        """Each project's points, the most first."""
        totals = GreedyByPoints().totals(self.election)
        return dict(sorted(totals.items(), key=lambda entry: -entry[1]))

    @cached_property
    def losers(self) -> list[str]:
        """The projects that were not funded, the most points first."""
        funded = self.result | funded_otherwise(self.election)
        return [a for a in self.points if a not in funded]

    @cached_property
    def explanation(self) -> Explanation:
        """Unless one was asked for, we prefer a project that fits the budget, and that the rule leaves out too."""
        election = self.election

        def unsuitable(a: str) -> tuple[bool, bool]:
            return a in self.outcome.selected, election.costs[a] > election.budget

        project = self.asked_project or min(self.losers or self.points, key=unsuitable)
        return explain_outcome(self.rules[self.label], self.outcome, project, self.time_limit)

    @cached_property
    def other_budgets(self) -> list[int]:
        """The budgets that are tried, lowest first."""
        election = self.election
        budgets = {moved(election.budget, sign * percent) for percent in PERCENTS for sign in (-1, 1)}
        rule = self.rules[self.label]
        return [b for b in sorted(budgets - {election.budget}) if _can_decide(rule, election.replace(budget=b))]

    @cached_property
    def losing_budgets(self) -> dict[str, list[int]]:
        """Those of `other_budgets` with which each winner drops out."""
        found = defaultdict(list)
        for budget in self.other_budgets:
            outcome = proved(self.rules[self.label].solve(self.election.replace(budget=budget), self.time_limit))
            for project in self.outcome.selected - outcome.selected:
                found[project].append(budget)
        return found
