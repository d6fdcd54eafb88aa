"""`inspect` and `convert`, and what every command does when a stream fails."""

import json
import os
import subprocess
import sys

import pytest
from support import ROOT

from weakpb import WeakPBWarning, read
from weakpb.cli import main
from weakpb.formats.reading import inspect

CASES = ROOT / "tests/formats/cases"
FORM = [str(CASES / "average-row.csv"), "--costs", str(CASES / "costs-with-totals.csv")]
LINE = "a grid, 1 is best; 4 columns used, 1 ignored; 3 rows skipped"


def test_inspect_accounts_for_every_column_and_row(capsys):
    assert main(["inspect", *FORM]) == 0
    shown = " ".join(capsys.readouterr().out.split())
    for words in "1 is best", "not given", "1 Name ignored", "2 Rank [Park] project Park", "5 Average rank", "7 Budget":
        assert words in shown
    assert "1 Pool, then Park, then Library, then Lights" in shown
    assert main(["inspect", *FORM, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["reading"], [row["line"] for row in found["skipped"]]) == (LINE, [5, 6, 7])


def test_solve_says_how_the_file_was_read(capsys):
    assert main(["solve", *FORM, "--budget", "100000", "--rule", "greedy"]) == 0
    assert LINE in capsys.readouterr().out


def test_markup_in_a_header_stays_text(save):
    with pytest.warns(WeakPBWarning):
        page = inspect(save("b.csv", "<b>,Ranking\nx,<i>\ny,\n"), {"<i>": 1})._repr_html_()
    assert "&lt;b&gt;" in page and "<i>" not in page


def test_an_option_for_forms_is_not_ignored_elsewhere(capsys):
    assert main(["inspect", str(CASES / "default-score.pb"), "--weights", "age"]) == 2
    assert "--weights is for form exports" in capsys.readouterr().err


def test_convert_says_what_the_checker_will_miss(tmp_path, capsys):
    assert main(["convert", *FORM, str(tmp_path / "x.pb"), "--budget", "100000"]) == 0
    assert "META keys description, country, unit, instance, date_begin, date_end," in capsys.readouterr().err


def test_convert_never_writes_its_costs_over_an_input(tmp_path, capsys):
    assert main(["convert", str(CASES / "default-score.pb"), str(tmp_path / "x.toi")]) == 0
    costs = tmp_path / "x-costs.csv"
    assert str(costs) in capsys.readouterr().out and read(tmp_path / "x.toi", costs) == read(CASES / "default-score.pb")
    assert main(["convert", str(CASES / "default-score.pb"), str(tmp_path / "x.toi"), "--costs", str(costs)]) == 2
    assert "would overwrite an input" in capsys.readouterr().err


def run(redirection):
    command = ["sh", "-c", f'"$@" {redirection}', "sh", sys.executable, "-m", "weakpb", "inspect", *FORM, "--json"]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full to stand for a full disk")
@pytest.mark.parametrize(("redirection", "cause"), [(">/dev/full", "No space left on device"), (">&-", "it is closed")])
def test_output_that_cannot_be_written_is_one_error(redirection, cause):
    done = run(redirection)
    assert (done.returncode, done.stderr) == (2, f"weakpb: cannot write the output: {cause}\n")


@pytest.mark.skipif(os.name != "posix", reason="it needs a POSIX shell")
def test_warnings_stay_out_of_json_when_stderr_is_closed():
    done = run("2>&-")
    assert (done.returncode, json.loads(done.stdout)["voters"]) == (0, 3)


def test_convert_says_what_the_copy_cannot_hold(tmp_path, capsys):
    assert main(["convert", str(CASES / "default-score.pb"), str(tmp_path / "x.toi")]) == 0
    assert "cannot hold the voters' points" in capsys.readouterr().err
    for source in CASES / "default-score.pb", CASES / "writing/tied-points.json":
        assert main(["convert", str(source), str(tmp_path / "x.pb"), "--replace"]) == 0
        assert "cannot hold" not in capsys.readouterr().err


def test_the_command_line_spells_flags(save, capsys):
    command = ["convert", str(CASES / "default-score.pb"), str(save("x.json", "mine"))]
    assert main(command) == 2 and "give --replace" in capsys.readouterr().err
    assert main([*command, "--replace"]) == 0
    assert main(["inspect", str(CASES / "rating-question.csv"), *FORM[1:]]) == 2
    assert "--order high" in capsys.readouterr().err


PEER = ROOT / "build/peer/bin/python"


@pytest.mark.skipif(not PEER.exists(), reason="pabutools is not in build/peer; make bench puts it there")
def test_the_way_to_and_from_pabutools(tmp_path):
    code = (ROOT / "docs/formats.md").read_text("utf-8").split("```py\n")[1].split("```")[0]
    subprocess.run([PEER, "-c", code], cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(ROOT)}, check=True)
