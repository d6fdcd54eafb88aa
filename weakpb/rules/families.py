"""The families of rules. The command line, the search, the bounded proofs and the explorers all read this table."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, dataclass
from itertools import combinations_with_replacement
from typing import Any

from ..errors import WeakPBError, brief
from ..model import Instance
from . import encodings
from .cities import EqualShares, GreedyByPoints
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


WORTH = Parameter(
    "worth", per_rank=True, least=0, rounds="down", help="the most that each rank may cost", example="100%,50%,10"
)
NEED = Parameter(
    "need", per_rank=False, least=1, rounds="up", help="money, a share, or fair for budget / voters", example="10%"
)


@dataclass(frozen=True)
class RuleFamily:
    """`make` gets the utility, if the family takes one, and then the parameter, if it has one.

    A family without an `encoding` is searched, but nothing is proved of it.
    """

    name: str
    title: str
    make: Callable[..., Any]
    _: KW_ONLY
    takes_utility: bool = False
    parameter: Parameter | None = None
    encoding: encodings.Encoding | None = None

    def rule(self, utility: Utility | str | None = None, value: Any = None) -> Any:
        arguments = [utility] if self.takes_utility else []
        if self.parameter:
            arguments.append(value)
        return self.make(*arguments)


FAMILIES = {
    family.name: family
    for family in (
        RuleFamily(
            "greedy",
            "greedy-truncation",
            GreedyTruncation,
            takes_utility=True,
            encoding=encodings.layered(encodings.within_budget),
        ),
        RuleFamily(
            "worthy",
            "cost-worthy",
            CostWorthy,
            takes_utility=True,
            parameter=WORTH,
            encoding=encodings.layered(encodings.within_worth),
        ),
        RuleFamily("need", "need-based", NeedBased, parameter=NEED, encoding=encodings.ranks_saved),
        RuleFamily("points", "greedy by points", GreedyByPoints),
        RuleFamily("equal-shares", "Equal Shares with Add1", EqualShares),
    )
}


def family_named(name: object) -> RuleFamily:
    if not isinstance(name, str) or name not in FAMILIES:
        raise WeakPBError(f"a family is one of {', '.join(FAMILIES)}, not {brief(name)}")
    return FAMILIES[name]


def family_of(rule: object) -> RuleFamily | None:
    """The family whose `make` is exactly the class of `rule`. A subclass may do anything, so it is in none."""
    return next((family for family in FAMILIES.values() if type(rule) is family.make), None)
