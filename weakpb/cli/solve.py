"""weakpb solve."""

from __future__ import annotations

import argparse
import json
from dataclasses import dataclass

from ..election.instance import Instance
from ..formats.options import as_flags
from ..formats.writing import check_free_for_outcome, write
from ..notation import in_order
from ..rules.outcome import Count, Interrupted, Outcome
from ..rules.rule import Progress, Rule
from ..support.deadline import Deadline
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


@dataclass
class Result:
    """What is known when the work ends. `winners` and `count` are None if they were not asked for, or not found."""

    outcome: Outcome
    winners: list[str] | None = None
    count: Count | None = None
    interrupted: bool = False


def _find_ties(result: Result, args: argparse.Namespace, deadline: Deadline, show: Progress) -> None:
    outcome = result.outcome
    if args.winners:
        show(f"{outcome.summary()}; finding the winners")
        try:
            result.winners = in_order(outcome.find_winners(deadline.seconds_left()))
        except WeakPBError as error:
            warn(f"no winners: {error}")
    if args.count:
        show(f"{outcome.summary()}; finding the count")
        try:
            result.count = outcome.count_within(deadline.seconds_left())
        except WeakPBError as error:
            warn(f"no count: {error}")
    if result.count and not result.count.exact:
        warn(f"no exact count: the time limit passed or memory ran short, with {result.count} found")


def _solve(rule: Rule, election: Instance, args: argparse.Namespace) -> Result:
    deadline = Deadline(args.time_limit)
    with status_line() as show_line:

        def show(text: str) -> None:
            show_line(f"{text} (Ctrl-C stops)")

        try:
            result = Result(rule(election, args.time_limit, progress=show))
        except Interrupted as stop:
            return Result(stop.outcome, interrupted=True)
        try:
            _find_ties(result, args, deadline, show)
        except KeyboardInterrupt:
            result.interrupted = True
    return result


def _as_json(result: Result, args: argparse.Namespace) -> str:
    outcome = result.outcome
    election = outcome.election
    fields: dict[str, object] = {
        "value": outcome.value,
        "selected": in_order(outcome.selected),
        "cost": outcome.cost,
        "optimal": outcome.optimal,
        "bound": outcome.bound,
        "vacuous": bool(outcome.vacuous),
        "budget": election.budget,
        "decimals": election.decimals,
        "projects": len(election.costs),
        "voters": election.voters,
        "unranked": election.unranked,
        "reading": election.reading,
    }
    if args.winners:
        fields["winners"] = result.winners
    if args.count:
        fields["count"] = result.count.number if result.count and result.count.exact else None
    return json.dumps(fields)


def _as_text(result: Result) -> str:
    outcome = result.outcome
    kind = "optimal" if outcome.optimal else "chosen"
    paragraphs = [f"{heading(outcome.election)}\n{outcome.table()}"]
    if result.winners is not None:
        paragraphs.append(f"In some {kind} set: {printable(', '.join(result.winners)) or 'no project'}")
    if result.count:
        paragraphs.append(f"{kind.capitalize()} sets: {result.count}")
    return "\n\n".join(paragraphs)


def run(args: argparse.Namespace) -> int:
    """choose the projects to fund"""
    rule = rule_from(args)
    election = election_from(args)
    if args.output:
        with as_flags():
            check_free_for_outcome(args.output, election, str(rule), args.replace)
    result = _solve(rule, election, args)
    print(_as_json(result, args) if args.json else _as_text(result))
    if args.output:  # last, so that the result is printed even if the file is refused
        with as_flags():
            write(result.outcome, args.output, replace=args.replace)
    return INTERRUPTED if result.interrupted else 0
