"""What goes on around a long solve: its time limit, reports of progress, and Ctrl-C."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from ..solvers.optimiser import Optimiser
from ..support.deadline import Deadline, OutOfTime
from ..support.interrupts import held_interrupt
from .amounts import show_number
from .outcome import Interrupted, Outcome
from .rule import Progress


def reporter(progress: Progress | None, standing: Callable[[], str]) -> Callable[[float], None]:
    """A `Deadline`'s `on_tick` that tells `progress` the time and the `standing`, twice a second."""
    reported = 0.0

    def on_tick(seconds: float) -> None:
        nonlocal reported
        if progress and seconds >= reported + 0.5:
            reported = seconds
            progress(f"{seconds:.0f} s: {standing()}")

    return on_tick


def search_until_stopped(
    start: Callable[[], Optimiser],
    outcome_of: Callable[[Optimiser], Outcome],
    time_limit: float | None,
    progress: Progress | None,
) -> Outcome:
    """Run the search that `start` makes until it ends, its time is up, or Ctrl-C is pressed.

    Ctrl-C is held until the next tick, and then raises `Interrupted` with the outcome so far. A second one is not held.
    """

    def standing() -> str:
        bound = "unknown" if search.bound is None else show_number(search.bound)
        return f"best {show_number(search.value)}, bound {bound}"

    def on_tick(seconds: float) -> None:
        release_interrupt()
        report(seconds)

    report = reporter(progress, standing)
    deadline = Deadline(time_limit, on_tick)
    outcome = None
    try:
        with held_interrupt() as release_interrupt:
            search = start()
            try:
                with suppress(OutOfTime):
                    search.run(deadline)
            except KeyboardInterrupt:
                outcome = outcome_of(search)
                raise
            outcome = outcome_of(search)
    except KeyboardInterrupt:
        if outcome is None:
            raise
        raise Interrupted(outcome) from None
    return outcome
