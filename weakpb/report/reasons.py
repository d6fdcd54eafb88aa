"""Why a rule funds a project or leaves it out, in words that need no knowledge of scores."""

from __future__ import annotations

from itertools import count

from ..election.instance import Instance
from ..election.names import all_named
from ..notation import counted, in_order
from ..rules.beyond.cities import EqualShares, GreedyByPoints
from ..rules.beyond.expanding import ExpandingApprovals
from ..rules.beyond.fractional import FractionalTruncation
from ..rules.layered import GreedyTruncation, LayeredRule
from ..rules.need import NeedBased, rank_of_need
from ..rules.optimising import OptimisingRule
from ..rules.outcome import Outcome
from ..rules.rule import Rule
from ..rules.utilities import UTILITIES
from ..solvers.base import Number

Projects = frozenset[str]


def show_points(points: Number) -> str:
    return f"{int(points):,}" if points.denominator == 1 else f"{float(points):,.10g}"


def supporters(votes: dict[Projects, int], *projects: str) -> int:
    """How many voters approve all the `projects`."""
    return sum(weight for approved, weight in votes.items() if approved.issuperset(projects))


def _averages(new: Number, old: Number, divisor: int, least_places: int) -> tuple[str, str]:
    """Two different totals over `divisor`, with enough decimal places to tell them apart."""
    places = next(k for k in count(least_places) if abs(new - old) * 10**k > divisor)
    return f"{float(new / divisor):,.{places}f}", f"{float(old / divisor):,.{places}f}"


def _harm_to_needs(rule: NeedBased, election: Instance, rival: Projects, selected: Projects) -> str:
    need = rule.in_money(election)

    def voters_served(chosen: Projects) -> int:
        ballots = election.profile.items()
        return sum(n for ballot, n in ballots if rank_of_need(ballot, election, need, chosen) <= len(ballot))

    new = voters_served(rival)
    old = voters_served(selected)
    spent = f"{election.money(need)} spent on projects that they ranked"
    if new < old:
        return f"{counted(new, 'voter')} would see {spent}, in place of {old:,}"
    return f"voters would on average have to read further down their ballots to see {spent}"


def _harm(rule: OptimisingRule, election: Instance, rival: Projects, selected: Projects) -> str:
    """What the voters lose, by the rule's own measure, if the worse set `rival` is funded in place of `selected`."""
    if isinstance(rule, NeedBased):
        return _harm_to_needs(rule, election, rival, selected)
    new, old = map(rule.scorer(election), [rival, selected])
    utility = rule.utility if isinstance(rule, LayeredRule) else None
    if utility is UTILITIES["coverage"]:
        return f"{counted(int(new), 'voter')} would get a project that they approve, in place of {old:,}"
    if utility is UTILITIES["cardinality"]:
        fewer, more = _averages(new, old, election.voters, least_places=1)
        return f"the average voter would get {fewer} of the projects that they approve, in place of {more}"
    if utility is UTILITIES["cost"] or isinstance(rule, FractionalTruncation):
        less, more = _averages(new, old, election.voters * 10**election.decimals, least_places=0)
        return f"the average voter would see {less} spent on projects that they approve, in place of {more}"
    return f"the rule's score would be {show_points(new)}, in place of {show_points(old)}"


def _best_rival(
    rule: OptimisingRule, outcome: Outcome, project: str, time_limit: float | None
) -> tuple[Projects, Number]:
    """The best set that decides `project` the other way, and how much worse it is. It keeps each winner that it can."""
    election = outcome.election
    score = rule.scorer(election)
    rival = rule.best_given(election, project, project not in outcome.selected, time_limit)
    for kept in in_order(outcome.selected - rival - {project}):
        larger = rival | {kept}
        if election.cost(larger) <= election.budget and score(larger) == score(rival):
            rival = larger
    gap = score(outcome.selected) - score(rival)
    return rival, -gap if rule.minimises else gap


