"""Tell a row of totals or averages from a ballot, by its arithmetic, its size and its label."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache

from .. import words
from ..numbers import readings
from .cells import is_blank
from .layouts import Layout
from .responses import PERSONAL, Column
from .scales import Place, is_tick, mark_in

EDGE = 8
"""A summary stands among so many rows at either end, unless its label gives it away."""

NUMBER, WORDS, BLANK = "number", "words", "blank"
_DIGIT = re.compile("[0-9]")


class Verdict(Enum):
    SUMMARY = auto()
    UNCLEAR = auto()
    ODD_BALLOT = auto()


def _shape(label: str) -> str:
    """NUMBER (or a date or an address), WORDS, BLANK, or the pattern of a code such as V12."""
    if not label:
        return BLANK
    if label[0].isdigit() or "@" in label:
        return NUMBER
    return label[0] + "#" * (" " in label) + "0" if _DIGIT.search(label) else WORDS


def _numbers(row: Iterable[str]) -> dict[int, Place]:
    return {j: mark.value for j, text in enumerate(row) if readings(text) and (mark := mark_in(text))}


@lru_cache(maxsize=4096)
def _worth(text: str) -> Place | None:
    """What a cell adds to its column's sum. A tick adds 1."""
    return mark.value if (mark := mark_in(text)) else 1 if is_tick(text) else None


class _Tally:
    """The numbers in the rows that are taken to be ballots."""

    def __init__(self, width: int, marks: int) -> None:
        """The first `marks` of the `width` columns are the grid, and the others hold weights."""
        self.marks, self.rows, self.whole = marks, 0, True
        self.counts = [0] * width
        self.sums: list[Place] = [0] * width
        self.largest: Place = 0
        self.largest_total: Place = 0
        self.seen: set[tuple[str, ...]] = set()

    def add(self, rows: Iterable[tuple[str, ...]]) -> None:
        for row, times in Counter(rows).items():
            values = {j: value for j, value in enumerate(map(_worth, row)) if value is not None}
            for j, value in values.items():
                self.sums[j] += value * times
                self.counts[j] += times
            self.rows += times
            self.seen.add(row)
            marks = [value for j, value in values.items() if j < self.marks]
            self.whole = self.whole and all(mark.denominator == 1 for mark in marks)
            self.largest = max([self.largest, *marks])
            self.largest_total = max(self.largest_total, sum(marks))

    def explains(self, row: tuple[str, ...]) -> bool:
        """Whether the numbers in `row` are their columns' sums, counts or means, to the digits shown."""
        numbers = _numbers(row)
        if not numbers or self.rows < 2 or row in self.seen:
            return False
        if any(total for j, total in enumerate(self.sums[: self.marks]) if j not in numbers) and len(numbers) > 1:
            return False
        digits = max((len(part) for j in numbers for part in re.findall(r"[.,]([0-9]{1,9})", row[j])), default=0)
        slack = Fraction(1, 10**digits) if digits else 0
        return (
            all(value == self.sums[j] for j, value in numbers.items())
            or all(value == self.counts[j] for j, value in numbers.items())
            or all(abs(value - Fraction(self.sums[j], self.counts[j] or 1)) <= slack for j, value in numbers.items())
            or all(abs(value - Fraction(self.sums[j], self.rows)) <= slack for j, value in numbers.items())
        )


