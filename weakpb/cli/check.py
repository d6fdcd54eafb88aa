"""weakpb check."""

from __future__ import annotations

import argparse
import json

from ..support.errors import warn
from ..support.progress import status_line
from .choice import add_rule_options, rule_from
from .files import add_file_options, election_from, heading


def add_options(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    add_rule_options(parser)
    add = parser.add_argument
    add("--json", action="store_true", help="print JSON alone")
    add("--axiom", metavar="NAME", help="one axiom, such as proportionality (default: the paper's ten)")
    add("--time-limit", type=float, default=60, metavar="SECONDS", help="shared among the axioms (default: 60)")


def run(args: argparse.Namespace) -> int:
    """look for violations of the axioms on one election"""
    from ..axioms import AXIOMS, audit, axiom_named

    axioms = [axiom_named(args.axiom)] if args.axiom else list(AXIOMS)
    election = election_from(args)
    with status_line() as show:
        report = audit(rule_from(args), election, axioms, args.time_limit, progress=show)
    if args.json:
        print(json.dumps([violation.to_dict() for violation in report.violations]))
        if not report.complete:
            warn(f"not checked in full\n{report.table()}")
    else:
        print(heading(election), report, sep="\n")
    return 0
