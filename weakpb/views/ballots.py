"""Pictures of small elections, as a teacher would draw them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from textwrap import fill
from typing import Any

from ..axioms import Violation
from ..axioms.axiom import Case
from ..axioms.results import AnyRule, Solve
from ..model import Instance
from ..notation import in_order, show_ranking, show_set, show_sets
from ..rules.layered import CostWorthy, GreedyTruncation, LayeredRule
from ..rules.need import NeedBased, rank_of_need
from .style import BLUE, INK, LABEL, RED, bare, box, canvas, drawing, legend


def voter_labels(election: Instance) -> list[str]:
    return [f"voter {i}" + f" (×{w})" * (w > 1) for i, w in enumerate(election.weights, 1)]


def _rows(axes: Any, election: Instance) -> None:
    axes.set_yticks(range(len(election.ballots)), voter_labels(election))
    axes.set_ylim(len(election.ballots) - 0.5, -0.6)


def draw_rankings(axes: Any, election: Instance, marked: Sequence[frozenset[str]], rows: int = 1) -> None:
    """Each ballot as boxes with their costs, with > between classes and = inside one, in room for `rows` or more."""
    for y, (ballot, on) in enumerate(zip(election.ballots, marked, strict=True)):
        places = [(a, k == 0) for tie in ballot for k, a in enumerate(in_order(tie))]
        for x, (a, new_class) in enumerate(places):
            box(axes, x + 0.15, y, 0.7, f"{a}\n{election.money(election.costs[a])}", a in on, 0.8)
            axes.text(x, y, "" if x == 0 else ">" if new_class else "=", **LABEL)
    _rows(axes, election)
    axes.set(xlim=(0, len(election.costs)), ylim=(max(rows, len(election.ballots)) - 0.5, -0.6), xticks=[])
    bare(axes)


@drawing
def rankings(election: Instance, marked: frozenset[str], meaning: str) -> tuple[Any, str]:
    figure, (axes,) = canvas(max(4.5, 1.2 + 0.8 * len(election.costs)), 0.8 + 0.6 * len(election.ballots))
    draw_rankings(axes, election, [marked] * len(election.ballots))
    axes.set_title("Each project with its cost")
    legend(figure, meaning, "the rest")
    return figure, f"The rankings {'; '.join(map(show_ranking, election.ballots))}. {show_set(marked)}: {meaning}."


@drawing
def truncation(election: Instance) -> tuple[Any, str]:
    """Tied projects start at the same point, since each is measured against what the classes above have left."""
    approvals, budget = GreedyTruncation("cost").approvals(election), election.budget
    lanes = [max(map(len, ballot), default=1) for ballot in election.ballots]
    figure, (axes,) = canvas(7.5, 1.4 + 0.3 * (sum(lanes) + len(lanes)))
    top, centres = 0, []
    for ballot, approved, depth in zip(election.ballots, approvals, lanes, strict=True):
        spent = 0
        centres.append(top + (depth - 1) / 2)
        axes.plot([0, election.cost(election.costs)], [centres[-1]] * 2, ":", color="grey", linewidth=0.8, zorder=1)
        for tie in ballot:
            for k, a in enumerate(in_order(tie)):
                box(axes, spent, centres[-1] + k - (len(tie) - 1) / 2, election.costs[a], a, a in approved, 0.86)
            spent += election.cost(tie)
        top += depth + 1
    line = axes.axvline(budget, color=RED, linewidth=2, linestyle="--", zorder=4, label=f"budget {budget}")
    axes.set_yticks(centres, voter_labels(election))
    axes.locator_params(axis="x", integer=True)
    axes.set(ylim=(top - 1.2, -0.8), xlabel="cost, starting after all the classes ranked higher")
    legend(figure, "approved", "not approved", [line])
    return (
        figure,
        f"Rankings as cost bars against a budget of {budget}. Approved: {', '.join(map(show_set, approvals))}.",
    )


@drawing
def staircase(election: Instance, worth: Sequence[int]) -> tuple[Any, str]:
    approvals, count = CostWorthy("cost", worth).approvals(election), len(election.ballots)
    figure, panels = canvas(min(9, 3.8 * count), 3.1, 1, count, sharey=True)
    for axes, ballot, approved, label in zip(panels, election.ballots, approvals, voter_labels(election), strict=True):
        steps = [worth[min(j, len(worth) - 1)] for j in range(len(ballot))]
        for rank, tie in enumerate(ballot, 1):
            for k, a in enumerate(in_order(tie)):
                cost, width = election.costs[a], 0.84 / len(tie)
                box(axes, rank - 0.42 + k * width, cost / 2, width, a, a in approved, cost)
        edges = [j + 0.5 for j in range(len(ballot) + 1)]
        line = axes.stairs(
            steps, edges, baseline=None, color=RED, linewidth=2, linestyle="--", zorder=4, label="worth α"
        )
        axes.set(title=label, xlabel="rank", xticks=range(1, len(ballot) + 1))
    panels[0].set(ylabel="cost", ylim=(0, 1.08 * max(worth[0], *election.costs.values())))
    legend(figure, "approved", "costs more than its rank is worth", [line])
    return (
        figure,
        f"Costs by rank under the worth staircase {list(worth)}. Approved: {', '.join(map(show_set, approvals))}.",
    )


@drawing
def filling(election: Instance, need: int, sets: Sequence[frozenset[str]]) -> tuple[Any, str]:
    """For each set, the money that it spends on each voter, in the order of that voter's ranks."""
    figure, panels = canvas(7.5, 0.9 + len(sets) * (0.5 + 0.5 * len(election.ballots)), len(sets), sharex=True)
    totals = [NeedBased(need).score(election, chosen) for chosen in sets]
    for axes, chosen, total in zip(panels, sets, totals, strict=True):
        for y, ballot in enumerate(election.ballots):
            spent, reached = 0, rank_of_need(ballot, election, need, chosen)
            for rank, tie in enumerate(ballot, 1):
                for a in in_order(tie & chosen):
                    box(axes, spent, y, election.costs[a], f"{a}\nrank {rank}", rank <= reached, 0.84)
                    spent += election.costs[a]
            axes.text(election.budget * 1.02, y, f"t = {reached}", va="center", color=INK)
        line = axes.axvline(need, color=RED, linewidth=2, linestyle="--", zorder=4, label=f"need {need}")
        _rows(axes, election)
        axes.set(title=f"{show_set(chosen)}: total disutility {total}", xlim=(0, election.budget * 1.13))
    panels[-1].set_xlabel("money spent on the voter, best rank first")
    legend(figure, "up to the rank that meets the need", "beyond it", [line])
    described = "; ".join(
        f"{show_set(chosen)} has disutility {total}" for chosen, total in zip(sets, totals, strict=True)
    )
    return figure, f"A need of {need} filling up rank by rank: {described}."


