"""What holds for every notebook, beyond what it asserts itself."""

import re

import pytest
from support import ROOT

from tools.notebooks import load
from weakpb.paper.results import RESULTS

NOTEBOOKS = {path.stem: load(path) for path in sorted(ROOT.glob("notebooks/[0-9]*.ipynb"))}


def code_cells(name):
    return [cell for cell in NOTEBOOKS[name].cells if cell.cell_type == "code"]


def prose_of(name):
    return "\n".join(cell.source for cell in NOTEBOOKS[name].cells if cell.cell_type == "markdown")


def test_each_numbered_result_is_run_and_asserted():
    counts = {"Definition": 13, "Algorithm": 2, "Example": 7, "Theorem": 12, "Proposition": 11}
    assert list(RESULTS) == [f"{kind} {k + 1}" for kind, count in counts.items() for k in range(count)]
    for result in RESULTS.values():
        tagged = [cell for cell in code_cells(result.notebook) if result.id in cell.metadata.get("tags", [])]
        is_only_shown = result.kind in ("Definition", "Algorithm")
        assert any(is_only_shown or "assert " in cell.source for cell in tagged), result.name


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_has_parameters_and_outputs(name):
    cells = code_cells(name)
    assert cells[0].metadata.tags == ["parameters"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1)), "run make notebooks"
    assert all(output.get("name") != "stderr" for cell in cells for output in cell.outputs)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_links_between_notebooks_reach_a_heading(name):
    for target, anchor in re.findall(r"\]\((?:(\d\d_\w+)\.ipynb)?(?:#([^)]+))?\)", prose_of(name)):
        headings = re.findall(r"(?m)^#+ (.*)", prose_of(target or name))
        assert anchor in ["", *(heading.replace(" ", "-") for heading in headings)]


def test_no_text_refers_to_a_notebook_that_does_not_exist():
    numbers = {re.match(r"0?(\d+(?:_\d)?)", name)[1].replace("_", ".") for name in NOTEBOOKS}
    texts = {name: prose_of(name) for name in NOTEBOOKS}
    for pattern in "README.md", "CONTRIBUTING.md", "docs/*.md", "weakpb/**/*.py", "proofs/WeakPB/**/*.lean":
        texts |= {path: path.read_text("utf-8") for path in ROOT.glob(pattern)}
    cited = [(where, n) for where, text in texts.items() for n in re.findall(r"[Nn]otebooks?\s(\d+(?:\.\d)?)", text)]
    assert cited and [(where, number) for where, number in cited if number not in numbers] == []


def test_every_figure_is_drawn_by_some_cell():
    tags = {tag for name in NOTEBOOKS for cell in code_cells(name) for tag in cell.metadata.get("tags", [])}
    assert {f"figure:{path.stem}" for path in ROOT.glob("figures/*.svg")} == {
        t for t in tags if t.startswith("figure:")
    }
