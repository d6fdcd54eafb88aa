"""Run pabutools, which is GPL and clashes with OR-Tools, in a process and an environment of its own.

``peer.py equal-shares [add1|none]`` reads an approval election as JSON and prints the funded ids.
``peer.py read|cardinality|cost FILE`` is the peer's side of the benchmark.
"""

from __future__ import annotations

import json
import resource
import sys
import time
from typing import Any

from pabutools import election as pb
from pabutools import rules


def equal_shares(completion: str = "add1") -> list[str]:
    """With cost utilities. The peer breaks ties by name, so each project is named by its place in the list."""
    data = json.load(sys.stdin)
    projects = {a: pb.Project(f"{i:09}", cost) for i, (a, cost) in enumerate(data["costs"].items())}
    instance = pb.Instance(projects.values(), budget_limit=data["budget"])
    profile = pb.ApprovalMultiProfile()
    for approved, weight in data["approvals"]:
        profile[pb.FrozenApprovalBallot(projects[a] for a in approved)] += weight
    step = {"add1": data["unit"], "none": None}[completion]
    funded = rules.method_of_equal_shares(instance, profile, sat_class=pb.Cost_Sat, voter_budget_increment=step)
    return [a for a, project in projects.items() if project in funded]


def _truncated(ballot: Any, room: int) -> Any:
    approved = []
    for project in ballot:
        if (room := room - project.cost) < 0:
            break
        approved.append(project)
    return pb.ApprovalBallot(approved)


def timed(task: str, path: str) -> dict[str, Any]:
    start = time.perf_counter()
    instance, ballots = pb.parse_pabulib(path)
    value = len(ballots)
    if task != "read":
        profile = pb.ApprovalProfile(_truncated(ballot, instance.budget_limit) for ballot in ballots)
        utility = pb.Cost_Sat if task == "cost" else pb.Cardinality_Sat
        funded = rules.max_additive_utilitarian_welfare(instance, profile, sat_class=utility)
    seconds = time.perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    if task != "read":
        value = sum(int(p.cost) if task == "cost" else 1 for ballot in profile for p in ballot if p in funded)
    return {"seconds": seconds, "peak": peak, "value": value, "proved": True}


if __name__ == "__main__":
    print(json.dumps(equal_shares(*sys.argv[2:]) if sys.argv[1] == "equal-shares" else timed(*sys.argv[1:])))
