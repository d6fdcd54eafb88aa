"""Projects by the names that voters know."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from ..notation import in_order
from ..support.errors import WeakPBError, listing, short_repr
from .instance import Instance


def name_of_project(election: Instance, project: str) -> str:
    """A project's name, or its id if it has none. The id follows a name that another project has too."""
    name = election.names.get(project, "")
    if not name.strip():
        return project
    is_shared = list(election.names.values()).count(name) > 1
    return f"{name.strip()} ({project})" if is_shared else name.strip()


def named(election: Instance, project: str) -> str:
    """The name in quotation marks, for a sentence."""
    return f"“{name_of_project(election, project)}”"


def joined(words: Iterable[str]) -> str:
    """
    >>> joined("abc"), joined("a")
    ('a, b and c', 'a')
    """
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last


def dearest_first(election: Instance, projects: Iterable[str]) -> list[str]:
    return sorted(in_order(projects), key=lambda a: -election.costs[a])


def all_named(election: Instance, projects: Iterable[str], most: int = 6) -> str:
    """`projects` by name, dearest first. If there are more than `most`, the cheapest are only counted.

    >>> all_named(Instance(dict.fromkeys("abcdefgh", 1), 1, ["a"], names={"a": "Park"}), "abcdefgh")
    '“Park”, “b”, “c”, “d”, “e” and 3 more'
    """
    names = [named(election, project) for project in dearest_first(election, projects)]
    if len(names) > most:
        names[most - 1 :] = [f"{len(names) - most + 1} more"]
    return joined(names or ["nothing"])


def _loosely(text: str) -> str:
    """`text` without case, accents or extra spaces."""
    letters = (char for char in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(char))
    return " ".join("".join(letters).split())


def find_project(election: Instance, wanted: str | int) -> str:
    """The id of the project that is `wanted`: by its id, its name, or a part that only its name has.

    A project without a name goes by its id. A number is never taken for a part of a name, since it is more likely
    a mistyped id.

    >>> find_project(Instance({"5": 1, "6": 1}, 1, ["5"], names={"5": "Skate park", "6": "Café"}), "cafe")
    '6'
    """
    text = str(wanted)
    if text in election.costs:
        return text
    loose = _loosely(text)
    names = {a: election.names.get(a) or a for a in election.projects}
    entries = {a: a if name == a else f"{a}: {name}" for a, name in names.items()}
    matches = (
        [a for a, name in names.items() if name == text],
        [a for a in names if _loosely(a) == loose],
        [a for a, name in names.items() if loose in (_loosely(name), _loosely(f"{name} ({a})"))],
        [a for a, name in names.items() if loose in _loosely(name) and not loose.isdecimal()],
    )
    found = next(filter(None, matches), []) if loose else []
    if len(found) == 1:
        return found[0]
    if found:
        raise WeakPBError(
            f"{short_repr(text)} fits several projects, so give an id: {listing(map(entries.get, found))}"
        )
    raise WeakPBError(
        f"no project has the id or name {short_repr(text)}; the projects are {listing(entries.values(), 4)}"
    )
