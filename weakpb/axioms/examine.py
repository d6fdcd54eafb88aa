"""All that can be found out about an axiom: a theorem, or else a search and a bounded proof."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ..core.election import has_tie
from ..rules.rule import AnyRule, Progress
from ..support.deadline import Deadline, OutOfTime
from .axiom import Axiom, Violation
from .bounded import Proofs, Unprovable
from .catalogue import as_axiom
from .evidence import Evidence
from .exact import settled
from .family import Family, as_rules
from .runner import take_turns
from .search import Search, search, sums_of
from .ten.rankings import Shifting

PATIENCE = 60
"""Seconds for a proof, if there is no time limit. With products of costs it may never end."""


def _has_needless_ties(violation: Violation) -> bool:
    """Section 5.2 is about rankings without ties, so under its reading a witness is better without them."""
    is_as_printed = isinstance(violation.axiom, Shifting) and violation.axiom.reading == "strict"
    return is_as_printed and any(map(has_tie, violation.before.rankings))


def _attempt(proofs: Proofs, axiom: Axiom, strict: bool, deadline: Deadline) -> Evidence:
    """A bounded proof, the plainest counterexample, or the reason that there is neither."""
    try:
        proof = proofs.attempt(axiom, strict, deadline)
        if proof.violation and _has_needless_ties(proof.violation):
            untied = proofs.attempt(axiom, True, deadline)
            return untied if untied.violation else proof
    except Unprovable as refusal:
        return Evidence("untested", "", note=f"{refusal}.")
    return proof


def _together(searched: Evidence, proof: Evidence) -> Evidence:
    """A tick needs a finished search, even beside a proof. Z3's counterexample comes first, as it is the smallest."""
    if proof.violation:
        return proof
    if searched.violation:
        return searched
    if searched.mark == "(✓)" and proof.kind == "bounded-proof":
        searched = replace(searched, kind=proof.kind, size=proof.size)
    extent = "; ".join(filter(None, [searched.extent, proof.extent]))
    return replace(searched, extent=extent, note=proof.note)


class _Examination:
    """A search and a bounded proof of one axiom. Each is a task that takes turns with those of other axioms."""

    def __init__(
        self, axiom: Axiom, searching: Search, proofs: Proofs, strict: bool, progress: Progress | None
    ) -> None:
        self._axiom = axiom
        self._searching = searching
        self._proofs = proofs
        self._strict = strict
        self._progress = progress or (lambda text: None)
        self._proof = Evidence("timed out", "")

    def search(self, deadline: Deadline) -> None:
        if not self._proof.violation:
            self._progress(f"{self._axiom.label}: searching")
            self._searching.go_on(deadline)

    def prove(self, deadline: Deadline) -> None:
        self._progress(f"{self._axiom.label}: proving")
        patience = Deadline(PATIENCE) if deadline.seconds_left() == math.inf else deadline
        self._proof = _attempt(self._proofs, self._axiom, self._strict, patience)
        if self._proof.kind == "timed out":
            deadline.tick()  # this asks for another turn

    def evidence(self) -> Evidence:
        return _together(self._searching.evidence(is_known_sum=self._proof.mark == "(✓)"), self._proof)


def examine_each(
    axioms: Sequence[Axiom],
    rules: AnyRule | Family,
    deadline: Deadline,
    *,
    size: tuple[int, int] = (4, 3),
    strict: bool,
    tries: int,
    seed: int,
    progress: Progress | None = None,
) -> tuple[Evidence, ...]:
    """The evidence on each axiom. Theorems come first, then searches, which end by themselves, and then proofs."""
    rules = as_rules(rules)
    proofs = Proofs(rules, *size)
    sums = sums_of(rules)
    theorems = [settled(axiom, rules, strict) for axiom in axioms]
    examinations = [
        _Examination(axiom, Search(axiom, rules, sums, tries, seed, strict, tiny=True), proofs, strict, progress)
        for axiom, theorem in zip(axioms, theorems, strict=True)
        if not theorem
    ]
    if examinations:
        with suppress(Unprovable, OutOfTime):
            proofs.check_that_it_ends(deadline.share(2 * len(examinations)))
    take_turns([each.search for each in examinations] + [each.prove for each in examinations], deadline)
    found = (each.evidence() for each in examinations)
    return tuple(replace(theorem or next(found), axiom=axiom) for axiom, theorem in zip(axioms, theorems, strict=True))


def examine(
    axiom: Axiom | str,
    rules: AnyRule | Family,
    projects: int = 4,
    voters: int = 3,
    time_limit: float | None = 120,
    *,
    strict: bool = False,
    tries: int = 2000,
    seed: int = 0,
) -> Evidence:
    """The strongest evidence on `axiom`. One of the paper's rules is looked up among the theorems first.

    Args:
        axiom: One of the paper's, or your own.
        rules: A rule, a function that returns sets, or a `Family`.
        time_limit: Seconds for the search and the proof together.
            `projects` and `voters` are as for `prove`, `tries` and `seed` as for `search`, and `strict` as for both.

    >>> from weakpb import NeedBased
    >>> examine("discount monotonicity", NeedBased(1)).extent
    'proof for all sizes, in Lean'
    """
    deadline = Deadline(time_limit)
    size = projects, voters
    return examine_each([as_axiom(axiom)], rules, deadline, size=size, strict=strict, tries=tries, seed=seed)[0]


def prove_or_search(
    axiom: Axiom, family: Family, projects: int, voters: int, time_limit: float | None, *, strict: bool, fewest: int
) -> Evidence:
    """Z3's proof or smallest counterexample. If Z3 runs out of time or cannot follow the rules, a search.

    A search may use any number of projects, so there is none for a claim about at least `fewest` of them.
    """
    proof = _attempt(Proofs(family, projects, voters, fewest), axiom, strict, Deadline(time_limit))
    if proof.mark != "?" or fewest > 1:
        return proof
    return _together(search(axiom, family, strict=strict), proof)
