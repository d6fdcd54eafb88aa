"""Two pages for the paper's authors. The prose is in note.typ, and every table and count is computed."""

from __future__ import annotations

import json
from collections import Counter
from pathlib import Path

import typst

from weakpb.axioms import exact
from weakpb.paper import referee
from weakpb.paper.verdicts import complexity

from .exhibits import EXHIBITS

SOURCE = Path(__file__).with_name("note.typ")


def typeset() -> bytes:
    """The note as a PDF. It uses only the fonts that come with Typst, so it looks the same everywhere."""
    facts = {
        "axioms": Counter(verdict.verdict for verdict in referee(bounded=False).verdicts),
        "complexity": Counter(finding.verdict for finding in complexity.findings()),
        "ranges": {f"{cell.axiom.name}.{cell.family.id}": cell.words for cell in exact.RANGES},
        "exhibits": {name: exhibit.table() for name, exhibit in EXHIBITS.items()},
    }
    return typst.compile(str(SOURCE), sys_inputs={"facts": json.dumps(facts)}, ignore_system_fonts=True)