def _by_score(rule: OptimisingRule, outcome: Outcome, project: str, time_limit: float | None) -> tuple[Number, str]:
    election = outcome.election
    selected = outcome.selected
    if outcome.vacuous:
        return 0, f"ties: {rule.why_vacuous(election)}, so every feasible set is as good as any other"
    rival, gap = _best_rival(rule, outcome, project, time_limit)
    if not gap:
        verdict = "funds it" if project in selected else "leaves it out"
        return 0, f"ties: equally good sets hold it and lack it, and the order of the projects' ids {verdict}"
    moves = {"push out": selected - rival - {project}, "bring in": rival - selected - {project}}
    effects = [f"{move} {all_named(election, projects)}" for move, projects in moves.items() if projects]
    harm = _harm(rule, election, rival, selected)
    result = f"would {', and '.join(effects)}. Then {harm}" if effects else f"would mean that {harm}"
    if project in selected:
        return gap, f"wins: dropping it {result}"
    if isinstance(rule, NeedBased) and election.costs[project] < rule.in_money(election):
        cause = f"it costs less than the need of {election.money(rule.in_money(election))}"
        return -gap, f"loses: {cause}, so by itself it satisfies no voter. Funding it {result}"
    return -gap, f"loses: funding it {result}"


def _by_points(rule: GreedyByPoints, outcome: Outcome, project: str) -> str:
    election = outcome.election
    totals = rule.totals(election)
    points = totals[project]
    if points <= 0:
        return "loses: it has no points"
    if points < (threshold := rule.threshold(election)):
        return f"loses: its points, {show_points(points)}, are below the file's threshold of {show_points(threshold)}"
    line = sorted(election.costs, key=lambda a: -totals[a])
    ahead = line[: line.index(project)]
    left = election.budget - election.cost(outcome.selected.intersection(ahead))
    text = f"with {show_points(points)} {'point' if points == 1 else 'points'} it is number {len(ahead) + 1} in line. "
    text += (
        f"When its turn comes, {election.money(left)} is left, and it costs {election.money(election.costs[project])}"
    )
    if project not in outcome.selected and election.costs[project] <= left:
        text += ", but the file's rule has stopped at an earlier project that did not fit"
    if level := [a for a in line if totals[a] == points and a != project]:
        text += f". It is level with {all_named(election, level)}, and the file's order decides between them"
    return f"{'wins' if project in outcome.selected else 'loses'}: {text}"


def _by_shares(rule: EqualShares | ExpandingApprovals, outcome: Outcome, project: str) -> str:
    election = outcome.election
    if isinstance(rule, EqualShares):
        votes = GreedyTruncation("cost").votes(election)
        completion = "once all shares were raised"
    else:
        votes = LayeredRule(lambda ranking, _: frozenset().union(*ranking), "cost").votes(election)
        completion = "from the money that was left over"
    if not (voters := supporters(votes, project)):
        return "loses: no voter supports it"
    share = voters * election.budget // election.voters
    facts = (
        f"the equal shares of its supporters, {voters:,} of {election.voters:,} voters, come to "
        f"{election.money(share)}, and it costs {election.money(election.costs[project])}"
    )
    if project in outcome.selected:
        return f"wins: {facts}. It was paid for {completion}" if share < election.costs[project] else f"wins: {facts}"
    in_common = {a: supporters(votes, project, a) for a in in_order(outcome.selected)}
    if rivals := sorted(filter(in_common.get, in_common), key=lambda a: -in_common[a])[:2]:
        facts += f". Some of their money goes to other winners that they support, such as {all_named(election, rivals)}"
    return f"loses: {facts}. Nor could it be paid for {completion}" if rule.completion != "none" else f"loses: {facts}"


def reason(rule: Rule, outcome: Outcome, project: str, time_limit: float | None) -> tuple[Number | None, str]:
    """The margin of `project`, if the rule has scores, and a text that starts with "wins", "loses" or "ties"."""
    if outcome.election.costs[project] > outcome.election.budget:
        return None, "loses: it costs more than the whole budget"
    if isinstance(rule, OptimisingRule):
        return _by_score(rule, outcome, project, time_limit)
    if isinstance(rule, GreedyByPoints):
        return None, _by_points(rule, outcome, project)
    if isinstance(rule, EqualShares | ExpandingApprovals):
        return None, _by_shares(rule, outcome, project)
    verdict = "wins: a" if project in outcome.winners else "loses: no"
    return None, f"{verdict} chosen set holds it, and this rule gives no scores to say why"
