import WeakPB.Axioms.Anonymity
import WeakPB.Axioms.Consistency
import WeakPB.Axioms.Neutrality
import WeakPB.Axioms.SplittingMonotonicity
import WeakPB.Fractional.Swap
import WeakPB.Ties.Broken
import WeakPB.Ties.Kept
/-! # Fractional truncation has the column that Table 1 prints for greedy-truncation with cost -/
namespace WeakPB
open Agenda fractional

theorem fractionalRule {e : Agenda} : fractionalRules e fractionalTruncation := rfl

theorem fractional_holds {ax : Axiom} (h : ∀ e : Election, e.Valid → ax (best fractionalTruncation) e) :
    Holds ax fractionalRules .short :=
  fun e valid _ _ rule => rule ▸ h e valid

theorem best_fractional {e : Election} : best fractionalTruncation e = best (byPoints (moneyLeft e.budget)) e := rfl

/-! ## Seven ticks -/

theorem anonymity.fractional : Holds Anonymity fractionalRules .short := of_any

theorem neutrality.fractional : Holds Neutrality fractionalRules .short :=
  fractional_holds fun _ _ => of_blind fun e σ order r S => by
    have above (j : Nat) : (e.rename σ).costOf (upTo (r ∘ σ) j) = e.costOf (upTo r j) := total_rename order _ (upTo r j)
    have renamed (p : PointTable) : (e.rename σ).points p (r ∘ σ) = e.points p r ∘ σ := by
      funext a
      simp only [points, above]
      rfl
    simp only [fractionalTruncation, byPoints, renamed, total_rename order]
    rfl

theorem consistency.fractional : Holds Consistency fractionalRules .short := of_any

theorem candidate_monotonicity.fractional : Holds CandidateMonotonicity fractionalRules .short :=
  fractional_holds fun e valid => by
    simp only [CandidateMonotonicity, Wins, best_fractional]
    exact (moneyLeft_conserves (L := e.budget)).candidate valid

theorem non_crossing_monotonicity.fractional : Holds NonCrossingMonotonicity fractionalRules .short :=
  fractional_holds fun e valid => by
    simp only [NonCrossingMonotonicity, best_fractional]
    exact (moneyLeft_conserves (L := e.budget)).non_crossing valid

