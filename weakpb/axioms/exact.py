"""Exactly which rules keep each axiom: the paper's, and fractional truncation.

`make proofs` checks each statement here against Lean.
A cost-worthy rule is a vector of m worths, and it keeps an axiom if it does so with every budget L ≥ α(1). A need-based
rule is a need λ with a budget L. Ballots are complete, and may have ties.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil, lcm
from typing import Any

from ..core.election import has_tie
from ..election.instance import Instance
from ..rules.amounts import parse_amount
from ..rules.beyond.fractional import FractionalTruncation
from ..rules.families import amounts_of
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
FRACTIONAL = Family("fractional")

FIRST, SECOND, NEXT_TO_LAST, LAST = map(WorthAt, [1, 2, -2, -1])
ALWAYS = Condition("always", Constant(True))
NEVER = Condition("never", Constant(False))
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
EARLY_DROP = Condition("α(2) = α(m)", SECOND.equals(LAST), "early_drop")
LATE_DROP = Condition("α(1) = α(m − 1)", FIRST.equals(NEXT_TO_LAST), "late_drop")
_ONE_END = Condition("α(1) = α(m − 1) or α(2) = α(m)", FIRST.equals(NEXT_TO_LAST) | SECOND.equals(LAST))


@dataclass(frozen=True)
class Range:
    """The rules of one family that keep one axiom, with at least `fewest` projects and a budget of at least 2.

    Attributes:
        enough: A rule keeps the axiom exactly when it meets this condition.
        recipe: From the parameter of a rule that breaks the axiom, an election in which it does.
        short: Of the rules that keep the axiom, those for which Lean also proves it on short ballots.

    >>> cell = range_of(ax.discount_monotonicity, COST)
    >>> cell.words, cell.keeps((1, 1, 0)), cell.counterexample((5, 2, 0)).explanation
    ('α(1) ≤ 1', True, 'a wins, but not after the cost of a falls from 5 to 4.')
    """

    axiom: Axiom
    family: Family
    enough: Condition = ALWAYS
    recipe: Callable[..., Recipe] | None = None
    fewest: int = 3
    short: Condition = ALWAYS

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
            worth = [require_int(entry, "each entry of worth", least=0) for entry in parameter]
            self.family.rule(worth)  # refuses a worth that rises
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
    Range(ax.candidate_monotonicity, CARDINALITY, _FEW_LEVELS, recipes.candidate_cardinality, short=NEVER),
    Range(ax.candidate_monotonicity, COST, _SMALL_OR_FLAT, recipes.candidate_cost, short=NEVER),
    Range(ax.candidate_monotonicity, COVERAGE, EARLY_DROP, recipes.candidate_coverage, short=NEVER),
    Range(ax.candidate_monotonicity, NEED, _EITHER_END, recipes.candidate_need),
    Range(ax.non_crossing_monotonicity, COVERAGE, _ONE_END, recipes.crossing_coverage, short=LATE_DROP),
    Range(ax.non_crossing_monotonicity, NEED, NEVER, recipes.crossing_need, fewest=4),
    Range(ax.splitting_monotonicity, NEED, short=NEVER),
    Range(ax.discount_monotonicity, COST, UNIT, recipes.discount_cost),
    Range(ax.discount_monotonicity, NEED, LOW, recipes.discount_need),
    Range(ax.limit_monotonicity, CARDINALITY, SAFE_FOR_CARDINALITY, recipes.limit_cardinality, short=NEVER),
    Range(ax.limit_monotonicity, COST, UNIT, recipes.limit_cost),
    Range(ax.limit_monotonicity, COVERAGE, SAFE_FOR_COVERAGE, recipes.limit_coverage, short=NEVER),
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
    "non_crossing_monotonicity.fractional": ("untie",),
}
"""The other readings of a move under which all the rules of a cell keep its axiom. Under the rest, some rule fails."""

_FRACTIONAL_CROSSES = {
    ax.discount_monotonicity: Instance({"a": 2, "b": 4}, 4, ["a > b"]),
    ax.limit_monotonicity: Instance({"a": 2, "b": 4}, 4, ["a > b"]),
    ax.pro_affordability: Instance({"a": 3, "b": 1}, 3, ["b > a"]),
    ax.candidate_monotonicity("swap"): Instance({"a": 1, "b": 2, "c": 3}, 3, ["{b, c} > a", "a > {b, c}"]),
    ax.candidate_monotonicity("join"): Instance(
        {"a": 1, "b": 2, "c": 1, "d": 3}, 3, ["c > {a, b} > d", "d > {a, b, c}"]
    ),
    ax.candidate_monotonicity("untie"): Instance({"a": 2, "b": 2, "c": 3}, 4, ["{a, b, c}", "c > {a, b}"]),
    ax.non_crossing_monotonicity("swap"): Instance({"a": 3, "b": 1, "c": 1, "d": 1}, 4, ["{c, d} > {a, b}"]),
    ax.non_crossing_monotonicity("join"): Instance({"a": 2, "b": 1, "c": 1}, 3, ["c > {a, b}"]),
}
"""An election for each axiom, and each reading of one, that fractional truncation breaks. It keeps the others."""

ON_SHORT_BALLOTS = "It also holds on short ballots."
ON_COMPLETE_RANKINGS = "It is proved for complete rankings only."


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


@dataclass(frozen=True)
class _Placed:
    """One rule, as the theorems see it: its family, and a parameter with a budget for each range that it can lie in."""

    family: Family
    settings: Sequence[tuple[Any, Any]] = ((None, None),)

    def meets(self, condition: Condition) -> bool:
        return all(condition.holds(*setting) for setting in self.settings)

    def cells(self) -> Iterator[str]:
        """The ids of the cells of Section 5.2 that hold the whole rule."""
        yield self.family.id
        if self.family == NEED and self.meets(LOW):
            yield "need_low"
        if self.family == NEED and all(need == budget for need, budget in self.settings):
            yield "need_high"
        if self.family == COVERAGE and all(worth[0] == worth[-1] for worth, _ in self.settings):
            yield "worthy_coverage_flat"

    def elections(self, axiom: Axiom) -> list[Instance]:
        """Where the rule breaks `axiom`. Under the printed reading, it keeps the axiom if there are none."""
        printed = _as_printed(axiom)
        if self.family == FRACTIONAL:
            found = [_FRACTIONAL_CROSSES.get(axiom)]
        elif cell := range_of(printed, self.family):
            found = [cell.election(*setting) for setting in self.settings]
        else:
            recipe = recipes.GREEDY.get(f"{axiom.name}.{self.family.id}")
            found = [recipes.election(recipe, len(recipe[0]))] if recipe else []
        return [election for election in found if election]

    def reach(self, axiom: Axiom) -> str | None:
        """The ballots on which Lean proves that the rule keeps `axiom`, as a sentence. None if there is no proof."""
        if isinstance(axiom, Shifting) and axiom != _as_printed(axiom):
            kept = [cell for cell in self.cells() if axiom.reading in KEPT_BESIDE_TIES.get(f"{axiom.name}.{cell}", ())]
            if not kept:
                return None
            is_on_short_ballots = (kept, axiom.reading) != (["need_high"], "join")
        elif self.elections(axiom):
            return None
        else:
            cell = range_of(axiom, self.family)
            is_on_short_ballots = cell is None or self.meets(cell.short)
        return ON_SHORT_BALLOTS if is_on_short_ballots else ON_COMPLETE_RANKINGS


def _place(rule: object) -> _Placed | None:
    """None for a rule that no theorem is about. That includes every subclass, since it may choose otherwise."""
    if type(rule) is FractionalTruncation:
        return _Placed(FRACTIONAL)
    if type(rule) is NeedBased and (needs := _needs(rule)):
        return _Placed(NEED, needs)
    utilities = list(map(as_utility, PAPER_UTILITIES))
    if type(rule) is GreedyTruncation and rule.utility in utilities:
        return _Placed(Family("greedy", rule.utility))
    if type(rule) is CostWorthy and rule.utility in utilities and (worths := _worths(rule)):
        return _Placed(Family("worthy", rule.utility), [(worth, None) for worth in worths])
    return None


def _as_printed(axiom: Axiom) -> Axiom:
    return replace(axiom, reading="strict") if isinstance(axiom, Shifting) else axiom


def _move_changes_parameter(axiom: Axiom, rule: object) -> bool:
    """The theorems keep α and λ fixed during a move, but a share of the budget grows with the budget."""
    return axiom == ax.limit_monotonicity and any(parse_amount(amount, "an amount")[1] for amount in amounts_of(rule))


def _has_a_tie(election: Instance) -> bool:
    return any(map(has_tie, election.rankings))


def settled(axiom: Axiom, rule: Any, strict: bool = False) -> Evidence | None:
    """What the theorems say of one rule, over all budgets and all numbers of projects and voters.

    The answer is a proof, whose note says whether it covers short ballots, or a counterexample that was just replayed.
    It is None if no theorem covers this rule and this reading of the axiom.
    A worth above the budget acts like the budget itself, and a vector stays inside each range when it is so capped.

    Args:
        strict: Whether a counterexample must have no ties.

    >>> settled(ax.candidate_monotonicity, CostWorthy("coverage", [9, 4])).evidence
    'proof for all sizes, in Lean. It is proved for complete rankings only.'
    >>> settled(ax.candidate_monotonicity, CostWorthy("coverage", [9, 4, 1])).extent
    'counterexample: 3 projects, 2 voters'
    """
    placed = _place(rule)
    if placed is None or _as_printed(axiom) not in ax.AXIOMS:
        return None
    if (reach := placed.reach(axiom)) and not _move_changes_parameter(axiom, rule):
        return Evidence("lean", "proof for all sizes, in Lean", note=reach)
    allowed = [election for election in placed.elections(axiom) if not (strict and _has_a_tie(election))]
    violation = next((found for election in allowed for found in axiom.violations(rule, election)), None)
    return counterexample(violation) if violation else None
