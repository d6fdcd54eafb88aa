"""Read a form export, and log the use of each of its rows and columns."""

from __future__ import annotations

from dataclasses import replace

from ...core.election import Ranking
from ...election.record import Points
from ...support.errors import WeakPBError, listing, short_repr
from ..options import LAYOUTS, numbers_in, option
from ..parsed import ParsedElection, superseded
from ..read_log import WEIGHTS, ReadLog
from ..sheets import TOO_WIDE, width_of
from ..source import MAX_BALLOTS, Source
from ..text import folded
from . import checks, voters
from .choosing import choose, named_columns
from .header import Responses, check_no_later_header, responses_in
from .layouts import Column, Layout
from .marks import TICKED, Meaning, Place
from .names import Names
from .places import Places, meaning_in, places_by_row, warn_of_lost_marks
from .summaries import summary_lines


def _whole_table(source: Source, names: Names) -> Responses:
    """The table with all its rows, turned if need be so that the voters are rows."""
    options = source.options
    table = responses_in(source, names)
    start = table.rows[0][0] if table.rows else table.line + 3  # a header has up to three lines
    if not source.is_text or source.most_lines > MAX_BALLOTS:
        source.limit(sum(line >= start for line, _ in table.cell_grid.rows()), MAX_BALLOTS, "ballots or rows")
    table = replace(table, rows=[(line, cells) for line, cells in table.cell_grid.rows() if line >= start])
    if table.line and not options.rows:
        check_no_later_header(table)
    if options.layout == "transposed" or (not (options.layout or options.columns) and table.is_transposed()):
        return table.transposed()
    return table


def _wanted_rows(table: Responses, log: ReadLog) -> Responses:
    """The table without the rows that the option `rows` leaves out, and without repeats of its header."""
    source = table.source
    wanted = [numbers_in(text) for text in source.options.rows]
    header_may_be_a_ballot = any(table.names.find(column.name) and column.holds_names for column in table.columns)
    has_fixed_width = source.is_text and table.line > 0
    for line, cells in table.over:
        log.skip(source, line, cells, "above the header")
    kept = []
    for line, cells in table.rows:
        if wanted and not any(line in lines for lines in wanted):
            log.skip(source, line, cells, "not among the rows")
        elif has_fixed_width and width_of(cells) > len(table.header):
            raise source.error(TOO_WIDE, line)
        elif cells != table.header or header_may_be_a_ballot:
            kept.append((line, cells))
    if not kept:
        raise source.error("there are no voters")
    return table if len(kept) == len(table.rows) else replace(table, rows=kept)


def _without_summaries(table: Responses, lines: set[int], log: ReadLog) -> Responses:
    for line, cells in table.rows:
        if line in lines:
            log.skip(table.source, line, cells, "a summary")
            table.source.warn(f"skipped the row {short_repr(next(filter(None, cells)))}, which is not a ballot", line)
    return replace(table, rows=[(line, cells) for line, cells in table.rows if line not in lines])


def _weight_column(table: Responses, layout: Layout, places: list[Places]) -> Column | None:
    given = table.source.options.weights
    if given.casefold() == "none":
        return None
    if not given:
        lengths: list[Place] = [len(row) for row in places]
        sums: list[Place] = [sum(max(place, -place) for _, place in row) for row in places]
        return voters.weight_column(table, layout, [lengths, sums])
    chosen = named_columns([given], table.columns)
    if len(chosen) > 1 or chosen[0] in layout.columns:
        raise WeakPBError(f"{option('weights')} must name one column that is not part of the ballot")
    return chosen[0]


def _weights(table: Responses, column: Column | None, ballots: list[list[int]]) -> list[int]:
    """How many voters cast each ballot. An empty cell is 1 under the header "weight", and otherwise an error."""
    if column is None:
        return [1] * len(ballots)
    default = "1" if folded(column.name) == "weight" else ""
    mark = table.source.options.decimal or voters.decimal_mark_of_counts(column)
    weights = []
    for rows in ballots:
        with table.source.at(table.rows[rows[0]][0]):
            stated = {voters.count_in(column.texts[i] or default, mark) for i in rows}
            if len(stated) > 1:
                raise WeakPBError("the voter has two different weights")
        weights.append(stated.pop())
    return weights


