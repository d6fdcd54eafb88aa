import WeakPB.Shift
import WeakPB.Axioms.Neutrality
/-! # Candidate monotonicity (Theorem 7 and Proposition 6), with the repair of Theorem 7 -/
namespace WeakPB.candidate_monotonicity
open Agenda
variable {e : Election} {v : Valuation} {r : Ranking} {i : Nat} {x y : Project} {S : Selection} {f : Utility}

/-- `x` still wins if one best set with `x` loses nothing, and no set without `x` gains. -/
theorem still_wins (hr : r ∈ e.voters[i]?) (chosen : best v e S) (Sx : S x)
    (no_loss : v e.toAgenda r S ≤ v e.toAgenda (swap r x y) S)
    (no_gain : ∀ T : Selection, T x = false → v e.toAgenda (swap r x y) T ≤ v e.toAgenda r T) :
    Wins (best v) (e.shift i x y) x :=
  wins_of_unbeaten (S := S) chosen.1 Sx fun T fits Tx => by
    have := chosen.2 T fits
    have := no_gain T Tx
    rw [score_shift hr, score_shift hr]
    omega

/-! ## Theorem 7(2)

Say `y` had rank j. Only the spending up to rank j changes.
-/

/-- With λ ≤ 1, `x` alone now meets the need at rank j. -/
theorem need_low : Holds CandidateMonotonicity (needRules low) .short := need_holds <| by
  rintro e _ valid rfl i x y r hr below ⟨S, chosen, Sx⟩
  refine still_wins hr chosen Sx (needBased_le rfl fun k met => ?_) fun _ => need_no_gain below
  obtain ⟨hx, _, j, (ry : r y = some j), rx, _⟩ := below
  by_cases same : k = j
  · exact (one_le_spent valid.cost_pos).2 ⟨x, hx, by simp [upTo, swap, ry, same], Sx⟩
  · rwa [spent, upTo_swap ry rx same]

/-- With λ > L − 1, the need was not met at rank j, since some of the budget went to `x`. -/
theorem need_high : Holds CandidateMonotonicity (needRules high) .short := need_holds <| by
  rintro e _ valid rfl i x y r hr below ⟨S, chosen, Sx⟩
  refine still_wins hr chosen Sx (needBased_le rfl fun k met => ?_) fun _ => need_no_gain below
  obtain ⟨hx, _, j, (ry : r y = some j), rx, _⟩ := below
  by_cases same : k = j
  · have : e.spent r S k ≤ e.costOf (minus S x) := total_mono (by grind [upTo, minus])
    have := e.total_minus valid.distinct hx e.cost S
    have := valid.cost_pos x hx
    have := chosen.1.2
    grind
  · rwa [spent, upTo_swap ry rx same]

/-! ## Theorem 7(1) is false, even without ties. So is the middle range of needs, as Proposition 6 says. -/

/-- In each counterexample, voter 0 moves project 0 above project 1, and project 0 stops winning. -/
theorem stops_winning (h : (∃ r ∈ e.voters[0]?, e.JustBelow r 0 1) ∧
    Wins (best v) e 0 ∧ ¬ Wins (best v) (e.shift 0 0 1) 0 := by decide +kernel) :
    ¬ CandidateMonotonicity (best v) e :=
  fun holds => have ⟨⟨r, hr, below⟩, wins, loses⟩ := h; loses (holds 0 0 1 r hr below wins)

theorem greedy_cardinality : ¬ Holds CandidateMonotonicity (greedyRules .cardinality) .strict :=
  counterexample (election [2, 1, 1, 3] 4 [[[3], [1], [0], [2]], [[0], [3], [1], [2]], [[2], [3], [0], [1]]])
    greedyRule stops_winning

theorem greedy_cost : ¬ Holds CandidateMonotonicity (greedyRules .cost) .strict :=
  counterexample (election [2, 1, 1, 3] 4 [[[3], [1], [0], [2]], [[0], [2], [3], [1]]]) greedyRule stops_winning

theorem greedy_coverage : ¬ Holds CandidateMonotonicity (greedyRules .coverage) .strict :=
  counterexample (election [2, 1, 2] 3 [[[2], [1], [0]]]) greedyRule stops_winning

