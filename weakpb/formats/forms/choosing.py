"""Take one reading if it stands alone or the options name it. Otherwise refuse, and say which options there are."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ...support.errors import WeakPBError, listing, short_repr
from ..draft import folded, words_of
from ..numbers import readings
from ..options import LAYOUTS, Options, as_ranges, numbers_in, option
from ..source import nearest
from .header import Responses
from .layouts import Column, Layout, choices, grids, one_cell, readings_of
from .marks import marks_in
from .voters import is_about_the_voter, may_count, names_voters
from .wording import asks_for_ranks, casts_doubt, numeral_in


def named_columns(names: Sequence[str], columns: Sequence[Column]) -> list[Column]:
    """The columns that an option lists: by name, or else by number, as a range such as 3-6, or by part of a name."""
    chosen = []
    for name in names:
        same = [column for column in columns if folded(name) == folded(column.name)]
        if not same and (numbers := numbers_in(name)) and max(numbers[0], numbers[-1]) <= len(columns):
            chosen += [columns[number - 1] for number in numbers]
        elif len(same := same or [c for c in columns if folded(name) in folded(f"{c.above} {c.name}")]) == 1:
            chosen += same
        else:
            cause = f"{'several columns are' if same else 'no column is'} called {short_repr(name)}"
            near = "" if same else nearest(name, (column.name for column in columns))
            raise WeakPBError(cause + (near or f"; give a number from 1 to {len(columns)}"))
    if len(set(chosen)) < len(chosen):
        raise WeakPBError(f"{option('columns')} names a column twice")
    return chosen


def _listing(columns: Sequence[Column]) -> str:
    return option("columns", as_ranges(column.number for column in columns))


def _in_turn(columns: list[Column]) -> Layout:
    return Layout("choices", columns, places=list(range(1, len(columns) + 1)))


def _long(columns: list[Column]) -> Layout:
    if len(columns) not in (2, 3):
        raise WeakPBError(f"for a long table, {option('columns')} lists the voter, the project and the rank")
    question = columns[-1].name
    return Layout("long", columns, "rank" if words_of(question) in ("position", "place") else question)


def _as_listed(columns: list[Column], kind: str) -> Layout:
    """The reading that uses all of `columns`. Choices are best first, unless their headers plainly say otherwise."""
    if kind == "long" or (not kind and [column.holds_names for column in columns] == [False, True, False]):
        return _long(columns)
    found = [*grids(columns, False), *grids(columns, True)] if kind == "grid" else readings_of(columns)
    whole = [one for one in found if len(one.columns) == len(columns) and (one.kind != "grid" or kind != "choices")]
    if len(whole) == 1 and (whole[0].kind != "choices" or whole[0].is_clear):
        return whole[0]
    if kind == "grid" or not any(column.holds_projects for column in columns):
        raise WeakPBError(f"the columns {listing(c.name for c in columns)} must each name a project of its own")
    is_doubted = any(one.columns == columns and casts_doubt(re.sub("[0-9]", "", one.question)) for one in whole)
    return replace(_in_turn(columns), is_clear=not is_doubted) if columns[1:] else one_cell(columns[0])


def _as_long(project: Column, columns: list[Column], options: Options) -> Layout | None:
    """A long table, if another column joins the rows of `project` into ballots."""
    others, rows = [column for column in columns if column is not project and column.answers], len(project.texts)
    marks = [column for column in others if column.mostly(marks_in) and not is_about_the_voter(column)]
    ranks = [column for column in marks if asks_for_ranks(_long([column, column]).question)]
    size = {c: len(set(c.texts)) for c in others if c not in ranks and len(set(c.texts)) < rows}
    joining = [c for c in size if len(set(zip(c.texts, project.texts, strict=True))) > 0.8 * rows]
    called = [c for c in size if names_voters(c) or all("@" in text for text in c.texts)]
    if not (likely := called or [column for column in joining if 3 * size[column] <= 2 * rows or ranks]):
        if ranks:
            raise WeakPBError(f"no column joins the rows of one voter; see {option('columns', 'voter,project,rank')}")
        return None
    voter = max(likely, key=lambda c: (all(c.texts), c in called or not c.mostly(readings), size[c]))
    labelled = [c for c in others if any(folded(text) in map(folded, options.order) for text in c.answers)]
    varying = [column for column in dict.fromkeys(marks + labelled) if column.varies_within(voter)]
    mark = (ranks if options.order != ("high",) else [c for c in varying if c not in ranks]) or varying
    is_plain = called or (len(columns) == 3 and (ranks or not voter.mostly(readings)))
    if (len(mark) == 1 and is_plain) or (len(mark) < 2 and options.layout == "long"):
        return _long([voter, project, *mark])
    mark = mark or [column for column in others if column.varies_within(voter) and not is_about_the_voter(column)]
    if called and not mark and (options.repeats or not joining):
        return None
    raise WeakPBError(
        f"the rows may be a long table, with the voter in {short_repr(voter.name)}; if so, "
        f"give {option('layout', 'long')} "
        f"and {_listing([voter, project, *mark[:1]])}, and if each row is a ballot, {option('layout', 'ranking')}"
    )


def _fills_the_gaps(column: Column, grid: Layout) -> bool:
    """Whether most ballots have the ranks 1, 2, 3 and so on only with the cell of `column` among them."""
    rows = [row for row in zip(column.texts, *(c.texts for c in grid.columns), strict=True) if row[0].isdigit()]
    ranks = [[text for text in row if text.isdigit()] for row in rows]
    whole = [row for row in ranks if row[1:] and set(row) == set(map(str, range(1, len(row) + 1)))]
    return 2 * len(whole) > len(rows) and any(row[0] != str(len(row)) for row in whole)


def _stray_project(column: Column, grid: Layout, is_near: bool) -> str:
    """The name in the header of `column`, if it stands where `grid` has a project, over cells like the grid's."""
    lead, name = grid.columns[0], folded(column.name)
    shared = [text for text in column.answers if any(text in other.answers for other in grid.columns)]
    if not (shared or column.mostly(marks_in)):
        return ""
    frame = next(mention for mention in lead.names.mentions(lead.name) if mention.project == grid.projects[0])
    before, after = (re.sub("[0-9]+", "[0-9]+", re.escape(text)) for text in (frame.before, frame.after))
    if words_of(frame.before + frame.after):
        if match := re.match(f"{before}(.+)" if words_of(frame.before) else f"{before}(.+){after}$", name):
            return column.name[match.start(1) : match.end(1)].strip(" ])")
        is_meant = any(m.project not in grid.projects and not m.by_number for m in lead.names.mentions(column.name))
    elif shared and not column.mostly(readings):
        is_meant = not is_about_the_voter(column, wholly=True)
    elif shared and _fills_the_gaps(column, grid):
        return column.name
    else:
        is_meant = is_near and not is_about_the_voter(column, wholly=True) and not may_count(column)
    return column.name if is_meant and "?" not in name and 2 * len(shared) >= len(column.answers) - 1 else ""


