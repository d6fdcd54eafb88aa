"""Each claim of the register as a Lean statement."""

from __future__ import annotations

from weakpb import Instance
from weakpb.axioms import Axiom, Family, axiom_named
from weakpb.axioms.conditions import Budget, Need, Operation, WorthAt
from weakpb.paper import Claim

from .toolchain import ProofError

PROVISOS = {"no_loss": "noLoss", "equal_costs": "equalCosts"}


def formula(term: object, fewest: int) -> str:
    """A condition, in the variables α and m, or need and L. `fewest` is the least m."""
    match term:
        case int():
            return str(term)
        case Need():
            return "need"
        case Budget():
            return "L"
        case WorthAt(rank) if 1 <= abs(rank) <= fewest:
            return f"α {rank}" if rank > 0 else "α m" if rank == -1 else f"α (m - {-1 - rank})"
        case Operation(sign, left, right):
            text = f"{formula(left, fewest)} {sign.replace('and', '∧').replace('or', '∨')} {formula(right, fewest)}"
            return f"({text})" if sign == "or" else text
    raise ProofError(f"there is no Lean for the condition {term!r}, with as few projects as {fewest}")


def rules(family: Family, fewest: int = 1) -> str:
    conditions = [f"{fewest} ≤ m"] if fewest > 1 else []
    if family.condition:
        conditions.append(formula(family.condition.holds, fewest))
    condition = " ∧ ".join(conditions)
    if family.kind == "need":
        return f"needRules fun need L => {condition or 'True'}"
    return f"{family.kind}Rules .{family.utility}" + (f" fun α m => {condition}" if condition else "")


def axiom_name(axiom: Axiom) -> str:
    if axiom != axiom_named(axiom.name):
        raise ProofError(f"Lean has only the default reading of {axiom.title}")
    return axiom.name.title().replace("_", "")


def statement(claim: Claim) -> str:
    """The claim's cell of the tables. A theorem adds the kind of ballots, and for a cross a negation."""
    head = f"Holds {axiom_name(claim.axiom)}"
    if claim.proviso:
        head = f"{claim.axiom.name}.HoldsProvided {claim.axiom.name}.{PROVISOS[claim.proviso.id]}"
    return f"{head} ({rules(claim.family, claim.fewest)})"


def has_a_rule(claim: Claim) -> str:
    """A Lean check that the claim's family is not empty, since a tick for no rule would say nothing."""
    for budget in 1, 2, 3:
        for parameter in claim.family.parameters(Instance(dict.fromkeys("abc", 1), budget, ["a"])):
            given = {"greedy": "", "need": parameter}.get(claim.family.kind)
            rule = f"{claim.family.kind}Rule {list(parameter) if given is None else given}"
            agenda = f"(election [1, 1, 1] {budget} []).toAgenda"
            return f"example : ∃ v, ({rules(claim.family, claim.fewest)}) {agenda} v := ⟨_, {rule}⟩"
    raise ProofError(f"{claim.id} is about no rule with 3 projects and a budget up to 3")


def can_be_broken(axiom: Axiom) -> str:
    """A Lean check that some rule breaks the axiom."""
    return f"example : ∃ R, breakable.Breaks R {axiom_name(axiom)} := ⟨_, breakable.{axiom.name}⟩"
