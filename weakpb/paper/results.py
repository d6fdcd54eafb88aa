"""Everything that the paper numbers, each with an id that never changes."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    """`notebook` is the number of the notebook that runs it, in the cell that carries its id as a tag."""

    kind: str
    number: int
    summary: str
    notebook: int

    @property
    def name(self) -> str:
        """As the paper prints it: "Theorem 7"."""
        return f"{self.kind} {self.number}"

    @property
    def id(self) -> str:
        """As in "theorem-7"."""
        return f"{self.kind.lower()}-{self.number}"


_ALL = (
    Result("Definition", 1, "Greedy-truncation rules", 2),
    Result("Definition", 2, "Cost-worthy rules", 3),
    Result("Definition", 3, "Need-based rules", 4),
    Result("Definition", 4, "Anonymity", 9),
    Result("Definition", 5, "Neutrality", 9),
    Result("Definition", 6, "Consistency", 9),
    Result("Definition", 7, "Candidate monotonicity", 10),
    Result("Definition", 8, "Non-crossing monotonicity", 10),
    Result("Definition", 9, "Splitting monotonicity", 11),
    Result("Definition", 10, "Discount monotonicity", 11),
    Result("Definition", 11, "Limit monotonicity", 11),
    Result("Definition", 12, "Inclusion maximality", 11),
    Result("Definition", 13, "Pro-affordability", 12),
    Result("Algorithm", 1, "The greedy-truncation layer", 2),
    Result("Algorithm", 2, "The cost-worthy layer", 3),
    Result("Example", 1, "Ranks and prefixes of a weak ranking", 1),
    Result("Example", 2, "What greedy-truncation approves", 2),
    Result("Example", 3, "What greedy-truncation selects", 2),
    Result("Example", 4, "A panel for which greedy-truncation overspends on one project", 2),
    Result("Example", 5, "A worth vector for a seminar", 3),
    Result("Example", 6, "The panel under a cost-worthy rule", 3),
    Result("Example", 7, "Disutility under a need of 7", 4),
    Result("Theorem", 1, "Greedy-truncation with cost utility is NP-hard", 5),
    Result("Theorem", 2, "Greedy-truncation with coverage is NP-hard", 6),
    Result("Theorem", 3, "Greedy-truncation with cardinality is polynomial", 8),
    Result("Theorem", 4, "Cost-worthy with cost utility is NP-hard when α(1) = L", 5),
    Result("Theorem", 5, "Cost-worthy with coverage is NP-hard when worth falls", 6),
    Result("Theorem", 6, "Need-based rules are as hard as β-Chamberlin–Courant", 7),
    Result("Theorem", 7, "Rules said to be candidate monotone", 10),
    Result("Theorem", 8, "Rules that are not non-crossing monotone", 10),
    Result("Theorem", 9, "All the rules are splitting monotone", 11),
    Result("Theorem", 10, "Rules that are not discount monotone", 11),
    Result("Theorem", 11, "Rules that are not limit monotone", 11),
    Result("Theorem", 12, "Rules that are pro-affordable", 12),
    Result("Proposition", 1, "Cost-worthy with cost utility is polynomial in α(1)", 8),
    Result("Proposition", 2, "Cost-worthy with coverage is polynomial when worth is flat", 8),
    Result("Proposition", 3, "Cost-worthy with cardinality is polynomial", 8),
    Result("Proposition", 4, "All the rules are anonymous and neutral", 9),
    Result("Proposition", 5, "All the rules are consistent", 9),
    Result("Proposition", 6, "A middling need breaks candidate monotonicity", 10),
    Result("Proposition", 7, "Rules that are non-crossing monotone", 10),
    Result("Proposition", 8, "Rules that are discount monotone", 11),
    Result("Proposition", 9, "Rules said to be limit monotone", 11),
    Result("Proposition", 10, "All the rules are inclusion maximal", 11),
    Result("Proposition", 11, "Rules that are not pro-affordable", 12),
)
RESULTS = {result.name: result for result in _ALL}
