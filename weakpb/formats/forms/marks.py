"""What the cells of a grid mean: ranks, scores, labels or ticks."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from ...support.errors import WeakPBError, listing, short_repr
from ..numbers import decimal_mark, number, values_of
from ..options import Options, option
from ..text import folded
from .names import UnknownMark
from .wording import agrees, asks_for_ranks, casts_doubt, numeral_in

Place = Fraction | int
"""Lower is better, and equal places tie."""

_YES = re.compile(r"1(\.0)?|x|y|yes|true|on|checked|selected|[✓✔☑✅]\ufe0f?")
_NO = re.compile(r"0(\.0)?|n|no|false|off|unchecked|not selected|☐")
HIGH = ("high",)
LOW = ("low",)
TICKED = "ticked projects tie"


class Mark(NamedTuple):
    """A cell with a number: ``2``, ``2nd choice`` or ``2 (good)``."""

    value: Place
    is_ordinal: bool = False
    label: str = ""


class Meaning(NamedTuple):
    """What the cells of a ballot say. They are scores if it `is_points`."""

    description: str
    place: Callable[[str], Place | None]
    """Where a cell puts its project, or None if it leaves it unranked."""
    is_points: bool = False


@lru_cache(maxsize=4096)
def mark_in(text: str) -> Mark | None:
    """The mark in `text`, if it has just one number, and that is no part of a word or a code."""
    if values := values_of(text):
        value = values.get(".", min(values.values()))
        return Mark(int(value) if value.denominator == 1 else value)
    numeral = numeral_in(text) if len(text) <= 80 else None
    if not numeral or re.search(r"[0-9]|[-−]#|#\w", numeral.frame):
        return None
    if re.search(r"\w#", numeral.frame) and not numeral.is_a_place:  # Q1 is a code, but Rank1 is a mark
        return None
    return Mark(numeral.value, numeral.is_ordinal, numeral.frame.replace("#", " ").strip())


def marks_in(text: str) -> list[Mark]:
    """The one mark in `text`, or those of a voter who ticked several boxes in a row of the grid."""
    parts = [mark_in(part) for part in re.split(r"\s*[;|]\s*|, |,(?=\D|\d+[a-z])", text) if part]
    if len(parts) > 1 and all(parts):
        return list(filter(None, parts))
    return list(filter(None, [mark_in(text)]))


def is_tick(text: str) -> bool:
    return bool(_YES.fullmatch(folded(text)))


def is_box(text: str) -> bool:
    """Whether `text` is a tick box, ticked or not."""
    return is_tick(text) or bool(_NO.fullmatch(folded(text)))


def says_ranks(question: str, texts: Collection[str]) -> bool:
    """Whether 1 is best by the words: the cells are ordinals, or nothing but a ranking is asked for."""
    marks = {mark for text in texts for mark in marks_in(text)}
    has_one_label = len({mark.label for mark in marks}) == 1
    labels_agree = all(agrees(int(mark.value), mark.label) for mark in marks)
    if marks and all(mark.is_ordinal for mark in marks) and (labels_agree or has_one_label):
        return not casts_doubt(question) and (labels_agree or not casts_doubt(min(marks).label))
    label_of_1 = next((mark.label for mark in marks if mark.value == 1), "")
    return labels_agree and any(asks_for_ranks(f"{question} {words}") for words in ("", label_of_1, f"1 {label_of_1}"))


def _place_by_label(order: tuple[str, ...], text: str) -> int | None:
    label = folded(text)
    if label in order:
        return order.index(label)
    if f"-{label}" in order or _NO.fullmatch(label):
        return None
    raise UnknownMark(
        f"{short_repr(text)} is not one of the labels {listing(order)}; add it to {option('order')}", text
    )


def _place_by_score(decimal: str | None, text: str) -> Place | None:
    marks = marks_in(text)
    if len(marks) != 1:
        raise UnknownMark(f"{short_repr(text)} is not a score; correct it", text)
    is_ambiguous = len(set(values_of(text).values())) > 1
    score = number(text, "a score", decimal) if is_ambiguous else marks[0].value
    return -score if score > 0 else None


def _place_by_rank(most: int, text: str) -> Place | None:
    """A rank from 1 to `most`. Of two ranks in a cell the better counts, and 0 is unranked."""
    ranks = [mark.value for mark in marks_in(text)]
    if not ranks:
        raise UnknownMark(f"{short_repr(text)} is not a rank; correct it", text)
    if ranks == [0]:
        return None
    if not 1 <= min(ranks) <= most:
        raise UnknownMark(f"{short_repr(text)} is not a rank from 1 to {most}; correct it", text)
    return min(ranks)


def _as_ticks(texts: list[str]) -> Meaning:
    ticks = {folded(text) for text in texts if is_tick(text)}
    if "x" in ticks and (others := ticks - {"x"}):
        advice = f"write all ticks alike, or give {option('blank', 'x')} if it does mean no"
        raise WeakPBError(f"beside {short_repr(min(others))}, an x may mean no; {advice}")
    return Meaning(TICKED, lambda text: 1 if is_tick(text) else None)


def _has_a_first_place(ranks: list[Place]) -> bool:
    """Two projects that tie for first place may both have the rank 1.5."""
    return bool(ranks) and (1 in ranks or min(ranks) == (1 + ranks.count(min(ranks))) / 2)


def _ask_for_direction(question: str, texts: list[str]) -> WeakPBError:
    doubt = "nothing shows whether the numbers are ranks or scores"
    if says_ranks(question, texts):
        doubt = "the numbers look like scores"
    if asks_for_ranks(question) and (odd := [text for text in texts if not says_ranks(question, [text])]):
        doubt = f"the cell {short_repr(odd[0])} may be a score"
    advice = f"give {option('order', 'low')} if 1 is best, or {option('order', 'high')} if 5 beats 1"
    return WeakPBError(f"{doubt}; {advice}")


def _check_ranks(ballots: list[list[Place]], texts: list[str], projects: int, zero_is_doubtful: bool) -> None:
    """Refuse a 0, or a number far beyond the others, that may stand for a project left unranked."""
    as_labels = option("order", ",".join(sorted(texts, key=marks_in)))
    if zero_is_doubtful and any(0 in ranks for ranks in ballots):
        raise WeakPBError(
            f"a rank starts at 1; give {as_labels} if 0 is best, {option('order', 'high')} for scores, "
            f"or {option('blank', '0')} if 0 means unranked"
        )
    beyond = {mark.value for text in texts for mark in marks_in(text) if mark.value > projects}
    if len(beyond) == 1 and (code := max(beyond)) > projects + 1 and any(ranks.count(code) > 1 for ranks in ballots):
        raise WeakPBError(
            f"{code} is a rank beyond the {projects} projects; give {as_labels} if it is the last place, "
            f"or {option('blank', str(code))} if it means unranked"
        )


def meaning_of(question: str, ballots: Counter[tuple[str, ...]], options: Options, projects: int) -> Meaning:
    """What the options say, or else what the file leaves no doubt about. `ballots` has the cells that are not blank."""
    order = tuple(map(folded, options.order))
    if order not in ((), HIGH, LOW):
        return Meaning(f"labels in the order {', '.join(order)}", partial(_place_by_label, order))
    texts = list(dict.fromkeys(text for ballot in ballots for text in ballot))
    marks = [mark for text in texts for mark in marks_in(text)]
    is_ranks = says_ranks(question, texts)
    ones_are_numbers = marks and (order or is_ranks)
    if all(map(is_box, texts)) and not ones_are_numbers:
        return _as_ticks(texts)
    if not marks:
        raise WeakPBError(
            f"the cells hold the labels {listing(texts)}; list them best first, as in "
            f"{option('order', 'Essential,Nice')}, and those that mean unranked in {option('blank')}"
        )
    is_ordinals = is_ranks and all(mark.is_ordinal for mark in marks)
    if order == HIGH and is_ordinals:
        raise WeakPBError(f"the cells are places, such as {short_repr(texts[0])}; leave out {option('order', 'high')}")
    if order == HIGH:
        decimal = options.decimal or decimal_mark(texts, ",")
        return Meaning("the highest score is best", partial(_place_by_score, decimal), is_points=True)

    ranks = {ballot: [min(found).value for found in map(marks_in, ballot) if found] for ballot in ballots if ballot}
    voters = sum(ballots[ballot] for ballot in ranks)
    with_a_first = sum(ballots[ballot] for ballot in ranks if _has_a_first_place(ranks[ballot]))
    with_one_zero = sum(ballots[ballot] for ballot in ranks if ranks[ballot].count(0) == 1)
    if not (order or is_ordinals or (is_ranks and 2 * with_a_first >= voters)):
        raise _ask_for_direction(question, texts)
    _check_ranks(list(ranks.values()), texts, projects, zero_is_doubtful=not order or 2 * with_one_zero > voters)
    return Meaning("1 is best", partial(_place_by_rank, max(projects, 10)))
