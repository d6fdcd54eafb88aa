"""The built site in Chromium, served from a sub-path with outside requests blocked. Run with make test-browser."""

import json
from pathlib import Path

import pytest
from support import ROOT

from tools.site import chromium
from tools.site.serve import serving

pytestmark = pytest.mark.browser
BUILD = ROOT / "build"
MEASURE = Path(__file__).with_name("measure.js").read_text("utf-8")
HEARTBEAT = "api/service-worker-heartbeat"  # JupyterLite answers it within the browser
PHONE, PROJECTOR = {"width": 390, "height": 844}, {"width": 1280, "height": 720}


@pytest.fixture(scope="module")
def start():
    with serving(BUILD) as address, chromium.browser() as browser:
        yield lambda: chromium.Visit(browser, base_url=f"{address}site/", viewport=PROJECTOR)


@pytest.fixture
def visit(start):
    visit, errors = start(), []
    visit.page.on("pageerror", lambda error: errors.append(str(error)))
    yield visit
    visit.context.close()
    assert visit.outside == [] and errors == []
    assert {name for name in visit.files if not name.startswith("site/")} <= {HEARTBEAT}


@pytest.fixture
def page(visit):
    return visit.page


def test_nothing_is_hidden_or_tiny_on_a_phone(page):
    page.set_viewport_size(PHONE)
    names = [path.name for path in sorted(BUILD.glob("site/*.html")) if path.name != "slides.html"]
    faults = []
    for name in [name for name in names if not name.startswith("source-")] + ["source-readme.html"]:
        page.goto(name)
        found = page.evaluate(MEASURE)
        faults += [(name, thing) for thing in found["hidden"]] + [(name, found["smallest"])] * (
            found["smallest"][0] < 10
        )
    assert faults == [] and len(names) > 50, "\n".join(map(str, faults))


def test_the_measure_sees_a_hidden_column_and_small_type(page):
    page.set_viewport_size(PHONE)
    page.set_content(
        '<div style="overflow-x:auto;width:200px"><table style="width:300px"><td>claim<td>REFUTED</table></div>'
        '<svg viewBox="0 0 400 40" width="200"><text y="20" font-size="16">label</text></svg>'
    )
    found = page.evaluate(MEASURE)
    assert "<td> REFUTED" in found["hidden"] and found["smallest"] == [8, "<text> label"]


def test_slides_fit_are_legible_and_turn(page):
    page.goto("slides.html")
    page.keyboard.press("ArrowRight")
    page.wait_for_function("Math.abs(scrollY - innerHeight) < 1 && location.hash === '#2'")
    found = page.evaluate(MEASURE)
    assert found["hidden"] == [] and found["smallest"][0] >= 18, found
    assert page.locator("section footer").count() == page.locator("section").count() > 10


@pytest.mark.parametrize(
    ("query", "first"),
    [("Borda", "Borda"), ("definition 7", "Definition 7: Candidate monotonicity"), ("neutralty", "Neutrality")],
)
def test_search_works_even_from_disk(page, query, first):
    page.goto((BUILD / "site/index.html").as_uri())
    page.get_by_role("searchbox").fill(query)
    page.keyboard.press("Enter")
    best = page.locator("#found a").first
    assert best.inner_text().endswith(first)
    best.click()
    assert page.locator(":target").inner_text().startswith(("Definition", first))


def test_without_javascript_an_explorer_shows_its_first_state(visit):
    context = visit.context.browser.new_context(java_script_enabled=False)
    page = context.new_page()
    page.goto((BUILD / "site/04_need_based.html").as_uri(), timeout=chromium.PATIENCE)
    assert "{a1, a3, a4}" in page.locator(".explorer").first.inner_text()
    context.close()


def settled(box):
    """The text of an explorer or exercise, once Python has answered."""
    box.and_(box.page.locator("[aria-busy=false]")).wait_for()
    return box.inner_text()


