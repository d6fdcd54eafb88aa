"""PrefLib's soc, soi, toc, toi and cat files. Their costs come from a second table."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from ..core.election import Ranking
from ..election.instance import Instance
from ..support.errors import WeakPBError, listing, short_repr
from .numbers import plain
from .options import option
from .parsed import ParsedElection, weight_of
from .source import MAX_BALLOTS, MAX_PROJECTS, Source
from .text import folded

_NAME = re.compile(r"alternative name ([0-9]{1,9})")
_CATEGORY = re.compile(r"category name ([0-9]{1,9})")
_SETTINGS = re.compile(r"Budget ([0-9]{1,999}(?:\.[0-9]{1,18})?); unranked projects are (ignored|tied)")
_CLASS = r"(?:[0-9]{1,9}|\{\s*+(?:[0-9]{1,9}(?:\s*+,\s*+[0-9]{1,9})*+)?\s*+\})"
_ORDER = re.compile(rf"(?:{_CLASS}(?:\s*+,\s*+{_CLASS})*+)?[\s,]*+")
_OLD_FORMAT = re.compile(r"\s*[0-9]+\s+[01] ?,")  # the number of alternatives, and then "1,Park"


class _Header:
    """The lines ``# KEY: value``, by folded key."""

    def __init__(self) -> None:
        self.values: dict[str, str] = {}
        self.lines: dict[str, int] = {}

    def numbered(self, key: re.Pattern[str]) -> dict[int, str]:
        """The values of keys such as ``ALTERNATIVE NAME 3``, by their number."""
        return {int(match[1]): value for name, value in self.values.items() if (match := key.fullmatch(name))}

    def count(self, key: str) -> int:
        """The number under `key`, or 0 if there is none."""
        stated = self.values.get(key, "")
        return int(stated) if re.fullmatch("[0-9]{1,30}", stated) else 0


def _split(source: Source) -> tuple[_Header, dict[int, str]]:
    """The header, and the other lines by their number."""
    if source.most_lines > MAX_BALLOTS:
        source.limit(sum(line.lstrip()[:1].isdigit() for line in source.lines()), MAX_BALLOTS, "ballots")
    header = _Header()
    body = {}
    for line, text in enumerate(map(str.strip, re.split(r"\r\n?|\n", source.text)), 1):
        if text.startswith("#"):
            key, _, value = text[1:].partition(":")
            header.values[folded(key)] = value.strip()
            header.lines[folded(key)] = line
        elif text:
            body[line] = text
    return header, body


def _alternatives(source: Source, header: _Header) -> dict[int, str]:
    """The name of each alternative by its number. One that the header only counts has an empty name."""
    names = header.numbered(_NAME)
    count = header.count("number alternatives")
    line = header.lines.get("number alternatives", 1)
    source.limit(max(count, len(names)), MAX_PROJECTS, "projects", line)
    if len(names) < count:
        first = 0 if 0 in names else 1
        names = dict.fromkeys(range(first, first + count), "") | names
    if not names and _OLD_FORMAT.match(source.text):
        raise source.error("this is PrefLib's old format, which has no '#' header; download the file again", 1)
    if not names:
        raise source.error("the header lists no alternatives, as in '# ALTERNATIVE NAME 1: Park'", line)
    return names


def _matched(source: Source, names: Mapping[int, str], table: ParsedElection) -> dict[int, str]:
    """The row of the cost table for each alternative, all by name or else all by number."""
    by_name = {number: project for number, name in names.items() if (project := table.find(name))}
    by_number = {number: project for number in names if (project := table.find(str(number)))}
    best = max(by_name, by_number, key=lambda projects: len(set(projects.values())))
    if missing := [name or number for number, name in names.items() if number not in best]:
        raise table.source.error(f"no cost for {listing(missing)} of {source.path}, by name or by number")
    if len(set(best.values())) < len(best):
        raise table.source.error(f"two alternatives of {source.path} share a name; list the costs by number")
    if len(by_name) == len(by_number) and by_name != by_number:
        table.source.warn("the projects match both by name and by number, in different ways; matched by name")
    return best


