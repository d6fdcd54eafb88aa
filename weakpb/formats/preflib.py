"""PrefLib's soc, soi, toc, toi and cat files. Their costs come from a second table."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from ..core.election import Ranking
from ..election.instance import Instance
from ..support.errors import WeakPBError, listing, short_repr
from .draft import ParsedElection, folded, weight_of
from .numbers import plain
from .options import option
from .source import MAX_BALLOTS, MAX_PROJECTS, Source

_NAME = re.compile(r"alternative name ([0-9]{1,9})")
_CATEGORY = re.compile(r"category name ([0-9]{1,9})")
_SETTINGS = re.compile(r"Budget ([0-9]{1,999}(?:\.[0-9]{1,18})?); unranked projects are (ignored|tied)")
_CLASS = r"(?:[0-9]{1,9}|\{\s*+(?:[0-9]{1,9}(?:\s*+,\s*+[0-9]{1,9})*+)?\s*+\})"
_ORDER = re.compile(rf"(?:{_CLASS}(?:\s*+,\s*+{_CLASS})*+)?[\s,]*+")


def _matched(source: Source, names: Mapping[int, str], table: ParsedElection) -> dict[int, str]:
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


def _categories(header: Mapping[str, tuple[str, int]]) -> dict[int, str]:
    """The names of a .cat file's categories, by position from 0. Other files have none."""
    found = {int(match[1]): value for key, (value, _) in header.items() if (match := _CATEGORY.fullmatch(key))}
    stated = header.get("number categories", ("", 0))[0]
    if not found and re.fullmatch("[0-9]{1,3}", stated):
        found = {k: str(k) for k in range(1, int(stated) + 1)}
    return {k - min(1, *found): name for k, name in sorted(found.items())}


def _counted(source: Source, categories: Mapping[int, str]) -> dict[int, int]:
    """The place of each category that the order names, by name or else by number."""
    positions = {str(j + 1): j for j in categories} | {folded(name): j for j, name in categories.items()}
    if unknown := [label for label in map(folded, source.options.order) if label not in positions]:
        raise source.error(f"the order has {listing(unknown)}, but the categories are {listing(categories.values())}")
    return {positions[label]: place for place, label in reversed(list(enumerate(map(folded, source.options.order))))}


def parse(source: Source, table: ParsedElection) -> ParsedElection:
    if source.most_lines > MAX_BALLOTS:
        source.limit(sum(line.lstrip()[:1].isdigit() for line in source.lines()), MAX_BALLOTS, "ballots")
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
    draft = ParsedElection(source, table.costs, shown | table.names, title=header.get("title", ("", 0))[0])
    draft.listed = set(projects.values())
    if settings := _SETTINGS.match(header.get("description", ("", 0))[0]):
        draft.budget, draft.unranked = Fraction(settings[1]), settings[2]
        draft.decimals = len(settings[1].partition(".")[2])
    categories = _categories(header)
    counted = _counted(source, categories) if categories and source.options.order else None
    if source.options.order and not categories:
        source.warn(f"{option('order')} has no effect on a PrefLib file without categories")
    shown_order = [categories[j] for j in sorted(counted, key=counted.__getitem__)] if counted else categories.values()
    draft.account.layout = "PrefLib"
    draft.account.direction = f"categories in the order {', '.join(shown_order)}" if categories else "best first"
    promoted = []
    for line, text in body:
        try:
            weight, colon, order = map(str.strip, text.partition(":"))
            if not colon or not _ORDER.fullmatch(order):
                raise WeakPBError(f"expected a line like '12: 1,{{2,3}},4', not {short_repr(text)}")
            classes = re.findall(r"\{[^}]*\}|[0-9]+", order)
            places = [(int(k), j) for j, tie in enumerate(classes) for k in re.findall("[0-9]+", tie)]
            if unknown := [k for k, _ in places if k not in projects]:
                raise WeakPBError(f"the header lists no alternative {listing(unknown)}")
            if categories and len(classes) > len(categories):
                raise WeakPBError(f"the line has {len(classes)} categories, but the header has {len(categories)}")
            if counted:
                places = [(k, counted[j]) for k, j in places if j in counted]
            if weight == "0":
                draft.account.skip(source, line, [text], "no voter cast it")
            else:
                if not counted and places and places[0][1]:
                    promoted.append((line, places[0][1], weight_of(weight)))
                draft.rankings.append(draft.ranking(((projects[k], j) for k, j in places), line))
                draft.weights.append(weight_of(weight))
        except WeakPBError as error:
            raise source.error(error, line) from None
    if promoted:
        line, position, _ = promoted[0]
        source.warn(
            f"the first category is empty, so {short_repr(categories.get(position, position + 1))} "
            f"becomes the first choice "
            f"(for {sum(weight for _, _, weight in promoted):,} voters); name the categories that count, as in "
            + option("order", categories.get(0, "1")),
            line,
        )
    stated, line = header.get("number voters", ("", 0))
    if stated and draft.weights and stated != str(sum(draft.weights)):
        source.warn(f"NUMBER VOTERS is {short_repr(stated)}, but the file holds {sum(draft.weights)}", line)
    return draft


def narrowest_type(election: Instance) -> str:
    """soc, soi, toc or toi: strict or with ties, and complete or incomplete."""
    distinct = set(election.rankings)
    is_strict = all(len(tie) == 1 for ranking in distinct for tie in ranking)
    is_complete = all(sum(map(len, ranking)) == len(election.costs) for ranking in distinct)
    return ("s" if is_strict else "t") + ("oc" if is_complete else "oi")


def render(election: Instance, file_name: str, costs_name: str) -> str:
    """A PrefLib file. Its alternatives are named by their ids, and equal ballots share a line."""
    if awkward := [a for a in election.costs if a.splitlines() != [a.strip()]]:
        raise WeakPBError(
            f"a .toi name cannot hold a line break or outer spaces, as in {listing(awkward)}; write .json"
        )
    numbers = {a: k for k, a in enumerate(election.costs, 1)}
    counts: Counter[Ranking] = Counter()
    for ranking, weight in zip(election.rankings, election.weights, strict=True):
        counts[ranking] += weight
    header = {
        "FILE NAME": file_name,
        "TITLE": election.title,
        "DESCRIPTION": f"Budget {plain(election.budget, election.decimals)}; unranked projects are {election.unranked}",
        "DATA TYPE": narrowest_type(election),
        "MODIFICATION TYPE": "induced",
        "RELATES TO": "",
        "RELATED FILES": costs_name,
        "PUBLICATION DATE": "",
        "MODIFICATION DATE": "",
        "NUMBER ALTERNATIVES": len(numbers),
        "NUMBER VOTERS": election.voters,
        "NUMBER UNIQUE ORDERS": len(counts),
    } | {f"ALTERNATIVE NAME {k}": a for a, k in numbers.items()}

    def written(tie: frozenset[str]) -> str:
        text = ",".join(map(str, sorted(numbers[a] for a in tie)))
        return f"{{{text}}}" if len(tie) > 1 else text

    lines = [f"# {key}: {' '.join(str(value).splitlines())}" for key, value in header.items()]
    lines += [f"{count}: {','.join(map(written, ranking))}" for ranking, count in counts.most_common()]
    return "\n".join(lines) + "\n"
