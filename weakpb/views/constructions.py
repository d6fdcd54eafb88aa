"""Pictures of the reductions and of the dynamic program."""

from __future__ import annotations

import cmath
import math

from ..notation import in_order, show_set
from ..paper.algorithms import DynamicProgram
from ..paper.problems import (
    Certificate,
    ChamberlinCourant,
    Clique,
    GraphProblem,
    HittingSet,
    Problem,
    SubsetSum,
    VertexCover,
)
from ..paper.reductions import Reduction
from ..rules.layered import LayeredRule
from ..support.errors import WeakPBError
from .bars import Bar, Scale
from .canvas import LEFT, LINE, RIGHT, SMALL, WIDTH, Canvas, Diagram, diagram
from .ranking_rows import Chip, draw_ballots, draw_row, project_chip
from .style import APPROVED, CERTIFICATE, CHOSEN, GREEN, GREY, INK, MARKED, PLAIN, SLATE, Style
from .text_metrics import width_of, wrap

MOST_CELLS = 2000


def _style(item: object, certificate: Certificate) -> Style:
    return CERTIFICATE if item in certificate else PLAIN


def _draw_numbers(canvas: Canvas, question: SubsetSum, certificate: Certificate) -> None:
    """The certificate's numbers end to end against the target, and the others below."""
    used: list[Bar] = []
    unused: list[Bar] = []
    for i, number in enumerate(question.numbers, 1):
        if i in certificate:
            used.append(Bar(str(number), sum(bar.length for bar in used), number, CERTIFICATE, question.target))
        else:
            unused.append(Bar(str(number), 0, number, PLAIN, question.target))
    bars = used + unused
    Scale(bars, f"target {question.target}", ("", "number", "")).draw(canvas, bars)


def _draw_graph(canvas: Canvas, question: GraphProblem, certificate: Certificate) -> None:
    """The vertices on a circle. Where a name is too long for its vertex, they are numbered and listed."""
    count = len(question.vertices)
    names_fit = all(width_of(str(vertex), bold=True) <= 22 for vertex in question.vertices)
    radius = min(max(56, 7 * count), WIDTH / 2 - 22)
    centre = complex(WIDTH / 2, canvas.y + radius + 14)
    at = {v: centre - 1j * radius * cmath.exp(2j * math.pi * k / count) for k, v in enumerate(question.vertices)}
    for u, v in question.edges:
        canvas.line([(at[u].real, at[u].imag), (at[v].real, at[v].imag)], Style(stroke=INK))
    for number, (vertex, z) in enumerate(at.items(), 1):
        canvas.dot(z.real, z.imag, 13, _style(vertex, certificate))
        canvas.text(z.real, z.imag, str(vertex if names_fit else number), "middle", bold=vertex in certificate)
    canvas.y = max([canvas.y, *(z.imag for z in at.values())]) + 20
    if not names_fit:
        canvas.note("; ".join(f"{number}: {vertex}" for number, vertex in enumerate(question.vertices, 1)))


def _question_panel(question: Problem, certificate: Certificate) -> tuple[Canvas, str]:
    """The drawing of `question`, and its title."""
    if isinstance(question, SubsetSum):
        title = f"Subset Sum, target {question.target}"
        canvas = Canvas(title)
        _draw_numbers(canvas, question, certificate)
    elif isinstance(question, VertexCover | Clique):
        title = f"{'Clique' if isinstance(question, Clique) else 'Vertex Cover'}, k = {question.k}"
        canvas = Canvas(title)
        _draw_graph(canvas, question, certificate)
    elif isinstance(question, ChamberlinCourant):
        title = f"Chamberlin–Courant, k = {question.k}, limit {question.limit}"
        canvas = Canvas(title)
        for voter, order in enumerate(question.profile, 1):
            chips = [Chip(str(name), _style(name, certificate), sign=">" if k else "") for k, name in enumerate(order)]
            draw_row(canvas, f"voter {voter}", chips)
    elif isinstance(question, HittingSet):
        title = f"Hitting Set, k = {question.k}"
        canvas = Canvas(title)
        for number, members in enumerate(question.sets, 1):
            draw_row(canvas, f"set {number}", [Chip(str(item), _style(item, certificate)) for item in sorted(members)])
    else:
        raise WeakPBError(f"there is no drawing of the problem {type(question).__name__}")
    return canvas, title


def _election_panel(built: Reduction, chosen: frozenset[str]) -> Canvas:
    """A layered rule's ballots show the approvals, with `chosen` in a row below. Other ballots show `chosen` itself."""
    election = built.election
    canvas = Canvas(f"Its election, with budget {election.money(election.budget)}")
    if not isinstance(built.rule, LayeredRule):
        draw_ballots(canvas, election, lambda _, a: project_chip(election, a, CHOSEN if a in chosen else PLAIN))
        return canvas
    approvals = built.rule.approvals(election)

    def chip_of(voter: int | None, project: str) -> Chip:
        is_approved = voter is not None and project in approvals[voter]
        return project_chip(election, project, APPROVED if is_approved else PLAIN)

    draw_ballots(canvas, election, chip_of)
    if chosen:
        draw_row(canvas, "fund", [project_chip(election, project, CHOSEN) for project in in_order(chosen)])
    return canvas


