"""Axioms for any voting rule (Section 5.1)."""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, permutations, product
from math import prod

from ...core import moves
from ...election.instance import Instance
from ...notation import show_set
from ..axiom import Axiom, Case
from ..runner import Answer, Runner

ALL_ORDERS = 5
"""Up to this many ballots or projects, every order of them is tried."""

ALL_DIVISIONS = 128
"""Up to this many ways to divide the voters in two, all are tried."""

SAMPLE = 16
"""How many are tried otherwise."""


def _reorderings(count: int) -> Iterator[Sequence[int]]:
    if count <= ALL_ORDERS:
        return islice(permutations(range(count)), 1, None)
    rng = random.Random(0)
    return (rng.sample(range(count), count) for _ in range(SAMPLE))


def _mismatch(before: Answer, after: Answer, names: Mapping[str, str], move: str) -> str | None:
    """A set that is chosen on one side only, when `names` takes the projects before to the projects after."""
    back = {new: old for old, new in names.items()}
    for chosen in before.sets():
        if moves.renamed(chosen, names) not in after:
            return f"{show_set(chosen)} is chosen, but its counterpart is not chosen after {move}."
    for chosen in after.sets():
        if moves.renamed(chosen, back) not in before:
            return f"{show_set(chosen)} is chosen only after {move}."
    return None


@dataclass(frozen=True)
class Anonymity(Axiom):
    """The order of the voters does not matter."""

    name = "anonymity"
    definition = 4

    def in_full(self, election: Instance) -> bool:
        return len(election.rankings) <= ALL_ORDERS

    def reorder(self, election: Instance, order: Sequence[int]) -> Case:
        return Case(election, moves.reorder(election, order), move="the ballots are reordered")

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        return (self.reorder(election, order) for order in _reorderings(len(election.rankings)))

    def fault(self, case: Case, solve: Runner) -> str | None:
        assert case.after
        return _mismatch(solve(case.before), solve(case.after), {a: a for a in case.before.costs}, case.move)


@dataclass(frozen=True)
class Neutrality(Axiom):
    """When projects trade names, the chosen sets trade them too."""

    name = "neutrality"
    definition = 5

    def in_full(self, election: Instance) -> bool:
        return len(election.costs) <= ALL_ORDERS

    def rename(self, election: Instance, order: Sequence[int]) -> Case:
        names = {old: election.projects[j] for old, j in zip(election.projects, order, strict=True)}
        return Case(election, moves.rename(election, names), move="the projects trade names", renamed=names)

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        return (self.rename(election, order) for order in _reorderings(len(election.costs)))

    def fault(self, case: Case, solve: Runner) -> str | None:
        assert case.after
        return _mismatch(solve(case.before), solve(case.after), case.renamed, case.move)


@dataclass(frozen=True)
class Consistency(Axiom):
    """A set that two separate groups both choose is chosen when they vote together."""

    name = "consistency"
    definition = 6

    def in_full(self, election: Instance) -> bool:
        return len(election.weights) < ALL_DIVISIONS and prod(w + 1 for w in election.weights) <= ALL_DIVISIONS

    def part(self, election: Instance, counts: Sequence[int]) -> Case:
        """`before` holds `counts` voters of each ballot. `after` lists them, and then all the others."""
        first = moves.group(election, counts)
        second = moves.group(election, [weight - k for weight, k in zip(election.weights, counts, strict=True)])
        together = election.replace(rankings=first.rankings + second.rankings, weights=first.weights + second.weights)
        return Case(first, together, move="the two groups vote together")

    def second_group(self, case: Case) -> Instance:
        assert case.after
        size = len(case.before.rankings)
        return case.after.replace(rankings=case.after.rankings[size:], weights=case.after.weights[size:])

    def start(self, case: Case) -> Instance:
        assert case.after
        return case.after

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        rng = random.Random(0)
        weights = election.weights
        sample = (tuple(rng.randint(0, w) for w in weights) for _ in range(SAMPLE))
        divisions = product(*(range(w + 1) for w in weights)) if self.in_full(election) else sample
        return (self.part(election, counts) for counts in divisions if any(counts) and counts != weights)

    def fault(self, case: Case, solve: Runner) -> str | None:
        assert case.after
        first = solve(case.before)
        second = solve(self.second_group(case))
        together = solve(case.after)
        for chosen in first.sets():
            if chosen in second and chosen not in together:
                return f"Each of two groups chooses {show_set(chosen)}, but it is not chosen when {case.move}."
        return None
