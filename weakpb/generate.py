"""Seeded synthetic elections. The same arguments always give the same election."""

from __future__ import annotations

import math
import random
from collections.abc import Iterable, Sequence

from .election.instance import Instance
from .support.arguments import require_int
from .support.errors import WeakPBError
from .support.optional import require

__all__ = ["impartial", "mallows", "neighbourhoods"]


def with_ties(order: Sequence[str], ties: float, rng: random.Random) -> list[list[str]]:
    """`order` as a weak ranking, in which each project joins the class above it with probability `ties`."""
    ranking: list[list[str]] = []
    for project in order:
        if not ranking or rng.random() >= ties:
            ranking.append([])
        ranking[-1].append(project)
    return ranking


def small_elections(count: int, seed: int = 0, strict: bool = False) -> list[Instance]:
    """Complete rankings of 3 to 5 projects, with up to 5 voters and a budget up to 7. `strict` forbids ties."""
    rng = random.Random(seed)
    elections = []
    for _ in range(require_int(count, "the number of elections", 0)):
        ids = "abcde"[: rng.randint(3, 5)]
        budget = rng.randint(1, 7)
        ties = 0 if strict else rng.choice([0, 0.4])
        rankings = [with_ties(rng.sample(ids, len(ids)), ties, rng) for _ in range(rng.randint(1, 5))]
        elections.append(Instance({a: rng.randint(1, budget + (rng.random() < 0.2)) for a in ids}, budget, rankings))
    return elections


def _election(
    model: str, orders: Iterable[Sequence[int]], projects: int, seed: int, ties: float, length: int | None, share: float
) -> Instance:
    """Costs are log-normal around 50,000, in steps of 1,000. The budget is `share` of their sum."""
    if not (0 <= ties <= 1 and share > 0):
        raise WeakPBError("ties must lie between 0 and 1, and share must be above 0")
    rng = random.Random(f"costs and ties {seed}")
    costs = {f"p{j + 1}": 1000 * math.ceil(50 * rng.lognormvariate(0, 0.8)) for j in range(projects)}
    kept = None if length is None else require_int(length, "length")
    rankings = [with_ties([f"p{j + 1}" for j in order[:kept]], ties, rng) for order in orders]
    budget = 1000 * math.ceil(share * sum(costs.values()) / 1000)
    return Instance(costs, budget, rankings, title=f"Synthetic: {model}, seed {seed}")


def impartial(
    projects: int, voters: int, seed: int = 0, *, ties: float = 0.2, length: int | None = None, share: float = 0.3
) -> Instance:
    """An election in which every order is equally likely.

    Args:
        projects: How many projects there are.
        voters: How many voters.
        seed: Chooses the costs and the ballots.
        ties: The chance that a project ties with the one above it.
        length: How many projects a ballot ranks. None means all.
        share: The budget, as a share of all the costs.

    >>> impartial(30, 200, length=5).voters
    200
    """
    rng = random.Random(seed)
    m = require_int(projects, "projects")
    orders = [rng.sample(range(m), m) for _ in range(require_int(voters, "voters"))]
    return _election("impartial", orders, m, seed, ties, length, share)


def mallows(
    projects: int,
    voters: int,
    seed: int = 0,
    *,
    spread: float = 0.6,
    ties: float = 0.2,
    length: int | None = None,
    share: float = 0.3,
) -> Instance:
    """Noisy copies of p1 > p2 > …, from full agreement at `spread` 0 to the impartial model at 1.

    `projects`, `voters`, `seed`, `ties`, `length` and `share` are as for `impartial`.

    >>> [min(tie) for tie in mallows(3, 1, spread=0, ties=0).rankings[0]]
    ['p1', 'p2', 'p3']
    """
    if not 0 <= spread <= 1:
        raise WeakPBError("spread must lie between 0 and 1")
    sample = require("prefsampling.ordinal", "experiments").norm_mallows
    orders = sample(
        require_int(voters, "voters"), require_int(projects, "projects"), spread, seed=require_int(seed, "the seed", 0)
    )
    return _election("Mallows", orders, projects, seed, ties, length, share)


def neighbourhoods(
    projects: int,
    voters: int,
    seed: int = 0,
    *,
    districts: int = 4,
    ties: float = 0.2,
    length: int | None = None,
    share: float = 0.3,
) -> Instance:
    """Voters live in `districts` of falling size, and like projects that are near them or have a wide appeal.

    `projects`, `voters`, `seed`, `ties`, `length` and `share` are as for `impartial`.

    >>> neighbourhoods(20, 400, districts=3, length=5).title
    'Synthetic: neighbourhoods, seed 0'
    """
    rng = random.Random(seed)
    centres = [complex(rng.random(), rng.random()) for _ in range(require_int(districts, "districts"))]

    def near(centre: complex) -> complex:
        return centre + complex(rng.gauss(0, 0.08), rng.gauss(0, 0.08))

    sites = [(near(centres[j % districts]), rng.gauss(0, 0.1)) for j in range(require_int(projects, "projects"))]
    orders = []
    for centre in rng.choices(centres, [1 / (k + 1) for k in range(districts)], k=require_int(voters, "voters")):
        home = near(centre)
        distance = [abs(home - site) - appeal + rng.gauss(0, 0.12) for site, appeal in sites]
        orders.append(sorted(range(projects), key=distance.__getitem__))
    return _election("neighbourhoods", orders, projects, seed, ties, length, share)
