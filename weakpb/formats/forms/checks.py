"""Refuse a table that does not fit its layout, or in which something that could change the result would be lost."""

from __future__ import annotations

import re

from ...support.errors import WeakPBError, short_repr
from ..numbers import Unsaved, is_amount, values_of
from ..options import option
from ..sheets import width_of
from ..text import folded, words_of
from .choosing import columns_of_the_question, columns_option, named_columns
from .header import Responses
from .layouts import Column, Layout
from .marks import marks_in
from .names import Item, Names
from .voters import is_about_the_voter, may_count, numbers_the_rows
from .wording import numeral_in


def check_first_row(table: Responses) -> None:
    """In a table that seems to have no header, refuse a first row of numbers that could be one."""
    options = table.source.options
    _, first = table.rows[0]
    if len(first) < 2:
        return
    counts_up = first == [str(place) for place in range(1, len(first) + 1)]
    if counts_up and options.layout and not options.rows:
        raise WeakPBError(f"the first row may be a header or a ballot; list the ballots' lines in {option('rows')}")
    if not (options.layout or options.columns) and all(map(str.isdigit, filter(None, first))):
        raise WeakPBError(
            f"the first row may be a header or a ballot; give {option('layout', 'grid')} if it has the projects' ids "
            f"over their ranks, or {option('layout', 'choices')} if each row lists ids, best first"
        )


def check_formulas(table: Responses, columns: list[Column]) -> None:
    """Refuse a formula with no saved value in any of `columns`."""
    if not table.source.is_workbook:
        return
    for i, (line, _) in enumerate(table.rows):
        for column in columns:
            if isinstance(text := column.texts[i], Unsaved):
                raise table.source.error(text.error(), line)


def check_widths(table: Responses, layout: Layout) -> None:
    """Refuse a short row, unless the cell to the left of the ballot shows that nothing has slid into its place."""
    if not table.source.is_text:
        return
    width = width_of(table.header)
    short = [(line, cells) for line, cells in table.rows if len(cells) < width]
    only_the_last_is_short = len(table.rows) > 1 and short == [table.rows[-1]]
    is_cut_off = only_the_last_is_short and not table.source.text.endswith(("\r", "\n"))
    columns_to_the_left = min(column.number for column in layout.columns) - 1
    cannot_slide = columns_to_the_left == 0 or (columns_to_the_left == 1 and numbers_the_rows(table.columns[0]))

    def may_have_slid(cells: list[str]) -> bool:
        if cannot_slide:
            return False
        left = cells[columns_to_the_left - 1] if columns_to_the_left <= len(cells) else ""
        is_a_mark = values_of(left) if layout.kind == "grid" else table.names.holds(left)
        return bool(is_a_mark) or not left

    for line, cells in short:
        if is_cut_off or may_have_slid(cells):
            cause = f"the row has {len(cells)} cells and the header has {width}, so they may not line up"
            raise table.source.error(f"{cause}; add the missing cells, or correct the header", line)


def _fills_the_gaps(column: Column, grid: Layout) -> bool:
    """Whether most ballots have the ranks 1, 2, 3 and so on only with the cell of `column` among them."""
    rows = [row for row in zip(column.texts, *(c.texts for c in grid.columns), strict=True) if row[0].isdigit()]
    ranks = [[text for text in row if text.isdigit()] for row in rows]
    without_gaps = [row for row in ranks if len(row) > 1 and set(row) == set(map(str, range(1, len(row) + 1)))]
    is_always_last = all(row[0] == str(len(row)) for row in without_gaps)
    return 2 * len(without_gaps) > len(rows) and not is_always_last


def _frame_pattern(grid: Layout) -> str:
    """A pattern for the headers of `grid`, with a group where the project stands. It is empty for bare names."""
    first = grid.columns[0]
    mention = next(mention for mention in first.names.mentions(first.name) if mention.project == grid.projects[0])
    before, after = (re.sub("[0-9]+", "[0-9]+", re.escape(text)) for text in (mention.before, mention.after))
    if words_of(mention.before):
        return f"{before}(.+)"
    return f"{before}(.+){after}$" if words_of(mention.after) else ""


def _stray_project(column: Column, grid: Layout, is_near: bool) -> str:
    """The name in the header of `column`, if it stands where `grid` has a project, over cells like the grid's."""
    shared = [text for text in column.answers if any(text in other.answers for other in grid.columns)]
    if not (shared or column.mostly(marks_in)):
        return ""
    if pattern := _frame_pattern(grid):
        if match := re.match(pattern, folded(column.name)):
            return column.name[match.start(1) : match.end(1)].strip(" ])")
        is_meant = any(m.project not in grid.projects and not m.by_number for m in column.names.mentions(column.name))
    elif shared and not column.mostly(values_of):
        is_meant = not is_about_the_voter(column, wholly=True)
    elif shared and _fills_the_gaps(column, grid):
        return column.name
    else:
        is_meant = is_near and not is_about_the_voter(column, wholly=True) and not may_count(column)
    has_the_grids_marks = 2 * len(shared) >= len(column.answers) - 1
    return column.name if is_meant and has_the_grids_marks and "?" not in column.name else ""


