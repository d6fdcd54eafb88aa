"""The cells of notebook 14, run on other elections than its own."""

import json
import re
import shutil
import tarfile
from pathlib import Path

import pytest
from IPython.core.interactiveshell import InteractiveShell
from support import ROOT, outside

import weakpb
from weakpb import Instance, WeakPBError
from weakpb.cli import main
from weakpb.report import sections
from weakpb.report.analysis import Analysis

CELLS = json.loads((ROOT / "notebooks/14_your_election.ipynb").read_text("utf-8"))["cells"]
CODE = ["".join(cell["source"]) for cell in CELLS if cell["cell_type"] == "code"]
NAMES = {"1": "Skate park", "2": "Café 5", "3": "Park benches", "4": "Stadium"}
TOWN = Instance({"1": 600, "2": 600, "3": 400, "4": 5000}, 1000, ["1 > 3 > 2", "2 > 3"], [3, 2], names=NAMES)


@pytest.fixture
def shell(tmp_path, monkeypatch):
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")
    yield InteractiveShell.instance()
    InteractiveShell.clear_instance()


@pytest.fixture
def run(shell):
    """Runs the notebook with some parameters. Returns its inquiry, and all that it shows."""

    def run(election=None, **parameters):
        if election:
            weakpb.write(election, parameters.setdefault("data", "town.json"))
        settings = "".join(f"\n{name} = {value!r}" for name, value in ({"resamples": 3} | parameters).items())
        results = [shell.run_cell(source) for source in [CODE[0] + settings, *CODE[1:]]]
        for result in results:
            result.raise_error()
        return shell.user_ns["inquiry"], re.sub(" +", " ", "\n".join(repr(result.result) for result in results))

    return run


@pytest.mark.parametrize("slip", ["data = 'twon.json'", "data = 'town.json", "data = town.json", "need = '10 %%'"])
def test_after_a_slip_no_cell_shows_the_election_before_it(run, shell, slip):
    assert "town.json: 4 projects, 5 voters, budget 1,000" in run(TOWN)[1]
    shell.run_cell(f"# My class\n{CODE[0]}\n{slip}")
    shell.run_cell(CODE[1])
    assert not shell.run_cell(CODE[-1]).success and not shell.user_ns.get("picture")


def test_a_mistyped_name_is_one_sentence_with_the_nearest_name(run, capsys):
    run(TOWN)
    capsys.readouterr()
    with pytest.raises(WeakPBError):
        run(data="twon.json")
    assert set(capsys.readouterr().out.splitlines()) == {
        "WeakPBError: twon.json: no such file; did you mean 'town.json'?"
    }


def test_a_budget_that_moves_by_one_percent_unseats_winners(run):
    """With 1,010, b and c fit together and beat a. With 990, a does not fit."""
    _, shown = run(Instance({"a": 1000, "b": 505, "c": 505}, 1000, ["a", "b", "c"], [100, 120, 110]))
    assert "Budget +1%, to 1,010 1 of 1: “a”" in shown and "Budget -1%, to 990 1 of 1: “a”" in shown


def test_a_price_change_and_another_turnout_unseat_winners(run):
    """Under the cost utility, a scores 102,000 and b 101,000. A discount takes more from a than that lead."""
    _, shown = run(Instance({"a": 1000, "b": 1000}, 1100, ["a", "b"], [102, 101]), resamples=20)
    assert "Its own price -5% 1 of 1: “a”" in shown and "Its own price +5% None" in shown
    assert "Voters drawn again, 20 times 1 of 1: “a”" in shown


def test_in_debniki_one_percent_of_the_budget_decides_for_three_winners(tmp_path):
    with tarfile.open(outside("corpus.tar.xz"), "r|xz") as corpus:
        member = next(each for each in corpus if each.name.endswith("Krakow_2023_Debniki.pb"))
        (tmp_path / "debniki.pb").write_bytes(corpus.extractfile(member).read())
    more, less, *_ = sections.firmness(Analysis(tmp_path / "debniki.pb", resamples=1)).rows
    assert more[0].startswith("Budget +1%") and more[1].startswith("1 of 6")
    assert less[0].startswith("Budget -1%") and less[1].startswith("2 of 6")


def test_the_comparison_has_the_official_result_the_parameters_complaints_and_a_sweep(run):
    town = Instance({"a": 600, "b": 300, "c": 300}, 1000, ["a", "b", "c > b"], [5, 4, 1], official={"a", "c"})
    _, shown = run(town, worth="700,30%", need="250")
    assert "official result 2 90% 60% 40%" in shown and "greedy, cost 2 90% 90% 0%" in shown
    assert "It leaves 4 of the 10 voters with nothing. Of those, 4 put “b” first." in shown
    assert "700 at rank 1; 300 at rank 2 and below" in shown and "250, which is 25% of the budget" in shown
    assert re.search("“official result” “b”, which costs 300.* 4 in all, have a share of 400 and get nothing", shown)
    assert "\n20% 2 90% 90% 0%" in shown and "\n50% (3 sets tie) 2 90% 90% 0%" in shown