@drawing
def before_after(violation: Violation) -> tuple[Any, str]:
    return _moved(violation.rule, violation, violation.explanation)


@drawing
def move(rule: AnyRule, case: Case) -> tuple[Any, str]:
    """A move that an axiom speaks of, whether or not the rule breaks it."""
    return _moved(rule, case, case.move[:1].upper() + case.move[1:] + "." * bool(case.move))


def _moved(rule: AnyRule, case: Case, caption: str) -> tuple[Any, str]:
    sides = {"Before": case.before, "After": case.after} if case.after else {"The election": case.before}
    size, layered = max(len(e.costs) for e in sides.values()), isinstance(rule, LayeredRule)
    rows = max(len(e.ballots) for e in sides.values())
    width = max(3.9, 1 + 0.72 * size)
    down, across = (len(sides), 1) if size > 6 else (1, len(sides))
    figure, panels = canvas(max(6.2, width * across), 1.05 + down * (0.7 + 0.52 * rows), down, across)
    told = []
    for axes, (side, election) in zip(panels, sides.items(), strict=True):
        result = Solve(rule)(election)
        sets = list(islice(result.sets(), 7))
        marked = rule.approvals(election) if isinstance(rule, LayeredRule) else [result.winners] * len(election.ballots)
        draw_rankings(axes, election, marked, rows)
        told.append(f"chosen: {show_sets(sets[:6])}{' …' * (len(sets) > 6)}")
        axes.set_title(f"{side}, budget {election.money(election.budget)}")
        axes.set_xlabel(
            fill(told[-1].replace(", ", ",\u00a0").replace("},\u00a0", "}, "), int(9.5 * width)),
            color=BLUE,
            weight="bold",
            loc="left",
        )
    figure.suptitle(f"{rule}\n{fill(caption, 80)}", x=0.01, ha="left", fontsize=10.5)
    legend(figure, *(("approved, with its cost", "not approved") if layered else ("wins, with its cost", "loses")))
    return figure, f"{rule}. {caption} " + " ".join(f"{side}, {text}." for side, text in zip(sides, told, strict=True))
