"""The complexity rows of Tables 1 and 2, with a verdict on each entry.

A verdict comes from running the arguments on small inputs: an algorithm against trying every set, and a reduction
against a solver of its source. Running times, and the hardness of the sources, are argued in the notebooks.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from ...axioms import Family
from ...election.instance import Instance
from ...generate import small_elections
from ...rules.layered import CostWorthy
from ...rules.optimising import OptimisingRule
from ...table import Table
from .. import algorithms, claims, open_questions, problems, reductions

ELECTIONS = 40

Reduce = Callable[[Any], reductions.Reduction]
Sources = Callable[[], Iterable[Any]]
Trial = Callable[[], list[bool]]
"""Runs one argument, and says for each input that it covers whether it gave the right answer."""


@dataclass(frozen=True)
class Entry:
    """What a table prints in the column of `family`, and the arguments to try for it."""

    result: str
    family: Family
    printed: str
    theorems: tuple[str, ...]
    """The Lean theorems that prove the arguments correct for all sizes."""
    argument: Trial
    """The paper's own."""
    repair: Trial | None = None
    """Ours, for where the paper's fails or does not reach."""
    exception: Trial | None = None
    """A polynomial algorithm for some rules that the entry calls hard."""
    proved: str = ""
    """What is true instead, for an entry with an exception."""

    @property
    def statement(self) -> str:
        family = str(self.family)
        return f"{family[0].upper()}{family[1:]}: {self.printed}"


@dataclass(frozen=True)
class Finding:
    """`verdict` is "confirmed", "repaired" (true, but by our argument), "overstated" or "open"."""

    entry: Entry
    verdict: str
    evidence: str


def _solves(algorithm: Callable[..., frozenset[str]], rule_for: Callable[[Instance], OptimisingRule]) -> Trial:
    def is_optimal(election: Instance) -> bool:
        rule = rule_for(election)
        return algorithm(rule, election) in rule.solve(election, solver="exhaustive").sets()

    return lambda: [is_optimal(election) for election in small_elections(ELECTIONS)]


def _reduces(reduce: Reduce, sources: Sources, to: Family) -> Trial:
    """A reduction counts for a column only where the rule that it builds lies in that column."""

    def lies_in_column(built: reductions.Reduction) -> bool:
        return bool(to.admits(built.rule.to_dict().get("need"), built.election.budget))

    return lambda: [built.is_faithful() for built in reductions.built_from(reduce, sources()) if lies_in_column(built)]


def _by_table(result: str, family: Family, printed: str, theorem: str = "dynamic_program_correct") -> Entry:
    def rule_for(election: Instance) -> OptimisingRule:
        return family.rule([max(election.budget - j, 0) for j in range(len(election.costs))])

    def trial(as_printed: bool) -> Trial:
        return _solves(lambda rule, e: algorithms.dynamic_program(rule, e, as_printed).selected, rule_for)

    return Entry(result, family, printed, (theorem,), trial(True), trial(False))


def _by_reduction(result: str, family: Family, printed: str, reduce: Reduce, sources: Sources) -> Entry:
    return Entry(result, family, printed, (f"{reduce.__name__}_correct",), _reduces(reduce, sources, family))


def _flat(election: Instance) -> OptimisingRule:
    return CostWorthy("coverage", [election.budget])


def _last_lower(election: Instance) -> OptimisingRule:
    return CostWorthy("coverage", [election.budget] * (len(election.costs) - 1) + [0])


def _committees() -> Iterator[problems.ChamberlinCourant]:
    """The parameter k is what makes the source hard, so the trivial k = 1 cannot stand for a column."""
    return (source for source in problems.all_committees(voters=2) if source.k == 2)


def _theorem_6(family: Family, theorem: str, ours: Reduce | None = None, sources: Sources = _committees) -> Entry:
    """Table 2 cites one reduction for all three ranges of the need."""
    printed = _reduces(reductions.committee_to_need, _committees, family)
    return Entry("Theorem 6", family, "W[2]-hard", (theorem,), printed, ours and _reduces(ours, sources, family))


