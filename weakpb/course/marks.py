"""Mark a folder of homework files. Every answer is checked again, whatever the student's browser said."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ..support.errors import WeakPBError, listing
from ..table import Table
from .exercises import EXERCISES, exercise
from .homework import Homework, read_homework

FIRST_COLUMNS = ["file", "name", "seed", "right", "out of"]


def _notes(file: str, works: dict[str, Homework]) -> str:
    """What the teacher should look at."""
    work, notes = works[file], []
    if not work.seed and any(other.seed for other in works.values()):
        notes.append("it has no seed")
    if twins := [other for other in works if other != file and work.seed and works[other].seed == work.seed]:
        notes.append(f"it has the same seed as {listing(twins)}")
    if unknown := [name for name in work.answers if name not in EXERCISES]:
        notes.append(f"it answers {listing(unknown)}, which this weakpb does not have")
    return "; ".join(notes)


def marks(folder: Path, files: Sequence[Path], names: Sequence[str] = ()) -> Table:
    """A row for each of the `files` in `folder`. The exercises of these `names` count, or else all that anyone answers.

    An exercise's column holds 1 for right, 0 for wrong, and nothing where there is no answer.
    """
    if code := [name for name in names if not exercise(name).kind.read]:
        raise WeakPBError(f"exercise {code[0]} is answered in Python, so it cannot be handed in; leave it out")
    works, rows = {}, dict[str, list[object]]()
    for path in files:
        file = path.relative_to(folder).as_posix()
        try:
            works[file] = read_homework(path)
        except WeakPBError as error:
            rows[file] = [file, "", "", "", "", "not marked: " + str(error).removeprefix(f"{path}: ")]
    counted = set(names) or {name for work in works.values() for name in work.answers}
    names = [name for name, each in EXERCISES.items() if name in counted and each.kind.read]
    for file, work in works.items():
        texts = [work.answers.get(name, "").strip() for name in names]
        points = [int(work.question(n).check(text).right) if text else "" for n, text in zip(names, texts, strict=True)]
        rows[file] = [file, work.name, work.seed, points.count(1), len(names), _notes(file, works), *points, *texts]
    header = [*FIRST_COLUMNS, "note", *names, *(f"answer to {name}" for name in names)]
    return Table(header, [rows[file] + [""] * (len(header) - len(rows[file])) for file in sorted(rows)])
