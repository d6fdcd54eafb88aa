"""Inclusion PSC: no group that agrees on some projects gets less of them than its share of the budget would buy.

The axiom is not the paper's. It is due to Aziz and Lee, *Proportionally Representative Participatory Budgeting with
Ordinal Preferences*, AAAI 2021. The page docs/proportionality.md explains the search.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from ..core.election import Ranking
from ..election.instance import Instance
from ..notation import counted, in_order, show_set
from ..rules.rule import checked
from ..support.errors import WeakPBError
from .axiom import Axiom, Case
from .runner import Runner

MOST_PARTS = 250_000
"""How many further sets the ties may add to the search."""

Projects = frozenset[str]
Bloc = tuple[Projects, list[Ranking], int]
"""A periphery, the ballots that have it, and how many voters cast them."""


def periphery(ballot: Ranking, projects: Projects) -> Projects | None:
    """All that `ballot` ranks at least as high as the worst of `projects`, or None unless it solidly supports them."""
    above: Projects = frozenset()
    for tie in ballot:
        if above <= projects <= above | tie:
            return above | tie
        above |= tie
    return None


@dataclass(frozen=True, repr=False)
class Complaint:
    """A group that is short-changed. It prints as one sentence.

    Attributes:
        election: The election.
        ballots: The group's ballots, each with the number of voters who cast it.
        projects: What they agree on: none of them ranks another project above one of these.
        got: The funded projects that any of them ranks at least as high as one of `projects`.
        project: An unfunded member of `projects`, which their share would buy on top of `got`.
    """

    election: Instance
    ballots: Mapping[Ranking, int]
    projects: Projects
    got: Projects
    project: str

    @property
    def voters(self) -> int:
        return sum(self.ballots.values())

    @property
    def share(self) -> Fraction:
        """Their part of the budget, in the election's own units."""
        return Fraction(self.election.budget * self.voters, self.election.voters)

    def holds_against(self, chosen: Projects) -> bool:
        """The definition: whether this group has this complaint against `chosen`."""
        reach: set[str] = set()
        for ballot, weight in self.ballots.items():
            near = periphery(ballot, self.projects)
            if near is None or weight > self.election.profile.get(ballot, 0):
                return False
            reach |= near
        affordable = self.election.cost(self.got | {self.project}) <= self.share
        return affordable and self.got == chosen & reach and self.project in self.projects - chosen

    def __repr__(self) -> str:
        money, cost = self.election.money, self.election.cost
        share = ("" if self.share.denominator == 1 else "over ") + money(int(self.share))
        got = f"{show_set(self.got)} for {money(cost(self.got))}" if self.got else "nothing"
        rank, get, also = "rank", "get", "also " if self.got else ""
        if self.voters == 1:
            rank, get = "ranks", "gets"
        return (
            f"{self.voters:,} of {counted(self.election.voters, 'voter')} "
            f"{rank} {show_set(self.projects)} at the top and {get} {got}, "
            f"though their share of {share} would {also}buy {self.project} for {money(cost([self.project]))}."
        )


@lru_cache(maxsize=1)
def _coalitions(election: Instance) -> list[tuple[Projects, list[Bloc], int]]:
    """The sets worth a look, smallest first, each with its solid supporters and their number.

    A group's set can shrink to the project that it lacks and those that a member ranks strictly above another. So it is
    the start of a ballot, and from the next class some projects that lead on a ballot and at most one that does not.
    """
    profile, everything = election.profile, election.ranked
    starts: dict[Ranking, list[Ranking]] = defaultdict(list)
    blocs: dict[Projects, list[Bloc]] = defaultdict(list)
    # Where all voters rank the same projects, they complain together whenever a group that reaches a last class does.
    complete = all(sum(map(len, ballot)) == len(everything) for ballot in profile)
    if complete:
        blocs[everything].append((everything, list(profile), election.voters))
    for ballot in profile:
        for end in range(1, len(ballot) + 1 - complete):
            starts[ballot[:end]].append(ballot)
    leading = frozenset[str]().union(*{start[-2] for start in starts if len(start) > 1})
    ties = [start[-1] for start in starts if len(start[-1]) > 1]
    if sum((2 ** len(tie & leading) - 1) * (1 + len(tie - leading)) for tie in ties) > MOST_PARTS:
        raise WeakPBError(
            f"the ties on these ballots, of up to {max(map(len, ties))} projects, are too large to decide "
            f"proportionality exactly: over {MOST_PARTS:,} sets would have to be tried"
        )
    for start, ballots in starts.items():
        near, tie = frozenset[str]().union(*start), start[-1]
        bloc = near, ballots, sum(map(profile.__getitem__, ballots))
        if len(tie) == 1:
            blocs[near].append(bloc)
            continue
        sets = [near - tie]
        for a in tie & leading:
            sets += [projects | {a} for projects in sets]
        for projects in sets[1:] + [projects | {a} for a in tie - leading for projects in sets]:
            blocs[projects].append(bloc)
    found = []
    for projects, supporters in blocs.items():
        voters = sum([bloc[2] for bloc in supporters])
        if min(map(election.costs.__getitem__, projects), default=0) * election.voters <= election.budget * voters:
            found.append((projects, supporters, voters))
    return sorted(found, key=lambda each: (len(each[0]), -each[2], sorted(each[0])))


