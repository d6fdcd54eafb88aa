"""A file on its way in: its limits, its text, and errors that name it."""

from __future__ import annotations

import csv
import io
import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from ..support.errors import WeakPBError, short_repr, warn
from .options import Options, option
from .text import did_you_mean

MAX_BYTES = 200_000_000
MAX_PROJECTS = 10_000
MAX_BALLOTS = 2_000_000
_CODE_PAGES = ["cp1250", "cp1251", "cp1252"]
_LIKELIEST = b"charset=cp1252\n"
"""charset_normalizer tries a declared encoding first. Without one it starts with cp1250, and reads £ as Ł."""
_XLSX_START = b"PK\x03\x04"
XLS_START = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Source:
    """A path, or a DataFrame in its place, with the options for reading it. `unit` is what errors count in."""

    path: Path
    options: Options = field(default_factory=Options)
    frame: Any = None
    unit: str = "line"

    def error(self, cause: object, line: int | None = None) -> WeakPBError:
        where = f"{self.path}, {self.unit} {line}" if line else self.path
        return WeakPBError(f"{where}: {cause}")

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

    def warn_unused(self, name: str, reason: str) -> None:
        """Say that the option `name` has no effect, if it was given."""
        if getattr(self.options, name):
            self.warn(f"{option(name)} has no effect, since {reason}")

    def limit(self, count: int, most: int, what: str, line: int | None = None) -> None:
        if count > most:
            raise self.error(f"more than {most:,} {what}, which is the limit", line)

    @cached_property
    def data(self) -> bytes:
        try:
            size = self.path.stat().st_size
            self.limit(size, MAX_BYTES, "bytes")
            with self.path.open("rb") as file:
                data = file.read(size or MAX_BYTES + 1)  # a pipe has no size
        except FileNotFoundError:
            beside = map(os.path.basename, self.path.parent.glob("*"))
            raise self.error(f"no such file{did_you_mean(self.path.name, beside)}") from None
        except OSError as error:
            raise self.error(f"cannot be read: {error.strerror}") from None
        self.limit(len(data), MAX_BYTES, "bytes")
        return data

    @property
    def is_workbook(self) -> bool:
        return self.frame is None and self.data.startswith((_XLSX_START, XLS_START))

    @property
    def is_text(self) -> bool:
        return self.frame is None and not self.is_workbook

    @property
    def is_in_a_code_page(self) -> bool:
        return self.is_text and self._unicode_text is None

    def _decoded(self, encoding: str) -> str | None:
        try:
            text = self.data.decode(encoding)
        except (LookupError, UnicodeError):
            return None
        return None if "\0" in text else text

    @cached_property
    def _unicode_text(self) -> str | None:
        return self._decoded(json.detect_encoding(self.data))

    @cached_property
    def guessed_code_page(self) -> str:
        """charset_normalizer's choice for text that is not Unicode, unless the user has named an encoding."""
        if self.options.encoding or not self.is_in_a_code_page or b"\0" in self.data:
            return ""
        from charset_normalizer import from_bytes

        best = from_bytes(_LIKELIEST + self.data, cp_isolation=_CODE_PAGES, threshold=1).best()
        return best.encoding if best else ""

    def about_the_guess(self) -> str:
        return (
            f"not UTF-8, so read as {self.guessed_code_page}; if letters look wrong, name the code page, "
            f"as in {option('encoding', 'cp1250')} for Central Europe"
        )

    @cached_property
    def text(self) -> str:
        encoding = self.options.encoding or self.guessed_code_page
        text = self._decoded(encoding) if self.is_in_a_code_page else self._unicode_text
        if text is None and self.options.encoding:
            raise self.error(f"not text in the encoding {short_repr(encoding)}")
        if text is None:
            raise self.error(f"not text in a known encoding; name it with {option('encoding')}, or save it as UTF-8")
        if self.guessed_code_page:
            self.warn(self.about_the_guess())
        text = text.lstrip("\ufeff").rstrip("\x1a")  # old editors end a file with Ctrl-Z
        if not text.strip():
            raise self.error("the file is empty")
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