_SUMS, _COVERS = partial(problems.all_subset_sums, 3, 3), partial(problems.all_vertex_covers, 4)
_SETS = partial(problems.all_hitting_sets, largest_k=2)

ENTRIES = (
    _by_table("Theorem 3", claims.G_CARDINALITY, "P"),
    _by_table("Proposition 3", claims.W_CARDINALITY, "P"),
    _by_reduction("Theorem 1", claims.G_COST, "NP-hard", reductions.subset_sum_to_greedy, _SUMS),
    _by_table("Proposition 1", claims.W_COST, "polynomial in α(1)", "dynamic_program_cost_correct"),
    _by_reduction("Theorem 4", claims.W_COST, "NP-hard if α(1) = L", reductions.subset_sum_to_worthy, _SUMS),
    _by_reduction("Theorem 2", claims.G_COVERAGE, "NP-hard", reductions.vertex_cover_to_greedy, _COVERS),
    Entry(
        "Proposition 2", claims.W_COVERAGE, "P if α(1) = α(m)",
        theorems=("one_project_covers_correct",),
        argument=_solves(algorithms.one_project_covers, _flat),
    ),
    Entry(
        "Theorem 5", claims.W_COVERAGE, "NP-hard if α(1) ≠ α(m)",
        theorems=("vertex_cover_to_worthy_correct", "two_projects_cover_correct"),
        argument=_reduces(reductions.vertex_cover_to_worthy, _COVERS, claims.W_COVERAGE),
        exception=_solves(algorithms.two_projects_cover, _last_lower),
        proved="P if α(1) = α(m − 1); NP-hard if α falls at a fixed rank",
    ),
    _theorem_6(claims.LOW_NEED, "committee_to_need_correct"),
    _theorem_6(claims.MIDDLE_NEED, "committee_to_need_correct", open_questions.committee_to_middle_need),
    _theorem_6(claims.HIGH_NEED, "hitting_set_to_need_correct", open_questions.hitting_set_to_need, _SETS),
)  # fmt: skip


def _run(trial: Trial | None) -> tuple[bool, str]:
    """Whether an argument covers some input and never errs, and its record in words."""
    right = trial() if trial else []
    if not right:
        return False, "does not reach this range"
    if all(right):
        return True, f"is right on all {len(right):,} inputs tried"
    return False, "gives a wrong answer on some inputs"


@cache
def examine(entry: Entry) -> Finding:
    """Run the arguments for one `entry` of ENTRIES.

    >>> examine(ENTRIES[0]).verdict
    'repaired'
    """
    works, record = _run(entry.argument)
    verdict, evidence = "confirmed" if works else "open", f"the paper's argument {record}"
    if not works and entry.repair:
        works, record = _run(entry.repair)
        verdict, evidence = "repaired" if works else "open", f"{evidence}; ours {record}"
    if entry.exception:
        works, record = _run(entry.exception)
        verdict, evidence = "overstated" if works else verdict, f"{evidence}; a polynomial exception {record}"
    return Finding(entry, verdict, evidence)


def findings() -> list[Finding]:
    """A finding on each entry, from left to right through Tables 1 and 2.

    >>> [finding.entry.result for finding in findings() if finding.verdict == "overstated"]
    ['Theorem 5']
    """
    return [examine(entry) for entry in ENTRIES]


def findings_table() -> Table:
    """The findings, with the verdict first.

    >>> findings_table().rows[2][:2]
    ['confirmed', 'Greedy-truncation, cost: NP-hard (Theorem 1)']
    """
    rows = [[f.verdict, f"{f.entry.statement} ({f.entry.result})", f.evidence] for f in findings()]
    return Table(["Verdict", "Claim", "Evidence"], rows)
