import WeakPB.Reductions.Clique
/-!
# A need of the whole budget that depends on k alone, from Hitting Set. This is not in the paper.

Each of `k` slots has a copy of each of the `n` items. Project `s * n + x` is item `x` in slot `s`.
-/
namespace WeakPB
open Construction
variable {n k : Nat} {sets : List (List Nat)} {S : Selection}

abbrev sumTo (k : Nat) (f : Nat → Nat) : Nat := sumBelow k f fun _ => true

def slotPrice (k slot : Nat) : Nat := 2 ^ k + 2 ^ slot

/-- The voter for `members` and slot `first` wants that slot to be the first that hits `members`. -/
def wants (n : Nat) (members : List Nat) (first : Nat) : Selection := fun a =>
  (a / n < first → a % n ∉ members) ∧ (a / n = first → a % n ∈ members)

def hittingSetToNeed (n : Nat) (sets : List (List Nat)) (k : Nat) : Construction where
  costs := (List.range (k * n)).map fun a => slotPrice k (a / n)
  budget := sumTo k (slotPrice k)
  ballots := sets.flatMap fun members => (List.range k).map fun first => twoClasses (k * n) (wants n members first)
  threshold := -(sets.length * (2 * k - 1) : Nat)

theorem sumTo_succ {f : Nat → Nat} : sumTo (k + 1) f = sumTo k f + f k := sumBelow_succ

