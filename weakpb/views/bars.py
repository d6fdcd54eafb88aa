"""Costs as bars against a limit. Labels stand beside the bars, where no line can cross them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .canvas import LEFT, LINE, RIGHT, SMALL, Canvas
from .style import LIMIT, RULED, SLATE, Style
from .text_metrics import width_of, wrap

LABELS_END = 160


@dataclass(frozen=True)
class Bar:
    """It runs from `start` for `length`, and is held against `limit`. `rank` and `amount` are shown at its sides."""

    label: str
    start: int
    length: int
    style: Style
    limit: int
    rank: str = ""
    amount: str = ""


class Scale:
    """One ruler for all the `bars` of a figure.

    `limit` names their dashed line in the key. `headings` stand above the ranks, the labels and the amounts.
    """

    def __init__(self, bars: Sequence[Bar], limit: str, headings: tuple[str, str, str]) -> None:
        self.limit = LIMIT.means(limit)
        self.headings = headings
        rank_heading, label_heading, amount_heading = headings
        labels = [width_of(bar.label, bold=True) for bar in bars]
        self.label_at = LEFT + (32 if rank_heading else 0)
        self.zero = min(LABELS_END, self.label_at + max([width_of(label_heading, SMALL), *labels])) + 8
        amounts = max(width_of(text, SMALL) for text in [amount_heading, *(bar.amount for bar in bars)])
        self.room = max(40, RIGHT - amounts - 10 - self.zero)
        self.most = max([1, *(max(bar.start + bar.length, bar.limit) for bar in bars)])

    def _x(self, amount: int) -> float:
        return self.zero + self.room * (amount / self.most)

    def draw(self, canvas: Canvas, bars: Sequence[Bar]) -> None:
        if not bars:
            return
        places = (LEFT, ""), (self.label_at, ""), (RIGHT, "end")
        for (x, anchor), heading in zip(places, self.headings, strict=True):
            canvas.text(x, canvas.y + 5, heading, anchor, SMALL, colour=SLATE)
        canvas.y += 14
        corners: list[tuple[float, float]] = []  # of the dashed line, which steps aside wherever the limit changes
        for k, bar in enumerate(bars):
            lines = wrap(bar.label, LABELS_END - self.label_at, bold=True)
            top = canvas.y
            height = len(lines) * LINE + 3
            middle = top + height / 2
            if k == 0 or bar.rank != bars[k - 1].rank:
                canvas.line([(LEFT, top), (RIGHT, top)], RULED)
                canvas.text(LEFT + 11, middle, bar.rank, "middle", SMALL, colour=SLATE)
            canvas.lines(self.label_at, middle, lines, bold=bar.style.bold)
            left = self._x(bar.start)
            canvas.box(left, middle - 6, max(1.5, self._x(bar.start + bar.length) - left), 12, bar.style)
            canvas.text(RIGHT, middle, bar.amount, "end", SMALL)
            if k > 0 and bar.limit == bars[k - 1].limit:
                corners.pop()
            else:
                corners.append((self._x(bar.limit), top))
            corners.append((self._x(bar.limit), top + height))
            canvas.y += height
        canvas.line(corners, self.limit)
        canvas.y += 8
