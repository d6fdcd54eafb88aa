import WeakPB.Witness
/-! # Consistency (Proposition 5) -/
namespace WeakPB.consistency

/-- The joint score is the sum of the two groups' scores, and `S` has the most of each. -/
theorem of_any {family : Family} : Holds Consistency family .short := by
  intro e _ _ v _ first second _ _ joint S h₁ h₂
  have add (T : Selection) :
      score v e T = score v { e with voters := first } T + score v { e with voters := second } T := by
    simp [score, ← int_sum_perm _ joint]
  refine ⟨h₁.1, fun T fits => ?_⟩
  rw [add, add]
  exact Int.add_le_add (h₁.2 T fits) (h₂.2 T fits)

theorem greedy_cardinality : Holds Consistency (greedyRules .cardinality) .short := of_any
theorem greedy_cost : Holds Consistency (greedyRules .cost) .short := of_any
theorem greedy_coverage : Holds Consistency (greedyRules .coverage) .short := of_any
theorem worthy_cardinality : Holds Consistency (worthyRules .cardinality) .short := of_any
theorem worthy_cost : Holds Consistency (worthyRules .cost) .short := of_any
theorem worthy_coverage : Holds Consistency (worthyRules .coverage) .short := of_any
theorem need_low : Holds Consistency (needRules low) .short := of_any
theorem need_middle : Holds Consistency (needRules middle) .short := of_any
theorem need_high : Holds Consistency (needRules high) .short := of_any

end WeakPB.consistency
