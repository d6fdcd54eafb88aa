"""A user's function as Z3 terms: run it on every complete ranking, with unknown money and ids that say nothing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import partial
from types import MappingProxyType
from typing import Any

import z3

from ...rules.amounts import exact
from ...rules.rule import name_of
from ...solvers.base import members
from ...support.deadline import Deadline
from ..conditions import Condition, Expression
from ..elections import weak_rankings
from .refusal import Endless, Unfollowable
from .sandbox import MOST_STEPS, Sandbox
from .symbolic_numbers import FLOAT, Paths, Term, Unknown, fraction, refuses, whole_part
from .voters import NOT_A_SUM, Voters, share_of_one, summed

_READS_ID = "reads a project's id"


class Id:
    """A project's id. It can be hashed and sorted, in orders that `Follower` varies, but it cannot be read."""

    def __init__(self, in_sets: int, when_sorted: int) -> None:
        self.in_sets = in_sets
        self.when_sorted = when_sorted

    def __hash__(self) -> int:
        return self.in_sets

    def __lt__(self, other: Id) -> bool:
        return self.when_sorted < other.when_sorted

    def __le__(self, other: Id) -> bool:
        return self.when_sorted <= other.when_sorted

    __getattr__ = __getitem__ = __len__ = __trunc__ = refuses(_READS_ID)

    def __bool__(self) -> bool:
        return True


class StandInElection:
    """Stands in for an election. It has the costs and the budget, and nothing else."""

    def __init__(self, costs: Sequence[Unknown], budget: Unknown, orders: Sequence[Sequence[int]]) -> None:
        in_sets, when_sorted, in_costs = orders
        self.numbered = list(map(Id, in_sets, when_sorted))
        self.costs = MappingProxyType({self.numbered[a]: costs[a] for a in in_costs})
        self.budget = budget
        self.projects = tuple(sorted(self.numbered))
        self.ranked = frozenset(self.numbered)

    def cost(self, projects: Iterable[Id]) -> Any:
        return sum(self.costs[a] for a in projects)

    def subset(self, projects: Iterable[Id]) -> frozenset[Id]:
        if not (chosen := frozenset(projects)) <= self.ranked:
            raise Unfollowable("gives something other than projects where projects are expected")
        return chosen

    def set_of(self, mask: int) -> frozenset[Id]:
        return frozenset(self.numbered[a] for a in members(mask))

    def ranking(self, ranks: Sequence[int]) -> tuple[frozenset[Id], ...]:
        places = list(zip(self.numbered, ranks, strict=True))
        return tuple(frozenset(a for a, rank in places if rank == j + 1) for j in range(max(ranks)))

    def __getattr__(self, name: str) -> Any:
        if name in ("ballots", "rankings", "weights") and "profile" in vars(self):
            raise Unfollowable(NOT_A_SUM)
        raise Unfollowable(f"reads election.{name}, but a proof knows only the costs, the budget and one ballot")


def _orders(size: int) -> list[list[list[int]]]:
    """The orders in which a function may meet the projects: in a set, when sorted, and in `election.costs`.

    A swap and a rotation make every order. A function that they leave unchanged on every ranking is thus neutral.
    The last two entries catch a function that compares one kind of order with another.
    """
    plain = list(range(size))
    swap = plain[:2][::-1] + plain[2:]
    rotation = plain[1:] + plain[:1]
    back = plain[::-1]
    return [[plain] * 3, [swap] * 3, [rotation] * 3, [back, plain, plain], [plain, plain, back]]


def _short_range(*limits: Any) -> range:
    """Stands in for `range`, whose steps `sum` would take unwatched."""
    if len(found := range(*limits)) > MOST_STEPS:
        raise Unfollowable(f"counts through over {MOST_STEPS:,} numbers")
    return found


def _sandbox(function: Callable[..., Any]) -> Sandbox:
    def total(items: Any, start: Any = 0) -> Any:
        sandbox.check_unchanged()
        result = summed(items, start, lambda value: isinstance(value, StandInElection | Id) or sandbox.is_fixed(value))
        sandbox.check_unchanged()
        return result

    sandbox = Sandbox(function, {int: whole_part, Fraction: fraction, range: _short_range, sum: total})
    return sandbox


@contextmanager
def _refusing(name: str) -> Iterator[None]:
    try:
        yield
    except (Unfollowable, Endless) as reason:
        raise type(reason)(f"{name} cannot be followed, so it has no bounded proof: it {reason}") from reason


def _number(value: Any, least: int | None = None) -> Any:
    """Points or a score, held to what the real rule accepts."""
    if not isinstance(value, Unknown):
        return exact(value, "its result", least)
    if value.kind is float:
        raise Unfollowable(FLOAT)
    if least is not None and value < least:
        raise Unfollowable(f"can give less than {least}, which the rule refuses")
    return value


def _by_ranks(options: Sequence[tuple[Sequence[int], Term]], ranks: Sequence[Term], order: Sequence[int]) -> Term:
    """One term from a term for each ranking. It asks for the ranks in `order`, and only while they matter."""
    first = options[0][1]
    if all(term is first for _, term in options):
        return first
    groups = defaultdict(list)
    for option in options:
        groups[option[0][order[0]]].append(option)
    *earlier, last = sorted(groups)
    term = _by_ranks(groups[last], ranks, order[1:])
    for rank in reversed(earlier):
        term = z3.If(ranks[order[0]] <= rank, _by_ranks(groups[rank], ranks, order[1:]), term)
    return term


