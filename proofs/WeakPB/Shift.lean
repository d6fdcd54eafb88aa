import WeakPB.Witness
/-! # What changes when one voter moves `x` above `y` -/
namespace WeakPB
open Agenda
variable {r : Ranking} {x y : Project} {S : Selection}

/-- Only that voter's term of the score changes. -/
theorem score_shift {e : Election} {i : Nat} (hr : r ∈ e.voters[i]?) (v : Valuation) (x y : Project) (S : Selection) :
    score v (e.shift i x y) S = score v e S + (v e.toAgenda (swap r x y) S - v e.toAgenda r S) := by
  simp only [score, Election.shift]
  generalize e.voters = voters at hr
  induction voters generalizing i with
  | nil => simp at hr
  | cons first rest ih => cases i <;> simp_all <;> omega

variable {e : Agenda}

/-- The only prefix of the ranking that changes is the one that ended with `y`. -/
theorem upTo_swap {j k : Nat} (ry : r y = some j) (rx : r x = some (j + 1)) (ne : k ≠ j) :
    upTo (swap r x y) k = upTo r k := by
  funext a
  grind [upTo, swap]

/-- `x` can only gain the voter's approval, `y` can only lose it, and the others stay as they were. -/
structure Responds (layer : Layer) (e : Agenda) (r : Ranking) (x y : Project) : Prop where
  raised : layer e r x → layer e (swap r x y) x
  lowered : layer e (swap r x y) y → layer e r y
  others : ∀ a ∈ e.projects, a ≠ x → a ≠ y → layer e (swap r x y) a = layer e r a

theorem greedy_responds (hr : e.IsRanking r) (below : e.JustBelow r x y) : Responds greedy e r x y := by
  obtain ⟨hx, hy, j, (ry : r y = some j), rx, alone⟩ := below
  have := hr.bounds hy ry
  have above : upTo (swap r x y) (j - 1) = upTo r (j - 1) := upTo_swap ry rx (by omega)
  have grows (r : Ranking) : e.costOf (upTo r (j - 1)) ≤ e.costOf (upTo r j) :=
    total_mono fun _ _ => upTo_mono (by omega)
  have := grows r
  have := grows (swap r x y)
  refine ⟨by grind [greedy, swap], by grind [greedy, swap], fun a ha ax ay => ?_⟩
  cases rank : r a with
  | none => simp [greedy, swap, ax, ay, rank]
  | some k => simp [greedy, swap, ax, ay, rank, upTo_swap ry rx (k := k - 1) (by grind)]

theorem worthy_responds {α : Nat → Nat} (hα : e.IsWorth α) (hr : e.IsRanking r) (below : e.JustBelow r x y) :
    Responds (worthy α) e r x y := by
  obtain ⟨hx, hy, j, (ry : r y = some j), rx, _⟩ := below
  have := hα.2 (j + 1) (hr.bounds hx rx).2 j (by omega) (hr.bounds hy ry).1
  constructor <;> grind [worthy, swap]

variable {layer : Layer} {f : Utility}

/-- A set without `y` loses nothing. -/
theorem Responds.no_loss (h : Responds layer e r x y) (Sy : S y = false) :
    layered layer f e r S ≤ layered layer f e (swap r x y) S :=
  layered_mono (by grind [Responds])

/-- A set without `x` gains nothing. -/
theorem Responds.no_gain (h : Responds layer e r x y) (Sx : S x = false) :
    layered layer f e (swap r x y) S ≤ layered layer f e r S :=
  layered_mono (by grind [Responds])

theorem need_no_gain {need : Nat} (below : e.JustBelow r x y) (Sx : S x = false) :
    needBased need e (swap r x y) S ≤ needBased need e r S := by
  obtain ⟨_, _, j, (ry : r y = some j), rx, _⟩ := below
  exact needBased_le rfl fun k met => Nat.le_trans met (total_mono (by grind [upTo, swap]))

end WeakPB
