import WeakPB.Reductions.Classes
import WeakPB.Reductions.Problems
/-! # What a reduction builds, and what it means for it to be correct -/
namespace WeakPB

/-- An election on the projects 0, 1, …, with a score to reach. For a need-based rule it is minus the disutility. -/
structure Construction where
  costs : List Nat
  budget : Nat
  ballots : List (List (List Project))
  threshold : Int
deriving DecidableEq

abbrev Construction.election (c : Construction) : Election := WeakPB.election c.costs c.budget c.ballots

/-- The election is valid, its rankings are complete, and a feasible set reaches the threshold exactly if `question`. -/
structure Construction.Decides (c : Construction) (v : Valuation) (question : Prop) : Prop where
  valid : c.election.Valid
  complete : ∀ r ∈ c.election.voters, Ballots.complete.Allow c.election.toAgenda r
  answer : (∃ S, c.election.Feasible S ∧ c.threshold ≤ score v c.election S) ↔ question

variable {c : Construction} {v : Valuation} {question : Prop} {S T : Selection} {n n' a : Nat} {w w' : Nat → Nat}

theorem sumBelow_succ : sumBelow (n + 1) w S = sumBelow n w S + if S n then w n else 0 := by
  simp [sumBelow, List.range_succ]

@[simp] theorem sumBelow_zero : sumBelow 0 w S = 0 := rfl

theorem sumBelow_le (h : ∀ a < n, S a → T a ∧ w a ≤ w' a) : sumBelow n w S ≤ sumBelow n w' T :=
  sum_le (by grind)

theorem sumBelow_congr (h : ∀ a < n, S a = T a ∧ w a = w' a) : sumBelow n w S = sumBelow n w' T :=
  congrArg _ (List.map_congr_left (by grind))

theorem le_sumBelow (ha : a < n) (h : S a) : w a ≤ sumBelow n w S :=
  Agenda.le_total (e := ⟨List.range n, w, 0⟩) (List.mem_range.2 ha) h

theorem sumBelow_const {price : Nat} (h : ∀ a < n, w a = price) : sumBelow n w S = sizeBelow n S * price := by
  induction n <;> grind [sumBelow_succ, sumBelow_zero]

/-- `S` without the projects from `n` on, which are the dummies. -/
def below (n : Nat) (S : Selection) : Selection := fun a => a < n && S a

theorem sumBelow_below (le : n ≤ n') : sumBelow n' w (below n S) = sumBelow n w S := by
  induction le with
  | refl => exact sumBelow_congr (by grind [below])
  | step le ih => rw [sumBelow_succ, ih]; grind [below, Nat.le_eq]

theorem cast_sum {ι : Type} (l : List ι) (f : ι → Nat) : (l.map fun a => (f a : Int)).sum = (l.map f).sum := by
  induction l <;> grind

namespace Construction

theorem mem_projects : a ∈ c.election.projects ↔ a < c.costs.length := List.mem_range

theorem m_eq : c.election.m = c.costs.length := List.length_range

theorem cost_eq : c.election.cost a = c.costs.getD a 0 := rfl

theorem total_eq : c.election.total w S = sumBelow c.costs.length w S := rfl

theorem score_layered {layer : Layer} {f : Utility} : score (layered layer f) c.election S =
    (c.ballots.map fun classes =>
      f.of c.election.toAgenda fun a => layer c.election.toAgenda (ranking classes) a && S a).sum := by
  rw [← cast_sum]
  exact congrArg _ List.map_map

theorem score_need {need : Nat} : score (needBased need) c.election S =
    -((c.ballots.map fun classes => c.election.disutility need (ranking classes) S).sum : Nat) := by
  show ((c.ballots.map ranking).map _).sum = _
  generalize c.election = e
  induction c.ballots <;> grind [needBased]

/-- The construction gives an election of the paper's model. -/
structure Sound (c : Construction) : Prop where
  has_project : 0 < c.costs.length
  has_voter : c.ballots ≠ []
  cost_pos : ∀ cost ∈ c.costs, 1 ≤ cost
  budget_pos : 1 ≤ c.budget
  ballots : ∀ classes ∈ c.ballots, Partition c.costs.length classes

theorem Sound.valid (h : c.Sound) : c.election.Valid where
  distinct := List.nodup_range
  has_project := List.ne_nil_of_mem (mem_projects.2 h.has_project)
  has_voter := fun none => h.has_voter (List.map_eq_nil_iff.1 none)
  cost_pos a ha := h.cost_pos _ (by grind [mem_projects.1 ha, cost_eq])
  budget_pos := h.budget_pos
  rankings := List.forall_mem_map.2 fun classes hc => (h.ballots classes hc).isRanking rfl

theorem Sound.decides (h : c.Sound)
    (answer : (∃ S, c.election.Feasible S ∧ c.threshold ≤ score v c.election S) ↔ question) : c.Decides v question :=
  ⟨h.valid, List.forall_mem_map.2 fun classes hc _ ha => (h.ballots classes hc).ranked.2 (mem_projects.1 ha), answer⟩

theorem feasible_below (le : n ≤ c.costs.length) (fits : sumBelow n c.election.cost S ≤ c.budget) :
    c.election.Feasible (below n S) :=
  ⟨by grind [mem_projects, below], by rwa [Agenda.costOf, total_eq, sumBelow_below le]⟩

theorem fits_below (le : n ≤ c.costs.length) (fits : c.election.Feasible S) :
    sumBelow n c.election.cost S ≤ c.budget :=
  Nat.le_trans (sumBelow_below le ▸ sumBelow_le (by grind [below])) fits.2

end Construction
end WeakPB
