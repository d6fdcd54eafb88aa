"""Write docs/errata.md. Its prose is in text.md, which asks for evidence in two ways.

A line such as ``<!-- repairs: Theorem 7 -->`` is filled from the register. A block fenced as ``check`` is Python that
asserts what the prose says. It is run, and the page gets the `rule`, `election` and `after` that it sets, as a table.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased, WeakPBError
from weakpb.axioms import exact
from weakpb.notation import show_ranking
from weakpb.paper import algorithms, examples, problems, reductions, witnesses
from weakpb.paper.claims import CLAIMS
from weakpb.paper.verdicts import complexity, lean
from weakpb.paper.verdicts.referee import Report
from weakpb.paper.verdicts.repairs import EXCEPTIONS, REPAIRS
from weakpb.table import Table

from .elections import costs, readable, rule_in_words

TEXT = Path(__file__).with_name("text.md")
GENERATED = "<!-- Generated from tools/errata/text.md. Edit that file, then run make notebooks. -->"
GIVEN = CostWorthy, GreedyTruncation, Instance, NeedBased, algorithms, examples, problems, reductions, witnesses
"""What a check may use without an import."""


def _link(text: str, theorem: lean.Theorem) -> str:
    return f"[{text}](../{theorem.file})"


def _counterexamples(report: Report, result: str) -> str:
    rows = []
    for witness in (verdict.witness for verdict in report.refuted if verdict.claim.result == result):
        if witness is None:
            raise WeakPBError("the errata show each counterexample, so they need a report with Z3's witnesses")
        before = witness.before
        rankings = "; ".join(map(show_ranking, before.rankings))
        election = f"Costs {costs(before)}. Budget {before.budget}. Rankings {rankings}."
        rows.append([rule_in_words(witness.rule), election, witness.explanation])
    return Table(["Rule", "Election", "What happens"], rows).markdown()


def _ranges(report: Report, result: str) -> str:
    """A line for each cell of `result` that is not as printed."""
    cells = [v.range for v in report.verdicts if v.claim.result == result and v.verdict != "confirmed" and v.range]
    return "\n".join(
        f"- **Under {cell.family.utility}:** exactly when {cell.words} ({_link('Lean', lean.theorem(cell.theorem))})."
        for cell in cells
    )


def _broken_by_short_ballots() -> str:
    lines = []
    for claim in *CLAIMS, *REPAIRS, *EXCEPTIONS:
        if (settled := lean.settle(claim)) and settled.holds and settled.short_ballots == "fails":
            source = claim.result if claim in CLAIMS else f"ours, for {claim.result}"
            lines.append(f"- {claim.statement} ({source}; {_link('Lean', settled.short_theorem)}).")
    return "\n".join(lines)


def _complexity() -> str:
    lines = []
    for finding in complexity.findings():
        entry = finding.entry
        result = _link(entry.result, lean.theorem(entry.theorems[0]))
        lines.append(f"- **{finding.verdict.capitalize()}.** {entry.statement} ({result}).")
    return "\n".join(lines)


def _replays() -> str:
    """A setting for which the election cannot be built counts as a failure."""
    rows = []
    for witness in witnesses.WITNESSES:
        failed = len(witness.failures()) + len(witness.unbuildable())
        works = "never" if failed == len(list(witness.settings())) else "not always" if failed else "always"
        rows.append([witness.result, witness.covers, works])
    return Table(["Result", "Election for", "It works"], rows).markdown()


def checked(code: str) -> str:
    """Run one check of our own text, and show the election that it sets, if it sets one."""
    names: dict[str, Any] = {given.__name__.rpartition(".")[2]: given for given in GIVEN}
    exec(code, names)
    return readable(names["rule"], names["election"], names.get("after")) + "\n\n" if "election" in names else ""


def errata(report: Report) -> str:
    """The page as Markdown, with the verdicts and counterexamples of the referee's `report`."""
    text = TEXT.read_text("utf-8")
    for verdict in report.verdicts:
        if verdict.verdict != "confirmed" and f"<!-- ranges: {verdict.claim.result} -->" not in text:
            raise WeakPBError(f"{verdict.claim.result} is {verdict.verdict}, but the errata do not speak of it")

    def fill(request: re.Match[str]) -> str:
        kind, _, result = request[1].partition(": ")
        parts: dict[str, Callable[[], str]] = {
            "summary": lambda: f"Tables 1 and 2, apart from their complexity rows, make {report.summary()}.",
            "counterexamples": lambda: _counterexamples(report, result),
            "ranges": lambda: _ranges(report, result),
            "small cases": lambda: "\n".join(f"- {case}" for case in exact.SMALL_CASES),
            "complexity": _complexity,
            "replays": _replays,
            "short ballots": _broken_by_short_ballots,
        }
        return parts[kind]()

    text = re.sub(r"(?s)```check\n(.*?)```\n*", lambda block: checked(block[1]), text)
    title, body = re.sub(r"(?m)^<!-- (.*) -->$", fill, text).split("\n", 1)
    return f"{title}\n\n{GENERATED}\n{body.rstrip()}\n"
