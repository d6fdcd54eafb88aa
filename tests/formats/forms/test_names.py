"""Finding the projects in cells and headers."""

import re

import pytest
from formats.samples import CAFE_COSTS, CHOICES, COSTS, DOWN, IDS, PAIRS, TOP_TWO, grid, labelled_rows, spelt, table

from weakpb import Instance, WeakPBError, read


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (labelled_rows("Ballot,Rank 1,Rank 2", ["2,1", "3,4", "1,3"], label="{}"), {}),
        (labelled_rows("Ballot,Ranking", ["2 1", "3 4", "1 3"], label="{}"), {}),
        (
            labelled_rows(
                "Ballot,Rank these [1],Rank these [2],Rank these [3],Rank these [4]", ["2,1,,", ",,1,2", "1,,2,"]
            ),
            {"layout": "grid"},
        ),
        (labelled_rows("Ballot,Q1_1,Q1_2", ["2,1", "3,4", "1,3"], label="{}"), {"layout": "choices"}),
        (labelled_rows("Ballot,Q[1],Q[2],Q[3],Q[4]", ["2,1,,", ",,1,2", "1,,2,"]), {"layout": "grid", "order": "low"}),
    ],
)
def test_numbers_as_ids(read_form, text, options):
    found, _ = read_form(text, IDS, **options)
    assert found == Instance(found.costs, 100, ["2 > 1", "3 > 4", "1 > 3"])
    if options:
        with pytest.raises(WeakPBError, match="--layout"):
            read_form(text, IDS)


def test_a_name_may_hold_a_separator(read_form):
    costs = {"Park": 1, "Skate park": 1, "Trees, shrubs": 1}
    found, _ = read_form('Ranking\n"Trees, shrubs, Park"\nSkate park Park\n', costs)
    assert found == Instance(costs, 100, [["Trees, shrubs", "Park"], ["Skate park", "Park"]])
    with pytest.raises(WeakPBError, match="in several ways"):
        read_form("Ranking\nPool Skate park\n", costs | {"Skate": 1, "Pool": 1})


def test_a_column_of_ranks_is_not_taken_for_ids(read_form):
    text = "Kuka,Hanke,Rang\nv,4,1\nv,3,2\nw,3,1\n"
    with pytest.raises(WeakPBError, match="--layout and --columns"):
        read_form(text, IDS)
    found, _ = read_form(text, IDS, layout="long", columns="1-3", order="low")
    assert found == Instance(found.costs, 100, ["4 > 3", "3"])


def test_a_table_of_ids_is_not_one_column_of_lists(read_form):
    with pytest.raises(WeakPBError, match="--layout and --columns"):
        read_form("ID,Sija A,Sija B\n1,3,2\n2,1,3\n3,2,1\n", IDS)


def test_a_slip_beside_counts_is_found_on_its_own_line(read_form):
    with pytest.raises(WeakPBError, match="line 3: unknown project 'Zoo'"):
        read_form("Choice 1,Choice 2,Count\nPark,Pool,4.0E+01\nZoo,Park,2\n")


@pytest.mark.usefixtures("flags")
def test_a_column_without_a_cost_is_not_dropped_in_silence(save):
    with pytest.raises(WeakPBError, match="unknown project 'Zoo'.*--columns 1-2"):
        read(save("b.csv", "Park,Pool,Zoo\n1,2,3\n"), CAFE_COSTS, 9, order="low")


def test_a_grid_whose_ids_could_number_questions_is_a_candidate(save):
    costs = {"7": 1, "8": 1}
    one = save("one.csv", "7 - Rank these,8 - Rank these\n1,2\n2,1\n1,2\n")
    two = save("two.csv", "7 - Rank these,8 - Rank these,Rank by cost [7],Rank by cost [8]\n1,2,2,1\n2,1,2,1\n")
    with pytest.raises(WeakPBError, match="several questions"):
        read(two, costs, 1)
    assert read(one, costs, 1, layout="grid") == Instance(costs, 1, ["7 > 8", "8 > 7", "7 > 8"])


