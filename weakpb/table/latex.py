"""Text and tables for pdflatex. Whatever a user wrote stays text, and a table is never wider than the line."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from collections.abc import Sequence

_GREEK = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau"
_MATHS = dict(zip("αβγδεζηθικλμνξοπρςστυφχψω", f"{_GREEK} upsilon varphi chi psi omega".split(), strict=True))
_MATHS |= {char: _MATHS[char.lower()].removeprefix("var").title() for char in "ΓΔΘΛΞΠΣΦΨΩ"}
_MATHS |= {"✓": "checkmark", "✗": "times", "×": "times", "≤": "le", "≥": "ge", "≠": "ne", "≈": "approx", "±": "pm"}
_MATHS |= {"→": "to", "←": "gets", "≻": "succ", "∈": "in", "∅": "emptyset", "∪": "cup", "∩": "cap", "⊆": "subseteq"}
_MATHS |= {"∞": "infty", "·": "cdot", "⌈": "lceil", "⌉": "rceil", "⌊": "lfloor", "⌋": "rfloor", "ℓ": "ell"}

_SIGNS = {char: f"$\\{name}$" for char, name in _MATHS.items()} | {char: "\\" + char for char in "&%$#_{}"}
_SIGNS |= {char: f"${char}$" for char in "<>|"} | {char: f"{{{char}}}" for char in "[*`"}
_SIGNS |= {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", '"': r"\texttt{\char34}", "-": "-{}", "ο": "o"}
_SIGNS |= {"−": "$-$", "–": "--{}", "—": "---{}", "…": r"\dots{}", "′": "$'$", "’": "'", "‘": "`", "“": "``", "”": "''"}
_SIGNS |= {"€": r"\texteuro{}", "£": r"\pounds{}", "°": r"$^\circ$", "²": "$^2$", "³": "$^3$", "„": ",,"}
_LETTERS = dict(zip("łŁøØßæÆœŒı", "l L o O ss ae AE oe OE i".split(), strict=True))
_SIGNS |= {char: f"\\{name}{{}}" for char, name in _LETTERS.items()}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)

_SIZES = {"normalsize": 5.3, "small": 4.9, "footnotesize": 4.5, "scriptsize": 4.2, "tiny": 3.6}
"""About how many points a character takes in each."""

LINE, GAP, PAGE = 345, 6, 32
"""The points in a line of `article` and between two columns, and the lines of a table that fit on a page."""


def _character(char: str) -> str:
    if char in _SIGNS or char.isascii():
        return _SIGNS.get(char, char)
    letter, *accents = list(unicodedata.normalize("NFD", char))
    if letter.isascii() and accents == ["\u0328"]:  # the default fonts have no ogonek
        return f"{{\\fontencoding{{T1}}\\selectfont\\k{{{letter}}}}}"
    if letter.isascii() and len(accents) == 1 and accents[0] in _ACCENTS:
        return f"\\{_ACCENTS[accents[0]]}{{{letter}}}"
    return f"\\ifdefined\\Umathchar {char}\\else{{[}}U+{ord(char):04X}]\\allowbreak\\fi{{}}"


def tex(text: str) -> str:
    r"""`text` on one line. pdflatex shows a character that it cannot set by its number, and XeLaTeX as it is.

    >>> print(tex("λ ≤ 10% & more"))
    $\lambda$ $\le$ 10\% \& more
    """
    plain = "".join(char if char.isprintable() else " " for char in unicodedata.normalize("NFC", text))
    return re.sub(r"-\{\}(?!-)", "-", "".join(map(_character, " ".join(plain.split()))))


def _length(text: str) -> int:
    """In average characters. Capitals and signs are wider, and so is a character that is shown by its number."""
    wide = sum(char.isupper() or char in "mw%<>=+" or char in _MATHS for char in text)
    return len(text) + (wide + 1) // 2 + 9 * sum("Umathchar" in _character(char) for char in text)


def _widths(columns: Sequence[Sequence[str]]) -> tuple[str, list[float]]:
    """The largest type in which the words fit, and the characters that each column then gets."""
    full = [max(_length(line) for cell in column for line in cell.split("\n")) or 1 for column in columns]
    words = [[word for cell in column for word in cell.split()] for column in columns]
    least = [min(max(map(_length, column), default=1), 24) for column in words]
    wanted = [max(word, min(line, 12)) for word, line in zip(least, full, strict=True)]
    rooms = {size: max(LINE - GAP * len(columns), 100) / points for size, points in _SIZES.items()}
    size = next((size for size, room in rooms.items() if size != "tiny" and sum(wanted) <= room), "scriptsize")
    size = size if sum(least) <= rooms[size] else "tiny"
    if sum(full) <= rooms[size]:
        return size, []
    spare = rooms[size] - sum(least)
    if spare <= 0:
        return size, [word * rooms[size] / sum(least) for word in least]
    wants = [(line - word) ** 0.5 for line, word in zip(full, least, strict=True)]
    return size, [word + spare * want / sum(wants) for word, want in zip(least, wants, strict=True)]


def _cell(text: str, width: float) -> str:
    """A word that is wider than the column may break anywhere."""

    def word(given: str) -> str:
        return r"\allowbreak{}".join(map(tex, given)) if _length(given) > width + 0.01 else tex(given)

    lines = unicodedata.normalize("NFC", text).split("\n")
    return r"\par ".join(" ".join(map(word, line.split())) for line in lines)


def tabular(rows: Sequence[Sequence[str]], numeric: Sequence[bool], caption: str, notes: Sequence[str]) -> str:
    """The first of `rows` is the header. A table that is too long for a page comes as several, each with the header."""
    size, widths = _widths(list(zip(*rows, strict=True)))
    if size == "tiny":  # long headings are numbered, and spelt out below
        long = [j for j, heading in enumerate(rows[0]) if any(_length(word) > 14 for word in heading.split())]
        notes = [*(f"({number}) {rows[0][j]}" for number, j in enumerate(long, 1)), *notes]
        rows = [[f"({long.index(j) + 1})" if j in long else heading for j, heading in enumerate(rows[0])], *rows[1:]]
        size, widths = _widths(list(zip(*rows, strict=True)))
    if widths or any("\n" in cell for row in rows for cell in row):
        widths = widths or [max(_length(row[j]) for row in rows) + 1 for j in range(len(numeric))]
        shares = (int(1000 * width / sum(widths)) / 1000 for width in widths)
        columns = "".join(f"p{{{share}\\dimexpr\\linewidth-{GAP * len(widths)}pt\\relax}}" for share in shares)
        sides = [r"\raggedleft " if right else r"\raggedright " for right in numeric]
    else:
        columns, sides = "".join("r" if right else "l" for right in numeric), [""] * len(numeric)
        widths = [LINE] * len(numeric)

    def line(row: Sequence[str]) -> str:
        cells = (side + _cell(cell, width) for side, cell, width in zip(sides, row, widths, strict=True))
        return " & ".join(cells) + " \\tabularnewline\n"

    pages: list[list[str]] = [[]]
    used, rule = 0, "\\hline\n"
    for row in rows[1:]:
        wrapped = [
            [textwrap.wrap(part, max(int(w), 1)) for part in cell.split("\n")]
            for cell, w in zip(row, widths, strict=True)
        ]
        height = max(1, *(sum(map(len, cell)) for cell in wrapped))
        if used and used + height > PAGE * _SIZES["normalsize"] / _SIZES[size]:
            pages.append([])
            used = 0
        pages[-1].append(line(row))
        used += height
    between = rule if sides[0] else ""
    start = f"\\noindent\\begin{{tabular}}{{{columns}}}\n{rule}{line(rows[0])}{rule}"
    parts = [f"{start}{between.join(page)}{rule}\\end{{tabular}}" for page in pages]
    parts[:0] = [f"\\noindent\\textbf{{{_cell(caption, 50)}}}\\nopagebreak"] if caption else []
    parts += [f"\\noindent {_cell(note, 50)}" for note in notes]
    body = "\\par\\smallskip\n".join(parts)
    settings = f"\\{size}\\raggedright\\setlength{{\\tabcolsep}}{{{GAP // 2}pt}}\\renewcommand{{\\arraystretch}}{{1.2}}"
    return f"% Needs amssymb.\n{{{settings}\n{body}\\par}}\n"
