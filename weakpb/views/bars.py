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
    look: Style
    limit: int
    rank: str = ""
    amount: str = ""


class Scale:
    """One ruler for all the `bars` of a figure. `limit` names their dashed line in the key."""

    def __init__(self, bars: Sequence[Bar], limit: str, headings: tuple[str, str, str]) -> None:
        self.limit, self.headings = LIMIT.means(limit), headings
        labels = [width_of(bar.label, bold=True) for bar in bars]
        self.label_at = LEFT + (32 if headings[0] else 0)
        self.zero = min(LABELS_END, self.label_at + max([width_of(headings[1], SMALL), *labels])) + 8
        amounts = max(width_of(text, SMALL) for text in [headings[2], *(bar.amount for bar in bars)])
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
        steps: list[tuple[float, float]] = []
        for k, bar in enumerate(bars):
            lines = wrap(bar.label, LABELS_END - self.label_at, bold=True)
            top, height = canvas.y, len(lines) * LINE + 3
            middle = top + height / 2
            if k == 0 or bar.rank != bars[k - 1].rank:
                canvas.line([(LEFT, top), (RIGHT, top)], RULED)
                canvas.text(LEFT + 11, middle, bar.rank, "middle", SMALL, colour=SLATE)
            canvas.lines(self.label_at, middle, lines, bold=bar.look.bold)
            left = self._x(bar.start)
            canvas.box(left, middle - 6, max(1.5, self._x(bar.start + bar.length) - left), 12, bar.look)
            canvas.text(RIGHT, middle, bar.amount, "end", SMALL)
            if k and bar.limit == bars[k - 1].limit:
                steps.pop()
            else:
                steps.append((self._x(bar.limit), top))
            steps.append((self._x(bar.limit), top + height))
            canvas.y += height
        canvas.line(steps, self.limit)
        canvas.y += 8
