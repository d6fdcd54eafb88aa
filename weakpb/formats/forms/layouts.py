"""The readings that a table allows, found from where the projects are named."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, islice
from typing import TypeVar

from ...support.errors import short_repr
from ..draft import folded, words_of
from .marks import is_box, marks_in, says_ranks
from .names import Mention, Names
from .wording import asks_for_ranks, asks_for_ticks, casts_doubt, numeral_in

SAMPLE = 100
Thing = TypeVar("Thing")


@dataclass(eq=False)
class Column:
    """`above` is the cell over the header, such as a code, or a question that spans several columns."""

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
        return 2 * sum(count for text, count in self.answers.items() if test(text)) >= self.answers.total() > 0

    def varies_within(self, groups: Column) -> bool:
        return len(set(zip(groups.texts, self.texts, strict=True))) > len(set(groups.texts))

    @cached_property
    def holds_names(self) -> bool:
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
    """A reading. In a grid each column stands for one of `projects`, and in choice columns for one of `places`.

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


def _grid(group: Sequence[tuple[Column, Mention]]) -> Layout:
    columns, mentions = [column for column, _ in group], [mention for _, mention in group]
    after = _common([re.sub(r"\W*[$€£]\W*[0-9][0-9,.]*k?", "", mention.after) for mention in mentions])
    if len({mention.after for mention in mentions}) == len(group) and "]" in after and not casts_doubt(after):
        after = after.rpartition("]")[2]  # each project has its own description within the brackets
    question = f"{_common([mention.before for mention in mentions])} {after}"
    if not words_of(question):
        question = columns[0].above
    texts = {text for column in columns for text in column.answers}
    return Layout("grid", columns, question, says_ranks(question, texts), [mention.project for mention in mentions])


def _frames(pairs: list[tuple[Column, Mention]]) -> Iterable[list[tuple[Column, Mention]]]:
    """The groups of headers that differ only by the project, or by what each project has beside it."""
    for alike in grouped(pairs, lambda pair: re.sub("[0-9]+", "#", pair[1].before)):
        each_numbered = len({mention.before for _, mention in alike}) == len(alike)
        for group in [alike] if each_numbered else grouped(alike, lambda pair: pair[1].before):
            if len({mention.project for _, mention in group}) < len(group) or group[0][1].by_number:
                yield from grouped(group, lambda pair: (pair[1].after, pair[0].above if not pair[1].before else ""))
            else:
                shared = os.path.commonprefix([mention.after for _, mention in group])
                yield [pair for pair in group if shared.strip() or not re.match(r" ?\w", pair[1].after)]


def _is_ticked_by_name(column: Column, project: str) -> bool:
    """Whether `column` has its own project's name as a tick."""
    return all((item := column.names.item(text)) and item.project == project for text in column.answers)


def grids(columns: list[Column], by_number: bool, alone: bool = False) -> list[Layout]:
    """The grids of two or more columns, or also of one `alone`. A header names its project by name or `by_number`."""
    pairs = [
        (column, mention)
        for column in columns
        for mention in column.names.mentions(column.name)
        if mention.by_number == by_number and (not column.holds_names or _is_ticked_by_name(column, mention.project))
    ]
    found, taken = [], set[Column]()
    for group in sorted(_frames(pairs), key=len, reverse=True):
        group = list({column: (column, mention) for column, mention in group if column not in taken}.values())
        if len({mention.project for _, mention in group}) > 1 or (group and alone and group[0][0].mostly(marks_in)):
            found.append(_grid(group))
            taken.update(found[-1].columns)
    boxes = [(column, re.fullmatch(r".+\(([0-9]+)\)", column.name)) for grid in found for column in grid.columns]
    if len(found) > 1 and all(place and all(map(is_box, column.answers)) for column, place in boxes):
        projects, places = [a for grid in found for a in grid.projects], [int(m[1]) for _, m in boxes if m]
        return [Layout("grid", [column for column, _ in boxes], "", True, projects, places)]
    return [grid for grid in found if any(column.answers for column in grid.columns)]


