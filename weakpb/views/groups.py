"""Groups of voters and their shares: a complaint as a picture, and explorers of complaints and expanding approvals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction

from ..axioms.proportionality import Complaint, complaint, periphery
from ..core.election import Ranking
from ..election.instance import Instance
from ..election.typed import election_values
from ..notation import counted, in_order, parse_ranking, show_ranking, show_set
from ..rules.beyond.expanding import ExpandingApprovals, purchases
from ..rules.rule import checked
from ..support.errors import WeakPBError
from ..table import Table
from .bars import Bar, Scale
from .canvas import Canvas, Diagram, diagram
from .explorers import Explorer, Page
from .form import Form
from .ranking_rows import MOST_ROWS, Chip, draw_row
from .style import CHOSEN, MARKED, PLAIN, Style


def _ballots_panel(found: Complaint, styles: Mapping[str, Style]) -> Canvas:
    """The group's ballots as far as their periphery. Those that are alike so far share a row."""
    election = found.election
    tops: Counter[Ranking] = Counter()
    for ballot, weight in found.ballots.items():
        near = periphery(ballot, found.projects) or frozenset()
        tops[tuple(tie for tie in ballot if tie <= near)] += weight
    canvas = Canvas("How their ballots begin")
    for top, weight in tops.most_common(MOST_ROWS):
        chips = []
        sign = ""
        for tie in top:
            for a in in_order(tie):
                chips.append(Chip(a, styles.get(a, PLAIN.means("not funded")), election.money(election.costs[a]), sign))
                sign = "="
            sign = ">"
        draw_row(canvas, counted(weight, "voter"), chips)
    if len(tops) > MOST_ROWS:
        canvas.note(f"… and {len(tops) - MOST_ROWS:,} more beginnings")
    return canvas


def _share_panel(found: Complaint, styles: Mapping[str, Style]) -> Canvas:
    """What the group gets and what it lacks, end to end against its share."""
    bars = []
    spent = 0
    for a, style in styles.items():
        cost = found.election.costs[a]
        bars.append(Bar(a, spent, cost, style, int(found.share), amount=found.election.money(cost)))
        spent += cost
    canvas = Canvas("What their share would buy")
    Scale(bars, "their share of the budget", ("", "project", "cost")).draw(canvas, bars)
    return canvas


def group(complaint: Complaint) -> Diagram:
    """How the ballots of a `complaint` begin, and what the group gets and lacks against its share.

    >>> group(complaint(Instance({"a": 1, "b": 2}, 2, ["a > b", "b > a"]), {"b"}))
    1 of 2 voters ranks {a} at the top and gets nothing, though their share of 1 would buy a for 1.
    """
    styles = dict.fromkeys(in_order(complaint.got), CHOSEN.means("funded"))
    styles[complaint.project] = MARKED.means("not funded, though they could pay")
    panels = [_ballots_panel(complaint, styles), _share_panel(complaint, styles)]
    return diagram(panels, str(complaint), caption=str(complaint))


def _complaint_page(election: Instance, funded: Iterable[str]) -> Page:
    found = complaint(election, funded)
    if found is None:
        return [f"No group has a complaint against {show_set(funded)}."]
    return [f"A group has a complaint against {show_set(funded)}.", group(found)]


def _typed_set(text: str, election: Instance) -> frozenset[str]:
    """Ids with commas between them, in braces or not."""
    ids = text.strip().removeprefix("{").removesuffix("}").strip()
    if not ids:
        return frozenset()
    try:
        (projects,) = parse_ranking(f"{{{ids}}}")
    except (WeakPBError, ValueError):
        raise WeakPBError("give the funded projects with commas between them, as in a, b") from None
    return election.subset(projects)


def _complaint_view(form: Form) -> Page:
    election = form.election()
    funded = _typed_set(form.text("funded"), election)
    page = _complaint_page(election, funded)
    if election.cost(funded) > election.budget:
        page.insert(0, f"This set costs {election.money(election.cost(funded))}, which is over the budget.")
    return page


def explore_complaints(election: Instance, funded: Iterable[str]) -> Explorer:
    """Edit `election` and the set that is `funded`, and see a group that has a complaint, if there is one.

    >>> explorer = explore_complaints(Instance({"a": 1, "b": 2}, 2, ["a > b", "b > a"]), {"b"})
    >>> "No group has a complaint against {a}" in explorer.state({"funded": "a"})["html"]
    True
    """
    typed = show_set(checked(election).subset(funded))
    return Explorer(_complaint_view, election_values(election) | {"funded": typed})


def _expanding_view(form: Form) -> Page:
    election = form.election()
    steps = list(purchases(election))
    done = steps[: form.slider("step", 0, len(steps), 1)]
    left = dict.fromkeys(election.profile, Fraction(election.budget, election.voters))
    paid: dict[Ranking, Fraction] = {}
    headline = "Each voter gets an equal share."
    for step in done:
        paid = {ballot: min(left[ballot], step.price) for ballot in step.ballots}
        left = {ballot: amount - paid.get(ballot, 0) for ballot, amount in left.items()}
        headline = (
            f"At depth {step.depth}, the supporters of {step.project} can pay its {election.costs[step.project]}."
        )
    rows = [
        [voters, show_ranking(ballot), str(paid.get(ballot, "")), str(left[ballot])]
        for ballot, voters in election.profile.items()
    ]
    funded = {step.project for step in done}
    page: Page = [headline, Table(["Voters", "Ranking", "Each pays", "Each keeps"], rows)]
    page.append(f"Funded so far: {show_set(funded)}.")
    if done == steps:
        added = ExpandingApprovals()(election).selected - funded
        completion = f" The completion adds {show_set(added)}." if added else ""
        page.append(f"Nothing else is in reach.{completion}")
    return page + _complaint_page(election, funded)


def explore_expanding(election: Instance) -> Explorer:
    """Edit `election`, and follow expanding approvals from one purchase to the next, with a complaint that is left.

    >>> "Funded so far: {a}" in explore_expanding(Instance({"a": 1, "b": 1}, 2, ["a > b"])).state()["html"]
    True
    """
    return Explorer(_expanding_view, election_values(checked(election)))
