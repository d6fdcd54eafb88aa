"""A page of the site, its anchors, and its links. The site is one flat folder, so it works from any path."""

from __future__ import annotations

import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup, Tag

from weakpb.paper.results import RESULTS

from ..notebooks import ROOT
from .markup import code, link, prose
from .solutions import LEFT_OUT

HEADINGS = ["h1", "h2", "h3", "h4"]
LAST_ON_THE_PAPER = 13
_RESULTS = re.compile(r"\b(Definition|Algorithm|Example|Theorem|Proposition|Exercise)s? ((?:\d+[a-z]?(?:, | and )?)+)")


def fragment(html: str) -> BeautifulSoup:
    return BeautifulSoup(html, "html.parser")


def slug(text: str) -> str:
    """One spelling for the anchors that GitHub and Jupyter make from the same heading."""
    return re.sub(r"[\s-]+", "-", re.sub(r"[^\w\s-]", "", text.lower()).strip())


def named(heading: Tag) -> list[str]:
    """The results that a heading names before any colon: "Theorems 1 and 4: ..." gives theorem-1 and theorem-4."""
    found = _RESULTS.findall(heading.get_text().partition(":")[0])
    return [f"{kind.lower()}-{number}" for kind, numbers in found for number in re.findall(r"\d+[a-z]?", numbers)]


def caption(heading: Tag) -> str:
    """A heading for use away from its page, where "Definition 7" alone would say too little."""
    text = heading.get_text()
    return f"{text}: {RESULTS[text].summary}" if text in RESULTS else text


def section(heading: Tag) -> list[Tag]:
    """What follows a heading, up to the next one of the same or a higher level."""
    parts = []
    for part in heading.find_next_siblings():
        if part.name in HEADINGS and part.name <= heading.name:
            break
        parts.append(part)
    return parts


class Page:
    """`origin` is the project's file that it shows; its links are relative to that. Each heading gets its own id."""

    def __init__(self, name: str, origin: Path, html: str) -> None:
        self.name = name
        self.origin = origin
        self.body = fragment(html)
        self.headings = list(self.body.find_all(HEADINGS, recursive=False))
        self.title = self.headings[0].get_text() if self.headings else name
        taken = {str(tag["id"]) for tag in self.body.select("[id]")}
        for heading in self.headings:
            first = anchor = slug(heading.get_text())
            repeats = 0
            while anchor in taken:
                repeats += 1
                anchor = f"{first}-{repeats}"
            heading["id"] = anchor
            taken.add(anchor)

    def heading_of(self, result: str) -> Tag | None:
        return next((heading for heading in self.headings if result in named(heading)), None)

    def anchor(self, wanted: str) -> str | None:
        """The id that a link means. It may give a line of a source file, or a result's name in place of its heading."""
        line = re.match(r"L(\d+)", wanted)
        options = [wanted, f"L-{line[1]}" if line else slug(wanted)]
        if exact := next((option for option in options if self.body.find(id=option)), None):
            return exact
        heading = self.heading_of(slug(wanted))
        return str(heading["id"]) if heading else None

    def href(self, heading: Tag | None = None) -> str:
        return f"{self.name}.html" + (f"#{heading['id']}" if heading else "")


def is_beyond_the_paper(notebook: Page) -> bool:
    return int(notebook.name.partition("_")[0]) > LAST_ON_THE_PAPER


def in_parts(notebooks: list[Page]) -> dict[str, list[Page]]:
    """The notebooks under the two titles that the site and the book list them by."""
    return {
        "The paper": [page for page in notebooks if not is_beyond_the_paper(page)],
        "Beyond the paper": [page for page in notebooks if is_beyond_the_paper(page)],
    }


def _source_page(path: Path) -> Page:
    """A page for a file or folder of the project that some page links to."""
    name = path.relative_to(ROOT).as_posix()
    if path.is_dir():
        children = sorted(child for child in path.iterdir() if not child.name.startswith((".", "_")))
        html = "<ul>" + "".join(f"<li>{link(f'{path.name}/{c.name}', c.name)}</li>" for c in children) + "</ul>"
    elif path.suffix == ".md":
        return Page(slug(f"source {name.replace('/', ' ').removesuffix('.md')}"), path, prose(path.read_text("utf-8")))
    else:
        language = {".lean": "lean4"}.get(path.suffix, path.suffix[1:])
        html = f'<div class="source">{code(path.read_text("utf-8", "replace"), language, numbered=True)}</div>'
    return Page(slug(f"source {re.sub(r'[/.]', ' ', name)}"), path, prose(f"# `{name}`") + html)


def _names_a_project_file(tag: Tag) -> bool:
    """The other links lead to another host, or to a file of the site itself."""
    url = urlsplit(str(tag["href"]))
    is_on_the_site = url.path.endswith(".html") or url.path.startswith("licences/") or tag.has_attr("download")
    return not (url.scheme or url.netloc or is_on_the_site)


def _retarget(tag: Tag, page: Page, target: Page) -> bool:
    """Point a link of `page` at `target`, and return whether that has the link's anchor."""
    wanted = unquote(urlsplit(str(tag["href"])).fragment)
    anchor = target.anchor(wanted) if wanted else None
    if not anchor:
        tag["href"] = target.href()
    elif target is page:
        tag["href"] = f"#{anchor}"  # the page's name would reload it, and drop the explorers' state
    else:
        tag["href"] = f"{target.href()}#{anchor}"
    return bool(anchor) or not wanted


def resolve_links(pages: list[Page], left_out: list[Path]) -> list[str]:
    """Point links at the site's own pages, adding one for each source file that they name. Return the broken ones."""
    shown = {page.origin: page for page in reversed(pages)}  # where a file has several pages, the first stands for it
    broken = []
    for page in pages:  # the list grows as source files turn up
        for image in page.body.select("img[src*='figures/']"):
            image["src"] = f"figures/{Path(str(image['src'])).name}"
        for tag in filter(_names_a_project_file, page.body.select("a[href]")):
            href = str(tag["href"])
            file = unquote(urlsplit(href).path)
            path = (page.origin.parent / file).resolve()
            if path in left_out:
                tag.replace_with(tag.get_text() + LEFT_OUT)
                continue
            if file and path not in shown and path.exists() and path.is_relative_to(ROOT):
                shown[path] = _source_page(path)
                pages.append(shown[path])
            target = shown.get(path) if file else page
            if not target:
                tag.unwrap()
            if not target or not _retarget(tag, page, target):
                broken.append(f"{page.name}: {href}")
    return broken
