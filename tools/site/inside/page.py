"""What a reading page asks of Python: the next state of an explorer, or the feedback on an answer."""

from __future__ import annotations

import ast
import functools
import json
import sys
from html import escape
from typing import Any

import weakpb

LARGE = {"numpy": "numpy", "z3": "z3-solver"}
"""Modules that are downloaded only when something imports them, and their packages."""
PLAIN_QUOTES = str.maketrans("“”‘’", "\"\"''")  # a phone's keyboard curls them


class _Needed(BaseException):
    """Not an Exception, so that nothing on the way up takes it for a fault."""


class _LastResort:
    def find_spec(self, name: str, *_: object) -> None:
        if name in LARGE:
            raise _Needed(LARGE[name])


@functools.cache
def _explorer(recipe: str) -> Any:
    from weakpb.views import explorers

    return explorers.rebuild(json.loads(recipe))


def explore(recipe: Any, values: dict[str, Any]) -> Any:
    return _explorer(json.dumps(recipe)).state(values)


def _value(answer: str) -> Any:
    """The value of the last line. Lines before it may define names."""
    *before, last = ast.parse(answer.strip().translate(PLAIN_QUOTES)).body or [ast.Expr(ast.Constant(...))]
    if not isinstance(last, ast.Expr):
        raise SyntaxError("the last line should be the answer itself")
    names = {name: getattr(weakpb, name) for name in weakpb.__all__}
    exec(compile(ast.Module(before, []), "answer", "exec"), names)
    return eval(ast.unparse(last), names)


def check(name: str, answer: str) -> dict[str, str]:
    from weakpb.course import exercise

    try:
        value = _value(answer)
    except (Exception, SystemExit) as error:
        cause = error.msg if isinstance(error, SyntaxError) else str(error) or type(error).__name__
        tip = ' A project goes in quotes, as in "a".' if isinstance(error, NameError) else ""
        slip = f'<p role="alert"><b>Python cannot read that answer: {escape(cause)}.{tip}</b></p>'
        return {"html": exercise(name).check(...)._repr_html_() + slip}
    return {"html": exercise(name).check(value)._repr_html_()}


def reply(request: str) -> str:
    """Answer a request in JSON. The reply {"needs": package} means: load that, and ask again."""
    arguments = json.loads(request)
    sys.meta_path.append(finder := _LastResort())
    try:
        return json.dumps(check(**arguments) if "answer" in arguments else explore(**arguments))
    except _Needed as needed:
        return json.dumps({"needs": str(needed)})
    finally:
        sys.meta_path.remove(finder)
