"""Whole exports: each is read rightly, or refused with the options that read it."""

import csv
import io
import re

import pytest
from formats.samples import (
    CAFE_COSTS,
    CAFE_ELECTION,
    CAFE_GRID,
    CAFE_LAYOUTS,
    CHOICES,
    CLOSED_LISTS,
    COSTS,
    DOWN,
    LISTS,
    NUMBERS,
    PAIRS,
    RANKED,
    RANKS,
    SCORES,
    TICKED,
    TICKED_UNEVENLY,
    TOP_TWO,
    grid,
    labelled_rows,
    long,
    long_table,
    marked,
    named_rows,
    profile,
    question_grid,
    rows_of,
    spelt,
    table,
    workbook,
)

from weakpb import Instance, WeakPBError, WeakPBWarning, read


def delimited(text, delimiter):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(rows_of(text))
    return out.getvalue()


RESAVES = {
    "clean": lambda text: text,
    "semicolons": lambda text: delimited(text, ";"),
    "UTF-16 and tabs": lambda text: delimited(text, "\t").encode("utf-16"),
    "BOM": lambda text: text.encode("utf-8-sig"),
    "code page": lambda text: text.encode("cp1252"),
    "title and gaps": lambda text: "Our town's vote\n\n" + text.replace("\n", "\n,,\n"),
    "capitals": lambda text: text.split("\n")[0].upper() + text[text.index("\n") :],
    "workbook": lambda text: workbook(Answers=text),
}


@pytest.mark.filterwarnings("ignore:.*not UTF-8")
@pytest.mark.parametrize("resave", RESAVES.values(), ids=RESAVES)
@pytest.mark.parametrize(("text", "order"), CAFE_LAYOUTS.values(), ids=CAFE_LAYOUTS)
def test_every_layout_however_saved_is_one_election(save, text, order, resave):
    costs = save("costs", resave("project,cost\n" + "".join(f"{a},{cost}\n" for a, cost in CAFE_COSTS.items())))
    assert read(save("my ballots", resave(text)), costs, 2000, order=order) == CAFE_ELECTION


@pytest.mark.parametrize(
    "text",
    [CAFE_GRID + "x,y,1,1,1\n", "Ranking\nPark = Pool = Café\n", "Ranking\n{Park, Pool, Café}\n"],
)
def test_a_ballot_may_tie_everything(save, text):
    assert read(save("b.csv", text), CAFE_COSTS, 9).rankings == ((frozenset(["Park", "Pool", "Café"]),),)


def test_an_option_given_twice_keeps_its_best_rank(save):
    with pytest.warns(WeakPBWarning, match="line 2: 'Park' is on a ballot twice"):
        found = read(save("b.csv", "Choice 1,Choice 2,Choice 3\nPark,Pool,Park\n"), CAFE_COSTS, 9)
    assert found == Instance(CAFE_COSTS, 9, ["Park > Pool"])


@pytest.mark.usefixtures("flags")
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Park,Pool\n5,3\n", "line 1: .*--order high"),
        ("Rate these [Park],Rate these [Pool]\n5,3\n", "line 1: .*--order high"),
        ("Park,Pool\nGood,Bad\n", "line 1: .*--order"),
        ("Rank [Park],Rank [Zoo]\n1,2\n", "line 1: unknown project 'Zoo'"),
        ("Rank [Park],Rank [Pool]\n0,1\n", "line 1: a rank starts at 1"),
        ("Rank A [Park],Rank A [Pool],Rank B [Park],Rank B [Pool]\n1,2,1,2\n", "line 1: several questions"),
        ("First choice,Second choice\nPark,Zoo\n", "line 2: unknown project 'Zoo'"),
        ("First choice,Second choice\nPark,Pool,Road\n", "line 2: .*more cells"),
        ('First choice,Comment\nPark,"oops\nPool,\n', "line 2: a quotation mark"),
        ("Ranking\nPark;Zoo;\n", "line 2: unknown project 'Zoo'"),
        ("First choice,Second choice\n", "no voters"),
        ("this,that\n1,2\n", "found no ballots"),
    ],
)
def test_doubt_is_an_error_that_names_the_way_out(save, text, cause):
    with pytest.raises(WeakPBError, match=f"b.csv.*{cause}"):
        read(save("b.csv", text), CAFE_COSTS, 9)


