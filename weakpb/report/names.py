"""Projects by the names that voters know."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from ..election.instance import Instance
from ..notation import in_order
from ..rules.rule import checked
from ..support.errors import WeakPBError, listing, short_repr

MOST_NAMED = 6


def named(election: Instance, project: str) -> str:
    """A project's name in quotation marks, with its id if another project has that name too."""
    name = election.names.get(project, "")
    twins = list(election.names.values()).count(name) > 1
    return f"“{name.strip()}”{f' ({project})' if twins else ''}" if name.strip() else f"“{project}”"


def all_named(election: Instance, projects: Iterable[str]) -> str:
    """The first few of `projects` by name.

    >>> all_named(Instance(dict.fromkeys("abcdefgh", 1), 1, ["a"], names={"a": "Park"}), "abcdefgh")
    '“Park”, “b”, “c”, “d”, “e” and 3 more'
    """
    names = [named(election, project) for project in in_order(projects)]
    if len(names) > MOST_NAMED:
        names[MOST_NAMED - 1 :] = [f"{len(names) - MOST_NAMED + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]])) or "nothing"


def _loosely(text: str) -> str:
    letters = (char for char in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(char))
    return " ".join("".join(letters).split())


def find_project(election: Instance, wanted: str | int) -> str:
    """The id of the project of `election` that is `wanted`: by its id, its name, or a part of one name alone.

    >>> find_project(Instance({"5": 1, "6": 1}, 1, ["5"], names={"5": "Skate park", "6": "Café"}), "cafe")
    '6'
    """
    text = str(wanted)
    if text in checked(election).costs:
        return text
    loose = _loosely(text)
    names = {project: _loosely(name) for project, name in election.names.items()}
    entries = {a: f"{a}: {election.names[a]}" if a in election.names else a for a in election.projects}
    for found in (
        [project for project, name in election.names.items() if name == text],
        [project for project in election.projects if _loosely(project) == loose],
        [a for a, name in names.items() if loose in (name, _loosely(f"{name} ({a})"))],
        # A number that is no id is a slip, even if some name holds those digits.
        [project for project, name in names.items() if loose in name and not loose.isdecimal()],
    ):
        if loose and len(found) == 1:
            return found[0]
        if loose and found:
            raise WeakPBError(
                f"{short_repr(text)} fits several projects, so give an id: {listing(map(entries.get, found))}"
            )
    raise WeakPBError(
        f"no project has the id or name {short_repr(text)}; the projects are {listing(entries.values(), 4)}"
    )
