"""Whose ballot a row is, and how often it counts."""

import pytest
from formats.samples import CHOICES, COSTS, PAIRS, TOP_TWO, labelled_rows

from weakpb import Instance, WeakPBError, read


@pytest.mark.parametrize("name", ["Count", "Number of voters", "Votes"])
def test_a_column_of_counts_gives_weights(read_form, name):
    text = f'{name},Choice 1,Choice 2\n"1,200",Pool,Park\n2.0,Lights,Library\n1,Park,Lights\n0,Park,Pool\n'
    found, _ = read_form(text)
    assert found == Instance(COSTS, 100, TOP_TWO, [1200, 2, 1]) and f"weights from '{name}'" in found.reading
    assert read_form(text, weights="none")[0].voters == 4


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ("Choice 1,Choice 2,Lkm\nPool,Park,40\nLights,Library,1\nPark,Lights,1", (40, 1, 1)),
        ("Choice 1,Choice 2,Number\nPool,Park,40\nLights,Library,7\nPark,Lights,1", (40, 7, 1)),
        ("Choice 1,Choice 2,Count\nPool,Park,1\nLights,Library,2\nPark,Lights,3", (1, 2, 3)),
        ("Choice 1,Choice 2,Count,Weight\nPool,Park,4,1\nLights,Library,2,1\nPark,Lights,3,1", (4, 2, 3)),
    ],
)
def test_a_column_that_may_count_voters_needs_an_option(read_form, text, weights):
    with pytest.raises(WeakPBError, match="--weights [A-Z].*--weights none"):
        read_form(text)
    assert read_form(text, weights=3)[0].weights == weights


def test_a_count_with_an_exponent(save):
    assert read(save("b.csv", f"{CHOICES},Count\nPark,Pool,1.200E+03\n"), COSTS, 100).weights == (1200,)


def test_a_column_of_shares_is_asked_about(save):
    path = save("b.csv", "First choice,Second choice,Share\nPark,Pool,20%\nPool,Park,80%\n")
    with pytest.raises(WeakPBError, match="'Share' may count voters"):
        read(path, {"Park": 1, "Pool": 1}, 1)
    assert read(path, {"Park": 1, "Pool": 1}, 1, weights="Share").weights == (20, 80)


@pytest.mark.parametrize("counts", [[4, 3, 2], [2, 3, 4], [1, 5, 9], [1, 2, 4, 7, 11, 16, 22, 29]])
@pytest.mark.parametrize(("header", "row"), [("#,Choice 1,Choice 2", "{},Park,Pool"), ("Park,Pool,#", "1st,2nd,{}")])
def test_counts_in_order_are_not_taken_for_row_numbers(read_form, header, row, counts):
    text = "\n".join([header, *map(row.format, counts)])
    with pytest.raises(WeakPBError, match="--weights '#'"):
        read_form(text)
    assert read_form(text, weights="#")[0].voters == sum(counts)


def test_row_numbers_need_no_option(read_form):
    assert read_form(labelled_rows("#,Choice 1,Choice 2", PAIRS, label="{}")) == (Instance(COSTS, 100, TOP_TWO), "")


def test_following_the_advice_on_repeats_counts_the_last_ballot(read_form):
    text = "Key,Choice 1,Choice 2\notter,Park,Pool\nheron,Pool,Park\notter,Lights,Pool"
    with pytest.raises(WeakPBError, match="--repeats last needs a column.*'voter_id'"):
        read_form(text, repeats="last")
    found, _ = read_form(text.replace("Key", "voter_id"), repeats="last")
    assert found == Instance(COSTS, 100, ["Pool > Park", "Lights > Pool"])


@pytest.mark.parametrize(
    ("header", "first", "decimal", "expected"),
    [
        ("count", "1.250", None, (1250, 2)),
        ("count", "1.250", ".", "must be a whole number"),
        ("weight", "1.250", None, "name the decimal mark"),
        ("weight", "1.250", ".", "must be a whole number"),
        ("weight", "1.250", ",", (1250, 2)),
        ("weight", "1.000", ".", (1, 2)),
    ],
)
def test_a_weight_with_three_decimals_is_not_taken_for_thousands(save, header, first, decimal, expected):
    path = save("ballots.csv", f"Ranking,{header}\na > b,{first}\nb > a,2\n")
    if isinstance(expected, str):
        with pytest.raises(WeakPBError, match=expected):
            read(path, {"a": 1, "b": 1}, 1, decimal=decimal)
    else:
        assert read(path, {"a": 1, "b": 1}, 1, decimal=decimal).weights == expected
