"""weakpb notebooks."""

import re
import shutil

import pytest
from support import ROOT

from weakpb.cli import main


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def test_the_notebooks_are_copied_and_an_edited_one_is_kept(tmp_path, capsys):
    assert main(["notebooks", "my/course"]) == 0
    copy = tmp_path / "my/course"
    for original in [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("results/*"), ROOT / "examples/town.json"]:
        assert (copy / original.relative_to(ROOT)).read_bytes() == original.read_bytes()
    edited, lost = copy / "notebooks/00_start.ipynb", copy / "docs/formats.md"
    edited.write_text("my answers")
    lost.unlink()
    capsys.readouterr()
    assert main(["notebooks", "my/course"]) == 0
    assert edited.read_text() == "my answers" and lost.is_file()
    assert re.fullmatch(r"Kept your .*00_start.ipynb.*\nFiles copied: 1\..*\n", capsys.readouterr().out)


def test_a_file_is_no_folder_for_the_notebooks(capsys):
    assert main(["notebooks", "examples/town.json"]) == 2 and "cannot be written" in capsys.readouterr().err
