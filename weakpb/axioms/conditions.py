"""Conditions on a rule's parameter, as data, so that Python, Z3 and Lean all read the same one."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "=": operator.eq,
    "≠": operator.ne,
    "<": operator.lt,
    "≤": operator.le,
    "and": operator.and_,
    "or": operator.or_,
}


class Expression:
    """Call it with a parameter and a budget, as numbers or as Z3 terms, to get its value."""

    def __call__(self, parameter: Any, budget: Any) -> Any:
        raise NotImplementedError

    def equals(self, other: Expression | int) -> Expression:
        return Operation("=", self, other)

    def differs(self, other: Expression | int) -> Expression:
        return Operation("≠", self, other)

    def __add__(self, other: Expression | int) -> Expression:
        return Operation("+", self, other)

    def __lt__(self, other: Expression | int) -> Expression:
        return Operation("<", self, other)

    def __le__(self, other: Expression | int) -> Expression:
        return Operation("≤", self, other)

    def __gt__(self, other: Expression | int) -> Expression:
        return Operation("<", other, self)

    def __ge__(self, other: Expression | int) -> Expression:
        return Operation("≤", other, self)

    def __and__(self, other: Expression) -> Expression:
        return Operation("and", self, other)

    def __or__(self, other: Expression) -> Expression:
        return Operation("or", self, other)


@dataclass(frozen=True)
class Operation(Expression):
    sign: str
    left: Expression | int
    right: Expression | int

    def __call__(self, parameter: Any, budget: Any) -> Any:
        left, right = (side if isinstance(side, int) else side(parameter, budget) for side in (self.left, self.right))
        return OPERATIONS[self.sign](left, right)


@dataclass(frozen=True)
class WorthAt(Expression):
    """α(rank). A negative rank counts from the end: -1 is m, and -2 is m − 1. A rank beyond 1 to m is the nearest."""

    rank: int

    def __call__(self, parameter: Any, budget: Any) -> Any:
        rank = self.rank if self.rank > 0 else len(parameter) + 1 + self.rank
        return parameter[min(max(rank, 1), len(parameter)) - 1]


@dataclass(frozen=True)
class Need(Expression):
    """λ, rounded up."""

    def __call__(self, parameter: Any, budget: Any) -> Any:
        return parameter


@dataclass(frozen=True)
class Budget(Expression):
    def __call__(self, parameter: Any, budget: Any) -> Any:
        return budget


@dataclass(frozen=True)
class Projects(Expression):
    """m, the length of the worth vector."""

    def __call__(self, parameter: Any, budget: Any) -> Any:
        return len(parameter)


@dataclass(frozen=True)
class TwoLevels(Expression):
    """That α has at most two different entries."""

    def __call__(self, parameter: Any, budget: Any) -> Any:
        return reduce(operator.and_, ((entry == parameter[0]) | (entry == parameter[-1]) for entry in parameter))


@dataclass(frozen=True)
class Constant(Expression):
    value: bool

    def __call__(self, parameter: Any, budget: Any) -> Any:
        return self.value


@dataclass(frozen=True)
class Condition:
    """Which rules of a family a claim is about.

    Args:
        text: The condition in the paper's symbols.
        holds: From the worth vector, with one entry for each project, or the need rounded up, and the budget, whether
            it is met. It is plain Python, which `prove` follows. The paper's conditions are `Expression` trees.
        id: A stable name, for the conditions in the register of claims.

    >>> Condition("λ > L − 1", lambda need, budget: need == budget).holds(5, 5)
    True
    """

    text: str
    holds: Callable[[Any, Any], Any]
    id: str = ""


@dataclass(frozen=True)
class Proviso:
    """An extra premise about a move. Only Lean judges a claim that has one, and finds its formula by `id`."""

    id: str
    text: str


NO_LOSS = Proviso("no_loss", "some optimal set has x without x′, or the voter's utility from {x, x′} does not fall")
EQUAL_COSTS = Proviso("equal_costs", "x and x′ cost the same")
