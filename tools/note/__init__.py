"""Two pages for the paper's authors. The prose is in note.typ, and every table and count is computed."""

from __future__ import annotations

import datetime
import json
from collections import Counter
from pathlib import Path
from typing import Any

import typst

from tools.errata.exhibits import REFUTATIONS, Exhibit, refutation
from weakpb import Instance, NeedBased
from weakpb.axioms import candidate_monotonicity, exact
from weakpb.paper import referee
from weakpb.paper.verdicts import complexity

SOURCE = Path(__file__).with_name("note.typ")
EXHIBITS = REFUTATIONS | {
    "beside a tie": refutation(
        candidate_monotonicity("untie"),
        NeedBased(2),
        Instance({"a": 1, "b": 1, "c": 2}, 2, ["c > {a, b}", "{a, b} > c"]),
    )
}


def _box(exhibit: Exhibit) -> dict[str, Any]:
    return {
        "rule": exhibit.rule_in_words(),
        "money": exhibit.money(),
        "voters": exhibit.voters(),
        "scores": exhibit.scores(),
    }


def typeset(sender: str, date: datetime.date) -> bytes:
    """The note as a PDF. It uses only the fonts that come with Typst, so it looks the same everywhere.

    Args:
        sender: A name and an address for the reply. If it is empty, the note has a line on which to write them.
    """
    facts = {
        "sender": sender,
        "date": f"{date.day} {date:%B %Y}",
        "axioms": Counter(verdict.verdict for verdict in referee(bounded=False).verdicts),
        "complexity": Counter(entry.verdict for entry in complexity.ENTRIES),
        "gaps": len(complexity.GAPS),
        "ranges": {f"{cell.axiom.name}.{cell.family.id}": cell.words for cell in exact.RANGES},
        "exhibits": {name: _box(exhibit) for name, exhibit in EXHIBITS.items()},
    }
    return typst.compile(str(SOURCE), sys_inputs={"facts": json.dumps(facts)}, ignore_system_fonts=True)
