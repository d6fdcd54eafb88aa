"""The table of costs, and the budget beside it."""

import pytest
from formats.samples import CHOICES, COSTS, NUMBERS, PAIRS, PB, TOP_TWO, labelled_rows, question_grid, table

from weakpb import Instance, WeakPBError, read

FOUR = "Park,60\nPool,90\nLights,20\nLibrary,30\n"


@pytest.mark.parametrize(
    "costs",
    [
        f"project,cost\n{FOUR}Gesamt,200\nBudget,100\nRemaining,-100\n",
        f"project,cost\nTotal,200\n{FOUR}",
        f"project,cost\n{FOUR}Total cost,190\n",
        f"project,cost\n{FOUR}Budget,500\nSumme,200\n",
        "project,cost\nPark,60\nPool,90\nSubtotal,150\nLights,20\nLibrary,30\nSouth total,50\nGrand total,200\n",
        "id,name,cost\nPark,,60\nPool,,90\nLights,,20\nLibrary,,30\n,Kopā,200\n",
        "Hanke;Votes;Kosten (EUR)\nPark;1;60\nPool;2;90\nLights;3;20\nLibrary;4;30\n",
    ],
)
def test_a_total_or_the_budget_is_no_project(read_form, costs):
    assert read_form(labelled_rows("When,Choice 1,Choice 2", PAIRS), costs)[0].costs == COSTS


def test_the_ballots_tell_a_total_from_a_project(read_form):
    costs = f"project,cost\n{FOUR}Kopā,200\n"
    assert read_form(question_grid("Rank [{}]"), costs)[0].costs == COSTS
    assert "Kopā" in read_form("Ranking\nKopā > Park", costs)[0].costs
    assert "Budget" in read_form("Ranking\nBudget > Park", costs.replace("Kopā,200", "Budget,7"))[0].costs
    assert "Total repair" in read_form("Ranking\nPark", costs.replace("Kopā,200", "Total repair,7"))[0].costs
    assert "costs.csv, line 6: skipped the row 'Kopā'" in read_form("Ranking\nPark", costs)[1]


def test_two_columns_of_costs_need_an_option(read_form):
    costs = "project,cost asked,cost granted\nPark,70,60\n"
    with pytest.raises(WeakPBError, match="--cost-column 'cost asked' or --cost-column 'cost granted'"):
        read_form("Ranking\nPark", costs)
    assert read_form("Ranking\nPark", costs, cost_column="cost granted")[0].costs == {"Park": 60}


@pytest.mark.parametrize("row", ["Total requested,170", "Budžets,100"])
def test_an_unranked_row_that_may_be_no_project_is_reported(read_form, row):
    assert "counts as a project that nobody ranked" in read_form("Ranking\nPark", f"project,cost\n{FOUR}{row}")[1]


@pytest.mark.parametrize(
    "table",
    [
        "project;cost\nPark;1 200,00\nPool;800,00",
        "project;cost\nPark;1\u00a0200 zł\nPool;800 zł",
        "project;cost\nPark;1.200\nPool;800,00",
        'project,cost\nPark,"$1,200.00"\nPool,$800',
        'Project,Cost (EUR)\nPark,"1,200"\nPool,800\nTotal,"2,000"',
        "Projekt;Kosten\nPark;1200\nPool;800",
        "Park,1200\nPool,800",
    ],
)
def test_cost_tables(save, table):
    assert read(save("b.csv", "Ranking\nPark"), save("c.csv", table), "2 000").costs == {"Park": 1200, "Pool": 800}


@pytest.mark.usefixtures("flags")
def test_an_ambiguous_number_needs_an_option(save):
    files = save("b.csv", "Ranking\nPark"), save("c.csv", "project;cost\nPark;1.200")
    with pytest.raises(WeakPBError, match=r"c.csv, line 2: .*--decimal"):
        read(*files, 5000)
    assert read(*files, 5000, decimal=",").costs["Park"] == 1200
    assert read(*files, 5, decimal=".").money(120) == "1.20"


BIG = {a: 1000 * cost for a, cost in COSTS.items()}


