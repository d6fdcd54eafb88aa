"""The built site in Chromium, served from a sub-path with outside requests blocked. Run with make test-browser."""

import csv
import json
import re
from pathlib import Path

import pytest
from support import ROOT

from tools.notebooks import load
from tools.site import chromium, lite, references
from tools.site.serve import serving
from weakpb.cli import main
from weakpb.course import Homework, exercise
from weakpb.course.homework import read_homework

pytestmark = pytest.mark.browser
BUILD = ROOT / "build"
MEASURE = Path(__file__).with_name("measure.js").read_text("utf-8")
HEARTBEAT = "api/service-worker-heartbeat"  # JupyterLite answers it within the browser
PHONE = {"width": 390, "height": 844}
PROJECTOR = {"width": 1280, "height": 720}
needs_solutions = pytest.mark.skipif(not (BUILD / "site/solutions.html").exists(), reason="the site has no solutions")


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
    assert {name for name in visit.files if not name.startswith("site/")} <= {HEARTBEAT, "favicon.ico"}


@pytest.fixture
def page(visit):
    visit.page.on("dialog", lambda dialog: dialog.accept())
    return visit.page


def expect(locator):
    from playwright.sync_api import expect

    expect.set_options(timeout=120_000)
    return expect(locator)


def test_on_a_phone_in_the_dark_nothing_is_hidden_tiny_split_or_faint(page):
    page.set_viewport_size(PHONE)
    page.emulate_media(color_scheme="dark")
    names = [
        path.name for path in sorted(BUILD.glob("site/*.html")) if not path.name.startswith(("source-", "solution-"))
    ]
    faults = []
    for name in [*names, "source-readme.html", *(path.name for path in BUILD.glob("site/solution-2a.html"))]:
        page.goto(name)
        found = page.evaluate(MEASURE)
        faults += [(name, kind, thing) for kind in ("hidden", "split", "faint") for thing in found[kind]]
        if found["smallest"][0] < 10 or found["paper"] > 0.1:
            faults.append((name, found["smallest"], found["paper"]))
    assert faults == [] and {"13_verdict.html", "slides.html"} <= set(names), "\n".join(map(str, faults))


def test_table_1_stays_a_table_of_whole_words_on_a_phone(page):
    page.set_viewport_size(PHONE)
    page.goto("13_verdict.html")
    assert page.evaluate(MEASURE)["split"] == []
    tables = page.locator("table", has=page.locator("caption", has_text="rules, as p"))
    assert tables.count() >= 6 and "monotonicity" in tables.first.inner_text()
    assert tables.and_(page.locator(".stacked")).count() == 0


def test_the_measure_sees_each_fault(page):
    page.set_viewport_size(PHONE)
    page.set_content(
        '<div style="overflow-x:auto;width:200px"><table style="width:300px"><td>claim<td>REFUTED</table></div>'
        '<svg viewBox="0 0 400 40" width="200"><text y="20" font-size="16">label</text></svg>'
        '<table style="table-layout:fixed;width:60px;overflow-wrap:break-word"><td>monotonicity</table>'
        '<p style="color:#bbb">pale</p>'
    )
    found = page.evaluate(MEASURE)
    assert "<td> REFUTED" in found["hidden"] and found["smallest"] == [8, "<text> label"]
    assert (found["split"], found["faint"], found["paper"]) == (["monotonicity"], ["<p> pale"], 1)


def test_slides_fit_are_legible_and_turn(page):
    page.goto("slides.html")
    page.keyboard.press("ArrowRight")
    page.wait_for_function("Math.abs(scrollY - innerHeight) < 1 && location.hash === '#2'")
    found = page.evaluate(MEASURE)
    assert found["hidden"] == [] and found["smallest"][0] >= 18, found
    assert page.locator("section footer").count() == page.locator("section").count() > 10
    page.locator("section:target").get_by_role("link", name="Back to the course").click()
    expect(page.get_by_role("heading", name="Beyond the paper")).to_be_visible()


