import WeakPB.Witness
/-! # Neutrality (Proposition 4): renaming only reorders the terms of each sum over projects -/
namespace WeakPB.neutrality
variable {e : Election} {σ : Project → Project} {v : Valuation}

theorem total_rename (order : (e.projects.map σ).Perm e.projects) (w : Project → Nat) (S : Selection) :
    (e.rename σ).total (w ∘ σ) (S ∘ σ) = e.total w S := by
  rw [Agenda.total, Agenda.total, ← (order.map fun a => if S a then w a else 0).sum_nat, List.map_map]
  rfl

/-- The value of a set does not depend on names. -/
def Blind (v : Valuation) : Prop :=
  ∀ (e : Election) σ, (e.projects.map σ).Perm e.projects →
    ∀ r S, v (e.rename σ).toAgenda (r ∘ σ) (S ∘ σ) = v e.toAgenda r S

theorem utility_rename (order : (e.projects.map σ).Perm e.projects) (f : Utility) (S : Selection) :
    f.of (e.rename σ).toAgenda (S ∘ σ) = f.of e.toAgenda S := by
  have same : (e.rename σ).total (f.weight (e.rename σ).toAgenda) (S ∘ σ) = e.total (f.weight e.toAgenda) S := by
    rw [← total_rename order (f.weight e.toAgenda)]
    cases f <;> rfl
  exact Nat.le_antisymm (Utility.of_le (Nat.le_of_eq same)) (Utility.of_le (Nat.le_of_eq same.symm))

theorem greedy_blind {f : Utility} : Blind (layered greedy f) := fun e σ order r S => by
  have above (j : Nat) : (e.rename σ).costOf (upTo (r ∘ σ) j) = e.costOf (upTo r j) := total_rename order _ (upTo r j)
  simp only [layered, greedy, above]
  exact congrArg Nat.cast (utility_rename order f fun a => greedy e.toAgenda r a && S a)

theorem worthy_blind {f : Utility} {α : Nat → Nat} : Blind (layered (worthy α) f) := fun e _ order r S =>
  congrArg Nat.cast (utility_rename order f fun a => worthy α e.toAgenda r a && S a)

theorem need_blind {need : Nat} : Blind (needBased need) := fun e σ order r S => by
  have spent (j : Nat) : (e.rename σ).spent (r ∘ σ) (S ∘ σ) j = e.spent r S j :=
    total_rename order _ fun a => upTo r j a && S a
  simp only [needBased, Agenda.disutility, spent]
  rfl

/-- Renaming pairs off the feasible sets, and keeps their scores. -/
theorem of_blind (blind : Blind v) : Neutrality (best v) e := by
  intro σ τ inverse order S
  have member (a : Project) : σ a ∈ e.projects ↔ a ∈ e.projects := by
    rw [← order.mem_iff, List.mem_map]
    grind
  have fits (T : Selection) : (e.rename σ).Feasible (T ∘ σ) ↔ e.Feasible T := by
    refine and_congr ⟨fun h a => ?_, fun h a ha => (member a).1 (h _ ha)⟩ (by
      rw [Agenda.costOf, Agenda.costOf, ← total_rename order e.cost T]
      rfl)
    simpa [Election.rename, ← member (τ a), inverse] using h (τ a)
  have scores (T : Selection) : score v (e.rename σ) (T ∘ σ) = score v e T :=
    congrArg List.sum (List.map_map.trans (List.map_congr_left fun r _ => blind e σ order r T))
  refine and_congr (fits S) ⟨fun h T hT => ?_, fun h T hT => ?_⟩
  · simpa only [scores] using h _ ((fits T).2 hT)
  · have back : T = (T ∘ τ) ∘ σ := by funext a; simp [inverse]
    rw [back] at hT ⊢
    simpa only [scores] using h _ ((fits _).1 hT)

theorem of_greedy {f} : Holds Neutrality (greedyRules f) .short := greedy_holds fun _ _ => of_blind greedy_blind
theorem of_worthy {f} : Holds Neutrality (worthyRules f) .short := worthy_holds fun _ _ _ _ _ => of_blind worthy_blind
theorem of_need {range} : Holds Neutrality (needRules range) .short := need_holds fun _ _ _ _ => of_blind need_blind

theorem greedy_cardinality : Holds Neutrality (greedyRules .cardinality) .short := of_greedy
theorem greedy_cost : Holds Neutrality (greedyRules .cost) .short := of_greedy
theorem greedy_coverage : Holds Neutrality (greedyRules .coverage) .short := of_greedy
theorem worthy_cardinality : Holds Neutrality (worthyRules .cardinality) .short := of_worthy
theorem worthy_cost : Holds Neutrality (worthyRules .cost) .short := of_worthy
theorem worthy_coverage : Holds Neutrality (worthyRules .coverage) .short := of_worthy
theorem need_low : Holds Neutrality (needRules low) .short := of_need
theorem need_middle : Holds Neutrality (needRules middle) .short := of_need
theorem need_high : Holds Neutrality (needRules high) .short := of_need

end WeakPB.neutrality
