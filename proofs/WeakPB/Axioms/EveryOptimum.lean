import WeakPB.Axioms.CandidateMonotonicity
/-! # Theorem 7(1) for a project that is in every optimal set: true under cardinality and coverage, false under cost -/
namespace WeakPB.candidate_monotonicity
open Agenda
variable {e : Election} {v : Valuation} {r : Ranking} {i : Nat} {x y : Project} {f : Utility} {layer : Layer}

def everyOptimum : Proviso := fun v e _ x _ => ∀ S, best v e S → S x

/-- Only `y` can lose the voter's approval, and it counts for at most 1. -/
theorem loses_one {e : Agenda} (counts : f ≠ .cost) (distinct : e.projects.Nodup) (hy : y ∈ e.projects)
    (h : Responds layer e r x y) (S : Selection) : layered layer f e r S ≤ layered layer f e (swap r x y) S + 1 := by
  have cut := e.total_minus distinct hy (fun _ => 1) fun a => layer e r a && S a
  have rest : e.total (fun _ => 1) (minus (fun a => layer e r a && S a) y) ≤
      e.total (fun _ => 1) fun a => layer e (swap r x y) a && S a := total_mono (by grind [minus, Responds])
  cases f
  case cost => contradiction
  case cardinality => simp only [layered, Utility.of]; split at cut <;> omega
  case coverage => simp only [layered, Utility.coverage_eq]; split at cut <;> omega

/-- Each set without `x` was at least 1 behind, and gains nothing. -/
theorem wins_of_every_optimum (counts : f ≠ .cost) (valid : e.Valid) (hr : r ∈ e.voters[i]?) (hy : y ∈ e.projects)
    (h : Responds layer e.toAgenda r x y) (always : everyOptimum (layered layer f) e r x y) :
    Wins (best (layered layer f)) (e.shift i x y) x := by
  obtain ⟨S, chosen⟩ := exists_best (layered layer f) e
  refine wins_of_unbeaten (S := S) chosen.1 (always S chosen) fun T (fits : e.Feasible T) Tx => ?_
  have behind : ¬ score (layered layer f) e S ≤ score (layered layer f) e T := fun le => by
    simp [always T (best_of_le chosen fits le)] at Tx
  have := h.no_gain (f := f) Tx
  have := loses_one counts valid.distinct hy h S
  rw [score_shift hr, score_shift hr]
  omega

theorem greedy_if_every_optimum (counts : f ≠ .cost) : HoldsProvided everyOptimum (greedyRules f) .short := by
  rintro e valid _ _ rfl i x y r hr below always _
  exact wins_of_every_optimum counts valid hr below.2.1
    (greedy_responds (valid.rankings r (List.mem_of_getElem? hr)) below) always

theorem worthy_if_every_optimum (counts : f ≠ .cost) : HoldsProvided everyOptimum (worthyRules f) .short := by
  rintro e valid _ _ ⟨α, hα, _, rfl⟩ i x y r hr below always _
  exact wins_of_every_optimum counts valid hr below.2.1
    (worthy_responds hα (valid.rankings r (List.mem_of_getElem? hr)) below) always

theorem greedy_cardinality_every_optimum : HoldsProvided everyOptimum (greedyRules .cardinality) .short :=
  greedy_if_every_optimum nofun
theorem greedy_coverage_every_optimum : HoldsProvided everyOptimum (greedyRules .coverage) .short :=
  greedy_if_every_optimum nofun
theorem worthy_cardinality_every_optimum : HoldsProvided everyOptimum (worthyRules .cardinality) .short :=
  worthy_if_every_optimum nofun
theorem worthy_coverage_every_optimum : HoldsProvided everyOptimum (worthyRules .coverage) .short :=
  worthy_if_every_optimum nofun

/-- Project 0 is in every optimal set, and in none after voter 0 moves it above project 1. -/
theorem falls_outright {family : Family} (e : Election) (rule : family e.toAgenda v)
    (h : (e.Valid ∧ ∀ r ∈ e.voters, Ballots.strict.Allow e.toAgenda r) ∧ (∃ r ∈ e.voters[0]?, e.JustBelow r 0 1) ∧
      (∀ S ∈ e.feasibleSets, S 0 ∨ ∃ T ∈ e.feasibleSets, score v e S < score v e T) ∧
      ¬ Wins (best v) (e.shift 0 0 1) 0 := by decide +kernel) : ¬ HoldsProvided everyOptimum family .strict := by
  obtain ⟨⟨valid, strict⟩, ⟨r, hr, below⟩, beaten, loses⟩ := h
  have always (S : Selection) (chosen : best v e S) : S 0 :=
    (beaten S (mem_feasibleSets.2 chosen.1)).resolve_right fun ⟨T, fits, lt⟩ =>
      Int.not_le.2 lt (chosen.2 T (mem_feasibleSets.1 fits))
  obtain ⟨S, chosen⟩ := exists_best v e
  exact fun holds => loses (holds e valid strict v rule 0 0 1 r hr below always ⟨S, chosen, always S chosen⟩)

/-- Under cost the proviso does not help: {0, 1} wins 6 to 5, and loses 4 to 5 after the move. -/
theorem greedy_cost_without_a_tie : ¬ HoldsProvided everyOptimum (greedyRules .cost) .strict :=
  falls_outright (election [4, 2, 5, 3] 6 [[[3], [1], [0], [2]], [[0], [2], [1], [3]], [[2], [1], [0], [3]]]) greedyRule

/-- Here {0, 1} wins 4 to 3, and loses 2 to 3 after the move. -/
theorem worthy_cost_without_a_tie : ¬ HoldsProvided everyOptimum (worthyRules .cost) .strict :=
  falls_outright (election [1, 2, 3] 3 [[[1], [0], [2]], [[2], [1], [0]]]) (worthyRule [3, 1, 1])

end WeakPB.candidate_monotonicity