class Follower:
    """One function on elections of `size` projects. Its terms speak of `ranks`, `costs` and `budget`."""

    def __init__(self, function: Callable[..., Any], size: int, deadline: Deadline) -> None:
        self.name = name_of(function)
        self.size = size
        self.ranks = z3.IntVector("rank", size)
        self.costs = z3.IntVector("cost", size)
        self.budget = z3.Int("budget")
        self.paths = Paths([amount >= 1 for amount in [self.budget, *self.costs]], deadline)
        costs = [Unknown(self.paths, cost) for cost in self.costs]
        budget = Unknown(self.paths, self.budget)
        self._views = [StandInElection(costs, budget, orders) for orders in _orders(size)]
        with _refusing(self.name):
            self._call = _sandbox(function).call

    def _terms(self, run: Callable[[StandInElection], Sequence[Any]]) -> list[Term]:
        """A term for each value that `run` returns, which must be the same in every order of the projects."""
        with _refusing(self.name):
            terms, *again = (self.paths.explore(partial(run, view)) for view in self._views)
            differences = [x != y for others in again for x, y in zip(terms, others, strict=True) if x is not y]
            if differences and self.paths.possible(z3.Or(differences)):
                raise Unfollowable("may depend on the projects' ids, or on the order in which it meets tied projects")
        return terms

    def _rankings(self) -> Iterator[list[int]]:
        for ranking in weak_rankings(range(self.size)):
            places = {a: rank for rank, tie in enumerate(ranking, 1) for a in tie}
            yield [places[a] for a in range(self.size)]

    def _for_each_project(self, read: Callable[[StandInElection, Any], Sequence[Any]]) -> list[Term]:
        def run(ranks: list[int], view: StandInElection) -> Any:
            return self._call((view.ranking(ranks), view), partial(read, view))

        table = [(ranks, self._terms(partial(run, ranks))) for ranks in self._rankings()]
        return [self._for_any_ranking([(ranks, row[a]) for ranks, row in table], 1 << a) for a in range(self.size)]

    def _for_any_ranking(self, options: Sequence[tuple[Sequence[int], Term]], concerned: int) -> Term:
        """The term is shorter if it first asks for the ranks of the set that it is `concerned` with."""
        order = sorted(range(self.size), key=lambda a: a not in members(concerned))
        return _by_ranks(options, self.ranks, order)

    def approvals(self) -> list[Term]:
        """For a layer, whether it approves each project."""

        def read(view: StandInElection, returned: Any) -> list[bool]:
            approved = view.subset(returned)
            return [a in approved for a in view.numbered]

        return self._for_each_project(read)

    def points(self) -> list[Term]:
        """For a points function, what it gives each project."""

        def read(view: StandInElection, returned: Any) -> list[Any]:
            if not isinstance(returned, Mapping):
                raise Unfollowable("does not return a dict of projects' points")
            view.subset(returned)
            return [_number(returned.get(a, 0), least=0) for a in view.numbered]

        return self._for_each_project(read)

    def utilities(self) -> list[Term]:
        """For a utility, its value on each set."""

        def run(chosen: int, view: StandInElection) -> Any:
            return self._call((view.set_of(chosen), view), lambda value: [_number(1 * value)])  # True counts as 1

        return [self._terms(partial(run, chosen))[0] for chosen in range(1 << self.size)]

    def scores(self) -> list[Term]:
        """For a score that adds up over voters, what one voter adds to each set."""

        def run(ranks: list[int], chosen: int, view: StandInElection) -> Any:
            vars(view)["profile"] = Voters(view.ranking(ranks))
            return self._call((view, view.set_of(chosen)), lambda value: [_number(share_of_one(value))])

        def score(chosen: int) -> Term:
            options = [(ranks, self._terms(partial(run, ranks, chosen))[0]) for ranks in self._rankings()]
            return self._for_any_ranking(options, chosen)

        return [score(chosen) for chosen in range(1 << self.size)]

    def applied(self, term: Term, costs: Sequence[Term], budget: Term, ranks: Sequence[Term] = ()) -> Term:
        """One of the terms above, for other money and another ranking."""
        pairs = zip([self.budget, *self.costs, *self.ranks], [budget, *costs, *ranks], strict=False)
        return z3.substitute(term, *pairs)


def condition_term(condition: Condition, parameter: Any, budget: Term, paths: Paths) -> Term:
    """Whether a `Condition` holds of an unknown worth vector or need."""
    given: Any = None if parameter is None else Unknown(paths, parameter)
    if isinstance(parameter, list):
        given = tuple(Unknown(paths, amount) for amount in parameter)
    holds = condition.holds
    arguments = given, Unknown(paths, budget)
    if isinstance(holds, Expression):
        return paths.explore(lambda: [bool(holds(*arguments))])[0]
    with _refusing(f"the condition {condition.text}"):
        call = _sandbox(holds).call
        return paths.explore(lambda: call(arguments, lambda met: [bool(met)]))[0]
