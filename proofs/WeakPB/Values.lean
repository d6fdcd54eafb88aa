import WeakPB.Best
/-! # What a set is worth to one voter: facts about ranks, utilities and disutility -/
namespace WeakPB
open Agenda
variable {e e' : Agenda} {r r' : Ranking} {S T : Selection} {a : Project} {i j need : Nat}

theorem upTo_iff : upTo r j a ↔ ∃ k, r a = some k ∧ k ≤ j := by
  simp [upTo, Option.any_eq_true]

theorem upTo_mono (le : i ≤ j) (h : upTo r i a) : upTo r j a := by
  grind [upTo_iff]

/-- Ranks lie between 1 and m, since at least j projects have a rank up to j. -/
theorem Agenda.IsRanking.bounds (h : e.IsRanking r) (ha : a ∈ e.projects) (rank : r a = some j) : 1 ≤ j ∧ j ≤ e.m := by
  have count (j : Nat) : ∀ a ∈ e.projects, r a = some j → j ≤ e.total (fun _ => 1) (upTo r j) := by
    induction j with
    | zero => simp
    | succ j ih =>
      intro a ha rank
      have new : 1 ≤ e.total (fun _ => 1) fun b => upTo r (j + 1) b && !upTo r j b :=
        le_total (w := fun _ => 1) ha (by simp [upTo, rank])
      have old : e.total (fun _ => 1) (upTo r j) ≤ e.total (fun _ => 1) fun b => upTo r (j + 1) b && upTo r j b :=
        total_mono (by grind [upTo_iff])
      have := e.total_cut (fun _ => 1) (upTo r (j + 1)) (upTo r j)
      rcases h a ha _ rank with first | ⟨_, b, hb, above⟩
      · omega
      · have := ih b hb above
        omega
  have all : e.total (fun _ => 1) (upTo r j) ≤ e.m := by
    unfold total m
    induction e.projects <;> grind
  have := h a ha j rank
  have := count j a ha rank
  omega

/-! ## Utilities -/

/-- Each utility is a sum of weights, which coverage caps at 1. -/
def Utility.weight : Utility → Agenda → Project → Nat
  | .cost, e => e.cost
  | _, _ => fun _ => 1

theorem Utility.coverage_eq : Utility.coverage.of e S = min 1 (e.total (fun _ => 1) S) := by
  have := @exists_of_total_pos e (fun _ => 1) S
  have := @le_total e (fun _ => 1) S
  grind [Utility.of]

theorem Utility.of_eq_total {f : Utility} (h : f ≠ .coverage) : f.of e S = e.total (f.weight e) S := by
  cases f <;> first | rfl | contradiction

theorem Utility.of_le {f : Utility} (h : e.total (f.weight e) S ≤ e'.total (f.weight e') T) : f.of e S ≤ f.of e' T := by
  cases f
  · exact h
  · exact h
  · simp only [coverage_eq, weight] at *
    omega

theorem Utility.of_mono {f : Utility} (h : ∀ a ∈ e.projects, S a → T a) : f.of e S ≤ f.of e T :=
  of_le (total_mono h)

theorem layered_mono {layer : Layer} {f : Utility} (h : ∀ a ∈ e.projects, layer e r a → S a → layer e r' a ∧ T a) :
    layered layer f e r S ≤ layered layer f e r' T :=
  Int.ofNat_le.2 (Utility.of_mono (by grind))

theorem greedy_iff : greedy e r a ↔ ∃ j, r a = some j ∧ e.costOf (upTo r (j - 1)) + e.cost a ≤ e.budget := by
  simp [greedy, Option.any_eq_true]

theorem worthy_iff {α : Nat → Nat} : worthy α e r a ↔ ∃ j, r a = some j ∧ e.cost a ≤ α j := by
  simp [worthy, Option.any_eq_true]

/-- The worth of any rank in use lies between α(m) and α(1). -/
theorem Agenda.IsWorth.between {α : Nat → Nat} (hα : e.IsWorth α) (hr : e.IsRanking r) (ha : a ∈ e.projects)
    (rank : r a = some j) : α e.m ≤ α j ∧ α j ≤ α 1 :=
  have ⟨first, last⟩ := hr.bounds ha rank
  ⟨hα.2 _ (Nat.le_refl _) j last first, hα.2 j last 1 first (Nat.le_refl _)⟩

theorem Agenda.IsWorth.cost_le {α : Nat → Nat} (hα : e.IsWorth α) (hr : e.IsRanking r) (ha : a ∈ e.projects)
    (approved : worthy α e r a) : e.cost a ≤ α 1 :=
  have ⟨_, rank, le⟩ := worthy_iff.1 approved
  Nat.le_trans le (hα.between hr ha rank).2

/-- If α(1) ≤ 1, every approved project costs 1, so the cost utility counts them. -/
theorem cost_eq_cardinality {α : Nat → Nat} (hα : e.IsWorth α) (unit : α 1 ≤ 1) (hr : e.IsRanking r)
    (pos : ∀ a ∈ e.projects, 1 ≤ e.cost a) :
    layered (worthy α) .cost e r S = layered (worthy α) .cardinality e r S := by
  have one : ∀ a ∈ e.projects, worthy α e r a → e.cost a = 1 := fun a ha approved =>
    Nat.le_antisymm (Nat.le_trans (hα.cost_le hr ha approved) unit) (pos a ha)
  exact congrArg Nat.cast (Nat.le_antisymm (total_le (by grind)) (total_le (by grind)))

/-! ## Disutility -/

theorem spent_mono (le : i ≤ j) : e.spent r S i ≤ e.spent r S j :=
  total_mono (by grind [upTo_iff])

theorem spent_le_cost : e.spent r S j ≤ e.costOf S :=
  total_mono (by grind)

/-- The disutility is at most `j` exactly when the need is met by rank `j`, or `j` is past the end. -/
theorem disutility_le_iff : e.disutility need r S ≤ j ↔ e.m < j ∨ 1 ≤ j ∧ need ≤ e.spent r S j := by
  unfold disutility
  cases h : (List.range' 1 e.m).find? fun j => need ≤ e.spent r S j with
  | none =>
    have := List.find?_range'_eq_none.1 h j
    grind
  | some k =>
    have ⟨met, range, first⟩ := List.find?_range'_eq_some.1 h
    have := first j
    have := @spent_mono e r S k j
    grind

theorem disutility_le : e.disutility need r S ≤ e.m + 1 :=
  disutility_le_iff.2 (.inl (Nat.lt_succ_self _))

/-- A set is no worse if it meets the need by every rank by which the other does. -/
theorem needBased_le (size : e'.m = e.m) (h : ∀ j, need ≤ e.spent r S j → need ≤ e'.spent r' T j) :
    needBased need e r S ≤ needBased need e' r' T := by
  have := disutility_le_iff.1 (Nat.le_refl (e.disutility need r S))
  have : e'.disutility need r' T ≤ e.disutility need r S := disutility_le_iff.2 (by grind)
  simp only [needBased]
  omega

/-- A need of 1 is met by any funded project. -/
theorem one_le_spent (pos : ∀ a ∈ e.projects, 1 ≤ e.cost a) :
    1 ≤ e.spent r S j ↔ ∃ a ∈ e.projects, upTo r j a ∧ S a := by
  refine ⟨fun h => ?_, fun ⟨a, ha, h⟩ => Nat.le_trans (pos a ha) (le_total ha (by simpa using h))⟩
  have := exists_of_total_pos h
  grind

end WeakPB
