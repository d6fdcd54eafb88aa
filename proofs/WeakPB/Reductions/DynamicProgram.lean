import WeakPB.Reductions.Construction
/-! # The dynamic program of Theorem 3 and Propositions 1 and 3, with its first row repaired -/
namespace WeakPB
variable {cost points : Project → Nat} {rows : List Project} {layer : Layer} {f : Utility} {e : Election}

/-- The paper's T: the least cost of a score of exactly `j`, or `none` for ∞. The last row's project comes first. -/
def cheapest (cost points : Project → Nat) : List Project → Nat → Option Nat
  | [], j => if j = 0 then some 0 else none
  | a :: earlier, j =>
    if j < points a then cheapest cost points earlier j
    else (cheapest cost points earlier j).merge min ((cheapest cost points earlier (j - points a)).map (· + cost a))

/-- A row's project is taken if its cell differs from the one above. -/
def traceBack (cost points : Project → Nat) : List Project → Nat → List Project
  | [], _ => []
  | a :: earlier, j =>
    if cheapest cost points (a :: earlier) j = cheapest cost points earlier j then traceBack cost points earlier j
    else a :: traceBack cost points earlier (j - points a)

/-- The paper's score(a). -/
def projectScore (layer : Layer) (f : Utility) (e : Election) (a : Project) : Nat :=
  e.voters.countP (layer e.toAgenda · a) * f.weight e.toAgenda a

/-- Trace back from the highest score, up to `columns`, whose cell in the last row is within the budget. -/
def dynamicProgram (layer : Layer) (f : Utility) (e : Election) (columns : Nat) : List Project :=
  let within j := (cheapest e.cost (projectScore layer f e) e.projects.reverse j).any (· ≤ e.budget)
  traceBack e.cost (projectScore layer f e) e.projects.reverse (((List.range (columns + 1)).filter within).max?.getD 0)

/-- No set is cheaper than its cell. -/
theorem cheapest_le {chosen : List Project} (h : chosen.Sublist rows) :
    ∃ c, cheapest cost points rows (chosen.map points).sum = some c ∧ c ≤ (chosen.map cost).sum := by
  induction h with
  | slnil => simp [cheapest]
  | @cons chosen rows a _ ih =>
    obtain ⟨c, cell, _⟩ := ih
    rw [cheapest, cell]
    cases cheapest cost points rows ((chosen.map points).sum - points a) <;> split <;> simp <;> omega
  | @cons_cons chosen rows a _ ih =>
    obtain ⟨c, cell, _⟩ := ih
    rw [List.map_cons, List.sum_cons, cheapest, if_neg (by omega), Nat.add_sub_cancel_left, cell]
    cases cheapest cost points rows (points a + (chosen.map points).sum) <;> simp <;> omega

/-- Tracing back from a cell gives a set with that score and that cost. -/
theorem traceBack_spec {j c : Nat} (h : cheapest cost points rows j = some c) :
    (traceBack cost points rows j).Sublist rows ∧
      ((traceBack cost points rows j).map points).sum = j ∧ ((traceBack cost points rows j).map cost).sum = c := by
  induction rows generalizing j c with
  | nil => grind [cheapest, traceBack]
  | cons a rows ih =>
    rw [traceBack]
    split
    next same => exact (ih (same ▸ h)).imp_left (.cons a)
    next differs =>
      have ⟨rest, cell, _, _⟩ : ∃ rest, cheapest cost points rows (j - points a) = some rest ∧
          points a ≤ j ∧ c = rest + cost a := by
        rw [cheapest] at h differs
        cases above : cheapest cost points rows j <;> cases left : cheapest cost points rows (j - points a) <;>
          simp only [above, left, Option.map, Option.merge] at h differs <;> grind
      have ⟨part, _, _⟩ := ih cell
      exact ⟨part.cons_cons a, by simp; omega, by simp; omega⟩

