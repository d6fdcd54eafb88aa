"""One style for every figure. Each colour has one meaning, and a weight, a dash or a sign repeats it."""

from __future__ import annotations

import os
from dataclasses import dataclass

from ..support.errors import WeakPBError
from ..support.files import as_path, write_atomically
from .pdf import pdf_of

INK, SLATE, GREY, WHITE = "#1F2328", "#667080", "#E8E8E8", "#FFFFFF"
BLUE, SKY = "#0072B2", "#CDE8F9"
"""Approved."""
GREEN, MINT = "#007A5A", "#C4EDDC"
"""Chosen, funded, or a winner."""
RED, ROSE = "#B8320F", "#FBDDD3"
"""Loses, or is refuted."""
PURPLE, LILAC = "#8A3F8F", "#EED9F0"
"""Part of a certificate."""
ORANGE = "#E69F00"
"""Changed by a move."""
YELLOW = "#FBF2A8"
"""What the text points at."""


@dataclass(frozen=True)
class Style:
    """How a mark is drawn. A figure's key lists each style in it that has a `meaning`."""

    meaning: str = ""
    fill: str = "none"
    stroke: str = "none"
    width: float = 1
    dash: str = ""

    @property
    def bold(self) -> bool:
        return self.width > 1

    def means(self, meaning: str) -> Style:
        return Style(meaning, self.fill, self.stroke, self.width, self.dash)


PLAIN = Style("", WHITE, "#9AA3AF")
RULED = Style("", stroke="#D5D9DE")
APPROVED = Style("approved", SKY, BLUE, 1.5)
CHOSEN = Style("chosen", MINT, GREEN, 1.5)
TIED = Style("in an equally good set", WHITE, GREEN, 1.5, "3 2")
CERTIFICATE = Style("in the certificate", LILAC, PURPLE, 1.5)
MARKED = Style("", YELLOW, INK, 1.5)
CHANGED = Style("changed", stroke=ORANGE, width=2.5)
LIMIT = Style("", stroke=INK, width=1.5, dash="5 3")


@dataclass(frozen=True, repr=False)
class Picture:
    """A finished figure as SVG, with the words that stand in for it.

    >>> Picture("<svg/>", "An empty page.")
    An empty page.
    """

    svg: str
    alt: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as SVG or as PDF, as `path` ends. A PDF needs matplotlib."""
        target = as_path(path)
        if target.suffix.lower() not in (".svg", ".pdf"):
            raise WeakPBError(f"{path}: a diagram is saved as .svg or .pdf")
        write_atomically(target, self.svg if target.suffix.lower() == ".svg" else pdf_of(self.svg))

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return self.alt
