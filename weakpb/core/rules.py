"""The three families of rules: Algorithms 1 and 2, and Definitions 1 to 3 (Sections 3 and 4).

A rule returns every set that is best, so it returns a list of sets.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction

from .election import Election, Projects, Ranking


def argmax(election: Election, score: Callable[[Projects], int]) -> list[Projects]:
    """Every feasible set with the highest score."""
    feasible = election.feasible_sets()
    highest = max(score(S) for S in feasible)
    return [S for S in feasible if score(S) == highest]


# Section 3. A utility f says what the funded projects that a voter approves are worth to that voter.

UtilityFunction = Callable[[Projects, Election], int]


def cardinality(funded: Projects, election: Election) -> int:
    """f(S) = |S|."""
    return len(funded)


def cost(funded: Projects, election: Election) -> int:
    """f(S) = c(S)."""
    return election.cost(funded)


def coverage(funded: Projects, election: Election) -> int:
    """f(S) = 1 if S is not empty, else 0."""
    return 1 if funded else 0


# Section 3.1. A voter approves the top of their ranking, as far as the budget reaches.


def greedy_truncation(ranking: Ranking, election: Election) -> Projects:
    """Algorithm 1: approve whole tie classes while they fit, then each project of the next class that fits alone.

    It stops there, as Example 2 does, though the paper's source has no word for the stop. See docs/errata.md.
    """
    approved: Projects = frozenset()
    for tie in ranking:
        room = election.budget - election.cost(approved)
        if election.cost(tie) > room:
            return approved | {a for a in tie if election.costs[a] <= room}
        approved |= tie
    return approved


def greedy_truncation_rule(election: Election, f: UtilityFunction) -> list[Projects]:
    """Definition 1: the sets with the most utility in all, on the approvals of Algorithm 1."""
    approvals = [(greedy_truncation(ranking, election), n) for ranking, n in election.profile.items()]
    return argmax(election, lambda S: sum(n * f(A & S, election) for A, n in approvals))


# Section 3.2. A voter approves the projects that cost no more than their rank is worth.


def cost_worthy(ranking: Ranking, election: Election, worth: Sequence[int]) -> Projects:
    """Algorithm 2: approve each project that costs no more than α(j), the worth of its rank j."""
    return frozenset(a for j, tie in enumerate(ranking, 1) for a in tie if election.costs[a] <= worth[j - 1])


def cost_worthy_rule(election: Election, f: UtilityFunction, worth: Sequence[int]) -> list[Projects]:
    """Definition 2: the sets with the most utility in all, on the approvals of Algorithm 2.

    `worth` has an entry for each of the m ranks, and never rises.
    """
    approvals = [(cost_worthy(ranking, election, worth), n) for ranking, n in election.profile.items()]
    return argmax(election, lambda S: sum(n * f(A & S, election) for A, n in approvals))


# Section 4. A voter needs some money spent, and would have it spent high in their ranking.


def disutility(ranking: Ranking, election: Election, need: int | Fraction, S: Projects) -> int:
    """The first rank by which the projects of S cost at least the need λ, or m + 1 if there is none."""
    spent = 0
    for j, tie in enumerate(ranking, 1):
        spent += election.cost(tie & S)
        if spent >= need:
            return j
    return len(election.costs) + 1


def need_based_rule(election: Election, need: int | Fraction) -> list[Projects]:
    """Definition 3: the sets with the least disutility in all."""
    voters = election.profile.items()
    return argmax(election, lambda S: -sum(n * disutility(ranking, election, need, S) for ranking, n in voters))
