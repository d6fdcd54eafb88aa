"""Recognise a score that adds up over voters, so that one voter's share of it stands for all of them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from types import GeneratorType
from typing import Any

from .refusal import Unfollowable
from .sandbox import instructions
from .symbolic_numbers import Unknown, refuses

NOT_A_SUM = "is not written as sum(weight * … for ranking, weight in election.profile.items())"


class Weighted:
    """A voter's weight times `amount`. It can be added to its like and scaled, so it stays in proportion."""

    def __init__(self, amount: Any) -> None:
        self.amount = amount

    def __add__(self, other: Any) -> Weighted:
        return Weighted(self.amount + share_of_one(other))

    def __sub__(self, other: Any) -> Weighted:
        return Weighted(self.amount - share_of_one(other))

    def __mul__(self, factor: Any) -> Weighted:
        if not isinstance(factor, int | Fraction | Unknown):
            raise Unfollowable(NOT_A_SUM)
        return Weighted(self.amount * factor)

    def __neg__(self) -> Weighted:
        return self * -1

    __radd__ = __add__
    __rmul__ = __mul__
    __bool__ = __hash__ = __lt__ = __le__ = __gt__ = __ge__ = refuses(NOT_A_SUM)
    __eq__: Any = refuses(NOT_A_SUM)


def share_of_one(value: Any) -> Any:
    """What one voter adds to `value`. A plain number does not grow with the voters, so only 0 will do."""
    if isinstance(value, Weighted):
        return value.amount
    if type(value) is not int or value:
        raise Unfollowable(NOT_A_SUM)
    return 0


class Voters:
    """Stands in for `election.profile` and its items. Only `summed` can draw the one ballot from it."""

    def __init__(self, ranking: Any) -> None:
        self.ranking = ranking
        self.is_being_summed = False

    def items(self) -> Ballots:
        if self.is_being_summed:
            raise Unfollowable("compares one ballot with the others")
        return Ballots(self)

    __iter__ = __len__ = __getitem__ = __getattr__ = refuses(NOT_A_SUM)


class Ballots:
    """Stands in for `election.profile.items()`. It has nothing `left` to draw until `summed` puts the ballot in."""

    def __init__(self, voters: Voters) -> None:
        self.voters = voters
        self.left: Iterator[Any] | None = None

    def __iter__(self) -> Ballots:
        return self

    def __next__(self) -> Any:
        if self.left is None:
            raise Unfollowable(NOT_A_SUM)
        return next(self.left)

    __len__ = refuses(NOT_A_SUM)


def _assigns_outside(generator: Any) -> bool:
    """Whether a generator expression changes a variable of the function around it, as := does."""
    code = generator.gi_code
    return any(step.opname == "STORE_DEREF" and step.argval in code.co_freevars for _, _, step, _ in instructions(code))


def summed(items: Any, start: Any, is_fixed: Callable[[object], bool]) -> Any:
    """Stands in for `sum`. A sum over the ballots must not be able to carry anything from one of them to the next."""
    variables = dict(items.gi_frame.f_locals) if isinstance(items, GeneratorType) and items.gi_frame else {}
    ballots: Any = variables.pop(".0", None)  # Python's name for what a generator expression loops over
    if not isinstance(ballots, Ballots):
        return sum(items, start)
    changeable = [value for value in variables.values() if not isinstance(value, int | Fraction | Unknown | frozenset)]
    if _assigns_outside(items) or not all(map(is_fixed, changeable)) or ballots.left:
        raise Unfollowable("could carry something from one ballot to the next")
    ballots.left = iter([(ballots.voters.ranking, Weighted(1))])
    ballots.voters.is_being_summed = True
    total = sum(items)
    ballots.voters.is_being_summed = False
    return Weighted(share_of_one(total)) + start
