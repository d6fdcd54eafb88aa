"""A family of rules: every worth vector or need that meets a condition."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import Any

from ..errors import WeakPBError, brief
from ..model import Instance
from ..rules.layered import CostWorthy, GreedyTruncation
from ..rules.layers import UTILITIES
from ..rules.need import NeedBased
from ..rules.rule import Rule

KINDS = {"greedy": "greedy-truncation", "worthy": "cost-worthy", "need": "need-based"}


@dataclass(frozen=True)
class Condition:
    """`holds(parameter, budget)` gets the worth vector, with one entry for each project, or the need rounded up.

    It must work on numbers and on Z3 terms alike, so it joins comparisons with & and |.
    """

    text: str
    holds: Callable[[Any, Any], Any]


@dataclass(frozen=True)
class Family:
    kind: str
    utility: str | None = None
    condition: Condition | None = None

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise WeakPBError(f"a family is one of {', '.join(KINDS)}, not {brief(self.kind)}")
        if self.utility not in ([None] if self.kind == "need" else UTILITIES):
            raise WeakPBError(f"the {KINDS[self.kind]} family cannot have the utility {brief(self.utility)}")

    def rule(self, parameter: Any) -> Rule:
        if self.utility is None:
            return NeedBased(parameter)
        return GreedyTruncation(self.utility) if self.kind == "greedy" else CostWorthy(self.utility, parameter)

    def admits(self, parameter: Any, budget: Any) -> Any:
        return self.condition is None or self.condition.holds(parameter, budget)

    def rules(self, election: Instance) -> Iterator[Rule]:
        """Every rule of the family for this budget and number of projects."""
        parameters: Iterator[Sequence[int] | int | None] = iter([None])
        if self.kind == "need":
            parameters = iter(range(1, election.budget + 1))
        elif self.kind == "worthy":
            parameters = combinations_with_replacement(range(election.budget, -1, -1), len(election.costs))
        return (self.rule(parameter) for parameter in parameters if self.admits(parameter, election.budget))

    def __str__(self) -> str:
        return ", ".join(
            filter(None, [KINDS[self.kind], self.utility, self.condition.text if self.condition else None])
        )
