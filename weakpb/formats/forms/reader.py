"""Read a form export, and account for each of its rows and columns."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from ...core.election import Ranking
from ...election.record import Points
from ...support.errors import WeakPBError, listing, short_repr
from ..draft import ParsedElection, folded, superseded
from ..numbers import Unsaved, is_amount, readings
from ..options import LAYOUTS, numbers_in, option
from ..read_log import WEIGHTS
from ..sheets import TOO_WIDE, width_of
from ..source import MAX_BALLOTS, Source
from . import voters
from .choosing import check_nothing_left_out, choose, named_columns
from .header import Responses, responses_in
from .layouts import Column, Layout
from .marks import HIGH, LOW, TICKED, YES, Meaning, Place, marks_in, meaning_of
from .names import SPOILT, Item, Names
from .summaries import summaries
from .wording import casts_doubt, may_be_a_legend, opposes

Places = list[tuple[str, Place]]
_LEGEND = re.compile(r"\b[0-9]+ ?(=|is|means) ?\w")


def _whole_table(source: Source, names: Names, draft: ParsedElection) -> Responses:
    """All the rows that may be ballots, with a voter in each."""
    table, options = responses_in(source, names), source.options
    start = table.rows[0][0] if table.rows else table.line + 3
    if not table.cut.delimiter or source.most_lines > MAX_BALLOTS:
        source.limit(sum(line >= start for line, _ in table.cut.rows()), MAX_BALLOTS, "ballots or rows")
    table = replace(table, rows=[row for row in table.cut.rows() if row[0] >= start])
    if options.layout == "transposed" or (not (options.layout or options.columns) and table.is_transposed()):
        table = table.transposed()
    lines, kept = [numbers_in(text) for text in options.rows], []
    for line, cells in table.over:
        draft.account.skip(source, line, cells, "above the header")
    for line, cells in table.rows:
        if lines and not any(line in listed for listed in lines):
            draft.account.skip(source, line, cells, "not among the rows")
        elif table.cut.delimiter and table.line and width_of(cells) > len(table.header):
            raise source.error(TOO_WIDE, line)
        elif cells != table.header or any(column.holds_names and names.find(column.name) for column in table.columns):
            kept.append((line, cells))
    if not kept:
        raise source.error("there are no voters")
    return table if len(kept) == len(table.rows) else replace(table, rows=kept)


def _notes(table: Responses, layout: Layout, draft: ParsedElection) -> list[str]:
    """What stands around the ballots and may explain them: titles, rows of prose, and cells such as ``4 = best``."""
    notes = [" ".join(cells) for _, cells in table.over if sum(map(bool, cells)) < 3]
    notes += [row.text for row in draft.account.skipped if re.fullmatch(r"([^,]*, )?[^,]*[a-z] [^,]*", row.text)]
    notes += [row.text for row in draft.account.skipped if re.search(r"(^|, )[0-9]+ ?= ?\w", row.text)]
    for column in (column for column in table.columns if column not in layout.columns):
        if not column.answers or folded(column.name) in ("", "key", "legend", "note", "notes", "scale"):
            notes += filter(_LEGEND.search, [column.name, *column.answers])
    return notes


def _meaning(table: Responses, layout: Layout, ballots: list[list[int]], notes: list[str]) -> Meaning:
    """What the marks mean, or for layouts without marks, what a place does."""
    names, kind = table.names, table.source.options.layout
    order, doubt = tuple(map(folded, table.source.options.order)), " ".join(filter(casts_doubt, notes))
    if layout.kind == "grid" and (layout.places or all(c.holds_names for c in layout.columns if c.answers)):
        ticked = names.item if not layout.places else lambda text: YES.fullmatch(folded(text))
        return Meaning("1 is best" if layout.places else TICKED, lambda text: 1 if ticked(text) else None)
    if marks := {"grid": layout.columns, "long": layout.columns[2:]}.get(layout.kind):
        rows = list(zip(*(column.texts for column in marks), strict=True))
        cells = Counter(rows[own[0]] if len(own) == 1 else tuple(rows[i][0] for i in own) for own in ballots)
        filled = Counter[tuple[str, ...]]()
        for texts, count in cells.items():
            filled[tuple(text for text in texts if not names.is_blank(text) or folded(text) in order)] += count
        legends = [f"note {note}" for note in notes if casts_doubt(note) or may_be_a_legend(note)]
        return meaning_of(" ".join([layout.question, *legends]), filled, table.source.options, len(names.table.costs))
    is_clear = layout.is_clear and not doubt
    if kind == "ticks" or layout.kind == "long" or (layout.kind == "ticks" and is_clear and not kind):
        return Meaning(TICKED, lambda place: 1)
    if order not in ((), HIGH, LOW) or (order == HIGH and is_clear and not table.source.options.columns):
        raise WeakPBError(f"the ballots list projects best first, and hold no marks; leave out {option('order')}")
    if order == HIGH:
        return Meaning("the last is best", lambda place: -int(place))
    if not (is_clear or order or kind):
        across = f", {option('layout', 'transposed')} if there is a column for each voter" * (layout.kind == "choices")
        raise WeakPBError(
            f"nothing shows what the order in {layout} means; give {option('order', 'low')} or "
            f"{option('layout', layout.kind.replace('ticks', 'ranking'))} if the first is best, "
            f"{option('order', 'high')} if the last is{across}, or {option('layout', 'ticks')} if all tie"
        )
    return Meaning("best first" if layout.kind != "choices" else "place 1 is best", int)


def _reader(layout: Layout, meaning: Meaning, draft: ParsedElection, names: Names) -> Callable[[Sequence[str]], Places]:
    """A function from a row's cells in the layout to the projects that they place."""
    order = set(map(folded, draft.source.options.order))

    @cache
    def place(text: str) -> Place | None:
        return None if names.is_blank(text) and folded(text) not in order else meaning.place(text)

    def listed(text: str, at: int | None) -> list[tuple[str, int]]:
        cell = names.listed(text)
        if at is not None and cell.is_ranked and len(cell.ties) > 1:
            raise WeakPBError(f"{short_repr(text)} is a whole ranking, in a column for one place")
        return [(item.project, j if at is None else at) for j, tie in enumerate(cell.ties, 1) for item in tie]

    @cache
    def places_in(row: Sequence[str]) -> Places:
        if layout.kind == "grid":
            marks = zip(layout.projects, row, layout.places or [1] * len(row), strict=True)
            return [(project, at * box) for project, text, box in marks if (at := place(text)) is not None]
        if layout.kind == "long":
            at = place(row[1]) if row[1:] else 1
            return [(project, at) for project, _ in listed(row[0], 1) if at is not None]
        cells = zip(row, layout.places, strict=True) if layout.places else [(row[0], None)]
        return [(project, meaning.place(str(j)) or 0) for text, at in cells for project, j in listed(text, at)]

    return places_in


