"""Exercises that ask for an example. No answer is stored: any example that does the job passes."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import Any

from .. import axioms as ax
from ..core.election import has_tie
from ..election.instance import Instance
from ..notation import show_set, show_sets
from ..paper import classics, examples
from ..paper.algorithms import dynamic_program
from ..paper.problems import ChamberlinCourant, SubsetSum, VertexCover
from ..paper.reductions import subset_sum_to_greedy, vertex_cover_to_greedy
from ..rules.layered import CostWorthy, GreedyTruncation
from ..rules.need import NeedBased
from ..rules.rule import Rule
from .answers import EDGES, ELECTION, FUNCTION, NUMBER, NUMBERS, ORDERS, WORTH
from .checker import Trial, asks

COUNT, COST, COVER = map(GreedyTruncation, ("cardinality", "cost", "coverage"))


def optimal(rule: Rule, election: Instance) -> list[frozenset[str]]:
    return list(rule.solve(election).sets())


def _listed(sets: Iterable[frozenset[str]], most: int = 8) -> str:
    first = list(islice(sets, most + 1))
    return show_sets(first) if len(first) <= most else f"{show_sets(first[:most])} and more"


def breaks(axiom: ax.Axiom, rule: Rule, election: Instance) -> Trial:
    if violation := next(axiom.violations(rule, election), None):
        return True, violation.explanation
    return False, f"The rule chooses {_listed(optimal(rule, election))}, and {axiom.title} holds there."


@asks("1b", ELECTION, "the empty set counts. Let each project fit, and just one pair.")
def five_feasible_sets(election: Instance) -> Trial:
    """Build an election with three projects and exactly five feasible sets."""
    sets = election.feasible_sets()
    projects = len(election.costs)
    return (projects, len(sets)) == (3, 5), f"Projects: {projects}. Feasible sets: {len(sets)}, namely {_listed(sets)}."


@asks("2b", ELECTION, "let one voter tie three projects. One takes the budget, and the others together cost less.")
def utilities_disagree(election: Instance) -> Trial:
    """Build an election in which greedy-truncation's cardinality and cost utilities share no optimal set."""
    by_count = optimal(COUNT, election)
    by_cost = optimal(COST, election)
    return set(by_count).isdisjoint(by_cost), f"Cardinality chooses {_listed(by_count)}; cost, {_listed(by_cost)}."


@asks("3b", WORTH, "B must be approved at rank 2, and D and E must not make up for it.")
def funds_b(worth: list[int]) -> Trial:
    """Find a worth vector under which the cost utility funds B in every optimal set of the panel of Example 4."""
    sets = optimal(CostWorthy("cost", worth), examples.PANEL)
    return all("B" in chosen for chosen in sets), f"The rule chooses {_listed(sets)}."


@asks("4b", NUMBER, "with a small need, two projects satisfy both voters, and money is left over.")
def lets_a2_win(need: int) -> Trial:
    """Find a need at which a2 wins in Example 7's election."""
    sets = optimal(NeedBased(need), examples.NEEDS)
    return any("a2" in chosen for chosen in sets), f"The rule chooses {_listed(sets)}."


@asks("5b", NUMBERS, "some of them must add up to 19, and none to 20.")
def misses_by_one(numbers: list[int]) -> Trial:
    """Find at least four numbers, all below 20, whose election misses the target 20 by exactly 1."""
    if len(numbers) < 4 or max(numbers) >= 20:
        return False, "There must be four numbers or more, each below 20."
    built = subset_sum_to_greedy(SubsetSum(numbers, 20))
    best = built.rule.solve(built.election).value
    return best == 19, f"The best utility is {best}."


@asks("6b", EDGES, "its smallest vertex cover must have three vertices.")
def leaves_one_edge(edges: list[list[str]]) -> Trial:
    """Find a graph on which Theorem 2's election with k = 2 leaves exactly one voter uncovered."""
    built = vertex_cover_to_greedy(VertexCover(edges, 2))
    left = built.threshold - COVER.score(built.election, COVER.solve(built.election).selected)
    return left == 1, f"The best set leaves {left} uncovered."


@asks("7b", ORDERS, "let everybody's second choice be nobody's first, with enough candidates that being last hurts.")
def borda_left_out(profile: list[str]) -> Trial:
    """Find a profile in which no Borda winner sits on any best committee of two."""
    orders: Any = ChamberlinCourant(profile, 2, 0).profile
    if len(orders[0]) < 3:
        return False, "With fewer than three candidates, nobody is left out."
    winners = frozenset[str]().union(*classics.borda(orders))
    seated = frozenset[str]().union(*classics.chamberlin_courant(orders, 2))
    return winners.isdisjoint(seated), f"Borda winners: {show_set(winners)}. On a best committee: {show_set(seated)}."