def priced(header, row, *more):
    return "\n".join([header, *(row.format(a=a, k=k, c=COSTS[a]) for a, k in NUMBERS.items()), *more]) + "\n"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        *(
            (priced("Project;Cost", "{a};" + price), {})
            for price in ["{c}k", "€{c}K", "CHF {c}'000.–", "kr. {c}.000,-"]
        ),
        *((priced("Project;Cost", "{a};" + price), {}) for price in ["{c} 000 euros", "R$ {c}.000,00", "₩{c}000"]),
        (priced("Projekt;Kosten", "{a};{c}.000 €"), {}),
        (priced("Project,Cost", "{a},{c}.000E+03"), {}),
        (priced("Project,Budget (in 1 000 EUR)", "{a},{c}"), {"cost_unit": 1000}),
        (priced("Project,Requested,Granted", "{a},1{c}000,{c}000"), {"cost_column": "Granted"}),
        (priced("Project,Description,Cost,Ward", "{a},Work {k},{c}000,{k}"), {}),
        (priced("Category,Project,Estimated cost,Votes", "Parks,{a},{c}000,{k}0000"), {}),
        (priced(",project,cost", "{k},{a},{c}000"), {}),
        (priced("Budget 2026\nBudget,100000\n\nProject,Cost", "{a},{c}000", "TOTAL:,200000"), {}),
        (priced("Project,2026", "{a},{c}000"), {}),
        (priced("Hanke;Hinta", "{a};{c}000", "Yhteensä;200000"), {}),
        (priced("Project,Cost", "{a},{c}000", ",200000", "Prices include tax"), {}),
        (priced("Project,Cost (k€)", "{a},{c}"), {"cost_unit": 1000}),
        (priced("Costs in thousands\nProject,Cost", "{a},{c}"), {"cost_unit": 1000}),
        (priced("Project,Cost,Asked of the ward", "{a},1{c}000,{c}000"), {"cost_column": "Asked of the ward"}),
        (priced("Project,Cost,Year 2", "{a},1{c}000,{c}000"), {"cost_column": "Year 2"}),
        (priced("Project,Cost,How many", "{a},{c}000,{k}"), {"cost_column": "Cost"}),
        (priced("Project,Cost,Approved", "{a},1{c}000,{c}000"), {"cost_column": "Approved"}),
        (priced("Project,Annual cost,Capital", "{a},{c}0,{c}000"), {"cost_column": "Capital"}),
        (priced("Project,Cost per metre,Metres,Sum", "{a},{c}0,100,{c}000"), {"cost_column": "Sum"}),
    ],
)
@pytest.mark.filterwarnings("ignore:.*skipped the row")
def test_money_and_columns_as_people_write_them(save, text, options):
    files = save("b.csv", table(CHOICES, PAIRS)), save("c.csv", text)
    assert read(*files, 100_000, **options) == Instance(BIG, 100_000, TOP_TWO)
    for name in options:
        with pytest.raises(WeakPBError, match=f"{name}={options[name]!r}"):
            read(*files, 100_000)


def test_a_title_that_says_thousands(save):
    costs = save("c.csv", priced("All figures in thousands\nProject,Cost", "{a},{c}0"))
    with pytest.raises(WeakPBError, match="cost_unit=1000"):
        read(save("b.csv", table(CHOICES, PAIRS)), costs, 15_000)


@pytest.mark.parametrize("budget", ["100,00", 100.000, 100])
def test_a_budget_that_cannot_be_meant(save, budget):
    path = save("b.csv", table(CHOICES, PAIRS))
    with pytest.raises(WeakPBError, match="read as 100, which is below every cost"):
        read(path, BIG, budget)
    assert read(path, BIG, budget, cost_unit=1).budget == 100


@pytest.mark.parametrize("other", ["Total budget", "Budget (%)", "Percent of budget"])
def test_a_column_about_the_whole_budget_is_no_rival_to_the_costs(read_form, other):
    costs = priced(f"Project,Cost,{other}", "{a},{c},100" if other == "Total budget" else "{a},{c},{k}0")
    assert read_form("Ranking\nPark", costs)[0].costs == COSTS


def test_an_election_file_is_no_table_of_costs(save):
    with pytest.raises(WeakPBError, match="x.pb: this is a Pabulib file, but costs=... takes a table"):
        read(save("b.csv", "Ranking\na"), save("x.pb", PB + "1;a"), 5)
