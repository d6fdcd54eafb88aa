"""An explorer's controls. Asking for a value both reads the control and lists it, with limits that fit."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from ..election.instance import Instance
from ..election.typed import WHOLE_NUMBER, typed_election
from ..rules.families import FAMILIES, Parameter, family_of
from ..rules.rule import AnyRule
from ..rules.utilities import UTILITIES
from ..support.errors import WeakPBError

OWN = "your own"
_ELECTION = "costs", "rankings", "budget"

T = TypeVar("T")


def rule_values(rule: Any, election: Instance) -> dict[str, Any]:
    """The controls' values for `rule`. One that the menus cannot build is offered as "your own"."""
    family = family_of(rule)
    utility = getattr(rule, "utility", None)
    if family is None or (family.takes_utility and utility not in UTILITIES.values()):
        return {"rule": OWN}
    values: dict[str, Any] = {"rule": family.name}
    if utility:
        values["utility"] = utility.name
    if family.parameter and family.parameter.per_rank:
        values |= {f"{family.parameter.name}_{j}": amount for j, amount in enumerate(rule.in_money(election), 1)}
    elif family.parameter:
        values[family.parameter.name] = rule.in_money(election)
    return values


class Form:
    """`first` holds the values that the explorer began with, and `edits` those of the reader.

    `problem` is the sentence for an input that cannot be read. `notes` tell of amounts that had to be lowered.
    """

    def __init__(self, first: Mapping[str, Any], edits: Mapping[str, Any], memory: dict[str, Any]) -> None:
        self._first = first
        self._values = {**first, **edits}
        self._memory = memory
        self.controls: list[dict[str, Any]] = []
        self.notes: list[str] = []
        self.problem = ""

    def _add(self, name: str, kind: str, value: Any, **limits: Any) -> dict[str, Any]:
        control = {"name": name, "label": name.replace("_", " "), "kind": kind, "value": value}
        self.controls.append(control | {"min": None, "max": None, "options": None} | limits)
        return self.controls[-1]

    def text(self, name: str) -> str:
        typed = str(self._values[name])
        self._add(name, "text", typed)
        return typed

    def choice(self, name: str, options: Sequence[str]) -> str:
        given = self._values.get(name)
        chosen = str(given) if given in options else options[0]
        self._add(name, "choice", chosen, options=list(options))
        return chosen

    def _wanted(self, name: str, default: int) -> int:
        given = str(self._values.get(name))
        return int(given) if WHOLE_NUMBER.fullmatch(given) else default

    def slider(self, name: str, low: int, high: int, default: int | None = None) -> int:
        """While the election cannot be read, a slider keeps its value, and its limit gives way."""
        wanted = max(low, self._wanted(name, low if default is None else default))
        shown = wanted if self.problem else min(wanted, high)
        self._add(name, "slider", shown, min=low, max=max(high, shown))
        return min(wanted, high)

    def election(self) -> Instance:
        """What is typed. If that cannot be read, the first election stands in, so that no control vanishes."""
        self._add("costs", "text", self._values["costs"])
        self._add("rankings", "lines", self._values["rankings"])
        self._add("budget", "number", self._values["budget"], min=1)
        typed = [str(self._values[name]) for name in _ELECTION]
        first = [str(self._first[name]) for name in _ELECTION]
        try:
            return typed_election(*typed)
        except WeakPBError as error:
            if typed == first:
                raise
            self.problem = str(error)
            return typed_election(*first)

    def _amount(self, name: str, least: int, high: int, default: int, *, cap: int, reason: str) -> int:
        """Money, which can be typed as well as slid. More than `cap` is lowered, and a note gives the `reason`."""
        amount = min(self.slider(name, least, high, default), cap)
        control = self.controls[-1]
        control["kind"] = "amount"
        if name in self._values and self._wanted(name, -1) < least:
            control["value"] = self._values[name]
            self.problem = self.problem or f"the {control['label']} must be a whole number of at least {least}"
        elif not self.problem and amount < self._wanted(name, amount):
            control["value"] = amount
            self.notes.append(f"The {control['label']} is lowered to {amount}, since {reason}.")
        return amount

    def _parameter(self, parameter: Parameter, election: Instance) -> int | list[int]:
        name = parameter.name
        least = parameter.least
        budget = election.budget
        if not parameter.per_rank:
            return self._amount(name, least, budget, max(least, budget // 2), cap=budget, reason="that is the budget")
        high = max(budget, *election.costs.values(), self._wanted(f"{name}_1", 0))
        amounts: list[int] = []
        for rank in range(1, len(election.costs) + 1):
            cap = amounts[-1] if amounts else high
            default = amounts[-1] if amounts else budget
            amounts.append(self._amount(f"{name}_{rank}", least, high, default, cap=cap, reason="it may not rise"))
        return amounts

    def rule(self, election: Instance, own: AnyRule | None = None, layered: bool = False) -> AnyRule:
        """The menu offers each family, or only the `layered` ones, and the user's `own` rule."""
        offered = [name for name, family in FAMILIES.items() if family.takes_utility or not layered]
        name = self.choice("rule", [*offered, OWN] if own else offered)
        if own and name == OWN:
            return own
        family = FAMILIES[name]
        utility = self.choice("utility", list(UTILITIES)) if family.takes_utility else None
        value = self._parameter(family.parameter, election) if family.parameter else None
        rule: AnyRule = family.rule(utility, value)
        return rule

    def remembered(self, compute: Callable[[], T]) -> T:
        """`compute()`, which runs again only when one of the controls so far has changed."""
        settings = [control["value"] for control in self.controls]
        if self._memory.get("settings") != settings:
            self._memory.update(result=compute(), settings=settings)
        result: T = self._memory["result"]
        return result
