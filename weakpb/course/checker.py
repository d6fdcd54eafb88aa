"""An exercise, and the feedback on an answer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from typing import Any
from unicodedata import normalize

from ..election.instance import Instance
from ..election.typed import election_values
from ..notation import show_ranking
from ..support.errors import WeakPBError
from .answers import Kind

MOST_CHARACTERS = 1000
_PLAIN_QUOTES = str.maketrans("“”‘’", "\"\"''")  # a phone's keyboard curls them

Trial = tuple[object, str]
"""Whether an answer is right, and a sentence on what it gave."""


def as_typed(answer: Any) -> str:
    """An answer as text. A Python value stands for the text that prints it, so both are read in one way."""
    if answer is ...:
        return ""
    if isinstance(answer, set | frozenset):
        return str(set(answer)) if answer else "{}"
    return str(answer).strip()


def describe(election: Instance) -> str:
    """`election` in sentences, for a question or for feedback."""
    voters = " ".join(f"Voter {i} ranks {show_ranking(ballot)}." for i, ballot in enumerate(election.ballots, 1))
    return f"The costs are {election_values(election)['costs']}, and the budget is {election.budget}. {voters}"


@dataclass(frozen=True, repr=False)
class Feedback:
    """True if the answer is right."""

    right: bool
    message: str

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        return f'<p class="tex2jax_ignore mathjax_ignore"><b>{escape(self.message)}</b></p>'


@dataclass(frozen=True, repr=False)
class Exercise:
    """A `question`, in plain text that also reads as Markdown. `judge` tries an answer of its `kind`.

    An exercise on a drawn election has the `answer` and the worked `solution` for that election, and `redraw` gives
    the same exercise for a seed.
    """

    name: str
    question: str
    kind: Kind
    judge: Callable[[Any], Trial]
    hint: str
    answer: str = ""
    solution: str = ""
    redraw: Callable[[str], Exercise] | None = None

    def _read(self, answer: Any) -> Any:
        if not self.kind.read:
            if not callable(answer):
                raise WeakPBError("it is not a function")
            return answer
        if len(text := as_typed(answer)) > MOST_CHARACTERS:
            raise WeakPBError(f"it has over {MOST_CHARACTERS:,} characters")
        return self.kind.read(normalize("NFKC", text).translate(_PLAIN_QUOTES).removesuffix("."))

    def check(self, answer: Any = "") -> Feedback:
        """Judge an `answer`. A slip of any kind comes back as feedback, and is never raised."""
        if not as_typed(answer):
            return Feedback(False, f"Answer with {self.kind}")
        try:
            right, gave = self.judge(self._read(answer))
        except Exception as error:  # one exercise takes a function, which may raise anything
            cause = error if isinstance(error, WeakPBError) else f"{type(error).__name__}: {error}"
            return Feedback(False, f"Not yet. That answer cannot be used: {cause}. Answer with {self.kind}")
        if right:
            return Feedback(True, f"✓ Right. {gave}".strip())
        return Feedback(False, f"Not yet. {gave} Hint: {self.hint}")

    def __repr__(self) -> str:
        return self.question

    def _repr_markdown_(self) -> str:
        return self.question


def asks(name: str, kind: Kind, hint: str) -> Callable[[Callable[[Any], Trial]], Exercise]:
    """Make an exercise of the function that judges an answer. The function's docstring is the question."""
    return lambda judge: Exercise(name, " ".join((judge.__doc__ or "").split()), kind, judge, hint)
