import subprocess

import pytest

from tools import textbook
from tools.bench import parts
from tools.bench.__main__ import PAGE, filled_in
from tools.bench.runs import Bench, Job, Run, Settings, check_agreement
from tools.bench.worker import rule_for
from weakpb import GreedyTruncation, NeedBased, write
from weakpb.generate import neighbourhoods


@pytest.mark.parametrize("rule", [GreedyTruncation("coverage"), NeedBased("12%"), rule_for("PAV")], ids=str)
def test_cp_sat_agrees_on_an_election_too_large_for_a_brute_force(rule):
    election = neighbourhoods(32, 40, length=3)
    assert textbook.solve(rule, election, 60) == (rule(election).value, True)


@pytest.mark.parametrize(
    ("task", "value", "proved", "bound"),
    [("cost", 4, True, 4), ("cost", 6, False, 9), ("need 1", 4, False, None), ("cost", 3, False, 4)],
)
def test_the_benchmark_stops_when_values_differ(task, value, proved, bound):
    with pytest.raises(SystemExit, match="differ"):
        check_agreement(Job("weakpb", task), Run(1, 1, 5, True), Run(1, 1, value, proved, bound))


def test_a_table_replaces_only_its_own_block():
    page = "a\n<!-- x -->\nold\n<!-- end x -->\nb\n<!-- y -->\n<!-- end y -->\n"
    assert filled_in(page, {"x": "new"}) == page.replace("old\n", "\nnew\n\n")
    with pytest.raises(SystemExit, match="no place"):
        filled_in(page, {"z": "new"})


def test_a_corpus_is_measured_once(tmp_path, monkeypatch):
    for kind in "ranked", "approval":
        (tmp_path / kind).mkdir()
        write(neighbourhoods(8, 20, length=3), tmp_path / kind / "village.pb")
    tables = parts.corpus(Bench(tmp_path / "bench", 1), Settings(tmp_path))
    assert [row[:4] for row in tables["corpus"].rows] == [["Ranked", "4", "4", 0], ["Approval", "1", "1", 0]]
    assert "village" in filled_in(PAGE.read_text("utf-8"), {name: table.markdown() for name, table in tables.items()})
    monkeypatch.delattr(subprocess, "Popen")
    assert parts.corpus(Bench(tmp_path / "bench", 1), Settings(tmp_path))["corpus"].rows == tables["corpus"].rows


def test_a_whole_command_is_timed_in_a_folder_of_its_own_and_its_failure_stops_the_benchmark(tmp_path):
    bench = Bench(tmp_path, 1)
    job = Job("weakpb", """python -c 'open("made", "x"); text = "a" * 10**8' """)
    bench.measure([job, job._replace(repeat=1)])
    assert bench[job].megabytes > 95
    with pytest.raises(SystemExit, match="failed on"):
        bench.measure([Job("weakpb", "python -m weakpb solve")])
