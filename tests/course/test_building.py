"""The notebooks' check of a counterexample."""

import pytest

from weakpb import Instance, NeedBased, WeakPBError, axioms
from weakpb.course import broken


def test_a_counterexample_that_is_none_is_an_error():
    election = Instance({"a": 2, "b": 2}, 2, ["a > b"])
    for need, project in (1, "a"), (2, "b"):
        with pytest.raises(WeakPBError, match="does not break discount monotonicity"):
            broken(axioms.discount_monotonicity, NeedBased(need), election, project)
