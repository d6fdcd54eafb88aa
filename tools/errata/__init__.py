"""Write docs/errata.md. Its prose is in text.md, which asks for evidence in two ways.

A line such as ``<!-- ranges: Theorem 7 -->`` is filled from the register. A block fenced as ``check`` is Python that
asserts what the prose says. It is run, and if it sets a `rule` and an `election`, the page shows them as a table.
To show a move, it sets the election `after` it, or else the move's `case`.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased, WeakPBError, axioms
from weakpb.paper import algorithms, examples
from weakpb.paper.verdicts import complexity, lean
from weakpb.paper.verdicts.referee import Report

from . import witnesses
from .exhibits import REFUTATIONS, Exhibit

TEXT = Path(__file__).with_name("text.md")
GENERATED = "<!-- Generated from tools/errata/text.md. Edit that file, then run make notebooks. -->"
GIVEN = CostWorthy, GreedyTruncation, Instance, NeedBased, algorithms, axioms, examples, witnesses
"""What a check may use without an import."""


def _ranges(report: Report, result: str) -> str:
    """A line for each cell of `result` that is not as printed."""
    cells = [v.range for v in report.verdicts if v.claim.result == result and v.verdict != "confirmed" and v.range]
    return "\n".join(
        f"- **Under {cell.family.utility}:** exactly when {cell.words} ([Lean](../{lean.theorem(cell.theorem).file}))."
        for cell in cells
    )


def checked(code: str) -> str:
    """Run one check of our own text, and show the election that it sets, if it sets one."""
    names: dict[str, Any] = {given.__name__.rpartition(".")[2]: given for given in GIVEN}
    exec(code, names)
    if "election" not in names:
        return ""
    case = names.get("case") or axioms.Case(names["election"], names.get("after"))
    return Exhibit(names["rule"], case).markdown() + "\n\n"


def errata(report: Report) -> str:
    """The page as Markdown, with the verdicts of the referee's `report`."""
    text = TEXT.read_text("utf-8")
    for verdict in report.verdicts:
        claim = verdict.claim
        if verdict.verdict != "confirmed" and f"<!-- ranges: {claim.result} -->" not in text:
            raise WeakPBError(f"{claim.result} is {verdict.verdict}, but the errata do not speak of it")
        if verdict.verdict == "refuted" and f"<!-- refutation: {claim.id} -->" not in text:
            raise WeakPBError(f"{claim.id} is refuted, but the errata show no counterexample")

    def fill(request: re.Match[str]) -> str:
        kind, _, name = request[1].partition(": ")
        parts: dict[str, Callable[[], str]] = {
            "summary": lambda: f"Tables 1 and 2, apart from their complexity rows, make {report.summary()}.",
            "complexity": complexity.summary,
            "refutation": lambda: REFUTATIONS[name].markdown(),
            "ranges": lambda: _ranges(report, name),
        }
        return parts[kind]()

    text = re.sub(r"(?s)```check\n(.*?)```\n*", lambda block: checked(block[1]), text)
    title, body = re.sub(r"(?m)^<!-- (.*) -->$", fill, text).split("\n", 1)
    return f"{title}\n\n{GENERATED}\n{body.rstrip()}\n"
