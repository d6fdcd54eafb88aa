"""The layouts that a table allows, found from where the projects are named."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, islice
from typing import NamedTuple, TypeVar

from ...support.errors import short_repr
from ..text import folded, words_of
from .marks import is_box, marks_in, says_ranks
from .names import Mention, Names
from .wording import asks_for_ranks, asks_for_ticks, casts_doubt, numeral_in

SAMPLE = 100
Thing = TypeVar("Thing")
_LIMESURVEY_CODE = re.compile(r"^\w+\[[0-9]+\]")  # as in Q1[3]
_ORDINAL_OF_SOMETHING_ELSE = re.compile(  # as in "1st grade"
    r"(?i)(\d(st|nd|rd|th)|first|second) (?!choice|pref|pick|place|prio|rank|opt|proj|fav|most|vote)\w"
)


@dataclass(eq=False)
class Column:
    """A column, by its `number` from 1 and its header, `name`. `texts` has its cells, and `names` reads them.

    `above` is the cell over the header, such as a code, or a question that spans several columns.
    """

    number: int
    name: str
    above: str
    texts: Sequence[str]
    names: Names

    @cached_property
    def answers(self) -> Counter[str]:
        """The first different cells that are not blank, and how often each occurs."""
        filled = ((text, count) for text, count in Counter(self.texts).items() if not self.names.is_blank(text))
        return Counter(dict(islice(filled, SAMPLE)))

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Whether the column has answers, and at least half of them pass `test`."""
        passing = sum(count for text, count in self.answers.items() if test(text))
        return passing > 0 and 2 * passing >= self.answers.total()

    def varies_within(self, groups: Column) -> bool:
        """Whether two rows that agree in `groups` differ in this column."""
        return len(set(zip(groups.texts, self.texts, strict=True))) > len(set(groups.texts))

    @cached_property
    def holds_names(self) -> bool:
        """Whether most answers name a project in words. A number alone could be anything."""
        return self.mostly(lambda text: not all(map(str.isdigit, self.names.holds(text))))

    @cached_property
    def holds_projects(self) -> bool:
        """By name, or by an id that is a number."""
        return self.mostly(self.names.holds)

    @cached_property
    def is_single(self) -> bool:
        """Whether no cell lists more than one project."""
        return all(len(self.names.holds(text)) < 2 for text in self.answers)


@dataclass
class Layout:
    """A way in which some columns hold ballots. Its `kind` is a key of `options.LAYOUTS`.

    In a grid each column stands for one of `projects`, and in choice columns for one of `places`.
    It `is_clear` if the file shows what it means, so that it needs no option.
    """

    kind: str
    columns: list[Column]
    question: str = ""
    is_clear: bool = False
    projects: list[str] = field(default_factory=list)
    places: list[int] = field(default_factory=list)

    @property
    def naming(self) -> list[Column]:
        """The columns that name the projects, in their headers or their cells."""
        return self.columns[1:2] if self.kind == "long" else self.columns

    @property
    def voting(self) -> list[Column]:
        """The columns that hold the vote: all but the voter's in a long table."""
        return self.columns[1:] if self.kind == "long" else self.columns

    @property
    def marking(self) -> list[Column]:
        """The columns whose cells are marks, such as ranks, scores or ticks."""
        return {"grid": self.columns, "long": self.columns[2:]}.get(self.kind, [])

    @property
    def is_a_pick(self) -> bool:
        """Whether it is one column in which each voter names a single project."""
        return self.kind == "ranking" and self.columns[0].is_single

    def __str__(self) -> str:
        return short_repr(self.columns[0].name or f"column {self.columns[0].number}")


def grouped(things: Iterable[Thing], key: Callable[[Thing], Hashable]) -> list[list[Thing]]:
    groups: dict[Hashable, list[Thing]] = {}
    for thing in things:
        groups.setdefault(key(thing), []).append(thing)
    return list(groups.values())


def _common(texts: Sequence[str]) -> str:
    """The words that all `texts` have. Ids, prices and descriptions differ, and so fall away."""
    split = [re.findall(r"[^\W_]+|\S", text) for text in texts]
    return " ".join(word for word in split[0] if all(word in words for words in split)).replace("- >", " ")


class _Heading(NamedTuple):
    """A column whose header mentions a project."""

    column: Column
    mention: Mention


