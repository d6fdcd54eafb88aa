import WeakPB.Witness
/-! # Discount monotonicity (Proposition 8 and Theorem 10), with the exception to Theorem 10 -/
namespace WeakPB.discount_monotonicity
open Agenda
variable {e : Election} {v : Valuation} {x : Project} {f : Utility} {α : Nat → Nat} {r : Ranking} {S : Selection}

/-- `x` still wins if no set loses value, and no set without `x` gains any. The latter cost what they did. -/
theorem still_wins (no_loss : ∀ r ∈ e.voters, ∀ S, v e.toAgenda r S ≤ v (e.discount x).toAgenda r S)
    (no_gain : ∀ r ∈ e.voters, ∀ T : Selection, T x = false → v (e.discount x).toAgenda r T ≤ v e.toAgenda r T) :
    Wins (best v) e x → Wins (best v) (e.discount x) x := fun ⟨S, chosen, Sx⟩ => by
  have cheaper : (e.discount x).costOf S ≤ e.costOf S := total_le (e := e.toAgenda) (by grind [Election.discount])
  refine wins_of_unbeaten ⟨chosen.1.1, Nat.le_trans cheaper chosen.1.2⟩ Sx fun T fits Tx => ?_
  have same : e.costOf T ≤ (e.discount x).costOf T := total_le (e := e.toAgenda) (by grind [Election.discount])
  calc score v (e.discount x) T
    _ ≤ score v e T := int_sum_le fun r hr => no_gain r hr T Tx
    _ ≤ score v e S := chosen.2 T ⟨fits.1, Nat.le_trans same fits.2⟩
    _ ≤ score v (e.discount x) S := int_sum_le fun r hr => no_loss r hr S

/-! ## Proposition 8 -/

/-- Only `x` can gain approvals, and these utilities do not look at costs. -/
theorem worthy_values (counts : f ≠ .cost) :
    layered (worthy α) f e.toAgenda r S ≤ layered (worthy α) f (e.discount x).toAgenda r S ∧
      (S x = false → layered (worthy α) f (e.discount x).toAgenda r S ≤ layered (worthy α) f e.toAgenda r S) := by
  have blind (U : Selection) : f.of (e.discount x).toAgenda U = f.of e.toAgenda U := by
    cases f <;> first | rfl | contradiction
  simp only [layered, blind, Int.ofNat_le]
  refine ⟨Utility.of_mono ?_, fun _ => Utility.of_mono ?_⟩ <;>
    simp only [Bool.and_eq_true, worthy_iff, Election.discount] <;> grind

theorem of_worthy (counts : f ≠ .cost) : Holds DiscountMonotonicity (worthyRules f) .short :=
  worthy_holds fun _ _ _ _ _ _ _ =>
    still_wins (fun _ _ _ => (worthy_values counts).1) fun _ _ _ => (worthy_values counts).2

theorem worthy_cardinality : Holds DiscountMonotonicity (worthyRules .cardinality) .short := of_worthy nofun
theorem worthy_coverage : Holds DiscountMonotonicity (worthyRules .coverage) .short := of_worthy nofun

theorem still_positive (valid : e.Valid) (dear : 2 ≤ e.cost x) : ∀ a ∈ e.projects, 1 ≤ (e.discount x).cost a := by
  have := valid.cost_pos
  grind [Election.discount]

/-- Any project meets a need of 1, whatever it costs, so no disutility changes. -/
theorem need_low : Holds DiscountMonotonicity (needRules low) .short := need_holds <| by
  rintro e _ valid rfl x dear
  have same (r : Ranking) (S : Selection) (j : Nat) : 1 ≤ (e.discount x).spent r S j ↔ 1 ≤ e.spent r S j :=
    (one_le_spent (still_positive valid dear)).trans (one_le_spent valid.cost_pos).symm
  exact still_wins (fun r _ S => needBased_le rfl fun j => (same r S j).2)
    fun r _ T _ => needBased_le rfl fun j => (same r T j).1

/-! ## Theorem 10 -/

/-- In each counterexample, project 0 stops winning when it costs one unit less. -/
theorem stops_winning (h : 2 ≤ e.cost 0 ∧ Wins (best v) e 0 ∧ ¬ Wins (best v) (e.discount 0) 0 := by decide +kernel) :
    ¬ DiscountMonotonicity (best v) e :=
  fun holds => h.2.2 (holds 0 h.1 h.2.1)

theorem greedy_cardinality : ¬ Holds DiscountMonotonicity (greedyRules .cardinality) .complete :=
  counterexample (election [2, 1, 2] 3 [[[0], [1, 2]], [[1, 2], [0]]]) greedyRule stops_winning

theorem greedy_cost : ¬ Holds DiscountMonotonicity (greedyRules .cost) .complete :=
  counterexample (election [2, 2] 2 [[[0, 1]]]) greedyRule stops_winning

theorem greedy_coverage : ¬ Holds DiscountMonotonicity (greedyRules .coverage) .complete :=
  counterexample (election [3, 1, 2] 3 [[[0], [1, 2]], [[2], [0], [1]]]) greedyRule stops_winning

theorem worthy_cost : ¬ Holds DiscountMonotonicity (worthyRules .cost) .complete :=
  counterexample (election [2, 2] 2 [[[0, 1]]]) (worthyRule [2, 0]) stops_winning

theorem need_middle : ¬ Holds DiscountMonotonicity (needRules middle) .complete :=
  counterexample (election [2, 3] 3 [[[0, 1]]]) (needRule 2) stops_winning

theorem need_high : ¬ Holds DiscountMonotonicity (needRules high) .complete :=
  counterexample (election [2, 2] 2 [[[0, 1]]]) (needRule 2) stops_winning

/-- A rule in the range of Theorem 10(2) that satisfies the axiom: with α(1) ≤ 1, cost is cardinality. -/
theorem worthy_cost_unit : Holds DiscountMonotonicity (worthyRules .cost unit) .short :=
  worthy_holds fun e α valid hα unit x dear => by
    have before r hr S := cost_eq_cardinality (S := S) hα unit (valid.rankings r hr) valid.cost_pos
    have after r hr S :=
      cost_eq_cardinality (e := (e.discount x).toAgenda) (S := S) hα unit (valid.rankings r hr)
        (still_positive valid dear)
    refine still_wins (fun r hr S => ?_) fun r hr S => ?_ <;> rw [before r hr, after r hr]
    · exact (worthy_values (f := .cardinality) nofun).1
    · exact (worthy_values (f := .cardinality) nofun).2

end WeakPB.discount_monotonicity
