"""What a header or a cell says about places, and about whether 1 is best."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .. import words
from ..words import BEST, PLACE, WORST, either, simple

_SPELT = "|".join(f"(?P<n{n}>{word})" for n, word in enumerate(words.ORDINALS, 1))
_NUMBER = re.compile(
    rf"(?<![0-9])(?P<digits>[0-9]{{1,5}})(?![0-9])(?P<ending>\.?{words.ORDINAL_ENDING}(?!\w)|\.(?![0-9]))?"
    rf"|\b(?:{_SPELT}|(?P<top>top)(?= {PLACE}\b))(?:\b|(?={PLACE}))"
)
_NOUN_BEFORE = re.compile(rf"\b(?:{PLACE}|^top)[ #.:\[(-]*(?:no\.? ?|nr\.? ?)?$")
_NOUN_AFTER = re.compile(rf"[ -]?{PLACE}\b")

_SAYS = either("= is being means ist est es oznacza")
_LINK = either(r"[:(–-] for as to_(your|the) pour für para per voor dla")
_COUNTED = either("the your top les vos die ihre los sus")
_NUMBER_THEN_MEANING = re.compile(
    rf"(?P<counted>\b{_COUNTED} )?\b(?P<number>[0-9]{{1,3}})\b['\"]? ?"
    rf"(?:(?P<says>{_SAYS})(?:(?<==)|\b)|(?P<link>{_LINK}))? ?(?P<meaning>[^0-9,;()]{{0,40}})"
)
_MEANING_THEN_NUMBER = re.compile(r"([^0-9,;()=]{1,25})(?:\(([0-9]{1,3})\)|= ?([0-9]{1,3})\b)")
_QUESTION_NUMBER = re.compile(r"^\W*(?:q|question )?[0-9]+[a-z]?[.):\s-]+(?![\s=])")
_RUNNER_UP = re.compile(rf"\b(?:next|{'|'.join(words.ORDINALS[1:])})\b")


class Numeral(NamedTuple):
    """A number in a header, in digits or in words."""

    value: int
    frame: str
    """The header with ``#`` in place of the number."""
    ordinal: bool
    is_place: bool
    """Whether it stands beside a word such as 'choice', or is an ordinal on its own."""


def numerals(text: str) -> list[Numeral]:
    text, found = simple(text), []
    for match in _NUMBER.finditer(text):
        before, after = text[: match.start()], text[match.end() :]
        value = int(match["digits"] or (1 if match["top"] else str(match.lastgroup)[1:]))
        ordinal = not match["digits"] or bool(match["ending"])
        beside = _NOUN_BEFORE.search(before[-30:]) or _NOUN_AFTER.match(after)
        is_place = bool(beside) or (ordinal and not before + after)
        if match["ending"] == "." and not is_place:
            ordinal, after = False, f".{after}"
        found.append(Numeral(value, f"{before}#{after}", ordinal, is_place))
    return found


def place_in(text: str) -> int | None:
    """The n of ``1st choice``, ``Second preference`` or ``Rank 3``."""
    return next((numeral.value for numeral in numerals(text) if numeral.is_place), None)


def asks_for_ranks(question: str) -> bool:
    """Whether ranking is what `question` asks for, and not just a word in it."""
    text = _QUESTION_NUMBER.sub("", simple(question))
    return bool(
        words.RANK_HEADING.fullmatch(" ".join(re.findall(r"\w+", re.split(r"(?<=\w)\W*[\[(]", text)[0])))
        or words.RANK_REQUEST.search(text.rstrip(" :-[]()"))
    )


def _is_good(meaning: str) -> bool | None:
    if WORST.search(meaning):
        return None if BEST.search(meaning) and " to " in meaning else False
    return True if BEST.search(meaning) else None


def _legend(question: str, labels: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Each number whose meaning is spelt out, as in ``5 = a lot`` or ``best (1)``, with that meaning."""
    yield from ((number, simple(label)) for number, label in labels)
    for match in _NUMBER_THEN_MEANING.finditer(question):
        meaning = match["meaning"] if match["link"] or match["says"] else " ".join(match["meaning"].split()[:2])
        is_glossed = match["link"] and meaning.strip() and question[: match.start()].endswith("(")
        if match["says"] or is_glossed or (not match["counted"] and _is_good(meaning) is not None):
            yield int(match["number"]), meaning
    for meaning, bracketed, equated in _MEANING_THEN_NUMBER.findall(question):
        if equated or _is_good(meaning) is not None:
            yield int(bracketed or equated), meaning


def starts_with_the_worst(question: str) -> bool:
    """Whether the first end that `question` speaks of is the bad one, as in 'from least to most useful'."""
    text = simple(question)
    worst = next((match for match in WORST.finditer(text) if not words.TOO_COMMON.fullmatch(match[0])), None)
    best = BEST.search(text)
    return bool(worst) and not (worst and best and best.start() < worst.start())


def one_is_best(question: str, labels: Iterable[tuple[int, str]] = ()) -> bool | None:
    """True if the words plainly say so, False if they point to scores or the other way, and None if they are silent.

    `labels` are the words that cells put after a number, as in ``1 (most preferred)``.
    """
    text = _QUESTION_NUMBER.sub("", simple(question))
    legend = [(n, _is_good(meaning)) for n, meaning in _legend(text, labels) if not _RUNNER_UP.search(meaning)]
    agrees = [good == (number == 1) and number > 0 for number, good in legend if good is not None]
    if legend:
        return bool(agrees) and all(agrees)
    countdown = re.search(r"\b([2-9]|10) ?(to|-|–|down to) ?1\b", text)
    if words.SCORES.search(text) or starts_with_the_worst(text) or countdown:
        return False
    return True if asks_for_ranks(question) else None
