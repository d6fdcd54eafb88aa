import WeakPB.Ties.Moves
import WeakPB.Shift
/-! # The cells of Section 5.2 that hold under another reading of a move -/
namespace WeakPB
open Agenda
variable {e : Agenda} {r r' : Ranking} {j k need : Nat} {x y a : Project} {S T : Selection} {f : Utility}

theorem untie_upTo (h : upTo (untie r x j) k a) : upTo r k a := by
  cases rank : r a <;> simp [upTo, untie, rank] at h ⊢
  split at h <;> omega

/-- Nobody's rank improves when `x` leaves its tie, so no set gains. -/
theorem untie_no_gain : needBased need e (untie r x j) T ≤ needBased need e r T :=
  needBased_le rfl fun _ met => Nat.le_trans met <| total_mono fun _ _ => by
    simp only [Bool.and_eq_true]
    exact And.imp_left untie_upTo

/-- With λ ≤ 1, a set with `x` meets the need by the rank of `x`, and the ranks above that stay. -/
theorem untie_no_loss (pos : ∀ a ∈ e.projects, 1 ≤ e.cost a) (hx : x ∈ e.projects) (rx : r x = some j) (Sx : S x) :
    needBased 1 e r S ≤ needBased 1 e (untie r x j) S := needBased_le rfl fun k => by
  simp only [one_le_spent pos]
  intro ⟨a, ha, within, Sa⟩
  obtain ⟨i, ra, le⟩ := upTo_iff.1 within
  by_cases later : j ≤ k
  · exact ⟨x, hx, by simp [upTo, untie, rx, later], Sx⟩
  · exact ⟨a, ha, by simp [upTo, untie, ra, le, show ¬ j ≤ i by omega], Sa⟩

theorem swap_no_gain (ry : r y = some j) (rx : r x = some (j + 1)) (Tx : T x = false) :
    needBased need e (swap r x y) T ≤ needBased need e r T :=
  needBased_le rfl fun k met => Nat.le_trans met (total_mono (by grind [upTo, swap]))

/-- A set that has `x` and meets a need of L has spent all of it, so it does not meet the need before `x`. -/
theorem high_unmet (distinct : e.projects.Nodup) (pos : 1 ≤ e.cost x) (fits : e.Feasible S) (Sx : S x)
    (later : upTo r k x = false) : e.spent r S k < e.budget := by
  have : e.spent r S k ≤ e.costOf (minus S x) := total_mono (by grind only [minus])
  have := e.total_minus distinct (fits.1 x Sx) e.cost S
  have := fits.2
  simp only [Sx, if_true, costOf] at *
  omega

namespace candidate_monotonicity

theorem need_low_swap : Holds (CandidateMonotonicityUnder .swap) (needRules low) .short := need_holds <| by
  rintro e _ valid rfl i r hr x hx _ rx _ moves ⟨S, chosen, Sx⟩
  obtain ⟨y, _, j, rfl, ry, rfl⟩ := of_swap (valid.rankings r (List.mem_of_getElem? hr)) moves
  refine wins_after hr chosen Sx fun T _ Tx => gain_le (swap_no_gain ry rx Tx) (needBased_le rfl fun k met => ?_)
  by_cases same : k = j
  · exact (one_le_spent valid.cost_pos).2 ⟨x, hx, by simp [upTo, swap, ry, same], Sx⟩
  · rwa [spent, upTo_swap ry rx same]

theorem need_low_untie : Holds (CandidateMonotonicityUnder .untie) (needRules low) .short := need_holds <| by
  rintro e _ valid rfl i r hr x hx j rx move moves ⟨S, chosen, Sx⟩
  rw [(of_untie moves).2.1]
  exact wins_after hr chosen Sx fun _ _ _ => gain_le untie_no_gain (untie_no_loss valid.cost_pos hx rx Sx)

theorem need_high_swap : Holds (CandidateMonotonicityUnder .swap) (needRules high) .short := need_holds <| by
  rintro e _ valid rfl i r hr x hx _ rx _ moves ⟨S, chosen, Sx⟩
  obtain ⟨y, _, j, rfl, ry, rfl⟩ := of_swap (valid.rankings r (List.mem_of_getElem? hr)) moves
  refine wins_after hr chosen Sx fun T _ Tx => gain_le (swap_no_gain ry rx Tx) (needBased_le rfl fun k met => ?_)
  by_cases same : k = j
  · exact absurd met <| Nat.not_le.2 <|
      high_unmet valid.distinct (valid.cost_pos x hx) chosen.1 Sx (by simp [upTo, show r x = _ from rx, same])
  · rwa [spent, upTo_swap ry rx same]

/-- If the class of `x` goes, a rival set gains at most one rank. So does `S`, which meets the need at `x` or later. -/
theorem need_high_join : Holds (CandidateMonotonicityUnder .join) (needRules high) .complete := by
  rintro e valid complete _ ⟨_, _, rfl, rfl⟩ i r hr x hx j (rx : r x = some j) move moves ⟨S, chosen, Sx⟩
  have ⟨second, same⟩ := of_join moves
  rw [same]
  refine wins_after hr chosen Sx fun T fits Tx => ?_
  have voter := List.mem_of_getElem? hr
  have reach (r : Ranking) (U : Selection) (k : Nat) := @disutility_le_iff e.toAgenda r U k e.budget
  have all (r) (hr : r ∈ e.voters) (U : Selection) : e.costOf U ≤ e.spent r U e.m := total_mono fun a ha Ua => by
    obtain ⟨k, rank⟩ := Option.ne_none_iff_exists'.1 (complete r hr a ha)
    simp [upTo, rank, Ua, ((valid.rankings r hr).bounds ha rank).2]
  have some_project := ((valid.rankings r voter).bounds hx rx)
  have no_loss : needBased e.budget e.toAgenda r S ≤ needBased e.budget e.toAgenda (e.join r x j) S :=
    needBased_le rfl fun k met => Nat.le_trans met <| total_mono fun a _ => by
      cases rank : r a <;> simp +contextual [upTo, Agenda.join, rank]
      intro _ _; split <;> omega
  have poor (r : Ranking) (U : Selection) (less : e.costOf U < e.budget) : e.disutility e.budget r U = e.m + 1 := by
    have := reach r U e.m; have := reach r U (e.m + 1); have := @spent_le_cost e.toAgenda r U e.m
    omega
  have rich (r) (hr : r ∈ e.voters) (U : Selection) (full : e.budget ≤ e.costOf U) : e.disutility e.budget r U ≤ e.m :=
    (reach r U _).2 (.inr ⟨by omega, Nat.le_trans full (all r hr U)⟩)
  by_cases less : e.costOf T < e.budget
  · exact gain_le (by simp [needBased, poor _ T less]) no_loss
  cases alone : e.tied r x
  case true =>
    refine gain_le (needBased_le rfl fun k met => Nat.le_trans met <| total_mono fun a _ => ?_) no_loss
    by_cases ax : a = x
    · simp [ax, Tx]
    · simp [upTo, Agenda.join, alone, ax]
  have full : e.budget ≤ e.costOf S := Nat.le_of_not_lt fun short => by
    have worse r (hr : r ∈ e.voters) : needBased e.budget e.toAgenda r S < needBased e.budget e.toAgenda r T := by
      have := rich r hr T (by omega); have := poor r S short
      simp only [needBased]
      omega
    exact Int.not_le.2 (int_sum_lt (fun r hr => Int.le_of_lt (worse r hr)) voter (worse r voter)) (chosen.2 T fits)
  have met := rich r voter S full
  have forT (k : Nat) : e.spent (e.join r x j) T k ≤ e.spent r T (k + 1) := total_mono fun a _ => by
    cases rank : r a <;> simp +contextual [upTo, Agenda.join, rank]
    split <;> omega
  have forS (k : Nat) (le : j ≤ k) : e.spent r S k ≤ e.spent (e.join r x j) S (k - 1) := total_mono fun a ha => by
    have : a ≠ x → r a ≠ some j := by simpa [tied, rx] using (List.any_eq_false.1 alone) a ha
    cases rank : r a <;> simp +contextual [upTo, Agenda.join, rank, alone] at this ⊢
    intro _ _; split <;> grind only
  have late (k : Nat) (lt : k < j) : e.spent r S k < e.budget :=
    high_unmet valid.distinct (valid.cost_pos x hx) chosen.1 Sx (by simpa [upTo, rx] using lt)
  have earlier : e.disutility e.budget (e.join r x j) S ≤ e.disutility e.budget r S - 1 ∧
      1 ≤ e.disutility e.budget r S := by
    have := (reach r S _).1 (Nat.le_refl _)
    have := late (e.disutility e.budget r S); have := forS (e.disutility e.budget r S)
    exact ⟨(reach _ S _).2 (by omega), by omega⟩
  have close : e.disutility e.budget r T ≤ e.disutility e.budget (e.join r x j) T + 1 := by
    have := (reach (e.join r x j) T _).1 (Nat.le_refl _)
    have := forT (e.disutility e.budget (e.join r x j) T)
    exact (reach r T _).2 (by omega)
  simp only [gain, needBased]
  omega

end candidate_monotonicity

namespace non_crossing_monotonicity

theorem need_low_untie : Holds (NonCrossingMonotonicityUnder .untie) (needRules low) .short := need_holds <| by
  rintro e _ valid rfl i r hr x hx j rx move moves S Sx _ chosen
  rw [(of_untie moves).2.1]
  exact chosen_after hr chosen fun _ => gain_le untie_no_gain (untie_no_loss valid.cost_pos hx rx Sx)

/-- When `x` leaves its tie, the cost above `a` does not fall. It can rise only if `a` was tied with `x`. -/
theorem untie_above (hr : e.IsRanking r) (rx : r x = some j) (ha : a ∈ e.projects) (rank : r a = some k) :
    ∃ k', untie r x j a = some k' ∧ e.costOf (upTo r (k - 1)) ≤ e.costOf (upTo (untie r x j) (k' - 1)) ∧
      (a = x ∨ some k ≠ some j → e.costOf (upTo (untie r x j) (k' - 1)) ≤ e.costOf (upTo r (k - 1))) := by
  have first := (hr.bounds ha rank).1
  refine ⟨if a ≠ x ∧ j ≤ k then k + 1 else k, by simp only [untie, rank, Option.map_some],
    total_mono fun b _ => ?_, fun other => total_mono fun b _ => ?_⟩
  all_goals
    cases rb : r b <;> simp [upTo, untie, rb]
    grind only

/-- Leaving a tie puts `x` above the rest of its class, which may lose approval. Nothing else changes. -/
theorem greedy_untie (hr : e.IsRanking r) (rx : r x = some j) (ha : a ∈ e.projects) :
    (greedy e (untie r x j) a → greedy e r a) ∧ (a = x ∨ r a ≠ some j → greedy e r a → greedy e (untie r x j) a) := by
  cases rank : r a with
  | none => simp [greedy, untie, rank]
  | some k =>
    obtain ⟨k', moved, more, same⟩ := untie_above hr rx ha rank
    simp only [greedy, moved, rank, Option.any_some, decide_eq_true_eq]
    exact ⟨by omega, fun other => by have := same other; omega⟩

theorem of_greedy_untie : Holds (NonCrossingMonotonicityUnder .untie) (greedyRules f) .short := greedy_holds <| by
  intro e valid i r hr x hx j rx move moves S Sx outside chosen
  have ⟨_, same, rest⟩ := of_untie moves
  have change {a} := greedy_untie (a := a) (valid.rankings r (List.mem_of_getElem? hr)) rx
  rw [same]
  refine chosen_after hr chosen fun T => gain_le (layered_mono fun a ha h Ta => ⟨(change ha).1 h, Ta⟩) <|
    layered_mono fun a ha h Sa => ⟨(change ha).2 (Decidable.or_iff_not_imp_left.2 fun ne rank => ?_) h, Sa⟩
  simp [outside a (rest a ha ne rank)] at Sa

theorem greedy_cardinality_untie : Holds (NonCrossingMonotonicityUnder .untie) (greedyRules .cardinality) .short :=
  of_greedy_untie
theorem greedy_cost_untie : Holds (NonCrossingMonotonicityUnder .untie) (greedyRules .cost) .short := of_greedy_untie
theorem greedy_coverage_untie : Holds (NonCrossingMonotonicityUnder .untie) (greedyRules .coverage) .short :=
  of_greedy_untie

/-- A swap changes no other project's rank, so the proof of Proposition 7 stands. -/
theorem of_worthy_swap (sum : f ≠ .coverage) : Holds (NonCrossingMonotonicityUnder .swap) (worthyRules f) .short :=
  worthy_holds fun e α valid hα _ i r hr x hx _ rx _ moves S Sx outside chosen => by
    have ranking := valid.rankings r (List.mem_of_getElem? hr)
    obtain ⟨y, hy, j, rfl, ry, rfl⟩ := of_swap ranking moves
    have rx : r x = some (j + 1) := rx
    have Sy := outside y (by simp)
    have falls := hα.2 (j + 1) (ranking.bounds hx rx).2 j (by omega) (ranking.bounds hy ry).1
    refine chosen_after hr chosen fun T => ?_
    clear moves outside chosen hα
    have h : Responds (worthy α) e.toAgenda r x y := by constructor <;> grind [worthy, swap]
    let value (r : Ranking) (U : Selection) := e.total (f.weight e.toAgenda) fun a => worthy α e.toAgenda r a && U a
    have : value (swap r x y) T + value r S ≤ value (swap r x y) S + value r T := by
      simp only [value, total, ← sum_add]
      exact sum_le (by grind [Responds])
    simp only [gain, layered, Utility.of_eq_total sum, value] at this ⊢
    omega

theorem worthy_cardinality_swap : Holds (NonCrossingMonotonicityUnder .swap) (worthyRules .cardinality) .short :=
  of_worthy_swap nofun
theorem worthy_cost_swap : Holds (NonCrossingMonotonicityUnder .swap) (worthyRules .cost) .short := of_worthy_swap nofun

/-- Leaving a tie gives a ranking again, so its ranks are still at most m. -/
theorem untie_ranking (hr : e.IsRanking r) (hx : x ∈ e.projects) (rx : r x = some j) (tied : e.tied r x) :
    e.IsRanking (untie r x j) := by
  obtain ⟨z, hz, zx, rz⟩ : ∃ z ∈ e.projects, z ≠ x ∧ r z = some j := by simpa [Agenda.tied, rx] using tied
  intro a ha _ moved
  obtain ⟨k, ra, rfl⟩ := Option.map_eq_some_iff.1 moved
  have above := hr a ha k ra
  have first := (hr.bounds hx rx).1
  clear hr tied moved
  by_cases stays : a ≠ x ∧ j ≤ k
  case neg =>
    rw [if_neg stays]
    exact above.imp_right fun ⟨lt, b, hb, rb⟩ => ⟨lt, b, hb, by simp [untie, rb]; grind only⟩
  rw [if_pos stays]
  refine .inr ⟨by omega, ?_⟩
  by_cases same : k = j
  · exact ⟨x, hx, by simp [untie, rx, same]⟩
  by_cases next : k = j + 1
  · exact ⟨z, hz, by simp [untie, rz, zx, next]⟩
  obtain ⟨_, b, hb, rb⟩ := above.resolve_left (by omega)
  exact ⟨b, hb, by simp [untie, rb]; grind only⟩

/-- A move keeps the same projects on the ballot, at ranks from 1 to m. -/
theorem moved_ranks {reading : Reading} {move} (hr : e.IsRanking r) (hx : x ∈ e.projects) (rx : r x = some j)
    (moves : move ∈ e.moves r x j reading) (ha : a ∈ e.projects) :
    (move.1 a = none ↔ r a = none) ∧ ∀ k, move.1 a = some k → 1 ≤ k ∧ k ≤ e.m := by
  have := hr.bounds hx rx
  have := fun k => hr.bounds (j := k) ha
  cases reading
  · obtain ⟨y, hy, k, rfl, ry, rfl⟩ := of_swap hr moves
    have := hr.bounds hy ry
    clear moves hr
    grind only [swap]
  · have ⟨_, same⟩ := of_join moves
    clear moves hr
    cases rank : r a <;> simp [same, Agenda.join, rank] <;> grind only
  · have ⟨tied, same, _⟩ := of_untie moves
    exact same ▸ ⟨by simp [untie], fun k => (untie_ranking hr hx rx tied).bounds ha⟩

/-- With a flat worth vector, no move changes what the voter approves. -/
theorem of_flat {reading : Reading} : Holds (NonCrossingMonotonicityUnder reading) (worthyRules f flat) .short :=
  worthy_holds fun e α valid hα flat i r hr x hx j rx move moves S _ _ chosen => by
    have ranking := valid.rankings r (List.mem_of_getElem? hr)
    have level (k : Nat) (h : 1 ≤ k ∧ k ≤ e.m) : α k = α 1 := by
      have := hα.2 k h.2 1 h.1 (by omega); have := hα.2 e.m (by omega) k h.2 h.1
      omega
    have same (a) (ha : a ∈ e.projects) : worthy α e.toAgenda move.1 a = worthy α e.toAgenda r a := by
      have ⟨listed, inside⟩ := moved_ranks ranking hx rx moves ha
      cases before : r a <;> cases after : move.1 a <;> simp [before, after] at listed <;>
        simp only [worthy, before, after]
      simp only [Option.any_some, level _ (inside _ after), level _ (ranking.bounds ha before)]
    exact chosen_after hr chosen fun T => gain_le (layered_mono fun a ha h Ta => ⟨same a ha ▸ h, Ta⟩)
      (layered_mono fun a ha h Sa => ⟨same a ha ▸ h, Sa⟩)

theorem worthy_coverage_flat_swap : Holds (NonCrossingMonotonicityUnder .swap) (worthyRules .coverage flat) .short :=
  of_flat
theorem worthy_coverage_flat_join : Holds (NonCrossingMonotonicityUnder .join) (worthyRules .coverage flat) .short :=
  of_flat
theorem worthy_coverage_flat_untie : Holds (NonCrossingMonotonicityUnder .untie) (worthyRules .coverage flat) .short :=
  of_flat

end non_crossing_monotonicity
end WeakPB
