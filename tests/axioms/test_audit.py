from types import SimpleNamespace

import pytest

from weakpb import CostWorthy, GreedyByPoints, GreedyTruncation, Instance, WeakPBWarning, axioms
from weakpb.generate import neighbourhoods
from weakpb.support import deadline


def test_an_audit_says_what_it_covered():
    city, rule = neighbourhoods(8, 30, length=3), CostWorthy("cost", ["50%"])
    covered = {check.axiom.name: check.covered for check in axioms.audit(rule, city).checks}
    assert (covered["anonymity"], covered["limit_monotonicity"]) == ("a sample of the cases", "every case")
    hurried = axioms.audit(GreedyTruncation("cost"), city, time_limit=0)
    assert not hurried.complete and {check.covered for check in hurried.checks} == {"stopped by the time limit"}


def test_an_audit_says_that_it_sets_points_aside():
    election = Instance({"a": 1, "b": 1}, 1, ["a", "b > a"], points=[{"a": 9}, {"b": 2, "a": 1}])
    with pytest.warns(WeakPBWarning, match="points are set aside"):
        axioms.audit(GreedyByPoints(), election, ["anonymity"])


class Slow(GreedyTruncation):
    """Each solve takes a second of a clock that nothing else moves."""

    seconds = 0

    def objective(self, election):
        Slow.seconds += 1
        return super().objective(election)


@pytest.fixture
def slow(monkeypatch):
    monkeypatch.setattr(Slow, "seconds", 0)
    monkeypatch.setattr(deadline, "time", SimpleNamespace(monotonic=lambda: Slow.seconds))
    return Slow("cost")


def found(report):
    return [(check.cases, check.covered, [v.explanation for v in check.violations]) for check in report.checks]


def test_time_that_later_axioms_leave_goes_back_to_those_that_were_stopped(slow):
    town = neighbourhoods(8, 30, length=3)
    unhurried = axioms.audit(slow, town)
    assert found(axioms.audit(slow, town, time_limit=1.2 * Slow.seconds)) == found(unhurried)


def test_an_audit_that_cannot_finish_uses_its_time_and_no_more(slow):
    report = axioms.audit(slow, neighbourhoods(8, 30, length=3), time_limit=60)
    assert "stopped by the time limit" in repr(report) and 60 <= Slow.seconds <= 61
    assert all(check.cases or check.covered == "every case" for check in report.checks)


def test_an_audit_tells_its_caller_of_its_progress_and_names_each_reading():
    told = []
    readings = [axioms.splitting_monotonicity, axioms.splitting_monotonicity("listed")]
    report = axioms.audit(GreedyTruncation("cost"), Instance({"a": 2}, 2, ["a"]), readings, progress=told.append)
    assert sorted(told) == ["splitting monotonicity (listed): 1 case", "splitting monotonicity: 1 case"]
    assert [row[0] for row in report.table().rows] == ["splitting monotonicity", "splitting monotonicity (listed)"]
