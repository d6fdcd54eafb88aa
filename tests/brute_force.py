"""The paper's seven rules, written again from the paper. It shares no code with the library."""

from itertools import chain, combinations


def ranks_of(election):
    """For each ballot: its weight, and each project's rank. Under "ignored" a project that is left out has none."""
    for ranking, weight in zip(election.rankings, election.weights, strict=True):
        ranks = {a: j + 1 for j in range(len(ranking)) for a in ranking[j]}
        if election.unranked == "tied":
            ranks = {a: ranks.get(a, len(ranking) + 1) for a in election.costs}
        yield weight, ranks


def optimal_sets(election, family, utility=None, worth=None, need=None):
    """The best score of `family`, which is "greedy", "worthy" or "need", and the sets that reach it."""
    c = election.costs
    m = len(c)

    def approves(ranks, a):
        if family == "worthy":
            return c[a] <= worth[min(ranks[a], len(worth)) - 1]
        return c[a] + sum(c[b] for b in ranks if ranks[b] < ranks[a]) <= election.budget

    def term(ranks, S):
        if family == "need":
            reached = [j for j in range(1, m + 1) if sum(c[a] for a in S if ranks.get(a, m + 1) <= j) >= need]
            return min(reached, default=m + 1)
        got = [c[a] for a in S if a in ranks and approves(ranks, a)]
        return {"cardinality": len(got), "cost": sum(got), "coverage": min(len(got), 1)}[utility]

    voters = list(ranks_of(election))
    subsets = chain.from_iterable(combinations(c, size) for size in range(m + 1))
    feasible = [frozenset(S) for S in subsets if sum(c[a] for a in S) <= election.budget]
    scores = {S: sum(weight * term(ranks, S) for weight, ranks in voters) for S in feasible}
    best = min(scores.values()) if family == "need" else max(scores.values())
    return best, {S for S in feasible if scores[S] == best}
