import WeakPB.Witness
/-! # Inclusion maximality (Proposition 10): a larger set is worth no less to any voter -/
namespace WeakPB.inclusion_maximality

theorem of_layered {layer f e} : InclusionMaximality (best (layered layer f)) e :=
  fun _ _ larger fits chosen => best_of_le chosen fits (score_le fun _ _ => layered_mono (by grind))

theorem of_greedy {f} : Holds InclusionMaximality (greedyRules f) .short := greedy_holds fun _ _ => of_layered
theorem of_worthy {f} : Holds InclusionMaximality (worthyRules f) .short := worthy_holds fun _ _ _ _ _ => of_layered

theorem of_need {range} : Holds InclusionMaximality (needRules range) .short :=
  need_holds fun _ _ _ _ _ _ larger fits chosen => best_of_le chosen fits <| score_le fun _ _ =>
    needBased_le rfl fun _ met => Nat.le_trans met (Agenda.total_mono (by grind))

theorem greedy_cardinality : Holds InclusionMaximality (greedyRules .cardinality) .short := of_greedy
theorem greedy_cost : Holds InclusionMaximality (greedyRules .cost) .short := of_greedy
theorem greedy_coverage : Holds InclusionMaximality (greedyRules .coverage) .short := of_greedy
theorem worthy_cardinality : Holds InclusionMaximality (worthyRules .cardinality) .short := of_worthy
theorem worthy_cost : Holds InclusionMaximality (worthyRules .cost) .short := of_worthy
theorem worthy_coverage : Holds InclusionMaximality (worthyRules .coverage) .short := of_worthy
theorem need_low : Holds InclusionMaximality (needRules low) .short := of_need
theorem need_middle : Holds InclusionMaximality (needRules middle) .short := of_need
theorem need_high : Holds InclusionMaximality (needRules high) .short := of_need

end WeakPB.inclusion_maximality