class _Rows:
    """The evidence on each row. Its label is its cell in the first column that is not part of the ballot."""

    def __init__(self, layout: Layout, columns: Sequence[Column], weights: Sequence[Column], ranks: bool) -> None:
        self.layout, self.ranks, self.rows, self.cells = layout, ranks, columns[0].rows, columns[0].cells
        self.used = [column for column, role in layout.roles.items() if layout.kind != "long" or role != "voter"]
        self.beside = [column for column in columns if column not in self.used and column not in weights]
        self.labels = next((column.texts for column in self.beside if any(column.texts)), [""] * len(self.rows))
        self.shapes = list(map(_shape, self.labels))
        self.usual, self.usually = Counter(self.shapes).most_common(1)[0]
        self.has_gaps = "" in self.labels[1:-3]
        numeric = [*map(layout.texts_of, layout.marks), *(column.texts for column in weights)]
        self.numbers = list(zip(*numeric, strict=True)) if numeric else [()] * len(self.rows)

    def is_stamped(self, i: int) -> bool:
        """Whether the row has an id like the others, a time or an address, as no summary has."""
        if self.shapes[i] == self.usual == NUMBER:
            return True
        return any(PERSONAL.search(self.rows[i][1][column.index]) for column in self.beside) and not self.is_called(i)

    def caption(self, i: int) -> str:
        """The first thing in the row, unless that is a part of the ballot."""
        first = next(text for text in self.rows[i][1] if text)
        if len(first) > 60 or _shape(first) == NUMBER or self.cells.find(first):
            return ""
        return words.simple(first).strip(" :")

    def is_called(self, i: int) -> bool:
        """Whether the row is called a summary."""
        caption = self.caption(i)
        return bool(words.TOTAL.search(caption) or words.STATISTIC.search(caption))

    def is_odd(self, i: int) -> bool:
        """Words among numbers or codes, a label where other rows have none, or none where all others have one."""
        shape = self.shapes[i]
        if shape in (self.usual, NUMBER):
            return False
        return not self.has_gaps if shape == BLANK else self.usual != WORDS and 2 * self.usually >= len(self.rows)

    def _is_relabelled(self, i: int) -> bool:
        return BLANK not in (self.usual, self.shapes[i])

    def stands_out(self, i: int) -> bool:
        return not self.is_stamped(i) and (self.is_odd(i) or self.is_called(i))

    def judge(self, i: int, tally: _Tally, at_edge: bool, follows_one: bool) -> Verdict | None:
        """`tally` has the ballots that row `i` would sum up. `follows_one` says that a summary comes just before."""
        called, odd, texts = self.is_called(i), self.is_odd(i), [column.texts[i] for column in self.used]
        if self.is_stamped(i):  # a spreadsheet's row of totals may sum the ids too
            is_sum = self.layout.kind == "grid" and tally.explains(self.numbers[i])
            return Verdict.SUMMARY if is_sum and self._is_too_large(i, tally) else None
        if re.fullmatch("(grand )?totals?|average|median", self.caption(i)):
            return Verdict.SUMMARY
        if self.layout.kind == "grid" and not all(map(is_blank, texts)):
            verdict = self._by_arithmetic(i, tally, at_edge, follows_one)
        elif any(self.cells.holds(text, by_number=True) for text in texts):
            verdict = Verdict.SUMMARY if called and odd and at_edge and self._is_relabelled(i) else None
            if not verdict and at_edge and self._may_count_choices(i):
                return Verdict.UNCLEAR
        else:
            counts_voters = str(tally.rows) in re.findall("[0-9]+", self.caption(i) and " ".join(self.rows[i][1]))
            has_figures = tally.explains(self.numbers[i]) or _numbers(texts) or (counts_voters and tally.rows > 1)
            is_header = i == 0 and odd and not self.beside[0].name
            is_rule = odd and not re.search(r"\w", "".join(self.rows[i][1]))
            could_be = at_edge and (odd or self.usual in (WORDS, BLANK))
            return (
                Verdict.SUMMARY
                if called or is_header or is_rule or (could_be and (has_figures or follows_one))
                else None
            )
        if verdict or self.labels.count(self.labels[i]) > 1:
            return verdict
        if words.STATISTIC.fullmatch(self.caption(i)) and at_edge:
            return Verdict.UNCLEAR
        is_captioned = at_edge and odd and self.shapes[i] == WORDS and "@" not in "".join(self.labels[:EDGE])
        return Verdict.ODD_BALLOT if words.TOTAL.fullmatch(self.caption(i)) or (is_captioned and i > 1) else None

    def _may_count_choices(self, i: int) -> bool:
        """Whether the numbers in a row, which could be ids, stand among names or count the cells above them."""
        numbers = _numbers(column.texts[i] for column in self.used)
        if not numbers or self.layout.kind == "long" or not (self.usual in (WORDS, BLANK) or self.is_odd(i)):
            return False
        if all(column.holds_projects for j, column in enumerate(self.used) if j in numbers):
            return len(numbers) == sum(not is_blank(column.texts[i]) for column in self.used)
        counts = [sum(not is_blank(text) for text in self.used[j].texts[:i]) for j in numbers]
        return len(numbers) > 1 and list(numbers.values()) == counts

    def _marks(self, i: int) -> list[Place]:
        return list(_numbers(self.numbers[i][: len(self.used)]).values())

    def _is_too_large(self, i: int, tally: _Tally) -> bool:
        ceiling = len(self.cells.table.costs) if self.ranks else 1 if tally.largest == 1 and tally.rows > 2 else 10
        return max(self._marks(i), default=0) > max(tally.largest, ceiling)

    def _by_arithmetic(self, i: int, tally: _Tally, at_edge: bool, follows_one: bool) -> Verdict | None:
        called, odd, adds_up = self.is_called(i), self.is_odd(i), tally.explains(self.numbers[i])
        marks, too_large = self._marks(i), self._is_too_large(i, tally)
        if (
            len(marks) > 1
            and too_large
            and marks == [self.cells.table.costs[str(a)] for a in self.layout.roles.values()]
        ):
            return Verdict.SUMMARY
        fractional = tally.whole and tally.rows > 0 and any(mark.denominator > 1 for mark in marks)
        unlike = fractional or (too_large and 2 * sum(marks) > 3 * tally.largest_total > 0)
        if marks and adds_up and (too_large or fractional or called or (odd and at_edge)):
            return Verdict.SUMMARY
        if called and (unlike or follows_one or (odd and at_edge and self._is_relabelled(i))):
            return Verdict.SUMMARY
        could_be_ranks = self.ranks and min(marks, default=1) < 2 and all(mark.denominator <= 2 for mark in marks)
        if unlike and not could_be_ranks and odd and self.labels[i] and (too_large or self.ranks):
            return Verdict.SUMMARY
        if not at_edge or (self.usual not in (WORDS, BLANK) and not odd):
            return None
        is_sum = adds_up and (len(marks) > 2 or (self.ranks and min(marks, default=1) > 1))
        is_strange = unlike and not could_be_ranks and tally.rows > 1 and (too_large or self.ranks or odd)
        return Verdict.UNCLEAR if follows_one or is_sum or is_strange else None


