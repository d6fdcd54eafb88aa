"""Widgets for trying things out. Each is a few controls and one function from their values to a page."""

from __future__ import annotations

import re
from collections.abc import Callable
from html import escape
from itertools import islice
from typing import Any

from ..axioms import AXIOMS, axiom_named
from ..axioms.results import Solve
from ..errors import WeakPBError, brief
from ..model import Instance
from ..notation import show_ranking, show_set
from ..optional import require
from ..paper.algorithms import dynamic_program, truncation_steps
from ..rules.layered import CostWorthy, GreedyTruncation, LayeredRule
from ..rules.layers import UTILITIES
from ..rules.need import NeedBased
from ..rules.rule import Rule
from ..table import Table
from . import ballots, constructions, tables
from .style import Picture

MOST_PROJECTS, MOST_BALLOTS, MOST_MOVES = 10, 12, 40


def _html(part: Table | Picture | str) -> str:
    if isinstance(part, Picture):
        return part.svg.replace("<svg ", '<svg style="max-width:100%;height:auto" ', 1)
    return f"<p><b>{escape(part)}</b></p>" if isinstance(part, str) else part._repr_html_()


class Explorer:
    """`controls` are widgets by name. `view` gets their values, and `page` shows what it returns or its error."""

    def __init__(self, controls: dict[str, Any], view: Callable[..., list[Any]]) -> None:
        widgets = require("ipywidgets", "notebooks")
        self.controls, self._view, self.page = controls, view, widgets.HTML()
        for name, control in controls.items():
            control.description, control.layout.width = name.replace("_", " "), "min(95%, 38em)"
            control.observe(self._refresh, "value")
        self._box = widgets.VBox([*controls.values(), self.page])
        self._refresh()

    def _refresh(self, change: object = None) -> None:
        try:
            parts = self._view(**{name: control.value for name, control in self.controls.items()})
        except WeakPBError as error:
            parts = [f"⚠ {error}"]
        self.page.value = f'<div class="jp-RenderedHTMLCommon">{"".join(map(_html, parts))}</div>'

    def _repr_mimebundle_(self, **options: Any) -> Any:
        return self._box._repr_mimebundle_(**options)


def _slider(value: int, low: int, high: int) -> Any:
    return require("ipywidgets", "notebooks").IntSlider(value, low, high, continuous_update=False)


def _election_controls(election: Instance) -> dict[str, Any]:
    widgets = require("ipywidgets", "notebooks")
    lines = [f"{w}: " * (w > 1) + show_ranking(r) for r, w in zip(election.ballots, election.weights, strict=True)]
    return {
        "costs": widgets.Text(", ".join(f"{a}={cost}" for a, cost in election.costs.items()), continuous_update=False),
        "rankings": widgets.Textarea("\n".join(lines), rows=len(lines) + 1, continuous_update=False),
        "budget": _slider(election.budget, 1, max(election.budget + 1, election.cost(election.costs))),
    }


def _election(costs: str, rankings: str, budget: int) -> Instance:
    """Costs are typed as ``a=3, b=2``. Each line is a ranking, and ``3: a > b`` stands for three voters."""
    prices: dict[str, int] = {}
    for entry in filter(str.strip, costs.split(",")):
        if not (match := re.fullmatch(r"\s*(.+?)\s*[=:]\s*([0-9]{1,12})\s*", entry)) or match[1] in prices:
            raise WeakPBError(f"cannot read {brief(entry.strip())}: give each project once, as in a=3, b=2")
        prices[match[1]] = int(match[2])
    lines = re.findall(r"(?m)^ *(?:([0-9]{1,6}) *:)?(.*\S.*)$", rankings)
    if len(prices) > MOST_PROJECTS or len(lines) > MOST_BALLOTS:
        raise WeakPBError(f"an explorer takes at most {MOST_PROJECTS} projects and {MOST_BALLOTS} rankings")
    return Instance(prices, budget, [ranking for _, ranking in lines], [int(count or 1) for count, _ in lines])


