"""The benchmark's baseline: the integer program with variables for each voter, on CP-SAT with its default settings."""

from __future__ import annotations

import os

from ortools.sat.python import cp_model

from weakpb import GreedyTruncation, Instance, NeedBased
from weakpb.rules.optimising import OptimisingRule


def solve(rule: OptimisingRule, election: Instance, time_limit: float) -> tuple[int | None, bool]:
    """The best value found, if any, and whether it is proved."""
    model = cp_model.CpModel()
    costs = election.costs
    take = {a: model.new_bool_var(a) for a in election.projects}
    model.add(sum(costs[a] * take[a] for a in take) <= election.budget)
    terms = []
    weights = []
    if isinstance(rule, GreedyTruncation):
        for approved, weight in zip(rule.approvals(election), election.weights, strict=True):
            terms.append(model.new_bool_var(""))
            weights.append(weight)
            model.add(terms[-1] <= sum(take[a] for a in sorted(approved)))
    elif isinstance(rule, NeedBased):
        need = rule.in_money(election)
        for ballot, weight in zip(election.ballots, election.weights, strict=True):
            for rank in range(1, len(ballot) + 1):
                terms.append(model.new_bool_var(""))
                weights.append(weight * (len(costs) + 1 - rank if rank == len(ballot) else 1))
                model.add(need * terms[-1] <= sum(costs[a] * take[a] for tie in ballot[:rank] for a in sorted(tie)))
    model.maximize(cp_model.LinearExpr.weighted_sum(terms, weights))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = time_limit
    solver.parameters.num_workers = os.cpu_count() or 1
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, False
    return int(rule.score(election, [a for a in take if solver.value(take[a])])), status == cp_model.OPTIMAL
