"""Pictures of the reductions and of the dynamic program."""

from __future__ import annotations

import cmath
import math

from ..notation import in_order, show_set
from ..paper.algorithms import DynamicProgram
from ..paper.problems import Certificate, ChamberlinCourant, Clique, GraphProblem, Problem, SubsetSum, VertexCover
from ..paper.reductions import Reduction
from ..rules.layered import LayeredRule
from ..support.errors import WeakPBError
from .bars import Bar, Scale
from .canvas import LEFT, LINE, RIGHT, SMALL, WIDTH, Canvas, Diagram, diagram
from .ranking_rows import Chip, draw_ballots, draw_row, project_chip
from .style import APPROVED, CERTIFICATE, CHOSEN, GREEN, GREY, INK, MARKED, PLAIN, SLATE, Style
from .text_metrics import width_of, wrap

MOST_CELLS = 2000


def _look(item: object, certificate: Certificate) -> Style:
    return CERTIFICATE if item in certificate else PLAIN


def _numbers(canvas: Canvas, source: SubsetSum, certificate: Certificate) -> None:
    """The certificate's numbers end to end against the target, and the others below."""
    bars, total = [], 0
    for i in sorted(range(len(source.numbers)), key=lambda i: i not in certificate):
        number, start = source.numbers[i], total if i in certificate else 0
        bars.append(Bar(str(number), start, number, _look(i, certificate), source.target))
        total += number if i in certificate else 0
    Scale(bars, f"target {source.target}", ("", "number", "")).draw(canvas, bars)


def _graph(canvas: Canvas, source: GraphProblem, certificate: Certificate) -> None:
    """The vertices on a circle. Where a name is too long for its vertex, they are numbered and listed."""
    count = len(source.vertices)
    fit = all(width_of(str(vertex), bold=True) <= 22 for vertex in source.vertices)
    radius = min(max(56, 7 * count), WIDTH / 2 - 22)
    centre = complex(WIDTH / 2, canvas.y + radius + 14)
    at = {v: centre - 1j * radius * cmath.exp(2j * math.pi * k / count) for k, v in enumerate(source.vertices)}
    for u, v in source.edges:
        canvas.line([(at[u].real, at[u].imag), (at[v].real, at[v].imag)], Style(stroke=INK))
    for number, (vertex, z) in enumerate(at.items(), 1):
        canvas.dot(z.real, z.imag, 13, _look(vertex, certificate))
        canvas.text(z.real, z.imag, str(vertex if fit else number), "middle", bold=vertex in certificate)
    canvas.y = max([canvas.y, *(z.imag for z in at.values())]) + 20
    if not fit:
        canvas.note("; ".join(f"{number}: {vertex}" for number, vertex in enumerate(source.vertices, 1)))


def _committee(canvas: Canvas, source: ChamberlinCourant, certificate: Certificate) -> None:
    for voter, order in enumerate(source.profile, 1):
        chips = [Chip(str(name), _look(name, certificate), sign=">" if k else "") for k, name in enumerate(order)]
        draw_row(canvas, f"voter {voter}", chips)


def _source_panel(source: Problem, certificate: Certificate) -> tuple[Canvas, str]:
    if isinstance(source, SubsetSum):
        _numbers(canvas := Canvas(title := f"Subset Sum, target {source.target}"), source, certificate)
    elif isinstance(source, VertexCover | Clique):
        title = f"{'Clique' if isinstance(source, Clique) else 'Vertex Cover'}, k = {source.k}"
        _graph(canvas := Canvas(title), source, certificate)
    elif isinstance(source, ChamberlinCourant):
        title = f"Chamberlin–Courant, k = {source.k}, limit {source.limit}"
        _committee(canvas := Canvas(title), source, certificate)
    else:
        raise WeakPBError(f"there is no drawing of the problem {type(source).__name__}")
    return canvas, title