def answer(box, text):
    box.get_by_role("textbox").fill(text)
    box.get_by_role("button", name="Check").click()
    return settled(box)


def test_an_explorer_and_an_exercise_work_in_a_reading_page(visit, page):
    page.set_viewport_size(PHONE)
    page.goto("04_need_based.html")
    page.evaluate("python.seconds = 600")
    explorer, exercise = page.locator(".explorer").first, page.locator("[data-exercise='4a']")
    assert "{a1, a3, a4}" in explorer.locator(".output p").first.inner_text()
    assert not any("pyodide" in name for name in visit.files)

    explorer.locator("[name=need]").press("Home")
    assert explorer.locator("progress").count() == 1
    assert "{a1, a2, a3}" in settled(explorer) and "{a1, a2, a3}" in explorer.locator(".output p").first.inner_text()
    assert "Not yet" in answer(exercise, "5") and "cannot read" in answer(exercise, "4 +")
    assert "Right" in answer(exercise, "4")
    assert 13 < visit.megabytes(BUILD) < 15

    assert "Right" in answer(exercise, "import numpy\nint(numpy.sqrt(16))")
    page.evaluate("python.seconds = 1")
    assert "Stopped after" in answer(exercise, "while True: pass\n4")
    assert page.evaluate(MEASURE)["hidden"] == []


def open_notebook(page, name):
    page.goto(f"{name}.html")
    page.get_by_role("link", name="Run this notebook").click()
    assert chromium.execute(page, "CELL_SECONDS = 600")["status"] == "ok"


def shown(cells):
    return {kind for cell in cells for output in cell["outputs"] for kind in output.get("data", {})}


def test_jupyterlite_runs_figures_widgets_and_an_uploaded_file(visit, page):
    page.set_viewport_size({"width": 1280, "height": 3000})
    open_notebook(page, "04_need_based")
    saved = page.locator(".jp-OutputArea img[src^='data:image/svg']").first  # shown before any cell has run
    saved.wait_for(state="attached")
    assert saved.evaluate("image => image.decode().then(() => image.naturalWidth)") > 300
    cells = chromium.run_all(page)
    assert chromium.faults(cells) == [] and "image/svg+xml" in shown(cells)
    assert visit.megabytes(BUILD) < 45

    number = next(k for k, cell in enumerate(cells) if "application/vnd.jupyter.widget-view+json" in shown([cell]))
    notebook = f"{chromium.PANEL}.content"
    page.evaluate(f"{notebook}.scrollToCell({notebook}.widgets.filter(cell => cell.model.type === 'code')[{number}])")
    page.locator(".widget-slider", has_text="need").locator(".noUi-handle").first.press("Home")
    page.locator(".widget-html p:first-of-type", has_text="{a1, a2, a3}").first.wait_for()

    mine = json.dumps(json.loads((ROOT / "examples/town.json").read_bytes()) | {"budget": 77}).encode()
    upload = {"name": "mine.json", "mimeType": "application/json", "buffer": mine}
    with page.expect_file_chooser() as chooser:
        page.locator("[data-jp-item-name=uploader]").click()
    chooser.value.set_files(upload)
    page.locator(".jp-DirListing-item", has_text="mine.json").wait_for()
    assert chromium.execute(page, "import weakpb; assert weakpb.read('mine.json').budget == 77")["status"] == "ok"

    chromium.execute(page, "CELL_SECONDS = 1")
    assert "Stopped after 1 seconds" in chromium.execute(page, "while True: pass")["evalue"]


def test_jupyterlite_runs_z3(page):
    open_notebook(page, "12_pro_affordability")
    assert chromium.execute(page, "import sys; assert 'z3' not in sys.modules")["status"] == "ok"
    assert chromium.faults(chromium.run_all(page)) == []
    assert chromium.execute(page, "assert 'z3' in sys.modules")["status"] == "ok"
