"""The paper's three utilities (Section 3). Each says all that the solvers may assume of it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass
from itertools import accumulate, islice

from ..core.rules import cardinality, cost, coverage
from ..election.instance import Instance
from ..notation import in_order, show_set
from ..solvers.base import Number
from ..support.errors import WeakPBError, short_repr

SAMPLE = 100


@dataclass(frozen=True, repr=False)
class Utility:
    """The paper's f: what the funded projects that a voter approves are worth to them.

    Args:
        name: What tables and the command line call it.
        of: The definition, from those projects and the election to a whole number or a fraction.
        additive: Whether it is a sum, over the projects, of amounts of at least 0. Then a knapsack solves it.
        covering: Whether it is 1 for any project and 0 for none.

    Both claims are tested on a sample of the ballots, and otherwise taken on trust. A utility that makes neither
    is restated as goals "one of these is funded" where it can be, as PAV can. If not, every set is tried.

    >>> from weakpb import GreedyTruncation, Instance
    >>> up_to_two = Utility("up to two", lambda funded, election: min(len(funded), 2), additive=False)
    >>> GreedyTruncation(up_to_two)(Instance({"a": 1, "b": 1, "c": 1}, 3, ["a > b > c"])).value
    2
    """

    name: str
    of: Callable[[frozenset[str], Instance], Number]
    _: KW_ONLY
    additive: bool
    covering: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not callable(self.of):
            raise WeakPBError("a Utility takes a name, and then a function of some projects and an election")

    def check(self, approvals: Iterable[frozenset[str]], election: Instance) -> None:
        """Test that it is additive or covering, if it says so, on a sample of the sets that voters approve."""
        if self.of in (cardinality, cost, coverage) and UTILITIES.get(self.name) is self:
            return
        if not self.additive and not self.covering:
            return
        for approved in islice(approvals, SAMPLE):
            ids = in_order(approved)
            sums = [0, *accumulate(self.of(frozenset([a]), election) for a in ids)]
            for size, total in enumerate(sums):
                part = frozenset(ids[:size])
                expected = total if self.additive else coverage(part, election)
                if self.of(part, election) != expected:
                    kind = "additive" if self.additive else "covering"
                    raise WeakPBError(f"the utility {self!r} is said to be {kind}, but is not on {show_set(part)}")

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return repr(self.name)


UTILITIES = {
    utility.name: utility
    for utility in (
        Utility("cardinality", cardinality, additive=True),
        Utility("cost", cost, additive=True),
        Utility("coverage", coverage, additive=False, covering=True),
    )
}
"""The utilities that have a name. The command line and the explorers offer each of them."""

PAPER_UTILITIES = "cardinality", "cost", "coverage"


def as_utility(given: object) -> Utility:
    """The utility that `given` is or names."""
    if isinstance(given, Utility):
        return given
    if not isinstance(given, str) or given not in UTILITIES:
        raise WeakPBError(f"the utility must be one of {', '.join(UTILITIES)}, or a Utility, not {short_repr(given)}")
    return UTILITIES[given]
