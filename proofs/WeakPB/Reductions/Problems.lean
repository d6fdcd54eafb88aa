/-!
# The hard problems that the reductions start from

Items are the numbers below `n`, and a set of them is a test. That these problems are hard is not formalised.
-/
namespace WeakPB

/-- The sum of `weight` over the items below `n` that are in `S`. -/
def sumBelow (n : Nat) (weight : Nat → Nat) (S : Nat → Bool) : Nat :=
  ((List.range n).map fun a => if S a then weight a else 0).sum

abbrev sizeBelow (n : Nat) (S : Nat → Bool) : Nat := sumBelow n (fun _ => 1) S

def SubsetSum (numbers : List Nat) (target : Nat) : Prop :=
  ∃ S, sumBelow numbers.length (numbers.getD · 0) S = target

def VertexCover (n : Nat) (edges : List (Nat × Nat)) (k : Nat) : Prop :=
  ∃ S, sizeBelow n S ≤ k ∧ ∀ edge ∈ edges, S edge.1 ∨ S edge.2

/-- The paper's β-CC. Each voter counts the position, from 1, of their best member. -/
def ChamberlinCourant (n : Nat) (profile : List (List Nat)) (k limit : Nat) : Prop :=
  ∃ S, 0 < sizeBelow n S ∧ sizeBelow n S ≤ k ∧ (profile.map fun order => order.findIdx S + 1).sum ≤ limit

/-- Each edge is written with its smaller end first. -/
def Clique (n : Nat) (edges : List (Nat × Nat)) (k : Nat) : Prop :=
  ∃ S, sizeBelow n S = k ∧ ∀ u v, u < v → v < n → S u → S v → (u, v) ∈ edges

def HittingSet (n : Nat) (sets : List (List Nat)) (k : Nat) : Prop :=
  ∃ S, sizeBelow n S ≤ k ∧ ∀ members ∈ sets, ∃ a ∈ members, S a

end WeakPB
