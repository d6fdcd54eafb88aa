"""The parts of the benchmark. Each measures its jobs, checks that the values agree, and returns tables by name."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from statistics import median

from weakpb import Instance, generate, write
from weakpb.table import Table

from .recall import recall as search_recall
from .runs import ROOT, Bench, Job, Run, Settings, check_agreement, in_another_process
from .worker import COUNTED_NEEDS

QUICK = 10
"""The seconds within which an election of the corpus should be solved."""
RANKED_LIMIT = 60
APPROVAL_LIMIT = 40
OTHER_LIMIT = 20
PAV_LIMIT = 1
SPREAD = "Median seconds", "Slowest", "Which"
CITY_TASKS = "read", "cardinality", "cost", "coverage", "need 1", "need 1%", "need 10%", "need 25%"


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


def _spread(bench: Bench, jobs: Sequence[Job]) -> list[str]:
    """The cells of the columns SPREAD."""
    slowest = max(jobs, key=lambda job: bench[job].seconds)
    return [f"{median(bench[job].seconds for job in jobs):.3f}", _seconds(slowest, bench[slowest]), _name(slowest)]


def _summary(bench: Bench, work: str, jobs: Sequence[Job]) -> list[object]:
    quick = sum(bench[job].within(QUICK) for job in jobs)
    unproved = sum(not bench[job].proved for job in jobs)
    return [work, f"{len(jobs):,}", f"{quick:,}", unproved, *_spread(bench, jobs)]


def _city_jobs(settings: Settings) -> list[Job]:
    cities = [settings.city(f"Krakow_{year}") for year in (2022, 2024)]
    return [Job("weakpb", task, path) for path in cities for task in CITY_TASKS][:: settings.every]


def corpus_jobs(settings: Settings) -> dict[str, list[Job]]:
    tasks = "coverage", "need fair", "need 10%", "need 25%"
    ranked = [Job("weakpb", task, path, RANKED_LIMIT) for path in settings.files("ranked/*.pb") for task in tasks]
    approval = [Job("weakpb", "need 10%", path, APPROVAL_LIMIT) for path in settings.files("approval/*.pb")]
    return {"Ranked": ranked[:: settings.every], "Approval": approval[:: settings.every]}


def corpus(bench: Bench, settings: Settings) -> dict[str, Table]:
    """Every ranked election under four rules, and every approval election at need 10%."""
    jobs = corpus_jobs(settings)
    bench.measure(jobs["Approval"] + jobs["Ranked"], together=40)
    hard = [job for job in jobs["Approval"] if not bench[job].within(QUICK)]
    header = ["Elections", "Runs", f"Proved in {QUICK} s", "Unproved", *SPREAD]
    hard_rows = [[_name(job), _seconds(job, bench[job]), *_value_and_gap(bench[job])] for job in hard]
    return {
        "corpus": Table(header, [_summary(bench, work, jobs[work]) for work in jobs]),
        "hard": Table(["Election", "Seconds", "Value", "Gap"], hard_rows),
    }


def other_jobs(settings: Settings) -> dict[str, list[Job]]:
    ranked = settings.files("ranked/*.pb")
    approval = settings.files("approval/*.pb")
    work = {
        "A complaint, after reading": [Job("weakpb", "complaint", path) for path in ranked],
        "Expanding approvals": [Job("weakpb", "ExpandingApprovals", path) for path in ranked],
        "Equal Shares with Add1": [Job("weakpb", "EqualShares", path) for path in ranked + approval],
    }
    return {name: jobs[:: settings.every] for name, jobs in work.items()}


def others(bench: Bench, settings: Settings) -> dict[str, Table]:
    """The rules that follow a procedure, and complaints."""
    table = []
    for name, jobs in other_jobs(settings).items():
        bench.measure(jobs, together=10)
        if wrong := [job for job in jobs if not bench[job].proved]:
            raise SystemExit(f"this job did not give the answer that it should: {wrong[0]}")
        table.append([name, len(jobs), *_spread(bench, jobs), max(bench[job].megabytes for job in jobs)])
    return {"others": Table(["Task", "Runs", *SPREAD, "Peak MB"], table)}


def counts(bench: Bench, settings: Settings) -> dict[str, Table]:
    """The ties of seven needs on every ranked election. An election's time is that of its slowest count."""
    jobs = [Job("weakpb", "counts", path, QUICK) for path in settings.files("ranked/*.pb")][:: settings.every]
    bench.measure(jobs, together=40)
    exact = sum(bench[job].value or 0 for job in jobs)
    row = [len(jobs), f"{len(COUNTED_NEEDS) * len(jobs):,}", f"{exact:,}", *_spread(bench, jobs)]
    return {"counts": Table(["Elections", "Counts", "Exact", *SPREAD], [row])}


