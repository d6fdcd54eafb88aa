"""Take one layout if it stands alone or the options name it. Otherwise refuse, and say which options there are."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ...support.errors import WeakPBError, listing, short_repr
from ..numbers import values_of
from ..options import LAYOUTS, Options, as_ranges, numbers_in, option
from ..text import did_you_mean, folded, words_of
from .header import Responses
from .layouts import Column, Layout, choices, grids, layouts_of, one_cell
from .marks import marks_in
from .voters import is_about_the_voter, names_voters
from .wording import asks_for_ranks, casts_doubt


def _with_words(words: str, columns: Sequence[Column]) -> list[Column]:
    """The columns that have `words` in their header or above it."""
    return [column for column in columns if folded(words) in folded(f"{column.above} {column.name}")]


def _columns_called(name: str, columns: Sequence[Column]) -> list[Column]:
    """One column by its name, or else some by number, as in 3-6, or else one by part of its name."""
    same = [column for column in columns if folded(name) == folded(column.name)]
    numbers = numbers_in(name)
    if not same and numbers and max(numbers[0], numbers[-1]) <= len(columns):
        return [columns[number - 1] for number in numbers]
    same = same or _with_words(name, columns)
    if len(same) == 1:
        return same
    by_number = f"; give a number from 1 to {len(columns)}"
    if same:
        raise WeakPBError(f"several columns are called {short_repr(name)}{by_number}")
    advice = did_you_mean(name, (column.name for column in columns)) or by_number
    raise WeakPBError(f"no column is called {short_repr(name)}{advice}")


def named_columns(names: Sequence[str], columns: Sequence[Column]) -> list[Column]:
    """The columns that an option lists."""
    chosen = [column for name in names for column in _columns_called(name, columns)]
    if len(set(chosen)) < len(chosen):
        raise WeakPBError(f"{option('columns')} names a column twice")
    return chosen


def columns_option(columns: Sequence[Column]) -> str:
    """The option that lists `columns`, for a message."""
    return option("columns", as_ranges(column.number for column in columns))


def columns_of_the_question(table: Responses) -> list[Column]:
    """All columns, or those of the option `question`. The order in which Qualtrics showed the projects is no answer."""
    question = table.source.options.question
    columns = _with_words(question, table.columns)
    if not columns:
        raise WeakPBError(f"no header holds {short_repr(question)}; they are {listing(table.header)}")
    return [column for column in columns if "display order" not in folded(column.name)] or columns


def _in_turn(columns: list[Column]) -> Layout:
    """Choice columns whose places are 1, 2, 3 and so on, whatever their headers say."""
    return Layout("choices", columns, places=list(range(1, len(columns) + 1)))


def _question_over(mark: Column) -> str:
    """What the last column of a long table asks for."""
    return "rank" if words_of(mark.name) in ("position", "place") else mark.name


def _long(columns: list[Column]) -> Layout:
    if len(columns) not in (2, 3):
        raise WeakPBError(f"for a long table, {option('columns')} lists the voter, the project and the rank")
    return Layout("long", columns, _question_over(columns[-1]))


def _as_listed(columns: list[Column], kind: str) -> Layout:
    """The layout that uses all of `columns`. Choices are best first, unless their headers plainly say otherwise."""
    are_voter_project_rank = [column.holds_names for column in columns] == [False, True, False]
    if kind == "long" or (not kind and are_voter_project_rank):
        return _long(columns)
    found = grids(columns, by_number=False) + grids(columns, by_number=True) if kind == "grid" else layouts_of(columns)
    whole = [layout for layout in found if len(layout.columns) == len(columns)]
    if kind == "choices":
        whole = [layout for layout in whole if layout.kind != "grid"]
    if len(whole) == 1 and (whole[0].kind != "choices" or whole[0].is_clear):
        return whole[0]
    if kind == "grid" or not any(column.holds_projects for column in columns):
        raise WeakPBError(f"the columns {listing(c.name for c in columns)} must each name a project of its own")
    if len(columns) == 1:
        return one_cell(columns[0])
    is_doubted = any(one.columns == columns and casts_doubt(re.sub("[0-9]", "", one.question)) for one in whole)
    return replace(_in_turn(columns), is_clear=not is_doubted)


def _distinct(*columns: Column) -> int:
    """How many different rows `columns` have."""
    return len(set(zip(*(column.texts for column in columns), strict=True)))


def _as_long(project: Column, columns: list[Column], options: Options) -> Layout | None:
    """A long table, if another column joins the rows of `project` into ballots."""
    rows = len(project.texts)
    others = [column for column in columns if column is not project and column.answers]
    marks = [column for column in others if column.mostly(marks_in) and not is_about_the_voter(column)]
    ranks = [column for column in marks if asks_for_ranks(_question_over(column))]

    # The voter is in a column that repeats, and that is called so or seldom has one project twice.
    repeating = [column for column in others if column not in ranks and _distinct(column) < rows]
    called = [column for column in repeating if names_voters(column) or all("@" in text for text in column.texts)]
    joining = [column for column in repeating if _distinct(column, project) > 0.8 * rows]
    likely = called or [column for column in joining if ranks or 3 * _distinct(column) <= 2 * rows]
    if not likely and ranks:
        raise WeakPBError(f"no column joins the rows of one voter; see {option('columns', 'voter,project,rank')}")
    if not likely:
        return None
    voter = max(likely, key=lambda c: (all(c.texts), c in called or not c.mostly(values_of), _distinct(c)))

    # The mark is in a column of ranks, or else in one of numbers or labels that differ among a voter's rows.
    labels = set(map(folded, options.order))
    labelled = [column for column in others if not labels.isdisjoint(map(folded, column.answers))]
    varying = [column for column in dict.fromkeys(marks + labelled) if column.varies_within(voter)]
    scores = [column for column in varying if column not in ranks]
    mark = (scores if options.order == ("high",) else ranks) or varying
    is_plain = called or (len(columns) == 3 and (ranks or not voter.mostly(values_of)))
    if (len(mark) == 1 and is_plain) or (len(mark) < 2 and options.layout == "long"):
        return _long([voter, project, *mark])

    mark = mark or [column for column in others if column.varies_within(voter) and not is_about_the_voter(column)]
    are_repeated_ballots = called and not mark and (options.repeats or not joining)
    if are_repeated_ballots:
        return None
    raise WeakPBError(
        f"the rows may be a long table, with the voter in {short_repr(voter.name)}; if so, "
        f"give {option('layout', 'long')} and {columns_option([voter, project, *mark[:1]])}, "
        f"and if each row is a ballot, {option('layout', 'ranking')}"
    )


def _of_kind(columns: list[Column], kind: str) -> list[Layout]:
    """The layouts that the option `layout` leaves. Less evidence is needed, so numbers may be ids."""
    if kind == "grid":
        return grids(columns, by_number=False) or grids(columns, by_number=True)
    found = layouts_of(columns)
    in_choices = [layout for layout in found if layout.kind == "choices"]
    in_one_cell = [layout for layout in found if layout.kind in ("ranking", "ticks")]
    holding = [layout.columns[0] for layout in in_one_cell]
    holding = holding or [c for c in columns if c.holds_projects and not (c.name and is_about_the_voter(c))]
    are_picks = len(holding) > 1 and all(column.is_single for column in holding)
    if kind == "choices" or (kind != "long" and are_picks):
        return in_choices or choices(columns, by_number=True) or ([_in_turn(holding)] if holding else [])
    return in_one_cell or in_choices or [one_cell(column) for column in holding]


def _candidates(table: Responses, kind: str) -> list[Layout]:
    """The layouts that the options leave."""
    columns = columns_of_the_question(table)
    found = _of_kind(columns, kind) if kind else layouts_of(columns)
    in_grids = [column for layout in found if layout.kind == "grid" for column in layout.columns]
    if table.source.options.order and in_grids and all(column.name.isdigit() for column in in_grids):
        return [layout for layout in found if layout.kind == "grid"]
    # KoboToolbox writes ticks twice: as a list under "Which?", and as a grid under "Which?/Park".
    spelt_out = {column.name.rpartition("/")[0] for column in in_grids} - {""}
    return [layout for layout in found if layout.columns[0].name not in spelt_out]


def _main_questions(found: list[Layout], kind: str) -> list[Layout]:
    """The layouts that may be the ballot. A single pick beside a fuller question is usually about something else."""
    fuller = [layout for layout in found if not layout.is_a_pick]
    if not fuller:
        return found
    may_be_a_display_order = not kind and fuller[0].kind == "ranking" and "rank" not in folded(fuller[0].question)
    return found if may_be_a_display_order else fuller


def _doubt_among(main: list[Layout]) -> str:
    """The question to ask when several layouts may be the ballot."""
    if all(layout.is_a_pick for layout in main):
        every = columns_option([layout.columns[0] for layout in main])
        return (
            f"several columns name projects; list those of the ballot best first, as {every} "
            f"or {option('layout', 'choices')} does from left to right, "
            f"or give {option('layout', 'ticks')} if they tie, "
            f"or {option('layout', 'transposed')} if there is a column for each voter"
        )
    if any(set(layout.columns) & set(main[0].columns) for layout in main[1:]):
        return (
            f"the numbers in the header may be projects or places; give {option('layout', 'grid')} if the cells "
            f"hold ranks, or {option('layout', 'choices')} if they hold ids"
        )
    ways = ", or ".join(f"{columns_option(layout.columns)} for {layout}" for layout in main[:6])
    return f"several questions are about the projects; give {ways}, or its words in {option('question')}"


def choose(table: Responses) -> tuple[Layout, list[Column]]:
    """The layout of the ballots, and the columns of any other question about the projects."""
    options = table.source.options
    kind = "" if options.layout == "transposed" else options.layout  # by now the table has been turned
    if options.columns:
        return _as_listed(named_columns(options.columns, table.columns), kind), []
    found = _candidates(table, kind)
    main = _main_questions(found, kind)
    if not main:
        costs = table.names.table
        as_kind = f" as {LAYOUTS[kind]}" if kind else ""
        raise WeakPBError(
            f"found no ballots{as_kind}: no header or column names the projects of the costs, "
            f"{listing(costs.names.values() or costs.costs, 4)}; "
            f"if the cells hold ids, give {option('layout')} and {option('columns')}"
        )
    if len(main) > 1:
        raise WeakPBError(_doubt_among(main))
    layout = main[0]
    unused = [column for other in found if other is not layout for column in other.columns]
    if layout.is_a_pick and kind in ("", "long"):
        if len(layout.columns[0].answers) == len(table.rows) and "cost" in map(folded, table.header):
            raise WeakPBError("the rows are projects, not voters; this seems to be the table of costs")
        layout = _as_long(layout.columns[0], table.columns, options) or layout
    return layout, unused
