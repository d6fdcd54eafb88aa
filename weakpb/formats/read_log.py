"""How a file was read, for people to check."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from ..core.election import Ranking
from ..election.instance import Instance
from ..notation import counted, in_order
from ..table import Table
from .source import Source

SHOWN_BALLOTS = 5
SHOWN_ROWS = 20
WEIGHTS = "number of voters"


class Skipped(NamedTuple):
    file: str
    line: int
    text: str
    reason: str


def _shortened(text: str, width: int = 70) -> str:
    """A long header keeps both its ends, since the project is at one of them."""
    half = width // 2
    return text if len(text) <= width else f"{text[:half]}…{text[-(half - 1) :]}"


@dataclass
class ReadLog:
    """What a reader decided. `columns` has each header with its use, which is None if it was ignored."""

    layout: str = ""
    direction: str = ""
    columns: list[tuple[str, str | None]] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    costs: str = ""
    has_budget: bool = True

    def skip(self, source: Source, line: int, cells: list[str], reason: str) -> None:
        self.skipped.append(Skipped(source.path.name, line, ", ".join(filter(None, cells)), reason))

    def __str__(self) -> str:
        parts = [", ".join(filter(None, [self.layout, self.direction]))]
        if self.columns:
            used = sum(use is not None for _, use in self.columns)
            parts.append(f"{counted(used, 'column')} used, {len(self.columns) - used:,} ignored")
        parts += [f"weights from {header!r}" for header, use in self.columns if use == WEIGHTS]
        if self.skipped:
            parts.append(f"{counted(len(self.skipped), 'row')} skipped")
        return "; ".join(parts)


@dataclass(frozen=True, repr=False)
class Inspection:
    """An election with the log of how it was read. It shows as tables on a terminal and in a notebook."""

    election: Instance
    read_log: ReadLog

    def _in_words(self, ranking: Ranking) -> str:
        ties = ([self.election.names.get(a, a) for a in in_order(tie)] for tie in ranking)
        said = [f"{', '.join(tie[:-1])} and {tie[-1]} equally" if len(tie) > 1 else tie[0] for tie in ties]
        return ", then ".join(said) or "nothing"

    def _first_ballots(self) -> list[tuple[int, str]]:
        first = zip(self.election.weights, self.election.rankings[:SHOWN_BALLOTS], strict=False)
        return [(weight, self._in_words(ranking)) for weight, ranking in first]

    def _tables(self) -> list[Table]:
        election = self.election
        log = self.read_log
        facts = {
            "Title": election.title,
            "Layout": log.layout,
            "Direction": log.direction,
            "Voters": f"{election.voters:,}",
            "Projects": f"{len(election.costs):,}",
            "Costs": log.costs,
            "Budget": election.money(election.budget) if log.has_budget else "not given",
            "Unranked projects": election.unranked,
            "Official rule": election.meta.get("rule", ""),
        }
        columns = [[j, _shortened(header), use or "ignored"] for j, (header, use) in enumerate(log.columns, 1)]
        skipped = [[row.file, row.line, _shortened(row.text, 40), row.reason] for row in log.skipped]
        if len(skipped) > SHOWN_ROWS:
            skipped[SHOWN_ROWS:] = [["", "", "…", f"and {len(skipped) - SHOWN_ROWS:,} more, which --json lists"]]
        tables = [
            Table(["What", "As read"], [(what, fact) for what, fact in facts.items() if fact]),
            Table(["Column", "Header", "Use"], columns),
            Table(["File", "Line", "Skipped row", "Why"], skipped),
            Table(["Voters", "First ballots"], self._first_ballots()),
        ]
        return [table for table in tables if table.rows]

    def to_dict(self) -> dict[str, Any]:
        """The same facts as plain JSON values."""
        election = self.election
        return asdict(self.read_log) | {
            "columns": [{"header": header, "use": use} for header, use in self.read_log.columns],
            "skipped": [row._asdict() for row in self.read_log.skipped],
            "reading": election.reading,
            "projects": len(election.costs),
            "voters": election.voters,
            "first_ballots": [{"voters": weight, "ranking": said} for weight, said in self._first_ballots()],
        }

    def __repr__(self) -> str:
        return "\n\n".join(map(repr, self._tables()))

    def _repr_html_(self) -> str:
        return "".join(table._repr_html_() for table in self._tables())
