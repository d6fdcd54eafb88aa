"""What a rule returns: an Outcome if it optimises a score, and a Choice if it only names its sets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..errors import WeakPBError
from ..model import Instance
from ..notation import in_order, show_set
from ..solvers.optimiser import Optima
from ..table import Table
from .limits import clock_for, in_time


@dataclass(frozen=True, eq=False, repr=False)
class Decision:
    """What every rule's result has."""

    election: Instance
    rule_name: str
    selected: frozenset[str]

    @property
    def cost(self) -> int:
        return self.election.cost(self.selected)

    def summary(self) -> str:
        raise NotImplementedError

    def table(self) -> Table:
        """The selected projects with their names and costs, and the total against the budget."""
        election, money = self.election, self.election.money
        rows = [[a, election.names.get(a, ""), money(election.costs[a])] for a in in_order(self.selected)]
        rows = [[a, name if len(name) <= 60 else name[:59] + "…", cost] for a, name, cost in rows]
        rows += [["Total", "", money(self.cost)], ["Budget", "", money(election.budget)]]
        caption = f"{self.rule_name}: {self.summary()}"
        if election.names:
            return Table(["Project", "Name", "Cost"], rows, caption)
        return Table(["Project", "Cost"], [[a, cost] for a, _, cost in rows], caption)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {show_set(self.selected)}: {self.summary()}>"

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


@dataclass(frozen=True, eq=False, repr=False)
class Outcome(Decision):
    """One best set with its value, and the way to all the sets that tie with it. It can be pickled.

    Attributes:
        selected: The best set that is first in tie order. After a time limit or Ctrl-C, the best one found.
        value: Its score.
        bound: The best value still possible. It is None for a `ScoreRule` that was stopped early.
        vacuous: A sentence when every feasible set ties, else None.

    >>> from weakpb import GreedyTruncation, Instance
    >>> outcome = GreedyTruncation("cost")(Instance({"a": 2, "b": 2}, 2, ["{a, b}"]))
    >>> outcome, outcome.count(), sorted(outcome.winners)
    (<Outcome {a}: value 2, proved optimal>, 2, ['a', 'b'])
    """

    value: int
    bound: int | None
    vacuous: str | None
    _optima: Optima | None

    @property
    def optimal(self) -> bool:
        return self.value == self.bound

    def _proved(self) -> Optima:
        if self._optima is None:
            raise WeakPBError(
                f"value {self.value:,} is {self.status()}, so the optimal sets are unknown: allow more time"
            )
        return self._optima

    @property
    def winners(self) -> frozenset[str]:
        """The paper's Φ: every project that is in some optimal set."""
        return self.find_winners()

    def find_winners(self, time_limit: float | None = None) -> frozenset[str]:
        """`winners`, or a WeakPBError if they are not known within `time_limit` seconds.

        >>> from weakpb import Instance, NeedBased
        >>> sorted(NeedBased(1)(Instance({"a": 1, "b": 1}, 1, ["a", "b"])).find_winners(time_limit=5))
        ['a', 'b']
        """
        with in_time("finding the winners"):
            return self._proved().winners(clock_for(time_limit))

    def sets(self, time_limit: float | None = None) -> Iterator[frozenset[str]]:
        """Every optimal set, one at a time. It raises WeakPBError once `time_limit` seconds have passed."""
        optima, clock = self._proved(), clock_for(time_limit)

        def listed() -> Iterator[frozenset[str]]:
            with in_time("listing the optimal sets"):
                yield from optima.sets(clock)

        return listed()

    def count(self, time_limit: float | None = None) -> int:
        """How many optimal sets there are, or a WeakPBError if that is not known within `time_limit` seconds."""
        with in_time("counting the optimal sets"):
            return self._proved().count(clock_for(time_limit))

    def status(self) -> str:
        if self.optimal:
            return "proved optimal"
        return "not proved optimal" if self.bound is None else f"not proved optimal; the bound is {self.bound:,}"

    def summary(self) -> str:
        ties = ", but every feasible set ties" if self.vacuous else ""
        return f"value {self.value:,}, {self.status()}{ties}"


class Choice(Decision):
    """The sets of a rule that optimises nothing, such as a city's or a plain function. It reads like an Outcome.

    Args:
        election: The election that was decided.
        rule_name: What to call the rule.
        sets: The chosen sets. The first is `selected`.

    >>> from weakpb import Instance
    >>> choice = Choice(Instance({"a": 1}, 1, ["a"]), "mayor", [{"a"}])
    >>> choice.selected == {"a"}, choice.optimal, choice.value
    (True, False, None)
    """

    value = bound = vacuous = None
    optimal = False

    def __init__(self, election: Instance, rule_name: str, sets: Iterable[Iterable[str]]) -> None:
        self._sets = dict.fromkeys(map(election.subset, sets))
        super().__init__(election, rule_name, next(iter(self._sets), frozenset()))

    @property
    def winners(self) -> frozenset[str]:
        return frozenset().union(*self._sets)

    def find_winners(self, time_limit: float | None = None) -> frozenset[str]:
        return self.winners

    def sets(self, time_limit: float | None = None) -> Iterator[frozenset[str]]:
        return iter(self._sets)

    def count(self, time_limit: float | None = None) -> int:
        return len(self._sets)

    def status(self) -> str:
        return "chosen by a procedure, which optimises nothing"

    def summary(self) -> str:
        return self.status()


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve. `outcome` holds the best set found until then."""

    def __init__(self, outcome: Outcome) -> None:
        super().__init__(outcome)
        self.outcome = outcome
