import WeakPB.Witness
/-! # No axiom is vacuous: each is broken by a rule built to break it -/
namespace WeakPB.breakable

def Breaks (R : Rule) (ax : Axiom) : Prop :=
  ∃ e : Election, (e.Valid ∧ ∀ r ∈ e.voters, Ballots.complete.Allow e.toAgenda r) ∧ ¬ ax R e

def first : Ranking := ranking [[0], [1]]
def second : Ranking := ranking [[1], [0]]

/-- Two projects, of which one fits. -/
def duel (voters : List Ranking) : Election := { election [1, 1] 1 [] with voters }

/-- Only the first voter counts. -/
def dictator : Rule := fun e => best (needBased 1) { e with voters := e.voters.take 1 }

/-- Project 0 is funded, whatever the ballots say. -/
def favourite : Rule := best fun _ _ S => if S 0 then 1 else 0

/-- The lower a project is ranked, the more it is worth. -/
def contrary : Rule := best fun e r S => e.total (fun a => (r a).getD 0) S

/-- A lone voter is heeded, and a group is defied. -/
def fickle : Rule := fun e => if e.voters.length = 1 then best (needBased 1) e else contrary e

/-- A project of cost 1 counts against a set, and a dearer one counts for it. -/
def snob : Rule := best fun e _ S => 2 * e.costOf S - 3 * e.total (fun _ => 1) S

/-- The best set costs 2 − L, as nearly as it can. -/
def miser : Rule := best fun e _ S => -(e.costOf S + e.budget - 2 : Int).natAbs

theorem anonymity : Breaks dictator Anonymity :=
  ⟨duel [first, second], by decide, fun holds =>
    absurd (holds [second, first] (.swap ..) (setOf [0])) (by unfold dictator; decide +kernel)⟩

theorem neutrality : Breaks favourite Neutrality := by
  let σ (a : Project) := if a = 0 then 1 else if a = 1 then 0 else a
  refine ⟨duel [first], by decide, fun holds => ?_⟩
  have same := holds σ σ (by grind) (by decide) (setOf [0])
  rw [show setOf [0] ∘ σ = setOf [1] by funext a; grind [setOf]] at same
  exact absurd same (by unfold favourite; decide +kernel)

theorem consistency : Breaks fickle Consistency := by
  refine ⟨duel [first, first], by decide, fun holds => ?_⟩
  have alone : best (needBased 1) (duel [first]) (setOf [0]) := by decide +kernel
  have joint : contrary (duel [first, first]) (setOf [0]) := holds [first] [first] nofun nofun (.refl _) _ alone alone
  exact absurd joint (by unfold contrary; decide +kernel)

theorem candidate_monotonicity : Breaks contrary CandidateMonotonicity :=
  ⟨duel [second], by decide, fun holds => absurd (holds 0 0 1 second rfl) (by unfold contrary; decide +kernel)⟩

theorem non_crossing_monotonicity : Breaks contrary NonCrossingMonotonicity :=
  ⟨duel [second], by decide, fun holds =>
    absurd (holds 0 0 1 second rfl (by decide) (setOf [0])) (by unfold contrary; decide +kernel)⟩

theorem splitting_monotonicity : Breaks snob SplittingMonotonicity :=
  ⟨election [2] 2 [[[0]]], by decide, fun holds => absurd (holds 0 [1, 2] fun _ => 1) (by unfold snob; decide +kernel)⟩

theorem discount_monotonicity : Breaks snob DiscountMonotonicity :=
  ⟨election [2] 2 [[[0]]], by decide, fun holds => absurd (holds 0) (by unfold snob; decide +kernel)⟩

theorem limit_monotonicity : Breaks miser LimitMonotonicity :=
  ⟨election [1] 1 [[[0]]], by decide, fun holds => absurd (holds (by decide) 0) (by unfold miser; decide +kernel)⟩

theorem inclusion_maximality : Breaks snob InclusionMaximality :=
  ⟨election [1] 1 [[[0]]], by decide, fun holds =>
    absurd (holds (setOf []) (setOf [0]) (by simp [setOf])) (by unfold snob; decide +kernel)⟩

theorem pro_affordability : Breaks snob ProAffordability :=
  ⟨election [2, 1] 2 [[[1], [0]]], by decide, fun holds => absurd (holds 0 1) (by unfold snob; decide +kernel)⟩

end WeakPB.breakable
