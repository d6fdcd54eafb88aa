"""The findings of an `Analysis`, worded for someone who knows the election and has never seen weakpb."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..election.instance import Instance
from ..election.names import all_named, joined, name_of_project, named
from ..experiments.measures import Metrics
from ..formats.options import as_ranges
from ..notation import counted
from ..support.errors import WeakPBError
from ..table import Table, cell_html
from ..views.funding import funded
from ..views.style import Picture
from .analysis import RAISED_FURTHER, Analysis
from .explain import funded_otherwise
from .reasons import has_ranks, how_ties_break, show_points, why_unspent

OFFICIAL = "official result"
NEAREST_LOSERS = 3
MOST_NAMED = 3
FEW_PROJECTS = 20
"""Up to this many projects, every loser is listed."""

SMALL_BUDGET = 1000

DESCRIPTIONS = {
    "points": "funds projects in order of support, skipping any that no longer fit",
    "equal shares": "gives each voter an equal share to spend, and raises the shares while the budget allows",
    RAISED_FURTHER: "gives each voter an equal share to spend, and raises the shares until they would overspend",
    "expanding approvals": "gives each voter an equal share to spend{order}, then pools what is left",
    "greedy, cardinality": "funds as many of voters' {choices} as possible",
    "greedy, cost": "spends as much as possible on voters' {choices}",
    "greedy, coverage": "gives as many voters as possible one of their {choices}",
    "worthy, cardinality": "funds as many of voters' good-value choices as possible",
    "worthy, cost": "spends as much as possible on voters' good-value choices",
    "worthy, coverage": "gives as many voters as possible one of their good-value choices",
    "need": "tries to fund {need} worth of each voter's choices{order}",
    "fractional": "spends as much as possible on voters' {choices}, counting in part one that only partly fits",
}


@dataclass(frozen=True, repr=False)
class Section:
    """A heading over paragraphs, tables, smaller sections and pictures. All text is shown as text, never as markup."""

    heading: str
    parts: Sequence[str | Table | Section | Picture]

    def html(self, level: int) -> str:
        lines = [f"<h{level}>{cell_html(self.heading)}</h{level}>"]
        for part in filter(None, self.parts):
            if isinstance(part, Section):
                lines.append(part.html(level + 1))
            elif isinstance(part, Picture):
                lines.append(
                    f"<details><summary>Show which rule funds which project, in full</summary>{part.svg}</details>"
                )
            else:
                lines.append(part._repr_html_() if isinstance(part, Table) else f"<p>{cell_html(part)}</p>")
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        return f'<div class="tex2jax_ignore mathjax_ignore">{self.html(level=3)}</div>'

    def __repr__(self) -> str:
        return "\n\n".join(str(part) for part in [self.heading, *self.parts] if part and not isinstance(part, Picture))


def _quoted(labels: Iterable[str]) -> str:
    return joined(f"“{label}”" for label in labels)


def _description(analysis: Analysis, label: str) -> str:
    election = analysis.election
    if label == "points" and election.meta.get("rule") == "greedy-no-skip":
        return "funds projects in order of support, and stops at the first that does not fit"
    choices, order = ("top choices", ", favourites first") if has_ranks(election) else ("choices", "")
    return DESCRIPTIONS[label].format(choices=choices, order=order, need=election.money(analysis.need))


def _project_table(analysis: Analysis, heading: str, projects: Iterable[str]) -> Table:
    election = analysis.file.as_held
    rows = [
        [name_of_project(election, a), election.money(election.costs[a]), show_points(analysis.points[a])]
        for a in projects
    ]
    return Table([heading, "Cost", "Votes" if _is_approval(election) else "Points"], rows)


def _is_approval(election: Instance) -> bool:
    """Whether each voter only ticked projects, so that a project's points are its votes."""
    return not has_ranks(election) and all(set(points.values()) <= {1} for points in election.points or ())


def _has_short_ballots(election: Instance) -> bool:
    return any(sum(map(len, ranking)) < len(election.costs) for ranking in election.rankings)


