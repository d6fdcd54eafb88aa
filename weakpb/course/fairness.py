"""Exercises on proportionality."""

from __future__ import annotations

from ..axioms.proportionality import complaint
from ..election.instance import Instance
from ..notation import show_set
from ..rules.beyond.expanding import purchases
from .answers import ELECTION, SET
from .checker import Exercise, Trial, asks
from .computing import describe
from .example_exercises import COUNT, optimal
from .seeded_draws import drawn

STREETS = Instance({"a": 5, "b": 4, "c": 3, "d": 3}, 12, [*["a > b > c > d"] * 2, "c > d > b > a", "d > c > a > b"])


@drawn(STREETS, lambda dice: dice.election("abcd", 4, ties=0))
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
    working = f"Expanding approvals funds {', then '.join(bought)}, and its set never has a complaint."
    return Exercise("19a", question, SET, judge, "follow expanding approvals.", show_set(bought), working)


@asks("19b", ELECTION, "let a majority's favourite take the whole budget.")
def no_tie_saves_it(election: Instance) -> Trial:
    """Build an election in which every optimal set of greedy-truncation with cardinality has a complaint."""
    for chosen in optimal(COUNT, election):
        if not (found := complaint(election, chosen)):
            return False, f"The rule chooses {show_set(chosen)}, and no group has a complaint."
    return True, f"Against {show_set(chosen)}: {found}"
