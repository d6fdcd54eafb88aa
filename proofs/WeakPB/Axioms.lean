import WeakPB.Rules
/-!
# The ten axioms (Section 5), and what a tick or a cross says
-/
namespace WeakPB

/-- An axiom says that a rule behaves well in every case that starts from a given election. -/
abbrev Axiom := Rule → Election → Prop

/-- Definition 4. -/
def Anonymity : Axiom := fun R e =>
  ∀ voters, voters.Perm e.voters → ∀ S, R { e with voters } S ↔ R e S

/-- Project `a` takes the cost and the ranks that `σ a` had. -/
def Election.rename (e : Election) (σ : Project → Project) : Election :=
  { e with cost := e.cost ∘ σ, voters := e.voters.map (· ∘ σ) }

/-- Definition 5, for a permutation `σ` with inverse `τ`. The outcome is renamed too, which the paper leaves unsaid. -/
def Neutrality : Axiom := fun R e =>
  ∀ σ τ : Project → Project, (∀ a, τ (σ a) = a ∧ σ (τ a) = a) → (e.projects.map σ).Perm e.projects →
    ∀ S, R (e.rename σ) (S ∘ σ) ↔ R e S

/-- Definition 6, where `e` is the joint election. -/
def Consistency : Axiom := fun R e =>
  ∀ first second, first ≠ [] → second ≠ [] → (first ++ second).Perm e.voters →
    ∀ S, R { e with voters := first } S → R { e with voters := second } S → R e S

/-- `x` is ranked immediately below `y`, and neither is in a tie. -/
def Agenda.JustBelow (e : Agenda) (r : Ranking) (x y : Project) : Prop :=
  x ∈ e.projects ∧ y ∈ e.projects ∧
    ∃ j ∈ r y, r x = some (j + 1) ∧ ∀ a ∈ e.projects, r a = r x ∨ r a = r y → a = x ∨ a = y

def swap (r : Ranking) (x y : Project) : Ranking := fun a => if a = x then r y else if a = y then r x else r a

/-- Voter `i` exchanges `x` and `y`. -/
def Election.shift (e : Election) (i : Nat) (x y : Project) : Election :=
  { e with voters := e.voters.modify i (swap · x y) }

/-- Definition 7. -/
def CandidateMonotonicity : Axiom := fun R e =>
  ∀ i x y, ∀ r ∈ e.voters[i]?, e.JustBelow r x y → Wins R e x → Wins R (e.shift i x y) x

/-- Definition 8. -/
def NonCrossingMonotonicity : Axiom := fun R e =>
  ∀ i x y, ∀ r ∈ e.voters[i]?, e.JustBelow r x y → ∀ S : Selection, S x → S y = false → R e S → R (e.shift i x y) S

/-- `parts` are new projects, whose prices add up to the cost of `x`. -/
def Agenda.Splits (e : Agenda) (x : Project) (parts : List Project) (price : Project → Nat) : Prop :=
  parts.Nodup ∧ (∀ p ∈ parts, p ∉ e.projects ∧ 1 ≤ price p) ∧ (parts.map price).sum = e.cost x

/-- The parts replace `x`, and each has the rank that `x` had. -/
def Election.split (e : Election) (x : Project) (parts : List Project) (price : Project → Nat) : Election where
  projects := parts ++ e.projects.erase x
  cost a := if a ∈ parts then price a else e.cost a
  budget := e.budget
  voters := e.voters.map fun r a => if a ∈ parts then r x else r a

/-- Definition 9. -/
def SplittingMonotonicity : Axiom := fun R e =>
  ∀ x parts price, e.Splits x parts price → Wins R e x → ∃ p ∈ parts, Wins R (e.split x parts price) p

def Election.discount (e : Election) (x : Project) : Election :=
  { e with cost := fun a => if a = x then e.cost a - 1 else e.cost a }

/-- Definition 10. -/
def DiscountMonotonicity : Axiom := fun R e =>
  ∀ x, 2 ≤ e.cost x → Wins R e x → Wins R (e.discount x) x

def Election.raise (e : Election) : Election := { e with budget := e.budget + 1 }

/-- Definition 11. -/
def LimitMonotonicity : Axiom := fun R e =>
  (∀ a ∈ e.projects, e.cost a ≠ e.budget + 1) → ∀ x, Wins R e x → Wins R e.raise x

/-- Definition 12. -/
def InclusionMaximality : Axiom := fun R e =>
  ∀ S T : Selection, (∀ a, S a → T a) → e.Feasible T → R e S → R e T

/-- The voter ranks `y` at least as high as `x`. A project that is left out is below all that are ranked. -/
def NoLower (r : Ranking) (y x : Project) : Prop := ∀ j ∈ r x, upTo r j y

/-- Definition 13. -/
def ProAffordability : Axiom := fun R e =>
  ∀ x, ∀ y ∈ e.projects, e.cost y < e.cost x → (∀ r ∈ e.voters, NoLower r y x) → Wins R e x → Wins R e y

/-! ## The cells of Tables 1 and 2 -/

/-- Each kind includes the next. The paper's model is `complete`. -/
inductive Ballots | short | complete | strict

def Ballots.Allow : Ballots → Agenda → Ranking → Prop
  | short, _, _ => True
  | complete, e, r => ∀ a ∈ e.projects, r a ≠ none
  | strict, e, r => ∀ a ∈ e.projects, r a ≠ none ∧ ∀ b ∈ e.projects, r a = r b → a = b

/-- A family says which rules it has for an agenda, since α and λ depend on m and L. -/
abbrev Family := Agenda → Valuation → Prop

def greedyRules (f : Utility) : Family := fun _ v => v = layered greedy f

/-- The condition is on α and m. -/
def worthyRules (f : Utility) (condition : (Nat → Nat) → Nat → Prop := fun _ _ => True) : Family := fun e v =>
  ∃ α, e.IsWorth α ∧ condition α e.m ∧ v = layered (worthy α) f

/-- The condition is on ⌈λ⌉ and L. -/
def needRules (condition : Nat → Nat → Prop) : Family := fun e v =>
  ∃ need, (1 ≤ need ∧ need ≤ e.budget) ∧ condition need e.budget ∧ v = needBased need

/-- A tick: every rule of the family obeys the axiom, in elections of every size. A cross is its
negation: some rule of the family breaks the axiom in some election. -/
def Holds (ax : Axiom) (family : Family) (ballots : Ballots) : Prop :=
  ∀ e : Election, e.Valid → (∀ r ∈ e.voters, ballots.Allow e.toAgenda r) →
    ∀ v, family e.toAgenda v → ax (best v) e

abbrev flat (α : Nat → Nat) (m : Nat) := α 1 = α m
abbrev notFlat (α : Nat → Nat) (m : Nat) := α 1 ≠ α m
abbrev gentle (α : Nat → Nat) (m : Nat) := α 1 < α m + 2
abbrev steep (α : Nat → Nat) (m : Nat) := α 1 ≥ α m + 2
abbrev unit (α : Nat → Nat) (_ : Nat) := α 1 ≤ 1
abbrev aboveUnit (α : Nat → Nat) (_ : Nat) := α 1 > 1
abbrev low (need _ : Nat) := need = 1
abbrev middle (need budget : Nat) := need > 1 ∧ need < budget
abbrev high (need budget : Nat) := need = budget

end WeakPB