def _difference(election: Instance, old: frozenset[str], new: frozenset[str]) -> str:
    changes = {"add": new - old, "drop": old - new}
    return ", and ".join(f"{verb} {all_named(election, some, MOST_NAMED)}" for verb, some in changes.items() if some)


def _about_official_rule(analysis: Analysis) -> list[str]:
    held = analysis.file.as_held
    if not analysis.closest:
        return []
    label, chosen = analysis.closest
    if chosen == held.official:
        return [f"The rule “{label}” gives exactly this result. It {_description(analysis, label)}."]
    comment = held.meta.get("comment")
    return [
        f"None of our rules gives exactly this result. The closest is “{label}”, which "
        f"{_description(analysis, label)}. It would {_difference(held, analysis.result, chosen)}.",
        f"The file notes: {comment}" if comment else "",
    ]


def _tie(analysis: Analysis, label: str) -> str:
    outcome = analysis.outcomes[label]
    if outcome.vacuous:
        return "every set is equally good, so the rule decides nothing"
    try:
        rivals = (outcome.find_winners(analysis.time_limit) - outcome.selected) & analysis.election.ranked
    except WeakPBError:
        return "we could not tell in time whether a tie decides"
    how = how_ties_break(analysis.rules[label], analysis.election)
    if rivals:
        return f"a tie was broken {how}, against {all_named(analysis.election, rivals, most=2)}"
    return f"a tie was broken {how}" if outcome.value is None and outcome.count() > 1 else ""


def _about_ties(analysis: Analysis, labels: Iterable[str]) -> list[str]:
    """A sentence for each tie that decides the set of one of these rules."""
    rules_by_tie = defaultdict(list)
    for label in labels:
        rules_by_tie[_tie(analysis, label)].append(label)
    return [f"Under {_quoted(rules)} {tie}." for tie, rules in rules_by_tie.items() if tie]


def _about_result(analysis: Analysis) -> list[str]:
    """If a rule gives the result: any tie that decided it, and why it leaves money that would fund a loser."""
    election = analysis.election
    label = analysis.rule_of_result
    outcome = analysis.outcomes.get(label)
    if not outcome or outcome.selected != analysis.result or analysis.file.as_held is not election:
        return []
    sentences = _about_ties(analysis, [label])
    unspent = election.budget - outcome.cost
    if fitting := [a for a in analysis.losers if election.costs[a] <= unspent]:
        cause = why_unspent(analysis.rules[label], outcome, fitting[0], analysis.time_limit)
        sentences.append(f"{named(election, fitting[0])} would fit in the {election.money(unspent)} left, but {cause}.")
    return sentences


def what_happened(analysis: Analysis) -> Section:
    """The funded projects, the rule that funds them, and the nearest losers."""
    election = analysis.election
    held = analysis.file.as_held
    spent = held.cost(analysis.result)
    summary = f"{len(analysis.result)} of the {counted(len(held.costs), 'project')}, "
    summary += f"for {held.money(spent)} of a budget of {held.money(held.budget)}."
    parts: list[str | Table]
    if election.official:
        heading = "What was funded"
        parts = [f"The official result funds {summary}", *_about_official_rule(analysis)]
    else:
        heading = "What would be funded"
        rule = f"the rule “{analysis.label}”, which {_description(analysis, analysis.label)}"
        parts = [f"The file has no official result, so we use {rule}. It funds {summary}"]
    parts += _about_result(analysis)
    if spent > held.budget:
        parts.append("That is more than the budget, so the official result was reached with other money.")
    if analysis.result:
        parts.append(_project_table(analysis, "Funded", [a for a in analysis.points if a in analysis.result]))
    if extra := funded_otherwise(election):
        parts.append(f"Also funded, for another reason than the vote: {all_named(election, extra, len(extra))}.")
    if analysis.losers and len(election.costs) <= FEW_PROJECTS:
        parts.append(_project_table(analysis, "Not funded", analysis.losers))
    elif analysis.losers:
        parts.append(_project_table(analysis, "Next, and not funded", analysis.losers[:NEAREST_LOSERS]))
    if analysis.rule_of_result != "points" and not _is_approval(election):
        parts.append("This rule does not go by the points.")
    if held is not election:
        costs = "" if held.costs == election.costs else " and your own costs"
        parts.append(
            f"The rest of this report uses a budget of {election.money(election.budget)}{costs}, "
            "which is not the money with which the official result was reached."
        )
    return Section(heading, parts)


