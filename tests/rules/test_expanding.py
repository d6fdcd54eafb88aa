"""Expanding approvals against its definition, its guarantee, and pabutools."""

import json
import random
import subprocess
from fractions import Fraction

import pytest
from coalitions import short_changed, small_election
from support import ROOT

from weakpb import Instance, WeakPBError
from weakpb.rules.beyond.expanding import ExpandingApprovals, purchases

PEER = ROOT / "build/peer/bin/python"
PB_EAR = """
import json, sys
from pabutools.election import Instance, OrdinalBallot, OrdinalProfile, Project
from pabutools.rules.pb_ear import pb_ear
for costs, budget, rankings in json.load(sys.stdin):
    projects = {a: Project(a, cost) for a, cost in costs.items()}
    instance = Instance(projects.values(), budget_limit=budget)
    profile = OrdinalProfile([OrdinalBallot([projects[a] for a in ranking]) for ranking in rankings])
    print(json.dumps([project.name for project in pb_ear(instance, profile.as_multiprofile())]))
"""


def support(election, depth):
    """For each project, the ballots on which fewer than `depth` projects are above it."""
    return {
        a: [b for b in election.profile if any(a in tie and sum(map(len, b[:j])) < depth for j, tie in enumerate(b))]
        for a in election.costs
    }


def test_each_purchase_is_a_step_of_the_definition_and_none_is_missed():
    rng = random.Random(3)
    for _ in range(1000):
        election = small_election(rng)
        weight, made = election.profile, list(purchases(election))
        money, unfunded = dict.fromkeys(weight, Fraction(election.budget, election.voters)), list(election.costs)
        for depth in range(1, len(election.costs) + 1):
            fans = support(election, depth)
            while ready := [a for a in unfunded if sum(money[b] * weight[b] for b in fans[a]) >= election.costs[a]]:
                a, purchase = max(ready, key=lambda a: sum(map(weight.get, fans[a]))), made.pop(0)
                assert (purchase.depth, purchase.project, set(purchase.ballots)) == (depth, a, set(fans[a]))
                paid = {b: min(money[b], purchase.price) for b in fans[a]}
                assert sum(paid[b] * weight[b] for b in paid) == election.costs[a]
                money = {b: money[b] - paid.get(b, 0) for b in money}
                unfunded.remove(a)
        assert not made


def test_no_group_has_a_complaint_with_or_without_the_completion():
    rng, completed = random.Random(4), 0
    for _ in range(1000):
        election = small_election(rng)
        bare, full = (ExpandingApprovals(completion)(election).selected for completion in ("none", "greedy"))
        assert not short_changed(election, bare) and not short_changed(election, full)
        assert bare <= full <= election.ranked
        assert all(election.cost(full | {a}) > election.budget for a in election.ranked - full)
        completed += bare != full
    assert completed > 50


def test_the_completion_takes_the_project_that_more_voters_ranked():
    election = Instance({"a": 5, "b": 5, "c": 1}, 6, ["a", "b", ""], weights=[1, 2, 3])
    assert ExpandingApprovals()(election).selected == {"b"}


def test_bad_options_and_a_passed_time_limit_are_told():
    with pytest.raises(WeakPBError, match="'greedy' or 'none'"):
        ExpandingApprovals("add1")
    with pytest.raises(WeakPBError, match="time limit passed"):
        ExpandingApprovals()(Instance({"a": 1}, 1, ["a"]), 0)


def is_forced(election):
    """Whether the rule has no choice to make: one project is in reach at a time, and its payers hold equal amounts."""
    weight = election.profile
    money, unfunded = dict.fromkeys(weight, Fraction(election.budget, election.voters)), set(election.costs)
    for purchase in purchases(election):
        fans = support(election, purchase.depth)
        ready = [a for a in unfunded if sum(money[b] * weight[b] for b in fans[a]) >= election.costs[a]]
        if len(ready) > 1 or len({money[b] for b in purchase.ballots} - {0}) > 1:
            return False
        money |= {b: max(money[b] - purchase.price, 0) for b in purchase.ballots}
        unfunded.remove(purchase.project)
    return True


@pytest.mark.skipif(not PEER.exists(), reason="pabutools is not in build/peer; make bench puts it there")
def test_pabutools_agrees_wherever_the_definition_leaves_no_choice():
    """It rounds costs down to whole shares, so here a share is one unit."""
    rng, given = random.Random(5), []
    for _ in range(2000):
        rankings = [rng.sample("abcde", rng.randint(1, 5)) for _ in range(rng.randint(1, 4))]
        voters = [ranking for ranking in rankings for _ in range(rng.choice([1, 2, 4, 8]))]
        given.append(({a: rng.randint(1, len(voters)) for a in "abcde"}, len(voters), voters))
    command = [PEER, "-c", PB_EAR]
    lines = subprocess.run(command, input=json.dumps(given), capture_output=True, text=True, check=True).stdout
    pairs = [(Instance(*each), json.loads(line)) for each, line in zip(given, lines.splitlines(), strict=True)]
    forced = [(election, theirs) for election, theirs in pairs if is_forced(election)]
    assert len(forced) > 500
    assert [e for e, theirs in forced if ExpandingApprovals("none")(e).selected != set(theirs)] == []
