"""Shared by the tests: random small elections, and the optional folder of real ones."""

import os
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from hypothesis import strategies as st

from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased
from weakpb.generate import with_ties

ROOT = Path(__file__).parents[1]
OUTSIDE = Path(os.environ.get("WEAKPB_REFERENCE", ROOT.parent / "shared"))
UTILITIES = ["cardinality", "cost", "coverage"]


def outside(name):
    """A file of reference material that is not part of the project."""
    if not (OUTSIDE / name).exists():
        pytest.skip(f"the optional reference file {name} is absent")
    return OUTSIDE / name


@contextmanager
def running(command, grace=20, **options):
    """A server that is sure to end. JupyterLab now and then hangs on a worker thread as it shuts down."""
    with subprocess.Popen(command, **options) as server:
        try:
            yield server
        finally:
            server.terminate()
            with suppress(subprocess.TimeoutExpired):
                server.wait(grace)
            server.kill()


def random_election(rng, most=8):
    """Ties, weights, truncated ballots, and money from single units to beyond 64 bits."""
    unit, jitter = rng.choice([(1, 0), (1, 0), (1, 0), (10**8, 1), (10**20, 1)])
    top = rng.choice([1, 3, 9])
    costs = {f"a{j}": unit * rng.randint(1, top) + rng.randint(-jitter, jitter) for j in range(rng.randint(1, most))}
    ties, truncated = rng.choice([0, 0.3, 0.7]), rng.random() < 0.5
    lengths = [rng.randint(0, len(costs)) if truncated else len(costs) for _ in range(rng.randint(1, 7))]
    rankings = [with_ties(rng.sample(list(costs), length), ties, rng) for length in lengths]
    weights = [rng.randint(1, 4) for _ in rankings] if rng.random() < 0.5 else None
    budget = unit * rng.randint(1, 1 + sum(costs.values()) // unit)
    return Instance(costs, budget, rankings, weights, rng.choice(["ignored", "ignored", "tied"]))


def seven_rules(rng, election):
    levels = [0, election.budget, *election.costs.values()]
    worth = sorted(rng.choices(levels, k=rng.randint(1, len(election.costs))), reverse=True)
    need = rng.choice([1, election.budget, rng.randint(1, election.budget), rng.randint(1, election.budget)])
    return [*map(GreedyTruncation, UTILITIES), *(CostWorthy(u, worth) for u in UTILITIES), NeedBased(need)]


randoms = st.randoms(use_true_random=False)
"""Hypothesis makes each draw of these generators, so it can shrink a failing election."""
