"""What a rule returns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ..election.instance import Instance
from ..notation import in_order, show_set
from ..solvers.base import Number, TooManyToCount
from ..solvers.optimiser import Optima
from ..support.deadline import Deadline, OutOfTime, in_time
from ..support.errors import WeakPBError
from ..table import Table, Tabular
from .amounts import show_number

MOST_LISTED = 10_000


class Count(NamedTuple):
    """How many sets tie: exactly `number`, or at least that many."""

    number: int
    exact: bool

    def __str__(self) -> str:
        return f"{self.number:,}" if self.exact else f"at least {self.number:,}"


@dataclass(frozen=True, eq=False, repr=False)
class Outcome(Tabular):
    """One chosen set, and the way to all the sets that tie with it. It can be pickled.

    Attributes:
        selected: The chosen set that is first in tie order. After a time limit or Ctrl-C, the best one found.
        value: Its score, or None if the rule follows a procedure and optimises nothing.
        bound: The best value still possible. It is None for a procedure, and for a trial of every set that was stopped.
        vacuous: A sentence when every feasible set ties, else None.
        assumption: What `optimal`, `bound` and the ties take on trust, else None. Only a user's function can have one.

    >>> from weakpb import GreedyTruncation, Instance
    >>> outcome = GreedyTruncation("cost")(Instance({"a": 2, "b": 2}, 2, ["{a, b}"]))
    >>> outcome, outcome.count(), sorted(outcome.winners)
    (<Outcome {a}: value 2, proved optimal>, 2, ['a', 'b'])
    """

    election: Instance
    rule_name: str
    selected: frozenset[str]
    value: Number | None = None
    bound: Number | None = None
    vacuous: str | None = None
    assumption: str | None = None
    _ties: Optima | list[frozenset[str]] | None = None

    @classmethod
    def of(cls, election: Instance, rule_name: str, sets: Iterable[Iterable[str]]) -> Outcome:
        """The outcome of a procedure that chose `sets`, after a check that there is one and that each fits."""
        chosen = list(dict.fromkeys(map(election.subset, sets)))
        if not chosen:
            raise WeakPBError(f"{rule_name} returned no set; to fund nothing, return [set()]")
        for projects in chosen:
            if election.cost(projects) > election.budget:
                raise WeakPBError(f"{rule_name} chose {show_set(projects)}, which is over the budget")
        return cls(election, rule_name, chosen[0], _ties=chosen)

    @property
    def cost(self) -> int:
        return self.election.cost(self.selected)

    @property
    def optimal(self) -> bool:
        return self.value is not None and self.value == self.bound

    @property
    def finished(self) -> bool:
        """Whether `selected` is surely one of the rule's sets: proved optimal, or chosen by a procedure."""
        return self._ties is not None

    def _known_ties(self) -> Optima | list[frozenset[str]]:
        if self._ties is None:
            raise WeakPBError(f"{self.summary()}, so the optimal sets are unknown: allow more time")
        return self._ties

    @property
    def winners(self) -> frozenset[str]:
        """The paper's Φ: every project that is in some chosen set."""
        return self.find_winners()

    def find_winners(self, time_limit: float | None = None) -> frozenset[str]:
        """`winners`, or a WeakPBError if they are not known within `time_limit` seconds."""
        ties = self._known_ties()
        with in_time("finding the winners"):
            return frozenset().union(*ties) if isinstance(ties, list) else ties.winners(Deadline(time_limit))

    def sets(self, time_limit: float | None = None) -> Iterator[frozenset[str]]:
        """Every chosen set, one at a time. It raises WeakPBError once `time_limit` seconds have passed."""
        ties = self._known_ties()
        deadline = Deadline(time_limit)

        def listed() -> Iterator[frozenset[str]]:
            with in_time("listing the optimal sets"):
                yield from ties if isinstance(ties, list) else ties.sets(deadline)

        return listed()

    def count(self, time_limit: float | None = None) -> int:
        """How many chosen sets there are, or a WeakPBError if that is not known within `time_limit` seconds."""
        ties = self._known_ties()
        try:
            with in_time("counting the optimal sets"):
                return len(ties) if isinstance(ties, list) else ties.count(Deadline(time_limit))
        except TooManyToCount:
            raise WeakPBError(
                "the optimal sets are too many and too varied to count in memory; count_within() gives a lower bound"
            ) from None

    def count_within(self, time_limit: float | None = None) -> Count:
        """`count()` if it can be had in time. If not, the sets that can be listed in the last tenth of that time."""
        self._known_ties()
        deadline = Deadline(time_limit)
        with suppress(WeakPBError):
            return Count(self.count(0.9 * deadline.seconds_left()), exact=True)
        listed = 0
        with suppress(OutOfTime):
            for _ in islice(self.sets(deadline.seconds_left()), MOST_LISTED):
                listed += 1
        return Count(max(listed, 1), exact=False)

    def summary(self) -> str:
        if self.value is None:
            return "chosen by a procedure, which optimises nothing"
        text = f"value {show_number(self.value)}, {'proved' if self.optimal else 'not proved'} optimal"
        if not self.optimal and self.bound is not None:
            text += f"; the bound is {show_number(self.bound)}"
        if self.assumption:
            text += f" if {self.assumption}"
        return f"{text}, but every feasible set ties" if self.vacuous else text

    def table(self) -> Table:
        """The selected projects with their names and costs, and the total against the budget."""
        election = self.election
        money = election.money
        rows = [[a, election.names.get(a, ""), money(election.costs[a])] for a in in_order(self.selected)]
        rows = [[a, name if len(name) <= 60 else name[:59] + "…", cost] for a, name, cost in rows]
        rows += [["Total", "", money(self.cost)], ["Budget", "", money(election.budget)]]
        caption = f"{self.rule_name}: {self.summary()}"
        if election.names:
            return Table(["Project", "Name", "Cost"], rows, caption)
        return Table(["Project", "Cost"], [[a, cost] for a, _, cost in rows], caption)

    def __repr__(self) -> str:
        return f"<Outcome {show_set(self.selected)}: {self.summary()}>"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve. `outcome` holds the best set found until then."""

    def __init__(self, outcome: Outcome) -> None:
        super().__init__(outcome)
        self.outcome = outcome
