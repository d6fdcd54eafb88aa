import WeakPB.Witness
/-! # Sets that cover every voter -/
namespace WeakPB
open Agenda
variable {e : Election} {layer : Layer} {α : Nat → Nat} {r : Ranking} {S T : Selection} {a y z : Project}

/-- The voter approves some project of `S`. -/
def Covered (layer : Layer) (e : Agenda) (r : Ranking) (S : Selection) : Prop := ∃ a ∈ e.projects, layer e r a ∧ S a

def Covers (layer : Layer) (e : Election) (S : Selection) : Prop := ∀ r ∈ e.voters, Covered layer e.toAgenda r S

theorem coverage_value (layer : Layer) (e : Agenda) (r : Ranking) (S : Selection) :
    Covered layer e r S ∧ layered layer .coverage e r S = 1 ∨
      ¬ Covered layer e r S ∧ layered layer .coverage e r S = 0 := by
  simp only [layered, Utility.of, List.any_eq_true, Bool.and_eq_true, Covered]
  split
  · exact .inl ⟨‹_›, rfl⟩
  · exact .inr ⟨‹_›, rfl⟩

theorem coverage_le {e : Agenda} (h : Covered layer e r T → Covered layer e r S) :
    layered layer .coverage e r T ≤ layered layer .coverage e r S := by
  have := coverage_value layer e r S
  have := coverage_value layer e r T
  grind

/-- A set scores less than one that covers the same voters and another. -/
theorem coverage_lt (h : ∀ r ∈ e.voters, Covered layer e.toAgenda r T → Covered layer e.toAgenda r S)
    (hr : r ∈ e.voters) (missed : ¬ Covered layer e.toAgenda r T) (covered : Covered layer e.toAgenda r S) :
    score (layered layer .coverage) e T < score (layered layer .coverage) e S := by
  have := coverage_value layer e.toAgenda r S
  have := coverage_value layer e.toAgenda r T
  exact int_sum_lt (fun r hr => coverage_le (h r hr)) hr (by grind)

theorem Covers.highest (h : Covers layer e S) (T : Selection) :
    score (layered layer .coverage) e T ≤ score (layered layer .coverage) e S :=
  score_le fun r hr => coverage_le fun _ => h r hr

/-- A ranking that reaches rank m has all the other projects above it, or it would reach rank m without one of them. -/
theorem Agenda.IsRanking.above_last {e : Agenda} (h : e.IsRanking r) (hy : y ∈ e.projects) (last : r y = some e.m)
    (hz : z ∈ e.projects) (ne : y ≠ z) : ∃ j, r z = some j ∧ j < e.m := Classical.byContradiction fun _ => by
  have fewer : IsRanking { e with projects := e.projects.erase z } r := fun a ha j rank =>
    have ha := List.mem_of_mem_erase ha
    have := h.bounds ha rank
    (h a ha j rank).imp_right fun ⟨lt, b, hb, above⟩ => ⟨lt, b, (List.mem_erase_of_ne (by grind)).2 hb, above⟩
  have := fewer.bounds ((List.mem_erase_of_ne ne).2 hy) last
  simp only [m, List.length_erase_of_mem hz] at this
  omega

/-- If α(1) = α(m − 1), a voter who refuses one ranked project of cost at most α(1) approves all the others. -/
theorem refuses_one {e : Agenda} (hα : e.IsWorth α) (late : α 1 = α (e.m - 1)) (hr : e.IsRanking r)
    (hy : y ∈ e.projects) (cy : e.cost y ≤ α 1) (ranked : r y ≠ none) (refused : ¬ worthy α e r y)
    (hz : z ∈ e.projects) (cz : e.cost z ≤ α 1) (ne : y ≠ z) : worthy α e r z := by
  have early (a : Project) (ha : a ∈ e.projects) (cheap : e.cost a ≤ α 1) (j : Nat) (rank : r a = some j)
      (lt : j < e.m) : worthy α e r a :=
    have := hα.2 (e.m - 1) (by omega) j (by omega) (hr.bounds ha rank).1
    worthy_iff.2 ⟨j, rank, by omega⟩
  obtain ⟨j, rank⟩ := Option.ne_none_iff_exists'.1 ranked
  have last : j = e.m := Nat.le_antisymm (hr.bounds hy rank).2 (Nat.le_of_not_lt (mt (early y hy cy j rank) refused))
  obtain ⟨k, rank, lt⟩ := hr.above_last hy (last ▸ rank) hz ne
  exact early z hz cz k rank lt

variable (valid : e.Valid) (complete : ∀ r ∈ e.voters, Ballots.complete.Allow e.toAgenda r) (hα : e.IsWorth α)
include valid complete hα

/-- On complete ballots, every voter approves a project that costs at most α(m). -/
theorem one_covers (hy : y ∈ e.projects) (cheap : e.cost y ≤ α e.m) (Sy : S y) : Covers (worthy α) e S := fun r hr => by
  obtain ⟨j, rank⟩ := Option.ne_none_iff_exists'.1 (complete r hr y hy)
  have := hα.between (valid.rankings r hr) hy rank
  exact ⟨y, hy, worthy_iff.2 ⟨j, rank, by omega⟩, Sy⟩

/-- On complete ballots with α(1) = α(m − 1), any two projects that cost at most α(1) cover everyone. -/
theorem two_cover (late : α 1 = α (e.m - 1)) (hy : y ∈ e.projects) (hz : z ∈ e.projects) (ne : y ≠ z)
    (cy : e.cost y ≤ α 1) (cz : e.cost z ≤ α 1) : Covers (worthy α) e (pair y z) := fun r hr => by
  by_cases approved : worthy α e.toAgenda r y
  · exact ⟨y, hy, approved, by simp [pair]⟩
  · exact ⟨z, hz, refuses_one hα late (valid.rankings r hr) hy cy (complete r hr y hy) approved hz cz ne,
      by simp [pair]⟩

end WeakPB
