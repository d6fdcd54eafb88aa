import WeakPB.Sums
/-! # Rules that choose the best sets: one exists, and trying every set finds them all -/
namespace WeakPB
variable {v : Valuation} {e : Election} {S T : Selection} {x : Project}

def setOf (l : List Project) : Selection := fun a => a ∈ l

def subsets : List Project → List Selection
  | [] => [fun _ => false]
  | a :: l => subsets l ++ (subsets l).map (plus · a)

theorem mem_subsets {l : List Project} : S ∈ subsets l ↔ ∀ a, S a → a ∈ l := by
  induction l generalizing S with
  | nil => simp [subsets, funext_iff]
  | cons x l ih =>
    simp only [subsets, List.mem_append, List.mem_map, ih]
    refine ⟨by rintro (h | ⟨T, h, rfl⟩) <;> grind [plus], fun h => ?_⟩
    by_cases S x
    · exact .inr ⟨minus S x, by grind [minus], by funext a; grind [plus, minus]⟩
    · grind

def Agenda.feasibleSets (e : Agenda) : List Selection := (subsets e.projects).filter (e.costOf · ≤ e.budget)

theorem Agenda.mem_feasibleSets {e : Agenda} : S ∈ e.feasibleSets ↔ e.Feasible S := by
  simp [feasibleSets, Feasible, mem_subsets]

instance {e : Agenda} {l : List Project} : Decidable (e.Feasible (setOf l)) :=
  decidable_of_iff ((∀ a ∈ l, a ∈ e.projects) ∧ e.costOf (setOf l) ≤ e.budget) (by simp [Agenda.Feasible, setOf])

instance {l : List Project} : Decidable (best v e (setOf l)) :=
  decidable_of_iff (e.Feasible (setOf l) ∧ ∀ T ∈ e.feasibleSets, score v e T ≤ score v e (setOf l))
    (by simp [best, Agenda.mem_feasibleSets])

instance : Decidable (Wins (best v) e x) :=
  decidable_of_iff (∃ S ∈ e.feasibleSets, S x ∧ ∀ T ∈ e.feasibleSets, score v e T ≤ score v e S)
    (by simp only [Wins, best, Agenda.mem_feasibleSets]; grind)

theorem exists_best (v : Valuation) (e : Election) : ∃ S, best v e S := by
  have highest (l : List Selection) (h : l ≠ []) : ∃ S ∈ l, ∀ T ∈ l, score v e T ≤ score v e S :=
    ⟨l.maxOn (score v e) h, List.maxOn_mem, fun _ => List.le_apply_maxOn_of_mem⟩
  have empty : e.Feasible fun _ => false := ⟨by simp, by simp [Agenda.total_eq_zero]⟩
  simpa only [best, Agenda.mem_feasibleSets] using highest _ (List.ne_nil_of_mem (Agenda.mem_feasibleSets.2 empty))

theorem best_of_le (h : best v e S) (fits : e.Feasible T) (le : score v e S ≤ score v e T) : best v e T :=
  ⟨fits, fun U hU => Int.le_trans (h.2 U hU) le⟩

/-- `x` wins if a feasible set with `x` is as good as every feasible set without it. -/
theorem wins_of_unbeaten (fits : e.Feasible S) (hx : S x)
    (unbeaten : ∀ T, e.Feasible T → T x = false → score v e T ≤ score v e S) : Wins (best v) e x := by
  obtain ⟨T, hT⟩ := exists_best v e
  cases h : T x
  · exact ⟨S, best_of_le hT fits (unbeaten T hT.1 h), hx⟩
  · exact ⟨T, hT, h⟩

theorem score_le (h : ∀ r ∈ e.voters, v e.toAgenda r S ≤ v e.toAgenda r T) : score v e S ≤ score v e T :=
  int_sum_le h

end WeakPB
