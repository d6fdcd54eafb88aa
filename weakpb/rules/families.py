"""The kinds of rule that have a name. The command line, the explorers and `axioms.Family` all read this table."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, dataclass
from itertools import combinations_with_replacement
from typing import Any

from ..election.instance import Instance
from ..support.errors import WeakPBError, short_repr
from .amounts import Amount
from .beyond.cities import EqualShares, GreedyByPoints
from .beyond.expanding import ExpandingApprovals
from .beyond.fractional import FractionalTruncation
from .layered import CostWorthy, GreedyTruncation
from .need import NeedBased
from .utilities import Utility


@dataclass(frozen=True)
class Parameter:
    """Money, from `least` up to the budget. If it is `per_rank`, one amount for each rank, never rising.

    A rule keeps what it was given in the attribute `name`, and `rule.in_money(election)` gives it as whole money.
    `rounds` says which way a share of the budget goes, "down" or "up".
    """

    name: str
    _: KW_ONLY
    per_rank: bool
    least: int
    rounds: str
    help: str
    example: str

    def values(self, election: Instance) -> Iterator[Any]:
        amounts = range(self.least, election.budget + 1)
        if self.per_rank:
            return combinations_with_replacement(reversed(amounts), len(election.costs))
        return iter(amounts)

    def draw(self, election: Instance, rng: random.Random) -> Any:
        """One value, made of a few amounts at which something changes."""
        edges = {self.least, 1, 2, election.budget, *(cost - k for cost in election.costs.values() for k in (0, 1))}
        amounts = rng.choices(sorted(amount for amount in edges if self.least <= amount <= election.budget), k=3)
        if self.per_rank:
            return tuple(sorted(rng.choices(amounts, k=len(election.costs)), reverse=True))
        return amounts[0]


WORTH = Parameter(
    "worth", per_rank=True, least=0, rounds="down", help="the most that each rank may cost", example="100%,50%,10"
)
NEED = Parameter(
    "need", per_rank=False, least=1, rounds="up", help="money, a share, or fair for budget / voters", example="10%"
)


@dataclass(frozen=True)
class RuleKind:
    """A class of rules with a name. `make` gets the utility, if it takes one, and then any parameter."""

    name: str
    title: str
    make: Callable[..., Any]
    _: KW_ONLY
    takes_utility: bool = False
    parameter: Parameter | None = None

    def rule(self, utility: Utility | str | None = None, value: Any = None) -> Any:
        arguments = [utility] if self.takes_utility else []
        if self.parameter:
            arguments.append(value)
        return self.make(*arguments)


FAMILIES = {
    kind.name: kind
    for kind in (
        RuleKind("greedy", "greedy-truncation", GreedyTruncation, takes_utility=True),
        RuleKind("worthy", "cost-worthy", CostWorthy, takes_utility=True, parameter=WORTH),
        RuleKind("need", "need-based", NeedBased, parameter=NEED),
        RuleKind("fractional", "fractional truncation", FractionalTruncation),
        RuleKind("points", "greedy by points", GreedyByPoints),
        RuleKind("equal-shares", "Equal Shares with Add1", EqualShares),
        RuleKind("expanding", "expanding approvals", ExpandingApprovals),
    )
}


def family_named(name: object) -> RuleKind:
    if not isinstance(name, str) or name not in FAMILIES:
        raise WeakPBError(f"a family is one of {', '.join(FAMILIES)}, not {short_repr(name)}")
    return FAMILIES[name]


def family_of(rule: object) -> RuleKind | None:
    """The family whose `make` is exactly the class of `rule`. A subclass may do anything, so it is in none."""
    return next((family for family in FAMILIES.values() if type(rule) is family.make), None)


def amounts_of(rule: object) -> list[Amount]:
    """The entries of a rule's worth or need, as they were given. A rule without a parameter has none."""
    if not (kind := family_of(rule)) or not kind.parameter:
        return []
    given = getattr(rule, kind.parameter.name)
    return list(given) if kind.parameter.per_rank else [given]