def summary_rows(
    layout: Layout, columns: Sequence[Column], weights: Sequence[Column], ranks: bool
) -> dict[int, Verdict]:
    """The verdict on each row, by position, that is not plainly a ballot. `ranks` says that 1 is best."""
    if not (count := len(columns[0].rows)):
        return {}
    rows, verdicts = _Rows(layout, columns, weights, ranks), dict[int, Verdict]()
    standing_out = set(filter(rows.stands_out, range(count)))

    start = 0  # a summary under the header sums up the rows below it
    if not rows.is_stamped(0):
        below = _Tally(len(rows.numbers[0]), len(layout.marks))
        below.add(rows.numbers[i] for i in range(1, count) if i not in standing_out)
        while start < min(count - 1, EDGE) and (not start or start in standing_out):
            if verdict := rows.judge(start, below, at_edge=True, follows_one=False):
                verdicts[start] = verdict
            if verdict is not Verdict.SUMMARY:
                break
            start += 1
    above, done = _Tally(len(rows.numbers[0]), len(layout.marks)), start
    for i in sorted(standing_out.union(range(max(0, count - EDGE), count))):
        if i > start:
            above.add(rows.numbers[done:i])
            at_edge = i == count - 1 or (i >= count - EDGE and standing_out.issuperset(range(i + 1, count)))
            follows_one = at_edge and verdicts.get(i - 1) is Verdict.SUMMARY and above.rows > 0
            if verdict := rows.judge(i, above, at_edge, follows_one):
                verdicts[i] = verdict
            done = i + (verdict is Verdict.SUMMARY)
    return verdicts
