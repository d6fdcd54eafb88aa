"""The options that choose a rule. They follow from the table of families."""

from __future__ import annotations

import argparse

from ..errors import WeakPBError, warn
from ..model import Instance
from ..rules.amounts import Amount, in_file_units
from ..rules.decide import AnyRule
from ..rules.families import FAMILIES, Parameter
from ..rules.utilities import UTILITIES

DEFAULT_UTILITY = "cardinality"


def _parameters() -> dict[str, Parameter]:
    return {family.parameter.name: family.parameter for family in FAMILIES.values() if family.parameter}


def add_rule_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the rule").add_argument
    add("--rule", required=True, choices=list(FAMILIES), help=", ".join(family.title for family in FAMILIES.values()))
    layered = " and ".join(name for name, family in FAMILIES.items() if family.takes_utility)
    add("--utility", choices=list(UTILITIES), help=f"for {layered} (default: {DEFAULT_UTILITY})")
    for name, parameter in _parameters().items():
        users = " and ".join(family.name for family in FAMILIES.values() if family.parameter == parameter)
        text = f"for {users}: {parameter.help}, such as {parameter.example}".replace("%", "%%")
        add(f"--{name}", metavar="A,B,…" if parameter.per_rank else "N", help=text)


def _value(args: argparse.Namespace, parameter: Parameter, election: Instance) -> Amount | list[Amount]:
    text = getattr(args, parameter.name)
    if text is None:
        raise WeakPBError(f"--rule {args.rule} needs --{parameter.name}, such as {parameter.example}")
    if parameter.per_rank:
        return [in_file_units(entry, f"each entry of {parameter.name}", election) for entry in text.split(",")]
    return in_file_units(text, parameter.name, election)


def rule_from(args: argparse.Namespace, election: Instance) -> AnyRule:
    family = FAMILIES[args.rule]
    unused = [name for name, parameter in _parameters().items() if parameter != family.parameter]
    for name in unused if family.takes_utility else ["utility", *unused]:
        if getattr(args, name) is not None:
            warn(f"--{name} has no effect on --rule {args.rule}")
    value = family.parameter and _value(args, family.parameter, election)
    rule: AnyRule = family.rule(args.utility or DEFAULT_UTILITY, value)
    return rule