@pytest.mark.parametrize(
    ("query", "first"),
    [("Borda", "Borda"), ("definition 7", "Definition 7: Candidate monotonicity"), ("neutralty", "Neutrality")]
    + [(word, "Definition 3: Need-based rules") for word in ("lambda", "λ")]
    + [(word, "Definition 2: Cost-worthy rules") for word in ("Alpha", "α")],
)
def test_search_works_even_from_disk(page, query, first):
    page.goto((BUILD / "site/index.html").as_uri())
    page.get_by_role("searchbox").fill(query)
    page.keyboard.press("Enter")
    best = page.locator("#found a").first
    assert best.inner_text().endswith(first)
    best.click()
    assert page.locator(":target").inner_text().startswith(("Definition", first))


@pytest.mark.parametrize(
    ("query", "first"),
    [(query, r"10_[12]_") for query in ("Section 5.2", "§5.2", "sec. 5.2")]
    + [(query, r"10_1_\w+\.html#theorem-7") for query in ("Thm 7", "thm. 7", "Theorem 7")]
    + [("Section 4", "0[47]_"), ("Prop 9", r"11_2_\w+\.html#proposition-9"), ("def 3", r"04_\w+\.html#definition-3")],
)
def test_search_finds_a_place_as_the_paper_or_a_reader_names_it(page, query, first):
    page.goto("search.html")
    page.locator("#query").fill(query)
    assert re.match(first, page.locator("#found a").first.get_attribute("href"))


def test_a_search_and_its_results_agree_after_back_and_reload(page):
    page.goto("search.html?q=borda")
    page.locator("#query").clear()
    page.locator("#query").press_sequentially("lambda")
    page.locator("#found a").first.click()
    for step in page.go_back, page.reload:
        step()
        expect(page.locator("#query")).to_have_value("lambda")
        expect(page.locator("#found a").first).to_contain_text("Definition 3")


def test_each_try_it_has_an_input_or_opens_live(page):
    sections = 0
    for path in sorted(BUILD.glob("site/[0-9]*.html")):
        for part in re.findall(r'(?s)<h2 id="try-it[^>]*>(.*?)(?:<h2|</main>)', path.read_text("utf-8")):
            is_frozen = lite.needs_desktop(load(ROOT / f"notebooks/{path.stem}.ipynb"))
            assert "data-explorer" in part or f"{path.stem}.ipynb#Try-it" in part or is_frozen, path
            sections += 1
    assert sections > 12


def test_every_shipped_package_has_its_licence_and_none_is_gpl(page):
    page.goto("index.html")
    page.get_by_role("link", name="Licences").click()
    listed = page.locator("main li").all_inner_texts()
    wheels = [path.name.split("-")[0] for path in BUILD.glob("site/live/static/pyodide/*.whl")]
    assert {*wheels, "pyodide", "python", "minisearch", "jupyterlite_core"} <= {name.split("-")[0] for name in listed}
    assert "prefsampling" not in wheels
    page.get_by_role("link", name="packages-within-jupyterlite").click()
    expect(page.locator("body")).to_contain_text("==== react ")


def test_without_javascript_an_explorer_shows_its_first_state(visit):
    context = visit.context.browser.new_context(java_script_enabled=False)
    page = context.new_page()
    page.goto((BUILD / "site/04_need_based.html").as_uri(), timeout=chromium.PATIENCE)
    assert "{a1, a3, a4}" in page.locator(".explorer").first.inner_text()
    context.close()


def answer(page, name, text):
    """Type an answer key by key, check it, and return the feedback."""
    box = page.locator(f"[data-exercise='{name}']")
    box.get_by_role("textbox").clear()
    box.get_by_role("textbox").press_sequentially(text)
    box.get_by_role("button", name="Check").click()
    expect(box.locator(".feedback")).not_to_be_empty()
    return box.locator(".feedback").inner_text()