/-- Except under coverage, a set's score is the sum of its projects' scores. -/
theorem score_eq_total (additive : f ≠ .coverage) (S : Selection) :
    score (layered layer f) e S = e.total (projectScore layer f e) S := by
  unfold score projectScore
  induction e.voters with
  | nil => simp [Agenda.total_eq_zero]
  | cons r voters ih =>
    rw [List.map_cons, List.sum_cons, ih, layered, Utility.of_eq_total additive, ← Int.natCast_add]
    unfold Agenda.total
    rw [← sum_add]
    exact congrArg _ (congrArg _ (List.map_congr_left (by grind)))

/-- The table finds an optimal set, if it has `most` columns for each project and no project scores more. -/
theorem dynamicProgram_best {most : Nat} (additive : f ≠ .coverage) (distinct : e.projects.Nodup)
    (bound : ∀ a ∈ e.projects, projectScore layer f e a ≤ most) :
    best (layered layer f) e (setOf (dynamicProgram layer f e (e.m * most))) := by
  unfold dynamicProgram
  generalize scores : projectScore layer f e = points at bound
  simp only []
  generalize cells : List.filter _ (List.range _) = within
  have listed (T : Selection) (fits : e.Feasible T) : e.total points T ∈ within := by
    have total (w : Project → Nat) : ((e.projects.reverse.filter T).map w).sum = e.total w T := by
      rw [List.filter_reverse, List.map_reverse, List.sum_reverse, Agenda.total]
      induction e.projects <;> grind
    have ⟨c, cell, le⟩ := @cheapest_le e.cost points _ _ (List.filter_sublist (p := T) (l := e.projects.reverse))
    rw [total] at cell le
    have : e.total points T ≤ e.m * most := by
      rw [← List.sum_replicate_nat, ← List.map_const']
      exact sum_le fun a ha => by have := bound a ha; split <;> omega
    simpa [← cells, cell] using ⟨Nat.lt_succ_of_le this, Nat.le_trans le fits.2⟩
  have empty := listed (fun _ => false) ⟨by simp, by simp [Agenda.total_eq_zero]⟩
  obtain ⟨value, highest⟩ := Option.isSome_iff_exists.1 (List.isSome_max?_of_mem empty)
  have ⟨mem, top⟩ := List.max?_eq_some_iff.1 highest
  rw [← cells, List.mem_filter, Option.any_eq_true] at mem
  obtain ⟨_, c, cell, fits⟩ := mem
  have ⟨part, scored, paid⟩ := traceBack_spec cell
  have inside := fun a h => List.mem_reverse.1 (part.subset (a := a) h)
  have total := total_setOf distinct (part.nodup ((List.reverse_perm _).nodup_iff.2 distinct)) inside
  rw [highest, Option.getD_some]
  refine ⟨⟨by simpa [setOf], by simpa [Agenda.costOf, total, paid] using fits⟩, fun T hT => ?_⟩
  rw [score_eq_total additive, score_eq_total additive, scores, total, scored]
  exact Int.ofNat_le.2 (top _ (listed T hT))

/-- Theorem 3 and Proposition 3: under cardinality, the repaired table of mn columns finds an optimal set. -/
theorem dynamic_program_correct (valid : e.Valid) (layer : Layer) :
    best (layered layer .cardinality) e (setOf (dynamicProgram layer .cardinality e (e.m * e.voters.length))) :=
  dynamicProgram_best (by simp) valid.distinct fun _ _ => by
    simpa [projectScore, Utility.weight] using List.countP_le_length

/-- Proposition 1: for a cost-worthy rule under cost, the repaired table of mnα(1) columns finds an optimal set. -/
theorem dynamic_program_cost_correct {α : Nat → Nat} (valid : e.Valid) (hα : e.IsWorth α) :
    best (layered (worthy α) .cost) e (setOf (dynamicProgram (worthy α) .cost e (e.m * (e.voters.length * α 1)))) :=
  dynamicProgram_best (by simp) valid.distinct fun a ha => by
    rcases Nat.eq_zero_or_pos (e.voters.countP (worthy α e.toAgenda · a)) with none | some
    · simp [projectScore, none]
    obtain ⟨r, hr, approved⟩ := List.countP_pos_iff.1 some
    obtain ⟨j, rank, cheap⟩ := worthy_iff.1 approved
    exact Nat.mul_le_mul List.countP_le_length (Nat.le_trans cheap (hα.between (valid.rankings r hr) ha rank).2)

end WeakPB
