"""What an axiom is: the cases that it speaks of, and a test of each."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field, fields
from typing import Any, ClassVar

from ..election.instance import Instance
from ..notation import in_order
from ..rules.amounts import Unsuited
from ..rules.optimising import OptimisingRule
from ..rules.rule import AnyRule, Rule, checked
from ..support.errors import WeakPBError, short_repr, warn
from .runner import Runner


@dataclass(frozen=True)
class Case:
    """One thing that an axiom asks about. Fill in what your axiom needs.

    Args:
        before: The election to start from.
        after: The election after the move, or None where nothing changes.
        project: The project that the axiom protects.
        move: The change, in words.
        chosen: The set that the axiom protects.
        others: The projects that `project` is set against.
        voter: The position, from 0, of the ballot that changes.
        parts: The projects that a split makes.
        renamed: Each project's id after the move.

    >>> election = Instance({"a": 1}, 1, ["a"])
    >>> Case(election, election.replace(budget=2), "a", "the budget doubles").move
    'the budget doubles'
    """

    before: Instance
    after: Instance | None = None
    project: str | None = None
    move: str = ""
    chosen: frozenset[str] | None = None
    others: tuple[str, ...] = ()
    _: KW_ONLY
    voter: int | None = None
    parts: tuple[str, ...] = ()
    renamed: Mapping[str, str] = field(default_factory=dict, hash=False)


@dataclass(frozen=True, repr=False, kw_only=True)
class Violation(Case):
    """A case in which a rule breaks an axiom. It has the fields of a `Case`, and these.

    Attributes:
        axiom: The axiom that is broken.
        rule: The rule that breaks it.
        explanation: What goes wrong, in a sentence.
        case: The case as the axiom made it, which may be of your own subclass.

    >>> from weakpb import NeedBased, axioms
    >>> election = Instance({"a": 2, "b": 2}, 2, ["a > b"])
    >>> violation = next(axioms.discount_monotonicity.violations(NeedBased(2), election))
    >>> violation.explanation, violation.replay()
    ('a wins, but not after the cost of a falls from 2 to 1.', True)
    """

    axiom: Axiom
    rule: Rule
    explanation: str
    case: Case | None = field(default=None, compare=False)

    @property
    def start(self) -> Instance:
        """The election from which the axiom's `cases` reach this one."""
        return self.axiom.start(self)

    def replay(self, rule: AnyRule | None = None) -> bool:
        """Solve the elections afresh, with this rule or another, and say whether the axiom is broken."""
        return self.axiom.judge(rule or self.rule, self.case or self) is not None

    def to_dict(self) -> dict[str, Any]:
        return {
            "axiom": self.axiom.name,
            "rule": self.rule.to_dict(),
            "before": self.before.to_dict(),
            "after": self.after and self.after.to_dict(),
            "project": self.project,
            "set": None if self.chosen is None else in_order(self.chosen),
            "explanation": self.explanation,
        }

    def __repr__(self) -> str:
        return f"<Violation of {self.axiom.label}: {self.explanation}>"


class Axiom(ABC):
    """Subclass this to define an axiom: give it a `name`, its `cases`, and the `fault` of a case.

    Both methods get `solve`, which runs the rule on an election. Its result has `winners` and `sets()`, and tells
    whether a set is `in` it. `violations`, `search`, `audit` and `survey` all take an instance of the subclass.

    >>> from weakpb import NeedBased
    >>> class Unanimity(Axiom):
    ...     name = "unanimity"
    ...     def cases(self, election, solve):
    ...         for a in election.projects:
    ...             if election.costs[a] <= election.budget and all(a in ballot[0] for ballot in election.ballots):
    ...                 yield Case(election, project=a)
    ...     def fault(self, case, solve):
    ...         if case.project not in solve(case.before).winners:
    ...             return f"Everybody ranks {case.project} first, but it loses."
    >>> next(Unanimity().violations(NeedBased(2), Instance({"a": 1, "b": 2}, 2, ["a > b"])))
    <Violation of unanimity: Everybody ranks a first, but it loses.>
    """

    name: ClassVar[str]
    definition: ClassVar[int | None] = None
    """Its number in the paper."""

    @property
    def title(self) -> str:
        return self.name.replace("non_", "non-").replace("pro_", "pro-").replace("_", " ")

    @property
    def label(self) -> str:
        """The title, with whatever sets this axiom apart from others of its name."""
        return self.title

    @abstractmethod
    def cases(self, election: Instance, solve: Runner) -> Iterable[Case]:
        """The cases that start from `election`."""

    @abstractmethod
    def fault(self, case: Case, solve: Runner) -> str | None:
        """What goes wrong, in a sentence, if the case meets the axiom's premise but not its conclusion. Else None."""

    def in_full(self, election: Instance) -> bool:
        """Whether `cases` gives every case. Where there are too many, it gives a fixed sample."""
        return True

    def start(self, case: Case) -> Instance:
        """The election that `cases` was given when it made `case`."""
        return case.before

    def judge(self, rule: AnyRule, case: Case, solve: Runner | None = None) -> Violation | None:
        """The violation that `case` is, if any. The axiom asks nothing of a move after which the rule is undefined."""
        solve = solve or Runner(rule)
        try:
            fault = self.fault(case, solve)
        except Unsuited:
            return None
        if fault is None:
            return None
        if not isinstance(fault, str):
            raise WeakPBError(f"the fault of {self.title} must be a sentence, or None if there is none, not {fault!r}")
        values = {each.name: getattr(case, each.name) for each in fields(Case)}
        return Violation(**values, axiom=self, rule=solve.rule, explanation=fault, case=case)

    def violations(self, rule: AnyRule, election: Instance) -> Iterator[Violation]:
        """Each way in which `rule` breaks the axiom, starting from `election`."""
        checked_axiom(self)
        election = with_plain_ballots(election, rule)
        solve = Runner(rule)
        solve(election)  # a rule that is undefined here is refused
        return filter(None, (self.judge(rule, case, solve) for case in self.cases(election, solve)))


class WinnerStays(Axiom):
    """The form of most axioms: a project that wins before a change must win after it."""

    def fault(self, case: Case, solve: Runner) -> str | None:
        assert case.after
        if case.project in solve(case.before).winners and case.project not in solve(case.after).winners:
            return f"{case.project} wins, but not after {case.move}."
        return None


def checked_axiom(axiom: object) -> Axiom:
    if not isinstance(axiom, Axiom):
        raise WeakPBError(f"expected an axiom, such as axioms.anonymity or YourAxiom(), not {short_repr(axiom)}")
    if not isinstance(getattr(axiom, "name", None), str):
        raise WeakPBError(f'give the axiom {type(axiom).__name__} a name, as in name = "unanimity"')
    return axiom


def with_plain_ballots(election: Instance, rule: AnyRule) -> Instance:
    """The election with its tied last classes written out, so that a move changes nothing but what it names.

    A file's own points are dropped, since a changed ballot has none.
    """
    if checked(election).points is not None and not isinstance(rule, OptimisingRule):
        warn("the axioms move rankings, so the file's points are set aside; a rule that counts them may differ")
    if election.unranked != "ignored" or election.points is not None:
        election = election.replace(rankings=election.ballots, unranked="ignored")
    return election
