"""Whose ballot each row is, and how many voters it stands for."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...support.errors import WeakPBError, short_repr
from ..numbers import Exact, decimal_mark, number, values_of
from ..options import option
from ..text import folded, words_of
from .header import Responses
from .layouts import Column, Layout, grouped
from .marks import Place

# What a header may say. These four patterns are matched against its `words_of`.
_VOTER = re.compile(
    r"((\w+ ){0,3}your )?"
    r"((voter|respondent|response|ballot|participant|user|student|pupil|member|person|submission)"
    r"( registration| card| id)? ?(id|name|number|no|code|#)?"
    r"|(resident|citizen|employee|card|account|phone|id|registration) ?(id|number|no)|id|token)"
)
_ABOUT_THE_VOTER = re.compile(
    r"\b(\w*time\w*|\w*date|e?mail|seed|(last)?page|\w*id|age|years?|born|zip|post\w*|phone|precinct|ward|district|batch|"
    r"style|record|duration|progress|status|class|grade|group|team|gender|income|tabulator|index|unnamed|rating)\b"
)
_COUNT = re.compile(
    r"((vote|voter|ballot|case) ?)?(weight|count)s?|((number|no|num|n|#) (of )?)?(votes|voters|ballots)|frequency|tally"
)
_MAY_COUNT = re.compile(
    r"\b(counts?|weight\w*|votes|voters|ballots|copies|people|pupils|students|members|households|represent\w*|size|"
    r"total|number of|no of|^times|how many(?!.* your?\b))\b"
)
_SHARE = re.compile(r"[0-9.,]+ ?%")
_WHOLE = re.compile(r"[0-9]{1,18}|[0-9]{1,3}([,. '\u00a0\u202f][0-9]{3})+|[0-9.]+(?:[eE]\+?[0-9]{1,2}|[.,]0{1,2})")


def names_voters(column: Column) -> bool:
    """Whether `column` holds the voters' ids. "Member" over yes and no does not."""
    name = words_of(column.name.partition("(")[0])
    return bool(_VOTER.fullmatch(name)) and not column.mostly(re.compile("(?i)(yes|no|true)$").match)


def numbers_the_rows(column: Column) -> bool:
    """Whether `column` holds row numbers. Counts of voters may be sorted too, so rising is not always enough."""
    if not all(text.isdecimal() and len(text) < 30 for text in column.texts):
        return False
    name = words_of(column.name)
    steps = [int(after) - int(before) for before, after in pairwise(column.texts)]
    is_in_order = all(step > 0 for step in steps) or set(steps) == {-1}
    is_first = column.number == 1
    if name == "row" or names_voters(column) or (is_first and not name):
        return is_in_order
    if len(column.texts) >= 8:
        has_few_gaps = 2 * sum(abs(step) == 1 for step in steps) > len(steps)
        return is_in_order and (has_few_gaps or (is_first and name != "#"))
    counts_up = set(steps) <= {1}
    if name == "#":
        return counts_up and is_first and all(int(text) <= 1 for text in column.texts[:1])
    return counts_up and (is_first or name in ("no", "nr", "number"))


def is_about_the_voter(column: Column, wholly: bool = False) -> bool:
    """By a word of its header or, since "Youth group" may be a project, `wholly` by all of them."""
    rest, found = _ABOUT_THE_VOTER.subn("", words_of(column.name))
    has_other_words = set(rest.split()) - {"your", "school", "last", "code", "no", "number"}
    is_called_so = found > 0 and not (wholly and has_other_words)
    return is_called_so or names_voters(column) or numbers_the_rows(column)


def may_count(column: Column) -> bool:
    """Whether the header hints at a number of voters."""
    name = words_of(column.name)
    return bool(_COUNT.fullmatch(name) or _MAY_COUNT.search(name)) or (name == "#" and not numbers_the_rows(column))


def count_in(text: str, mark: str | None) -> int:
    """The number of voters in a cell. The decimal `mark` says whether 1.250 is over a thousand, or a fraction."""
    if re.fullmatch(r"[0-9]{1,3} ?%", text):  # shares weigh the ballots as counts do
        return int(text[:-1])
    count = number(text, "a number of voters", mark) if _WHOLE.fullmatch(text) and values_of(text) else None
    if count is None or count.denominator != 1:
        advice = f"to count each row once, give {option('weights', 'none')}"
        raise WeakPBError(f"a number of voters must be a whole number, not {short_repr(text)}; {advice}")
    return int(count)


def decimal_mark_of_counts(column: Column) -> str | None:
    """In a count, a mark before three digits parts thousands. Only a weight, such as 1.250, may be a fraction."""
    texts = [text for text in column.texts if not isinstance(text, Exact)]
    has_point = any("." in text for text in texts)
    if "weight" in words_of(column.name) and has_point:
        return decimal_mark(texts)
    return decimal_mark(texts) or ("," if has_point else ".")


