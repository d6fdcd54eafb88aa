"""Where each row puts each project."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import islice

from ...support.errors import WeakPBError, listing, short_repr
from ..options import option
from ..read_log import ReadLog
from ..text import folded
from .header import Responses
from .layouts import Layout
from .marks import HIGH, LOW, TICKED, Meaning, Place, is_tick, marks_in, meaning_of
from .names import SPOILT, UnknownMark
from .wording import casts_doubt, may_be_a_legend, opposes

Places = list[tuple[str, Place]]
"""The projects that a row names, each with its place."""

_LEGEND = re.compile(r"\b[0-9]+ ?(=|is|means) ?\w")
_PROSE_ROW = re.compile(r"([^,]*, )?[^,]*[a-z] [^,]*")  # one or two cells, of which the last has several words
_LEGEND_ROW = re.compile(r"(^|, )[0-9]+ ?= ?\w")


def _notes(table: Responses, layout: Layout, log: ReadLog) -> list[str]:
    """What stands around the ballots and may explain them: titles, rows of prose, and cells such as ``4 = best``."""
    notes = [" ".join(cells) for _, cells in table.over if sum(map(bool, cells)) < 3]
    notes += [row.text for row in log.skipped if _PROSE_ROW.fullmatch(row.text) or _LEGEND_ROW.search(row.text)]
    for column in table.columns:
        is_for_notes = not column.answers or folded(column.name) in ("", "key", "legend", "note", "notes", "scale")
        if is_for_notes and column not in layout.columns:
            notes += filter(_LEGEND.search, [column.name, *column.answers])
    return notes


def _is_unranked(table: Responses, text: str) -> bool:
    """Whether a mark is blank. One such as "n/a" is not, if the option `order` gives it a place."""
    return table.names.is_blank(text) and folded(text) not in map(folded, table.source.options.order)


def _meaning_of_marks(table: Responses, layout: Layout, ballots: list[list[int]], notes: list[str]) -> Meaning:
    rows = list(zip(*(column.texts for column in layout.marking), strict=True))
    if layout.kind == "long":  # a ballot has one mark on each of its rows
        rows = [tuple(rows[i][0] for i in ballot) for ballot in ballots]
    is_unranked = cache(partial(_is_unranked, table))
    filled = Counter[tuple[str, ...]]()
    for texts, count in Counter(rows).items():
        filled[tuple(text for text in texts if not is_unranked(text))] += count
    legends = [f"note {note}" for note in notes if casts_doubt(note) or may_be_a_legend(note)]
    question = " ".join([layout.question, *legends])
    return meaning_of(question, filled, table.source.options, len(table.names.table.costs))


def _meaning_of_order(table: Responses, layout: Layout, notes: list[str]) -> Meaning:
    """What it means that one project is listed before another. Its `place` takes the position in the list."""
    options = table.source.options
    order = tuple(map(folded, options.order))
    is_clear = layout.is_clear and not any(map(casts_doubt, notes))
    is_ticks = options.layout == "ticks" or (not options.layout and layout.kind == "ticks" and is_clear)
    if is_ticks or layout.kind == "long":
        return Meaning(TICKED, lambda position: 1)
    if order not in ((), HIGH, LOW) or (order == HIGH and is_clear and not options.columns):
        raise WeakPBError(f"the ballots list projects best first, and hold no marks; leave out {option('order')}")
    if order == HIGH:
        return Meaning("the last is best", lambda position: -int(position))
    if is_clear or order or options.layout:
        return Meaning("place 1 is best" if layout.kind == "choices" else "best first", int)
    kind = "choices" if layout.kind == "choices" else "ranking"
    across = f", {option('layout', 'transposed')} if there is a column for each voter" if kind == "choices" else ""
    raise WeakPBError(
        f"nothing shows what the order in {layout} means; give {option('order', 'low')} or {option('layout', kind)} "
        f"if the first is best, {option('order', 'high')} if the last is{across}, "
        f"or {option('layout', 'ticks')} if all tie"
    )


def meaning_in(table: Responses, layout: Layout, ballots: list[list[int]], log: ReadLog) -> Meaning:
    """What the marks mean, or for a layout without marks, the order. `ballots` has the rows of each ballot."""
    source = table.source
    has_a_box_for_each_rank = layout.kind == "grid" and layout.places
    is_ticked_by_name = layout.kind == "grid" and all(c.holds_names for c in layout.columns if c.answers)
    if has_a_box_for_each_rank:
        meaning = Meaning("1 is best", lambda text: 1 if is_tick(text) else None)
        if tuple(map(folded, source.options.order)) != LOW:
            source.warn_unused("order", "there is a box for each rank")
    elif is_ticked_by_name:
        meaning = Meaning(TICKED, lambda text: 1 if table.names.item(text) else None)
    elif layout.marking:
        meaning = _meaning_of_marks(table, layout, ballots, _notes(table, layout, log))
    else:
        meaning = _meaning_of_order(table, layout, _notes(table, layout, log))
    if meaning.description == TICKED:
        if opposes(layout.question) and not source.options.layout:
            raise WeakPBError(
                f"a tick under {short_repr(layout.question)} may be a vote against; "
                f"give {option('layout', layout.kind)} if it is a vote for the project"
            )
        source.warn_unused("order", "the ballots are read as ticks, which tie")
    return meaning


def _row_reader(table: Responses, layout: Layout, meaning: Meaning) -> Callable[[Sequence[str]], Places]:
    """A function from a row's cells, in the columns that hold its vote, to the projects that they place."""

    @cache
    def place_of(mark: str) -> Place | None:
        return None if _is_unranked(table, mark) else meaning.place(mark)

    def place_at(position: int) -> Place:
        return meaning.place(str(position)) or 0

    def tied_in(text: str) -> list[str]:
        cell = table.names.listed(text)
        if cell.is_ranked and len(cell.ties) > 1:
            raise WeakPBError(f"{short_repr(text)} is a whole ranking, in a column for one place")
        return [item.project for tie in cell.ties for item in tie]

    def in_grid(row: Sequence[str]) -> Places:
        places = list(map(place_of, row))
        if layout.places:  # a box for each project and rank
            places = [rank if ticked else None for rank, ticked in zip(layout.places, places, strict=True)]
        return [(project, place) for project, place in zip(layout.projects, places, strict=True) if place is not None]

    def in_long_table(row: Sequence[str]) -> Places:
        place = place_of(row[1]) if layout.marking else 1
        return [(project, place) for project in tied_in(row[0]) if place is not None]

    def in_choices(row: Sequence[str]) -> Places:
        cells = zip(layout.places, row, strict=True)
        return [(project, place_at(position)) for position, text in cells for project in tied_in(text)]

    def in_one_cell(row: Sequence[str]) -> Places:
        ties = table.names.listed(row[0]).ties
        return [(item.project, place_at(position)) for position, tie in enumerate(ties, 1) for item in tie]

    return cache({"grid": in_grid, "long": in_long_table, "choices": in_choices}.get(layout.kind, in_one_cell))


