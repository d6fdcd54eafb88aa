"""Reading the file that a report is about."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..election.instance import Instance
from ..formats.reading import read
from ..support.errors import WeakPBError, WeakPBWarning


@dataclass(frozen=True)
class ElectionFile:
    """An election, with what a report says about its file.

    Attributes:
        name: The file's name. A report is sent on, so it never names a folder.
        election: What was read, with the user's options.
        as_held: The same with the file's own budget and costs, to which its official result belongs.
        notes: The reader's warnings.
    """

    name: str
    election: Instance
    as_held: Instance
    notes: tuple[str, ...] = ()


def _as_held(election: Instance, path: Path, options: Mapping[str, Any]) -> Instance:
    ballot_options = {name: value for name, value in options.items() if not name.startswith(("budget", "cost"))}
    if election.official and ballot_options != options and path.is_file():
        with suppress(WeakPBError), warnings.catch_warnings(action="ignore"):  # the file may have no money of its own
            held = read(path, **ballot_options)
            if held != election and held.costs.keys() == election.costs.keys():
                return held
    return election


def read_election_file(path: Path, options: Mapping[str, Any]) -> ElectionFile:
    """The `options` are those of `read`. One that is None is left out."""
    options = {name: value for name, value in options.items() if value is not None}
    with warnings.catch_warnings(record=True, action="always", category=WeakPBWarning) as caught:
        election = read(path, **options)
    notes = [str(warning.message) for warning in caught if warning.category is WeakPBWarning]
    for file in path, options.get("costs"):
        if isinstance(file, Path):
            notes = [note.replace(str(file), file.name) for note in notes]
    return ElectionFile(path.name, election, _as_held(election, path, options), tuple(notes))
