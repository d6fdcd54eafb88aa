"""`make lab`."""

import asyncio
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.request

import nbformat
import pytest
from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager
from nbformat.sign import NotebookNotary
from nbformat.v4 import new_code_cell, new_notebook, new_output
from support import ROOT, running
from traitlets.config.loader import KVArgParseConfigLoader

from tools import lab, notebooks


@pytest.fixture
def project(tmp_path):
    shutil.copytree(ROOT / "tools", tmp_path / "tools")
    (tmp_path / "notebooks").mkdir()
    for name in "00_start.ipynb", "download.ipynb":
        shutil.copy(ROOT / "notebooks/01_preliminaries.ipynb", tmp_path / "notebooks" / name)
    return tmp_path


def test_lab_trusts_the_projects_notebooks_and_no_others(project):
    stranger = notebooks.load(project / "notebooks/download.ipynb")
    stranger.cells.pop()
    nbformat.write(stranger, project / "notebooks/download.ipynb")
    (project / "notebooks/01_damaged.ipynb").write_text("{")
    lab.trust(project)
    notary = NotebookNotary(data_dir=str(project / "build/lab"))
    assert notary.check_signature(notebooks.load(project / "notebooks/00_start.ipynb"))
    assert not notary.check_signature(stranger)
    notary.store.close()


@pytest.mark.parametrize("key", [signal.SIGINT, signal.SIGTERM])
def test_ctrl_c_ends_a_lab_that_hangs_as_it_shuts_down(key):
    stubborn = "import signal, time; signal.signal(signal.SIGTERM, signal.SIG_IGN); print(flush=True); time.sleep(90)"
    script = f"""
import signal, sys
from tools import lab
signal.signal(signal.SIGINT, signal.default_int_handler)
lab.GRACE = 0.1
sys.exit(lab.serve([sys.executable, "-c", {stubborn!r}]))
"""
    with running([sys.executable, "-c", script], cwd=ROOT, stdout=subprocess.PIPE) as server:
        server.stdout.readline()
        server.send_signal(key)
        server.communicate(timeout=30)  # the pipe closes only once the stubborn server has gone too
    assert server.returncode == 0


@pytest.fixture
def fresh_lab(project, monkeypatch):
    """The address of `make lab`, started for a user who has never run Jupyter."""
    for name in "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR":
        monkeypatch.setenv(name, str(project / "home" / name))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    options = f"--no-browser --allow-root --ip=127.0.0.1 --port={port} --port-retries=0 --IdentityProvider.token=test"
    offline = ["--LabApp.news_url=None", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    with running([sys.executable, "-m", "tools.lab", *options.split(), *offline], cwd=project) as server:
        for _ in range(600):
            try:
                urllib.request.urlopen(f"http://127.0.0.1:{port}/api", timeout=10).close()
                break
            except OSError:
                assert server.poll() is None
                time.sleep(0.1)
        yield f"http://127.0.0.1:{port}/lab/tree/notebooks/00_start.ipynb?token=test"


@pytest.mark.browser
def test_a_fresh_lab_shows_the_saved_figures(fresh_lab):
    from tools.site.chromium import browser

    with browser() as chromium:
        page = chromium.new_page(viewport={"width": 1280, "height": 2400})
        page.goto(fresh_lab)
        figure = page.wait_for_selector(".jp-RenderedSVG img", timeout=90_000)
        assert figure.bounding_box()["width"] > 100
        assert "import GreedyTruncation" not in page.inner_text(".jp-Notebook")


def test_a_notebook_is_saved_without_the_widgets_of_its_kernel(tmp_path, monkeypatch):
    commands = []
    monkeypatch.setattr(lab, "ROOT", tmp_path)
    monkeypatch.setattr(lab, "serve", commands.append)
    monkeypatch.setattr(sys, "argv", ["lab"])
    with pytest.raises(SystemExit):
        lab.main()
    config = KVArgParseConfigLoader([word for word in commands[0] if word.startswith("--")]).load_config()
    output = new_output("display_data", {lab.WIDGET: {"model_id": "1"}, "text/html": "<p>first state</p>"})
    model = {"type": "notebook", "content": new_notebook(cells=[new_code_cell("explorer", outputs=[output])])}
    asyncio.run(AsyncLargeFileManager(root_dir=str(tmp_path), config=config).save(model, "saved.ipynb"))
    (saved,) = nbformat.read(tmp_path / "saved.ipynb", as_version=4).cells[0].outputs
    assert saved.data == {"text/html": "<p>first state</p>", "text/plain": lab.NO_KERNEL}
