"""What ties the pages together: the index of results, a page for each solution, and links to and from the errata."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from bs4 import Tag

from weakpb.course import EXERCISES
from weakpb.paper.results import RESULTS

from .markup import link, prose
from .pages import Page, fragment, named, section

REFUTED = "False statements"
"""The part of the errata that the referee fills with the results that it refutes."""
NO_ERROR = "Short ballots"
"""The part that goes beyond the paper's assumptions, and so finds no fault in it."""
NOT_YOUR_SEED = (
    "This solution is for the election below. If you have a seed, yours is another: "
    "for its solution, click the link under your exercise, in the same tab."
)


@dataclass(frozen=True)
class Erratum:
    heading: Tag
    part: str
    href: str

    @property
    def label(self) -> str:
        """A link to it, which says how grave it is."""
        if self.part == REFUTED:
            return link(self.href, "Refuted in part", "flag")
        if self.part == NO_ERROR:
            return link(self.href, f"{self.part} (no error of the paper)")
        return link(self.href, self.part)


def errata_of(errata: Page) -> list[Erratum]:
    found = []
    part = ""
    for heading in errata.headings:
        if heading.name == "h2":
            part = heading.get_text()
        elif heading.name == "h3":
            found.append(Erratum(heading, part, errata.href(heading)))
    return found


def findings(errata: Page) -> str:
    """For the home page: the referee's count, each refuted statement in words, and the lesser errata by name."""
    parts: dict[str, dict[str, str]] = {}
    for erratum in errata_of(errata):
        title = erratum.heading.get_text()
        title = title if erratum.part == REFUTED else title.partition(":")[0]
        parts.setdefault(erratum.part, {}).setdefault(title, link(erratum.href, title))
    parts.pop(NO_ERROR, None)
    rows = "".join(
        f"<dt>{escape(part)}</dt><dd>{('<br>' if part == REFUTED else ', ').join(links.values())}</dd>"
        for part, links in parts.items()
    )
    count = (str(words) for words in errata.body.find_all("p") if words.get_text().startswith("Tables 1 and 2"))
    return f'{next(count, "")}<dl class="findings">{rows}</dl>'


def _place(result: str, notebooks: list[Page]) -> tuple[Page, Tag] | None:
    return next(((page, heading) for page in notebooks if (heading := page.heading_of(result))), None)


def _aside(heading: Tag, html: str) -> None:
    heading.insert_after(fragment(f'<p class="aside">{html}</p>'))


def _labels(errata: list[Erratum], result: str) -> str:
    """A link to the first erratum of each kind that `result` has."""
    labels: dict[str, str] = {}
    for erratum in errata:
        if result in named(erratum.heading):
            labels.setdefault(erratum.part, erratum.label)
    return " · ".join(labels.values())


def link_errata(errata: list[Erratum], notebooks: list[Page]) -> None:
    """Under an erratum's heading, link to its result in the notebooks, and under that result's heading, link back."""
    for erratum in errata:
        for page, heading in filter(None, (_place(result, notebooks) for result in named(erratum.heading))):
            _aside(erratum.heading, f"In the notebooks: {link(page.href(heading), page.title)}")
    for result in RESULTS.values():
        if (labels := _labels(errata, result.id)) and (place := _place(result.id, notebooks)):
            _aside(place[1], f"In the errata: {labels}")


def index_of_results(errata: list[Erratum], notebooks: list[Page]) -> str:
    groups: dict[str, list[str]] = {}
    for result in RESULTS.values():
        place = _place(result.id, notebooks)
        name = link(place[0].href(place[1]), result.name) if place else escape(result.name)
        notes = _labels(errata, result.id)
        aside = f' <span class="aside">{notes}</span>' if notes else ""
        entry = f'<dt id="{result.id}">{name}</dt><dd>{escape(result.summary)}{aside}</dd>'
        groups.setdefault(result.kind, []).append(entry)
    lists = (f'<h2>{kind}s</h2><dl class="index">{"".join(entries)}</dl>' for kind, entries in groups.items())
    about = "The paper's numbered items. Each name leads to its place in the notebooks, and each note to an erratum."
    return f"<h1>Index of results</h1><p>{about}</p>{''.join(lists)}"


def places_of_exercises(notebooks: list[Page]) -> dict[str, tuple[Page, Tag]]:
    """The notebook and the heading of each exercise."""
    return {name: place for name in EXERCISES if (place := _place(f"exercise-{name}", notebooks))}


def solution_pages(solutions: Page, notebooks: list[Page]) -> Iterator[Page]:
    """A page for each solution alone. There and in `solutions`, the question is put above it."""
    for name, (page, place) in places_of_exercises(notebooks).items():
        if heading := solutions.heading_of(f"exercise-{name}"):
            heading.insert_after(fragment(f"<blockquote>{prose(EXERCISES[name].question)}</blockquote>"))
            if EXERCISES[name].redraw:
                heading.insert_after(fragment(f"<p><b>{NOT_YOUR_SEED}</b></p>"))
            back = link(page.href(place), f"← Back to the exercise in {page.title}")
            html = f"<h1>Solution to exercise {name}</h1>{''.join(map(str, section(heading)))}<p>{back}</p>"
            yield Page(f"solution-{name}", solutions.origin, html)
