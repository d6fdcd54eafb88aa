import WeakPB.Witness
/-! # Rankings that are given as lists of tie classes -/
namespace WeakPB
variable {e : Agenda} {tie : List Project} {classes top : List (List Project)} {a j n : Nat}

@[simp] theorem ranking_nil : ranking [] a = none := rfl

theorem ranking_cons : ranking (tie :: classes) a = if a ∈ tie then some 1 else (ranking classes a).map (· + 1) := by
  simp only [ranking, List.findIdx?_cons]
  grind

theorem ranking_pos (h : ranking classes a = some j) : 1 ≤ j := by
  obtain ⟨_, _, rfl⟩ := Option.map_eq_some_iff.1 h
  omega

theorem ranking_eq_none : ranking classes a = none ↔ a ∉ classes.flatten := by
  simp [ranking]

theorem upTo_ranking : upTo (ranking classes) j a ↔ a ∈ (classes.take j).flatten := by
  induction classes generalizing j with
  | nil => simp [upTo]
  | cons tie classes ih =>
    have := @ih (j - 1)
    cases j <;> cases h : ranking classes a <;> grind [upTo, ranking_cons]

/-- The classes share out the projects below `n`, and none is empty. -/
structure Partition (n : Nat) (classes : List (List Project)) : Prop where
  nonempty : ∀ tie ∈ classes, tie ≠ []
  distinct : classes.flatten.Nodup
  mem : ∀ a, a ∈ classes.flatten ↔ a < n

theorem no_gap (nonempty : ∀ tie ∈ classes, tie ≠ []) (distinct : classes.flatten.Nodup)
    (h : ranking classes a = some (j + 2)) : ∃ b, ranking classes b = some (j + 1) := by
  induction classes generalizing j with
  | nil => cases h
  | cons tie classes ih =>
    cases j with
    | zero =>
      obtain ⟨b, hb⟩ := List.exists_mem_of_ne_nil tie (nonempty _ (by simp))
      exact ⟨b, by simp [ranking_cons, hb]⟩
    | succ j =>
      rw [List.flatten_cons, List.nodup_append] at distinct
      obtain ⟨b, hb⟩ := @ih j (by grind) distinct.2.1
        (by rw [ranking_cons] at h; cases rank : ranking classes a <;> grind)
      have : b ∈ classes.flatten := Decidable.byContradiction fun out => by simp [ranking_eq_none.2 out] at hb
      have : b ∉ tie := fun inside => distinct.2.2 b inside b this rfl
      exact ⟨b, by simp [ranking_cons, this, hb]⟩

theorem Partition.ranked (h : Partition n classes) : ranking classes a ≠ none ↔ a < n := by
  rw [Ne, ranking_eq_none, h.mem, Decidable.not_not]

theorem Partition.isRanking (h : Partition n classes) (projects : e.projects = List.range n) :
    e.IsRanking (ranking classes) := fun a _ j rank => by
  match j, ranking_pos rank with
  | 1, _ => exact .inl rfl
  | j + 2, _ =>
    obtain ⟨b, hb⟩ := no_gap h.nonempty h.distinct rank
    exact .inr ⟨by omega, b, projects ▸ List.mem_range.2 (h.ranked.1 (by simp [hb])), hb⟩

/-- A ranking without ties. -/
def singly (order : List Project) : List (List Project) := order.map ([·])

@[simp] theorem flatten_singly {order : List Project} : (singly order).flatten = order := by
  induction order <;> simp_all [singly]

theorem singly_nonempty {order : List Project} : ∀ tie ∈ singly order, tie ≠ [] := by
  simp [singly]

/-- The paper's "≻ others": the remaining projects follow one by one. -/
def thenOthers (n : Nat) (top : List (List Project)) : List (List Project) :=
  top ++ singly ((List.range n).filter (· ∉ top.flatten))

theorem partition_thenOthers (nonempty : ∀ tie ∈ top, tie ≠ []) (distinct : top.flatten.Nodup)
    (mem : ∀ a ∈ top.flatten, a < n) : Partition n (thenOthers n top) := by
  refine ⟨fun tie h => (List.mem_append.1 h).elim (nonempty _) (singly_nonempty _), ?_, ?_⟩ <;>
    simp only [thenOthers, List.flatten_append, flatten_singly] <;> generalize top.flatten = l at distinct mem
  · exact List.nodup_append.2 ⟨distinct, List.nodup_range.filter _, by grind⟩
  · grind

theorem total_setOf {l : List Project} (projects : e.projects.Nodup) (distinct : l.Nodup)
    (mem : ∀ a ∈ l, a ∈ e.projects) (w : Project → Nat) : e.total w (setOf l) = (l.map w).sum := by
  induction l with
  | nil => exact Agenda.total_eq_zero (by simp [setOf])
  | cons a l ih =>
    have : setOf (a :: l) = plus (setOf l) a := by funext b; simp [setOf, plus]
    rw [this, Agenda.total_plus projects (mem a (by simp)), ih (by grind) (by grind)]
    grind [setOf]

/-- Whether `a` fits beside the classes above its own, when `spent` is gone already. -/
def FitsAfter (e : Agenda) (a : Project) (spent : Nat) : List (List Project) → Prop
  | [] => False
  | tie :: rest => if a ∈ tie then spent + e.cost a ≤ e.budget else FitsAfter e a (spent + (tie.map e.cost).sum) rest

theorem FitsAfter.le {spent : Nat} (h : FitsAfter e a spent classes) : spent + e.cost a ≤ e.budget := by
  induction classes generalizing spent <;> grind [FitsAfter]

theorem Partition.greedy_iff (h : Partition n classes) (projects : e.projects = List.range n) :
    greedy e (ranking classes) a ↔ FitsAfter e a 0 classes := by
  have above (j : Nat) : e.costOf (upTo (ranking classes) j) = 0 + ((classes.take j).flatten.map e.cost).sum := by
    have part : (classes.take j).flatten.Sublist classes.flatten := by
      conv => rhs; rw [← List.take_append_drop j classes, List.flatten_append]
      exact List.sublist_append_left _ _
    rw [Nat.zero_add, ← total_setOf (projects ▸ List.nodup_range) (part.nodup h.distinct)
      fun b hb => projects ▸ List.mem_range.2 ((h.mem b).1 (part.subset hb))]
    exact Agenda.total_congr fun b _ => Bool.eq_iff_iff.2 (by rw [upTo_ranking, setOf, decide_eq_true_iff])
  simp only [WeakPB.greedy_iff, above]
  clear above h
  generalize 0 = spent
  induction classes generalizing spent with
  | nil => simp [FitsAfter]
  | cons tie classes ih =>
    by_cases inside : a ∈ tie
    · simp [FitsAfter, ranking_cons, inside]
    · simp only [FitsAfter, ranking_cons, inside, if_false, ← ih]
      match rank : ranking classes a with
      | none => simp
      | some 0 => cases ranking_pos rank
      | some (j + 1) => simp [Nat.add_assoc]

end WeakPB
