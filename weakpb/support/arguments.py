"""Checks of the whole numbers and lists that callers pass."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from numbers import Integral, Real
from typing import Any

from .errors import WeakPBError, short_repr


def _is_whole(value: Any) -> bool:
    """A float counts only if it is a whole number, and small enough not to have been rounded."""
    if isinstance(value, Integral):
        return not isinstance(value, bool)
    number: Any = value
    return isinstance(value, Real) and abs(number) < 2**53 and number == int(number)


def require_int(value: Any, what: str, least: int | None = 1) -> int:
    """`value` as an int of at least `least`. `what` names it in the error."""
    if type(value) is not int and not _is_whole(value):
        raise WeakPBError(f"{what} must be a whole number, not {short_repr(value)}")
    if least is not None and value < least:
        raise WeakPBError(f"{what} must be at least {least}, not {short_repr(value)}")
    return int(value)


def whole_parameter(value: object, name: str, least: int = 1) -> int:
    """A notebook's parameter as an int. Papermill may pass it as text."""
    if isinstance(value, str) and value.strip().isdecimal() and len(value) < 30:
        value = int(value)
    return require_int(value, f"the parameter {name}", least)


def as_list(value: Any, what: str) -> list[Any]:
    """`value` as a list. Text, sets, mappings and tables are refused, since they have no one order of items."""
    if isinstance(value, str | bytes | Mapping | Set) or not isinstance(value, Iterable):
        raise WeakPBError(f"{what} must be a list, not {short_repr(value)}")
    if getattr(value, "ndim", 1) != 1:
        raise WeakPBError(f"{what} must be a list, not a table; give a DataFrame to read(), or an array's .tolist()")
    return list(value)
