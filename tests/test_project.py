"""The shape of the project: what it ships and imports, and its documents."""

import re
import shutil
import subprocess
import sys
import tomllib

import pytest
from support import ROOT

from tools.pythons import BROKEN, MINORS
from tools.released import add_elections, code_in
from weakpb import WeakPBError
from weakpb.support import paths
from weakpb.support.optional import require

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


def test_the_core_imports_only_the_standard_library_and_itself():
    script = "import sys; before = set(sys.modules); import weakpb.core.axioms, weakpb.core.rules"
    script += "; print(*set(sys.modules) - before)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True, cwd=ROOT).split()
    others = {name for name in loaded if name.partition(".")[0] not in sys.stdlib_module_names}
    assert {name for name in others if not name.startswith("weakpb.core")} == {"weakpb"}


def test_a_missing_package_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(WeakPBError, match=r"pip install matplotlib.*\[plots\]"):
        require("matplotlib.figure", "plots")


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
