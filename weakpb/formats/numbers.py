"""Numbers as people write them: ``1200``, ``1 200,00``, ``$1,200.00``, ``1.200,-``, ``1.2k``."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from ..support.errors import WeakPBError, short_repr
from .options import option

_CURRENCY_WORD = "zł|kr|Kč|Fr|Ft|lei|rs|rp|euros?|dollars?|руб|грн|円|元"
_CURRENCY_SIGN = "[A-Z]{0,2}[$¢-¥₠-₿]"
_CURRENCY_CODE = "(?!MIO|MLN|MIL|TSD|TYS)[A-Z]{3}"  # the exceptions mean millions or thousands
_CURRENCY = rf"(?:(?:{_CURRENCY_SIGN}|{_CURRENCY_CODE}|(?i:{_CURRENCY_WORD}))\.?)?"
_DIGITS = r"[-+]?[0-9.,][0-9.,'’\s]{0,45}?(?:[eE][-+]?[0-9]{1,2})?"
_NO_CENTS = "(?:[,.:][-–—]{1,2})?"  # as in 1.200,-
_AMOUNT = re.compile(rf"{_CURRENCY}\s*(?P<digits>{_DIGITS}){_NO_CENTS}\s*{_CURRENCY}")
_MULTIPLIER = re.compile(r"(?<=[0-9]) ?(?:(?P<thousand>[kK]|thousand)|[mM]|million)(?![^\W\d])")
_WIDE_DIGITS = str.maketrans("０１２３４５６７８９−", "0123456789-")


def _number_pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    gap = rf"[{thousands}'’\s]"
    grouped = rf"[1-9][0-9]{{0,2}}(?:{gap}[0-9]{{2,3}})*{gap}[0-9]{{3}}"  # India groups by two, as in 1,20,000
    fraction = rf"[{decimal}][0-9]+"
    return re.compile(rf"[-+]?(?:(?:[0-9]+|{grouped})(?:{fraction})?|{fraction})(?:[eE][-+]?[0-9]+)?")


_NUMBER_WITH_MARK = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}


class Exact(str):
    """The text of a value that was stored as a number, so its decimal mark is a point."""


class Unsaved(str):
    """A workbook's formula that has no saved value."""

    def error(self) -> WeakPBError:
        return WeakPBError(
            f"the formula {short_repr(str(self))} has no saved value; open the workbook and save it again"
        )


def is_amount(text: str) -> bool:
    """Whether `text` is a number, an amount such as ``60k``, or a formula that may give one."""
    return isinstance(text, Unsaved) or bool(values_of(text) or values_of(_MULTIPLIER.sub("", text)))


def _possible_marks(text: str, digits: str) -> str:
    if "e" in digits.casefold():  # digits before an exponent are never grouped
        return "," if "," in digits else "."
    if isinstance(text, Exact):
        return "."
    return "," if re.search("[0-9],[-–—]", text) else ".,"


def values_of(text: str) -> dict[str, Fraction]:
    """What `text` means under each decimal mark that fits it. It is empty if `text` is no number."""
    if text.isascii() and text.isdigit() and len(text) < 45:
        return dict.fromkeys(".,", Fraction(int(text)))
    if not (amount := _AMOUNT.fullmatch(text.strip().translate(_WIDE_DIGITS))):
        return {}
    values = {}
    for mark in _possible_marks(text, amount["digits"]):
        if _NUMBER_WITH_MARK[mark].fullmatch(amount["digits"]):
            ungrouped = re.sub(rf"[^-+0-9eE{mark}]", "", amount["digits"])
            values[mark] = Fraction(Decimal(ungrouped.replace(",", ".")))
    return values


def decimal_mark(texts: Iterable[str], delimiter: str = "") -> str | None:
    """The decimal mark that a column of numbers shows, if it shows one."""
    typed = [text for text in texts if not isinstance(text, Exact)]
    shown = {mark for values in map(values_of, typed) if len(values) == 1 for mark in values}
    if len(shown) == 1:
        return shown.pop()
    column = "\n".join(typed)
    if re.search("€|zł|kr|Kč", column) and "," not in column:
        return ","  # 60.000 € is no price with three decimal places
    is_english_style = delimiter == "," or re.search("[$£€]", column)
    return "." if is_english_style and "." not in column else None


def number(text: str, what: str, mark: str | None = None) -> Fraction:
    """The exact value of `text`. `mark` settles a case such as 1.200, which could mean two things."""
    found = values_of(text)
    if isinstance(text, Unsaved):
        raise text.error()
    if not found:
        raise WeakPBError(f"{what} must be a number, not {short_repr(text)}")
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if not mark:
        raise WeakPBError(
            f"{what}, {text}, may have a decimal or a thousands separator; "
            f"name the decimal mark with {option('decimal', '.')} or {option('decimal', ',')}"
        )
    return found[mark]


def money(given: object, what: str, mark: str | None = None) -> Fraction:
    """A positive amount, from text or from a number."""
    if type(given) is int or isinstance(given, Fraction):
        amount = Fraction(given)
    elif type(given) is str and (multiplier := _MULTIPLIER.search(given)):
        unit = 1000 if multiplier["thousand"] else 10**6
        amount = unit * number(_MULTIPLIER.sub("", given, count=1), what, mark)
    else:
        amount = number(given if isinstance(given, str) else Exact(given), what, mark)
    if amount <= 0:
        raise WeakPBError(f"{what} must be above 0, not {short_repr(given)}")
    if 10**18 % amount.denominator:
        raise WeakPBError(f"{what} has more than 18 decimal places: {short_repr(given)}")
    return amount


def plain(amount: int, decimals: int) -> str:
    """An amount in the smallest unit, written without separators."""
    units, rest = divmod(amount, 10**decimals)
    return f"{units}.{rest:0{decimals}}" if decimals else str(units)
