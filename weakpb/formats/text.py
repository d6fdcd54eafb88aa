"""Comparing text as a person would."""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Iterable

from ..support.errors import short_repr


def unescaped(text: str) -> str:
    """`text` with each HTML entity, such as ``&amp;``, replaced by its character. Some forms export names so."""

    def character(entity: re.Match[str]) -> str:
        found = html.unescape(entity[0])
        return found if len(found) == 1 else entity[0]

    return re.sub(r"&#?\w{1,10};", character, text) if "&" in text else text


def folded(text: str) -> str:
    """Text without the differences that a person would not see: case, spacing, Unicode form and HTML entities."""
    return " ".join(unicodedata.normalize("NFKC", unescaped(text)).replace("’", "'").casefold().split())


def words_of(text: str) -> str:
    """The words of `text`, folded, with a space between them."""
    return " ".join(re.findall(r"[^\W_]+|#", folded(text)))


def did_you_mean(text: str, known: Iterable[str]) -> str:
    """The end of a message that offers the nearest of `known`. It is empty if none is near."""
    from difflib import get_close_matches

    spelt = {name.casefold(): name for name in known}
    near = get_close_matches(text[:200].casefold(), spelt, n=1)
    return f"; did you mean {short_repr(spelt[near[0]])}?" if near else ""
