import WeakPB.Fractional.Forced
/-! # Fractional truncation is the one candidate monotone way to finish Algorithm 1

Points are counted in `k`-ths, so a table may use any fractions that are not negative.
-/
namespace WeakPB.fractional
variable {p : PointTable} {L k : Nat} {u : Nat → Nat} {ballots : Ballots}

theorem strict_of (h : CandidateMonotone p L ballots) : CandidateMonotone p L .strict := fun m e valid strict =>
  h m e valid fun r hr => by
    cases ballots
    · trivial
    · exact fun a ha => (strict r hr a ha).1
    · exact strict r hr

/-- Swap a project that does not quite fit with one of cost 1, in both directions. -/
theorem one_step (table : Truncates p L u) (positive : ∀ c, 1 ≤ c → 1 ≤ u c) (monotone : CandidateMonotone p L .strict)
    {c d : Nat} (hc : 1 ≤ c ∧ c < L) (hd : d < L ∧ L ≤ d + c) : p c d = u 1 + p c (d + 1) := by
  have forced {a b} := @no_drop p L a b d monotone (fun c d hc => (table c d hc).2)
    fun c hc le => (table c 0 hc).1 (by omega) ▸ positive c hc
  have up := @forced c 1 hc.1 (by omega) (by omega)
  have down := @forced 1 c (by omega) (by omega) (by omega)
  have := (table 1 d (by omega)).1 (by omega)
  have := (table 1 (d + c) (by omega)).2 hd.2
  rw [if_pos (by omega), if_pos (by omega)] at up down
  omega

/-- With the cost utility, a table is candidate monotone exactly when it is fractional truncation on every cost below L,
and the points of a project that costs L never rise with d. A dearer project is never funded, so its points are free. -/
theorem characterisation (hk : 1 ≤ k) (hL : 1 ≤ L) (table : Truncates p L fun c => k * c) :
    CandidateMonotone p L ballots ↔
      (∀ c d, 1 ≤ c → c < L → p c d = k * min c (L - d)) ∧ ∀ d, p L (d + 1) ≤ p L d := by
  have positive (c : Nat) (hc : 1 ≤ c) : 1 ≤ k * c := Nat.mul_le_mul hk hc
  constructor
  · intro any
    have monotone := strict_of any
    refine ⟨fun c d hc lt => ?_, fun d => ?_⟩
    · induction left : L - d generalizing d with
      | zero => simpa using (table c d hc).2 (by omega)
      | succ rest ih =>
        by_cases fits : d + c ≤ L
        · rw [(table c d hc).1 fits, Nat.min_eq_left (by omega)]
        · rw [one_step table positive monotone ⟨hc, lt⟩ (by omega), ih (d + 1) (by omega), ← Nat.mul_add]
          exact congrArg _ (by omega)
    · have := no_drop (a := L) (b := 1) (d := d) monotone (fun c d hc => (table c d hc).2)
        (fun c hc le => (table c 0 hc).1 (by omega) ▸ positive c hc) hL (by omega) (.inl rfl)
      rwa [if_neg (by omega), if_neg (by omega)] at this
  · rintro ⟨fractional, falls⟩ _ e valid _ _ rfl
    refine Conserves.candidate ⟨fun c d more hc le => ?_, fun a b d ha hb le => ?_⟩ valid
    · obtain lt | rfl := Nat.lt_or_eq_of_le le
      · rw [fractional _ _ hc lt, fractional _ _ hc lt]
        exact Nat.mul_le_mul_left _ (by omega)
      · induction more with
        | zero => exact Nat.le_refl _
        | succ more ih => exact Nat.le_trans (falls _) ih
    · simp (disch := omega) only [fractional, ← Nat.mul_add]
      exact congrArg _ (by omega)

/-- With the cardinality utility and a budget of at least 3, no table is candidate monotone. -/
theorem no_repair_for_cardinality (hk : 1 ≤ k) (hL : 3 ≤ L) (table : Truncates p L fun _ => k) :
    ¬ CandidateMonotone p L ballots := fun monotone => by
  have step {d} := one_step (c := 2) (d := d) table (fun _ _ => hk) (strict_of monotone) (by omega)
  have := @step (L - 2) (by omega)
  have := @step (L - 2 + 1) (by omega)
  have := (table 2 (L - 2) (by omega)).1 (by omega)
  simp only at *
  omega

/-! ## The hypotheses can be met -/

/-- Fractional truncation's own table meets the hypothesis of the characterisation. -/
theorem moneyLeft_truncates : Truncates (moneyLeft L) L fun c => 1 * c := fun c d _ => by
  simp only [moneyLeft]
  omega

/-- All or nothing, as in Algorithm 1. -/
def allOrNothing (L : Nat) (u : Nat → Nat) : PointTable := fun c d => if d + c ≤ L then u c else 0

theorem allOrNothing_truncates : Truncates (allOrNothing L u) L u := by
  grind [Truncates, allOrNothing]

/-- Greedy-truncation is such a table too, under cost and under cardinality. -/
theorem greedy_is_a_table (e : Agenda) :
    layered greedy .cost e = byPoints (allOrNothing e.budget fun c => c) e ∧
      layered greedy .cardinality e = byPoints (allOrNothing e.budget fun _ => 1) e := by
  constructor <;> funext r S <;> refine Int.natCast_inj.2 (congrArg List.sum (List.map_congr_left fun a _ => ?_))
  all_goals cases rank : r a <;> cases Sa : S a <;> simp [Agenda.points, greedy, allOrNothing, rank, Sa]

end WeakPB.fractional
