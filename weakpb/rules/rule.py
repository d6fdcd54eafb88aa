"""What every rule is, and how a plain function becomes one."""

from __future__ import annotations

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..election.instance import Instance
from ..support.deadline import check_time_limit
from ..support.errors import WeakPBError, WeakPBWarning, short_repr, warn
from .outcome import Outcome

AnyRule = Callable[[Instance], Any]
"""A `Rule`, or a function that returns an outcome or a collection of sets of project ids."""

Rules = Mapping[str, AnyRule] | Iterable[AnyRule] | AnyRule

Progress = Callable[[str], None]
"""Is told in a few words how a long solve stands, about twice a second."""


class Rule(ABC):
    """From an election to the sets that it chooses."""

    @abstractmethod
    def solve(
        self, election: Instance, time_limit: float | None = None, *, progress: Progress | None = None
    ) -> Outcome:
        """The same as calling the rule, without the warning that it is vacuous."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The rule as plain JSON values."""

    def fixed(self, election: Instance) -> Rule:
        """The same rule, with any share of the budget turned into money for this election.

        A user's subclass may read its parameter in any way, so it comes back unchanged.
        """
        return self

    def __call__(self, election: Instance, time_limit: float | None = None, **options: Any) -> Outcome:
        """Decide `election`, in at most `time_limit` seconds. The `options` are those of `solve`."""
        outcome = self.solve(election, time_limit, **options)
        if outcome.vacuous:
            warn(outcome.vacuous)
        return outcome


@dataclass(frozen=True, repr=False)
class FunctionRule(Rule):
    """A user's function of an election. Its answer is checked, and no time limit can stop it."""

    function: AnyRule

    def solve(
        self, election: Instance, time_limit: float | None = None, *, progress: Progress | None = None
    ) -> Outcome:
        check_time_limit(time_limit)
        with warnings.catch_warnings(action="ignore", category=WeakPBWarning):
            returned = self.function(checked(election))
        if isinstance(returned, Outcome):
            if (returned.election.costs, returned.election.budget) == (election.costs, election.budget):
                return returned
            returned = returned.sets()  # they were chosen with other money, so they may not fit
        sets = list(returned) if isinstance(returned, Iterable) else [returned]
        if any(isinstance(chosen, str) or not isinstance(chosen, Iterable) for chosen in sets):
            raise WeakPBError(
                f"a rule must return an Outcome or a list of sets, such as [{{'a'}}], not {short_repr(returned)}"
            )
        return Outcome.of(election, str(self), sets)

    def to_dict(self) -> dict[str, Any]:
        return {"rule": str(self)}

    def __repr__(self) -> str:
        return name_of(self.function)


def as_rule(given: AnyRule) -> Rule:
    """`given` as a Rule. A subclass that changes the call may do anything, so it counts as a plain function."""
    if isinstance(given, Rule) and type(given).__call__ is Rule.__call__:
        return given
    if not callable(given):
        raise WeakPBError(f"a rule must be a function of an election, not {short_repr(given)}")
    if isinstance(given, type):
        raise WeakPBError(f"{given.__name__} is a class; call it to make a rule, as in {given.__name__}(…)")
    return FunctionRule(given)


def by_label(rules: Rules) -> dict[str, Rule]:
    """`rules` by label. They may come with labels, in a list, or as one rule."""
    if isinstance(rules, Mapping):
        return {str(label): as_rule(rule) for label, rule in rules.items()}
    found: dict[str, Rule] = {}
    is_list = isinstance(rules, Iterable) and not isinstance(rules, str)
    listed: Any = rules if is_list else [rules]
    for number, rule in enumerate(map(as_rule, listed), 1):
        found[f"{rule} {number}" if str(rule) in found else str(rule)] = rule
    return found


def checked(election: Instance) -> Instance:
    if not isinstance(election, Instance):
        raise WeakPBError(f"expected an Instance, not {short_repr(election)}; read(path) makes one from a file")
    return election


def name_of(rule: object) -> str:
    """What to call a rule, or a user's function, in a table."""
    if isinstance(rule, partial):
        given = [*map(name_of, rule.args), *(f"{key}={name_of(value)}" for key, value in rule.keywords.items())]
        return f"{name_of(rule.func)}({', '.join(given)})"
    has_no_text = type(rule).__repr__ is object.__repr__ and type(rule).__str__ is object.__str__
    return str(getattr(rule, "__name__", type(rule).__name__ if has_no_text else rule))
