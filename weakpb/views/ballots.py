"""Pictures of small elections, as a teacher would draw them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from ..axioms.axiom import Case
from ..core.election import Ranking
from ..core.rules import disutility
from ..election.instance import Instance
from ..notation import in_order, show_ranking, show_set
from ..rules.layered import CostWorthy, GreedyTruncation
from ..rules.need import NeedBased
from ..rules.rule import AnyRule, Rules, by_label
from .bars import Bar, Scale
from .canvas import Canvas, Diagram, diagram
from .moves import Sets, before_after, move
from .ranking_rows import draw_ballots, draw_row, project_chip, voter_labels
from .style import APPROVED, CHOSEN, MARKED, PLAIN, Style

__all__ = ["answers", "before_after", "election", "filling", "move", "rankings", "staircase", "truncation"]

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
    shown = election.subset(marked)
    canvas = Canvas(f"Budget {election.money(election.budget)}")
    inside = MARKED.means(meaning)
    outside = PLAIN.means("the rest" if shown else "")
    draw_ballots(canvas, election, lambda _, a: project_chip(election, a, inside if a in shown else outside))
    canvas.note("A project's cost is below its name.")
    alt = f"The rankings {'; '.join(map(show_ranking, election.ballots))}."
    return diagram([canvas], f"{alt} {show_set(shown)}: {meaning}." if shown else alt)


def answers(election: Instance, rules: Rules) -> Diagram:
    """The rankings of `election`, and below them one set that each of the labelled `rules` funds.

    >>> answers(Instance({"a": 2, "b": 1}, 2, ["a > b"]), {"Greedy": GreedyTruncation("cost")})
    The rankings a > b. Greedy: {a}.
    """
    above = rankings(election, frozenset(), "")
    panels = list(above.panels)
    alt = above.alt
    for label, rule in by_label(rules).items():
        selected, *tied = islice(rule(election).sets(), 2)
        title = f"{label} (one of several best sets)" if tied else label
        canvas = Canvas(title)
        draw_row(canvas, "funds", [project_chip(election, a, CHOSEN.means("funded")) for a in in_order(selected)])
        panels.append(canvas)
        alt += f" {title}: {show_set(selected)}."
    return diagram(panels, alt)


def _bar(election: Instance, project: str, rank: int, start: int, style: Style, limit: int) -> Bar:
    cost = election.costs[project]
    return Bar(project, start, cost, style, limit, str(rank), election.money(cost))


def _approval_panels(
    election: Instance,
    approvals: Sequence[frozenset[str]],
    start_and_limit: Callable[[Ranking, int], tuple[int, int]],
    limit_name: str,
) -> list[Canvas]:
    """A panel of bars for each voter. `start_and_limit` places the bars of one rank of one ballot."""
    groups = []
    for ballot, approved in zip(election.ballots, approvals, strict=True):
        bars = []
        for rank, tie in enumerate(ballot, 1):
            start, limit = start_and_limit(ballot, rank)
            for project in in_order(tie):
                style = APPROVED if project in approved else PLAIN.means("not approved")
                bars.append(_bar(election, project, rank, start, style, limit))
        groups.append(bars)
    scale = Scale([bar for bars in groups for bar in bars], limit_name, _HEADINGS)
    panels = [Canvas(label.capitalize()) for label in voter_labels(election)]
    for canvas, bars in zip(panels, groups, strict=True):
        scale.draw(canvas, bars)
    return panels


def truncation(election: Instance) -> Diagram:
    """Algorithm 1 on each ranking of `election`: a project is approved if its bar ends within the budget.

    >>> truncation(Instance({"a": 2, "b": 1}, 2, ["a > b"]))
    Rankings as cost bars against a budget of 2. Approved: {a}.
    """
    approvals = GreedyTruncation("cost").approvals(election)
    budget = election.money(election.budget)

    def start_and_limit(ballot: Ranking, rank: int) -> tuple[int, int]:
        return sum(map(election.cost, ballot[: rank - 1])), election.budget

    alt = f"Rankings as cost bars against a budget of {budget}. Approved: {', '.join(map(show_set, approvals))}."
    caption = "Each bar starts at the total cost of the ranks above it."
    return diagram(_approval_panels(election, approvals, start_and_limit, f"budget {budget}"), alt, caption=caption)


def staircase(election: Instance, worth: Sequence[int]) -> Diagram:
    """Algorithm 2 on each ranking of `election`: a project is approved if its bar ends within its rank's `worth`.

    >>> staircase(Instance({"a": 2, "b": 2}, 2, ["a > b"]), [2, 1])
    Costs by rank under the worth staircase [2, 1]. Approved: {a}.
    """
    rule = CostWorthy("cost", worth)
    approvals = rule.approvals(election)
    steps = rule.layer.in_money(election)

    def start_and_limit(ballot: Ranking, rank: int) -> tuple[int, int]:
        return 0, steps[min(rank, len(steps)) - 1]

    alt = f"Costs by rank under the worth staircase {steps}. Approved: {', '.join(map(show_set, approvals))}."
    caption = f"The worth of the ranks is α = ({', '.join(map(election.money, steps))})."
    return diagram(_approval_panels(election, approvals, start_and_limit, "worth of the rank"), alt, caption=caption)


def _funded_bars(election: Instance, ballot: Ranking, chosen: frozenset[str], need: int) -> list[Bar]:
    """The projects of `chosen`, end to end in the order of `ballot`."""
    bars = []
    spent = 0
    for rank, tie in enumerate(ballot, 1):
        style = CHOSEN.means("funded, up to the need") if spent < need else PLAIN.means("funded, after it is met")
        for project in in_order(tie & chosen):
            bars.append(_bar(election, project, rank, spent, style, need))
            spent += election.costs[project]
    return bars


def filling(election: Instance, need: int, sets: Sequence[Iterable[str]]) -> Diagram:
    """For each of `sets`, the money that it spends on each voter of `election`, rank by rank, against the `need`.

    >>> filling(Instance({"a": 1, "b": 1}, 2, ["a > b"]), 2, [{"a", "b"}])
    A need of 2 filling up rank by rank: {a, b} has disutility 2.
    """
    rule = NeedBased(need)
    need = rule.in_money(election)
    funded = [election.subset(chosen) for chosen in sets]
    bars = {(S, ballot): _funded_bars(election, ballot, S, need) for S in funded for ballot in election.ballots}
    scale = Scale([bar for row in bars.values() for bar in row], f"need {election.money(need)}", _HEADINGS)
    titles = [f"{show_set(chosen)} has disutility {rule.score(election, chosen):,}" for chosen in funded]
    panels = [Canvas(title) for title in titles]
    for chosen, canvas in zip(funded, panels, strict=True):
        for ballot, label in zip(election.ballots, voter_labels(election), strict=True):
            rank = disutility(ballot, election, need, chosen)
            met = f"is met at rank {rank}" if rank <= len(election.costs) else f"is never met, which counts as {rank}"
            canvas.paragraph(f"The need of {label} {met}.")
            scale.draw(canvas, bars[chosen, ballot])
    alt = f"A need of {election.money(need)} filling up rank by rank: {'; '.join(titles)}."
    return diagram(panels or [Canvas()], alt)
