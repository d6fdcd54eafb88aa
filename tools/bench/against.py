"""Time the same jobs under this version of weakpb and under an older commit, in turns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence

from weakpb.table import Table

from .commands import command_jobs
from .parts import corpus_jobs, other_jobs, row_jobs
from .runs import Bench, Job, Settings, check_agreement

COMPARED = "rows", "corpus", "others", "commands"
SHORT = 2
"""Of the approval elections, only those that the older commit proves in so many seconds are compared."""

Times = Iterator[tuple[str, float, float]]


def _each(bench: Bench, jobs: Mapping[str, Job], commit: str, repeats: int) -> Times:
    """The least of some runs is least swayed by other work."""
    for name, job in jobs.items():
        new = [job._replace(repeat=n) for n in range(repeats)]
        old = [each._replace(who=commit) for each in new]
        bench.measure(each for pair in zip(new, old, strict=True) for each in pair)
        check_agreement(job, bench[new[0]], bench[old[0]])
        yield name, min(bench[each].seconds for each in new), min(bench[each].seconds for each in old)


def _in_all(bench: Bench, name: str, new: Sequence[Job], old: Sequence[Job]) -> Times:
    pairs = list(zip(new, old, strict=True))
    bench.measure((job for pair in pairs for job in pair), together=40)
    for job, older in pairs:
        check_agreement(job, bench[job], bench[older])
    yield f"{name}, {len(new):,} runs", sum(bench[job].seconds for job in new), sum(bench[job].seconds for job in old)


def _times(bench: Bench, settings: Settings, commit: str, part: str) -> Times:
    def older(jobs: Iterable[Job]) -> list[Job]:
        return [job._replace(who=commit) for job in jobs]

    if part == "rows":
        for jobs in row_jobs(bench, settings):
            yield from _each(bench, jobs, commit, settings.repeats)
    elif part == "commands":
        yield from _each(bench, command_jobs(bench, settings), commit, 1)
    elif part == "others":
        for name, listed in other_jobs(settings).items():
            yield from _in_all(bench, name, listed, older(listed))
    else:
        corpus = corpus_jobs(settings)
        yield from _in_all(bench, "Ranked", corpus["Ranked"], older(corpus["Ranked"]))
        short_runs = {job: job._replace(who=commit, limit=SHORT) for job in corpus["Approval"]}
        bench.measure(short_runs.values(), together=40)
        quick = {job: old for job, old in short_runs.items() if bench[old].within(SHORT)}
        yield from _in_all(bench, "Approval", list(quick), list(quick.values()))


def against(bench: Bench, settings: Settings, commit: str, parts: Iterable[str]) -> Table:
    bench.add_version(commit)
    times = [row for part in parts for row in _times(bench, settings, commit, part)]
    rows = [[name, f"{new:.3f}", f"{old:.3f}", f"{new / old:.2f}"] for name, new, old in times]
    return Table(["Task", "Seconds", commit, "Times as slow"], rows)
