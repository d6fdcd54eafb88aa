"""Answers as text, in the notation of the notebooks or as a student would write it. They are parsed, and never run."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from ..election.instance import Instance
from ..election.typed import MOST_PROJECTS, WHOLE_NUMBER, require_small, typed_election
from ..support.errors import WeakPBError, short_repr

MOST_ITEMS = 12

_LABEL = re.compile(r"^[^\W\d][\w ]*(\([^()]*\))? *[=:]")
"""A name that stands before the answer, as in ``α = (5, 3, 0)``, ``r(e) = 3`` or ``Voter 1: {a, b}``."""
_VOTER = re.compile(r"(?i)\bvoter *[0-9]+ *(:|ranks\b)")
_AND = re.compile(r"(?i)\band\b|&")
_BUDGET = re.compile(r"(?i)\bbudget\b(?: +is\b| +L *=)?[ :=]*([^;\n]*?)(?:[;\n]|, |$)")
_BUDGET_AS_L = re.compile(r"(?i)(?<![^\s,;])L *[=:] *([0-9]+) *(?:[,;\n]|$)")
_COSTS_WORD = re.compile(r"(?i)^\s*costs\b:?")
_RANKINGS_WORD = re.compile(r"(?i)^\s*rankings? *:")
_LEADING_COSTS = re.compile(r"(?:[^=:>≻;\n]+[=:] *[0-9]+ *(?:[,;\n]|$)\s*)*")
_EDGE = re.compile(r"(\w+) *[-–—−] *(\w+)")


class Kind(NamedTuple):
    """A kind of answer: its name, a sample, and how its text is read. A kind without `read` is Python code.

    The sample is shown under the box for the answer, so it must be wrong for every exercise and seed.
    """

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


def _budget_in(text: str) -> re.Match[str]:
    """The amount after the word budget, or else the last ``L=3``, since an earlier one is the cost of a project."""
    if named := _BUDGET.search(text):
        return named
    if as_letter := list(_BUDGET_AS_L.finditer(text)):
        return as_letter[-1]
    raise WeakPBError("give the costs, then the word budget with its amount, then the rankings")


def _costs_and_rankings(text: str) -> tuple[str, str]:
    """Cut `text` after the last of the costs with which it begins."""
    text = _COSTS_WORD.sub("", text).lstrip()
    rankings = _LEADING_COSTS.sub("", text, count=1)
    return text.removesuffix(rankings), rankings


def _election(text: str) -> Instance:
    """The costs come before the rankings. The budget may stand between them, or first, or last."""
    if text.startswith("Instance("):
        return _printed_election(text)
    text = _VOTER.sub("", text.replace("\r", ""))
    budget = _budget_in(text)
    costs = _COSTS_WORD.sub("", text[: budget.start()])
    rankings = text[budget.end() :]
    if not costs.strip() or not rankings.strip():
        costs, rankings = _costs_and_rankings(costs + rankings)
    rankings = _RANKINGS_WORD.sub("", rankings)
    return typed_election(costs.replace(";", ","), rankings.replace(";", "\n"), budget[1])


def _items(text: str) -> list[str]:
    """What stands between commas or spaces. Brackets and quotes make no difference."""
    items = re.findall(r"[^\s,;'\"(){}\[\]]+", text)
    if len(items) > MOST_ITEMS:
        raise WeakPBError(f"give at most {MOST_ITEMS} items")
    return items


def _listed(text: str) -> list[str]:
    """The items of a list that may have a label before it, and "and" before its last item."""
    return _items(_AND.sub(" ", _LABEL.sub("", text)))


def _one(items: list[Any]) -> Any:
    if len(items) != 1:
        raise WeakPBError(f"it has {len(items)} items, and one is wanted")
    return items[0]


def _numbers(text: str) -> list[int]:
    items = _listed(text)
    if odd := [item for item in items if not WHOLE_NUMBER.fullmatch(item)]:
        raise WeakPBError(f"{short_repr(odd[0])} is not a whole number")
    return [int(item) for item in items]


def _number(text: str) -> Any:
    return _one(_numbers(re.sub(r"(?i)^(step|rank|need|λ)\s*[=:]?", "", text)))


def _projects(text: str) -> list[str]:
    """Every exercise names its projects in lower case, so ``C`` can only mean c, and ``a_1`` a1."""
    if re.match(r"[a-z] *[=:] *\w", text):  # a project, and so no label
        raise WeakPBError("put commas between projects")
    items = (item.lower().replace("_", "") for item in _listed(text.replace("∅", "")))
    return [item for item in items if item not in ("project", "projects")]


def _vertices(text: str) -> frozenset[str]:
    """Theorem 2 makes vertex 1 the project a1, so either name will do."""
    return frozenset(f"a{item}" if item.isdigit() else item for item in _projects(text))


def _letters(text: str) -> list[str]:
    text = re.sub(r"(?i)\b(and|then|steps?|order)\b", "", text)
    return [letter for letter in text.upper() if letter.isalnum()]


def _pairs(text: str) -> list[str]:
    """The text of each edge in ``1-2 2-3``, ``1-2, 2-3`` or ``(1, 2), (2, 3)``."""
    between_edges = _AND.sub("", _EDGE.sub("", text))
    if re.fullmatch(r"[\s,;'\"(){}\[\]]*", between_edges) and _EDGE.search(text):
        return [f"{u} {v}" for u, v in _EDGE.findall(text)]
    if re.search("[-–]", text):
        return re.split("[,;\n]", re.sub("[-–]", " ", text))
    return re.findall(r"[(\[{]([^()\[\]{}]*)[)\]}]", text)


def _edges(text: str) -> list[list[str]]:
    pairs = _pairs(_LABEL.sub("", text))
    if not 0 < len(pairs) <= MOST_ITEMS:
        raise WeakPBError(f"give from 1 to {MOST_ITEMS} edges")
    return [_items(pair) for pair in pairs]


def _orders(text: str) -> list[str]:
    orders = _items(re.sub(r" *[>≻] *", "", _VOTER.sub("", text)))
    if any(len(order) > MOST_PROJECTS for order in orders):
        raise WeakPBError(f"use at most {MOST_PROJECTS} candidates")
    if all(sorted(order) == sorted("and") for order in orders):  # the candidates are a, n and d
        return orders
    return [order for order in orders if order != "and"]


NUMBER = Kind("a whole number", "100", _number)
STEP = Kind("a step", "Step 1", _number)
NUMBERS = Kind("a list of numbers", "2, 4, 6, 8", _numbers)
WORTH = Kind("a worth vector", "(5, 3, 0)", _numbers)
PROJECT = Kind("a project", "x", lambda text: _one(_projects(text)))
SET = Kind("a set of projects", "{x, y}", lambda text: frozenset(_projects(text)))
VERTICES = Kind("a set of projects", "{a1, a2}", _vertices)
LETTERS = Kind("the letters in order", "ABCD", _letters)
EDGES = Kind("a list of edges", "1-2, 2-3", _edges)
ORDERS = Kind("a list of orders", "abc, cba", _orders)
ELECTION = Kind("an election", "a=5, b=6; budget 5; a > b; b > a", _election)
FUNCTION = Kind("a Python function from an election to a list of sets", "lambda election: [set()]", None)
