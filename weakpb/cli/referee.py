"""weakpb referee."""

from __future__ import annotations

import argparse
import json


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--json", action="store_true", help="print JSON alone")
    add("--quick", action="store_true", help="read the record of the Lean proofs alone: no Z3, and no witnesses")
    add("--projects", type=int, default=4, metavar="M", help="Z3 covers up to M projects (default: 4)")
    add("--voters", type=int, default=3, metavar="N", help="Z3 covers up to N voters (default: 3)")
    add("--time-limit", type=float, default=120, metavar="SECONDS", help="for each proof (default: 120)")


def run(args: argparse.Namespace) -> int:
    """judge every entry of the paper's Tables 1 and 2"""
    from ..paper import complexity, referee

    report = referee(args.projects, args.voters, args.time_limit, bounded=not args.quick)
    if args.json:
        print(json.dumps([verdict.to_dict() for verdict in report.verdicts]))
    else:
        print("Complexity", complexity.findings_table(), "Axioms", report, sep="\n\n")
    return 0
