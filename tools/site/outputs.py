"""A notebook's saved outputs as HTML, for the reading pages, JupyterLite and the book."""

from __future__ import annotations

from html import escape
from typing import Any

from ..notebooks import SVG
from .markup import picture, prose


def output_html(output: Any) -> str:
    """The richest form that a cell's `output` has. A picture is an ``<img>``, and plain text a ``<pre>``."""
    data = output.get("data", {"text/plain": output.get("text", "")})
    if "text/html" in data:
        return str(data["text/html"])
    if SVG in data:
        return picture(data[SVG], data["text/plain"])
    if "text/markdown" in data:
        return prose(data["text/markdown"])
    return f'<pre class="output">{escape(data["text/plain"])}</pre>'
