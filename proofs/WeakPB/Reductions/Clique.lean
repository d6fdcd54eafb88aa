import WeakPB.Reductions.HighNeed
/-! # A need of the whole budget with unit costs, from Clique. This is not in the paper. -/
namespace WeakPB
open Construction
variable {n k : Nat} {edges : List (Nat × Nat)} {K : Selection}

/-- Each edge is a voter who ranks its two ends last, and all but `k` vertices must be funded. -/
def cliqueToNeed (n : Nat) (edges : List (Nat × Nat)) (k : Nat) : Construction where
  costs := List.replicate n 1
  budget := n - k
  ballots := edges.map fun edge => twoClasses n fun a => a ≠ edge.1 ∧ a ≠ edge.2
  threshold := (k * (k - 1) / 2 : Nat) - 2 * edges.length

/-- The pairs of vertices in `K`, each with its smaller end first. -/
def pairs (K : Selection) : Nat → List (Nat × Nat)
  | 0 => []
  | n + 1 => pairs K n ++ if K n then ((List.range n).filter K).map (·, n) else []

theorem mem_pairs {u v : Nat} : (u, v) ∈ pairs K n ↔ u < v ∧ v < n ∧ K u ∧ K v := by
  induction n <;> grind [pairs]

theorem nodup_pairs : (pairs K n).Nodup := by
  induction n with
  | zero => exact .nil
  | succ n ih =>
    refine List.nodup_append.2 ⟨ih, ?_, fun ⟨u, v⟩ h => by grind [mem_pairs.1 h]⟩
    split
    · exact List.pairwise_map.2 ((List.nodup_range.filter K).imp (by simp))
    · exact .nil

theorem length_filter_range : ((List.range n).filter K).length = sizeBelow n K := by
  induction n <;> grind [sumBelow_succ, sumBelow_zero, List.range_succ]

theorem length_pairs : (pairs K n).length = sizeBelow n K * (sizeBelow n K - 1) / 2 := by
  have twice : 2 * (pairs K n).length + sizeBelow n K = sizeBelow n K * sizeBelow n K := by
    induction n with
    | zero => rfl
    | succ n ih =>
      have := @length_filter_range n K
      simp only [sizeBelow] at *
      cases h : K n <;> simp [pairs, sumBelow_succ, h] <;> grind
  rw [Nat.mul_sub_one]
  omega