SURVEY = "Respondent ID,Collector ID,Start Date,{}\n,,,{}\n" + "".join(
    f"1180{i},44,2026-05-04,{{}}\n" for i in range(3)
)
IMPORT_IDS = '"{""ImportId"":""a""}","{""ImportId"":""b""}","{""ImportId"":""c""}"'
PLAIN = {
    "SurveyMonkey grid": (SURVEY.format("Please rank the projects,,,", ",".join(COSTS), *RANKS), RANKED),
    "SurveyMonkey choices": (SURVEY.format("First choice,Second choice", "Response,Response", *PAIRS), TOP_TWO),
    "SurveyMonkey ticks": (
        SURVEY.format("Which?,,,", ",".join(COSTS), "Park,Pool,,", ",Pool,Lights,Library", "Park,,,"),
        TICKED_UNEVENLY,
    ),
    "Qualtrics choices": (
        labelled_rows(f"StartDate,Q1,Q2\nStart Date,Your 1st choice,And 2nd?\n{IMPORT_IDS}", PAIRS),
        TOP_TWO,
    ),
    "merged cells": (labelled_rows(",Rank the projects,,,\nVoter,Park,Pool,Lights,Library", RANKS), RANKED),
    "a preamble": (
        labelled_rows("Town vote\nWinner,Park\nExported,2026-05-05\nWhen,1st choice,2nd choice", PAIRS),
        TOP_TWO,
    ),
    "French": (labelled_rows("Horodateur,1er choix,2ème choix", PAIRS), TOP_TWO),
    "Finnish": (
        labelled_rows("Aika,1. valinta,2. valinta", ["Pool,Park", "Park,Pool"]),
        ["Pool > Park", "Park > Pool"],
    ),
    "numbered questions": (labelled_rows("When,Q3. First choice,Q4. Second choice", PAIRS), TOP_TWO),
    "a favourite": (labelled_rows("When,Favourite project,2nd choice", PAIRS), TOP_TWO),
    "a first name": (named_rows("First name,Choice 1,Choice 2", PAIRS), TOP_TWO),
    "an unused choice": (labelled_rows("When,Choice 1,Choice 2,Choice 3", PAIRS), TOP_TWO),
    "another contest": (
        labelled_rows("When,PB 1st Choice,PB 2nd Choice,Mayor 1st Choice", [p + ",Jo" for p in PAIRS]),
        TOP_TWO,
    ),
    "a box for each rank": (
        ",Budget,Budget,Budget,Budget\n,Park(1),Pool(1),Park(2),Pool(2)\n1,1,0,0,1\n2,0,1,1,0\n3,0,1,0,0",
        ["Park > Pool", "Pool > Park", "Pool"],
    ),
    "an ordinal in the question": (labelled_rows('When,"Rank 4 projects, best first"', LISTS), RANKED),
    "long, with scores too": (long_table("voter,project,rank,score", "{v},{a},{k},{s}"), RANKED),
    "a project in a comment": (labelled_rows("When,Ranking,Why", [f"{x},Near: Park" for x in LISTS]), RANKED),
    "one project each": ("Vote\nPark\nPool\nPark\n", ["Park", "Pool", "Park"]),
    "arrows": (labelled_rows("When,Deine Liste", [x.replace(";", " -> ") for x in LISTS]), RANKED),
    "numbered list": (
        labelled_rows("When,List", ['"1. Pool\n2. Park"', "1: Lights 2: Library", "1) Park; 2) Lights"]),
        TOP_TWO,
    ),
    "JSON list": (labelled_rows("When,Ranking", ['"[""Pool"", ""Park""]"', "\"['Park']\""]), ["Pool > Park", "Park"]),
    "no header": ("\n".join(RANKED), RANKED),
    "with prices": (labelled_rows("When,Choice 1,Choice 2", ["Pool ($90),Park - 60 €"]), ["Pool > Park"]),
    "ticks in a cell": (
        labelled_rows("When,Select all that apply", ['"Park, Pool"', '"Pool, Lights, Library"', "Park"]),
        TICKED_UNEVENLY,
    ),
    "ticks as made": (labelled_rows("When,Tick any", ["Pool;Park;", "Library;Pool;Lights;", "Park;"]), TICKED_UNEVENLY),
    "ticks as 0 and 1": (question_grid("support/{}", ["1,1,0,0", "0,1,1,1", "1,0,0,0"]), TICKED_UNEVENLY),
    "places in cells": (question_grid("{}", ["2. Wahl,1. Wahl,,", ",,1. Wahl,2. Wahl", "1. Wahl,,2. Wahl,"]), TOP_TWO),
    "long": (long_table("Response ID,District,Option,Position", "R{v},N,{a},{k}"), RANKED),
    "long, with ages": (long_table("id,email,age,project,rank", "{i},{v}@example.org,4{v},{a},{k}"), RANKED),
    "a voter called Park": ("Name,Choice 1,Choice 2\nPark,Pool,Park\nLee,Lights,Library\nKim,Park,Lights", TOP_TWO),
    "a voter called Max": (
        named_rows("Name,Rank [Park],Rank [Pool]", ["1,2", "2,1", "1,2"], "Max,2,1"),
        ["Park > Pool", "Pool > Park"] * 2,
    ),
}


@pytest.mark.parametrize(("text", "rankings"), PLAIN.values(), ids=PLAIN)
def test_an_ordinary_export_needs_no_option(read_form, text, rankings):
    assert read_form(text) == (Instance(COSTS, 100, rankings), "")


