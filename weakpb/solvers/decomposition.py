"""Restate a user's own function as goals of the form "one of these projects is funded".

For a function f on the subsets of A, there is exactly one weight w(T) for each non-empty T ⊆ A such that f(S) − f(∅)
is the sum of w(T) over the T that meet S. If no weight is negative, each T is a goal for the solver of coverage.

`proved_goals` computes the weights from every value of f. `guessed_goals` needs far fewer values, but its goals are
only tested, on a sample of sets.
"""

from __future__ import annotations

import math
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import accumulate, pairwise
from typing import Any, NamedTuple, NoReturn

from ..notation import in_order, show_set
from ..support.deadline import Deadline
from ..support.errors import listing
from .base import Number, first_fit, union
from .objectives import BlackBox, Numbering, Score, Term

MOST_SUBSETS = 2**20
"""The most subsets to be tried, for all ballots together."""

SAMPLE = 64
"""How many sets guessed goals are tested on."""


class NotGoals(Exception):
    """The function cannot be restated as goals. The message says why."""


class Decomposition(NamedTuple):
    """`goals` maps each set of items to its weight times `scale`, which makes every weight a whole number."""

    goals: dict[int, int]
    scale: int


class _TermGoals(NamedTuple):
    """The goals of one term, and their weights times `scale`."""

    term: Term
    goals: Sequence[int]
    weights: Sequence[int]
    scale: int


def _call(function: Score, projects: frozenset[str]) -> Number:
    """A user's function may fail on a set that is over the budget, or on one voter. Trying every set may still work."""
    try:
        return function(projects)
    except Exception as error:
        raise NotGoals(f"the search for goals met {type(error).__name__}: {error}") from error