theorem length_le_of_subset {ι : Type} [DecidableEq ι] {l l' : List ι} (distinct : l.Nodup) (h : ∀ a ∈ l, a ∈ l') :
    l.length ≤ l'.length := by
  induction l generalizing l' with
  | nil => simp
  | cons a l ih =>
    have := @ih (l'.erase a) (by grind) fun b hb => (List.mem_erase_of_ne (by grind)).2 (by grind)
    have := (List.perm_cons_erase (h a (by simp))).length_eq
    grind

/-- Our reduction from Clique to a need of the whole budget is correct. -/
theorem clique_to_need_correct (three : 3 ≤ n) (some : edges ≠ []) (distinct : edges.Nodup)
    (ordered : ∀ edge ∈ edges, edge.1 < edge.2 ∧ edge.2 < n) (small : k < n) :
    (cliqueToNeed n edges k).Decides (needBased (n - k)) (Clique n edges k) := by
  let c := cliqueToNeed n edges k
  have size : c.costs.length = n := List.length_replicate
  have budget : c.budget = n - k := rfl
  have threshold : c.threshold = (k * (k - 1) / 2 : Nat) - 2 * edges.length := rfl
  have sound : c.Sound := ⟨by omega, mt List.map_eq_nil_iff.1 some, by grind [cliqueToNeed], by omega,
    List.forall_mem_map.2 fun edge _ => size.symm ▸ partition_twoClasses
      ⟨if edge.1 ≠ 0 ∧ edge.2 ≠ 0 then 0 else if edge.1 ≠ 1 ∧ edge.2 ≠ 1 then 1 else 2, by grind⟩⟩
  -- `K` is what `S` leaves out.
  have cost (S K : Selection) (out : ∀ a < n, K a = !S a) : c.election.costOf S + sizeBelow n K = n := by
    rw [Agenda.costOf, total_eq, size, sumBelow_const (price := 1) (by grind [cost_eq, cliqueToNeed])]
    clear_value c
    clear three ordered small size budget
    induction n <;> grind [sumBelow_succ, sumBelow_zero]
  have value (S K : Selection) (out : ∀ a < n, K a = !S a) (exact : c.election.costOf S = n - k) :
      c.threshold ≤ score (needBased (n - k)) c.election S ↔ ∀ pair ∈ pairs K n, pair ∈ edges := by
    let inside := edges.filter fun edge => K edge.1 && K edge.2
    have total : (c.ballots.map fun b => c.election.disutility (n - k) (ranking b) S).sum + inside.length =
        2 * edges.length := by
      have each : c.ballots.map (fun b => c.election.disutility (n - k) (ranking b) S) =
          edges.map fun edge => if K edge.1 && K edge.2 then 1 else 2 :=
        List.map_map.trans <| List.map_congr_left fun edge h => (disutility_twoClasses sound size exact).trans <| by
          have := ordered edge h
          have := out edge.1
          have := out edge.2
          grind
      rw [each]
      unfold inside
      generalize edges = l
      induction l <;> grind
    have count : (pairs K n).length = k * (k - 1) / 2 := by
      rw [length_pairs, show sizeBelow n K = k by have := cost S K out; omega]
    rw [score_need, threshold]
    refine ⟨fun _ pair h => Decidable.byContradiction fun missing => ?_, fun all => ?_⟩
    · have : inside.length + 1 ≤ (pairs K n).length :=
        length_le_of_subset (l := pair :: inside) (List.nodup_cons.2 ⟨by grind, distinct.filter _⟩)
          (List.forall_mem_cons.2 ⟨h, fun ⟨u, v⟩ h =>
            have ⟨edge, _⟩ := List.mem_filter.1 h
            mem_pairs.2 (by have := ordered _ edge; grind)⟩)
      omega
    · have : (pairs K n).length ≤ inside.length :=
        length_le_of_subset nodup_pairs fun ⟨u, v⟩ h => List.mem_filter.2 ⟨all _ h, by simp [mem_pairs.1 h]⟩
      omega
  refine sound.decides ⟨fun ⟨S, fits, enough⟩ => ?_, fun ⟨K, members, joined⟩ => ?_⟩
  · have exact : c.election.costOf S = n - k := Nat.le_antisymm fits.2 (Nat.le_of_not_lt fun short => by
      have enough : c.threshold ≤ score (needBased (n - k)) c.election S := enough
      have voters : c.ballots.length = edges.length := List.length_map _
      simp only [score_need, disutility_of_short short, List.map_const', List.sum_replicate_nat, m_eq, voters] at enough
      have := Nat.mul_le_mul_left edges.length (show 3 ≤ c.costs.length + 1 by omega)
      have := List.length_pos_iff.2 some
      omega)
    obtain ⟨K, out⟩ : ∃ K : Nat → Bool, ∀ a < n, K a = !S a := ⟨_, fun _ _ => rfl⟩
    exact ⟨K, by have := cost S K out; omega, fun u v lt le hu hv =>
      (value S K out exact).1 enough _ (mem_pairs.2 ⟨lt, le, hu, hv⟩)⟩
  · have out : ∀ a < n, K a = !below n (!K ·) a := by grind [below]
    have exact : c.election.costOf (below n (!K ·)) = n - k := by have := cost _ K out; omega
    exact ⟨_, ⟨by grind [mem_projects, below], Nat.le_of_eq exact⟩,
      (value _ K out exact).2 fun ⟨u, v⟩ h => have ⟨a, b, c, d⟩ := mem_pairs.1 h; joined u v a b c d⟩

end WeakPB
