"""Answers as text, in the notation that the course itself uses. They are parsed, and never run."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from ..election.instance import Instance
from ..notation import parse_ranking, show_ranking
from ..support.errors import WeakPBError, short_repr

MOST_PROJECTS, MOST_BALLOTS, MOST_ITEMS = 10, 12, 12
"""Checkers and explorers list every set of projects, and a browser cannot be interrupted."""

_WHOLE = re.compile(r"\s*[0-9]{1,15}\s*")
_ENTRY = re.compile(r'(?:"[^"]*"|[^,])+')
_COST = re.compile(r"\s*(\S.*)[=:]\s*([0-9]{1,15})\s*")
_COUNTED = re.compile(r"\s*([0-9]{1,15})\s*:(.*)")


class Kind(NamedTuple):
    """A kind of answer: its name, a sample, and how its text is read. A kind without `read` is Python code."""

    words: str
    sample: str
    read: Callable[[str], Any] | None

    def __str__(self) -> str:
        return f"{self.words}, such as {self.sample}"


def election_values(election: Instance) -> dict[str, Any]:
    """The costs, rankings and budget of `election`, as a reader types them."""
    lines = []
    for ballot, weight in zip(election.ballots, election.weights, strict=True):
        line = show_ranking(ballot)
        lines.append(f"{weight}: {line}" if weight > 1 or not line or _COUNTED.match(line) else line)
    costs = ", ".join(f"{show_ranking((frozenset([a]),))}={cost}" for a, cost in election.costs.items())
    return {"costs": costs, "rankings": "\n".join(lines), "budget": election.budget}


def typed_election(costs: str, rankings: str, budget: str) -> Instance:
    """Costs are typed as ``a=3, b=2``. Each line is a ranking, and ``3: a > b`` stands for three voters."""
    cost_of: dict[str, int] = {}
    for entry in filter(str.strip, _ENTRY.findall(costs)):
        match = _COST.fullmatch(entry)
        names = [name for tie in parse_ranking(match[1]) for name in tie] if match else []
        if not match or len(names) != 1 or names[0] in cost_of:
            advice = "give each project once, with a whole cost of at most 15 digits, as in a=3, b=2"
            raise WeakPBError(f"cannot read {short_repr(entry.strip())}: {advice}")
        cost_of[names[0]] = int(match[2])
    ballots, weights = [], []
    for line in filter(str.strip, rankings.split("\n")):
        counted = _COUNTED.match(line)
        ballots.append(counted[2] if counted else line)
        weights.append(int(counted[1]) if counted else 1)
    if not _WHOLE.fullmatch(budget):
        raise WeakPBError(f"the budget must be a whole number of at most 15 digits, not {short_repr(budget)}")
    return _small(Instance(cost_of, int(budget), ballots, weights))


def _small(election: Instance) -> Instance:
    if len(election.costs) > MOST_PROJECTS or len(election.rankings) > MOST_BALLOTS:
        raise WeakPBError(f"use at most {MOST_PROJECTS} projects and {MOST_BALLOTS} rankings")
    return election


def _printed_election(text: str) -> Instance:
    """``Instance(...)`` as Python prints it. Only literals may stand between the brackets."""
    try:
        call: Any = ast.parse(text, mode="eval").body
        given = [ast.literal_eval(argument) for argument in call.args]
        named = {keyword.arg: ast.literal_eval(keyword.value) for keyword in call.keywords}
        return _small(Instance(*given, **named))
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
    if odd := [item for item in _items(text) if not _WHOLE.fullmatch(item)]:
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
