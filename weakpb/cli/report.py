"""weakpb report."""

from __future__ import annotations

import argparse

from ..rules.utilities import PAPER_UTILITIES
from ..support.errors import WeakPBError
from ..support.files import as_path, write_atomically
from ..table import printable
from .files import add_file_options, add_replace_option, election_from, reading_options

RULES = "greedy", "worthy", "need", "points", "equal-shares", "expanding"
LABELS = {"equal-shares": "equal shares", "expanding": "expanding approvals"}


def add_options(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    add = parser.add_argument
    add("--output", required=True, metavar="FILE.html", help="the page to write")
    add_replace_option(parser)
    add("--rule", choices=RULES, default="greedy", help="the rule to ask about (default: greedy)")
    add("--utility", choices=PAPER_UTILITIES, default="cost", help="for greedy and worthy (default: cost)")
    add("--project", metavar="ID_OR_NAME", help="the project to ask about (default: the loser with the most points)")
    add("--worth", metavar="A,B,…", help="for the cost-worthy rules (default: 50%%,25%%,10%%)")
    add("--need", metavar="N", help="for the need-based rule (default: 10%%)")
    add("--time-limit", type=float, metavar="SECONDS", help="for each solve (default: 60)")


def run(args: argparse.Namespace) -> int:
    """compare the rules on an election, as one HTML page to send or print"""
    from ..report import page

    output = as_path(args.output)
    if output.suffix.lower() not in (".html", ".htm"):
        raise WeakPBError(f"{output}: a report is a web page, so end its name in .html; for a PDF, print that page")
    if output.is_file() and not args.replace and not page.is_report(output):
        raise WeakPBError(f"{output}: this file exists and is not a report; choose another name, or add --replace")
    election, file = election_from(args), as_path(args.file)
    if not file.is_file():
        raise WeakPBError(f"{file}: a report cannot read from a pipe; save the ballots as a file")
    options = reading_options(args) | {"costs": args.costs and str(as_path(args.costs).absolute())}
    label = f"{args.rule}, {args.utility}" if args.rule in RULES[:2] else LABELS.get(args.rule, args.rule)
    parameters = {
        name: value for name in ("project", "worth", "need", "time_limit") if (value := getattr(args, name)) is not None
    }
    parameters |= {"data": str(file.absolute()), "more": options, "label": label, "wide": True}
    write_atomically(output, page.render(election.title or file.name, parameters))
    print(printable(f"The report is in {output}"))
    return 0