def _grid(headings: Sequence[_Heading]) -> Layout:
    """The grid of these columns. Its question is what their headers share."""
    columns = [heading.column for heading in headings]
    mentions = [heading.mention for heading in headings]
    before = _common([mention.before for mention in mentions])
    after = _common([re.sub(r"\W*[$€£]\W*[0-9][0-9,.]*k?", "", mention.after) for mention in mentions])
    each_has_a_description = len({mention.after for mention in mentions}) == len(mentions)
    if each_has_a_description and not casts_doubt(after):
        after = after.rpartition("]")[2]  # words that the descriptions share by chance are no part of the question
    question = f"{before} {after}" if words_of(before + after) else columns[0].above
    texts = {text for column in columns for text in column.answers}
    return Layout("grid", columns, question, says_ranks(question, texts), [mention.project for mention in mentions])


def _by_start(headings: list[_Heading]) -> Iterable[list[_Heading]]:
    """The groups of headers that are alike up to the project, apart from a number that each has for itself."""
    for alike in grouped(headings, lambda heading: re.sub("[0-9]+", "#", heading.mention.before)):
        exact = grouped(alike, lambda heading: heading.mention.before)
        each_has_its_own_number = len(exact) == len(alike)
        yield from [alike] if each_has_its_own_number else exact


def _question_after(heading: _Heading) -> tuple[str, str]:
    """What tells two questions apart if their headers start alike."""
    return heading.mention.after, "" if heading.mention.before else heading.column.above


def _questions(headings: list[_Heading]) -> Iterable[list[_Heading]]:
    """The groups of headers that differ only by the project, or by what each project has beside it."""
    for group in _by_start(headings):
        has_a_project_twice = len({mention.project for _, mention in group}) < len(group)
        if has_a_project_twice or all(mention.by_number for _, mention in group):
            yield from grouped(group, _question_after)
        elif os.path.commonprefix([mention.after for _, mention in group]).strip():
            yield group
        else:  # "Park extension" is not the project "Park"
            yield [heading for heading in group if not re.match(r" ?\w", heading.mention.after)]


def _is_ticked_by_name(column: Column, project: str) -> bool:
    """Whether `column` has its own project's name as a tick."""
    return all((item := column.names.item(text)) and item.project == project for text in column.answers)


def _headings(columns: list[Column], by_number: bool) -> list[_Heading]:
    """The headers that mention a project by name, or else `by_number`, over cells that could be its marks."""
    every = [
        _Heading(column, mention)
        for column in columns
        for mention in column.names.mentions(column.name)
        if not column.holds_names or _is_ticked_by_name(column, mention.project)
    ]
    if by_number:
        return [heading for heading in every if heading.mention.by_number]
    name_frames = {mention.frame for _, mention in every if not mention.by_number}

    def is_a_name(column: Column, mention: Mention) -> bool:
        """A number is a name if the project has no other, and it stands where other headers have a name."""
        return not mention.by_number or (
            column.names.is_called_by_digits(mention.project) and mention.frame in name_frames
        )

    return [heading for heading in every if is_a_name(*heading)]


def _box_for_each_rank(found: list[Layout]) -> Layout | None:
    """One grid in place of several, if each column is a tick box under a header such as ``Park(2)``."""
    columns = [column for grid in found for column in grid.columns]
    places = [int(match[1]) for column in columns if (match := re.fullmatch(r".+\(([0-9]+)\)", column.name))]
    if len(found) < 2 or len(places) < len(columns) or not all(all(map(is_box, c.answers)) for c in columns):
        return None
    projects = [project for grid in found for project in grid.projects]
    return Layout("grid", columns, is_clear=True, projects=projects, places=places)


def grids(columns: list[Column], by_number: bool, alone: bool = False) -> list[Layout]:
    """The grids of two or more columns, or also of one `alone`. A header names its project by name or `by_number`."""
    found = []
    taken: set[Column] = set()
    for question in sorted(_questions(_headings(columns, by_number)), key=len, reverse=True):
        free = list({heading.column: heading for heading in question if heading.column not in taken}.values())
        has_several_projects = len({mention.project for _, mention in free}) > 1
        if has_several_projects or (alone and free and free[0].column.mostly(marks_in)):
            found.append(_grid(free))
            taken.update(found[-1].columns)
    if boxes := _box_for_each_rank(found):
        return [boxes]
    return [grid for grid in found if any(column.answers for column in grid.columns)]


def _shows_its_place(column: Column) -> bool:
    """Whether the header shows that its number is a place, and that the first is best."""
    numeral = numeral_in(column.name)
    if not numeral or casts_doubt(numeral.frame) or _ORDINAL_OF_SOMETHING_ELSE.search(column.name):
        return False
    is_code = bool(_LIMESURVEY_CODE.fullmatch(column.name)) and column.holds_names
    is_plain = len(words_of(numeral.frame).split()) <= 3 or asks_for_ranks(_LIMESURVEY_CODE.sub("", numeral.frame))
    return numeral.is_ordinal or is_code or (numeral.is_rank and is_plain)


