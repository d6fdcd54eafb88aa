"""The layouts whose cells name projects: a column for each place, or a whole ballot in one cell."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from itertools import islice, pairwise

from ...errors import WeakPBError, brief
from .. import words
from .cells import Listed
from .layouts import Layout
from .responses import Column
from .wording import Numeral, asks_for_ranks, numerals, one_is_best, place_in, starts_with_the_worst

PLAINLY_TICKED = 8
"""So many different lists, all in one order, come from tick boxes."""
MOST_LISTS = 5000

Series = dict[Column, Numeral]


def lists_in(columns: Sequence[Column]) -> list[Listed]:
    """The distinct ballots that these columns give when read in turn, leaving out any with a slip."""
    found = []
    for texts in islice(dict.fromkeys(zip(*(column.texts for column in columns), strict=True)), MOST_LISTS):
        with suppress(WeakPBError):
            parts = [columns[0].cells.listed(text) for text in texts]
            found.append(Listed(tuple(tie for part in parts for tie in part.ties), any(part.ranked for part in parts)))
    return found


def _orders_differ(lists: Sequence[Listed]) -> bool:
    """Tick boxes are exported in the form's own order, so one order fits every voter."""
    sorter = TopologicalSorter[str]()
    for listed in lists:
        for earlier, later in pairwise(dict.fromkeys(project for tie in listed.ties for project in tie)):
            sorter.add(later, earlier)
    try:
        sorter.prepare()
    except CycleError:
        return True
    return False


def _series(columns: Sequence[Column]) -> list[Series]:
    """The runs of columns whose headers differ only in a number. A run ends where a number comes again."""
    options = {
        c: [n for n in numerals(c.above) if n.is_place or not numerals(c.name)] + numerals(c.name) for c in columns
    }
    sizes = Counter(frame for frame, _ in {(n.frame, n.value) for found in options.values() for n in found})
    series: list[Series] = []
    latest: dict[str, Series] = {}
    for column, found in options.items():
        if found:
            numeral = max(reversed(found), key=lambda n: (n.ordinal and n.is_place, sizes[n.frame] > 1, n.is_place))
            if numeral.frame not in latest or numeral.value in (n.value for n in latest[numeral.frame].values()):
                latest[numeral.frame] = {}
                series.append(latest[numeral.frame])
            latest[numeral.frame][column] = numeral
    return series


def _is_whole_ballot(series: Series) -> bool:
    """Whether a lone column has lists under a question such as 'Rank 3 projects, best first'."""
    (column, numeral), *others = series.items()
    if others or (numeral.is_place and numeral.ordinal and len(numeral.frame.split()) < 4) or not column.holds_projects:
        return False
    return any(len(listed.ties) > 1 for listed in lists_in([column]))


def _is_one_contest(series: Sequence[Series]) -> bool:
    places = [numeral.value for one in series for numeral in one.values()]
    return len(set(places)) == len(places)


def could_be_a_choice(column: Column, choices: Iterable[Column]) -> bool:
    """Whether `column` hardly ever repeats a project that the same voter has in `choices`."""
    find, rows = column.cells.find, zip(column.texts, *(other.texts for other in choices), strict=True)
    repeats = sum(find(text) in {*map(find, rest)} - {None} for text, *rest in rows)
    return 5 * repeats <= sum(map(bool, column.texts))


def _contests(columns: Sequence[Column], trust_numbers: bool) -> list[Series]:
    """The series that hold projects. Columns that spell out their places may be worded differently."""

    def holds(column: Column, numeral: Numeral) -> bool:
        return column.holds_projects or ((numeral.is_place or trust_numbers) and column.may_hold_projects)

    series = [one for one in _series(columns) if not _is_whole_ballot(one)]
    filled = [one for one in series if any(holds(*pair) for pair in one.items())]
    worded = [one for one in filled if all(n.is_place or n.ordinal for n in one.values())]
    if not _is_one_contest(worded):  # an ordinal may be a stray word, as in 'What should be built first?'
        worded = [one for one in worded if len(one) > 1 or all(n.is_place for n in one.values())]
    others = [one for one in filled if one not in worded and len(one) > 1]
    if not worded or not _is_one_contest(worded):
        return worded + others
    joined = {column: numeral for one in worded for column, numeral in one.items()}
    for one in series:  # a choice that nobody made, or that has only slips
        taken = {numeral.value for numeral in joined.values()}
        if all(n.is_place and n.value not in taken and not c.holds_prose for c, n in one.items()) and one not in filled:
            joined |= one
    return [joined, *others]


