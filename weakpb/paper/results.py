"""Everything that the paper numbers, each with an id that never changes."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    """`notebook` names the notebook that runs it, in the cell that carries its id as a tag."""

    kind: str
    number: int
    summary: str
    notebook: str

    @property
    def name(self) -> str:
        """As the paper prints it: "Theorem 7"."""
        return f"{self.kind} {self.number}"

    @property
    def id(self) -> str:
        """As in "theorem-7"."""
        return f"{self.kind.lower()}-{self.number}"


_ALL = (
    Result("Definition", 1, "Greedy-truncation rules", "02_greedy_truncation"),
    Result("Definition", 2, "Cost-worthy rules", "03_cost_worthy"),
    Result("Definition", 3, "Need-based rules", "04_need_based"),
    Result("Definition", 4, "Anonymity", "09_generic_axioms"),
    Result("Definition", 5, "Neutrality", "09_generic_axioms"),
    Result("Definition", 6, "Consistency", "09_generic_axioms"),
    Result("Definition", 7, "Candidate monotonicity", "10_1_candidate_monotonicity"),
    Result("Definition", 8, "Non-crossing monotonicity", "10_2_non_crossing"),
    Result("Definition", 9, "Splitting monotonicity", "11_1_splitting_and_discounts"),
    Result("Definition", 10, "Discount monotonicity", "11_1_splitting_and_discounts"),
    Result("Definition", 11, "Limit monotonicity", "11_2_more_money"),
    Result("Definition", 12, "Inclusion maximality", "11_2_more_money"),
    Result("Definition", 13, "Pro-affordability", "12_pro_affordability"),
    Result("Algorithm", 1, "The greedy-truncation layer", "02_greedy_truncation"),
    Result("Algorithm", 2, "The cost-worthy layer", "03_cost_worthy"),
    Result("Example", 1, "Ranks and prefixes of a weak ranking", "01_preliminaries"),
    Result("Example", 2, "What greedy-truncation approves", "02_greedy_truncation"),
    Result("Example", 3, "What greedy-truncation selects", "02_greedy_truncation"),
    Result("Example", 4, "A panel for which greedy-truncation overspends on one project", "02_greedy_truncation"),
    Result("Example", 5, "A worth vector for a seminar", "03_cost_worthy"),
    Result("Example", 6, "The panel under a cost-worthy rule", "03_cost_worthy"),
    Result("Example", 7, "Disutility under a need of 7", "04_need_based"),
    Result("Theorem", 1, "Greedy-truncation with cost utility is NP-hard", "05_subset_sum"),
    Result("Theorem", 2, "Greedy-truncation with coverage is NP-hard", "06_vertex_cover"),
    Result("Theorem", 3, "Greedy-truncation with cardinality is polynomial", "08_tractable_cases"),
    Result("Theorem", 4, "Cost-worthy with cost utility is NP-hard when α(1) = L", "05_subset_sum"),
    Result("Theorem", 5, "Cost-worthy with coverage is NP-hard when worth falls", "06_vertex_cover"),
    Result("Theorem", 6, "Need-based rules are as hard as β-Chamberlin–Courant", "07_chamberlin_courant"),
    Result("Theorem", 7, "Rules said to be candidate monotone", "10_1_candidate_monotonicity"),
    Result("Theorem", 8, "Rules that are not non-crossing monotone", "10_2_non_crossing"),
    Result("Theorem", 9, "All the rules are splitting monotone", "11_1_splitting_and_discounts"),
    Result("Theorem", 10, "Rules that are not discount monotone", "11_1_splitting_and_discounts"),
    Result("Theorem", 11, "Rules that are not limit monotone", "11_2_more_money"),
    Result("Theorem", 12, "Rules that are pro-affordable", "12_pro_affordability"),
    Result("Proposition", 1, "Cost-worthy with cost utility is polynomial in α(1)", "08_tractable_cases"),
    Result("Proposition", 2, "Cost-worthy with coverage is polynomial when worth is flat", "08_tractable_cases"),
    Result("Proposition", 3, "Cost-worthy with cardinality is polynomial", "08_tractable_cases"),
    Result("Proposition", 4, "All the rules are anonymous and neutral", "09_generic_axioms"),
    Result("Proposition", 5, "All the rules are consistent", "09_generic_axioms"),
    Result("Proposition", 6, "A middling need breaks candidate monotonicity", "10_1_candidate_monotonicity"),
    Result("Proposition", 7, "Rules that are non-crossing monotone", "10_2_non_crossing"),
    Result("Proposition", 8, "Rules that are discount monotone", "11_1_splitting_and_discounts"),
    Result("Proposition", 9, "Rules said to be limit monotone", "11_2_more_money"),
    Result("Proposition", 10, "All the rules are inclusion maximal", "11_2_more_money"),
    Result("Proposition", 11, "Rules that are not pro-affordable", "12_pro_affordability"),
)
RESULTS = {result.name: result for result in _ALL}
