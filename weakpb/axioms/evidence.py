"""One piece of evidence on whether an axiom holds."""

from __future__ import annotations

from dataclasses import dataclass

from ..model import Instance
from ..notation import size_in_words
from .axiom import Violation


@dataclass(frozen=True)
class Evidence:
    """`kind` is "counterexample", "bounded-proof", "search" or "lean". `extent` says in words how far it reaches."""

    kind: str
    extent: str
    size: tuple[int, int] = (0, 0)
    """Projects and voters."""
    violation: Violation | None = None


def counterexample(violation: Violation, how: str = "") -> Evidence:
    election: Instance = violation.start
    size = len(election.costs), election.voters
    return Evidence("counterexample", f"counterexample{how}: {size_in_words(*size)}", size, violation)