theorem worthy_cardinality : ¬ Holds CandidateMonotonicity (worthyRules .cardinality) .strict :=
  counterexample (election [2, 1, 3] 3 [[[2], [1], [0]]]) (worthyRule [3, 1, 0]) stops_winning

theorem worthy_cost : ¬ Holds CandidateMonotonicity (worthyRules .cost) .strict :=
  counterexample (election [1, 2, 3] 3 [[[2], [1], [0]]]) (worthyRule [3, 2, 1]) stops_winning

theorem worthy_coverage : ¬ Holds CandidateMonotonicity (worthyRules .coverage) .strict :=
  counterexample (election [2, 1, 2] 3 [[[2], [1], [0]]]) (worthyRule [2, 1, 0]) stops_winning

theorem need_middle : ¬ Holds CandidateMonotonicity (needRules middle) .strict :=
  counterexample (election [1, 2, 3] 3 [[[1], [0], [2]], [[2], [0], [1]]]) (needRule 2) stops_winning

/-! ## What remains of Theorem 7(1) -/

abbrev Proviso := Valuation → Election → Ranking → Project → Project → Prop

/-- `Holds CandidateMonotonicity`, but only for the moves that meet a proviso. -/
def HoldsProvided (proviso : Proviso) (family : Family) (ballots : Ballots) : Prop :=
  ∀ e : Election, e.Valid → (∀ r ∈ e.voters, ballots.Allow e.toAgenda r) → ∀ v, family e.toAgenda v →
    ∀ i x y, ∀ r ∈ e.voters[i]?, e.JustBelow r x y → proviso v e r x y →
      Wins (best v) e x → Wins (best v) (e.shift i x y) x

/-- Some best set has `x` without `y`, or the voter's utility from the two together does not fall. -/
def noLoss : Proviso := fun v e r x y =>
  (∃ S, best v e S ∧ S x ∧ S y = false) ∨ v e.toAgenda r (pair x y) ≤ v e.toAgenda (swap r x y) (pair x y)

def equalCosts : Proviso := fun _ e _ x y => e.cost x = e.cost y

/-- A set with both projects loses nothing unless the pair does, since the rest of it is approved as before. -/
theorem pair_decides {e : Agenda} {layer : Layer} (h : Responds layer e r x y) (Sx : S x) (Sy : S y)
    (le : layered layer f e r (pair x y) ≤ layered layer f e (swap r x y) (pair x y)) :
    layered layer f e r S ≤ layered layer f e (swap r x y) S := by
  have cut (r : Ranking) (w : Project → Nat) : e.total w (fun a => layer e r a && S a) =
      e.total w (fun a => layer e r a && pair x y a) + e.total w fun a => layer e r a && S a && !pair x y a := by
    rw [total_cut w _ (pair x y)]
    exact congrArg (· + _) (total_congr (by grind [pair]))
  have rest (w : Project → Nat) : e.total w (fun a => layer e (swap r x y) a && S a && !pair x y a) =
      e.total w fun a => layer e r a && S a && !pair x y a := total_congr (by grind [pair, h.others])
  cases f
  case coverage => simp only [layered, Utility.coverage_eq, cut, rest] at le ⊢; omega
  all_goals simp only [layered, Utility.of, costOf, cut, rest] at le ⊢; omega

theorem wins_of_no_loss {layer : Layer} (hr : r ∈ e.voters[i]?) (h : Responds layer e.toAgenda r x y)
    (proviso : noLoss (layered layer f) e r x y) (wins : Wins (best (layered layer f)) e x) :
    Wins (best (layered layer f)) (e.shift i x y) x := by
  rcases proviso with ⟨S, chosen, Sx, Sy⟩ | le
  · exact still_wins hr chosen Sx (h.no_loss Sy) fun _ => h.no_gain
  · obtain ⟨S, chosen, Sx⟩ := wins
    refine still_wins hr chosen Sx ?_ fun _ => h.no_gain
    cases Sy : S y
    · exact h.no_loss Sy
    · exact pair_decides h Sx Sy le

