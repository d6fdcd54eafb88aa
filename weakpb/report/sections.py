"""The findings of an `Analysis` as tables, worded for someone who has not seen the notebook."""

from __future__ import annotations

from collections import Counter

from ..axioms.proportionality import complaint
from ..election.instance import UNRANKED, Instance
from ..election.names import all_named, named
from ..notation import size_in_words
from ..rules.layered import CostWorthy
from ..rules.need import NeedBased
from ..rules.outcome import Outcome
from ..support.errors import WeakPBError
from ..table import Table
from .analysis import OFFICIAL, Analysis

NEEDS = "0.1%", "1%", "2%", "5%", "10%", "20%", "50%"
MEASURES = {"Spent": "spent", "Got first choice": "first choice", "Left with nothing": "left with nothing"}
MOST_TIES = 999


def _quoted(labels: list[str]) -> str:
    return ", ".join(f"“{label}”" for label in labels)


def _source(inquiry: Analysis) -> list[str]:
    election = inquiry.election
    budget = f"{election.money(election.budget)} {election.meta.get('currency', '')}".strip()
    name = inquiry.file.name if inquiry.data else "A synthetic city"
    return ["Election", f"{name}: {size_in_words(len(election.costs), election.voters)}, budget {budget}"]


def reading(inquiry: Analysis) -> Table:
    """How the file was understood, and the worth and need in money."""
    election = inquiry.election
    worth, need = CostWorthy("cost", inquiry.worth).in_money(election), NeedBased(inquiry.need).in_money(election)
    by_rank = "; ".join(f"{election.money(amount)} at rank {rank}" for rank, amount in enumerate(worth, 1))
    rows = [["Read as", election.reading]] if election.reading else []
    rows += [["Note", note] for note in inquiry.notes]
    rows += [
        ["Unranked projects", f"{election.unranked}: {UNRANKED[election.unranked]}"],
        ["Worth", f"{by_rank} and below"],
        ["Need", f"{election.money(need)}, which is {100 * need / election.budget:.3g}% of the budget"],
    ]
    return Table(_source(inquiry), rows)


def _measured(inquiry: Analysis, chosen: frozenset[str]) -> list[str]:
    values = inquiry.yardstick(chosen)
    return [str(len(chosen)), *(f"{values[measure]:.0%}" for measure in MEASURES.values())]


def _ties(inquiry: Analysis, outcome: Outcome) -> str:
    try:
        count = outcome.count(inquiry.seconds)
    except WeakPBError:
        return " (ties unknown)"
    return "" if count == 1 else f" ({count if count <= MOST_TIES else f'over {MOST_TIES}'} sets tie)"


def _row(inquiry: Analysis, label: str, outcome: Outcome | None) -> list[str]:
    if outcome is None or not outcome.finished or outcome.vacuous:
        why = "every set ties" if outcome and outcome.vacuous else "out of time"
        return [f"{label} ({why})", *["–"] * (len(MEASURES) + 1)]
    return [label + _ties(inquiry, outcome), *_measured(inquiry, outcome.selected)]


def comparison(inquiry: Analysis) -> Table:
    """What the official result and each rule's selected set give the voters."""
    rows = [[OFFICIAL, *_measured(inquiry, inquiry.sets[OFFICIAL])]] if OFFICIAL in inquiry.sets else []
    rows += [_row(inquiry, label, inquiry.outcomes.get(label)) for label in inquiry.rules]
    return Table(["Rule", "Projects", *MEASURES], rows)


def need_sweep(inquiry: Analysis) -> Table:
    """The same for the need-based rule, from a small need to a large one."""
    rows = [_row(inquiry, need, NeedBased(need).solve(inquiry.election, inquiry.seconds)) for need in NEEDS]
    return Table(["Need", "Projects", *MEASURES], rows)


