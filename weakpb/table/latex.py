"""Text and tables for pdflatex. Whatever a user wrote stays text, and a table is never wider than the line."""

from __future__ import annotations

import re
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

_LINE = {"normalsize": 64, "small": 70, "scriptsize": 82}
"""About how many characters fit a line of `article` in each size of type."""

MOST_ROWS = 35
MOST_CHARACTERS = 1500
"""A table with more rows or characters may not fit a page."""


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


def _paragraph(text: str, width: float) -> str:
    """A word that is longer than `width` characters may break anywhere."""

    def word(given: str) -> str:
        return r"\allowbreak{}".join(map(tex, given)) if _length(given) > width else tex(given)

    lines = unicodedata.normalize("NFC", text).split("\n")
    return r"\par ".join(" ".join(map(word, line.split())) for line in lines)


def _longest_word(cells: Sequence[str]) -> int:
    """In characters. A word of over 24 is broken, so it counts as 24."""
    return min(max(map(_length, " ".join(cells).split()), default=1), 24)


def _with_short_header(rows: Sequence[Sequence[str]]) -> tuple[Sequence[Sequence[str]], list[str]]:
    """Where words would not fit side by side, numbers stand for the long headings. The notes spell those out."""
    columns = list(zip(*rows, strict=True))
    if sum(_longest_word(column) + 1 for column in columns) <= _LINE["scriptsize"]:
        return rows, []
    header = list(rows[0])
    notes: list[str] = []
    for j, heading in enumerate(rows[0]):
        if _longest_word([heading]) > 12:
            header[j] = f"({len(notes) + 1})"
            notes.append(f"{header[j]} {heading}")
    return [header, *rows[1:]], notes


def _widths(columns: Sequence[Sequence[str]]) -> tuple[str, list[float]]:
    """The size of type, and each column's characters: its longest word, and spare room for those with longer cells."""
    words = [_longest_word(column) for column in columns]
    wants = [max(map(_length, column)) ** 0.5 + 0.1 for column in columns]
    size = "small" if sum(words) + len(columns) <= _LINE["small"] else "scriptsize"
    room = max(_LINE[size] - len(columns), len(columns))
    if sum(words) > room:
        return size, [word * room / sum(words) for word in words]
    return size, [word + (room - sum(words)) * want / sum(wants) for word, want in zip(words, wants, strict=True)]


def tabular(rows: Sequence[Sequence[str]], numeric: Sequence[bool], caption: str, notes: Sequence[str]) -> str:
    """The first of `rows` is the header. LaTeX wraps the cells of a wide table, and breaks a long one between rows."""
    rows, headings = _with_short_header(rows)
    columns = list(zip(*rows, strict=True))
    is_narrow = sum(max(map(_length, column)) + 1 for column in columns) <= _LINE["normalsize"]
    is_long = len(rows) > MOST_ROWS or sum(len(cell) for row in rows for cell in row) > MOST_CHARACTERS
    if is_narrow and not is_long and not any("\n" in cell for row in rows for cell in row):
        size = "normalsize"
        layout = "".join("r" if right else "l" for right in numeric)
        cells = [[tex(cell) for cell in row] for row in rows]
    else:
        size, widths = _widths(columns)
        room = rf"\dimexpr\linewidth-{2 * len(columns)}\tabcolsep\relax"
        layout = "".join(f"p{{{int(1000 * width / sum(widths)) / 1000}{room}}}" for width in widths)
        sides = [r"\raggedleft " if right else r"\raggedright " for right in numeric]
        cells = [[sides[j] + _paragraph(cell, widths[j]) for j, cell in enumerate(row)] for row in rows]
    lines = [" & ".join(row) + " \\tabularnewline\n" for row in cells]
    lines[0] = f"\\hline\n{lines[0]}\\hline\n"
    lines[-1] += "\\hline\n"
    blocks = lines if is_long else ["".join(lines)]  # a page can only break between two tabulars
    parts = ["\\par\\nointerlineskip\n".join(f"\\begin{{tabular}}{{{layout}}}\n{b}\\end{{tabular}}" for b in blocks)]
    if caption:
        parts.insert(0, f"\\textbf{{{_paragraph(caption, 50)}}}\\nopagebreak")
    parts += [_paragraph(note, 50) for note in [*headings, *notes]]
    body = "\\par\\smallskip\n".join(parts)
    settings = f"\\{size}\\raggedright\\setlength{{\\tabcolsep}}{{3pt}}\\renewcommand{{\\arraystretch}}{{1.2}}"
    return f"% Needs amssymb.\n{{\\par{settings}\n{body}\\par}}\n"