/-- Each part may draw on all the money that was left for `x`, so together they get no fewer points. -/
theorem splitting_monotonicity.fractional_split {e : Election} {x parts price} {S' S : Selection} (valid : e.Valid)
    (hx : x ∈ e.projects) (splits : e.Splits x parts price) (same : Matches e.toAgenda x parts S' S) (r : Ranking) :
    let after := fractionalTruncation (e.split x parts price).toAgenda (lift x parts r) S'
    fractionalTruncation e.toAgenda r S ≤ after ∧ (S x = false → after ≤ fractionalTruncation e.toAgenda r S) := by
  have above (j : Nat) := cost_split valid hx splits (upTo_matches splits r j)
  let w := e.points (moneyLeft e.budget) r
  let w' := (e.split x parts price).points (moneyLeft e.budget) (lift x parts r)
  have others : ∀ a ∈ e.projects, w' a = w a := fun a ha => by
    have : a ∉ parts := fun hp => (splits.2.1 a hp).1 ha
    simp only [w, w', points, above]
    simp [lift, Election.split, this]
  have more : w x ≤ (parts.map w').sum := by
    cases rank : r x with
    | none => simp [w, points, rank]
    | some j =>
      have each : ∀ a ∈ parts, w' a = moneyLeft e.budget (price a) (e.costOf (upTo r (j - 1))) := fun a ha => by
        simp only [w', points, above]
        simp [lift, Election.split, ha, rank]
      simp only [List.map_congr_left each, w, points, rank, ← splits.2.2, moneyLeft]
      generalize e.budget - _ = left
      generalize parts = l
      induction l <;> simp only [List.map_cons, List.map_nil, List.sum_cons, List.sum_nil] <;> omega
  have sums := total_split (price := price) valid hx same others
  show (e.total w S : Int) ≤ (e.split x parts price).total w' S' ∧
    (S x = false → ((e.split x parts price).total w' S' : Int) ≤ e.total w S)
  cases Sx : S x <;> simp [Sx] at sums ⊢ <;> omega

theorem splitting_monotonicity.fractional : Holds SplittingMonotonicity fractionalRules .short := fractional_holds <| by
  rintro e valid x parts price splits ⟨S, chosen, Sx⟩
  have hx := chosen.1.1 x Sx
  refine part_wins valid hx splits chosen Sx fun S' T new old Tx le => ?_
  rw [score_split, score_split]
  exact Int.le_trans (int_sum_le fun r _ => (fractional_split valid hx splits old r).2 Tx) <|
    Int.le_trans le (int_sum_le fun r _ => (fractional_split valid hx splits new r).1)

theorem inclusion_maximality.fractional : Holds InclusionMaximality fractionalRules .short :=
  fractional_holds fun _ _ _ _ larger fits chosen =>
    best_of_le chosen fits (score_le fun _ _ => Int.ofNat_le.2 (total_mono fun a _ => larger a))

/-! ## Three crosses, none of which needs a tie in a ranking -/

theorem discount_monotonicity.fractional : ¬ Holds DiscountMonotonicity fractionalRules .strict :=
  fails (election [2, 4] 4 [[[0], [1]]]) fractionalRule

theorem limit_monotonicity.fractional : ¬ Holds LimitMonotonicity fractionalRules .strict :=
  fails (election [2, 4] 4 [[[0], [1]]]) fractionalRule

theorem pro_affordability.fractional : ¬ Holds ProAffordability fractionalRules .strict :=
  fails (election [3, 1] 3 [[[1], [0]]]) fractionalRule

/-! ## The other readings of a move. Beside a tie, the move changes d for projects other than the two. -/

theorem candidate_monotonicity.fractional_swap : ¬ Holds (CandidateMonotonicityUnder .swap) fractionalRules .complete :=
  fails (election [1, 2, 3] 3 [[[1, 2], [0]], [[0], [1, 2]]]) fractionalRule

theorem candidate_monotonicity.fractional_join : ¬ Holds (CandidateMonotonicityUnder .join) fractionalRules .complete :=
  fails (election [1, 2, 1, 3] 3 [[[2], [0, 1], [3]], [[3], [0, 1, 2]]]) fractionalRule

theorem candidate_monotonicity.fractional_untie :
    ¬ Holds (CandidateMonotonicityUnder .untie) fractionalRules .complete :=
  fails (election [2, 2, 3] 4 [[[0, 1, 2]], [[2], [0, 1]]]) fractionalRule

namespace non_crossing_monotonicity

theorem fractional_swap : ¬ Holds (NonCrossingMonotonicityUnder .swap) fractionalRules .complete :=
  fails (election [3, 1, 1, 1] 4 [[[2, 3], [0, 1]]]) fractionalRule

theorem fractional_join : ¬ Holds (NonCrossingMonotonicityUnder .join) fractionalRules .complete :=
  fails (election [2, 1, 1] 3 [[[2], [0, 1]]]) fractionalRule

/-- When `x` leaves its tie, no project gains, and only the rest of its class can lose. -/
theorem points_untie {e : Agenda} {r : Ranking} {x a : Project} {j L : Nat} (hr : e.IsRanking r) (rx : r x = some j)
    (ha : a ∈ e.projects) : e.points (moneyLeft L) (untie r x j) a ≤ e.points (moneyLeft L) r a ∧
      (a = x ∨ r a ≠ some j → e.points (moneyLeft L) r a ≤ e.points (moneyLeft L) (untie r x j) a) := by
  cases rank : r a with
  | none => simp [points, untie, rank]
  | some k =>
    obtain ⟨k', moved, more, same⟩ := untie_above hr rx ha rank
    simp only [points, moved, rank, moneyLeft]
    exact ⟨by omega, fun other => by have := same other; omega⟩

theorem fractional_untie : Holds (NonCrossingMonotonicityUnder .untie) fractionalRules .short := fractional_holds <| by
  intro e valid i r hr x hx j rx move moves S Sx outside chosen
  have ⟨_, same, rest⟩ := of_untie moves
  have change {a} := points_untie (a := a) (L := e.budget) (valid.rankings r (List.mem_of_getElem? hr)) rx
  rw [same]
  refine chosen_after hr chosen fun T => gain_le (Int.ofNat_le.2 (total_le fun a ha Ta => ⟨Ta, (change ha).1⟩)) <|
    Int.ofNat_le.2 (total_le fun a ha Sa => ⟨Sa, (change ha).2 (Decidable.or_iff_not_imp_left.2 fun ne rank => ?_)⟩)
  simp [outside a (rest a ha ne rank)] at Sa

end non_crossing_monotonicity
end WeakPB
