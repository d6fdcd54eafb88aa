"""Things to try. An explorer is one function from the values of its controls to a page.

It is shown with ipywidgets where they exist. A web page can instead rebuild it from its `recipe` and call `state`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from ..axioms import AXIOMS, Axiom, Violation, axiom_named
from ..axioms.axiom import Case
from ..axioms.runner import Runner
from ..election.instance import Instance
from ..election.typed import election_values
from ..notation import show_ranking, show_set
from ..paper.algorithms import dynamic_program, truncation_steps
from ..rules.amounts import show_number
from ..rules.layered import LayeredRule
from ..rules.optimising import OptimisingRule
from ..rules.rule import AnyRule, as_rule, checked
from ..support.deadline import Deadline
from ..support.errors import WeakPBError
from ..table import Table, cell_html
from . import ballots, constructions, tables
from .form import OWN, Form, rule_values
from .style import Picture
from .widgets import Panel

MIME = "application/vnd.weakpb.explorer+json"
SECONDS = 20
MOST_NAMED = 10
MOST_SETS = 12

Page = list[Table | Picture | str]


def _html(part: Table | Picture | str) -> str:
    if isinstance(part, Picture):
        return part.svg
    return f"<p><b>{cell_html(part)}</b></p>" if isinstance(part, str) else part._repr_html_()


class Explorer:
    """Controls, and a page that follows them.

    `view` asks a `Form` for each control's value, and returns the page. `values` are what the controls start from,
    as JSON values. `own` is passed on to the view: a user's rule or axiom, which JSON cannot carry.

    >>> explorer = explore_truncation(Instance({"a": 2, "b": 1}, 2, ["a > b"]))
    >>> "a &gt; b: finished" in rebuild(explorer.recipe).state({"step": 2})["html"]
    True
    """

    def __init__(self, view: Callable[..., Page], values: Mapping[str, Any], **own: Any) -> None:
        self._view = view
        self._own = own
        self.recipe: dict[str, Any] = {"view": f"{view.__module__}:{view.__name__}", "values": dict(values)}
        self._memory: dict[str, Any] = {}

    def state(self, values: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """The "controls" and the page's "html" for `values`, by name. Those not given stay as they began.

        A control has a name, label, kind, value, min, max and options. A slip in `values` is told in the page.
        """
        form = Form(self.recipe["values"], values or {}, self._memory)
        try:
            page = self._view(form, **self._own)
        except WeakPBError as error:
            form.problem = form.problem or str(error)
        if form.problem:
            html = f'<p role="alert"><b>⚠ {cell_html(form.problem)}</b></p>'
        else:
            html = "".join([*(f"<p>{cell_html(note)}</p>" for note in form.notes), *map(_html, page)])
        return {"controls": form.controls, "html": f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'}

    @cached_property
    def panel(self) -> Panel:
        """The explorer as ipywidgets."""
        return Panel(self.state)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        state = self.state()
        settings = "; ".join(f"{c['label']}: {c['value']}".replace("\n", " | ") for c in state["controls"])
        bundle = dict(self.panel.box._repr_mimebundle_(**options)) if find_spec("ipywidgets") else {}
        bundle["text/plain"] = f"An explorer, which starts from {settings}"
        bundle["text/html"] = f'<p class="tex2jax_ignore mathjax_ignore">{cell_html(settings)}</p>{state["html"]}'
        can_be_rebuilt = self.recipe["view"].startswith("weakpb.views.") and not self._own
        if can_be_rebuilt:
            bundle[MIME] = {"recipe": self.recipe, "state": state}
        return bundle


def _rule_view(form: Form, own_rule: AnyRule | None = None) -> Page:
    election = form.election()
    rule = form.rule(election, own_rule)
    if isinstance(rule, OptimisingRule):
        outcome = rule.solve(election, solver="exhaustive")  # it needs no NumPy, which a browser would have to fetch
    else:
        outcome = as_rule(rule).solve(election)
    value = "" if outcome.value is None else f" with value {show_number(outcome.value)}"
    headline = outcome.vacuous or f"Selected {show_set(outcome.selected)}{value}"
    return [headline, tables.voters(rule, election), tables.scores(rule, election, min(outcome.count() + 3, MOST_SETS))]


def _truncation_view(form: Form) -> Page:
    election = form.election()
    ballot = election.ballots[form.slider("voter", 1, len(election.ballots)) - 1]
    steps = truncation_steps(ballot, election)
    step = form.slider("step", 0, len(steps.rows), 1)
    progress = "finished" if step == len(steps.rows) else f"after step {step}"
    return [f"{show_ranking(ballot)}: {progress}", Table(steps.header, steps.rows[:step])]


def _program_view(form: Form, own_rule: AnyRule | None = None) -> Page:
    election = form.election()
    rule = form.rule(election, own_rule, layered=True)
    rows = form.slider("rows", 1, len(election.costs))
    if not isinstance(rule, LayeredRule):
        raise WeakPBError("the dynamic program is for a greedy-truncation or cost-worthy rule")
    return [constructions.table(dynamic_program(rule, election), rows)]


def _try_moves(axiom: Axiom, rule: AnyRule, election: Instance) -> tuple[list[Case | Violation], bool]:
    """Each move, as a Violation where it breaks the axiom, and whether time allowed for them all."""
    solve = Runner(rule)
    deadline = Deadline(SECONDS)
    moves: list[Case | Violation] = []
    for case in axiom.cases(election, solve):
        if moves and not deadline.seconds_left():
            return moves, False
        solve(election)
        moves.append(axiom.judge(rule, case, solve) or case)
    return moves, True


def _about(case: Case) -> str:
    """Which project, and which set, a move is about."""
    project = case.project or ""
    return project if case.chosen is None else f"{project} and {show_set(case.chosen)}"


def _breaking_moves(broken: dict[int, Violation]) -> str:
    """The first few of the moves that break an axiom, by their numbers."""
    named = [f"{number} ({_about(move)})" if _about(move) else str(number) for number, move in broken.items()]
    more = f" and {len(named) - MOST_NAMED:,} more" if len(named) > MOST_NAMED else ""
    return f"Moves that break it: {', '.join(named[:MOST_NAMED]) or 'none'}{more}."


def _axiom_view(form: Form, own_rule: AnyRule | None = None, own_axiom: Axiom | None = None) -> Page:
    election = form.election()
    rule = form.rule(election, own_rule)
    offered = {axiom.title: axiom for axiom in [*AXIOMS, own_axiom] if axiom}
    axiom = offered[form.choice("axiom", list(offered))]
    if form.problem:
        form.slider("move", 1, 1)
        return []
    moves, finished = form.remembered(lambda: _try_moves(axiom, rule, election))
    broken = {number: move for number, move in enumerate(moves, 1) if isinstance(move, Violation)}
    number = form.slider("move", 1, max(1, len(moves)), min(broken, default=1))
    if not moves:
        return ["This axiom has no move to make on this election."]
    move = moves[number - 1]
    about = f", about {_about(move)}," if _about(move) else ""
    headline = f"Move {number} of {len(moves):,}{about} {'breaks' if number in broken else 'keeps'} the axiom."
    summary = _breaking_moves(broken)
    if not finished:
        summary += f" There are further moves, which {SECONDS} seconds did not reach."
    elif not axiom.in_full(election):
        summary += " These moves are a sample, since the election is too large to list them all."
    return [headline, summary, ballots.before_after(move) if isinstance(move, Violation) else ballots.move(rule, move)]


def rebuild(recipe: Mapping[str, Any]) -> Explorer:
    """The explorer that has this `recipe`.

    >>> rebuild(explore_truncation(Instance({"a": 1}, 1, ["a"])).recipe).recipe["values"]
    {'costs': 'a=1', 'rankings': 'a', 'budget': 1}
    """
    module, _, view = recipe["view"].partition(":")
    return Explorer(getattr(import_module(module), view), recipe["values"])


def _explorer(
    view: Callable[..., Page], rule: AnyRule, election: Instance, values: Mapping[str, Any], **own: Any
) -> Explorer:
    values = election_values(checked(election)) | rule_values(rule, election) | dict(values)
    if values["rule"] == OWN:
        own["own_rule"] = rule
    return Explorer(view, values, **own)


def explore_rule(rule: AnyRule, election: Instance) -> Explorer:
    """Edit `election` and `rule`, and see approvals, scores and the optimal sets.

    >>> from weakpb import NeedBased
    >>> explorer = explore_rule(NeedBased(1), Instance({"a": 2, "b": 1}, 2, ["a > b"]))
    >>> "Selected {b}" in explorer.state({"budget": 1})["html"]
    True
    """
    return _explorer(_rule_view, rule, election, {})


def explore_truncation(election: Instance) -> Explorer:
    """Step through Algorithm 1 on each ranking of `election`.

    >>> [control["name"] for control in explore_truncation(Instance({"a": 1}, 1, ["a"])).state()["controls"]]
    ['costs', 'rankings', 'budget', 'voter', 'step']
    """
    return Explorer(_truncation_view, election_values(checked(election)))


def explore_program(rule: LayeredRule, election: Instance) -> Explorer:
    """Fill the dynamic program's table for `rule` and `election`, one row at a time.

    >>> from weakpb import GreedyTruncation
    >>> explorer = explore_program(GreedyTruncation("cost"), Instance({"a": 2, "b": 1}, 2, ["a > b"]))
    >>> "selects {a}" in explorer.state({"rows": 2})["html"]
    True
    """
    return _explorer(_program_view, rule, election, {})


def explore_axiom(axiom: str | Axiom, rule: AnyRule, election: Instance) -> Explorer:
    """Try every move of `axiom` on `election`, and see whether `rule` keeps its promise.

    >>> from weakpb import GreedyTruncation
    >>> explorer = explore_axiom("discount monotonicity", GreedyTruncation("cost"), Instance({"a": 2}, 2, ["a"]))
    >>> "Moves that break it: none" in explorer.state()["html"]
    True
    """
    named = axiom_named(axiom) if isinstance(axiom, str) else axiom
    own = {} if named in AXIOMS else {"own_axiom": named}
    return _explorer(_axiom_view, rule, election, {"axiom": named.title}, **own)
