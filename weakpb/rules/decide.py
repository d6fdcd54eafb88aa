"""Run anything that acts as a rule, so that a user's function is treated like the paper's rules."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeGuard

from ..errors import WeakPBError, WeakPBWarning, brief
from ..model import Instance
from ..notation import show_set
from .limits import check_time_limit
from .outcome import Choice, Outcome
from .rule import Rule, checked, name_of

AnyRule = Callable[[Instance], Any]
"""One of this library's rules, or a function that returns an outcome or a collection of sets of project ids."""

Rules = Mapping[str, AnyRule] | Iterable[AnyRule] | AnyRule


def optimises(rule: AnyRule) -> TypeGuard[Rule]:
    """Whether `rule` chooses exactly the sets with its best score. A subclass that changes the call may not."""
    return isinstance(rule, Rule) and type(rule).__call__ is Rule.__call__


def answer(rule: AnyRule, election: Instance, time_limit: float | None = None) -> Outcome | Choice:
    """What `rule` returns, with no warning. Only a rule that optimises can be stopped by `time_limit`."""
    if optimises(rule):
        return rule.solve(election, time_limit)
    if not callable(rule):
        raise WeakPBError(f"a rule must be a function of an election, not {brief(rule)}")
    if isinstance(rule, type):
        raise WeakPBError(f"{rule.__name__} is a class; call it to make a rule, as in {rule.__name__}(…)")
    check_time_limit(time_limit)
    with warnings.catch_warnings(action="ignore", category=WeakPBWarning):
        returned = rule(checked(election))
    if isinstance(returned, Outcome | Choice):
        return returned
    sets = list(returned) if isinstance(returned, Iterable) else [returned]
    if any(isinstance(chosen, str) or not isinstance(chosen, Iterable) for chosen in sets):
        raise WeakPBError(f"a rule must return an Outcome or a list of sets, such as [{{'a'}}], not {brief(returned)}")
    return Choice(election, name_of(rule), sets)


def decide(rule: AnyRule, election: Instance, time_limit: float | None = None) -> Outcome | Choice:
    """The same as `answer`, after a check that there is a chosen set and that each one fits the budget."""
    decision = answer(rule, election, time_limit)
    if isinstance(decision, Choice):
        if not decision.count():
            raise WeakPBError(f"{name_of(rule)} returned no set; to fund nothing, return [set()]")
        for chosen in decision.sets():
            if election.cost(chosen) > election.budget:
                raise WeakPBError(f"{name_of(rule)} chose {show_set(chosen)}, which is over the budget")
    return decision


def by_label(rules: Rules) -> dict[str, AnyRule]:
    """`rules` by label. They may come with labels, in a list, or as one rule."""
    found: dict[str, AnyRule] = {}
    if isinstance(rules, Mapping):
        found = {str(label): rule for label, rule in rules.items()}
    else:
        for number, rule in enumerate(rules if isinstance(rules, Iterable) else [rules], 1):
            label = name_of(rule)
            found[f"{label} {number}" if label in found else label] = rule
    if not all(callable(rule) and not isinstance(rule, type) for rule in found.values()):
        raise WeakPBError(f"expected rules such as GreedyByPoints(), or functions of an election, not {brief(rules)}")
    return found
