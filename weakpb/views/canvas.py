"""SVG drawing. A diagram is a few canvases, each as wide as a phone and filled from the top."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, tostring

from ..table import printable
from .style import INK, RED, SLATE, WHITE, Picture, Style
from .text_metrics import width_of, wrap

WIDTH = 360
MARGIN = 8
ZOOM = 1.2
LEFT, RIGHT = MARGIN, WIDTH - MARGIN
SMALL = 12
"""The smallest type."""
LINE = 15
"""The height of one line of a label."""

_LAYERS = "box", "line", "dot", "cross", "text"

Point = tuple[float, float]


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _add(parent: Element, tag: str, **attributes: str | float | None) -> Element:
    given = {name.replace("_", "-"): value for name, value in attributes.items() if value not in (None, "")}
    return SubElement(parent, tag, {k: v if isinstance(v, str) else _number(v or 0) for k, v in given.items()})


class Canvas:
    """`y` is how far down the canvas is filled. `key` collects a sample of each mark that has a meaning."""

    def __init__(self, title: str = "", width: float = WIDTH) -> None:
        self.y = 4.0
        self.width = width
        self._groups: dict[tuple[object, ...], tuple[int, Element]] = {}
        self.key: dict[Style, str] = {}
        if title:
            self.paragraph(title, size=14, bold=True)

    def _group(self, layer: int, **style: str | float | None) -> Element:
        """Marks of one style share a group, which halves the file. Higher layers are drawn later."""
        name = layer, *style.values()
        if name not in self._groups:
            self._groups[name] = layer, _add(Element("g"), "g", **style)
        return self._groups[name][1]

    def elements(self) -> list[Element]:
        return [group for _, group in sorted(self._groups.values(), key=lambda entry: entry[0])]

    def _shape(self, tag: str, style: Style, sample: str, **place: str | float) -> None:
        width = style.width if style.width != 1 else None
        paint = {"fill": style.fill, "stroke": style.stroke, "stroke_width": width, "stroke_dasharray": style.dash}
        _add(self._group(_LAYERS.index(sample), **paint), tag, **place)
        if style.meaning:
            self.key.setdefault(style, sample)

    def box(self, x: float, y: float, width: float, height: float, style: Style) -> None:
        self._shape("rect", style, "box", x=x, y=y, width=width, height=height, rx=3)

    def dot(self, x: float, y: float, radius: float, style: Style) -> None:
        self._shape("circle", style, "dot", cx=x, cy=y, r=radius)

    def line(self, points: Sequence[Point], style: Style) -> None:
        self._shape("polyline", style, "line", points=" ".join(f"{_number(x)},{_number(y)}" for x, y in points))

    def cross(self, x: float, y: float, meaning: str = "") -> None:
        """The badge of a project that loses."""
        self._shape("circle", Style(meaning, RED, WHITE), "cross", cx=x, cy=y, r=6)
        strokes = f"M{_number(x - 2.5)} {_number(y - 2.5)}l5 5m0-5l-5 5"
        self._shape("path", Style(stroke=WHITE, width=1.5), "cross", d=strokes)

    def text(
        self, x: float, y: float, text: str, anchor: str = "", size: float = 13, bold: bool = False, colour: str = ""
    ) -> None:
        """One line with its middle at height `y`. `anchor` is "middle" or "end"; else it starts at `x`."""
        if text:
            font = {"font_size": size if size != 13 else None, "font_weight": "bold" if bold else None}
            group = self._group(_LAYERS.index("text"), text_anchor=anchor, fill=colour, **font)
            _add(group, "text", x=x, y=round(y + 0.35 * size)).text = printable(text)

    def lines(self, x: float, y: float, lines: Sequence[str], anchor: str = "", bold: bool = False) -> None:
        """A label of several lines, centred on height `y`."""
        for k, line in enumerate(lines):
            self.text(x, y + (k - (len(lines) - 1) / 2) * LINE, line, anchor, bold=bold)

    def paragraph(self, text: str, size: float = 13, bold: bool = False, colour: str = "") -> None:
        for line in wrap(text, self.width - 2 * MARGIN, size, bold):
            self.text(LEFT, self.y + size * 0.7, line, size=size, bold=bold, colour=colour)
            self.y += size * 1.35
        self.y += 4

    def note(self, text: str) -> None:
        self.paragraph(text, SMALL, colour=SLATE)


def _key(canvases: Sequence[Canvas], width: float) -> Canvas:
    """A sample of each mark that has a meaning, with that meaning beside it."""
    key = Canvas(width=width)
    x = float(LEFT)
    samples = {style: sample for canvas in canvases for style, sample in canvas.key.items()}
    for style in sorted(samples, key=lambda style: (style.meaning.removeprefix("not "), style.meaning)):
        sample = samples[style]
        lines = wrap(style.meaning, width - 2 * MARGIN - 26, SMALL)
        length = 26 + max(width_of(line, SMALL) for line in lines)
        if x > LEFT and x + length > width - MARGIN:
            x = LEFT
            key.y += 19
        middle = key.y + 8
        if sample == "box":
            key.box(x + 1, middle - 6, 19, 12, style)
        elif sample == "line":
            key.line([(x, middle), (x + 21, middle)], style)
        elif sample == "dot":
            key.dot(x + 10, middle, 6 if style.bold else 1.5, style)
        else:
            key.cross(x + 10, middle)
        for k, line in enumerate(lines):
            key.text(x + 26, middle + k * LINE, line, size=SMALL)
        x += length + 10
        key.y += (len(lines) - 1) * LINE
    if samples:
        key.y += 19
    return key


def _svg(rows: Sequence[Sequence[Canvas]], alt: str) -> str:
    width = max(sum(canvas.width for canvas in row) for row in rows)
    rows = [*rows, [_key([canvas for row in rows for canvas in row], width)]]
    height = math.ceil(sum(max(canvas.y for canvas in row) + 4 for row in rows))
    svg = _add(
        Element("page"),
        "svg",
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {_number(width)} {height}",
        width=round(width * ZOOM),
        height=round(height * ZOOM),
        style="max-width:100%;height:auto",
        role="img",
        font_family="Helvetica,Arial,'Liberation Sans',sans-serif",
        font_size=13,
        fill=INK,
    )
    svg.set("class", "tex2jax_ignore mathjax_ignore")
    _add(svg, "title").text = printable(alt)
    _add(svg, "rect", width="100%", height="100%", rx=4, fill=WHITE)
    top = 2.0
    for row in rows:
        for k, canvas in enumerate(row):
            left = sum(earlier.width for earlier in row[:k])
            _add(svg, "g", transform=f"translate({_number(left)} {_number(top)})").extend(canvas.elements())
        top += max(canvas.y for canvas in row) + 4
    return tostring(svg, encoding="unicode")


@dataclass(frozen=True, repr=False)
class Diagram(Picture):
    """A Picture whose panels stand one above the other."""

    panels: Sequence[Canvas]
    heading: Sequence[tuple[str, bool]]

    def across(self) -> Picture:
        """The same panels two abreast, as for a slide."""
        pairs = [self.panels[k : k + 2] for k in range(0, len(self.panels), 2)]
        width = sum(panel.width for panel in pairs[0])
        return Picture(_svg([*_headed(self.heading, width), *pairs], self.alt), self.alt)

    def panel(self, number: int) -> Picture:
        """One panel with its key. The first has the number 0."""
        return diagram([self.panels[number]], self.alt)


def _headed(heading: Sequence[tuple[str, bool]], width: float) -> list[list[Canvas]]:
    top = Canvas(width=width)
    for text, bold in heading:
        top.paragraph(text, 14 if bold else 13, bold)
    return [[top]] if heading else []


def diagram(panels: Sequence[Canvas], alt: str, title: str = "", caption: str = "") -> Diagram:
    """The panels under a title and a caption, and above a key to every mark in them."""
    heading = [(text, bold) for text, bold in [(title, True), (caption, False)] if text]
    rows = [*_headed(heading, panels[0].width), *([panel] for panel in panels)]
    return Diagram(_svg(rows, alt), alt, panels, heading)
