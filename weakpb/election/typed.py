"""A small election as a reader types it, in an explorer or as the answer to an exercise."""

from __future__ import annotations

import re
from typing import Any

from ..notation import parse_ranking, show_ranking
from ..support.errors import WeakPBError, short_repr
from .instance import Instance

# Checkers and explorers list every set of projects, and a browser cannot be interrupted.
MOST_PROJECTS = 10
MOST_BALLOTS = 12

WHOLE_NUMBER = re.compile(r"\s*[0-9]{1,15}\s*")
_ENTRY = re.compile(r'(?:"[^"]*"|[^,\n])+')
_COST = re.compile(r"\s*(\S.*)[=:]\s*([0-9]{1,15})\s*")
_COUNTED = re.compile(r"\s*([0-9]{1,15})\s*:(.*)")
_HOW_TO_TYPE_COSTS = (
    "give each project once, with a whole cost of at most 15 digits, and commas or new lines between, as in a=3, b=2"
)


def election_values(election: Instance) -> dict[str, Any]:
    """The costs, rankings and budget of `election`, as a reader types them."""
    lines = []
    for ballot, weight in zip(election.ballots, election.weights, strict=True):
        line = show_ranking(ballot)
        needs_count = weight > 1 or not line or _COUNTED.match(line)
        lines.append(f"{weight}: {line}" if needs_count else line)
    costs = ", ".join(f"{show_ranking((frozenset([a]),))}={cost}" for a, cost in election.costs.items())
    return {"costs": costs, "rankings": "\n".join(lines), "budget": election.budget}


def _typed_costs(text: str) -> dict[str, int]:
    costs: dict[str, int] = {}
    for entry in filter(str.strip, _ENTRY.findall(text)):
        match = _COST.fullmatch(entry)
        names = [name for tie in parse_ranking(match[1]) for name in tie] if match else []
        if not match or len(names) != 1 or names[0] in costs:
            raise WeakPBError(f"cannot read {short_repr(entry.strip())}: {_HOW_TO_TYPE_COSTS}")
        costs[names[0]] = int(match[2])
    if not costs:
        raise WeakPBError(f"there are no costs: {_HOW_TO_TYPE_COSTS}")
    return costs


def typed_election(costs: str, rankings: str, budget: str) -> Instance:
    """Costs are typed as ``a=3, b=2``. Each line is a ranking, and ``3: a > b`` stands for three voters.

    >>> typed_election("a=3, b=2", "3: a > b", "4").voters
    3
    """
    cost_of = _typed_costs(costs)
    ballots = []
    weights = []
    for line in filter(str.strip, rankings.split("\n")):
        counted = _COUNTED.match(line)
        ballots.append(counted[2] if counted else line)
        weights.append(int(counted[1]) if counted else 1)
    if not WHOLE_NUMBER.fullmatch(budget):
        raise WeakPBError(f"the budget must be a whole number of at most 15 digits, not {short_repr(budget)}")
    return require_small(Instance(cost_of, int(budget), ballots, weights))


def require_small(election: Instance) -> Instance:
    if len(election.costs) > MOST_PROJECTS or len(election.rankings) > MOST_BALLOTS:
        raise WeakPBError(f"use at most {MOST_PROJECTS} projects and {MOST_BALLOTS} rankings")
    return election
