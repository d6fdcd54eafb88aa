"""Recognise the layout of a form export from its header."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from ..errors import WeakPBError
from ..notation import parse_ranking
from .costs import cost_header
from .draft import Draft, folded
from .numbers import readings
from .sheets import Row

_WORDS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split()
_ORDINAL = rf"(?:([0-9]{{1,5}})(?:st|nd|rd|th|\.)|({'|'.join(_WORDS)}))"
_NOUN = r"(?:choice|preference|pick|rank|place|priority)"
_PLACE = re.compile(rf"\b{_ORDINAL}[ _-]{_NOUN}\b|\b{_NOUN}[ _#]*([0-9]{{1,5}})\b|^{_ORDINAL}$")
_RANKING = re.compile(r"rankings?|ranked (choices|projects)|ballot|vote|preferences?|order")
_LONG = (
    re.compile(r"(voter|respondent|ballot|participant|user)([ _]?id)?|e-?mail( address)?|id"),
    re.compile(r"(project|option|alternative|candidate|item)([ _]?(id|name))?"),
    re.compile(r"rank(ing)?|position|place|score|points|rating"),
)
ASKS_FOR_RANKS = re.compile(r"\b(rank|order|position|place)")


@dataclass(frozen=True)
class Layout:
    """`kind` is grid, choices, cell or long. `where` maps column positions to a project, a place or a role."""

    kind: str
    where: dict[int, str | int] = field(default_factory=dict)
    ranks: bool = False
    """Whether the header says that 1 is best."""


def place_in(text: str) -> int | None:
    """The n of ``1st choice``, ``Second preference`` or ``Rank 3``."""
    if not (match := _PLACE.search(folded(text))):
        return None
    word = next(group for group in match.groups() if group)
    return int(word) if word.isdigit() else _WORDS.index(word) + 1


def classes_in(text: str, table: Draft, commas: bool) -> list[list[str]]:
    """The tie classes of ``Park;Pool;`` or ``Park > Pool = Library``. With `commas`, also of ``Park, Pool``."""
    if not text or table.find(text):
        return [[table.project(text)]] if text else []
    for separator in ";>≻\n" + "," * commas:
        parts = [part.strip() for part in text.split(separator) if part.strip()]
        ties = [[part] if table.find(part) else [name.strip() for name in part.split("=")] for part in parts]
        if all(table.find(name) for tie in ties for name in tie) or (separator == ";" and ";" in text):
            return [[table.project(name) for name in tie] for tie in ties]
    return [[table.project(name) for name in tie] for tie in parse_ranking(text)]


def _grid(header: list[str], table: Draft) -> Layout | None:
    questions: dict[str, dict[int, str | int]] = {}
    for j, cell in enumerate(header):
        splits = [(cell[: m.start()], cell[m.end() :]) for m in re.finditer(r" - |: ", cell[:500])]
        bracket = cell.endswith("]") and "[" in cell
        splits = [(cell[: m.start()], cell[m.end() : -1]) for m in re.finditer(r"\[", cell[:500]) if bracket] + splits
        known = [(question, label) for question, label in [("", cell), *splits] if table.find(label.strip())]
        if known or bracket:
            question, label = (known or splits or [("", cell)])[0]
            questions.setdefault(folded(question), {})[j] = label.strip()
    fitting = {
        question: where
        for question, where in questions.items()
        if sum(bool(table.find(str(label))) for label in where.values())
        >= (1 if question else min(2, len(table.costs)))
    }
    if not fitting:
        return None
    ranked = [question for question in fitting if ASKS_FOR_RANKS.search(question)]
    if len(ranked or fitting) > 1:
        return Layout("several grids")
    return Layout("grid", fitting[(ranked or list(fitting))[0]], bool(ranked))


def _by_header(table: Draft, rows: list[Row]) -> Layout | None:
    header = rows[0][1]
    names = [folded(cell) for cell in header]
    roles = [next((j for j, name in enumerate(names) if pattern.fullmatch(name)), -1) for pattern in _LONG]
    if -1 not in roles:
        where = dict[int, str | int](zip(roles, ("voter", "project", "place"), strict=True))
        return Layout("long", where, bool(ASKS_FOR_RANKS.search(names[roles[2]])))
    if grid := _grid(header, table):
        under = rows[1][1] if rows[1:] else header
        if not any(table.find(cell) and not readings(cell) for cell in under):  # else this row is itself a ballot
            return grid
    places = {j: place for j, name in enumerate(names) if (place := place_in(name)) is not None}
    if len(places) > 1 or any(_PLACE.fullmatch(names[j]) for j in places):
        return Layout("choices", dict(places))
    cell = next((j for j, name in enumerate(names) if _RANKING.fullmatch(name)), None)
    if cell is not None and len(rows) > 1 and (len(header) > 1 or not _by_header(table, rows[1:])):
        return Layout("cell", {cell: "ranking"}, bool(ASKS_FOR_RANKS.search(names[cell])))
    return None


def _by_content(table: Draft, rows: list[Row]) -> Layout | None:
    """One column of whole rankings under a question in any words."""

    def length(cells: list[str], j: int) -> int:
        try:
            return sum(map(len, classes_in(cells[j], table, False))) if j < len(cells) else 0
        except WeakPBError:
            return 0

    header = rows[0][1]
    if len(rows) < 2 or cost_header(rows) or any(length(header, j) for j in range(len(header))):
        return None
    found = [
        j
        for j in range(len(header))
        if length(rows[1][1], j)
        and all(length(row, j) or not any(row[j : j + 1]) for _, row in rows[1:4])
        and any(length(row, j) > 1 for _, row in rows[1:])
    ]
    return Layout("cell", {found[0]: "ranking"}) if len(found) == 1 else None


def recognise(table: Draft, rows: list[Row]) -> Layout | None:
    """The layout, if the first of `rows` is the header of one."""
    return _by_header(table, rows) or _by_content(table, rows)
