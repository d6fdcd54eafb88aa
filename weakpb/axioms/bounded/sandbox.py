"""A copy of a user's function that can see nothing but its arguments, and keeps nothing from one call to the next.

Only what is listed here is let in. Whatever could tell a stand-in from a real id or from real money is refused.
"""

from __future__ import annotations

import builtins
import collections
import dis
import functools
import inspect
import itertools
import math
import operator
import sys
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from types import CellType, CodeType, FrameType, FunctionType, ModuleType
from typing import Any

from ...rules.rule import name_of
from ...support.deadline import OutOfTime
from ...support.errors import short_repr
from .refusal import Endless, Unfollowable

MOST_STEPS = 200_000
"""Lines of Python in one call."""

_PURE_NAMES = {
    builtins: "abs all any bool dict enumerate filter frozenset iter len list map max min next pow reversed round set "
    "slice sorted tuple zip",
    collections: "Counter defaultdict",
    functools: "partial reduce",
    itertools: "accumulate chain combinations dropwhile groupby islice pairwise permutations product takewhile",
    math: "ceil comb exp factorial floor gcd isqrt lcm log log2 log10 prod sqrt trunc",
    operator: "add ge gt itemgetter le lt mul neg or_ sub",
}
_PURE = {id(getattr(module, name)) for module, names in _PURE_NAMES.items() for name in names.split()}

_FORBIDDEN = {
    "PUSH_EXC_INFO": "has a try or a with, which could hide what it does to money",
    "STORE_GLOBAL": "changes a global variable",
    "DELETE_GLOBAL": "changes a global variable",
    "STORE_ATTR": "changes an object",
    "FORMAT_VALUE": "makes text, which could be a project's id",
    "FORMAT_SIMPLE": "makes text, which could be a project's id",
    "FORMAT_WITH_SPEC": "makes text, which could be a project's id",
}
_KEYWORDS = {"default", "initial", "key", "repeat", "reverse", "start", "strict"}
_TAKE_KEYS = {"Counter", "defaultdict", "dict", "update"}
"""These turn a keyword argument into text."""


def _lies_in(inner: Any, outer: Any) -> bool:
    """Whether one span of source code is inside another."""
    if None in (*inner, *outer):
        return False
    starts_later = (inner.lineno, inner.col_offset) >= (outer.lineno, outer.col_offset)
    return bool(starts_later and (inner.end_lineno, inner.end_col_offset) <= (outer.end_lineno, outer.end_col_offset))


def instructions(code: CodeType) -> Iterator[tuple[CodeType, dis.Instruction, dis.Instruction, dis.Instruction]]:
    """Each instruction between its neighbours, also of inner functions. The text of an error is left out."""
    steps = list(dis.get_instructions(code))
    raises = [step.positions for step in steps if step.opname == "RAISE_VARARGS"]
    for before, step, after in zip(steps, steps[1:], [*steps[2:], steps[0]], strict=False):
        is_text = step.opname.startswith(("LOAD_CONST", "FORMAT_"))
        if not (is_text and any(_lies_in(step.positions, span) for span in raises)):
            yield code, before, step, after
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from instructions(inner)


def _compares_identity(before: dis.Instruction, step: dis.Instruction) -> bool:
    """Whether `step` is an `is` with anything but None, True or False on its right."""
    if step.opname != "IS_OP" or before.opname == "LOAD_COMMON_CONSTANT":
        return False
    is_flag = before.opname == "LOAD_CONST" and type(before.argval) in (type(None), bool)
    return step.is_jump_target or not is_flag


def _reads_a_private_attribute(step: dis.Instruction) -> bool:
    is_attribute = step.opname in ("LOAD_ATTR", "LOAD_METHOD")
    return is_attribute and step.argval.startswith(("_", "gi_")) and step.argval != "__getitem__"


def _names_keywords(step: dis.Instruction, after: dis.Instruction) -> bool:
    """Whether `step` gives the names of a call's keyword arguments."""
    return step.opname == "KW_NAMES" or (step.opname == "LOAD_CONST" and after.opname == "CALL_KW")


def _loads_a_literal(step: dis.Instruction, after: dis.Instruction) -> bool:
    return step.opcode in dis.hasconst and after.opname != "IMPORT_NAME" and not isinstance(step.argval, CodeType)


