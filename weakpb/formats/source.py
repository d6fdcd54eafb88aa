"""A file on its way in: its limits, its text, and errors that name it."""

from __future__ import annotations

import csv
import io
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from ..support.errors import WeakPBError, short_repr, warn
from .options import Options, option

MAX_BYTES = 200_000_000
MAX_PROJECTS = 10_000
MAX_BALLOTS = 2_000_000
_ENCODINGS = ["utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252", "cp1250", "cp1251"]
"""Of two that fit a file equally well, the earlier is taken."""


def nearest(text: str, known: Iterable[str]) -> str:
    """The end of a message that offers the nearest of `known`, if one is near."""
    from difflib import get_close_matches

    spelt = {name.casefold(): name for name in known}
    near = get_close_matches(text[:200].casefold(), spelt, n=1)
    return f"; did you mean {short_repr(spelt[near[0]])}?" if near else ""


@dataclass(frozen=True)
class Source:
    """A path, or a DataFrame in its place, with the options for reading it. `unit` is what errors count in."""

    path: Path
    options: Options = field(default_factory=Options)
    frame: Any = None
    unit: str = "line"

    def error(self, cause: object, line: int | None = None) -> WeakPBError:
        return WeakPBError(f"{self.path}{f', {self.unit} {line}' if line else ''}: {cause}")

    def locate(self, error: WeakPBError, line: int | None) -> WeakPBError:
        """`error` with this file and `line` in front, unless it names the file already."""
        return error if str(error).startswith((f"{self.path}, ", f"{self.path}:")) else self.error(error, line)

    @contextmanager
    def at(self, line: int | None) -> Iterator[None]:
        """Errors within this name the file and `line`."""
        try:
            yield
        except WeakPBError as error:
            raise self.locate(error, line) from None

    def warn(self, cause: str, line: int | None = None) -> None:
        warn(str(self.error(cause, line)))

    def limit(self, count: int, most: int, what: str, line: int | None = None) -> None:
        if count > most:
            raise self.error(f"more than {most:,} {what}, which is the limit", line)

    @cached_property
    def data(self) -> bytes:
        try:
            self.limit(size := self.path.stat().st_size, MAX_BYTES, "bytes")
            with self.path.open("rb") as file:
                data = file.read(size or MAX_BYTES + 1)  # a pipe has no size
        except FileNotFoundError:
            beside = map(os.path.basename, self.path.parent.glob("*"))
            raise self.error(f"no such file{nearest(self.path.name, beside)}") from None
        except OSError as error:
            raise self.error(f"cannot be read: {error.strerror}") from None
        self.limit(len(data), MAX_BYTES, "bytes")
        return data

    @cached_property
    def text(self) -> str:
        """The file as UTF-8, or in another encoding if it is not that."""
        text = "\0"
        with suppress(UnicodeError):
            text = self.data.decode()
        if "\0" in text:
            text = self._in_another_encoding()
        if "\0" in text:
            raise self.error(f"not text in a known encoding; name it with {option('encoding')}, or save it as UTF-8")
        if not (text := text.lstrip("\ufeff").rstrip("\x1a")).strip():
            raise self.error("the file is empty")
        return text

    def _in_another_encoding(self) -> str:
        if self.options.encoding:
            try:
                return self.data.decode(self.options.encoding)
            except (LookupError, UnicodeError):
                raise self.error(f"not text in the encoding {short_repr(self.options.encoding)}") from None
        from charset_normalizer import from_bytes

        def doubt(match: Any) -> tuple[float, float, int, int, str]:
            words = sum(map(str.isalpha, re.split(r"[\s,;]", str(match)[:100_000])))
            return (
                match.chaos,
                -match.coherence,
                -words,
                min(map(_ENCODINGS.index, match.could_be_from_charset)),
                str(match),
            )

        *_, at, text = min(map(doubt, from_bytes(self.data, cp_isolation=_ENCODINGS, threshold=1)), default=(0, "\0"))
        if _ENCODINGS[at].startswith("cp"):
            self.warn(f"not UTF-8, so read as {_ENCODINGS[at]}; if letters look wrong, give {option('encoding')}")
        return text

    @property
    def most_lines(self) -> int:
        """A quick upper bound on the number of records."""
        return 1 + max(self.text.count("\n"), self.text.count("\r"))

    def lines(self) -> Iterator[str]:
        """The lines with their endings, made a piece at a time, since StringIO takes four bytes for each letter."""
        pieces = re.finditer(r"(?s).{1,200000}[^\r\n]*\r?\n?", self.text)
        return chain.from_iterable(io.StringIO(piece[0], newline="") for piece in pieces)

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
