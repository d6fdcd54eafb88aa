"""What a file tells about an election beyond its ballots. The paper's rules never look at it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import Any

from ..support.errors import WeakPBError, listing, short_repr

Points = Mapping[str, int | Fraction]
"""What one ballot gives each project. A project that is left out gets 0."""


def checked_mapping(given: Any, kind: type, expected: str) -> Mapping[str, Any]:
    given = {} if given is None else given
    if not isinstance(given, Mapping) or not all(isinstance(value, kind) for value in given.values()):
        raise WeakPBError(f"{expected}, not {short_repr(given)}")
    return MappingProxyType({str(key): value for key, value in given.items()})


@dataclass
class Record:
    """The `points`, `meta`, `selection` and `reading` of an `Instance` with these `projects` and so many `ballots`.

    A reader that has checked the points may give a function that builds them. It is called on first use.
    """

    projects: Collection[str]
    ballots: int
    points: Sequence[Points] | Callable[[], Sequence[Points]] | None = None
    meta: Mapping[str, str] = field(default_factory=dict)
    selection: Mapping[str, int] = field(default_factory=dict)
    reading: str = ""

    def __post_init__(self) -> None:
        self.meta = checked_mapping(self.meta, str, "meta must map text to text")
        self.selection = checked_mapping(self.selection, int, "selection must map project ids to whole numbers")
        self._check_known(self.selection)
        if not callable(self.points):
            self.points = self.built_points

    def _check_known(self, given: Collection[str]) -> None:
        if unknown := [a for a in given if a not in self.projects]:
            raise WeakPBError(f"unknown project {listing(unknown)}; the projects are {listing(self.projects)}")

    @cached_property
    def built_points(self) -> tuple[Points, ...] | None:
        """Each distinct object is checked once, so ballots that share their points go on sharing them."""
        entries = self.points() if callable(self.points) else self.points
        if entries is None:
            return None
        if not isinstance(entries, list | tuple):
            raise WeakPBError(f"points must be a list, not {short_repr(entries)}")
        if len(entries) != self.ballots:
            raise WeakPBError(f"there are {self.ballots} rankings but points for {len(entries)}")
        checked = {id(entry): entry for entry in entries}
        for key, entry in checked.items():
            if not isinstance(entry, dict | Mapping) or not {int, Fraction}.issuperset(map(type, entry.values())):
                raise WeakPBError(f"points must map project ids to whole numbers or fractions, not {short_repr(entry)}")
            checked[key] = MappingProxyType({str(a): amount for a, amount in entry.items()})
            self._check_known(checked[key])
        return tuple(checked[id(entry)] for entry in entries)

    def about(self, projects: Collection[str]) -> dict[str, Any]:
        """The points and the selection as plain values, for `projects` only."""
        ballots = self.built_points or ()
        distinct = {id(points): points for points in ballots}
        plain = {key: {a: points[a] for a in points if a in projects} for key, points in distinct.items()}
        selection = {a: mark for a, mark in self.selection.items() if a in projects}
        return {"points": [plain[id(points)] for points in ballots] or None, "selection": selection}
