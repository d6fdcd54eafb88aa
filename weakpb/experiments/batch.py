"""Run one task on many elections: a file at a time, on all cores, with a journal to resume from."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Callable, Generator, Iterable, Mapping
from concurrent.futures import BrokenExecutor
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from ..election.instance import Instance
from ..formats.reading import read
from ..support.arguments import require_int
from ..support.errors import WeakPBError, WeakPBWarning
from ..support.files import PathLike
from ..support.optional import require
from .data import Row, by_name, files
from .journal import Journal, source_key

Parts = dict[str, list[Row]]
Task = Callable[[str, Instance, list[str]], Parts]
"""From an election's name, the election and the labels of some parts of the work, the rows of each part."""

Job = tuple[str, Path | Instance, list[str]]
Elections = PathLike | Mapping[str, Instance] | Iterable[Instance]


def cause(error: BaseException) -> str:
    return str(error) if isinstance(error, WeakPBError) else f"{type(error).__name__}: {error}"


def _failure(name: str, note: str) -> tuple[str, Parts, str]:
    return name, {"": [{"election": name, "status": "failed", "note": note}]}, ""


def _run_one(task: Task, options: Mapping[str, Any], job: Job) -> tuple[str, Parts, str]:
    """The election's name, its rows, and what the reader warned of."""
    name, source, labels = job
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", WeakPBWarning)
            election = source if isinstance(source, Instance) else read(source, **options)
        return name, task(name, election, labels), "; ".join(str(warning.message) for warning in caught)
    except Exception as error:
        return _failure(name, cause(error))


def _in_processes(work: Callable[[Job], Any], jobs: list[Job], workers: int) -> Generator[tuple[str, Parts, str]]:
    """When a worker dies, the first job that waits is run alone. So only the election at fault fails."""
    joblib = require("joblib", "experiments")
    alone = False
    waiting = {job[0]: job for job in jobs}
    try:
        while waiting:
            turn = list(waiting.values())[: 1 if alone else None]
            try:
                pool = joblib.Parallel(workers, "loky", return_as="generator_unordered", batch_size=1)
                for done in pool(map(joblib.delayed(work), turn)):
                    del waiting[done[0]]
                    yield done
                alone = False
            except BrokenExecutor as error:
                if alone:
                    name = waiting.pop(turn[0][0])[0]
                    yield _failure(name, f"its process failed (workers=1 uses none): {cause(error).splitlines()[0]}")
                alone = not alone
    finally:  # a worker that lived on would keep the user's modules as they were before an edit
        joblib.externals.loky.get_reusable_executor(reuse=True).shutdown(kill_workers=True)


def _sources(elections: Elections) -> Mapping[str, Path | Instance]:
    if isinstance(elections, str | os.PathLike):
        return files(elections)
    if isinstance(elections, Mapping):
        return elections
    return by_name([elections] if isinstance(elections, Instance) else elections)


def run(
    elections: Elections,
    task: Task,
    parts: Mapping[str, str | None],
    *,
    journal: PathLike | None = None,
    workers: int | None = None,
    progress: bool = True,
    options: Mapping[str, Any] | None = None,
) -> list[Row]:
    """The rows of `task` for each election and each of its `parts`, in their order.

    Each part has a key that holds all that its rows depend on, beside the election. The journal keeps no part whose key
    is None, and none with a ``note`` from the task, such as a failure or a time limit.
    """
    sources = _sources(elections)
    workers = require("joblib", "experiments").cpu_count() if workers is None else require_int(workers, "workers")
    log = Journal(journal)
    keys: dict[str, dict[str, str]] = {}
    done: dict[str, Parts] = {}
    jobs: list[Job] = []
    for name, source in sources.items():
        start = journal and source_key(name, source, options or {})
        keys[name] = {label: json.dumps([start, label, key]) for label, key in parts.items() if start and key}
        done[name] = {label: rows for label, key in keys[name].items() if (rows := log.get(key)) is not None}
        if missing := [label for label in parts if label not in done[name]]:
            jobs.append((name, source, missing))
    jobs.sort(key=lambda job: -_size(job[1]))
    work = partial(_run_one, task, options or {})
    workers = min(workers, len(jobs))
    finished = _in_processes(work, jobs, workers) if workers > 1 else (work(job) for job in jobs)
    bar = require("tqdm", "experiments").tqdm
    counts = {"total": len(sources), "initial": len(sources) - len(jobs)}
    with closing(finished):
        for name, found, warned in bar(finished, unit=" elections", disable=not progress, **counts):
            for label, rows in found.items():
                done[name][label] = [row | {"note": row.get("note") or warned or None} for row in rows]
                if label in keys[name] and not any(row.get("note") for row in rows):
                    log.add(keys[name][label], done[name][label])
    return [row for name in sources for label in dict.fromkeys(["", *parts]) for row in done[name].get(label, [])]


def _size(source: Path | Instance) -> int:
    """The largest files go first, so that the workers end together."""
    return source.stat().st_size if isinstance(source, Path) and source.exists() else 0
