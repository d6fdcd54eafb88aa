"""Pictures of small elections, as a teacher would draw them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..axioms.axiom import Case
from ..election.instance import Instance
from ..notation import in_order, show_ranking, show_set
from ..rules.layered import CostWorthy, GreedyTruncation
from ..rules.need import NeedBased, rank_of_need
from ..rules.rule import AnyRule
from .bars import Bar, Scale
from .canvas import Canvas, Diagram, diagram
from .moves import Sets, before_after, move
from .ranking_rows import draw_ballots, project_chip, voter_labels
from .style import APPROVED, CHOSEN, MARKED, PLAIN, Style

__all__ = ["before_after", "election", "filling", "move", "rankings", "staircase", "truncation"]

_HEADINGS = "rank", "project", "cost"


def election(election: Instance, rule: AnyRule | None = None, sets: Sets = None) -> Diagram:
    """The rankings of `election`. With a `rule`, also its approvals and the scores of `sets`, or of the best few.

    >>> election(Instance({"a": 2, "b": 1}, 2, ["a > b"]))
    The rankings a > b.
    """
    return move(rule, Case(election), sets) if rule else rankings(election, frozenset(), "")


def rankings(election: Instance, marked: Iterable[str], meaning: str) -> Diagram:
    """The rankings of `election`, with the projects `marked` set off, and their `meaning` in the key.

    >>> rankings(Instance({"a": 2, "b": 1}, 2, ["a > b"]), {"a"}, "the top")
    The rankings a > b. {a}: the top.
    """
    shown, canvas = election.subset(marked), Canvas(f"Budget {election.money(election.budget)}")
    looks = {True: MARKED.means(meaning), False: PLAIN.means("the rest" if shown else "")}
    draw_ballots(canvas, election, lambda _, project: project_chip(election, project, looks[project in shown]))
    canvas.note("A project's cost is below its name.")
    alt = f"The rankings {'; '.join(map(show_ranking, election.ballots))}."
    return diagram([canvas], f"{alt} {show_set(shown)}: {meaning}." if shown else alt)


def _bar(election: Instance, project: str, rank: int, start: int, look: Style, limit: int) -> Bar:
    cost = election.costs[project]
    return Bar(project, start, cost, look, limit, str(rank), election.money(cost))


def _by_voter(election: Instance, groups: Sequence[Sequence[Bar]], limit: str) -> list[Canvas]:
    scale = Scale([bar for bars in groups for bar in bars], limit, _HEADINGS)
    panels = [Canvas(label.capitalize()) for label in voter_labels(election)]
    for canvas, bars in zip(panels, groups, strict=True):
        scale.draw(canvas, bars)
    return panels


def truncation(election: Instance) -> Diagram:
    """Algorithm 1 on each ranking of `election`: a project is approved if its bar ends within the budget.

    >>> truncation(Instance({"a": 2, "b": 1}, 2, ["a > b"]))
    Rankings as cost bars against a budget of 2. Approved: {a}.
    """
    approvals, budget = GreedyTruncation("cost").approvals(election), election.money(election.budget)
    groups: list[list[Bar]] = []
    for ballot, approved in zip(election.ballots, approvals, strict=True):
        groups.append([])
        spent = 0
        for rank, tie in enumerate(ballot, 1):
            for project in in_order(tie):
                look = APPROVED if project in approved else PLAIN.means("not approved")
                groups[-1].append(_bar(election, project, rank, spent, look, election.budget))
            spent += election.cost(tie)
    alt = f"Rankings as cost bars against a budget of {budget}. Approved: {', '.join(map(show_set, approvals))}."
    caption = "Each bar starts at the total cost of the ranks above it."
    return diagram(_by_voter(election, groups, f"budget {budget}"), alt, caption=caption)


def staircase(election: Instance, worth: Sequence[int]) -> Diagram:
    """Algorithm 2 on each ranking of `election`: a project is approved if its bar ends within its rank's `worth`.

    >>> staircase(Instance({"a": 2, "b": 2}, 2, ["a > b"]), [2, 1])
    Costs by rank under the worth staircase [2, 1]. Approved: {a}.
    """
    rule = CostWorthy("cost", worth)
    approvals, steps = rule.approvals(election), rule.layer.in_money(election)
    groups: list[list[Bar]] = []
    for ballot, approved in zip(election.ballots, approvals, strict=True):
        groups.append([])
        for rank, tie in enumerate(ballot, 1):
            for project in in_order(tie):
                look = APPROVED if project in approved else PLAIN.means("not approved")
                groups[-1].append(_bar(election, project, rank, 0, look, steps[min(rank, len(steps)) - 1]))
    alt = f"Costs by rank under the worth staircase {steps}. Approved: {', '.join(map(show_set, approvals))}."
    caption = f"The worth of the ranks is α = ({', '.join(map(election.money, steps))})."
    return diagram(_by_voter(election, groups, "worth of the rank"), alt, caption=caption)


def filling(election: Instance, need: int, sets: Sequence[Iterable[str]]) -> Diagram:
    """For each of `sets`, the money that it spends on each voter of `election`, rank by rank, against the `need`.

    >>> filling(Instance({"a": 1, "b": 1}, 2, ["a > b"]), 2, [{"a", "b"}])
    A need of 2 filling up rank by rank: {a, b} has disutility 2.
    """
    rule = NeedBased(need)
    need, funded = rule.in_money(election), [election.subset(chosen) for chosen in sets]

    def bars(voter: int, chosen: frozenset[str]) -> list[Bar]:
        found, spent = [], 0
        for rank, tie in enumerate(election.ballots[voter], 1):
            look = CHOSEN.means("funded, up to the need") if spent < need else PLAIN.means("funded, after it is met")
            for project in in_order(tie & chosen):
                found.append(_bar(election, project, rank, spent, look, need))
                spent += election.costs[project]
        return found

    every = [bar for chosen in funded for voter in range(len(election.ballots)) for bar in bars(voter, chosen)]
    scale, panels = Scale(every, f"need {election.money(need)}", _HEADINGS), []
    told = [f"{show_set(chosen)} has disutility {rule.score(election, chosen):,}" for chosen in funded]
    for chosen, title in zip(funded, told, strict=True):
        panels.append(canvas := Canvas(title))
        for voter, label in enumerate(voter_labels(election)):
            rank = rank_of_need(election.ballots[voter], election, need, chosen)
            met = f"is met at rank {rank}" if rank <= len(election.costs) else f"is never met, which counts as {rank}"
            canvas.paragraph(f"The need of {label} {met}.")
            scale.draw(canvas, bars(voter, chosen))
    return diagram(
        panels or [Canvas()], f"A need of {election.money(need)} filling up rank by rank: {'; '.join(told)}."
    )