def test_assen_by_id_and_by_name(run):
    data = str(outside("elections/Netherlands_Assen_2024.pb"))
    for project in "5", "lgbtq":
        inquiry, shown = run(data=data, project=project)
        assert "“LGBTQ+ bijeenkomsten” would win with a price of 1,800 in place of 5,000, or" in shown
        assert inquiry.election.reading in shown and "84 voters, budget 100,000 EUR" in shown
    with pytest.raises(WeakPBError, match="label must name a rule.*'greedy, cost'"):
        run(data=data, label="5")


def test_a_folder_takes_a_budget(run):
    Path("city").mkdir()
    weakpb.write(TOWN, "city/town.pb")
    inquiry, shown = run(data="city", budget="400")
    assert inquiry.selected == {"3"} and "town.pb: 4 projects, 5 voters, budget 400" in shown


def test_further_reading_options(run):
    assert run(TOWN, more={"unranked": "tied"})[0].election.unranked == "tied"
    for more in {"shet": "Votes"}, "sheet":
        with pytest.raises(WeakPBError, match="takes options from.*'sheet'"):
            run(data="town.json", more=more)


def test_the_example_files_are_found_from_the_project_s_folder(run):
    shutil.copytree(ROOT / "examples", "../examples")
    inquiry, _ = run(data="examples/ballots.csv", costs="examples/costs.csv", budget=100000)
    assert inquiry.election == weakpb.read(ROOT / "examples/ballots.csv", ROOT / "examples/costs.csv", 100000)


def test_a_warning_is_shown_without_its_folder(run, tmp_path):
    (costs := tmp_path / "costs.csv").write_text((ROOT / "examples/costs.csv").read_text() + "Total,200000\n")
    _, shown = run(data=str(ROOT / "examples/ballots.csv"), costs=str(costs), budget=100000)
    assert re.search("Note costs.csv.*'Total'", shown) and str(tmp_path) not in shown


def test_cents_are_shown_and_typed_as_money(run):
    _, shown = run(TOWN.replace(decimals=2), need="4", worth="6,4.00")
    assert "6.00 at rank 1; 4.00 at rank 2" in shown and "4.00, which is 40%" in shown and "to 10.10" in shown


def test_a_need_of_the_whole_budget_does_not_stop_the_report(run):
    _, shown = run(TOWN, label="need", need=1000)
    assert "Budget +1%" in shown and "Budget -1%" not in shown


@pytest.mark.parametrize("label", ["greedy, cost", "need", "points", "equal shares", "expanding approvals"])
def test_nothing_fits(run, label):
    _, shown = run(TOWN.replace(budget=10), label=label)
    assert "Every project costs more than the budget" in shown and "loses: it costs more than the whole budget" in shown


def test_a_rule_that_is_vacuous_or_out_of_time_gives_no_figures(run):
    _, shown = run(TOWN, worth="1")
    assert "worthy, cost (every set ties) – –" in shown and "\n7 rules" in shown
    hurried = Analysis(time_limit=0)
    assert ["need (out of time)", *"––––"] in sections.comparison(hurried).rows and "need" not in hurried.sets
    with pytest.raises(WeakPBError, match="allow more time"):
        sections.conclusion(hurried)


def test_ties_are_counted_and_drawn(run, shell):
    _, shown = run(TOWN.replace(weights=[2, 2]))
    assert "greedy, cost (2 sets tie)" in shown and "The rule “greedy, cost” (2 sets tie)" in shown
    assert "in an equally good set" in shell.user_ns["picture"].svg


def test_every_instruction_in_the_prose_runs(run, shell):
    run(TOWN)
    prose = " ".join("".join(cell["source"]) for cell in CELLS if cell["cell_type"] == "markdown")
    for instruction in re.findall(r"`([\w.]+\(.*?\))`", prose):
        shell.run_cell(instruction).raise_error()
    assert all("Skate park" in Path(name).read_text("utf-8") for name in ("outcome.csv", "funded.svg"))
    (command,) = re.findall("`weakpb (explain .*?)`", prose)
    assert main(command.replace("FILE", "town.json").replace("NAME", "Stadium").split()) == 0


def test_the_notebook_writes_nothing(run, tmp_path):
    run(TOWN)
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == ["town.json"]
