import WeakPB.Reductions.SubsetSum
/-! # A need of the whole budget, which Theorem 6 does not reach. None of this is in the paper. -/
namespace WeakPB
open Construction
variable {numbers : List Nat} {target n : Nat} {c : Construction} {top S : Selection}

/-- One voter ties all the numbers, and needs the whole target spent. -/
def subsetSumToNeed (numbers : List Nat) (target : Nat) : Construction :=
  { subsetSumToWorthy numbers target with threshold := -1 }

/-- Our reduction from Subset Sum to a need of the whole budget is correct. -/
theorem subset_sum_to_need_correct (some : numbers ≠ []) (pos : ∀ x ∈ numbers, 1 ≤ x) (target_pos : 1 ≤ target) :
    (subsetSumToNeed numbers target).Decides (needBased target) (SubsetSum numbers target) := by
  let c := subsetSumToNeed numbers target
  have sound : c.Sound := { subsetSumToWorthy_sound some pos target_pos with }
  have value (S : Selection) : c.threshold ≤ score (needBased target) c.election S ↔ target ≤ c.election.costOf S := by
    have spent : c.election.spent (ranking [List.range numbers.length]) S 1 = c.election.costOf S :=
      Agenda.total_congr fun a (top : a ∈ List.range numbers.length) => by simp [upTo, ranking_cons, top]
    have := @disutility_le_iff c.election.toAgenda (ranking [List.range numbers.length]) S 1 target
    have := sound.has_project
    rw [score_need]
    show -1 ≤ -((c.election.disutility target (ranking [List.range numbers.length]) S : Nat) : Int) ↔ _
    grind [m_eq]
  refine sound.decides ⟨fun ⟨S, fits, enough⟩ => ⟨S, Nat.le_antisymm fits.2 ((value S).1 enough)⟩, fun ⟨S, exact⟩ => ?_⟩
  exact ⟨_, feasible_below (Nat.le_refl _) (Nat.le_of_eq exact),
    (value _).2 (Nat.le_of_eq ((sumBelow_below (Nat.le_refl _)).trans exact).symm)⟩

/-- The projects that pass `top` are tied first, and any others are tied second. -/
def twoClasses (n : Nat) (top : Selection) : List (List Project) :=
  (List.range n).filter top :: [(List.range n).filter (!top ·)].filter (· ≠ [])

theorem flatten_twoClasses : (twoClasses n top).flatten.Perm (List.range n) := by
  rw [twoClasses, List.flatten_cons, List.flatten_filter_ne_nil, List.flatten_singleton]
  exact List.filter_append_perm _ _

theorem partition_twoClasses (some : ∃ a < n, top a) : Partition n (twoClasses n top) :=
  ⟨List.forall_mem_cons.2 ⟨by simpa, fun _ h => of_decide_eq_true (List.mem_filter.1 h).2⟩,
    flatten_twoClasses.nodup_iff.2 List.nodup_range, fun _ => flatten_twoClasses.mem_iff.trans List.mem_range⟩

/-- A set that costs less than the need gets m + 1 from every voter. -/
theorem disutility_of_short {e : Agenda} {r : Ranking} {need : Nat} (short : e.costOf S < need) :
    e.disutility need r S = e.m + 1 := by
  have := @disutility_le_iff e r S e.m need
  have := @spent_le_cost e r S e.m
  have := @disutility_le e r S need
  omega

/-- For a set that costs exactly the need, a voter counts the rank of its worst project. -/
theorem disutility_twoClasses (sound : c.Sound) (size : c.costs.length = n) (exact : c.election.costOf S = c.budget) :
    c.election.disutility c.budget (ranking (twoClasses n top)) S = if ∀ a < n, S a → top a then 1 else 2 := by
  subst size
  have le (j : Nat) := @disutility_le_iff c.election.toAgenda (ranking (twoClasses c.costs.length top)) S j c.budget
  have second : c.election.spent (ranking (twoClasses c.costs.length top)) S 2 = c.election.costOf S :=
    Agenda.total_congr fun a ha => by
      have two : (twoClasses c.costs.length top).length ≤ 2 := Nat.succ_le_succ (List.length_filter_le _ _)
      rw [upTo_ranking.2 (by rw [List.take_of_length_le two]; exact flatten_twoClasses.mem_iff.2 ha), Bool.true_and]
  have first : c.election.spent (ranking (twoClasses c.costs.length top)) S 1 = c.election.costOf fun a => S a && top a :=
    Agenda.total_congr fun a ha => by
      have := mem_projects.1 ha
      exact Bool.eq_iff_iff.2 (by simp [upTo_ranking, twoClasses, this, and_comm])
  have cut := c.election.total_cut c.election.cost S top
  have rest : c.election.costOf (fun a => S a && !top a) = 0 ↔ ∀ a < c.costs.length, S a → top a := by
    refine ⟨fun none a ha inside => Decidable.byContradiction fun out => ?_,
      fun _ => Agenda.total_eq_zero (by grind [mem_projects])⟩
    have := sound.valid.cost_pos a (mem_projects.2 ha)
    have : c.election.cost a ≤ c.election.costOf fun a => S a && !top a := le_sumBelow ha (by simp [inside, out])
    omega
  have := le 0; have := le 1; have := le 2; have := sound.has_project; have := @m_eq c
  simp only [← rest, Agenda.costOf] at *
  split <;> omega

end WeakPB
