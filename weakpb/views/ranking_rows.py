"""Rankings as rows of small boxes, which wrap when a row is full."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from ..core.election import Ranking
from ..election.instance import Instance
from ..notation import in_order
from .canvas import LEFT, LINE, RIGHT, SMALL, Canvas
from .style import CHANGED, SLATE, Style
from .text_metrics import width_of, wrap

GUTTER = 52
GAP = 14
MOST_ROWS = 12


@dataclass(frozen=True)
class Chip:
    """A box, after its `sign`. `changed` adds an outline and `crossed` a cross, with those words in the key."""

    name: str
    look: Style
    detail: str = ""
    sign: str = ""
    changed: str = ""
    crossed: str = ""


def voter_labels(election: Instance, start: int = 1) -> list[str]:
    numbered = enumerate(election.weights, start)
    return [f"voter {i}" + (f" (×{weight:,})" if weight > 1 else "") for i, weight in numbered]


def _draw_label(canvas: Canvas, label: str, top: float, is_tall: bool) -> tuple[float, float]:
    """Write a row's label in the left margin, and return the label's right and lower edges."""
    gutter = max(GUTTER, min(2 * GUTTER, 4 + max(width_of(word, SMALL) for word in label.split())))
    lines = wrap(label, gutter - 3, SMALL)
    is_centred = is_tall and len(lines) == 1
    for k, line in enumerate(lines):
        canvas.text(LEFT, top + (16 if is_centred else 9) + 14 * k, line, size=SMALL, colour=SLATE)
    return LEFT + gutter, top + 2 + 14 * len(lines)


def draw_row(canvas: Canvas, label: str, chips: Sequence[Chip]) -> None:
    top = canvas.y + 3
    start, label_bottom = _draw_label(canvas, label, top, is_tall=any(chip.detail for chip in chips))
    x = start
    tallest = 0.0
    if not chips:
        canvas.text(x, top + 9, "ranks nothing", size=SMALL)
    for chip in chips:
        room = RIGHT - start - GAP - 10
        names = wrap(chip.name, room, bold=True)
        details = wrap(chip.detail, room, SMALL) if chip.detail else []
        width = 8 + int(max(16, *(width_of(n, bold=True) for n in names), *(width_of(d, SMALL) for d in details)))
        height = LINE * len(names) + 13 * len(details) + 4
        if x > start and x + width > RIGHT:
            x = start + GAP
            top += tallest + 7
            tallest = 0
        canvas.text(x - GAP / 2, top + (16 if details else 9), chip.sign, "middle", SMALL, colour=SLATE)
        if chip.changed:
            canvas.box(x - 1.5, top - 1.5, width + 3, height + 3, CHANGED.means(chip.changed))
        canvas.box(x, top, width, height, chip.look)
        canvas.lines(x + width / 2, top + 2 + LINE * len(names) / 2, names, "middle", chip.look.bold)
        for k, detail in enumerate(details):
            canvas.text(x + width / 2, top + LINE * len(names) + 8 + 13 * k, detail, "middle", SMALL)
        if chip.crossed:
            canvas.cross(x + width + 1, top, chip.crossed)
        x += width + GAP
        tallest = max(tallest, height)
    canvas.y = max(label_bottom, top + tallest) + 4


def project_chip(election: Instance, project: str, look: Style) -> Chip:
    return Chip(project, look, election.money(election.costs[project]))


def _signed(ballot: Ranking) -> Iterable[tuple[str, str]]:
    """Each project, with the sign that stands before it."""
    sign = ""
    for tie in ballot:
        for project in in_order(tie):
            yield project, sign
            sign = "="
        sign = ">"


def draw_ballots(
    canvas: Canvas,
    election: Instance,
    chip_of: Callable[[int | None, str], Chip],
    first: Collection[int] = (),
    start: int = 1,
) -> None:
    """`chip_of` gets a voter's index, or None for a project on no ballot. If rows are cut, those in `first` stay."""
    labels = voter_labels(election, start)
    shown = sorted(sorted(range(len(labels)), key=lambda voter: voter not in first)[:MOST_ROWS])
    for voter in shown:
        chips = [replace(chip_of(voter, project), sign=sign) for project, sign in _signed(election.ballots[voter])]
        draw_row(canvas, labels[voter], chips)
    if len(labels) > len(shown):
        canvas.note(f"… and {len(labels) - len(shown):,} more ballots")
    if unranked := [project for project in election.projects if project not in election.ranked]:
        draw_row(canvas, "on no ballot", [chip_of(None, project) for project in unranked])
