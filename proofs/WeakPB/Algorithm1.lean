import WeakPB.Values
/-! # The greedy layer is Algorithm 1 -/
namespace WeakPB
open Agenda

/-- The paper's Eⱼ. -/
def tieClass (r : Ranking) (j : Nat) : Selection := fun a => r a = some j

/-- The loop of Algorithm 1 over the ranks that remain. It has approved `A`, and `Z` is its running cost. -/
def truncate (e : Agenda) (r : Ranking) (A : Selection) (Z : Nat) : List Nat → Selection
  | [] => A
  | j :: later =>
    let E := tieClass r j
    if e.costOf E + e.costOf A ≤ e.budget then truncate e r (fun a => A a || E a) (Z + e.costOf E) later
    else fun a => A a || E a && e.cost a ≤ e.budget - Z

/-- Algorithm 1 for one voter. The classes past the voter's last are empty, and change nothing. -/
def algorithm1 : Layer := fun e r => truncate e r (fun _ => false) 0 (List.range' 1 e.m)

variable {e : Agenda} {r : Ranking} {a : Project}

theorem cost_upTo_succ (j : Nat) : e.costOf (upTo r (j + 1)) = e.costOf (upTo r j) + e.costOf (tieClass r (j + 1)) := by
  rw [costOf, total_cut _ _ (upTo r j)]
  congr 1 <;> exact total_congr (by grind [upTo_iff, tieClass])

/-- Whenever the loop reaches rank j + 1, it has approved all of the first j classes, and they fit. -/
theorem truncate_eq (ha : a ∈ e.projects) {k : Nat} (rank : r a = some (k + 1)) (left j : Nat) (A : Selection)
    (reached : ∀ b ∈ e.projects, A b = upTo r j b) (fit : e.costOf (upTo r j) ≤ e.budget) (last : k < j + left) :
    truncate e r A (e.costOf (upTo r j)) (List.range' (j + 1) left) a = greedy e r a := by
  have mono {i j : Nat} (le : i ≤ j) : e.costOf (upTo r i) ≤ e.costOf (upTo r j) := total_mono fun _ _ => upTo_mono le
  have own : e.cost a ≤ e.costOf (tieClass r (k + 1)) := le_total ha (by simp [tieClass, rank])
  have := @cost_upTo_succ e r k
  induction left generalizing j A with
  | zero =>
    have := @mono (k + 1) j
    simp [truncate, reached a ha, greedy, upTo, rank]
    grind
  | succ left ih =>
    have step := @cost_upTo_succ e r j
    have same : e.costOf A = e.costOf (upTo r j) := total_congr reached
    simp only [List.range'_succ, truncate]
    split
    · rw [← step]
      exact ih (j + 1) _ (by grind [upTo_iff, tieClass]) (by omega) (by omega)
    · have := @mono (k + 1) j
      have := @mono (j + 1) k
      simp [reached a ha, greedy, upTo, tieClass, rank]
      grind

theorem truncate_unranked (rank : r a = none) (ranks : List Nat) (A : Selection) (Z : Nat) :
    truncate e r A Z ranks a = A a := by
  induction ranks generalizing A Z with
  | nil => rfl
  | cons j later ih =>
    simp only [truncate]
    split <;> simp [ih, tieClass, rank]

/-- The closed form `greedy` approves the same projects as Algorithm 1. -/
theorem greedy_eq_algorithm1 (hr : e.IsRanking r) (ha : a ∈ e.projects) : greedy e r a = algorithm1 e r a := by
  cases rank : r a with
  | none => simp [algorithm1, truncate_unranked rank, greedy, rank]
  | some j =>
    obtain ⟨k, rfl⟩ : ∃ k, j = k + 1 := ⟨j - 1, by have := hr.bounds ha rank; omega⟩
    have none_yet : ∀ b ∈ e.projects, false = upTo r 0 b := fun b hb => by
      have := @IsRanking.bounds e r b
      grind [upTo_iff]
    have zero : e.costOf (upTo r 0) = 0 := total_eq_zero (by grind)
    have := truncate_eq ha rank e.m 0 _ none_yet (by omega) (by have := hr.bounds ha rank; omega)
    rw [← this, zero]
    rfl

end WeakPB
