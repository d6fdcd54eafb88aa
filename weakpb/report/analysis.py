"""From the parameters of the notebook "Your own election" to what it finds out."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from inspect import signature
from pathlib import Path
from typing import Any

from ..election.instance import Instance
from ..experiments.compare import CITY_RULES, NEED, WORTH, seven_rules
from ..experiments.measures import Metrics
from ..formats.reading import read
from ..generate import neighbourhoods
from ..rules.amounts import Amount, resolve
from ..rules.beyond.cities import GreedyByPoints
from ..rules.outcome import Outcome
from ..rules.rule import Rule
from ..support.arguments import whole_parameter
from ..support.deadline import Unfinished
from ..support.errors import WeakPBError, WeakPBWarning, listing, short_repr
from .changes import Solve, moved, repriced, solver, times_funded
from .explain import Explanation, explain

OFFICIAL = "official result"
BUDGET_CHANGES, PRICE_CHANGES = (1, -1, 5, -5), (5, -5)


def _located(path: Any) -> Any:
    """A notebook runs in notebooks/, but a reader may as well count from the project's folder above it."""
    above = Path("..", str(path))
    return above if not Path(str(path)).exists() and above.exists() else path


@dataclass(frozen=True)
class Analysis:
    """An election and the rules to try on it. The arguments are the notebook's parameters; `options` go to `read`.

    Nothing is read until a question is asked. So making one cannot fail and leave an earlier one under its name, and
    if the file is missing, every question says so.

    >>> Analysis(options={"budget": "500"}).election
    <Instance: 20 projects, 400 voters, budget 500>
    """

    data: str | Path = ""
    options: Mapping[str, Any] = field(default_factory=dict)
    more: Any = None
    worth: str | Sequence[Amount] = WORTH
    need: Amount = NEED
    label: str = "greedy, cost"
    project: str | int = ""
    resamples: int | str = 20
    seed: int | str = 0
    time_limit: float | str = 60
    notes: list[str] = field(default_factory=list, init=False)

    @cached_property
    def election(self) -> Instance:
        """The file `data`, or a synthetic city if that is empty."""
        known = list(signature(read).parameters)[1:]
        if self.more and not (isinstance(self.more, Mapping) and set(self.more) <= set(known)):
            raise WeakPBError(f"more takes options from {listing(known, len(known))}, not {short_repr(self.more)}")
        given = {key: value for key, value in {**self.options, **(self.more or {})}.items() if value not in ("", None)}
        if not self.data:
            if unused := set(given) - {"budget", "unranked"}:
                raise WeakPBError(f"{listing(sorted(unused))} says how to read a file, but the parameter data is empty")
            if "budget" in given:
                given["budget"] = whole_parameter(given["budget"], "budget")
            return neighbourhoods(20, 400, whole_parameter(self.seed, "seed", 0), length=5).replace(**given)
        if isinstance(given.get("costs"), str):
            given["costs"] = _located(given["costs"])
        with warnings.catch_warnings(record=True, action="always", category=WeakPBWarning) as caught:
            election = read(self.file, **given)
        # A warning starts with its file. A report is sent on, so it must not name the folder.
        for note in (str(each.message) for each in caught):
            for path in Path(str(given.get("costs"))), self.file:
                note = note.replace(str(path), path.name)
            self.notes.append(note)
        return election

    @property
    def file(self) -> Path:
        """Of a folder, the first .pb file."""
        path = Path(_located(str(self.data).strip()))
        return min(path.glob("[!.]*.pb"), default=path)

    @property
    def seconds(self) -> float:
        limit = self.time_limit
        return whole_parameter(limit, "time_limit") if isinstance(limit, str) else limit

    @cached_property
    def rules(self) -> dict[str, Rule]:
        """The paper's seven rules and the three others, by label."""
        rules = {**seven_rules(self.worth, self.need), **CITY_RULES}
        if self.label not in rules:
            raise WeakPBError(
                f"label must name a rule, not {short_repr(self.label)}; the rules are {listing(rules, 12)}"
            )
        return rules

    @cached_property
    def outcomes(self) -> dict[str, Outcome]:
        """Each rule's outcome. A procedure that runs out of time has none."""
        outcomes = {}
        for label, rule in self.rules.items():
            with suppress(Unfinished):
                outcomes[label] = rule.solve(self.election, self.seconds)
        return outcomes

    @cached_property
    def solve(self) -> Solve:
        return solver(self.rules[self.label], self.seconds)

    @cached_property
    def selected(self) -> frozenset[str]:
        """What the rule `label` funds."""
        return self.solve(self.election).selected

    @cached_property
    def sets(self) -> dict[str, frozenset[str]]:
        """The official result, if the file has it, and each set that is proved and says something."""
        sets = {label: each.selected for label, each in self.outcomes.items() if each.finished and not each.vacuous}
        return {OFFICIAL: self.election.official} | sets if self.election.official else sets

    @cached_property
    def yardstick(self) -> Metrics:
        return Metrics(self.election)

    @cached_property
    def reason(self) -> Explanation:
        """Why `project` won or lost. If it is empty, the one with the most points that lost here and officially."""
        election, official = self.election, self.election.official or ()
        points, fits = GreedyByPoints().totals(election), {a: c <= election.budget for a, c in election.costs.items()}
        runner_up = max(points, key=lambda a: (a not in self.selected, fits[a], a not in official, points[a]))
        return explain(self.rules[self.label], election, str(self.project) or runner_up, self.seconds)

    @cached_property
    def losers(self) -> dict[str, frozenset[str]]:
        """For each change to the election, the projects that the rule `label` funds no longer."""
        election, solve, selected = self.election, self.solve, self.selected
        losers = {}
        for budget in (moved(election.budget, percent) for percent in BUDGET_CHANGES):
            change = f"Budget {budget / election.budget - 1:+.0%}, to {election.money(budget)}"
            if self.label != "need" or resolve(self.need, election.replace(budget=budget)) <= budget:
                losers[change] = selected - solve(election.replace(budget=budget)).selected
        for percent in PRICE_CHANGES:
            changed = {a: repriced(election, a, moved(election.costs[a], percent)) for a in selected}
            losers[f"Its own price {percent:+}%"] = frozenset(a for a in changed if a not in solve(changed[a]).selected)
        draws = whole_parameter(self.resamples, "resamples")
        times = times_funded(solve, election, draws, whole_parameter(self.seed, "seed", 0))
        shaky = frozenset(a for a in selected if 10 * times[a] < 9 * draws)
        return losers | {f"Voters drawn again, {draws} times": shaky}
