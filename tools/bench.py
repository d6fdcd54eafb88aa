"""Time weakpb beside pabutools and the textbook integer program. Each run is a fresh process, after its imports."""

from __future__ import annotations

import argparse
import importlib
import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median
from typing import Any

from weakpb import GreedyTruncation, Instance, NeedBased, read, write
from weakpb.generate import neighbourhoods
from weakpb.rules.rule import Rule
from weakpb.table import Table

CITIES = "Poland_Krakow_2022.pb", "Poland_Krakow_2024.pb"
RULES: dict[str, Rule] = {utility: GreedyTruncation(utility) for utility in ("cardinality", "cost", "coverage")}
RULES |= {f"need {need}": NeedBased(need) for need in ("1", "1%", "10%", "25%")}
Run = dict[str, Any]


def timed(who: str, task: str, path: str = "", limit: str = "0") -> Run:
    """One run, in this process. Every task but `ties` starts from the file."""
    if task != "read":
        importlib.import_module("numpy" if task in ("cardinality", "cost", "ties") else "ortools.sat.python.cp_model")
    start, proved = time.perf_counter(), True
    value: int | None
    if task == "ties":
        ids = [f"p{j}" for j in range(40)]
        outcome = RULES["cost"](Instance(dict.fromkeys(ids, 1), 20, [[ids]]))
        value, proved = outcome.count(), len(outcome.winners) == 40
    elif task == "read":
        value = read(path).voters
    elif who == "textbook":
        value, proved = importlib.import_module("tools.textbook").solve(RULES[task], read(path), float(limit))
    else:
        outcome = RULES["need 10%" if task == "prepare" else task](read(path), 0 if task == "prepare" else None)
        value, proved = outcome.value, outcome.optimal or task == "prepare"
    seconds = time.perf_counter() - start
    return {
        "seconds": seconds,
        "peak": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss,
        "value": value,
        "proved": proved,
    }


def measure(repeats: int, *command: object) -> Run:
    """Medians over fresh processes. A run that its time limit stopped is not repeated."""
    runs: list[Run] = []
    while len(runs) < repeats and all(run["proved"] for run in runs):
        done = subprocess.run([*map(str, command)], check=True, stdout=subprocess.PIPE, text=True)
        runs.append(json.loads(done.stdout.splitlines()[-1]))
    megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return runs[-1] | {
        "seconds": median(r["seconds"] for r in runs),
        "peak": median(r["peak"] for r in runs) / megabyte,
    }


def check_agreement(task: str, ours: Run, theirs: Run) -> None:
    """A proved value must be equal to ours. An unproved one must not be better."""
    sign = -1 if task.startswith("need") else 1
    ahead = sign * (theirs["value"] - ours["value"]) if theirs["value"] is not None else -1
    if not ours["proved"] or ahead > 0 or (theirs["proved"] and ahead):
        raise SystemExit(f"the values differ on {task}: {ours} against {theirs}")


ONE_RUN = sys.executable, "-m", "tools.bench", "--one"


def comparisons(args: argparse.Namespace) -> Iterator[list[object]]:
    for city in CITIES:
        for task in "read", *RULES:
            path, peer = args.data / city, task in ("read", "cardinality", "cost")
            ours = measure(args.repeats, *ONE_RUN, "weakpb", task, path)
            other = (args.peer, "tools/peer.py", task, path) if peer else (*ONE_RUN, "textbook", task, path, args.limit)
            theirs = measure(args.repeats, *other)
            check_agreement(task, ours, theirs)
            print(f"{city}, {task}: {ours['seconds']:.2f} s against {theirs['seconds']:.1f} s", file=sys.stderr)
            over = "" if theirs["proved"] else "over "
            yield [
                *(city[-7:-3], task, f"{ours['seconds']:.2f}", f"{ours['peak']:.0f}"),
                *("pabutools" if peer else "textbook", f"{over}{theirs['seconds']:.1f}", f"{theirs['peak']:.0f}"),
                f"{over}{theirs['seconds'] / ours['seconds']:.1f}",
            ]


def save_city(voters: int, path: Path) -> None:
    write(neighbourhoods(60, voters, length=5), path)


def alone(repeats: int) -> Iterator[list[object]]:
    with tempfile.TemporaryDirectory() as folder:
        for voters in 20_000, 200_000:
            path = Path(folder, f"{voters}.pb")
            with ProcessPoolExecutor(1) as pool:  # a child's peak memory starts at ours, so ours must stay small
                pool.submit(save_city, voters, path).result()
            run = measure(repeats, *ONE_RUN, "weakpb", "prepare", path)
            yield [
                f"Read and preprocess {voters:,} synthetic ballots, need 10%",
                f"{run['seconds']:.2f}",
                f"{run['peak']:.0f}",
            ]
    run = measure(repeats, *ONE_RUN, "weakpb", "ties")
    yield [f"Count {run['value']:,} tied sets and find their winners", f"{run['seconds']:.2f}", f"{run['peak']:.0f}"]
    script = "import time; t = time.perf_counter(); import weakpb; print(time.perf_counter() - t)"
    imports = [float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(repeats)]
    yield ["import weakpb", f"{median(imports):.2f}", "–"]


def main() -> None:
    if sys.argv[1:2] == ["--one"]:
        return print(json.dumps(timed(*sys.argv[2:])))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the two Kraków files")
    parser.add_argument("--peer", required=True, help="a Python that has pabutools")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--limit", type=float, default=75, help="seconds for the textbook program")
    args = parser.parse_args()
    if missing := [city for city in CITIES if not (args.data / city).exists()]:
        parser.error(f"{args.data} has no {missing[0]}; run make data, or set DATA to a folder that has it")
    header = ["Kraków", "Task", "Seconds", "Peak MB", "Against", "Its seconds", "Its peak MB", "Times as fast"]
    print(Table(header, comparisons(args)).markdown(), end="\n\n", flush=True)
    print(Table(["Task", "Seconds", "Peak MB"], alone(args.repeats)).markdown())


if __name__ == "__main__":
    main()
