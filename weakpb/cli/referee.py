"""weakpb referee."""

from __future__ import annotations

import argparse
import json

from ..support.progress import status_line


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--all", action="store_true", help="add a row for every claim, also for those that are right as printed")
    add("--json", action="store_true", help="print all the verdicts on axioms as JSON")
    add("--quick", action="store_true", help="read the record of the Lean proofs alone: no Z3, and no witnesses")
    add("--projects", type=int, default=4, metavar="M", help="Z3 covers up to M projects (default: 4)")
    add("--voters", type=int, default=3, metavar="N", help="Z3 covers up to N voters (default: 3)")
    add("--time-limit", type=float, default=120, metavar="SECONDS", help="for each proof (default: 120)")


def run(args: argparse.Namespace) -> int:
    """judge every entry of the paper's Tables 1 and 2"""
    from ..paper import CLAIMS, referee
    from ..paper.verdicts import complexity

    recorded = referee(bounded=False)
    differing = [verdict.claim for verdict in recorded.verdicts if verdict.verdict != "confirmed"]
    claims = CLAIMS if args.all or args.json else differing
    with status_line() as show:
        report = referee(args.projects, args.voters, args.time_limit, claims, bounded=not args.quick, progress=show)
    if args.json:
        print(json.dumps([verdict.to_dict() for verdict in report.verdicts]))
        return 0
    print("Where we differ from the print", *report.refuted, *report.overstated, sep="\n\n")
    for entry in complexity.ENTRIES:
        if entry.verdict == "overstated":
            print(f"\nOVERSTATED, {entry.result}: {entry.statement}.\n  {entry.reason}")
    for gap in complexity.GAPS:
        print(f"\nREPAIRED: {gap.fault}; {gap.repair}. These entries rest on it:")
        for entry in complexity.ENTRIES:
            if entry.gap == gap:
                print(f"  {entry.statement} ({entry.result}).")
    print(f"\nOn the axioms, the paper makes {recorded.summary()}.\n{complexity.summary()}")
    if args.all:
        print("\nComplexity", complexity.table(), "Axioms", report.table(), sep="\n\n")
    else:
        print("Add --all for a row on each claim.")
    return 0