@needs_solutions
def test_answers_and_ticks_are_kept_until_they_are_changed_or_cleared(page):
    page.goto("02_greedy_truncation.html")
    box = page.locator("[data-exercise='2a']")
    assert answer(page, "2a", "{a, b, d}").startswith("✓ Right")
    page.locator("[data-exercise='2b'] textarea").press_sequentially("a=1, b")
    box.get_by_role("link", name="Solution to 2a").click()
    for step in page.get_by_role("link", name="Back to the exercise").click, page.reload, page.go_back:
        step()
        if "solution" in page.url:
            page.go_back()
        expect(box.get_by_role("textbox")).to_have_value("{a, b, d}")
        expect(box.locator(".feedback")).to_contain_text("✓ Right")
        expect(page.locator("[data-exercise='2b'] textarea")).to_have_value("a=1, b")

    box.get_by_role("textbox").press("x")
    expect(box.locator(".feedback")).to_be_empty()
    expect(page.locator(".work")).to_contain_text("0 of 3")
    page.get_by_role("button", name="Clear these answers").click()
    page.reload()
    assert [field.input_value() for field in page.locator(".exercise textarea").all()] == ["", "", ""]


def test_an_explorer_keeps_what_was_set_and_agrees_with_its_address(visit, page):
    page.set_viewport_size(PHONE)
    page.goto("04_need_based.html")
    explorer = page.locator(".explorer").first
    output, budget, need = (explorer.locator(part) for part in (".output", "[name=budget]", "[name=need]"))
    first = output.inner_text()
    assert "Selected {a1, a3, a4}" in first and not any("pyodide" in name for name in visit.files)

    budget.clear()
    budget.press("1")
    expect(output).to_contain_text("The need is lowered to 1")
    budget.press("0")
    expect(output).to_contain_text("NeedBased(7)")
    expect(need).to_have_value("7")
    assert 13 < visit.megabytes(BUILD) < 15 and page.evaluate(MEASURE)["hidden"] == []
    need.press("Home")
    expect(output).to_contain_text("NeedBased(1)")
    edited = output.inner_text()
    assert page.url.endswith("?1.budget=10&1.need=1#explorer-1")

    page.get_by_role("link", name="Glossary", exact=True).click()
    for step in page.go_back, page.reload:
        step()
        expect(output).to_have_text(edited, use_inner_text=True)
        assert (budget.input_value(), need.input_value()) == ("10", "1")

    page.evaluate("python.seconds = 0")
    explorer.locator("[name=costs]").fill("a1=1, a2=1, a3=1, a4=1, a5=1, b=1, c=1, d=1, e=1, f=1")
    expect(explorer).to_contain_text("Stopped after")
    expect(output).to_be_empty()
    explorer.get_by_role("button", name="Reset").click()
    assert (output.inner_text(), budget.input_value(), need.input_value()) == (first, "12", "7") and "?" not in page.url


@pytest.mark.parametrize("name", ["02_greedy_truncation", "04_need_based", "10_1_candidate_monotonicity", "13_verdict"])
def test_after_back_with_the_caret_in_a_field_the_result_is_for_what_the_field_shows(page, name):
    page.goto(f"{name}.html")
    explorer = page.locator(".explorer").last
    output = explorer.locator(".output")
    field = explorer.locator("[name=worth]" if name == "13_verdict" else "[name=budget]")
    first = field.input_value(), output.text_content()
    page.get_by_text("On this page").click()
    page.locator(".contents").get_by_role("link", name="Try it").first.click()
    field.fill("1")
    expect(output).not_to_have_text(first[1])
    edited = field.input_value(), output.text_content()
    for step, (value, result) in (page.go_back, first), (page.go_forward, edited):
        step()
        expect(field).to_have_value(value)
        expect(output).to_have_text(result)


