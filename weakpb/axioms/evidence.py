"""What is known of whether a rule keeps an axiom, and what backs it."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass

from ..notation import counted, size_in_words
from .axiom import Axiom, Violation

KINDS = {
    "lean": ("proved", "✓"),
    "bounded-proof": ("proved", "(✓)"),
    "search": ("searched", "(✓)"),
    "vacuous": ("vacuous", "(✓)"),
    "counterexample": ("refuted", "✗"),
    "timed out": ("timed out", "?"),
    "untested": ("untested", "?"),
}
"""The status and the mark of each kind of evidence."""


@dataclass(frozen=True, repr=False)
class Evidence:
    """What `prove`, `search`, `examine` and `survey` find.

    Attributes:
        kind: One of KINDS. It decides the `status` and the `mark`.
        extent: What was found and how far it reaches, in words.
        size: The projects and voters of the counterexample, or the most that the proof covers. For a search,
            they are the most projects and the most voters, which need not be in one election.
        violation: The counterexample, if there is one.
        axiom: The axiom in question.
        elections: How many elections a search tried.
        cases: How many of the axiom's cases they made.
        any_voters: The most projects and the most money for which a tick covers any number of voters, or None.
        assumption: What that claim takes from tests and not from a proof, if anything.
        note: What else a reader should know, such as why there is no proof.

    >>> from weakpb import NeedBased, axioms
    >>> found = axioms.prove(axioms.discount_monotonicity, NeedBased(2))
    >>> found.mark, found.status, found.size
    ('✗', 'refuted', (2, 1))
    """

    kind: str
    extent: str
    size: tuple[int, int] = (0, 0)
    violation: Violation | None = None
    _: KW_ONLY
    axiom: Axiom | None = None
    elections: int = 0
    cases: int = 0
    any_voters: tuple[int, int] | None = None
    assumption: str = ""
    note: str = ""

    @property
    def status(self) -> str:
        return KINDS[self.kind][0]

    @property
    def mark(self) -> str:
        return KINDS[self.kind][1]

    @property
    def evidence(self) -> str:
        """The extent, with any assumption and note."""
        remarks = " ".join(filter(None, [self.assumption, self.note]))
        return f"{self.extent}. {remarks}" if remarks else self.extent

    def __str__(self) -> str:
        return self.extent

    def __repr__(self) -> str:
        return f"<Evidence {self.mark}: {self.evidence}>"


def counterexample(violation: Violation) -> Evidence:
    size = len(violation.start.costs), violation.start.voters
    extent = f"counterexample: {size_in_words(*size)}"
    return Evidence("counterexample", extent, size, violation, axiom=violation.axiom)


def any_voters_in_words(projects: int, money: int) -> str:
    return f"any number of voters, up to {counted(projects, 'project')} and money {money}"
