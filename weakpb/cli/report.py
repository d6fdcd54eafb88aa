"""weakpb report."""

from __future__ import annotations

import argparse

from ..formats.options import as_flags
from ..rules.families import FAMILIES
from ..rules.utilities import PAPER_UTILITIES
from ..support.errors import warn
from ..support.files import as_path
from ..support.progress import status_line
from ..table import printable
from .files import add_file_options, add_replace_option, keep_inputs, reading_options

LABELS = {"equal-shares": "equal shares", "expanding": "expanding approvals"}
RULES = "greedy", "worthy", "need", "fractional", "points", *LABELS


def add_options(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    add = parser.add_argument
    add("--output", required=True, metavar="FILE.html", help="the page to write")
    add_replace_option(parser)
    add("--rule", choices=RULES, help="the rule to ask about (default: the election's own, or else greedy)")
    add("--utility", choices=PAPER_UTILITIES, help="for greedy and worthy (default: cost)")
    add("--project", metavar="ID_OR_NAME", help="the project to ask about (default: the loser with the most points)")
    add("--worth", metavar="A,B,…", help="for the cost-worthy rules (default: 50%%,25%%,10%%)")
    add("--need", metavar="N", help="for the need-based rule (default: 10%%)")
    add("--time-limit", type=float, metavar="SECONDS", help="for each solve (default: 60)")


def _label(name: str | None, utility: str | None) -> str:
    """The report's label for the rule that the options ask about, or nothing if they leave it open."""
    if not name:
        return f"greedy, {utility}" if utility else ""
    if FAMILIES[name].takes_utility:
        return f"{name}, {utility or 'cost'}"
    if utility:
        warn(f"--utility has no effect on --rule {name}")
    return LABELS.get(name, name)


@as_flags()
def run(args: argparse.Namespace) -> int:
    """say what was funded, why a project lost and what other rules would change, as one HTML page"""
    from ..report.analysis import Analysis
    from ..report.page import Report
    from ..report.source import read_election_file

    keep_inputs(args, args.output)
    costs = None if args.costs is None else as_path(args.costs)
    file = read_election_file(as_path(args.file), reading_options(args) | {"costs": costs})
    for note in file.notes:
        warn(note)
    names = "project", "worth", "need", "time_limit"
    given = {name: value for name in names if (value := getattr(args, name)) is not None}
    analysis = Analysis(file, _label(args.rule, args.utility), **given)
    with status_line() as show:
        show("Running the rules")
        Report(analysis).save(args.output, replace=args.replace)
    print(printable(f"The report is in {args.output}"))
    return 0