/-- To end in `k` binary ones takes `k` powers of two or more, and just `k` only if they are all different. -/
theorem binary_ones {count : Nat → Nat} {q : Nat} (h : sumTo k (fun s => count s * 2 ^ s) + 1 = q * 2 ^ k) :
    k + 2 * q ≤ sumTo k count + 2 ∧ (sumTo k count ≤ k → ∀ s < k, count s = 1) := by
  induction k generalizing q with
  | zero => simp [sumTo] at h ⊢; omega
  | succ k ih =>
    rw [sumTo_succ, Nat.pow_succ', ← Nat.mul_assoc] at h
    have : count k < q * 2 := Nat.lt_of_mul_lt_mul_right (a := 2 ^ k) (by omega)
    have ⟨_, ones⟩ := @ih (q * 2 - count k) (by rw [Nat.sub_mul]; omega)
    rw [sumTo_succ]
    refine ⟨by omega, fun _ s _ => ?_⟩
    by_cases last : s = k
    · subst last; omega
    · exact ones (by omega) s (by omega)

/-- Only one item from each slot spends the budget exactly. -/
theorem one_from_each {count : Nat → Nat} (h : sumTo k (fun s => count s * slotPrice k s) = sumTo k (slotPrice k)) :
    ∀ s < k, count s = 1 := by
  have paid (j : Nat) : sumTo j (fun s => count s * slotPrice k s) =
      sumTo j count * 2 ^ k + sumTo j fun s => count s * 2 ^ s := by
    induction j with
    | zero => simp [sumTo]
    | succ j ih => rw [sumTo_succ, ih, sumTo_succ, sumTo_succ, slotPrice]; grind
  have budget (j : Nat) : sumTo j (slotPrice k) + 1 = j * 2 ^ k + 2 ^ j := by
    induction j with
    | zero => simp [sumTo]
    | succ j ih => rw [sumTo_succ, slotPrice, Nat.succ_mul, Nat.pow_succ]; omega
  have := paid k
  have := budget k
  have : sumTo k count < k + 1 := Nat.lt_of_mul_lt_mul_right (a := 2 ^ k) (by rw [Nat.succ_mul]; omega)
  exact (binary_ones (q := k + 1 - sumTo k count) (by rw [Nat.sub_mul, Nat.succ_mul]; omega)).2 (by omega)

theorem sumBelow_slots {w : Nat → Nat} :
    sumBelow (k * n) w S = sumTo k fun s => sumBelow n (fun x => w (s * n + x)) fun x => S (s * n + x) := by
  induction k with
  | zero => simp [sumTo]
  | succ k ih =>
    rw [sumTo_succ, ← ih, Nat.succ_mul]
    simp [sumBelow, List.range_add, Function.comp_def]

theorem sizeBelow_eq_one : sizeBelow n S = 1 ↔ ∃ y < n, ∀ x < n, S x ↔ x = y := by
  let e : Agenda := ⟨List.range n, id, 0⟩
  refine ⟨fun one => ?_, fun ⟨y, hy, h⟩ => ?_⟩
  · obtain ⟨y, single⟩ := List.length_eq_one_iff.1 (length_filter_range.trans one)
    have mem (x : Nat) : x < n ∧ S x ↔ x = y := by simpa using iff_of_eq (congrArg (x ∈ ·) single)
    exact ⟨y, ((mem y).2 rfl).1, by grind⟩
  · exact (sumBelow_congr (by grind [only])).trans (e.total_only List.nodup_range (List.mem_range.2 hy) fun _ => 1)

/-- Of one set's `k` voters, one counts rank 1 if some slot hits the set. All the others count rank 2. -/
theorem first_hit (hits : Nat → Prop) [DecidablePred hits] :
    ((List.range k).map fun first => if hits first ∧ ∀ s < first, ¬ hits s then 1 else 2).sum +
      (if ∃ s < k, hits s then 1 else 0) = 2 * k := by
  induction k with
  | zero => simp
  | succ k ih =>
    simp only [List.range_succ, List.map_append, List.sum_append, List.map_singleton, List.sum_singleton,
      Nat.exists_lt_succ_right]
    have earlier : (∀ s < k, ¬ hits s) ↔ ¬ ∃ s < k, hits s := by simp
    by_cases before : ∃ s < k, hits s <;> by_cases now : hits k <;>
      simp only [earlier, before, now] at ih ⊢ <;> simp at ih ⊢ <;> omega

/-- Our reduction from Hitting Set to a need of the whole budget is correct. The need depends on `k` alone. -/
theorem hitting_set_to_need_correct (one : 1 ≤ k) (some : sets ≠ [])
    (items : ∀ members ∈ sets, members ≠ [] ∧ ∀ x ∈ members, x < n) :
    (hittingSetToNeed n sets k).Decides (needBased (sumTo k (slotPrice k))) (HittingSet n sets k) := by
  let c := hittingSetToNeed n sets k
  have size : c.costs.length = k * n := by simp [c, hittingSetToNeed]
  obtain ⟨members, listed⟩ := List.exists_mem_of_ne_nil _ some
  obtain ⟨x, item⟩ := List.exists_mem_of_ne_nil _ (items _ listed).1
  have n_pos : 0 < n := Nat.zero_lt_of_lt ((items _ listed).2 x item)
  have place : ∀ s < k, ∀ x < n, s * n + x < k * n ∧ (s * n + x) / n = s ∧ (s * n + x) % n = x := fun s hs x hx =>
    ⟨by have := Nat.mul_le_mul_right n (Nat.succ_le_of_lt hs); rw [Nat.succ_mul] at this; omega,
      by rw [Nat.mul_comm, Nat.mul_add_div n_pos, Nat.div_eq_of_lt hx]; rfl, Nat.mul_add_mod_of_lt hx⟩
  have price_pos (s : Nat) : 1 ≤ slotPrice k s := Nat.le_trans (Nat.two_pow_pos k) (Nat.le_add_right _ _)
  have voters : c.ballots.length = sets.length * k := by simp [c, hittingSetToNeed, List.map_const']
  have voters_pos := Nat.mul_pos (List.length_pos_iff.2 some) one
  have sound : c.Sound := ⟨size ▸ Nat.mul_pos one n_pos, List.length_pos_iff.1 (by omega),
    List.forall_mem_map.2 fun _ _ => price_pos _, Nat.le_trans (price_pos 0) (le_sumBelow one rfl),
    List.forall_mem_flatMap.2 fun members h => List.forall_mem_map.2 fun first hf => by
      obtain ⟨x, item⟩ := List.exists_mem_of_ne_nil _ (items _ h).1
      have ⟨lt, slot, copy⟩ := place first (List.mem_range.1 hf) x ((items _ h).2 x item)
      exact size.symm ▸ partition_twoClasses ⟨_, lt, by simp only [wants, slot, copy]; simpa⟩⟩
  have cost (S : Selection) :
      c.election.costOf S = sumTo k fun s => sizeBelow n (fun x => S (s * n + x)) * slotPrice k s := by
    rw [Agenda.costOf, total_eq, size, sumBelow_slots]
    refine sumBelow_congr fun s hs => ⟨rfl, sumBelow_const fun x hx => ?_⟩
    simp [cost_eq, c, hittingSetToNeed, (place s hs x hx).1, (place s hs x hx).2.1]
  -- `S` has item `f s` in each slot `s`.
  have value (S : Selection) (f : Nat → Nat) (picks : ∀ s < k, f s < n ∧ ∀ x < n, S (s * n + x) ↔ x = f s) :
      c.election.costOf S = c.budget ∧
        (c.threshold ≤ score (needBased c.budget) c.election S ↔ ∀ members ∈ sets, ∃ s < k, f s ∈ members) := by
    have exact : c.election.costOf S = c.budget := (cost S).trans <| sumBelow_congr fun s hs =>
      ⟨rfl, by rw [sizeBelow_eq_one.2 ⟨f s, picks s hs⟩, Nat.one_mul]⟩
    have wanted (members : List Nat) (first : Nat) (hf : first < k) :
        (∀ a < k * n, S a → wants n members first a) ↔ f first ∈ members ∧ ∀ s < first, f s ∉ members := by
      refine ⟨fun all => ?_, fun ⟨hit, missed⟩ a ha inside => ?_⟩
      · have each (s : Nat) (hs : s < k) : (s < first → f s ∉ members) ∧ (s = first → f s ∈ members) := by
          have ⟨lt, slot, copy⟩ := place s hs _ (picks s hs).1
          simpa only [wants, slot, copy, decide_eq_true_iff] using all _ lt (((picks s hs).2 _ (picks s hs).1).2 rfl)
        exact ⟨(each first hf).2 rfl, fun s hs => (each s (by omega)).1 hs⟩
      · have := ((picks _ ((Nat.div_lt_iff_lt_mul n_pos).2 ha)).2 _ (Nat.mod_lt a n_pos)).1 (by rwa [Nat.div_add_mod'])
        simp only [wants, this, decide_eq_true_iff]
        exact ⟨missed _, fun same => same ▸ hit⟩
    have total : (c.ballots.map fun b => c.election.disutility c.budget (ranking b) S).sum +
        sets.countP (fun members => ∃ s < k, f s ∈ members) = sets.length * (2 * k - 1) + sets.length := by
      have each (members : List Nat) :
          ((List.range k).map fun first => twoClasses (k * n) (wants n members first)).map
            (fun b => c.election.disutility c.budget (ranking b) S) =
          (List.range k).map fun first => if f first ∈ members ∧ ∀ s < first, f s ∉ members then 1 else 2 :=
        List.map_map.trans <| List.map_congr_left fun first hf => (disutility_twoClasses sound size exact).trans <| by
          simp only [wanted members first (List.mem_range.1 hf)]
      rw [show c.ballots = sets.flatMap _ from rfl]
      generalize sets = l
      induction l with
      | nil => simp
      | cons members sets ih =>
        have := first_hit (k := k) (f · ∈ members)
        rw [List.flatMap_cons, List.map_append, List.sum_append, each, List.countP_cons, List.length_cons, Nat.succ_mul]
        simp only [decide_eq_true_iff]
        omega
    have all := List.countP_eq_length (l := sets) (p := fun members => ∃ s < k, f s ∈ members)
    have := List.countP_le_length (l := sets) (p := fun members => ∃ s < k, f s ∈ members)
    simp only [decide_eq_true_iff] at all
    exact ⟨exact, by rw [score_need, ← all, show c.threshold = -(sets.length * (2 * k - 1) : Nat) from rfl]; omega⟩
  refine sound.decides ⟨fun ⟨S, fits, enough⟩ => ?_, fun ⟨H, small, hit⟩ => ?_⟩
  · have exact : c.election.costOf S = c.budget := Nat.le_antisymm fits.2 (Nat.le_of_not_lt fun short => by
      have enough : -((sets.length * (2 * k - 1) : Nat) : Int) ≤ score (needBased c.budget) c.election S := enough
      simp only [score_need, disutility_of_short short, List.map_const', List.sum_replicate_nat, m_eq, voters] at enough
      have := Nat.mul_le_mul_left (sets.length * k) (Nat.succ_le_succ sound.has_project)
      have := List.length_pos_iff.2 some
      rw [Nat.mul_sub_one, Nat.mul_left_comm] at enough
      simp only [Nat.succ_eq_add_one] at *
      omega)
    have each (s : Nat) : ∃ y, s < k → y < n ∧ ∀ x < n, S (s * n + x) ↔ x = y :=
      if hs : s < k then (sizeBelow_eq_one.1 (one_from_each ((cost S).symm.trans exact) s hs)).imp fun _ h _ => h
      else ⟨0, fun h => absurd h hs⟩
    obtain ⟨f, picks⟩ := Classical.skolem.1 each
    refine ⟨setOf ((List.range k).map f), ?_, fun members h => ?_⟩
    · rw [← length_filter_range]
      exact Nat.le_trans (length_le_of_subset (l' := (List.range k).map f) (List.nodup_range.filter _)
        fun a h => of_decide_eq_true (List.mem_filter.1 h).2) (by simp)
    · obtain ⟨s, hs, inside⟩ := (value S f picks).2.1 enough members h
      exact ⟨f s, inside, by simpa [setOf] using ⟨s, hs, rfl⟩⟩
  · let chosen := (List.range n).filter H
    have lt (s : Nat) : chosen.getD s 0 < n := by
      rw [List.getD_eq_getElem?_getD]
      cases h : chosen[s]? with
      | none => exact n_pos
      | some x => exact List.mem_range.1 (List.mem_filter.1 (List.mem_of_getElem? h)).1
    have ⟨exact, reaches⟩ := value (below (k * n) fun a => a % n = chosen.getD (a / n) 0) (chosen.getD · 0)
      fun s hs => ⟨lt s, fun x hx => by simp only [below, place s hs x hx]; simp⟩
    refine ⟨_, ⟨fun a h => mem_projects.2 (size ▸ of_decide_eq_true (Bool.and_eq_true_iff.1 h).1), Nat.le_of_eq exact⟩,
      reaches.2 fun members h => ?_⟩
    obtain ⟨x, item, inside⟩ := hit members h
    obtain ⟨s, hs, at_s⟩ := List.getElem_of_mem (l := chosen)
      (List.mem_filter.2 ⟨List.mem_range.2 ((items _ h).2 x item), inside⟩)
    exact ⟨s, Nat.lt_of_lt_of_le hs (length_filter_range ▸ small), by simpa [hs, at_s]⟩

end WeakPB
