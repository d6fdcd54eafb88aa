"""The site's builder, without a browser or a network."""

import hashlib
import json
import re
import shutil
import sys
import zipfile

import nbformat
import pytest
from support import ROOT

from tools.site import __main__ as command
from tools.site import build, downloads, licences, lite, references, runtime
from tools.site.inside import page as inside
from tools.site.markup import prose
from tools.site.pages import Page, fragment, named, resolve_links
from tools.site.serve import serving
from weakpb.course import EXERCISES, exercise
from weakpb.paper.results import RESULTS


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The reading pages, as built where nothing can be downloaded."""
    folder = tmp_path_factory.mktemp("site")
    broken = build.add_pages(folder)
    return {path.name: fragment(path.read_text("utf-8")) for path in folder.glob("*.html")}, folder, broken


def test_every_link_leads_somewhere_and_no_id_repeats(site):
    pages, folder, broken = site
    ids = {name: [tag["id"] for tag in page.find_all(id=True)] for name, page in pages.items()}
    assert broken == [] and [name for name in ids if len(ids[name]) != len(set(ids[name]))] == []
    for name, page in pages.items():
        for tag in page.select("a[href], link[href], [src]"):
            target, _, anchor = tag.get("href", tag.get("src")).partition("#")
            if not target.startswith(("data:", "http" if tag.name == "a" else "data:")):
                assert (folder / target).exists() and (not anchor or anchor in ids[target or name]), (name, tag)


def test_the_index_leads_to_each_heading_and_flags_what_is_refuted(site):
    pages = site[0]
    for result in RESULTS.values():
        target, anchor = pages["results.html"].find(id=result.id).a["href"].split("#")
        heading = pages[target].find(id=anchor)
        assert target == f"{result.notebook}.html" and heading.name[0] == "h" and result.id in named(heading)
    flagged = {flag.find_previous("dt")["id"] for flag in pages["results.html"].select(".flag")}
    assert {"theorem-7", "proposition-9"} <= flagged and not {"theorem-1", "theorem-9"} & flagged


def test_the_home_page_gives_the_paper_and_the_findings(site):
    home = site[0]["index.html"].get_text()
    assert all(words in home for words in ("Sreedurga", "Narahari", "95 claims", "8 refuted", "Theorem 7"))
    assert "Short ballots" not in home  # those are no errors of the paper


def test_an_erratum_and_its_notebook_link_to_each_other(site):
    pages = site[0]
    heading = pages["10_1_candidate_monotonicity.html"].find(id="theorem-7")
    target, anchor = heading.find_next_sibling().a["href"].split("#")
    assert target == "errata.html"
    assert pages[target].find(id=anchor).find_next_sibling().a["href"] == "10_1_candidate_monotonicity.html#theorem-7"


def test_each_solution_stands_alone_and_links_back(site):
    pages = site[0]
    for name in EXERCISES:
        solution = pages[f"solution-{name}.html"].main
        assert solution.get_text().count("Answer: ") == (name != "9a") and "assert" not in solution.get_text()
        assert (references.NOT_YOUR_SEED in solution.get_text()) == bool(EXERCISES[name].redraw)
        assert solution.blockquote.get_text().strip().startswith(EXERCISES[name].question[:12])
        target, anchor = solution.select("a")[-1]["href"].split("#")
        assert pages[target].find(id=anchor).find_next(class_="exercise").find("a", href=f"solution-{name}.html")


def test_each_page_with_exercises_can_save_them_and_shows_no_cell_for_answers(site):
    for name, page in site[0].items():
        if name[0].isdigit():
            assert len(page.select(".work")) == bool(page.select(".exercise")) and "work.answer" not in page.text, name


def test_no_raw_markup_shows(site):
    for name, page in site[0].items():
        assert "\\|" not in "".join(cell.get_text() for cell in page.find_all("td")), name
        marked = page.find_all(string=re.compile(r"\$|\*\*|\]\(|\|---"))
        assert [text for text in marked if not text.find_parent(["pre", "code", "style"])] == [], name
        assert [tag for tag in page.find_all("mi") if len(tag.get_text()) > 1 and "\\" in tag.get_text()] == [], name


def test_without_downloads_no_page_offers_what_is_missing(site):
    notebook = site[0]["02_greedy_truncation.html"]
    assert notebook.select("a[download]") and not notebook.select("a[href^='live/'], [role=search]")
    assert notebook.select_one(".explorer .output").get_text(strip=True)


def test_the_home_page_lists_what_is_beyond_the_paper_apart(site):
    home = site[0]["index.html"]
    listed = {
        part: [link["href"][:2] for link in home.find("h2", string=part).find_next("ul").select("li > a")]
        for part in ("The paper", "Beyond the paper")
    }
    assert max(listed["The paper"]) == "13" and min(listed["Beyond the paper"]) == "14"
    assert sum(map(len, listed.values())) == len(list(ROOT.glob("notebooks/[0-9]*.ipynb")))


def test_without_solutions_no_file_holds_them_or_links_to_them(tmp_path):
    assert build.add_pages(tmp_path, solutions=False) == []
    lite.add_files(tmp_path / "live", build.saved_notebooks(solutions=False), solutions=False)
    assert list(tmp_path.rglob("*solution*")) == []
    telltale = re.compile(r"""href="solution|solutions\.md\)|DCAEB|BEDAC|abcd, dbca""")
    files = [path for path in tmp_path.rglob("*") if path.suffix in (".html", ".ipynb", ".md", ".js")]
    assert [path.name for path in files if telltale.search(path.read_text("utf-8"))] == []
    assert {"02_greedy_truncation.ipynb", "teaching.md"} <= {path.name for path in files}


