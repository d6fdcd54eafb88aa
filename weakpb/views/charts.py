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
from .plots import ON, SOME, canvas, drawing, legend
from .style import GREY, INK, SLATE

WIDTH = 4.9
"""In inches, which leaves the text legible on a phone."""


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
    columns, rows = min(2, len(panels)), math.ceil(len(panels) / 2)
    figure, grid = canvas(WIDTH, 0.75 + rows * (0.85 + 0.19 * len(labels)), rows, columns, sharey=True)
    top = max(x for found in panels.values() for estimate in found.values() for x in estimate if not math.isnan(x))
    for axes, (name, found) in zip(grid, panels.items(), strict=False):
        places, (values, lows, highs) = [labels.index(label) for label in found], zip(*found.values(), strict=True)
        axes.hlines(range(len(labels)), 0, 1, GREY, linewidth=0.8, transform=axes.get_yaxis_transform(), zorder=0)
        interval = axes.hlines(places, lows, highs, SLATE, linewidth=2)
        (dots,) = axes.plot(values, places, "o", color=INK, markersize=4.5, clip_on=False)
        axes.set_title(fill(name, 40 // columns), fontsize=10)
        if isinstance(found, Means):
            axes.set_xlabel(counted(found.elections, "election"), fontsize=9)
        axes.locator_params(axis="x", nbins=6 if columns == 1 else 3 if shares else 4, steps=[1, 2, 5, 10])
        axes.tick_params(axis="y", length=0)
        if shares:
            axes.set_xlim(0, 1.04 * top if 0 < top < 0.9 else 1)
            axes.xaxis.set_major_formatter(lambda x, _: f"{100 * x:g}%")
        if gaps:
            axes.axvline(0, color=INK, linewidth=0.8)
            axes.spines["left"].set_visible(False)
            axes.xaxis.set_major_formatter(lambda x, _: f"{round(100 * x, 6):+g}".replace("-", "−") if x else "0")
    for axes in grid[len(panels) :]:
        axes.remove()
    grid[0].set_yticks(range(len(labels)), [label if len(label) <= 26 else label[:25] + "…" for label in labels])
    grid[0].set_ylim(len(labels) - 0.5, -0.5)
    figure.suptitle(fill(title, 56), x=0.01, ha="left", fontsize=10.5, weight="bold")
    figure.legend([dots, interval], ["estimate", line], loc="outside lower center", ncols=2, fontsize=9)
    said = (f"{name}: " + "; ".join(f"{a} {e.value:.2g}" for a, e in found.items()) for name, found in panels.items())
    return figure, f"{title}. {'. '.join(said)}."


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
    figure, (axes,) = canvas(WIDTH, 3.6)
    ends, bands = [], []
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
def need_path(election: Instance, outcomes: Sequence[Sequence[frozenset[str]]]) -> tuple[Any, str]:
    """Which projects win at each need. `outcomes` holds the optimal sets for the needs 1, 2, 3 and so on."""
    figure, (axes,) = canvas(WIDTH, 1.3 + 0.34 * len(election.costs))
    ends, said = [0], []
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
