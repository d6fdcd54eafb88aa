"""The changes to an election that the axioms speak of (Section 5). Each returns a changed copy.

The paper leaves two things open: what "one position forward" means beside a tie, and where the parts of a split project
are ranked. Each way to settle them is a *reading*, and the default is the one that the paper's proofs use.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, islice
from typing import TypeVar

from .election import Election, Projects, Ranking, rank, strict_ranking

E = TypeVar("E", bound=Election)

READINGS = {
    "strict": "swap with the neighbour above, where neither is in a tie",
    "swap": "swap with one project of the class above",
    "join": "join the class above",
    "untie": "move just ahead of the rest of its own class",
}


def reorder(election: E, order: Sequence[int]) -> E:
    """The same ballots, in which ballot `order[0]` comes first, then `order[1]`, and so on."""
    rankings = tuple(election.rankings[i] for i in order)
    weights = tuple(election.weights[i] for i in order)
    return election.replace(rankings=rankings, weights=weights)


def renamed(projects: Projects, names: Mapping[str, str]) -> Projects:
    return frozenset(names[a] for a in projects)


def rename(election: E, names: Mapping[str, str]) -> E:
    """Projects trade names: a is now called `names[a]`, and keeps its cost and its ranks."""
    old_name = {new: old for old, new in names.items()}
    costs = {a: election.costs[old_name[a]] for a in election.costs}
    rankings = tuple(tuple(renamed(tie, names) for tie in ranking) for ranking in election.rankings)
    return election.replace(costs=costs, rankings=rankings)


def group(election: E, counts: Sequence[int]) -> E:
    """The election among some of the voters: `counts[i]` of those who cast ranking i."""
    present = [i for i, voters in enumerate(counts) if voters > 0]
    rankings = tuple(election.rankings[i] for i in present)
    weights = tuple(counts[i] for i in present)
    return election.replace(rankings=rankings, weights=weights)


def shifts(ranking: Ranking, x: str, reading: str = "strict") -> Iterator[tuple[Ranking, Projects]]:
    """Each ranking in which x is one position further forward, with the projects that x has gained on."""
    place = rank(x, ranking) - 1
    if place == len(ranking):
        return
    alone = frozenset([x])
    beside = ranking[place] - alone
    above = ranking[place - 1] if place > 0 else frozenset()

    def with_classes(*new: Projects) -> Ranking:
        """The ranking with `new` in place of x's class and the class above it."""
        return ranking[: max(place - 1, 0)] + tuple(tie for tie in new if tie) + ranking[place + 1 :]

    if reading == "strict" and len(above) == 1 and not beside:
        yield with_classes(alone, above), above
    if reading == "swap":
        for rival in strict_ranking(sorted(above)):
            yield with_classes((above - rival) | alone, beside | rival), rival
    if reading == "join" and above:
        yield with_classes(above | alone, beside), above
    if reading == "untie" and beside:
        yield with_classes(above, alone, beside), beside


def recast(election: E, i: int, ranking: Ranking) -> E:
    """One of the voters who cast ranking i casts `ranking` instead."""
    rankings = list(election.rankings)
    weights = list(election.weights)
    if weights[i] == 1:
        rankings[i] = ranking
    else:
        weights[i] -= 1
        rankings.append(ranking)
        weights.append(1)
    return election.replace(rankings=tuple(rankings), weights=tuple(weights))


def partitions(total: int, most: int) -> Iterator[tuple[int, ...]]:
    """Every way to write `total` as a sum of whole numbers from 1 to `most`, largest first."""
    if total == 0:
        yield ()
    for first in range(min(total, most), 0, -1):
        for rest in partitions(total - first, first):
            yield (first, *rest)


def split(election: E, x: str, amounts: Sequence[int], reading: str = "tied") -> tuple[E, tuple[str, ...]]:
    """New projects x.1, x.2, … that cost `amounts` replace x. It returns the election and these parts.

    The parts are "tied" in x's place. Or they are "listed" one after another, and the first keeps x's place.
    """
    unused_names = (f"{x}.{k}" for k in count(1) if f"{x}.{k}" not in election.costs)
    parts = tuple(islice(unused_names, len(amounts)))
    in_place = parts if reading == "tied" else parts[:1]
    below = strict_ranking(parts[len(in_place) :])

    def with_parts(ranking: Ranking) -> Iterator[Projects]:
        for tie in ranking:
            if x in tie:
                yield (tie - {x}).union(in_place)
                yield from below
            else:
                yield tie

    costs = {a: cost for a, cost in election.costs.items() if a != x}
    costs.update(zip(parts, amounts, strict=True))
    rankings = tuple(tuple(with_parts(ranking)) for ranking in election.rankings)
    return election.replace(costs=costs, rankings=rankings), parts


def discount(election: E, x: str) -> E:
    """x costs one unit less."""
    return election.replace(costs={**election.costs, x: election.costs[x] - 1})


def raise_budget(election: E) -> E:
    """The budget is one unit more."""
    return election.replace(budget=election.budget + 1)