def _complaint(election: Instance, chosen: frozenset[str]) -> str:
    try:
        found = complaint(election, chosen)
    except WeakPBError as error:
        return f"Unknown: {error}."
    if found is None:
        return ""
    money = election.money
    agreed = "it" if found.projects == {found.project} else all_named(election, found.projects)
    got = (
        f"and already get {money(election.cost(found.got))}" if found.got else "and get nothing that they rank as high"
    )
    return (
        f"{named(election, found.project)}, which costs {money(election.costs[found.project])}. Voters who put "
        f"{agreed} at the top, {found.voters:,} in all, have a share of {money(int(found.share))} {got}."
    )


def complaints(inquiry: Analysis) -> Table:
    """For each set, a group whose share of the budget would buy more of what it agrees on, if there is one."""
    labels: dict[str, list[str]] = {}
    for label, chosen in inquiry.sets.items():
        labels.setdefault(_complaint(inquiry.election, chosen), []).append(label)
    rows = [[_quoted(same), text] for text, same in labels.items() if text]
    if "" in labels:
        rows.append(["The others" if rows else "All of these rules", "Nothing: no group has a complaint."])
    return Table(["Under", "A group could claim"], rows)


def why(inquiry: Analysis) -> Table:
    table = inquiry.reason.table()
    return Table(table.header, table.rows, f"Under the rule “{inquiry.label}”")


def firmness(inquiry: Analysis) -> Table:
    """Which winners each change to the election would cost their place."""
    election, winners = inquiry.election, len(inquiry.selected)
    rows = [
        [change, f"{len(lost)} of {winners}: {all_named(election, lost)}" if lost else "None"]
        for change, lost in inquiry.losers.items()
    ]
    return Table(["Change", "Winners that lose"], rows, f"Under the rule “{inquiry.label}”")


def _left_out(election: Instance, chosen: frozenset[str]) -> str:
    """How many voters get no project that they ranked, and what most of them wanted."""
    voters, favourites = 0, Counter[str]()
    for ranking, weight in zip(election.rankings, election.weights, strict=True):
        if all(map(chosen.isdisjoint, ranking)):
            voters += weight
            favourites.update(dict.fromkeys(ranking[0] if ranking else (), weight))
    text = f"It leaves {f'{voters:,}' if voters else 'none'} of the {election.voters:,} voters with nothing."
    if not favourites:
        return text
    most = max(election.projects, key=favourites.__getitem__)
    return f"{text} Of those, {favourites[most]:,} put {named(election, most)} first."


def conclusion(inquiry: Analysis) -> Table:
    """The main findings, under the name of the file and its budget."""
    election, sets, selected, reason = inquiry.election, inquiry.sets, inquiry.selected, inquiry.reason
    rows = []
    if decided := [chosen for label, chosen in sets.items() if label != OFFICIAL]:
        agreed = frozenset.intersection(*decided)
        count, share = len(set(decided)), election.cost(agreed) / election.budget
        different = "They all select the same set." if count == 1 else f"They select {count} different sets."
        shared = f"All fund {all_named(election, agreed)}, for {share:.0%} of the budget."
        rows.append([f"{len(decided)} rules", f"{different} {shared if agreed else 'No project is in all of them.'}"])
    if OFFICIAL in sets:
        same = [label for label, chosen in sets.items() if label != OFFICIAL and chosen == sets[OFFICIAL]]
        match = f"The same set comes from {_quoted(same)}." if same else "No rule here selects it."
        rows.append(["Official result", f"{match} {_left_out(election, sets[OFFICIAL])}"])
    outcome = inquiry.outcomes[inquiry.label]
    rule = f"The rule “{inquiry.label}”{_ties(inquiry, outcome)}"
    if outcome.vacuous:
        return Table(_source(inquiry), [*rows, [rule, "Every set ties, so this rule says nothing here."]])
    rows.append([rule, f"It funds {all_named(election, selected)}. {_left_out(election, selected)}"])
    shaky = frozenset[str]().union(*inquiry.losers.values())
    rows.append(["How firm", f"Of its winners, {len(shaky)} out of {len(selected)} can lose through a small change."])
    if not reason.selected:
        loser = named(election, reason.project)
        rows.append(["A loser", f"Under that rule, {loser} would win with {reason.needed()}."])
    return Table(_source(inquiry), rows)