TWO_CONTESTS = labelled_rows("When,North 1st,North 2nd,South 1st,South 2nd", [f"{p},Park,Pool" for p in PAIRS])
TWO_GRIDS = labelled_rows(
    "When," + ",".join(f"Rank {q} [{a}]" for q in ("now", "later") for a in COSTS), [f"{r},1,2,3,4" for r in RANKS]
)
DOUBTS = {
    "German": (
        labelled_rows("Zeit,Zweite Wahl,Erstwunsch", [",".join(p.split(",")[::-1]) for p in PAIRS]),
        "--columns",
        {"columns": "3,2"},
        TOP_TWO,
    ),
    "Japanese": (labelled_rows("時刻,第1希望,第2希望", PAIRS), "--order low", {"order": "low"}, TOP_TWO),
    "a last choice": (
        labelled_rows("When,Top pick,2nd pick,3rd pick,Last pick", [x.replace(";", ",") for x in LISTS]),
        "--columns 2-5",
        {"columns": "2-5"},
        RANKED,
    ),
    "whole lists": (
        labelled_rows("Aika,Järjestä hankkeet", [x + ";" for x in LISTS]),
        "--order low",
        {"order": "low"},
        RANKED,
    ),
    "long, in German": (long_table("Wer,Projekt,Rang", "w{v},{a},{k}"), "--order low", {"order": "low"}, RANKED),
    "a pick beside the choices": (
        labelled_rows("When,Choice 1,Choice 2,Nearest", [f"{p},Park" for p in PAIRS]),
        "--columns 2-3",
        {"columns": "2-3"},
        TOP_TWO,
    ),
    "ratings too": (
        labelled_rows("When,Choice 1,Choice 2,Rate [Park],Rate [Pool]", [f"{p},1,2" for p in PAIRS]),
        "--question",
        {"question": "choice"},
        TOP_TWO,
    ),
    "two contests": (TWO_CONTESTS, "North.*South.*--question", {"question": "north"}, TOP_TWO),
    "two grids": (TWO_GRIDS, "--columns 2-5.*--columns 6-9", {"columns": "2-5"}, RANKED),
    "unknown places": (
        labelled_rows("Aika,Suosikki,Toinen", PAIRS),
        "--columns",
        {"columns": ["Suosikki", "Toinen"]},
        TOP_TWO,
    ),
    "a choice in other words": (
        labelled_rows("When,First choice,Runner-up", PAIRS),
        "--columns",
        {"columns": "2,3"},
        TOP_TWO,
    ),
    "best and worst": (labelled_rows("When,Q1,Q2", PAIRS), "--layout choices", {"layout": "choices"}, TOP_TWO),
    "points": (
        labelled_rows("When,1 point,2 points", ["Park,Pool", "Pool,Park"]),
        "--columns",
        {"columns": "3,2"},
        ["Pool > Park", "Park > Pool"],
    ),
    "lists in one order": (
        labelled_rows("Aika,Hankkeet", ["Park;Pool", "Pool;Lights;Library", "Park"]),
        "--layout ticks",
        {"layout": "ticks"},
        TICKED_UNEVENLY,
    ),
    "short lists": (
        labelled_rows("Aika,Hankkeet", ["Pool;Park;", "Park;Pool;Lights;"]),
        "--layout ranking",
        {"layout": "ranking"},
        ["Pool > Park", "Park > Pool > Lights"],
    ),
    "worst first": (
        labelled_rows("When,Rank from worst to best", LISTS),
        "--order high",
        {"layout": "ranking"},
        RANKED,
    ),
    "no header": ("\n".join(PAIRS), "--columns|--layout", {"layout": "choices"}, TOP_TWO),
    "a project without a cost": (
        labelled_rows("When,Rank - Park,Rank - Pool,Rank - Zoo", ["2,3,1"]),
        "unknown project 'Zoo'.*--columns 2-3",
        {"columns": "2,3", "order": "low"},
        ["Park > Pool"],
    ),
    "ratings under a rank": (
        question_grid("Rank [{}]", ["5,5,4,3", "4,4,5,5"]),
        "look like scores",
        {"order": "high"},
        ["{Park, Pool} > Lights > Library", "{Lights, Library} > {Park, Pool}"],
    ),
    "labels the other way": (
        question_grid("Rank [{}]", ["1 (worst),2,3,4 (best)"]),
        "--order high",
        {"order": "high"},
        ["Library > Lights > Pool > Park"],
    ),
    "labels": (question_grid("{}", ["Must,Nice,Oppose,"]), "--order", {"order": "Must,Nice,-Oppose"}, ["Park > Pool"]),
    "long scores": (long_table("kuka,mikä,pisteet", "k{v},{a},{s}"), "--order high", {"order": "high"}, RANKED),
    "long without ranks": (
        "voter,project\nv,Park\nv,Pool\nw,Park",
        "--layout long",
        {"layout": "long"},
        ["{Park, Pool}", "Park"],
    ),
    "long, two contests": (
        "voter,race,project,rank\nv,N,Park,1\nv,N,Pool,2\nv,S,Lights,1\nv,S,Library,2",
        "'race'.*--rows",
        {"rows": "2-3"},
        ["Park > Pool"],
    ),
    "a voter called Mean": (
        named_rows("Name,Choice 1,Choice 2", PAIRS, "Mean,Pool,Park"),
        "--rows 2-5",
        {"rows": "2-5"},
        [*TOP_TWO, "Pool > Park"],
    ),
}


@pytest.mark.parametrize(("text", "cause", "options", "rankings"), DOUBTS.values(), ids=DOUBTS)
def test_a_doubt_is_refused_and_the_named_option_settles_it(read_form, text, cause, options, rankings):
    with pytest.raises(WeakPBError, match=f"b.csv, line .*({cause})"):
        read_form(text)
    assert read_form(text, **options) == (Instance(COSTS, 100, rankings), "")


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("project,cost\nPark,60\nPool,90\n", {}, "projects, not voters"),
        (labelled_rows("When,Choice 1,Choice 2", ["Zoo,Farm", *PAIRS]), {}, "line 2: unknown project 'Zoo'"),
        (labelled_rows("When,Ranking", ["Zoo", *LISTS]), {}, "line 2: unknown project 'Zoo'"),
        (labelled_rows("When,Choice 1,Choice 2,Third choice", ["Park,Pool,Zoo"]), {}, "'Third choice' may be one"),
        (labelled_rows("When,Choice 1,Choice 2", ["Park > Pool,Lights"]), {}, "a whole ranking"),
        (labelled_rows("When,Choice 2,Choice 3", PAIRS), {}, "nothing shows"),
        ("id,project,rank\n1,Park,1\n2,Pool,2\n3,Pool,1\n", {}, "no column joins"),
        (question_grid("Rank (5 - paras) [{}]"), {}, "--order high"),
        (question_grid("Rank each [{}]", ["5,2,4,3", "3,5,2,4", "4,2,5,1"]), {}, "look like scores"),
        (question_grid("Rate (5 = best) [{}]", ["Priority 5,Priority 1,,"]), {}, "--order high"),
        (question_grid("Rank [{}]", [RANKS[0], "30,40,50,60", *RANKS]), {}, "line 3: '30' is not a rank"),
        (labelled_rows("When,Ranking", ["Park < Pool"]), {}, "found no ballots"),
        (TWO_CONTESTS, {"question": "East"}, "no header holds 'East'"),
        (TWO_CONTESTS, {"columns": "2,9"}, "no column is called '9'"),
        (TWO_CONTESTS, {"columns": "2,2"}, "twice"),
        (TWO_CONTESTS, {"columns": "2,3", "weights": 2}, "not part of the ballot"),
        (TWO_CONTESTS, {"layout": "grid"}, "found no ballots as a grid"),
        (TWO_CONTESTS, {"layout": "wide"}, "layout must be one of"),
        (TWO_CONTESTS, {"rows": "all"}, "rows must list lines"),
    ],
)
def test_refusals(read_form, text, options, cause):
    with pytest.raises(WeakPBError, match=cause):
        read_form(text, **options)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (
            labelled_rows("When,Nearest,Age,Choice 1,Choice 2", [f"Park,40,{p}" for p in PAIRS]),
            "ignored the column 'Nearest'",
        ),
        (
            labelled_rows("When,Choice 1,Choice 2,Choice 3", [f"{pair},overvote" for pair in PAIRS]),
            "'overvote' names no project",
        ),
    ],
)
def test_what_is_left_out_is_reported(read_form, text, note):
    found, notes = read_form(text)
    assert found == Instance(COSTS, 100, TOP_TWO) and re.search(note, notes)


