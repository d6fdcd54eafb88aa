"""The built site and a live explorer, in Chromium with outside requests blocked. Run with make test-browser."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time
from urllib.parse import unquote, urldefrag

import pytest
from support import ROOT

pytestmark = pytest.mark.browser
SITE = ROOT / "build/site"


@pytest.fixture
def page():
    from playwright.sync_api import sync_playwright

    path = shutil.which("chromium") or shutil.which("chromium-browser") or pytest.fail("install Chromium first")
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        browser = playwright.chromium.launch(executable_path=path, args=flags, chromium_sandbox=os.geteuid() != 0)
        page = browser.new_page()
        page.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), lambda route: route.abort())
        yield page
        browser.close()


def test_every_page_reads_offline_on_a_phone(page):
    problems, anchors, links = [], set(), set()
    page.on("requestfailed", lambda request: problems.append(request.url))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.set_viewport_size({"width": 375, "height": 700})
    for path in sorted(SITE.glob("*.html")):
        page.goto(url := path.as_uri())
        anchors |= {(url, name) for name in ["", *page.eval_on_selector_all("[id]", "all => all.map(e => e.id)")]}
        links |= set(page.eval_on_selector_all("a[href]", "all => all.map(e => e.href)"))
        assert page.evaluate("[...document.images].every(image => image.naturalWidth && image.alt.length > 20)"), path
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, path
        page.eval_on_selector_all("pre, code", "all => all.forEach(e => e.remove())")
        assert not re.search(r"\$|\\[a-z]+", page.inner_text("body")), path
    inside = {(url, unquote(name)) for url, name in map(urldefrag, links) if url.startswith("file:")}
    assert problems == [] and inside - anchors == set() and len(inside) > 100


def test_an_arrow_key_turns_a_slide(page):
    page.goto((SITE / "slides.html").as_uri())
    page.keyboard.press("ArrowRight")
    page.wait_for_function("scrollY === innerHeight")
    assert page.evaluate("[...document.querySelectorAll('section')].every(slide => slide.offsetHeight <= innerHeight)")


@pytest.fixture
def lab(tmp_path):
    """A JupyterLab of our own on the loopback address, serving a copy of one notebook."""
    shutil.copy(ROOT / "notebooks/04_need_based.ipynb", tmp_path)
    folders = {f"JUPYTER_{kind}_DIR": str(tmp_path / kind) for kind in ("CONFIG", "RUNTIME", "DATA")}
    token = secrets.token_hex()
    env = os.environ | folders | {"JUPYTER_TOKEN": token, "JUPYTER_PREFER_ENV_PATH": "1", "PYTHONPATH": str(ROOT)}
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", "--expose-app-in-browser"]
    with subprocess.Popen([sys.executable, "-m", "jupyterlab", *options], cwd=tmp_path, env=env) as server:
        try:
            deadline = time.monotonic() + 60
            while not list(tmp_path.glob("RUNTIME/jpserver-*-open.html")) and time.monotonic() < deadline:
                time.sleep(0.2)
            (record,) = tmp_path.glob("RUNTIME/jpserver-*.json")
            yield f"http://127.0.0.1:{json.loads(record.read_text())['port']}/lab/tree/04_need_based.ipynb?token={token}"
        finally:
            server.terminate()


def test_moving_a_slider_changes_the_outcome(lab, page):
    from playwright.sync_api import expect

    page.set_viewport_size({"width": 1200, "height": 5000})
    page.goto(lab)
    page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    expect(page.locator(".widget-html")).to_contain_text("Selected {a1, a3, a4} with value 3", timeout=60_000)
    page.locator(".widget-slider", has_text="need").locator(".noUi-handle").press("Home")
    expect(page.locator(".widget-html")).to_contain_text("Selected {a1, a2, a3} with value 2", timeout=20_000)
