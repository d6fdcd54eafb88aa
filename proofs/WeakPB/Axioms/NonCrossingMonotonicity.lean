import WeakPB.Coverage
import WeakPB.Shift
/-! # Non-crossing monotonicity (Proposition 7 and Theorem 8), with the exceptions to Theorem 8 -/
namespace WeakPB.non_crossing_monotonicity
open Agenda
variable {e : Election} {v : Valuation} {r : Ranking} {i : Nat} {x y : Project} {S : Selection} {f : Utility}
  {layer : Layer}

/-- `S` is still chosen if no feasible set gains more than it. -/
theorem still_chosen (hr : r ∈ e.voters[i]?) (chosen : best v e S)
    (gains : ∀ T, e.Feasible T →
      v e.toAgenda (swap r x y) T - v e.toAgenda r T ≤ v e.toAgenda (swap r x y) S - v e.toAgenda r S) :
    best v (e.shift i x y) S := by
  refine ⟨chosen.1, fun T fits => ?_⟩
  rw [score_shift hr, score_shift hr]
  exact Int.add_le_add (chosen.2 T fits) (gains T fits)

/-! ## Proposition 7 -/

/-- When utility is a sum, `S` gets all that `x` gains and none of what `y` loses. -/
theorem of_sum (sum : f ≠ .coverage) (hr : r ∈ e.voters[i]?) (h : Responds layer e.toAgenda r x y) (Sx : S x)
    (Sy : S y = false) (chosen : best (layered layer f) e S) : best (layered layer f) (e.shift i x y) S :=
  still_chosen hr chosen fun T _ => by
    let value (r : Ranking) (U : Selection) := e.total (f.weight e.toAgenda) fun a => layer e.toAgenda r a && U a
    have : value (swap r x y) T + value r S ≤ value (swap r x y) S + value r T := by
      simp only [value, total, ← sum_add]
      exact sum_le (by grind [Responds])
    simp only [layered, Utility.of_eq_total sum, value] at this ⊢
    omega

theorem of_greedy (sum : f ≠ .coverage) : Holds NonCrossingMonotonicity (greedyRules f) .short :=
  greedy_holds fun _ valid _ _ _ r hr below _ =>
    of_sum sum hr (greedy_responds (valid.rankings r (List.mem_of_getElem? hr)) below)

theorem of_worthy (sum : f ≠ .coverage) : Holds NonCrossingMonotonicity (worthyRules f) .short :=
  worthy_holds fun _ _ valid hα _ _ _ _ r hr below _ =>
    of_sum sum hr (worthy_responds hα (valid.rankings r (List.mem_of_getElem? hr)) below)

theorem greedy_cardinality : Holds NonCrossingMonotonicity (greedyRules .cardinality) .short := of_greedy nofun
theorem greedy_cost : Holds NonCrossingMonotonicity (greedyRules .cost) .short := of_greedy nofun
theorem worthy_cardinality : Holds NonCrossingMonotonicity (worthyRules .cardinality) .short := of_worthy nofun
theorem worthy_cost : Holds NonCrossingMonotonicity (worthyRules .cost) .short := of_worthy nofun

