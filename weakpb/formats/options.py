"""The options that settle what a file leaves open, and how a message spells them."""

from __future__ import annotations

import re
import shlex
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from ..support.errors import WeakPBError, listing, short_repr

LAYOUTS = {
    "grid": "a grid",
    "choices": "choice columns",
    "ranking": "a ranking in one cell",
    "ticks": "tick boxes",
    "long": "a long table",
    "transposed": "a column for each voter",
}
CHOICES = {"decimal": (".", ","), "layout": tuple(LAYOUTS), "repeats": ("last", "all")}
_AS_FLAGS = ContextVar("as_flags", default=False)


@contextmanager
def as_flags() -> Iterator[None]:
    """Within this, messages spell options for the command line."""
    token = _AS_FLAGS.set(True)
    try:
        yield
    finally:
        _AS_FLAGS.reset(token)


def option(name: str, value: object = ...) -> str:
    """An option as the user would type it: ``--cost-column 3`` or ``cost_column=3``."""
    if not _AS_FLAGS.get():
        return f"{name}=..." if value is ... else f"{name}={value!r}"
    flag = "--" + name.replace("_", "-")
    if value is True or value is ...:
        return flag
    joint = "=" if str(value).startswith("-") else " "
    return flag + joint + shlex.quote(str(value))


def numbers_in(text: str) -> range:
    """The numbers that ``7``, ``3-6`` or ``6-3`` stands for. Other text stands for none."""
    if not (match := re.fullmatch(r"([1-9][0-9]{0,8})(?: ?- ?([1-9][0-9]{0,8}))?", text)):
        return range(0)
    first = int(match[1])
    last = int(match[2] or first)
    return range(first, last + 1) if first <= last else range(first, last - 1, -1)


def as_ranges(numbers: Iterable[int]) -> str:
    """The numbers as an option lists them: ``2-4,7``."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ",".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _as_items(value: object) -> tuple[str, ...]:
    """The items of a list, or of one text with commas between them."""
    items = value if isinstance(value, Iterable) and not isinstance(value, str) else str(value).split(",")
    return tuple(filter(None, (str(item).strip() for item in items)))


@dataclass
class Options:
    """The keywords of `read`, as text. A list may be given as one text with commas."""

    encoding: str = ""
    decimal: str = ""
    sheet: str = ""
    layout: str = ""
    question: str = ""
    weights: str = ""
    repeats: str = ""
    cost_column: str = ""
    cost_sheet: str = ""
    cost_unit: str = ""
    order: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    rows: tuple[str, ...] = ()
    blank: tuple[str, ...] = ()

    @classmethod
    def of(cls, given: dict[str, Any]) -> Options:
        """The options from what a user gave, checked. None stands for an option that was not given."""
        options = cls()
        for name, value in given.items():
            if name not in vars(options):
                raise WeakPBError(f"there is no option {short_repr(name)}; there are {', '.join(vars(options))}")
            if value is not None:
                is_list = isinstance(getattr(options, name), tuple)
                setattr(options, name, _as_items(value) if is_list else str(value).strip())
        for name, choices in CHOICES.items():
            if getattr(options, name) not in ("", *choices):
                raise WeakPBError(f"the {name} must be one of {listing(choices)}, not {short_repr(given[name])}")
        if not all(map(numbers_in, options.rows)):
            raise WeakPBError(f"rows must list lines, as in 2-40,45, not {short_repr(given['rows'])}")
        return options