def _doubt_about_places(layout: Layout, series: Series) -> str:
    columns, places = list(layout.roles), [int(place) for place in layout.roles.values()]
    frame, top = next(iter(series.values())).frame, columns[0]
    if places[0] > 1:
        return f"found no column for the choice before {brief(top.name)}"
    if words.TICK_BOXES.search(words.simple(top.title)):
        return f"{brief(top.name)} may hold tick boxes, for which there is --layout ticks"
    if starts_with_the_worst(top.title):
        return f"{brief(top.name)} may be the worst place"
    if all(numeral.is_place or numeral.ordinal for numeral in series.values()):
        return ""
    is_other_number = re.search(r"^(q|question ?)#|^# ?\w", frame) or place_in(frame) or one_is_best(frame) is False
    if is_other_number or places != list(range(places[0], places[-1] + 1)):
        return f"the number in {brief(top.name)} may not be a place"
    if not (asks_for_ranks(frame) or _orders_differ(lists_in(columns))):
        return "no two voters order projects differently, so these may be tick boxes, for which there is --layout ticks"
    return ""


def choice_layouts(columns: Sequence[Column], trust_numbers: bool) -> Iterator[Layout]:
    """One layout for each contest. A column without a number may fill the first place, or the very last."""
    contests = _contests(columns, trust_numbers)
    loose = [c for c in columns if c.holds_projects and not any(c in contest for contest in contests)]
    for series in contests:
        places = {column: numeral.value for column, numeral in series.items()}
        leftmost = min(column.index for column in places)
        for column in [c for c in loose if len(contests) == 1 and could_be_a_choice(c, series)]:
            is_worst = starts_with_the_worst(column.name)
            is_next = column.index == leftmost - 1 or len(loose) == 1
            if min(places.values()) == 2 and column.index < leftmost and is_next and not is_worst:
                places[column] = 1
            elif is_worst and max(places.values()) == len(places) == len(column.cells.table.costs) - 1:
                places[column] = len(places) + 1
        layout = Layout("choices", dict(sorted(places.items(), key=lambda pair: pair[1])), is_ranking=True)
        if doubt := _doubt_about_places(layout, series):
            layout.doubt, layout.is_ranking = f"{doubt}; list the columns best first with --columns", None
        yield layout


def list_layout(column: Column) -> Layout:
    """A column of whole ballots. Whether their order counts shows in the lists themselves, and in the question."""
    question, lists = words.simple(column.title), lists_in([column])
    several = {listed.ties for listed in lists if len(listed.ties) > 1}
    signed = any(listed.ranked for listed in lists)
    asks = any(one_is_best(text) or asks_for_ranks(text) for text in (column.name, column.above))
    asks = asks or column.is_called(words.PREFERENCES)
    ticks, selects = words.TICK_BOXES.search(question), words.SELECTING.search(question)
    if not (several or signed or asks):
        return Layout("choices", {column: 1}, is_ranking=column.is_called(words.VOTE))

    def ranking(is_ranking: bool | None, doubt: str = "") -> Layout:
        return Layout("ranking", {column: 1}, is_ranking=is_ranking, doubt=doubt and f"{brief(column.name)} {doubt}")

    if starts_with_the_worst(column.title) and not (ticks or signed):
        return ranking(None, "may list the worst first; if the order is best first, give --layout ranking")
    differ = _orders_differ(lists)
    if signed or (asks and (differ or not ticks)):
        return ranking(True)
    complete = len({frozenset(listed.ties) for listed in lists if listed.ties}) == 1
    if not asks and (ticks or (not differ and len(several) >= PLAINLY_TICKED)) and not (differ and complete):
        return Layout("ticks", {column: 1}, is_ranking=False)
    prefers = (words.BEST.search(question) or column.is_called(words.VOTE)) and not selects
    closed = all(text.endswith(";") for text in column.answers)  # as Microsoft Forms saves ticks, in the order made
    if differ and not ticks and (complete or prefers or not (selects or closed)):
        return ranking(True if complete or prefers else None)
    return ranking(
        None if differ else False,
        "may hold tick boxes or rankings; "
        "give --layout ranking if the order in a cell counts, or --layout ticks if the projects tie",
    )
