"""Parts for the counterexamples that must work for every worth vector of a range."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations_with_replacement

from ..axioms import Axiom, Violation
from ..election.instance import Instance
from ..rules.optimising import OptimisingRule
from ..support.errors import WeakPBError


def worth_vectors(lengths: Iterable[int], top: int) -> list[tuple[int, ...]]:
    """Every worth vector with one of these `lengths`, and entries up to `top`.

    >>> worth_vectors([2], 1)
    [(1, 1), (1, 0), (0, 0)]
    """
    return [worth for length in lengths for worth in combinations_with_replacement(range(top, -1, -1), length)]


def broken(
    axiom: Axiom, rule: OptimisingRule, election: Instance, project: str, chosen: Iterable[str] = ()
) -> Violation:
    """The violation of `axiom` by `rule` in `election` that concerns `project`, and the set `chosen` if one is given.

    It is an error if there is none, so a notebook that draws a wrong counterexample fails.

    >>> from weakpb import NeedBased, axioms
    >>> election = Instance({"a": 2, "b": 2}, 2, ["a > b"])
    >>> broken(axioms.discount_monotonicity, NeedBased(2), election, "a").explanation
    'a wins, but not after the cost of a falls from 2 to 1.'
    """
    wanted = frozenset(chosen)
    for violation in axiom.violations(rule, election):
        if violation.project == project and (not wanted or violation.chosen == wanted):
            return violation
    raise WeakPBError(f"{rule} does not break {axiom.title} for {project} in {election}")
