"""Need-based rules (Section 4)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..core.election import Ranking
from ..election.instance import Instance
from ..solvers.objectives import Goals, Ladder
from ..support.errors import WeakPBError, short_repr
from .amounts import Amount, Units, Unsuited, in_units, parse_amount, resolve
from .optimising import OptimisingRule


def rank_of_need(ranking: Ranking, election: Instance, need: int, chosen: frozenset[str]) -> int:
    """The disutility of Definition 3, quick enough for a city's ballots."""
    for rank, tie in enumerate(ranking, 1):
        for project in tie & chosen:
            need -= election.costs[project]
        if need <= 0:
            return rank
    return len(election.costs) + 1


@dataclass(frozen=True, repr=False)
class NeedBased(OptimisingRule):
    """Definition 3: minimise the sum of the ranks at which voters see `need` (λ) spent.

    Args:
        need: Money, a share of the budget such as ``"10%"``, or ``"fair"`` for L/n. Only its ceiling matters.

    >>> from weakpb import Instance
    >>> NeedBased(2)(Instance({"a": 1, "b": 2}, 2, ["a > b"]))
    <Outcome {b}: value 2, proved optimal>
    """

    need: Amount
    minimises = True

    def __post_init__(self) -> None:
        if not (isinstance(self.need, str) and self.need == "fair"):
            number, share = parse_amount(self.need, "need")
            if number <= 0 or (share and number > 1):
                raise WeakPBError(f"need must be above 0 and at most the budget, not {short_repr(self.need)}")
            if not share and number.denominator == 1 and not isinstance(self.need, Units):
                object.__setattr__(self, "need", int(number))

    def in_money(self, election: Instance) -> int:
        need = math.ceil(resolve(self.need, election))
        if need > election.budget:
            budget = election.money(election.budget)
            raise Unsuited(f"need must be above 0 and at most the budget, {budget}, not {election.money(need)}")
        return need

    def fixed(self, election: Instance) -> NeedBased:
        if type(self) is not NeedBased:
            return self
        return NeedBased(in_units(self.in_money(election), election))

    def objective(self, election: Instance) -> Goals:
        need = self.in_money(election)
        profile = election.profile

        def score(chosen: frozenset[str]) -> int:
            return sum([weight * rank_of_need(ballot, election, need, chosen) for ballot, weight in profile.items()])

        def ladders() -> Iterator[Ladder]:
            """Each prefix of a ballot that gets its need saves one rank, and the whole ballot saves all the rest."""
            for ballot, weight in profile.items():
                if ballot:
                    rest = len(election.costs) + 1 - len(ballot)
                    yield ballot, [weight] * (len(ballot) - 1) + [weight * rest]

        return Goals(score, need, ladders, minimises=True)

    def why_vacuous(self, election: Instance) -> str:
        return f"no ballot can reach a need of {election.money(self.in_money(election))} within the budget"

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "need", "need": self.need if isinstance(self.need, int | float | str) else str(self.need)}

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.to_dict()['need']!r})"