def _add_ballots(parsed: ParsedElection, table: Responses, layout: Layout) -> tuple[Meaning, Column | None]:
    """Add a ballot for each row, or for each voter of a long table. It returns their meaning and column of weights."""
    source = table.source
    ballots = voters.rows_by_ballot(table, layout)
    first_rows = [table.rows[rows[0]] for rows in ballots]
    id_columns = [[ids[rows[0]] for rows in ballots] for ids in voters.identities(table, layout)]
    replaced = superseded(source, id_columns, [line for line, _ in first_rows])
    meaning = meaning_in(table, layout, ballots, parsed.read_log)
    places = places_by_row(table, layout, meaning)
    if layout.kind != "grid":
        checks.check_beside_names(table, layout)
    weight_column = _weight_column(table, layout, places)
    weights = _weights(table, weight_column, ballots)

    ranked: dict[object, tuple[Ranking, Points]] = {}  # equal ballots are ranked once
    points = []
    blank_lines = []
    for k, (line, cells) in enumerate(first_rows):
        if k in replaced or not weights[k]:
            parsed.read_log.skip(source, line, cells, "voted again" if weights[k] else "no voter cast it")
            continue
        ballot = tuple(pair for i in ballots[k] for pair in places[i])
        if ballot not in ranked:
            worst_first = sorted(ballot, reverse=True)  # so that a project named twice keeps its best score
            scores: Points = {project: -place for project, place in worst_first}
            ranked[ballot] = parsed.ranking(ballot, line), scores
        ranking, scores = ranked[ballot]
        parsed.rankings.append(ranking)
        parsed.weights.append(weights[k])
        points.append(scores)
        if not ballot:
            blank_lines.append(line)
    parsed.points = points if meaning.is_points else None
    warn_of_lost_marks(table, layout, meaning)
    if blank_lines:
        cause = f"a row that ranks nothing counts as a voter; the file has {len(blank_lines):,} of them"
        source.warn(cause, blank_lines[0])
    return meaning, weight_column


def _warn_of_unused_options(source: Source, layout: Layout, meaning: Meaning) -> None:
    if source.options.columns:
        source.warn_unused("question", f"{option('columns')} names the columns")
    is_as_asked = {
        "long": layout.kind == "long",
        "ticks": meaning.description == TICKED,
        "ranking": layout.kind != "grid",
    }
    if not is_as_asked.get(source.options.layout, True):
        source.warn_unused("layout", f"the ballots can only be read as {LAYOUTS[layout.kind]}, {meaning.description}")


def _uses(layout: Layout) -> list[str]:
    """What each column of `layout` is for."""
    if layout.kind == "grid":
        return [f"project {project}" for project in layout.projects]
    if layout.kind == "choices":
        return [f"place {place}" for place in layout.places]
    return ["voter", "project", "rank"] if layout.kind == "long" else ["projects"]


def _layout_in_words(table: Responses, layout: Layout) -> str:
    if table.source.unit == "column":
        words = LAYOUTS["transposed"]
    else:
        words = LAYOUTS["ticks" if table.source.options.layout == "ticks" else layout.kind]
    return f"{words} on the sheet {short_repr(table.cell_grid.sheet)}" if table.source.is_workbook else words


def parse(source: Source, costs: ParsedElection) -> ParsedElection:
    """The ballots in a CSV file, a workbook or a DataFrame, over the projects of the table `costs`."""
    options = source.options
    parsed = ParsedElection(source, costs.costs, costs.names)
    log = parsed.read_log
    table = _wanted_rows(_whole_table(source, Names(costs, options.blank)), log)
    with table.source.at(table.line or 1):
        if not table.line:
            checks.check_first_row(table)
        if not table.layouts:
            checks.check_formulas(table, table.columns)
        layout, unused = choose(table)
        if not options.rows and (lines := summary_lines(table, layout)):
            table = _without_summaries(table, lines, log)
            layout, unused = choose(table)
        checks.check_widths(table, layout)
        if not options.columns:
            checks.check_nothing_left_out(table, layout)
        checks.check_formulas(table, layout.columns if options.weights == "none" else table.columns)
        meaning, weight_column = _add_ballots(parsed, table, layout)
    if unused:
        ignored = listing(column.name for column in unused)
        table.source.warn(f"ignored the column {ignored}, which also names projects", table.line)
    _warn_of_unused_options(source, layout, meaning)
    use_of = {weight_column: WEIGHTS} | dict(zip(layout.columns, _uses(layout), strict=False))
    log.columns = [(column.name, use_of.get(column)) for column in table.columns]
    log.layout = _layout_in_words(table, layout)
    log.direction = meaning.description
    parsed.listed = set(layout.projects)
    return parsed
