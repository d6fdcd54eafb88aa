"""Run one task on many elections: a file at a time, on all cores, with a journal to resume from."""

from __future__ import annotations

import hashlib
import json
import os
import signal
import warnings
from collections.abc import Callable, Generator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from ..errors import WeakPBError, WeakPBWarning
from ..formats.reading import PathLike, as_path, read
from ..model import Instance, whole
from ..optional import require
from .data import Row, files

Task = Callable[[str, Instance], list[Row]]
Source = Path | Instance
Elections = PathLike | Mapping[str, Instance]

_HEADER = b'{"weakpb journal": 1}\n'


def cause(error: BaseException) -> str:
    return str(error) if isinstance(error, WeakPBError) else f"{type(error).__name__}: {error}"


def _failure(name: str, note: str) -> list[Row]:
    return [{"election": name, "status": "failed", "note": note}]


def _run_one(task: Task, options: Mapping[str, Any], name: str, source: Source) -> list[Row]:
    """The task's rows, with any warning from the reader in their notes."""
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", WeakPBWarning)
            election = source if isinstance(source, Instance) else read(source, **options)
        rows = task(name, election)
    except Exception as error:
        return _failure(name, cause(error))
    said = "; ".join(str(warning.message) for warning in caught)
    return [row | {"note": row.get("note") or said or None} for row in rows]


class _Journal:
    """A line of JSON for each finished election. A line that a crash cut short is passed over."""

    def __init__(self, path: PathLike) -> None:
        self.path, self.rows = as_path(path), dict[str, list[Row]]()
        self._append(b"")
        written = self.path.read_bytes()
        if written and not written.startswith(_HEADER):
            raise WeakPBError(f"{self.path}: this is not a study's journal, so it was left alone; name a new file")
        for line in written.splitlines()[1:]:
            try:
                key, rows = json.loads(line)
            except ValueError:
                continue
            self.rows[key] = rows
        self._append(b"" if written.endswith(b"\n") else b"\n" if written else _HEADER)

    def _append(self, data: bytes) -> None:
        try:
            with self.path.open("ab") as file:
                file.write(data)
        except OSError as error:
            raise WeakPBError(f"{self.path}: cannot be written: {error.strerror}") from None

    def add(self, key: str, rows: list[Row]) -> None:
        self._append(json.dumps([key, rows]).encode() + b"\n")


def _key(settings: str, name: str, source: Source) -> str:
    if isinstance(source, Instance):
        facts = source.to_dict(), source.points, dict(source.meta), sorted(source.official or ()), source.decimals
        content = repr(facts).encode()
    else:
        try:
            content = Path(source).read_bytes()
        except OSError:
            content = b""  # the reader will say why
    return hashlib.sha256(repr((settings, name)).encode() + content).hexdigest()


def _in_processes(
    work: Callable[[str, Source], list[Row]], sources: Mapping[str, Source], workers: int
) -> Generator[tuple[str, list[Row]]]:
    """Each worker has a pool to itself, so one that dies takes only its own election with it."""
    loky = require("loky", "experiments")
    new_pool = partial(
        loky.ProcessPoolExecutor,
        1,
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_IGN),
        env={"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
    )
    sizes = {name: s.stat().st_size if isinstance(s, Path) and s.exists() else 0 for name, s in sources.items()}
    waiting = sorted(sources, key=sizes.__getitem__)
    pools = [new_pool() for _ in range(workers)]
    idle, running = list(range(workers)), dict[Future[list[Row]], tuple[str, int]]()
    try:
        while waiting or running:
            while waiting and idle:
                name, slot = waiting.pop(), idle.pop()
                running[pools[slot].submit(work, name, sources[name])] = name, slot
            for job in wait(running, return_when=FIRST_COMPLETED).done:
                name, slot = running.pop(job)
                idle.append(slot)
                if error := job.exception():
                    pools[slot].shutdown(kill_workers=True)
                    pools[slot] = new_pool()
                    first_line = cause(error).splitlines()[0]
                    yield name, _failure(name, f"its process failed (workers=1 uses none): {first_line}")
                else:
                    yield name, job.result()
    finally:
        for pool in pools:
            pool.shutdown(kill_workers=True)


def run(
    elections: Elections,
    task: Task,
    settings: str,
    *,
    journal: PathLike | None = None,
    workers: int | None = None,
    progress: bool = True,
    options: Mapping[str, Any] | None = None,
) -> list[Row]:
    """The rows of `task` for each election, in the order of their names in `elections`.

    The journal's rows are used again only for the same file, `settings` and reading `options`. Failures are not kept
    there, so they are tried again.
    """
    sources: Mapping[str, Source] = elections if isinstance(elections, Mapping) else files(elections, (".pb", ".json"))
    workers = (os.cpu_count() or 1) if workers is None else whole(workers, "workers")
    work, log = partial(_run_one, task, options or {}), None if journal is None else _Journal(journal)
    keys = {name: _key(f"{settings} {options}", name, source) for name, source in sources.items() if log}
    done = {name: log.rows[key] for name, key in keys.items() if log and key in log.rows}
    todo = {name: source for name, source in sources.items() if name not in done}
    if min(workers, len(todo)) > 1:
        finished = _in_processes(work, todo, min(workers, len(todo)))
    else:
        finished = ((name, work(name, source)) for name, source in todo.items())
    bar = require("tqdm", "experiments").tqdm
    failed = 0
    with (
        closing(finished),
        bar(total=len(sources), initial=len(done), unit=" elections", disable=not progress) as shown,
    ):
        for name, rows in finished:
            done[name] = rows
            if any(row.get("status") == "failed" for row in rows):
                failed += 1
                shown.set_postfix(failed=failed, refresh=False)
            elif log:
                log.add(keys[name], rows)
            shown.update()
    return [row for name in sources for row in done[name]]
