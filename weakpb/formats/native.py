"""The project's own JSON file."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate
from typing import Any

from ..election.ballots import as_ranking
from ..election.instance import Instance
from ..notation import in_order
from ..support.arguments import as_list
from ..support.errors import WeakPBError, listing, short_repr
from .parsed import ParsedElection
from .read_log import ReadLog
from .source import MAX_BALLOTS, MAX_PROJECTS, Source

VERSION = 1
MAX_NESTING = 20
_KEYS = "budget costs rankings weights unranked names official title decimals meta selection points".split()
_GAP = re.compile(r"[\s,:]*")
_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"?')
_TEXT = r'"(?:[^"\\]++|\\.)*+"'
_NO_LIST = rf'[^"\[\]]++|{_TEXT}'
_TIE_CLASS = rf"\[(?:{_NO_LIST})*+\]"
_BALLOT = rf"\s*+(?:{_TEXT}|\[(?:{_NO_LIST}|{_TIE_CLASS})*+\])\s*+"
_FRACTION = re.compile(r"-?[0-9]{1,99}/[1-9][0-9]{0,99}")


def _line_of(text: str, path: Sequence[str | int]) -> int:
    """The line of the value that `path` leads to in a valid JSON text."""

    def after_gap(at: int) -> int:
        gap = _GAP.match(text, at)
        return gap.end() if gap else at

    decode = json.JSONDecoder().raw_decode
    at = after_gap(0)
    for step in path:
        is_object = text[at] == "{"
        at = after_gap(at + 1)
        index = 0
        while text[at] not in "]}":
            key, key_end = decode(text, at) if is_object else (index, at)
            at = after_gap(key_end)
            if key == step:
                break
            _, value_end = decode(text, at)
            at = after_gap(value_end)
            index += 1
    return text.count("\n", 0, at) + 1


def _checks(data: dict[str, Any]) -> Iterator[tuple[list[str | int], Callable[[], object]]]:
    """Each part of the file with a check of that part alone, so that an error can be given its line."""
    costs = data["costs"]
    if isinstance(costs, dict):
        for project, cost in costs.items():
            yield ["costs", project], partial(Instance, {project: cost}, 1, [[]])
    yield ["costs"], partial(Instance, costs, 1, [[]])
    yield ["rankings"], partial(as_list, data["rankings"], "rankings")
    for i, ranking in enumerate(data["rankings"]):
        yield ["rankings", i], partial(as_ranking, ranking, costs)
    for key in _KEYS:
        rankings = data["rankings"] if key in ("weights", "points") else [[]]
        if key in data:
            yield [key], partial(Instance, **{"costs": costs, "budget": 1, "rankings": rankings, key: data[key]})


def _line_of_fault(source: Source, data: dict[str, Any]) -> int | None:
    for path, check in _checks(data):
        try:
            check()
        except WeakPBError:
            return _line_of(source.text, path)
    return None


def _check_size(source: Source) -> None:
    """Refuse too many ballots, or too deep a nesting, before anything is built."""
    may_be_too_many = source.text.count(",") >= MAX_BALLOTS
    if may_be_too_many and re.search(rf'"rankings"\s*:\s*\[(?:{_BALLOT},){{{MAX_BALLOTS}}}+', source.text):
        source.limit(MAX_BALLOTS + 1, MAX_BALLOTS, "ballots")
    brackets = re.sub(r"[^\[\]{}]+", "", _STRING.sub("", source.text))
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in brackets)
    source.limit(max(depths, default=0), MAX_NESTING, "levels of nesting")


def _load(source: Source) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in pairs:
            if key in found:
                at = source.text.rfind(json.dumps(key, ensure_ascii=False))
                raise json.JSONDecodeError(f"the key {short_repr(key)} is given twice", source.text, max(at, 0))
            found[key] = value
        return found

    try:
        return json.loads(source.text, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        raise source.error(f"not valid JSON: {error.msg}", error.lineno) from None
    except ValueError:
        raise source.error("a number has too many digits") from None


def _check_version(source: Source, version: object) -> None:
    if isinstance(version, bool) or not isinstance(version, int | float):
        cause = f"the version must be a number without quotation marks, such as {VERSION}, not {short_repr(version)}"
    elif version not in range(1, VERSION + 1):
        cause = f"format version {short_repr(version)} is unknown, or needs a newer weakpb; this reads up to {VERSION}"
    else:
        return
    raise source.error(cause, _line_of(source.text, ["version"]))


def _with_fractions(points: object) -> object:
    """One ballot's points, with text such as "5/2" made a number. `Instance` refuses what is left wrong."""
    if not isinstance(points, dict):
        return points
    return {a: Fraction(x) if isinstance(x, str) and _FRACTION.fullmatch(x) else x for a, x in points.items()}


