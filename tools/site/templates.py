"""The theme's templates."""

from __future__ import annotations

from typing import Any

import jinja2

from weakpb.course.answers import ELECTION

from ..notebooks import ROOT
from .markup import prose

THEME = ROOT / "tools/theme"
_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(THEME), autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True
)
_TEMPLATES.filters["prose"] = prose
_TEMPLATES.globals["ELECTION"] = ELECTION


def render(template: str, /, **values: Any) -> str:
    return _TEMPLATES.get_template(f"{template}.html").render(values)
