"""Run Lean's definitions and the library on the same seeded elections: rules, moves and axioms."""

from __future__ import annotations

import json
import random
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, product
from typing import Any

from weakpb import GreedyTruncation, Instance, WeakPBWarning, axioms
from weakpb.axioms import Family
from weakpb.axioms.exact import FRACTIONAL
from weakpb.core.moves import READINGS
from weakpb.generate import with_ties
from weakpb.paper.claims import EVERY_FAMILY

from .toolchain import Lake, ProofError

RANDOM = 900
FAMILIES = (*EVERY_FAMILY, FRACTIONAL)
DECIDED = (
    axioms.candidate_monotonicity,
    axioms.non_crossing_monotonicity,
    axioms.discount_monotonicity,
    axioms.limit_monotonicity,
    axioms.pro_affordability,
)
"""The axioms that some of the paper's rules break on complete ballots, so that both verdicts occur."""


def _numbers(projects: Iterable[str]) -> list[int]:
    return sorted(map(int, projects))


def _described(election: Instance | None, last: Sequence[str] = ()) -> dict[str, Any]:
    """An election as Compare.lean prints it. The projects in `last` are new, so Lean numbers them after the others."""
    assert election
    projects = [*(a for a in election.projects if a not in last), *last]
    ranks = [{a: rank for rank, tie in enumerate(ranking, 1) for a in tie} for ranking in election.rankings]
    costs = [election.costs[a] for a in projects]
    return {"budget": election.budget, "costs": costs, "ranks": [[rank.get(a) for a in projects] for rank in ranks]}


@dataclass(frozen=True)
class Question:
    """An election on the projects "0", "1", …, a rule, a renaming, a split, and a reading of a move."""

    election: Instance
    family: Family
    parameter: Any
    order: list[int]
    split: str
    prices: list[int]
    reading: str

    def to_json(self) -> str:
        election = self.election
        family = self.family
        parameter = [self.parameter] if family.kind == "need" else self.parameter or []
        voters = [[_numbers(tie) for tie in ranking] for ranking in election.rankings]
        rule = {"kind": family.kind, "utility": family.utility, "parameter": parameter}
        moves = {"order": self.order, "split": int(self.split), "prices": self.prices, "reading": self.reading}
        return json.dumps(
            {"costs": list(election.costs.values()), "budget": election.budget, "voters": voters} | rule | moves
        )

    def answer(self) -> dict[str, Any]:
        """What the library says, under the keys of Compare.lean."""
        election = self.election
        projects = election.projects
        rule = self.family.rule(self.parameter)
        sign = -1 if rule.minimises else 1
        candidate = axioms.candidate_monotonicity
        crossing = axioms.non_crossing_monotonicity
        pairs = list(product(range(election.voters), projects))
        shifts = [case for pair in pairs for case in candidate.shift(election, *pair)]
        moves = [case for pair in pairs for case in candidate(self.reading).shift(election, *pair)]
        discounts = [axioms.discount_monotonicity.discount(election, a) for a in projects if election.costs[a] >= 2]
        inverse = [self.order.index(a) for a in range(len(projects))]  # Lean maps new names to old, Python old to new
        split = axioms.splitting_monotonicity.split(election, self.split, self.prices)
        with warnings.catch_warnings(action="ignore", category=WeakPBWarning):  # that every set ties
            chosen = rule(election).sets()
        return {
            "valid": True,
            "complete": all(sum(map(len, ranking)) == len(projects) for ranking in election.rankings),
            "strict": all(len(ranking) == len(projects) for ranking in election.rankings),
            "algorithm1": [_numbers(approved) for approved in GreedyTruncation("cost").approvals(election)],
            "scores": sorted([_numbers(s), sign * rule.score(election, s)] for s in election.feasible_sets()),
            "chosen": sorted(map(_numbers, chosen)),
            "shifts": [_described(case.after) for case in shifts],
            "moves": [[_described(case.after), _numbers(case.others)] for case in moves],
            "candidate_beside_ties": not any(candidate(self.reading).violations(rule, election)),
            "non_crossing_beside_ties": not any(crossing(self.reading).violations(rule, election)),
            "discounts": [_described(case.after) for case in discounts],
            "raise": _described(election.replace(budget=election.budget + 1)),
            "rename": _described(axioms.neutrality.rename(election, inverse).after),
            "split": _described(split.after, split.parts),
        } | {axiom.name: not any(axiom.violations(rule, election)) for axiom in DECIDED}


def _elections(rng: random.Random) -> Iterator[Instance]:
    """Half of the random ones allow short ballots, and half allow ties."""
    for _ in range(RANDOM):
        projects = [str(a) for a in range(rng.randint(1, 5))]
        budget = rng.randint(3, 6)
        ties = rng.choice([0, 0.4])
        shortest = rng.choice([0, len(projects)])
        orders = [rng.sample(projects, rng.randint(shortest, len(projects))) for _ in range(rng.randint(1, 4))]
        costs = {a: rng.randint(1, budget + 1) for a in projects}
        yield Instance(costs, budget, [with_ties(order, ties, rng) for order in orders])
    # Chance seldom breaks candidate monotonicity, but some of these do.
    for amounts in product([1, 2, 3], repeat=3):
        yield from [Instance(dict(zip("012", amounts, strict=True)), 3, ["0 > 1 > 2"])] * len(FAMILIES)


def questions(seed: int = 0) -> Iterator[Question]:
    """The nine columns of the tables and fractional truncation take turns, under each reading."""
    rng = random.Random(seed)
    readings = [name for name in READINGS if name != "strict"]
    for election, (reading, family) in zip(_elections(rng), cycle(product(readings, FAMILIES))):
        split = rng.choice(election.projects)
        prices: list[int] = []
        while left := election.costs[split] - sum(prices):
            prices.append(rng.randint(1, left))
        order = rng.sample(range(len(election.costs)), len(election.costs))
        yield Question(election, family, rng.choice(family.parameters(election)), order, split, prices, reading)


def check(question: Question, lean: dict[str, Any]) -> None:
    python = question.answer()
    for key in sorted(python.keys() | lean.keys()):
        if python.get(key) != lean.get(key):
            raise ProofError(
                f"Lean and Python differ on '{key}' for {question.family.rule(question.parameter)} and "
                f"{question.election}:\n  Lean:   {lean.get(key)}\n  Python: {python.get(key)}"
            )


def compare(lake: Lake) -> int:
    """The number of questions, if the two agree on them all."""
    asked = list(questions())
    answers = lake.lean("--run", "Compare.lean", given="".join(question.to_json() + "\n" for question in asked))
    for question, line in zip(asked, answers, strict=True):
        check(question, json.loads(line))
    return len(asked)