/-- If the two cost the same, exchanging them is only a renaming, so the pair keeps its value. -/
theorem no_loss_of_equal_costs (blind : neutrality.Blind v) (valid : e.Valid) (below : e.JustBelow r x y)
    (equal : e.cost x = e.cost y) : noLoss v e r x y := by
  let σ (a : Project) := if a = x then y else if a = y then x else a
  have order : (e.projects.map σ).Perm e.projects := by
    have ⟨hx, hy, _⟩ := below
    refine (List.perm_ext_iff_of_nodup (List.Pairwise.map σ (by grind) valid.distinct) valid.distinct).2 fun a => ?_
    exact List.mem_map.trans ⟨by grind, fun _ => ⟨σ a, by grind⟩⟩
  have costs : e.cost ∘ σ = e.cost := by funext a; grind
  have ranks : r ∘ σ = swap r x y := by funext a; grind [swap]
  have both : pair x y ∘ σ = pair x y := by funext a; grind [pair]
  have same := blind e σ order r (pair x y)
  simp only [Election.rename, costs, ranks, both] at same
  exact .inr (Int.le_of_eq same.symm)

theorem greedy_if_no_loss : HoldsProvided noLoss (greedyRules f) .short := by
  rintro e valid _ _ rfl i x y r hr below
  exact wins_of_no_loss hr (greedy_responds (valid.rankings r (List.mem_of_getElem? hr)) below)

theorem worthy_if_no_loss : HoldsProvided noLoss (worthyRules f) .short := by
  rintro e valid _ _ ⟨α, hα, _, rfl⟩ i x y r hr below
  exact wins_of_no_loss hr (worthy_responds hα (valid.rankings r (List.mem_of_getElem? hr)) below)

theorem greedy_if_equal_costs : HoldsProvided equalCosts (greedyRules f) .short :=
  fun e valid any v rule i x y r hr below equal => greedy_if_no_loss e valid any v rule i x y r hr below <|
    no_loss_of_equal_costs (rule ▸ neutrality.greedy_blind) valid below equal

theorem worthy_if_equal_costs : HoldsProvided equalCosts (worthyRules f) .short :=
  fun e valid any v rule i x y r hr below equal => worthy_if_no_loss e valid any v rule i x y r hr below <|
    have ⟨_, _, _, rule⟩ := rule
    no_loss_of_equal_costs (rule ▸ neutrality.worthy_blind) valid below equal

theorem greedy_cardinality_no_loss : HoldsProvided noLoss (greedyRules .cardinality) .short := greedy_if_no_loss
theorem greedy_cost_no_loss : HoldsProvided noLoss (greedyRules .cost) .short := greedy_if_no_loss
theorem greedy_coverage_no_loss : HoldsProvided noLoss (greedyRules .coverage) .short := greedy_if_no_loss
theorem worthy_cardinality_no_loss : HoldsProvided noLoss (worthyRules .cardinality) .short := worthy_if_no_loss
theorem worthy_cost_no_loss : HoldsProvided noLoss (worthyRules .cost) .short := worthy_if_no_loss
theorem worthy_coverage_no_loss : HoldsProvided noLoss (worthyRules .coverage) .short := worthy_if_no_loss

theorem greedy_cardinality_equal_costs : HoldsProvided equalCosts (greedyRules .cardinality) .short :=
  greedy_if_equal_costs
theorem greedy_cost_equal_costs : HoldsProvided equalCosts (greedyRules .cost) .short := greedy_if_equal_costs
theorem greedy_coverage_equal_costs : HoldsProvided equalCosts (greedyRules .coverage) .short := greedy_if_equal_costs
theorem worthy_cardinality_equal_costs : HoldsProvided equalCosts (worthyRules .cardinality) .short :=
  worthy_if_equal_costs
theorem worthy_cost_equal_costs : HoldsProvided equalCosts (worthyRules .cost) .short := worthy_if_equal_costs
theorem worthy_coverage_equal_costs : HoldsProvided equalCosts (worthyRules .coverage) .short := worthy_if_equal_costs

end WeakPB.candidate_monotonicity
