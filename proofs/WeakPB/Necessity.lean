import WeakPB.Axioms.LimitMonotonicity
/-! # The repair of Proposition 9 is exact

For three or more projects, every other worth vector has a counterexample. In each, project 0 wins until projects 1
and 2 fit together. The other m − 3 projects never fit, and only fill the ranks from 2 to m − 2.
-/
namespace WeakPB.limit_monotonicity
open Agenda
variable {α : Nat → Nat} {m c₀ c L : Nat} {f : Utility} {T : Selection}

/-- The rule with this one worth vector is limit monotone, on all complete elections with m projects. -/
def MonotoneWith (f : Utility) (α : Nat → Nat) (m : Nat) : Prop :=
  ∀ e : Election, e.Valid → (∀ r ∈ e.voters, Ballots.complete.Allow e.toAgenda r) → e.m = m → α 1 ≤ e.budget →
    LimitMonotonicity (best (layered (worthy α) f)) e

/-- The ranks of projects 0, 1 and 2. -/
abbrev Places := Nat × Nat × Nat

def padded (m c₀ c L : Nat) (voters : List Places) : Election where
  projects := List.range m
  cost a := if a = 0 then c₀ else if a < 3 then c else L + 2
  budget := L
  voters := voters.map fun (i, j, k) a => some (if a = 0 then i else if a = 1 then j else if a = 2 then k else a - 1)

/-- The places leave no gap: one is 1, the others are 1, m − 1 or m, and m comes only with m − 1. -/
def NoGap (m : Nat) : Places → Prop
  | (i, j, k) => 1 ∈ [i, j, k] ∧ ∀ p ∈ [i, j, k], p = 1 ∨ p = m - 1 ∨ p = m ∧ m - 1 ∈ [i, j, k]

theorem padded_valid {voters : List Places} (three : 3 ≤ m) (pos : 1 ≤ c₀ ∧ 1 ≤ c ∧ 1 ≤ L) (some : voters ≠ [])
    (no_gap : ∀ p ∈ voters, NoGap m p) : (padded m c₀ c L voters).Valid := by
  refine ⟨List.nodup_range, by grind [padded, List.range_eq_nil], by simpa [padded], by grind [padded], pos.2.2, ?_⟩
  simp only [padded, List.forall_mem_map, IsRanking, List.mem_range, Option.mem_def, Option.some.injEq]
  intro (i, j, k) hp a ha rank same
  -- The ranks in use are the three places, and those of the other projects.
  have used (p : Nat) : (∃ b, b < m ∧ (if b = 0 then i else if b = 1 then j else if b = 2 then k else b - 1) = p) ↔
      p ∈ [i, j, k] ∨ 2 ≤ p ∧ p ≤ m - 2 := by
    clear same pos
    simp only [List.mem_cons, List.not_mem_nil, or_false]
    refine ⟨by grind, ?_⟩
    rintro ((h | h | h) | h)
    · exact ⟨0, by omega, h.symm⟩
    · exact ⟨1, by omega, h.symm⟩
    · exact ⟨2, by omega, h.symm⟩
    · exact ⟨p + 1, by grind⟩
  have known := (used rank).1 ⟨a, ha, same⟩
  have ⟨first, others⟩ := no_gap _ hp
  simp only [used]
  clear used same
  generalize [i, j, k] = places at *
  by_cases rank = 2 <;> grind

theorem total_three {e : Agenda} (projects : e.projects = List.range m) (three : 3 ≤ m) (small : ∀ a, T a → a < 3)
    (w : Project → Nat) :
    e.total w T = (if T 0 then w 0 else 0) + (if T 1 then w 1 else 0) + if T 2 then w 2 else 0 := by
  obtain ⟨extra, rfl⟩ := Nat.exists_eq_add_of_le three
  rw [total, projects]
  clear projects three
  induction extra with
  | zero => simp [List.range_succ, Nat.add_assoc]
  | succ n ih =>
    have : T (3 + n) = false := by grind
    simp [← Nat.add_assoc, List.range_succ (n := 3 + n), ih, this]