def why(analysis: Analysis) -> Section:
    """The explanation of one project."""
    explanation = analysis.explanation
    name = named(analysis.election, explanation.project)
    facts = explanation.facts()
    was_funded = explanation.project not in analysis.losers
    is_as_it_happened = analysis.outcome.selected == analysis.result and explanation.selected == was_funded
    if is_as_it_happened and analysis.file.as_held is analysis.election:
        heading = f"Why {name} {'won' if was_funded else 'lost'}"
        facts.pop("Official result", None)
    else:
        heading = f"Why {name} would {'win' if explanation.selected else 'lose'} under “{analysis.label}”"
    return Section(heading, [Table(["Rule", analysis.label], facts.items())])


def _measures_table(analysis: Analysis, sets: dict[str, frozenset[str]]) -> Table:
    """A column is left out where the kind of ballot makes it the same for every set, or a mirror of another."""
    election = analysis.election
    columns = {}
    if not _is_approval(election):
        columns["Voters who get their first choice"] = "first choice"
    if _has_short_ballots(election):
        columns["Voters who get nothing"] = "left with nothing"
    metrics = Metrics(election)
    rows = []
    for label, chosen in sets.items():
        values = metrics(chosen)
        money = analysis.file.as_held if label == OFFICIAL else election
        shares = [money.cost(chosen) / money.budget, *(values[measure] for measure in columns.values())]
        rows.append([label, len(chosen), *(f"{share:.0%}" for share in shares)])
    return Table(["Rule", "Projects", "Budget spent", *columns], rows)


def _alternative(analysis: Analysis, labels: list[str], chosen: frozenset[str]) -> Section:
    """What the rules with these `labels`, which all select `chosen`, would change."""
    first, *alike = labels
    sentences = [f"It would {_difference(analysis.election, analysis.result, chosen)}."]
    if alike:
        sentences.append(f"So would {_quoted(alike)}.")
    sentences += _about_ties(analysis, labels)
    return Section(f"“{first.capitalize()}” {_description(analysis, first)}", [" ".join(sentences)])


def _takeaway(analysis: Analysis, groups: dict[frozenset[str], list[str]]) -> str:
    """Which rules would decide the explained project the other way."""
    project = analysis.explanation.project
    name = named(analysis.election, project)
    is_funded = project in analysis.result
    labels = [label for chosen in groups if (project in chosen) != is_funded for label in groups[chosen]]
    verb = "dropped" if is_funded else "funded"
    return f"{name} would be {verb} under {_quoted(labels) if labels else 'none of these rules'}."


def other_rules(analysis: Analysis) -> Section:
    """What each rule would add and drop, the smallest change first."""
    election = analysis.election
    deciding = {label: outcome for label, outcome in analysis.outcomes.items() if not outcome.vacuous}
    if analysis.label != RAISED_FURTHER:  # it is only there to match an official result
        deciding.pop(RAISED_FURTHER, None)
    if analysis.label != "fractional" and not has_ranks(election):  # it is then the same as "greedy, cost"
        deciding.pop("fractional", None)
    groups: dict[frozenset[str], list[str]] = defaultdict(list)
    for label, outcome in deciding.items():
        groups[outcome.selected].append(label)
    same = [label for label in groups.pop(analysis.result, []) if label != analysis.rule_of_result]
    others = sorted(groups, key=lambda chosen: election.cost(chosen ^ analysis.result))
    parts: list[str | Table | Section | Picture] = [_takeaway(analysis, groups)]
    if same:
        parts.append(" ".join([f"The result is the same under {_quoted(same)}.", *_about_ties(analysis, same)]))
    if undecided := [label for label, outcome in analysis.outcomes.items() if outcome.vacuous]:
        parts.append(f"Every set ties under {_quoted(undecided)}.")
    if late := [label for label in analysis.rules if label not in analysis.outcomes]:
        parts.append(f"The time ran out for {_quoted(late)}.")
    if others:
        sets = {OFFICIAL if election.official else analysis.label: analysis.result}
        sets |= {groups[chosen][0]: chosen for chosen in others}
        parts.append(_measures_table(analysis, sets))
        parts += [_alternative(analysis, groups[chosen], chosen) for chosen in others]
        parts.append(funded(election, deciding, analysis.time_limit))
    return Section("What another rule would change", parts)