def _may_be_ranks(items: list[Item], numbered: bool, is_only_list: bool, names: Names) -> bool:
    """Whether what stands beside the names of a list tells of ties, or may be ranks and not labels."""
    beside = [item.note if numbered else item.tag or item.note for item in items]
    if any(re.match(r"(tied?|equal|same as)\b", item.note) for item in items):
        return True
    if len(items) < 2 or not set(beside) <= set(map(str, range(1, len(items) + 1))):
        return False
    are_ids = all(names.find(text) == item.project for text, item in zip(beside, items, strict=True))
    return len(set(beside)) < len(beside) or (is_only_list and not are_ids)


def _check_beside(table: Responses, layout: Layout) -> None:
    """What stands beside a name must be the same throughout, or number the list. Otherwise it says something."""
    seen: dict[tuple[str, str], str] = {}
    cells = [(c, text, table.names.listed(text).ties) for c in layout.naming for text in dict.fromkeys(c.texts)]
    numbered = all(item.tag in ("", str(j)) for _, _, ties in cells for j, tie in enumerate(ties, 1) for item in tie)
    for column, text, ties in cells:
        if len({bool(item.tag) for tie in ties for item in tie}) > 1:
            cause = f"a number in {short_repr(text)} may count voters; give it a column of its own"
            raise table.source.error(cause, table.line_of(column, text))
        items = [item for tie in ties for item in tie]
        if _may_be_ranks(items, numbered, len(cells) == 1, table.names):
            cause = f"in {short_repr(text)}, a project may have its rank beside it; write it as in 'a > b = c'"
            raise table.source.error(cause, table.line_of(column, text))
        for project, tag, note in items:
            said = ("price", note) if note and is_amount(note) and not note.isdigit() else ("note", note or "nothing")
            for kind, beside in [said, ("tag", tag)] if tag and not numbered else [said]:
                if seen.setdefault((project, kind), beside) != beside:
                    raise table.source.error(
                        f"in {short_repr(text)}, project {short_repr(project)} has "
                        f"{short_repr(beside)} beside it, and elsewhere "
                        f"{short_repr(seen[project, kind])}; give each project one label, and marks "
                        f"a column of their own",
                        table.line_of(column, text),
                    )


