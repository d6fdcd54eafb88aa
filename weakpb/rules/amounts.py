"""Rule parameters: a sum of money, a share of the budget, or the fair share."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from numbers import Real

from ..errors import WeakPBError, brief
from ..model import Instance

Amount = int | float | Fraction | Decimal | str
_NUMBER = re.compile(r"[-+]?(\d{1,30}(\.\d{0,30})?|\.\d{1,30})([eE][-+]?\d{1,2})?|\d{1,30}/\d{1,30}")


def parse_amount(given: object, what: str) -> tuple[Fraction, bool]:
    """The exact number that `given` stands for, and whether it is a share of the budget such as ``"25%"``."""
    if type(given) is int or isinstance(given, Fraction):
        return Fraction(given), False
    text = str(given).strip() if isinstance(given, str | Real | Decimal) else ""
    number = text.removesuffix("%").strip()
    if not _NUMBER.fullmatch(number) or re.search(r"/0+$", number):
        raise WeakPBError(f"{what} must be a number or a share of the budget such as 25%, not {brief(given)}")
    return (Fraction(number) / 100, True) if text.endswith("%") else (Fraction(number), False)


def resolve(given: Amount, election: Instance) -> Fraction:
    if given == "fair":
        return Fraction(election.budget, election.voters)
    number, share = parse_amount(given, "an amount")
    return number * election.budget if share else number


def in_file_units(text: str, what: str, election: Instance) -> Amount:
    """Money that a person types is in the file's unit, also where the election counts cents."""
    if not election.decimals or text == "fair":
        return text
    value, share = parse_amount(text, what)
    return text if share else Fraction(value * 10**election.decimals)
