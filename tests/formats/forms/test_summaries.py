"""Rows that are no ballots."""

import pytest
from formats.samples import (
    CAFE_COSTS,
    CAFE_GRID,
    COSTS,
    IDS,
    PAIRS,
    RANKED,
    RANKS,
    TOP_TWO,
    grid,
    labelled_rows,
    named_rows,
    question_grid,
)

from weakpb import Instance, WeakPBError, WeakPBWarning, read


@pytest.mark.parametrize("label", ["2026-05-04 09:1{}", "{}", "", "Ann Lee"])
@pytest.mark.parametrize(
    "summary",
    [
        "Yhteensä,6,8,7,9",
        "Σ,6,8,7,9",
        "3,6,8,7,9",
        "Hinta,60,90,20,30",
        ",6,8,7,9",
        "Vidurkis,2,2.67,2.33,3",
        "Mittelwert,2.0,2.7,2.3,3.0",
        "Total (n=3),6,8,7,9",
        "Kopā,6,8,7,9\nVidēji,2,2.67,2.33,3",
        "Atsakymai: 3",
    ],
)
def test_a_summary_in_any_language_is_no_voter(read_form, summary, label):
    found, notes = read_form(question_grid("Rank [{}]", RANKS, summary, label=label))
    assert found == Instance(COSTS, 100, RANKED) and "line 5: skipped the row" in notes


def test_a_summary_may_come_first_or_between(read_form):
    header, *rows = question_grid("Rank [{}]").splitlines()
    for lines in [header, "Kopā,6,8,7,9", *rows], [header, *rows[:2], "Starpsumma,5,5,5,5", rows[2], "Kopā,6,8,7,9"]:
        assert read_form("\n".join(lines))[0] == Instance(COSTS, 100, RANKED)


def test_a_row_of_counts_is_not_taken_for_ids(read_form):
    assert read_form(named_rows("Name,Choice 1,Choice 2", PAIRS, "Kopā,3,3"), IDS)[0].voters == 3
    with pytest.raises(WeakPBError, match="line 5: the row 'Kopā' may be a ballot or a summary"):
        read_form(named_rows("Name,Choice 1,Choice 2", ["2,1", "3,4", "1,3"], "Kopā,3,3"), IDS)


@pytest.mark.parametrize(
    ("row", "voters", "note"), [("Total,,3,4,", 1, "skipped the row"), ("x,y,,,", 2, "ranks nothing")]
)
def test_a_row_that_may_not_be_a_ballot_is_reported(save, row, voters, note):
    with pytest.warns(WeakPBWarning, match=f"line 3: .*{note}"):
        assert read(save("b.csv", CAFE_GRID + "x,y,1,2,3\n" + row), CAFE_COSTS, 9).voters == voters


@pytest.mark.parametrize(
    "labels",
    [
        ["3fa9", "9bc1", "a1f2"],
        ["q7w2k9", "b4n8x1", "mzkrwp"],
        ["ann1,2026-05-04", "bob22,2026-05-04", "caroline,2026-05-05"],
    ],
)
def test_an_unusual_id_is_still_a_voter(read_form, labels):
    header = "Who,When" if "," in labels[0] else "Who"
    rows = [f"{label},{pair}" for label, pair in zip(labels, PAIRS, strict=True)]
    assert read_form("\n".join([f"{header},Choice 1,Choice 2", *rows])) == (Instance(COSTS, 100, TOP_TWO), "")


def test_a_question_names_every_row_that_its_advice_would_drop(read_form):
    text = named_rows("Name,Choice 1,Choice 2", PAIRS, "Mean,Pool,Park", "Count,Park,Pool")
    with pytest.raises(WeakPBError, match="'Mean', 'Count' .lines 5-6.*--rows 2-6 to count them, or --rows 2-4 if"):
        read_form(text)


@pytest.mark.parametrize(
    ("header", "cast", "not_cast"),
    [
        ("Status", "IP Address", "Spam"),
        ("Response Type", "0", "1"),
        ("Response Type", "IP Address", "Survey Test"),
        ("DistributionChannel", "anonymous", "preview"),
    ],
)
def test_a_response_that_the_survey_marks_as_not_cast_is_asked_about(read_form, header, cast, not_cast):
    text = labelled_rows(f"{header},Choice 1,Choice 2", PAIRS, f"{not_cast},Park,Pool", label=cast)
    with pytest.raises(WeakPBError, match="line 5: .*--rows 2-5 to count it, or --rows 2-4 if no voter cast it"):
        read_form(text)
    assert read_form(text, rows="2-4")[0] == Instance(COSTS, 100, TOP_TWO)


@pytest.mark.parametrize("options", [4, 40])
@pytest.mark.parametrize("padding", ["", ",,,,,,"])
def test_results_above_the_ballots(read_form, options, padding):
    costs = COSTS | {f"Site {chr(0x3B1 + k)}": 1 for k in range(options - 4)}
    results = [f"{name},{k}{padding}" for k, name in enumerate(costs)]
    text = "\n".join([f"Option,Score{padding}", *results, "", grid("Rank [{a}]")])
    lines = f"{options + 4}-{options + 6}"
    with pytest.raises(WeakPBError, match=f"a second table.*--rows {lines}"):
        read_form(text, costs)
    assert read_form(text, costs, rows=lines, order="low")[0] == Instance(costs, 100, RANKED)


def test_a_project_whose_name_is_a_number_is_no_count(read_form):
    found, notes = read_form("Vote\nPark\nPool\nPark\n003", COSTS | {"003": 5})
    assert (found.voters, notes) == (4, "")