def _asked(table: Responses) -> list[Column]:
    """The columns of the given question. The order in which Qualtrics showed the projects is no answer."""
    question = table.source.options.question
    columns = [column for column in table.columns if folded(question) in folded(f"{column.above} {column.name}")]
    if not columns:
        raise WeakPBError(f"no header holds {short_repr(question)}; they are {listing(table.header)}")
    return [column for column in columns if "display order" not in folded(column.name)] or columns


def check_nothing_left_out(table: Responses, layout: Layout) -> None:
    """Refuse a column that looks like part of the question, but that the reading does not use."""
    first, last = min(c.number for c in layout.columns), max(c.number for c in layout.columns)
    if not layout.places and len(set(layout.projects)) < len(layout.projects):
        raise WeakPBError(f"two columns name the same project; list those that count in {option('columns')}")
    if layout.kind == "choices" and len(set(layout.places)) < len(layout.places):
        raise WeakPBError(f"two columns name the same place; keep each row to one ballot, or see {option('columns')}")
    weights = table.source.options.weights
    used = layout.columns + (named_columns([weights], table.columns) if weights.casefold() not in ("", "none") else [])
    for column in (column for column in _asked(table) if column.answers and column not in used):
        is_near, numeral = first - 1 <= column.number <= last + 1, numeral_in(column.name)
        is_a_place = numeral and numeral.is_ordinal and numeral.value not in layout.places
        if layout.kind == "choices" and is_near and (is_a_place or (column.holds_names and column.is_single)):
            every = sorted([*layout.columns, column], key=lambda c: c.number)
            raise WeakPBError(
                f"{short_repr(column.name)} may be one of the choices; give "
                f"{_listing(layout.columns)} to leave it out, or "
                f"list it with them, best first: {_listing(every)} goes from left to right"
            )
        if layout.kind == "grid" and (label := _stray_project(column, layout, is_near)):
            raise WeakPBError(
                f"unknown project {short_repr(label)}{column.names.nearest(label)} "
                f"Correct it, add it to the costs, or leave it out with {_listing(layout.columns)}"
                + f"; if it counts voters, give {option('weights', label)}" * (label == column.name)
                + f"; if the cells list ids, best first, give {option('layout', 'choices')}" * label.isdigit()
            )


