"""The library's own lines, to be read beside a definition."""

from __future__ import annotations

import ast
import inspect
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, repr=False)
class Listing:
    """Python source, which a notebook shows with its colours."""

    code: str

    def __repr__(self) -> str:
        return self.code

    def _repr_markdown_(self) -> str:
        return f"```python\n{self.code}\n```"


def code_of(*functions: Callable[..., Any]) -> Listing:
    """The code of some `functions` or classes as it runs now, without their docstrings.

    >>> from weakpb import Instance
    >>> print(code_of(Instance.cost))  # doctest: +ELLIPSIS
    def cost(self, ...
    """
    return Listing("\n\n".join(map(_without_docstrings, functions)))


def _without_docstrings(function: Callable[..., Any]) -> str:
    code = textwrap.dedent(inspect.getsource(function))
    dropped: set[int] = set()
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and ast.get_docstring(node) and len(node.body) > 1:
            docstring = node.body[0]
            dropped.update(range(docstring.lineno, (docstring.end_lineno or docstring.lineno) + 1))
    return "\n".join(line for number, line in enumerate(code.splitlines(), 1) if number not in dropped)
