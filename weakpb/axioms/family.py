"""The rules that a claim is about: all those of one kind whose worth vector or need meets a condition."""

from __future__ import annotations

import random
from dataclasses import dataclass
from typing import Any

from ..election.instance import Instance
from ..rules.families import RuleKind, family_named
from ..rules.optimising import OptimisingRule
from ..rules.rule import AnyRule, Rule, as_rule
from ..rules.utilities import UTILITIES, Utility, as_utility
from ..support.errors import WeakPBError, short_repr
from .conditions import Condition

DRAWS = 100
"""Where there are too many parameters to list, this many are drawn in the hope that some meet the condition."""


@dataclass(frozen=True)
class Family:
    """Many rules at once, for `search` and `prove`.

    Args:
        kind: "greedy", "worthy" or "need".
        utility: For a layered kind, a utility or its name. One that has a name in the library is kept as that name.
        condition: Limits the worth vector or the need.

    >>> print(Family("worthy", "cost", Condition("α(1) ≤ 1", lambda worth, budget: worth[0] <= 1)))
    cost-worthy, cost, α(1) ≤ 1
    """

    kind: str
    utility: Utility | str | None = None
    condition: Condition | None = None

    def __post_init__(self) -> None:
        if self.entry.takes_utility != (self.utility is not None):
            raise WeakPBError(f"the {self.entry.title} family cannot have the utility {short_repr(self.utility)}")
        if self.utility is not None and as_utility(self.utility) == UTILITIES.get(str(self.utility)):
            object.__setattr__(self, "utility", str(self.utility))

    @property
    def entry(self) -> RuleKind:
        return family_named(self.kind)

    @property
    def id(self) -> str:
        return "_".join(str(part) for part in [self.kind, self.utility, self.condition and self.condition.id] if part)

    def rule(self, parameter: Any) -> OptimisingRule:
        rule: OptimisingRule = self.entry.rule(self.utility, parameter)
        return rule

    def admits(self, parameter: Any, budget: int) -> bool:
        return self.condition is None or bool(self.condition.holds(parameter, budget))

    def parameters(self, election: Instance) -> list[Any]:
        """Every parameter that meets the condition, for this budget and number of projects."""
        values = self.entry.parameter.values(election) if self.entry.parameter else [None]
        return [value for value in values if self.admits(value, election.budget)]

    def sample(self, election: Instance, most: int) -> list[OptimisingRule]:
        """Some of its rules for this election, always the same ones."""
        rng = random.Random(repr(election))
        parameter = self.entry.parameter
        is_large = election.budget > 7 or len(election.costs) > 5
        if parameter and is_large:
            drawn = dict.fromkeys(parameter.draw(election, rng) for _ in range(DRAWS))
            values = [value for value in drawn if self.admits(value, election.budget)]
        else:
            values = self.parameters(election)
        return [self.rule(value) for value in rng.sample(values, min(most, len(values)))]

    def __str__(self) -> str:
        parts = [self.entry.title, self.utility, self.condition and self.condition.text]
        return ", ".join(str(part) for part in parts if part)


def as_rules(given: AnyRule | Family) -> Rule | Family:
    return given if isinstance(given, Family) else as_rule(given)
