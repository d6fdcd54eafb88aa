"""Parse the arguments, run one command, and turn errors and warnings into lines on stderr."""

from __future__ import annotations

import argparse
import errno
import io
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import redirect_stdout, suppress
from typing import NoReturn, TextIO

from .. import __version__
from ..support.errors import WeakPBError, WeakPBWarning
from ..table import printable
from . import check, explain, files, mark, notebooks, referee, report, solve
from .solve import INTERRUPTED

COMMANDS = {
    "solve": (solve.add_options, solve.run),
    "explain": (explain.add_options, explain.run),
    "report": (report.add_options, report.run),
    "check": (check.add_options, check.run),
    "mark": (mark.add_options, mark.run),
    "referee": (referee.add_options, referee.run),
    "inspect": (files.add_inspect_options, files.show_reading),
    "convert": (files.add_convert_options, files.convert),
    "notebooks": (notebooks.add_options, notebooks.run),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise WeakPBError(f"{message} (see {self.prog} --help)")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="weakpb", description="Participatory budgeting under weak rankings, solved exactly.")
    parser.add_argument("--version", action="version", version=f"weakpb {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, (add_options, run) in COMMANDS.items():
        command = commands.add_parser(name, help=run.__doc__, description=run.__doc__)
        command.set_defaults(run=run)
        add_options(command)
    return parser


def _send(text: str, stream: TextIO | None) -> OSError | None:
    """Write `text` now, and return what went wrong, if anything did. A closed stream is None."""
    if stream is None:
        return OSError(errno.EBADF, "it is closed") if text else None
    try:
        if isinstance(stream, io.TextIOWrapper):  # Windows would write a file or a pipe in a code page that lacks ń
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")
        stream.write(text)
        stream.flush()
    except OSError as error:
        with suppress(OSError):  # or Python would try the write again at exit, and report it in its own way
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return error
    return None


def _run(argv: Sequence[str] | None) -> tuple[int, list[str]]:
    """The exit status, and the lines for stderr."""
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", WeakPBWarning)
            args = _parser().parse_args(argv)
            status: int = args.run(args)
    except WeakPBError as error:
        return 2, [printable(str(error))]
    except KeyboardInterrupt:
        return INTERRUPTED, ["stopped"]
    except SystemExit:  # after --help or --version
        return 0, []
    messages = dict.fromkeys(str(warning.message) for warning in caught if warning.category is WeakPBWarning)
    return status, ["warning: " + "\n".join(map(printable, message.split("\n"))) for message in messages]


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Its output is held until it ends, so that one place meets a full disk or a closed stream."""
    with redirect_stdout(io.StringIO()) as output:
        status, lines = _run(argv)
    if (error := _send(output.getvalue(), sys.stdout)) and not isinstance(error, BrokenPipeError):
        status = 2
        lines = [f"cannot write the output: {error.strerror}"]
    _send("".join(f"weakpb: {line}\n" for line in lines), sys.stderr)
    return status
