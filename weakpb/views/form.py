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

T = TypeVar("T")


def rule_values(rule: Any, election: Instance) -> dict[str, Any]:
    """The controls' values for `rule`. One that the menus cannot build is offered as "your own"."""
    family = family_of(rule)
    utility = getattr(rule, "utility", None)
    if family is None or (family.takes_utility and utility not in UTILITIES.values()):
        return {"rule": OWN}
    values: dict[str, Any] = {"rule": family.name} | ({"utility": utility.name} if utility else {})
    if family.parameter and family.parameter.per_rank:
        values |= {f"{family.parameter.name}_{j}": amount for j, amount in enumerate(rule.in_money(election), 1)}
    elif family.parameter:
        values[family.parameter.name] = rule.in_money(election)
    return values


def _typed_election(values: Mapping[str, Any]) -> Instance:
    return typed_election(*(str(values[name]) for name in ("costs", "rankings", "budget")))


class Form:
    """`first` holds the values that the explorer began with, and `edits` those of the reader.

    `problem` is the sentence for an election that cannot be read. `notes` tell of amounts that had to be lowered.
    """

    def __init__(self, first: Mapping[str, Any], edits: Mapping[str, Any], memory: dict[str, Any]) -> None:
        self._first, self._values, self._memory = first, {**first, **edits}, memory
        self.controls: list[dict[str, Any]] = []
        self.notes: list[str] = []
        self.problem = ""

    def _list(self, name: str, kind: str, value: T, **limits: Any) -> T:
        control = {"name": name, "label": name.replace("_", " "), "kind": kind, "value": value}
        self.controls.append(control | {"min": None, "max": None, "options": None} | limits)
        return value

    def text(self, name: str) -> str:
        return self._list(name, "text", str(self._values[name]))

    def choice(self, name: str, options: Sequence[str]) -> str:
        given = self._values.get(name)
        return self._list(name, "choice", str(given) if given in options else options[0], options=list(options))

    def _wanted(self, name: str, default: int) -> int:
        given = str(self._values.get(name))
        return int(given) if WHOLE_NUMBER.fullmatch(given) else default

    def slider(self, name: str, low: int, high: int, default: int | None = None) -> int:
        """While the election cannot be read, a slider keeps its value, and its limit gives way."""
        wanted = max(low, self._wanted(name, low if default is None else default))
        shown = self._list(name, "slider", wanted if self.problem else min(wanted, high), min=low, max=high)
        self.controls[-1]["max"] = max(high, shown)
        return min(wanted, high)

    def election(self) -> Instance:
        """What is typed. If that cannot be read, the first election stands in, so that no control vanishes."""
        for name, kind in ("costs", "text"), ("rankings", "lines"), ("budget", "number"):
            self._list(name, kind, self._values[name], min=1 if kind == "number" else None)
        try:
            return _typed_election(self._values)
        except WeakPBError as error:
            if all(self._values[name] == self._first[name] for name in ("costs", "rankings", "budget")):
                raise
            self.problem = str(error)
            return _typed_election(self._first)

    def _amount(self, name: str, least: int, high: int, cap: int, default: int, reason: str) -> int:
        amount = min(self.slider(name, least, high, default), cap)
        if not self.problem and amount < self._wanted(name, amount):
            self.controls[-1]["value"] = amount
            self.notes.append(f"The {self.controls[-1]['label']} is lowered to {amount}, since {reason}.")
        return amount

    def _parameter(self, parameter: Parameter, election: Instance) -> int | list[int]:
        name, least, budget = parameter.name, parameter.least, election.budget
        if not parameter.per_rank:
            return self._amount(name, least, budget, budget, max(least, budget // 2), "that is the budget")
        high = max(budget, *election.costs.values(), self._wanted(f"{name}_1", 0))
        amounts = [self.slider(f"{name}_1", least, high, budget)]
        for rank in range(2, len(election.costs) + 1):
            amounts.append(self._amount(f"{name}_{rank}", least, high, amounts[-1], amounts[-1], "it may not rise"))
        return amounts

    def rule(self, election: Instance, own: AnyRule | None = None, layered: bool = False) -> AnyRule:
        """The menu offers each family, or only the `layered` ones, and the user's `own` rule."""
        offered = [name for name, family in FAMILIES.items() if family.takes_utility or not layered]
        name = self.choice("rule", [*offered, *([OWN] if own else [])])
        if own and name == OWN:
            return own
        family = FAMILIES[name]
        utility = self.choice("utility", list(UTILITIES)) if family.takes_utility else None
        rule: AnyRule = family.rule(utility, family.parameter and self._parameter(family.parameter, election))
        return rule

    def remembered(self, compute: Callable[[], T]) -> T:
        """`compute()`, which runs again only when one of the controls so far has changed."""
        settings = [control["value"] for control in self.controls]
        if self._memory.get("settings") != settings:
            self._memory.update(result=compute(), settings=settings)
        result: T = self._memory["result"]
        return result
