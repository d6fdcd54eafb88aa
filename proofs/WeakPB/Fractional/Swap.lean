import WeakPB.Fractional
import WeakPB.Shift
/-! # A table of points keeps both axioms of Section 5.2 if a project gains just what the one that it passes loses -/
namespace WeakPB.fractional
open Agenda
variable {p : PointTable} {L : Nat} {r : Ranking} {x y : Project} {S : Selection}

/-- Points never rise down a ranking, and two projects that fit together have the same total in either order. -/
structure Conserves (p : PointTable) (L : Nat) : Prop where
  falls : ∀ c d more, 1 ≤ c → c ≤ L → p c (d + more) ≤ p c d
  pairs : ∀ a b d, 1 ≤ a → 1 ≤ b → a + b ≤ L → p a d + p b (d + a) = p b d + p a (d + b)

theorem moneyLeft_conserves : Conserves (moneyLeft L) L := by
  constructor <;> simp only [moneyLeft] <;> omega

/-- A prefix that ends with `y` alone costs c(y) more than the one before it. -/
theorem cost_through {e : Agenda} {j : Nat} (distinct : e.projects.Nodup) (hy : y ∈ e.projects) (ry : r y = some j)
    (first : 1 ≤ j) (alone : ∀ a ∈ e.projects, r a = some j → a = y) :
    e.costOf (upTo r j) = e.costOf (upTo r (j - 1)) + e.cost y := by
  have rest : e.total e.cost (minus (upTo r j) y) = e.total e.cost (upTo r (j - 1)) :=
    total_congr fun a ha => by
      have := alone a ha
      cases rank : r a <;> grind [minus, upTo]
  rw [costOf, e.total_minus distinct hy, rest]
  simp [upTo, ry]

/-- When `x` passes `y`, only their two terms change. Here `d` is the cost of all that is above both. -/
theorem value_swap {e : Agenda} (distinct : e.projects.Nodup) (hr : e.IsRanking r) (below : e.JustBelow r x y) :
    ∃ d, ∀ S : Selection, byPoints p e (swap r x y) S - byPoints p e r S =
      (if S x then (p (e.cost x) d - p (e.cost x) (d + e.cost y) : Int) else 0) -
        if S y then (p (e.cost y) d - p (e.cost y) (d + e.cost x) : Int) else 0 := by
  obtain ⟨hx, hy, j, (ry : r y = some j), rx, alone⟩ := below
  have first := (hr.bounds hy ry).1
  have ne : y ≠ x := by grind
  have above : upTo (swap r x y) (j - 1) = upTo r (j - 1) := upTo_swap ry rx (by omega)
  have sx : swap r x y x = some j := by simp [swap, ry]
  have sy : swap r x y y = some (j + 1) := by simp [swap, ne, rx]
  have old := cost_through distinct hy ry first (by grind)
  have new := cost_through distinct hx sx first (by grind [swap])
  have others : ∀ a ∈ e.projects, a ≠ x → a ≠ y → e.points p (swap r x y) a = e.points p r a := fun a ha ax ay => by
    cases rank : r a with
    | none => simp [points, swap, ax, ay, rank]
    | some k => simp [points, swap, ax, ay, rank, upTo_swap ry rx (k := k - 1) (by grind)]
  refine ⟨e.costOf (upTo r (j - 1)), fun S => ?_⟩
  have rest : e.total (e.points p (swap r x y)) (minus (minus S x) y) = e.total (e.points p r) (minus (minus S x) y) :=
    Nat.le_antisymm (total_le (by grind [minus])) (total_le (by grind [minus]))
  have Sy : minus S x y = S y := by simp [minus, ne]
  simp only [byPoints, e.total_minus distinct hx _ S, e.total_minus distinct hy _ (minus S x), rest, Sy]
  simp only [points, sx, sy, rx, ry, Nat.add_sub_cancel, old, new, above]
  cases S x <;> cases S y <;> simp <;> omega

variable {e : Election}

theorem cost_le (fits : e.Feasible S) (Sx : S x) : e.cost x ≤ e.budget :=
  Nat.le_trans (le_total (fits.1 x Sx) Sx) fits.2

theorem pair_le (valid : e.Valid) (fits : e.Feasible S) (Sx : S x) (Sy : S y) (ne : x ≠ y) :
    e.cost x + e.cost y ≤ e.budget := by
  rw [← e.total_pair valid.distinct (fits.1 x Sx) (fits.1 y Sy) ne]
  exact Nat.le_trans (total_mono (by grind [pair])) fits.2

/-- A feasible set with `x` loses nothing, and one without `x` gains nothing. -/
theorem Conserves.candidate (h : Conserves p e.budget) (valid : e.Valid) :
    CandidateMonotonicity (best (byPoints p)) e := by
  rintro i x y r hr below ⟨S, chosen, Sx⟩
  obtain ⟨d, change⟩ := value_swap (p := p) valid.distinct (valid.rankings r (List.mem_of_getElem? hr)) below
  have ne : x ≠ y := by grind [JustBelow]
  have cx := valid.cost_pos x below.1
  have cy := valid.cost_pos y below.2.1
  refine wins_of_unbeaten (S := S) chosen.1 Sx fun T (fits : e.Feasible T) Tx => ?_
  have := chosen.2 T fits
  have := h.falls _ d (e.cost y) cx (cost_le chosen.1 Sx)
  have loses (Ty : T y) := h.falls _ d (e.cost x) cy (cost_le fits Ty)
  have even (Sy : S y) := h.pairs _ _ d cx cy (pair_le valid chosen.1 Sx Sy ne)
  rw [score_shift hr, score_shift hr, change, change]
  cases Sy : S y <;> cases Ty : T y <;> simp [Sx, Sy, Tx, Ty] at loses even ⊢ <;> omega

/-- A set with `x` and without `y` gains all that any feasible set does. -/
theorem Conserves.non_crossing (h : Conserves p e.budget) (valid : e.Valid) :
    NonCrossingMonotonicity (best (byPoints p)) e := by
  refine fun i x y r hr below S Sx Sy chosen => ⟨chosen.1, fun T (fits : e.Feasible T) => ?_⟩
  obtain ⟨d, change⟩ := value_swap (p := p) valid.distinct (valid.rankings r (List.mem_of_getElem? hr)) below
  have := chosen.2 T fits
  have := h.falls _ d (e.cost y) (valid.cost_pos x below.1) (cost_le chosen.1 Sx)
  have loses (Ty : T y) := h.falls _ d (e.cost x) (valid.cost_pos y below.2.1) (cost_le fits Ty)
  rw [score_shift hr, score_shift hr, change, change]
  cases Tx : T x <;> cases Ty : T y <;> simp [Sx, Sy, Ty] at loses ⊢ <;> omega

end WeakPB.fractional
