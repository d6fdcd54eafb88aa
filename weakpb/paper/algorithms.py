"""Algorithm 1 and Theorem 3's table, in the form that the explorers and the exercises step through.

Notebook 8 writes the table out, and asserts that both versions agree.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ..core.election import Ranking
from ..core.rules import greedy_truncation
from ..election.instance import Instance
from ..notation import show_set
from ..rules.layered import CostWorthy, LayeredRule
from ..support.errors import WeakPBError
from ..table import Table

MAX_CELLS = 5_000_000


def truncation_steps(ranking: Ranking, election: Instance) -> Table:
    """Algorithm 1 on one `ranking` of `election`, with a row for each class that it looks at."""
    approved = greedy_truncation(ranking, election)
    left = election.budget
    rows = []
    for rank, tie in enumerate(ranking, 1):
        fits = election.cost(tie) <= left
        step = "all of it fits" if fits else "take what fits alone, and stop"
        rows.append([rank, show_set(tie), election.cost(tie), left, step, show_set(tie & approved)])
        if not fits:
            break
        left -= election.cost(tie)
    return Table(["Rank", "Class", "Cost", "Left", "Step", "Approved"], rows)


def project_scores(rule: LayeredRule, election: Instance) -> dict[str, int]:
    """The paper's score(a). A set's utility is the sum of these, except under coverage.

    >>> project_scores(CostWorthy("cost", [2, 1]), Instance({"a": 2, "b": 1}, 2, ["a > b", "b > a"]))
    {'a': 2, 'b': 2}
    """
    if rule.utility.name == "coverage":
        raise WeakPBError("coverage is not a sum over projects, so the dynamic program does not apply")
    score = rule.scorer(election)
    return {a: int(score(frozenset([a]))) for a in election.projects}


@dataclass(frozen=True)
class DynamicProgram:
    """A filled table: ``table[i][j]`` is the least cost at which the first i + 1 projects have a utility of exactly j.

    `scores` lists the projects of `election` in the order of the rows.
    """

    election: Instance
    scores: dict[str, int]
    table: list[list[float]]

    @property
    def value(self) -> int:
        """The highest utility whose cost is within the budget."""
        return max(j for j, cost in enumerate(self.table[-1]) if cost <= self.election.budget)

    def trace(self) -> Iterator[tuple[int, int, bool]]:
        """From the last row up: the row, the column, and whether that row's project is taken."""
        j = self.value
        for i, score in reversed(list(enumerate(self.scores.values()))):
            taken = self.table[i][j] != self.table[i - 1][j] if i > 0 else j > 0
            yield i, j, taken
            if taken:
                j -= score

    @property
    def selected(self) -> frozenset[str]:
        """The projects that the way back takes."""
        projects = list(self.scores)
        return frozenset(projects[i] for i, _, taken in self.trace() if taken)


def _last_column(rule: LayeredRule, election: Instance) -> int:
    """A bound on any set's utility: mn under cardinality, and mn times the highest approved cost under cost."""
    approvals = len(election.costs) * election.voters
    if rule.utility.name != "cost":
        return approvals
    highest_cost = rule.layer.in_money(election)[0] if isinstance(rule, CostWorthy) else election.budget
    return approvals * highest_cost


def dynamic_program(rule: LayeredRule, election: Instance, as_printed: bool = False) -> DynamicProgram:
    """The table of Theorem 3 and Propositions 1 and 3, for `rule` on `election`.

    Its first row has ∞ for each utility that no set has. If `as_printed`, it has the paper's 0 there.

    >>> dynamic_program(CostWorthy("cardinality", [2]), Instance({"a": 2, "b": 1}, 2, ["a > b"])).table
    [[0, 2, inf], [0, 1, 3]]
    """
    scores = project_scores(rule, election)
    width = _last_column(rule, election) + 1
    if len(scores) * width > MAX_CELLS:
        raise WeakPBError(f"the table would have over {MAX_CELLS:,} cells; call the rule itself, which needs no table")
    first, *rest = election.projects
    row: list[float] = [0 if as_printed else math.inf] * width
    row[scores[first]] = election.costs[first]
    row[0] = 0
    table = [row]
    for a in rest:
        score, cost = scores[a], election.costs[a]
        row = [row[j] if j < score else min(row[j], row[j - score] + cost) for j in range(width)]
        table.append(row)
    return DynamicProgram(election, scores, table)
