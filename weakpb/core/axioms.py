"""The ten axioms: Definitions 4 to 13 (Section 5).

Each function says whether a rule keeps its axiom on one election, whatever move is made from there. The rule satisfies
the axiom if that is so on every election. `weakpb.axioms` finds the move that breaks one, and takes axioms of your own.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from itertools import permutations, product

from . import moves
from .election import Election, Projects, rank

Rule = Callable[[Election], Collection[Projects]]
"""From an election to the frozensets that it chooses."""


def winners(rule: Rule, election: Election) -> Projects:
    """The paper's Φ: every project that is in some chosen set."""
    return frozenset().union(*rule(election))


# Section 5.1. Axioms for any voting rule.


def anonymity(rule: Rule, election: Election) -> bool:
    """Definition 4: the order of the voters does not matter."""
    for order in permutations(range(len(election.rankings))):
        if set(rule(moves.reorder(election, order))) != set(rule(election)):
            return False
    return True


def neutrality(rule: Rule, election: Election) -> bool:
    """Definition 5: when projects trade names, the chosen sets trade them too.

    The paper prints that the chosen sets stay the same, and means this. See docs/errata.md.
    """
    for order in permutations(election.projects):
        names = dict(zip(election.projects, order, strict=True))
        if set(rule(moves.rename(election, names))) != {moves.renamed(S, names) for S in rule(election)}:
            return False
    return True


def consistency(rule: Rule, election: Election) -> bool:
    """Definition 6: a set that two separate groups both choose is chosen when they vote together."""
    for first in product(*(range(weight + 1) for weight in election.weights)):
        second = [weight - voters for weight, voters in zip(election.weights, first, strict=True)]
        if any(first) and any(second):
            chosen_by_both = set(rule(moves.group(election, first))) & set(rule(moves.group(election, second)))
            if not chosen_by_both <= set(rule(election)):
                return False
    return True


# Section 5.2. A voter moves a project up.


def candidate_monotonicity(rule: Rule, election: Election, reading: str = "strict") -> bool:
    """Definition 7: a winning project still wins when a voter moves it one position forward."""
    for x in winners(rule, election):
        for i, ranking in enumerate(election.rankings):
            for shifted, _ in moves.shifts(ranking, x, reading):
                if x not in winners(rule, moves.recast(election, i, shifted)):
                    return False
    return True


def non_crossing_monotonicity(rule: Rule, election: Election, reading: str = "strict") -> bool:
    """Definition 8: a chosen set is still chosen when a voter moves one of its projects past a project outside it."""
    for S in rule(election):
        for x, (i, ranking) in product(S, enumerate(election.rankings)):
            for shifted, overtaken in moves.shifts(ranking, x, reading):
                if S.isdisjoint(overtaken) and S not in rule(moves.recast(election, i, shifted)):
                    return False
    return True


# Section 5.3. The costs or the budget change.


def splitting_monotonicity(rule: Rule, election: Election, reading: str = "tied") -> bool:
    """Definition 9: when a winning project is split into parts that cost the same in all, one of the parts wins."""
    for x in winners(rule, election):
        for partition in moves.partitions(election.costs[x], most=election.costs[x] - 1):
            for amounts in set(permutations(partition)):
                after, parts = moves.split(election, x, amounts, reading)
                if winners(rule, after).isdisjoint(parts):
                    return False
    return True


def discount_monotonicity(rule: Rule, election: Election) -> bool:
    """Definition 10: a winning project that costs at least 2 still wins when it costs one unit less."""
    for x in winners(rule, election):
        if election.costs[x] >= 2 and x not in winners(rule, moves.discount(election, x)):
            return False
    return True


def limit_monotonicity(rule: Rule, election: Election) -> bool:
    """Definition 11: a winning project still wins when the budget L grows by one, unless some project costs L + 1."""
    if election.budget + 1 in election.costs.values():
        return True
    return winners(rule, election) <= winners(rule, moves.raise_budget(election))


def inclusion_maximality(rule: Rule, election: Election) -> bool:
    """Definition 12: a feasible set that contains a chosen set is chosen too."""
    chosen = rule(election)
    return all(T in chosen for S in chosen for T in election.feasible_sets() if S < T)


# Section 5.3.1. The paper's own axiom.


def is_better_buy(y: str, x: str, election: Election) -> bool:
    """Whether y costs less than x, and every voter ranks y at least as high as x."""
    if election.costs[y] >= election.costs[x]:
        return False
    return all(rank(y, ranking) <= rank(x, ranking) for ranking in election.profile)


def pro_affordability(rule: Rule, election: Election) -> bool:
    """Definition 13: if a project wins, so does each cheaper project that every voter ranks at least as high."""
    winning = winners(rule, election)
    return all(y in winning for x in winning for y in election.projects if is_better_buy(y, x, election))