def _unknown_marks(table: Responses, layout: Layout, meaning: Meaning) -> Iterator[str]:
    """Every mark, and every part of a list, that means nothing and resembles no project."""
    for column in layout.voting:
        for text in dict.fromkeys(column.texts):
            attempts: list[Callable[[], object]]
            if column in layout.marking:
                attempts = [] if _is_unranked(table, text) else [partial(meaning.place, text)]
            else:
                attempts = [partial(table.names.known, name) for name in table.names.names_in(text)]
            for attempt in attempts:
                try:
                    attempt()
                except UnknownMark as unknown:
                    yield unknown.text
                except WeakPBError:
                    pass  # it is reported once the unknown marks are settled


def _about_unknown_marks(first: UnknownMark, table: Responses, layout: Layout, meaning: Meaning) -> str:
    """One message for all the unknown marks in the file, so that the user need not meet them one by one."""
    marks = list(dict.fromkeys([first.text, *islice(_unknown_marks(table, layout, meaning), 200)]))
    blank = option("blank", ",".join([*table.source.options.blank, *marks[:8]]))
    message = str(first)
    if table.source.unit == "column":
        message += f"; if the column is no voter's, list those that are in {option('rows')}"
    if len(marks) == 1:
        return f"{message}; if it only stands for an empty cell, give {blank}"
    return f"{message}; also unknown: {listing(marks[1:], 7)}; if all only stand for an empty cell, give {blank}"


def places_by_row(table: Responses, layout: Layout, meaning: Meaning) -> list[Places]:
    places_in = _row_reader(table, layout, meaning)
    places = []
    votes = zip(*(column.texts for column in layout.voting), strict=True)
    for (line, _), cells in zip(table.rows, votes, strict=True):
        try:
            places.append(places_in(cells))
        except UnknownMark as unknown:
            raise table.source.error(_about_unknown_marks(unknown, table, layout, meaning), line) from None
        except WeakPBError as error:
            raise table.source.error(error, line) from None
    return places


def warn_of_lost_marks(table: Responses, layout: Layout, meaning: Meaning) -> None:
    """Warn of the first mark that does not count as it stands, unless the user has called it blank."""
    for column in layout.voting:
        for text in dict.fromkeys(column.texts):
            if text in table.source.options.blank:
                continue
            if SPOILT.fullmatch(folded(text)) and table.names.is_blank(text):
                cause = "names no project, so its place is passed over"
            elif meaning.is_points and any(mark.value < 0 for mark in marks_in(text)):
                cause = "is unranked, like every score of 0 or less"
            else:
                continue
            table.source.warn(f"{short_repr(text)} {cause}", table.line_of(column, text))
            return