def test_a_row_of_dashes_under_the_header_is_no_voter(read_form):
    found, _ = read_form(question_grid("Rank [{}]").replace("\n", "\n-,-,-,-,-\n", 1))
    assert found == Instance(COSTS, 100, RANKED)


MICROSOFT = {"first": "Id,Start time,Email,Name", "before": "{n},5/4/26 9:12:01,anonymous,"}
LIME = {"first": "Response ID,Date submitted,Last page,Start language,Seed", "before": "1{n},2026-05-04,{n},en,9{n}81"}
ORDINARY = {
    "numbered voters across": ("Nr,Voter 1,Voter 2,Voter 3\n1,Pool,Lights,Park\n2,Park,Library,Lights\n", TOP_TWO),
    "counts across": ("Voters,2,1\n1st,Pool,Park\n2nd,Park,Pool\n", ["Pool > Park"] * 2 + ["Park > Pool"]),
    "counts beside bare names": ("Park,Pool,Count\n2nd,1st,2\n1st,2nd,1\n", ["Pool > Park"] * 2 + ["Park > Pool"]),
    "long, with ids too": (long("voter_id,project_id,project_name,rank", "{v},{n},{a},{k}"), RANKED),
    "two ranks in a cell": (grid("Rank [{a}]", ['2,"1, 3",,', ",,1,2", "1,,2,"]), TOP_TWO),
    "a price first": (table(CHOICES, spelt(PAIRS, '"${c},000 - {a}"')), TOP_TWO),
    "a price first in a grid": (grid("Rank these [${c},000 - {a}]"), RANKED),
    "a price after a bar": (table(CHOICES, spelt(PAIRS, '"{a} | ${c},000"')), TOP_TWO),
    "called a project": (table(CHOICES, spelt(PAIRS, "Project {k}: {a}")), TOP_TWO),
    "called a project in a grid": (grid("Rank these [Project {k}: {a}]"), RANKED),
    "an id in brackets": (table("Ranking", spelt(CLOSED_LISTS, "{a} [ID {k}]")), RANKED),
    "letters": (table(CHOICES, ["B. Pool,A. Park", "C. Lights,D. Library", "A. Park,C. Lights"]), TOP_TWO),
    "letters in a grid": (table("Rank [A) Park],Rank [B) Pool],Rank [C) Lights],Rank [D) Library]", RANKS), RANKED),
    "a sign before the name": (grid("Ranking > {a}"), RANKED),
    "dragging": (table("Drag and drop the projects into your preferred order", CLOSED_LISTS, **MICROSOFT), RANKED),
    "a question over two lines": (grid("Rank the projects\n(1 = best) [{a}]"), RANKED),
    "two ordinals in a cell": (grid("{a}", ['2nd,"1st, 3rd",,', ",,1st,2nd", "1st,,2nd,"]), TOP_TWO),
    "a title over voters across": (
        "Our vote\n\nChoice,Ann,Bob,Cy\nFirst,Pool,Lights,Park\nSecond,Park,Library,Lights\n",
        TOP_TWO,
    ),
    "two voters across": ("Place,Ann,Bob\n1,Pool,Park\n2,Park,Pool\n", ["Pool > Park", "Park > Pool"]),
    "an unnamed column": (table(CHOICES + ",,", PAIRS, after=",,checked"), TOP_TWO),
    "a blank first ballot": (table(CHOICES, [",", *PAIRS]), ["", *TOP_TWO]),
    "one question for each choice": (table("Choices [First choice],Choices [Second choice]", PAIRS), TOP_TWO),
    "Qualtrics groups": (table("Rank these - 1,Rank these - 2", PAIRS).replace(" these -", ""), TOP_TWO),
    "cast vote records": (
        table(
            "Precinct,Budget Choice 1 of 2,Budget Choice 2 of 2",
            [f"{9 - i},{p}" for i, p in enumerate(PAIRS)],
            first="CVR Number",
            before="7{i}",
        ),
        TOP_TWO,
    ),
    "prices in a grid": (grid("Rank the projects [{a} (${c},000)]"), RANKED),
    "numbers in a grid": (grid("Rank the projects [{k}. {a}]"), RANKED),
    "descriptions in a grid": (grid("Rank the projects [{a} - work on site {k}]"), RANKED),
    "a legend": (grid("Please rank the projects (1 = most preferred, 4 = least preferred) [{a}]"), RANKED),
    "a required question": (grid("2) Rank the projects: * [{a}]"), RANKED),
    "ordinals": (grid("What should we build? [{a}]", marked(["1st", "2nd", "3rd", "4th"])), RANKED),
    "spelt ordinals": (grid("{a}", marked(["First", "Second", "Third", "Fourth"])), RANKED),
    "glossed ordinals": (grid("{a}", marked(["1st (best)", "2nd", "3rd", "4th (worst)"])), RANKED),
    "choice cells": (grid("{a}", marked(["Choice 1", "Choice 2", "Choice 3", "Choice 4"])), RANKED),
    "rank cells": (grid("{a}", marked(["Rank 1", "Rank 2", "Rank 3", "Rank 4"])), RANKED),
    "floats": (grid("Rank [{a}]", marked(["1.0", "2.0", "3.0", "4.0"])), RANKED),
    "other questions": (
        grid("Rank [{a}]", more=",Age,How often do you visit the Park?,Comments", after=",4{i},{n},"),
        RANKED,
    ),
    "a quiz score": (grid("Rank [{a}]", first="Timestamp,Username,Score", before="x,u{i}@example.org,0 / 0"), RANKED),
    "Microsoft": (table("Rank the projects", CLOSED_LISTS, **MICROSOFT), RANKED),
    "Microsoft quiz": (
        table("Rank these,Points - Rank these,Feedback - Rank these", CLOSED_LISTS, after=",,", **MICROSOFT),
        RANKED,
    ),
    "Microsoft prices": (
        table("Rank these", [f'"{x}"' for x in spelt(CLOSED_LISTS, "{a} (${c},000)")], **MICROSOFT),
        RANKED,
    ),
    "Microsoft notes": (
        table("Rank these", [f'"{x}"' for x in spelt(CLOSED_LISTS, "{a}: new, big and {k}")], **MICROSOFT),
        RANKED,
    ),
    "LimeSurvey": (
        table("Please rank the projects. [Rank 1],Please rank the projects. [Rank 2]", PAIRS, **LIME),
        TOP_TWO,
    ),
    "LimeSurvey codes too": (
        table("Q1[1]. Rank the projects [Rank 1],Q1[2]. Rank the projects [Rank 2]", PAIRS, **LIME),
        TOP_TWO,
    ),
    "LimeSurvey array": (grid("G01Q02[SQ00{k}]. Rank the projects [{a}]", **LIME), RANKED),
    "LimeSurvey ticks": (grid("Which? [{a}]", ["Yes,Yes,No,No", "No,No,Yes,Yes", "Yes,No,Yes,N/A"], **LIME), TICKED),
    "old Qualtrics": ("V1,Q1_1,Q1_2,Q1_3,Q1_4\n" + grid("Rank these-{a}", first="ResponseID", before="R_{i}"), RANKED),
    "Qualtrics, two rows": ("ResponseId,Q1,Q2\n" + table(CHOICES, PAIRS, first="Response ID", before="R_{i}"), TOP_TWO),
    "questions as choices": (table("What is your first choice?,And your second choice?", PAIRS), TOP_TWO),
    "numbered choices": (table("Choice #1,Choice #2", spelt(PAIRS, "#{k} {a}")), TOP_TWO),
    "priced choices": (table(CHOICES, spelt(PAIRS, '"{a} - ${c},000"')), TOP_TWO),
    "prices without a dash": (table(CHOICES, spelt(PAIRS, '"{a} €{c},000"')), TOP_TWO),
    "described choices": (table(CHOICES, spelt(PAIRS, '"{a} - new, and near number {k}"')), TOP_TWO),
    "a title": ("Budget vote 2026,,\nExported on 5 May,,\n,,\n" + table(CHOICES, PAIRS), TOP_TWO),
    "a title over lists": ("Budget vote\n\n" + table("Ranking", CLOSED_LISTS), RANKED),
    "a title over a grid": ("Town of Park Hill,,,,\n" + grid("Rank [{a}]"), RANKED),
    "Excel's sep line": ("sep=;\n" + table(CHOICES, PAIRS).replace(",", ";"), TOP_TWO),
    "a header again": (table(CHOICES, PAIRS[:2]) + table(CHOICES, PAIRS[2:]), TOP_TWO),
    "a saved index": (table(CHOICES, PAIRS, first="", before="{i}"), TOP_TWO),
    "everyone agrees": (CHOICES + "\nPark,Pool" * 3, ["Park > Pool"] * 3),
    "one voter": (CHOICES + "\nPark,Pool", ["Park > Pool"]),
    "places down": ("Rank,Ann,Bob,Cy\n1,Pool,Lights,Park\n2,Park,Library,Lights\n", TOP_TWO),
    "ordinals down": (",Ann,Bob,Cy\n1st,Pool,Lights,Park\n2nd,Park,Library,Lights\n", TOP_TWO),
    "projects down": ("Project,A,B,C\nPark,2nd,,1st\nPool,1st,,\nLights,,1st,2nd\nLibrary,,2nd,\n", TOP_TWO),
    "long, with costs": (long("voter_id,project,cost,rank", "{v},{a},{n}0,{k}"), RANKED),
    "long, rank first": (long("rank,project,voter", "{k},{a},{v}"), RANKED),
    **{
        f"the title {title}": (f'"{title}"\n' + grid("Rank [{a}]"), RANKED)
        for title in ["Ward 3 (n = 3)", "Saved May 4, 2026, 9:05", "4 May: 3 responses", "1 = best, 4 = worst"]
    },
    "drop-downs": (table("First choice (drop-down),Second choice (drop-down)", PAIRS), TOP_TWO),
    "a timing": (grid("Rank [{a}]", more=",interviewtime", after=",4{i}7"), RANKED),
    "how many of your own": (grid("Rank [{a}]", more=",How many children do you have?", after=",{n}"), RANKED),
    "a class beside bare names": (grid("{a}", marked(["1st", "2nd", "3rd", "4th"]), ",Class", after=",{n}"), RANKED),
    "arrows": (table("Ballot", [x.replace(">", "->") for x in RANKED]), RANKED),
    "ticks": (table("Which projects do you support? (tick all that apply)", [f'"{p}"' for p in PAIRS]), TICKED),
}
LOW, HIGH = {"order": "low"}, {"order": "high"}
COUNTED = [f"{pair},{n}" for pair, n in zip(PAIRS, [12, 1, 5], strict=True)]
ASKED = {
    "N beside bare names": (
        "Park,Pool,N\n2,1,2\n1,2,1\n1,2,3\n",
        LOW | {"weights": "N"},
        ["Pool > Park"] * 2 + ["Park > Pool"] * 4,
    ),
    "a row of winners": ("Voter,Park,Pool\nAnn,1,0\nBob,0,1\nWinners,1,0\n", {"rows": "2-3"}, ["Park", "Pool"]),
    "classes across": (
        "1st grade,2nd grade,3rd grade\nPool,Lights,Park\nPark,Library,Lights\n",
        {"layout": "transposed"},
        TOP_TWO,
    ),
    "an order beside a pick": (
        table("Pick,Order", [f"{x.split(';')[0]},{y}" for x, y in zip(CLOSED_LISTS, CLOSED_LISTS[::-1], strict=True)]),
        {"columns": "2"},
        ["Pool", "Lights", "Park"],
    ),
    "amounts with points": (
        "Park;Pool;Lights;Library\n500;1.200;;\n;;1.500;900\n2.000;;30;\n",
        HIGH | {"decimal": ","},
        TOP_TWO,
    ),
    "projects down, with totals": (
        DOWN.format(*[""] * 5)
        .replace("Cy\n", "Cy,Total\n")
        .replace("1\n", "1,6\n")
        .replace("3\n", "3,8\n")
        .replace("2\n", "2,7\n")
        .replace("4\n", "4,9\n"),
        LOW,
        RANKED,
    ),
    "projects down, with a note": (
        "Project,About,A,B,C\nPark,Swings,2,,1\nPool,Heat,1,,\nLights,Lamps,,1,2\nLibrary,Books,,2,\n",
        LOW | {"rows": "3-5"},
        TOP_TWO,
    ),
    "a group size": (table(CHOICES + ",Group size", COUNTED), {"weights": "none"}, TOP_TWO),
    "0 as a choice": (table(CHOICES + ",Third choice", PAIRS, after=",0"), {"blank": "0", "columns": "2-3"}, TOP_TWO),
    "what to drop": (grid("Rank the projects you would drop [{a}]", SCORES), HIGH, RANKED),
    "ids under places, and a pick": (table("Nearest,Age,Rank 1,Rank 2", [f"Park,40,{p}" for p in PAIRS]), {}, TOP_TWO),
    "a date for each ballot": (table(CHOICES, PAIRS).partition("\n")[2], {"layout": "choices"}, TOP_TWO),
    "a legend in the title": ("Give your favourite a 4\n" + grid("Rank [{a}]", SCORES), HIGH, RANKED),
    "a legend over the grid": (",4 = best,,,\n" + grid("Rank [{a}]", SCORES), HIGH, RANKED),
    "a legend under the header": (
        grid("Rank [{a}]", SCORES).replace("\n", "\n,4 = best,,,\n", 1),
        HIGH | {"rows": "3-5"},
        RANKED,
    ),
    "a legend after the name": (grid("Rank [{a}] (4 is best)", SCORES), HIGH, RANKED),
    "stars": (grid("Rank ★ [{a}]", SCORES), HIGH, RANKED),
    "priority levels": (grid("{a}", marked([f"Priority {k}" for k in "1234"], SCORES)), HIGH, RANKED),
    "points in cells": (grid("Rank [{a}]", marked([f"{k} points" for k in "1234"], SCORES)), HIGH, RANKED),
    "Likert": (grid("Rank [{a}]", marked(["1. Poor", "2. Fair", "3. Good", "4. Great"], SCORES)), HIGH, RANKED),
    "worst first": (
        table(
            "Rank from worst to best [Rank 1],Rank from worst to best [Rank 2]",
            [",".join(p.split(",")[::-1]) for p in PAIRS],
        ),
        HIGH,
        TOP_TWO,
    ),
    "favourite last": (
        table("Rank them with your favourite last", [";".join(x.split(" > ")[::-1]) for x in RANKED]),
        HIGH,
        RANKED,
    ),
    "numbered picks": (table("Project 1,Project 2", PAIRS), {"layout": "ticks"}, TICKED),
    "voters across": ("Ann,Bob,Cy\nPool,Lights,Park\nPark,Library,Lights\n", {"layout": "transposed"}, TOP_TWO),
    "numbered voters across": (
        "Voter 1,Voter 2,Voter 3\nPool,Lights,Park\nPark,Library,Lights\n",
        {"layout": "transposed"},
        TOP_TWO,
    ),
    "projects down": (DOWN.format(*[""] * 5), LOW, RANKED),
    "projects down, with costs": (DOWN.format("Cost,", "60,", "90,", "20,", "30,"), LOW, RANKED),
    "projects down, with ids": (
        "No," + re.sub(r"\n(?=(\w+))", lambda m: f"\n{NUMBERS[m[1]]},", DOWN.format(*[""] * 5)),
        LOW,
        RANKED,
    ),
    "99 for unranked": (grid("Rank [{a}]", ["2,1,99,99", "99,99,1,2", "1,99,2,99"]), {"blank": "99"}, TOP_TWO),
    "9 for unranked": (grid("Rank [{a}]", ["2,1,9,9", "9,9,1,2", "1,9,2,9"]), {"blank": "9"}, TOP_TWO),
    "0 for unranked": (grid("Rank [{a}]", ["2,1,0,0", "0,0,1,2", "1,0,2,0"]), {"blank": "0"}, TOP_TWO),
    "-1 for unranked": (grid("Rank [{a}]", ["2,1,-1,-1", "-1,-1,1,2", "1,-1,2,-1"]), {"blank": "-1"}, TOP_TWO),
    "a word for unranked": (table(CHOICES + ",Third choice", PAIRS, after=",under"), {"blank": "under"}, TOP_TWO),
    "ranks from 0": (grid("Rank [{a}]", marked("0123")), {"order": "0,1,2,3"}, RANKED),
    "ticks in Danish": (
        grid("{a}", ["Ja,Ja,Nej,Nej", "Nej,Nej,Ja,Ja", "Ja,Nej,Ja,Nej"]),
        {"order": "Ja", "blank": "Nej"},
        TICKED,
    ),
    "ticks as 1 and 2": (
        grid("Support [{a}]", ["1,1,2,2", "2,2,1,1", "1,2,1,2"]),
        {"order": "1", "blank": "2"},
        TICKED,
    ),
    "a size": (table(CHOICES + ",Size", COUNTED), {"weights": "none"}, TOP_TWO),
    "an id twice": (
        table(CHOICES, ["Park,Pool", *PAIRS], first="Student ID", before="s{i}").replace("s0", "s2"),
        {"repeats": "last"},
        TOP_TWO,
    ),
    "an address twice": (
        table(CHOICES, ["Park,Pool", *PAIRS], first="Posti", before="a{i}@example.org").replace("a0", "A3"),
        {"repeats": "last"},
        TOP_TWO,
    ),
    "long, twice": (
        long("voter,project,rank", "{v},{a},{k}").replace("\n", "\n2,Park,1\n2,Pool,2\n", 1),
        {"repeats": "last"},
        RANKED,
    ),
    "long scores": (long("Respondent,Project,Points", "r{v},{a},{s}"), HIGH, RANKED),
    "a test row": (grid("Rank [{a}]").replace("\n", "\nExample,1,2,3,4\n", 1), {"rows": "3-5"}, RANKED),
    "a row of costs": (grid("{a}", SCORES, before="{n}").replace("\n", "\n,60,90,20,30\n", 1), HIGH, RANKED),
    "a display order": (
        grid("Rank - {a}", more=",Rank - Display Order", after=",Park|Pool|Lights|Library"),
        {},
        RANKED,
    ),
    "a shown order": (
        table("Ranking,Shown", CLOSED_LISTS, after=",Park|Pool|Lights|Library"),
        {"columns": "2"},
        RANKED,
    ),
    **{
        f"the title {title}": (f'"{title}"\n' + grid("Rank [{a}]", SCORES), HIGH, RANKED)
        for title in [
            "Class vote, May 4, 2026: 4 = best, 1 = worst",
            "Key: 1 = worst, 2 = ok, 3 = good, 4 = best",
            "4 = love it; 1 = no thanks",
            "Give your top pick a four",
            "Bigger is better",
            "4 on paras",
        ]
    },
    "a legend across cells": ("Key,1 = no,2 = ok,3 = good,4 = yes\n" + grid("Rank [{a}]", SCORES), HIGH, RANKED),
    "a legend at the side": (grid("Rank [{a}]", SCORES, ",4 = best", after=","), HIGH, RANKED),
    "a key at the side": (grid("Rank [{a}]", SCORES, ",Key", after=",{n} = level {n}"), HIGH, RANKED),
    **{
        f"arrows under {question}": (table(question, [" -> ".join(x.split(" > ")[::-1]) for x in RANKED]), HIGH, RANKED)
        for question in ["Order from least to most wanted", "End with the one that you love"]
    },
    **{
        f"counts under {name}": (
            table(f"{CHOICES},{name}", [f"{pair},{n}" for pair, n in zip(PAIRS, [1, 2, 4], strict=True)]),
            {"weights": name},
            [TOP_TWO[0], *[TOP_TWO[1]] * 2, *[TOP_TWO[2]] * 4],
        )
        for name in ["How many?", "Pupils in class", "Times", "No. of identical ballot papers received", "Number"]
    },
    **{
        f"twice under {name}": (
            table(CHOICES, ["Park,Pool", *PAIRS], first=name, before="s{i}").replace("s0", "S2"),
            {"repeats": "last"},
            TOP_TWO,
        )
        for name in [
            "Student ID number",
            "What is your student ID?",
            "Pupil ID",
            "Voter registration number",
            "Voter ID (from your polling card)",
        ]
    },
    "ticks and crosses": (grid("{a}", ["✓,✓,x,x", "x,x,✓,✓", "✓,x,✓,x"]), {"blank": "x"}, TICKED),
    "ticks in spite of a word": (
        grid("Tick what we must not cut [{a}]", ["x,x,,", ",,x,x", "x,,x,"]),
        {"layout": "grid"},
        TICKED,
    ),
    **{
        f"projects down, with a column {name}": (
            f"Project,Ann,Bob,Cy,{name}\nPark,2,3,1,1\nPool,1,4,3,3\nLights,4,1,2,2\nLibrary,3,2,4,4\n",
            LOW | {"rows": "2-4"},
            RANKED,
        )
        for name in ["No.", "Ward", "Rank"]
    },
    "places from 0": ("0,1\n" + "\n".join(PAIRS), LOW, TOP_TWO),
    "no header": ("\n".join(PAIRS), {"layout": "choices"}, TOP_TWO),
    "no header, with voters": (
        "\n".join(f"v{i},{pair}" for i, pair in enumerate(PAIRS)),
        {"layout": "choices"},
        TOP_TWO,
    ),
    "no header, ragged": (
        "Pool\nLights,Library\nPark,Lights,Pool\n",
        {"layout": "choices"},
        ["Pool", TOP_TWO[1], "Park > Lights > Pool"],
    ),
}
REFUSED = {
    "counts in the cells": ("Ranking\n3: Park > Pool\n2: Pool > Park\n", "may count voters"),
    "a column twice": ("Rank [Park],Rank [Pool],Rank [Park]\n1,2,3\n", "two columns name the same project"),
    "a misspelt first column": ("Prak,Pool,Lights\n1st,2nd,3rd\n2nd,1st,3rd\n", "unknown project 'Prak'"),
    "a header in another form": (grid("Rank [{a}]").replace("Rank [Library]", "Rank: Library"), "Rank: Library"),
    "a longer name": (table(CHOICES, [*PAIRS, "Park extension,Pool"]), "unknown project 'Park extension'"),
    "a misspelt name": (table(CHOICES, [*PAIRS, "Libary,Pool"]), "line 5.*did you mean 'Library'"),
    "a misspelt header": (grid("Rank [{a}]").replace("Library", "Libary"), "did you mean 'Library'"),
    "a misspelt first header": (grid("Rank [{a}]").replace("Park", "Prak"), "unknown project 'Prak'"),
    "a longer header": (grid("Rank [{a}]").replace("Park", "Park extension"), "unknown project 'Park extension'"),
    "two parks": (table(CHOICES, ["Park (north),Pool", "Park (south),Pool"]), "beside it"),
    "two parks in a grid": (table("Rank [Park (north)],Rank [Park (south)],Rank [Pool]", ["1,2,3"]), "Park|Pool"),
    "ranks beside the names": (table("Ranking", ["Park: 2; Pool: 1", "Park: 1; Pool: 2"]), "beside it"),
    "ranks before the names": (table("Ranking", ["2. Park; 1. Pool", "1. Park; 2. Pool"]), "beside it"),
    "amounts beside the names": (table("Ranking", ["Park ($5); Pool ($50)", "Park ($50); Pool ($5)"]), "beside it"),
    "a file cut short": (grid("Rank [{a}]")[:-5], "line 4: the row has 3 cells"),
    "a shifted row": (table(CHOICES, PAIRS) + "Park,Pool\n", "line 5"),
    "a tally": ("Project,1st,2nd,3rd\nPark,5,2,1\nPool,2,5,1\nLights,1,1,6\n", "."),
    "a first ballot of typos": (table(CHOICES, ["Prak,Pol", *PAIRS]), "line 2: unknown project 'Prak'"),
    "a typo under a plain header": ("Ranking\nZoo\nPark;Pool\nPool;Park\n", "line 2: unknown project 'Zoo'"),
    "best and worst": (table("Best project,Worst project", PAIRS), "several columns"),
    "against": (table("Which do you oppose? [1st],Which do you oppose? [2nd]", PAIRS), "nothing shows"),
    **{
        f"a project called {name}, in {cells}": (
            table(f"Park,Pool,Lights,{name}", marked(cells.split())),
            f"unknown project '{name}'",
        )
        for name in ["Youth group", "Class trip", "Post office"]
        for cells in ["1st 2nd 3rd 4th", "1 2 3 4", "x x x x"]
    },
    "a misspelt header far away": ("Name,Park,Pool,Lights,Notes,Libary\nA,x,,,,x\nB,,x,x,hi,\n", "did you mean"),
    "a header in another form, far away": (
        "Rank these [Park],Rank these [Pool],Any comments?,Rank the projects [Library]\n2,1,,3\n3,2,,1\n",
        "Rank the projects .Library",
    ),
    "a fractional weight": (table(CHOICES + ",Survey weight", PAIRS, after=",0.{n}5"), "may count voters"),
    "a shared number": (table("Ranking", ["1. Park 1. Pool 3. Lights", "1. Park 1. Pool"]), "beside it"),
    "ranks beside the names, once": (table("Ranking", ["Park (2); Pool (1)"]), "beside it"),
    "a tie in words": (table("Ranking", ["Park (tied with Pool); Pool", "Lights; Pool"]), "beside it"),
    "ticks against": (grid("Tick the projects you oppose [{a}]", ["x,x,,", ",,x,x"]), "against"),
    "names as ticks against": (
        "Respondent ID,Which projects do you oppose?,,\n,Park,Pool,Lights\n1,Park,,\n2,,Pool,Lights\n",
        "against",
    ),
    "choices to drop": (table("First choice to drop,Second choice to drop", PAIRS), "nothing shows"),
    "two blocks": ("1st choice,2nd choice,1st choice,2nd choice\nPark,Pool,Lights,Park\n", "the same place"),
    "a word in one cell": (grid("Rank [{a}]", ["about 2,1,4,3", *RANKS]), "the cell 'about 2'"),
    "a dash in a list": (table("Ranking", ["Park > Pool", "Park - Pool", "Pool > Park"]), "Park - Pool"),
}


@pytest.mark.parametrize("name", ORDINARY)
def test_an_export_reads_alike_by_names_and_by_ids(profile_of, name):
    assert profile_of(ORDINARY[name][0]) == profile(ORDINARY[name][1])


@pytest.mark.parametrize("name", ASKED)
def test_following_the_advice_gives_the_election(profile_of, name):
    text, needed, rankings = ASKED[name]
    given = {}
    while True:
        try:
            found = profile_of(text, **given)
            break
        except WeakPBError as error:
            advised = {key: value for key, value in needed.items() if f"{key}=" in str(error) and key not in given}
            assert advised and "--" not in str(error), error
            given |= advised
    assert found == profile(rankings) == profile_of(text, **needed)


@pytest.mark.parametrize("name", REFUSED)
def test_what_could_be_miscounted_is_refused(profile_of, name):
    with pytest.raises(WeakPBError, match=REFUSED[name][1]):
        profile_of(REFUSED[name][0])
