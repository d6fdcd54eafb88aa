"""Exactly which of the paper's rules keep each axiom. `make proofs` checks each statement here against Lean.

A cost-worthy rule is a vector of m worths, and it keeps an axiom if it does so with every budget L ≥ α(1). A need-based
rule is a need λ with a budget L. Ballots are complete, and may have ties.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import ceil, lcm
from typing import Any

from ..election.instance import Instance
from ..rules.amounts import parse_amount
from ..rules.layered import CostWorthy, GreedyTruncation
from ..rules.need import NeedBased
from ..rules.utilities import PAPER_UTILITIES, as_utility
from ..support.arguments import require_int
from ..support.errors import WeakPBError, short_repr
from . import catalogue as ax
from . import counterexamples as recipes
from .axiom import Axiom, Violation
from .conditions import Budget, Condition, Constant, Need, Projects, TwoLevels, WorthAt
from .counterexamples import Recipe
from .evidence import Evidence, counterexample
from .family import Family
from .ten.rankings import Shifting

WORTHY = CARDINALITY, COST, COVERAGE = [Family("worthy", utility) for utility in PAPER_UTILITIES]
NEED = Family("need")

FIRST, SECOND, NEXT_TO_LAST, LAST = WorthAt(1), WorthAt(2), WorthAt(-2), WorthAt(-1)
ALWAYS, NEVER = Condition("always", Constant(True)), Condition("never", Constant(False))
UNIT = Condition("α(1) ≤ 1", FIRST <= 1, "unit")
LOW = Condition("λ ≤ 1", Need().equals(1), "low")
SAFE_FOR_CARDINALITY = Condition(
    "α(1) ≤ 1, or α(1) = 2 and α(m) ≥ 1", (FIRST <= 1) | (FIRST.equals(2) & (LAST >= 1)), "safe"
)
SAFE_FOR_COVERAGE = Condition(
    "α is (q, …, q), (q, …, q, q − 1) or (2, …, 2, 0)",
    FIRST.equals(NEXT_TO_LAST) & ((FIRST <= LAST + 1) | FIRST.equals(2)),
    "safe",
)
_EITHER_END = Condition("λ ≤ 1 or λ > L − 1", Need().equals(1) | Need().equals(Budget()))
_FEW_LEVELS = Condition(
    "α(1) ≤ α(m) + 2, or α has at most two different entries, or m = 3 and α(1) = α(2) + 1",
    (FIRST <= LAST + 2) | TwoLevels() | (Projects().equals(3) & FIRST.equals(SECOND + 1)),
)
_SMALL_OR_FLAT = Condition(
    "α(1) ≤ 2, or α(1) = α(m), or m = 3 and α(1) = α(m) + 1",
    (FIRST <= 2) | FIRST.equals(LAST) | (Projects().equals(3) & FIRST.equals(LAST + 1)),
)
_EARLY_DROP = Condition("α(2) = α(m)", SECOND.equals(LAST))
_ONE_END = Condition("α(1) = α(m − 1) or α(2) = α(m)", FIRST.equals(NEXT_TO_LAST) | SECOND.equals(LAST))


@dataclass(frozen=True)
class Range:
    """The rules of one family that keep one axiom, with at least `fewest` projects and a budget of at least 2.

    Attributes:
        enough: A rule keeps the axiom exactly when it meets this condition.
        recipe: From the parameter of a rule that breaks the axiom, an election in which it does.

    >>> cell = range_of(ax.discount_monotonicity, COST)
    >>> cell.words, cell.keeps((1, 1, 0)), cell.counterexample((5, 2, 0)).explanation
    ('α(1) ≤ 1', True, 'a wins, but not after the cost of a falls from 5 to 4.')
    """

    axiom: Axiom
    family: Family
    enough: Condition = ALWAYS
    recipe: Callable[..., Recipe] | None = None
    fewest: int = 3

    @property
    def words(self) -> str:
        return self.enough.text

    @property
    def theorem(self) -> str:
        """The name of the Lean theorem that proves both directions."""
        return f"WeakPB.{self.axiom.name}.{self.family.id}_exactly"

    def keeps(self, parameter: Any, budget: int | None = None) -> bool:
        """Whether one rule keeps the axiom.

        Args:
            parameter: A worth vector of whole numbers, one for each project, or a whole need.
            budget: The budget, which only a need depends on.
        """
        if self.family == NEED:
            if require_int(parameter, "the need") > require_int(budget, "the budget", least=2):
                raise WeakPBError(f"the need must be at most the budget, {budget}, not {parameter}")
        else:
            self.family.rule(
                [require_int(entry, "each entry of worth", least=0) for entry in parameter]
            )  # it must not rise
            if len(parameter) < self.fewest:
                raise WeakPBError(f"give a worth for each of at least {self.fewest} ranks, not {short_repr(parameter)}")
        return bool(self.enough.holds(parameter, budget))

    def election(self, parameter: Any, budget: int | None = None) -> Instance | None:
        """An election in which the rule breaks the axiom, or None if it keeps it."""
        if self.keeps(parameter, budget):
            return None
        assert self.recipe
        if self.family == NEED:
            return recipes.election(self.recipe(parameter, budget), self.fewest)
        return recipes.election(self.recipe(parameter), len(parameter))

    def counterexample(self, parameter: Any, budget: int | None = None) -> Violation | None:
        """What goes wrong in that election."""
        election = self.election(parameter, budget)
        return next(self.axiom.violations(self.family.rule(parameter), election)) if election else None


_LIMITED = (
    Range(ax.candidate_monotonicity, CARDINALITY, _FEW_LEVELS, recipes.candidate_cardinality),
    Range(ax.candidate_monotonicity, COST, _SMALL_OR_FLAT, recipes.candidate_cost),
    Range(ax.candidate_monotonicity, COVERAGE, _EARLY_DROP, recipes.candidate_coverage),
    Range(ax.candidate_monotonicity, NEED, _EITHER_END, recipes.candidate_need),
    Range(ax.non_crossing_monotonicity, COVERAGE, _ONE_END, recipes.crossing_coverage),
    Range(ax.non_crossing_monotonicity, NEED, NEVER, recipes.crossing_need, fewest=4),
    Range(ax.discount_monotonicity, COST, UNIT, recipes.discount_cost),
    Range(ax.discount_monotonicity, NEED, LOW, recipes.discount_need),
    Range(ax.limit_monotonicity, CARDINALITY, SAFE_FOR_CARDINALITY, recipes.limit_cardinality),
    Range(ax.limit_monotonicity, COST, UNIT, recipes.limit_cost),
    Range(ax.limit_monotonicity, COVERAGE, SAFE_FOR_COVERAGE, recipes.limit_coverage),
    Range(ax.limit_monotonicity, NEED, NEVER, recipes.limit_need, fewest=4),
    Range(ax.pro_affordability, COST, UNIT, recipes.affordability_cost),
    Range(ax.pro_affordability, NEED, LOW, recipes.affordability_need),
)
_BY_CELL = {(axiom, family): Range(axiom, family) for axiom in ax.AXIOMS for family in (*WORTHY, NEED)}
_BY_CELL |= {(cell.axiom, cell.family): cell for cell in _LIMITED}
RANGES = tuple(_BY_CELL.values())

SMALL_CASES = (
    "With one project, every rule keeps every axiom.",
    "With two projects, every rule keeps candidate and non-crossing monotonicity, and every cost-worthy or need-based "
    "rule keeps limit monotonicity. Discount monotonicity and pro-affordability have the same conditions as with more.",
    "With three projects, every need-based rule keeps non-crossing monotonicity, and a few keep limit monotonicity, "
    "such as λ = L = 2.",
    "With a budget of 1, the one need-based rule keeps every axiom but limit monotonicity.",
)
"""What lies outside the ranges."""

KEPT_BESIDE_TIES = {
    "candidate_monotonicity.need_low": ("swap", "untie"),
    "candidate_monotonicity.need_high": ("swap", "join"),
    "non_crossing_monotonicity.greedy_cardinality": ("untie",),
    "non_crossing_monotonicity.greedy_cost": ("untie",),
    "non_crossing_monotonicity.greedy_coverage": ("untie",),
    "non_crossing_monotonicity.worthy_cardinality": ("swap",),
    "non_crossing_monotonicity.worthy_cost": ("swap",),
    "non_crossing_monotonicity.worthy_coverage_flat": ("swap", "join", "untie"),
    "non_crossing_monotonicity.need_low": ("untie",),
}
"""The other readings of a move under which all the rules of a cell keep its axiom. Under the rest, some rule fails."""


def range_of(axiom: Axiom, family: Family) -> Range | None:
    """The range of the cell that `family` lies in. It is None without a parameter, or under another reading."""
    return _BY_CELL.get((axiom, replace(family, condition=None)))


def _worths(rule: CostWorthy) -> list[tuple[int, ...]]:
    """The rule's vector for each m from 3, until more projects only repeat its last entry.

    Shares are taken of a budget so large that two of them are close only if they are equal. A rule that meets a
    condition there meets it with every budget, since rounding keeps equal entries equal.
    """
    amounts = [parse_amount(entry, "each entry of worth") for entry in rule.worth]
    if len({share for _, share in amounts}) > 1:
        return []
    budget = 10 * lcm(*(number.denominator for number, _ in amounts))
    worth = rule.in_money(Instance({"a": 1}, budget, ["a"]))
    return [tuple((worth + worth[-1:] * m)[:m]) for m in range(3, len(worth) + 4)]


def _needs(rule: NeedBased) -> list[tuple[int, int]]:
    """The rule's need with enough budgets to reach each range of λ that it ever lies in."""
    if rule.need == "fair":
        return []
    number, share = parse_amount(rule.need, "need")
    least = 2 if share else max(2, ceil(number))
    budgets = [least, least + 1, *([2 * number.denominator] if share else [])]
    return [(rule.in_money(Instance({"a": 1}, budget, ["a"])), budget) for budget in budgets]


