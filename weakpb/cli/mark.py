"""weakpb mark."""

from __future__ import annotations

import argparse
from collections.abc import Iterable
from pathlib import Path

from ..formats.options import as_flags
from ..formats.writing import as_text, check_free, spreadsheet_csv, write_new
from ..support.errors import WeakPBError
from ..support.files import as_path
from ..table import Table, printable
from .files import add_replace_option

NOT_HANDED_IN = {".DS_Store", "Thumbs.db", "desktop.ini", "__MACOSX", ".git", ".ipynb_checkpoints"}
"""What operating systems and tools leave in a folder by themselves."""


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=as_path, help="the files that were handed in; they may be in folders of their own")
    add("--output", type=as_path, metavar="FILE", help="write each mark and answer to this .csv file")
    add("--exercises", default="", metavar="2a,2b", help="those that count (default: all that anyone answers)")
    add_replace_option(parser)


def _handed_in(folder: Path, output: Path | None) -> list[Path]:
    if not folder.is_dir():
        raise WeakPBError(f"{folder} is not a folder; put or unpack the homework files in one, and name that")
    files = [path for path in folder.rglob("*") if path.is_file()]
    files = [path for path in files if NOT_HANDED_IN.isdisjoint(path.relative_to(folder).parts)]
    if output and output.is_file():
        files = [path for path in files if not path.samefile(output)]
    if not files:
        raise WeakPBError(f"{folder} holds no files")
    return files


def _csv(rows: Iterable[Iterable[object]]) -> str:
    return spreadsheet_csv([as_text(printable(str(cell).replace("\n", "; "))) for cell in row] for row in rows)


@as_flags()
def run(args: argparse.Namespace) -> int:
    """check the answers in a folder of homework files"""
    from ..course.marks import SUMMARY, Submissions

    output = args.output
    if output and output.suffix.lower() != ".csv":
        raise WeakPBError(f"{output}: the marks are written as CSV, so give a name that ends in .csv")
    set_exercises = args.exercises.lower().replace(",", " ").split()
    submissions = Submissions(args.folder, _handed_in(args.folder, output), set_exercises)
    if output:
        check_free(output, _csv([submissions.header]), args.replace)
    table = submissions.marks()
    if output:
        write_new({output: _csv([table.header, *table.rows])}, args.replace)
    print(Table(SUMMARY, [row[: len(SUMMARY)] for row in table.rows]))
    return 0
