import pytest
from hypothesis import given
from support import randoms

from weakpb import CostWorthy, GreedyTruncation, Instance, WeakPBError
from weakpb.generate import small_elections
from weakpb.paper import algorithms, examples


def optima(rule, election):
    return list(rule.solve(election, solver="exhaustive").sets())


@given(randoms)
def test_the_table_gives_an_optimal_set(rng):
    (election,) = small_elections(1, rng.random())
    election = election.replace(weights=[rng.randint(1, 3) for _ in election.rankings])
    worth = sorted(rng.choices(range(8), k=len(election.costs)), reverse=True)
    for rule in GreedyTruncation("cardinality"), CostWorthy("cardinality", worth), CostWorthy("cost", worth):
        program = algorithms.dynamic_program(rule, election)
        assert program.selected in optima(rule, election) and program.value == rule.score(election, program.selected)


def test_the_printed_base_case_is_wrong():
    election, rule = Instance({"a": 1, "b": 1}, 1, ["a > b"]), GreedyTruncation("cardinality")
    assert [algorithms.dynamic_program(rule, election, printed).value for printed in (True, False)] == [2, 1]


def test_algorithm_1_step_by_step():
    steps = algorithms.truncation_steps(examples.TRUNCATION.rankings[0], examples.TRUNCATION)
    assert [(row[3], row[-1]) for row in steps.rows] == [(5, "{a1}"), (2, "{a3, a4}")]


@pytest.mark.parametrize(
    ("rule", "reason"), [(GreedyTruncation("coverage"), "not a sum"), (CostWorthy("cost", [10**9]), "cells")]
)
def test_the_table_refuses_what_it_does_not_cover(rule, reason):
    with pytest.raises(WeakPBError, match=reason):
        algorithms.dynamic_program(rule, examples.NEEDS)
