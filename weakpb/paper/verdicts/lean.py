"""What the Lean proofs show. `make proofs` writes the record, so reading it needs no Lean."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from ...support.errors import WeakPBError, short_repr
from ..claims import CLAIMS, Claim
from .repairs import EXCEPTIONS, FRACTIONAL_COLUMN, FRACTIONAL_TIES, REPAIRS, TIES

RECORD = Path(__file__).with_name("lean.json")
REGISTER = (*CLAIMS, *REPAIRS, *EXCEPTIONS, *TIES, *FRACTIONAL_COLUMN, *FRACTIONAL_TIES)
"""The claims that Lean settles: the paper's and our own."""


@cache
def _record() -> Any:
    return json.loads(RECORD.read_text("utf-8"))


@dataclass(frozen=True)
class Theorem:
    """A Lean theorem's full name, and its place in the repository."""

    name: str
    file: str
    line: int

    def __str__(self) -> str:
        return self.name


def theorem(name: str) -> Theorem:
    """Look up the theorem of a claim, or any other that has a docstring.

    Args:
        name: A claim's id or a theorem's name, with or without ``WeakPB.`` in front.

    >>> theorem("anonymity.greedy_cost").file
    'proofs/WeakPB/Axioms/Anonymity.lean'
    """
    full = "WeakPB." + str(name).removeprefix("WeakPB.")
    if full not in _record()["theorems"]:
        raise WeakPBError(f"the record of the Lean proofs has no theorem {short_repr(name)}")
    file, line = _record()["theorems"][full].split(":")
    return Theorem(full, file, int(line))


@dataclass(frozen=True)
class Settlement:
    """Whether an axiom holds for a family, for all numbers of projects and voters.

    Attributes:
        holds: Whether it holds on complete ballots, as `theorem` shows.
        short_ballots: "holds" or "fails", when ballots may leave projects out, as `short_theorem` shows.
    """

    holds: bool
    theorem: Theorem
    short_ballots: str
    short_theorem: Theorem


def settle(claim: Claim) -> Settlement | None:
    """What Lean shows about a claim, or None if it is not in the register.

    Args:
        claim: A claim of the paper, or one of ours from `repairs`.

    >>> splitting = next(claim for claim in CLAIMS if claim.id == "splitting_monotonicity.need_low")
    >>> settle(splitting).holds, settle(splitting).short_ballots
    (True, 'fails')
    """
    entry = _record()["claims"].get(claim.id) if claim in REGISTER else None
    if entry is None:
        return None
    short = "holds" if entry["short_holds"] else "fails"
    return Settlement(entry["holds"], theorem(claim.id), short, theorem(entry["short_theorem"]))
