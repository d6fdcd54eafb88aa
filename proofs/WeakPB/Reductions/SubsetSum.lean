import WeakPB.Reductions.Construction
/-! # Theorems 1 and 4: the cost utility, from Subset Sum -/
namespace WeakPB
open Construction
variable {numbers : List Nat} {target : Nat}

/-- Each number has one voter, who ranks next a blocker that costs the whole budget. -/
def subsetSumToGreedy (numbers : List Nat) (target : Nat) : Construction where
  costs := numbers ++ [target]
  budget := target
  ballots := (List.range numbers.length).map fun i => thenOthers (numbers.length + 1) [[i], [numbers.length]]
  threshold := target

/-- One voter ranks every number first. -/
def subsetSumToWorthy (numbers : List Nat) (target : Nat) : Construction where
  costs := numbers
  budget := target
  ballots := [[List.range numbers.length]]
  threshold := target

/-- Theorem 1's reduction is correct. -/
theorem subset_sum_to_greedy_correct (some : numbers ≠ []) (pos : ∀ x ∈ numbers, 1 ≤ x) (target_pos : 1 ≤ target) :
    (subsetSumToGreedy numbers target).Decides (layered greedy .cost) (SubsetSum numbers target) := by
  let c := subsetSumToGreedy numbers target
  let n := numbers.length
  have size : c.costs.length = n + 1 := List.length_append
  have budget : c.election.budget = target := rfl
  have number : ∀ a < n, c.election.cost a = numbers.getD a 0 := by grind [cost_eq, subsetSumToGreedy]
  have blocker : c.election.cost n = target := by grind [cost_eq, subsetSumToGreedy]
  have ballot : ∀ i < n, Partition c.costs.length (thenOthers (n + 1) [[i], [n]]) := fun i _ =>
    size ▸ partition_thenOthers (by simp) (by grind) (by grind)
  have sound : c.Sound := ⟨by omega, by simpa [c, subsetSumToGreedy], by grind [subsetSumToGreedy], target_pos,
    List.forall_mem_map.2 fun i hi => ballot i (List.mem_range.1 hi)⟩
  have pos := sound.valid.cost_pos
  simp only [mem_projects] at pos
  -- Voter `i` approves project `i` if it fits, and nothing else.
  have approves : ∀ i < n, ∀ a < n + 1, greedy c.election.toAgenda (ranking (thenOthers (n + 1) [[i], [n]])) a ↔
      a = i ∧ c.election.cost i ≤ target := fun i hi a ha => by
    rw [(ballot i hi).greedy_iff rfl]
    have := pos i (by omega)
    have := pos a (by omega)
    simp only [thenOthers, List.cons_append, List.nil_append, FitsAfter]
    grind [→ FitsAfter.le]
  have value (S : Selection) : score (layered greedy .cost) c.election S =
      sumBelow n c.election.cost fun a => c.election.cost a ≤ target && S a := by
    rw [score_layered]
    refine congrArg _ (congrArg _ (List.map_map.trans (List.map_congr_left fun i hi => ?_)))
    have hi : i < n := List.mem_range.1 hi
    have := approves i hi
    simp only [Function.comp, Utility.of]
    rw [Agenda.costOf, Agenda.total_minus (x := i) sound.valid.distinct (mem_projects.2 (by grind)),
      Agenda.total_eq_zero] <;> grind [minus, mem_projects]
  have same (S : Selection) : sumBelow n c.election.cost S = sumBelow n (numbers.getD · 0) S :=
    sumBelow_congr (by grind)
  refine sound.decides ⟨fun ⟨S, fits, enough⟩ => ⟨S, ?_⟩, fun ⟨S, exact⟩ => ?_⟩
  · rw [value] at enough
    exact same S ▸ Nat.le_antisymm (fits_below (by omega) fits)
      (Nat.le_trans (Int.ofNat_le.1 enough) (sumBelow_le (by grind)))
  · have exact := (same S).trans exact
    refine ⟨below n S, feasible_below (by omega) (Nat.le_of_eq exact), value _ ▸ Int.ofNat_le.2 ?_⟩
    refine Nat.le_trans (Nat.le_of_eq exact.symm) (sumBelow_le fun a ha inside => ?_)
    have := le_sumBelow (w := c.election.cost) ha inside
    grind [below]

theorem subsetSumToWorthy_sound (some : numbers ≠ []) (pos : ∀ x ∈ numbers, 1 ≤ x) (target_pos : 1 ≤ target) :
    (subsetSumToWorthy numbers target).Sound :=
  ⟨List.length_pos_iff.2 some, List.cons_ne_nil _ _, pos, target_pos,
    List.forall_mem_singleton.2 ⟨by simpa, by simp [List.nodup_range], by simp [subsetSumToWorthy]⟩⟩

/-- Theorem 4's reduction is correct, for every worth vector that starts with the budget. -/
theorem subset_sum_to_worthy_correct {α : Nat → Nat} (some : numbers ≠ []) (pos : ∀ x ∈ numbers, 1 ≤ x)
    (target_pos : 1 ≤ target) (first : α 1 = target) :
    (subsetSumToWorthy numbers target).Decides (layered (worthy α) .cost) (SubsetSum numbers target) := by
  let c := subsetSumToWorthy numbers target
  have value (S : Selection) (fits : c.election.Feasible S) :
      score (layered (worthy α) .cost) c.election S = c.election.costOf S := by
    rw [score_layered]
    refine congrArg _ (Agenda.total_congr fun a ha => ?_)
    have top : a ∈ List.range numbers.length := ha
    have : S a → c.election.cost a ≤ target := fun inside => Nat.le_trans (Agenda.le_total ha inside) fits.2
    simpa [worthy, ranking_cons, top, first]
  refine (subsetSumToWorthy_sound some pos target_pos).decides ⟨fun ⟨S, fits, enough⟩ => ?_, fun ⟨S, exact⟩ => ?_⟩
  · exact ⟨S, Nat.le_antisymm fits.2 (Int.ofNat_le.1 (value S fits ▸ enough))⟩
  · have fits := feasible_below (c := c) (Nat.le_refl _) (Nat.le_of_eq exact)
    exact ⟨_, fits, value _ fits ▸ Int.ofNat_le.2 (Nat.le_of_eq ((sumBelow_below (Nat.le_refl _)).trans exact).symm)⟩

end WeakPB
