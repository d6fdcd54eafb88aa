"""Tables for the notebooks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice

from ..experiments.data import Row
from ..model import Instance
from ..notation import show_ranking, show_set
from ..rules.layered import LayeredRule
from ..rules.need import NeedBased, rank_of_need
from ..rules.rule import Rule
from ..table import Table
from .ballots import voter_labels


def voters(rule: Rule, election: Instance) -> Table:
    """What each voter approves or, under a need-based rule, the rank at which the selected set meets their need."""
    column: Sequence[object] = []
    if isinstance(rule, NeedBased):
        chosen, need = rule.solve(election).selected, rule.in_money(election)
        title, column = (
            f"Rank of need in {show_set(chosen)}",
            [rank_of_need(b, election, need, chosen) for b in election.ballots],
        )
    elif isinstance(rule, LayeredRule):
        title, column = "Approves", [show_set(approved) for approved in rule.approvals(election)]
    return Table(
        ["", "Ranking", title], zip(voter_labels(election), map(show_ranking, election.ballots), column, strict=True)
    )


def scores(rule: Rule, election: Instance, most: int = 8) -> Table:
    """The best feasible sets of a small election, with every optimal one counted."""
    feasible, score = election.feasible_sets(), rule.scorer(election)
    scored = sorted(((score(s), s) for s in feasible), key=lambda p: p[0] if rule.minimises else -p[0])
    best = scored[0][0]
    rows = [
        [show_set(s), election.money(election.cost(s)), value, "optimal" * (value == best)]
        for value, s in scored[:most]
    ]
    caption = f"{rule}: {sum(value == best for value, _ in scored)} optimal of {len(scored)} feasible sets"
    return Table(["Set", "Cost", "Disutility" if rule.minimises else "Utility", ""], rows, caption)


def outcomes(rules: Iterable[Rule], election: Instance, most: int = 3) -> Table:
    """Each rule's value, and its first optimal sets in tie order."""
    rows = []
    for rule in rules:
        outcome = rule.solve(election)
        first = ", ".join(map(show_set, islice(outcome.sets(), most))) + ", …" * (outcome.count() > most)
        rows.append([rule, f"{outcome.value:,}", f"{outcome.count():,}", first])
    return Table(["Rule", "Value", "Optimal sets", "Which"], rows)


def counts(found: Mapping[str, Mapping[str, int]]) -> Table:
    header = list(next(iter(found.values())))
    return Table(["", *header], [[name, *(f"{row[key]:,}" for key in header)] for name, row in found.items()])


def measures(rows: Sequence[Row], columns: Sequence[str]) -> Table:
    """The columns of an experiment that hold something."""
    filled = [column for column in columns if any(row[column] is not None for row in rows)]

    def cell(value: object) -> object:
        return "–" if value is None else f"{value:.2f}" if isinstance(value, float) else value

    return Table(filled, [[cell(row[column]) for column in filled] for row in rows])
