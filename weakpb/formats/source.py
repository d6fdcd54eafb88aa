"""A file on its way in: its limits, its encoding, and errors that name it."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from pathlib import Path

from ..errors import WeakPBError, brief, warn

MAX_BYTES = 200_000_000
MAX_PROJECTS = 10_000
MAX_BALLOTS = 2_000_000

LAYOUTS = {
    "grid": "a grid",
    "choices": "choice columns",
    "ranking": "a ranking in one cell",
    "ticks": "tick boxes",
    "long": "a long table",
}

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_GARBLED = re.compile(r"[^\W\d_][¡¢£¤¥¦§¨©ª¬¯±³¶¸¹¼½¾¿×÷]|[¢¤¥¦¨¬¯³¸¹¼¾][^\W\d_]|[À-ÿĀ-ž]{5}|\ufffd")


def numbers_in(text: str) -> range:
    """The numbers that ``7``, ``3-6`` or ``6-3`` stands for. Other text stands for none."""
    if not (match := re.fullmatch(r"([1-9][0-9]{0,8})(?: ?- ?([1-9][0-9]{0,8}))?", text)):
        return range(0)
    first, last = int(match[1]), int(match[2] or match[1])
    return range(first, last + 1) if first <= last else range(first, last - 1, -1)


@dataclass(frozen=True)
class Source:
    """A path, and the options that settle what the file itself leaves open."""

    path: Path
    encoding: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    order: tuple[str, ...] = ()
    layout: str | None = None
    question: str | None = None
    columns: tuple[str, ...] = ()
    weights: str | None = None
    rows: tuple[range, ...] = ()
    cost_column: str | None = None

    def keeps_row(self, line: int) -> bool:
        return not self.rows or any(line in lines for lines in self.rows)

    def error(self, cause: object, line: int | None = None) -> WeakPBError:
        return WeakPBError(f"{self.path}{f', line {line}' if line else ''}: {cause}")

    def locate(self, error: WeakPBError, line: int) -> WeakPBError:
        """`error` with this file and `line` in front, unless it names the file already."""
        return error if str(error).startswith((f"{self.path}, line", f"{self.path}:")) else self.error(error, line)

    def warn(self, cause: str, line: int | None = None) -> None:
        warn(str(self.error(cause, line)))

    def limit(self, count: int, most: int, what: str, line: int | None = None) -> None:
        if count > most:
            raise self.error(f"more than {most:,} {what}, which is the limit", line)

    @cached_property
    def data(self) -> bytes:
        try:
            self.limit(self.path.stat().st_size, MAX_BYTES, "bytes")
            with self.path.open("rb") as file:
                data = b"".join(piece for _, piece in zip(range(MAX_BYTES // 2**20 + 1), _pieces(file), strict=False))
        except OSError as error:
            raise self.error(f"cannot be read: {error.strerror}") from None
        self.limit(len(data), MAX_BYTES, "bytes")
        return data

    @cached_property
    def text(self) -> str:
        """The decoded file. A byte order mark wins over `encoding`; without either, UTF-8 is tried first."""
        marked = next((name for mark, name in _MARKS.items() if self.data.startswith(mark)), None)
        encoding = marked or self.encoding or self._guess()
        try:
            text = self.data.decode(encoding).lstrip("\ufeff")
        except LookupError:
            raise self.error(f"unknown encoding {brief(encoding)}") from None
        except UnicodeError as error:
            line = self.data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise self.error(f"not valid {encoding} text; name the encoding with --encoding", line) from None
        if "\0" in text:
            raise self.error("not a text file; save it as CSV or .xlsx", text.count("\n", 0, text.index("\0")) + 1)
        if not text.strip():
            raise self.error("the file is empty")
        return text.rstrip("\x1a")

    def _guess(self) -> str:
        head = self.data[:200]
        for start, name in (1, "utf-16-le"), (0, "utf-16-be"):
            if head[start::2].count(0) > len(head) / 4:
                return name
        try:
            self.data.decode()
        except UnicodeError:
            pages = "cp1252", "cp1250", "cp1251"
            page = min(pages, key=lambda name: len(_GARBLED.findall(self.data[: 2**20].decode(name, "replace"))))
            self.warn(f"not UTF-8, so read as {page}; if letters look wrong, name the encoding with --encoding")
            return page
        return "utf-8"

    @property
    def most_lines(self) -> int:
        """A quick upper bound on the number of records."""
        return 1 + max(self.text.count("\n"), self.text.count("\r"))

    def lines(self) -> Iterator[str]:
        """The lines with their endings, made a piece at a time, since StringIO takes four bytes for each letter."""
        pieces = re.finditer(r"(?s).{1,200000}[^\r\n]*\r?\n?", self.text)
        return chain.from_iterable(io.StringIO(piece[0], newline="") for piece in pieces)

    def count_records(self, delimiter: str) -> int:
        """How many records hold something. A damaged one ends the count, and is reported when it is read."""
        count = 0
        with suppress(csv.Error):
            count = sum(map(any, csv.reader(self.lines(), delimiter=delimiter, skipinitialspace=True)))
        return count

    def records(self, delimiter: str, strict: bool = True) -> Iterator[tuple[int, list[str]]]:
        """Each CSV record with the line on which it starts."""
        reader = csv.reader(self.lines(), delimiter=delimiter, strict=strict, skipinitialspace=True)
        line = 1
        try:
            for row in reader:
                yield line, row
                line = reader.line_num + 1
        except csv.Error as error:
            raise self.error(f"a quotation mark is out of place, or a cell is too long ({error})", line) from None


def _pieces(file: io.BufferedReader) -> Iterator[bytes]:
    while piece := file.read(2**20):
        yield piece
