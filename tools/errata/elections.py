"""An election and what a rule makes of it, in words and cells that a person can check by hand."""

from __future__ import annotations

from weakpb import Instance, LayeredRule
from weakpb.core.election import Ranking
from weakpb.notation import in_order, show_sets
from weakpb.rules.families import FAMILIES
from weakpb.rules.optimising import OptimisingRule
from weakpb.rules.rule import Rule


def rule_in_words(rule: Rule) -> str:
    told = rule.to_dict()
    words = [FAMILIES[told["rule"]].title.capitalize(), told.get("utility")]
    if "worth" in told:
        words.append(f"α = ({', '.join(map(str, told['worth']))})")
    if "need" in told:
        words.append("λ = L / n" if told["need"] == "fair" else f"λ = {told['need']}")
    return ", ".join(filter(None, words))


def costs(election: Instance) -> str:
    return ", ".join(f"{a}\xa0=\xa0{cost}" for a, cost in election.costs.items())


def _ranking(ranking: Ranking, approved: frozenset[str]) -> str:
    classes = [", ".join(f"**{a}**" if a in approved else a for a in in_order(tie)) for tie in ranking]
    return " > ".join(f"{{{text}}}" if len(tie) > 1 else text for tie, text in zip(ranking, classes, strict=True))


def ballots(rule: Rule, election: Instance) -> dict[str, str]:
    """Each voter's ranking, with what they approve in bold."""
    approvals = rule.approvals(election) if isinstance(rule, LayeredRule) else [frozenset()] * len(election.rankings)
    cells, last = {}, 0
    for ranking, weight, approved in zip(election.rankings, election.weights, approvals, strict=True):
        first, last = last + 1, last + weight
        cells[f"Voter\xa0{first}" if weight == 1 else f"Voters\xa0{first}–{last}"] = _ranking(ranking, approved)
    return cells


def _column(rule: OptimisingRule, election: Instance) -> dict[str, str]:
    outcome = rule.solve(election)
    money = {"Budget": str(election.budget), "Costs": costs(election)}
    result = {"Chosen": show_sets(outcome.sets()), "Disutility" if rule.minimises else "Utility": str(outcome.value)}
    return money | ballots(rule, election) | result


def beside(before: dict[str, str], after: dict[str, str]) -> list[list[str]]:
    """A row for each name, with its cell before and after a change."""
    names = list(after if len(after) > len(before) else before)
    return [[name, before.get(name, "–"), after.get(name, "–")] for name in names]


def readable(rule: OptimisingRule, election: Instance, after: Instance | None = None) -> str:
    """`election` and what `rule` chooses, as a Markdown table, beside what differs `after` a change."""
    before = _column(rule, election)
    rows = [["", "Election"], ["---", "---"], *map(list, before.items())]
    if after:
        rows = [["", "Before", "After"], ["---"] * 3]
        rows += [[name, old, "same" if new == old else new] for name, old, new in beside(before, _column(rule, after))]
    return "\n".join([f"Rule: {rule_in_words(rule)}.\n", *(f"| {' | '.join(row)} |" for row in rows)])
