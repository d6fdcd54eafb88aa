"""Rules made from a user's function. They return the same Outcome as the paper's, with all ties."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

from ...core.election import Ranking
from ...election.instance import Instance
from ...notation import show_ranking, show_set
from ...solvers.base import Number
from ...solvers.objectives import Additive, BlackBox, Term
from ...support.errors import WeakPBError, short_repr
from ..amounts import exact
from ..optimising import OptimisingRule
from ..rule import name_of


@dataclass(frozen=True, repr=False)
class AdditiveRule(OptimisingRule):
    """Fund the set with the most points in all. This is a knapsack, so it solves a whole city.

    Args:
        points: From one voter's ranking and the election, a mapping of projects to their points: whole numbers or
            fractions, at least 0. A project that it leaves out gets 0.

    >>> from weakpb import Instance
    >>> def borda(ranking, election):
    ...     return {a: len(election.costs) - j for j, tie in enumerate(ranking, 1) for a in tie}
    >>> AdditiveRule(borda)(Instance({"a": 2, "b": 1, "c": 1}, 2, ["a > b > c", "b > c > a"]))
    <Outcome {b, c}: value 4, proved optimal>
    """

    points: Callable[[Ranking, Instance], Mapping[str, Number]]

    def __post_init__(self) -> None:
        if not callable(self.points):
            raise WeakPBError(f"points must be a function of a ranking and an election, not {short_repr(self.points)}")

    def totals(self, election: Instance) -> dict[str, Number]:
        """Each project's points from all the voters."""
        totals: dict[str, Number] = dict.fromkeys(election.projects, 0)
        for ranking, weight in election.profile.items():
            given = self.points(ranking, election)
            if type(given) is not dict and not isinstance(given, Mapping):
                raise WeakPBError(
                    f"{name_of(self.points)} must return a dict of projects' points, not {short_repr(given)}"
                )
            for project, points in given.items():
                if type(points) not in (int, Fraction) or points < 0 or project not in totals:
                    election.subset([project])
                    points = exact(points, f"the points for {project!r} from {short_repr(show_ranking(ranking))}", 0)
                totals[project] += weight * points
        return totals

    def objective(self, election: Instance) -> Additive:
        totals = self.totals(election)
        return Additive(lambda chosen: sum([totals[a] for a in chosen]), lambda: totals)

    def why_vacuous(self, election: Instance) -> str:
        return "no project that fits the budget gets a point"

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "additive", "points": name_of(self.points)}

    def __repr__(self) -> str:
        return f"AdditiveRule({name_of(self.points)})"


@dataclass(frozen=True, repr=False)
class ScoreRule(OptimisingRule):
    """Fund the set with the highest score. On a small election, every feasible set is tried.

    A larger one is solved if the score adds up over voters, and each voter's part is a sum of goals "one of these is
    funded". That is tested on a sample and then trusted, as the outcome's `assumption` says. Any other is refused.

    Args:
        function: From the election and a set of projects, a whole number or a fraction, of any sign.

    >>> from weakpb import Instance
    >>> thrifty = ScoreRule(lambda election, chosen: 2 * len(chosen) - election.cost(chosen))
    >>> thrifty(Instance({"a": 1, "b": 3}, 4, ["b > a"]))
    <Outcome {a}: value 1, proved optimal>
    """

    function: Callable[[Instance, frozenset[str]], Number]

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise WeakPBError(f"a score must be a function of an election and a set, not {short_repr(self.function)}")

    def objective(self, election: Instance) -> BlackBox:
        return BlackBox(partial(self._score, election), partial(self._terms, election), is_sum=False)

    def _terms(self, election: Instance) -> Iterator[Term]:
        """For each ranking, the score in an election where one voter casts it and nobody else votes."""
        blank = election.replace(rankings=[()], weights=[1])

        @lru_cache(maxsize=1)
        def alone(ranking: Ranking) -> Instance:
            return blank.replace(rankings=[ranking])

        def one_voters_score(ranking: Ranking, chosen: frozenset[str]) -> Number:
            return self._score(alone(ranking), chosen)

        voters: Counter[Ranking] = Counter()
        for ranking, weight in zip(election.rankings, election.weights, strict=True):
            voters[ranking] += weight
        for ranking, weight in voters.items():
            yield Term(weight, frozenset().union(*ranking), partial(one_voters_score, ranking))

    def _score(self, election: Instance, chosen: frozenset[str]) -> Number:
        value = self.function(election, chosen)
        return value if type(value) in (int, Fraction) else exact(value, f"the score of {show_set(chosen)}")

    def to_dict(self) -> dict[str, Any]:
        return {"rule": "score", "function": name_of(self.function)}

    def __repr__(self) -> str:
        return f"ScoreRule({name_of(self.function)})"
