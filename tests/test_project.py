"""The shape of the project: its layers, its documents and its notebooks."""

import re
import shutil
import subprocess
import sys
import tomllib

import pytest
from support import ROOT

from tools.notebooks import load
from tools.pythons import BROKEN, MINORS
from tools.released import add_elections, code_in
from weakpb import WeakPBError
from weakpb.paper.results import RESULTS
from weakpb.support import paths
from weakpb.support.optional import require

NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_wheel_ships_the_folders_that_the_library_looks_for():
    wheel = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["hatch"]["build"]["targets"]["wheel"]
    assert wheel["force-include"] == {folder: f"weakpb/shipped/{folder}" for folder in paths.FOLDERS}


def test_the_readme_names_the_pythons_that_the_pins_are_checked_on():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert f"Python 3.{MINORS[0]} to 3.{MINORS[-1]}" in readme and BROKEN in readme


def test_importing_loads_nothing_heavy():
    script = "import sys, weakpb, weakpb.cli, weakpb.paper, weakpb.views.explorers; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True, cwd=ROOT).split()
    assert {"numpy", "ortools", "z3", "matplotlib", "openpyxl", "ipywidgets", "pabutools"}.isdisjoint(loaded)


def test_a_missing_package_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(WeakPBError, match=r"pip install matplotlib.*\[plots\]"):
        require("matplotlib.figure", "plots")


def test_each_numbered_result_is_run_and_asserted():
    counts = {"Definition": 13, "Algorithm": 2, "Example": 7, "Theorem": 12, "Proposition": 11}
    assert list(RESULTS) == [f"{kind} {k + 1}" for kind, count in counts.items() for k in range(count)]
    code = {path.stem: [cell for cell in load(path).cells if cell.cell_type == "code"] for path in NOTEBOOKS}
    for result in RESULTS.values():
        tagged = [cell for cell in code[result.notebook] if result.id in cell.metadata.get("tags", [])]
        shown = result.kind in ("Definition", "Algorithm")
        assert any(shown or "assert " in cell.source for cell in tagged), result.name


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_has_parameters_and_outputs(path):
    cells = [cell for cell in load(path).cells if cell.cell_type == "code"]
    assert cells[0].metadata.tags == ["parameters"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1)), "run make notebooks"
    assert all(output.get("name") != "stderr" for cell in cells for output in cell.outputs)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_code_and_links_of_a_page_work(page, monkeypatch, tmp_path):
    for folder in "examples", "results":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    add_elections(tmp_path)
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8")
    exec(code_in(page), {})
    targets = re.findall(r"\]\((?!http)([^)#]+)[^)]*\)", text)
    assert [target for target in targets if not (page.parent / target).exists()] == []
