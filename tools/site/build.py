"""Put the site together."""

from __future__ import annotations

import shutil
from itertools import pairwise
from pathlib import Path
from typing import Any

import nbformat

from weakpb.course import EXERCISES

from ..notebooks import ROOT, load
from . import licences, lite, references, runtime, search, slides
from .cells import notebook_html
from .downloads import PINS, Unavailable, fetch, unpack
from .markup import COLOURS, link, prose
from .pages import Page, caption, fragment, in_parts, resolve_links, section
from .solutions import SOLUTIONS, without_links
from .templates import THEME, render

LIBRARIES = {
    "minisearch": {"dist/umd/index.js": "assets/minisearch.js", "LICENSE.txt": "licences/minisearch.txt"},
    "@fontsource/stix-two-math": {
        "files/stix-two-math-latin-400-normal.woff2": "assets/maths.woff2",
        "LICENSE": "licences/stix-two-math.txt",
    },
}


def saved_notebooks(solutions: bool = True) -> dict[str, Any]:
    """The numbered notebooks by name. On a site without `solutions`, they do not link to them."""
    notebooks = {path.stem: load(path) for path in sorted(ROOT.glob("notebooks/[0-9]*.ipynb"))}
    if not solutions:
        for notebook in notebooks.values():
            for cell in notebook.cells:
                cell.source = without_links(cell.source)
    return notebooks


def add_downloads(target: Path, solutions: bool = True) -> list[str]:
    """Add the parts that need a network once. Return a sentence for each that cannot be had."""
    missing = []
    try:
        for package, file in fetch(PINS["reading"]).items():
            members = LIBRARIES[package.rpartition("@")[0]]
            unpack(file, {member: target / name for member, name in members.items()})
    except (Unavailable, OSError) as error:
        missing.append(f"The site has no search, because {error}")
    try:
        lite.build(target, saved_notebooks(solutions), solutions)
    except (Unavailable, OSError) as error:
        missing.append(f"The site cannot run Python, because {error}")
    return missing


def _open_live(page: Page) -> None:
    """Where there is something to try or to write and no input for it, offer that place of the live notebook."""
    for heading in page.headings:
        text = heading.get_text()
        parts = section(heading)
        inputs = sum(part.has_attr("data-explorer") or part.has_attr("data-exercise") for part in parts)
        cells = sum("highlight" in part.get_attribute_list("class") for part in parts)
        if text.startswith(("Try it", "Exercise ")) and inputs < max(cells, 1):
            address = f"live/lab/index.html?path=notebooks/{page.name}.ipynb#{text.replace(' ', '-')}"
            advice = "There, choose Run, then Run All Cells, since this part builds on those above it."
            button = link(address, "Edit and run this", "button")
            heading.insert_after(fragment(f'<p class="actions">{button} <span class="aside">{advice}</span></p>'))


def _add_actions(page: Page, notebook: Any, live: bool) -> None:
    """On a notebook's page: how to run it and where to get it, and an anchor for each explorer."""
    notice = lite.DESKTOP_NOTEBOOK if lite.needs_desktop(notebook) else ""
    page.headings[0].insert_after(fragment(render("actions", name=page.name, live=live, notice=notice)))
    if live and not notice:
        _open_live(page)
    for number, explorer in enumerate(page.body.select(".explorer"), 1):
        explorer["id"] = f"explorer-{number}"


def _add_contents(page: Page) -> None:
    sections = [heading for heading in page.headings if heading.name == "h2"]
    if len(sections) > 3:
        entries = {heading["id"]: caption(heading) for heading in sections}
        page.headings[0].insert_after(fragment(render("contents", entries=entries)))


def _downloaded(target: Path) -> dict[str, Any]:
    """What `add_downloads` left in `target`, as the templates ask for it."""
    python = target / "live/static/pyodide"
    site: dict[str, Any] = {"live": python.is_dir(), "searchable": (target / "assets/minisearch.js").is_file()}
    if site["live"]:
        site["python_bytes"] = runtime.first_download(python)
        site["build"] = runtime.fingerprint(python)
    return site


def _generated_pages(site: dict[str, Any], notebooks: list[Page], docs: dict[str, Page], target: Path) -> list[Page]:
    """Those that show no one file of the project. Their links are relative to docs/."""
    places = references.places_of_exercises(notebooks)
    tasks = {name: (EXERCISES[name], page) for name, (page, _) in places.items() if EXERCISES[name].kind.read}
    findings = references.findings(docs["errata"])
    bodies = {
        "index": render("home", **site, notebooks=notebooks, parts=in_parts(notebooks), docs=docs, findings=findings),
        "results": references.index_of_results(references.errata_of(docs["errata"]), notebooks),
        "search": render("search", **site),
        "homework": render("homework", **site, tasks=tasks),
        "licences": render("licences", names=licences.listed(target)),
    }
    return [Page(name, ROOT / f"docs/{name}", html) for name, html in bodies.items()]


def _add_files(target: Path, saved: dict[str, Any], searched: list[Page]) -> None:
    shutil.copytree(THEME / "assets", target / "assets", dirs_exist_ok=True)
    shutil.copytree(ROOT / "figures", target / "figures", dirs_exist_ok=True)
    (target / "notebooks").mkdir(exist_ok=True)  # only these, since notebooks/ may also hold the teacher's own answers
    for name, notebook in saved.items():
        nbformat.write(notebook, target / f"notebooks/{name}.ipynb")
    (target / "assets/colours.css").write_text(COLOURS, encoding="utf-8")
    (target / "assets/sections.js").write_text(search.script(searched), encoding="utf-8")
    (target / ".nojekyll").touch()  # or else GitHub Pages drops the files whose names start with an underscore


def add_pages(target: Path, solutions: bool = True) -> list[str]:
    """Write the reading pages and the slides, offering what `add_downloads` left in `target`. Return broken links."""
    site = _downloaded(target)
    left_out = [] if solutions else [SOLUTIONS]
    saved = saved_notebooks(solutions)
    notebooks = [Page(name, ROOT / f"notebooks/{name}.ipynb", notebook_html(each)) for name, each in saved.items()]
    files = [path for path in sorted(ROOT.glob("docs/*.md")) if path not in [slides.SOURCE, *left_out]]
    docs = {path.stem: Page(path.stem, path, prose(path.read_text("utf-8"))) for path in files}
    references.link_errata(references.errata_of(docs["errata"]), notebooks)
    deck = Page("slides", slides.SOURCE, slides.deck())
    pages = [*notebooks, *docs.values(), *_generated_pages(site, notebooks, docs, target), deck]
    if solutions:
        pages += references.solution_pages(docs["solutions"], notebooks)
    broken = resolve_links(pages, left_out)

    searched = [page for page in [*notebooks, *docs.values()] if page.origin != SOLUTIONS]
    _add_files(target, saved, searched)
    for page in searched:
        _add_contents(page)
    for page in notebooks:
        _add_actions(page, saved[page.name], site["live"])
    after = dict(pairwise(notebooks))
    before = {later: earlier for earlier, later in after.items()}
    for page in pages:
        if not solutions:
            for link_to_solution in page.body.select(".solution"):
                link_to_solution.decompose()
        template = "slides" if page is deck else "page"
        html = render(template, **site, page=page, before=before.get(page), after=after.get(page))
        (target / page.href()).write_text(html, encoding="utf-8")
    return broken
