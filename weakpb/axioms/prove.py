"""Prove an axiom up to a size: for any money and a few voters, or for little money and any number of voters."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from ..rules.rule import AnyRule, Rule
from ..support.arguments import require_int
from ..support.deadline import Deadline, OutOfTime
from ..support.errors import WeakPBError
from .axiom import Axiom
from .bounded import Proofs, Unprovable
from .catalogue import as_axiom
from .crowds.proof import CrowdProof
from .crowds.questions import QUESTIONS
from .crowds.sums import TESTED, NotASum, Sums
from .evidence import Evidence, any_voters_in_words, counterexample
from .family import Family, as_rules
from .ten.budgeting import ALL_PARTITIONS

MOST_PROJECTS = 6
"""With any number of voters. Every ranking is tried, and 6 projects have 4,683."""


def _with_any_voters(axiom: Axiom, rule: Rule, projects: int, money: int, strict: bool, deadline: Deadline) -> Evidence:
    if type(axiom) not in QUESTIONS:
        raise Unprovable(f"the axiom {axiom.title} has no formula, so it can only be searched")
    sums = Sums(rule)
    proof = CrowdProof(axiom, sums)
    try:
        with suppress(OutOfTime):
            if violation := next(filter(None, deadline.watch(proof.prove(projects, money, strict))), None):
                return counterexample(violation)
    except NotASum:
        raise Unprovable(f"{rule} has no score that adds up over voters, so give a number of voters") from None
    if not sums.is_trusted:
        raise Unprovable(f"{rule} depends on ids or counts the voters, so nothing is proved for any number of them")
    if not proof.is_suited and deadline.seconds_left():
        return Evidence("untested", f"not tested: no budget up to {money} suits the rule", axiom=axiom)
    reach = any_voters_in_words(projects, money)
    if proof.projects < projects:
        return Evidence("timed out", f"Z3 did not finish the proof for {reach}", axiom=axiom)
    extent = f"proof for {reach}{', without ties' if strict else ''}"
    return Evidence(
        "bounded-proof", extent, (projects, 0), axiom=axiom, any_voters=(projects, money), assumption=TESTED
    )


def prove(
    axiom: Axiom | str,
    family: AnyRule | Family,
    projects: int = 4,
    voters: int | None = 3,
    time_limit: float | None = 120,
    *,
    strict: bool = False,
    fewest: int = 1,
    money: int = 4,
) -> Evidence:
    """Prove `axiom` for all elections with complete rankings up to a size, or find the smallest counterexample.

    Smallest means fewest projects, then fewest voters, then least budget. A function of your own is run on unknown
    money. If it cannot be followed, a WeakPBError says why.

    With `voters=None` the proof is for any number of voters. The rule is then only called, so it may be written in
    any style, but its score must add up over voters. The budget of a counterexample is made least before its voters.

    Args:
        axiom: One of the paper's ten.
        family: One of the paper's rules or a `Family` of them, an `AdditiveRule`, a `LayeredRule` or a `ScoreRule`.
        projects: The most projects.
        voters: The most voters with that many projects. Each project fewer allows one voter more.
        time_limit: Seconds after which to give up.
        strict: Whether to forbid ties.
        fewest: The fewest projects, if there is a number of `voters`.
        money: The largest cost and budget, if `voters` is None. Otherwise money is unlimited.

    >>> from weakpb import AdditiveRule, GreedyTruncation, axioms
    >>> plurality = AdditiveRule(lambda ranking, election: dict.fromkeys(ranking[0], 1))
    >>> print(prove(axioms.pro_affordability, plurality, projects=3))
    proof up to 3 projects, 3 voters
    >>> prove(axioms.pro_affordability, plurality, projects=3, voters=None).any_voters
    (3, 4)
    >>> print(prove(axioms.discount_monotonicity, GreedyTruncation("cost")))
    counterexample: 2 projects, 1 voter
    """
    deadline = Deadline(time_limit)
    axiom = as_axiom(axiom)
    rules = as_rules(family)
    if voters is not None:
        proof = Proofs(rules, projects, voters, fewest).attempt(axiom, strict, deadline)
    elif isinstance(rules, Family) or fewest != 1:
        raise WeakPBError("a proof for any number of voters takes one rule, and no `fewest`")
    elif require_int(projects, "projects") > MOST_PROJECTS or require_int(money, "money") > ALL_PARTITIONS:
        raise WeakPBError(f"for any number of voters, give at most {MOST_PROJECTS} projects and money {ALL_PARTITIONS}")
    else:
        proof = _with_any_voters(axiom, rules, int(projects), int(money), strict, deadline)
    return replace(proof, note=f"Rankings are complete. {proof.note}".strip()) if proof.mark == "(✓)" else proof
