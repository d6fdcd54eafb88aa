"""One look for every figure: Okabe and Ito's colours, with hatching or a mark wherever colour means something."""

from __future__ import annotations

import functools
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any, ParamSpec

from ..optional import require

BLUE, ORANGE, SKY, RED, GREY, INK = "#0072B2", "#E69F00", "#A6D8F4", "#D55E00", "#E8E8E8", "#222222"
ON = {"facecolor": SKY, "edgecolor": INK, "linewidth": 1.4}
OFF = {"facecolor": "white", "edgecolor": "#CCCCCC", "hatch": "////", "linewidth": 0.8}
LABEL = {"ha": "center", "va": "center"}

_SETTINGS = {
    "font.size": 10,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "svg.hashsalt": "weakpb",
    "text.parse_math": False,
}

P = ParamSpec("P")


@dataclass(frozen=True, repr=False)
class Picture:
    """A finished figure as SVG, with the words that stand in for it."""

    svg: str
    alt: str

    def keep(self, name: str, folder: str = "../figures") -> Picture:
        """Save it as `name`.svg, if `folder` exists, and return it for display."""
        if Path(folder).is_dir():
            Path(folder, f"{name}.svg").write_text(self.svg, encoding="utf-8")
        return self

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return self.alt


def drawing(draw: Callable[P, tuple[Any, str]]) -> Callable[P, Picture]:
    """Turn a function that returns a figure and its description into one that returns a Picture."""

    @functools.wraps(draw)
    def finished(*args: P.args, **kwargs: P.kwargs) -> Picture:
        with require("matplotlib.style", "plots").context(["default", _SETTINGS]):
            figure, alt = draw(*args, **kwargs)
            out = io.StringIO()
            figure.savefig(out, format="svg", metadata={"Date": None, "Creator": None})
        start, _, rest = out.getvalue()[out.getvalue().index("<svg") :].partition(">")
        return Picture(f'{start} role="img"><title>{escape(alt)}</title>{rest}', alt)

    return finished


def canvas(width: float, height: float, rows: int = 1, columns: int = 1, **options: Any) -> tuple[Any, list[Any]]:
    figure = require("matplotlib.figure", "plots").Figure((width, height), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **options).flat)


def box(axes: Any, x: float, y: float, width: float, text: str, on: bool, height: float = 0.62) -> None:
    """A labelled bar centred on row y: solid with a bold label if `on`, else hatched."""
    axes.barh(y, width, height, x, zorder=2 + on, **(ON if on else OFF))
    backing = {"facecolor": SKY if on else "white", "edgecolor": "none", "pad": 0 if on else 0.8}
    axes.text(x + width / 2, y, text, weight="bold" if on else None, bbox=backing, zorder=5, fontsize=9, **LABEL)


def legend(figure: Any, on: str, off: str, extra: Sequence[Any] = ()) -> None:
    patch = require("matplotlib.patches", "plots").Patch
    handles = [patch(label=on, **ON), patch(label=off, **OFF), *extra]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles), fontsize=9)


def bare(axes: Any) -> None:
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0)