@pytest.fixture
def builds_solutions(tmp_path, monkeypatch):
    """Run the command with some options, and tell whether it asks for a site with solutions."""
    asked = []
    monkeypatch.setattr(command, "SITE", tmp_path / "site")
    monkeypatch.setattr(command, "serve", lambda port: None)
    monkeypatch.setattr(command, "add_downloads", lambda site, solutions: asked.append(solutions) or [])
    monkeypatch.setattr(command, "add_pages", lambda site, solutions: asked.append(solutions) or [])

    def run(*options):
        monkeypatch.setattr(sys, "argv", ["site", *options])
        command.main()
        assert asked[-2] == asked[-1]
        return asked[-1]

    return run


def test_solutions_that_were_left_out_come_back_only_when_asked_for(builds_solutions):
    assert builds_solutions() and not builds_solutions("--no-solutions")
    assert not builds_solutions("--serve", "0") and not builds_solutions() and not builds_solutions("--strict")
    assert builds_solutions("--solutions") and builds_solutions()


def test_a_site_that_the_release_built_without_solutions_stays_so(builds_solutions, tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site/index.html").touch()
    assert not builds_solutions() and not builds_solutions()


def test_formulas_and_code_keep_their_marks():
    html = fragment(prose("$a*b < |S|*c$, `$1 and $2`\n\n| x |\n|---|\n| `a\\|b` $|S|$ |"))
    assert [tag.get_text() for tag in html.select("code")] == ["$1 and $2", "a|b"]
    assert len(html.select(".formula")) == 2 and len(html.select("td")) == 1 and not html.em


def test_links_follow_githubs_anchors_and_jupyters_and_a_broken_one_is_named():
    there = Page("there", ROOT / "docs/there.md", prose("## Theorem 7: a, b\n\n## Same\n\n## Same"))
    anchors = ["Theorem-7:-a,-b", "theorem-7", "same-1", "absent"]
    here = Page("here", ROOT / "docs/here.md", prose(" ".join(f"[x](there.md#{anchor})" for anchor in anchors)))
    assert resolve_links([here, there], []) == ["here: there.md#absent"]
    targets = [tag["href"].removeprefix("there.html") for tag in here.body.select("a")]
    assert targets == ["#theorem-7-a-b", "#theorem-7-a-b", "#same-1", ""]


def test_a_cell_that_a_browser_cannot_run_says_so_and_keeps_its_output():
    output = nbformat.v4.new_output("stream", text="42 found")
    cell = nbformat.v4.new_code_cell("search()", outputs=[output], metadata={"tags": ["desktop"]})
    frozen, other = lite.for_browser(nbformat.v4.new_notebook(cells=[cell, nbformat.v4.new_code_cell()])).cells
    assert frozen.cell_type == "markdown" and "42 found" in frozen.source and lite.DESKTOP_CELL in frozen.source
    assert other.cell_type == "code" and other.metadata.trusted


def test_a_notebook_that_rests_on_charts_is_shown_and_not_run():
    chart = nbformat.v4.new_code_cell("charts.curves(rows)")
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("rows = []"), chart])
    assert {cell.cell_type for cell in lite.for_browser(notebook).cells} == {"markdown"}
    notebook.cells[1].metadata.tags = ["desktop"]
    assert [cell.cell_type for cell in lite.for_browser(notebook).cells] == ["code", "markdown"]


