"""Which projects a cell or a header names. A name may have its id, a price or a description beside it."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from ...support.errors import WeakPBError, listing, short_repr
from ..numbers import is_amount
from ..parsed import ParsedElection
from ..text import did_you_mean, folded, unescaped

SPOILT = re.compile(r"over ?votes?|(undeclared |unresolved )?write[- ]?ins?")
_BLANK = re.compile(
    r"[-–—]*|n/?a|nan|none|null|-99|no (answer|opinion|preference|choice|selection|vote|response)|unranked"
    rf"|not (ranked|answered|applicable)|under ?votes?|skip(ped)?|\(?blank\)?|abstain|{SPOILT.pattern}"
)
_BEST_FIRST = r"->|→|≻|>"
_TIE = r"[=~]"
_SEPARATORS = (_BEST_FIRST, r";", r"[\r\n]+", r"\|", r",", r"\s(?=[0-9]{1,3}[.):] )", r" / ", r"\t")
"""What may stand between the projects of a list. The first that a cell has is the one that counts."""
# A number, a letter or a price before a name, as in "2 - Pool", "B. Pool" and "$90k Pool".
_TAGGED = re.compile(
    r"(?is)(?:project |no\.? ?)?[\[(#]?(?P<tag>[$€£][0-9][0-9,.]*k?|\w{0,3}?[0-9]{1,6}|[a-z](?=[.)]))"
    r"(?:[\])]\s*|\s*[-–—.:]\s*|\s+)(?P<rest>.+)"
)
_NOTE_START = re.compile(r"\s*[(\[]|\s+[-–—|]\s+|:\s*|,\s+|\s*\n|\s+(?=[$€£][0-9])")
_LAST_NOTE = re.compile(r"\s*[(\[][^()\[\]]*[)\]]$|\s+[-–—]\s+[^,;|>=→≻\n]*$")
_TAG_IN_HEADER = re.compile(r"(?:[$€£][0-9][0-9,.]*k?\W+|(?:^|(?<=\[)|(?<=- ))[a-z][.)] )$")
_TOKEN = re.compile(r"[^\W_]+|\S")


class UnknownMark(WeakPBError):
    """The `text` of a cell, or of part of one, means nothing here. It may be the form's way to leave a blank."""

    def __init__(self, message: str, text: str) -> None:
        super().__init__(message)
        self.text = text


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

    @property
    def frame(self) -> tuple[str, str]:
        """The words before the project, or else those after it. Numbers differ by project, and are left out."""
        before, after = (re.sub(r"[\W\d]+", "", text) for text in (self.before, self.after))
        return before, "" if before else after


def _without_list_syntax(text: str) -> str:
    """A list as Python or JSON writes it, in our own notation: ``["a", ["b", "c"]]`` becomes ``a, {b, c}``."""
    text = re.sub(r"""^\[\s*["']?|["']?\s*\]$|["']\s*(?=,)|(?<=,)\s*["']""", "", text)
    return text.replace("[", "{").replace("]", "}")


