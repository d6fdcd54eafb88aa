"""`Instance`: the election that the rest of weakpb works on."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any, Self

from ..core.election import Election, Ranking
from ..notation import in_order, show_ranking
from ..support.arguments import require_int
from ..support.errors import WeakPBError, listing, short_repr
from ..table import Table
from .ballots import as_id, checked_costs, checked_rankings, checked_weights
from .record import Points, Record, checked_mapping

UNRANKED = {"ignored": "never approved, and they meet no need", "tied": "placed in one last tie class"}
MAX_TIED = 15_000_000
"""With unranked projects tied, each different ballot lists every project. This is the most entries in all."""
_FIELDS = "costs budget rankings weights unranked names official title decimals meta selection reading".split()


def check_unranked(unranked: object) -> None:
    if not isinstance(unranked, str) or unranked not in UNRANKED:
        raise WeakPBError(f"unranked must be 'ignored' or 'tied', not {short_repr(unranked)}")


class Instance(Election):
    """An immutable election. The paper writes c for `costs`, L for `budget`, and m and n for the two counts.

    Args:
        costs: Each project's id with its cost, a whole number, as a dict or a Series. Integer ids become text.
        budget: The most that the chosen projects may cost together.
        rankings: The ballots, each as text such as ``"a > {b, c}"``, as a list of tie classes, best first,
            or as a rank map such as ``{"a": 1, "b": 2, "c": 2}``.
        weights: How many voters cast each ballot; 1 by default.
        unranked: Whether projects left off a ballot are ``"ignored"`` or ``"tied"`` last.
        names: Project names by id.
        official: The set that was really funded.
        title: What to call the election.
        decimals: With 2, every amount is a whole number of cents.
        record: What a file adds: `points`, `meta`, `selection` and `reading`. See docs/formats.md.

    The paper's rules see only the first five, and two elections are equal when those are.

    >>> election = Instance({"a": 3, "b": 2, "c": 2}, 4, ["a > {b, c}", "c"], weights=[2, 1])
    >>> election.voters, election.cost({"b", "c"})
    (3, 4)
    """

    unranked: str
    names: Mapping[str, str]
    official: frozenset[str] | None
    title: str
    decimals: int
    meta: Mapping[str, str]
    selection: Mapping[str, int]
    reading: str
    _record: Record

    def __init__(
        self,
        costs: Mapping[Any, int],
        budget: int,
        rankings: Iterable[Any],
        weights: Iterable[int] | None = None,
        unranked: str = "ignored",
        *,
        names: Mapping[str, str] | None = None,
        official: Iterable[str] | None = None,
        title: str = "",
        decimals: int = 0,
        **record: Any,
    ) -> None:
        fields = vars(self)
        fields["costs"] = MappingProxyType(checked_costs(costs))
        fields["budget"] = require_int(budget, "the budget")
        fields["rankings"] = checked_rankings(rankings, self.costs)
        fields["weights"] = checked_weights(weights, len(self.rankings))
        check_unranked(unranked)
        if unranked == "tied":
            self._check_size_when_tied()
        if not isinstance(title, str):
            raise WeakPBError(f"the title must be text, not {short_repr(title)}")
        if require_int(decimals, "decimals", 0) > 18:
            raise WeakPBError(f"decimals must be at most 18, not {short_repr(decimals)}")
        fields["names"] = checked_mapping(names, str, "names must map project ids to text")
        self.subset(self.names)
        fields["official"] = None if official is None else self.subset(official)
        fields["_record"] = Record(self.costs, len(self.rankings), **record)
        fields.update(unranked=unranked, title=title, decimals=int(decimals))
        fields.update(meta=self._record.meta, selection=self._record.selection, reading=self._record.reading)

    def _check_size_when_tied(self) -> None:
        most = MAX_TIED // len(self.costs)
        if len(self.rankings) > most and len(set(self.rankings)) > most:
            raise WeakPBError(
                f"with unranked projects tied, the limit for {len(self.costs):,} projects is {most:,} different "
                "ballots; leave them ignored"
            )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("an Instance cannot change; use replace() for a changed copy")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("an Instance cannot change; use replace() for a changed copy")

    def replace(self, **changes: Any) -> Self:
        """A copy with some arguments changed.

        Names, points and the official result follow the projects that remain. New rankings drop the old points.
        """
        costs = checked_costs(changes["costs"]) if "costs" in changes else self.costs
        has_same_projects = costs.keys() == self.costs.keys()
        if has_same_projects and changes.keys() <= {"costs", "budget"}:
            return self._with_money(costs, changes.get("budget", self.budget))
        fields = {name: getattr(self, name) for name in _FIELDS}
        fields["points"] = self._record.points
        if not has_same_projects:
            fields |= self._record.about(costs)
            fields["names"] = {a: name for a, name in self.names.items() if a in costs}
            fields["official"] = self.official and self.official.intersection(costs)
        if "rankings" in changes:
            fields["points"] = None
            if set(self.weights) == {1}:
                fields["weights"] = None
        return type(self)(**(fields | changes))

    def _with_money(self, costs: Mapping[str, int], budget: int) -> Self:
        """A copy that shares the ballots and all that is cached, since nothing cached depends on money."""
        copy = object.__new__(type(self))
        vars(copy).update(vars(self), profile=self.profile)
        vars(copy).update(costs=MappingProxyType(dict(costs)), budget=require_int(budget, "the budget"))
        return copy

    def __reduce__(self) -> tuple[Any, ...]:
        fields = {name: getattr(self, name) for name in _FIELDS} | self._record.about(self.costs)
        return _rebuild, ({key: dict(value) if isinstance(value, Mapping) else value for key, value in fields.items()},)

    def _key(self) -> tuple[Any, ...]:
        return frozenset(self.costs.items()), self.budget, self.rankings, self.weights, self.unranked

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    @property
    def points(self) -> tuple[Points, ...] | None:
        """For each ranking, the points that the voter gave, or None if there are none."""
        return self._record.built_points

    @cached_property
    def projects(self) -> tuple[str, ...]:
        """The ids in natural order, which is also the tie order."""
        return tuple(in_order(self.costs))

    @cached_property
    def voters(self) -> int:
        return sum(self.weights)

    @cached_property
    def ballots(self) -> tuple[Ranking, ...]:
        """The rankings as the rules see them, after the treatment of unranked projects."""
        if self.unranked == "ignored":
            return self.rankings
        everything = frozenset(self.costs)
        left_out = {ranking: everything.difference(*ranking) for ranking in set(self.rankings)}
        full = {ranking: (*ranking, rest) if rest else ranking for ranking, rest in left_out.items()}
        return tuple(full[ranking] for ranking in self.rankings)

    @cached_property
    def profile(self) -> Mapping[Ranking, int]:
        """Each distinct ballot with its total weight."""
        if set(self.weights) == {1}:
            return MappingProxyType(Counter(self.ballots))
        merged: Counter[Ranking] = Counter()
        for ballot, weight in zip(self.ballots, self.weights, strict=True):
            merged[ballot] += weight
        return MappingProxyType(merged)

    @cached_property
    def ranked(self) -> frozenset[str]:
        """The projects that are on at least one ballot."""
        return frozenset().union(*set().union(*self.profile))

    def subset(self, projects: Iterable[str]) -> frozenset[str]:
        """`projects` as a set, after a check that each one exists."""
        if isinstance(projects, str) or not isinstance(projects, Iterable):
            raise WeakPBError(f"expected a set of project ids, not {short_repr(projects)}")
        given = [a if type(a) is str else as_id(a) for a in projects]
        if unknown := [a for a in given if not isinstance(a, str) or a not in self.costs]:
            raise WeakPBError(f"unknown project {listing(unknown)}; the projects are {listing(self.costs)}")
        return frozenset(given)

    def feasible_sets(self) -> list[frozenset[str]]:
        """Every set within the budget, in tie order. It is for small elections."""
        if len(self.costs) > 20:
            raise WeakPBError("listing every feasible set needs an election of at most 20 projects")
        return super().feasible_sets()

    def money(self, amount: int) -> str:
        """An amount as people write it."""
        units, rest = divmod(amount, 10**self.decimals)
        return f"{units:,}.{rest:0{self.decimals}}" if self.decimals else f"{units:,}"

    def to_dict(self) -> dict[str, Any]:
        """The budget, costs, ballots and weights as plain JSON values."""
        data = {"budget": self.budget, "costs": dict(self.costs)}
        data["rankings"] = [[in_order(tie) for tie in ballot] for ballot in self.ballots]
        return data if set(self.weights) == {1} else {**data, "weights": list(self.weights)}

    def __repr__(self) -> str:
        if len(self.costs) * len(self.rankings) > 400:
            return f"<Instance: {len(self.costs)} projects, {self.voters:,} voters, budget {self.money(self.budget)}>"
        extra = "" if set(self.weights) == {1} else f", weights={list(self.weights)}"
        extra += "" if self.unranked == "ignored" else f", unranked={self.unranked!r}"
        rankings = [show_ranking(ranking) for ranking in self.rankings]
        return f"Instance(costs={dict(self.costs)}, budget={self.budget}, rankings={rankings}{extra})"

    def _repr_html_(self) -> str:
        return self._cost_table()._repr_html_() + self._ballot_table()._repr_html_()

    def _cost_table(self, most: int = 12) -> Table:
        caption = f"Budget {self.money(self.budget)}; projects: {len(self.costs)}; voters: {self.voters:,}"
        if any(sum(map(len, ranking)) < len(self.costs) for ranking in self.rankings):
            caption += f"; unranked projects: {self.unranked}"
        header = ["Project", *self.projects[:most]]
        row = ["Cost", *(self.money(self.costs[a]) for a in self.projects[:most])]
        if len(self.costs) > most:
            header.append("…")
            row.append("…")
        return Table(header, [row], caption)

    def _ballot_table(self, most: int = 10) -> Table:
        shown = zip(self.weights[:most], self.rankings[:most], strict=True)
        rows = [[f"{weight:,}", show_ranking(ranking)] for weight, ranking in shown]
        if len(self.rankings) > most:
            rows.append([f"{sum(self.weights[most:]):,}", "… other ballots"])
        return Table(["Voters", "Ranking"], rows)


def _rebuild(fields: dict[str, Any]) -> Instance:
    return Instance(**fields)
