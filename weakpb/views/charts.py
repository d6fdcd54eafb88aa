"""Charts for the experiments. Each keeps its matplotlib `figure`, and can `save` itself as PDF, SVG or PNG."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import cycle, groupby
from textwrap import fill
from typing import Any

from ..election.instance import Instance
from ..notation import counted, show_sets
from ..support.errors import WeakPBError, short_repr
from ..table.estimates import Estimate, Means
from .plots import ON, SOME, drawing, legend, subplots
from .style import BLUE, GREY, INK, RED, SLATE

WIDTH = 4.9
"""In inches, which leaves the text legible on a phone."""

_SERIES: list[dict[str, Any]] = [
    {"color": INK, "marker": "o", "linestyle": "-"},
    {"color": INK, "marker": "s", "linestyle": "-", "markerfacecolor": "white"},
    {"color": SLATE, "marker": "D", "linestyle": "-"},
    {"color": BLUE, "marker": "^", "linestyle": "--"},
    {"color": RED, "marker": "v", "linestyle": "-."},
]
"""Five lines that differ in print without colour too."""


def _percent(share: float, _place: object) -> str:
    return f"{100 * share:g}%"


def _points(gap: float, _place: object) -> str:
    return f"{round(100 * gap, 6):+g}".replace("-", "−") if gap else "0"


def _in_words(groups: Mapping[str, Mapping[str, Estimate]]) -> str:
    return ". ".join(
        f"{name}: " + "; ".join(f"{label} {estimate.value:.2g}" for label, estimate in found.items())
        for name, found in groups.items()
    )


@drawing
def estimates(
    panels: Mapping[str, Mapping[str, Estimate]],
    title: str,
    shares: bool = False,
    *,
    gaps: bool = False,
    line: str = "95% interval",
) -> tuple[Any, str]:
    """A panel for each measure, with a dot and its interval for each rule.

    Args:
        panels: For each panel's name, the estimates by label.
        title: The heading.
        shares: Whether to put all the panels on one scale of percentages, from 0.
        gaps: Whether the values are differences of shares. They are then shown in points, beside a line at 0.
        line: What the key calls the interval.

    >>> chart = estimates({"spent": {"need": Estimate(0.9, 0.8, 1.0)}}, "A title")
    >>> chart, len(chart.figure.axes)
    (A title. spent: need 0.9., 1)
    """
    if not (panels := {name: found for name, found in panels.items() if found}):
        raise WeakPBError(f"there is no estimate to draw in {short_repr(title)}")
    labels = list(dict.fromkeys(label for found in panels.values() for label in found))
    columns = min(2, len(panels))
    rows = math.ceil(len(panels) / 2)
    ticks_abreast = 3 if shares else 4
    figure, grid = subplots(WIDTH, 0.75 + rows * (0.85 + 0.19 * len(labels)), rows, columns, sharey=True)
    top = max(x for found in panels.values() for estimate in found.values() for x in estimate if not math.isnan(x))
    for axes, (name, found) in zip(grid, panels.items(), strict=False):
        places = [labels.index(label) for label in found]
        values, lows, highs = zip(*found.values(), strict=True)
        axes.hlines(range(len(labels)), 0, 1, GREY, linewidth=0.8, transform=axes.get_yaxis_transform(), zorder=0)
        interval = axes.hlines(places, lows, highs, SLATE, linewidth=2)
        (dots,) = axes.plot(values, places, "o", color=INK, markersize=4.5, clip_on=False)
        axes.set_title(fill(name, 40 // columns), fontsize=10)
        if isinstance(found, Means):
            axes.set_xlabel(counted(found.elections, "election"), fontsize=9)
        axes.locator_params(axis="x", nbins=6 if columns == 1 else ticks_abreast, steps=[1, 2, 5, 10])
        axes.tick_params(axis="y", length=0)
        if shares:
            axes.set_xlim(0, 1.04 * top if 0 < top < 0.9 else 1)
            axes.xaxis.set_major_formatter(_percent)
        if gaps:
            axes.axvline(0, color=INK, linewidth=0.8)
            axes.spines["left"].set_visible(False)
            axes.xaxis.set_major_formatter(_points)
    for axes in grid[len(panels) :]:
        axes.remove()
    grid[0].set_yticks(range(len(labels)), [label if len(label) <= 26 else label[:25] + "…" for label in labels])
    grid[0].set_ylim(len(labels) - 0.5, -0.5)
    figure.suptitle(fill(title, 56), x=0.01, ha="left", fontsize=10.5, weight="bold")
    figure.legend([dots, interval], ["estimate", line], loc="outside lower center", ncols=2, fontsize=9)
    return figure, f"{title}. {_in_words(panels)}."


@drawing
def curves(
    xs: Sequence[float], series: Mapping[str, Sequence[float | Estimate]], across: str, up: str, log: str = ""
) -> tuple[Any, str]:
    """Lines with their own marks, and a band where the points are estimates.

    Args:
        xs: The places along the horizontal axis.
        series: For each line's name, its point at each of `xs`.
        across: The horizontal axis's label.
        up: The vertical axis's label.
        log: The logarithmic axes: "x", "y" or "xy".

    >>> curves([1, 2], {"cells": [3, 9]}, "size", "work")
    work against size: cells goes from 3 to 9.
    """
    figure, (axes,) = subplots(WIDTH, 3.6)
    ends = []
    bands = []
    for (name, points), mark in zip(series.items(), cycle(["o-", "s--", "^:", "d-."]), strict=False):
        values, lows, highs = zip(*(p if isinstance(p, Estimate) else (p, p, p) for p in points), strict=True)
        axes.plot(xs, values, mark, color=INK, label=name, markersize=4.5, linewidth=1.2)
        if lows != highs:
            bands.append(axes.fill_between(xs, lows, highs, color=SLATE, alpha=0.2, linewidth=0))
        ends.append(f"{name} goes from {values[0]:,.4g} to {values[-1]:,.4g}")
    if bands:
        bands[0].set_label("95% interval")
    axes.set(xlabel=across, ylabel=up, **{f"{axis}scale": "log" for axis in log})
    for axis in log:
        getattr(axes, f"{axis}axis").set_major_formatter("{x:,g}")
    if "x" not in log:
        axes.locator_params(axis="x", integer=True)
    axes.grid(color=GREY)
    axes.set_axisbelow(True)
    marks = sorted(zip(*axes.get_legend_handles_labels(), strict=True), key=lambda pair: pair[1] not in series)
    figure.legend(*zip(*marks, strict=True), loc="outside lower center", ncols=2, fontsize=9, handlelength=3)
    return figure, f"{up} against {across}: {'; '.join(ends)}."


@drawing
def trends(
    panels: Mapping[str, Mapping[str, Mapping[str, Estimate]]], joined: int, floors: Mapping[str, float], floor: str
) -> tuple[Any, str]:
    """A panel for each share, with a column for each step and a mark for each of up to five rules.

    Args:
        panels: The estimates by panel, then by step, then by rule.
        joined: How many of the first steps form a sequence, and so are joined by lines.
        floors: For each panel, the value of a dotted line to compare with.
        floor: What the key calls that line.

    >>> trends({"kept": {"strict": {"need": Estimate(0.9, 0.8, 1.0)}}}, 1, {"kept": 0.2}, "a random set")
    kept. strict: need 0.9.
    """
    figure, grid = subplots(WIDTH, 0.9 + 2.1 * len(panels), len(panels))
    said = []
    for axes, (name, steps) in zip(grid, panels.items(), strict=True):
        rules = list(dict.fromkeys(rule for found in steps.values() for rule in found))
        for number, rule in enumerate(rules):
            shift = 0.12 * (number - (len(rules) - 1) / 2)
            points = {x + shift: found[rule] for x, found in enumerate(steps.values()) if rule in found}
            values, lows, highs = zip(*points.values(), strict=True)
            style = _SERIES[number]
            axes.vlines(list(points), lows, highs, style["color"], linewidth=1)
            axes.plot(list(points)[:joined], values[:joined], label=rule, linewidth=1, markersize=4, **style)
            axes.plot(list(points)[joined:], values[joined:], markersize=4, **(style | {"linestyle": "none"}))
        axes.axhline(floors[name], color=SLATE, linestyle=":", linewidth=1, label=floor)
        axes.axvspan(joined - 0.5, len(steps) - 0.5, color=GREY, alpha=0.5, linewidth=0)
        axes.set_xticks(range(len(steps)), steps, fontsize=9)
        axes.set_xlim(-0.5, len(steps) - 0.5)
        axes.set_title(name, fontsize=10)
        axes.yaxis.set_major_formatter(_percent)
        said.append(f"{name}. {_in_words(steps)}.")
    figure.legend(*grid[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, fontsize=9, handlelength=3)
    return figure, " ".join(said)


@drawing
def need_path(election: Instance, outcomes: Sequence[Sequence[frozenset[str]]]) -> tuple[Any, str]:
    """Which projects win at each need. `outcomes` holds the optimal sets for the needs 1, 2, 3 and so on."""
    figure, (axes,) = subplots(WIDTH, 1.3 + 0.34 * len(election.costs))
    ends = [0]
    said = []
    for sets, same in groupby(outcomes):
        ends.append(ends[-1] + len(list(same)))
        said.append(f"up to {ends[-1]}: {show_sets(sets)}")
        axes.axvline(ends[-1], color=INK, linewidth=0.6, linestyle=":")
        for y, a in enumerate(election.projects):
            if holding := sum(a in chosen for chosen in sets):
                axes.barh(y, ends[-1] - ends[-2], 0.7, ends[-2], **(ON if holding == len(sets) else SOME))
    labels = [f"{a}, cost {election.money(election.costs[a])}" for a in election.projects]
    axes.set_yticks(range(len(labels)), labels)
    axes.set(xticks=ends, xlim=(0, ends[-1]), xlabel="need λ")
    axes.invert_yaxis()
    legend(figure, {"in every optimal set": ON, "in some": SOME})
    return figure, f"The outcome as need grows. {'; '.join(said)}."
