"""Time limits, as users give them and as they are told that one has passed."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from numbers import Real
from typing import Any

from ..errors import WeakPBError, brief
from ..solvers.base import Clock, OutOfTime


class Unfinished(WeakPBError, OutOfTime):
    """The time limit passed before there was an exact answer."""


def check_time_limit(time_limit: Any) -> None:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise WeakPBError(f"the time limit must be a number of seconds, at least 0, not {brief(time_limit)}")


def clock_for(time_limit: float | None) -> Clock:
    check_time_limit(time_limit)
    return Clock(time_limit)


@contextmanager
def in_time(task: str) -> Iterator[None]:
    """Report a clock that runs out during `task` as an error for the user."""
    try:
        yield
    except OutOfTime:
        raise Unfinished(f"the time limit passed while {task}: allow more time") from None
