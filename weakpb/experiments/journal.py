"""A study's finished rows, kept under a key that holds all that they depend on."""

from __future__ import annotations

import hashlib
import io
import json
import os
import pickle
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from ..election.instance import Instance
from ..support.errors import WeakPBError
from ..support.files import PathLike, as_path
from .data import Row

_HEADER = b'{"weakpb journal": 1}\n'


class _DataPickler(pickle.Pickler):
    """It refuses every class and function but this library's own and those of plain values."""

    def reducer_override(self, value: Any) -> Any:
        home = getattr(value, "__module__", None) or type(value).__module__
        if home.partition(".")[0] not in ("weakpb", "builtins", "copyreg", "fractions", "decimal", "pathlib"):
            raise pickle.PicklingError
        return NotImplemented


def data_key(value: object) -> str | None:
    """A digest of `value` if it is plain data. None if it holds a user's code, whose effect no digest can capture."""
    with suppress(pickle.PicklingError, AttributeError, TypeError):
        _DataPickler(out := io.BytesIO()).dump(value)
        return hashlib.sha256(out.getvalue()).hexdigest()
    return None


@cache
def _library() -> str | None:
    return data_key([file.read_bytes() for file in sorted(Path(__file__).parents[1].rglob("*.py"))])


def source_key(name: str, source: Path | Instance, options: Mapping[str, Any]) -> str | None:
    """A digest of this library, the election, the options for reading it, and the files that those name."""
    if isinstance(source, Instance):
        about = source.unranked, source.points, source.meta, sorted(source.official or ()), source.decimals
        return data_key([_library(), name, repr([source.replace(unranked="ignored").to_dict(), about])])
    costs = options.get("costs")
    try:
        contents = [as_path(file).read_bytes() for file in (source, costs) if isinstance(file, str | os.PathLike)]
    except OSError:
        return None  # the reader will say why
    return data_key([_library(), name, source.suffix, contents, dict(options)])


class Journal:
    """A line of JSON for each entry, in the file `path` if there is one. A line that a crash cut short is ignored."""

    def __init__(self, path: PathLike | None) -> None:
        self._path = None if path is None else as_path(path)
        self._rows: dict[str, list[Row]] = {}
        self._append(b"")  # so that a path that cannot be written is refused before the work
        written = self._path.read_bytes() if self._path else b""
        if written and not written.startswith(_HEADER):
            raise WeakPBError(f"{self._path}: this is not a study's journal, so it was left alone; name a new file")
        for line in written.splitlines()[1:]:
            with suppress(ValueError):
                self._rows.update([json.loads(line)])
        if not written:
            self._append(_HEADER)
        elif not written.endswith(b"\n"):
            self._append(b"\n")

    def _append(self, data: bytes) -> None:
        try:
            with open(self._path or os.devnull, "ab") as file:
                file.write(data)
        except OSError as error:
            raise WeakPBError(f"{self._path}: cannot be written: {error.strerror}") from None

    def get(self, key: str) -> list[Row] | None:
        return self._rows.get(key)

    def add(self, key: str, rows: list[Row]) -> None:
        self._append(json.dumps([key, rows]).encode() + b"\n")
