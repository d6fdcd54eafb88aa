import pytest

from weakpb import GreedyTruncation, NeedBased, WeakPBError


@pytest.mark.parametrize(("base", "method"), [(NeedBased, "score"), (GreedyTruncation, "approvals")])
def test_an_override_that_the_solvers_would_ignore_is_refused(base, method):
    with pytest.raises(WeakPBError, match=f"Mine overrides {method}, which does not change"):
        type("Mine", (base,), {method: lambda *_: 0})


def test_a_subclass_goes_by_its_own_name():
    assert repr(type("Mine", (NeedBased,), {})(1)) == "Mine(1)"
