"""What an axiom is: the cases that it speaks of, and a test of each."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar

from ..model import Instance
from ..notation import in_order
from ..rules.rule import Rule, checked
from .results import AnyRule, Solve


@dataclass(frozen=True)
class Case:
    """One thing that an axiom asks about. `after` is None where the election does not change."""

    before: Instance
    after: Instance | None = None
    project: str | None = None
    move: str = ""
    chosen: frozenset[str] | None = None
    others: tuple[str, ...] = ()
    """The other projects that take part: those overtaken, the parts of a split, new names, or a dearer winner."""


@dataclass(frozen=True, repr=False, kw_only=True)
class Violation(Case):
    """A case in which `rule` breaks `axiom`."""

    axiom: Axiom
    rule: AnyRule
    explanation: str

    def replay(self, rule: AnyRule | None = None) -> bool:
        """Solve the elections afresh, with this rule or another, and say whether the axiom is broken."""
        return self.axiom.judge(rule or self.rule, self) is not None

    def to_dict(self) -> dict[str, Any]:
        rule = self.rule.to_dict() if isinstance(self.rule, Rule) else {"rule": getattr(self.rule, "__name__", "own")}
        return {
            "axiom": self.axiom.name,
            "rule": rule,
            "before": self.before.to_dict(),
            "after": self.after and self.after.to_dict(),
            "project": self.project,
            "set": None if self.chosen is None else in_order(self.chosen),
            "explanation": self.explanation,
        }

    def __repr__(self) -> str:
        return f"<Violation of {self.axiom.title}: {self.explanation}>"


class Axiom(ABC):
    name: ClassVar[str]
    definition: ClassVar[int]
    """Its number in the paper."""

    @property
    def title(self) -> str:
        return self.name.replace("non_", "non-").replace("pro_", "pro-").replace("_", " ")

    @abstractmethod
    def cases(self, election: Instance, solve: Solve) -> Iterator[Case]:
        """The cases that start from `election`."""

    @abstractmethod
    def fault(self, case: Case, solve: Solve) -> str | None:
        """What goes wrong, if the case meets the axiom's premise but not its conclusion."""

    def in_full(self, election: Instance) -> bool:
        """Whether `cases` gives every case. Where there are too many, it gives a fixed sample."""
        return True

    def judge(self, rule: AnyRule, case: Case, solve: Solve | None = None) -> Violation | None:
        if (fault := self.fault(case, solve or Solve(rule))) is None:
            return None
        fields = case.before, case.after, case.project, case.move, case.chosen, case.others
        return Violation(*fields, axiom=self, rule=rule, explanation=fault)

    def violations(self, rule: AnyRule, election: Instance) -> Iterator[Violation]:
        """Each way in which `rule` breaks the axiom, starting from `election`."""
        rule, election = settled(rule, election)
        solve = Solve(rule)
        return filter(None, (self.judge(rule, case, solve) for case in self.cases(election, solve)))


class WinnerStays(Axiom):
    """The form of most axioms: a project that wins before a change must win after it."""

    def fault(self, case: Case, solve: Solve) -> str | None:
        assert case.after
        if case.project in solve(case.before).winners and case.project not in solve(case.after).winners:
            return f"{case.project} wins, but not after {case.move}."
        return None


def settled(rule: AnyRule, election: Instance) -> tuple[AnyRule, Instance]:
    """Turn shares into money and write out tied last classes, so that a move changes nothing but what it names."""
    if checked(election).unranked != "ignored":
        election = election.replace(rankings=election.ballots, unranked="ignored")
    return rule.fixed(election) if isinstance(rule, Rule) else rule, election
