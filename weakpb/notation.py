"""Weak rankings and sets as text: ``a1 > {a2, a4} > a3``."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from .core.election import Ranking
from .support.errors import WeakPBError, short_repr

_SIGNS = '>≻{},=~"'
_TOKEN = re.compile(rf'\s*(?:"((?:[^"]|"")*)"|([{_SIGNS}])|([^{_SIGNS}\s][^{_SIGNS}]*))')
_TIE = r"(?:n|\{n(?:,n)*\}|n(?:=n)+)"
_GRAMMAR = re.compile(rf"(?:{_TIE}(?:>{_TIE})*)?")


def _as_number(digits: str) -> tuple[int, str]:
    """A key that sorts digits by their value, however many they are."""
    significant = digits.lstrip("0")
    return len(significant), significant


@lru_cache(maxsize=4096)
def natural_key(project: str) -> tuple[tuple[str | tuple[int, str], ...], str]:
    """Sort key under which runs of digits compare as numbers, so a2 comes before a10."""
    parts = re.split(r"([0-9]+)", project)
    return tuple(_as_number(part) if i % 2 else part for i, part in enumerate(parts)), project


def in_order(projects: Iterable[str]) -> list[str]:
    return sorted(projects, key=natural_key)


def parse_ranking(text: str) -> list[list[str]]:
    """Read ``a > {b, c} > d`` or ``a > b = c > d``. An id that holds one of these signs goes in double quotes."""
    shape = ""  # the text with an n in place of each id, for the grammar to check
    classes: list[list[str]] = [[]]
    for quoted, sign, plain in _TOKEN.findall(text.strip()):
        shape += {"≻": ">", "~": "=", "": "n"}.get(sign, sign)
        if shape[-1] == "n":
            classes[-1].append(plain.strip() or quoted.replace('""', '"'))
        elif shape[-1] == ">":
            classes.append([])
    if not _GRAMMAR.fullmatch(shape):
        raise WeakPBError(f"cannot read the ranking {short_repr(text)}: write it like a > {{b, c}} > d")
    return classes if shape else []


def _quoted(project: str) -> str:
    if project == project.strip() and not any(sign in project for sign in _SIGNS):
        return project
    return '"' + project.replace('"', '""') + '"'


def show_set(projects: Iterable[str]) -> str:
    return "{" + ", ".join(map(_quoted, in_order(projects))) + "}"


def show_sets(sets: Iterable[Iterable[str]]) -> str:
    ordered = sorted((in_order(chosen) for chosen in sets), key=lambda ids: (len(ids), [*map(natural_key, ids)]))
    return ", ".join(map(show_set, ordered))


def show_ranking(ranking: Ranking) -> str:
    """The inverse of `parse_ranking`."""
    return " > ".join(show_set(tie) if len(tie) > 1 else _quoted(min(tie)) for tie in ranking)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def size_in_words(projects: int, voters: int) -> str:
    return f"{counted(projects, 'project')}, {counted(voters, 'voter')}"
