"""The program behind `make notebooks`."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from tools import lab, notebooks

DRAW = "from IPython.display import SVG\nSVG('<svg xmlns=\"http://www.w3.org/2000/svg\"><text>é</text></svg>')"


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(notebooks, "ROOT", tmp_path)
    for name in "notebooks", "tools", "results", "examples":
        (tmp_path / name).mkdir()
    return tmp_path


def saved(path, *cells, **metadata):
    nbformat.write(new_notebook(cells=list(cells), metadata=metadata), path)
    return path


def test_an_update_saves_outputs_and_tagged_figures_and_nothing_else(project):
    homework = project / "notebooks/homework.json"
    homework.write_text("a student's answers")
    writes = new_code_cell("open('homework.json', 'w').write('other answers')", metadata={"tags": ["setup"]})
    draws = new_code_cell(DRAW, id="mine", metadata={"tags": ["figure:dot"], "slideshow": {"slide_type": "slide"}})
    own = saved(project / "notebooks/own.ipynb", writes, draws, authors=[{"name": "a student"}])
    notebooks.update([own])
    assert homework.read_text() == "a student's answers"
    assert [path.name for path in (project / "figures").iterdir()] == ["dot.svg"]
    assert "<text>é</text>" in (project / "figures/dot.svg").read_text("utf-8")
    after = notebooks.load(own)
    assert after.metadata == {"authors": [{"name": "a student"}]}
    assert (after.cells[1].id, after.cells[1].metadata) == ("mine", draws.metadata) and after.cells[1].outputs
    assert after.cells[0].metadata.jupyter == {"source_hidden": True}


def test_an_edit_during_the_run_is_kept(project):
    edited = project / "notebooks/edited.ipynb"
    saved(edited, new_code_cell(f"open({str(edited)!r}, 'w').write('an edit')"))
    notebooks.update([edited])
    assert edited.read_text() == "an edit"


def test_a_false_assertion_or_a_cell_that_cannot_run_twice_fails_the_run(project):
    source = saved(project / "once.ipynb", new_code_cell("a = [1]"), new_code_cell("assert a\na.pop()"))
    notebooks.run([source], project / "build", {})
    with pytest.raises(SystemExit, match="once.ipynb.*AssertionError"):
        notebooks.run([source], project / "build", {}, twice=True)


def test_a_figure_tag_without_a_picture_is_an_error():
    with pytest.raises(ValueError, match="figure:dot shows 0 pictures"):
        notebooks.figures(new_notebook(cells=[new_code_cell("1", metadata={"tags": ["figure:dot"]})]))


def test_a_widget_is_dropped_but_the_rest_of_its_bundle_is_kept():
    output = new_output("display_data", {lab.WIDGET: {"model_id": "1"}, "text/html": "<p>first state</p>"})
    executed = new_notebook(cells=[new_code_cell("explorer", outputs=[output])])
    (cell,) = notebooks.with_outputs(new_notebook(cells=[new_code_cell("explorer")]), executed).cells
    assert set(cell.outputs[0].data) == {"text/html", "text/plain"}


@pytest.mark.parametrize(
    ("platform", "has_ipc", "transport"), [("linux", True, "ipc"), ("linux", False, "tcp"), ("win32", True, "tcp")]
)
def test_socket_files_are_used_only_where_they_exist(monkeypatch, platform, has_ipc, transport):
    monkeypatch.setattr(notebooks.zmq, "has", lambda capability: has_ipc)
    monkeypatch.setattr(notebooks, "sys", type("System", (), {"platform": platform}))
    assert notebooks.LocalKernel().transport == transport