def _budgets_in_words(election: Instance, budgets: Iterable[int]) -> str:
    """In whole percents, unless the budget is so small that they would be far from exact."""
    if election.budget < SMALL_BUDGET:
        return joined(map(election.money, budgets))
    percents = [round(100 * (budget - election.budget) / election.budget) for budget in budgets]
    sides = {"lower": sorted(-p for p in percents if p < 0), "higher": [p for p in percents if p > 0]}
    ranges = [f"{as_ranges(some)}% {side}" for side, some in sides.items() if some]
    return " or ".join(ranges).replace("-", " to ").replace(",", ", ")


def firmness(analysis: Analysis) -> Section:
    """Which winners drop out with a slightly different budget."""
    election = analysis.election
    heading = "What a slightly different budget would change"
    winners = [a for a in analysis.points if a in analysis.outcome.selected]
    if not winners or analysis.outcome.vacuous:
        return Section(heading, [f"The rule “{analysis.label}” has no winners to test."])
    tried = (
        f"Under “{analysis.label}” we tried {counted(len(analysis.other_budgets), 'other budget')}: "
        f"{_budgets_in_words(election, analysis.other_budgets)}"
        f"{', in steps of 1%' if election.budget >= SMALL_BUDGET else ''}."
    )
    losing = analysis.losing_budgets
    rows = [[name_of_project(election, a), _budgets_in_words(election, losing[a])] for a in winners if a in losing]
    if not rows:
        return Section(heading, [f"{tried} Every winner won each time."])
    found = f"Of the {counted(len(winners), 'winner')}, {len(rows)} dropped out."
    if any(max(budgets) > election.budget for budgets in losing.values()):
        found += " More money can let a rival take a winner's place."
    return Section(heading, [f"{tried} {found}", Table(["Winner", "Budgets with which it drops out"], rows)])


def method(analysis: Analysis) -> Section:
    """How the file was read, and the amounts that the rules were given."""
    election = analysis.election
    reading = re.sub(r"; [\d,]+ columns? used, [\d,]+ ignored", "", election.reading or "")
    unranked = "count for nothing" if election.unranked == "ignored" else "count as its joint last choice"
    ballots = [f"The file was read as {reading}."] if reading else []
    if _has_short_ballots(election):
        ballots.append(f"Projects that a ballot leaves out {unranked}.")
    if not _is_approval(election):
        ballots.append("Points are the file's." if election.points else "Each rank earns a point more than the next.")
    greedy = "all of a voter's choices"
    worth = election.money(analysis.worth[0])
    if has_ranks(election):
        greedy = "top choices: what the budget buys from the top of a ballot. “Fractional” also counts part of the next"
        worth = joined(f"{election.money(amount)} at rank {rank}" for rank, amount in enumerate(analysis.worth, 1))
        worth += " or below"
    rules = (
        f"“Greedy” rules count {greedy}. “Worthy” rules count good-value choices, which cost at most {worth}. "
        f"“Need” aims at {election.money(analysis.need)} for each voter's choices."
    )
    caution = "Voters might have voted differently under another rule."
    return Section("How we counted", [" ".join(ballots), rules, caution])


SECTIONS = what_happened, why, other_rules, firmness, method
