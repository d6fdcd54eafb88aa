"""A study of any rules over a folder or a list of elections."""

from __future__ import annotations

import inspect
import os
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from ..election.instance import Instance
from ..formats.reading import read
from ..rules.rule import Rule, Rules, by_label
from ..support.deadline import check_time_limit
from ..support.errors import WeakPBError, listing, short_repr
from ..support.files import PathLike
from . import batch, compare
from .data import ABOUT, Row, describe
from .journal import data_key

BASELINES = *compare.CITY_RULES, "official"


def _rows(rules: Mapping[str, Rule], settings: Any, name: str, election: Instance, labels: list[str]) -> batch.Parts:
    rows = compare.Rows(election, *settings)
    about = describe(name, election)
    parts = {label: [about | rows.of_baseline(label)] for label in labels if label in rows.baselines}
    parts |= {label: [about | rows.of_rule(label, rules[label])] for label in labels if label in rules}
    return {label: parts.get(label, []) for label in labels}


def study(
    folder: batch.Elections,
    rules: Rules | None = None,
    *,
    baselines: Sequence[str] = BASELINES,
    flip: bool = True,
    time_limit: float | None = 60,
    journal: PathLike | None = None,
    version: str | None = None,
    workers: int | None = None,
    progress: bool = True,
    **options: Any,
) -> list[Row]:
    """One row for each election and rule, all with the same keys, ready for ``pandas.DataFrame(rows)``.

    A file that cannot be read, a rule that raises and an optimum that is not proved each get a row with that
    ``status``, and the study goes on. docs/study.md describes the columns.

    Args:
        folder: A folder of .pb and .json files, which are read one at a time. Or elections, in a list or in a dict
            by name.
        rules: The paper's rules, your own, or plain functions that return sets; in a dict by label, or in a list.
            By default, `compare.studied_rules()`.
        baselines: The sets to compare with, from `compare.BASELINES`. Each gets a row and a column of overlaps.
        flip: Whether to run each rule again with unranked projects treated the other way.
        time_limit: Seconds for each solve. It cannot stop a plain function.
        journal: A file that keeps the finished rows. After Ctrl-C, the same call goes on from there.
        version: A label for the state of your own code. Without one, a rule that holds your code is always run
            again. With one, its rows are kept too, and you must change the label when you change the code.
        workers: How many processes to use. By default, one for each core.
        progress: Whether to show a progress bar.
        **options: For `read`, such as ``unranked="tied"``.

    >>> from weakpb import NeedBased
    >>> town = Instance({"a": 2, "b": 2}, 2, ["a", "b"], weights=[3, 1])
    >>> rows = study({"town": town}, {"need": NeedBased(1), "mayor": lambda election: [{"b"}]}, progress=False)
    >>> [(row["rule"], row["status"], row["left with nothing"]) for row in rows[:2]]
    [('need', 'proved', 0.25), ('mayor', 'chosen', 0.75)]
    """
    check_time_limit(time_limit)
    if isinstance(baselines, str) or not set(baselines) <= set(compare.BASELINES):
        raise WeakPBError(
            f"the baselines must be a list from {listing(compare.BASELINES)}, not {short_repr(baselines)}"
        )
    known = list(inspect.signature(read).parameters)[1:] if isinstance(folder, str | os.PathLike) else []
    if unknown := [option for option in options if option not in known]:
        raise WeakPBError(f"{listing(unknown)} is no option of the study, or of reading its files")
    rules = by_label(compare.studied_rules() if rules is None else rules)
    settings = list(baselines), time_limit, flip
    keys = {label: data_key(rule) or (version and f"{version!r} {rule}") for label, rule in rules.items()}
    keys |= {name: "baseline" for name in baselines if name not in rules}
    parts = {label: key and f"{key} {settings}" for label, key in keys.items()}
    task = partial(_rows, rules, settings)
    rows = batch.run(folder, task, parts, journal=journal, workers=workers, progress=progress, options=options)
    return [dict.fromkeys(ABOUT) | compare.BLANK | row for row in rows]
