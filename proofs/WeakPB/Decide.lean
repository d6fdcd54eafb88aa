import WeakPB.Witness
/-! # Deciding an axiom on one election, by trying each case. `Compare.lean` runs these beside the Python's. -/
namespace WeakPB
variable {v : Valuation} {e : Election}

theorem Wins.mem {x : Project} (h : Wins (best v) e x) : x ∈ e.projects :=
  have ⟨_, chosen, Sx⟩ := h
  chosen.1.1 x Sx

/-- Every feasible set is `setOf` one of these lists. -/
def Agenda.feasibleLists (e : Agenda) : List (List Project) := e.feasibleSets.map (e.projects.filter ·)

theorem Agenda.forall_feasible {e : Agenda} {P : Selection → Prop} :
    (∀ l ∈ e.feasibleLists, P (setOf l)) ↔ ∀ S, e.Feasible S → P S := by
  have same (S : Selection) (fits : e.Feasible S) : setOf (e.projects.filter S) = S :=
    funext fun a => by grind [setOf, fits.1 a]
  simp +contextual only [feasibleLists, List.forall_mem_map, mem_feasibleSets, same]

/-- Every voter `i`, with a project `x` that is ranked just below `y`. -/
def Election.shifts (e : Election) : List (Nat × Project × Project) :=
  (List.range e.voters.length).flatMap fun i => e.projects.flatMap fun x =>
    (e.projects.filter fun y => ∃ r ∈ e.voters[i]?, e.JustBelow r x y).map (i, x, ·)

theorem Election.forall_shifts {P : Nat → Project → Project → Prop} :
    (∀ s ∈ e.shifts, P s.1 s.2.1 s.2.2) ↔ ∀ i x y, ∀ r ∈ e.voters[i]?, e.JustBelow r x y → P i x y := by
  simp only [shifts, List.forall_mem_flatMap, List.forall_mem_map, List.forall_mem_filter, decide_eq_true_eq]
  exact ⟨fun h i x y r hr below => h i (by grind) x below.1 y below.2.1 ⟨r, hr, below⟩,
    fun h i _ x _ y _ ⟨r, hr, below⟩ => h i x y r hr below⟩

instance : Decidable (CandidateMonotonicity (best v) e) :=
  decidable_of_iff _ (Election.forall_shifts (P := fun i x y => Wins (best v) e x → Wins (best v) (e.shift i x y) x))

instance : Decidable (NonCrossingMonotonicity (best v) e) :=
  let Stays (i x y : Nat) (S : Selection) := S x → S y = false → best v e S → best v (e.shift i x y) S
  decidable_of_iff (∀ s ∈ e.shifts, ∀ l ∈ e.feasibleLists, Stays s.1 s.2.1 s.2.2 (setOf l)) <| by
    rw [Election.forall_shifts (P := fun i x y => ∀ l ∈ e.feasibleLists, Stays i x y (setOf l))]
    simp only [Agenda.forall_feasible]
    exact ⟨fun h i x y r hr below S Sx Sy chosen => h i x y r hr below S chosen.1 Sx Sy chosen,
      fun h i x y r hr below S _ => h i x y r hr below S⟩

instance : Decidable (DiscountMonotonicity (best v) e) :=
  decidable_of_iff (∀ x ∈ e.projects, 2 ≤ e.cost x → Wins (best v) e x → Wins (best v) (e.discount x) x)
    ⟨fun h x dear wins => h x wins.mem dear wins, fun h x _ => h x⟩

instance : Decidable (LimitMonotonicity (best v) e) :=
  decidable_of_iff
    ((∀ a ∈ e.projects, e.cost a ≠ e.budget + 1) → ∀ x ∈ e.projects, Wins (best v) e x → Wins (best v) e.raise x)
    ⟨fun h none x wins => h none x wins.mem wins, fun h none x _ => h none x⟩

instance : Decidable (ProAffordability (best v) e) :=
  decidable_of_iff
    (∀ x ∈ e.projects, ∀ y ∈ e.projects, e.cost y < e.cost x → (∀ r ∈ e.voters, NoLower r y x) →
      Wins (best v) e x → Wins (best v) e y)
    ⟨fun h x y hy cheaper preferred wins => h x wins.mem y hy cheaper preferred wins, fun h x _ => h x⟩

end WeakPB
