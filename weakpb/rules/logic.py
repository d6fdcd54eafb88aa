"""What a rule needs in order to describe itself to a prover, without knowing which prover it is."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

Term = Any
"""A number or a truth value that may be unknown. Terms can be added and compared."""

Gains = list[tuple[Term, Term]]
"""What a voter gets, as (condition, amount) pairs: the sum of the amounts whose conditions hold."""


@dataclass(frozen=True)
class Logic:
    """The connectives. `total` adds up gains."""

    any: Callable[[Iterable[Term]], Term]
    all: Callable[[Iterable[Term]], Term]
    total: Callable[[Gains], Term]


PLAIN = Logic(any, all, lambda gains: sum(amount for condition, amount in gains if condition))
"""On known numbers, so that a description can be checked against its definition."""


@dataclass(frozen=True)
class Voter:
    """One voter's complete ranking, with the projects numbered from 0, and the rule's worth or need."""

    logic: Logic
    ranks: Sequence[Term]
    costs: Sequence[Term]
    budget: Term
    parameter: Any
