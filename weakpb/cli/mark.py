"""weakpb mark."""

from __future__ import annotations

import argparse
import csv
import io
from pathlib import Path

from ..formats.writing import as_text
from ..support.errors import WeakPBError
from ..support.files import write_atomically
from ..table import Table, printable


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, help="the files that were handed in; they may be in folders of their own")
    add("--output", type=Path, metavar="FILE", help="write each mark and answer to this .csv file")
    add("--exercises", default="", metavar="2a,2b", help="those that count (default: all that anyone answers)")


def _is_marks(path: Path, first_columns: list[str]) -> bool:
    try:
        with path.open(encoding="utf-8-sig", errors="replace") as file:
            return file.readline(100).startswith(",".join(first_columns))
    except OSError:
        return False


def run(args: argparse.Namespace) -> int:
    """check the answers in a folder of homework files"""
    from ..course.marks import FIRST_COLUMNS, marks

    folder, output = args.folder.expanduser(), args.output and args.output.expanduser()
    if not folder.is_dir():
        raise WeakPBError(f"{folder} is not a folder; put the homework files in one, and name that")
    if output and output.suffix.lower() != ".csv":
        raise WeakPBError(f"{output}: the marks are written as CSV, so give a name that ends in .csv")
    if output and output.is_file() and not _is_marks(output, FIRST_COLUMNS):
        raise WeakPBError(f"{output} exists, and is not a table of marks from weakpb; choose another name")
    shown = (path for path in folder.rglob("*") if not any(p[0] == "." for p in path.relative_to(folder).parts))
    files = [path for path in shown if path.is_file() and not _is_marks(path, FIRST_COLUMNS)]
    if not files:
        raise WeakPBError(f"{folder} holds no files")
    table = marks(folder, files, args.exercises.lower().replace(",", " ").split())
    if output:
        text = io.StringIO()
        for row in list[object](table.header), *table.rows:
            csv.writer(text).writerow(as_text(printable(str(cell).replace("\n", "; "))) for cell in row)
        write_atomically(output, "\ufeff" + text.getvalue())  # the mark tells Excel that this is UTF-8
    width = len(FIRST_COLUMNS) + 1
    print(Table(table.header[:width], [row[:width] for row in table.rows]))
    return 0
