"""The little that is taken from a question's words.

A question is evidence only if it is made wholly of the words here. So a word that is missing leads to a refusal.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from ..text import folded

_NEUTRAL = frozenset(
    """a according all and any are arrange as based below budget budgeting build by can choice choices city community do
    drag each following for fund funded funding give help here how idea ideas importance important in initiatives
    into is it item items like list listed now of on option options our participatory pb personal place please
    preference preferences preferred priorities priority project projects proposal proposals proposed put see should be
    sort the them these they this those to town us want we what which would you your""".split()
)
_RANK = re.compile(r"\b(rank(s|ed|ings?)?|order(?! to\b))\b")
_TICK = re.compile(r"\b((tick|check|select|choose) (all|any)( that apply| you support)?|tick|approvals?|approved?)\b")
_GOOD = (
    r"(best|highest|top|first|favou?rite|most)( (preferred|important|favou?rite|wanted|choice|priority|preference))?"
)
_BAD = r"(worst|lowest|last|least)( (preferred|important|favou?rite|wanted|choice|priority|preference))?"
_MEANS = r"( (=|is|being|for|as|means))?( (the|your))?"
# Phrases such as "1 = best", "from most to least preferred" and "2 = second choice".
_BEST_FIRST = re.compile(
    rf"\b((from )?1 to \d+ )?((where|with|from) )?(1{_MEANS} {_GOOD}|{_GOOD}( =)? 1)\b"
    rf"( (and|to))?( ([2-9]|\d\d)({_MEANS} {_BAD}\b)| {_BAD}( =)? ([2-9]|\d\d)\b)?"
    rf"|\b(from )?(the |your )?{_GOOD} to (the |your )?{_BAD}\b|\b{_GOOD} (first|at the top)\b"
    r"|\b(2 = second|3 = third|4 = fourth|5 = fifth)( choice)?\b"
)
# Numbers that say nothing of the direction: that of the question, a year, "top 3" and "4 projects".
_HARMLESS_NUMBER = re.compile(
    r"^(q|question )?\d+( \d+)? (?!=)|^[a-z]{1,2}\d\w*|\b(19|20)\d\d\b"
    r"|\b(top|up to|at least) (\d+|two|three|four|five)\b"
    r"|\b(\d+|two|three|four|five)(?= (favou?rites?|projects|options|proposals|choices)\b)"
)
_OPPOSED = re.compile(
    r"\b(worst|(?<!at )least|oppos\w*|against|dislike\w*|drop|cut|remove|reject|veto"
    r"|not( be)? (want|like|support|fund|funded|built))\b|n t (want|like|support)"
)
# Signs that the first may be the worst, or that the numbers are scores.
_REVERSED = re.compile(
    rf"{_OPPOSED.pattern}|\b(lowest|revers\w*|ascending|points?|stars?|scores?|higher|bigger|larger|bottom)\b"
    r"|\bby (budget|funding)\b"
    r"|\b(best|favou?rite|most|highest)\b.{0,25}\b(last|[2-9]|10)\b|\b([2-9]|10)\b.{0,15}\b(best|favou?rite|most|highest)"
)
_MONTH = r"(jan|feb|march|mar\b|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*"
_DATE_OR_LABEL = re.compile(
    rf"\d+([-/.]\d+){{2}}|\d+:\d\d\S*|\w*\d_\d+|\d+\.? ({_MONTH}|responses|voters|ballots)|\b{_MONTH} \d+"
    r"|\b(ward|district|round|class|grade|year|page|version|table|sheet|section|group|cycle|phase|part|responses|n ?=)"
    r":? ?\d+( of \d+)?|[\d.,]+ ?(million|thousand)"
)
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split()
_PLACE_OF = {word: place for place, word in enumerate(_ORDINALS, 1)} | {"top": 1, "favourite": 1, "favorite": 1}
_NOUN = r"(?:choice|preference|pref|pick)"
# A number in digits or in words, with what makes it a place: "Choice 2", "Rank 2", "2nd", "2. Wahl" or "second".
_NUMERAL = re.compile(
    rf"(?:(?P<noun>{_NOUN})|(?P<rank>rank(?:ed|ing)?|rang|place|position|priority))?[ #:\[(-]*(?:no\.? ?)?"
    rf"(?:(?<![0-9])(?P<digits>[0-9]{{1,4}})(?![0-9])(?P<ending>(?:st|nd|rd|th|er|re|ère|ème|e|[ao°])\b|\.(?= \w+$))?"
    rf"|\b(?P<word>{'|'.join(_ORDINALS)}|top(?= ?{_NOUN})|^favou?rite(?= project$|$))(?:\b|(?={_NOUN})))"
)


def _words(text: str) -> str:
    """Words and signs, without plain punctuation."""
    text = re.sub(r"->|>\s*$|[ -](and|&)[ -]drop|drop[ -]down", " ", folded(text))  # these drop no project
    return " ".join(re.findall(r"[^\W_]+|[^\w\s.,:;!?()\[\]/'\"*#–—-]", text))


def _unexplained(question: str) -> str:
    """What is left of `question` without the phrases that say that the best comes first, and the harmless numbers."""
    return _HARMLESS_NUMBER.sub(" ", _BEST_FIRST.sub(" rank ", _words(question)))


def _is_only(request: re.Pattern[str], words: str) -> bool:
    """Whether `words` hold the `request`, and otherwise only neutral words."""
    return bool(request.search(words)) and _NEUTRAL.issuperset(request.sub(" ", words).split())


def asks_for_ranks(question: str) -> bool:
    """Whether `question` plainly asks for a ranking with the best first."""
    return _is_only(_RANK, _unexplained(question)) and not casts_doubt(question)


def asks_for_ticks(question: str) -> bool:
    """Whether `question` plainly asks for approval, as "Select all that apply" does."""
    return _is_only(_TICK, re.sub(r"\bsupport\b(?!$)", "", _HARMLESS_NUMBER.sub(" ", _words(question))))


def casts_doubt(text: str) -> bool:
    """Whether `text` hints that the first may not be the best. A wrong match only asks for an option."""
    return bool(_REVERSED.search(_unexplained(text)))


def opposes(question: str) -> bool:
    """Whether a tick may be a vote against. A wrong match only asks for an option."""
    return bool(_OPPOSED.search(_words(question)))


def may_be_a_legend(note: str) -> bool:
    """Whether a title or a note has a small number that is no date or label, and so may say what a mark means."""
    left = _unexplained("note " + _DATE_OR_LABEL.sub(" ", folded(note)))
    return bool(re.search(r"\b([1-9]|10|two|three|four|five|six|seven|eight|nine|ten)\b", left))


def agrees(number: int, label: str) -> bool:
    """Whether a label such as ``(most preferred)`` on `number` fits with 1 being best."""
    words = re.sub(r"^(=|choice) ", "", _words(label))
    is_neutral = _NEUTRAL.issuperset(_RANK.sub("", words).split())
    return is_neutral or bool(re.fullmatch(_GOOD if number == 1 else _BAD, words))


class Numeral(NamedTuple):
    """The number in a header or a cell. `frame` is the text with # in its place."""

    value: int
    frame: str
    is_ordinal: bool
    """As in ``2nd``, ``2. Wahl``, ``Second`` or ``Choice 2``."""
    is_rank: bool
    """As in ``Rank 2``."""

    @property
    def is_a_place(self) -> bool:
        return self.is_ordinal or self.is_rank


@lru_cache(maxsize=4096)
def numeral_in(text: str) -> Numeral | None:
    """The last number in `text` that is called a place, or else the last of all."""
    text = folded(text.replace("_", " "))
    found = []
    for match in _NUMERAL.finditer(text):
        word = match["word"]
        value = _PLACE_OF[word] if word else int(match["digits"])
        frame = f"{text[: match.start('word' if word else 'digits')]}#{text[match.end() :]}"
        is_ordinal = bool(word or match["ending"] or match["noun"])
        found.append(Numeral(value, frame, is_ordinal, is_rank=bool(match["rank"])))
    return max(reversed(found), key=lambda numeral: numeral.is_a_place, default=None)
