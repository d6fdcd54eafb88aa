"""All that can be found out about one axiom: a theorem, or else a bounded proof and a search."""

from __future__ import annotations

import time
from dataclasses import replace
from functools import partial
from typing import Any

from ..rules.rule import AnyRule
from .axiom import Axiom
from .bounded import Unprovable, prove
from .catalogue import as_axiom
from .conditions import Proviso
from .evidence import Evidence
from .exact import settled
from .family import Family
from .runner import deadline_after
from .search import NO_MOVE, search
from .ten.rankings import Shifting

CASES_PER_TRY = 2
"""One election makes up to 119 cases for anonymity and seldom one for pro-affordability. This evens out the effort."""

PATIENCE = 60
"""Seconds for a proof that a search will follow, if there is no time limit. With products of costs it may never end."""


def examine(
    axiom: Axiom | str,
    rules: AnyRule | Family,
    projects: int = 4,
    voters: int = 3,
    time_limit: float | None = 120,
    *,
    strict: bool = False,
    proviso: Proviso | None = None,
    fewest: int = 1,
    beyond: bool = True,
    share: float = 0.5,
    tries: int = 2000,
    seed: int = 0,
    followed: dict[object, Any] | None = None,
) -> Evidence:
    """The strongest evidence on `axiom`. One of the paper's rules is looked up among the theorems first.

    Args:
        axiom: One of the paper's, or your own.
        rules: A rule, a function that returns sets, or a `Family`.
        time_limit: Seconds for the proof and the search together.
        share: The part of that time which the proof may use.
        beyond: Whether a finished proof is followed by a search. If not, `time_limit` is for the proof alone.
            `projects`, `voters`, `strict`, `proviso`, `fewest` and `followed` go to `prove`, and `tries` and `seed`
            to `search`. A search knows nothing of a `proviso` or of `fewest`, so with either there is none.

    >>> from weakpb import NeedBased
    >>> examine("discount monotonicity", NeedBased(1))
    <Evidence ✓: proof for all sizes, in Lean>
    """
    axiom, deadline, is_narrowed = as_axiom(axiom), deadline_after(time_limit), proviso is not None or fewest > 1
    if not is_narrowed and (known := settled(axiom, rules, strict)):
        return replace(known, axiom=axiom)
    seconds = time_limit if not beyond else PATIENCE if time_limit is None else time_limit * share
    attempt = partial(prove, axiom, rules, projects, voters, seconds, proviso=proviso, fewest=fewest, followed=followed)
    try:
        proof = attempt(strict=strict)
    except Unprovable as refusal:
        if is_narrowed:
            raise
        proof = Evidence("untested", "", note=f"{refusal}.")
    if proof.violation and not strict and isinstance(axiom, Shifting) and axiom.reading == "strict":
        untied = attempt(strict=True)  # Section 5.2 is about rankings without ties, so a witness should have none
        return untied if untied.violation else proof
    if proof.violation or is_narrowed or (not beyond and proof.mark == "(✓)"):
        return proof
    left = max(deadline - time.monotonic(), 0) if beyond else None
    covers_tiny = proof.kind == "bounded-proof" and projects >= 3 and voters >= 2 and tries > 0
    found = search(axiom, rules, tries, seed, strict, left, most_cases=CASES_PER_TRY * tries, tiny=not covers_tiny)
    if found.violation:
        return found
    if found.mark == "(✓)" and proof.kind == "bounded-proof":
        found = replace(found, kind=proof.kind, size=proof.size, extent=found.extent.removesuffix(NO_MOVE))
    extent = "; ".join(filter(None, [found.extent, proof.extent]))
    return replace(found, extent=extent, note=proof.note)


def prove_or_search(
    axiom: Axiom, family: Family, projects: int, voters: int, time_limit: float | None, *, strict: bool, fewest: int
) -> Evidence:
    """Z3's proof or smallest counterexample. If Z3 runs out of time or cannot follow the rules, a search."""
    return examine(axiom, family, projects, voters, time_limit, strict=strict, fewest=fewest, beyond=False)
