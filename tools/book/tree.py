"""A page's HTML as plain data for book.typ. Text travels as JSON, so none of it can be taken for Typst's markup."""

from __future__ import annotations

import base64
import json
import re
import string
from typing import Any

from bs4 import Tag
from bs4.element import PageElement

from ..site.markup import width_of

_SHAPES = {
    "msub": "attach({}, b: {})",
    "msup": "attach({}, t: {})",
    "msubsup": "attach({}, b: {}, t: {})",
    "munder": "attach(limits({}), b: {})",
    "mover": "attach(limits({}), t: {})",
    "munderover": "attach(limits({}), b: {}, t: {})",
    "mfrac": "frac({}, {})",
    "msqrt": "sqrt({})",
}


def formula(tag: Tag) -> str:
    """MathML in Typst's notation. What it does not know is an error, so that no formula is printed wrongly."""
    parts = [formula(child) for child in tag.find_all(recursive=False)]
    text = tag.get_text()
    if tag.name in ("math", "mrow", "mstyle", "mtd"):
        return " ".join(parts) or '""'
    if tag.name == "mtable":
        return f"mat(delim: #none, align: #left, {'; '.join(parts)})"
    if tag.name == "mtr":
        return ", ".join(parts)
    if tag.name == "mfrac" and tag.get("linethickness") == "0":  # a binomial coefficient, within its brackets
        return "vec(delim: #none, {}, {})".format(*parts)
    if tag.name in _SHAPES:
        return _SHAPES[tag.name].format(*parts)
    if tag.name == "mspace":
        return f"#h({tag['width']})"
    if tag.name == "mtext":
        return json.dumps(text, ensure_ascii=False)
    if tag.name not in ("mi", "mn", "mo"):
        raise ValueError(f"the book cannot set the MathML element {tag.name}; add it to tools/book/tree.py")
    if len(text) > 1 and text.isalpha():
        return f'op("{text}")'
    return f"\\{text}" if text in set(string.punctuation) else text


def tree(node: PageElement, chapter: str) -> Any:
    """Text as it is, and an element as its tag, its children, and what else book.typ needs of it."""
    if not isinstance(node, Tag):
        return str(node).replace("\n", " ").replace(" ∎", "\N{NO-BREAK SPACE}∎")
    classes = node.get_attribute_list("class")
    if "formula" in classes or "equation" in classes:
        source = " ".join(formula(math.extract()) for math in node.find_all("math"))
        return {"tag": "math", "source": source, "display": "equation" in classes, "after": node.get_text()}
    if node.name in ("pre", "code"):
        return {"tag": "output" if "output" in classes else node.name, "text": node.get_text().strip("\n")}
    if node.name == "img":
        svg = base64.b64decode(str(node["src"]).partition(",")[2]).decode()
        return {"tag": "img", "svg": svg, "width": width_of(svg), "alt": node["alt"]}
    if node.name == "table":
        rows = [[tree(cell, chapter) for cell in row.find_all(["th", "td"])] for row in node.find_all("tr")]
        return {"tag": "table", "rows": rows, "caption": node.caption.get_text() if node.caption else ""}
    children = node.find_all("li", recursive=False) if node.name in ("ul", "ol") else node.children
    shade = re.search(r"background[-\w]*: ?(#\w+)", str(node)) if node.name == "td" else None
    return {
        "tag": "abreast" if "display:flex" in str(node.get("style")) else node.name,
        "children": [tree(child, chapter) for child in children],
        "label": f"{chapter}/{node.get('id')}",
        "href": node.get("href"),
        "right": "text-align:right" in str(node.get("style")),
        "shade": shade[1] if shade else None,
    }
