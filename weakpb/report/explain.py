"""Why a project won or lost, and what a loser needed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..election.instance import Instance
from ..election.names import all_named, find_project, named
from ..notation import counted, in_order
from ..rules.beyond.cities import EqualShares, GreedyByPoints
from ..rules.layered import GreedyTruncation, LayeredRule
from ..rules.optimising import OptimisingRule
from ..rules.outcome import Outcome
from ..rules.rule import AnyRule, Rule, as_rule
from ..solvers.base import Number
from ..table import Table, Tabular
from .changes import price_to_win, solver, votes_to_win


@dataclass(frozen=True, repr=False)
class Explanation(Tabular):
    """`text` says why `project` wins, loses or ties.

    Attributes:
        margin: How much better the best set with the project is than the best set without it, in the rule's own
            units. It is None if the project is over the budget, or the rule gives no scores.
        wins: Whether some chosen set holds it.
        selected: Whether the set that is first in tie order holds it.
        price: If it is not selected, a lower price at which it would be. None if the search found none.
        votes: Likewise, how many more voters would have to rank it alone.
    """

    rule: Rule
    election: Instance
    project: str
    margin: Number | None
    wins: bool
    selected: bool
    text: str
    price: int | None
    votes: int | None

    def needed(self) -> str:
        """What would have got it selected, as a sentence."""
        ways, money = [], self.election.money
        if self.price:
            ways.append(f"a price of {money(self.price)} in place of {money(self.election.costs[self.project])}")
        if self.votes:
            ways.append(counted(self.votes, "more first-place vote"))
        return ", or ".join(ways) or "none of the lower prices or extra first-place votes that we tried"

    def table(self) -> Table:
        election, project = self.election, self.project
        written = zip(election.rankings, election.weights, strict=True)
        ranks = [(j, weight) for ranking, weight in written for j, tie in enumerate(ranking, 1) if project in tie]
        anywhere, first = sum(weight for _, weight in ranks), sum(weight for rank, weight in ranks if rank == 1)
        rows = [
            ["Cost", f"{election.money(election.costs[project])} of a budget of {election.money(election.budget)}"],
            ["Ranked by", f"{anywhere:,} of {election.voters:,} voters, {first:,} at the top"],
        ]
        if isinstance(self.rule, LayeredRule):
            rows.append(["Approved by", f"{_supporters(self.rule.votes(election), {project}):,} of them"])
        rows.append(["Outcome", self.text])
        if not self.selected:
            rows.append(["Would win with", self.needed()])
        return Table(
            ["Project", f"{election.names[project]} ({project})" if project in election.names else project], rows
        )

    def to_dict(self) -> dict[str, Any]:
        told = {"project": self.project, "name": self.election.names.get(self.project)}
        money = {"cost": self.election.costs[self.project], "decimals": self.election.decimals}
        found = {name: getattr(self, name) for name in ("margin", "wins", "selected", "text", "price", "votes")}
        return told | money | found

    def __repr__(self) -> str:
        needed = "" if self.selected else f". It would win with {self.needed()}"
        return f"{named(self.election, self.project)} {self.text}{needed}."


def _supporters(votes: dict[frozenset[str], int], projects: set[str]) -> int:
    return sum(weight for approved, weight in votes.items() if projects <= approved)


def _by_score(rule: OptimisingRule, outcome: Outcome, project: str, time_limit: float | None) -> tuple[Number, str]:
    election, selected = outcome.election, outcome.selected
    if outcome.vacuous:
        return 0, f"ties: {rule.why_vacuous(election)}, so every feasible set is as good as any other"
    score, funded = rule.scorer(election), project in selected
    rival = rule.best_given(election, project, not funded, time_limit)
    for kept in in_order(selected - rival - {project}):  # so that nothing is said to drop out that could stay
        larger = rival | {kept}
        if election.cost(larger) <= election.budget and score(larger) == score(rival):
            rival = larger
    gap = score(rival) - score(selected) if rule.minimises else score(selected) - score(rival)
    if not gap:
        verdict = "funds it" if funded else "leaves it out"
        return 0, f"ties: some optimal sets hold it and some do not, and the tie order {verdict}"
    moves = {"push out": selected - rival - {project}, "bring in": rival - selected - {project}}
    effects = "".join(f"{move} {all_named(election, projects)}, " for move, projects in moves.items() if projects)
    worse = f"would {effects}{'and ' if effects else ''}worsen the rule's score"
    return (gap, f"wins: dropping it {worse}") if funded else (-gap, f"loses: funding it {worse}")


def _by_points(rule: GreedyByPoints, choice: Outcome, project: str) -> str:
    election, totals = choice.election, rule.totals(choice.election)
    points = totals[project]
    if points <= 0:
        return "loses: it has no points"
    shown = f"{int(points):,}" if points.denominator == 1 else f"{float(points):,.10g}"
    if points < rule.threshold(election):
        return f"loses: its points, {shown}, are below the file's threshold of {float(rule.threshold(election)):,.10g}"
    line = sorted(election.costs, key=lambda a: -totals[a])
    ahead = line[: line.index(project)]
    left = election.budget - election.cost(choice.selected.intersection(ahead))
    text = f"with {shown} point{'s' if points != 1 else ''} it is number {len(ahead) + 1} in line, "
    text += f"when {election.money(left)} is left, and it costs {election.money(election.costs[project])}"
    if project not in choice.selected and election.costs[project] <= left:
        text += ", but the file's rule has stopped at an earlier project that did not fit"
    if level := [a for a in line if totals[a] == points and a != project]:
        text += f"; it is level with {all_named(election, level)}, and the file's order decides between them"
    return f"{'wins' if project in choice.selected else 'loses'}: {text}"


def _by_shares(choice: Outcome, project: str) -> str:
    election = choice.election
    votes = GreedyTruncation("cost").votes(election)
    if not (supporters := _supporters(votes, {project})):
        return "loses: no voter approves it"
    start = election.money(supporters * election.budget // election.voters)
    facts = f"its supporters, {supporters:,} of {election.voters:,} voters, start with {start} between them"
    cost = election.money(election.costs[project])
    if project in choice.selected:
        raised = supporters * election.budget < election.costs[project] * election.voters
        return f"wins: {facts}, and could pay its cost of {cost}{' once all shares were raised' if raised else ''}"
    if shared := [a for a in choice.selected if _supporters(votes, {project, a})]:
        return (
            f"loses: {facts}, and after paying towards {all_named(election, shared)} had less than its cost of {cost}"
        )
    return f"loses: {facts}, and never had its cost of {cost}"


def explain(rule: AnyRule, election: Instance, project: str | int, time_limit: float | None = None) -> Explanation:
    """Why `project`, given by id or name, wins or loses in `election` under `rule`.

    A loser's election is solved some dozens of times, with lower prices and with more votes for it. `time_limit` is
    seconds for each solve.

    >>> town = Instance({"a": 3, "b": 2}, 4, ["a", "b"], [3, 1], names={"a": "Park", "b": "Pool"})
    >>> reason = explain(GreedyTruncation("cardinality"), town, "pool")
    >>> print(reason.text)
    loses: funding it would push out “Park”, and worsen the rule's score
    >>> reason.needed()
    'a price of 1 in place of 2, or 3 more first-place votes'
    """
    rule, project = as_rule(rule), find_project(election, project)
    solve = solver(rule, time_limit)
    outcome, margin = solve(election), None
    funded, fits = project in outcome.selected, election.costs[project] <= election.budget
    if not fits:
        wins, text = False, "loses: it costs more than the whole budget"
    elif isinstance(rule, OptimisingRule):
        margin, text = _by_score(rule, outcome, project, time_limit)
        wins = margin >= 0
    elif isinstance(rule, GreedyByPoints):
        wins, text = funded, _by_points(rule, outcome, project)
    elif isinstance(rule, EqualShares):
        wins, text = funded, _by_shares(outcome, project)
    else:
        wins = project in outcome.winners
        text = f"{'wins: a' if wins else 'loses: no'} chosen set holds it, and this rule gives no scores to say why"
    price = None if funded else price_to_win(solve, outcome, project)
    votes = None if funded or not fits else votes_to_win(solve, election, project)
    return Explanation(rule, election, project, margin, wins, funded, text, price, votes)