def parse(source: Source, table: ParsedElection | None) -> ParsedElection:
    """`table` has costs that replace the file's, which may then be missing."""
    _check_size(source)
    data = _load(source)
    if not isinstance(data, dict):
        raise source.error('expected an object with "budget", "costs" and "rankings"', 1)
    _check_version(source, data.pop("version", 1))
    if table:
        data.setdefault("costs", dict.fromkeys(table.costs, 1))
    if missing := [key for key in ("costs", "rankings") if key not in data]:
        raise source.error(f"the key {listing(missing)} is missing", 1)
    for key, most in ("costs", MAX_PROJECTS), ("rankings", MAX_BALLOTS):
        if isinstance(data[key], list | dict):
            source.limit(len(data[key]), most, key)
    if isinstance(data.get("points"), list):
        data["points"] = list(map(_with_fractions, data["points"]))
    try:
        election = Instance(**{"budget": 1, **{key: data[key] for key in _KEYS if key in data}})
    except WeakPBError as error:
        raise source.error(error, _line_of_fault(source, data)) from None
    if unknown := [key for key in data if key not in _KEYS]:
        source.warn(f"ignored the unknown key {listing(unknown)}", _line_of(source.text, unknown[:1]))
    unit = 10**election.decimals
    return ParsedElection(
        source,
        costs={project: Fraction(cost, unit) for project, cost in election.costs.items()},
        names=dict(election.names),
        budget=Fraction(election.budget, unit) if "budget" in data else None,
        rankings=list(election.rankings),
        weights=list(election.weights),
        official=election.official,
        title=election.title,
        unranked=election.unranked,
        decimals=election.decimals,
        points=election.points,
        meta=dict(election.meta),
        selection=dict(election.selection),
        read_log=ReadLog("weakpb's JSON", "best first"),
    )


def render(election: Instance) -> str:
    """One ballot to a line, and optional keys only where they differ from the default."""
    data: dict[str, Any] = {"version": VERSION, "budget": election.budget, "costs": dict(election.costs)}
    data |= {key: value for key in ("title", "decimals") if (value := getattr(election, key))}
    data |= {key: dict(value) for key in ("names", "meta", "selection") if (value := getattr(election, key))}
    if election.official is not None:
        data["official"] = in_order(election.official)
    if election.unranked != "ignored":
        data["unranked"] = election.unranked
    if set(election.weights) != {1}:
        data["weights"] = election.weights
    dump = json.JSONEncoder(ensure_ascii=False, default=lambda part: f"{part.numerator}/{part.denominator}").encode
    lists: dict[str, Iterable[object]] = {"rankings": ([in_order(tie) for tie in r] for r in election.rankings)}
    if election.points is not None:
        lists["points"] = map(dict, election.points)
    entries = [f' "{key}": {dump(value)}' for key, value in data.items()]
    entries += [f' "{key}": [\n  ' + ",\n  ".join(map(dump, items)) + "\n ]" for key, items in lists.items()]
    return "{\n" + ",\n".join(entries) + "\n}\n"
