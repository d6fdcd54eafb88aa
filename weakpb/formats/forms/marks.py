"""What the cells of a grid mean: ranks, scores, labels or ticks."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from ...support.errors import WeakPBError, listing, short_repr
from ..draft import folded
from ..numbers import decimal_mark, number, readings
from ..options import Options, option
from .wording import agrees, asks_for_ranks, casts_doubt, numeral_in

Place = Fraction | int
"""Lower is better, and equal places tie."""

YES = re.compile(r"1(\.0)?|x|y|yes|true|on|checked|selected|[✓✔☑✅]\ufe0f?")
NO = re.compile(r"0(\.0)?|n|no|false|off|unchecked|not selected|☐")
HIGH, LOW = ("high",), ("low",)
TICKED = "ticked projects tie"


class Mark(NamedTuple):
    """A cell with a number: ``2``, ``2nd choice`` or ``2 (good)``."""

    value: Place
    is_ordinal: bool = False
    label: str = ""


class Meaning(NamedTuple):
    description: str
    place: Callable[[str], Place | None]
    """Where a cell puts its project, or None if it leaves it unranked."""
    is_points: bool = False


@lru_cache(maxsize=4096)
def mark_in(text: str) -> Mark | None:
    if found := readings(text):
        value = found.get(".", min(found.values()))
        return Mark(int(value) if value.denominator == 1 else value)
    numeral = numeral_in(text) if len(text) <= 80 else None
    if not numeral or re.search(
        r"[0-9]|[-−]#|#\w" if numeral.is_ordinal or numeral.is_rank else r"[0-9]|[-−\w]#|#\w", numeral.frame
    ):
        return None
    return Mark(numeral.value, numeral.is_ordinal, numeral.frame.replace("#", " ").strip())


def marks_in(text: str) -> list[Mark]:
    """The one mark in `text`, or those of a voter who ticked several boxes in a row of the grid."""
    parts = [mark_in(part) for part in re.split(r"\s*[;|]\s*|, |,(?=\D|\d+[a-z])", text) if part]
    if len(parts) > 1 and all(parts):
        return list(filter(None, parts))
    return list(filter(None, [mark_in(text)]))


def is_box(text: str) -> bool:
    return bool(YES.fullmatch(folded(text)) or NO.fullmatch(folded(text)))


def says_ranks(question: str, texts: Collection[str]) -> bool:
    """Whether 1 is best by the words: the cells are ordinals, or nothing but a ranking is asked for."""
    marks = {mark for text in texts for mark in marks_in(text)}
    is_alike = len({mark.label for mark in marks}) == 1
    is_neutral = all(agrees(int(mark.value), mark.label) for mark in marks)
    if marks and all(mark.is_ordinal for mark in marks) and (is_neutral or is_alike):
        return not casts_doubt(question) and (is_neutral or not casts_doubt(min(marks).label))
    legend = next((mark.label for mark in marks if mark.value == 1), "")
    return is_neutral and any(asks_for_ranks(f"{question} {words}") for words in ("", legend, f"1 {legend}"))


def _by_label(order: tuple[str, ...], text: str) -> int | None:
    if (label := folded(text)) in order:
        return order.index(label)
    if f"-{label}" in order or NO.fullmatch(label):
        return None
    raise WeakPBError(
        f"{short_repr(text)} is not one of the labels {listing(order)}; "
        f"add it to {option('order')}, or give {option('blank', str(text))} if it leaves a project unranked"
    )


def _by_number(most: int | None, decimal: str | None, text: str) -> Place | None:
    """A rank up to `most`, or a score if that is None. Of two ranks in a cell, the better counts."""
    values = [mark.value for mark in marks_in(text)]
    unranked = f"give {option('blank', str(text))} if it means unranked, or {option('rows')} to leave the ballot out"
    if not values or (values[1:] and most is None):
        raise WeakPBError(f"{short_repr(text)} is not a {'rank' if most else 'score'}; correct it, {unranked}")
    if most is None:
        score = number(text, "a score", decimal) if len(set(readings(text).values())) > 1 else values[0]
        return -score if score > 0 else None
    if values != [0] and not 1 <= min(values) <= most:
        raise WeakPBError(f"{short_repr(text)} is not a rank from 1 to {most}; {unranked}")
    return min(values) or None


def meaning_of(question: str, ballots: Counter[tuple[str, ...]], options: Options, projects: int) -> Meaning:
    """What the options say, or else what the file leaves no doubt about. `ballots` has the cells that are not blank."""
    order = tuple(map(folded, options.order))
    texts = list(dict.fromkeys(text for ballot in ballots for text in ballot))
    if order not in ((), HIGH, LOW):
        return Meaning(f"labels in the order {', '.join(order)}", partial(_by_label, order))
    marks, is_ranks = [mark for text in texts for mark in marks_in(text)], says_ranks(question, texts)
    if all(map(is_box, texts)) and not (marks and (order or is_ranks)):
        ticks = set(filter(YES.fullmatch, map(folded, texts)))
        if "x" in ticks and (others := ticks - {"x"}):
            advice = f"give {option('blank', 'x')} if it does, or write all ticks alike"
            raise WeakPBError(f"beside {short_repr(min(others))}, an x may mean no; {advice}")
        return Meaning(TICKED, lambda text: 1 if YES.fullmatch(folded(text)) else None)
    if not marks:
        raise WeakPBError(
            f"the cells hold the labels {listing(texts)}; list them best first, as in "
            f"{option('order', 'Essential,Nice')}, and those that mean unranked in {option('blank')}"
        )
    if order == HIGH and not (is_ranks and all(mark.is_ordinal for mark in marks)):
        return Meaning(
            "the highest score is best",
            partial(_by_number, None, options.decimal or decimal_mark(texts, ",")),
            is_points=True,
        )
    values = [([min(m).value for text in b if (m := marks_in(text))], count) for b, count in ballots.items() if b]
    voters = sum(count for _, count in values)
    with_a_first = sum(n for v, n in values if v and (1 in v or min(v) == (1 + v.count(min(v))) / 2))
    if not order and not (is_ranks and (2 * with_a_first >= voters or all(mark.is_ordinal for mark in marks))):
        doubt = "the numbers look like scores" if is_ranks else "nothing shows whether the numbers are ranks or scores"
        if asks_for_ranks(question) and (odd := [text for text in texts if not says_ranks(question, [text])]):
            doubt = f"the cell {short_repr(odd[0])} may be a score"
        raise WeakPBError(
            f"{doubt}; give {option('order', 'low')} if 1 is best, or {option('order', 'high')} if 5 beats 1"
        )
    as_labels = option("order", ",".join(sorted(texts, key=marks_in)))
    if any(0 in v for v, _ in values) and (not order or 2 * sum(n for v, n in values if v.count(0) == 1) > voters):
        raise WeakPBError(
            f"a rank starts at 1; give {option('blank', '0')} if 0 means unranked, {option('order', 'high')} for "
            f"scores, or {as_labels} if 0 is best"
        )
    code = max(mark.value for mark in marks)
    is_apart = code > projects + 1 and all(mark.value <= projects or mark.value == code for mark in marks)
    if is_apart and any(v.count(code) > 1 for v, _ in values):
        raise WeakPBError(
            f"{code} is a rank beyond the {projects} projects; give {option('blank', str(code))} if it means unranked, "
            f"or {as_labels} if it is the last place"
        )
    return Meaning("1 is best", partial(_by_number, max(projects, 10), "."))
