"""Time the jobs that come as JSON on stdin, with whichever weakpb is on the path. It prints a line for each."""

from __future__ import annotations

import importlib
import json
import resource
import sys
import time
from typing import Any


def rule_for(task: str) -> Any:
    import weakpb

    if task in ("EqualShares", "ExpandingApprovals"):
        return getattr(weakpb, task)()
    return weakpb.NeedBased(task.removeprefix("need ")) if task.startswith("need") else weakpb.GreedyTruncation(task)


def borda_points(ranking: Any, election: Any) -> dict[str, int]:
    return {a: len(election.costs) - j for j, tie in enumerate(ranking, 1) for a in tie}


def survey() -> dict[str, Any]:
    """The Borda knapsack's column of Table 1."""
    from weakpb import AdditiveRule, axioms

    verdicts = axioms.survey(AdditiveRule(borda_points), time_limit=None).verdicts
    ticks = [verdict for verdict in verdicts if not verdict.violation]
    return {"value": len(ticks), "proved": all((tick.kind, tick.size) == ("bounded-proof", (4, 3)) for tick in ticks)}


def complain(election: Any) -> dict[str, Any]:
    """The first complaint on an election, against a set that has none, so that every group is looked at."""
    from weakpb import axioms

    chosen = rule_for("ExpandingApprovals")(election).selected
    fresh = election.replace()
    start = time.perf_counter()
    return {"value": 0, "proved": axioms.complaint(fresh, chosen) is None, "seconds": time.perf_counter() - start}


def libraries(who: str, task: str) -> list[str]:
    """What is imported before the clock starts."""
    if task in ("import", "read"):
        return []
    if who in ("textbook", "crosscheck"):
        return [f"tools.{who}"]
    return ["z3"] if task == "survey" else ["numpy"]


def load_weakpb() -> None:
    """Its names load on first use."""
    assert importlib.import_module("weakpb").read


def prepare(election: Any) -> None:
    """All the work before the search."""
    from weakpb.solvers.optimiser import Optimiser
    from weakpb.support.deadline import Deadline

    rule = rule_for("need 10%")
    search = Optimiser(rule.objective(election), election)
    search.prepare(Deadline())
    search.best()


def result(who: str, task: str, path: str, limit: float | None, unranked: str | None) -> dict[str, Any]:
    import weakpb

    if task == "import":
        load_weakpb()
        return {"value": 0}
    if task == "survey":
        return survey()
    election = weakpb.read(path, unranked=unranked)
    if task == "complaint":
        return complain(election)
    if task in ("read", "prepare"):
        if task == "prepare":
            prepare(election)
        return {"value": election.voters}
    if task == "ties":
        outcome = rule_for("cost")(election)
        return {"value": outcome.count(), "proved": outcome.winners == set(election.costs)}
    if who == "textbook":
        value, proved = sys.modules["tools.textbook"].solve(rule_for(task), election, limit)
        return {"value": value, "proved": proved}
    if who == "crosscheck":
        return {"value": sys.modules["tools.crosscheck"].brute_force(rule_for(task), election)["value"]}
    if task in ("EqualShares", "ExpandingApprovals"):
        return {"value": rule_for(task)(election).cost}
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
        print(json.dumps({"proved": True} | used | found), flush=True)


if __name__ == "__main__":
    main()
