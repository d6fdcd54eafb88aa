"""What a rule asks to have optimised. Each kind of objective has a search of its own."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

from ..election.instance import Instance
from .base import Number, members

Score = Callable[[frozenset[str]], Number]
Ladder = tuple[Sequence[frozenset[str]], Sequence[int]]
"""Disjoint groups of projects, and a reward for each. The goal of a group is that group and all those before it."""


@dataclass(frozen=True)
class Objective:
    """`score` is the definition, against which every answer is checked. The other fields only restate it."""

    score: Score
    _: KW_ONLY
    minimises: bool = False


@dataclass(frozen=True)
class Additive(Objective):
    """Each funded project improves the score by its profit, which is at least 0."""

    profits: Callable[[], Mapping[str, Number]]


@dataclass(frozen=True)
class Goals(Objective):
    """Each goal whose funded projects cost at least `need` improves the score by its reward, which is at least 0."""

    need: int
    ladders: Callable[[], Iterable[Ladder]]


class Term(NamedTuple):
    """What each of so many `voters` adds to a score: a `function` of the funded ones among some `projects`."""

    voters: int
    projects: frozenset[str]
    function: Score


@dataclass(frozen=True)
class BlackBox(Objective):
    """A user's function, to be maximised. It may even get worse when a project is added.

    If `is_sum`, the score is the sum of the `terms` by its definition. Otherwise that is only a guess, to be tested.
    """

    terms: Callable[[], Iterable[Term]]
    is_sum: bool


class Numbering:
    """Projects as the numbered items of a solver. Unranked projects come last, so that they never sway a tie."""

    def __init__(self, election: Instance) -> None:
        self.ids = sorted(election.projects, key=lambda a: a not in election.ranked)
        self.item = {a: i for i, a in enumerate(self.ids)}
        self.costs = [election.costs[a] for a in self.ids]

    def mask(self, projects: Iterable[str]) -> int:
        return sum([1 << self.item[a] for a in projects])

    def projects(self, mask: int) -> frozenset[str]:
        return frozenset([self.ids[i] for i in members(mask)])
