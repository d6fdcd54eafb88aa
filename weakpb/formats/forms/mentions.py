"""Find the grids in a header: columns that ask one question about each project."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from .cells import Cells, Mention

Grid = dict[int, Mention]
"""The project that each column is about, by position."""

_OPENS = re.compile(r"(\[ ?|\(| - |: )$")


def set_apart(mention: Mention) -> bool:
    """Whether the project stands at the end of the header, in brackets or after a dash or a colon."""
    return bool(_OPENS.search(mention.before)) and mention.after.strip() in ("", "]", ")")


def _frames(mention: Mention) -> Iterator[tuple[int, str, str]]:
    """What the headers of one grid share: all other text, or all but numbers, or all but a description."""
    before, after = (re.sub(r"[0-9][0-9.,' ]*", "#", text) for text in (mention.before, mention.after))
    yield 0, mention.before, mention.after
    yield 1, before, after
    if mark := re.match(r" ?[(:–—]| - ", after):
        yield 2, before, mark[0]


def _runs(members: Grid) -> list[Grid]:
    """Two questions in the same words are told apart where a project comes again."""
    runs: list[Grid] = [{}]
    seen: set[str] = set()
    for j, mention in sorted(members.items()):
        if mention.project in seen:
            runs.append({})
            seen.clear()
        runs[-1][j] = mention
        seen.add(mention.project)
    return runs


def grids_in(header: Mapping[int, str], cells: Cells, any_number: bool = False) -> list[Grid]:
    """The grids, from left to right. Unless `any_number`, a number is a project only where it is set apart."""
    groups: dict[tuple[int, str, str], Grid] = {}
    for j, text in header.items():
        for mention in cells.mentions(text):
            if any_number or not mention.by_number or set_apart(mention) or not mention.before + mention.after:
                for frame in _frames(mention):
                    groups.setdefault(frame, {})[j] = mention

    def strength(item: tuple[int, Grid]) -> tuple[int, int, bool, int]:
        level, grid = item
        first = next(iter(grid.values()))
        return len(grid), -level, set_apart(first), -len(first.before + first.after)

    grids: list[Grid] = []
    taken: set[int] = set()
    runs = [(level, run) for (level, _, _), members in groups.items() for run in _runs(members)]
    for _, run in sorted(runs, key=strength, reverse=True):
        if taken.isdisjoint(run) and (len(run) > 1 or len(cells.table.costs) == 1 or set_apart(*run.values())):
            grids.append(run)
            taken.update(run)
    return sorted(grids, key=min)