def _could_hold_counts(column: Column) -> bool:
    """Whether `column` holds numbers that are not plainly something else, such as ages or the answers to a question."""
    name = words_of(column.name)
    may_have_fractions = _COUNT.fullmatch(name) or "weight" in name
    is_number = values_of if may_have_fractions else _WHOLE.fullmatch
    if not (column.mostly(_SHARE.fullmatch) or column.mostly(is_number)):
        return False
    is_question = "?" in column.name or name.count(" ") > 4 or column.names.mentions(column.name)
    return may_count(column) or not (is_question or is_about_the_voter(column))


def _numbers(column: Column) -> list[Place]:
    value = {text: max(values_of(text.rstrip(" %")).values(), default=0) for text in set(column.texts)}
    return [value[text] for text in column.texts]


def weight_column(table: Responses, layout: Layout, sizes: Sequence[Sequence[Place]]) -> Column | None:
    """The column that is called a count and holds one. Any other that may count voters is asked about.

    `sizes` has what a column would hold if it only told the length or the sum of each ballot.
    """
    certain: list[Column] = []
    possible: list[Column] = []
    for column in table.columns:
        if column in layout.columns or not _could_hold_counts(column):
            continue
        name = words_of(column.name)
        values = _numbers(column)
        if _COUNT.fullmatch(name):
            counts_rows = len(values) > 2 and values == list(range(1, len(values) + 1))
            tells_sizes = values in sizes and len(set(column.texts)) > 1 and name != "weight"
            (possible if counts_rows or tells_sizes else certain).append(column)
        else:
            is_flag_or_code = set(values) <= {0, 1} or min(values) >= 10**5
            varies_for_a_voter = layout.kind == "long" and column.varies_within(layout.columns[0])
            if not (values in sizes or is_flag_or_code or varies_for_a_voter):
                possible.append(column)
    if len(certain) == 1:
        return certain[0]
    if found := certain or possible:
        ways = ", ".join(option("weights", column.name or column.number) for column in found[:4])
        raise WeakPBError(f"{short_repr(found[0].name)} may count voters; give {ways}, or {option('weights', 'none')}")
    return None


def _ids(column: Column) -> list[str]:
    """The ids in `column`, in one spelling each. One that many share, such as "anonymous", is nobody's."""
    spelling: dict[str, str] = {}
    for same in grouped(column.texts, str.casefold):
        if len(same) > 1:
            is_nobody = folded(same[0]).startswith(("anonym", "guest")) or column.names.is_blank(same[0])
            spelling |= dict.fromkeys(same, "" if is_nobody else same[0])
    return [spelling.get(text, text) for text in column.texts]


def identities(table: Responses, layout: Layout) -> Iterator[list[str]]:
    """Each column of voter ids or e-mail addresses, with nothing for a voter who gave none."""
    for column in table.columns:
        joins_a_long_table = layout.kind == "long" and column is layout.columns[0]
        if column.mostly(re.compile(r"\S+@\S+$").match) or "mail" in words_of(column.name):
            yield [text.casefold() if "@" in text else "" for text in column.texts]
        elif joins_a_long_table or (names_voters(column) and column not in layout.columns):
            yield _ids(column)


def _ballots_of_one_voter(rows: list[int], project: Column, mark: Column | None) -> list[list[int]]:
    """A voter's rows in a long table, cut into ballots. Whoever gives both a project and a mark again voted twice."""
    filled = [i for i in rows if project.names.holds(project.texts[i])]
    if not mark or any(len({column.texts[i] for i in filled}) == len(filled) for column in (project, mark)):
        return [rows]

    def is_on_last_ballot(column: Column, i: int) -> bool:
        return any(column.texts[k] == column.texts[i] for k in ballots[-1])

    ballots = [[rows[0]]]
    for before, i in pairwise(rows):
        is_a_tie = mark.texts[i] == mark.texts[before]
        if i in filled and (is_on_last_ballot(project, i) or (is_on_last_ballot(mark, i) and not is_a_tie)):
            ballots.append([])
        ballots[-1].append(i)
    return ballots


def _check_one_contest(table: Responses, layout: Layout, ballots: list[list[int]]) -> None:
    """Refuse a long table whose ties all vanish once another column parts the rows."""
    _, project, mark = layout.columns

    def has_ties(*columns: Column) -> bool:
        return any(len({tuple(c.texts[i] for c in columns) for i in rows}) < len(rows) for rows in ballots)

    if not has_ties(mark):
        return
    for column in table.columns:
        if column not in layout.columns and len(column.answers) < len(project.answers) and not has_ties(mark, column):
            cause = f"{short_repr(column.name)} seems to part several contests"
            raise WeakPBError(f"{cause}; keep one with {option('rows')}")


def rows_by_ballot(table: Responses, layout: Layout) -> list[list[int]]:
    """The rows of each ballot, by position. Only a long table has several."""
    if layout.kind != "long":
        return [[i] for i in range(len(table.rows))]
    voter, project, *marks = layout.columns
    mark = marks[0] if marks else None
    if "" in voter.texts:
        raise table.source.error("the row names no voter", table.line_of(voter, ""))
    by_voter = grouped(range(len(table.rows)), voter.texts.__getitem__)
    ballots = [ballot for rows in by_voter for ballot in _ballots_of_one_voter(rows, project, mark)]
    if mark and not table.source.options.rows:
        _check_one_contest(table, layout, ballots)
    return ballots
