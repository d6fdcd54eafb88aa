import WeakPB.Fractional.Swap
/-! # What candidate monotonicity forces on a table of points

Take x of cost `a`, y of cost `b`, w of cost `d`, a rival z of cost L, and a wall of cost L + 1. Voters who rank one
project above the wall give points to it alone, so they can bring x level with z. Then the other voters, who rank
w > y > x, move x up one after another. If each move cost x's set a point, x would stop winning.
-/
namespace WeakPB.fractional
open Agenda
variable {p : PointTable} {L a b d : Nat} {S : Selection}

/-- Any number of voters may make the same move, one after another. -/
theorem wins_after_all {e : Agenda} {r : Ranking} {x y : Project} (monotone : CandidateMonotone p e.budget .strict)
    (below : e.JustBelow r x y) (n : Nat) (others : List Ranking)
    (ok : ∀ voters, voters ≠ [] → (∀ s ∈ voters, s = r ∨ s = swap r x y ∨ s ∈ others) →
      Election.Valid ⟨e, voters⟩ ∧ ∀ s ∈ voters, Ballots.strict.Allow e s)
    (wins : Wins (best (byPoints p)) ⟨e, List.replicate n r ++ others⟩ x) :
    Wins (best (byPoints p)) ⟨e, List.replicate n (swap r x y) ++ others⟩ x := by
  induction n generalizing others with
  | zero => exact wins
  | succ n ih =>
    have ⟨valid, strict⟩ := ok (List.replicate n r ++ r :: others) (by simp) (by grind)
    rw [List.replicate_succ', List.append_assoc] at wins ⊢
    have step := monotone _ _ valid strict rfl rfl n x y r (by simp) below wins
    have moved : ∀ n, (List.replicate n r ++ r :: others).modify n (swap · x y) =
        List.replicate n r ++ swap r x y :: others := fun n => by
      induction n <;> simp_all [List.replicate_succ]
    simp only [Election.shift, moved] at step
    exact ih _ (fun voters some all => ok voters some (by grind)) step

/-- The projects x, y, w, z and the wall are 0 to 4. If d = 0, then w costs 1 and nobody gives it points. -/
def contest (L a b d : Nat) : Agenda := (election [a, b, max d 1, L, L + 1] L []).toAgenda

theorem contest_projects : (contest L a b d).projects = [0, 1, 2, 3, 4] := rfl

theorem contest_total (w : Project → Nat) : (contest L a b d).total w S =
    (if S 0 then w 0 else 0) + (if S 1 then w 1 else 0) + (if S 2 then w 2 else 0) + (if S 3 then w 3 else 0) +
      if S 4 then w 4 else 0 := by
  simp only [total, contest_projects, List.map_cons, List.map_nil, List.sum_cons, List.sum_nil]
  omega

theorem contest_cost : (contest L a b d).costOf S = (if S 0 then a else 0) + (if S 1 then b else 0) +
    (if S 2 then max d 1 else 0) + (if S 3 then L else 0) + if S 4 then L + 1 else 0 := contest_total _

/-- A ballot, from the ranks of x, y, w, z and the wall. -/
def ranks (x y w z wall : Nat) : Ranking := fun a =>
  some (if a = 0 then x else if a = 1 then y else if a = 2 then w else if a = 3 then z else wall)

/-- The ballot that puts x, y or z alone above the wall. -/
def backer : Project → Ranking
  | 0 => ranks 1 3 4 5 2
  | 1 => ranks 3 1 4 5 2
  | _ => ranks 3 4 5 1 2

def mover (d : Nat) : Ranking := if d = 0 then ranks 2 1 4 5 3 else ranks 3 2 1 5 4

def backers (x y z : Nat) : List Ranking :=
  List.replicate x (backer 0) ++ List.replicate y (backer 1) ++ List.replicate z (backer 3)

/-- Among the sets without the wall, `value` gives these points to x, y, w and z. -/
def Awards (value : Selection → Int) (X Y W Z : Nat) : Prop := ∀ S : Selection, S 4 = false →
  value S = ((if S 0 then X else 0) + (if S 1 then Y else 0) + (if S 2 then W else 0) + (if S 3 then Z else 0) : Nat)

section
variable (beyond : ∀ c d, 1 ≤ c → L ≤ d → p c d = 0) (ha : 1 ≤ a) (hb : 1 ≤ b) (hL : 1 ≤ L)
include beyond ha hb hL

theorem ballots_award :
    let value := byPoints p (contest L a b d)
    let W := if d = 0 then 0 else p d 0
    Awards (value (backer 0)) (p a 0) 0 0 0 ∧ Awards (value (backer 1)) 0 (p b 0) 0 0 ∧
      Awards (value (backer 3)) 0 0 0 (p L 0) ∧ Awards (value (mover d)) (p a (d + b)) (p b d) W 0 ∧
      Awards (value (swap (mover d) 0 1)) (p a d) (p b (d + a)) W 0 := by
  have costs : (contest L a b d).cost 0 = a ∧ (contest L a b d).cost 1 = b ∧ (contest L a b d).cost 2 = max d 1 ∧
      (contest L a b d).cost 3 = L ∧ (contest L a b d).cost 4 = L + 1 := ⟨rfl, rfl, rfl, rfl, rfl⟩
  have positive : 1 ≤ max d 1 := Nat.le_max_right d 1
  unfold mover
  split <;> refine ⟨?_, ?_, ?_, ?_, ?_⟩ <;> intro S wall <;> refine Int.natCast_inj.2 ?_
  all_goals
    simp only [contest_total, points, backer, swap, ranks, costs, wall]
    simp (disch := omega) [swap, ranks, upTo, beyond, Nat.max_eq_left, Nat.add_comm _ d]
  all_goals simp [‹d = 0›]

theorem contest_awards {r : Ranking} {X Y W : Nat} (each : Awards (byPoints p (contest L a b d) r) X Y W 0)
    (n x y z : Nat) :
    Awards (score (byPoints p) ⟨contest L a b d, List.replicate n r ++ backers x y z⟩)
      (n * X + x * p a 0) (n * Y + y * p b 0) (n * W) (z * p L 0) := fun S wall => by
  obtain ⟨first, second, third, _⟩ := ballots_award (d := d) beyond ha hb hL
  simp only [score, backers, List.map_append, List.map_replicate, List.sum_append, List.sum_replicate_int,
    each S wall, first S wall, second S wall, third S wall]
  cases S 0 <;> cases S 1 <;> cases S 2 <;> cases S 3 <;> grind only

omit beyond in
theorem contest_ok (x y z : Nat) (voters : List Ranking) (some : voters ≠ [])
    (all : ∀ s ∈ voters, s = mover d ∨ s = swap (mover d) 0 1 ∨ s ∈ backers x y z) :
    Election.Valid ⟨contest L a b d, voters⟩ ∧ ∀ s ∈ voters, Ballots.strict.Allow (contest L a b d) s := by
  have fine : ∀ s ∈ [mover d, swap (mover d) 0 1, backer 0, backer 1, backer 3],
      (contest 1 1 1 1).IsRanking s ∧ Ballots.strict.Allow (contest 1 1 1 1) s := by
    unfold mover
    split <;> decide +kernel
  have each (s) (hs : s ∈ voters) := fine s (by have := all s hs; grind [backers])
  refine ⟨⟨List.nodup_range, nofun, some, ?_, hL, fun s hs => (each s hs).1⟩, fun s hs => (each s hs).2⟩
  simp only [contest_projects]
  simp [contest, election]
  omega

end

/-- If x leads y and w, it wins just when it is level with z, with the help of y where the two fit together. -/
theorem contest_wins {voters : List Ranking} {X Y W Z : Nat} (ha : 1 ≤ a) (hb : 1 ≤ b)
    (shape : a = L ∨ a + b ≤ L ∧ L < a + b + d)
    (scores : Awards (score (byPoints p) ⟨contest L a b d, voters⟩) X Y W Z) (leads : W ≤ Y ∧ Y + W ≤ X) :
    Wins (best (byPoints p)) ⟨contest L a b d, voters⟩ 0 ↔ Z ≤ X + if a + b ≤ L then Y else 0 := by
  have cost {S} (fits : (contest L a b d).Feasible S) := Nat.le_trans (Nat.le_of_eq contest_cost.symm) fits.2
  have : d ≤ max d 1 ∧ 1 ≤ max d 1 := by omega
  have budget : (contest L a b d).budget = L := rfl
  have wall {S} (fits : (contest L a b d).Feasible S) : S 4 = false := by have := cost fits; grind only
  constructor
  · intro ⟨S, chosen, Sx⟩
    have rival := chosen.2 (only 3) ⟨by simp [only, contest_projects], by simp [contest_cost, only, budget]⟩
    have := cost chosen.1
    rw [scores _ rfl, scores _ (wall chosen.1)] at rival
    simp [only] at rival
    grind only
  · intro level
    let S : Selection := fun c => c = 0 || c = 1 && a + b ≤ L
    have fits : (contest L a b d).Feasible S :=
      ⟨by grind [contest_projects], by simp [contest_cost, S, budget]; split <;> omega⟩
    refine wins_of_unbeaten (e := ⟨_, voters⟩) fits rfl fun T fits Tx => ?_
    have := cost fits
    rw [scores _ (wall fits), scores S rfl]
    simp [S, Tx]
    grind only

/-- The move cannot lower the points of x, or of x and y together if they fit. -/
theorem no_drop (monotone : CandidateMonotone p L .strict) (beyond : ∀ c d, 1 ≤ c → L ≤ d → p c d = 0)
    (positive : ∀ c, 1 ≤ c → c ≤ L → 1 ≤ p c 0) (ha : 1 ≤ a) (hb : 1 ≤ b ∧ b ≤ L)
    (shape : a = L ∨ a + b ≤ L ∧ L < a + b + d) :
    p a (d + b) + (if a + b ≤ L then p b d else 0) ≤ p a d + if a + b ≤ L then p b (d + a) else 0 := by
  have hL : 1 ≤ L := by omega
  obtain ⟨_, _, _, before, after⟩ := ballots_award (d := d) beyond ha hb.1 hL
  generalize (if d = 0 then 0 else p d 0) = W at before after
  -- There are as many movers as the points that z gets from one backer.
  let n := p L 0
  let y := n * W
  let x := n * p b d + n * p b (d + a) + y * p b 0 + n * W
  let total := n * p a (d + b) + x * p a 0 + if a + b ≤ L then n * p b d + y * p b 0 else 0
  have many_x : x ≤ x * p a 0 := Nat.le_mul_of_pos_right _ (positive a ha (by omega))
  have many_y : y ≤ y * p b 0 := Nat.le_mul_of_pos_right _ (positive b hb.1 hb.2)
  have wins {r X Y} (each : Awards (byPoints p (contest L a b d) r) X Y W 0) :=
    contest_wins ha hb.1 shape (contest_awards beyond ha hb.1 hL each n x y (total / n))
  have below : (contest L a b d).JustBelow (mover d) 0 1 := by
    show (contest 1 1 1 1).JustBelow (mover d) 0 1
    unfold mover
    split <;> decide +kernel
  have still := (wins after (by omega)).1 <| wins_after_all (e := contest L a b d) monotone below n _
    (contest_ok ha hb.1 hL _ _ _) ((wins before (by omega)).2 (Nat.div_mul_le_self total n))
  have close : total < total / n * n + n := Nat.lt_div_mul_add (positive L hL (Nat.le_refl _))
  refine Nat.le_of_lt_succ (Nat.lt_of_mul_lt_mul_left (a := n) ?_)
  generalize total / n = z at still close
  by_cases paired : a + b ≤ L
  all_goals
    simp only [total, paired, if_true, if_false, Nat.mul_succ, Nat.mul_add, n] at still close ⊢
    omega

end WeakPB.fractional
