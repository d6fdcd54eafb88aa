"""Which projects a cell or a header names. A name may have its id, a price or a description beside it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ...support.errors import WeakPBError, listing, short_repr
from ..draft import ParsedElection, folded
from ..numbers import is_amount
from ..options import option
from ..source import nearest

SPOILT = re.compile(r"over ?votes?|(undeclared |unresolved )?write[- ]?ins?")
_BLANK = re.compile(
    r"[-–—]*|n/?a|nan|none|null|-99|no (answer|opinion|preference|choice|selection|vote|response)|unranked"
    rf"|not (ranked|answered|applicable)|under ?votes?|skip(ped)?|\(?blank\)?|abstain|{SPOILT.pattern}"
)
_BEST_FIRST, _TIE = r"->|→|≻|>", r"[=~]"
_SEPARATORS = (_BEST_FIRST, r";", r"[\r\n]+", r"\|", r",", r"\s(?=[0-9]{1,3}[.):] )", r" / ", r"\t")
_TAG = re.compile(
    r"(?is)(?:project |no\.? ?)?[\[(#]?([$€£][0-9][0-9,.]*k?|\w{0,3}?[0-9]{1,6}|[a-z](?=[.)]))"
    r"(?:[\])]\s*|\s*[-–—.:]\s*|\s+)(.+)"
)
_NOTE = re.compile(r"\s*[(\[]|\s+[-–—|]\s+|:\s*|,\s+|\s*\n|\s+(?=[$€£][0-9])")
_LEAD = re.compile(r"(?:[$€£][0-9][0-9,.]*k?\W+|(?:^|(?<=\[)|(?<=- ))[a-z][.)] )$")
_TOKEN = re.compile(r"[^\W_]+|\S")


class Item(NamedTuple):
    """A project in a cell, with the number before it and any note after it."""

    project: str
    tag: str = ""
    note: str = ""


class Listed(NamedTuple):
    """What a cell lists. It `is_ranked` if it says so itself, with ``>``."""

    ties: list[list[Item]]
    is_ranked: bool = False


class Mention(NamedTuple):
    """A project in a header, with the folded text around it."""

    project: str
    before: str
    after: str
    by_number: bool


class Names:
    """Reads text against the cost table, each different text once."""

    def __init__(self, table: ParsedElection, blank: tuple[str, ...]) -> None:
        self.table, self._blank = table, set(map(folded, blank))
        self._longest = max(len(_TOKEN.findall(label)) for label in table.labels)
        self._is_plain = not any(";" in label for label in table.labels)
        self._first_words = {word for label in table.labels for word in _TOKEN.findall(label)[:1]}
        self.find, self.is_blank, self.item = cache(table.find), cache(self._is_blank), cache(self._item)
        self.listed, self.holds, self.mentions = cache(self._listed), cache(self._holds), cache(self._mentions)

    def _is_blank(self, text: str) -> bool:
        return folded(text) in self._blank or (bool(_BLANK.fullmatch(folded(text))) and not self.find(text))

    def _item(self, text: str) -> Item | None:
        if project := self.find(text):
            return Item(project)
        tagged = _TAG.fullmatch(text)
        for tag, rest in [tagged.groups(), ("", text)] if tagged else [("", text)]:
            for end in [len(rest), *reversed([mark.start() for mark in _NOTE.finditer(rest[:500])])]:
                name, note = rest[:end], rest[end:].strip(" \n()[]-–—|:,")
                if (project := self.find(name)) and not (name.isdigit() and (tag or self.find(note) != project)):
                    other = self.find(note) or (tag and self.find(tag))
                    if other in (None, "", project) or (note or tag).isdigit():
                        return Item(project, folded(tag), "" if self.find(note) == project else folded(note))
        return None

    def _split(self, text: str, separator: str) -> list[str]:
        """The parts of `text`, joined again where a name, a bracket or a description holds the separator."""
        pieces, parts, i = re.split(f"({separator})", text), list[str](), 0
        while i < len(pieces):
            ends = range(min(len(pieces), i + 2 * min(self._longest, 6) + 1), i, -2)
            end = next((j for j in ends if j == i + 1 or self._is_one_name("".join(pieces[i:j]).strip(" {}"))), i + 1)
            part, last = "".join(pieces[i:end]), parts[-1].strip() if parts else ""
            is_open = sum(map(last.count, "([{")) > sum(map(last.count, ")]}"))
            runs_on = separator == "," and re.search(r" [-–—] |: |[$€£]\d+$", last) and not self.item(part.strip())
            if is_open or (runs_on and self.item(last)) or (last and part[:3] == "000" and separator == ","):
                parts[-1] += pieces[i - 1] + part
            else:
                parts.append(part)
            i = end + 1
        return [part.strip() for part in parts if not self.is_blank(part.strip())]

    def _is_one_name(self, text: str) -> bool:
        tagged, note = _TAG.fullmatch(text), re.search(r"\s*[(\[][^()\[\]]*[)\]]$|\s+[-–—]\s+[^,;|>=→≻\n]*$", text)
        return any(map(self.find, [text, tagged[2] if tagged else "", text[: note.start()] if note else ""]))

    def _by_spaces(self, text: str) -> list[str]:
        """The names in `text` if it can be cut into names in just one way, and otherwise `text` itself."""
        words = text.split()
        ways: list[list[list[str]]] = [[[]]]
        for end in range(1, len(words) + 1):
            starts = range(max(0, end - self._longest), end)
            ways.append(
                [[*way, name] for i in starts if self.find(name := " ".join(words[i:end])) for way in ways[i]][:2]
            )
        if len(ways[-1]) > 1:
            raise WeakPBError(f"{short_repr(text)} can be cut into names in several ways; put ; between them")
        return ways[-1][0] if ways[-1] else [text]

    def parts(self, text: str) -> tuple[list[list[str]], bool]:
        """The tie classes of a cell as text, and whether ``>`` stands between them."""
        if self.is_blank(text) or self.find(text):
            return [[text]] * (not self.is_blank(text)), False
        if self._is_plain and all(map(self.find, plain := text.removesuffix(";").split(";"))):  # the usual list
            return [[name.strip()] for name in plain], False
        if self._first_words.isdisjoint(_TOKEN.findall(folded(text))):
            return [[text]], False
        if re.fullmatch(r"\[.*\]", text):  # a list as Python or JSON writes it
            text = re.sub(r"""^\[\s*["']?|["']?\s*\]$|["']\s*(?=,)|(?<=,)\s*["']""", "", text)
            text = text.replace("[", "{").replace("]", "}")
        for separator in _SEPARATORS:
            parts = self._split(text, separator) if re.search(separator, text) else [text]
            is_note = len(parts) == 2 and is_amount(parts[1]) and not self.find(parts[1])
            if parts != [text] and not is_note:
                break
        else:
            separator, parts = "", [text] if self.item(text) else self._by_spaces(text)
        is_ranked = separator == _BEST_FIRST
        ties = [self._split(part.strip("{}"), _TIE) for part in parts]
        if is_ranked or "{" in text:
            ties = [[name for piece in tie for name in self._split(piece, "[,|]")] for tie in ties]
        return [tie for tie in ties if tie], is_ranked

    def _listed(self, text: str) -> Listed:
        ties, is_ranked = self.parts(text)
        return Listed([[self.item(name.strip('"')) or self.refuse(name) for name in tie] for tie in ties], is_ranked)

    def refuse(self, name: str) -> Item:
        if several := self.table.labels.get(folded(name)):
            raise WeakPBError(f"{short_repr(name)} could be any of the projects {listing(sorted(several))}")
        raise WeakPBError(
            f"unknown project {short_repr(name)}{self.nearest(name)} Correct it, add it to the costs, "
            f"or give {option('blank', name[:60])} if it means no project"
            + f", or {option('encoding')} if its letters look wrong"
            * (not name.isascii())
        )

    def nearest(self, name: str) -> str:
        known = [*self.table.costs, *self.table.names.values()]
        return nearest(name, known) or f"; the projects with a cost are {listing(self.table.costs)}."

    def _holds(self, text: str) -> list[str]:
        """The names in `text` that are projects. A comment that starts with one holds none."""
        try:
            names = [name for tie in self.parts(text[:200_000])[0] for name in tie]
        except WeakPBError:
            return [text]
        held = [name for name in names if self.item(name)]
        return [] if len(held) == 1 and "," in text and any(n.count(" ") > 2 for n in names if n not in held) else held

    def _mentions(self, header: str) -> list[Mention]:
        return list(self._each_mention(folded(header)[:2000]))

    def _each_mention(self, text: str) -> Iterator[Mention]:
        """Each name in `text` that is not part of a longer one."""
        tokens, reached = list(_TOKEN.finditer(text)), 0
        for i, first in enumerate(tokens):
            for last in reversed(tokens[i : i + self._longest] if first[0] in self._first_words else []):
                name = text[first.start() : last.end()]
                known = self.table.labels.get(name) or self.table.labels.get(name.replace("_", " "), set())
                if last.end() > reached and len(known) == 1:
                    reached = last.end()
                    yield Mention(min(known), _LEAD.sub("", text[: first.start()]), text[reached:], name.isdigit())
