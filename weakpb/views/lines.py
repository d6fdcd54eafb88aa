"""A small line chart that needs no matplotlib."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence

from ..support.errors import WeakPBError
from .canvas import LEFT, RIGHT, SMALL, Canvas, Diagram, diagram
from .style import INK, RULED, SLATE, Style
from .text_metrics import width_of

HEIGHT = 180
_STROKES = (INK, ""), (SLATE, "6 3"), (INK, "2 3"), (SLATE, "9 3 2 3")


def _ticks(values: Sequence[float], log: bool) -> list[float]:
    """At most seven round numbers that span `values`."""
    low, high = min(values), max(values)
    if log:
        first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
        stride = max(1, math.ceil((last - first) / 6))
        return [10**power for power in range(first, max(last, first + 1) + stride, stride)]
    span = high - low or 1
    unit = 10 ** math.floor(math.log10(span / 5))
    step = next(unit * factor for factor in (1, 2, 5, 10) if span / (unit * factor) <= 6)
    first = math.floor(low / step)
    return [k * step for k in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _axis(ticks: Sequence[float], log: bool, start: float, end: float) -> Callable[[float], float]:
    stretch: Callable[[float], float] = math.log10 if log else float
    low, high = stretch(ticks[0]), stretch(ticks[-1])
    return lambda value: start + (end - start) * (stretch(value) - low) / (high - low)


def curves(xs: Sequence[float], series: Mapping[str, Sequence[float]], across: str, up: str, log: str = "") -> Diagram:
    """Up to four named `series` over `xs`. `across` and `up` label the axes, and `log` names the logarithmic ones.

    >>> curves([1, 2, 3], {"squares": [1, 4, 9]}, "side", "area", log="y")
    area against side: squares goes from 1 to 9.
    """
    ys = [y for values in series.values() for y in values]
    if not ys or len(series) > len(_STROKES) or any(len(values) != len(xs) for values in series.values()):
        raise WeakPBError(f"curves takes 1 to {len(_STROKES)} series, each with one value for each x")
    if ("x" in log and min(xs) <= 0) or ("y" in log and min(ys) <= 0):
        raise WeakPBError("a logarithmic axis needs values above 0")
    canvas = Canvas()
    canvas.paragraph(up + (" (logarithmic)" if "y" in log else ""))
    x_ticks = _ticks(xs, "x" in log)
    y_ticks = _ticks(ys, "y" in log)
    left = LEFT + 8 + max(width_of(f"{tick:,.10g}", SMALL) for tick in y_ticks)
    bottom = canvas.y + 8 + HEIGHT
    right = RIGHT - width_of(f"{x_ticks[-1]:,.10g}", SMALL) / 2
    x_of = _axis(x_ticks, "x" in log, left, right)
    y_of = _axis(y_ticks, "y" in log, bottom, bottom - HEIGHT)
    for tick in y_ticks:
        canvas.line([(left, y_of(tick)), (right, y_of(tick))], RULED)
        canvas.text(left - 8, y_of(tick), f"{tick:,.10g}", "end", SMALL, colour=SLATE)
    for tick in x_ticks:
        canvas.text(x_of(tick), bottom + 14, f"{tick:,.10g}", "middle", SMALL, colour=SLATE)
    for (name, values), (colour, dash) in zip(series.items(), _STROKES, strict=False):
        points = [(x_of(x), y_of(y)) for x, y in zip(xs, values, strict=True)]
        canvas.line(points, Style(name, stroke=colour, width=2, dash=dash))
        for x, y in points:
            canvas.dot(x, y, 3, Style(fill=colour))
    canvas.text((left + right) / 2, bottom + 32, across + (" (logarithmic)" if "x" in log else ""), "middle")
    canvas.y = bottom + 42
    ends = "; ".join(f"{name} goes from {values[0]:,.10g} to {values[-1]:,.10g}" for name, values in series.items())
    return diagram([canvas], f"{up} against {across}: {ends}.")
