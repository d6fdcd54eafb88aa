import WeakPB.Ranges
/-! # Fractional truncation, and the rules that it is compared with

This rule is ours, and is not in the paper. The proofs are in `Fractional/`.
-/
namespace WeakPB

/-- The points that a voter gives a project, from its cost c and the cost d of all that they rank strictly above it. -/
abbrev PointTable := (c d : Nat) → Nat

/-- A project that the voter leaves out gets no points. -/
def Agenda.points (e : Agenda) (p : PointTable) (r : Ranking) (a : Project) : Nat :=
  match r a with
  | some j => p (e.cost a) (e.costOf (upTo r (j - 1)))
  | none => 0

/-- A set is worth the points of its projects. -/
def byPoints (p : PointTable) : Valuation := fun e r S => e.total (e.points p r) S

/-- min(c, max(0, L − d)), since subtraction in `Nat` stops at 0. -/
def moneyLeft (L : Nat) : PointTable := fun c d => min c (L - d)

def fractionalTruncation : Valuation := fun e => byPoints (moneyLeft e.budget) e

def fractionalRules : Family := fun _ v => v = fractionalTruncation

/-- As in Algorithm 1, a project that fits gets the utility `u` of its cost, and one wholly beyond the budget gets
nothing. The table may say anything of a project at which the budget runs out, where d < L < d + c. -/
def Truncates (p : PointTable) (L : Nat) (u : Nat → Nat) : Prop :=
  ∀ c d, 1 ≤ c → (d + c ≤ L → p c d = u c) ∧ (L ≤ d → p c d = 0)

/-- The table's rule is candidate monotone in every election with a budget of L. -/
def CandidateMonotone (p : PointTable) (L : Nat) (ballots : Ballots) : Prop :=
  ∀ m, Keeps CandidateMonotonicity (byPoints p) m L ballots

end WeakPB
