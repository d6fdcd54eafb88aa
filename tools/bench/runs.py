"""Run jobs in other processes, and save each measurement as it comes."""

from __future__ import annotations

import compileall
import hashlib
import json
import math
import os
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median
from threading import Lock
from typing import NamedTuple, TypeVar

from ..released import unpack

T = TypeVar("T")
ROOT = Path(__file__).resolve().parents[2]
MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10


@dataclass(frozen=True)
class Settings:
    data: Path
    repeats: int = 3
    every: int = 1
    """Above 1, only a sample of the jobs is run."""

    def files(self, pattern: str) -> list[str]:
        if not (found := sorted(self.data.glob(pattern))):
            raise SystemExit(f"{self.data} has no {pattern}; run make data, or set DATA to a folder that has it")
        return [str(path.resolve()) for path in found]

    def city(self, name: str) -> str:
        return self.files(f"ranked/Poland_{name}.pb")[0]


def in_another_process(function: Callable[..., T], *arguments: object) -> T:
    """A child's peak memory starts at ours, so ours must stay small."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(function, *arguments).result()


class Job(NamedTuple):
    who: str
    """weakpb, pabutools, textbook, crosscheck, or the commit of another version of weakpb."""
    task: str
    """What worker.py is to do. One that starts with "python" is a whole command."""
    path: str = ""
    limit: float | None = None
    unranked: str | None = None
    repeat: int = 0


@dataclass(frozen=True)
class Run:
    seconds: float
    peak: float
    value: int | None
    proved: bool
    bound: int | None = None

    @property
    def megabytes(self) -> int:
        return round(self.peak / MEGABYTE)

    def within(self, seconds: float) -> bool:
        return self.proved and self.seconds <= seconds


def check_agreement(job: Job, first: Run, second: Run) -> None:
    """Proved values must be equal, and no value may pass the other run's bound."""
    sign = -1 if job.task.startswith("need") else 1
    for one, other in (first, second), (second, first):
        bound = other.value if other.proved else other.bound
        if one.value is not None and bound is not None and sign * one.value > sign * bound:
            raise SystemExit(f"the values differ on {job.path}, {job.task}: {first} against {second}")


class Bench:
    """Measurements are kept in `folder` under a digest of the library, so a stopped run goes on where it was."""

    def __init__(self, folder: Path, processes: int, peer: str | None = None) -> None:
        self.folder = folder
        self._processes = processes
        self._peer = peer
        self._lock = Lock()
        self._libraries: dict[str, Path] = {}
        folder.mkdir(parents=True, exist_ok=True)
        compileall.compile_dir(ROOT / "weakpb", quiet=2)  # as an installer does, so that no import is timed from source
        source = b"".join(path.read_bytes() for path in sorted(ROOT.glob("weakpb/**/*.py")))
        self._log = folder / f"{hashlib.sha256(source).hexdigest()[:12]}.jsonl"
        self._log.touch()
        self._runs = {Job(*job): Run(**run) for job, run in map(json.loads, self._log.read_text().splitlines())}

    def add_version(self, commit: str) -> None:
        """Let jobs name `commit` as their program."""
        self._libraries[commit] = self.folder / "other"
        unpack(commit, self.folder / "other")
        compileall.compile_dir(self.folder / "other/weakpb", quiet=2)

    def __getitem__(self, job: Job) -> Run:
        return self._runs[job]

    def _work(self, jobs: Sequence[Job]) -> None:
        """Do jobs of one program in one fresh process."""
        who, task, path, *_ = jobs[0]
        command = [sys.executable, "-P", str(Path(__file__).with_name("worker.py"))]
        if who == "pabutools":
            command = [str(self._peer), str(ROOT / "tools/peer.py"), task, path]
        settings = os.environ | {"PYTHONPATH": str(self._libraries.get(who, ROOT))}
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=settings) as child:
            assert child.stdin and child.stdout
            with child.stdin:
                json.dump(jobs, child.stdin)
            for job, line in zip(jobs, (line for line in child.stdout if line.startswith("{")), strict=False):
                self._save(job, line)
        if child.returncode:
            raise SystemExit(f"{who} failed on {next((job for job in jobs if job not in self._runs), jobs[-1])}")

    def _save(self, job: Job, line: str) -> None:
        with self._lock, self._log.open("a") as log:
            self._runs[job] = run = Run(**json.loads(line))
            print(json.dumps([job, vars(run)]), file=log)
            if run.seconds > 1:
                print(f"{job.who}, {Path(job.path).stem}, {job.task[:100]}: {run.seconds:.1f} s", file=sys.stderr)

    def measure(self, jobs: Iterable[Job], together: int = 1) -> None:
        """Do the jobs that are not saved yet, up to `together` of them in each process."""
        waiting = [job for job in dict.fromkeys(jobs) if job not in self._runs]
        groups = []
        for who in dict.fromkeys(job.who for job in waiting):
            own = [job for job in waiting if job.who == who]
            count = math.ceil(len(own) / together)
            groups += [own[start::count] for start in range(count)]
        groups.sort(key=lambda group: waiting.index(group[0]))  # programs take turns, as their jobs were listed
        with ThreadPoolExecutor(self._processes) as pool:
            list(pool.map(self._work, groups))

    def medians(self, jobs: Sequence[Job], repeats: int) -> dict[Job, Run]:
        """Medians over fresh processes. A job that has a time limit runs once."""
        repeated = {job: [job._replace(repeat=n) for n in range(repeats if job.limit is None else 1)] for job in jobs}
        self.measure(each for group in repeated.values() for each in group)
        found = {}
        for job, group in repeated.items():
            runs = [self[each] for each in group]
            found[job] = replace(runs[0], seconds=median(r.seconds for r in runs), peak=median(r.peak for r in runs))
        return found