def choices(columns: list[Column], by_number: bool) -> list[Layout]:
    """The groups of choice columns: headers that differ only by a number, or that each name a different place."""
    numerals = {column: numeral for column in columns if (numeral := numeral_in(column.name))}
    holding = {c for c in numerals if c.holds_names or (by_number and c.holds_projects)}
    alike = grouped(numerals, lambda column: _LIMESURVEY_CODE.sub("", numerals[column].frame))
    groups = [group for group in alike if holding.intersection(group)]
    placed = [column for group in groups for column in group if column not in holding or _shows_its_place(column)]
    ordinals = [column for column in placed if numerals[column].is_ordinal]
    each_has_its_own_place = len({numerals[column].value for column in ordinals}) == len(ordinals)
    if len(ordinals) > 1 and each_has_its_own_place:  # they are one question, however each is worded
        groups = [ordinals, *(group for group in groups if set(group).isdisjoint(ordinals))]
    found = []
    for group in groups:
        group.sort(key=lambda column: numerals[column].value)
        places = [numerals[column].value for column in group]
        is_clear = places == list(range(1, len(group) + 1)) and all(map(_shows_its_place, holding.intersection(group)))
        if len(group) > 1:
            found.append(Layout("choices", group, group[0].name, is_clear, places=places))
    return found


def _keeps_one_order(column: Column) -> bool:
    """Whether many different lists never disagree on a pair, as a form's tick boxes never do."""
    lists = [names for text in column.answers if len(names := column.names.holds(text)[:30]) > 1]
    pairs = Counter(pair for names in lists for pair in combinations(names, 2))
    agreements = pairs.total() - len(pairs)
    return len(lists) >= 8 and agreements >= 8 and not any((b, a) in pairs for a, b in pairs)


def one_cell(column: Column) -> Layout:
    """The layout of a column whose cells each hold a whole ballot: a ranking, ticks or a single pick."""
    question = column.name
    lists = [text for text in column.answers if len(column.names.holds(text)) > 1]
    is_in_ranking_notation = all(re.search("[>→≻]|^{[^{]*}$|=", text) for text in lists)
    if is_in_ranking_notation:
        has_arrows = any(re.search("->|→", text) for text in lists)  # they do not say which end is best
        is_plain = not has_arrows or len(question.split()) < 3 or asks_for_ranks(question)
        return Layout("ranking", [column], question, is_clear=is_plain and not casts_doubt(question))
    if asks_for_ticks(question) or _keeps_one_order(column):
        return Layout("ticks", [column], question, is_clear=not re.search("rank|order", folded(question)))
    is_numbered = all(re.match(r"1[.):] ", text) for text in lists) and not casts_doubt(question)
    return Layout("ranking", [column], question, is_clear=is_numbered or asks_for_ranks(question))


def _unused(columns: list[Column], layouts: Iterable[Layout]) -> list[Column]:
    taken = {column for layout in layouts for column in layout.columns}
    return [column for column in columns if column not in taken]


def _layouts_by_name(columns: list[Column]) -> list[Layout]:
    found = grids(columns, by_number=False)
    found += choices(_unused(columns, found), by_number=False)
    return found + [one_cell(column) for column in _unused(columns, found) if column.holds_names]


def _holds_ballots_of_ids(column: Column) -> bool:
    """A column of single numbers could hold anything, so its header must say that they are votes."""
    is_called_votes = re.fullmatch(r"(your )?(vote|choice|project( id)?|ranking)", words_of(column.name))
    return column.holds_projects and bool(is_called_votes or not column.is_single)


def _layouts_by_number(columns: list[Column]) -> list[Layout]:
    found = choices(columns, by_number=True)
    found += grids(_unused(columns, (layout for layout in found if layout.is_clear)), by_number=True)
    return found + [one_cell(column) for column in _unused(columns, found) if _holds_ballots_of_ids(column)]


def layouts_of(columns: list[Column]) -> list[Layout]:
    """Every layout. Numbers may be anything, so they are taken for ids only where names give no more than picks."""
    named = _layouts_by_name(columns)
    if not all(layout.is_a_pick for layout in named):
        return named
    numbered = _layouts_by_number([column for column in columns if not column.holds_names])
    if named:
        return named + [layout for layout in numbered if layout.is_clear and len(layout.columns) > 1]
    return numbered or grids(columns, by_number=False, alone=True)
