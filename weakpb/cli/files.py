"""Reading an election for a command, and the commands about files."""

from __future__ import annotations

import argparse
import json
import os
from collections.abc import Callable
from typing import Any

from ..errors import WeakPBError, warn
from ..formats.pabulib import checker_faults
from ..formats.reading import PathLike, as_path, inspect, read
from ..formats.source import LAYOUTS
from ..formats.writing import cost_table_of, write
from ..model import UNRANKED, Instance
from ..notation import size_in_words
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
    add("--layout", choices=list(LAYOUTS), help="how a form export holds its ballots")
    add("--question", metavar="WORDS", help="words from the header of the question to read")
    add("--columns", metavar="A,B,…", help="the columns to read, best first, by name or by number, as in 3-6")
    add("--weights", metavar="COLUMN", help="the column that counts voters, or none")
    add("--rows", metavar="LINES", help="the lines that hold ballots, as in 2-40,45")
    add("--cost-column", metavar="COLUMN", help="the column of the cost table that holds the costs")
    add("--sheet", help="the worksheet that holds the ballots")
    add("--encoding", help="the text encoding, such as cp1250")
    add("--decimal", choices=[".", ","], metavar=".|,", help="the decimal mark, where 1.200 could mean two things")


def _options(args: argparse.Namespace) -> dict[str, Any]:
    names = "costs budget unranked order layout question columns weights rows cost_column sheet encoding decimal"
    return {name: getattr(args, name) for name in names.split()}


def _keep_inputs(args: argparse.Namespace, output: PathLike) -> None:
    for given in map(as_path, filter(None, [args.file, args.costs])):
        if os.path.exists(target := as_path(output)) and os.path.exists(given) and given.samefile(target):
            raise WeakPBError(f"{output}: the output would overwrite an input; choose another name")


def election_from(args: argparse.Namespace) -> Instance:
    if output := getattr(args, "output", None):
        _keep_inputs(args, output)
    return read(args.file, **_options(args))


def heading(election: Instance) -> str:
    lines = [printable(election.title)] if election.title else []
    lines.append(size_in_words(len(election.costs), election.voters))
    lines.append(f"Read as {printable(election.reading)} (see weakpb inspect)")
    return "\n".join([*lines, f"Unranked projects: {election.unranked} ({UNRANKED[election.unranked]})", ""])


def add_convert_options(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    parser.add_argument("output", metavar="OUTPUT", help="the .json, .pb or .toi file to write")


def convert(args: argparse.Namespace) -> int:
    """save an election as .json, Pabulib's .pb or PrefLib's .toi"""
    suffix = as_path(args.output).suffix.lower()
    if suffix == ".toi":
        _keep_inputs(args, cost_table_of(args.output))
    election = election_from(args)
    write(election, args.output)
    if suffix == ".toi":
        print(printable(f"The costs are in {cost_table_of(args.output)}"))
    if suffix == ".pb" and (faults := checker_faults(election)):
        warn(f"{args.output}: pabulib-checker will {'; and it will '.join(faults)}")
    return 0


def add_inspect_options(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    parser.add_argument("--json", action="store_true", help="print JSON alone")


def show_reading(args: argparse.Namespace) -> int:
    """show how a file is read: its layout, columns, skipped rows and first ballots"""
    found = inspect(args.file, **_options(args))
    print(json.dumps(found.to_dict()) if args.json else found)
    return 0
