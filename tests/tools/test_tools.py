import nbformat
from support import ROOT

from tools import notebooks


def test_a_wrong_value_in_a_notebook_fails_the_run(tmp_path):
    notebook = notebooks.load(ROOT / "notebooks/04_need_based.ipynb")
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    (cell,) = (cell for cell in notebook.cells if "example-7" in cell.metadata.get("tags", []))
    cell.source = cell.source.replace("== 3 + 2", "== 3 + 3")
    nbformat.write(notebook, tmp_path / "wrong.ipynb")
    (tmp_path / "run").mkdir()
    assert "AssertionError" in notebooks.execute(tmp_path / "wrong.ipynb", tmp_path / "run", {})