def reduction(built: Reduction) -> Diagram:
    """The question of `built` above its election, with the set that a certificate becomes, or else with a best set.

    >>> from weakpb.paper import reductions
    >>> reduction(reductions.subset_sum_to_greedy(SubsetSum([3, 5, 6], target=9)))
    Subset Sum, target 9, and its election. The certificate becomes {a1, a3}, which scores 9; the threshold is 9.
    """
    certificate = built.question.solve()
    if certificate is None:
        chosen = built.best_set()
        ending = "There is no certificate. A best set is"
    else:
        chosen = built.forward(certificate)
        ending = "The certificate becomes"
    score = built.rule.score(built.election, chosen)
    ending += f" {show_set(chosen)}, which scores {score:,}; the threshold is {built.threshold:,}."
    if not built.is_faithful():
        ending += " So this reduction is wrong."
    above, title = _question_panel(built.question, certificate or frozenset())
    below = _election_panel(built, chosen)
    below.paragraph(ending)
    below.note("A project's cost is below its name.")
    return diagram([above, below], f"{title}, and its election. {ending}")


def table(program: DynamicProgram, rows: int | None = None) -> Diagram:
    """The first `rows` rows of `program`. With all of them, the way back from the answer is marked.

    A wide table is cut into blocks. Utilities that no set has are left out.

    >>> from weakpb import GreedyTruncation
    >>> from weakpb.paper import algorithms, examples
    >>> table(algorithms.dynamic_program(GreedyTruncation("cardinality"), examples.NEEDS), rows=2)
    The dynamic program's table, 2 of 5 rows filled.
    """
    drawing = _TableDrawing(program, rows)
    columns = drawing.columns
    blocks = math.ceil(len(columns) / max(1, (RIGHT - drawing.left) // drawing.step))
    per_block = math.ceil(len(columns) / blocks)
    panels = [drawing.block(columns[start : start + per_block]) for start in range(0, len(columns), per_block)]
    alt = f"The dynamic program's table, {len(drawing.filled)} of {len(program.table)} rows filled."
    if drawing.way_back:
        ending = f"Tracing back from utility {program.value} selects {show_set(program.selected)}."
        panels[-1].y += 4
        panels[-1].paragraph(ending, bold=True, colour=GREEN)
        alt += f" {ending}"
    caption = "Each row adds a project. A cell holds the least cost of the utility above it, or ∞ if no set has it."
    if len(columns) < len(program.table[0]):
        caption += " Columns with nothing but ∞ are left out."
    return diagram(panels, alt, f"The table, with budget {program.election.budget}", caption)


class _TableDrawing:
    """The layout that all blocks of one table share.

    Attributes:
        way_back: For the row and column of each cell on the way back, whether that row's project is taken.
        left: Where the cells start, after the labels.
        step: The width of a cell.
    """

    CORNER = "cost, score"

    def __init__(self, program: DynamicProgram, rows: int | None) -> None:
        election = program.election
        self.columns = [j for j, column in enumerate(zip(*program.table, strict=True)) if min(column) < math.inf]
        if len(self.columns) * len(program.table) > MOST_CELLS:
            raise WeakPBError(
                f"the table has {len(self.columns):,} useful columns, which is too wide to draw; use fewer voters"
            )
        self.budget = election.budget
        self.filled = program.table[:rows]
        is_complete = len(self.filled) == len(program.table)
        self.way_back = {(i, j): taken for i, j, taken in program.trace() if is_complete}
        self.labels = [
            wrap(f"{a}: {election.costs[a]}, {score}", 120, bold=True) for a, score in program.scores.items()
        ]
        widest_label = max(width_of(line, bold=True) for label in self.labels for line in label)
        self.left = LEFT + 6 + max(width_of(self.CORNER, SMALL), widest_label)
        largest_number = max(election.cost(election.costs), *self.columns)
        self.step = max(24, 8 + width_of(str(largest_number), bold=True))

    def block(self, columns: list[int]) -> Canvas:
        canvas = Canvas()
        places = {j: self.left + k * self.step for k, j in enumerate(columns)}
        canvas.text(LEFT, canvas.y + 6, self.CORNER, size=SMALL, colour=SLATE)
        for j, x in places.items():
            canvas.text(x + self.step / 2, canvas.y + 6, str(j), "middle", SMALL, colour=SLATE)
        canvas.y += 16
        taken_rows = {i for (i, _), taken in self.way_back.items() if taken}
        for i, label in enumerate(self.labels):
            height = LINE * len(label) + 9
            canvas.lines(LEFT, canvas.y + height / 2, label, bold=i in taken_rows)
            if i < len(self.filled):
                for j, x in places.items():
                    self._draw_cell(canvas, x, height, i, j)
            canvas.y += height
        return canvas

    def _draw_cell(self, canvas: Canvas, x: float, height: float, i: int, j: int) -> None:
        cost = self.filled[i][j]
        if (i, j) not in self.way_back:
            style = PLAIN.means("within the budget") if cost <= self.budget else Style("over the budget", GREY)
        elif self.way_back[i, j]:
            style = CHOSEN.means("way back: take the project")
        else:
            style = MARKED.means("way back: skip it")
        if cost < math.inf:
            canvas.box(x + 1.5, canvas.y + 1.5, self.step - 3, height - 3, style)
        text = "∞" if cost == math.inf else str(cost)
        canvas.text(x + self.step / 2, canvas.y + height / 2, text, "middle", bold=style.bold)
