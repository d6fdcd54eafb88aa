"""Time limits. Whatever can take long is given one `Deadline`, and asks it whenever it could safely stop."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from numbers import Real
from typing import Any, TypeVar

from .errors import WeakPBError, short_repr

T = TypeVar("T")


class OutOfTime(Exception):
    """The time limit has passed. A solver still holds its best set and a true bound."""


class Unfinished(WeakPBError, OutOfTime):
    """The time limit passed before there was an exact answer."""


def check_time_limit(time_limit: Any) -> None:
    if time_limit is not None and not (isinstance(time_limit, float | int | Real) and float(time_limit) >= 0):
        raise WeakPBError(f"the time limit must be a number of seconds, at least 0, not {short_repr(time_limit)}")


class Deadline:
    """The moment `time_limit` seconds from now, or never. `on_tick` is told the seconds used at each tick."""

    def __init__(self, time_limit: float | None = None, on_tick: Callable[[float], None] | None = None) -> None:
        check_time_limit(time_limit)
        self._start = time.monotonic()
        self._end = math.inf if time_limit is None else self._start + time_limit
        self._on_tick = on_tick

    def seconds_left(self) -> float:
        """Infinite if there is no limit, and 0 once it has passed."""
        return max(self._end - time.monotonic(), 0)

    def share(self, tasks: int) -> Deadline:
        """The deadline of the first of several `tasks` that share the time left equally."""
        return Deadline(self.seconds_left() / tasks)

    def tick(self) -> None:
        """Raise OutOfTime if the deadline has passed."""
        now = time.monotonic()
        if now >= self._end:
            raise OutOfTime
        if self._on_tick:
            self._on_tick(now - self._start)

    def watch(self, things: Iterable[T]) -> Iterator[T]:
        """The same things, with a tick before each."""
        for thing in things:
            self.tick()
            yield thing


@contextmanager
def in_time(task: str) -> Iterator[None]:
    """Report a deadline that passes during `task` as an error for the user."""
    try:
        yield
    except OutOfTime:
        raise Unfinished(f"the time limit passed while {task}: allow more time") from None
