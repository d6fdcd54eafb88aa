"""Time the jobs that come as JSON on stdin, with whichever weakpb is on the path. It prints a line for each."""

from __future__ import annotations

import importlib
import json
import math
import resource
import shlex
import subprocess
import sys
import time
from fractions import Fraction
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from typing import Any

COUNTED_NEEDS = "0.1%", "0.5%", "1%", "5%", "10%", "25%", "50%"
PAV_SCALE = math.lcm(*range(1, 21))
"""A PAV score times this is a whole number, for ballots that approve up to 20 projects."""


def pav(funded: frozenset[str], election: Any) -> Any:
    """As the manual writes it."""
    return sum(Fraction(1, k + 1) for k in range(len(funded)))


def rule_for(task: str) -> Any:
    import weakpb

    if task in ("EqualShares", "ExpandingApprovals"):
        return getattr(weakpb, task)()
    if task == "PAV":
        return weakpb.GreedyTruncation(weakpb.Utility("PAV", pav, additive=False))
    return weakpb.NeedBased(task.removeprefix("need ")) if task.startswith("need") else weakpb.GreedyTruncation(task)


def as_whole(value: Any, task: str) -> int | None:
    return None if value is None else int(value * PAV_SCALE if task == "PAV" else value)


def whole_command(task: str) -> dict[str, Any]:
    """Run it in an empty folder, which takes the files that it writes."""
    with TemporaryDirectory() as folder:
        command = [sys.executable, *shlex.split(task)[1:]]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)
    return {"value": 0, "peak": resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss}


def count_ties(election: Any, limit: float | None) -> dict[str, Any]:
    """How many of the counts are exact, and the time of the slowest."""
    exact = 0
    times = []
    for need in COUNTED_NEEDS:
        outcome = rule_for(f"need {need}").solve(election)
        start = time.perf_counter()
        exact += outcome.count_within(limit).exact
        times.append(time.perf_counter() - start)
    return {"value": exact, "seconds": max(times)}


def solve_again(election: Any, task: str) -> dict[str, Any]:
    """The second solve alone, with the making of its election."""
    rule = rule_for("cost")
    winner = min(rule(election).selected)
    changes = {"budget": election.budget * 9 // 10}
    if task.endswith("price"):
        changes = {"costs": dict(election.costs) | {winner: 2 * election.costs[winner]}}
    start = time.perf_counter()
    return {"value": rule(election.replace(**changes)).value, "seconds": time.perf_counter() - start}


def complain(election: Any) -> dict[str, Any]:
    """The first complaint on an election, against a set that has none, so that every group is looked at."""
    from weakpb import axioms

    chosen = rule_for("ExpandingApprovals")(election).selected
    fresh = election.replace()
    start = time.perf_counter()
    return {"value": 0, "proved": axioms.complaint(fresh, chosen) is None, "seconds": time.perf_counter() - start}


def load_weakpb() -> None:
    """Its names load on first use, so each is used."""
    weakpb = importlib.import_module("weakpb")
    for name in weakpb.__all__:
        getattr(weakpb, name)


def load_untimed(who: str, task: str) -> None:
    """Import what is not to be timed."""
    if task == "import" or task.startswith("python"):
        return
    load_weakpb()
    if task != "read":
        importlib.import_module(f"tools.{who}" if who in ("textbook", "crosscheck") else "numpy")


def prepare(election: Any) -> None:
    """All the work before the search. A stand-in for the deadline suits every version of weakpb."""
    from weakpb.solvers.optimiser import Optimiser

    search = Optimiser(rule_for("need 10%").objective(election), election)
    search.prepare(SimpleNamespace(tick=lambda: None, watch=iter))  # type: ignore[arg-type]
    search.best()


def result(who: str, task: str, path: str, limit: float | None, unranked: str | None) -> dict[str, Any]:
    if task.startswith("python"):
        return whole_command(task)
    import weakpb

    if task == "import":
        load_weakpb()
        return {"value": 0}
    election = weakpb.read(path, unranked=unranked)
    if task == "complaint":
        return complain(election)
    if task == "counts":
        return count_ties(election, limit)
    if task.startswith("again"):
        return solve_again(election, task)
    if task in ("read", "prepare"):
        if task == "prepare":
            prepare(election)
        return {"value": election.voters}
    if task == "ties":
        outcome = rule_for("cost")(election)
        return {"value": outcome.count(), "proved": outcome.winners == set(election.costs)}
    if who == "textbook":
        value, proved = sys.modules["tools.textbook"].solve(rule_for(task), election, limit)
        return {"value": as_whole(value, task), "proved": proved}
    if who == "crosscheck":
        return {"value": sys.modules["tools.crosscheck"].brute_force(rule_for(task), election)["value"]}
    if task in ("EqualShares", "ExpandingApprovals"):
        return {"value": rule_for(task)(election).cost}
    outcome = rule_for(task).solve(election, limit)
    return {"value": as_whole(outcome.value, task), "bound": as_whole(outcome.bound, task), "proved": outcome.optimal}


def main() -> None:
    for who, task, path, limit, unranked, _ in json.load(sys.stdin):
        load_untimed(who, task)
        start = time.perf_counter()
        found = result(who, task, path, limit, unranked)
        used = {"seconds": time.perf_counter() - start, "peak": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss}
        print(json.dumps({"proved": True} | used | found), flush=True)


if __name__ == "__main__":
    main()
