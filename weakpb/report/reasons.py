"""Why a rule funds a project or leaves it out, in words that need no knowledge of scores."""

from __future__ import annotations

import re
from itertools import count

from ..election.instance import Instance
from ..election.names import all_named
from ..notation import counted, in_order
from ..rules.beyond.cities import EqualShares, GreedyByPoints
from ..rules.beyond.expanding import ExpandingApprovals
from ..rules.beyond.fractional import FractionalTruncation
from ..rules.layered import GreedyTruncation, LayeredRule
from ..rules.need import NeedBased, rank_of_need
from ..rules.optimising import OptimisingRule, chooses_by_score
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


def has_ranks(election: Instance) -> bool:
    return any(len(ballot) > 1 for ballot in election.profile)


def counts_money(rule: Rule) -> bool:
    """Whether the rule's score is the money that is spent on each voter's choices."""
    has_cost_utility = isinstance(rule, LayeredRule) and rule.utility is UTILITIES["cost"]
    return has_cost_utility or isinstance(rule, FractionalTruncation)


def how_ties_break(rule: Rule, election: Instance) -> str:
    if not chooses_by_score(rule):
        return "by the order in the file"
    if len({re.sub(r"\d+", "", a) for a in election.costs}) == 1:
        return "by lowest project number"
    return "alphabetically by id" if election.names else "alphabetically"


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
    spent = f"{election.money(need)} spent on projects that they chose"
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
    if counts_money(rule):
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
        how = how_ties_break(rule, election)
        return 0, f"ties: equally good sets hold it and lack it, and breaking the tie {how} {verdict}"
    moves = {"drop": selected - rival - {project}, "add": rival - selected - {project}}
    effects = [f"{move} {all_named(election, projects)}" for move, projects in moves.items() if projects]
    harm = _harm(rule, election, rival, selected)
    result = f"would {', and '.join(effects)}. Then {harm}" if effects else f"would mean that {harm}"
    if project in selected:
        return gap, f"wins: the best set without it {result}"
    if isinstance(rule, NeedBased) and election.costs[project] < rule.in_money(election):
        cause = f"it costs less than the need of {election.money(rule.in_money(election))}"
        return -gap, f"loses: {cause}, so by itself it satisfies no voter. The best set with it {result}"
    return -gap, f"loses: the best set with it {result}"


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
    return f"{'wins' if project in outcome.selected else 'loses'}: {text}"


def _by_shares(rule: EqualShares | ExpandingApprovals, outcome: Outcome, project: str) -> str:
    election = outcome.election
    if isinstance(rule, EqualShares):
        votes = GreedyTruncation("cost").votes(election)
    else:
        votes = LayeredRule(lambda ranking, _: frozenset().union(*ranking), "cost").votes(election)
    if not (voters := supporters(votes, project)):
        return "loses: no voter supports it"
    share = voters * election.budget // election.voters
    cost = election.costs[project]
    facts = (
        f"the shares of its supporters, {voters:,} of {election.voters:,} voters, start at {election.money(share)}, "
        f"and it costs {election.money(cost)}"
    )
    if isinstance(rule, EqualShares):
        paid, unpaid = "The shares are then raised enough", "The shares are then raised, but not enough"
    else:
        paid, unpaid = "Leftover money pays for it", "Leftover money does not cover it"
    if project in outcome.selected:
        return f"wins: {facts}. {paid}" if share < cost else f"wins: {facts}"
    in_common = {a: supporters(votes, project, a) for a in in_order(outcome.selected)}
    if rivals := sorted(filter(in_common.get, in_common), key=lambda a: -in_common[a])[:1]:
        facts += f". They also pay for winners such as {all_named(election, rivals)}"
    return f"loses: {facts}" if rule.completion == "none" else f"loses: {facts}. {unpaid}"


def why_unspent(rule: Rule, outcome: Outcome, project: str, time_limit: float | None) -> str:
    """Why a rule that is meant to use the budget leaves out `project`, which fits in the unspent money."""
    if isinstance(rule, EqualShares) and supporters(GreedyTruncation("cost").votes(outcome.election), project):
        return "its supporters' shares fall short, and the next raise of all shares would overspend the budget"
    return f"it {reason(rule, outcome, project, time_limit)[1]}"


def reason(rule: Rule, outcome: Outcome, project: str, time_limit: float | None) -> tuple[Number | None, str]:
    """The margin of `project`, if the rule has scores, and a text that starts with "wins", "loses" or "ties"."""
    if outcome.election.costs[project] > outcome.election.budget:
        return None, "loses: it costs more than the whole budget"
    if chooses_by_score(rule):
        return _by_score(rule, outcome, project, time_limit)
    if isinstance(rule, GreedyByPoints):
        text = _by_points(rule, outcome, project)
    elif isinstance(rule, EqualShares | ExpandingApprovals):
        text = _by_shares(rule, outcome, project)
    else:
        verdict = "wins: a" if project in outcome.winners else "loses: no"
        return None, f"{verdict} chosen set holds it, and this rule gives no scores to say why"
    if len({project in chosen for chosen in outcome.sets()}) > 1:
        text += f". A tie decides this, and was broken {how_ties_break(rule, outcome.election)}"
    return None, text
