import json
import os
import subprocess
import sys

import pytest
from support import ROOT

from weakpb import Instance, read, write
from weakpb.cli import main
from weakpb.generate import neighbourhoods
from weakpb.paper import examples
from weakpb.rules.outcome import Outcome
from weakpb.support.deadline import Deadline

FORM = [ROOT / "examples/ballots.csv", "--costs", ROOT / "examples/costs.csv", "--budget", "100000"]


@pytest.fixture
def run(capsys):
    return lambda *args: (main([*map(str, args)]), *capsys.readouterr())


@pytest.fixture
def saved(tmp_path):
    def saved(election):
        write(election, tmp_path / "an election.json")
        return tmp_path / "an election.json"

    return saved


def test_solve_as_json(run, saved):
    status, out, err = run(
        "solve", saved(examples.NEEDS), "--rule", "need", "--need", 7, "--winners", "--count", "--json"
    )
    chosen = ["a1", "a3", "a4"]
    expected = {"value": 3, "selected": chosen, "cost": 12, "optimal": True, "bound": 3, "budget": 12, "projects": 5}
    expected |= {"voters": 2, "unranked": "ignored", "winners": chosen, "count": 1, "decimals": 0, "vacuous": False}
    assert (status, json.loads(out), err) == (0, expected | {"reading": "weakpb's JSON, best first"}, "")


def test_solve_for_a_person(run, tmp_path):
    status, out, _ = run("solve", *FORM, "--rule", "worthy", "--worth", "100%,50%", "--output", tmp_path / "out.csv")
    assert status == 0 and "Park,,60000," in (tmp_path / "out.csv").read_text("utf-8")
    assert all(text in out for text in ["Unranked projects: ignored", "proved optimal", "Total", "100,000"])


def test_money_is_typed_in_the_file_s_unit(run, saved):
    cents = examples.NEEDS.replace(decimals=2)
    assert json.loads(run("solve", saved(cents), "--rule", "need", "--need", "0.07", "--json")[1])["value"] == 3


def test_a_vacuous_rule_warns_on_stderr(run):
    _, out, err = run("solve", *FORM, "--rule", "worthy", "--worth", 0, "--json")
    assert json.loads(out)["vacuous"] and "every feasible set ties" in err


@pytest.mark.parametrize(
    "args",
    [
        [],
        ["solve", "none.json", "--rule", "greedy"],
        ["solve", *FORM[:1], "--rule", "greedy"],
        ["solve", *FORM, "--rule", "best"],
        ["solve", *FORM, "--rule", "need"],
        ["solve", *FORM, "--rule", "need", "--need", "200%"],
        ["solve", *FORM, "--rule", "worthy", "--worth", "1,2"],
        ["solve", *FORM, "--rule", "greedy", "--time-limit", "nan"],
        ["check", *FORM, "--rule", "greedy", "--axiom", "fairness"],
        ["referee", "--projects", "2"],
        ["convert", *FORM, "out.txt"],
    ],
)
def test_bad_input_gives_one_message(run, args):
    status, out, err = run(*args)
    assert (status, out, err.count("\n")) == (2, "", 1) and err.startswith("weakpb: ")


def test_an_input_is_never_overwritten(run, save):
    ballots = save("b.csv", "Ranking\nPark\n")
    assert run("solve", ballots, *FORM[1:], "--rule", "greedy", "--output", ballots)[0] == 2
    assert ballots.read_text() == "Ranking\nPark\n"


def test_a_time_limit_keeps_the_outcome_and_guesses_no_ties(run, saved):
    path = saved(neighbourhoods(18, 80, length=4))
    status, out, err = run("solve", path, "--rule", "need", "--need", "25%", "--time-limit", 0, "--count", "--json")
    assert (status, json.loads(out)["optimal"], json.loads(out)["count"]) == (0, False, None) and "not proved" in err


def test_ctrl_c_prints_the_best_set_so_far(run, saved, monkeypatch):
    def interrupt(self):
        raise KeyboardInterrupt

    monkeypatch.setattr(Deadline, "tick", interrupt)
    status, out, _ = run("solve", saved(neighbourhoods(18, 80, length=4)), "--rule", "need", "--need", "25%")
    assert status == 130 and "not proved optimal" in out


def test_ctrl_c_while_counting_keeps_the_outcome(run, saved, monkeypatch):
    def interrupt(self, time_limit):
        raise KeyboardInterrupt

    monkeypatch.setattr(Outcome, "count", interrupt)
    status, out, _ = run("solve", saved(examples.NEEDS), "--rule", "need", "--need", 7, "--count", "--json")
    assert (status, json.loads(out)["value"], json.loads(out)["count"]) == (130, 3, None)


def test_check(run, saved):
    args = "check", saved(Instance({"a": 2, "b": 2}, 2, ["a > b"])), "--rule", "need", "--need", 2
    (violation,) = json.loads(run(*args, "--axiom", "discount_monotonicity", "--json")[1])
    assert (violation["project"], violation["after"]["costs"]) == ("a", {"a": 1, "b": 2})
    assert run(*args)[1].count("every case") == 10


def test_convert(run, tmp_path):
    assert run("convert", *FORM, tmp_path / "x.pb")[0] == 0
    assert read(tmp_path / "x.pb") == read(FORM[0], FORM[2], FORM[4])


def test_the_module_is_the_program():
    done = subprocess.run([sys.executable, "-m", "weakpb", "solve"], capture_output=True, text=True, cwd=ROOT)
    assert done.returncode == 2 and "Traceback" not in done.stderr


def test_ctrl_c_while_the_library_loads_gives_no_traceback():
    script = """
import runpy, sys
class Pressed:
    def find_spec(self, name, path, target=None):
        if name == "weakpb.election.instance":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Pressed())
runpy.run_module("weakpb", run_name="__main__")
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT)
    assert (done.returncode, done.stderr) == (130, "weakpb: stopped\n")


@pytest.mark.parametrize("rule", ["points", "equal-shares"])
def test_a_city_s_rule_is_never_called_optimal(run, rule):
    status, out, _ = run("solve", *FORM, "--rule", rule, "--winners", "--count")
    assert status == 0 and "Chosen sets: 1" in out and "optimal" not in out.lower()


def test_redirected_output_keeps_every_letter(tmp_path):
    write(Instance({"Gdańsk": 1}, 1, ["Gdańsk"]), tmp_path / "town.json")
    command = [sys.executable, "-m", "weakpb", "solve", str(tmp_path / "town.json"), "--rule", "greedy"]
    printed = subprocess.check_output(command, cwd=ROOT, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert "Gdańsk" in printed.decode("utf-8")
