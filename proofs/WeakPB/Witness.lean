import WeakPB.Axioms
import WeakPB.Values
/-! # Writing down a counterexample, which Lean then checks by computing -/
namespace WeakPB
variable {ax : Axiom} {family : Family} {ballots : Ballots} {v : Valuation} {f : Utility} {e : Agenda}

/-- A ranking from its tie classes, best first. -/
def ranking (classes : List (List Project)) : Ranking := fun a => (classes.findIdx? (a ∈ ·)).map (· + 1)

/-- The projects are 0, 1, …, with these costs. -/
def election (costs : List Nat) (budget : Nat) (voters : List (List (List Project))) : Election :=
  { projects := List.range costs.length, cost := (costs.getD · 0), budget, voters := voters.map ranking }

def worth (entries : List Nat) : Nat → Nat := fun j => entries.getD (j - 1) 0

instance {r : Ranking} : Decidable (e.IsRanking r) := by unfold Agenda.IsRanking; infer_instance
instance {α : Nat → Nat} : Decidable (e.IsWorth α) := by unfold Agenda.IsWorth; infer_instance
instance {r : Ranking} {x y : Project} : Decidable (e.JustBelow r x y) := by unfold Agenda.JustBelow; infer_instance
instance {r : Ranking} {x y : Project} : Decidable (NoLower r y x) := by unfold NoLower; infer_instance
instance {x parts price} : Decidable (e.Splits x parts price) := by unfold Agenda.Splits; infer_instance
instance {r : Ranking} : Decidable (ballots.Allow e r) := by cases ballots <;> unfold Ballots.Allow <;> infer_instance

instance {e : Election} : Decidable e.Valid :=
  decidable_of_iff
    (e.projects.Nodup ∧ e.projects ≠ [] ∧ 0 < e.voters.length ∧ (∀ a ∈ e.projects, 1 ≤ e.cost a) ∧ 1 ≤ e.budget ∧
      ∀ r ∈ e.voters, e.IsRanking r)
    (by grind [Election.Valid, List.length_pos_iff])

theorem greedyRule : greedyRules f e (layered greedy f) := rfl

theorem worthyRule {condition} (α : List Nat) (ok : e.IsWorth (worth α) ∧ condition (worth α) e.m := by decide) :
    worthyRules f condition e (layered (worthy (worth α)) f) := ⟨_, ok.1, ok.2, rfl⟩

theorem needRule {condition} (need : Nat) (ok : (1 ≤ need ∧ need ≤ e.budget) ∧ condition need e.budget := by decide) :
    needRules condition e (needBased need) := ⟨_, ok.1, ok.2, rfl⟩

/-- A valid election, a rule of the family, and a case in which that rule breaks the axiom. -/
theorem counterexample (e : Election) (rule : family e.toAgenda v) (broken : ¬ ax (best v) e)
    (ok : e.Valid ∧ ∀ r ∈ e.voters, ballots.Allow e.toAgenda r := by decide) : ¬ Holds ax family ballots :=
  fun holds => broken (holds e ok.1 ok.2 v rule)

/-- What holds for short ballots holds for complete ones. -/
theorem Holds.complete (h : Holds ax family .short) : Holds ax family .complete :=
  fun e valid _ => h e valid fun _ _ => trivial

/-- What holds for complete ballots holds for those without ties. -/
theorem Holds.strict (h : Holds ax family .complete) : Holds ax family .strict :=
  fun e valid strict => h e valid fun r hr a ha => (strict r hr a ha).1

/-! To prove a tick, take any valid election and any rule of the family. -/

theorem greedy_holds (h : ∀ e : Election, e.Valid → ax (best (layered greedy f)) e) : Holds ax (greedyRules f) .short :=
  fun e valid _ _ rule => rule ▸ h e valid

theorem worthy_holds {condition}
    (h : ∀ (e : Election) α, e.Valid → e.IsWorth α → condition α e.m → ax (best (layered (worthy α) f)) e) :
    Holds ax (worthyRules f condition) .short :=
  fun e valid _ _ ⟨α, hα, met, rule⟩ => rule ▸ h e α valid hα met

theorem need_holds {condition}
    (h : ∀ (e : Election) need, e.Valid → condition need e.budget → ax (best (needBased need)) e) :
    Holds ax (needRules condition) .short :=
  fun e valid _ _ ⟨need, _, met, rule⟩ => rule ▸ h e need valid met

end WeakPB
