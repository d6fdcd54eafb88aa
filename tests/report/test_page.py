"""`report`, as the last cell of notebook 14 calls it."""

import json
import shutil
from pathlib import Path

import pytest
from support import ROOT

import weakpb
from weakpb import Instance, WeakPBError
from weakpb.cli import main
from weakpb.report.page import report

FORM = {"costs": "examples/costs.csv", "budget": "100000"}


@pytest.fixture(autouse=True)
def in_the_folder_of_notebooks(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")


def test_the_last_cell_needs_no_other_and_saves_the_page_of_the_command():
    """All that the report depends on is in that cell, so it cannot show an earlier election."""
    *_, cell = json.loads((ROOT / "notebooks/14_your_election.ipynb").read_text("utf-8"))["cells"]
    source = "".join(cell["source"]).replace("data,", "'examples/town.json',")
    exec(source, {})
    assert not list(Path().iterdir())
    exec(source.replace('save_as=""', 'save_as="cell.html"'), {})
    assert main(["report", "../examples/town.json", "--output", "command.html"]) == 0
    assert Path("cell.html").read_bytes() == Path("command.html").read_bytes()


def test_a_saved_page_is_replaced_only_on_request():
    Path("report.html").write_text("mine")
    with pytest.raises(WeakPBError, match="replace=True"):
        report("examples/town.json", save_as="report.html")
    report("examples/town.json", save_as="report.html", replace=True)
    assert "A made-up town" in Path("report.html").read_text("utf-8")


def test_the_advice_on_a_decimal_mark_can_be_followed():
    with pytest.raises(WeakPBError, match="decimal='.'"):
        report("examples/town.json", budget="$5,000")
    assert "budget 5,000" in str(report("examples/town.json", budget="$5,000", decimal="."))


def test_a_folder_means_its_first_pabulib_file():
    weakpb.write(Instance({"a": 1}, 1, ["a"]), "town.pb")
    assert "town.pb: 1 project" in str(report("."))


def test_a_warning_is_shown_without_its_folder(tmp_path):
    (costs := tmp_path / "costs.csv").write_text((ROOT / "examples/costs.csv").read_text() + "Total,200000\n")
    text = str(report(ROOT / "examples/ballots.csv", costs=str(costs), budget=100000))
    assert "Note: costs.csv" in text and "'Total'" in text and str(tmp_path) not in text


@pytest.mark.parametrize(
    "data, options, cause",
    [
        ("examples/ballots.csv", FORM | {"shet": "Votes"}, "shet"),
        ("examples/ballots.csv", FORM | {"rule": "5"}, "rule must be one of.*'greedy, cost'"),
        (Instance({"a": 1}, 1, ["a"]), {"budget": 5}, "budget says how to read a file"),
    ],
)
def test_a_slip_is_one_sentence(data, options, cause):
    with pytest.raises(WeakPBError, match=cause):
        report(data, **options)
