"""Reading an election for a command, and the commands about files."""

from __future__ import annotations

import argparse
import json
import os
from collections.abc import Callable
from typing import Any

from ..election.instance import UNRANKED, Instance
from ..formats.options import CHOICES, Options, as_flags
from ..formats.pabulib import checker_faults
from ..formats.preflib import narrowest_type
from ..formats.reading import inspect, read
from ..formats.writing import PREFLIB, cost_table_of, read_back, write
from ..notation import size_in_words
from ..support.errors import WeakPBError, warn
from ..support.files import PathLike, as_path
from ..table import printable


def add_file_options(file: argparse.ArgumentParser) -> None:
    file.add_argument("file", metavar="FILE", help="an election: .json, .pb, PrefLib, CSV or .xlsx")
    add: Callable[..., object] = file.add_argument_group("reading the file").add_argument
    add("--costs", metavar="FILE", help="a table of project and cost, for PrefLib and form exports")
    add("--budget", metavar="N", help="the budget, if the file has none or you want another")
    add("--unranked", choices=list(UNRANKED), help="what becomes of projects left off a ballot (default: ignored)")
    add(
        "--order",
        help="high (5 beats 1), low (1 is best), or the labels or categories that count, as in Essential,Nice",
    )
    add("--layout", choices=CHOICES["layout"], help="how a form export holds its ballots")
    add("--question", metavar="WORDS", help="words from the header of the question to read")
    add("--columns", metavar="A,B,…", help="the columns to read, best first, by name or by number, as in 3-6")
    add("--weights", metavar="COLUMN", help="the column that counts voters, or none")
    add("--rows", metavar="LINES", help="the lines that hold ballots, as in 2-40,45")
    add("--blank", metavar="MARKS", help="the marks that mean unranked, as in over,under")
    add("--repeats", choices=CHOICES["repeats"], help="which ballots count if a voter voted again")
    add("--cost-unit", metavar="N", help="what each cost is multiplied by, such as 1000")
    add("--cost-column", metavar="COLUMN", help="the column of the cost table that holds the costs")
    add("--cost-sheet", metavar="SHEET", help="the worksheet that holds the costs")
    add("--sheet", help="the worksheet that holds the ballots")
    add("--encoding", help="the code page of a file that is not Unicode, such as cp1252")
    add("--decimal", choices=[".", ","], metavar=".|,", help="the decimal mark, where 1.200 could mean two things")


def add_replace_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--replace", action="store_true", help="replace an output file that exists")


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    """The keywords for `read`."""
    return {name: getattr(args, name) for name in ["costs", "budget", "unranked", *vars(Options())]}


def keep_inputs(args: argparse.Namespace, output: PathLike) -> None:
    """Refuse an `output` that is one of the files to read, even with --replace."""
    target = as_path(output)
    for given in map(as_path, filter(None, [args.file, args.costs])):
        if os.path.exists(target) and os.path.exists(given) and given.samefile(target):
            raise WeakPBError(f"{output}: the output would overwrite an input; choose another name")


@as_flags()
def election_from(args: argparse.Namespace) -> Instance:
    if output := getattr(args, "output", None):
        keep_inputs(args, output)
    return read(args.file, **reading_options(args))


def heading(election: Instance) -> str:
    """The lines above a command's result, which say what was read and how."""
    lines = [printable(election.title)] if election.title else []
    lines.append(size_in_words(len(election.costs), election.voters))
    lines.append(f"Read as {printable(election.reading)} (see weakpb inspect)")
    return "\n".join([*lines, f"Unranked projects: {election.unranked} ({UNRANKED[election.unranked]})", ""])


def add_convert_options(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    parser.add_argument("output", metavar="OUTPUT", help="the .json, .pb or PrefLib file to write")
    add_replace_option(parser)


def _given_points(election: Instance) -> list[dict[str, object]]:
    """Each ballot's points, without the zeros."""
    return [{project: x for project, x in points.items() if x} for points in election.points or ()]


def _lost(election: Instance, copy: Instance) -> list[str]:
    """What `election` has and its `copy` does not."""
    meta = {key: value for key, value in election.meta.items() if key not in ("num_projects", "num_votes", "budget")}
    names = {project: name for project, name in election.names.items() if name}
    changed = {
        "the voters' points, which --rule points counts": _given_points(election) not in ([], _given_points(copy)),
        "all of META, which --rule points follows": not meta.items() <= copy.meta.items(),
        "the official result": election.official not in (None, copy.official),
        "the exact title": election.title != copy.title,
        "the exact names": not names.items() <= copy.names.items(),
    }
    return [what for what in changed if changed[what]]


@as_flags()
def convert(args: argparse.Namespace) -> int:
    """save an election as .json, Pabulib's .pb or PrefLib's .toi"""
    suffix = as_path(args.output).suffix.lower()
    if suffix in PREFLIB:
        keep_inputs(args, cost_table_of(args.output))
    election = election_from(args)
    write(election, args.output, replace=args.replace)
    if suffix in PREFLIB:
        print(printable(f"The costs are in {cost_table_of(args.output)}"))
        kind = narrowest_type(election)
        if suffix != f".{kind}":
            print(f"The ballots are of the narrower type {kind}, so PrefLib would name the file .{kind}")
    if suffix != ".json" and (lost := _lost(election, read_back(as_path(args.output)))):
        warn(f"{args.output} cannot hold {'; nor '.join(lost)}; a .json file holds everything")
    if suffix == ".pb" and (faults := checker_faults(election)):
        warn(f"{args.output}: pabulib-checker will {'; and it will '.join(faults)}")
    return 0


def add_inspect_options(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    parser.add_argument("--json", action="store_true", help="print JSON alone")


@as_flags()
def show_reading(args: argparse.Namespace) -> int:
    """show how a file is read: its layout, columns, skipped rows and first ballots"""
    found = inspect(args.file, **reading_options(args))
    print(json.dumps(found.to_dict()) if args.json else found)
    return 0
