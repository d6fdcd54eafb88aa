"""The options that settle what a file leaves open, and how a message spells them."""

from __future__ import annotations

import re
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


def option(name: str, value: object = "...") -> str:
    """An option as the user would type it: ``--cost-column 3`` or ``cost_column=3``."""
    if not _AS_FLAGS.get():
        return f"{name}={value}" if value == "..." else f"{name}={value!r}"
    flag = "--" + name.replace("_", "-")
    if value is True or value == "...":
        return flag
    import shlex

    return flag + ("=" if str(value).startswith("-") else " ") + shlex.quote(str(value))


def numbers_in(text: str) -> range:
    """The numbers that ``7``, ``3-6`` or ``6-3`` stands for. Other text stands for none."""
    if not (match := re.fullmatch(r"([1-9][0-9]{0,8})(?: ?- ?([1-9][0-9]{0,8}))?", text)):
        return range(0)
    first, last = int(match[1]), int(match[2] or match[1])
    return range(first, last + 1) if first <= last else range(first, last - 1, -1)


def as_ranges(numbers: Iterable[int]) -> str:
    """The numbers as an option lists them: ``2-4,7``."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    return ",".join("-".join(map(str, run)) for run in runs)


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
    cost_unit: str = ""
    order: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    rows: tuple[str, ...] = ()
    blank: tuple[str, ...] = ()

    @classmethod
    def of(cls, given: dict[str, Any]) -> Options:
        options = cls()
        for name, value in given.items():
            if name not in vars(options):
                raise WeakPBError(f"there is no option {short_repr(name)}; there are {', '.join(vars(options))}")
            if value is not None and getattr(options, name) == "":
                setattr(options, name, str(value).strip())
            elif value is not None:
                items = value if isinstance(value, Iterable) and not isinstance(value, str) else str(value).split(",")
                setattr(options, name, tuple(text for item in items if (text := str(item).strip())))
        for name, choices in CHOICES.items():
            if getattr(options, name) not in ("", *choices):
                raise WeakPBError(f"the {name} must be one of {listing(choices)}, not {short_repr(given[name])}")
        if not all(map(numbers_in, options.rows)):
            raise WeakPBError(f"rows must list lines, as in 2-40,45, not {short_repr(given['rows'])}")
        return options
