"""Turn the rows of a form export into ballots, once its layout is known."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache

from ...errors import WeakPBError, brief
from ...model import Points
from ...notation import Ranking
from .. import words
from ..draft import NO_POINTS, Draft
from ..sheets import Row
from .cells import Cells
from .layouts import Layout
from .responses import Column
from .scales import Place, Scale
from .weights import count_in

Places = list[tuple[str, Place]]


def _reader(layout: Layout, scale: Scale | None, cells: Cells) -> Callable[[Sequence[str]], Places]:
    """A function from the cells of the layout's columns to the projects that they place."""
    place = cache(scale.place) if scale else lambda text: 1

    def grid(row: Sequence[str]) -> Places:
        return [
            (str(a), at) for a, text in zip(layout.roles.values(), row, strict=True) if (at := place(text)) is not None
        ]

    def long(row: Sequence[str]) -> Places:
        name, mark = (*row, "")[:2]
        if not name and mark:
            raise WeakPBError("the row names no project")
        return [(a, at) for tie in cells.listed(name).ties for a in tie if (at := place(mark)) is not None]

    def ranking(row: Sequence[str]) -> Places:
        return [(a, at) for at, tie in enumerate(cells.listed(row[0]).ties) for a in tie]

    def choices(row: Sequence[str]) -> Places:
        places: Places = []
        for at, text in zip(layout.roles.values(), row, strict=True):
            listed = cells.listed(text)
            if listed.ranked and len(listed.ties) > 1 and layout.kind == "choices":
                raise WeakPBError(f"{brief(text)} is a whole ranking, in a column for one place")
            places += [(a, int(at) if layout.kind == "choices" else 1) for tie in listed.ties for a in tie]
        return places

    return {"grid": grid, "long": long, "ranking": ranking, "choices": choices, "ticks": choices}[layout.kind]


def add_ballots(draft: Draft, rows: list[Row], layout: Layout, scale: Scale | None, weights: Column | None) -> None:
    """Add a ballot for each row, or for each voter of a long table."""
    source, used = draft.source, list(layout.roles)
    owners: Sequence[str | int] = used.pop(0).texts if layout.kind == "long" else range(len(rows))
    places_in = cache(_reader(layout, scale, used[0].cells))
    texts = zip(*map(layout.texts_of, used), strict=True)
    unit = "1" if weights and words.simple(weights.name) == "weight" else ""
    voters: dict[str | int, tuple[int, int, Places]] = {}
    for (line, row), voter, ballot in zip(rows, owners, texts, strict=True):
        try:
            if voter == "":
                raise WeakPBError("the row names no voter")
            weight = count_in(row[weights.index] or unit) if weights else 1
            first, known, places = voters.get(voter, (line, weight, []))
            if known != weight:
                raise WeakPBError(f"voter {brief(voter)} has two different weights")
            voters[voter] = first, weight, places + places_in(ballot) if places else places_in(ballot)
        except WeakPBError as error:
            raise source.error(error, line) from None
    draft.points = [] if scale and scale.is_points else None
    made: dict[tuple[tuple[str, Place], ...], tuple[Ranking, Points]] = {}
    blank = []
    for line, weight, places in voters.values():
        if not weight:
            draft.account.skip(source, line, "0", "no voter cast it")
            continue
        if (key := tuple(places)) not in made:
            if layout.kind == "grid" and min((at for _, at in places), default=0) > max(len(draft.costs), 10):
                raise source.error("every rank is too large for a ballot; to leave the row out, give --rows", line)
            points = NO_POINTS if draft.points is None else {a: -at for a, at in sorted(places, reverse=True)}
            made[key] = draft.ranking(places, line), points
        draft.add_ballot(made[key][0], weight, made[key][1])
        blank += [line] * (not places)
    if blank:
        source.warn(f"a row that ranks nothing counts as a voter; the file has {len(blank):,} of them", blank[0])
