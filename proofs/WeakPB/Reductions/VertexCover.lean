import WeakPB.Reductions.Construction
/-! # Theorems 2 and 5: the coverage utility, from Vertex Cover -/
namespace WeakPB
open Construction
variable {n k : Nat} {edges : List (Nat × Nat)}

/-- There is an edge, and each edge joins two different vertices below `n`. -/
def IsGraph (n : Nat) (edges : List (Nat × Nat)) : Prop :=
  edges ≠ [] ∧ ∀ edge ∈ edges, edge.1 < n ∧ edge.2 < n ∧ edge.1 ≠ edge.2

/-- Each edge is a voter who ranks its two ends, then a dummy that no longer fits. -/
def vertexCoverToGreedy (n : Nat) (edges : List (Nat × Nat)) (k : Nat) : Construction where
  costs := List.replicate n 1 ++ [k - 1]
  budget := k
  ballots := edges.map fun edge => thenOthers (n + 1) [[edge.1], [edge.2], [n]]
  threshold := edges.length

/-- The `d` dummies push all vertices but an edge's own down to rank `d + 2` or lower, where they cost too much. -/
def vertexCoverToWorthy (n : Nat) (edges : List (Nat × Nat)) (k : Nat) (α : Nat → Nat) (d : Nat) : Construction where
  costs := List.replicate n (α (d + 2) + 1) ++ (List.range d).map fun i => α (i + 2) + 1
  budget := k * (α (d + 2) + 1)
  ballots := edges.map fun edge => thenOthers (n + d) ([edge.1, edge.2] :: singly (List.range' n d))
  threshold := edges.length

theorem length_le_count {ι : Type} (l : List ι) (p : ι → Bool) :
    l.length ≤ (l.map fun a => if p a then 1 else 0).sum ↔ ∀ a ∈ l, p a := by
  have count : (l.map fun a => if p a then 1 else 0).sum = l.countP p := by induction l <;> grind
  rw [count, ← List.countP_eq_length]
  exact ⟨Nat.le_antisymm List.countP_le_length, fun h => Nat.le_of_eq h.symm⟩

/-- Both reductions rest on this: `k` vertices fit, and each voter approves just the two ends of one edge. -/
theorem decides_cover {c : Construction} {layer : Layer} {ballot : Nat × Nat → List (List Project)} {price : Nat}
    (sound : c.Sound) (graph : IsGraph n edges) (size : n ≤ c.costs.length)
    (cost : ∀ a < n, c.election.cost a = price + 1) (budget : c.budget = k * (price + 1))
    (ballots : c.ballots = edges.map ballot) (threshold : c.threshold = edges.length)
    (approves : ∀ edge ∈ edges, ∀ a < c.costs.length,
      layer c.election.toAgenda (ranking (ballot edge)) a ↔ a = edge.1 ∨ a = edge.2) :
    c.Decides (layered layer .coverage) (VertexCover n edges k) := by
  have covers (S : Selection) :
      c.threshold ≤ score (layered layer .coverage) c.election S ↔ ∀ edge ∈ edges, S edge.1 ∨ S edge.2 := by
    rw [score_layered, threshold, Int.ofNat_le, congrArg (List.map _) ballots, List.map_map]
    refine (length_le_count edges _).trans (forall_congr' fun edge => imp_congr_right fun h => ?_)
    have := approves edge h edge.1
    have := approves edge h edge.2
    have := approves edge h
    have := graph.2 edge h
    simp only [List.any_eq_true, mem_projects]
    grind
  have fits (S : Selection) : sumBelow n c.election.cost S ≤ c.budget ↔ sizeBelow n S ≤ k := by
    rw [sumBelow_const cost, budget, Nat.mul_le_mul_right_iff (Nat.succ_pos _)]
  refine sound.decides ⟨fun ⟨S, feasible, enough⟩ => ?_, fun ⟨S, small, cover⟩ => ?_⟩
  · exact ⟨S, (fits S).1 (fits_below size feasible), (covers S).1 enough⟩
  · exact ⟨below n S, feasible_below size ((fits S).2 small), (covers _).2 (by grind [below, IsGraph])⟩

/-- Theorem 2's reduction is correct. The paper assumes k > 2, but k = 2 will do. -/
theorem vertex_cover_to_greedy_correct (graph : IsGraph n edges) (two : 2 ≤ k) :
    (vertexCoverToGreedy n edges k).Decides (layered greedy .coverage) (VertexCover n edges k) := by
  let c := vertexCoverToGreedy n edges k
  have size : c.costs.length = n + 1 := by simp [c, vertexCoverToGreedy]
  have budget : c.election.budget = k := rfl
  have vertex : ∀ a < n, c.election.cost a = 1 := by grind [cost_eq, vertexCoverToGreedy]
  have dummy : c.election.cost n = k - 1 := by grind [cost_eq, vertexCoverToGreedy]
  have ballot : ∀ edge ∈ edges, Partition c.costs.length (thenOthers (n + 1) [[edge.1], [edge.2], [n]]) :=
    fun edge h => have := graph.2 edge h; size ▸ partition_thenOthers (by simp) (by grind) (by grind)
  have sound : c.Sound := ⟨by omega, mt List.map_eq_nil_iff.1 graph.1, by grind [vertexCoverToGreedy],
    Nat.le_of_lt two, List.forall_mem_map.2 ballot⟩
  refine decides_cover (c := c) (price := 0) sound graph (by omega) vertex (Nat.mul_one k).symm rfl rfl
    fun edge h a _ => ?_
  have ⟨first, second, _⟩ := graph.2 edge h
  have := vertex _ first
  have := vertex _ second
  rw [(ballot edge h).greedy_iff rfl]
  simp only [thenOthers, List.cons_append, List.nil_append, FitsAfter]
  grind [→ FitsAfter.le]

theorem ranking_dummies {rest : List (List Project)} {a d : Nat} : ranking (singly (List.range' n d) ++ rest) a =
    if n ≤ a ∧ a < n + d then some (a - n + 1) else (ranking rest a).map (· + d) := by
  induction d generalizing n with
  | zero => simp [singly]; omega
  | succ d ih =>
    have step : singly (List.range' n (d + 1)) = [n] :: singly (List.range' (n + 1) d) := rfl
    rw [step, List.cons_append, ranking_cons, ih]
    cases ranking rest a <;> grind

/-- Theorem 5's reduction is correct, if the worth has fallen by the fixed rank `d + 2` and does not rise again. -/
theorem vertex_cover_to_worthy_correct {α : Nat → Nat} {d : Nat} (graph : IsGraph n edges) (one : 1 ≤ k)
    (falls : α (d + 2) < α 1) (stays : ∀ j, d + 2 ≤ j → α j ≤ α (d + 2)) :
    (vertexCoverToWorthy n edges k α d).Decides (layered (worthy α) .coverage) (VertexCover n edges k) := by
  let c := vertexCoverToWorthy n edges k α d
  have size : c.costs.length = n + d := by simp [c, vertexCoverToWorthy]
  have vertex : ∀ a < n, c.election.cost a = α (d + 2) + 1 := by grind [cost_eq, vertexCoverToWorthy]
  have dummy : ∀ a < n + d, n ≤ a → c.election.cost a = α (a - n + 2) + 1 := fun a _ _ => by
    have : a - n < d := by omega
    simp [cost_eq, c, vertexCoverToWorthy, *]
  obtain ⟨edge, h⟩ := List.exists_mem_of_ne_nil _ graph.1
  have := graph.2 edge h
  have sound : c.Sound := ⟨by omega, mt List.map_eq_nil_iff.1 graph.1, by grind [vertexCoverToWorthy],
    Nat.mul_pos one (Nat.succ_pos _), List.forall_mem_map.2 fun edge h =>
      have := graph.2 edge h
      size ▸ partition_thenOthers (List.forall_mem_cons.2 ⟨by simp, singly_nonempty⟩)
        (by simp [List.nodup_range']; grind) (by simp; grind)⟩
  refine decides_cover (c := c) sound graph (by omega) vertex rfl rfl rfl fun edge h a _ => ?_
  have := graph.2 edge h
  have := vertex a
  have := dummy a
  simp only [worthy, thenOthers, List.cons_append, ranking_cons, ranking_dummies]
  cases rank : ranking (singly _) a with
  | none => grind
  | some j =>
    have := stays (j + d + 1) (by have := ranking_pos rank; omega)
    grind

end WeakPB
