"""The ten axioms as values, in the paper's order."""

from __future__ import annotations

from ..errors import WeakPBError, brief
from . import budgeting, generic, rankings
from .axiom import Axiom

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


def axiom_named(name: str) -> Axiom:
    for axiom in AXIOMS:
        if name.replace("-", "_").replace(" ", "_") == axiom.name:
            return axiom
    raise WeakPBError(f"unknown axiom {brief(name)}; the axioms are {', '.join(axiom.name for axiom in AXIOMS)}")
