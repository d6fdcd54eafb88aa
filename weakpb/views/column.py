"""One rule's own column of Table 1 or 2, with the counterexample behind each cross."""

from __future__ import annotations

import re

from ..axioms import AXIOMS, Family, exact
from ..rules.utilities import PAPER_UTILITIES
from ..support.errors import WeakPBError, short_repr
from ..table import Table
from . import ballots
from .explorers import Explorer, Page
from .form import Form

MOST_RANKS = 8
_WHOLE = re.compile("0|[1-9][0-9]{0,14}")
_ANSWERS = {True: "✓ holds", False: "✗ fails"}


def _typed_worth(text: str) -> tuple[int, ...]:
    entries = text.strip(" ()[]").replace(",", " ").split()
    if not 0 < len(entries) <= MOST_RANKS or not all(map(_WHOLE.fullmatch, entries)):
        wanted = f"3 to {MOST_RANKS} whole numbers, as in 1200, 500, 0"
        raise WeakPBError(f"give the worth as {wanted}, not {short_repr(text)}")
    return tuple(map(int, entries))


def _typed_number(text: str, name: str) -> int:
    if not _WHOLE.fullmatch(text.strip()):
        raise WeakPBError(f"give the {name} as one whole number, as in 1200, not {short_repr(text)}")
    return int(text)


def _column_view(form: Form) -> Page:
    parameter: int | tuple[int, ...]
    budget = None
    if form.choice("rule", ["cost-worthy", "need-based"]) == "cost-worthy":
        family = Family("worthy", form.choice("utility", list(PAPER_UTILITIES)))
        parameter = _typed_worth(form.text("worth"))
        title = f"{family}, α = {parameter}, with {len(parameter)} projects"
    else:
        family = exact.NEED
        typed = {name: form.text(name) for name in ("need", "budget")}  # list both controls before a slip can stop us
        parameter = _typed_number(typed["need"], "need")
        budget = _typed_number(typed["budget"], "budget")
        title = f"{family}, λ = {parameter}, with a budget of {budget} and at least 4 projects"
    ranges = [cell for axiom in AXIOMS if (cell := exact.range_of(axiom, family))]
    rows = [[cell.axiom.title, _ANSWERS[cell.keeps(parameter, budget)], cell.words] for cell in ranges]
    page: Page = [Table(["Axiom", "This rule", "When it holds"], rows, title[0].upper() + title[1:])]
    for cell in ranges:
        if violation := cell.counterexample(parameter, budget):
            page += [f"Why {cell.axiom.title} fails", ballots.before_after(violation)]
    return page


def explore_column(utility: str = "coverage", worth: str = "5, 3, 1", need: int = 4, budget: int = 10) -> Explorer:
    """Enter a `worth` and a `utility`, or a `need` and a `budget`, and see which axioms that rule keeps.

    >>> "Why limit monotonicity fails" in explore_column().state({"worth": "2, 2, 0"})["html"]
    False
    """
    return Explorer(_column_view, {"utility": utility, "worth": worth, "need": need, "budget": budget})
