"""Time weakpb and its peers, and write the tables into docs/performance.md."""

from __future__ import annotations

import argparse
import os
import platform
import re
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path

from . import parts
from .against import COMPARED, against
from .commands import commands
from .runs import ROOT, Bench, Settings

PAGE = ROOT / "docs/performance.md"
PARTS = {
    "corpus": parts.corpus,
    "rows": parts.rows,
    "counts": parts.counts,
    "pav": parts.pav,
    "commands": commands,
    "recall": parts.recall,
    "others": parts.others,
    "peers": parts.peers,
}


def filled_in(page: str, blocks: Mapping[str, str]) -> str:
    """`page`, with new text between the markers of each named block."""
    for name, text in blocks.items():
        start = f"<!-- {name} -->\n"
        end = f"<!-- end {name} -->"
        before, found, rest = page.partition(start)
        if not found or end not in rest:
            raise SystemExit(f"{PAGE} has no place for the table {name}")
        page = f"{before}{start}\n{text.strip()}\n\n{rest[rest.index(end) :]}"
    return page


def machine(processes: int) -> str:
    described = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", described.read_text()) if described.exists() else None
    return (
        f"The figures come from {os.cpu_count()} cores ({model[1] if model else platform.machine()}), with {processes} "
        f"at work at a time, Python {platform.python_version()}, NumPy {version('numpy')} and "
        f"OR-Tools {version('ortools')}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.bench", description=__doc__)
    add = parser.add_argument
    add("data", type=Path, help="the folder that holds ranked/ and approval/")
    add("--parts", nargs="+", choices=PARTS, help="default: all, or with --against rows and corpus")
    add("--peer", help="a Python that has pabutools, for the part peers")
    add("--against", metavar="COMMIT", help="only print how much slower each row is than at that commit")
    add("--processes", type=int, default=2, help="how many jobs run at once (default: 2)")
    add("--repeats", type=int, default=3)
    add("--every", type=int, default=1, metavar="N", help="try every Nth job alone, and leave the page as it is")
    add("--folder", type=Path, default=ROOT / "build/bench", help="for the measurements; delete it to measure again")
    args = parser.parse_args()
    chosen = args.parts or (["rows", "corpus"] if args.against else list(PARTS))
    if args.against and not set(chosen) <= set(COMPARED):
        parser.error(f"--against compares only the parts {', '.join(COMPARED)}")
    if "peers" in chosen and not args.peer:
        parser.error("the part peers needs --peer")
    if min(args.processes, args.repeats, args.every) < 1:
        parser.error("--processes, --repeats and --every must be at least 1")
    bench = Bench(args.folder.resolve(), args.processes, args.peer)
    settings = Settings(args.data, args.repeats, args.every)
    if args.against:
        print(against(bench, settings, args.against, chosen))
        return
    for part in chosen:
        tables = PARTS[part](bench, settings)
        blocks = {name: table.markdown() for name, table in tables.items()} | {"machine": machine(args.processes)}
        print(*blocks.values(), sep="\n\n", end="\n\n", flush=True)
        if args.every == 1:
            PAGE.write_text(filled_in(PAGE.read_text("utf-8"), blocks), "utf-8")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        raise SystemExit("Stopped. The same command goes on from here.") from None
