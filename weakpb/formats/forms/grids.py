"""The layout with a column for each project."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice

from ...errors import WeakPBError, brief
from .. import words
from ..draft import folded
from .layouts import Layout
from .mentions import Grid, grids_in
from .responses import SAMPLE, Column
from .scales import is_box, mark_in, says_ranks
from .wording import place_in


def grid_layout(grid: Grid, columns: Sequence[Column]) -> Layout | None:
    """The layout for the columns of `grid`, unless their cells name other projects than their headers do."""
    roles: dict[Column, str | int] = {c: grid[c.index].project for c in columns if c.index in grid}
    first = next(iter(roles))
    cells, mention = first.cells, grid[first.index]
    if any(c.holds_projects and {*map(cells.find, c.answers)} - {project} for c, project in roles.items()):
        return None
    question = f"{mention.before} {mention.after if len({m.after for m in grid.values()}) == 1 else ''}".strip()
    answers = {text for column in roles for text in column.answers}
    if len({column.above for column in roles}) == 1 and first.above:
        question = f"{first.above.rstrip('.')}. {question}"
    layout = Layout("grid", roles, question, says_ranks(question, answers))
    if layout.is_ranking is None or not any(column.holds_numbers for column in roles):
        ballots = islice(zip(*(column.texts for column in roles), strict=True), SAMPLE)
        firsts = [min(marks).value for ballot in ballots if (marks := [*filter(None, map(mark_in, ballot))])]
        layout.is_ranking = None if 2 * firsts.count(1) > len(firsts) and answers - {"0", "1"} else False
    if mention.by_number and re.search(rf"(\S\[|^(\w+ )?{words.PLACE}\W*)$", words.simple(mention.before)):
        layout.doubt = f"{brief(first.name)} may number a project or a place; give --layout grid or --layout choices"
    return layout


def _rank_of_boxes(layout: Layout) -> int | None:
    """The rank that a grid of boxes stands for, as a tabulator writes it: ``Park(2)``."""
    answers = [is_box(text) for column in layout.roles for text in column.answers]
    numbered = re.search(r"(?:^|\. )\(([0-9]{1,4})\)$", layout.question)
    return (int(numbered[1]) if numbered else place_in(layout.question)) if 2 * sum(answers) >= len(answers) else None


def grid_layouts(columns: Sequence[Column], any_number: bool) -> list[Layout]:
    """A layout for each grid. Grids of boxes, one for each rank, make one layout together."""
    grids = grids_in({column.index: column.name for column in columns}, columns[0].cells, any_number)
    found = [layout for grid in grids if (layout := grid_layout(grid, columns))]
    if len(found) > 1 and list(map(_rank_of_boxes, found)) == list(range(1, len(found) + 1)):
        places = {column: place for place, layout in enumerate(found, 1) for column in layout.roles}
        roles = {column: project for layout in found for column, project in layout.roles.items()}
        return [Layout("grid", roles, "rank", is_ranking=True, places=places)]
    return found


def numbered_grids(columns: Sequence[Column]) -> list[Layout]:
    """Rankings whose headers hold an id that could as well number a question, as in ``7 - Rank these``."""
    found = [layout for layout in grid_layouts(columns, any_number=True) if layout.is_ranking]
    found = [layout for layout in found if all(column.holds_numbers for column in layout.roles)]
    for layout in found:
        first = next(iter(layout.roles))
        layout.doubt = layout.doubt or f"{brief(first.name)} may number a project or a question; give --layout grid"
    return found


def _is_like(column: Column, grid: Sequence[Column]) -> bool:
    """Whether `column` holds the kind of answer that the columns of `grid` hold."""
    answers = {text for other in grid for text in other.answers}
    values = [mark.value for mark in map(mark_in, answers) if mark]
    top = 2 * max(len(grid), *values) if values else -1
    alike = [text in answers or bool((mark := mark_in(text)) and 0 <= mark.value <= top) for text in column.answers]
    return 2 * sum(alike) > len(alike) or column.answers == [column.name]


def stray_columns(layout: Layout, others: Sequence[Column]) -> list[Column]:
    """Those of `others` that look like part of a grid. One that shares its question is an error."""
    grid = list(layout.roles)
    cells = grid[0].cells
    mentions = next(iter(grids_in({c.index: c.name for c in grid}, cells, any_number=True)), {})
    frames = {(mention.before, mention.after) for mention in mentions.values()} - {("", "")}
    strays = []
    for column in others:
        name, alike = folded(column.name), _is_like(column, grid)
        for before, after in frames:
            asked = re.fullmatch(f"{re.escape(before)}(.+){re.escape(after)}", name)
            if asked and column.answers and (alike or after == "]"):
                as_written = re.search(re.escape(asked[1]), column.name, re.IGNORECASE)
                raise WeakPBError(
                    f"unknown project {brief(as_written[0] if as_written else asked[1])} in the header; "
                    f"give it a cost, or leave it out with --columns {layout.span}"
                )
        missing = [m.project for m in cells.mentions(column.name) if m.project not in layout.roles.values()]
        if alike and any(not project.isdigit() and len(project) > 1 for project in missing):
            raise WeakPBError(f"{brief(column.name)} may belong to the question; list its columns with --columns")
        beside = not frames or grid[0].index < column.index < grid[-1].index
        if alike and beside and not column.is_about_the_voter and not column.is_called(words.TOTAL):
            strays.append(column)
    return strays
