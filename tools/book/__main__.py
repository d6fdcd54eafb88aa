"""Typeset the notebooks as book.pdf, and the solutions to their exercises as solutions.pdf."""

import argparse
from pathlib import Path

from . import chapters, solutions, typeset

parser = argparse.ArgumentParser(prog="python -m tools.book", description=__doc__)
parser.add_argument("--folder", type=Path, default=Path("build"), help="default: %(default)s")
folder = parser.parse_args().folder
book = chapters()
folder.mkdir(parents=True, exist_ok=True)
(folder / "solutions.pdf").write_bytes(typeset(solutions(book), "Solutions"))
(folder / "book.pdf").write_bytes(typeset(book, "A companion"))
print(f"The book is {folder / 'book.pdf'}, and its solutions are {folder / 'solutions.pdf'}")
