"""What a rule returns."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from ..errors import WeakPBError
from ..model import Instance
from ..notation import in_order, show_set
from ..solvers.base import Solver
from ..table import Table


@dataclass(frozen=True, eq=False, repr=False)
class Outcome:
    """One best set with its value, and the way to all the sets that tie with it.

    `bound` is the best value still possible. `vacuous` is a sentence when every feasible set ties, else None.
    """

    election: Instance
    rule_name: str
    selected: frozenset[str]
    value: int
    bound: int
    vacuous: str | None
    _solver: Solver = field(compare=False)
    _projects_of: Callable[[int], frozenset[str]] = field(compare=False)

    @property
    def optimal(self) -> bool:
        return self.value == self.bound

    @property
    def cost(self) -> int:
        return self.election.cost(self.selected)

    def _proved(self) -> Solver:
        if not self.optimal:
            raise WeakPBError(
                f"the optimum is not proved (value {self.value:,}, bound {self.bound:,}), "
                "so the optimal sets are unknown: allow more time"
            )
        return self._solver

    @cached_property
    def winners(self) -> frozenset[str]:
        """The paper's Φ: every project that is in some optimal set."""
        return self._projects_of(self._proved().winners())

    def sets(self) -> Iterator[frozenset[str]]:
        """Every optimal set, one at a time."""
        return map(self._projects_of, self._proved().sets())

    def count(self) -> int:
        """How many optimal sets there are."""
        return self._proved().count()

    def status(self) -> str:
        return "proved optimal" if self.optimal else f"not proved optimal; the bound is {self.bound:,}"

    def table(self) -> Table:
        """The selected projects with their names and costs, and the total against the budget."""
        election, money = self.election, self.election.money
        rows = [[a, election.names.get(a, ""), money(election.costs[a])] for a in in_order(self.selected)]
        rows = [[a, name if len(name) <= 60 else name[:59] + "…", cost] for a, name, cost in rows]
        rows += [["Total", "", money(self.cost)], ["Budget", "", money(election.budget)]]
        caption = f"{self.rule_name}: value {self.value:,}, {self.status()}"
        if self.vacuous:
            caption += ", but every feasible set ties"
        if election.names:
            return Table(["Project", "Name", "Cost"], rows, caption)
        return Table(["Project", "Cost"], [row[::2] for row in rows], caption)

    def __repr__(self) -> str:
        return f"<Outcome {show_set(self.selected)}: value {self.value}, {self.status()}>"

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve. `outcome` holds the best set found until then."""

    def __init__(self, outcome: Outcome) -> None:
        super().__init__()
        self.outcome = outcome
