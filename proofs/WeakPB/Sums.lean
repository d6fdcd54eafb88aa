import WeakPB.Rules
/-! # Sets of projects, and sums over projects and voters -/
namespace WeakPB

def only (x : Project) : Selection := fun a => a = x
def pair (x y : Project) : Selection := fun a => a = x || a = y
def plus (S : Selection) (x : Project) : Selection := fun a => a = x || S a
def minus (S : Selection) (x : Project) : Selection := fun a => a ≠ x && S a

section lists
variable {ι : Type} {l : List ι}

theorem sum_le {f g : ι → Nat} (h : ∀ a ∈ l, f a ≤ g a) : (l.map f).sum ≤ (l.map g).sum := by
  induction l <;> grind

theorem sum_add (f g : ι → Nat) : (l.map fun a => f a + g a).sum = (l.map f).sum + (l.map g).sum := by
  induction l <;> grind

theorem int_sum_le {f g : ι → Int} (h : ∀ a ∈ l, f a ≤ g a) : (l.map f).sum ≤ (l.map g).sum := by
  induction l <;> grind

theorem int_sum_lt {f g : ι → Int} (h : ∀ a ∈ l, f a ≤ g a) {b : ι} (hb : b ∈ l) (less : f b < g b) :
    (l.map f).sum < (l.map g).sum := by
  induction l with
  | nil => cases hb
  | cons a l ih =>
    have := int_sum_le fun a ha => h a (List.mem_cons_of_mem _ ha)
    grind

theorem int_sum_add (f g : ι → Int) : (l.map fun a => f a + g a).sum = (l.map f).sum + (l.map g).sum := by
  induction l <;> grind

theorem int_sum_perm {l' : List ι} (f : ι → Int) (h : l.Perm l') : (l.map f).sum = (l'.map f).sum := by
  induction h <;> grind

end lists

namespace Agenda
variable {e : Agenda} {w w' : Project → Nat} {S T : Selection} {x : Project}

theorem total_le (h : ∀ a ∈ e.projects, S a → T a ∧ w a ≤ w' a) : e.total w S ≤ e.total w' T :=
  sum_le (by grind)

theorem total_mono (h : ∀ a ∈ e.projects, S a → T a) : e.total w S ≤ e.total w T :=
  total_le (by grind)

theorem total_congr (h : ∀ a ∈ e.projects, S a = T a) : e.total w S = e.total w T :=
  Nat.le_antisymm (total_mono (by grind)) (total_mono (by grind))

theorem total_eq_zero (h : ∀ a ∈ e.projects, S a → w a = 0) : e.total w S = 0 := by
  unfold total
  generalize e.projects = l at h
  induction l <;> grind

theorem le_total (hx : x ∈ e.projects) (h : S x) : w x ≤ e.total w S := by
  unfold total
  generalize e.projects = l at hx
  induction l <;> grind

theorem exists_of_total_lt (h : e.total w S < e.total w T) : ∃ a ∈ e.projects, T a ∧ S a = false :=
  Classical.byContradiction fun _ => Nat.not_le_of_lt h (total_mono (by grind))

theorem exists_of_total_pos (h : 0 < e.total w S) : ∃ a ∈ e.projects, S a ∧ 0 < w a :=
  Classical.byContradiction fun _ => Nat.ne_of_gt h (total_eq_zero (by grind))

/-- Any set `T` cuts a sum in two. -/
theorem total_cut (w : Project → Nat) (S T : Selection) :
    e.total w S = e.total w (fun a => S a && T a) + e.total w (fun a => S a && !T a) := by
  unfold total
  rw [← sum_add]
  exact congrArg _ (List.map_congr_left (by grind))

theorem total_minus (distinct : e.projects.Nodup) (hx : x ∈ e.projects) (w : Project → Nat) (S : Selection) :
    e.total w S = e.total w (minus S x) + if S x then w x else 0 := by
  have order := List.perm_cons_erase hx
  have rest : ∀ a ∈ e.projects.erase x, (if minus S x a then w a else 0) = if S a then w a else 0 := by
    grind [minus, List.Nodup.mem_erase_iff]
  simp only [total, (order.map _).sum_nat, List.map_cons, List.sum_cons, List.map_congr_left rest]
  grind [minus]

theorem total_plus (distinct : e.projects.Nodup) (hx : x ∈ e.projects) (w : Project → Nat) (S : Selection) :
    e.total w (plus S x) = e.total w S + if S x then 0 else w x := by
  have : e.total w (minus (plus S x) x) = e.total w (minus S x) := total_congr (by grind [minus, plus])
  rw [total_minus distinct hx w S, total_minus distinct hx w (plus S x)]
  grind [plus]

theorem total_only (distinct : e.projects.Nodup) (hx : x ∈ e.projects) (w : Project → Nat) :
    e.total w (only x) = w x := by
  rw [total_minus distinct hx, total_eq_zero] <;> grind [minus, only]

theorem total_pair {y : Project} (distinct : e.projects.Nodup) (hx : x ∈ e.projects) (hy : y ∈ e.projects) (ne : x ≠ y)
    (w : Project → Nat) : e.total w (pair x y) = w x + w y := by
  have : e.total w (minus (pair x y) y) = e.total w (only x) := total_congr (by grind [minus, pair, only])
  rw [total_minus distinct hy, this, total_only distinct hx]
  simp [pair]

end Agenda
end WeakPB
