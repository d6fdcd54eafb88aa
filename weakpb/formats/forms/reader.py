"""Read a form export, and account for each of its rows and columns."""

from __future__ import annotations

from collections import Counter

from ...errors import WeakPBError, brief, listing
from .. import words
from ..account import WEIGHTS
from ..draft import Draft
from ..sheets import TOO_WIDE, Sheet
from ..source import LAYOUTS, MAX_BALLOTS, Source
from .ballots import add_ballots
from .cells import Cells, is_blank
from .choosing import candidates, choose, doubt_about_single
from .grids import stray_columns
from .layouts import Layout
from .previews import best_preview
from .responses import Column, Responses, responses_in
from .scales import Scale, mark_in, scale_of
from .summaries import Verdict, summary_rows
from .weights import called_counts, weight_column

DIRECTIONS = {
    "choices": "place 1 is best",
    "ranking": "best first",
    "ticks": "ticked projects tie",
    "long": "each voter's projects tie",
}


def _check_size(sheet: Sheet, preview: Responses, found: list[Layout], source: Source) -> None:
    """Refuse too many ballots before any is built."""
    if sheet.name or source.rows or source.most_lines <= MAX_BALLOTS:
        return
    if found[0].kind == "long":
        at = next(iter(found[0].roles)).index
        count = len({row[at] for line, row in sheet.records() if line > preview.line and row[at:] and row[at]})
    else:
        count = source.count_records(sheet.delimiter) - len(preview.skipped) - bool(preview.line)
    source.limit(count, MAX_BALLOTS, "ballots")


def _drop_summaries(responses: Responses, layout: Layout, draft: Draft) -> None:
    source = draft.source
    others = [column for column in responses.columns if column not in layout.roles]
    ranks = source.order == ("low",) or (not source.order and bool(layout.is_ranking))
    verdicts = {} if source.rows else summary_rows(layout, responses.columns, called_counts(others), ranks)
    for i, verdict in sorted(verdicts.items()):
        line, row = responses.rows[i]
        label = brief(next(text for text in row if text))
        if verdict is Verdict.SUMMARY:
            source.warn(f"skipped the row {label}, which is not a ballot; to count it, give --rows", line)
        elif verdict is Verdict.ODD_BALLOT:
            source.warn(f"counted the row {label} as a ballot, though its label is unusual; see --rows", line)
        else:
            lines = f"{responses.rows[0][0]}-{responses.rows[-1][0]}"
            raise source.error(
                f"the row {label} may be a ballot or a summary; list the lines of the ballots, as in --rows {lines}",
                line,
            )
    responses.drop({i for i, verdict in verdicts.items() if verdict is Verdict.SUMMARY}, "a summary")


def _scale(layout: Layout, source: Source) -> Scale | None:
    if not layout.marks:
        if source.order not in ((), ("low",)):
            source.warn(f"--order has no effect on {LAYOUTS[layout.kind]}")
        return None
    rows = zip(*map(layout.texts_of, layout.marks), strict=True)
    if layout.kind == "long":
        by_voter: dict[str, list[str]] = {}
        for voter, row in zip(next(iter(layout.roles)).texts, rows, strict=True):
            by_voter.setdefault(voter, []).extend(row)
        return scale_of(layout.question, Counter(map(tuple, by_voter.values())), source.order)
    return scale_of(layout.question, Counter(rows), source.order)


def _warn_of_lost_marks(layout: Layout, scale: Scale | None, source: Source) -> None:
    for column in layout.marks or layout.roles:
        for text in dict.fromkeys(column.texts):
            if is_blank(text) and words.SPOILT.fullmatch(words.simple(text)) and not column.cells.find(text):
                cause = "names no project, so its place is passed over"
            elif scale and scale.is_points and not is_blank(text) and (mark := mark_in(text)) and mark.value < 0:
                cause = "is unranked, like every score of 0 or less"
            else:
                continue
            return source.warn(f"{brief(text)} {cause}", column.rows[column.texts.index(text)][0])


def _account_for(
    responses: Responses,
    layout: Layout,
    found: list[Layout],
    weights: Column | None,
    counts: list[Column],
    draft: Draft,
) -> None:
    """Note what became of each column and skipped row, and warn of the ignored columns that could matter."""
    source, cells = draft.source, responses.columns[0].cells
    ignored = [column for column in responses.columns if column not in layout.roles and column is not weights]
    in_rivals = {column for other in found for column in other.roles if other.kind != "long"}
    reasons = dict.fromkeys(counts, "may count voters; if so, name it with --weights")
    if layout.kind == "grid" and not source.columns:
        reasons |= dict.fromkeys(
            stray_columns(layout, [c for c in ignored if c not in in_rivals]), "the cost table does not list"
        )
    if not (source.columns or source.question):
        for column in ignored:
            named = {cells.find(text) for text in column.answers if cells.holds(text)}
            if column in in_rivals or column.holds_projects or len(named) > 1:
                reasons[column] = "is also about the projects; see --question"
    for reason in dict.fromkeys(reasons.values()):
        names = listing(column.name for column in reasons if reasons[column] == reason)
        source.warn(f"ignored the column {names}, which {reason}", responses.line)
    for column in responses.columns:
        use = layout.use_of(column) if column in layout.roles else WEIGHTS if column is weights else None
        draft.account.columns.append((column.title, use))
    for (line, row), reason in responses.skipped:
        draft.account.skip(source, line, ", ".join(filter(None, row)), reason)


def parse(source: Source, table: Draft) -> Draft:
    cells, draft = Cells(table), Draft(source, table.costs, table.names)
    sheet, responses, found, _ = best_preview(source, cells)
    _check_size(sheet, responses, found, source)
    responses = responses_in(list(sheet.rows()), cells, source.keeps_row)
    for line, row in responses.rows:
        if len(row) > len(responses.columns):
            raise source.error(TOO_WIDE, line)
    try:
        found = candidates(responses.columns, source) or found
        layout = choose(found, source.order)
        if layout.is_single and not (layout.is_ranking or source.layout):
            layout.doubt = doubt_about_single(layout, responses.columns)
        if not responses.line and layout.kind == "choices" and not (source.layout or source.columns):
            layout.doubt = "the file has no header; give --layout choices if each row lists projects, best first"
        if layout.doubt:
            raise WeakPBError(layout.doubt)
        _drop_summaries(responses, layout, draft)
        scale = _scale(layout, source)
        weights, counts = weight_column(layout, responses.columns, source.weights)
        _account_for(responses, layout, found, weights, counts, draft)
    except WeakPBError as error:
        raise source.locate(error, responses.line or 1) from None
    add_ballots(draft, responses.rows, layout, scale, weights)
    _warn_of_lost_marks(layout, scale, source)
    if responses.unsure_of_title:
        source.warn("took this row for the header, and those above it for a title", responses.line)
    if layout.kind == "ranking" and layout.is_ranking is None and not source.layout:
        source.warn("read each list as a ranking; if they are tick boxes, give --layout ticks", responses.line)
    draft.account.layout = LAYOUTS[layout.kind] + (f" on the sheet {brief(sheet.name)}" if sheet.name else "")
    draft.account.direction = scale.description if scale else DIRECTIONS[layout.kind]
    draft.listed = {str(project) for project in layout.roles.values()} if layout.kind == "grid" else None
    return draft