def _in_whole_numbers(values: Sequence[Number]) -> tuple[list[int], int]:
    """`values` times their common denominator, and that denominator."""
    scale = math.lcm(*[value.denominator for value in values])
    return [value.numerator * (scale // value.denominator) for value in values], scale


def _weights(values: Sequence[Number]) -> tuple[list[int], int]:
    """w from f, in whole numbers. In both lists, the bits of a place say which projects the set holds.

    f(A) − f(A ∖ T) is the weight of all the subsets of T, so inclusion and exclusion gives that of T alone.
    """
    whole, scale = _in_whole_numbers(values)
    weights = [whole[-1] - value for value in reversed(whole)]
    for _ in range(len(values).bit_length() - 1):  # each round deals with the lowest bit, and makes it the highest
        without = weights[::2]
        holding = weights[1::2]
        weights = without + [more - less for more, less in zip(holding, without, strict=True)]
    return weights, scale


class _LookedInside(BaseException):
    """It is no `Exception`, so that a user's ``except Exception`` cannot hide it."""


def _any_set_of(size: int) -> Any:
    """A stand-in for every set of `size` projects. It has a length, and any other use of it raises."""

    def refuse(*_: object) -> NoReturn:
        raise _LookedInside

    methods = dict.fromkeys(["__getattribute__", "__iter__", "__eq__", "__hash__", "__repr__"], refuse)
    return type("AnySet", (), {**methods, "__len__": lambda _: size})()


def _weights_by_size(function: Score, ids: Sequence[str]) -> tuple[list[int], int] | None:
    """The weights for any ballot as long as `ids`, if `function` asks for nothing but the size of its set."""
    try:
        by_size = [function(_any_set_of(size)) for size in range(len(ids) + 1)]
    except (Exception, _LookedInside):
        return None
    if any(value != _call(function, frozenset(ids[:size])) for size, value in enumerate(by_size)):
        return None
    return _weights([by_size[subset.bit_count()] for subset in range(2 ** len(ids))])


def subsets_of(terms: Iterable[Term]) -> int:
    return sum(2 ** len(term.projects) for term in terms)


def _from_every_subset(terms: Iterable[Term], numbering: Numbering, deadline: Deadline) -> Iterator[_TermGoals]:
    """Terms in a row that have the same function share its values, as the ballots under one utility do."""
    function: Score | None = None
    for term in deadline.watch(terms):
        if term.function is not function:
            function = term.function
            value_of = cache(partial(_value_of_items, function, numbering))
            by_length: dict[int, tuple[list[int], int] | None] = {}
        ids = sorted(term.projects)
        subsets = [0]
        for project in ids:
            bit = 1 << numbering.item[project]
            subsets += [subset | bit for subset in subsets]
        if len(ids) not in by_length:
            by_length[len(ids)] = _weights_by_size(function, ids)
        weights, scale = by_length[len(ids)] or _weights([value_of(subset) for subset in deadline.watch(subsets)])
        yield _TermGoals(term, subsets, weights, scale)


def _value_of_items(function: Score, numbering: Numbering, items: int) -> Number:
    return _call(function, numbering.projects(items))


def _added_up(parts: Iterable[_TermGoals], numbering: Numbering) -> Decomposition:
    by_scale: dict[int, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for term, goals, weights, scale in parts:
        totals = by_scale[scale]
        for goal, weight in zip(goals, weights, strict=True):
            if weight > 0:
                totals[goal] += term.voters * weight
            elif weight < 0:
                raise NotGoals(
                    f'it is no sum of goals "one of these is funded": for one voter, the goal '
                    f"{show_set(numbering.projects(goal))} would have the weight {Fraction(weight, scale)}"
                )
    common = math.lcm(*by_scale)
    merged: dict[int, int] = defaultdict(int)
    for scale, totals in by_scale.items():
        for goal, weight in totals.items():
            merged[goal] += weight * (common // scale)
    return Decomposition(merged, common)


def proved_goals(objective: BlackBox, numbering: Numbering, deadline: Deadline) -> Decomposition:
    """Goals that equal the score on every set, if that is the sum of its terms."""
    return _added_up(_from_every_subset(objective.terms(), numbering, deadline), numbering)


def _gains_alone(term: Term, numbering: Numbering) -> dict[str, Number]:
    """What each project gains by itself, from the least, but for those that gain nothing and so are in no goal."""
    empty = _call(term.function, frozenset())
    others = frozenset(numbering.ids) - term.projects
    others_matter = _call(term.function, others) != empty
    candidates = numbering.ids if others_matter else sorted(term.projects)
    gains = {a: _call(term.function, frozenset([a])) - empty for a in candidates}
    for project, gain in gains.items():
        if gain < 0:
            raise NotGoals(f"it can fall when a project is added, such as {project}")
    return {a: gains[a] for a in sorted(gains, key=gains.__getitem__) if gains[a]}


def _by_pattern(term: Term, gains: dict[str, Number], numbering: Numbering) -> _TermGoals | None:
    """The goals of a term that seems to count only the best funded project, or to add up over the projects."""
    ids = list(gains)
    empty = _call(term.function, frozenset())
    together = [_call(term.function, frozenset(ids[: last + 1])) - empty for last in range(len(ids))]
    items = [1 << numbering.item[a] for a in ids]
    weights, scale = _in_whole_numbers(list(gains.values()))
    if together == list(gains.values()):
        this_or_better = list(accumulate(reversed(items)))[::-1]
        steps = [more - less for less, more in pairwise([0, *weights])]
        return _TermGoals(term, this_or_better, steps, scale)
    if together == list(accumulate(gains.values())):
        return _TermGoals(term, items, weights, scale)
    return None


def _guesses(objective: BlackBox, numbering: Numbering, deadline: Deadline) -> Iterator[_TermGoals]:
    patternless = []
    for term in deadline.watch(objective.terms()):
        gains = _gains_alone(term, numbering)
        if found := _by_pattern(term, gains, numbering):
            yield found
        else:
            patternless.append(term._replace(projects=frozenset(gains)))
    if subsets_of(patternless) > MOST_SUBSETS:
        longest = max(len(term.projects) for term in patternless)
        raise NotGoals(
            f"up to {longest} projects matter to one voter, and it counts neither their sum nor only the best of "
            f"them; every part of every ballot would have to be tried, and these ballots are too long or too many"
        )
    yield from _from_every_subset(patternless, numbering, deadline)


def _sample(costs: Sequence[int], budget: int) -> Iterator[int]:
    """All the items, then random sets: in turn one that fills the budget and one of any size."""
    rng = random.Random(0)
    yield (1 << len(costs)) - 1
    for turn in range(SAMPLE - 1):
        order = rng.sample(range(len(costs)), len(costs))
        if turn % 2:
            yield union(1 << i for i in order[: rng.randint(1, len(costs))])
        else:
            yield first_fit(order, costs, budget)


def mismatch(projects: frozenset[str]) -> str:
    return f"it is not the sum of the goals that were found for each voter alone, on {listing(in_order(projects))}"


def guessed_goals(objective: BlackBox, numbering: Numbering, budget: int, deadline: Deadline) -> Decomposition:
    """Goals that equal the score on a sample of sets."""
    goals, scale = _added_up(_guesses(objective, numbering, deadline), numbering)
    empty = objective.score(frozenset())
    for chosen in deadline.watch(_sample(numbering.costs, budget)):
        projects = numbering.projects(chosen)
        met = sum([weight for goal, weight in goals.items() if goal & chosen])
        if (_call(objective.score, projects) - empty) * scale != met:
            raise NotGoals(mismatch(projects))
    return Decomposition(goals, scale)
