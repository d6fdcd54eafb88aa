"""What the cells of a grid mean: ranks, scores, labels or ticks."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from ...errors import WeakPBError, brief, listing
from .. import words
from ..draft import folded
from ..numbers import number, readings
from .cells import is_blank
from .wording import numerals, one_is_best, place_in

Place = Fraction | int
"""Lower is better, and equal places tie."""

_LABELLED = re.compile(r"#?([0-9]{1,3})(?:\s*[-–—=:.(]\s*|\s+|$)([^0-9]*?)\)?")
_LABEL_FIRST = re.compile(r"([^0-9(]+)\(([0-9]{1,3})\)")


class Mark(NamedTuple):
    """A cell with a number: ``2``, ``2nd choice`` or ``2 (good)``."""

    value: Place
    is_place: bool = False
    label: str = ""


@dataclass(frozen=True)
class Scale:
    description: str
    place: Callable[[str], Place | None]
    """Where a cell puts its project, or None if it leaves it unranked."""
    is_points: bool = False


@lru_cache(maxsize=4096)
def mark_in(text: str) -> Mark | None:
    if readings(text):
        value = number(text, "a score", ".")
        return Mark(int(value) if value.denominator == 1 else value)
    if len(text) > 80:
        return None
    if labelled := _LABELLED.fullmatch(text):
        is_place = place_in(text) == int(labelled[1])
        return Mark(int(labelled[1]), is_place, "" if is_place else labelled[2])
    if (place := place_in(text)) is not None:
        return Mark(place, is_place=True)
    labelled = _LABEL_FIRST.fullmatch(text)
    return Mark(int(labelled[2]), label=labelled[1]) if labelled else None


def is_tick(text: str) -> bool:
    return bool(words.YES.fullmatch(words.simple(text)))


def is_box(text: str) -> bool:
    """Whether `text` is what a tick box gives, ticked or not."""
    return is_tick(text) or bool(words.NO.fullmatch(words.simple(text)))


def _by_label(order: tuple[str, ...], text: str) -> int | None:
    if (label := folded(text)) in order:
        return order.index(label)
    if is_blank(text) or f"-{label}" in order or (is_box(text) and not is_tick(text)):
        return None
    raise WeakPBError(
        f"{brief(text)} is not one of the labels given to --order: {listing(order)}; "
        "add it, with a minus in front if it leaves a project unranked"
    )


def _by_number(direction: str, doubt: str, text: str) -> Place | None:
    if is_blank(text):
        return None
    if (mark := mark_in(text)) is None:
        raise WeakPBError(
            f"{brief(text)} is not a rank; for labels, list them best first, as in --order Essential,Nice"
        )
    if doubt:
        raise WeakPBError(f"{doubt}; give --order high (5 beats 1) or --order low (1 is best)")
    if direction == "high":
        return -mark.value if mark.value > 0 else None
    if mark.value < 1:
        raise WeakPBError(
            f"a rank starts at 1, not {brief(text)}; leave the cell empty, or give --order high for scores"
        )
    return mark.value


def look_like_ranks(ballots: Counter[tuple[str, ...]]) -> bool:
    """Scores give themselves away when few voters put any project at 1."""
    with_a_first = ties = voters = 0
    for ballot, count in ballots.items():
        if values := [mark.value for mark in map(mark_in, ballot) if mark]:
            voters += count
            with_a_first += count * (min(values) < 2 or min(values) == (1 + values.count(min(values))) / 2)
            ties += len(set(values)) < len(values)
    return bool(voters) and (2 * with_a_first >= voters or (not ties and len(ballots) < 3))


def says_ranks(question: str, texts: Collection[str]) -> bool | None:
    """What `question` and the words in the cells say on whether 1 is best."""
    marks = {text: mark for text in texts if (mark := mark_in(text))}
    labels = [(int(mark.value), mark.label) for mark in marks.values() if mark.label]
    places = {text: int(mark.value) for text, mark in marks.items() if mark.is_place}
    if not places or labels:
        return one_is_best(question, labels)
    if notes := [(place, note) for text, place in places.items() for note in re.findall(r"\((.+)\)", text)]:
        return one_is_best("", notes)
    are_ordinals = all(numerals(text)[0].ordinal and not text.endswith(".") for text in places)
    return are_ordinals or one_is_best(question) is not False


def fits(order: tuple[str, ...], texts: Collection[str]) -> bool:
    """Whether `order` can be about cells such as these."""
    if order in (("high",), ("low",)):
        return any(map(mark_in, texts))
    return any(folded(text) in order for text in texts)


def scale_of(question: str, ballots: Counter[tuple[str, ...]], order: tuple[str, ...]) -> Scale:
    """The scale that `order` names, or else the one that the file leaves no doubt about. Scores are never guessed."""
    texts = {text for ballot in ballots for text in ballot}
    answers = {text for text in texts if not is_blank(text)}
    if order not in ((), ("high",), ("low",)):
        return Scale(f"labels in the order {', '.join(order)}", partial(_by_label, order))
    only_places = bool(answers) and all((mark := mark_in(text)) and mark.is_place for text in answers)
    ranks = says_ranks(question, answers)
    if order == ("high",) and not (only_places and ranks):
        return Scale("the highest score is best", partial(_by_number, "high", ""), is_points=True)
    ticks = all(map(is_box, answers))
    if ticks and not ((order or ranks) and any(map(mark_in, answers))):
        return Scale("ticked projects tie", lambda text: 1 if is_tick(text) else None)
    doubt = ""
    if not order and not ranks:
        doubt = "the numbers may be scores or ranks"
    elif not order and not only_places and not look_like_ranks(ballots):
        doubt = "the question asks for ranks, but the numbers look like scores"
    return Scale("1 is best", partial(_by_number, "low", doubt))
