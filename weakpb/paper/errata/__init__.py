"""The errata page. Its prose is in text.md, where a line such as ``<!-- repairs: Theorem 7 -->`` asks for evidence."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from importlib.resources import files
from itertools import groupby

from ...axioms import Violation
from ...errors import WeakPBError
from ...notation import show_ranking
from .. import complexity, lean
from ..claims import CLAIMS, Claim, claims_of
from ..repairs import EXCEPTIONS, REPAIRS
from ..verdicts import Report, judge
from .elections import with_elections

GENERATED = "<!-- Generated from weakpb/paper/errata/text.md. Edit that file, then run make notebooks. -->"


def paste(violation: Violation) -> str:
    """Lines of Python that show the winning project of `violation` lose, after a change of rankings or budget."""
    before, after, project = violation.before, violation.after, violation.project
    assert after and after.costs == before.costs
    rankings = [show_ranking(ranking) for ranking in after.rankings]
    change = f"budget={after.budget}" if after.budget != before.budget else f"rankings={rankings}"
    return (
        f"rule = {violation.rule}\nelection = {before}\nafter = election.replace({change})\n"
        f"assert {project!r} in rule(election).winners - rule(after).winners"
    )


def _counterexamples(report: Report, result: str) -> Iterator[str]:
    refuted = (verdict for verdict in report.refuted if verdict.claim.result == result)
    for number, verdict in enumerate(refuted, 1):
        if verdict.witness is None:
            raise WeakPBError("the errata show each counterexample, so they need a report with Z3's witnesses")
        yield f"**Counterexample {number}.** Project {verdict.witness.explanation}\n"
        yield f"```python\n{paste(verdict.witness)}\n```\n"


def _link(text: str, theorem: lean.Theorem | None) -> str:
    assert theorem, "each claim of the register has a theorem"
    return f"[{text}](../{theorem.file})"


def _evidence(claims: Iterable[Claim]) -> Iterator[str]:
    """A line for each claim. Claims that share a proviso and their verdict share a line."""
    verdicts = (judge(claim, bounded=False) for claim in claims)
    found = ((v.claim, f"{v.verdict}, {_link(v.extent, v.theorem)}") for v in verdicts)
    for (proviso, said), group in groupby(found, lambda pair: (pair[0].proviso, pair[1])):
        alike = [claim for claim, _ in group]
        if proviso:
            yield f"- For {len(alike)} layered rules, provided that {proviso.text}: {said}."
        else:
            yield from (f"- {claim.statement}: {said}." for claim in alike)


def _broken_by_short_ballots() -> Iterator[str]:
    for claim in lean.REGISTER:
        if (settled := lean.settle(claim)) and settled.holds and settled.short_ballots == "fails":
            source = claim.result if claim in CLAIMS else f"ours, for {claim.result}"
            yield f"- {claim.statement} ({source}; {_link('Lean', settled.short_theorem)})."


def _complexity() -> Iterator[str]:
    for finding in complexity.findings():
        entry = finding.entry
        links = ", ".join(_link(f"`{name}`", lean.theorem(name)) for name in entry.theorems)
        line = f"- **{finding.verdict.capitalize()}.** {entry.statement} ({entry.result}; {links}). {entry.remark}"
        yield line.strip()


def errata(report: Report) -> str:
    """The page as Markdown, with the counterexamples of the referee's `report`."""
    text = files(__name__).joinpath("text.md").read_text("utf-8")
    for result in {verdict.claim.result for verdict in report.refuted}:
        if f"<!-- counterexamples: {result} -->" not in text:
            raise WeakPBError(f"the referee refutes {result}, but the errata's text.md does not speak of it")

    def fill(request: re.Match[str]) -> str:
        kind, _, result = request[1].partition(": ")
        lines: dict[str, Callable[[], Iterable[str]]] = {
            "summary": lambda: [f"Tables 1 and 2, apart from their complexity rows, make {report.summary()}."],
            "complexity": _complexity,
            "short ballots": _broken_by_short_ballots,
            "counterexamples": lambda: _counterexamples(report, result),
            "repairs": lambda: _evidence(claims_of(result, REPAIRS)),
            "exceptions": lambda: _evidence(claims_of(result, EXCEPTIONS)),
        }
        return "\n".join(lines[kind]()).strip()

    title, body = re.sub(r"(?m)^<!-- (.*) -->$", fill, text).split("\n", 1)
    return with_elections(f"{title}\n\n{GENERATED}\n{body}")
