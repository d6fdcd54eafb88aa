"""The options that choose a rule. They follow from the table of families."""

from __future__ import annotations

import argparse
from dataclasses import replace

from ..rules.families import FAMILIES, Parameter
from ..rules.rule import Rule, as_rule
from ..rules.utilities import UTILITIES
from ..support.errors import WeakPBError, warn

DEFAULT_UTILITY = "cardinality"


def _parameters() -> dict[str, Parameter]:
    return {family.parameter.name: family.parameter for family in FAMILIES.values() if family.parameter}


def add_rule_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the rule").add_argument
    add("--rule", required=True, choices=list(FAMILIES), help=", ".join(family.title for family in FAMILIES.values()))
    layered = " and ".join(name for name, family in FAMILIES.items() if family.takes_utility)
    add("--utility", choices=list(UTILITIES), help=f"for {layered} (default: {DEFAULT_UTILITY})")
    add("--completion", help="for equal-shares: add1 (default), add1-overspend or none; for expanding: greedy or none")
    for name, parameter in _parameters().items():
        users = " and ".join(family.name for family in FAMILIES.values() if family.parameter == parameter)
        text = f"for {users}: {parameter.help}, such as {parameter.example}".replace("%", "%%")
        add(f"--{name}", metavar="A,B,…" if parameter.per_rank else "N", help=text)


def rule_from(args: argparse.Namespace) -> Rule:
    family = FAMILIES[args.rule]
    unused = [name for name, parameter in _parameters().items() if parameter != family.parameter]
    if not family.takes_utility:
        unused.insert(0, "utility")
    for name in unused:
        if getattr(args, name) is not None:
            warn(f"--{name} has no effect on --rule {args.rule}")
    value = getattr(args, family.parameter.name) if family.parameter else None
    if family.parameter and value is None:
        raise WeakPBError(f"--rule {args.rule} needs --{family.parameter.name}, such as {family.parameter.example}")
    rule = family.rule(args.utility or DEFAULT_UTILITY, value)
    if args.completion and hasattr(rule, "completion"):
        rule = replace(rule, completion=args.completion)
    elif args.completion:
        warn(f"--completion has no effect on --rule {args.rule}")
    return as_rule(rule)
