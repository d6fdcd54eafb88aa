"""Notebook 14 in a JupyterLab of our own and in the built site's JupyterLite, on the loopback address."""

import json
import os
import secrets
import shutil
import sys
import time

import pytest
from support import ROOT, running

from tools.site import chromium
from tools.site.serve import serving
from weakpb.cli import main

pytestmark = pytest.mark.browser

NOTEBOOK = "14_your_election.ipynb"
LAST_CELL = f"{chromium.PANEL}.content.widgets.at(-1).model.sharedModel"


@pytest.fixture
def address(tmp_path):
    shutil.copy(ROOT / "notebooks" / NOTEBOOK, tmp_path)
    token = secrets.token_hex()
    env = os.environ | {f"JUPYTER_{kind}_DIR": str(tmp_path / kind) for kind in ("CONFIG", "RUNTIME", "DATA")}
    env |= {"JUPYTER_TOKEN": token, "JUPYTER_PREFER_ENV_PATH": "1", "PYTHONPATH": str(ROOT)}
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", "--LabApp.news_url=None"]
    with running([sys.executable, "-m", "jupyterlab", *options, "--expose-app-in-browser"], cwd=tmp_path, env=env):
        deadline = time.monotonic() + 120
        while not list(tmp_path.glob("RUNTIME/jpserver-*-open.html")) and time.monotonic() < deadline:
            time.sleep(0.2)
        (record,) = tmp_path.glob("RUNTIME/jpserver-*.json")
        yield f"http://127.0.0.1:{json.loads(record.read_text())['port']}/lab/tree/{NOTEBOOK}?token={token}"


def run_last_cell(page, source):
    """Edit the last cell and run it alone. Return its outputs."""
    page.evaluate(f"text => {LAST_CELL}.setSource(text)", source)
    page.evaluate(f"({chromium.PANEL}).content.activeCellIndex = 999")
    command = "jupyterapp.commands.execute('notebook:run-cell')"
    page.evaluate(f"window.ran = false; void {command}.finally(() => ran = true)")
    page.wait_for_function("window.ran", polling=250)
    chromium.execute(page, "")
    return page.evaluate(chromium.CELLS)[-1]["outputs"]


def test_one_cell_shows_and_saves_the_report_and_never_an_earlier_one(address, tmp_path):
    with chromium.browser() as browser:
        page = browser.new_page()
        page.set_default_timeout(120_000)
        page.goto(address)
        chromium.execute(page, "")
        with page.expect_file_chooser() as chooser:
            page.locator("[data-command='filebrowser:upload'], [data-jp-item-name='uploader']").first.click()
        chooser.value.set_files([ROOT / "examples/ballots.csv", ROOT / "examples/costs.csv"])
        for name in "ballots.csv", "costs.csv":
            page.locator(".jp-DirListing-item", has_text=name).wait_for()
        source = page.evaluate(f"{LAST_CELL}.getSource()").replace("data,", "'ballots.csv',")
        for name, value in {"costs": "costs.csv", "budget": "100000", "save_as": "report.html"}.items():
            source = source.replace(f'{name}=""', f"{name}={value!r}")

        for slip, error in ("'balots.csv'", "did you mean 'ballots.csv'?"), ("'balots.csv", "unterminated"):
            assert "ballots.csv: 4 projects, 4 voters, budget 100,000" in json.dumps(run_last_cell(page, source))
            (output,) = run_last_cell(page, source.replace("'ballots.csv'", slip))
            assert output["output_type"] == "error" and error in output["evalue"]
    assert "ballots.csv: 4 projects" in (tmp_path / "report.html").read_text("utf-8")


def test_jupyterlite_saves_the_same_page_and_a_failed_run_ends_at_its_error(tmp_path):
    assert main(["report", str(ROOT / "examples/town.json"), "--output", str(tmp_path / "report.html")]) == 0
    with serving(ROOT / "build") as address, chromium.browser() as browser:
        page = chromium.Visit(browser).page
        page.goto(f"{address}site/live/lab/index.html?path=notebooks/{NOTEBOOK}")
        chromium.execute(page, "")
        source = page.evaluate(f"{LAST_CELL}.getSource()")
        page.evaluate(f"text => {LAST_CELL}.setSource(text)", source.replace("data,", "'twon.json',"))
        page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells').catch(() => {})")
        error = page.locator(".jp-OutputArea-output", has_text="twon.json: no such file")
        error.wait_for()
        assert 0 < page.locator(".jp-Cell").last.bounding_box()["y"] < page.viewport_size["height"]

        shown = run_last_cell(page, source.replace('save_as=""', 'save_as="report.html"'))
        assert "What another rule would change" in json.dumps(shown)
        page.locator(".jp-DirListing-item", has_text="report.html").wait_for()
        expected = (tmp_path / "report.html").read_bytes()
        assert chromium.execute(page, f"assert open('report.html', 'rb').read() == {expected!r}")["status"] == "ok"
