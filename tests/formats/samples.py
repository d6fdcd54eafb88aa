"""Small elections, and ways to write them as exports, which the tests of the readers share."""

import csv
import io
import re
from collections import Counter

import openpyxl

from weakpb import Instance

COSTS = {"Park": 60, "Pool": 90, "Lights": 20, "Library": 30}
IDS = "id,name,cost\n1,Park,60\n2,Pool,90\n3,Lights,20\n4,Library,30\n"
RANKED = ["Pool > Park > Library > Lights", "Lights > Library > Park > Pool", "Park > Lights > Pool > Library"]
TOP_TWO = ["Pool > Park", "Lights > Library", "Park > Lights"]
TICKED_UNEVENLY = ["{Park, Pool}", "{Pool, Lights, Library}", "Park"]
RANKS = ["2,1,4,3", "3,4,1,2", "1,3,2,4"]
SCORES = ["3,4,1,2", "2,1,4,3", "4,2,3,1"]
PAIRS = ["Pool,Park", "Lights,Library", "Park,Lights"]
LISTS = [ranking.replace(" > ", ";") for ranking in RANKED]
TICKED = ["{Park, Pool}", "{Lights, Library}", "{Park, Lights}"]
CLOSED_LISTS = [ranking.replace(" > ", ";") + ";" for ranking in RANKED]
NUMBERS = {a: k for k, a in enumerate(COSTS, 1)}
CHOICES = "First choice,Second choice"
DOWN = "Project,{}Ann,Bob,Cy\nPark,{}2,3,1\nPool,{}1,4,3\nLights,{}4,1,2\nLibrary,{}3,2,4\n"


def labelled_rows(header, rows, *more, label="2026-05-04 09:1{}"):
    return "\n".join([header, *(f"{label.format(i)},{row}" for i, row in enumerate(rows)), *more]) + "\n"


def question_grid(question, rows=RANKS, *more, **options):
    return labelled_rows("Who," + ",".join(f'"{question.format(a)}"' for a in COSTS), rows, *more, **options)


def long_table(header, row):
    places = [(v, a, k) for v, ranking in enumerate(RANKED) for k, a in enumerate(ranking.split(" > "), 1)]
    return "\n".join([header, *(row.format(i=i, v=v, a=a, k=k, s=5 - k) for i, (v, a, k) in enumerate(places, 1))])


def named_rows(header, rows, *more):
    return "\n".join([header, *map(",".join, zip(["Ann", "Bob", "Cy"], rows, strict=True)), *more])


def table(header, rows, before="2026-05-04 09:1{i}:00", first="Timestamp", after=""):
    lines = (f"{before.format(i=i, n=i + 1)},{row}{after.format(i=i, n=i + 1)}" for i, row in enumerate(rows))
    return "\n".join([f"{first},{header}", *lines]) + "\n"


def grid(frame, rows=RANKS, more="", **options):
    header = ",".join(f'"{frame.format(a=a, k=k, c=COSTS[a])}"' for a, k in NUMBERS.items())
    return table(header + more, rows, **options)


def spelt(rows, form):
    def name(found):
        return form.format(a=found[0], k=NUMBERS[found[0]], c=COSTS[found[0]])

    return [re.sub("|".join(COSTS), name, row) for row in rows]


def marked(marks, rows=RANKS):
    return [",".join(marks[int(k) - 1] for k in row.split(",")) for row in rows]


def long(header, row):
    places = [(v, a, k) for v, ranking in enumerate(RANKED, 1) for k, a in enumerate(ranking.split(" > "), 1)]
    return "\n".join([header, *(row.format(v=v, a=a, k=k, s=5 - k, n=NUMBERS[a]) for v, a, k in places)]) + "\n"


def profile(rankings):
    return Counter(Instance(COSTS, 100, rankings).profile)


CAFE_COSTS = {"Park": 1200, "Pool": 800, "Café": 500, "Road": 100}
CAFE_ELECTION = Instance(CAFE_COSTS, 2000, ["Park > Pool > Café", "Café > Park"])
CAFE_GRID = "Timestamp,Email Address,Rank these [Park],Rank these [Pool],Rank these [Café]\n"
CAFE_LAYOUTS = {
    "ranks": (CAFE_GRID + "2026/01/01,a@example.org,1,3,7\n2026/01/02,b@example.org,2,,1\n", None),
    "ordinals": (CAFE_GRID + "x,y,1st choice,2nd choice,3rd choice\nx,y,Second choice,,First choice\n", None),
    "scores": ("Park,Pool,Café\n5,3,1\n2,0,4\n", "high"),
    "bare ranks": ("Park,Pool,Café\n1,2,3\n2,,1\n", "low"),
    "labels": ("Park,Pool,Café\nEssential,Nice,Meh\nnice,,Essential\n", "Essential,Nice,Meh"),
    "choices": ("Second choice,First choice,Third choice\nPool,Park,Café\npark,CAFÉ,\n", None),
    "one cell": ("Ranking\nPark;Pool;Café;\nCafé > Park\n", None),
    "a question": ("ID,Please put these in order\n1,Park;Pool;Café;\n2,Café;Park;\n", None),
    "long": ("voter,project,rank\nv,Park,1\nw,Park,2\nv,Pool,2\nw,Café,1\nv,Café,3\n", None),
}


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def workbook(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows_of(text):
            sheet.append([float(cell) if cell.isdigit() else cell for cell in row])
    book.save(out)
    return out.getvalue()


FIRST_FORMAT = """{
 "budget": 5,
 "costs": {"a": 3,
  "b": 2},
 "rankings": [[["a"], ["b"]],
  [["a", "b"]]],
 "weights": [2, 1]
}"""
ELECTION = Instance({"a": 3, "b": 2}, 5, ["a > b", "{a, b}"], [2, 1])
PB = "META\nkey;value\nbudget;5\nvote_type;ordinal\nPROJECTS\nproject_id;cost\na;3\nVOTES\nvoter_id;vote\n"