/-- The cost of a set, given which of the three projects it has. -/
def price (c₀ c : Nat) (x y z : Bool) : Nat := (if x then c₀ else 0) + (if y then c else 0) + if z then c else 0

/-- The score of such a set. -/
def points (f : Utility) (α : Nat → Nat) (c₀ c : Nat) (voters : List Places) (x y z : Bool) : Int :=
  List.sum <| voters.map fun (i, j, k) =>
    let count := price 1 1 (c₀ ≤ α i && x) (c ≤ α j && y) (c ≤ α k && z)
    ((match f with | .coverage => min 1 count | _ => count : Nat) : Int)

/-- It is enough to compare the eight sets of three projects. `y` says whether the old winner also has project 1. -/
theorem not_monotone (three : 3 ≤ m) (counts : f ≠ .cost) (c₀ c L : Nat) (voters : List Places) (y : Bool)
    (sizes : 1 ≤ c₀ ∧ 1 ≤ c ∧ c ≤ L ∧ α 1 ≤ L ∧ price c₀ c true y false ≤ L ∧ c + c ≤ L + 1)
    (ballots : voters ≠ [] ∧ ∀ p ∈ voters, NoGap m p)
    (wins : ∀ x' y' z', price c₀ c x' y' z' ≤ L → points f α c₀ c voters x' y' z' ≤ points f α c₀ c voters true y false)
    (loses : ∀ y' z', price c₀ c true y' z' ≤ L + 1 →
      points f α c₀ c voters true y' z' < points f α c₀ c voters false true true) :
    ¬ MonotoneWith f α m := by
  let e := padded m c₀ c L voters
  have fits (budget : Nat) (le : budget ≤ L + 1) (T : Selection) :
      Feasible { e.toAgenda with budget } T ↔ (∀ a, T a → a < 3) ∧ price c₀ c (T 0) (T 1) (T 2) ≤ budget := by
    have cost (small : ∀ a, T a → a < 3) : e.costOf T = price c₀ c (T 0) (T 1) (T 2) := total_three rfl three small _
    refine ⟨fun ⟨inside, (le : e.costOf T ≤ budget)⟩ => ?_, fun ⟨small, le⟩ =>
      ⟨fun a Ta => List.mem_range.2 (Nat.lt_of_lt_of_le (small a Ta) three),
        Nat.le_trans (Nat.le_of_eq (cost small)) le⟩⟩
    have small (a : Project) (Ta : T a) : a < 3 := by
      have : (if a = 0 then c₀ else if a < 3 then c else L + 2) ≤ e.costOf T := le_total (w := e.cost) (inside a Ta) Ta
      grind
    exact ⟨small, cost small ▸ le⟩
  have scores (T : Selection) (small : ∀ a, T a → a < 3) :
      score (layered (worthy α) f) e T = points f α c₀ c voters (T 0) (T 1) (T 2) := by
    refine congrArg List.sum (List.map_map.trans (List.map_congr_left fun (i, j, k) _ => ?_))
    have count (r : Ranking) := total_three (e := e.toAgenda) (T := fun a => worthy α e.toAgenda r a && T a) rfl three
      (by grind) fun _ => 1
    cases f
    · exact congrArg Nat.cast (count _)
    · contradiction
    · exact congrArg Nat.cast (Utility.coverage_eq.trans (congrArg _ (count _)))
  intro monotone
  have room : c₀ ≤ L := by grind [price]
  have valid : e.Valid := padded_valid three (by omega) ballots.1 ballots.2
  let S : Selection := fun a => a = 0 || a = 1 && y
  have before : best (layered (worthy α) f) e S := by
    refine ⟨(fits L (by omega) S).2 ⟨by grind, sizes.2.2.2.2.1⟩, fun T hT => ?_⟩
    have ⟨small, le⟩ := (fits L (by omega) T).1 hT
    rw [scores T small, scores S (by grind)]
    exact wins _ _ _ le
  have ⟨T, after, T0⟩ := monotone e valid (by simp [e, padded, Ballots.Allow]; grind) List.length_range sizes.2.2.2.1
    (by simp only [e, padded]; grind) 0 ⟨S, before, rfl⟩
  have ⟨small, le⟩ := (fits (L + 1) (by omega) T).1 after.1
  have same (U : Selection) : score (layered (worthy α) f) e.raise U = score (layered (worthy α) f) e U := by
    cases f <;> rfl
  have := after.2 (pair 1 2) ((fits (L + 1) (by omega) _).2 ⟨by grind [pair], by simp [price, pair]; omega⟩)
  rw [same, same, scores T small, scores _ (by grind [pair]), T0] at this
  exact Int.not_le.2 (loses _ _ (T0 ▸ le)) this

variable (three : 3 ≤ m) (falls : ∀ j ≤ m, ∀ i ≤ j, 1 ≤ i → α j ≤ α i)
include three falls

/-- Under cardinality, a cost-worthy rule is limit monotone exactly when α(1) ≤ 1, or α(1) = 2 and α(m) ≥ 1. -/
theorem cardinality_iff : MonotoneWith .cardinality α m ↔ safeForCardinality α m := by
  refine ⟨fun monotone => ⟨three, Classical.byContradiction fun _ => ?_⟩, fun safe e valid complete size affordable =>
    worthy_cardinality_safe e valid complete _ ⟨α, ⟨affordable, size ▸ falls⟩, size ▸ safe, rfl⟩⟩
  clear falls
  by_cases high : 3 ≤ α 1
  -- One voter approves all three. Each fits alone, and then the two cheaper ones fit together.
  · refine not_monotone (f := .cardinality) three nofun (α 1) (α 1 - 1) (2 * α 1 - 3)
      [(1, 1, 1)] false ?_ ?_ ?_ ?_ monotone <;>
      simp [price, points, NoGap] <;> grind
  -- α runs from 2 to 0. Nobody approves project 0, which wins only while there is a unit to spare.
  · refine not_monotone (f := .cardinality) three nofun 1 2 3
      [(m, 1, m - 1), (m, m - 1, 1)] true ?_ ?_ ?_ ?_ monotone <;>
      simp [price, points, NoGap] <;> grind

/-- Under coverage, it is limit monotone exactly when α is (q, …, q), (q, …, q, q − 1) or (2, …, 2, 0). -/
theorem coverage_iff : MonotoneWith .coverage α m ↔ safeForCoverage α m := by
  refine ⟨fun monotone => ⟨three, Classical.byContradiction fun _ => ?_⟩, fun safe e valid complete size affordable =>
    worthy_coverage_safe e valid complete _ ⟨α, ⟨affordable, size ▸ falls⟩, size ▸ safe, rfl⟩⟩
  have := falls (m - 1) (by omega) 1 (by omega) (by omega)
  clear falls
  by_cases early : α (m - 1) < α 1
  -- Each project covers two of four voters. Only projects 1 and 2 together cover them all.
  · have refused : ¬ α 1 ≤ α (m - 1) := by omega
    refine not_monotone (f := .coverage) three nofun (α 1) (α 1) (2 * α 1 - 1)
      [(1, 1, m - 1), (1, m - 1, 1), (m - 1, 1, m - 1), (m - 1, m - 1, 1)] false ?_ ?_ ?_ ?_ monotone <;>
      simp [price, points, NoGap, refused] <;> grind
  -- α drops by 2 or more at rank m, from at least 3. Each project misses one of three voters, and project 0 is dearer.
  · have ⟨late, refused, dearer⟩ : α (m - 1) = α 1 ∧ ¬ α 1 ≤ α m + 1 ∧ ¬ α 1 ≤ α m := by omega
    refine not_monotone (f := .coverage) three nofun (α 1) (α 1 - 1) (2 * α 1 - 3)
      [(m, 1, m - 1), (1, m, m - 1), (1, m - 1, m)] false ?_ ?_ ?_ ?_ monotone <;>
      simp [price, points, NoGap, late, refused, dearer] <;> grind

end WeakPB.limit_monotonicity
