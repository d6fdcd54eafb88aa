"""Time the jobs that come as JSON on stdin, with whichever weakpb is on the path. It prints a line for each.

The released version runs this file too, so it may only count on that version's interface.
"""

from __future__ import annotations

import importlib
import json
import resource
import sys
import time
from typing import Any


def rule_for(task: str) -> Any:
    from weakpb import GreedyTruncation, NeedBased

    return NeedBased(task.removeprefix("need ")) if task.startswith("need") else GreedyTruncation(task)


def libraries(who: str, task: str) -> list[str]:
    """What is imported before the clock starts."""
    if task in ("import", "read"):
        return []
    if who in ("textbook", "crosscheck"):
        return [f"tools.{who}"]
    needs_ortools = who == "released" and task not in ("cardinality", "cost", "ties")
    return ["ortools.sat.python.cp_model" if needs_ortools else "numpy"]


def load_weakpb() -> None:
    """Its names load on first use."""
    assert importlib.import_module("weakpb").read


def prepare(who: str, election: Any) -> None:
    """All the work before the search. A time limit of 0 does just that in the released version."""
    rule = rule_for("need 10%")
    if who == "released":
        rule(election, 0)
        return
    from weakpb.solvers.base import Clock
    from weakpb.solvers.optimiser import Optimiser

    search = Optimiser(rule.objective(election), election)
    search.prepare(Clock())
    search.best()


def result(who: str, task: str, path: str, limit: float | None, unranked: str | None) -> dict[str, Any]:
    import weakpb

    if task == "import":
        load_weakpb()
        return {"value": 0}
    election = weakpb.read(path, unranked=unranked)
    if task in ("read", "prepare"):
        if task == "prepare":
            prepare(who, election)
        return {"value": election.voters}
    if task == "ties":
        outcome = rule_for("cost")(election)
        return {"value": outcome.count(), "proved": outcome.winners == set(election.costs)}
    if who == "textbook":
        value, proved = sys.modules["tools.textbook"].solve(rule_for(task), election, limit)
        return {"value": value, "proved": proved}
    if who == "crosscheck":
        return {"value": sys.modules["tools.crosscheck"].brute_force(rule_for(task), election)["value"]}
    outcome = rule_for(task).solve(election, limit)
    return {"value": outcome.value, "bound": outcome.bound, "proved": outcome.optimal}


def main() -> None:
    for who, task, path, limit, unranked, _ in json.load(sys.stdin):
        if task != "import":
            load_weakpb()
        for library in libraries(who, task):
            importlib.import_module(library)
        start = time.perf_counter()
        found = result(who, task, path, limit, unranked)
        used = {"seconds": time.perf_counter() - start, "peak": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss}
        print(json.dumps({"proved": True} | found | used), flush=True)


if __name__ == "__main__":
    main()
