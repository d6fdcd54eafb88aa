"""The paper's numbered results. The notebook cell that runs one carries its tag, such as ``theorem-7``."""

from __future__ import annotations

RESULTS = {
    "Example 1": "Ranks and prefixes of a weak ranking",
    "Example 2": "What greedy-truncation approves",
    "Example 3": "What greedy-truncation selects",
    "Example 4": "A panel for which greedy-truncation overspends on one project",
    "Example 5": "A worth vector for a seminar",
    "Example 6": "The panel under a cost-worthy rule",
    "Example 7": "Disutility under a need of 7",
    "Theorem 1": "Greedy-truncation with cost utility is NP-hard",
    "Theorem 2": "Greedy-truncation with coverage is NP-hard",
    "Theorem 3": "Greedy-truncation with cardinality is polynomial",
    "Theorem 4": "Cost-worthy with cost utility is NP-hard when α(1) = L",
    "Theorem 5": "Cost-worthy with coverage is NP-hard when worth falls",
    "Theorem 6": "Need-based rules are as hard as β-Chamberlin–Courant",
    "Theorem 7": "Rules said to be candidate monotone",
    "Theorem 8": "Rules that are not non-crossing monotone",
    "Theorem 9": "All the rules are splitting monotone",
    "Theorem 10": "Rules that are not discount monotone",
    "Theorem 11": "Rules that are not limit monotone",
    "Theorem 12": "Rules that are pro-affordable",
    "Proposition 1": "Cost-worthy with cost utility is polynomial in α(1)",
    "Proposition 2": "Cost-worthy with coverage is polynomial when worth is flat",
    "Proposition 3": "Cost-worthy with cardinality is polynomial",
    "Proposition 4": "All the rules are anonymous and neutral",
    "Proposition 5": "All the rules are consistent",
    "Proposition 6": "A middling need breaks candidate monotonicity",
    "Proposition 7": "Rules that are non-crossing monotone",
    "Proposition 8": "Rules that are discount monotone",
    "Proposition 9": "Rules said to be limit monotone",
    "Proposition 10": "All the rules are inclusion maximal",
    "Proposition 11": "Rules that are not pro-affordable",
}


def tag(result: str) -> str:
    return result.lower().replace(" ", "-")
