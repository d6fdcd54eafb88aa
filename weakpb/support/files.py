"""Paths, and writing files so that none is ever half written."""

from __future__ import annotations

import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from .errors import WeakPBError, short_repr

PathLike = str | os.PathLike[str]


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise WeakPBError(f"expected the path of a file, not {short_repr(path)}")
    return Path(os.path.expanduser(path))


def write_all(texts: Mapping[Path, str | bytes]) -> None:
    """Write beside each path, then rename, so that a failure leaves every old file whole."""
    temporaries: dict[Path, Path] = {}
    try:
        for path, text in texts.items():
            target = Path(os.path.realpath(path))
            if target.exists() and not target.is_file():
                raise WeakPBError(f"{path}: cannot be written: it is not an ordinary file")
            temporaries[path] = target.with_name(f".weakpb-{os.urandom(6).hex()}.tmp")
            with temporaries[path].open("xb") as file:
                file.write(text if isinstance(text, bytes) else text.encode())
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, temporaries[path])
        for path, temporary in temporaries.items():
            temporary.replace(os.path.realpath(path))
    except (OSError, UnicodeError) as error:
        raise WeakPBError(f"{path}: cannot be written: {getattr(error, 'strerror', error)}") from None
    finally:
        for temporary in temporaries.values():
            with suppress(OSError):
                temporary.unlink()


def write_atomically(path: Path, text: str | bytes) -> None:
    write_all({path: text})
