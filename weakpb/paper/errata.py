"""The errata page. Counterexamples and evidence come from the referee; each block of code on the page runs as it is."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby

from ..axioms import Violation
from ..notation import show_ranking
from .claims import Claim, claims_of
from .notes import GAPS, MISPRINTS, PREFACE, REACH, REMARKS, Note
from .repairs import EXCEPTIONS, REPAIRS
from .verdicts import Report, judge


def _code(lines: str) -> str:
    return f"```python\n{lines.strip()}\n```"


def paste(violation: Violation) -> str:
    """Lines that show a winning project lose."""
    before, after, project = violation.before, violation.after, violation.project
    assert after and after.costs == before.costs
    rankings = [show_ranking(ranking) for ranking in after.rankings]
    change = f"budget={after.budget}" if after.budget != before.budget else f"rankings={rankings}"
    return (
        f"rule = {violation.rule}\nbefore = {before}\nafter = before.replace({change})\n"
        f"assert {project!r} in rule(before).winners and {project!r} not in rule(after).winners"
    )


def _evidence(claims: Iterable[Claim]) -> str:
    """A line for each claim. Claims that share a proviso and their evidence share a line."""
    lines = []
    found = ((claim, f"{judge(claim).verdict}, {judge(claim).extent}") for claim in claims)
    for (proviso, evidence), group in groupby(found, lambda pair: (pair[0].proviso, pair[1])):
        alike = [claim for claim, _ in group]
        if proviso:
            lines.append(f"- For {len(alike)} layered rules, provided that {proviso[0]}: {evidence}.")
        else:
            lines += [f"- {claim.statement}: {evidence}." for claim in alike]
    return "\n".join(lines)


def _notes(notes: Iterable[Note]) -> Iterator[str]:
    for note in notes:
        yield from [f"### {note.where}", note.text, *[_code(note.code)] * bool(note.code)]


def _false_statements(report: Report) -> Iterator[str]:
    for result, verdicts in groupby(report.refuted, lambda verdict: verdict.claim.result):
        cause, repair = REMARKS.get(result, ("", "We know of no repair."))
        yield from [f"### {result}", cause]
        for verdict in verdicts:
            if witness := verdict.witness:
                family = str(verdict.claim.family)
                yield f"**{family[0].upper()}{family[1:]}** ({verdict.extent}). Project {witness.explanation}"
                yield _code(paste(witness))
        yield from [f"**Repair.** {repair}", _evidence(claims_of(result, REPAIRS))]


def _reaching_too_far() -> Iterator[str]:
    for note in REACH:
        yield from _notes([note])
        yield _evidence(claims_of(note.where.split("(")[0], EXCEPTIONS))


def errata(report: Report) -> str:
    parts = [
        "# Errata",
        PREFACE.format(summary=report.summary()),
        "## False statements",
        *_false_statements(report),
        "## Statements that reach too far",
        "Each is shown for some rules in its stated range, but not for all. The crosses in the tables stand.",
        *_reaching_too_far(),
        "## Proofs with a gap",
        "In each case the statement survived our checks, and one step or witness needs mending.",
        *_notes(GAPS),
        "## Misprints",
        *_notes(MISPRINTS),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