def _is_a_place(column: Column) -> bool:
    """Whether the header shows that its number is a place, and that the first is best."""
    numeral = numeral_in(column.name)
    if not numeral or casts_doubt(numeral.frame):
        return False
    if re.search(
        r"(?i)(\d(st|nd|rd|th)|first|second) (?!choice|pref|pick|place|prio|rank|opt|proj|fav|most|vote)\w", column.name
    ):
        return False  # 1st grade
    is_code = re.fullmatch(r"\w+\[[0-9]+\]", column.name) and column.holds_names  # as LimeSurvey writes
    is_plain = len(words_of(numeral.frame).split()) <= 3 or asks_for_ranks(re.sub(r"^\w+\[[0-9]+\]", "", numeral.frame))
    return numeral.is_ordinal or bool(is_code) or (numeral.is_rank and is_plain)


def choices(columns: list[Column], by_number: bool) -> list[Layout]:
    """Headers that differ only by a number, or that each name a different place."""
    numerals = {column: numeral for column in columns if (numeral := numeral_in(column.name))}
    holding = {column for column in numerals if (column.holds_projects if by_number else column.holds_names)}
    groups = [
        group
        for group in grouped(numerals, lambda c: re.sub(r"^\w+\[[0-9]+\]", "", numerals[c].frame))
        if holding.intersection(group)
    ]
    placed = [column for group in groups for column in group if column not in holding or _is_a_place(column)]
    ordinals = [column for column in placed if numerals[column].is_ordinal]
    if len({numerals[column].value for column in ordinals}) == len(ordinals) > 1:
        groups = [ordinals, *(group for group in groups if not set(group) & set(ordinals))]
    found = []
    for group in groups:
        group.sort(key=lambda column: numerals[column].value)
        places = [numerals[column].value for column in group]
        is_clear = places == list(range(1, len(group) + 1)) and all(_is_a_place(c) for c in group if c in holding)
        if len(group) > 1:
            found.append(Layout("choices", group, group[0].name, is_clear, places=places))
    return found


def _keeps_one_order(column: Column) -> bool:
    """Whether many different lists never disagree on a pair, as a form's tick boxes never do."""
    lists = [names for text in column.answers if len(names := column.names.holds(text)[:30]) > 1]
    pairs = Counter(pair for names in lists for pair in combinations(names, 2))
    return len(lists) >= 8 and pairs.total() - len(pairs) >= 8 and not any((b, a) in pairs for a, b in pairs)


def one_cell(column: Column) -> Layout:
    """A ranking, ticks or a single pick."""
    question = column.name
    lists = [text for text in column.answers if len(column.names.holds(text)) > 1]
    if all(re.search("[>→≻]|^{[^{]*}$|=", text) for text in lists):
        has_arrows = any(re.search("->|→", text) for text in lists)  # they do not say which end is best
        is_plain = not has_arrows or len(question.split()) < 3 or asks_for_ranks(question)
        return Layout("ranking", [column], question, is_plain and not casts_doubt(question))
    if asks_for_ticks(question) or _keeps_one_order(column):
        return Layout("ticks", [column], question, not re.search("rank|order", folded(question)))
    is_numbered = all(re.match(r"1[.):] ", text) for text in lists) and not casts_doubt(question)
    return Layout("ranking", [column], question, is_numbered or asks_for_ranks(question))


def _found(columns: list[Column], by_number: bool) -> list[Layout]:
    def free(layouts: Iterable[Layout]) -> list[Column]:
        taken = {column for layout in layouts for column in layout.columns}
        return [column for column in columns if column not in taken]

    if by_number:
        found = choices(columns, by_number)
        found += grids(free(layout for layout in found if layout.is_clear), by_number)
    else:
        found = grids(columns, by_number)
        found += choices(free(found), by_number)
    for column in free(found):
        is_called = re.fullmatch(r"(your )?(vote|choice|project( id)?|ranking)", words_of(column.name))
        if column.holds_projects and (is_called or not column.is_single) if by_number else column.holds_names:
            found.append(one_cell(column))
    return found


def readings_of(columns: list[Column]) -> list[Layout]:
    """Every reading. Numbers may be anything, so they are taken for ids only where names give no more than picks."""
    named = _found(columns, by_number=False)
    if any(layout.kind != "ranking" or not layout.columns[0].is_single for layout in named):
        return named
    numbered = _found([column for column in columns if not column.holds_names], by_number=True)
    return named + [one for one in numbered if not named or (one.is_clear and one.columns[1:])] or grids(
        columns, False, alone=True
    )
