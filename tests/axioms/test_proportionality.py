"""`complaint` against the definition."""

import random
import sys

import pytest
from coalitions import short_changed, small_election, subsets

from weakpb import Instance, NeedBased, WeakPBError
from weakpb.axioms import complaint, proportionality
from weakpb.axioms.runner import Runner
from weakpb.generate import impartial
from weakpb.support.deadline import Deadline, OutOfTime

MODULE = sys.modules[complaint.__module__]


def test_it_agrees_with_the_definition_on_5000_elections(monkeypatch):
    rng, complaints = random.Random(1), 0
    for turn in range(5000):
        monkeypatch.setattr(MODULE, "MOST_KEPT", 1000 if turn % 2 else 0)
        election, chosen = small_election(rng), set()
        for a in rng.sample(election.projects, len(election.projects)):
            if election.cost(chosen | {a}) <= election.budget and rng.random() < 0.8:
                chosen.add(a)
        found = complaint(election, chosen)
        assert (found is not None) == short_changed(election, chosen), (election, chosen)
        complaints += found is not None
    assert 1000 < complaints < 4000


def test_it_finds_the_part_of_a_sets_supporters_that_has_the_complaint():
    """All these voters support x. Whether some of them can afford it depends on a cut, and here on its exact value."""
    rng = random.Random(2)
    for _ in range(300):
        funded = {a: rng.randint(1, 9) for a in "abcde"}
        rankings = [[["x", *rng.sample(sorted(funded), rng.randint(1, 3))]] for _ in range(7)]
        weights = [rng.randint(1, 6) for _ in rankings]
        groups = subsets(list(zip(rankings, weights, strict=True)))
        spare = max(
            sum(w for _, w in g) - sum(funded[a] for a in funded if any(a in r[0] for r, _ in g)) for g in groups
        )
        for cost in {max(spare, 1), max(spare + 1, 1)}:
            election = Instance(funded | {"x": cost}, sum(weights), rankings, weights)
            assert (complaint(election, funded) is not None) == (cost <= spare)


def test_a_complaint_names_the_group_and_reads_as_a_sentence():
    town = Instance({"a": 150, "b": 200, "c": 500}, 700, ["a > b", "b > a", "c"], [1, 1, 1], decimals=2)
    found = complaint(town, {"a", "c"})
    assert (found.project, found.projects, found.voters, found.got) == ("b", {"b"}, 1, set())
    found = complaint(town.replace(costs={"a": 150, "b": 300, "c": 500}), {"a", "c"})
    assert str(found) == (
        "2 of 3 voters rank {a, b} at the top and get {a} for 1.50, "
        "though their share of over 4.66 would also buy b for 3.00."
    )
    assert found.holds_against(frozenset("ac"))
    assert not found.holds_against(frozenset("ab"))
    assert not found.holds_against(frozenset("c"))


@pytest.mark.parametrize("unranked", ["ignored", "tied"])
def test_long_approval_ballots_and_long_last_classes_are_decided(unranked):
    ids = [f"p{i}" for i in range(200)]
    election = Instance(dict.fromkeys(ids, 1), 100, [[ids[:90]], [ids[110:]]], unranked=unranked)
    assert complaint(election, ids[:50] + ids[150:]) is None
    assert complaint(election, ids[:51] + ids[151:]).got == set(ids[151:])


def test_ties_too_large_are_refused():
    ids = [f"p{i}" for i in range(60)]
    election = Instance(dict.fromkeys(ids, 1), 10, [[ids[:30], ids[30:59]], [ids[30:], ids[:29]]])
    with pytest.raises(WeakPBError, match="up to 30 projects, are too large"):
        complaint(election, ids[:10])


@pytest.mark.parametrize("chosen", ["a", {"z"}, None])
def test_what_is_no_set_of_projects_is_refused(chosen):
    with pytest.raises(WeakPBError):
        complaint(Instance({"a": 1}, 1, ["a"]), chosen)


def test_the_axiom_looks_at_every_tied_set():
    election = Instance({"a": 1, "b": 1}, 2, ["a > b"])
    (violation,) = proportionality.violations(NeedBased(1), election)
    assert (violation.chosen, violation.project) == ({"a"}, "b")
    assert violation.replay()
    assert not violation.replay(NeedBased(2))


def test_small_ties_are_never_refused_however_many(monkeypatch):
    monkeypatch.setattr(MODULE, "MOST_PARTS", 0)
    election = impartial(12, 30, ties=0.3)
    assert complaint(election, election.costs) is None


@pytest.mark.parametrize("kept", [0, 10**6])
def test_the_search_stops_at_its_deadline_and_can_be_asked_again(kept, monkeypatch):
    monkeypatch.setattr(MODULE, "MOST_KEPT", kept)
    election = impartial(8, 40, seed=kept)
    solve = Runner(lambda election: [set()])
    answer = solve(election)
    ticks = iter(range(3))

    def on_tick(seconds):
        if next(ticks, None) is None:
            raise OutOfTime

    solve.deadline = Deadline(None, on_tick)
    with pytest.raises(OutOfTime):
        next(proportionality.cases(election, solve))
    assert complaint(answer.election, set()).holds_against(frozenset())
