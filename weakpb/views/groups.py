"""Groups of voters and their shares: a complaint as a picture, and expanding approvals step by step."""

from __future__ import annotations

from collections import Counter
from fractions import Fraction

from ..axioms.proportionality import Complaint, periphery
from ..core.election import Ranking
from ..course.answers import election_values
from ..election.instance import Instance
from ..notation import counted, in_order, show_ranking, show_set
from ..rules.beyond.expanding import ExpandingApprovals, purchases
from ..rules.rule import checked
from ..table import Table
from .bars import Bar, Scale
from .canvas import Canvas, Diagram, diagram
from .explorers import Explorer, Page
from .form import Form
from .ranking_rows import MOST_ROWS, Chip, draw_row
from .style import CHOSEN, MARKED, PLAIN


def group(complaint: Complaint) -> Diagram:
    """How the ballots of a `complaint` begin, and what the group gets and lacks against its share.

    >>> from weakpb.axioms import complaint
    >>> group(complaint(Instance({"a": 1, "b": 2}, 2, ["a > b", "b > a"]), {"b"}))
    1 of 2 voters ranks {a} at the top and gets nothing, though their share of 1 would buy a for 1.
    """
    costs, money = complaint.election.costs, complaint.election.money
    looks = dict.fromkeys(in_order(complaint.got), CHOSEN.means("funded"))
    looks[complaint.project] = MARKED.means("not funded, though they could pay")
    starts: Counter[Ranking] = Counter()
    for ballot, weight in complaint.ballots.items():
        near = periphery(ballot, complaint.projects) or frozenset()
        starts[tuple(tie for tie in ballot if tie <= near)] += weight
    top = Canvas("How their ballots begin")
    for start, weight in starts.most_common(MOST_ROWS):
        signs = [
            (a, "=" if k else ">" if j else "") for j, tie in enumerate(start) for k, a in enumerate(in_order(tie))
        ]
        chips = [Chip(a, looks.get(a, PLAIN.means("not funded")), money(costs[a]), sign) for a, sign in signs]
        draw_row(top, counted(weight, "voter"), chips)
    if len(starts) > MOST_ROWS:
        top.note(f"… and {len(starts) - MOST_ROWS:,} more beginnings")
    bars, spent, bill = [], 0, Canvas("What their share would buy")
    for a, look in looks.items():
        bars.append(Bar(a, spent, costs[a], look, int(complaint.share), amount=money(costs[a])))
        spent += costs[a]
    Scale(bars, "their share of the budget", ("", "project", "cost")).draw(bill, bars)
    return diagram([top, bill], str(complaint), caption=str(complaint))


def _expanding_view(form: Form) -> Page:
    election = form.election()
    steps = list(purchases(election))
    done = steps[: form.slider("step", 0, len(steps), 1)]
    left = dict.fromkeys(election.profile, Fraction(election.budget, election.voters))
    paid: dict[Ranking, Fraction] = {}
    page: Page = ["Each voter gets an equal share."]
    for step in done:
        paid = {ballot: min(left[ballot], step.price) for ballot in step.ballots}
        left = {ballot: amount - paid.get(ballot, 0) for ballot, amount in left.items()}
        page = [f"At depth {step.depth}, the supporters of {step.project} can pay its {election.costs[step.project]}."]
    rows = [[w, show_ranking(b), str(paid.get(b, "")), str(left[b])] for b, w in election.profile.items()]
    funded = {step.project for step in done}
    page += [Table(["Voters", "Ranking", "Each pays", "Each keeps"], rows), f"Funded so far: {show_set(funded)}."]
    if done == steps:
        added = ExpandingApprovals()(election).selected - funded
        page.append("Nothing else is in reach." + (f" The completion adds {show_set(added)}." if added else ""))
    return page


def explore_expanding(election: Instance) -> Explorer:
    """Edit `election`, and follow expanding approvals from one purchase to the next.

    >>> "Funded so far: {a}" in explore_expanding(Instance({"a": 1, "b": 1}, 2, ["a > b"])).state()["html"]
    True
    """
    return Explorer(_expanding_view, election_values(checked(election)))
