"""The findings of an `Analysis`, worded for someone who knows the election and has never seen weakpb."""

from __future__ import annotations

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
from .reasons import show_points

OFFICIAL = "official result"
NEAREST_LOSERS = 3
MOST_NAMED = 4
SMALL_BUDGET = 1000

DESCRIPTIONS = {
    "points": "takes the projects in order of their points or votes, as far as the money goes",
    "equal shares": "gives each voter an equal share to spend, and raises all shares to use what is left",
    RAISED_FURTHER: "gives each voter an equal share to spend, and raises all shares until the budget would be passed",
    "expanding approvals": "gives each voter an equal share to spend, on their first choice first",
    "greedy, cardinality": "funds as many of voters' top choices as possible",
    "greedy, cost": "spends as much as possible on voters' top choices",
    "greedy, coverage": "gives as many voters as possible one of their top choices",
    "worthy, cardinality": "funds as many of voters' good-value choices as possible",
    "worthy, cost": "spends as much as possible on voters' good-value choices",
    "worthy, coverage": "gives as many voters as possible one of their good-value choices",
    "need": "spends a set sum as high on each ballot as possible",
    "fractional": "spends as much as possible on voters' top choices, and counts in part one that only partly fits",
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


def _project_table(analysis: Analysis, heading: str, projects: Iterable[str]) -> Table:
    election = analysis.file.as_held
    rows = [
        [name_of_project(election, a), election.money(election.costs[a]), show_points(analysis.points[a])]
        for a in projects
    ]
    return Table([heading, "Cost", "Votes" if _is_approval(election) else "Points"], rows)


def _is_approval(election: Instance) -> bool:
    """Whether each voter only ticked projects, so that a project's points are its votes."""
    has_ranks = any(len(ballot) > 1 for ballot in election.profile)
    return not has_ranks and all(set(points.values()) <= {1} for points in election.points or ())


def _difference(election: Instance, old: frozenset[str], new: frozenset[str]) -> list[str]:
    changes = {"add": new - old, "drop": old - new}
    return [f"would {verb} {all_named(election, some, MOST_NAMED)}" for verb, some in changes.items() if some]


def _about_official_rule(analysis: Analysis) -> list[str]:
    held = analysis.file.as_held
    if not analysis.closest:
        return []
    label, chosen = analysis.closest
    if chosen == held.official:
        return [f"The rule “{label}” gives exactly this result. It {DESCRIPTIONS[label]}."]
    difference = ", and ".join(_difference(held, analysis.result, chosen))
    comment = held.meta.get("comment")
    return [
        f"None of our rules gives exactly this result. The closest is “{label}”, which {DESCRIPTIONS[label]}. "
        f"It {difference}.",
        f"The file notes: {comment}" if comment else "",
    ]


def _about_ties(analysis: Analysis, label: str) -> str:
    outcome = analysis.outcomes[label]
    if outcome.vacuous:
        return "Every set is equally good here, so this rule decides nothing."
    try:
        rivals = outcome.find_winners(analysis.time_limit) - outcome.selected
    except WeakPBError:
        return "We could not tell in time whether other sets are equally good."
    is_tied = not rivals.isdisjoint(analysis.election.ranked)
    return "Other sets are equally good, and the order of the projects' ids decides." if is_tied else ""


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
        rule = f"the rule “{analysis.label}”, which {DESCRIPTIONS[analysis.label]}"
        parts = [f"The file has no official result, so we use {rule}. It funds {summary}"]
        parts.append(_about_ties(analysis, analysis.label))
    if spent > held.budget:
        parts.append("That is more than the budget, so the official result was reached with other money.")
    if analysis.result:
        parts.append(_project_table(analysis, "Funded", [a for a in analysis.points if a in analysis.result]))
    if extra := funded_otherwise(election):
        parts.append(f"Also funded, for another reason than the vote: {all_named(election, extra, len(extra))}.")
    if analysis.losers:
        parts.append(_project_table(analysis, "Next, and not funded", analysis.losers[:NEAREST_LOSERS]))
    if analysis.rule_of_result != "points" and not _is_approval(election):
        parts.append("The points show each project's support, but this rule does not go by them.")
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
    if any(sum(map(len, ranking)) < len(election.costs) for ranking in election.rankings):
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
    sentences = [f"It {change}." for change in _difference(analysis.election, analysis.result, chosen)]
    sentences.append(_about_ties(analysis, first))
    if alike:
        sentences.append(f"The same projects are funded under {_quoted(alike)}.")
    return Section(f"“{first.capitalize()}” {DESCRIPTIONS[first]}", [" ".join(filter(None, sentences))])


def other_rules(analysis: Analysis) -> Section:
    """What each rule would add and drop, the smallest change first."""
    election = analysis.election
    deciding = {label: outcome for label, outcome in analysis.outcomes.items() if not outcome.vacuous}
    if analysis.label != RAISED_FURTHER:  # it is only there to match an official result
        deciding.pop(RAISED_FURTHER, None)
    groups: dict[frozenset[str], list[str]] = defaultdict(list)
    for label, outcome in deciding.items():
        groups[outcome.selected].append(label)
    same = [label for label in groups.pop(analysis.result, []) if label != analysis.rule_of_result]
    others = sorted(groups, key=lambda chosen: election.cost(chosen ^ analysis.result))
    parts: list[str | Table | Section | Picture] = []
    if same:
        parts.append(f"Nothing changes under {_quoted(same)}.")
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
    return Section("What another rule would change", parts or ["Nothing: no other rule selects another set."])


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
        f"We counted again under “{analysis.label}” with {counted(len(analysis.other_budgets), 'other budget')}: "
        f"{_budgets_in_words(election, analysis.other_budgets)}"
        f"{', in steps of 1%' if election.budget >= SMALL_BUDGET else ''}. We tried no other amounts."
    )
    losing = analysis.losing_budgets
    rows = [[name_of_project(election, a), _budgets_in_words(election, losing[a])] for a in winners if a in losing]
    if not rows:
        return Section(heading, [f"{tried} Every winner won each time."])
    found = f"Of the {counted(len(winners), 'winner')}, {len(rows)} dropped out at least once."
    if any(max(budgets) > election.budget for budgets in losing.values()):
        found += " More money can hurt a winner, when it lets in another project that takes its place."
    return Section(heading, [f"{tried} {found}", Table(["Winner", "Budgets with which it drops out"], rows)])


def method(analysis: Analysis) -> Section:
    """How the file was read, and the amounts that the rules were given."""
    election = analysis.election
    worth = joined(f"{election.money(amount)} at rank {rank}" for rank, amount in enumerate(analysis.worth, 1))
    unranked = "count for nothing" if election.unranked == "ignored" else "count as its joint last choice"
    points = "Points are as the file gives them."
    if election.points is None:
        points = "Each rank on a ballot earns one point more than the rank below it."
    return Section(
        "How we counted",
        [
            f"The file was read as {election.reading}." if election.reading else "",
            f"Projects that a ballot leaves out {unranked}. {'' if _is_approval(election) else points}",
            "Under the greedy rules, a voter approves their top choices: what the budget would buy from the top of "
            f"their ballot. Under the worthy rules, they approve good-value choices, which cost at most {worth} or "
            f"below. The set sum of the rule “need” is {election.money(analysis.need)}.",
            "Voters might have voted differently under another rule.",
        ],
    )


SECTIONS = what_happened, why, other_rules, firmness, method
