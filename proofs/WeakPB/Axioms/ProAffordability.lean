import WeakPB.Witness
/-! # Pro-affordability (Theorem 12 and Proposition 11) -/
namespace WeakPB.pro_affordability
open Agenda
variable {e : Election} {v : Valuation} {x y : Project} {f : Utility} {α : Nat → Nat} {r : Ranking} {S : Selection}

/-! ## Theorem 12 -/

/-- Put the cheaper `y` in place of `x` in a best set. It still fits, so `y` wins if no voter loses by it. -/
theorem of_exchange (valid : e.Valid)
    (no_loss : ∀ x, ∀ y ∈ e.projects, ∀ r ∈ e.voters, ∀ S : Selection, x ∈ e.projects → e.cost y < e.cost x →
      NoLower r y x → S y = false → v e.toAgenda r S ≤ v e.toAgenda r (plus (minus S x) y)) :
    ProAffordability (best v) e := by
  intro x y hy cheaper preferred ⟨S, chosen, Sx⟩
  have hx := chosen.1.1 x Sx
  cases Sy : S y
  case true => exact ⟨S, chosen, Sy⟩
  have fits : e.Feasible (plus (minus S x) y) := by
    have := e.total_minus valid.distinct hx e.cost S
    have := e.total_plus valid.distinct hy e.cost (minus S x)
    have ⟨_, _⟩ := chosen.1
    exact ⟨by grind [plus, minus], by grind⟩
  have as_good := score_le fun r hr => no_loss x y hy r hr S hx cheaper (preferred r hr) Sy
  exact ⟨_, best_of_le chosen fits as_good, by simp [plus]⟩

/-- If approving `x` means approving `y`, the voter has no fewer approved projects after the exchange. -/
theorem count_le {layer : Layer} (valid : e.Valid) (counts : f ≠ .cost) (hx : x ∈ e.projects) (hy : y ∈ e.projects)
    (Sy : S y = false) (approves : layer e.toAgenda r x → layer e.toAgenda r y) :
    layered layer f e.toAgenda r S ≤ layered layer f e.toAgenda r (plus (minus S x) y) := by
  have one : f.weight e.toAgenda = fun _ => 1 := by cases f <;> first | rfl | contradiction
  refine Int.ofNat_le.2 (Utility.of_le ?_)
  rw [one, total_minus valid.distinct hx, total_minus valid.distinct hy _ fun a => _ && plus _ _ a]
  exact Nat.add_le_add (total_mono (by grind [plus, minus])) (by grind [plus])

theorem greedy_approves {e : Agenda} (cheaper : e.cost y < e.cost x) (preferred : NoLower r y x) (h : greedy e r x) :
    greedy e r y := by
  obtain ⟨j, rx, fits⟩ := greedy_iff.1 h
  obtain ⟨k, ry, le⟩ := upTo_iff.1 (preferred j rx)
  have : e.costOf (upTo r (k - 1)) ≤ e.costOf (upTo r (j - 1)) := total_mono fun _ _ => upTo_mono (by omega)
  exact greedy_iff.2 ⟨k, ry, by omega⟩

theorem worthy_approves {e : Agenda} (hα : e.IsWorth α) (hr : e.IsRanking r) (hx : x ∈ e.projects) (hy : y ∈ e.projects)
    (cheaper : e.cost y < e.cost x) (preferred : NoLower r y x) (h : worthy α e r x) : worthy α e r y := by
  obtain ⟨j, rx, fits⟩ := worthy_iff.1 h
  obtain ⟨k, ry, le⟩ := upTo_iff.1 (preferred j rx)
  have := hα.2 j (hr.bounds hx rx).2 k le (hr.bounds hy ry).1
  exact worthy_iff.2 ⟨k, ry, by omega⟩

theorem of_greedy (counts : f ≠ .cost) : Holds ProAffordability (greedyRules f) .short :=
  greedy_holds fun _ valid => of_exchange valid fun _ _ hy _ _ _ hx cheaper preferred Sy =>
    count_le valid counts hx hy Sy (greedy_approves cheaper preferred)

theorem of_worthy (counts : f ≠ .cost) : Holds ProAffordability (worthyRules f) .short :=
  worthy_holds fun _ _ valid hα _ => of_exchange valid fun _ _ hy r hr _ hx cheaper preferred Sy =>
    count_le valid counts hx hy Sy (worthy_approves hα (valid.rankings r hr) hx hy cheaper preferred)

theorem greedy_cardinality : Holds ProAffordability (greedyRules .cardinality) .short := of_greedy nofun
theorem greedy_coverage : Holds ProAffordability (greedyRules .coverage) .short := of_greedy nofun
theorem worthy_cardinality : Holds ProAffordability (worthyRules .cardinality) .short := of_worthy nofun
theorem worthy_coverage : Holds ProAffordability (worthyRules .coverage) .short := of_worthy nofun

/-- With α(1) ≤ 1, cost is cardinality. -/
theorem worthy_cost_unit : Holds ProAffordability (worthyRules .cost unit) .short :=
  worthy_holds fun _ _ valid hα unit => of_exchange valid fun _ _ hy r hr _ hx cheaper preferred Sy => by
    simp only [cost_eq_cardinality hα unit (valid.rankings r hr) valid.cost_pos]
    exact count_le valid nofun hx hy Sy (worthy_approves hα (valid.rankings r hr) hx hy cheaper preferred)

/-- Wherever `x` met a need of 1, `y` does. -/
theorem need_low : Holds ProAffordability (needRules low) .short := need_holds <| by
  rintro e _ valid rfl
  refine of_exchange valid fun x y hy r _ S _ _ preferred _ => needBased_le rfl fun j => ?_
  simp only [one_le_spent valid.cost_pos]
  intro ⟨a, ha, within, Sa⟩
  by_cases same : a = x
  · obtain ⟨k, rx, le⟩ := upTo_iff.1 (same ▸ within)
    exact ⟨y, hy, upTo_mono le (preferred k rx), by simp [plus]⟩
  · exact ⟨a, ha, within, by simp [plus, minus, same, Sa]⟩

/-! ## Proposition 11 -/

/-- In each counterexample, project 0 wins. Project 1 does not, though it is cheaper and tied with it. -/
theorem cheaper_loses (h : 1 ∈ e.projects ∧ e.cost 1 < e.cost 0 ∧ (∀ r ∈ e.voters, NoLower r 1 0) ∧
    Wins (best v) e 0 ∧ ¬ Wins (best v) e 1 := by decide +kernel) : ¬ ProAffordability (best v) e :=
  fun holds => have ⟨hy, cheaper, preferred, wins, loses⟩ := h; loses (holds 0 1 hy cheaper preferred wins)

theorem greedy_cost : ¬ Holds ProAffordability (greedyRules .cost) .complete :=
  counterexample (election [2, 1] 2 [[[0, 1]]]) greedyRule cheaper_loses

theorem worthy_cost_above_unit : ¬ Holds ProAffordability (worthyRules .cost aboveUnit) .complete :=
  counterexample (election [2, 1] 2 [[[0, 1]]]) (worthyRule [2, 0]) cheaper_loses

theorem need_middle : ¬ Holds ProAffordability (needRules middle) .complete :=
  counterexample (election [3, 1] 3 [[[0, 1]]]) (needRule 2) cheaper_loses

theorem need_high : ¬ Holds ProAffordability (needRules high) .complete :=
  counterexample (election [2, 1] 2 [[[0, 1]]]) (needRule 2) cheaper_loses

end WeakPB.pro_affordability