def pav(bench: Bench, settings: Settings) -> dict[str, Table]:
    """PAV as a user's utility on every ranked election, beside an integer program. Each side runs alone."""
    paths = settings.files("ranked/*.pb")[:: settings.every]
    sides = {
        "weakpb": [Job("weakpb", "PAV", path, RANKED_LIMIT) for path in paths],
        f"CP-SAT, stopped after {PAV_LIMIT} s": [Job("textbook", "PAV", path, PAV_LIMIT) for path in paths],
    }
    for jobs in sides.values():
        bench.measure(jobs, together=len(jobs))
    for ours, theirs in zip(*sides.values(), strict=True):
        check_agreement(ours, bench[ours], bench[theirs])
    totals = {name: sum(bench[job].seconds for job in jobs) for name, jobs in sides.items()}
    table = []
    for name, jobs in sides.items():
        proved = f"{sum(bench[job].proved for job in jobs)} of {len(jobs)}"
        ratio = totals[name] / totals["weakpb"]
        table.append([name, proved, f"{totals[name]:.1f}", f"{ratio:.1f}", *_spread(bench, jobs)])
    return {"pav": Table(["Solver", "Proved", "Seconds in all", "Times as long", *SPREAD], table)}


def recall(bench: Bench, settings: Settings) -> dict[str, Table]:
    """Whether the search finds each counterexample that is known to exist."""
    return {"recall": in_another_process(search_recall, settings.every)}


def _write_synthetic(folder: Path) -> None:
    ids = [f"p{j}" for j in range(40)]
    write(Instance(dict.fromkeys(ids, 1), 20, [[ids]]), folder / "ties.pb")
    write(generate.impartial(200, 500, seed=3), folder / "large.pb")
    write(generate.impartial(30, 200, length=5), folder / "patternless.pb")
    write(generate.impartial(20, 50), folder / "twenty.pb")
    for voters in 20_000, 200_000:
        write(generate.neighbourhoods(60, voters, length=5), folder / f"{voters}.pb")


def row_jobs(bench: Bench, settings: Settings) -> list[dict[str, Job]]:
    """By name: two cities and scale, small hard cases, and runs that meet their time limit."""
    if not (bench.folder / "200000.pb").exists():
        in_another_process(_write_synthetic, bench.folder)

    def made(task: str, name: str, limit: float | None = None) -> Job:
        return Job("weakpb", task, str(bench.folder / f"{name}.pb"), limit)

    jobs = {f"{_name(job)}, {job.task}": job for job in _city_jobs(settings)}
    scale = {
        f"Kraków 2024, unranked tied, {task}": Job("weakpb", task, settings.city("Krakow_2024"), unranked="tied")
        for task in ("cost", "coverage", "need 10%")
    }
    for changed in "a price", "the budget":
        job = Job("weakpb", f"again with {changed}", settings.city("Krakow_2024"))
        scale[f"Kraków 2024, cost, solved again with {changed} changed"] = job
    scale |= {f"Read and preprocess {n:,} ballots, need 10%": made("prepare", str(n)) for n in (20_000, 200_000)}
    scale["Count 137,846,528,820 tied sets and find their winners"] = made("ties", "ties")
    scale["import weakpb"] = Job("weakpb", "import")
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
    scale, small, stopped = (dict(list(group.items())[:: settings.every]) for group in (scale, small, stopped))
    return [jobs | scale, small, stopped]


def rows(bench: Bench, settings: Settings) -> dict[str, Table]:
    """Two cities, scale, small hard cases beside a brute force, and time limits."""
    large, small, stopped = row_jobs(bench, settings)
    every_set = {job: job._replace(who="crosscheck") for job in small.values()}
    runs = bench.medians([*stopped.values(), *small.values(), *large.values(), *every_set.values()], settings.repeats)
    for job, other in every_set.items():
        check_agreement(job, runs[job], runs[other])
    large_rows = [[name, f"{runs[job].seconds:.3f}", runs[job].megabytes] for name, job in large.items()]
    small_rows = [[name, _seconds(job, runs[job]), _seconds(job, runs[every_set[job]])] for name, job in small.items()]
    stopped_rows = [
        [name, job.limit, f"{runs[job].seconds:.2f}", runs[job].megabytes, *_value_and_gap(runs[job])]
        for name, job in stopped.items()
    ]
    return {
        "rows": Table(["Task", "Seconds", "Peak MB"], large_rows),
        "small": Table(["Election", "Seconds", "Every set, in NumPy"], small_rows),
        "limits": Table(["Election", "Limit", "Seconds", "Peak MB", "Value", "Gap"], stopped_rows),
    }


def peers(bench: Bench, settings: Settings) -> dict[str, Table]:
    """Two cities beside pabutools and the textbook integer program. The peers run once, and alone."""
    runs = bench.medians(_city_jobs(settings), settings.repeats)
    table = []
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