def _rule_controls(rule: Rule, election: Instance) -> dict[str, Any]:
    widgets, top = require("ipywidgets", "notebooks"), max(election.budget, election.cost(election.costs))
    if isinstance(rule, NeedBased):
        return {"need": _slider(rule.in_money(election), 1, top)}
    if not isinstance(rule, GreedyTruncation | CostWorthy):
        raise WeakPBError("an explorer takes a greedy-truncation, cost-worthy or need-based rule")
    worth = rule.layer.in_money(election) if isinstance(rule, CostWorthy) else []
    sliders = {f"worth_{j}": _slider(amount, 0, max(top, amount)) for j, amount in enumerate(worth, 1)}
    return {"utility": widgets.Dropdown(options=list(UTILITIES), value=rule.utility)} | sliders


def _rule(need: int | None = None, utility: str = "", **worth: int) -> Rule:
    if need is not None:
        return NeedBased(need)
    return CostWorthy(utility, worth.values()) if worth else GreedyTruncation(utility)


def explore_rule(rule: Rule, election: Instance) -> Explorer:
    """Edit the election and the rule's parameters, and see approvals, scores and all optimal sets."""

    def view(costs: str, rankings: str, budget: int, **parameters: Any) -> list[Any]:
        edited, chosen = _election(costs, rankings, budget), _rule(**parameters)
        outcome = chosen.solve(edited)
        headline = outcome.vacuous or f"Selected {show_set(outcome.selected)} with value {outcome.value}"
        return [headline, tables.voters(chosen, edited), tables.scores(chosen, edited, outcome.count() + 3)]

    return Explorer(_election_controls(election) | _rule_controls(rule, election), view)


def explore_truncation(election: Instance) -> Explorer:
    """Step through Algorithm 1."""

    def view(voter: int, step: int, **typed: Any) -> list[Any]:
        edited = _election(**typed)
        ballot = edited.ballots[min(voter, len(edited.ballots)) - 1]
        steps = truncation_steps(ballot, edited)
        state = "finished" if step >= len(steps.rows) else f"after step {step}"
        return [f"{show_ranking(ballot)}: {state}", Table(steps.header, steps.rows[:step])]

    steps = {"voter": _slider(1, 1, MOST_BALLOTS), "step": _slider(1, 0, MOST_PROJECTS)}
    return Explorer(_election_controls(election) | steps, view)


def explore_program(rule: LayeredRule, election: Instance) -> Explorer:
    """Fill the dynamic program's table one row at a time."""

    def view(rows: int, **typed: Any) -> list[Any]:
        program = dynamic_program(rule, _election(**typed))
        if sum(program.scores.values()) > 40:
            raise WeakPBError("the scores add up to over 40, which is too wide to draw; use fewer voters")
        return [constructions.table(program, rows)]

    return Explorer(_election_controls(election) | {"rows": _slider(1, 1, MOST_PROJECTS)}, view)


def explore_axiom(axiom: str, rule: Rule, election: Instance) -> Explorer:
    """Pick an axiom and one of its moves, and see whether the rule keeps its promise."""
    widgets = require("ipywidgets", "notebooks")

    def view(costs: str, rankings: str, budget: int, axiom: str, move: int, **parameters: Any) -> list[Any]:
        named, chosen = axiom_named(axiom), _rule(**parameters)
        offered = named.cases(_election(costs, rankings, budget), Solve(chosen))
        cases = list(islice(offered, MOST_MOVES))
        if not cases:
            return ["This axiom has no move to make on this election."]
        verdicts, k = [named.judge(chosen, case) for case in cases], min(move, len(cases)) - 1
        broken = ", ".join(str(j) for j, violation in enumerate(verdicts, 1) if violation) or "none"
        headline = f"Move {k + 1} of {len(cases)} {'breaks' if verdicts[k] else 'keeps'} the axiom."
        headline += f" Moves that break it: {broken}."
        return [
            headline,
            ballots.before_after(violation) if (violation := verdicts[k]) else ballots.move(chosen, cases[k]),
        ]

    choice = widgets.Dropdown(options=[each.title for each in AXIOMS], value=axiom_named(axiom).title)
    moves = {"axiom": choice, "move": _slider(1, 1, MOST_MOVES)}
    return Explorer(_election_controls(election) | _rule_controls(rule, election) | moves, view)