def test_a_large_need_can_be_typed_and_so_can_one_cost_to_a_line(page):
    page.goto("04_need_based.html")
    explorer = page.locator(".explorer").first
    output = explorer.locator(".output")
    explorer.locator("[name=costs]").fill("")
    expect(output).to_contain_text("commas or new lines")
    explorer.locator("[name=costs]").fill("\n".join(f"a{k}={k}00000" for k in range(1, 6)))
    explorer.locator("[name=budget]").fill("1200000")
    number = explorer.get_by_label("need, as a number")
    number.clear()
    expect(output).to_contain_text("the need must be a whole number")
    number.press_sequentially("700000")
    expect(output).to_contain_text("NeedBased(700000)")
    expect(explorer.locator("[name=need]")).to_have_value("700000")
    explorer.locator("[name=rule]").select_option("fractional")
    expect(output).to_contain_text("FractionalTruncation")


def saved(page, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save my work").click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


@needs_solutions
def test_homework_is_set_answered_for_three_seeds_and_marked(page, tmp_path):
    page.goto("homework.html")
    page.get_by_text("For the teacher").click()
    for name in "2a", "4a", "6c", "10c":
        page.get_by_label(name, exact=True).check()
    page.goto(page.locator("#link").inner_text() + "&seed=s1")
    expect(page.get_by_label("Seed")).to_have_value("s1")
    assert page.locator(".task:visible").count() == 4

    for seed, copied in ("s1", "s1"), ("Zoë 2", "Zoë 2"), ("s3", "s1"):
        page.get_by_label("Seed").clear()
        page.get_by_label("Seed").press_sequentially(seed)
        page.get_by_label("Name").fill(f"Student {seed}")
        for name in "2a", "4a":
            expect(page.locator(f"[data-exercise='{name}'] .question")).to_have_text(exercise(name, seed).question)
            expect(page.locator(f"[data-exercise='{name}'] .feedback")).to_be_empty()
            assert ("✓" in answer(page, name, exercise(name, copied).answer)) == (seed == copied)
        assert "✓" in answer(page, "6c", "DCAEB") and "✓" in answer(page, "10c", "Step 4")
        last = saved(page, tmp_path)
    page.get_by_role("link", name="Solution to 4a").click()
    expect(page.locator("[data-exercise='4a']")).to_contain_text(exercise("4a", "s3").solution)

    assert main(["mark", str(tmp_path), "--output", str(tmp_path / "marks.csv")]) == 0
    rows = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    assert {row["name"]: row["right"] for row in rows} == {"Student s1": "4", "Student Zoë 2": "4", "Student s3": "2"}

    page.get_by_text("On another computer").click()
    page.get_by_role("button", name="Delete all my work").click()
    expect(page.get_by_label("Seed")).to_have_value("")
    page.locator("#file").set_input_files(tmp_path / "marks.csv")
    expect(page.locator("#loaded")).to_contain_text("Nothing was changed")
    page.locator("#file").set_input_files(last)
    expect(page.locator("[data-exercise='6c'] textarea")).to_have_value("DCAEB")
    page.goto("04_need_based.html")
    expect(page.locator("[data-exercise='4a'] .question")).to_have_text(exercise("4a", "s3").question)


def box_of(page, name):
    return page.locator(f"[data-exercise='{name}']")


def type_in(page, **fields):
    """Replace the name or the seed key by key, in the order given."""
    for label, text in fields.items():
        field = page.locator(f"#student [name={label}]")
        field.press("ControlOrMeta+a")
        field.press_sequentially(text)
    field.blur()


def write_answers(page, answers):
    for name, text in answers.items():
        box_of(page, name).get_by_role("textbox").fill(text)


def on_the_page(page):
    """The name, the seed and the answers that show."""
    name, seed = (field.input_value() for field in page.locator("#student input").all())
    boxes = page.locator(".exercise:visible").all()
    answers = {box.get_attribute("data-exercise"): box.get_by_role("textbox").input_value() for box in boxes}
    return name, seed, {exercise: text for exercise, text in answers.items() if text}


def in_the_file(path):
    work = read_homework(path)
    return work.name, work.seed, work.answers


def load_file(page, name, seed, answers):
    work = {"format": "weakpb homework", "version": 1, "name": name, "seed": seed, "answers": answers}
    page.locator("#loaded").evaluate("status => status.replaceChildren()")
    file = {"name": "homework.json", "mimeType": "application/json", "buffer": json.dumps(work).encode()}
    page.locator("#file").set_input_files(file)
    expect(page.locator("#loaded")).not_to_be_empty()


ANN = "Ann", "s1", {"2a": "{a}", "2c": "CADB", "4b": "1"}
BOB = "Bob", "s12", {"2a": "{b}", "6c": "ABCDE"}
SET = "homework.html?set=2a,2c,4a,4b,6c"


@pytest.mark.parametrize("order", [("name", "seed"), ("seed", "name")])
def test_two_students_on_one_browser_each_get_their_own_work(page, tmp_path, order):
    page.goto(SET)
    for name, seed, answers in ANN, BOB:
        type_in(page, **{field: {"name": name, "seed": seed}[field] for field in order})
        assert on_the_page(page) == (name, seed, {})
        write_answers(page, answers)
    assert in_the_file(saved(page, tmp_path)) == BOB
    page.reload()
    for student in ANN, BOB, ANN:
        type_in(page, seed=student[1])
        assert on_the_page(page) == in_the_file(saved(page, tmp_path)) == student
    page.get_by_text("On another computer").click()
    page.get_by_role("button", name="Delete all my work").click()
    for student in BOB, ("", "s1", {}):
        type_in(page, seed=student[1])
        assert on_the_page(page) == student


def test_a_name_can_be_corrected_or_given_last(page, tmp_path):
    page.goto(SET)
    type_in(page, seed="s1")
    write_answers(page, ANN[2])
    type_in(page, name="An")
    type_in(page, seed="s2")
    assert on_the_page(page) == ("", "s2", {})
    type_in(page, seed="s1", name="Ann")
    expect(page.locator("#whose")).to_contain_text("by An (seed s1)")
    assert in_the_file(saved(page, tmp_path)) == ANN


def test_a_personal_link_opens_that_students_work_alone(page):
    page.goto(SET)
    load_file(page, *ANN)
    page.goto(f"{SET}&seed=s12")
    assert on_the_page(page) == ("", "s12", {})
    page.goto(f"{SET}&seed=s1")
    assert on_the_page(page) == ANN


def test_a_loaded_file_is_never_mixed_with_another_students_work(page):
    page.goto(SET)
    carl = "Carl", "", {"4a": "4"}
    for student in ANN, BOB, carl:
        load_file(page, *student)
        assert on_the_page(page) == student
    for name, seed in ("Dora", ""), ("", ""), ("Dora", "s1"):
        load_file(page, name, seed, {"4b": "9"})
        expect(page.locator("#loaded")).to_contain_text("Nothing was changed")
        assert on_the_page(page) == carl
    load_file(page, "", "s1", {"4a": "5"})
    assert on_the_page(page) == ("Ann", "s1", ANN[2] | {"4a": "5"})


def test_answers_without_a_seed_join_one_only_when_its_student_says_so(page):
    page.goto(SET)
    write_answers(page, ANN[2])
    type_in(page, name="Ann", seed="s1")
    assert on_the_page(page) == ("Ann", "s1", {})
    page.get_by_role("button", name="They are mine").click()
    assert on_the_page(page) == ("Ann", "s1", {"2c": "CADB", "4b": "1"})  # 2a was for the printed election
    type_in(page, seed="s12")
    expect(page.get_by_role("button", name="They are mine")).to_be_hidden()


def test_the_pages_count_is_the_mark_that_its_own_command_gives(page, tmp_path, monkeypatch):
    page.goto(SET)
    answers = {"2a": exercise("2a", "s1").answer.upper(), "2c": "C, A, D and B", "4a": "100", "4b": "λ=1"}
    load_file(page, "Ann", "s1", answers)
    expect(page.locator(".progress")).to_contain_text("3 of 5 checked and right. ")
    write_answers(page, {"6c": "DCAEB"})
    (tmp_path / "handed-in").mkdir()
    saved(page, tmp_path / "handed-in")
    expect(page.locator(".progress")).to_contain_text("4 of 5 checked and right. ")

    keen = Homework("s2", answers={"1a": "2", "3b": "1"})
    keen.save(tmp_path / "handed-in/keen.json")
    monkeypatch.chdir(tmp_path)
    page.get_by_text("For the teacher").click()
    assert main(page.locator("#command").inner_text().split()[1:]) == 0
    ann, _ = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    assert (ann["right"], ann["out of"]) == ("4", "5")


def test_saving_with_no_name_and_no_seed_asks_first(visit):
    page = visit.page
    questions = []
    downloads = []
    page.on("dialog", lambda dialog: (questions.append(dialog.message), dialog.dismiss()))
    page.on("download", lambda download: downloads.append(download.suggested_filename))
    page.goto(SET)
    page.get_by_role("button", name="Save my work").click()
    type_in(page, seed="s1")
    with page.expect_download():
        page.get_by_role("button", name="Save my work").click()
    assert len(questions) == 1 and "no name and no seed" in questions[0] and downloads == ["homework-s1.json"]


def test_what_a_browser_holds_from_the_release_is_carried_over_whole(page, tmp_path):
    """The pages of commit 3fb0479 left this in a browser. They refused its answer to 2a."""
    held = Path(__file__).with_name("released-storage.json").read_text("utf-8")
    answers = json.loads(held)["answers"]
    page.goto("index.html")
    page.evaluate("held => localStorage.setItem('weakpb work /site/', held)", held)
    page.goto("homework.html")
    assert on_the_page(page) == ("Student 1024", "s1024", answers)
    expect(page.locator(".progress")).to_contain_text("3 of 36 checked and right. ")
    type_in(page, name="Bob", seed="s2")
    assert on_the_page(page) == ("Bob", "s2", {})
    type_in(page, seed="s1024")
    assert in_the_file(saved(page, tmp_path)) == ("Student 1024", "s1024", answers)


def test_the_link_called_homework_leads_back_to_what_was_set(page):
    page.goto(SET)
    page.locator(".task:visible .aside a").first.click()
    page.get_by_role("link", name="Homework", exact=True).click()
    expect(page.locator("#set")).to_contain_text("2a, 2c, 4a, 4b, 6c")
    expect(page.locator(".task:visible")).to_have_count(5)
    page.get_by_role("link", name="Show all").click()
    expect(page.locator(".task:visible")).to_have_count(36)


def test_enter_checks_a_line_and_answers_may_be_written_in_a_students_way(page):
    page.goto("homework.html")
    answers = {"2a": "A, B and D", "2b": "a=1, b=1, c=3; L=3; Voter 1: {a,b,c}", "3b": "α=(100,90,0)"}
    for name, text in (answers | {"6a": "{1,3,4}", "6b": "1-2 3-4 5-6", "10c": "4"}).items():
        field = box_of(page, name).get_by_role("textbox")
        field.fill(text)
        field.press("Enter")
        expect(box_of(page, name).locator(".feedback")).to_contain_text("✓ Right")
        assert field.input_value() == text and "Instance(" not in box_of(page, name).inner_text()
    election = box_of(page, "1b").get_by_role("textbox")
    election.press_sequentially("a=1\nb=1")
    assert election.input_value() == "a=1\nb=1"


@needs_solutions
def test_a_solution_in_a_new_tab_says_that_it_is_not_this_seeds(visit, page):
    page.goto(f"{SET}&seed=s1")
    with visit.context.expect_page() as tab:
        page.get_by_role("link", name="Solution to 2a").click(button="middle")
    expect(tab.value.locator("main")).to_contain_text(references.NOT_YOUR_SEED)


def test_numpy_is_fetched_only_when_needed_and_the_rest_works_without_it(visit, page):
    visit.context.route("**/numpy-*.whl", lambda route: route.fulfill(status=404))
    page.goto("homework.html?set=1b,2b")
    small = "a=1, b=1, c=3; budget 3; {a, b, c}"
    assert "✓" in answer(page, "2b", small) and not any("numpy" in name for name in visit.files)
    box = page.locator("[data-exercise='2b']")
    box.get_by_role("textbox").fill("d=4, e=4, f=4, g=4, h=4, i=4, j=4, " + small + "; {a, b, c}" * 11)
    box.get_by_role("button", name="Check").click()
    expect(box).to_contain_text("this needs numpy")
    visit.context.unroute("**/numpy-*.whl")
    box.get_by_role("button", name="Check").click()
    expect(box.locator(".feedback")).to_contain_text("✓")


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

    page.get_by_role("button", name="Reset").click()
    page.locator(".widget-html p:first-of-type", has_text="{a1, a3, a4}").first.wait_for()

    homework = "work = Homework('s1'); work.answer('4a', '4'); work.save()"
    assert chromium.execute(page, homework)["status"] == "ok"
    page.evaluate("jupyterapp.commands.execute('filebrowser:refresh')")
    page.locator(".jp-DirListing-item", has_text="homework.json").wait_for()

    mine = json.dumps(json.loads((ROOT / "examples/town.json").read_bytes()) | {"budget": 77}).encode()
    upload = {"name": "mine.json", "mimeType": "application/json", "buffer": mine}
    with page.expect_file_chooser() as chooser:
        page.locator("[data-jp-item-name=uploader]").click()
    chooser.value.set_files(upload)
    page.locator(".jp-DirListing-item", has_text="mine.json").wait_for()
    assert chromium.execute(page, "import weakpb; assert weakpb.read('mine.json').budget == 77")["status"] == "ok"

    chromium.execute(page, "CELL_SECONDS = 1")
    assert "Stopped after 1 seconds" in chromium.execute(page, "while True: pass")["evalue"]

    page.evaluate("jupyterapp.commands.execute('docmanager:save')")
    page.reload()
    page.wait_for_function(f"{chromium.PANEL}?.content?.widgets?.length > 9")
    page.evaluate(f"{notebook}.scrollToCell({notebook}.widgets.filter(cell => cell.model.type === 'code')[{number}])")
    expect(page.get_by_text(lite.NO_WIDGET)).to_be_visible()


def test_try_it_opens_at_its_place_and_jupyterlite_runs_z3(page):
    page.goto("12_pro_affordability.html")
    page.get_by_role("link", name="Edit and run this").first.click()
    expect(page.get_by_role("heading", name="Try it")).to_be_in_viewport()
    page.keyboard.press("Shift")
    assert chromium.execute(page, "CELL_SECONDS = 600")["status"] == "ok"
    assert chromium.execute(page, "import sys; assert 'z3' not in sys.modules")["status"] == "ok"
    assert chromium.faults(chromium.run_all(page)) == []
    assert chromium.execute(page, "assert 'z3' in sys.modules")["status"] == "ok"


def test_jupyterlite_saves_the_report_as_a_page(page):
    open_notebook(page, "14_your_election")
    assert chromium.faults(chromium.run_all(page)) == []
    assert chromium.execute(page, "report('../examples/town.json', save_as='town.html')")["status"] == "ok"
    page.evaluate("jupyterapp.commands.execute('filebrowser:refresh')")
    page.locator(".jp-DirListing-item", has_text="town.html").click()
    with page.expect_download() as download:
        page.evaluate("jupyterapp.commands.execute('filebrowser:download')")
    html = Path(download.value.path()).read_text("utf-8")
    assert "</html>" in html and "<table" in html