def ask(call, **arguments):
    return json.loads(inside.reply(json.dumps({"call": call, **arguments})))


def test_a_page_gets_the_question_the_feedback_and_the_solution_for_its_seed():
    drawn = exercise("2a", "s1")
    assert ask("draw", name="2a", seed="s1") == {"question": drawn.question}
    assert ask("solve", name="2a", seed="s1")["solution"].endswith(drawn.answer)
    assert [ask("check", name="2a", seed=seed, answer=drawn.answer)["right"] for seed in ("s1", "")] == [True, False]


def test_a_page_is_told_which_package_to_fetch(monkeypatch):
    monkeypatch.setitem(inside.LARGE, "not_yet_loaded", "its-package")
    monkeypatch.setitem(inside.CALLS, "large", lambda: __import__("not_yet_loaded"))
    before = list(sys.meta_path)
    assert ask("large") == {"needs": "its-package"} and sys.meta_path == before


def test_no_wheel_is_shipped_without_a_licence(tmp_path):
    with zipfile.ZipFile(wheel := tmp_path / "thing-1-py3-none-any.whl", "w") as archive:
        archive.writestr("thing/license.py", "code")
    with pytest.raises(FileNotFoundError, match="thing.txt"):
        licences.of_wheel(wheel)
    with zipfile.ZipFile(wheel, "a") as archive:
        archive.writestr("thing-1.dist-info/licenses/LICENCE.rst", "Use it well.")
    assert licences.of_wheel(wheel).endswith("LICENCE.rst\n\nUse it well.")


@pytest.fixture
def registry(tmp_path, monkeypatch):
    """A registry of our own that a .npmrc names, on a machine without npm."""
    (tmp_path / "thing/-").mkdir(parents=True)
    (tmp_path / "thing/-/thing-1.0.tgz").write_bytes(b"content")
    monkeypatch.setattr(shutil, "which", lambda name: None)
    with serving(tmp_path) as address:
        (tmp_path / "npmrc").write_text(f"; a mirror\nregistry = {address}\n")
        settings = {"NPM_CONFIG_USERCONFIG": tmp_path / "npmrc", "WEAKPB_CACHE": tmp_path / "cache", "no_proxy": "*"}
        for name, value in settings.items():
            monkeypatch.setenv(name, str(value))
        for name in "npm_config_registry", "NPM_CONFIG_REGISTRY", "npm_config_userconfig":
            monkeypatch.delenv(name, raising=False)
        yield tmp_path


def test_a_download_is_kept_and_fetched_again_only_if_damaged(registry):
    pins = {"thing@1.0": hashlib.sha256(b"content").hexdigest()}
    downloads.fetch(pins)["thing@1.0"].write_bytes(b"damaged")
    assert downloads.fetch(pins)["thing@1.0"].read_bytes() == b"content"
    shutil.rmtree(registry / "thing")
    assert downloads.fetch(pins)["thing@1.0"].read_bytes() == b"content"


@pytest.mark.parametrize(("package", "cause"), [("thing@1.0", "wrong checksum"), ("thing@2.0", "404")])
def test_a_bad_download_leaves_nothing(registry, package, cause):
    with pytest.raises(downloads.Unavailable, match=cause):
        downloads.fetch({package: "0" * 64})
    assert list((registry / "cache").iterdir()) == []


def test_a_part_that_cannot_be_had_is_named_and_left_out(registry, monkeypatch):
    for group in downloads.PINS:
        monkeypatch.setitem(downloads.PINS, group, {"thing@2.0": "0" * 64})
    search, python = build.add_downloads(registry / "site")
    assert "no search" in search and "cannot run Python" in python and not (registry / "site").exists()


def test_python_is_built_without_numpy_if_that_wheel_is_gone(registry, monkeypatch, capsys):
    monkeypatch.setitem(downloads.PINS, "wheels", {"thing@1.0": hashlib.sha256(b"content").hexdigest()})
    monkeypatch.setitem(downloads.PINS, "numpy", {"thing@2.0": "0" * 64})
    assert [path.name for path in runtime.wheels()] == ["thing-1.0.tgz"] and "no NumPy" in capsys.readouterr().err
