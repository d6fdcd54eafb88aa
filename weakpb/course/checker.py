"""An exercise, and the feedback on an answer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from typing import Any

from ..errors import WeakPBError


@dataclass(frozen=True, repr=False)
class Feedback:
    """True if the answer is right."""

    right: bool
    question: str
    message: str

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return f"{self.question}\n{self.message}"

    def _repr_html_(self) -> str:
        return f"<blockquote><p>{escape(self.question)}</p><p><b>{escape(self.message)}</b></p></blockquote>"


@dataclass(frozen=True)
class Exercise:
    """`form` is the kind of answer, in words and as a type. `passes` runs an answer of that kind."""

    name: str
    question: str
    form: tuple[str, Any]
    passes: Callable[[Any], object]
    hint: str

    def check(self, answer: Any = ...) -> Feedback:
        right, (words, kind) = False, self.form
        if answer is ...:
            message = f"Put your answer in place of the dots: {words}."
        elif not isinstance(answer, kind):
            message = f"Not yet. The answer should be {words}."
        else:
            try:
                right = bool(self.passes(answer))
                message = "✓ Right." if right else f"Not yet. Hint: {self.hint}"
            except (WeakPBError, TypeError) as error:
                message = f"Not yet: {error}. The answer should be {words}."
        return Feedback(right, f"Exercise {self.name}. {self.question}", message)
