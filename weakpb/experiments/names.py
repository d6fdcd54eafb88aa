"""Projects by the names that voters know."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from ..errors import WeakPBError, brief, listing
from ..model import Instance
from ..notation import in_order
from ..rules.rule import checked

MOST_NAMED = 6


def named(election: Instance, project: str) -> str:
    """A project's name with its id, or its id if it has no other name.

    >>> named(Instance({"5": 1}, 1, ["5"], names={"5": "Skate park"}), "5")
    'Skate park (5)'
    """
    name = election.names.get(project, "").strip()
    return f"{name} ({project})" if name not in ("", project) else project


def all_named(election: Instance, projects: Iterable[str]) -> str:
    """The first few of `projects` by name, as a set.

    >>> all_named(Instance(dict.fromkeys("abcdefgh", 1), 1, ["a"]), "abcdefgh")
    '{a, b, c, d, e, f and 2 more}'
    """
    names = [named(election, project) for project in in_order(projects)]
    more = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
    return "{" + ("; " if election.names else ", ").join(names[:MOST_NAMED]) + more + "}"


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
    for found in (
        [project for project, name in election.names.items() if name == text],
        [project for project in election.projects if _loosely(project) == loose],
        [a for a, name in names.items() if loose in (name, _loosely(named(election, a)))],
        # A number that is no id is a slip, even if some name holds those digits.
        [project for project, name in names.items() if loose in name and not loose.isdecimal()],
    ):
        if loose and len(found) == 1:
            return found[0]
        if loose and found:
            raise WeakPBError(f"{brief(text)} fits several projects, so give an id: {all_named(election, found)}")
    known = listing((f"{a}: {election.names[a]}" if a in election.names else a for a in election.projects), 4)
    raise WeakPBError(f"no project has the id or name {brief(text)}; the projects are {known}")