def _check_widths(table: Responses, layout: Layout) -> None:
    """Refuse a short row, unless the cell to the left of the ballot shows that nothing has slid into its place."""
    width, left = width_of(table.header), min(column.number for column in layout.columns) - 2
    short = [(line, cells) for line, cells in table.rows if len(cells) < width and table.cut.delimiter]
    is_fixed = left < 0 or (left == 0 and voters.numbers_the_rows(table.columns[0]))
    is_cut_off = short == table.rows[1:][-1:] != [] and table.source.text[-1] not in "\r\n"
    for line, cells in short:
        beside = "".join(cells[left : left + 1])
        is_a_mark = readings(beside) if layout.kind == "grid" else table.names.holds(beside)
        if is_cut_off or (not is_fixed and (is_a_mark or not beside)):
            cause = f"the row has {len(cells)} cells and the header has {width}, so they may not line up"
            raise table.source.error(f"{cause}; add the missing cells, or correct the header", line)


def _check_formulas(table: Responses, columns: list[Column]) -> None:
    for line, cells in table.rows if table.cut.sheet else ():
        for text in (cells[column.number - 1] for column in columns if column.number <= len(cells)):
            if isinstance(text, Unsaved):
                raise table.source.error(text.error(), line)


def _warn_of_lost_marks(table: Responses, layout: Layout, meaning: Meaning) -> None:
    """Warn of the first mark that does not count as it stands, unless the user has called it blank."""
    for column in layout.columns[layout.kind == "long" :]:
        for text in (text for text in dict.fromkeys(column.texts) if text not in table.source.options.blank):
            if SPOILT.fullmatch(folded(text)) and table.names.is_blank(text):
                cause = "names no project, so its place is passed over"
            elif meaning.is_points and any(mark.value < 0 for mark in marks_in(text)):
                cause = "is unranked, like every score of 0 or less"
            else:
                continue
            return table.source.warn(f"{short_repr(text)} {cause}", table.line_of(column, text))


def _weights(table: Responses, layout: Layout, places: list[Places]) -> Column | None:
    if not (given := table.source.options.weights):
        sizes: list[list[Place]] = [list(map(len, places)), [sum(max(at, -at) for _, at in row) for row in places]]
        return voters.weight_column(table, layout, sizes)
    chosen = [] if given.casefold() == "none" else named_columns([given], table.columns)
    if chosen[1:] or set(chosen) & set(layout.columns):
        raise WeakPBError(f"{option('weights')} must name one column that is not part of the ballot")
    return chosen[0] if chosen else None


