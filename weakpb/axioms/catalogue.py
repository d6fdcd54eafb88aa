"""The axioms as values, in the paper's order."""

from __future__ import annotations

from collections.abc import Iterable

from ..support.errors import WeakPBError, short_repr
from .axiom import Axiom, checked_axiom
from .proportionality import proportionality
from .ten import budgeting, generic, rankings

AXIOMS: tuple[Axiom, ...] = (
    anonymity := generic.Anonymity(),
    neutrality := generic.Neutrality(),
    consistency := generic.Consistency(),
    candidate_monotonicity := rankings.CandidateMonotonicity(),
    non_crossing_monotonicity := rankings.NonCrossingMonotonicity(),
    splitting_monotonicity := budgeting.SplittingMonotonicity(),
    discount_monotonicity := budgeting.DiscountMonotonicity(),
    limit_monotonicity := budgeting.LimitMonotonicity(),
    inclusion_maximality := budgeting.InclusionMaximality(),
    pro_affordability := budgeting.ProAffordability(),
)
"""The paper's ten."""

NAMED: list[Axiom] = [*AXIOMS, proportionality]
"""Those that can be asked for by name, as with `weakpb check --axiom`. An axiom that is not the paper's goes here."""


def axiom_named(name: str) -> Axiom:
    """The axiom called `name`, in which spaces, hyphens and underscores are alike.

    >>> axiom_named("pro-affordability") is pro_affordability
    True
    """
    for axiom in NAMED:
        if name.replace("-", "_").replace(" ", "_") == axiom.name:
            return axiom
    raise WeakPBError(f"unknown axiom {short_repr(name)}; the axioms are {', '.join(axiom.name for axiom in NAMED)}")


def as_axiom(given: Axiom | str) -> Axiom:
    return axiom_named(given) if isinstance(given, str) else checked_axiom(given)


def as_axioms(given: Iterable[Axiom | str] | Axiom | str) -> list[Axiom]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [as_axiom(given)]
    return [as_axiom(each) for each in given]
