"""Rules against many axioms: each rule's own column of Table 1."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from ..notation import show_ranking, size_in_words
from ..rules.rule import Progress, Rules, by_label
from ..support.deadline import Deadline
from ..support.errors import WeakPBError
from ..table import Table, Tabular
from .axiom import Axiom
from .catalogue import AXIOMS, as_axioms
from .evidence import Evidence, any_voters_in_words
from .examine import examine_each

MARKS = {
    "✓": "proved for all sizes",
    "(✓)": "no counterexample among {rankings}, as far as a bounded proof or a finished search reaches",
    "✗": "there is a counterexample",
    "?": "not known",
}


def _reach(verdict: Evidence) -> str:
    """How far a tick reaches, without the counts that differ from axiom to axiom. Other marks have no reach."""
    if verdict.kind == "lean":
        return verdict.evidence.removesuffix(".")
    if verdict.mark != "(✓)":
        return ""
    reach = "no move to make" if verdict.kind == "vacuous" else "searched"
    if verdict.kind == "bounded-proof":
        reach = f"proved up to {size_in_words(*verdict.size)}"
    if verdict.any_voters:
        reach += f", and proved for {any_voters_in_words(*verdict.any_voters)}"
    return reach


def _note(verdict: Evidence) -> str:
    """What goes under the table. A theorem's note is part of its reach."""
    return "" if verdict.kind == "lean" else verdict.note


def _written_out(verdict: Evidence) -> str:
    if not verdict.violation:
        return verdict.evidence if verdict.kind == "lean" else verdict.extent
    election = verdict.violation.start
    costs = ", ".join(f"{a} = {cost}" for a, cost in election.costs.items())
    ballots = "; ".join(
        show_ranking(ranking) + (f" ({weight} voters)" if weight > 1 else "")
        for ranking, weight in zip(election.rankings, election.weights, strict=True)
    )
    return f"costs {costs}; budget {election.budget}; ballots {ballots}. {verdict.violation.explanation}"


@dataclass(frozen=True, repr=False)
class Survey(Tabular):
    """`columns` holds, under each rule's label, the evidence on each of `axioms`. If `strict`, there were no ties."""

    axioms: tuple[Axiom, ...]
    columns: Mapping[str, tuple[Evidence, ...]]
    strict: bool = False

    @property
    def verdicts(self) -> tuple[Evidence, ...]:
        """All the evidence, one column after another."""
        return tuple(verdict for column in self.columns.values() for verdict in column)

    def _key(self) -> str:
        used = {verdict.mark for verdict in self.verdicts}
        key = " ".join(f"{mark}: {meaning}." for mark, meaning in MARKS.items() if mark in used)
        return key.format(rankings="complete rankings without ties" if self.strict else "complete rankings")

    def _reaches(self) -> Iterator[str]:
        """For each rule, how far each of its ticks reaches."""
        for label, column in self.columns.items():
            groups = defaultdict(list)
            for axiom, verdict in zip(self.axioms, column, strict=True):
                if reach := _reach(verdict):
                    groups[verdict.mark, reach].append(axiom.label)
            for (mark, reach), axioms in groups.items():
                yield f"{mark} for {label}, {reach}: {', '.join(axioms)}."

    def table(self) -> Table:
        """For one rule, each mark has its evidence beside it. Several rules get a column of marks each."""
        remarks = (remark for verdict in self.verdicts for remark in (verdict.assumption, _note(verdict)))
        notes = dict.fromkeys(filter(None, remarks))
        by_axiom = list(zip(self.axioms, *self.columns.values(), strict=True))
        if len(self.columns) == 1:
            rows = [[axiom.label, verdict.mark, _written_out(verdict)] for axiom, verdict in by_axiom]
            return Table(["Axiom", "Holds", "Evidence"], rows, next(iter(self.columns)), [self._key(), *notes])
        rows = [[axiom.label, *(verdict.mark for verdict in verdicts)] for axiom, *verdicts in by_axiom]
        return Table(["Axiom", *self.columns], rows, notes=[self._key(), *self._reaches(), *notes])

    def __repr__(self) -> str:
        return repr(self.table())


def _about(label: str, progress: Progress | None, text: str) -> None:
    if progress:
        progress(f"{label}: {text}")


def survey(
    rule: Rules,
    axioms: Iterable[Axiom | str] = AXIOMS,
    time_limit: float | None = 60,
    *,
    tries: int = 2000,
    seed: int = 0,
    strict: bool = False,
    progress: Progress | None = None,
) -> Survey:
    """A column of Table 1 for each rule, with a counterexample for each cross and the evidence behind each tick.

    Args:
        rule: A rule or a function that returns sets, a list of them, or a dict of them by label.
        axioms: Axioms or their names. The default is the paper's ten.
        time_limit: Seconds for each rule, which its axioms share. With None, every search is finished.
        tries: The effort of each search.
        seed: Chooses its random elections.
        strict: Whether to forbid ties.
        progress: Is told in a few words what is being tried.

    >>> from weakpb import GreedyTruncation, NeedBased
    >>> report = survey([GreedyTruncation("cost"), NeedBased(1)], ["pro-affordability"])
    >>> [verdict.mark for verdict in report.verdicts]
    ['✗', '✓']
    """
    rules = by_label(rule)
    listed = as_axioms(axioms)
    if not rules:
        raise WeakPBError("a survey needs at least one rule")
    column = partial(examine_each, listed, strict=strict, tries=tries, seed=seed)
    columns = {
        label: column(each, Deadline(time_limit), progress=partial(_about, label, progress))
        for label, each in rules.items()
    }
    return Survey(tuple(listed), columns, strict)
