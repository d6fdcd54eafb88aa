"""The functions that a notebook writes out, so that the tests can run the very code that a reader sees."""

import ast
from functools import cache
from types import SimpleNamespace

import nbformat
from support import ROOT


@cache
def defined_in(notebook):
    """The names that a `notebook` imports or defines with `def`. Nothing else of it is run."""
    names = {}
    for cell in nbformat.read(ROOT / "notebooks" / f"{notebook}.ipynb", as_version=4).cells:
        if cell.cell_type == "code":
            tree = ast.parse(cell.source)
            tree.body = [node for node in tree.body if isinstance(node, ast.Import | ast.ImportFrom | ast.FunctionDef)]
            exec(compile(tree, notebook, "exec"), names)
    return SimpleNamespace(**names)