def _cells(family: Family, settings: list[tuple[Any, Any]]) -> Iterator[str]:
    """The ids of the cells of Section 5.2 that hold the whole rule."""
    yield family.id
    if family == NEED and all(need == 1 for need, _ in settings):
        yield "need_low"
    if family == NEED and all(need == budget for need, budget in settings):
        yield "need_high"
    if family == COVERAGE and all(worth[0] == worth[-1] for worth, _ in settings):
        yield "worthy_coverage_flat"


def settled(axiom: Axiom, rule: object, strict: bool = False) -> Evidence | None:
    """What the theorems say of one rule, over all budgets and all numbers of projects and voters.

    The answer is a proof, a counterexample, or None if no theorem covers this rule and this reading of the axiom.
    A worth above the budget acts like the budget itself, and a vector stays inside each range when it is so capped.

    Args:
        strict: Whether a counterexample must have no ties.

    >>> settled(ax.candidate_monotonicity, CostWorthy("coverage", [9, 4])).extent
    'proof for all sizes, in Lean'
    >>> settled(ax.candidate_monotonicity, CostWorthy("coverage", [9, 4, 1])).extent
    'counterexample: 3 projects, 2 voters'
    """
    printed = replace(axiom, reading="strict") if isinstance(axiom, Shifting) else axiom
    settings: list[tuple[Any, Any]]
    if type(rule) is NeedBased:
        family, settings = NEED, _needs(rule)
    elif type(rule) is CostWorthy and rule.utility in map(as_utility, PAPER_UTILITIES):
        family, settings = Family("worthy", rule.utility), [(worth, None) for worth in _worths(rule)]
    elif type(rule) is GreedyTruncation and rule.utility in map(as_utility, PAPER_UTILITIES):
        family, settings = Family("greedy", rule.utility), [(None, None)]
    else:
        return None
    if printed not in ax.AXIOMS or not settings:
        return None
    if cell := range_of(printed, family):
        kept = all(cell.keeps(*setting) for setting in settings)
        elections = [cell.election(*setting) for setting in settings]
    else:
        recipe = recipes.GREEDY.get(f"{axiom.name}.{family.id}")
        kept, elections = not recipe, [recipe and recipes.election(recipe, len(recipe[0]))]
    if isinstance(axiom, Shifting) and axiom != printed:
        names = (f"{axiom.name}.{name}" for name in _cells(family, settings))
        kept = any(axiom.reading in KEPT_BESIDE_TIES.get(name, ()) for name in names)
    if kept:
        return Evidence("lean", "proof for all sizes, in Lean")
    allowed = (e for e in elections if e and not (strict and any(len(tie) > 1 for r in e.rankings for tie in r)))
    violation = next((found for election in allowed for found in axiom.violations(rule, election)), None)
    return counterexample(violation) if violation else None
