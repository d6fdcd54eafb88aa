import Lean.Data.Json
import WeakPB.Algorithm1
import WeakPB.Fractional
import WeakPB.Ties.Moves
/-! Runs the definitions on one JSON question a line, for `tools/proofs/compare.py`. No proof depends on this file. -/
open Lean WeakPB

structure Question where
  costs : List Nat
  budget : Nat
  voters : List (List (List Nat))
  kind : String
  utility : Option String
  parameter : List Nat
  order : List Nat
  split : Nat
  prices : List Nat
  reading : String
  deriving FromJson

def Question.valuation (q : Question) : Except String Valuation := do
  let f : Except String Utility := match q.utility with
    | "cardinality" => pure .cardinality
    | "cost" => pure .cost
    | "coverage" => pure .coverage
    | _ => throw "unknown utility"
  match q.kind, q.parameter with
  | "greedy", [] => return layered greedy (← f)
  | "worthy", α => return layered (worthy (worth α)) (← f)
  | "need", [need] => return needBased need
  | "fractional", [] => return fractionalTruncation
  | _, _ => throw "unknown rule"

instance : ToJson Election where
  toJson e :=
    let projects := e.projects.mergeSort
    json% { budget: $(e.budget), costs: $(projects.map e.cost), ranks: $(e.voters.map projects.map) }

def answer (q : Question) (v : Valuation) : Json :=
  let e := election q.costs q.budget q.voters
  let sets := e.feasibleLists.mergeSort
  let parts := List.range' e.m q.prices.length
  let price p := q.prices.getD (p - e.m) 0
  let reading : Reading := if q.reading = "swap" then .swap else if q.reading = "join" then .join else .untie
  let moves := e.voters.zipIdx.flatMap fun (r, i) => e.projects.flatMap fun x => (r x).toList.flatMap fun j =>
    (e.moves r x j reading).map fun (moved, passed) => (e.recast i moved, passed)
  let allows (ballots : Ballots) : Bool := ∀ r ∈ e.voters, ballots.Allow e.toAgenda r
  json% {
    valid: $(decide (e.Valid ∧ e.Splits q.split parts price ∧ (q.kind = "worthy" → e.IsWorth (worth q.parameter)))),
    complete: $(allows .complete),
    strict: $(allows .strict),
    algorithm1: $(e.voters.map fun r => e.projects.filter (algorithm1 e.toAgenda r)),
    scores: $(sets.map fun l => (l, score v e (setOf l))),
    chosen: $(sets.filter fun l => best v e (setOf l)),
    shifts: $(e.shifts.map fun (i, x, y) => e.shift i x y),
    moves: $(moves),
    candidate_beside_ties: $(decide (CandidateMonotonicityUnder reading (best v) e)),
    non_crossing_beside_ties: $(decide (NonCrossingMonotonicityUnder reading (best v) e)),
    discounts: $((e.projects.filter (2 ≤ e.cost ·)).map e.discount),
    raise: $(e.raise),
    rename: $(e.rename (q.order.getD · 0)),
    split: $(e.split q.split parts price),
    candidate_monotonicity: $(decide (CandidateMonotonicity (best v) e)),
    non_crossing_monotonicity: $(decide (NonCrossingMonotonicity (best v) e)),
    discount_monotonicity: $(decide (DiscountMonotonicity (best v) e)),
    limit_monotonicity: $(decide (LimitMonotonicity (best v) e)),
    pro_affordability: $(decide (ProAffordability (best v) e))
  }

def main : IO Unit := do
  for line in ← (← IO.getStdin).lines do
    let q : Question ← IO.ofExcept (Json.parse line >>= fromJson?)
    IO.println (answer q (← IO.ofExcept q.valuation)).compress
