"""Answers as text, in the notation that the course itself uses. They are parsed, and never run."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from ..election.instance import Instance
from ..election.typed import MOST_PROJECTS, WHOLE_NUMBER, require_small, typed_election
from ..election.typed import election_values as election_values
from ..support.errors import WeakPBError, short_repr

MOST_ITEMS = 12


class Kind(NamedTuple):
    """A kind of answer: its name, a sample, and how its text is read. A kind without `read` is Python code."""

    words: str
    sample: str
    read: Callable[[str], Any] | None

    def __str__(self) -> str:
        return f"{self.words}, such as {self.sample}"


def _printed_election(text: str) -> Instance:
    """``Instance(...)`` as Python prints it. Only literals may stand between the brackets."""
    try:
        call: Any = ast.parse(text, mode="eval").body
        given = [ast.literal_eval(argument) for argument in call.args]
        named = {keyword.arg: ast.literal_eval(keyword.value) for keyword in call.keywords}
        return require_small(Instance(*given, **named))
    except WeakPBError:
        raise
    except (SyntaxError, ValueError, TypeError, AttributeError, RecursionError, MemoryError):
        raise WeakPBError("Instance(...) takes the costs, the budget and the rankings, all written out") from None


def _election(text: str) -> Instance:
    if text.startswith("Instance("):
        return _printed_election(text)
    parts = re.fullmatch(r"(?is)(?:costs\b:?)?(.*?)\bbudget\b[ :=]*([^;\n]*?)(?:[;\n]|, |$)(.*)", text)
    if not parts:
        raise WeakPBError("give the costs, then the word budget with its amount, then the rankings")
    return typed_election(re.sub(r"[;\n]", ",", parts[1]), parts[3].replace(";", "\n"), parts[2])


def _items(text: str) -> list[str]:
    """What stands between commas or spaces. Brackets and quotes make no difference."""
    items = re.findall(r"[^\s,;'\"(){}\[\]]+", text)
    if len(items) > MOST_ITEMS:
        raise WeakPBError(f"give at most {MOST_ITEMS} items")
    return items


def _one(items: list[Any]) -> Any:
    if len(items) != 1:
        raise WeakPBError(f"it has {len(items)} items, and one is wanted")
    return items[0]


def _numbers(text: str) -> list[int]:
    if odd := [item for item in _items(text) if not WHOLE_NUMBER.fullmatch(item)]:
        raise WeakPBError(f"{short_repr(odd[0])} is not a whole number")
    return [int(item) for item in _items(text)]


def _number(text: str) -> Any:
    return _one(_numbers(re.sub(r"(?i)^(step|rank|need|λ)\s*=?", "", text)))


def _edges(text: str) -> list[list[str]]:
    """``1-2, 2-3`` or ``(1, 2), (2, 3)``."""
    pairs = re.findall(r"[(\[{]([^()\[\]{}]*)[)\]}]", text) if not re.search("[-–]", text) else re.split("[,;\n]", text)
    if not 0 < len(pairs) <= MOST_ITEMS:
        raise WeakPBError(f"give from 1 to {MOST_ITEMS} edges")
    return [_items(re.sub("[-–]", " ", pair)) for pair in pairs]


def _orders(text: str) -> list[str]:
    orders = _items(re.sub(r" *[>≻] *", "", text))
    if any(len(order) > MOST_PROJECTS for order in orders):
        raise WeakPBError(f"use at most {MOST_PROJECTS} candidates")
    return orders


NUMBER = Kind("a whole number", "12", _number)
STEP = Kind("a step", "Step 1", _number)
NUMBERS = Kind("a list of numbers", "2, 4, 6, 8", _numbers)
WORTH = Kind("a worth vector", "(5, 3, 0)", _numbers)
PROJECT = Kind("a project", "b", lambda text: _one(_items(re.sub(r"(?i)^project ", "", text))))
SET = Kind("a set of projects", "{a, b}", lambda text: frozenset(_items(text.replace("∅", ""))))
LETTERS = Kind("the letters in order", "ABCD", lambda text: [letter for letter in text.upper() if letter.isalnum()])
EDGES = Kind("a list of edges", "1-2, 2-3", _edges)
ORDERS = Kind("a list of orders", "abc, cba", _orders)
ELECTION = Kind("an election", "a=5, b=6; budget 5; a > b; b > a", _election)
FUNCTION = Kind("a Python function from an election to a list of sets", "lambda election: [set()]", None)
