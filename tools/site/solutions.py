"""Leaving the solutions off the site, and keeping them off in later builds."""

from __future__ import annotations

import re
from pathlib import Path

from ..notebooks import ROOT

SOLUTIONS = ROOT / "docs/solutions.md"
LEFT_OUT = " (not on this site)"


def without_links(markdown: str) -> str:
    """Each link to the solutions becomes its own words, with a note that they are left out."""
    return re.sub(rf"\[([^][]*)\]\([^()]*{re.escape(SOLUTIONS.name)}[^()]*\)", rf"\1{LEFT_OUT}", markdown)


def are_wanted(site: Path, asked: bool | None) -> bool:
    """Whether the next build of `site` holds the solutions. Unless that is `asked` anew, the last choice stands.

    The choice is noted beside the site, so that it outlasts a build that is interrupted.
    """
    note = site.with_name(f"{site.name}-has-no-solutions")
    if asked is None:
        was_built_without = (site / "index.html").exists() and not (site / f"{SOLUTIONS.stem}.html").exists()
        asked = not (note.exists() or was_built_without)
    if asked:
        note.unlink(missing_ok=True)
    else:
        note.parent.mkdir(parents=True, exist_ok=True)
        note.write_text("To put the solutions back, run make site SITE=--solutions\n", encoding="utf-8")
    return asked
