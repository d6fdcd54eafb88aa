/-!
# Elections and rules (Sections 2 to 4)

This file and `Axioms.lean` are what a reader must compare with the paper. Lean checks the rest.
-/
namespace WeakPB

abbrev Project := Nat

/-- A set of projects: `S a` says whether `a` is in it. -/
abbrev Selection := Project → Bool

/-- The paper's rᵢ: the rank of each project, from 1. A short ballot gives `none` to those it leaves out. -/
abbrev Ranking := Project → Option Nat

/-- The projects A, their costs c and the budget L. -/
structure Agenda where
  projects : List Project
  cost : Project → Nat
  budget : Nat

structure Election extends Agenda where
  voters : List Ranking

abbrev Agenda.m (e : Agenda) : Nat := e.projects.length

/-- The ranks in use are 1, 2, … with no gap, so `r` numbers a list of tie classes. -/
def Agenda.IsRanking (e : Agenda) (r : Ranking) : Prop :=
  ∀ a ∈ e.projects, ∀ j ∈ r a, j = 1 ∨ 1 < j ∧ ∃ b ∈ e.projects, r b = some (j - 1)

structure Election.Valid (e : Election) : Prop where
  distinct : e.projects.Nodup
  has_project : e.projects ≠ []
  has_voter : e.voters ≠ []
  cost_pos : ∀ a ∈ e.projects, 1 ≤ e.cost a
  budget_pos : 1 ≤ e.budget
  rankings : ∀ r ∈ e.voters, e.IsRanking r

/-- The sum of `weight` over the projects in `S`. -/
def Agenda.total (e : Agenda) (weight : Project → Nat) (S : Selection) : Nat :=
  (e.projects.map fun a => if S a then weight a else 0).sum

/-- The paper's c(S). -/
abbrev Agenda.costOf (e : Agenda) (S : Selection) : Nat := e.total e.cost S

def Agenda.Feasible (e : Agenda) (S : Selection) : Prop :=
  (∀ a, S a → a ∈ e.projects) ∧ e.costOf S ≤ e.budget

/-- The projects of rank at most `j`. -/
def upTo (r : Ranking) (j : Nat) : Selection := fun a => (r a).any (· ≤ j)

/-! ## Rules -/

/-- A rule says which sets it chooses in an election. -/
abbrev Rule := Election → Selection → Prop

def Wins (R : Rule) (e : Election) (x : Project) : Prop := ∃ S, R e S ∧ S x

/-- What a set is worth to a voter with a given ranking. -/
abbrev Valuation := Agenda → Ranking → Selection → Int

def score (v : Valuation) (e : Election) (S : Selection) : Int :=
  (e.voters.map fun r => v e.toAgenda r S).sum

/-- Definitions 1 to 3 share this form: choose every feasible set with the highest score. -/
def best (v : Valuation) : Rule := fun e S =>
  e.Feasible S ∧ ∀ T, e.Feasible T → score v e T ≤ score v e S

/-! ## Layered approval rules (Section 3) -/

inductive Utility | cardinality | cost | coverage

/-- The paper's f. -/
def Utility.of : Utility → Agenda → Selection → Nat
  | cardinality, e, S => e.total (fun _ => 1) S
  | cost, e, S => e.costOf S
  | coverage, e, S => if e.projects.any S then 1 else 0

/-- A layer turns a ranking into the set of approved projects. -/
abbrev Layer := Agenda → Ranking → Selection

/-- Approve a project if it fits beside all those ranked above it. `Algorithm1.lean` proves that this is Algorithm 1. -/
def greedy : Layer := fun e r a => (r a).any fun j => e.costOf (upTo r (j - 1)) + e.cost a ≤ e.budget

/-- Algorithm 2: approve a project if it costs at most the worth `α` of its rank. -/
def worthy (α : Nat → Nat) : Layer := fun e r a => (r a).any fun j => e.cost a ≤ α j

/-- A worth vector: L ≥ α(1) ≥ … ≥ α(m). No ranking reaches its other entries. -/
def Agenda.IsWorth (e : Agenda) (α : Nat → Nat) : Prop :=
  α 1 ≤ e.budget ∧ ∀ j ≤ e.m, ∀ i ≤ j, 1 ≤ i → α j ≤ α i

/-- Definitions 1 and 2: f(Aᵢ ∩ S). -/
def layered (layer : Layer) (f : Utility) : Valuation := fun e r S => f.of e fun a => layer e r a && S a

/-! ## Need-based rules (Section 4) -/

/-- What `S` spends on the projects of rank at most `j`. -/
def Agenda.spent (e : Agenda) (r : Ranking) (S : Selection) (j : Nat) : Nat := e.costOf fun a => upTo r j a && S a

/-- The first rank by which `S` meets the need, or else m + 1. Costs are whole, so `need` is λ rounded up. -/
def Agenda.disutility (e : Agenda) (need : Nat) (r : Ranking) (S : Selection) : Nat :=
  ((List.range' 1 e.m).find? fun j => need ≤ e.spent r S j).getD (e.m + 1)

/-- Definition 3. The highest score is the least total disutility. -/
def needBased (need : Nat) : Valuation := fun e r S => -(e.disutility need r S : Int)

end WeakPB
