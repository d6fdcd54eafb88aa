import functools
import hashlib
import http.server
import threading

import nbformat
import pytest
from support import ROOT

from tools import bench, data, notebooks, site, textbook
from weakpb import GreedyTruncation, NeedBased
from weakpb.generate import neighbourhoods


def test_a_wrong_value_in_a_notebook_fails_the_run(tmp_path):
    notebook = notebooks.load(ROOT / "notebooks/04_need_based.ipynb")
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    (cell,) = (cell for cell in notebook.cells if "example-7" in cell.metadata.get("tags", []))
    cell.source = cell.source.replace("== 3 + 2", "== 3 + 3")
    nbformat.write(notebook, tmp_path / "wrong.ipynb")
    (tmp_path / "run").mkdir()
    assert "AssertionError" in notebooks.execute(tmp_path / "wrong.ipynb", tmp_path / "run", {})


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    (tmp_path / "a.pb").write_bytes(b"ballots")
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.01}).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_a_download_is_checked_and_not_repeated(mirror, save, tmp_path):
    listing = save("list", f"{hashlib.sha256(b'ballots').hexdigest()}  a.pb\n")
    data.fetch(mirror, listing, tmp_path / "my data")
    (tmp_path / "a.pb").unlink()
    data.fetch(mirror, listing, tmp_path / "my data")
    assert (tmp_path / "my data/a.pb").read_bytes() == b"ballots"


@pytest.mark.parametrize(("name", "cause"), [("a.pb", "wrong checksum"), ("b.pb", "404")])
def test_a_bad_download_leaves_nothing(mirror, save, tmp_path, name, cause):
    with pytest.raises(SystemExit, match=cause):
        data.fetch(mirror, save("list", f"{'0' * 64}  {name}\n"), tmp_path / "out")
    assert list((tmp_path / "out").iterdir()) == []


@pytest.mark.parametrize("rule", [GreedyTruncation("coverage"), NeedBased("20%")], ids=str)
def test_the_textbook_program_solves_the_same_problem(rule):
    election = neighbourhoods(10, 30, length=3)
    assert textbook.solve(rule, election, 60) == (rule(election).value, True)


@pytest.mark.parametrize(("task", "value", "proved"), [("cost", 4, True), ("cost", 6, False), ("need 1", 4, False)])
def test_the_benchmark_stops_when_values_differ(task, value, proved):
    with pytest.raises(SystemExit, match="differ"):
        bench.check_agreement(task, {"value": 5, "proved": True}, {"value": value, "proved": proved})


def test_prose_for_the_site():
    html = site.prose("## Theorem 1\n\n$a < b$, `$1 and $2`, [x](../docs/errata.md#Theorem-7)")
    assert html.count("<math") == 1 and "<code>$1 and $2</code>" in html
    assert 'href="errata.html#theorem-7"' in html and 'id="theorem-1"' in html
