"""A student's answers, and the file in which they are handed in."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from ..support.errors import WeakPBError, short_repr
from ..support.files import PathLike, as_path, write_atomically
from .checker import Exercise, Feedback, as_typed
from .exercises import exercise

FORMAT = "weakpb homework"
VERSION = 1
"""The version also stands for the elections that each seed draws, so those may not change within it."""
MOST_BYTES = 200_000
ARCHIVES = ".zip", ".7z", ".rar", ".tar", ".gz", ".tgz"


class Homework:
    """The `answers` of the student called `name`, to the exercises that `seed` draws.

    >>> work = Homework(seed="s1024", name="Student 1024")
    >>> work.answer("2c", "ABCD").right, work.answers
    (False, {'2c': 'ABCD'})
    """

    def __init__(self, seed: str | int = "", name: str = "", answers: dict[str, str] | None = None) -> None:
        self.seed = str(seed).strip()
        self.name = name.strip()
        self.answers = dict(answers or {})

    def question(self, name: str) -> Exercise:
        """The exercise of that `name`, as this seed draws it."""
        return exercise(name, self.seed)

    def answer(self, name: str, answer: Any) -> Feedback:
        """Check an `answer` to the exercise of that `name`, and keep it for `save`."""
        asked = self.question(name)
        self.answers.pop(name, None)
        if asked.kind.read and as_typed(answer):
            self.answers[name] = as_typed(answer)
        return asked.check(answer)

    def _is_same_student(self, other: Homework) -> bool:
        """The seeds must agree, and so must the names. Only a student who has a seed may leave the name out."""
        if self.seed != other.seed:
            return False
        if self.name and other.name:
            return self.name.casefold().split() == other.name.casefold().split()
        return bool(self.seed)

    def save(self, path: PathLike = "homework.json") -> None:
        """Add the answers to the file at `path`, which keeps those from other notebooks. Another's file is refused."""
        if not self.seed and not self.name:
            raise WeakPBError('whose work is this? Set work.name = "your name", or give Homework your seed, and save')
        path = as_path(path)
        earlier = read_homework(path) if path.exists() else self
        if not self._is_same_student(earlier):
            raise WeakPBError(
                f"{path} is for the seed {short_repr(earlier.seed)} and the name {short_repr(earlier.name)}; "
                'use those if they are yours, or save to another file, as in work.save("mine.json")'
            )
        answers = earlier.answers | self.answers
        saved = {"format": FORMAT, "version": VERSION, "name": self.name or earlier.name, "seed": self.seed}
        write_atomically(path, json.dumps(saved | {"answers": answers}, indent=1) + "\n")
        print(f"{path} holds your answers to: {', '.join(answers) or 'nothing yet'}")


def _homework(data: bytes) -> Homework:
    if len(data) > MOST_BYTES:
        raise WeakPBError(f"it has over {MOST_BYTES:,} bytes, so it is not a homework file")
    try:
        saved = json.loads(data)
    except (ValueError, RecursionError):
        raise WeakPBError("it is damaged, or is not JSON; ask for it again") from None
    if not isinstance(saved, dict) or saved.get("format") != FORMAT:
        raise WeakPBError("it is not a homework file; save one on the site's Homework page, or with work.save()")
    if saved.get("version") != VERSION:
        raise WeakPBError(f"it has version {short_repr(saved.get('version'))}, and this weakpb reads version {VERSION}")
    seed, name, answers = map(saved.get, ("seed", "name", "answers"))
    if not (isinstance(seed, str) and isinstance(name, str) and isinstance(answers, dict)):
        raise WeakPBError("its name, seed or answers are missing or damaged")
    if odd := [key for key, text in answers.items() if not isinstance(text, str)]:
        raise WeakPBError(f"its answer to {short_repr(odd[0])} is not text")
    return Homework(seed, name, answers)


def read_homework(path: Path) -> Homework:
    """The homework in the file at `path`. Nothing in it is run."""
    if path.suffix.lower() in ARCHIVES:
        raise WeakPBError(f"{path}: it is an archive; unpack it, and put the files that it holds in its place")
    try:
        with path.open("rb") as file:
            return _homework(file.read(MOST_BYTES + 1))
    except OSError as error:
        raise WeakPBError(f"{path}: it cannot be read: {error.strerror}") from None
    except WeakPBError as error:
        raise WeakPBError(f"{path}: {error}") from None
