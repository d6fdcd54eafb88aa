import WeakPB.Witness
/-! # Splitting monotonicity (Theorem 9)

A set without a part scores as it did before the split. A best set, with all the parts in place of `x`, scores no less.
-/
namespace WeakPB.splitting_monotonicity
open Agenda
variable {e : Election} {v : Valuation} {x : Project} {parts : List Project} {price : Project → Nat}
  {S T : Selection} {f : Utility}

/-- Read a set or a ranking after the split: each part stands where `x` stood. -/
def lift {β : Type} (x : Project) (parts : List Project) (g : Project → β) : Project → β :=
  fun a => if a ∈ parts then g x else g a

/-- `S'` is the set `S` with the parts in place of `x`. -/
def Matches (e : Agenda) (x : Project) (parts : List Project) (S' S : Selection) : Prop :=
  (∀ p ∈ parts, S' p = S x) ∧ ∀ a ∈ e.projects, a ≠ x → S' a = S a

theorem score_split (S : Selection) : score v (e.split x parts price) S =
    (e.voters.map fun r => v (e.split x parts price).toAgenda (lift x parts r) S).sum :=
  congrArg List.sum List.map_map

section
variable (valid : e.Valid) (hx : x ∈ e.projects) (splits : e.Splits x parts price)
include valid hx splits

omit splits in
/-- A sum over the new projects has the parts' terms in place of the term for `x`. -/
theorem total_split {w w' : Project → Nat} {S' : Selection} (same : Matches e.toAgenda x parts S' S)
    (weights : ∀ a ∈ e.projects, w' a = w a) :
    (e.split x parts price).total w' S' + (if S x then w x else 0) =
      e.total w S + if S x then (parts.map w').sum else 0 := by
  have old : ∀ a ∈ e.projects.erase x, (if S' a then w' a else 0) = if S a then w a else 0 := by
    grind [Matches, valid.distinct.mem_erase_iff]
  have new : ∀ p ∈ parts, (if S' p then w' p else 0) = if S x then w' p else 0 := by grind [Matches]
  simp only [total, Election.split, List.map_append, List.sum_append, List.map_congr_left old, List.map_congr_left new,
    ((List.perm_cons_erase hx).map _).sum_nat, List.map_cons, List.sum_cons]
  cases S x <;> simp [List.map_const'] <;> grind

theorem cost_split {S' : Selection} (same : Matches e.toAgenda x parts S' S) :
    (e.split x parts price).costOf S' = e.costOf S := by
  have prices : parts.map (e.split x parts price).cost = parts.map price := List.map_congr_left fun _ hp => if_pos hp
  have := total_split (price := price) valid hx (w := e.cost) (w' := (e.split x parts price).cost) same
    fun a ha => if_neg fun hp => (splits.2.1 a hp).1 ha
  rw [prices, splits.2.2] at this
  exact Nat.add_right_cancel this

theorem has_part : ∃ p, p ∈ parts :=
  List.exists_mem_of_ne_nil _ fun none => by have := valid.cost_pos x hx; have := splits.2.2; grind

/-- The parts are worth at least as much as `x`, and a set without `x` is worth what it was. -/
theorem utility_split {S' : Selection} (same : Matches e.toAgenda x parts S' S) :
    f.of e.toAgenda S ≤ f.of (e.split x parts price).toAgenda S' ∧
      (S x = false → f.of (e.split x parts price).toAgenda S' ≤ f.of e.toAgenda S) := by
  have cost := cost_split valid hx splits same
  have count := total_split (price := price) valid hx (w := fun _ => 1) (w' := fun _ => 1) same fun _ _ => rfl
  have : 1 ≤ (parts.map fun _ => 1).sum := by
    have ⟨_, hp⟩ := has_part valid hx splits
    simpa [List.map_const', Nat.succ_le_iff] using List.length_pos_of_mem hp
  refine ⟨Utility.of_le ?_, fun _ => Utility.of_le ?_⟩ <;> cases f <;> simp only [Utility.weight] <;> grind

/-- Some part wins if no set without a part overtakes the old winner, which now has all the parts. -/
theorem part_wins (chosen : best v e S) (Sx : S x)
    (unbeaten : ∀ S' T, Matches e.toAgenda x parts S' S → Matches e.toAgenda x parts T T → T x = false →
      score v e T ≤ score v e S → score v (e.split x parts price) T ≤ score v (e.split x parts price) S') :
    ∃ p ∈ parts, Wins (best v) (e.split x parts price) p := by
  have member (a : Project) : a ∈ (e.split x parts price).projects ↔ a ∈ parts ∨ a ≠ x ∧ a ∈ e.projects := by
    simp [Election.split, valid.distinct.mem_erase_iff]
  have fresh := splits.2.1
  obtain ⟨T, top⟩ := exists_best v (e.split x parts price)
  by_cases part : ∃ p ∈ parts, T p
  · exact have ⟨p, hp, Tp⟩ := part; ⟨p, hp, T, top, Tp⟩
  have Tx : T x = false := by grind [top.1.1 x]
  have old : Matches e.toAgenda x parts T T := ⟨by grind, by simp⟩
  have fitted : e.Feasible T := ⟨fun a => by grind [top.1.1 a], cost_split valid hx splits old ▸ top.1.2⟩
  let S' : Selection := fun a => a ∈ parts || minus S x a
  have new : Matches e.toAgenda x parts S' S := by grind [Matches, minus]
  have fits : (e.split x parts price).Feasible S' :=
    ⟨fun a => by grind [chosen.1.1 a, minus], (cost_split valid hx splits new).symm ▸ chosen.1.2⟩
  obtain ⟨p, hp⟩ := has_part valid hx splits
  exact ⟨p, hp, S', best_of_le top fits (unbeaten S' T new old Tx (chosen.2 T fitted)), by simp [S', hp]⟩

omit valid hx in
theorem upTo_matches (r : Ranking) (j : Nat) : Matches e.toAgenda x parts (upTo (lift x parts r) j) (upTo r j) := by
  grind [Matches, upTo, lift, splits.2.1]

/-- Each part has the approvals of `x`, and perhaps more. The other projects keep theirs. -/
def Inherits (layer : Layer) (e : Election) (x : Project) (parts : List Project) (price : Project → Nat) : Prop :=
  ∀ r, (layer e.toAgenda r x → ∀ p ∈ parts, layer (e.split x parts price).toAgenda (lift x parts r) p) ∧
    ∀ a ∈ e.projects, layer (e.split x parts price).toAgenda (lift x parts r) a = layer e.toAgenda r a

omit valid hx in
theorem price_le {p : Project} (hp : p ∈ parts) : price p ≤ e.cost x := by
  rw [← splits.2.2, ((List.perm_cons_erase hp).map price).sum_nat]
  simp

theorem greedy_inherits : Inherits greedy e x parts price := fun r => by
  have above (j : Nat) := cost_split valid hx splits (upTo_matches splits r j)
  have cheaper := @price_le e x parts price splits
  simp only [greedy, above]
  refine ⟨fun approved p hp => ?_, fun a ha => ?_⟩
  · cases rank : r x <;> simp_all [lift, Election.split] <;> grind
  · have : a ∉ parts := fun hp => (splits.2.1 a hp).1 ha
    simp [lift, Election.split, this]

omit valid hx in
theorem worthy_inherits {α : Nat → Nat} : Inherits (worthy α) e x parts price := fun r => by
  have cheaper := @price_le e x parts price splits
  refine ⟨fun approved p hp => ?_, fun a ha => ?_⟩
  · cases rank : r x <;> simp_all [worthy, lift, Election.split] <;> grind
  · have : a ∉ parts := fun hp => (splits.2.1 a hp).1 ha
    simp [worthy, lift, Election.split, this]

theorem of_layered {layer : Layer} (inherits : Inherits layer e x parts price) (chosen : best (layered layer f) e S)
    (Sx : S x) : ∃ p ∈ parts, Wins (best (layered layer f)) (e.split x parts price) p := by
  refine part_wins valid hx splits chosen Sx fun S' T new old Tx le => ?_
  have fresh := splits.2.1
  rw [score_split, score_split]
  refine Int.le_trans (int_sum_le fun r _ => ?_) (Int.le_trans le (int_sum_le fun r _ => ?_))
  all_goals have ⟨part, other⟩ := inherits r
  · exact Int.ofNat_le.2 ((utility_split valid hx splits (by grind [Matches])).2 (by simp [Tx]))
  · have same : Matches e.toAgenda x parts (fun a => lift x parts (layer e.toAgenda r) a && S' a)
        fun a => layer e.toAgenda r a && S a := by grind [Matches, lift]
    refine Int.ofNat_le.2 (Nat.le_trans (utility_split valid hx splits same).1 (Utility.of_mono fun a ha => ?_))
    have : a ∈ parts ∨ a ∈ e.projects := (List.mem_append.1 ha).imp_right List.mem_of_mem_erase
    grind [lift]

/-- On a complete ballot, a set that costs the need meets it at the same rank as before. Any other gets m + 1. -/
theorem disutility_split {r : Ranking} (hr : e.IsRanking r) (complete : Ballots.complete.Allow e.toAgenda r)
    {need : Nat} {S' : Selection} (same : Matches e.toAgenda x parts S' S) :
    (need ≤ e.costOf S → e.disutility need r S ≤ e.m ∧
      (e.split x parts price).disutility need (lift x parts r) S' = e.disutility need r S) ∧
    (e.costOf S < need → e.m < e.disutility need r S ∧
      (e.split x parts price).m < (e.split x parts price).disutility need (lift x parts r) S') := by
  have spent (j : Nat) : (e.split x parts price).spent (lift x parts r) S' j = e.spent r S j :=
    cost_split valid hx splits (by grind [Matches, upTo_matches splits r j])
  have all : e.costOf S ≤ e.spent r S e.m := total_mono fun a ha Sa => by
    obtain ⟨j, rank⟩ := Option.ne_none_iff_exists'.1 (complete a ha)
    simp [upTo, rank, Sa, (hr.bounds ha rank).2]
  have grows : 1 ≤ e.m ∧ e.m ≤ (e.split x parts price).m := by
    have ⟨_, hp⟩ := has_part valid hx splits
    grind [Election.split, List.length_pos_of_mem hp, List.length_pos_of_mem hx]
  have before (j : Nat) := @disutility_le_iff e.toAgenda r S j need
  have after (j : Nat) := spent j ▸ @disutility_le_iff (e.split x parts price).toAgenda (lift x parts r) S' j need
  generalize e.disutility need r S = t at *
  generalize (e.split x parts price).disutility need (lift x parts r) S' = t' at *
  have := @spent_le_cost e.toAgenda r S
  grind [before e.m, before t, before t', after t, after t', after (e.split x parts price).m]

end

theorem of_greedy : Holds SplittingMonotonicity (greedyRules f) .short :=
  greedy_holds fun _ valid x _ _ splits ⟨_, chosen, Sx⟩ =>
    have hx := chosen.1.1 x Sx
    of_layered valid hx splits (greedy_inherits valid hx splits) chosen Sx

theorem of_worthy : Holds SplittingMonotonicity (worthyRules f) .short :=
  worthy_holds fun _ _ valid _ _ x _ _ splits ⟨_, chosen, Sx⟩ =>
    of_layered valid (chosen.1.1 x Sx) splits (worthy_inherits splits) chosen Sx

/-- A set that costs less than the need is the worst for every voter. The others score as before. -/
theorem of_need {range} : Holds SplittingMonotonicity (needRules range) .complete := by
  rintro e valid complete _ ⟨need, _, _, rfl⟩ x parts price splits ⟨S, chosen, Sx⟩
  have hx := chosen.1.1 x Sx
  refine part_wins valid hx splits chosen Sx fun S' T new old _ le => ?_
  have forS r hr := disutility_split valid hx splits (valid.rankings r hr) (complete r hr) (need := need) new
  have forT r hr := disutility_split valid hx splits (valid.rankings r hr) (complete r hr) (need := need) old
  rw [score_split, score_split]
  by_cases unmet : e.costOf T < need
  · refine int_sum_le fun r hr => ?_
    have := @disutility_le (e.split x parts price).toAgenda (lift x parts r) S' need
    grind [needBased, forT r hr]
  by_cases met : need ≤ e.costOf S
  · refine Int.le_trans (int_sum_le fun r hr => ?_) (Int.le_trans le (int_sum_le fun r hr => ?_)) <;>
      grind [needBased, forS r hr, forT r hr]
  · have worse r (hr : r ∈ e.voters) : needBased need e.toAgenda r S < needBased need e.toAgenda r T := by
      grind [needBased, forS r hr, forT r hr]
    have ⟨r, hr⟩ := List.exists_mem_of_ne_nil _ valid.has_voter
    exact absurd le (Int.not_le.2 (int_sum_lt (fun r hr => Int.le_of_lt (worse r hr)) hr (worse r hr)))

theorem greedy_cardinality : Holds SplittingMonotonicity (greedyRules .cardinality) .short := of_greedy
theorem greedy_cost : Holds SplittingMonotonicity (greedyRules .cost) .short := of_greedy
theorem greedy_coverage : Holds SplittingMonotonicity (greedyRules .coverage) .short := of_greedy
theorem worthy_cardinality : Holds SplittingMonotonicity (worthyRules .cardinality) .short := of_worthy
theorem worthy_cost : Holds SplittingMonotonicity (worthyRules .cost) .short := of_worthy
theorem worthy_coverage : Holds SplittingMonotonicity (worthyRules .coverage) .short := of_worthy
theorem need_low : Holds SplittingMonotonicity (needRules low) .complete := of_need
theorem need_middle : Holds SplittingMonotonicity (needRules middle) .complete := of_need
theorem need_high : Holds SplittingMonotonicity (needRules high) .complete := of_need

/-! ## On short ballots, need-based rules fail

A voter who left `x` out has a disutility of m + 1, and the split makes m larger.
-/

/-- Project 0 wins, but no part does when it is split into projects 2 and 3, which cost 2 and 1. -/
theorem no_part_wins (h : e.Splits 0 [2, 3] (4 - ·) ∧ Wins (best v) e 0 ∧
    ¬ ∃ p ∈ [2, 3], Wins (best v) (e.split 0 [2, 3] (4 - ·)) p := by decide +kernel) :
    ¬ SplittingMonotonicity (best v) e :=
  fun holds => h.2.2 (holds _ _ _ h.1 h.2.1)

def leftOut : Election := election [3, 3] 3 [[[0], [1]], [[0], [1]], [[1]]]

theorem need_low_short : ¬ Holds SplittingMonotonicity (needRules low) .short :=
  counterexample leftOut (needRule 1) no_part_wins

theorem need_middle_short : ¬ Holds SplittingMonotonicity (needRules middle) .short :=
  counterexample leftOut (needRule 2) no_part_wins

theorem need_high_short : ¬ Holds SplittingMonotonicity (needRules high) .short :=
  counterexample leftOut (needRule 3) no_part_wins

end WeakPB.splitting_monotonicity
