"""Mark a folder of homework files. Every answer is checked again, whatever the student's browser said."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..support.errors import WeakPBError, listing
from ..table import Table
from .exercises import EXERCISES, exercise
from .homework import Homework, read_homework

SUMMARY = ["file", "name", "seed", "right", "out of", "note"]
MOST_NAMED = 3


class Submissions:
    """The `files` that were handed in to `folder`. The `set_exercises` count, or else all that anyone answers.

    Reading them is quick, and gives the `header` of the table. The answers are checked only by `marks`.
    """

    def __init__(self, folder: Path, files: Iterable[Path], set_exercises: Sequence[str] = ()) -> None:
        if in_python := [name for name in set_exercises if not exercise(name).kind.read]:
            raise WeakPBError(f"exercise {in_python[0]} is answered in Python, so it cannot be handed in; leave it out")
        self._works: dict[str, Homework] = {}
        self._unreadable: dict[str, str] = {}
        self._files_by_seed: dict[str, list[str]] = defaultdict(list)
        for path in sorted(files):
            self._read(path, path.relative_to(folder).as_posix())
        counted = set(set_exercises) or {name for work in self._works.values() for name in work.answers}
        self._exercises = [name for name, each in EXERCISES.items() if name in counted and each.kind.read]
        self.header = [*SUMMARY, *self._exercises, *(f"answer to {name}" for name in self._exercises)]

    def _read(self, path: Path, file: str) -> None:
        try:
            work = read_homework(path)
        except WeakPBError as error:
            self._unreadable[file] = str(error).removeprefix(f"{path}: ")
            return
        self._works[file] = work
        if work.seed:
            self._files_by_seed[work.seed.casefold()].append(file)

    def _others_with_seed(self, file: str, seed: str) -> str:
        """The first few by their whole names, since the names that a learning platform gives differ only at the end."""
        sharing = self._files_by_seed.get(seed.casefold(), [])
        named = [repr(other) for other in sharing[: MOST_NAMED + 1] if other != file][:MOST_NAMED]
        unnamed = len(sharing) - 1 - len(named)
        return ", ".join(named) + (f" and {unnamed:,} more" if unnamed > 0 else "")

    def _note(self, file: str, work: Homework) -> str:
        """What the teacher should look at."""
        notes = []
        if not work.seed and self._files_by_seed:
            notes.append("it has no seed")
        if others := self._others_with_seed(file, work.seed):
            notes.append(f"it has the same seed as {others}")
        if unknown := [name for name in work.answers if name not in EXERCISES]:
            notes.append(f"it answers {listing(unknown)}, which this weakpb does not have")
        return "; ".join(notes)

    def _row(self, file: str) -> list[object]:
        if file in self._unreadable:
            blanks = [""] * (len(self.header) - len(SUMMARY))
            return [file, "", "", "", "", f"not marked: {self._unreadable[file]}", *blanks]
        work = self._works[file]
        answers = {name: work.answers.get(name, "").strip() for name in self._exercises}
        points = [int(work.question(name).check(text).right) if text else "" for name, text in answers.items()]
        summary = [file, work.name, work.seed, points.count(1), len(points), self._note(file, work)]
        return [*summary, *points, *answers.values()]

    def marks(self) -> Table:
        """A row for each file. An exercise's column holds 1 for right, 0 for wrong, and nothing for no answer."""
        return Table(self.header, map(self._row, sorted([*self._works, *self._unreadable])))
