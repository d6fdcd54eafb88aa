"""Text for SVG, which neither measures nor wraps it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from ..table import printable

_EMS = {" .,:;!|'ijl": 0.29, "{}()[]/-ftrI": 0.37, "mw%…": 0.92, "MW@→": 1.02}
_NARROW_AND_WIDE = {char: ems for chars, ems in _EMS.items() for char in chars}


def _ems(char: str) -> float:
    """The room for one character. It errs on the wide side, since the font is the reader's."""
    if char in _NARROW_AND_WIDE:
        return _NARROW_AND_WIDE[char]
    kind = unicodedata.category(char)
    if kind in ("Mn", "Me", "Cf"):
        return 0
    if char < "\u0400" or kind == "Sm":
        return 0.76 if char.isupper() else 0.58
    if char < "\u0600":
        return 0.88 if char.isupper() else 0.68
    return 1.3 if kind == "So" else 1.05


def width_of(text: str, size: float = 13, bold: bool = False) -> float:
    """
    >>> width_of("iii") < width_of("abc") < width_of("公園費")
    True
    """
    return sum(map(_ems, printable(text))) * size * (1.07 if bold else 1)


def _pieces(text: str, room: float, size: float, bold: bool) -> Iterator[str]:
    """Short sets and words, and the letters of a word that is wider than a line."""
    for piece in re.findall(r"\{[^{}]{0,24}\}\S* *|\S+ *|\s+", text):
        if width_of(piece.rstrip(), size, bold) <= room:
            yield piece
        else:
            for word in re.findall(r"\S+ *|\s+", piece):
                yield from [word] if width_of(word.rstrip(), size, bold) <= room else word


def wrap(text: str, room: float, size: float = 13, bold: bool = False) -> list[str]:
    """All of `text`, in lines no wider than `room`.

    >>> wrap("a new playground", 80)
    ['a new', 'playground']
    """
    lines = [""]
    for piece in _pieces(printable(text), room, size, bold):
        is_accent = unicodedata.category(piece[0]).startswith("M")
        if lines[-1] and not is_accent and width_of((lines[-1] + piece).rstrip(), size, bold) > room:
            lines.append("")
        lines[-1] += piece
    return [line.strip() for line in lines]
