import WeakPB.Coverage
/-! # The easy cases of cost-worthy coverage: Proposition 2, and our exception to Theorem 5 -/
namespace WeakPB
open Agenda
variable {e : Election} {α : Nat → Nat} {S : Selection}
variable (valid : e.Valid) (complete : ∀ r ∈ e.voters, Ballots.complete.Allow e.toAgenda r) (hα : e.IsWorth α)
include valid complete hα

/-- Proposition 2: with a flat worth, any one project that costs no more than it is an optimal set. -/
theorem one_project_covers_correct {y : Project} (flat : α 1 = α e.m) (hy : y ∈ e.projects) (cheap : e.cost y ≤ α 1) :
    best (layered (worthy α) .coverage) e (only y) :=
  ⟨⟨by simpa [only], by rw [costOf, total_only valid.distinct hy]; exact Nat.le_trans cheap hα.1⟩, fun T _ =>
    (one_covers valid complete hα hy (flat ▸ cheap) (by simp [only])).highest T⟩

/-- Our exception to Theorem 5: if α(1) = α(m − 1), some optimal set has at most two projects. -/
theorem two_projects_cover_correct (late : α 1 = α (e.m - 1)) :
    ∃ S y z, best (layered (worthy α) .coverage) e S ∧ ∀ a, S a → a = y ∨ a = z := by
  obtain ⟨S, top⟩ := exists_best (layered (worthy α) .coverage) e
  -- Only the projects that cost at most α(1) can be approved.
  let T : Selection := fun a => S a && e.cost a ≤ α 1
  have part {U : Selection} (h : ∀ a, U a → S a) : e.Feasible U :=
    ⟨fun a inside => top.1.1 a (h a inside), Nat.le_trans (total_mono fun a _ => h a) top.1.2⟩
  by_cases two : ∃ y z, T y ∧ T z ∧ y ≠ z
  · obtain ⟨y, z, hy, hz, ne⟩ := two
    simp only [T, Bool.and_eq_true, decide_eq_true_iff] at hy hz
    have covers := two_cover valid complete hα late (top.1.1 y hy.1) (top.1.1 z hz.1) ne hy.2 hz.2
    exact ⟨_, y, z, best_of_le top (part (by grind [pair])) (covers.highest S), by simp [pair]⟩
  · have best : best (layered (worthy α) .coverage) e T := best_of_le top (part (by grind)) <| score_le fun r hr =>
      layered_mono fun a ha approved inside => by
        obtain ⟨j, rank, cheap⟩ := worthy_iff.1 approved
        simpa [T, approved, inside] using Nat.le_trans cheap (hα.between (valid.rankings r hr) ha rank).2
    by_cases one : ∃ y, T y
    · obtain ⟨y, hy⟩ := one
      exact ⟨T, y, y, best, fun a ha => .inl (Decidable.byContradiction fun ne => two ⟨a, y, ha, hy, ne⟩)⟩
    · exact ⟨T, 0, 0, best, fun a ha => (one ⟨a, ha⟩).elim⟩

end WeakPB
