"""The numbers that users give a rule: money, shares of the budget, and scores."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from numbers import Real

from ..election.instance import Instance
from ..solvers.base import Number
from ..support.arguments import require_int
from ..support.errors import WeakPBError, short_repr

Amount = int | float | Fraction | Decimal | str
_NUMBER = re.compile(r"[-+]?(\d{1,30}(\.\d{0,30})?|\.\d{1,30})([eE][-+]?\d{1,2})?|\d{1,30}/\d{1,30}")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


class Unsuited(WeakPBError):
    """A rule's worth or need does not suit this election, so the rule is not defined on it."""


class Units(int):
    """Money in an election's own integers, as its costs are: cents, where it counts cents."""


def in_units(amount: int, election: Instance) -> int:
    """The worth or need that stands for `amount` of this election's own integers."""
    return Units(amount) if election.decimals else amount


def parse_amount(given: object, what: str) -> tuple[Fraction, bool]:
    """The exact number that `given` stands for, and whether it is a share of the budget such as ``"25%"``."""
    if isinstance(given, int | Fraction) and not isinstance(given, bool):
        return Fraction(given), False
    text = str(given).strip() if isinstance(given, str | Real | Decimal) else ""
    number = text.removesuffix("%").strip()
    if not _NUMBER.fullmatch(number) or re.search(r"/0+$", number):
        raise WeakPBError(f"{what} must be a number such as 60000 or a share such as 25%, not {short_repr(given)}")
    if isinstance(given, str) and _THOUSANDS.fullmatch(text):
        raise WeakPBError(f"{what} is {text}, which can mean two amounts: write {text.replace('.', '')} or {text}0")
    return (Fraction(number) / 100, True) if text.endswith("%") else (Fraction(number), False)


def split_amounts(text: str, what: str) -> list[str]:
    """The entries of a vector that was typed with commas."""
    if re.search(r"\d,0\d", text):
        raise WeakPBError(
            f"a comma parts the entries of {what}, so write sixty thousand as 60000, not {short_repr(text)}"
        )
    return text.split(",")


def resolve(given: Amount, election: Instance) -> Number:
    """`given` in the election's own integers. A plain number means whole currency, also where it counts cents."""
    if isinstance(given, int):
        return int(given) if isinstance(given, Units) else given * int(10**election.decimals)
    if given == "fair":
        return Fraction(election.budget, election.voters)
    number, share = parse_amount(given, "an amount")
    return number * (election.budget if share else int(10**election.decimals))


def exact(value: object, what: str, least: int | None = None) -> Number:
    """A score or points from a user's function: a whole number or a Fraction."""
    if isinstance(value, Fraction):
        if least is not None and value < least:
            raise WeakPBError(f"{what} must be at least {least}, not {value}")
        return int(value) if value.denominator == 1 else value
    if isinstance(value, bool):
        return int(value)
    if isinstance(value, float) and not value.is_integer():
        raise WeakPBError(f"{what} must be a whole number or an exact one, such as Fraction(1, 3), not {value}")
    return require_int(value, what, least)


def show_number(value: Number) -> str:
    return f"{value.numerator:,}" if value.denominator == 1 else f"{value.numerator:,}/{value.denominator:,}"
