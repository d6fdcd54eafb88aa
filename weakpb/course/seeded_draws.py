"""Draw an exercise's election from a student's seed."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TypeVar

from ..election.instance import Instance
from ..generate import with_ties
from .checker import Exercise

T = TypeVar("T")


class Draws(random.Random):
    """Every draw comes from `random()`, the one method whose results Python keeps the same in all its versions."""

    def number(self, low: int, high: int) -> int:
        return low + int(self.random() * (high - low + 1))

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self.random())

    def election(self, ids: str, voters: int, ties: float = 0.3) -> Instance:
        """Complete rankings, costs from 1 to 6, and a budget from 6 to 12."""
        costs = {a: self.number(1, 6) for a in ids}
        return Instance(costs, self.number(6, 12), [with_ties(self.shuffled(ids), ties, self) for _ in range(voters)])


def drawn(printed: T, draw: Callable[[Draws], T]) -> Callable[[Callable[[T], Exercise | None]], Exercise]:
    """Make an exercise of a function that sets it on some data, or returns None where the data would teach nothing.

    Without a seed the data are those `printed`. With one, `draw` is called until the function takes its result.
    """

    def decorate(setter: Callable[[T], Exercise | None]) -> Exercise:
        first = setter(printed)
        assert first, "the printed data must suit the exercise"

        def redraw(seed: str) -> Exercise:
            draws = Draws(f"{first.name} {seed}".encode(errors="replace"))
            found = None
            while not found:
                found = setter(draw(draws))
            return replace(found, redraw=redraw)

        return replace(first, redraw=redraw)

    return decorate
