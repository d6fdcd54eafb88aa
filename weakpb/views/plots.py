"""What the statistical charts share. Only they need matplotlib."""

from __future__ import annotations

import functools
import io
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from typing import Any, ParamSpec

from ..support.errors import WeakPBError
from ..support.files import as_path, write_atomically
from ..support.optional import require
from .style import GREEN, MINT, Picture

ON = {"facecolor": MINT, "edgecolor": GREEN, "linewidth": 1.4}
SOME = {"facecolor": "white", "edgecolor": GREEN, "linewidth": 1.4, "linestyle": "--"}

_SETTINGS = {
    "font.size": 10,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "weakpb",
    "text.parse_math": False,
}

P = ParamSpec("P")


def _styled() -> Any:
    return require("matplotlib.style", "plots").context(["default", _SETTINGS])


@dataclass(frozen=True, repr=False)
class Chart(Picture):
    """A Picture that keeps its matplotlib `figure`."""

    figure: Any

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the figure in the format that `path` ends in, such as .pdf or .png."""
        target = as_path(path)
        out = io.BytesIO()
        try:
            with _styled():
                self.figure.savefig(out, format=target.suffix[1:])
        except ValueError as error:
            raise WeakPBError(f"{path}: cannot be written: {error}") from None
        write_atomically(target, out.getvalue())


def _compact(svg: str) -> str:
    """Without the preamble, the indents, the groups' ids, the list of fonts and digits that no screen shows."""

    def tag(found: re.Match[str]) -> str:
        text = re.sub(r"(\.\d\d)\d+", r"\1", re.sub(r"\s+", " ", found[0].strip()))
        return re.sub(r"'DejaVu Sans',[^;\"]*sans-serif", "'DejaVu Sans', Verdana, sans-serif", text)

    svg = re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])
    return re.sub(r"(?<=>)\s*\n\s*<[^>]*>|<[^>]*>", tag, svg)


def drawing(draw: Callable[P, tuple[Any, str]]) -> Callable[P, Chart]:
    """Turn a function that returns a figure and its description into one that returns a Chart."""

    @functools.wraps(draw)
    def finished(*args: P.args, **kwargs: P.kwargs) -> Chart:
        with _styled():
            figure, alt = draw(*args, **kwargs)
            out = io.StringIO()
            figure.savefig(out, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Format", "Type"]))
        start, _, rest = _compact(out.getvalue()).partition(">")
        return Chart(f'{start} role="img"><title>{escape(alt)}</title>{rest}', alt, figure)

    return finished


def subplots(width: float, height: float, rows: int = 1, columns: int = 1, **options: Any) -> tuple[Any, list[Any]]:
    figure = require("matplotlib.figure", "plots").Figure((width, height), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **options).flat)


def legend(figure: Any, marks: dict[str, Any]) -> None:
    """A key below the figure. `marks` maps each meaning to its style."""
    patch = require("matplotlib.patches", "plots").Patch
    handles = [patch(label=meaning, **style) for meaning, style in marks.items()]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles), fontsize=9)
