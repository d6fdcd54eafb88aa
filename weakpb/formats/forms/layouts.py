"""One way in which some columns of a form export could be ballots."""

from __future__ import annotations

from dataclasses import dataclass, field

from .responses import Column
from .scales import is_box, is_tick


@dataclass
class Layout:
    """`kind` is a key of LAYOUTS. `roles` gives each column its project, its place, or its part in a long table."""

    kind: str
    roles: dict[Column, str | int]
    question: str = ""
    is_ranking: bool | None = None
    """True if it is plainly a ranking, False if it is plainly something else."""
    doubt: str = ""
    """Why it cannot be taken without an option."""
    places: dict[Column, int] = field(default_factory=dict)
    """In a grid with a box for each project and rank, the rank that a tick gives."""

    @property
    def is_single(self) -> bool:
        """Whether each voter names just one project."""
        return self.kind == "choices" and len(self.roles) == 1

    @property
    def marks(self) -> list[Column]:
        """The columns that hold ranks, scores or labels."""
        return list(self.roles) if self.kind == "grid" else list(self.roles)[2:] if self.kind == "long" else []

    @property
    def span(self) -> str:
        """The columns, as --columns takes them."""
        numbers = [column.index + 1 for column in self.roles]
        in_a_row = len(numbers) > 2 and numbers == list(range(numbers[0], numbers[-1] + 1))
        return f"{numbers[0]}-{numbers[-1]}" if in_a_row else ",".join(map(str, numbers))

    def texts_of(self, column: Column) -> list[str]:
        """The cells of a column. Boxes that stand for a rank or repeat their project's name become plain marks."""
        if column in self.places:
            marks = {
                text: str(self.places[column]) if is_tick(text) else "" for text in set(column.texts) if is_box(text)
            }
            return [marks.get(text, text) for text in column.texts]
        if self.kind == "grid" and column.holds_projects:
            return ["x" if column.cells.holds(text) else text for text in column.texts]
        return column.texts

    def use_of(self, column: Column) -> str:
        role = self.roles[column]
        if column in self.places:
            return f"project {role} at place {self.places[column]}"
        return {"grid": f"project {role}", "choices": f"place {role}", "long": str(role)}.get(self.kind, self.kind)
