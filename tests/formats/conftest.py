"""Fixtures for the tests of the readers."""

import warnings
from collections import Counter

import pytest
from formats.samples import COSTS, IDS

from weakpb import Instance, WeakPBWarning, read
from weakpb.formats.options import as_flags


@pytest.fixture
def flags():
    """Messages spell options as on the command line."""
    with as_flags():
        yield


@pytest.fixture
def read_form(save, flags):
    def read_form(text, costs=COSTS, **options):
        """The election, and its warnings as one text."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", WeakPBWarning)
            costs = save("costs.csv", costs) if isinstance(costs, str) else costs
            return read(save("b.csv", text), costs, 100, **options), " ".join(str(w.message) for w in caught)

    return read_form


@pytest.fixture(params=["by name", "with ids"])
def profile_of(request, save):
    def profile_of(text, **options):
        costs = save("costs.csv", IDS) if request.param == "with ids" else COSTS
        with warnings.catch_warnings(action="ignore"):
            found = read(save("b.csv", text), costs, 100, **options)
        named = [[[found.names.get(a, a) for a in tie] for tie in ranking] for ranking in found.rankings]
        return Counter(Instance(COSTS, 100, named, found.weights).profile)

    return profile_of