def reduction(built: Reduction) -> Diagram:
    """The source problem of `built` above its election, with a certificate and the set that it becomes.

    >>> from weakpb.paper import reductions
    >>> reduction(reductions.subset_sum_to_greedy(SubsetSum([3, 5, 6], target=9)))
    Subset Sum, target 9, and its election. The certificate becomes {a1, a3}, which scores 9; the threshold is 9.
    """
    election, certificate = built.election, built.solve()
    source, title = _source_panel(built.source, certificate or frozenset())
    chosen = built.forward(certificate or frozenset())
    canvas = Canvas(f"Its election, with budget {election.money(election.budget)}")
    approvals = built.rule.approvals(election) if isinstance(built.rule, LayeredRule) else None

    def chip_of(voter: int | None, project: str) -> Chip:
        if approvals is None:
            return project_chip(election, project, CHOSEN if project in chosen else PLAIN)
        return project_chip(election, project, APPROVED if voter is not None and project in approvals[voter] else PLAIN)

    draw_ballots(canvas, election, chip_of)
    if chosen and approvals is not None:
        draw_row(canvas, "fund", [project_chip(election, project, CHOSEN) for project in in_order(chosen)])
    if certificate is None:
        ending = f"There is no certificate, and no set reaches the threshold of {built.threshold:,}."
    else:
        score = built.rule.score(election, chosen)
        ending = (
            f"The certificate becomes {show_set(chosen)}, which scores {score:,}; the threshold is {built.threshold:,}."
        )
    canvas.paragraph(ending)
    canvas.note("A project's cost is below its name.")
    return diagram([source, canvas], f"{title}, and its election. {ending}")


def table(program: DynamicProgram, rows: int | None = None) -> Diagram:
    """The first `rows` rows of `program`. With all of them, the way back from the answer is marked.

    A wide table is cut into blocks. Scores that no set has are left out.

    >>> from weakpb import GreedyTruncation
    >>> from weakpb.paper import algorithms, examples
    >>> table(algorithms.dynamic_program(GreedyTruncation("cardinality"), examples.NEEDS), rows=2)
    The dynamic program's table, 2 of 5 rows filled.
    """
    election, filled = program.election, program.table[:rows]
    scores = [j for j in range(len(program.table[0])) if any(row[j] < math.inf for row in program.table)]
    if len(scores) * len(program.table) > MOST_CELLS:
        raise WeakPBError(f"the table has {len(scores):,} useful columns, which is too wide to draw; use fewer voters")
    path = {i: (j, taken) for i, j, taken in program.trace()} if len(filled) == len(program.table) else {}
    labels = [wrap(f"{a}: {election.costs[a]}, {score}", 120, bold=True) for a, score in program.scores.items()]
    left = (
        LEFT + 6 + max(width_of("cost, score", SMALL), *(width_of(line, bold=True) for each in labels for line in each))
    )
    step = max(24, 8 + width_of(str(max(election.cost(election.costs), *scores)), bold=True))
    blocks = math.ceil(len(scores) / max(1, (RIGHT - left) // step))
    per_block, panels = math.ceil(len(scores) / blocks), []
    for start in range(0, len(scores), per_block):
        panels.append(canvas := Canvas())
        columns = {j: left + k * step for k, j in enumerate(scores[start : start + per_block])}
        canvas.text(LEFT, canvas.y + 6, "cost, score", size=SMALL, colour=SLATE)
        for j, x in columns.items():
            canvas.text(x + step / 2, canvas.y + 6, str(j), "middle", SMALL, colour=SLATE)
        canvas.y += 16
        for i, label in enumerate(labels):
            height, (reached, taken) = LINE * len(label) + 9, path.get(i, (None, False))
            canvas.lines(LEFT, canvas.y + height / 2, label, bold=taken)
            for j, x in columns.items() if i < len(filled) else ():
                _table_cell(canvas, (x, step, height), filled[i][j], election.budget, taken if j == reached else None)
            canvas.y += height
    ending = f" Tracing back from score {program.value} selects {show_set(program.selected)}." if path else ""
    if path:
        panels[-1].y += 4
        panels[-1].paragraph(ending.strip(), bold=True, colour=GREEN)
    caption = "Each row adds a project. A cell holds the least cost of the score above it, or ∞ if no set has it."
    if len(scores) <= scores[-1]:
        caption += " Columns with nothing but ∞ are left out."
    alt = f"The dynamic program's table, {len(filled)} of {len(labels)} rows filled.{ending}"
    return diagram(panels, alt, f"The table, with budget {election.budget}", caption)


def _table_cell(
    canvas: Canvas, place: tuple[float, float, float], cost: float, budget: int, taken: bool | None
) -> None:
    """`taken` is None off the way back."""
    x, width, height = place
    look = PLAIN.means("within the budget") if cost <= budget else Style("over the budget", GREY)
    if taken is not None:
        look = CHOSEN.means("way back: take the project") if taken else MARKED.means("way back: skip it")
    if cost < math.inf:
        canvas.box(x + 1.5, canvas.y + 1.5, width - 3, height - 3, look)
    canvas.text(x + width / 2, canvas.y + height / 2, "∞" if cost == math.inf else str(cost), "middle", bold=look.bold)
