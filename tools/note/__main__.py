"""Typeset two pages for the paper's authors, dated today."""

import argparse
import datetime
from pathlib import Path

from weakpb.formats.writing import write_new

from . import typeset

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--output", type=Path, default=Path("build/note.pdf"), help="default: %(default)s")
parser.add_argument("--sender", default="", help="your name and address (default: a line on which to write them)")
options = parser.parse_args()
options.output.parent.mkdir(parents=True, exist_ok=True)
write_new({options.output: typeset(options.sender, datetime.date.today())}, replace=True)
print(f"The note is {options.output}")
