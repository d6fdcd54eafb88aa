"""weakpb notebooks."""

from __future__ import annotations

import argparse
from pathlib import Path

from ..support import paths
from ..support.errors import WeakPBError
from ..support.files import as_path, write_atomically
from ..table import printable


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="FOLDER", help="where to put them; no file that is there is replaced")


def _shipped_files() -> list[Path]:
    """By their paths from the project's root, without hidden files and caches."""
    found = (path for top in paths.FOLDERS for path in (paths.ROOT / top).rglob("*") if path.is_file())
    names = (path.relative_to(paths.ROOT) for path in found)
    return sorted(name for name in names if not any(part.startswith((".", "__")) for part in name.parts))


def run(args: argparse.Namespace) -> int:
    """copy the notebooks into a folder, with all that they need to run"""
    folder = as_path(args.folder)
    copied = 0
    for name in _shipped_files():
        source = paths.ROOT / name
        target = folder / name
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            if not target.exists():
                write_atomically(target, source.read_bytes())
                copied += 1
            elif target.read_bytes() != source.read_bytes():
                print(printable(f"Kept your {target}. For a fresh copy, move it away and run this again."))
        except OSError as error:
            raise WeakPBError(f"{error.filename}: cannot be written: {error.strerror}") from None
    print(printable(f"Files copied: {copied}. Run jupyter lab in {folder}, open notebooks/00_start.ipynb and run it."))
    return 0