/-- Under coverage, a set `T` gains more than `S` only if `x` is newly approved, and `S` covered the voter but `T` did
not. `S` is safe if it then covers every voter that `T` does, for it was a point ahead. -/
theorem of_coverage (hr : r ∈ e.voters[i]?) (h : Responds layer e.toAgenda r x y) (Sx : S x) (Sy : S y = false)
    (chosen : best (layered layer .coverage) e S)
    (ahead : layer e.toAgenda (swap r x y) x → ¬ layer e.toAgenda r x → Covered layer e.toAgenda r S →
      ∀ T, ¬ Covered layer e.toAgenda r T →
        ∀ r' ∈ e.voters, Covered layer e.toAgenda r' T → Covered layer e.toAgenda r' S) :
    best (layered layer .coverage) (e.shift i x y) S := by
  refine ⟨chosen.1, fun T fits => ?_⟩
  have before := chosen.2 T fits
  have kept := h.no_loss (f := .coverage) Sy
  rw [score_shift hr, score_shift hr]
  by_cases gains : Covered layer e.toAgenda (swap r x y) T ∧ ¬ Covered layer e.toAgenda r T
  · have ⟨hx, approved, new⟩ : x ∈ e.projects ∧ layer e.toAgenda (swap r x y) x ∧ ¬ layer e.toAgenda r x := by
      grind [Covered, Responds]
    have now : Covered layer e.toAgenda (swap r x y) S := ⟨x, hx, approved, Sx⟩
    have lead (covered : Covered layer e.toAgenda r S) :=
      coverage_lt (ahead approved new covered T gains.2) (List.mem_of_getElem? hr) gains.2 covered
    grind [coverage_value layer e.toAgenda r S, coverage_value layer e.toAgenda r T,
      coverage_value layer e.toAgenda (swap r x y) S, coverage_value layer e.toAgenda (swap r x y) T]
  · grind [coverage_value layer e.toAgenda r T, coverage_value layer e.toAgenda (swap r x y) T]

/-- `x` is newly approved only if its cost lies between the worths of its two ranks. -/
theorem newly_approved {e : Agenda} {α : Nat → Nat} {j : Nat} (ry : r y = some j) (rx : r x = some (j + 1))
    (approved : worthy α e (swap r x y) x) (new : ¬ worthy α e r x) : α (j + 1) < e.cost x ∧ e.cost x ≤ α j := by
  simp_all [worthy, swap]

/-- With a flat worth vector, no project is newly approved. -/
theorem worthy_coverage_flat : Holds NonCrossingMonotonicity (worthyRules .coverage flat) .short :=
  worthy_holds fun e α valid hα flat i x y r hr below S Sx Sy chosen => by
    have ranking := valid.rankings r (List.mem_of_getElem? hr)
    refine of_coverage hr (worthy_responds hα ranking below) Sx Sy chosen fun approved new => ?_
    obtain ⟨hx, hy, j, ry, rx, _⟩ := below
    have := newly_approved ry rx approved new
    have := hα.between ranking hx rx
    have := hα.between ranking hy ry
    omega

/-! ## Theorem 8 -/

/-- In each counterexample, voter 0 moves project 0 above project 1, and `set` is no longer chosen. -/
theorem drops (set : List Project)
    (h : (∃ r ∈ e.voters[0]?, e.JustBelow r 0 1) ∧ setOf set 0 ∧ setOf set 1 = false ∧
      best v e (setOf set) ∧ ¬ best v (e.shift 0 0 1) (setOf set) := by decide +kernel) :
    ¬ NonCrossingMonotonicity (best v) e :=
  fun holds => have ⟨⟨r, hr, below⟩, Sx, Sy, chosen, dropped⟩ := h; dropped (holds 0 0 1 r hr below _ Sx Sy chosen)

theorem greedy_coverage : ¬ Holds NonCrossingMonotonicity (greedyRules .coverage) .strict :=
  counterexample (election [1, 2, 2] 3 [[[2], [1], [0]], [[1], [2], [0]]]) greedyRule (drops [0, 2])

theorem worthy_coverage_not_flat : ¬ Holds NonCrossingMonotonicity (worthyRules .coverage notFlat) .strict :=
  counterexample (election [1, 2, 2] 3 [[[2], [1], [0]], [[1], [2], [0]]]) (worthyRule [2, 1, 0]) (drops [0, 2])

theorem need_low : ¬ Holds NonCrossingMonotonicity (needRules low) .strict :=
  counterexample (election [1, 2, 2, 2] 3 [[[2], [1], [0], [3]], [[3], [1], [0], [2]]]) (needRule 1) (drops [0, 2])

theorem need_middle : ¬ Holds NonCrossingMonotonicity (needRules middle) .strict :=
  counterexample (election [1, 2, 1, 2] 3 [[[2], [1], [0], [3]], [[0], [3], [2], [1]]]) (needRule 2) (drops [0, 3])

theorem need_high : ¬ Holds NonCrossingMonotonicity (needRules high) .strict :=
  counterexample (election [1, 1, 1, 1] 2 [[[2], [1], [0], [3]], [[0], [3], [2], [1]]]) (needRule 2) (drops [0, 3])

/-! ## Rules in the range of Theorem 8 that satisfy the axiom -/

abbrev lateDrop (α : Nat → Nat) (m : Nat) := 2 ≤ m ∧ α 1 = α (m - 1)
abbrev earlyDrop (α : Nat → Nat) (m : Nat) := 2 ≤ m ∧ α 2 = α m
abbrev borda (_ budget : Nat) := budget = 1

/-- The voter refused only `x`. So if `T` missed that voter, `x` is the only project of `T` that anyone approves. -/
theorem worthy_coverage_late_drop : Holds NonCrossingMonotonicity (worthyRules .coverage lateDrop) .short :=
  worthy_holds fun e α valid hα ⟨_, late⟩ i x y r hr below S Sx Sy chosen => by
    have ranking := valid.rankings r (List.mem_of_getElem? hr)
    refine of_coverage hr (worthy_responds hα ranking below) Sx Sy chosen ?_
    intro approved new _ T missed r' hr' ⟨a, ha, liked, Ta⟩
    obtain ⟨hx, hy, j, ry, rx, _⟩ := below
    have cheap := Nat.le_trans (newly_approved ry rx approved new).2 (hα.between ranking hy ry).2
    have also := hα.cost_le (valid.rankings r' hr') ha liked
    have same : x = a := Classical.byContradiction fun ne => missed
      ⟨a, ha, refuses_one hα late ranking hx cheap (by simp [rx]) new ha also ne, Ta⟩
    exact ⟨a, ha, liked, same ▸ Sx⟩

/-- `x` rose to rank 1. So `S` covered the voter with a project that costs at most α(m), and that covers everyone. -/
theorem worthy_coverage_early_drop : Holds NonCrossingMonotonicity (worthyRules .coverage earlyDrop) .complete := by
  rintro e valid complete _ ⟨α, hα, ⟨_, early⟩, rfl⟩ i x y r hr below S Sx Sy chosen
  have ranking := valid.rankings r (List.mem_of_getElem? hr)
  refine of_coverage hr (worthy_responds hα ranking below) Sx Sy chosen ?_
  intro approved new ⟨z, hz, liked, Sz⟩ _ _ r' hr' _
  obtain ⟨hx, hy, j, (ry : r y = some j), rx, alone⟩ := below
  obtain ⟨k, rz, _⟩ := worthy_iff.1 liked
  have later (a : Project) (ha : a ∈ e.projects) (k : Nat) (rank : r a = some k) : k = 1 ∨ α k ≤ α e.m := by
    have := ranking.bounds ha rank
    have := hα.2 k this.2 2
    omega
  have := newly_approved ry rx approved new
  have := hα.between ranking hx rx
  have first : j = 1 := (later y hy j ry).resolve_right (by omega)
  have := (later z hz k rz).resolve_left (by grind)
  exact one_covers valid complete hα hz (by omega) Sz r' hr'

/-- On short ballots, a project that costs at most α(m) need not cover everyone. -/
theorem worthy_coverage_early_drop_short : ¬ Holds NonCrossingMonotonicity (worthyRules .coverage earlyDrop) .short :=
  counterexample (election [2, 3, 1, 1] 3 [[[1], [0], [2]], [[3]], [[0]]]) (worthyRule [2, 1, 1, 1]) (drops [0, 2])

/-- With L = 1, the only feasible set with `x` is `S` itself. -/
theorem need_borda : Holds NonCrossingMonotonicity (needRules borda) .short :=
  need_holds fun e need valid one i x y r hr below S Sx Sy chosen => still_chosen hr chosen fun T fits => by
    have alone (U : Selection) (fits : e.Feasible U) (Ux : U x) : U = only x := funext fun a => by
      have := e.total_minus valid.distinct below.1 e.cost U
      have := @le_total e.toAgenda e.cost (minus U x) a
      have := valid.cost_pos
      have := below.1
      grind [Feasible, minus, only]
    cases Tx : T x
    · have := need_no_gain (need := need) below Tx
      have ⟨_, _, j, (ry : r y = some j), rx, _⟩ := below
      have : needBased need e.toAgenda r S ≤ needBased need e.toAgenda (swap r x y) S :=
        needBased_le rfl fun _ met => Nat.le_trans met (total_mono (by grind [upTo, swap]))
      omega
    · rw [alone T fits Tx, alone S chosen.1 Sx]
      exact Int.le_refl _

end WeakPB.non_crossing_monotonicity
