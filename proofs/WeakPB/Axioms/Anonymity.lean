import WeakPB.Witness
/-! # Anonymity (Proposition 4) -/
namespace WeakPB.anonymity

/-- A sum does not depend on the order of its terms. -/
theorem of_any {family : Family} : Holds Anonymity family .short := by
  intro e _ _ v _ voters reordered S
  have same (T : Selection) : score v { e with voters } T = score v e T := int_sum_perm _ reordered
  simp only [best, same]

theorem greedy_cardinality : Holds Anonymity (greedyRules .cardinality) .short := of_any
theorem greedy_cost : Holds Anonymity (greedyRules .cost) .short := of_any
theorem greedy_coverage : Holds Anonymity (greedyRules .coverage) .short := of_any
theorem worthy_cardinality : Holds Anonymity (worthyRules .cardinality) .short := of_any
theorem worthy_cost : Holds Anonymity (worthyRules .cost) .short := of_any
theorem worthy_coverage : Holds Anonymity (worthyRules .coverage) .short := of_any
theorem need_low : Holds Anonymity (needRules low) .short := of_any
theorem need_middle : Holds Anonymity (needRules middle) .short := of_any
theorem need_high : Holds Anonymity (needRules high) .short := of_any

end WeakPB.anonymity
