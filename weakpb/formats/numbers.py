"""Numbers as people write them: ``1200``, ``1 200,00``, ``$1,200.00``, ``1.200,-``, ``1.2k``."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from ..support.errors import WeakPBError, short_repr
from .options import option

_NAMED = "zł|kr|Kč|Fr|Ft|lei|rs|rp|euros?|dollars?|руб|грн|円|元"
_UNIT = rf"(?:(?:[A-Z]{{0,2}}[$¢-¥₠-₿]|(?!MIO|MLN|MIL|TSD|TYS)[A-Z]{{3}}|(?i:{_NAMED}))\.?)?"
_DRESSED = re.compile(
    rf"{_UNIT}\s*([-+]?[0-9.,][0-9.,'’\s]{{0,45}}?(?:[eE][-+]?[0-9]{{1,2}})?)(?:[,.:][-–—]{{1,2}})?\s*{_UNIT}"
)
_TIMES = re.compile(r"(?<=[0-9]) ?(?:([kK]|thousand)|[mM]|million)(?![^\W\d])")
_WIDE_DIGITS = str.maketrans("０１２３４５６７８９−", "0123456789-")
_SHAPE = {
    mark: re.compile(
        rf"[-+]?(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{other}'’\s][0-9]{{2,3}})*[{other}'’\s][0-9]{{3}}|(?=[{mark}][0-9]))"
        rf"(?:[{mark}][0-9]+)?(?:[eE][-+]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}


class Exact(str):
    """The text of a value that was stored as a number, so its decimal mark is a point."""


class Unsaved(str):
    """A workbook's formula that has no saved value."""

    def error(self) -> WeakPBError:
        return WeakPBError(
            f"the formula {short_repr(str(self))} has no saved value; open the workbook and save it again"
        )


def is_amount(text: str) -> bool:
    return isinstance(text, Unsaved) or bool(readings(text) or readings(_TIMES.sub("", text)))


def readings(text: str) -> dict[str, Fraction]:
    """What `text` means under each decimal mark that fits it."""
    if text.isascii() and text.isdigit() and len(text) < 45:
        return dict.fromkeys(".,", Fraction(int(text)))
    if not (dressed := _DRESSED.fullmatch(text.strip().translate(_WIDE_DIGITS))):
        return {}
    marks = "." if isinstance(text, Exact) else "," if re.search("[0-9],[-–—]", text) else ".,"
    if "e" in dressed[1].casefold():  # digits before an exponent are never grouped
        marks = "," if "," in dressed[1] else "."
    fitting = (mark for mark in marks if _SHAPE[mark].fullmatch(dressed[1]))
    return {mark: Fraction(Decimal(re.sub(rf"[^-+0-9eE{mark}]", "", dressed[1]).replace(",", "."))) for mark in fitting}


def decimal_mark(texts: Iterable[str], delimiter: str = "") -> str | None:
    """The decimal mark that a column of numbers shows, if it shows one."""
    typed = [text for text in texts if not isinstance(text, Exact)]
    shown = {mark for found in map(readings, typed) if len(found) == 1 for mark in found}
    if len(shown) == 1:
        return shown.pop()
    if any(re.search("€|zł|kr|Kč", text) for text in typed) and not any("," in text for text in typed):
        return ","  # 60.000 € is no price with three decimal places
    point_locale = delimiter == "," or any(re.search("[$£€]", text) for text in typed)
    return "." if point_locale and not any("." in text for text in typed) else None


def number(text: str, what: str, mark: str | None = None) -> Fraction:
    """The exact value of `text`. `mark` settles a case such as 1.200, which could mean two things."""
    found = readings(text)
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
    elif type(given) is str and (times := _TIMES.search(given)):
        amount = number(_TIMES.sub("", given, count=1), what, mark) * (1000 if times[1] else 10**6)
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
