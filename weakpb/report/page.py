"""The report on one election, as a notebook shows it and as a web page."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from inspect import signature
from pathlib import Path
from string import Template
from typing import Any

from .. import __version__
from ..election.instance import Instance
from ..experiments.compare import NEED, WORTH
from ..formats.reading import read
from ..formats.writing import check_free, write_new
from ..notation import size_in_words
from ..rules.amounts import Amount
from ..support.errors import WeakPBError, listing
from ..support.files import PathLike, as_path
from ..table import cell_html
from .analysis import TIME_LIMIT, Analysis
from .sections import SECTIONS, Section
from .source import ElectionFile, read_election_file


class Report:
    """The sections of an `analysis`. The same file and options always give the same page."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        election = analysis.election
        size = size_in_words(len(election.costs), election.voters)
        budget = f"{election.money(election.budget)} {election.meta.get('currency', '')}".strip()
        self.title = election.title or "The vote on the budget"
        self.subtitle = f"{analysis.file.name}: {size}, budget {budget}"

    @cached_property
    def contents(self) -> Section:
        """All the sections under the title. This is the long work."""
        notes = [f"Note: {note}" for note in self.analysis.file.notes]
        return Section(self.title, [self.subtitle, *notes, *(section(self.analysis) for section in SECTIONS)])

    def _page_around(self, contents: str) -> str:
        analysis = self.analysis
        options = f"rule {analysis.asked_rule or 'not given'}; project {analysis.asked_project or 'not given'}"
        fields = {
            "title": self.title,
            "description": f"{self.subtitle}; {options}; worth {analysis.worth}; need {analysis.need}",
            "version": __version__,
        }
        template = Template(Path(__file__).with_name("page.html").read_text("utf-8"))
        return template.substitute({name: cell_html(text) for name, text in fields.items()}, contents=contents)

    def save(self, path: PathLike, *, replace: bool = False) -> None:
        """Write the page. A file that exists and holds something else is left alone, unless `replace` is true."""
        target = as_path(path)
        if target.suffix.lower() not in (".html", ".htm"):
            raise WeakPBError(f"{target}: a report is a web page, so end its name in .html; for a PDF, print that page")
        head, _ = self._page_around("").split("<body>")
        check_free(target, head, replace)
        write_new({target: self._page_around(self.contents.html(level=1))}, replace)


def _located(path: PathLike) -> Path:
    """A notebook runs in notebooks/, so a path may also start from the folder above. A folder means its first .pb."""
    found = as_path(path)
    if not found.exists() and Path("..", found).exists():
        found = Path("..", found)
    return min(found.glob("[!.]*.pb"), default=found)


def report(
    data: PathLike | Instance,
    *,
    rule: str = "",
    project: str | int = "",
    worth: str | Sequence[Amount] = WORTH,
    need: Amount = NEED,
    time_limit: float = TIME_LIMIT,
    save_as: PathLike = "",
    replace: bool = False,
    **options: Any,
) -> Section:
    """The report on `data`, which is a file or an election. It shows itself in a notebook.

    Args:
        rule: The rule to ask about, such as "points" or "greedy, cost".
        project: The project to explain, by id, name or part of a name.
        worth: For the cost-worthy rules.
        need: For the need-based rule.
        time_limit: Seconds for each solve.
        save_as: A file to write the page to.
        replace: Whether that may replace a file with other content.
        options: Those of `weakpb.read`, such as `costs` and `budget`. One that is empty text is left out.

    >>> "Why “b” lost" in str(report(Instance({"a": 2, "b": 2}, 2, ["a > b"])))
    True
    """
    options = {name: value for name, value in options.items() if not (isinstance(value, str) and not value)}
    known = list(signature(read).parameters)[1:]
    if unknown := [name for name in options if name not in known]:
        raise WeakPBError(f"there is no option {listing(unknown)}; those for reading are {listing(known, len(known))}")
    if isinstance(data, Instance):
        if options:
            raise WeakPBError(f"{next(iter(options))} says how to read a file, but this election has been read")
        file = ElectionFile("An election", data, data)
    else:
        if isinstance(options.get("costs"), str | Path):
            options["costs"] = _located(options["costs"])
        file = read_election_file(_located(data), options)
    result = Report(Analysis(file, rule, project, worth, need, time_limit))
    if save_as:
        result.save(save_as, replace=replace)
    return result.contents