def _overpaid(purses: Mapping[Projects, int], due: dict[str, int]) -> Projects:
    """The projects T for which the purses that lie within T exceed what is `due` on T by the most: a minimum cut.

    Each purse pays for its own projects. When those are paid off, it takes over from an earlier payer who can then pay
    elsewhere. If no chain of such moves ends at an unpaid project, all the projects on the way belong to T.
    """
    paid: dict[str, Counter[Projects]] = defaultdict(Counter)
    overpaid: Projects = frozenset()
    for purse, money in purses.items():
        while money:
            chains = {a: [(purse, a)] for a in purse - overpaid}
            queue = list(chains)
            for a in queue:
                if due[a]:
                    break
                for payer in +paid[a]:
                    for b in payer.difference(overpaid, chains):
                        chains[b] = [*chains[a], (payer, b)]
                        queue.append(b)
            else:
                overpaid = overpaid.union(chains)
                break
            handovers = [(old, payer) for (_, old), (payer, _) in pairwise(chains[a])]
            amount = min(money, due[a], *(paid[old][payer] for old, payer in handovers))
            for payer, new in chains[a]:
                paid[new][payer] += amount
            for old, payer in handovers:
                paid[old][payer] -= amount
            money, due[a] = money - amount, due[a] - amount
    return overpaid


def complaint(election: Instance, chosen: Iterable[str]) -> Complaint | None:
    """A group that `chosen` short-changes, or None if there is none, so that `chosen` satisfies Inclusion PSC.

    The answer is exact. Where ties are too large for that, it raises WeakPBError.

    Args:
        election: The election. A voter never supports a project that their ballot leaves out.
        chosen: The ids of the funded projects.

    >>> town = Instance({"a": 3, "b": 3, "c": 2}, 6, ["a > b", "c"], weights=[2, 1])
    >>> complaint(town, {"a", "b"})
    1 of 3 voters ranks {c} at the top and gets nothing, though their share of 2 would buy c for 2.
    >>> complaint(town, {"a", "c"}) is None
    True
    """
    funded = checked(election).subset(chosen)
    costs, budget, n = election.costs, election.budget, election.voters
    for projects, supporters, voters in _coalitions(election):
        lacked = min(in_order(projects - funded), key=costs.__getitem__, default=None)
        if lacked is None or (costs[lacked] + election.cost(projects & funded)) * n > budget * voters:
            continue
        purses: Counter[Projects] = Counter()
        for near, _, weight in supporters:
            purses[near & funded] += budget * weight
        got = _overpaid(purses, {a: costs[a] * n for a in funded})
        if (costs[lacked] + election.cost(got)) * n <= sum(money for purse, money in purses.items() if purse <= got):
            group = [ballot for near, ballots, _ in supporters if near & funded <= got for ballot in ballots]
            found = Complaint(election, {ballot: election.profile[ballot] for ballot in group}, projects, got, lacked)
            if not found.holds_against(funded):
                raise AssertionError(f"the definition does not bear this out: {found}")
            return found
    return None


@dataclass(frozen=True)
class Proportionality(Axiom):
    """No group has a complaint against any chosen set."""

    name = "proportionality"

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        for chosen in solve(election).sets():
            found = complaint(election, chosen)
            yield Case(election, project=found.project if found else None, chosen=chosen)

    def fault(self, case: Case, solve: Runner) -> str | None:
        assert case.chosen is not None
        if case.project and case.chosen in solve(case.before) and (found := complaint(case.before, case.chosen)):
            return f"{show_set(case.chosen)} is chosen, but {found}"
        return None


proportionality = Proportionality()
