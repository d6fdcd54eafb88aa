"""Inclusion PSC: no group that agrees on some projects gets less of them than its share of the budget would buy.

The axiom is not the paper's. It is due to Aziz and Lee, *Proportionally Representative Participatory Budgeting with
Ordinal Preferences*, AAAI 2021. The page docs/proportionality.md explains the search.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, pairwise, zip_longest
from typing import NamedTuple

from ..core.election import Projects, Ranking
from ..election.instance import Instance
from ..notation import counted, show_set
from ..rules.rule import checked
from ..solvers.base import members
from ..support.deadline import Deadline
from ..support.errors import WeakPBError
from .axiom import Axiom, Case
from .runner import Runner

SMALL_TIE = 6
MOST_PARTS = 250_000
"""How many further sets the ties of more than SMALL_TIE projects may add to the search."""

MOST_KEPT = 250_000
"""The sets to be tried are kept for the next question if the different ballots have at most so many classes in all."""

Place = tuple[int, Projects]
"""The projects above a class of a ballot, as bits, and that class."""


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
        money = self.election.money
        cost = self.election.cost
        share = ("" if self.share.denominator == 1 else "over ") + money(int(self.share))
        got = f"{show_set(self.got)} for {money(cost(self.got))}" if self.got else "nothing"
        also = "also " if self.got else ""
        rank, get = ("ranks", "gets") if self.voters == 1 else ("rank", "get")
        return (
            f"{self.voters:,} of {counted(self.election.voters, 'voter')} "
            f"{rank} {show_set(self.projects)} at the top and {get} {got}, "
            f"though their share of {share} would {also}buy {self.project} for {money(cost([self.project]))}."
        )


class Bloc(NamedTuple):
    """Some `ballots` that support a set solidly with the same `periphery`, and how many `voters` cast them."""

    periphery: int
    ballots: list[Ranking]
    voters: int


class Coalition(NamedTuple):
    """A set of `projects`, all its solid supporters, and their number."""

    projects: int
    blocs: list[Bloc]
    voters: int


class Coalitions:
    """The sets of an election that a group could complain about. A set is an int, with a bit for each project.

    A group's set can shrink to the project that it lacks and those that a member ranks strictly above another. So it is
    the start of a ballot, and from the next class some projects that lead on a ballot and at most one that does not.
    """

    def __init__(self, election: Instance) -> None:
        self._election = election
        self._ballots = list(election.profile)
        self._ids = sorted(election.projects, key=election.costs.__getitem__)  # so the lowest bit is the cheapest
        self._bit = {a: 1 << i for i, a in enumerate(self._ids)}
        self._bits_of_tie = cache(self.bits)
        # Where all rank the same projects, they complain together whenever a group that reaches a last class does.
        self._is_complete = all(sum(map(len, ballot)) == len(election.ranked) for ballot in election.profile)
        leading_ties = set[Projects]().union(*[self._classes(ballot)[:-1] for ballot in self._ballots])
        self._leading = Projects().union(*leading_ties)
        self._kept: list[list[Coalition]] | None = None

    def bits(self, projects: Iterable[str]) -> int:
        return sum(map(self._bit.__getitem__, projects))

    def projects(self, bits: int) -> Projects:
        return frozenset([self._ids[i] for i in members(bits)])

    def cheapest(self, bits: int) -> str:
        return self._ids[(bits & -bits).bit_length() - 1]

    def _classes(self, ballot: Ranking) -> Ranking:
        """The classes in which a set may end."""
        return ballot[:-1] if self._is_complete else ballot

    def _places(self, ballot: Ranking) -> Iterator[tuple[int, Projects]]:
        """For each place on `ballot`, the projects of the classes above it, and its own class."""
        above = 0
        for tie in self._classes(ballot):
            for _ in tie:
                yield above, tie
            above |= self._bits_of_tie(tie)

    def _sets_at(self, place: Place, size: int) -> list[int]:
        """The sets of this size that end in the class of `place`, with at most one project there that never leads."""
        above, tie = place
        if len(tie) == 1:
            return [above | self._bits_of_tie(tie)]
        from_tie = size - above.bit_count()
        leading = [self._bit[a] for a in tie & self._leading]
        sets = [above | sum(part) for part in combinations(leading, from_tie)]
        for a in tie - self._leading:
            sets += [above | sum(part) | self._bit[a] for part in combinations(leading, from_tie - 1)]
        return sets

    def _check_ties(self, deadline: Deadline) -> None:
        if all(len(tie) <= SMALL_TIE for tie in set().union(*self._ballots)):
            return
        places = (place for ballot in deadline.watch(self._ballots) for place in self._places(ballot))
        large = {(above, tie) for above, tie in places if len(tie) > SMALL_TIE}
        parts = sum((2 ** len(tie & self._leading) - 1) * (1 + len(tie - self._leading)) for _, tie in large)
        if parts > MOST_PARTS:
            raise WeakPBError(
                f"the ties on these ballots, of up to {max(len(tie) for _, tie in large)} projects, are too large to "
                f"decide proportionality exactly: over {MOST_PARTS:,} sets would have to be tried"
            )

    def _of_one_size(self, size: int, places: Sequence[Place | None], deadline: Deadline) -> list[Coalition]:
        """The sets of this size whose supporters can afford anything in them. `places` has an entry for each ballot.

        Most sets have too few supporters, so they are counted first, and ballots are gathered only for the others.
        """
        election = self._election
        voters_at: dict[Place, int] = defaultdict(int)
        for place, weight in zip(places, election.profile.values(), strict=True):
            if place:
                voters_at[place] += weight
        supporters: dict[int, int] = defaultdict(int)
        for place, voters in deadline.watch(voters_at.items()):
            for projects in self._sets_at(place, size):
                supporters[projects] += voters
        found = {
            projects: Coalition(projects, [], voters)
            for projects, voters in supporters.items()
            if _can_afford(election, voters, election.costs[self.cheapest(projects)])
        }
        if not found:
            return []
        ballots_at: dict[Place | None, list[Ranking]] = {}
        for place, voters in deadline.watch(voters_at.items()):
            for projects in found.keys() & self._sets_at(place, size):
                above, tie = place
                bloc = Bloc(above | self._bits_of_tie(tie), ballots_at.setdefault(place, []), voters)
                found[projects].blocs.append(bloc)
        for place, ballot in zip(places, election.profile, strict=True):
            if place in ballots_at:
                ballots_at[place].append(ballot)
        return list(found.values())

    def _sizes_in_turn(self, deadline: Deadline) -> Iterator[list[Coalition]]:
        election = self._election
        self._check_ties(deadline)
        for size, places in enumerate(zip_longest(*map(self._places, self._ballots)), 1):
            yield self._of_one_size(size, places, deadline)
        if self._is_complete:
            everything = self.bits(election.ranked)
            yield [Coalition(everything, [Bloc(everything, self._ballots, election.voters)], election.voters)]

    def by_size(self, deadline: Deadline) -> Iterable[list[Coalition]]:
        """A list for each size, from the smallest. They are kept if they are few, and otherwise made one by one."""
        if self._kept is None and sum(map(len, self._election.profile)) <= MOST_KEPT:
            self._kept = list(self._sizes_in_turn(deadline))
        return self._sizes_in_turn(deadline) if self._kept is None else self._kept


_coalitions_of = lru_cache(maxsize=1)(Coalitions)


def _can_afford(election: Instance, voters: int, cost: int) -> bool:
    """Whether the share of so many voters is at least `cost`."""
    return cost * election.voters <= election.budget * voters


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
            money -= amount
            due[a] -= amount
    return overpaid


def _best_group(coalitions: Coalitions, coalition: Coalition, election: Instance, funded: Projects) -> Complaint:
    """The supporters with the most money to spare beside what they get. It may not buy the project that they lack."""
    funded_bits = coalitions.bits(funded)
    purses: Counter[int] = Counter()
    for bloc in coalition.blocs:
        purses[bloc.periphery & funded_bits] += election.budget * bloc.voters
    due = {a: election.costs[a] * election.voters for a in funded}
    got = _overpaid({coalitions.projects(purse): money for purse, money in purses.items()}, due)
    not_got = coalitions.bits(funded - got)
    group = [ballot for bloc in coalition.blocs if not bloc.periphery & not_got for ballot in bloc.ballots]
    ballots = {ballot: election.profile[ballot] for ballot in group}
    lacked = coalitions.cheapest(coalition.projects & ~funded_bits)
    return Complaint(election, ballots, coalitions.projects(coalition.projects), got, lacked)


def _first_complaint(election: Instance, funded: Projects, deadline: Deadline) -> Complaint | None:
    """The complaint about the smallest set, and among those about the set with the most supporters."""
    coalitions = _coalitions_of(election)
    funded_bits = coalitions.bits(funded)

    def may_complain(coalition: Coalition) -> bool:
        """Whether all the supporters could afford the funded part of their set, and one more project of it."""
        lacked = coalition.projects & ~funded_bits
        if not lacked:
            return False
        price = election.costs[coalitions.cheapest(lacked)]
        if not _can_afford(election, coalition.voters, price):
            return False
        spent = election.cost(coalitions.projects(coalition.projects & funded_bits))
        return _can_afford(election, coalition.voters, spent + price)

    for of_one_size in coalitions.by_size(deadline):
        suspects = list(filter(may_complain, deadline.watch(of_one_size)))
        suspects.sort(key=lambda coalition: (-coalition.voters, sorted(coalitions.projects(coalition.projects))))
        for coalition in deadline.watch(suspects):
            group = _best_group(coalitions, coalition, election, funded)
            if _can_afford(election, group.voters, election.cost(group.got | {group.project})):
                if not group.holds_against(funded):
                    raise AssertionError(f"the definition does not bear this out: {group}")
                return group
    return None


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
    return _first_complaint(election, checked(election).subset(chosen), Deadline())


@dataclass(frozen=True)
class Proportionality(Axiom):
    """No group has a complaint against any chosen set."""

    name = "proportionality"

    def cases(self, election: Instance, solve: Runner) -> Iterator[Case]:
        for chosen in solve(election).sets():
            found = _first_complaint(election, chosen, solve.deadline)
            yield Case(election, project=found.project if found else None, chosen=chosen)

    def fault(self, case: Case, solve: Runner) -> str | None:
        assert case.chosen is not None
        if not case.project or case.chosen not in solve(case.before):
            return None
        found = _first_complaint(case.before, case.chosen, solve.deadline)
        return f"{show_set(case.chosen)} is chosen, but {found}" if found else None


proportionality = Proportionality()
