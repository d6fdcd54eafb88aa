"""From costs and ballots as a caller writes them to the checked values that an `Instance` holds."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any
from unicodedata import normalize

from ..core.election import Projects, Ranking
from ..notation import parse_ranking
from ..support.arguments import as_list, require_int
from ..support.errors import WeakPBError, listing, short_repr


def as_id(project: Any) -> Any:
    """A whole number as an id becomes text."""
    is_number = isinstance(project, Integral) and not isinstance(project, bool)
    return str(project) if is_number else project


def checked_costs(costs: Any) -> dict[str, int]:
    if not hasattr(costs, "items") or not len(costs):
        raise WeakPBError(f"costs must map at least one project id to its cost, not {short_repr(costs)}")
    checked = {}
    for given, cost in costs.items():
        project = given if type(given) is str else as_id(given)
        if not isinstance(project, str) or not project.strip():
            raise WeakPBError(f"a project id must be non-empty text or a whole number, not {short_repr(project)}")
        if project in checked:
            raise WeakPBError(f"project {short_repr(project)} is listed twice")
        checked[str(project)] = require_int(cost, f"the cost of {project!r}")
    return checked


def checked_weights(given: Any, ballots: int) -> tuple[int, ...]:
    if given is None:
        return (1,) * ballots
    weights = tuple(require_int(weight, "a weight") for weight in as_list(given, "weights"))
    if len(weights) != ballots:
        raise WeakPBError(f"there are {ballots} rankings but {len(weights)} weights")
    return weights


def _known_id(project: object, costs: Mapping[str, int]) -> str:
    """The id that `project` spells, whether its accents are stored as part of a letter or after it."""
    text = project if isinstance(project, str) else as_id(project)
    if isinstance(text, str):
        for spelling in text, normalize("NFC", text), normalize("NFD", text):
            if spelling in costs:
                return str(spelling)
    raise WeakPBError(f"unknown project {short_repr(project)}; the projects are {listing(costs)}")


def _is_empty_cell(value: object) -> bool:
    """Whether `value` is None, or one of pandas' two marks for a missing number."""
    return not isinstance(value, str) and str(value) in ("None", "nan", "<NA>")


def _classes_by_rank(ranks: Mapping[Any, Any]) -> list[list[Any]]:
    """The tie classes of a map from projects to ranks. A project with an empty cell is unranked."""
    classes: dict[Any, list[Any]] = {}
    for project, rank in ranks.items():
        if _is_empty_cell(rank):
            continue
        if isinstance(rank, bool) or not isinstance(rank, Real) or rank < 1:
            raise WeakPBError(
                f"the rank of {short_repr(project)} must be a number from 1, which is best, not {short_repr(rank)}"
            )
        classes.setdefault(rank, []).append(project)
    return [classes[rank] for rank in sorted(classes)]


def as_ranking(given: Any, costs: Mapping[str, int]) -> Ranking:
    """A ranking from the paper's notation, from a rank map, or from a list whose items are ids or tie classes."""
    if isinstance(given, str):
        given = parse_ranking(given)
    elif isinstance(given, Mapping):
        given = _classes_by_rank(given)
    elif hasattr(given, "items"):
        raise WeakPBError("a Series may hold ranks or projects; give its .to_dict() or its .tolist()")
    seen: set[str] = set()
    ranking: list[Projects] = []
    for entry in as_list(given, "a ranking"):
        is_one_project = isinstance(entry, str | bytes | Mapping) or not isinstance(entry, Iterable)
        tie = [_known_id(project, costs) for project in ([entry] if is_one_project else entry)]
        for project in tie:
            if project in seen:
                raise WeakPBError(f"project {short_repr(project)} is ranked twice")
            seen.add(project)
        if tie:
            ranking.append(frozenset(tie))
    return tuple(ranking)


def _is_ranking_of(entry: Any, valid_classes: set[Projects]) -> bool:
    """Whether `entry` needs no more checking: it is a tuple of `valid_classes`, and no two of them overlap."""
    try:
        if type(entry) is not tuple or not valid_classes.issuperset(entry):
            return False
    except TypeError:  # the tuple holds a list or a set
        return False
    return len(entry) < 2 or len(set().union(*entry)) == sum(map(len, entry))


def checked_rankings(given: Any, costs: Mapping[str, int]) -> tuple[Ranking, ...]:
    """Validate each distinct ballot once. Equal ballots share one object, which keeps a city small in memory."""
    seen: dict[Any, Ranking] = {}
    valid_classes: set[Projects] = set()
    rankings: list[Ranking] = []
    for entry in as_list(given, "rankings"):
        try:
            ranking = seen.get(entry)
        except TypeError:  # a list cannot be a key
            ranking = None
        if ranking is None:
            if _is_ranking_of(entry, valid_classes):
                ranking = entry
            else:
                try:
                    ranking = as_ranking(entry, costs)
                except WeakPBError as error:
                    raise WeakPBError(f"ranking {len(rankings) + 1}: {error}") from None
                valid_classes.update(ranking)
            ranking = seen.setdefault(entry if isinstance(entry, str) else ranking, ranking)
        rankings.append(ranking)
    if not rankings:
        raise WeakPBError("an election needs at least one voter")
    return tuple(rankings)
