"""The benchmark's baselines: the usual integer programs, on CP-SAT with its default settings."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator, Mapping

from ortools.sat.python import cp_model

from weakpb import GreedyTruncation, Instance, NeedBased
from weakpb.solvers.base import Number

Taken = Mapping[str, cp_model.IntVar]
Rewards = Iterator[cp_model.LinearExprT]


def _coverage(model: cp_model.CpModel, take: Taken, rule: GreedyTruncation, election: Instance) -> Rewards:
    """A variable for each voter."""
    for approved, weight in zip(rule.approvals(election), election.weights, strict=True):
        covered = model.new_bool_var("")
        model.add(covered <= sum(take[a] for a in sorted(approved)))
        yield weight * covered


def _pav(model: cp_model.CpModel, take: Taken, rule: GreedyTruncation, election: Instance) -> Rewards:
    """A variable for each different ballot and each k, which says that at least k of its projects are funded."""
    votes = rule.votes(election)
    scale = math.lcm(*range(1, 1 + max(map(len, votes))))
    for approved, weight in votes.items():
        at_least = [model.new_bool_var("") for _ in approved]
        model.add(sum(at_least) <= sum(take[a] for a in sorted(approved)))
        for k, reached in enumerate(at_least, 1):
            yield weight * scale // k * reached


def _need(model: cp_model.CpModel, take: Taken, rule: NeedBased, election: Instance) -> Rewards:
    """A variable for each voter and each rank."""
    need = rule.in_money(election)
    for ballot, weight in zip(election.ballots, election.weights, strict=True):
        for rank in range(1, len(ballot) + 1):
            met = model.new_bool_var("")
            model.add(need * met <= sum(election.costs[a] * take[a] for tie in ballot[:rank] for a in sorted(tie)))
            ranks_saved = len(election.costs) + 1 - rank if rank == len(ballot) else 1
            yield weight * ranks_saved * met


def solve(rule: GreedyTruncation | NeedBased, election: Instance, time_limit: float) -> tuple[Number | None, bool]:
    """The best value found, if any, and whether it is proved. A utility must be called "coverage" or "PAV"."""
    model = cp_model.CpModel()
    take = {a: model.new_bool_var(a) for a in election.projects}
    model.add(sum(election.costs[a] * take[a] for a in take) <= election.budget)
    if isinstance(rule, NeedBased):
        rewards = _need(model, take, rule, election)
    else:
        rewards = {"coverage": _coverage, "PAV": _pav}[rule.utility.name](model, take, rule, election)
    model.maximize(cp_model.LinearExpr.sum(list(rewards)))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = time_limit
    solver.parameters.num_workers = os.cpu_count() or 1
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, False
    return rule.score(election, [a for a in take if solver.value(take[a])]), status == cp_model.OPTIMAL
