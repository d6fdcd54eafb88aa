"""Time limits and Ctrl-C. A deadline that counts its ticks stands in for time, so no test depends on speed."""

import json
import pickle
import signal
import subprocess
import sys
from contextlib import contextmanager
from itertools import count
from unittest.mock import patch

import pytest
from support import ROOT

from tools.crosscheck import as_if_large, solved
from weakpb import GreedyTruncation, Instance, LayeredRule, NeedBased, ScoreRule, WeakPBError, axioms, write
from weakpb.cli import main
from weakpb.generate import neighbourhoods
from weakpb.rules.outcome import Interrupted, Outcome
from weakpb.support.deadline import Deadline, OutOfTime

VILLAGE = neighbourhoods(14, 30, length=4)
RULES = [GreedyTruncation("cost"), GreedyTruncation("coverage"), NeedBased("25%")]


@contextmanager
def stopping_after(ticks, error=OutOfTime):
    """Yields a counter of the ticks."""
    counter = count()

    def tick(self):
        if next(counter) >= ticks:
            raise error

    with patch.object(Deadline, "tick", tick):
        yield counter


def ties(outcome):
    return outcome.winners, outcome.count(), next(outcome.sets())


@pytest.mark.parametrize("rule", RULES, ids=str)
def test_wherever_a_solve_stops_it_has_a_feasible_set_a_true_bound_and_no_wrong_tie(rule):
    with as_if_large():
        with stopping_after(10**9) as counter:
            full = rule(VILLAGE)
        last = next(counter)
        for ticks in [*range(0, last, 1 + last // 15), last - 1]:
            with stopping_after(ticks):
                early = rule(VILLAGE, time_limit=1)
            assert early.cost <= VILLAGE.budget and early.value == rule.score(VILLAGE, early.selected)
            assert min(early.value, early.bound) <= full.value <= max(early.value, early.bound)
            if early.optimal:
                assert ties(pickle.loads(pickle.dumps(early))) == ties(early) == ties(full)
        assert early.optimal or rule == GreedyTruncation("cost"), "the last stop should come after the proof"


@pytest.mark.parametrize("pickled", [False, True])
def test_an_optimum_proved_before_the_solver_is_prepared_still_has_its_ties(pickled):
    costs = {f"p{j}": 1 for j in range(30)}
    rule = LayeredRule(lambda ranking, election: ranking[0], "coverage")
    outcome = rule(Instance(costs, 2, ["p0 > p1"]), time_limit=0)
    outcome = pickle.loads(pickle.dumps(outcome)) if pickled else outcome
    assert (outcome.optimal, outcome.count(), outcome.winners) == (True, 30, set(costs))


def test_an_unproved_outcome_does_not_guess():
    outcome = pickle.loads(pickle.dumps(NeedBased("25%")(VILLAGE, time_limit=0)))
    assert not outcome.optimal and "not proved" in repr(outcome)
    for ask in outcome.sets, outcome.count, lambda: outcome.winners:
        with pytest.raises(WeakPBError, match="not proved"):
            ask()


@pytest.mark.parametrize("rule", RULES, ids=str)
def test_questions_about_ties_take_a_time_limit_and_can_be_asked_again(rule):
    outcome, expected = rule(VILLAGE), solved(rule, VILLAGE)
    questions = (
        outcome.count,
        lambda limit: list(outcome.sets(limit)),
        lambda t: rule.best_given(VILLAGE, "p1", True, t),
    )
    for ask in questions:
        with pytest.raises(WeakPBError, match="the time limit passed while"):
            ask(0)
        with pytest.raises(WeakPBError, match="must be a number of seconds"):
            ask(-1)
    assert (outcome.count(60), outcome.find_winners(60)) == (expected["count"], expected["winners"])


def test_an_audit_stops_while_it_looks_for_winners(monkeypatch):
    find_winners = Outcome.find_winners

    def at_the_deadline(self, time_limit=None):
        return find_winners(self, None if time_limit is None else 0)

    monkeypatch.setattr(Outcome, "find_winners", at_the_deadline)
    report = axioms.audit(GreedyTruncation("cost"), VILLAGE, ["discount_monotonicity"], time_limit=0.5)
    assert report.checks[0].covered == "stopped by the time limit"


def test_one_limit_on_the_command_line_covers_the_count(tmp_path, capsys):
    costs = {f"p{j}": 10**6 + j**3 for j in range(90)}
    write(Instance(costs, 45 * 10**6, ["p0"]), tmp_path / "idle.json")
    options = "--rule greedy --utility cardinality --count --json --time-limit 0"
    assert main(["solve", str(tmp_path / "idle.json"), *options.split()]) == 0
    out, err = capsys.readouterr()
    assert (json.loads(out)["optimal"], json.loads(out)["count"]) == (True, None) and "time limit passed" in err


def test_ctrl_c_keeps_the_best_set():
    with stopping_after(60, KeyboardInterrupt), as_if_large(), pytest.raises(Interrupted) as stop:
        NeedBased("25%")(VILLAGE)
    assert stop.value.outcome.selected and not stop.value.outcome.optimal


def pressing(times):
    presses = iter(range(times))

    def layer(ranking, election):
        if next(presses, None) is not None:
            signal.raise_signal(signal.SIGINT)
        return ranking[0]

    return LayeredRule(layer, "coverage")


@pytest.fixture
def keyboard():
    """A job in the background starts with Ctrl-C ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


def test_ctrl_c_while_ballots_are_prepared_still_gives_a_set_but_a_second_one_stops_at_once(keyboard):
    with pytest.raises(Interrupted) as stop:
        pressing(1)(VILLAGE)
    assert stop.value.outcome.value == pressing(0).score(VILLAGE, stop.value.outcome.selected) > 0
    with pytest.raises(KeyboardInterrupt) as stop:
        pressing(2)(VILLAGE)
    assert not isinstance(stop.value, Interrupted)


def test_ctrl_c_while_numpy_loads_gives_a_set_and_leaves_numpy_whole():
    script = """
import signal, sys
from weakpb import NeedBased
from weakpb.generate import neighbourhoods
from weakpb.rules.outcome import Interrupted
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(lambda event, args: event == "import" and args[0] == "numpy.linalg" and signal.raise_signal(2))
try:
    NeedBased("25%")(neighbourhoods(14, 30))
except Interrupted as stop:
    print(bool(stop.outcome.selected), NeedBased("25%")(neighbourhoods(14, 30)).optimal, "ortools" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True, cwd=ROOT).split() == ["True"] * 2 + [
        "False"
    ]


def test_a_score_rule_on_a_lambda_pickles():
    outcome = ScoreRule(lambda election, chosen: len(chosen) % 2)(Instance({"a": 1, "b": 1}, 2, ["a > b"]))
    assert list(pickle.loads(pickle.dumps(outcome)).sets()) == [{"a"}, {"b"}]