class Sandbox:
    """`stand_ins` replace functions that do not work on unknown money."""

    def __init__(self, function: Callable[..., Any], stand_ins: Mapping[Any, Any]) -> None:
        self._copies = {id(real): (real, stand_in) for real, stand_in in stand_ins.items()}
        self._watched: list[tuple[Any, Any]] = []
        self._builtins = {"__import__": lambda *arguments: self._admit(__import__(*arguments))}
        self._function = self._admit(function)

    def _admit(self, value: Any) -> Any:
        if value is None or type(value) in (bool, int, float, Fraction, range, slice) or id(value) in _PURE:
            return value
        if isinstance(value, type) and issubclass(value, Exception):
            return value
        if id(value) not in self._copies:
            self._copies[id(value)] = value, self._copy(value)
        return self._copies[id(value)][1]

    def _copy(self, value: Any) -> Any:
        kind = type(value)
        if kind is FunctionType:
            return self._copy_function(value)
        if kind is functools.partial:
            keywords = {name: self._admit(given) for name, given in value.keywords.items()}
            return functools.partial(self._admit(value.func), *self._admit(value.args), **keywords)
        if kind is ModuleType:
            return type("module", (), {"__getattr__": lambda _, name: self._admit(getattr(value, name))})()
        if kind in (tuple, frozenset):
            return kind(map(self._admit, value))
        if kind in (list, set, dict):
            copy = kind(map(self._admit, value.items() if kind is dict else value))
            self._watched.append((copy, copy.copy()))
            return copy
        if kind is str:
            raise Unfollowable(f"holds the text {short_repr(value)}, which could be a project's id")
        raise Unfollowable(f"uses {name_of(value)[:60]}, which is not a plain function, number or collection")

    def _copy_function(self, function: FunctionType) -> FunctionType:
        code = function.__code__
        names = {"__builtins__": self._builtins}
        cells = tuple(CellType() for _ in code.co_freevars)
        copy = FunctionType(code, names, closure=cells)
        self._copies[id(function)] = function, copy  # it may call itself
        visible = vars(builtins) | function.__globals__
        for name in self._globals_read(code):
            if name in visible:
                names[name] = self._admit(visible[name])
        for cell, real in zip(cells, function.__closure__ or (), strict=True):
            cell.cell_contents = self._admit(real.cell_contents)
        copy.__defaults__ = self._admit(function.__defaults__)
        copy.__kwdefaults__ = {name: self._admit(given) for name, given in (function.__kwdefaults__ or {}).items()}
        return copy

    def _globals_read(self, outer: CodeType) -> Iterator[str]:
        """The global names that a function reads. This is also where its instructions are checked."""
        for code, before, step, after in instructions(outer):
            if step.opname in _FORBIDDEN:
                raise Unfollowable(_FORBIDDEN[step.opname])
            if code.co_flags & inspect.CO_VARKEYWORDS:
                raise Unfollowable("takes **keywords, whose names could be projects' ids")
            if step.opname in ("STORE_DEREF", "DELETE_DEREF") and step.argval in outer.co_freevars:
                raise Unfollowable(f"changes the variable {step.argval}, which outlives the call")
            if _compares_identity(before, step):
                raise Unfollowable("compares with `is`; use ==")
            if _reads_a_private_attribute(step):
                raise Unfollowable(f"reads the attribute {step.argval}")
            if _names_keywords(step, after):
                if _TAKE_KEYS & set(code.co_names):
                    self._admit(frozenset(code.co_consts[step.arg or 0]) - _KEYWORDS)
            elif _loads_a_literal(step, after):
                self._admit(step.argval)
            elif step.opname == "LOAD_GLOBAL":
                yield step.argval

    def is_fixed(self, value: object) -> bool:
        """Whether `value` came in with the function, so that a change to it would be noticed."""
        return any(value is copy for _, copy in self._copies.values())

    def check_unchanged(self) -> None:
        if any(now != before for now, before in self._watched):
            raise Unfollowable("changes a list, set or dict that outlives the call")

    def call(self, arguments: tuple[Any, ...], read: Callable[[Any], Any]) -> Any:
        """What `read` makes of the function's result. That may be a generator, so `read` is watched too."""
        steps = itertools.count()

        def watch(frame: FrameType, event: str, _: object) -> Any:
            if frame.f_builtins is not self._builtins:
                return None
            if next(steps) > MOST_STEPS:
                raise Endless(f"takes over {MOST_STEPS:,} steps on a tiny election, and may loop without end")
            return watch

        former = sys.gettrace()
        sys.settrace(watch)
        try:
            result = read(self._function(*arguments))
        except (Unfollowable, Endless, OutOfTime):
            raise
        except Exception as error:
            raise Unfollowable(f"can raise {type(error).__name__} ({error})") from error
        finally:
            sys.settrace(former)
        self.check_unchanged()
        return result
