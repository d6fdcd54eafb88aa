"""The algorithms in the paper's positive results, written to be stepped through."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from ..core.election import Ranking
from ..election.instance import Instance
from ..notation import show_set
from ..rules.layered import CostWorthy, LayeredRule, greedy_truncation
from ..support.errors import WeakPBError
from ..table import Table

MAX_CELLS = 5_000_000


def truncation_steps(ranking: Ranking, election: Instance) -> Table:
    """Algorithm 1 on one ranking, with a row for each class that it looks at."""
    rows, left = [], election.budget
    for rank, tie in enumerate(ranking, 1):
        fits, taken = election.cost(tie) <= left, tie & greedy_truncation(ranking[:rank], election)
        step = "all of it fits" if fits else "take what fits alone, and stop"
        rows.append([rank, show_set(tie), election.cost(tie), left, step, show_set(taken)])
        if not fits:
            break
        left -= election.cost(tie)
    return Table(["Rank", "Class", "Cost", "Left", "Step", "Approved"], rows)


def truncation_without_stop(ranking: Ranking, election: Instance) -> frozenset[str]:
    """Algorithm 1 on one `ranking` of `election`, for a reader who does not see its stop.

    >>> election = Instance({"a": 1, "b": 2, "c": 1}, 2, ["a > b > c"])
    >>> sorted(truncation_without_stop(election.rankings[0], election))
    ['a', 'c']
    """
    approved, spent = frozenset[str](), 0
    for tie in ranking:
        if election.cost(tie | approved) <= election.budget:
            approved, spent = approved | tie, spent + election.cost(tie)
        else:
            approved |= {a for a in tie if election.costs[a] <= election.budget - spent}
    return approved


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
    """``table[i][j]`` is the least cost at which the first i + 1 projects give a score of exactly j."""

    election: Instance
    scores: dict[str, int]
    table: list[list[float]]

    @property
    def value(self) -> int:
        return max((j for j, cost in enumerate(self.table[-1]) if cost <= self.election.budget), default=0)

    def trace(self) -> Iterator[tuple[int, int, bool]]:
        """From the last row up: the row, the column, and whether that row's project is taken."""
        j = self.value
        for i, score in reversed(list(enumerate(self.scores.values()))):
            taken = self.table[i][j] != self.table[i - 1][j] if i else j > 0
            yield i, j, taken
            j -= score * taken

    @property
    def selected(self) -> frozenset[str]:
        return frozenset(self.election.projects[i] for i, _, taken in self.trace() if taken)


def dynamic_program(rule: LayeredRule, election: Instance, as_printed: bool = False) -> DynamicProgram:
    """Theorem 3 and Propositions 1 and 3.

    The printed first row has 0 for scores that cannot be reached, and no column for score 0. The repair has ∞ there.

    >>> dynamic_program(CostWorthy("cardinality", [2]), Instance({"a": 2, "b": 1}, 2, ["a > b"])).table
    [[0, 2, inf], [0, 1, 3]]
    """
    scores = project_scores(rule, election)
    columns = len(scores) * election.voters
    if rule.utility.name == "cost":
        columns *= rule.layer.in_money(election)[0] if isinstance(rule, CostWorthy) else election.budget
    if len(scores) * columns > MAX_CELLS:
        raise WeakPBError(f"the table would have over {MAX_CELLS:,} cells; call the rule itself, which needs no table")
    first, *rest = election.projects
    row: list[float] = [0 if as_printed else math.inf] * (columns + 1)
    row[scores[first]] = election.costs[first]
    row[0] = math.inf if as_printed else 0
    table = [row]
    for a in rest:
        score, cost = scores[a], election.costs[a]
        row = [row[j] if j < score else min(row[j], row[j - score] + cost) for j in range(columns + 1)]
        table.append(row)
    return DynamicProgram(election, scores, table)


def useful_cells(rule: LayeredRule, election: Instance) -> int:
    """How many cells of the table are within the budget: the work left if all the others are skipped."""
    row, cells = {0: 0}, 0
    for a, score in project_scores(rule, election).items():
        for j, cost in list(row.items()):
            if cost + election.costs[a] <= row.get(j + score, election.budget):
                row[j + score] = cost + election.costs[a]
        cells += len(row)
    return cells


def _worth_by_rank(rule: CostWorthy, election: Instance) -> list[int]:
    if rule.utility.name != "coverage" or any(
        sum(map(len, ballot)) < len(election.costs) for ballot in election.profile
    ):
        raise WeakPBError("this algorithm needs the coverage utility and complete rankings")
    return rule.layer.by_rank(election)[: len(election.costs)]


def one_project_covers(rule: CostWorthy, election: Instance) -> frozenset[str]:
    """Proposition 2. With a flat worth all voters approve the same projects, so one of them is enough.

    >>> one_project_covers(CostWorthy("coverage", [1]), Instance({"a": 2, "b": 1}, 2, ["a > b"]))
    frozenset({'b'})
    """
    worth = _worth_by_rank(rule, election)
    if worth[0] != worth[-1]:
        raise WeakPBError("Proposition 2 needs every rank to have the same worth")
    return frozenset([a for a in election.projects if election.costs[a] <= min(worth[0], election.budget)][:1])


def two_projects_cover(rule: CostWorthy, election: Instance) -> frozenset[str]:
    """If only the last rank is worth less, a voter refuses at most one project that others approve.

    >>> election = Instance({"a": 1, "b": 1}, 2, ["a > b", "b > a"])
    >>> sorted(two_projects_cover(CostWorthy("coverage", [1, 0]), election))
    ['a', 'b']
    """
    worth = _worth_by_rank(rule, election)
    if len(set(worth[:-1])) > 1:
        raise WeakPBError("this algorithm needs every rank but the last to have the same worth")
    small = (frozenset(chosen) for size in (0, 1, 2) for chosen in combinations(election.projects, size))
    feasible = (chosen for chosen in small if election.cost(chosen) <= election.budget)
    return max(feasible, key=rule.scorer(election))