def _add_ballots(draft: ParsedElection, table: Responses, layout: Layout) -> Column | None:
    """Add a ballot for each row, or for each voter of a long table. It returns the column of weights."""
    source, is_long = table.source, layout.kind == "long"
    ballots = voters.rows_by_voter(table, layout) if is_long else [[i] for i in range(len(table.rows))]
    lines, replaced = [table.rows[rows[0]][0] for rows in ballots], set[int]()
    for ids in voters.identities(table, layout):
        replaced |= superseded(source, [ids[rows[0]] for rows in ballots], lines)
    meaning = _meaning(table, layout, ballots, _notes(table, layout, draft))
    if meaning.description == TICKED and opposes(layout.question) and not source.options.layout:
        raise WeakPBError(
            f"a tick under {short_repr(layout.question)} may be a vote against; "
            f"give {option('layout', layout.kind)} if it is a vote for the project"
        )
    places_in, places = _reader(layout, meaning, draft, table.names), []
    used = zip(*(column.texts for column in layout.columns[is_long:]), strict=True)
    for (line, _), texts in zip(table.rows, used, strict=True):
        try:
            places.append(places_in(texts))
        except WeakPBError as error:
            raise source.error(error, line) from None
    if layout.kind != "grid":
        _check_beside(table, layout)
    weights = _weights(table, layout, places)
    made, points, blank = dict[object, tuple[Ranking, Points]](), [], []
    for k, (line, rows) in enumerate(zip(lines, ballots, strict=True)):
        weight = 1
        if weights:
            with source.at(line):
                unit = "1" if folded(weights.name) == "weight" else ""
                weight, *others = {voters.count_in(weights.texts[i] or unit) for i in rows}
                if others:
                    raise WeakPBError("the voter has two different weights")
        if k in replaced or not weight:
            draft.account.skip(source, line, table.rows[rows[0]][1], "voted again" if weight else "no voter cast it")
            continue
        if (own := tuple(pair for i in rows for pair in places[i])) not in made:
            made[own] = draft.ranking(own, line), {a: -at for a, at in sorted(own, reverse=True)}
        draft.rankings.append(made[own][0])
        draft.weights.append(weight)
        points.append(made[own][1])
        blank += [line] * (not own)
    _warn_of_lost_marks(table, layout, meaning)
    if blank:
        source.warn(f"a row that ranks nothing counts as a voter; the file has {len(blank):,} of them", blank[0])
    draft.points, draft.account.direction = points if meaning.is_points else None, meaning.description
    return weights


def _check_without_header(table: Responses) -> None:
    options, first = table.source.options, table.rows[0][1]
    counts_up = first[1:] and first == [str(place) for place in range(1, len(first) + 1)]
    if counts_up and options.layout and not options.rows:
        raise WeakPBError(f"the first row may be a header or a ballot; list the ballots' lines in {option('rows')}")
    if not (options.layout or options.columns) and first[1:] and all(map(str.isdigit, filter(None, first))):
        raise WeakPBError(
            f"the first row may be a header or a ballot; give {option('layout', 'grid')} if it has the projects' ids "
            f"over their ranks, or {option('layout', 'choices')} if each row lists ids, best first"
        )


def parse(source: Source, costs: ParsedElection) -> ParsedElection:
    draft = ParsedElection(source, costs.costs, costs.names)
    table = _whole_table(source, Names(costs, source.options.blank), draft)
    source, options = table.source, source.options
    with source.at(table.line or 1):
        if not table.line:
            _check_without_header(table)
        if not table.readings:
            _check_formulas(table, table.columns)
        layout, unused = choose(table, options)
        if not options.rows and (lines := summaries(table, layout)):
            for line, cells in (row for row in table.rows if row[0] in lines):
                draft.account.skip(source, line, cells, "a summary")
                source.warn(f"skipped the row {short_repr(next(filter(None, cells)))}, which is not a ballot", line)
            table = replace(table, rows=[row for row in table.rows if row[0] not in lines])
            layout, unused = choose(table, options)
        _check_widths(table, layout)
        if not options.columns:
            check_nothing_left_out(table, layout)
        _check_formulas(table, layout.columns if options.weights == "none" else table.columns)
        weights = _add_ballots(draft, table, layout)
    if unused:
        source.warn(f"ignored the column {listing(c.name for c in unused)}, which also names projects", table.line)
    uses = [f"project {a}" for a in layout.projects] or [f"place {j}" for j in layout.places]
    uses = uses or (["voter", "project", "rank"] if layout.kind == "long" else ["projects"])
    use_of = {weights: WEIGHTS} | dict(zip(layout.columns, uses, strict=False))
    draft.account.columns = [(column.name, use_of.get(column)) for column in table.columns]
    kind = "transposed" if source.unit == "column" else "ticks" if options.layout == "ticks" else layout.kind
    draft.account.layout = LAYOUTS[kind] + (f" on the sheet {short_repr(table.cut.sheet)}" if table.cut.sheet else "")
    draft.listed = set(layout.projects)
    return draft
