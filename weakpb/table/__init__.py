"""A table that shows itself in a notebook, on a terminal, in Markdown and in LaTeX."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

from .latex import tabular

_NUMBER = re.compile(r"[-+−]?[\d,.]+%?|–|")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Text on one line, without the control characters that a terminal would obey or that XML forbids."""
    return _UNPRINTABLE.sub(" ", text)


def _width(text: str) -> int:
    """How many places `text` takes on a terminal."""
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text if not unicodedata.combining(c))


def _text(cell: object) -> str:
    """A cell in words. A float is rounded to three decimals, or to three digits if it is tiny."""
    if isinstance(cell, float):
        return f"{cell:.3g}" if 0 < abs(cell) < 0.01 else str(round(cell, 3))
    return str(cell)


@dataclass(frozen=True)
class Link:
    """A cell whose `text` leads to `target`, where the table is shown as HTML or Markdown.

    >>> print(Table(["Proof"], [[Link("Theorem 7", "proofs.html#theorem-7")]]).markdown())
    | Proof |
    |---|
    | [Theorem 7](<proofs.html#theorem-7>) |
    """

    text: str
    target: str

    def __str__(self) -> str:
        return self.text


def cell_html(cell: object) -> str:
    text = escape(printable(_text(cell)))
    return f'<a href="{escape(cell.target)}">{text}</a>' if isinstance(cell, Link) else text


def _cell_markdown(cell: object) -> str:
    text = re.sub(r"([|<*`\[\\])", r"\\\1", printable(_text(cell)))
    return f"[{text}](<{cell.target}>)" if isinstance(cell, Link) else text


class Table:
    """`rows` under a `header`, with a `caption` above and `notes` below. All are always shown as text, never as markup.

    >>> Table(["Project", "Cost"], [["park", 120], ["pool", 45]])
    Project  Cost
    -------  ----
    park      120
    pool       45
    """

    def __init__(
        self, header: Sequence[str], rows: Iterable[Sequence[object]], caption: str = "", notes: Sequence[str] = ()
    ) -> None:
        self.header = list(header)
        self.rows = [list(row) for row in rows]
        self.caption = caption
        self.notes = list(notes)

    def _numeric(self) -> list[bool]:
        return [all(_NUMBER.fullmatch(_text(row[j])) for row in self.rows) for j in range(len(self.header))]

    def __repr__(self) -> str:
        lines = [[printable(_text(cell)) for cell in row] for row in [list[object](self.header), *self.rows]]
        widths = [max(_width(line[j]) for line in lines) for j in range(len(self.header))]
        lines.insert(1, ["-" * width for width in widths])
        numeric = self._numeric()

        def padded(j: int, text: str) -> str:
            space = " " * (widths[j] - _width(text))
            return space + text if numeric[j] else text + space

        body = ["  ".join(padded(j, text) for j, text in enumerate(line)).rstrip() for line in lines]
        return "\n".join(([printable(self.caption)] if self.caption else []) + body + [*map(printable, self.notes)])

    def _repr_html_(self) -> str:
        sides = ["right" if numeric else "left" for numeric in self._numeric()]

        def line(tag: str, cells: Sequence[object]) -> str:
            inner = (f'<{tag} style="text-align:{s}">{cell_html(c)}</{tag}>' for s, c in zip(sides, cells, strict=True))
            return f"<tr>{''.join(inner)}</tr>\n"

        caption = f"<p><b>{cell_html(self.caption)}</b></p>" if self.caption else ""
        body = "".join(line("td", row) for row in self.rows)
        notes = "".join(f"<p>{cell_html(note)}</p>" for note in self.notes)
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto">{caption}'
            f"<table><thead>{line('th', self.header)}</thead><tbody>\n{body}</tbody></table>{notes}</div>"
        )

    def markdown(self) -> str:
        def line(cells: Iterable[object]) -> str:
            return "| " + " | ".join(map(_cell_markdown, cells)) + " |"

        grid = "\n".join([line(self.header), "|" + "---|" * len(self.header), *map(line, self.rows)])
        return "\n\n".join([grid, *map(_cell_markdown, self.notes)])

    def latex(self) -> str:
        """The table for pdflatex, no wider than the line. It needs the package amssymb."""
        cells = [[_text(cell) for cell in row] for row in [list[object](self.header), *self.rows]]
        return tabular(cells, self._numeric(), self.caption, self.notes)


class Tabular:
    """A result that has a `table`, which is how it shows in a notebook and in LaTeX."""

    def table(self) -> Table:
        raise NotImplementedError

    def latex(self) -> str:
        """The table for pdflatex."""
        return self.table().latex()

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()
