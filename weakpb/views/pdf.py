"""A diagram as PDF. It reads the few kinds of SVG that `canvas` writes, and draws them again with matplotlib."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, fromstring

from ..support.errors import WeakPBError, listing
from ..support.optional import require

NARROWER = 0.88
"""matplotlib's own font is wider than the Helvetica for which a diagram is laid out."""

Attributes = dict[str, str]


def _numbers(text: str) -> list[float]:
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


def _marks(
    element: Element, inherited: Attributes, left: float, top: float
) -> Iterator[tuple[Element, Attributes, float, float]]:
    """Each mark in drawing order, with its style and the origin of its panel."""
    style = inherited | element.attrib
    across, down = _numbers(element.get("transform", "0 0"))
    if not len(element):
        yield element, style, left, top
    for child in element:
        yield from _marks(child, style, left + across, top + down)


def _fonts(text: str) -> list[str]:
    """The fonts that have every character of `text` between them."""
    manager = require("matplotlib.font_manager", "plots")
    missing = set(text)
    fonts = []
    for name in ["DejaVu Sans", *sorted(set(manager.get_font_names()) - {"Last Resort High-Efficiency"})]:
        glyphs = manager.get_font(manager.findfont(manager.FontProperties(family=[name]))).get_charmap()
        if found := {char for char in missing if ord(char) in glyphs}:
            missing -= found
            fonts.append(name)
        if not missing:
            return fonts or [name]
    raise WeakPBError(f"no installed font has {listing(sorted(missing))}; install one that does, or save as .svg")


def _shape(tag: str, style: Attributes) -> Any:
    patches = require("matplotlib.patches", "plots")
    path = require("matplotlib.path", "plots").Path
    if tag == "rect":
        x, y, width, height, radius = (float(style.get(name, 0)) for name in ("x", "y", "width", "height", "rx"))
        return patches.FancyBboxPatch((x, y), width, height, f"round,pad=0,rounding_size={min(radius, width / 2)}")
    if tag == "circle":
        return patches.Circle((float(style["cx"]), float(style["cy"])), float(style["r"]))
    if tag == "polyline":
        numbers = _numbers(style["points"])
        return patches.PathPatch(path(list(zip(numbers[::2], numbers[1::2], strict=True))))
    x, y, side, *_ = _numbers(style["d"])  # the only path is a cross
    corners = [(x, y), (x + side, y + side), (x + side, y), (x, y + side)]
    return patches.PathPatch(path(corners, [path.MOVETO, path.LINETO] * 2))


def pdf_of(svg: str) -> bytes:
    root = fromstring(svg)
    *_, width, height = _numbers(root.attrib["viewBox"])
    marks = list(_marks(root, {}, 0, 0))[2:]  # after the title and the white page
    settings = {"pdf.fonttype": 42, "text.parse_math": False, "lines.scale_dashes": False}
    fonts = _fonts("".join(element.text or "" for element, *_ in marks))
    with require("matplotlib.style", "plots").context(["default", settings | {"font.family": fonts}]):
        figure = require("matplotlib.figure", "plots").Figure((width / 72, height / 72))
        page = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
        page.set_axis_off()
        for order, (element, style, left, top) in enumerate(marks):
            tag = element.tag.rpartition("}")[2]
            place = require("matplotlib.transforms", "plots").Affine2D().translate(left, top) + page.transData
            if tag == "text":
                side = {"middle": "center", "end": "right"}.get(style.get("text-anchor", ""), "left")
                size = NARROWER * float(style["font-size"])
                weight = style.get("font-weight", "normal")
                mark = page.text(float(style["x"]), float(style["y"]), element.text, color=style["fill"])
                mark.set(ha=side, size=size, weight=weight, transform=place, zorder=order)
            elif tag != "g":
                mark = page.add_patch(_shape(tag, style))
                dashes = _numbers(style.get("stroke-dasharray", ""))
                mark.set(facecolor=style["fill"], edgecolor=style["stroke"], transform=place, zorder=order)
                mark.set(linewidth=float(style.get("stroke-width", 1)), linestyle=(0, dashes) if dashes else "-")
        out = io.BytesIO()
        figure.savefig(out, format="pdf", metadata={"Title": root.findtext("{*}title"), "CreationDate": None})
    return out.getvalue()