def _categories(header: _Header) -> dict[int, str]:
    """The names of a .cat file's categories, by position from 0. Other files have none."""
    names = header.numbered(_CATEGORY)
    count = header.count("number categories")
    if not names and count < 1000:
        names = {number: str(number) for number in range(1, count + 1)}
    first = 0 if 0 in names else 1
    return {number - first: name for number, name in sorted(names.items())}


def _counted(source: Source, categories: Mapping[int, str]) -> list[int]:
    """The positions of the categories that count, best first. Only the user can say whether one of them means no."""
    order = list(map(folded, source.options.order))
    if not order and len(categories) > 1:
        labels = [str(j + 1) if "," in name or not name else name for j, name in categories.items()]
        raise source.error(
            f"of the categories {listing(categories.values())}, one may mean no; list those that support a project, "
            f"best first, as in {option('order', ','.join(labels[:-1]))} or {option('order', ','.join(labels))}"
        )
    positions = {str(j + 1): j for j in categories} | {folded(name): j for j, name in categories.items()}
    if unknown := [label for label in order if label not in positions]:
        raise source.error(f"the order has {listing(unknown)}, but the categories are {listing(categories.values())}")
    return list(dict.fromkeys(positions[label] for label in order)) or list(categories)


def _ballot(text: str, projects: Mapping[int, str]) -> tuple[str, list[list[str]]]:
    """The number of voters on a line, as text, and its tie classes."""
    weight, colon, order = map(str.strip, text.partition(":"))
    if not colon or not _ORDER.fullmatch(order):
        raise WeakPBError(f"expected a line like '12: 1,{{2,3}},4', not {short_repr(text)}")
    classes = [list(map(int, re.findall("[0-9]+", tie))) for tie in re.findall(r"\{[^}]*\}|[0-9]+", order)]
    if unknown := [number for tie in classes for number in tie if number not in projects]:
        raise WeakPBError(f"the header lists no alternative {listing(unknown)}")
    return weight, [[projects[number] for number in tie] for tie in classes]


def _add_ballots(parsed: ParsedElection, header: _Header, body: Mapping[int, str], projects: Mapping[int, str]) -> None:
    source = parsed.source
    categories = _categories(header)
    counted = _counted(source, categories) if categories else []
    if categories:
        parsed.read_log.direction = f"categories in the order {', '.join(categories[j] for j in counted)}"
    else:
        parsed.read_log.direction = "best first"
        source.warn_unused("order", "the file has no categories")
    for line, text in body.items():
        try:
            weight, classes = _ballot(text, projects)
            if categories and len(classes) > len(categories):
                raise WeakPBError(f"the line has {len(classes)} categories, but the header has {len(categories)}")
            if categories:
                classes = [classes[j] for j in counted if j < len(classes)]
            if weight == "0":
                parsed.read_log.skip(source, line, [text], "no voter cast it")
            else:
                parsed.weights.append(weight_of(weight))
                parsed.rankings.append(parsed.ranking(((a, j) for j, tie in enumerate(classes) for a in tie), line))
        except WeakPBError as error:
            raise source.error(error, line) from None


def parse(source: Source, table: ParsedElection) -> ParsedElection:
    """`table` has the costs, and its ids become those of the alternatives."""
    header, body = _split(source)
    names = _alternatives(source, header)
    projects = _matched(source, names, table)
    own_names = {projects[k]: name for k, name in names.items() if name and folded(name) != folded(projects[k])}
    parsed = ParsedElection(source, table.costs, own_names | table.names, title=header.values.get("title", ""))
    parsed.listed = set(projects.values())
    parsed.read_log.layout = "PrefLib"
    if settings := _SETTINGS.match(header.values.get("description", "")):
        budget, parsed.unranked = settings.groups()
        parsed.budget = Fraction(budget)
        parsed.decimals = len(budget.partition(".")[2])
    _add_ballots(parsed, header, body, projects)
    stated = header.values.get("number voters")
    if stated and parsed.weights and stated != str(sum(parsed.weights)):
        cause = f"NUMBER VOTERS is {short_repr(stated)}, but the file holds {sum(parsed.weights)}"
        source.warn(cause, header.lines["number voters"])
    return parsed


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
