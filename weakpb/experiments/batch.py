"""Run one task on many elections: a file at a time, on all cores, with a journal to resume from."""

from __future__ import annotations

import json
import warnings
from collections.abc import Callable, Generator, Mapping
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
from .data import Row, files
from .journal import Journal, source_key

Parts = dict[str, list[Row]]
Task = Callable[[str, Instance, list[str]], Parts]
"""From an election's name, the election and the labels of some parts of the work, the rows of each part."""

Job = tuple[str, Path | Instance, list[str]]
Elections = PathLike | Mapping[str, Instance]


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
    joblib, alone = require("joblib", "experiments"), False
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
    sources = elections if isinstance(elections, Mapping) else files(elections)
    workers = require("joblib", "experiments").cpu_count() if workers is None else require_int(workers, "workers")
    log, done, keys = Journal(journal), dict[str, Parts](), dict[str, dict[str, str]]()
    for name, source in sources.items():
        start = journal and source_key(name, source, options or {})
        keys[name] = {label: json.dumps([start, label, key]) for label, key in parts.items() if start and key}
        done[name] = {label: rows for label, key in keys[name].items() if (rows := log.get(key)) is not None}
    jobs: list[Job] = [(name, sources[name], [a for a in parts if a not in done[name]]) for name in sources]
    jobs = sorted((job for job in jobs if job[2]), key=lambda job: -_size(job[1]))
    work, in_parallel = partial(_run_one, task, options or {}), min(workers, len(jobs)) > 1
    finished = _in_processes(work, jobs, min(workers, len(jobs))) if in_parallel else (work(job) for job in jobs)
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
