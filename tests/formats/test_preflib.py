import pytest

from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased, WeakPBError, read

pytestmark = pytest.mark.usefixtures("flags")

HEAD = "# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: Park\n# ALTERNATIVE NAME 2: Pool\n# ALTERNATIVE NAME 3: Road\n"
COSTS = {"Park": 3, "Pool": 2, "Road": 2}


@pytest.mark.parametrize(
    ("suffix", "line", "ranking"),
    [
        ("soc", "12: 3,1,2", "Road > Park > Pool"),
        ("soi", "12:3", "Road"),
        ("toc", "12: {1,2,3}", "{Park, Pool, Road}"),
        ("toi", "12 :  { 2 , 3 } , 1 ", "{Pool, Road} > Park"),
        ("cat", "12: {1,2},{},3", "{Park, Pool} > Road"),
    ],
)
def test_each_kind(save, suffix, line, ranking):
    assert read(save(f"x.{suffix}", HEAD + line), COSTS, 4) == Instance(COSTS, 4, [ranking], [12])


def test_costs_by_number(save):
    found = read(save("x.soi", HEAD + "1: 2,1"), save("c.csv", "id,cost\n3,2\n1,3\n2,2\n"), 4)
    assert found == Instance({"1": 3, "2": 2, "3": 2}, 4, ["2 > 1"]) and found.names["2"] == "Pool"


def test_a_count_is_a_weight_in_every_rule(save):
    found = read(save("x.soi", HEAD + "1000000000: 1\n12: 2\n"), COSTS, 4)
    assert len(found.rankings) == 2
    assert GreedyTruncation("coverage")(found).value == 10**9
    assert CostWorthy("cost", [4])(found).value == 3 * 10**9
    assert NeedBased(1)(found).value == 10**9 + 12 * 4


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + "1: 1,4", "line 5: .*no alternative 4"),
        (HEAD + "1: 1,{2", "line 5: expected a line"),
        (HEAD + "-1: 1", "line 5: a number of voters"),
        (HEAD.replace("Road", "Zoo") + "1: 1", "no cost for 'Zoo'"),
        ("# NUMBER ALTERNATIVES: 999999999\n1: 1", "line 1: more than 10,000 projects"),
        ("2\n1,Park\n2,Pool\n5,5,1\n5,1,2", "line 1: this is PrefLib's old format"),
        ("1: 1,2", "no alternatives"),
    ],
)
def test_errors(save, text, cause):
    with pytest.raises(WeakPBError, match=cause):
        read(save("x.toi", text), COSTS, 4)


CATEGORIES = (
    HEAD + "# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: Maybe\n# CATEGORY NAME 3: No\n3: {},{},{1,2,3}\n2: 1,2,3\n"
)


@pytest.mark.parametrize(("order", "ranking"), [("yes", "Park"), ("Yes,Maybe", "Park > Pool"), ("2,1", "Pool > Park")])
def test_order_names_the_categories_that_count(save, order, ranking):
    assert read(save("x.cat", CATEGORIES), COSTS, 4, order=order) == Instance(COSTS, 4, ["", ranking], [3, 2])


def test_only_the_user_can_say_which_categories_count(save):
    with pytest.raises(WeakPBError, match="one may mean no.*--order Yes,Maybe or --order Yes,Maybe,No"):
        read(save("x.cat", CATEGORIES), COSTS, 4)
    with pytest.raises(WeakPBError, match="'sure', but the categories are 'Yes', 'Maybe', 'No'"):
        read(save("x.cat", CATEGORIES), COSTS, 4, order="Sure")
