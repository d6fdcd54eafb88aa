"""weakpb solve."""

from __future__ import annotations

import argparse
import json
import math
import time
from typing import Any

from ..formats.options import as_flags
from ..formats.writing import write
from ..notation import in_order
from ..rules.outcome import Interrupted, Outcome
from ..support.errors import WeakPBError, warn
from ..support.progress import status_line
from ..table import printable
from .choice import add_rule_options, rule_from
from .files import add_file_options, add_replace_option, election_from, heading

INTERRUPTED = 130


def add_options(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    add_rule_options(parser)
    add = parser.add_argument
    add("--json", action="store_true", help="print JSON alone")
    add("--winners", action="store_true", help="also list every project that is in some optimal set")
    add("--count", action="store_true", help="also count the optimal sets")
    add(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="stop then, with the best set found and a bound; it also covers the ties",
    )
    add("--output", metavar="FILE.csv", help="also save the outcome for a spreadsheet")
    add_replace_option(parser)


def _find_ties(ties: dict[str, Any], outcome: Outcome, deadline: float) -> None:
    """Fill in the winners and the count, where `ties` has their keys. One that cannot be had stays None."""
    with status_line() as show:
        for key in ties:
            show(f"{outcome.summary()}; finding the {key} (Ctrl-C stops)")
            left = max(0, deadline - time.monotonic())
            try:
                ties[key] = in_order(outcome.find_winners(left)) if key == "winners" else outcome.count(left)
            except WeakPBError as error:
                warn(f"no {key}: {error}")


def run(args: argparse.Namespace) -> int:
    """choose the projects to fund"""
    if args.output and not args.output.lower().endswith(".csv"):
        raise WeakPBError(f"{args.output}: --output writes a .csv file")
    election, stopped = election_from(args), False
    ties: dict[str, Any] = {key: None for key in ("winners", "count") if getattr(args, key)}
    deadline = time.monotonic() + (math.inf if args.time_limit is None else args.time_limit)
    try:
        with status_line() as show:
            outcome = rule_from(args)(election, args.time_limit, progress=lambda text: show(f"{text} (Ctrl-C stops)"))
    except Interrupted as stop:
        outcome, stopped = stop.outcome, True
    else:
        try:
            _find_ties(ties, outcome, deadline)
        except KeyboardInterrupt:
            stopped = True
    if args.output:
        with as_flags():
            write(outcome, args.output, replace=args.replace)
    if args.json:
        result: dict[str, Any] = {"value": outcome.value, "selected": in_order(outcome.selected), "cost": outcome.cost}
        result |= {"optimal": outcome.optimal, "bound": outcome.bound, "vacuous": bool(outcome.vacuous)}
        result |= {"budget": election.budget, "decimals": election.decimals, "projects": len(election.costs)}
        result |= {"voters": election.voters, "unranked": election.unranked, "reading": election.reading}
        print(json.dumps(result | ties))
    else:
        print(heading(election), outcome.table(), sep="\n")
        kind = "optimal" if outcome.optimal else "chosen"
        if ties.get("winners") is not None:
            print(f"\nIn some {kind} set:", printable(", ".join(ties["winners"])) or "no project")
        if ties.get("count") is not None:
            print(f"\n{kind.capitalize()} sets: {ties['count']:,}")
    return INTERRUPTED if stopped else 0