def _of_kind(found: list[Layout], columns: list[Column], kind: str) -> list[Layout]:
    """The readings that a given layout leaves. Less evidence is needed, so numbers may be ids."""
    if kind == "grid":
        return grids(columns, by_number=False) or grids(columns, by_number=True)
    several = [layout for layout in found if layout.kind == "choices"]
    lists = [layout for layout in found if layout.kind in ("ranking", "ticks")]
    held = [one.columns[0] for one in lists] or [
        c for c in columns if c.holds_projects and not (c.name and is_about_the_voter(c))
    ]
    if kind == "choices" or (kind != "long" and held[1:] and all(column.is_single for column in held)):
        return several or choices(columns, by_number=True) or [_in_turn(held)] * bool(held)
    return lists or several or [one_cell(column) for column in held]


def _doubt_among(main: list[Layout], are_picks: bool) -> str:
    if are_picks:
        return (
            "several columns name projects; list those of the ballot best first, as "
            f"{_listing([one.columns[0] for one in main])} or {option('layout', 'choices')} does from left to right, "
            f"or give {option('layout', 'ticks')} if they tie, "
            f"or {option('layout', 'transposed')} if there is a column for each voter"
        )
    if any(set(one.columns) & set(main[0].columns) for one in main[1:]):
        return (
            f"the numbers in the header may be projects or places; give {option('layout', 'grid')} if the cells "
            f"hold ranks, or {option('layout', 'choices')} if they hold ids"
        )
    ways = ", or ".join(f"{_listing(layout.columns)} for {layout}" for layout in main[:6])
    return f"several questions are about the projects; give {ways}, or its words in {option('question')}"


def choose(table: Responses, options: Options) -> tuple[Layout, list[Column]]:
    """The reading, and the columns of any other question about the projects."""
    kind, names = options.layout.replace("transposed", ""), table.names
    if options.columns:
        return _as_listed(named_columns(options.columns, table.columns), kind), []
    columns = _asked(table)
    found = _of_kind(readings_of(columns), columns, kind) if kind else readings_of(columns)
    in_grids = [column for one in found if one.kind == "grid" for column in one.columns]
    spelt_out = {column.name.rpartition("/")[0] for column in in_grids} - {""}  # as KoboToolbox does with ticks
    found = [one for one in found if one.columns[0].name not in spelt_out]
    if options.order and in_grids and all(column.name.isdigit() for column in in_grids):
        found = [one for one in found if one.kind == "grid"]
    picks = [one for one in found if one.kind == "ranking" and one.columns[0].is_single]
    main = [layout for layout in found if layout not in picks] or picks
    if not kind and main is not picks and main[0].kind == "ranking" and "rank" not in folded(main[0].question):
        main = found  # beside a pick, a list may be the order in which the projects were shown
    if not main:
        raise WeakPBError(
            f"found no ballots{f' as {LAYOUTS[kind]}' if kind else ''}: no header or column names the projects of the "
            f"costs, {listing(names.table.names.values() or names.table.costs, 4)}; "
            f"if the cells hold ids, give {option('layout')} and {option('columns')}"
        )
    if main[1:]:
        raise WeakPBError(_doubt_among(main, main is picks))
    layout = main[0]
    if main is picks and kind in ("", "long"):
        if len(layout.columns[0].answers) == len(table.rows) and "cost" in map(folded, table.header):
            raise WeakPBError("the rows are projects, not voters; this seems to be the table of costs")
        layout = _as_long(layout.columns[0], table.columns, options) or layout
    return layout, [column for other in found if other is not main[0] for column in other.columns]
