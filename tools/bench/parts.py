"""The parts of the benchmark. Each measures its jobs, checks that the values agree, and returns tables by name."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from weakpb import Instance, generate, write
from weakpb.table import Table

from .runs import ROOT, Bench, Job, Run, check_agreement

QUICK = 10
"""The seconds within which an election of the corpus should be solved."""
RANKED_LIMIT, APPROVAL_LIMIT, OTHER_LIMIT = 60, 40, 20
CITY_TASKS = "read", "cardinality", "cost", "coverage", "need 1", "need 1%", "need 10%", "need 25%"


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

    def krakow(self, year: int) -> str:
        return self.files(f"ranked/Poland_Krakow_{year}.pb")[0]

    def city_jobs(self) -> list[Job]:
        return [Job("weakpb", task, self.krakow(year)) for year in (2022, 2024) for task in CITY_TASKS][:: self.every]


def _released(job: Job) -> Job:
    return job._replace(who="released")


def _name(job: Job) -> str:
    return Path(job.path).stem.removeprefix("Poland_").replace("_", " ").replace("Krakow", "Kraków")


def _stopped(job: Job, run: Run) -> bool:
    return not run.proved or (job.limit is not None and run.seconds >= job.limit)


def _seconds(job: Job, run: Run) -> str:
    return f"over {job.limit:g}" if _stopped(job, run) else f"{run.seconds:.2f}"


def _ratio(job: Job, ours: Run, theirs: Run) -> str:
    if _stopped(job, ours):
        return "–"
    return f"{'over ' if _stopped(job, theirs) else ''}{theirs.seconds / ours.seconds:.1f}"


def _value_and_gap(run: Run) -> list[str]:
    assert run.value is not None and run.bound is not None
    return [f"{run.value:,}", f"{abs(run.value - run.bound) / run.value:.1%}"]


def _summary(bench: Bench, work: str, jobs: Sequence[Job]) -> list[object]:
    times, slowest = [bench[job].seconds for job in jobs], max(jobs, key=lambda job: bench[job].seconds)
    quick, unproved = sum(bench[job].within(QUICK) for job in jobs), sum(not bench[job].proved for job in jobs)
    worst = _seconds(slowest, bench[slowest])
    return [work, jobs[0].who, f"{len(jobs):,}", f"{quick:,}", unproved, f"{median(times):.3f}", worst]


def corpus(bench: Bench, settings: Settings) -> dict[str, Table]:
    """Every ranked election under four rules, and every approval election at need 10%."""
    tasks = "coverage", "need fair", "need 10%", "need 25%"
    ranked = [Job("weakpb", task, path, RANKED_LIMIT) for path in settings.files("ranked/*.pb") for task in tasks]
    approval = [Job("weakpb", "need 10%", path, APPROVAL_LIMIT) for path in settings.files("approval/*.pb")]
    ranked, approval = ranked[:: settings.every], approval[:: settings.every]
    bench.measure(approval + ranked, together=40)
    hard = [job for job in approval if not bench[job].within(QUICK)]
    other = {job: _released(job) for job in approval + ranked}
    other |= {job: other[job]._replace(limit=QUICK) for job in approval if job not in hard}
    bench.measure(other.values(), together=40)
    for job in other:
        check_agreement(job, bench[job], bench[other[job]])
    summary = [
        _summary(bench, work, version)
        for work, jobs in (("Ranked", ranked), ("Approval", approval))
        for version in (jobs, [other[job] for job in jobs])
    ]
    slowest = sorted(ranked, key=lambda job: -bench[other[job]].seconds)[:4]
    slowest += sorted(ranked, key=lambda job: -bench[job].seconds)[:2]
    slow_rows, hard_rows = [], []
    for job in dict.fromkeys(slowest):
        ours, theirs = bench[job], bench[other[job]]
        slow_rows.append([_name(job), job.task, _seconds(job, ours), _seconds(job, theirs), _ratio(job, ours, theirs)])
    for job in hard:
        ours, theirs = bench[job], bench[other[job]]
        hard_rows.append([_name(job), _seconds(job, ours), *_value_and_gap(ours), *_value_and_gap(theirs)])
    counts = ["Runs", f"Proved in {QUICK} s", "Unproved", "Median seconds", "Slowest"]
    return {
        "corpus": Table(["Elections", "Version", *counts], summary),
        "slowest": Table(["Election", "Rule", "Seconds", "Released", "Times as fast"], slow_rows),
        "hard": Table(["Election", "Seconds", "Value", "Gap", "Released value", "Its gap"], hard_rows),
    }


def _write_synthetic(folder: Path) -> None:
    ids = [f"p{j}" for j in range(40)]
    write(Instance(dict.fromkeys(ids, 1), 20, [[ids]]), folder / "ties.pb")
    write(generate.impartial(200, 500, seed=3), folder / "large.pb")
    write(generate.impartial(30, 200, length=5), folder / "patternless.pb")
    write(generate.impartial(20, 50), folder / "twenty.pb")
    for voters in 20_000, 200_000:
        write(generate.neighbourhoods(60, voters, length=5), folder / f"{voters}.pb")


def rows(bench: Bench, settings: Settings) -> dict[str, Table]:
    """Two cities, scale, small hard cases and a time limit, each beside the released version."""
    if not (bench.folder / "200000.pb").exists():
        with ProcessPoolExecutor(1) as pool:  # a child's peak memory starts at ours, so ours must stay small
            pool.submit(_write_synthetic, bench.folder).result()

    def made(task: str, name: str, limit: float | None = None) -> Job:
        return Job("weakpb", task, str(bench.folder / f"{name}.pb"), limit)

    jobs = {f"{_name(job)}, {job.task}": job for job in settings.city_jobs()}
    others = {
        f"Kraków 2024, unranked tied, {task}": Job("weakpb", task, settings.krakow(2024), unranked="tied")
        for task in ("cost", "coverage", "need 10%")
    }
    others |= {f"Read and preprocess {n:,} ballots, need 10%": made("prepare", str(n)) for n in (20_000, 200_000)}
    others["Count 137,846,528,820 tied sets and find their winners"] = made("ties", "ties")
    others["import weakpb"] = Job("weakpb", "import")
    jobs |= list(others.items())[:: settings.every]
    sixteen = str(ROOT / "tests/solvers/cases/sixteen-projects.json")
    small = {
        f"16 projects, costs and weights near 10⁹, {task}": Job("weakpb", task, sixteen, OTHER_LIMIT)
        for task in ("need 75%", "need 90%")
    }
    small["impartial(20, 50), need 50%"] = made("need 50%", "twenty", OTHER_LIMIT)
    stopped = {
        "impartial(200, 500, seed=3), need 10%": made("need 10%", "large", 1),
        "impartial(30, 200, length=5), need 25%": made("need 25%", "patternless", OTHER_LIMIT),
    }
    small, stopped = (dict(list(group.items())[:: settings.every]) for group in (small, stopped))
    ours = [*stopped.values(), *small.values(), *jobs.values()]
    every_set = {job: job._replace(who="crosscheck") for job in small.values()}
    runs = bench.medians([*map(_released, ours), *ours, *every_set.values()], settings.repeats)
    for job, other in [(job, _released(job)) for job in ours] + list(every_set.items()):
        check_agreement(job, runs[job], runs[other])

    def beside(name: str, job: Job) -> list[object]:
        new, old = runs[job], runs[_released(job)]
        return [name, f"{new.seconds:.3f}", new.megabytes, f"{old.seconds:.3f}", old.megabytes, _ratio(job, new, old)]

    small_rows = [
        [name, *(_seconds(job, runs[each]) for each in (job, _released(job), every_set[job]))]
        for name, job in small.items()
    ]
    stopped_rows = [
        [name, job.limit, each.who, f"{runs[each].seconds:.2f}", runs[each].megabytes, *_value_and_gap(runs[each])]
        for name, job in stopped.items()
        for each in (job, _released(job))
    ]
    header = ["Task", "Seconds", "Peak MB", "Released", "Its peak MB", "Times as fast"]
    return {
        "rows": Table(header, [beside(name, job) for name, job in jobs.items()]),
        "small": Table(["Election", "Seconds", "Released", "Every set, in NumPy"], small_rows),
        "limits": Table(["Election", "Limit", "Version", "Seconds", "Peak MB", "Value", "Gap"], stopped_rows),
    }


def peers(bench: Bench, settings: Settings) -> dict[str, Table]:
    """Two cities beside pabutools and the textbook integer program. The peers run once, and alone."""
    runs, table = bench.medians(settings.city_jobs(), settings.repeats), []
    for job, ours in runs.items():
        additive = job.task in ("read", "cardinality", "cost")
        peer = job._replace(who="pabutools") if additive else job._replace(who="textbook", limit=OTHER_LIMIT)
        bench.measure([peer])
        theirs = bench[peer]
        check_agreement(job, ours, theirs)
        against = [peer.who, _seconds(peer, theirs), theirs.megabytes, _ratio(peer, ours, theirs)]
        table.append([_name(job), job.task, f"{ours.seconds:.2f}", *against])
    return {
        "peers": Table(["Election", "Task", "Seconds", "Against", "Its seconds", "Its peak MB", "Times as fast"], table)
    }


PARTS = {"corpus": corpus, "rows": rows, "peers": peers}
