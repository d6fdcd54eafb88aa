"""A table that shows itself in a notebook, on a terminal and in Markdown."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from html import escape

_NUMBER = re.compile(r"[-+]?[\d,.]+%?|–|")


def printable(text: str) -> str:
    """Text on one line, without the control characters that a terminal would obey."""
    return "".join(" " if unicodedata.category(char) == "Cc" else char for char in text)


def _width(text: str) -> int:
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


class Table:
    """Rows under a header. Cells are always shown as text, never as markup."""

    def __init__(self, header: Sequence[str], rows: Iterable[Sequence[object]], caption: str = "") -> None:
        self.header, self.rows, self.caption = list(header), [list(row) for row in rows], caption

    def _numeric(self) -> list[bool]:
        return [all(_NUMBER.fullmatch(str(row[j])) for row in self.rows) for j in range(len(self.header))]

    def __repr__(self) -> str:
        lines = [[printable(str(cell)) for cell in row] for row in [list[object](self.header), *self.rows]]
        widths = [max(_width(line[j]) for line in lines) for j in range(len(self.header))]
        lines.insert(1, ["-" * width for width in widths])
        numeric = self._numeric()

        def padded(j: int, text: str) -> str:
            space = " " * (widths[j] - _width(text))
            return space + text if numeric[j] else text + space

        body = ["  ".join(padded(j, text) for j, text in enumerate(line)).rstrip() for line in lines]
        return "\n".join(([printable(self.caption)] if self.caption else []) + body)

    def _repr_html_(self) -> str:
        sides = ["right" if numeric else "left" for numeric in self._numeric()]

        def line(tag: str, cells: Sequence[object]) -> str:
            inner = (
                f'<{tag} style="text-align:{s}">{escape(str(c))}</{tag}>' for s, c in zip(sides, cells, strict=True)
            )
            return f"<tr>{''.join(inner)}</tr>\n"

        caption = f"<p><b>{escape(self.caption)}</b></p>" if self.caption else ""
        body = "".join(line("td", row) for row in self.rows)
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto">{caption}'
            f"<table><thead>{line('th', self.header)}</thead><tbody>\n{body}</tbody></table></div>"
        )

    def markdown(self) -> str:
        def line(cells: Iterable[object]) -> str:
            return "| " + " | ".join(re.sub(r"([|<*`\[\\])", r"\\\1", printable(str(c))) for c in cells) + " |"

        return "\n".join([line(self.header), "|" + "---|" * len(self.header), *map(line, self.rows)])