class Names:
    """Reads text against the cost table. `find`, `is_blank`, `item`, `listed`, `holds` and `mentions` are cached."""

    def __init__(self, table: ParsedElection, blank: tuple[str, ...]) -> None:
        self.table = table
        self._blank = set(map(folded, blank))
        self._most_tokens = max(len(_TOKEN.findall(label)) for label in table.labels)
        self._first_tokens = {token for label in table.labels for token in _TOKEN.findall(label)[:1]}
        self._a_name_has_a_semicolon = any(";" in label for label in table.labels)
        self.find = cache(table.find)
        self.is_blank = cache(self._is_blank)
        self.item = cache(self._item)
        self.listed = cache(self._listed)
        self.holds = cache(self._holds)
        self.mentions = cache(self._mentions)

    def is_called_by_digits(self, project: str) -> bool:
        """Whether `project` has no name but a number, as a project called 007 has."""
        return self.table.names.get(project, project).isdigit()

    def _is_blank(self, text: str) -> bool:
        """Whether `text` names nothing, by the option `blank` or by a usual word such as ``n/a``."""
        text_parts = {folded(part) for part in text.split(",")}  # the option is cut at its commas too
        if folded(text) in self._blank or text_parts <= self._blank:
            return True
        return bool(_BLANK.fullmatch(folded(text))) and not self.find(text)

    def _item(self, text: str) -> Item | None:
        """The one project that `text` names, with what stands beside it. The longest name that fits is taken."""
        if project := self.find(text):
            return Item(project)
        tagged = _TAGGED.fullmatch(text)
        ways = [(tagged["tag"], tagged["rest"]), ("", text)] if tagged else [("", text)]
        for tag, rest in ways:
            note_starts = [start.start() for start in _NOTE_START.finditer(rest[:500])]
            for end in [len(rest), *reversed(note_starts)]:
                if item := self._item_of(tag, rest[:end], rest[end:].strip(" \n()[]-–—|:,")):
                    return item
        return None

    def _item_of(self, tag: str, name: str, note: str) -> Item | None:
        """None if `name` is no project, or if what stands beside it names another."""
        if not (project := self.find(name)):
            return None
        note_repeats_it = self.find(note) == project
        if name.isdigit() and (tag or not note_repeats_it):
            return None  # a number among other text is an id only beside its own name
        noted = self.find(note) or self.find(note.partition(",")[0])
        may_be_a_rank = note.partition(",")[0].isdigit() and not (noted and self.is_called_by_digits(noted))
        if noted not in (None, project) and not may_be_a_rank:
            return None
        if not noted and self.find(tag) not in (None, project) and not (note or tag).isdigit():
            return None
        return Item(project, folded(tag), "" if note_repeats_it else folded(note))

    def _is_one_name(self, text: str) -> bool:
        """Whether `text` is a name, alone, after a tag or before a note."""
        if self.find(text):
            return True
        if (tagged := _TAGGED.fullmatch(text)) and self.find(tagged["rest"]):
            other = self.find(tagged["tag"])
            return not (other and self.is_called_by_digits(other))
        note = _LAST_NOTE.search(text)
        return bool(note and self.find(text[: note.start()]))

    def _runs_on(self, before: str, separator: str, part: str) -> bool:
        """Whether `part` still belongs to what is `before` it: to its bracket, its price or its description."""
        has_open_bracket = sum(map(before.count, "([{")) > sum(map(before.count, ")]}"))
        if has_open_bracket and not self.find(before):
            return True
        if separator != "," or not before or self.find(part.strip()):
            return False
        ends_in_a_note = re.search(r" [-–—] |: |[$€£]\d+$", before) and self.item(before)
        return part.startswith("000") or bool(ends_in_a_note and not self.item(part.strip()))

    def _split(self, text: str, separator: str) -> list[str]:
        """The parts of `text`, joined again where a name, a bracket or a description holds the separator."""
        pieces = re.split(f"({separator})", text)  # texts at even positions, and separators between them
        longest = 2 * min(self._most_tokens, 6) + 1
        parts: list[str] = []
        start = 0
        while start < len(pieces):
            ends = range(min(len(pieces), start + longest), start + 1, -2)
            end = next((j for j in ends if self._is_one_name("".join(pieces[start:j]).strip(" {}"))), start + 1)
            part = "".join(pieces[start:end])
            if parts and self._runs_on(parts[-1].strip(), separator, part):
                parts[-1] += pieces[start - 1] + part
            else:
                parts.append(part)
            start = end + 1
        return [part.strip() for part in parts if not self.is_blank(part.strip())]

    def _by_spaces(self, text: str) -> list[str]:
        """The names in `text` if it can be cut into names in just one way, and otherwise `text` itself."""
        words = text.split()
        cuts: list[list[list[str]]] = [[[]]]  # cuts[k] has up to two ways to cut the first k words into names
        for end in range(1, len(words) + 1):
            ways = []
            for start in range(max(0, end - self._most_tokens), end):
                if self.find(name := " ".join(words[start:end])):
                    ways += [[*way, name] for way in cuts[start]]
            cuts.append(ways[:2])
        if len(cuts[-1]) > 1:
            raise WeakPBError(f"{short_repr(text)} can be cut into names in several ways; put ; between them")
        return cuts[-1][0] if cuts[-1] else [text]

    def _outer_parts(self, text: str) -> tuple[list[str], str]:
        """`text` cut at the first kind of separator that it has, and that separator."""
        is_one_tie = re.search(_TIE, text) and all(map(self.find, self._split(text, _TIE)))
        if is_one_tie:  # a comma in it belongs to a name
            return [text], ""
        for separator in _SEPARATORS:
            parts = self._split(text, separator) if re.search(separator, text) else [text]
            is_name_and_price = len(parts) == 2 and is_amount(parts[1]) and not self.find(parts[1])
            if parts != [text] and not is_name_and_price:
                return parts, separator
        return [text] if self.item(text) else self._by_spaces(text), ""

    def parts(self, text: str) -> tuple[list[list[str]], bool]:
        """The tie classes of a cell as text, and whether ``>`` stands between them."""
        if self.is_blank(text):
            return [], False
        if self.find(text):
            return [[text]], False
        names = text.removesuffix(";").split(";")
        if not self._a_name_has_a_semicolon and all(map(self.find, names)):  # the usual list, taken the quick way
            return [[name.strip()] for name in names], False
        if self._first_tokens.isdisjoint(_TOKEN.findall(folded(text))):
            return [[text]], False
        text = unescaped(text)
        if re.fullmatch(r"\[.*\]", text):
            text = _without_list_syntax(text)
        parts, separator = self._outer_parts(text)
        is_ranked = separator == _BEST_FIRST
        ties = [self._split(part.strip("{}"), _TIE) for part in parts]
        if is_ranked or "{" in text:
            ties = [[name for piece in tie for name in self._split(piece, "[,|]")] for tie in ties]
        return [tie for tie in ties if tie], is_ranked

    def _listed(self, text: str) -> Listed:
        """The projects that a cell lists. An unknown name is an error."""
        ties, is_ranked = self.parts(text)
        return Listed([[self.known(name) for name in tie] for tie in ties], is_ranked)

    def known(self, name: str) -> Item:
        """The project that `name` stands for, or else an error that says what may be wrong with it."""
        if item := self.item(name) or self.item(name.strip('"')):
            return item
        if several := self.table.labels.get(folded(name)):
            raise WeakPBError(f"{short_repr(name)} could be any of the projects {listing(sorted(several))}")
        within = {mention.project for mention in self.mentions(name) if not mention.by_number}
        if len(within) > 1 or len(self.holds(name)) > 1:
            raise WeakPBError(f"cannot tell how {short_repr(name)} ranks its projects; write it as in 'a > b = c'")
        message = f"unknown project {short_repr(name)}{self.nearest(name)} Correct it, or add it to the costs"
        resembles_a_project = within or self.suggestion(name)
        raise WeakPBError(message) if resembles_a_project else UnknownMark(message, name)

    def suggestion(self, name: str) -> str:
        """The end of a message that offers the nearest project. It is empty if none is near."""
        return did_you_mean(name, [*self.table.costs, *self.table.names.values()])

    def nearest(self, name: str) -> str:
        """The end of a sentence about an unknown `name`: the nearest project, or else all of them."""
        every = (self.table.names.get(project, project) for project in self.table.costs)
        return self.suggestion(name) or f"; the projects with a cost are {listing(every)}."

    def names_in(self, text: str) -> list[str]:
        """What `text` lists, known or not. A text that can be cut in several ways lists nothing."""
        try:
            ties, _ = self.parts(text[:200_000])
        except WeakPBError:
            return []
        return [name for tie in ties for name in tie]

    def _holds(self, text: str) -> list[str]:
        """The names in `text` that are projects. A comment that starts with one holds none."""
        try:
            ties, _ = self.parts(text[:200_000])
        except WeakPBError:  # it is made of names, but can be cut in several ways
            return [text]
        names = [name for tie in ties for name in tie]
        held = [name for name in names if self.item(name)]
        has_prose = any(name.count(" ") > 2 for name in names if not self.item(name))
        is_a_comment = len(held) == 1 and "," in text and has_prose
        return [] if is_a_comment else held

    def _mentions(self, header: str) -> list[Mention]:
        """Each name in `header` that is not part of a longer one."""
        text = folded(header)[:2000]
        tokens = list(_TOKEN.finditer(text))
        found = []
        reached = 0
        for i, first in enumerate(tokens):
            if first[0] not in self._first_tokens:
                continue
            for last in reversed(tokens[i : i + self._most_tokens]):
                name = text[first.start() : last.end()]
                projects = self.table.labels.get(name) or self.table.labels.get(name.replace("_", " "), set())
                if last.end() > reached and len(projects) == 1:
                    reached = last.end()
                    before = _TAG_IN_HEADER.sub("", text[: first.start()])
                    found.append(Mention(min(projects), before, text[reached:], by_number=name.isdigit()))
        return found
