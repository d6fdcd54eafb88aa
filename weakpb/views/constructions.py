"""Pictures of the reductions and of the dynamic program."""

from __future__ import annotations

import cmath
import math
from itertools import pairwise
from typing import Any

from ..notation import show_set
from ..paper.algorithms import DynamicProgram
from ..paper.problems import Certificate, ChamberlinCourant, SubsetSum, VertexCover
from ..paper.reductions import Reduction
from .ballots import draw_rankings
from .style import GREY, INK, LABEL, ON, RED, bare, box, canvas, drawing, legend


def _numbers(axes: Any, source: SubsetSum, certificate: Certificate) -> str:
    """The chosen numbers end to end against the target, and the others below."""
    left = 0
    rest = [i for i in range(len(source.numbers)) if i not in certificate]
    for i in sorted(certificate):
        box(axes, left, 0, source.numbers[i], str(source.numbers[i]), True)
        left += source.numbers[i]
    for y, i in enumerate(rest, 1):
        box(axes, 0, y, source.numbers[i], str(source.numbers[i]), False)
    axes.axvline(source.target, color=RED, linewidth=2, linestyle="--", zorder=4)
    axes.set(ylim=(max(len(rest), 2) + 0.6, -0.6), xlim=(0, 1.05 * max(source.target, *source.numbers)), yticks=[])
    axes.set_xticks([0, source.target], ["0", "target"])
    return f"Subset Sum, target {source.target}"


def _graph(axes: Any, source: VertexCover, certificate: Certificate) -> str:
    turn = 2 * math.pi / len(source.vertices)
    at = {vertex: 1j * cmath.exp(-1j * turn * k) for k, vertex in enumerate(source.vertices)}
    for u, v in source.edges:
        axes.plot([at[u].real, at[v].real], [at[u].imag, at[v].imag], color=INK, linewidth=1, zorder=1)
    for vertex, z in at.items():
        box(axes, z.real - 0.19, z.imag, 0.38, str(vertex), vertex in certificate, 0.38)
    axes.set(aspect="equal", xlim=(-1.3, 1.3), ylim=(-1.3, 1.3), xticks=[], yticks=[])
    return f"Vertex Cover, k = {source.k}"


def _committee(axes: Any, source: ChamberlinCourant, certificate: Certificate) -> str:
    for y, order in enumerate(source.profile):
        for x, candidate in enumerate(order, 1):
            box(axes, x - 0.42, y, 0.84, str(candidate), candidate in certificate)
    axes.set(
        ylim=(len(source.profile) - 0.5, -0.6),
        yticks=[],
        xticks=range(1, len(source.candidates) + 1),
        xlabel="position",
    )
    return f"β-CC, k = {source.k}, limit {source.limit}"


@drawing
def reduction(built: Reduction) -> tuple[Any, str]:
    """The source beside its election, with a certificate marked in both."""
    election, certificate = built.election, built.solve() or frozenset()
    widths = [3, 0.9 + 0.68 * len(election.costs)]
    figure, (left, right) = canvas(sum(widths), max(3, 1.1 + 0.52 * len(election.ballots)), 1, 2, width_ratios=widths)
    draw: Any = {SubsetSum: _numbers, VertexCover: _graph, ChamberlinCourant: _committee}[type(built.source)]
    left.set_title(title := draw(left, built.source, certificate))
    bare(left)
    chosen = built.forward(certificate)
    draw_rankings(right, election, [chosen] * len(election.ballots), rows=3)
    right.set_title(f"Budget {election.budget}, threshold {built.threshold}")
    legend(figure, "in the certificate", "not in it (projects show their cost)")
    return figure, f"{title}, beside its election. The certificate becomes the set {show_set(chosen)}."


@drawing
def table(program: DynamicProgram, rows: int | None = None) -> tuple[Any, str]:
    """The first `rows` rows. With all of them, the way back from the answer is marked."""
    election, filled = program.election, program.table[:rows]
    width = min(len(program.table[0]), sum(program.scores.values()) + 1)
    figure, (axes,) = canvas(max(6, 2.2 + 0.46 * width), 1.4 + 0.42 * len(program.table))
    trace = list(program.trace()) if len(filled) == len(program.table) else []
    for i, row in enumerate(filled):
        for j, cost in enumerate(row[:width]):
            plain = {"facecolor": GREY if cost <= election.budget else "white", "edgecolor": "#BBBBBB"}
            on_path = any((i, j) == step[:2] for step in trace)
            axes.barh(i, 0.92, 0.86, j - 0.46, zorder=1 + on_path, **(ON if on_path else plain))
            text = "∞" if cost == math.inf else str(cost) if cost <= election.budget else f"({cost})"
            axes.text(j, i, text, weight="bold" if on_path else None, fontsize=9, zorder=4, **LABEL)
    for (i, j, taken), (_, previous, _) in pairwise(trace):
        arrow = {"arrowstyle": "->", "color": RED, "linewidth": 1.5, "shrinkA": 8, "shrinkB": 8}
        axes.annotate("", (previous, i - 1), (j, i), arrowprops=arrow | {"linestyle": "-" if taken else ":"}, zorder=3)
    taken_rows = {i for i, _, taken in trace if taken}
    labels = [
        f"{'✓ ' * (i in taken_rows)}{a}: cost {election.costs[a]}, score {s}"
        for i, (a, s) in enumerate(program.scores.items())
    ]
    axes.set_yticks(range(len(labels)), labels)
    axes.set(xticks=range(width), xlim=(-0.6, width - 0.4), ylim=(len(labels) - 0.4, -0.6), xlabel="total score")
    figure.suptitle(f"Least cost of each score; (brackets) are over the budget of {election.budget}", fontsize=10.5)
    bare(axes)
    ending = f" Tracing back from score {program.value} selects {show_set(program.selected)}." * bool(trace)
    return figure, f"The dynamic program's table, {len(filled)} of {len(labels)} rows filled.{ending}"
