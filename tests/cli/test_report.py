"""weakpb report and weakpb explain."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest
from bs4 import BeautifulSoup
from support import ROOT

import weakpb
from weakpb.cli import main
from weakpb.generate import neighbourhoods
from weakpb.report.analysis import Analysis

ODD = '<script>alert(1)</script> *a* $b$ {{ 7 * 7 }} "ł"'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def city(path):
    election = neighbourhoods(40, 300, 1, length=3)
    names = {a: f"A new playground and some benches in district {a}" for a in election.costs}
    weakpb.write(election.replace(names=names | {"p1": ODD}, title=ODD, official=["p1"]), path)


def test_the_report_is_one_page_in_which_names_stay_text(tmp_path):
    city(file := tmp_path / 'it\'s {a} "city" 🌳.json')
    assert main(["report", str(file), "--output", "report.html", "--rule", "points", "--project", "p1"]) == 0
    html = (tmp_path / "report.html").read_text("utf-8")
    page = BeautifulSoup(html, "html.parser")
    assert page.h1.text == page.title.text == page.td.text == ODD
    assert page.p.text.startswith(f"{file.name}: 40 projects") and page.svg
    assert not page.select("script, link, pre, code, [src], [href]") and str(tmp_path) not in html


@pytest.fixture
def command():
    """The manual's command for a form."""
    (line,) = re.findall("^weakpb (report .*--costs.*)", (ROOT / "docs/report.md").read_text("utf-8"), re.MULTILINE)
    return shlex.split(line)


def test_a_page_is_replaced_only_on_request(command, tmp_path, capsys):
    output = tmp_path / "report.html"
    assert main(command) == 0
    page = output.read_text("utf-8")
    assert "ballots.csv: 4 projects, 4 voters, budget 100,000" in page
    assert main(command) == 0, "its content would not change"
    output.write_text(edited := page.replace("</main>", "<p>Approved by the board</p></main>"), "utf-8")
    assert main(command) == 2 and "--replace" in capsys.readouterr().err
    assert output.read_text("utf-8") == edited
    assert main([*command, "--replace"]) == 0 and output.read_text("utf-8") == page


@pytest.mark.parametrize(
    "more, cause",
    [
        (["--project", "pool"], "--replace"),
        (["--rule", "need"], "--replace"),
        (["--budget", "90000"], "--replace"),
        (["--project", "zoo", "--replace"], "no project has"),
        (["--need", "200000", "--replace"], "at most the budget"),
        (["--output", "nowhere/report.html"], "nowhere"),
    ],
)
def test_a_refusal_comes_before_any_rule_runs(command, more, cause, monkeypatch, capsys):
    assert main(command) == 0
    monkeypatch.delattr(Analysis, "outcomes")
    assert main([*command, *more]) == 2 and cause in capsys.readouterr().err


def test_the_page_depends_only_on_the_file_and_the_options(command, tmp_path):
    """A plain install has no Jupyter, and neither IPython's profile nor the folder for sockets can matter."""
    assert main(command) == 0
    (temporary := tmp_path / ("t" * 100)).mkdir()
    blocked = "papermill nbconvert nbformat jinja2 mistune IPython jupyter_client matplotlib joblib scipy tqdm".split()
    script = f"import sys; sys.modules.update(dict.fromkeys({blocked})); from weakpb.__main__ import run; run()"
    for seed in "1", "2":
        env = os.environ | {"PYTHONHASHSEED": seed, "TMPDIR": str(temporary), "PYTHONPATH": str(ROOT)}
        subprocess.run([sys.executable, "-c", script, *command, "--output", f"{seed}.html"], env=env, check=True)
        assert (tmp_path / f"{seed}.html").read_bytes() == (tmp_path / "report.html").read_bytes()


@pytest.mark.parametrize(
    "options, label",
    [
        ("", "greedy, cost"),
        ("--utility coverage", "greedy, coverage"),
        ("--rule worthy --worth 100%", "worthy, cost"),
        ("--rule equal-shares", "equal shares"),
        ("--rule expanding", "expanding approvals"),
        ("--rule fractional", "fractional"),
    ],
)
def test_the_options_choose_the_rule(command, options, label, tmp_path):
    assert main([*command, *options.split()]) == 0
    assert f"we use the rule “{label}”" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    "file, output, cause", [("examples/twon.json", "r.html", "town.json"), ("examples/town.json", "r.pdf", "in .html")]
)
def test_a_slip_writes_no_report(file, output, cause, tmp_path, capsys):
    assert main(["report", file, "--output", output]) == 2
    assert cause in capsys.readouterr().err and not (tmp_path / output).exists()


@pytest.mark.browser
def test_the_report_fits_a_phone_and_prints_on_three_pages(tmp_path):
    from tools.site.chromium import browser

    city("city.json")
    assert main(["report", "city.json", "--output", "report.html"]) == 0
    with browser() as chromium:
        page = chromium.new_page(viewport={"width": 390, "height": 800})
        page.goto((tmp_path / "report.html").as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") == 390
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 3
        page.locator("summary").click()
        assert page.locator("svg").is_visible() and page.evaluate("document.documentElement.scrollWidth") == 390


def test_explain(capsys):
    command = ["explain", "examples/ballots.csv", "--costs", "examples/costs.csv", "--budget", "100000"]
    command += ["--rule", "points", "--project"]
    assert main([*command, "poo"]) == 0
    assert "Project: Pool\nCost: 90,000" in capsys.readouterr().out
    assert main([*command, "Pool", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["selected"], found["price"], found["prices"]["tried"]) == (False, 20_000, None)
    assert main([*command, "zoo"]) == 2 and "no project has" in capsys.readouterr().err
