"""Find every reading of a form export, and take one if it stands alone or the options name it. Otherwise refuse."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...errors import WeakPBError, brief, listing
from .. import words
from ..draft import folded
from ..source import LAYOUTS, Source, numbers_in
from .grids import grid_layout, grid_layouts, numbered_grids
from .layouts import Layout
from .lists import choice_layouts, could_be_a_choice, list_layout, lists_in
from .long import long_layout, long_layouts, voter_columns
from .mentions import grids_in, set_apart
from .responses import Column
from .scales import fits


def named_columns(names: Sequence[str], columns: Sequence[Column]) -> list[Column]:
    """The columns that an option lists: by name, or else by number, as a range such as 3-6, or by part of a name."""
    chosen = []
    for name in names:
        same = [column for column in columns if folded(name) in (folded(column.name), folded(column.above))]
        if not same and (numbers := numbers_in(name)) and max(numbers[0], numbers[-1]) <= len(columns):
            chosen += [columns[number - 1] for number in numbers]
        elif len(same := same or [column for column in columns if folded(name) in folded(column.title)]) == 1:
            chosen += same
        else:
            raise WeakPBError(
                f"{'several columns are' if same else 'no column is'} called {brief(name)}; "
                f"give a number from 1 to {len(columns)}, or one of {listing(c.name for c in same or columns)}"
            )
    if len(set(chosen)) < len(chosen):
        raise WeakPBError("--columns names a column twice")
    return chosen


def _in_turn(columns: Sequence[Column]) -> Layout:
    return Layout("choices", {column: place for place, column in enumerate(columns, 1)}, is_ranking=True)


def _holds_ids(column: Column, columns: Sequence[Column], trusted: bool) -> bool:
    """Whether a column of numbers names projects. Only its header or the user can say so."""
    rivals = (c for c in columns if c is not column and c.may_hold_projects and not c.is_about_the_voter)
    is_called = any(map(column.is_called, (words.VOTE, words.PROJECT)))
    is_called = is_called or (column.is_called(words.RANK_HEADING) and not any(rivals))
    may_number_rows = (column.is_about_the_voter or not is_called) and not column.repeats
    return (
        (is_called or (trusted and not column.is_about_the_voter)) and not may_number_rows and column.may_hold_projects
    )


def _layouts_of(columns: Sequence[Column], source: Source) -> list[Layout]:
    """Every reading of `columns`. With --layout, the user has said what to look for, so less evidence is needed."""
    kind, found = source.layout, list[Layout]()

    def free() -> list[Column]:
        taken = {column for layout in found for column in layout.roles}
        return [column for column in columns if column not in taken]

    if kind in (None, "grid"):
        found += grid_layouts(columns, any_number=bool(kind))
    if kind != "long":
        found += choice_layouts(free(), trust_numbers=bool(kind))
    if not kind and (unclaimed := free()):
        found += numbered_grids(unclaimed)
    rest = free()
    spelt_out = {column.name.rpartition("/")[0] for layout in found for column in layout.marks}  # as KoboToolbox does
    lists = [column for column in rest if column.holds_projects and not (column.name and column.name in spelt_out)]
    if not (found or lists):
        lists = [column for column in rest if _holds_ids(column, rest, trusted=bool(kind))]
    for column in lists if kind in (None, "long") else ():
        if all(len(listed.ties) <= 1 for listed in lists_in([column])):
            found += long_layouts(column, rest, source.order, alone=not found and len(lists) == 1)
    unused = free()
    found += [list_layout(column) for column in lists if column in unused]
    return found or [list_layout(c) for c in rest if c.is_called(words.RANK_HEADING) and not c.holds_numbers]


def _as_listed(columns: list[Column], source: Source) -> Layout:
    """The reading that uses all of `columns`, in that order."""
    kind, cells = source.layout, columns[0].cells
    if kind == "long" or (not kind and [column.holds_projects for column in columns] == [False, True, False]):
        if len(columns) not in (2, 3):
            raise WeakPBError("for a long table, --columns lists the voter, the project and the rank")
        return long_layout(*columns)
    if kind in (None, "grid"):
        mentions = {c.index: [*cells.mentions(c.name)] for c in columns}
        for grid in grids_in({c.index: c.name for c in columns}, cells, any_number=bool(kind)):
            mentions |= {j: [mention] for j, mention in grid.items()}
        sole = {j: found[0] for j, found in mentions.items() if len({mention.project for mention in found}) == 1}
        is_meant = kind or source.order or all(set_apart(m) or not m.by_number for m in sole.values())
        is_complete = len({mention.project for mention in sole.values()}) == len(columns)
        if is_meant and is_complete and (layout := grid_layout(sole, columns)):
            return layout
        if kind or not any(column.may_hold_projects for column in columns):
            raise WeakPBError(f"the columns {listing(c.name for c in columns)} must each name a project of its own")
    for layout in _layouts_of(columns, source):
        if len(layout.roles) == len(columns) and (len(columns) == 1 or not layout.doubt):
            return replace(layout, is_ranking=True) if layout.is_single else layout
    return _in_turn(columns)


def _of_kind(found: list[Layout], columns: list[Column], kind: str) -> list[Layout]:
    """The readings that --layout leaves."""
    singles = sorted((c for layout in found if layout.is_single for c in layout.roles), key=lambda c: c.index)
    if kind in ("choices", "ticks") and len(singles) == len(found) > 1:
        found = [_in_turn(singles)]
    if kind == "long" and not any(layout.kind == "long" for layout in found):
        found = [long_layout(voter, column) for column in singles for voter in voter_columns(column, columns)]
    kin = {"ranking": ["ticks"], "ticks": ["ranking", "choices"]}.get(kind, [])
    fitting = [one for one in found if one.kind == kind or one.kind in kin or (kind == "ranking" and one.is_single)]
    if kind == "ticks":
        fitting = [layout for layout in fitting if not layout.is_ranking] or fitting
    fitting = [layout for layout in fitting if not layout.is_single] if len(singles) < len(fitting) else fitting
    return [replace(layout, kind=kind, doubt="") for layout in fitting]


def candidates(columns: list[Column], source: Source) -> list[Layout]:
    """The readings that fit both the file and the options."""
    if source.columns:
        columns = named_columns(source.columns, columns)
        found = [_as_listed(columns, source)]
    else:
        asked = [column for column in columns if folded(source.question or "") in folded(column.title)]
        if not asked:
            raise WeakPBError(f"no header holds {brief(source.question)}; they are {listing(c.name for c in columns)}")
        found = _layouts_of(asked, source)
    return _of_kind(found, columns, source.layout) if source.layout else found


def doubt_about_single(layout: Layout, columns: Sequence[Column]) -> str:
    """One project to a row, under a header that says nothing: the rows need not be voters at all."""
    (column,) = layout.roles
    if any(voter.repeats for voter in voter_columns(column, columns)):
        return "a voter may have several rows; give --layout long if so, or --layout choices if each row is a voter"
    if not column.repeats and any(other.holds_numbers for other in columns):
        return "the rows seem to be projects, not voters; give --layout choices if each row is a voter"
    return ""


def _standing_alone(found: list[Layout], order: tuple[str, ...]) -> Layout | None:
    """The only reading, or the only one that `order` fits, or the only ranking among other kinds of question."""
    if len(found) == 1:
        return found[0]
    main = [layout for layout in found if not layout.is_single] or found
    fitting = [one for one in found if fits(order, [text for column in one.marks for text in column.answers])]
    if order not in ((), ("low",)) or (order and fitting == main):
        return fitting[0] if len(fitting) == 1 else None
    rankings = [layout for layout in main if layout.is_ranking is not False]
    if len(rankings) != 1 or not (rankings[0].is_ranking or (rankings == main and main[0].kind == "ranking")):
        return None
    (best,) = rankings
    singles = [column for layout in found if layout.is_single and layout is not best for column in layout.roles]
    return None if best.kind == "choices" and any(could_be_a_choice(single, best.roles) for single in singles) else best


def choose(found: list[Layout], order: tuple[str, ...]) -> Layout:
    if layout := _standing_alone(found, order):
        return layout
    shown = [
        f"{LAYOUTS[one.kind]} from {brief(next(iter(one.roles)).title, 90)} (--columns {one.span})" for one in found
    ]
    raise WeakPBError(
        f"several questions list the projects: {'; '.join(shown[:8])}; choose one with --question WORDS or --columns, "
        "or list with --columns, best first, all those that make up one ranking"
    )