def _unknown_project(label: str, column: Column, grid: Layout) -> WeakPBError:
    """The error for a column that fits `grid`, under a `label` that is no project."""
    advice = "Correct it, or add it to the costs"
    if label == column.name:
        advice += f"; if it counts voters, give {option('weights', label)}"
    if label.isdigit():
        advice += f"; if the cells list ids, best first, give {option('layout', 'choices')}"
    if not column.names.suggestion(label):
        advice += f"; if it is no project, give {columns_option(grid.columns)}"
    return WeakPBError(f"unknown project {short_repr(label)}{column.names.nearest(label)} {advice}")


def _may_be_a_choice(column: Column, layout: Layout) -> bool:
    numeral = numeral_in(column.name)
    names_another_place = numeral and numeral.is_ordinal and numeral.value not in layout.places
    return bool(names_another_place) or (column.holds_names and column.is_single)


def check_nothing_left_out(table: Responses, layout: Layout) -> None:
    """Refuse a column that looks like part of the question, but that the layout does not use."""
    if not layout.places and len(set(layout.projects)) < len(layout.projects):
        raise WeakPBError(f"two columns name the same project; list those that count in {option('columns')}")
    if layout.kind == "choices" and len(set(layout.places)) < len(layout.places):
        raise WeakPBError(f"two columns name the same place; keep each row to one ballot, or see {option('columns')}")
    used = list(layout.columns)
    weights = table.source.options.weights
    if weights.casefold() not in ("", "none"):
        used += named_columns([weights], table.columns)
    numbers = [column.number for column in layout.columns]
    for column in columns_of_the_question(table):
        if column in used or not column.answers:
            continue
        is_near = min(numbers) - 1 <= column.number <= max(numbers) + 1
        if layout.kind == "choices" and is_near and _may_be_a_choice(column, layout):
            every = sorted([*layout.columns, column], key=lambda one: one.number)
            raise WeakPBError(
                f"{short_repr(column.name)} may be one of the choices; if so, list them all, best first, as "
                f"{columns_option(every)} does from left to right, and if not, give {columns_option(layout.columns)}"
            )
        if layout.kind == "grid" and (label := _stray_project(column, layout, is_near)):
            raise _unknown_project(label, column, layout)


def _may_be_ranks(items: list[Item], tags_number_the_lists: bool, is_only_list: bool, names: Names) -> bool:
    """Whether what stands beside the names of a list tells of ties, or may be ranks and not labels."""
    if any(re.match(r"(tied?|equal|same as)\b", item.note) for item in items):
        return True
    beside = [item.note if tags_number_the_lists else item.tag or item.note for item in items]
    if len(items) < 2 or not set(beside) <= set(map(str, range(1, len(items) + 1))):
        return False
    share_a_number = len(set(beside)) < len(beside)
    are_ids = all(names.find(text) == item.project for text, item in zip(beside, items, strict=True))
    return share_a_number or (is_only_list and not are_ids)


def _labels(item: Item, tags_number_the_lists: bool) -> dict[str, str]:
    """What stands beside a name, by its kind. Each kind must be the same wherever the project is named."""
    is_price = is_amount(item.note) and not item.note.isdigit()
    labels = {"price": item.note} if is_price else {"note": item.note or "nothing"}
    if item.tag and not tags_number_the_lists:
        labels["tag"] = item.tag
    return labels


def check_beside_names(table: Responses, layout: Layout) -> None:
    """What stands beside a name must be the same throughout, or number the list. Otherwise it says something."""
    distinct = [(column, text) for column in layout.naming for text in dict.fromkeys(column.texts)]
    cells = {(column, text): table.names.listed(text).ties for column, text in distinct}
    tags_number_the_lists = all(
        item.tag in ("", str(place)) for ties in cells.values() for place, tie in enumerate(ties, 1) for item in tie
    )
    seen: dict[tuple[str, str], str] = {}

    def fault_in(text: str, items: list[Item]) -> str:
        if len({bool(item.tag) for item in items}) > 1:
            return f"a number in {short_repr(text)} may count voters; give it a column of its own"
        if _may_be_ranks(items, tags_number_the_lists, len(cells) == 1, table.names):
            return f"in {short_repr(text)}, a project may have its rank beside it; write it as in 'a > b = c'"
        for item in items:
            for kind, label in _labels(item, tags_number_the_lists).items():
                earlier = seen.setdefault((item.project, kind), label)
                if earlier != label:
                    return (
                        f"in {short_repr(text)}, project {short_repr(item.project)} has {short_repr(label)} beside it, "
                        f"and elsewhere {short_repr(earlier)}; give each project one label, "
                        "and marks a column of their own"
                    )
        return ""

    for (column, text), ties in cells.items():
        if fault := fault_in(text, [item for tie in ties for item in tie]):
            raise table.source.error(fault, table.line_of(column, text))
