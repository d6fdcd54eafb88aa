"""PrefLib's soc, soi, toc, toi and cat files. Their costs come from a second table."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..errors import WeakPBError, brief, listing
from .draft import Draft, folded, weight_of
from .source import MAX_PROJECTS, Source

_NAME = re.compile(r"alternative name ([0-9]{1,9})")
_CLASS = r"(?:[0-9]{1,9}|\{\s*+(?:[0-9]{1,9}(?:\s*+,\s*+[0-9]{1,9})*+)?\s*+\})"
_ORDER = re.compile(rf"(?:{_CLASS}(?:\s*+,\s*+{_CLASS})*+)?[\s,]*+")


def _matched(source: Source, names: Mapping[int, str], table: Draft) -> dict[int, str]:
    """The row of the cost table for each alternative, all by name or else all by number."""
    ways = [{k: table.find(name) for k, name in names.items()}, {k: table.find(str(k)) for k in names}]
    found = [{k: project for k, project in way.items() if project is not None} for way in ways]
    best = max(found, key=lambda way: len(set(way.values())))
    if missing := [names[k] or k for k in names if k not in best]:
        raise table.source.error(f"no cost for {listing(missing)} of {source.path}, by name or by number")
    if len(set(best.values())) < len(best):
        raise table.source.error(f"two alternatives of {source.path} share a name; list the costs by number")
    if len(found[0]) == len(found[1]) and found[0] != found[1]:
        table.source.warn("the projects match both by name and by number, in different ways; matched by name")
    return best


def parse(source: Source, table: Draft) -> Draft:
    header: dict[str, tuple[str, int]] = {}
    body = []
    for line, text in enumerate(map(str.strip, re.split(r"\r\n?|\n", source.text)), 1):
        if text.startswith("#"):
            key, _, value = text[1:].partition(":")
            header[folded(key)] = value.strip(), line
        elif text:
            body.append((line, text))
    names = {int(match[1]): value for key, (value, _) in header.items() if (match := _NAME.fullmatch(key))}
    stated, line = header.get("number alternatives", ("", 1))
    count = int(stated) if re.fullmatch(r"[0-9]{1,30}", stated) else 0
    source.limit(max(count, len(names)), MAX_PROJECTS, "projects", line)
    if len(names) < count:
        names = dict.fromkeys(range(0 not in names, count + (0 not in names)), "") | names
    if not names:
        raise source.error("the header lists no alternatives, as in '# ALTERNATIVE NAME 1: Park'", line)
    projects = _matched(source, names, table)
    shown = {projects[k]: name for k, name in names.items() if name and folded(name) != folded(projects[k])}
    draft = Draft(source, table.costs, shown | table.names, title=header.get("title", ("", 0))[0])
    for line, text in body:
        try:
            weight, colon, order = map(str.strip, text.partition(":"))
            if not colon or not _ORDER.fullmatch(order):
                raise WeakPBError(f"expected a line like '12: 1,{{2,3}},4', not {brief(text)}")
            classes = re.findall(r"\{[^}]*\}|[0-9]+", order)
            places = [(int(k), j) for j, tie in enumerate(classes) for k in re.findall("[0-9]+", tie)]
            if unknown := [k for k, _ in places if k not in projects]:
                raise WeakPBError(f"the header lists no alternative {listing(unknown)}")
            if weight != "0":
                draft.add_ballot(draft.ranking(((projects[k], j) for k, j in places), line), weight_of(weight))
        except WeakPBError as error:
            raise source.error(error, line) from None
    stated, line = header.get("number voters", ("", 0))
    if stated and draft.weights and stated != str(sum(draft.weights)):
        source.warn(f"NUMBER VOTERS is {brief(stated)}, but the file holds {sum(draft.weights)}", line)
    return draft
