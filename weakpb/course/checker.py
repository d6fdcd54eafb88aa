"""An exercise, and the feedback on an answer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from typing import Any, NamedTuple

from ..errors import WeakPBError
from ..model import Instance

MIME = "application/vnd.weakpb.exercise+json"
MOST_PROJECTS = 10
"""Checkers list every set of projects, and a browser cannot be interrupted."""


class Form(NamedTuple):
    """A kind of answer: in words, as a type, and with a sample as a student would type it."""

    words: str
    kind: Any
    sample: str

    def __str__(self) -> str:
        return f"{self.words}, such as {self.sample}"


Trial = tuple[object, str]
"""Whether an answer is right, and a sentence on what it gave."""


@dataclass(frozen=True, repr=False)
class Feedback:
    """True if the answer is right."""

    right: bool
    name: str
    question: str
    message: str

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return f"{self.question}\n{self.message}"

    def _repr_html_(self) -> str:
        question = escape(self.question).replace("\n", "<br>")
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(self.message)}</b></p>'
            f"<details><summary>The question</summary>{question}</details></div>"
        )

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return {MIME: {"name": self.name}}


@dataclass(frozen=True)
class Exercise:
    """`run` tries an answer of the right `form`. The `question` is plain text that also reads as Markdown."""

    name: str
    question: str
    form: Form
    run: Callable[[Any], Trial]
    hint: str

    def check(self, answer: Any = ...) -> Feedback:
        """Judge an answer. A slip of any kind comes back as feedback, and is never raised."""
        right = False
        if answer is ...:
            message = f"Put your answer in place of the dots: {self.form}."
        elif not isinstance(answer, self.form.kind) or isinstance(answer, bool):
            message = f"Not yet. The answer should be {self.form}."
        elif isinstance(answer, Instance) and len(answer.costs) > MOST_PROJECTS:
            message = f"Not yet. Use at most {MOST_PROJECTS} projects; a few are enough."
        else:
            try:
                passed, gave = self.run(answer)
                right = bool(passed)
                message = f"✓ Right. {gave}".strip() if right else f"Not yet. {gave} Hint: {self.hint}"
            except Exception as error:  # an answer may be the student's own code
                cause = error if isinstance(error, WeakPBError) else f"{type(error).__name__}: {error}"
                message = f"Not yet. Your answer could not be run: {cause}. It should be {self.form}."
        return Feedback(right, self.name, f"Exercise {self.name}. {self.question}", message)