@asks("8b", ELECTION, "the printed first row offers any score for free. Make the true optimum less than m·n.")
def printed_table_errs(election: Instance) -> Trial:
    """Build an election in which every project fits the budget and the table as printed gives a wrong optimum."""
    if max(election.costs.values()) > election.budget:
        return False, "One of your projects costs more than the budget."
    printed = dynamic_program(COUNT, election, as_printed=True).value
    true = COUNT.solve(election).value
    return printed != true, f"The printed table gives {printed}, and the optimum is {true}."


@asks("9a", FUNCTION, "listen to the first voter only.")
def not_anonymous(rule: Any) -> Trial:
    """Write a rule that is not anonymous. The checker searches for a violation. This answer is Python, so it needs a
    notebook, and is not handed in."""
    found = ax.search(ax.anonymity, rule, tries=50)
    if found.violation:
        return True, found.violation.explanation
    return False, f"The order of the ballots made no difference in {found.elections} elections."


@asks("9b", ELECTION, "let only one project fit at a time, and give them opposite rankings.")
def compromise(election: Instance) -> Trial:
    """Build an election of two voters in which a need of 1 chooses a set that neither would choose alone."""
    if election.voters != 2:
        return False, f"Your election has {election.voters} instead of 2 voters."
    rule = NeedBased(1)
    single_voters = [election.replace(rankings=[ballot], weights=[1]) for ballot in election.rankings]
    alone = {chosen for single in single_voters for chosen in optimal(rule, single)}
    together = optimal(rule, election)
    return set(together) - alone, f"Together they choose {_listed(together)}; alone, {_listed(alone)}."


@asks("10a", ELECTION, "let a cheap project win as a filler beside a dear one, and then overtake it.")
def support_hurts(election: Instance) -> Trial:
    """Build an election on which the rule with a need of 3 breaks candidate monotonicity."""
    return breaks(ax.candidate_monotonicity, NeedBased(3), election)


@asks("10b", ELECTION, "the move should cover a voter twice in your set, and for the first time in a rival set.")
def crossing_hurts(election: Instance) -> Trial:
    """Build an election on which greedy-truncation with coverage breaks non-crossing monotonicity."""
    return breaks(ax.non_crossing_monotonicity, COVER, election)


@asks("11b", ELECTION, "let a project meet the need exactly.")
def discount_hurts(election: Instance) -> Trial:
    """Build an election on which the rule with a need of 4 breaks discount monotonicity."""
    return breaks(ax.discount_monotonicity, NeedBased(4), election)


@asks("12b", ELECTION, "make everybody's favourite too cheap to meet the need.")
def bargain_loses(election: Instance) -> Trial:
    """Build an election without ties on which the rule with a need of 2 is not pro-affordable."""
    if any(map(has_tie, election.ballots)):
        return False, "One of your rankings has a tie."
    return breaks(ax.pro_affordability, NeedBased(2), election)


@asks("13a", WORTH, "two projects must be able to replace one when the budget grows by 1. What must they cost?")
def refutes_proposition_9(worth: list[int]) -> Trial:
    """Find a worth vector of three entries with α(1) < α(3) + 2 whose cardinality rule is not limit monotone."""
    rule = CostWorthy("cardinality", worth)
    if len(worth) != 3 or worth[0] >= worth[2] + 2:
        return False, "The vector must have three entries, the first at most 1 above the last."
    if (top := worth[0]) < 3:
        return False, f"With α(1) = {top}, the rule is limit monotone."
    # This one election refutes every such vector that can be refuted: see Proposition 9 in notebook 11.2.
    election = Instance({"a": top, "b": top - 1, "c": top - 1}, 2 * top - 3, ["{a, b, c}"])
    right, gave = breaks(ax.limit_monotonicity, rule, election)
    return right, f"One voter ties a, b and c, which cost {top}, {top - 1} and {top - 1}: {gave}"


@asks("13b", ELECTION, "let x win only together with the project just above it, which rank 3 is not worth.")
def refutes_theorem_7(election: Instance) -> Trial:
    """Refute Theorem 7(1) yourself, for the cost utility and the worth vector (5, 5, 2)."""
    return breaks(ax.candidate_monotonicity, CostWorthy("cost", [5, 5, 2]), election)
