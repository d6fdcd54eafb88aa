"""Find projects in the text of a cell or a header."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ...errors import WeakPBError, brief
from ...notation import parse_ranking
from .. import words
from ..draft import Draft, folded
from ..numbers import readings

Tie = tuple[str, ...]

_ARROW = re.compile(r"\s*(?:-?>+|[≻→])\s*")
_ITEM_NUMBER = re.compile(r"(?:^|[;,\s]+)#?([0-9]{1,4})(?:[.)]|\s?[:-])\s+")
_PRICED = re.compile(r"(.+?)\s*(?:\(([^()]+)\)| [-–] ([^-–]+))")
_PRICE_STARTS = re.compile(r"\(| [-–] ")
_WORD = re.compile(r"[^\W_]+|\S")


class Listed(NamedTuple):
    """The projects in a cell, as written."""

    ties: tuple[Tie, ...]
    ranked: bool = False
    """Whether signs such as ``>`` show that the order is meant."""


class Mention(NamedTuple):
    """A project in a header, with the text on each side."""

    before: str
    project: str
    after: str
    by_number: bool


@lru_cache(maxsize=4096)
def is_blank(text: str) -> bool:
    """Whether a cell gives no usable answer."""
    return not text or (len(text) < 30 and any(p.fullmatch(words.simple(text)) for p in (words.BLANK, words.SPOILT)))


class Cells:
    """Reads text against one table of projects."""

    def __init__(self, table: Draft) -> None:
        self.table = table
        labels = [folded(label) for label in (*table.costs, *table.names.values())]
        self._longest = max(map(len, labels))
        self._letters = set().union(*labels)
        self._first_words = {word for label in labels for word in _WORD.findall(label)[:1]}
        self._parsed = lru_cache(maxsize=2**16)(self._parse)
        self.find = lru_cache(maxsize=2**16)(self._find)

    def _find(self, text: str) -> str | None:
        """The project that `text` names, perhaps with its cost after it."""
        if (project := self.table.find(text)) is None and len(text) < 600 and (priced := _PRICED.fullmatch(text)):
            project = self.table.find(priced[1])
            return (
                project if project and self.table.costs[project] in readings(priced[2] or priced[3]).values() else None
            )
        return project

    def _cut(self, text: str, separator: str, read_piece: Callable[[str], Tie | None]) -> tuple[Tie, ...] | None:
        """The one way to cut `text` at `separator` into projects, whose own names may hold that separator."""
        pieces = text.split(separator)
        longest = self._longest if separator in self._letters or _PRICE_STARTS.search(text) else -1
        ways: dict[int, set[tuple[Tie, ...]]] = {0: {()}}
        for start, piece in enumerate(pieces):
            if not (so_far := ways.pop(start, None)):
                continue
            if len(so_far) > 1:
                raise WeakPBError(f"{brief(text)} can be cut into project names in several ways")
            (way,) = so_far
            if (tie := read_piece(piece.strip())) is not None:
                ways.setdefault(start + 1, set()).add((*way, tie) if tie else way)
            for end in range(start + 2, min(len(pieces), start + longest + 1) + 1):
                if len(name := separator.join(pieces[start:end]).strip()) > self._longest + 20:
                    break
                if piece.strip() and (project := self.find(name)):
                    ways.setdefault(end, set()).add((*way, (project,)))
        whole = ways.get(len(pieces), set())
        if len(whole) > 1:
            raise WeakPBError(f"{brief(text)} can be cut into project names in several ways")
        return whole.pop() if whole else None

    def _one(self, text: str) -> Tie | None:
        project = self.find(text)
        return (project,) if project else () if is_blank(text) else None

    def _tie(self, text: str) -> Tie | None:
        if (one := self._one(text)) is not None:
            return one
        cuts = (self._cut(text, sign, self._one) for sign in "=~|" if sign in text)
        return next((tuple(project for (project,) in cut) for cut in cuts if cut), None)

    def _parse(self, text: str) -> Listed | None:
        """The projects of ``Park``, ``Park;Pool;``, ``1. Park 2. Pool`` or ``Park > Pool = Library``."""
        if (one := self._one(text)) is not None:
            return Listed((one,) if one else ())
        if text[0] + text[-1] == "[]" and text[1] != "[":
            return self._parse(re.sub(r"""(^|,)\s*["']|["']\s*(?=,|$)""", r"\1", text[1:-1].strip()))
        before, *numbered = _ITEM_NUMBER.split(text)
        if not before and [int(number) for number in numbered[::2]] == list(range(1, len(numbered) // 2 + 1)):
            text = " > ".join(numbered[1::2]).rstrip(";,") + " >"
        for written in text, _ARROW.sub(" > ", text):
            if ">" in written and (ties := self._cut(written, ">", self._tie)):
                return Listed(ties, ranked=True)
        for separator in ";\n,| ":
            if separator in text and (ties := self._cut(text, separator, self._tie)):
                return Listed(ties, ranked=any(len(tie) > 1 for tie in ties) and separator != "|")
        if tie := self._tie(text):
            return Listed((tie,), ranked=True)
        try:
            ties = tuple(tuple(self.find(name) or "" for name in tie) for tie in parse_ranking(text))
        except WeakPBError:
            return None
        return Listed(ties, ranked=True) if all(map(all, ties)) else None

    def listed(self, text: str) -> Listed:
        """The projects in a cell. The error names the first part of it that is no project."""
        if listed := self._parsed(text):
            return listed
        self.table.project(next((piece for piece in _pieces(text) if self._one(piece) is None), text))
        raise WeakPBError(f"cannot read the ranking {brief(text)}: write it like a > {{b, c}} > d")

    def is_readable(self, text: str) -> bool:
        try:
            return self._parsed(text) is not None
        except WeakPBError:
            return False

    def holds(self, text: str, by_number: bool = False) -> bool:
        """Whether `text` is made of projects, but for a slip. A lone number counts only with `by_number`."""
        if not text or (not by_number and self.find(text) and readings(text)):
            return False
        try:
            if listed := self._parsed(text):
                return bool(listed.ties)
        except WeakPBError:  # it is made of projects, but in more than one way
            return True
        known = [bool(self.find(piece)) and not readings(piece) for piece in _pieces(text)]
        return 2 * sum(known) + bool(re.search("[;>≻]", text)) > max(len(known), 1)

    def mentions(self, header: str) -> Iterator[Mention]:
        """Each run of whole words in `header` that names a project."""
        if project := self.find(header):
            yield Mention("", project, "", header.isdigit())
            return
        text = folded(header[:2000])
        spans = [word.span() for word in _WORD.finditer(text)]
        for i, (start, first_end) in enumerate(spans):
            if text[start:first_end] in self._first_words:
                for _, end in spans[i : i + self._longest]:
                    if end - start <= self._longest and (project := self.table.find(text[start:end])):
                        yield Mention(text[:start], project, text[end:], text[start:end].isdigit())


def _pieces(text: str) -> list[str]:
    separators = r"[;>≻→\n|=]" if re.search("[;>≻→\n]", text) and "{" not in text else r"[;>≻→\n|=,{}]"
    return [piece.strip() for piece in re.split(separators, text) if piece.strip()]
