"""Rows that are no ballots: totals, averages, costs and notes."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...support.errors import short_repr
from ..draft import folded, words_of
from ..numbers import Unsaved, readings
from ..options import as_ranges, option
from .header import Responses
from .layouts import Layout
from .marks import YES, Place, marks_in

_SUMMARY = re.compile(
    r"(\w+ )?((sub)?totals?|sum|average|avg|mean|median|count|results?|costs?|price|allocation|winners?|funded|outcome)"
    r"( \w+){0,2}"
)
_ABOUT_THE_PROJECT = re.compile(r"#|no|nr|number|id|code|rank(ing)?|place|position|order|ward|district|category|year")


def _value(text: str) -> Place:
    """What a spreadsheet adds up for a cell: its number, or 1 for a tick."""
    marks = marks_in(text)
    return marks[0].value if marks else int(bool(YES.fullmatch(folded(text))))


def _is_sum_or_mean(values: Sequence[Place], others: Sequence[Sequence[Place]]) -> bool:
    """Whether `values` sums up `others` in a way that no ballot would by chance."""
    columns = list(zip(*others, strict=True))
    if list(values) == list(map(sum, columns)):
        return len(others) > 1 and max(values) > max(map(max, columns))

    def is_mean(value: Place, column: Sequence[Place]) -> bool:
        return any(-n <= 20 * (value * n - sum(column)) <= n for n in (len(column), sum(map(bool, column))))

    return len(others) > 1 and any(value % 1 for value in values) and all(map(is_mean, values, columns))


def _by_label(labels: Sequence[Sequence[str]]) -> tuple[set[int], set[int]]:
    """The rows that are called a summary, and the few whose first cell is unlike the ids, dates or addresses."""
    texts = {text for column in labels for text in set(column) if text[:1].isalpha() and "@" not in text}
    called = {text for text in texts if _SUMMARY.fullmatch(words_of(text.partition("(")[0]))}
    odd: set[int] = set()
    for shape in map(re.compile, ["^[0-9]", "[0-9@]", "^(?!.*: )"] if labels else []):
        unlike = [i for i, text in enumerate(labels[0]) if not shape.search(text)]
        if len(unlike) <= min(3, len(labels[0]) - 2, len(labels[0]) / 2):
            odd.update(i for i in unlike if labels[0][i])
    return {i for column in labels for i, text in enumerate(column) if text in called}, odd


def summaries(table: Responses, layout: Layout) -> set[int]:
    """The lines that are no ballots by two signs. A row that shows only one is asked about.

    The signs are its name, an odd first cell, numbers that sum up the others or are the costs, and cells that no
    other ballot is like.
    """
    names, used = table.names, layout.naming
    costs = [names.table.costs[project] for project in layout.projects]
    ballots = list(zip(*(column.texts for column in used), strict=True))
    called, odd = _by_label([column.texts for column in table.columns[: min(c.number for c in used) - 1][:3]])
    if table.source.unit == "column":
        called |= {i for i, (_, cells) in enumerate(table.rows) if _ABOUT_THE_PROJECT.fullmatch(words_of(cells[0]))}
    value = _value if costs else lambda text: int(not names.is_blank(text))
    counted = {ballot: list(map(value, ballot)) for ballot in set(ballots)}
    adding_up: set[int] = set()
    for i in [*range(1, len(ballots))[-3:], 0][: len(ballots)]:
        apart = called | odd | adding_up | {i}
        others = [counted[ballots[k]] for k in range(i or len(ballots)) if k not in apart]
        values = list(map(_value, ballots[i]))
        if costs and (values == costs or _is_sum_or_mean(values, others)):
            adding_up.add(i)
        elif not costs and others[2:] and (used[1:] or used[0].holds_names) and "".join(ballots[i]).isdigit():
            adding_up |= {i} if _is_sum_or_mean(values, others) else set()
    if costs and ballots[1:] and "".join(map("".join, set(ballots[1:]))).isdigit():
        odd |= {
            0 for text in ballots[0] if re.search(r" [^\W\d]", text) and not names.is_blank(text)
        }  # a legend under the header
    suspects = called | odd | adding_up
    top = max((max(counted[ballot]) for i, ballot in enumerate(ballots) if i not in suspects), default=0)
    found, doubted = set(), []
    for i in sorted(suspects):
        filled = [text for text in ballots[i] if not names.is_blank(text)]
        if costs and filled and not isinstance(filled[0], Unsaved):
            most = max(top, len(costs)) if top > 1 else top
            is_unlike = i in called | adding_up and any(x > most or x % 1 for x in counted[ballots[i]])
        else:
            is_unlike = bool(costs) or all(readings(x) and (used[0].holds_names or not names.holds(x)) for x in filled)
        if (i in called) + (i in odd) + (i in adding_up) + is_unlike > 1:
            found.add(table.rows[i][0])
        else:
            doubted.append(table.rows[i])
    if doubted:
        kept = [line for line in range(table.rows[0][0], table.rows[-1][0] + 1) if line not in found]
        without = as_ranges(line for line in kept if line not in dict(doubted))
        raise table.source.error(
            f"the row {short_repr(next(filter(None, doubted[0][1])))} may be a ballot or a summary; "
            f"give {option('rows', without)} to leave it out, or {option('rows', as_ranges(kept))} to count it",
            doubted[0][0],
        )
    return found
