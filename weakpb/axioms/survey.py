"""Rules against many axioms: each rule's own column of Table 1."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..notation import show_ranking, size_in_words
from ..rules.amounts import parse_amount
from ..rules.families import amounts_of
from ..rules.rule import Rule, Rules, by_label
from ..support.errors import WeakPBError
from ..support.progress import status_line
from ..table import Table, Tabular
from .axiom import Axiom
from .catalogue import AXIOMS, as_axioms
from .evidence import Evidence
from .examine import examine
from .runner import deadline_after, share_of
from .ten.budgeting import SplittingMonotonicity

MARKS = {
    "✓": "proved for all sizes",
    "(✓)": "no counterexample, as far as a bounded proof or a finished search reaches",
    "✗": "there is a counterexample",
    "?": "not known",
}
_BACKING = {"bounded-proof": "proved", "search": "only searched", "vacuous": "no move to make"}


def _written_out(verdict: Evidence) -> str:
    if not verdict.violation:
        return verdict.extent
    election = verdict.violation.start
    costs = ", ".join(f"{a} = {cost}" for a, cost in election.costs.items())
    ballots = "; ".join(
        show_ranking(ranking) + (f" ({weight} voters)" if weight > 1 else "")
        for ranking, weight in zip(election.rankings, election.weights, strict=True)
    )
    return f"costs {costs}; budget {election.budget}; ballots {ballots}. {verdict.violation.explanation}"


@dataclass(frozen=True, repr=False)
class Survey(Tabular):
    """`columns` holds, under each rule's label, the evidence on each of `axioms`."""

    axioms: tuple[Axiom, ...]
    columns: Mapping[str, tuple[Evidence, ...]]

    @property
    def verdicts(self) -> tuple[Evidence, ...]:
        """All the evidence, one column after another."""
        return tuple(verdict for column in self.columns.values() for verdict in column)

    def _backing(self) -> Iterator[str]:
        """For each rule, how far each of its (✓) reaches."""
        for label, column in self.columns.items():
            groups = defaultdict(list)
            for axiom, verdict in zip(self.axioms, column, strict=True):
                if verdict.kind in _BACKING:
                    groups[f"{_BACKING[verdict.kind]} up to {size_in_words(*verdict.size)}"].append(axiom.title)
            yield from (f"(✓) for {label}, {reach}: {', '.join(titles)}." for reach, titles in groups.items())

    def table(self) -> Table:
        """For one rule, each mark has its evidence beside it. Several rules get a column of marks each."""
        used = {verdict.mark for verdict in self.verdicts}
        key = " ".join(f"{mark}: {meaning}." for mark, meaning in MARKS.items() if mark in used)
        notes = dict.fromkeys(verdict.note for verdict in self.verdicts if verdict.note)
        by_axiom = list(zip(self.axioms, *self.columns.values(), strict=True))
        if len(self.columns) == 1:
            rows = [[axiom.title, verdict.mark, _written_out(verdict)] for axiom, verdict in by_axiom]
            return Table(["Axiom", "Holds", "Evidence"], rows, next(iter(self.columns)), [key, *notes])
        rows = [[axiom.title, *(verdict.mark for verdict in verdicts)] for axiom, *verdicts in by_axiom]
        return Table(["Axiom", *self.columns], rows, notes=[key, *self._backing(), *notes])

    def __repr__(self) -> str:
        return repr(self.table())


def _column(
    rule: Rule, axioms: list[Axiom], time_limit: float | None, show: Callable[[str], None], **options: Any
) -> tuple[Evidence, ...]:
    """A search ends by itself, so it may use half of the time that is left. A proof gets about an equal share."""
    deadline, found, followed = deadline_after(time_limit), {}, dict[object, Any]()
    splitting_last = sorted(enumerate(axioms), key=lambda row: isinstance(row[1], SplittingMonotonicity))
    for done, (row, axiom) in enumerate(splitting_last):
        show(f"{rule}: {axiom.title}")
        left = len(axioms) - done
        seconds = time_limit and max(share_of(deadline, min(left, 2)) - time.monotonic(), 0)
        found[row] = examine(axiom, rule, time_limit=seconds, share=2 / (left + 3), followed=followed, **options)
    column = tuple(found[row] for row in range(len(axioms)))
    if any(amount == "fair" or parse_amount(amount, "an amount")[1] for amount in amounts_of(rule)):
        note = f"The parameter of {rule} is turned into money, and kept so during each move."
        return tuple(verdict if verdict.violation else replace(verdict, note=note) for verdict in column)
    return column


def survey(
    rule: Rules,
    axioms: Iterable[Axiom | str] = AXIOMS,
    time_limit: float | None = 60,
    *,
    tries: int = 2000,
    seed: int = 0,
    strict: bool = False,
) -> Survey:
    """A column of Table 1 for each rule, with a counterexample for each cross and the evidence behind each tick.

    Args:
        rule: A rule or a function that returns sets, a list of them, or a dict of them by label.
        axioms: Axioms or their names. The default is the paper's ten.
        time_limit: Seconds for each rule, shared among the axioms. With None, every search is finished.
        tries: The most small random elections in each search.
        seed: Chooses those elections.
        strict: Whether to forbid ties.

    >>> from weakpb import GreedyTruncation, NeedBased
    >>> report = survey([GreedyTruncation("cost"), NeedBased(1)], ["pro-affordability"])
    >>> [verdict.mark for verdict in report.verdicts]
    ['✗', '✓']
    """
    rules, listed = by_label(rule), as_axioms(axioms)
    if not rules:
        raise WeakPBError("a survey needs at least one rule")
    with status_line() as show:
        options = {"tries": tries, "seed": seed, "strict": strict}
        columns = {label: _column(each, listed, time_limit, show, **options) for label, each in rules.items()}
    return Survey(tuple(listed), columns)
