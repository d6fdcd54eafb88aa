"""Each claim and each range of the register as a Lean statement."""

from __future__ import annotations

from typing import Any

from weakpb import Instance
from weakpb.axioms import Axiom, Family, axiom_named
from weakpb.axioms.conditions import Budget, Constant, Need, Operation, Projects, TwoLevels, WorthAt
from weakpb.axioms.exact import FRACTIONAL, NEED, Range
from weakpb.axioms.ten.rankings import Shifting
from weakpb.paper import Claim

from .toolchain import ProofError

PROVISOS = {"no_loss": "noLoss", "equal_costs": "equalCosts", "every_optimum": "everyOptimum"}


def formula(term: object, fewest: int) -> str:
    """A condition, in the variables α and m, or need and L. `fewest` is the least m."""
    match term:
        case int():
            return str(term)
        case Need():
            return "need"
        case Budget():
            return "L"
        case Projects():
            return "m"
        case Constant(value):
            return str(value)
        case TwoLevels():
            return "TwoLevels α m"
        case WorthAt(-1):
            return "α m"
        case WorthAt(rank) if 1 <= rank <= fewest:
            return f"α {rank}"
        case WorthAt(rank) if 1 <= -rank <= fewest:
            return f"α (m - {-1 - rank})"
        case Operation(sign, left, right):
            text = f"{formula(left, fewest)} {sign.replace('and', '∧').replace('or', '∨')} {formula(right, fewest)}"
            return f"({text})" if sign == "or" else text
    raise ProofError(f"there is no Lean for the condition {term!r}, with as few projects as {fewest}")


def rules(family: Family, fewest: int = 1) -> str:
    conditions = [f"{fewest} ≤ m"] if fewest > 1 else []
    if family.condition:
        conditions.append(formula(family.condition.holds, fewest))
    condition = " ∧ ".join(conditions)
    if family == FRACTIONAL:
        return "fractionalRules"
    if family.kind == "need":
        return f"needRules fun need L => {condition or 'True'}"
    return f"{family.kind}Rules .{family.utility}" + (f" fun α m => {condition}" if condition else "")


def axiom_name(axiom: Axiom) -> str:
    name = axiom.name.title().replace("_", "")
    if axiom == axiom_named(axiom.name):
        return name
    if isinstance(axiom, Shifting):
        return f"({name}Under .{axiom.reading})"
    raise ProofError(f"Lean has only the default reading of {axiom.title}")


def statement(claim: Claim) -> str:
    """The claim's cell of the tables. A theorem adds the kind of ballots, and for a cross a negation."""
    head = f"Holds {axiom_name(claim.axiom)}"
    if claim.proviso:
        head = f"{claim.axiom.name}.HoldsProvided {claim.axiom.name}.{PROVISOS[claim.proviso.id]}"
    return f"{head} ({rules(claim.family, claim.fewest)})"


def range_statement(cell: Range) -> str:
    """Both directions of a range. For Section 5.2, the counterexamples must have no ties."""
    axiom, ballots = axiom_name(cell.axiom), ".strict" if isinstance(cell.axiom, Shifting) else ".complete"
    enough = formula(cell.enough.holds, cell.fewest)
    if cell.family == NEED:
        return f"NeedExactly {axiom} {cell.fewest} (fun need L => {enough}) {ballots}"
    return f"WorthExactly {axiom} .{cell.family.utility} (fun α m => {enough}) {ballots}"


def has_no_exception(cross: Claim, cell: Range) -> str:
    """A Lean check that each rule under a cross lies outside the range that keeps the axiom."""
    covered = formula(cross.family.condition.holds, cell.fewest) if cross.family.condition else "True"
    kept = formula(cell.enough.holds, cell.fewest)
    given = "(need L : Nat) (_ : 2 ≤ L)" if cell.family == NEED else "(α : Nat → Nat) (m : Nat)"
    return f"example {given} : {covered} → ¬ ({kept}) := by grind"


def _member(family: Family, parameter: Any) -> str:
    """The Lean proof that the rule with this parameter is in the family."""
    if parameter is None:
        return f"{family.kind}Rule"
    return f"{family.kind}Rule {parameter if family.kind == 'need' else list(parameter)}"


def has_a_rule(claim: Claim) -> str:
    """A Lean check that the claim's family is not empty, since a tick for no rule would say nothing."""
    for budget in 1, 2, 3:
        for parameter in claim.family.parameters(Instance(dict.fromkeys("abc", 1), budget, ["a"])):
            rule = _member(claim.family, parameter)
            agenda = f"(election [1, 1, 1] {budget} []).toAgenda"
            return f"example : ∃ v, ({rules(claim.family, claim.fewest)}) {agenda} v := ⟨_, {rule}⟩"
    raise ProofError(f"{claim.id} is about no rule with 3 projects and a budget up to 3")


def can_be_broken(axiom: Axiom) -> str:
    """A Lean check that some rule breaks the axiom."""
    return f"example : ∃ R, breakable.Breaks R {axiom_name(axiom)} := ⟨_, breakable.{axiom.name}⟩"
