"""Exercises on proportionality."""

from __future__ import annotations

from fractions import Fraction

from ..axioms.proportionality import complaint
from ..election.instance import Instance
from ..notation import show_set
from ..rules.beyond.expanding import purchases
from .answers import ELECTION, SET
from .checker import Exercise, Trial, asks, describe
from .example_exercises import COUNT, optimal
from .seeded_draws import drawn

STREETS = Instance({"a": 5, "b": 4, "c": 3, "d": 3}, 12, [*["a > b > c > d"] * 2, "c > d > b > a", "d > c > a > b"])


def _payments(election: Instance) -> str:
    """Who pays what for each project that expanding approvals funds."""
    share = Fraction(election.budget, election.voters)
    money = dict.fromkeys(range(1, election.voters + 1), share)
    sentences = [f"Follow expanding approvals. Each voter starts with a share of {share}."]
    for step in purchases(election):
        payers = [voter for voter, ballot in enumerate(election.ballots, 1) if ballot in step.ballots]
        payments = []
        for voter in payers:
            paid = min(money[voter], step.price)
            money[voter] -= paid
            payments.append(f"voter {voter} pays {paid} and keeps {money[voter]}")
        project = f"{step.project}, which costs {election.costs[step.project]}"
        sentences.append(f"Those with {project}, in their top {step.depth} can buy it: {'; '.join(payments)}.")
    return " ".join(sentences)


@drawn(STREETS, lambda draws: draws.election("abcd", 4, ties=0))
def proportional_set(election: Instance) -> Exercise | None:
    def judge(chosen: frozenset[str]) -> Trial:
        if election.cost(election.subset(chosen)) > election.budget:
            return False, "That is over the budget."
        found = complaint(election, chosen)
        return not found, str(found or "No group has a complaint.")

    if election.cost(election.costs) <= election.budget or not complaint(election, {"a", "b"}):
        return None
    question = f"{describe(election)} By hand: find a set within the budget against which no group has a complaint."
    bought = [step.project for step in purchases(election)]
    working = f"{_payments(election)} No other project's supporters can pay for it, so no group has a complaint."
    return Exercise("19a", question, SET, judge, "follow expanding approvals.", show_set(bought), working)


@asks("19b", ELECTION, "let a majority's favourite take the whole budget.")
def no_tie_saves_it(election: Instance) -> Trial:
    """Build an election in which every optimal set of greedy-truncation with cardinality has a complaint."""
    for chosen in optimal(COUNT, election):
        if not (found := complaint(election, chosen)):
            return False, f"The rule chooses {show_set(chosen)}, and no group has a complaint."
    return True, f"Against {show_set(chosen)}: {found}"
