"""Charts for the experiments."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

from ..experiments.statistics import Estimate
from ..experiments.tuning import Stretch
from ..model import Instance
from ..notation import in_order, show_sets
from .style import BLUE, GREY, INK, OFF, ON, ORANGE, RED, bare, canvas, drawing, legend


@drawing
def estimates(panels: Mapping[str, Mapping[str, Estimate]], title: str, shares: bool = False) -> tuple[Any, str]:
    """A panel for each measure, with a dot and its interval for each rule. `shares` puts all on one scale from 0."""
    panels = {name: found for name, found in panels.items() if found}
    labels = list(dict.fromkeys(label for found in panels.values() for label in found))
    columns = len(panels) if len(panels) < 4 else 2 if len(panels) == 4 else 3
    top = max(estimate.high for found in panels.values() for estimate in found.values())
    rows = math.ceil(len(panels) / columns)
    figure, grid = canvas(
        max(6.5, 1.6 + 2.4 * columns), 0.4 + rows * (0.75 + 0.21 * len(labels)), rows, columns, sharey=True
    )
    for axes, (name, found) in zip(grid, panels.items(), strict=False):
        for label, (value, low, high) in found.items():
            axes.plot([low, high], [labels.index(label)] * 2, color=BLUE, linewidth=1.5)
            axes.plot(value, labels.index(label), "o", color=BLUE, markersize=5)
        axes.set_title(name)
        axes.grid(axis="y", color=GREY)
        axes.set_axisbelow(True)
        axes.locator_params(axis="x", nbins=4)
        if shares:
            axes.set_xlim(-0.04 * top, 1.04 * top)
            axes.xaxis.set_major_formatter("{x:.0%}")
    for axes in grid[len(panels) :]:
        axes.set_visible(False)
    grid[0].set_yticks(range(len(labels)), labels)
    grid[0].set_ylim(len(labels) - 0.5, -0.5)
    figure.suptitle(title, x=0.01, ha="left", fontsize=10.5)
    highest = (
        f"{name}: highest for {max(found, key=lambda label: found[label].value)}" for name, found in panels.items()
    )
    return figure, f"{title}. {'; '.join(highest)}."


@drawing
def curves(
    xs: Sequence[float], series: Mapping[str, Sequence[float | Estimate]], across: str, up: str, log: str = ""
) -> tuple[Any, str]:
    """Lines with their own marks, and a band where the points are estimates. `log` names the logarithmic axes."""
    figure, (axes,) = canvas(6.8, 3.4)
    looks, ends = cycle([(BLUE, "o-"), (RED, "s--"), (INK, "^:"), (ORANGE, "d-.")]), []
    for (name, points), (colour, mark) in zip(series.items(), looks, strict=False):
        values, lows, highs = zip(*(p if isinstance(p, Estimate) else (p, p, p) for p in points), strict=True)
        axes.plot(xs, values, mark, color=colour, label=name, markersize=5)
        axes.fill_between(xs, lows, highs, color=colour, alpha=0.15, linewidth=0)
        ends.append(f"{name} goes from {values[0]:,.4g} to {values[-1]:,.4g}")
    axes.set(xlabel=across, ylabel=up, **{f"{axis}scale": "log" for axis in log})
    for axis in log:
        getattr(axes, f"{axis}axis").set_major_formatter("{x:,g}")
    if "x" not in log:
        axes.locator_params(axis="x", integer=True)
    axes.grid(color=GREY)
    axes.legend()
    return figure, f"{up} against {across}: {'; '.join(ends)}."


@drawing
def funded(election: Instance, chosen: Mapping[str, frozenset[str]]) -> tuple[Any, str]:
    """Which rule funds which project, cheapest project first. Projects that no rule funds are left out."""
    projects = sorted(in_order(frozenset().union(*chosen.values())), key=election.costs.__getitem__)
    labels = [f"{a[:16]} · {election.money(election.costs[a])}" for a in projects]
    figure, (axes,) = canvas(max(6, 1.8 + 0.3 * len(projects)), 1.9 + 0.28 * len(chosen))
    for y, selected in enumerate(chosen.values()):
        for x, a in enumerate(projects):
            axes.barh(y, 0.8, 0.8, x - 0.4, **(ON if a in selected else OFF))
    axes.set_yticks(range(len(chosen)), list(chosen))
    axes.set_xticks(range(len(projects)), labels, rotation=60, ha="right", rotation_mode="anchor", fontsize=8.5)
    axes.set(ylim=(len(chosen) - 0.4, -0.6), xlim=(-0.6, len(projects) - 0.4))
    bare(axes)
    legend(figure, "funded", "not funded")
    return figure, "Projects funded by each rule. " + "; ".join(f"{name}: {len(s)}" for name, s in chosen.items()) + "."


@drawing
def need_path(election: Instance, path: Sequence[Stretch]) -> tuple[Any, str]:
    figure, (axes,) = canvas(7.5, 1.3 + 0.34 * len(election.costs))
    for stretch in path:
        for y, a in enumerate(election.projects):
            if holding := sum(a in chosen for chosen in stretch.sets):
                axes.barh(
                    y,
                    stretch.high - stretch.low + 1,
                    0.7,
                    stretch.low - 1,
                    **(ON if holding == len(stretch.sets) else OFF),
                )
        axes.axvline(stretch.high, color=INK, linewidth=0.6, linestyle=":")
    axes.set_yticks(
        range(len(election.costs)), [f"{a}, cost {election.money(election.costs[a])}" for a in election.projects]
    )
    axes.set(xticks=[0, *(s.high for s in path)], xlim=(0, election.budget), xlabel="need λ")
    axes.invert_yaxis()
    legend(figure, "in every optimal set", "in some")
    return figure, "The outcome as need grows. " + "; ".join(f"up to {s.high}: {show_sets(s.sets)}" for s in path) + "."
