"""Workbooks and DataFrames."""

import csv
import io

import openpyxl
import pandas as pd
import pytest
from formats.samples import (
    CAFE_ELECTION,
    CAFE_LAYOUTS,
    CHOICES,
    COSTS,
    NUMBERS,
    PAIRS,
    RANKED,
    TOP_TWO,
    grid,
    table,
    workbook,
)

from weakpb import Instance, WeakPBError, read


@pytest.mark.usefixtures("flags")
def test_sheets(save):
    ballots = CAFE_LAYOUTS["choices"][0]
    path = save("b.xlsx", workbook(A=ballots, B=ballots, Costs="Name,Price\nPark,1200\nPool,800\nCafé,500\nRoad,100"))
    with pytest.raises(WeakPBError, match="--sheet"):
        read(path, path, 2000)
    assert read(path, path, 2000, sheet="B") == CAFE_ELECTION


@pytest.mark.parametrize("second", [table(CHOICES, PAIRS), "\n".join(PAIRS), table("Project 1,Project 2", PAIRS)])
def test_no_sheet_of_ballots_is_passed_over(tmp_path, second):
    book, path = openpyxl.Workbook(), tmp_path / "x.xlsx"
    for sheet, text in (book.active, grid("Rank [{a}]")), (book.create_sheet("Paper"), second):
        for row in csv.reader(io.StringIO(text)):
            sheet.append(row)
    book.save(path)
    with pytest.raises(WeakPBError, match="'Paper'.*sheet="):
        read(path, COSTS, 100)


@pytest.mark.filterwarnings("ignore:.*skipped the row")
def test_a_formula_without_a_value_matters_only_where_it_is_used(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "x.xlsx"
    for row in csv.reader(io.StringIO(grid("Rank [{a}]") + "Total" + ",=SUM(B2:B4)" * 4)):
        book.active.append(row)
    costs = book.create_sheet("Costs")
    for row in ["Project", "Cost"], *COSTS.items(), ["Total", "=SUM(B2:B5)"]:
        costs.append(row)
    book.save(path)
    assert read(path, path, 100) == Instance(COSTS, 100, RANKED)
    for sheet in costs, book.active:
        sheet["B3"] = "=1+2"
        book.save(path)
        with pytest.raises(WeakPBError, match=r"line 3: the formula '=1\+2' has no saved value"):
            read(path, path if sheet is costs else COSTS, 100)


def test_data_frames():
    ranks = pd.DataFrame(
        {"Park": [2, None, 1], "Pool": [1, None, None], "Lights": [None, 1, 2], "Library": [None, 2, None]}
    )
    costs, expected = pd.Series(COSTS), Instance(COSTS, 100, TOP_TWO)
    by_voter = ranks.set_axis(pd.Index(["a", "b", "c"], name="voter"))
    melted = by_voter.reset_index().melt("voter", var_name="project", value_name="rank").dropna()
    for frame in ranks, ranks.astype("Int64"), by_voter, by_voter.T, ranks.T, melted:
        assert read(frame, costs, 100, order="low").profile == expected.profile
    assert read(ranks, costs.rename_axis("project").to_frame("cost"), 100, order="low") == expected
    assert read(pd.DataFrame({"Ranking": [r.split(" > ") for r in TOP_TWO]}), costs, 100) == expected
    assert Instance(costs, 100, ranks.to_dict("records")) == expected
    by_id = read(ranks.rename(columns=NUMBERS), costs.rename(NUMBERS), 100, order="low")
    assert by_id == Instance(costs.rename(NUMBERS), 100, [[2, 1], [3, 4], [1, 3]])
    with pytest.raises(WeakPBError, match="the DataFrame.*order='low'"):
        read(ranks, costs, 100)
    for wrong in ranks, ranks.to_numpy(), [ranks.iloc[0]], ranks.to_dict(), ranks.iterrows():
        with pytest.raises(WeakPBError):
            Instance(costs, 100, wrong)


def test_data_frames_of_integer_ids():
    costs = pd.DataFrame({"cost": [60, 90, 20]}, index=[1, 2, 3])
    expected = Instance(costs["cost"], 100, [[2, 3, 1], [3, 1, 2]])
    lists = pd.DataFrame([[2, 3, 1], [3, 1, 2]])
    assert read(lists, costs, 100, layout="choices") == expected
    with pytest.raises(WeakPBError, match="layout='choices'"):
        read(lists, costs, 100, order="low")
    down = pd.DataFrame({"Ann": [3, 1, 2], "Bob": [2, 3, 1]}, index=costs.index)
    assert read(down, costs, 100, layout="transposed", order="low") == expected
    assert Instance(costs["cost"], 100, [{1: None, 2: 1, 3: pd.NA}]) == Instance(costs["cost"], 100, [[2]])


def test_the_sheet_of_costs_can_be_named(save):
    prices = "Project,Cost\nPark,{}\nPool,90"
    book = save("b.xlsx", workbook(Votes="Ranking\nPark > Pool", North=prices.format(10), South=prices.format(20)))
    with pytest.raises(WeakPBError, match="'North', 'South'.*cost_sheet='North'"):
        read(book, book, 100)
    assert read(book, book, 100, sheet="Votes", cost_sheet="South").costs["Park"] == 20
    assert read(save("b.csv", "Ranking\nPark"), book, 100, sheet="South").costs["Park"] == 20


def test_too_many_cells_are_refused_before_any_is_converted(tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    for line in range(1, 11):
        book.active.cell(line, 16_384, "x")
    book.save(tmp_path / "wide.xlsx")
    monkeypatch.setattr("weakpb.formats.sheets.MAX_CELLS", 100_000)
    monkeypatch.delattr("weakpb.formats.sheets._text")
    with pytest.raises(WeakPBError, match="line 7: more than 100,000 cells"):
        read(tmp_path / "wide.xlsx", COSTS, 100)
