"""Whole commands, from the start of Python to its end, each on a small and a large input."""

from __future__ import annotations

import random
import shlex
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

from weakpb import GreedyTruncation, generate, read, write
from weakpb.course.homework import Homework
from weakpb.table import Table

from .runs import ROOT, Bench, Job, Settings, in_another_process

SMALL, LARGE = "Katowice_2020_Koszutka", "Krakow_2019"
CLASS_SIZES = 300, 3000
ELECTORATES = 5000, 20_000
BORDA = "AdditiveRule(lambda r, e: {a: len(e.costs) - j for j, tie in enumerate(r, 1) for a in tie})"


def _write_inputs(folder: Path) -> None:
    """Complete rankings of 60 projects, and classes in which each student has a seed and answers three exercises."""
    for voters in ELECTORATES:
        write(generate.impartial(60, voters, ties=0), folder / f"complete-{voters}.pb", replace=True)
    rng = random.Random(0)
    for students in CLASS_SIZES:
        (folder / f"class-{students}").mkdir(exist_ok=True)
        for n in range(students):
            answers = {name: ", ".join(rng.sample("abcde", 2)) for name in ("2a", "2b", "2c")}
            with redirect_stdout(StringIO()):
                Homework(f"s{n}", f"Student {n}", answers).save(folder / f"class-{students}/{n}.json")


def _a_loser(path: str) -> str:
    election = read(path)
    funded = GreedyTruncation("cardinality")(election).selected
    return next(a for a in election.projects if a not in funded)


def _weakpb(command: str, path: str | Path, options: str) -> Job:
    return Job("weakpb", "python " + shlex.join(["-m", "weakpb", command, str(path), *shlex.split(options)]))


def _survey(rule: str) -> Job:
    return Job(
        "weakpb",
        "python " + shlex.join(["-c", f"from weakpb import *; from weakpb import axioms; axioms.survey({rule})"]),
    )


def command_jobs(bench: Bench, settings: Settings) -> dict[str, Job]:
    in_another_process(_write_inputs, bench.folder)
    jobs = {}
    for name in SMALL, LARGE:
        path = settings.city(name)
        place = name.replace("_", " ").replace("Krakow", "Kraków")
        loser = shlex.quote(in_another_process(_a_loser, path))
        jobs[f"solve, {place}"] = _weakpb("solve", path, "--rule greedy")
        jobs[f"report, {place}"] = _weakpb("report", path, "--output report.html")
        jobs[f"explain, {place}"] = _weakpb("explain", path, f"--rule greedy --project {loser}")
        jobs[f"convert to JSON, {place}"] = _weakpb("convert", path, "copy.json")
        jobs[f"check inclusion maximality, {place}"] = _weakpb(
            "check", path, "--rule greedy --axiom inclusion_maximality"
        )
    jobs["check ten axioms, examples/town.json"] = _weakpb("check", ROOT / "examples/town.json", "--rule greedy")
    jobs["survey, NeedBased(2)"] = _survey("NeedBased(2)")
    jobs["survey, Borda points"] = _survey(BORDA)
    jobs["solve, Kraków 2024"] = _weakpb("solve", settings.city("Krakow_2024"), "--rule greedy")
    jobs["report, Kraków 2024"] = _weakpb("report", settings.city("Krakow_2024"), "--output report.html")
    for students in CLASS_SIZES:
        jobs[f"mark, {students:,} files"] = _weakpb("mark", bench.folder / f"class-{students}", "--output marks.csv")
    for voters, limit in (5000, "inf"), (20_000, "inf"), (20_000, "5"):
        options = f"--rule greedy --axiom proportionality --time-limit {limit}"
        name = f"check proportionality, {voters:,} rankings" + ("" if limit == "inf" else f", limit {limit} s")
        jobs[name] = _weakpb("check", bench.folder / f"complete-{voters}.pb", options)
    return dict(list(jobs.items())[:: settings.every])


RATIOS = {
    "A report on Kraków 2024, in solves": ("report, Kraków 2024", "solve, Kraków 2024", "at most 25"),
    "Marking 10 times the files": ("mark, 3,000 files", "mark, 300 files", "at most about 10"),
    "Proportionality with 4 times the voters": (
        "check proportionality, 20,000 rankings",
        "check proportionality, 5,000 rankings",
        "at most about 4",
    ),
}


def commands(bench: Bench, settings: Settings) -> dict[str, Table]:
    """Each command runs once."""
    jobs = command_jobs(bench, settings)
    bench.measure(jobs.values())
    runs = {name: bench[job] for name, job in jobs.items()}
    times = [[name, f"{run.seconds:.2f}", run.megabytes] for name, run in runs.items()]
    ratios = [
        [name, f"{runs[slow].seconds / runs[quick].seconds:.1f}", aim]
        for name, (slow, quick, aim) in RATIOS.items()
        if slow in runs and quick in runs
    ]
    return {
        "commands": Table(["Command", "Seconds", "Peak MB"], times),
        "ratios": Table(["Work", "Times as long", "Aim"], ratios),
    }
