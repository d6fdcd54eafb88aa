"""The diagrams as Chromium lays them out, and the explorers in JupyterLab."""

import json
import os
import secrets
import sys
import time

import nbformat
import pytest
from drawings import drawings
from support import ROOT, running

from tools.site import chromium
from weakpb.views.canvas import Canvas, diagram
from weakpb.views.style import LIMIT, PLAIN
from weakpb.views.text_metrics import width_of

pytestmark = pytest.mark.browser

FAULTS = """svg => {
  const faults = [], frame = svg.getBoundingClientRect(), scale = frame.width / svg.viewBox.baseVal.width;
  const labels = [...svg.querySelectorAll("text")].map(text => {
    const box = text.getBoundingClientRect(), size = parseFloat(getComputedStyle(text).fontSize) * scale;
    const baseline = new DOMPoint(0, text.getAttribute("y")).matrixTransform(text.getScreenCTM()).y;
    if (size < 11.5) faults.push(`small: ${text.textContent}`);
    return {text: text.textContent, left: box.left, right: box.right, top: baseline - 0.75 * size, bottom: baseline};
  });
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const within = (a, b) => b.left <= a.left && a.right <= b.right && b.top <= a.top && a.bottom <= b.bottom;
  const boxes = [...svg.querySelectorAll("g rect")].map(rect => rect.getBoundingClientRect());
  const dots = [...svg.querySelectorAll("circle")].map(circle => circle.getBoundingClientRect());
  const points = [...svg.querySelectorAll("polyline")].flatMap(line =>
    Array.from({length: line.getTotalLength() / 2}, (_, k) =>
      DOMPoint.fromPoint(line.getPointAtLength(2 * k)).matrixTransform(line.getScreenCTM())));
  labels.forEach((label, k) => {
    const touches = p => meet(label, {left: p.x, right: p.x, top: p.y, bottom: p.y});
    if (!within(label, frame)) faults.push(`cut off: ${label.text}`);
    if (labels.slice(0, k).some(other => meet(label, other))) faults.push(`on another label: ${label.text}`);
    if (boxes.some(box => meet(label, box) && !within(label, box))) faults.push(`across a box: ${label.text}`);
    if (!dots.some(dot => within(label, dot)) && points.some(touches)) faults.push(`crossed: ${label.text}`);
  });
  return faults;
}"""


@pytest.fixture
def page():
    with chromium.browser() as browser:
        yield browser.new_page(viewport={"width": 1200, "height": 4000})


def test_the_browser_has_a_font_as_narrow_as_the_diagrams_assume(page):
    sheet, text = Canvas(), "Voter 1 moves a above b"
    sheet.text(8, 10, text, size=13)
    page.set_content(diagram([sheet], "widths").svg)
    drawn = page.eval_on_selector("text", "text => text.getComputedTextLength()")
    assert drawn <= width_of(text, 13), "install Liberation Sans or Arial"


def test_on_a_phone_no_label_is_small_cut_off_covered_or_crossed(page):
    faults, diagrams = {}, {name: picture.svg for name, picture in drawings().items()}
    saved = {path.name: path.read_text("utf-8") for path in ROOT.glob("figures/*.svg")}
    for name, svg in (diagrams | {name: svg for name, svg in saved.items() if 'viewBox="0 0 360 ' in svg}).items():
        page.set_content(f'<div style="width:358px">{svg}</div>')
        faults[name] = page.eval_on_selector("svg", FAULTS)
    assert {name: found for name, found in faults.items() if found} == {}


def test_the_measure_sees_each_fault(page):
    sheet = Canvas()
    for x, y, text in (340, 10, "beyond the edge"), (8, 30, "one"), (12, 30, "two"), (8, 50, "struck"), (8, 70, "wide"):
        sheet.text(x, y, text)
    sheet.text(8, 90, "tiny", size=8)
    sheet.line([(20, 42), (20, 58)], LIMIT)
    sheet.box(4, 62, 14, 16, PLAIN)
    sheet.y = 100
    page.set_content(f'<div style="width:358px">{diagram([sheet], "faults").svg}</div>')
    kinds = {fault.partition(":")[0] for fault in page.eval_on_selector("svg", FAULTS)}
    assert kinds == {"cut off", "on another label", "crossed", "across a box", "small"}


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The address of a notebook in a JupyterLab of our own, on the loopback address."""
    folder, token = tmp_path_factory.mktemp("lab"), secrets.token_hex()
    source = """from weakpb import NeedBased
from weakpb.paper import examples
from weakpb.views import explorers
explorers.explore_rule(NeedBased(7), examples.NEEDS)"""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, folder / "explorer.ipynb")
    env = os.environ | {f"JUPYTER_{kind}_DIR": str(folder / kind) for kind in ("CONFIG", "RUNTIME", "DATA")}
    env |= {"JUPYTER_TOKEN": token, "JUPYTER_PREFER_ENV_PATH": "1", "PYTHONPATH": str(ROOT)}
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", "--LabApp.news_url=None"]
    command = [sys.executable, "-m", "jupyterlab", *options, "--expose-app-in-browser"]
    with running(command, cwd=folder, env=env):
        deadline = time.monotonic() + 120
        while not list(folder.glob("RUNTIME/jpserver-*-open.html")) and time.monotonic() < deadline:
            time.sleep(0.2)
        (record,) = folder.glob("RUNTIME/jpserver-*.json")
        port = json.loads(record.read_text())["port"]
        yield lambda name: f"http://127.0.0.1:{port}/lab/workspaces/{name}/tree/{name}.ipynb?token={token}"


def test_an_explorer_follows_typing_and_its_controls_fit(lab, page):
    from playwright.sync_api import expect

    page.set_default_timeout(120_000)
    expect.set_options(timeout=60_000)
    page.goto(lab("explorer"))
    chromium.execute(page, "")
    assert chromium.faults(chromium.run_all(page)) == []
    shown, need = page.locator(".widget-html"), page.locator(".widget-slider", has_text="need")
    expect(shown).to_contain_text("Selected {a1, a3, a4} with value 3")
    budget = page.get_by_label("budget", exact=True)
    budget.fill("5")
    expect(shown).to_contain_text("The need is lowered to 5")
    budget.press_sequentially("00")
    expect(shown).to_contain_text("Selected {a1, a2, a3, a4, a5}")
    expect(budget).to_have_value("500")
    expect(need.locator(".widget-readout")).to_have_text("7")
    need.locator(".noUi-handle").press("Home")
    expect(shown).to_contain_text("NeedBased(1)")
    rankings = page.get_by_label("rankings", exact=True)
    rankings.press("Control+End")
    rankings.press_sequentially("\n4: a5 > a2", delay=20)
    expect(shown).to_contain_text("voter 3 (×4)a5 > a2")
    expect(rankings).to_be_focused()
    page.get_by_label("rule", exact=True).select_option("greedy")
    expect(shown).to_contain_text("GreedyTruncation('cardinality')")
    expect(need).to_have_count(0)
