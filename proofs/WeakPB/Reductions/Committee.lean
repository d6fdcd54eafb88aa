import WeakPB.Reductions.Construction
/-! # Theorem 6: need-based rules, from Chamberlin–Courant -/
namespace WeakPB
open Construction
variable {n k limit need : Nat} {profile : List (List Nat)}

/-- Each candidate costs the need, and `k` of them fit. The paper has a need of 1. -/
def committeeToNeed (n : Nat) (profile : List (List Nat)) (k limit need : Nat) : Construction where
  costs := List.replicate n need
  budget := k * need
  ballots := profile.map singly
  threshold := -limit

theorem findIdx_lt_iff {order : List Nat} {S : Selection} {j : Nat} :
    order.findIdx S < j ↔ order.length < j ∨ ∃ a ∈ order.take j, S a := by
  induction order generalizing j with
  | nil => simp
  | cons a order ih => cases j <;> cases h : S a <;> simp [List.findIdx_cons, h, ih]

/-- Theorem 6's reduction is correct. So is ours for a larger need, which multiplies all money by it. -/
theorem committee_to_need_correct (candidate : 1 ≤ n) (voter : profile ≠ [])
    (orders : ∀ order ∈ profile, order.Perm (List.range n)) (one : 1 ≤ k) (need_pos : 1 ≤ need) :
    (committeeToNeed n profile k limit need).Decides (needBased need) (ChamberlinCourant n profile k limit) := by
  let c := committeeToNeed n profile k limit need
  have size : c.costs.length = n := List.length_replicate
  have cost : ∀ a < n, c.election.cost a = need := by grind [cost_eq, committeeToNeed]
  have mem : ∀ order ∈ profile, ∀ a, a ∈ order ↔ a < n := fun order h a => (orders order h).mem_iff.trans List.mem_range
  have sound : c.Sound := ⟨by omega, mt List.map_eq_nil_iff.1 voter, by grind [committeeToNeed],
    Nat.mul_pos one need_pos, List.forall_mem_map.2 fun order h =>
      ⟨singly_nonempty, by simpa using (orders order h).nodup_iff.2 List.nodup_range,
        by simpa only [flatten_singly, size] using mem order h⟩⟩
  -- One funded project meets the need, so a voter counts the position of their best.
  have position : ∀ order ∈ profile, ∀ S T : Selection, (∀ a < n, S a = T a) →
      c.election.disutility need (ranking (singly order)) S = order.findIdx T + 1 := fun order h S T same => by
    have top (j a : Nat) : upTo (ranking (singly order)) j a ↔ a ∈ order.take j := by
      rw [upTo_ranking, singly, ← List.map_take, ← singly, flatten_singly]
    have met (j : Nat) : need ≤ c.election.spent (ranking (singly order)) S j ↔ ∃ a ∈ order.take j, T a := by
      refine ⟨fun met => ?_, fun ⟨a, ha, inside⟩ => ?_⟩
      · have := Agenda.exists_of_total_pos (Nat.lt_of_lt_of_le need_pos met)
        grind [mem_projects]
      · have lt := (mem order h a).1 (List.mem_of_mem_take ha)
        exact cost a lt ▸ Agenda.le_total (mem_projects.2 (by omega)) (by grind)
    have length : order.length = c.election.m := by rw [m_eq, size, (orders order h).length_eq, List.length_range]
    have le (j : Nat) : c.election.disutility need (ranking (singly order)) S ≤ j ↔ order.findIdx T < j := by
      rw [disutility_le_iff, met, findIdx_lt_iff, length]
      cases j <;> simp
    exact Nat.le_antisymm ((le _).2 (Nat.lt_succ_self _)) ((le _).1 (Nat.le_refl _))
  have value (S T : Selection) (same : ∀ a < n, S a = T a) : c.threshold ≤ score (needBased need) c.election S ↔
      (profile.map fun order => order.findIdx T + 1).sum ≤ limit := by
    rw [score_need, ← List.map_congr_left fun order h => position order h S T same]
    exact Int.neg_le_neg_iff.trans (Int.ofNat_le.trans (by rw [show c.ballots = profile.map singly from rfl, List.map_map]; rfl))
  have fits (S : Selection) : sumBelow n c.election.cost S ≤ c.budget ↔ sizeBelow n S ≤ k :=
    sumBelow_const cost ▸ Nat.mul_le_mul_right_iff need_pos
  refine sound.decides ⟨fun ⟨S, feasible, enough⟩ => ?_, fun ⟨S, _, small, good⟩ => ?_⟩
  · have good := (value S S fun _ _ => rfl).1 enough
    by_cases some : 0 < sizeBelow n S
    · exact ⟨S, some, (fits S).1 (fits_below (by omega) feasible), good⟩
    -- A committee may not be empty, and any one candidate does better than none.
    have single : sizeBelow n (only 0) = 1 :=
      Agenda.total_only (e := ⟨List.range n, id, 0⟩) List.nodup_range (List.mem_range.2 candidate) _
    refine ⟨only 0, by omega, by omega, Nat.le_trans (sum_le fun order h => Nat.succ_le_succ ?_) good⟩
    rw [List.findIdx_eq_length (p := S).2 fun a ha => Bool.eq_false_iff.2 fun inside =>
      some (le_sumBelow (w := fun _ => 1) ((mem order h a).1 ha) inside)]
    exact List.findIdx_le_length
  · exact ⟨below n S, feasible_below (by omega) ((fits S).2 small), (value _ S (by grind [below])).2 good⟩

end WeakPB
