"""The command line."""

from __future__ import annotations

import argparse
import io
import json
import os
import sys
import warnings
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NoReturn

from . import __version__
from .errors import WeakPBError, WeakPBWarning, warn
from .formats.reading import read
from .formats.writing import write
from .model import UNRANKED, Instance
from .notation import in_order
from .progress import status_line
from .rules.amounts import Amount, parse_amount
from .rules.layered import CostWorthy, GreedyTruncation
from .rules.layers import UTILITIES
from .rules.need import NeedBased
from .rules.outcome import Interrupted, Outcome
from .rules.rule import Rule
from .table import printable

INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise WeakPBError(f"{message} (see {self.prog} --help)")


def _parser() -> argparse.ArgumentParser:
    file = _Parser(add_help=False)
    file.add_argument("file", metavar="FILE", help="an election: .json, .pb, PrefLib, CSV or .xlsx")
    add: Callable[..., object] = file.add_argument_group("reading the file").add_argument
    add("--costs", metavar="FILE", help="a table of project and cost, for PrefLib and form exports")
    add("--budget", metavar="N", help="the budget, if the file has none or you want another")
    add("--unranked", choices=list(UNRANKED), help="what becomes of projects left off a ballot (default: ignored)")
    add("--order", help="for a grid: high (5 beats 1), low (1 is best), or labels best first, as in Essential,Nice")
    add("--sheet", help="the worksheet that holds the ballots")
    add("--encoding", help="the text encoding, such as cp1250")
    add("--decimal", choices=[".", ","], metavar=".|,", help="the decimal mark, where 1.200 could mean two things")
    rule = _Parser(add_help=False)
    add = rule.add_argument_group("the rule").add_argument
    add(
        "--rule",
        required=True,
        choices=["greedy", "worthy", "need"],
        help="greedy-truncation, cost-worthy or need-based",
    )
    add("--utility", choices=list(UTILITIES), help="for greedy and worthy (default: cardinality)")
    add("--worth", metavar="A,B,…", help="for worthy: the most that each rank may cost, as 100,50,10 or 100%%,50%%")
    add("--need", metavar="N", help="for need: money, a share such as 10%%, or fair for budget / voters")
    as_json = _Parser(add_help=False)
    as_json.add_argument("--json", action="store_true", help="print JSON alone")

    parser = _Parser(prog="weakpb", description="Participatory budgeting under weak rankings, solved exactly.")
    parser.add_argument("--version", action="version", version=f"weakpb {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Callable[[argparse.Namespace], int], *parents: _Parser) -> Callable[..., object]:
        sub = commands.add_parser(run.__name__[1:], parents=parents, help=run.__doc__, description=run.__doc__)
        sub.set_defaults(run=run)
        return sub.add_argument

    add = command(_solve, file, rule, as_json)
    add("--winners", action="store_true", help="also list every project that is in some optimal set")
    add("--count", action="store_true", help="also count the optimal sets")
    add("--time-limit", type=float, metavar="SECONDS", help="stop then with the best set found and a bound")
    add("--output", metavar="FILE.csv", help="also save the outcome for a spreadsheet")
    add = command(_check, file, rule, as_json)
    add("--axiom", metavar="NAME", help="one axiom, such as discount_monotonicity (default: all ten)")
    add("--time-limit", type=float, default=60, metavar="SECONDS", help="shared among the axioms (default: 60)")
    add = command(_referee, as_json)
    add("--projects", type=int, default=4, metavar="M", help="prove for up to M projects (default: 4)")
    add("--voters", type=int, default=3, metavar="N", help="prove for up to N voters (default: 3)")
    add("--time-limit", type=float, default=120, metavar="SECONDS", help="for each proof (default: 120)")
    add = command(_convert, file)
    add("output", metavar="OUTPUT", help="the .json or .pb file to write")
    return parser


def _election(args: argparse.Namespace) -> Instance:
    output = getattr(args, "output", None)
    for given in args.file, args.costs:
        if output and given and os.path.exists(output) and os.path.exists(given) and os.path.samefile(output, given):
            raise WeakPBError(f"{output}: the output would overwrite an input; choose another name")
    options = {name: getattr(args, name) for name in ("order", "sheet", "encoding", "decimal")}
    return read(args.file, args.costs, args.budget, args.unranked, **options)


def _rule(args: argparse.Namespace, election: Instance) -> Rule:
    def amount(text: str, what: str) -> Amount:
        """Money on the command line is in the file's unit, also where the election counts cents."""
        if not election.decimals or text == "fair":
            return text
        value, share = parse_amount(text, what)
        return text if share else Fraction(value * 10**election.decimals)

    used = {"greedy": ["utility"], "worthy": ["utility", "worth"], "need": ["need"]}[args.rule]
    for name in "utility", "worth", "need":
        if name not in used and getattr(args, name) is not None:
            warn(f"--{name} has no effect on --rule {args.rule}")
        if name in used and name != "utility" and getattr(args, name) is None:
            raise WeakPBError(f"--rule {args.rule} needs --{name}, such as {'10%' if name == 'need' else '100%,50%'}")
    utility = args.utility or "cardinality"
    if args.rule == "need":
        return NeedBased(amount(args.need, "need"))
    if args.rule == "worthy":
        return CostWorthy(utility, [amount(entry, "each entry of worth") for entry in args.worth.split(",")])
    return GreedyTruncation(utility)


def _heading(election: Instance) -> str:
    lines = [printable(election.title)] if election.title else []
    lines.append(f"{len(election.costs):,} projects, {election.voters:,} voters")
    return "\n".join([*lines, f"Unranked projects: {election.unranked} ({UNRANKED[election.unranked]})", ""])


def _find_ties(ties: dict[str, Any], outcome: Outcome) -> None:
    """Fill in the winners and the count, where `ties` has their keys. One that cannot be had stays None."""
    with status_line() as show:
        for key in ties:
            show(f"value {outcome.value:,}; finding the {key} (Ctrl-C stops)")
            try:
                ties[key] = in_order(outcome.winners) if key == "winners" else outcome.count()
            except WeakPBError as error:
                warn(f"no {key}: {error}")


def _solve(args: argparse.Namespace) -> int:
    """choose the projects to fund"""
    if args.output and not args.output.lower().endswith(".csv"):
        raise WeakPBError(f"{args.output}: --output writes a .csv file")
    election, stopped = _election(args), False
    ties: dict[str, Any] = {key: None for key in ("winners", "count") if getattr(args, key)}
    try:
        outcome = _rule(args, election)(election, args.time_limit)
    except Interrupted as stop:
        outcome, stopped = stop.outcome, True
    else:
        try:
            _find_ties(ties, outcome)
        except KeyboardInterrupt:
            stopped = True
    if args.output:
        write(outcome, args.output)
    if args.json:
        result = {"value": outcome.value, "selected": in_order(outcome.selected), "cost": outcome.cost}
        result |= {"optimal": outcome.optimal, "bound": outcome.bound, "vacuous": bool(outcome.vacuous)}
        result |= {"budget": election.budget, "decimals": election.decimals, "projects": len(election.costs)}
        print(json.dumps(result | {"voters": election.voters, "unranked": election.unranked} | ties))
    else:
        print(_heading(election), outcome.table(), sep="\n")
        if ties.get("winners") is not None:
            print("\nIn some optimal set:", printable(", ".join(ties["winners"])) or "no project")
        if ties.get("count") is not None:
            print(f"\nOptimal sets: {ties['count']:,}")
    return INTERRUPTED if stopped else 0


def _check(args: argparse.Namespace) -> int:
    """look for violations of the axioms on one election"""
    from .axioms import AXIOMS, audit, axiom_named

    axioms = [axiom_named(args.axiom)] if args.axiom else list(AXIOMS)
    election = _election(args)
    report = audit(_rule(args, election), election, axioms, args.time_limit)
    if args.json:
        print(json.dumps([violation.to_dict() for violation in report.violations]))
        if not report.complete:
            warn(f"not checked in full\n{report.table()}")
    else:
        print(_heading(election), report, sep="\n")
    return 0


def _referee(args: argparse.Namespace) -> int:
    """judge every axiom claim in the paper's Tables 1 and 2"""
    from .paper import referee

    report = referee(args.projects, args.voters, args.time_limit)
    print(json.dumps([verdict.to_dict() for verdict in report.verdicts]) if args.json else report)
    return 0


def _convert(args: argparse.Namespace) -> int:
    """save an election as .json or .pb"""
    write(_election(args), args.output)
    return 0


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", WeakPBWarning)
            args = _parser().parse_args(argv)
            status: int = args.run(args)
            sys.stdout.flush()
    except WeakPBError as error:
        print(f"weakpb: {printable(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("weakpb: stopped", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    for message in dict.fromkeys(str(warning.message) for warning in caught if warning.category is WeakPBWarning):
        print("weakpb: warning:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)
    return status