def test_ids_down_the_first_column(save):
    path = save("b.csv", spelt([DOWN.format(*[""] * 5)], "{k}")[0])
    assert read(path, save("c.csv", IDS), 100, order="low").rankings[0] == tuple(map(frozenset, "2143"))


@pytest.mark.parametrize(
    "text",
    [
        table(CHOICES, [*PAIRS, "Libary,Pool"]),
        table(CHOICES, [*PAIRS, "The new Library building,Pool"]),
        table("Ranking", ['"Park|Pool,Lights|Library"', "Lights|Park"]),
        table("Ranking", ['"Park|Pool, Lights, Library"'] * 2),
        grid("Rank [{a}]").replace("Library", "Libary"),
    ],
)
def test_no_advice_drops_what_resembles_a_project(read_form, text):
    with pytest.raises(WeakPBError) as refusal:
        read_form(text)
    assert not re.search("--(blank|columns|rows)", str(refusal.value))


@pytest.mark.parametrize(
    "text",
    [
        table(CHOICES + ",Third choice", [f"{pair},{mark}" for pair, mark in zip(PAIRS, "abc", strict=True)]),
        table("Ranking", ["Pool;Park;a;b", "Lights;Library;c", "Park;Lights"]),
        grid("Rank [{a}]", ["2,1,a,b", "c,,1,2", "1,,2,"]),
    ],
)
def test_one_refusal_names_all_unknown_marks(read_form, text):
    with pytest.raises(WeakPBError, match="also unknown.*--blank n,a,[bc],[bc]$"):
        read_form(text, blank="n", columns="2-4" if "Third" in text else None)
    assert read_form(text, blank="a,b,c")[0] == Instance(COSTS, 100, TOP_TWO)


def test_a_blank_mark_may_hold_a_comma(read_form):
    text = grid("Rank [{a}]", ["2,1,,", '"No, thanks",,1,2', "1,,2,"])
    with pytest.raises(WeakPBError, match="--blank 'No, thanks'"):
        read_form(text)
    assert read_form(text, blank="No, thanks")[0] == Instance(COSTS, 100, TOP_TWO)


@pytest.mark.parametrize(
    ("cell", "ranking"),
    [("Trees, shrubs = Park", [["Trees, shrubs", "Park"]]), ("2030\nPark", ["2030", "Park"])],
)
def test_a_comma_or_a_number_that_belongs_to_a_name(read_form, cell, ranking):
    costs = {"Park": 1, "Trees, shrubs": 1, "2030": 1}
    assert read_form(f'Ranking\n"{cell}"', costs, cost_unit=1)[0] == Instance(costs, 100, [ranking])


def test_the_semicolon_of_an_entity_parts_nothing(read_form):
    costs = {"Park & garden": 60, "Pool": 90, "Children's library": 30}
    found, _ = read_form("Ranking\nPark &amp; garden;Pool;Children&#039;s library;\nPool;Park &amp; garden\n", costs)
    assert found == Instance(costs, 100, [list(costs), ["Pool", "Park & garden"]])


def test_a_project_called_by_digits_is_never_a_note_and_may_have_one(read_form):
    costs = {"Park": 60, "Pool": 90, "007": 30}
    found, _ = read_form("Rank [Park - swings],Rank [007 - film night]\n2,1", costs)
    assert found == Instance(costs, 100, ["007 > Park"])
    with pytest.raises(WeakPBError, match="'Pool, 007'.*'a > b = c'"):
        read_form('Ranking\n"Park;Pool, 007"\n"Pool, 007;Park"', costs)


def test_a_first_ballot_with_a_slip_is_not_taken_for_the_header(read_form):
    with pytest.raises(WeakPBError, match="line 2: unknown project 'Prak'"):
        read_form("Ranking\nPrak;Pool\nPool;Park\nPark;Pool\n")
