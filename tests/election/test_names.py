"""Projects by name."""

import pytest

from weakpb import Instance, WeakPBError
from weakpb.election import names

NAMES = {"1": "Skate park", "2": "Café 5", "3": "Park benches", "4": "Stadium"}
TOWN = Instance({"1": 600, "2": 600, "3": 400, "4": 5000}, 1000, ["1"], names=NAMES)


@pytest.mark.parametrize("wanted", ["2", 2, " 2 ", "Café 5", "CAFE", "Café 5 (2)"])
def test_a_project_is_found_by_id_or_name(wanted):
    assert names.find_project(TOWN, wanted) == "2"


def test_a_form_s_project_is_found_by_a_part_of_its_id():
    assert names.find_project(Instance({"School garden": 1, "Pool": 1}, 1, ["Pool"]), "garden") == "School garden"


@pytest.mark.parametrize("wanted, cause", [("park", "fits several"), ("5", "no project"), (" ", "no project")])
def test_a_name_that_is_not_one_project_is_refused(wanted, cause):
    with pytest.raises(WeakPBError, match=f"{cause}.*1: Skate park"):
        names.find_project(TOWN, wanted)


def test_projects_with_one_name_are_told_apart_and_the_dearest_comes_first():
    twins = TOWN.replace(names={"1": "Park", "2": "Park", "3": "Pool"})
    assert names.all_named(twins, "1234") == "“4”, “Park (1)”, “Park (2)” and “Pool”"
