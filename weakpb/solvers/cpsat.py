"""The integer program for a `Problem`, solved by OR-Tools CP-SAT."""

from __future__ import annotations

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from .base import Clock, members
from .goals import Problem, Wanted, cuts


def within_range(problem: Problem) -> bool:
    """Whether every sum is exact in CP-SAT, which reports its bounds as floats."""
    return max(problem.ceiling, sum(problem.costs[i] for i in members(problem.free))) < 2**52


def run(model: Any, clock: Clock, on_solution: Callable[[Any], None], on_bound: Callable[[float], None]) -> None:
    """Solve `model` to the end in a second thread, so that this one can watch the clock and Ctrl-C."""
    from ortools.sat.python import cp_model

    class Watcher(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            on_solution(self)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.search_branching = cp_model.FIXED_SEARCH
    solver.parameters.cut_level = 0
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.max_presolve_iterations = 1
    solver.parameters.absolute_gap_limit = 0
    solver.parameters.catch_sigint_signal = False
    solver.best_bound_callback = on_bound
    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(solver.solve, model, Watcher())
        try:
            while wait([job], 0.05).not_done:
                clock.tick()
        finally:
            while not job.done():
                solver.stop_search()
                wait([job], 0.02)
    if job.result() not in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
        raise RuntimeError(f"CP-SAT ended without a proof: {solver.status_name(job.result())}")


def search(
    problem: Problem,
    wanted: Wanted,
    clock: Clock,
    on_set: Callable[[int], None],
    on_bound: Callable[[int], None] | None,
) -> None:
    """Report wanted sets.

    With `on_bound` the last set reported is the best one. Without it, any one set is enough.
    """
    from ortools.sat.python import cp_model

    model, weighted_sum = cp_model.CpModel(), cp_model.LinearExpr.weighted_sum
    take = {i: model.new_bool_var("") for i in members(problem.free)}
    model.add(weighted_sum(list(take.values()), [problem.costs[i] for i in take]) <= problem.room)
    if wanted.one_of:
        model.add_bool_or([take[i] for i in members(wanted.one_of)])
    if wanted.not_all:
        model.add_bool_or([~take[i] for i in members(wanted.not_all)])
    met = []
    for goal, _ in problem.goals:
        clock.tick()
        met.append(model.new_bool_var(""))
        for ids, coefficients, threshold in cuts(goal, problem.costs):
            if threshold == 1:
                model.add_bool_or([~met[-1], *(take[i] for i in ids)])
            else:
                model.add(weighted_sum([*(take[i] for i in ids), met[-1]], [*coefficients, -threshold]) >= 0)
    gain = weighted_sum(met, [weight for _, weight in problem.goals])
    model.add(gain >= wanted.target - problem.earned)
    model.maximize(gain)
    support = dict.fromkeys(take, 0)
    for (items, _), weight in problem.goals:
        for i in members(items):
            support[i] += weight
    # Branching on the most wanted item first, and on items alone, is many times faster on real ballots.
    order = [take[i] for i in sorted(take, key=lambda i: -support[i])]
    model.add_decision_strategy(order, cp_model.CHOOSE_FIRST, cp_model.SELECT_MAX_VALUE)

    def solution(found: Any) -> None:
        on_set(problem.chosen | sum(1 << i for i, variable in take.items() if found.value(variable)))

    def bound(value: float) -> None:
        if on_bound:
            on_bound(problem.earned + math.ceil(value))

    if not on_bound:
        model.add(gain <= wanted.target - problem.earned)
    run(model, clock, solution, bound)
