"""What holds for every format: the stored cases, released files, limits, damaged files and options."""

import io
import json
import os
import random
import re
import zipfile
from collections import Counter
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest
from formats.samples import (
    CAFE_COSTS,
    COSTS,
    ELECTION,
    FIRST_FORMAT,
    PB,
)

from weakpb import Instance, WeakPBError, WeakPBWarning, read
from weakpb.formats import native, pabulib, preflib
from weakpb.formats.forms import reader as forms
from weakpb.formats.options import as_flags
from weakpb.formats.parsed import ParsedElection

CASE_LISTS = sorted(Path(__file__).parent.glob("cases/**/cases.json"))
CASES = [(path.parent, case) for path in CASE_LISTS for case in json.loads(path.read_text())]


@pytest.mark.filterwarnings("ignore::weakpb.WeakPBWarning")
@pytest.mark.parametrize(("folder", "case"), CASES, ids=[f"{case['file']} with {case['costs']}" for _, case in CASES])
def test_case(folder, case):
    """A case with both ballots and a refusal allows either. One with `may_ask` may be refused if it names them."""

    def check(**more):
        costs = [folder / case["costs"], 100000] if case["costs"] else []
        with as_flags():
            found = read(folder / case["file"], *costs, **case.get("options", {}), **more)
        expected = Instance(case.get("projects", found.costs), found.budget, case["rankings"], case.get("weights"))
        assert (found.costs, Counter(found.profile)) == (expected.costs, Counter(expected.profile))

    try:
        check()
    except WeakPBError as error:
        if "may_ask" in case:
            assert set(re.findall(r"--(\w+)", str(error))) >= set(case["may_ask"]), error
        else:
            assert "refusal" in case and case["refusal"] in str(error), error
    if "may_ask" in case:
        check(**case["may_ask"])


@pytest.mark.usefixtures("flags")
def test_costs_and_budget_are_asked_for(save):
    with pytest.raises(WeakPBError, match="--costs"):
        read(save("b.csv", "Ranking\nPark\n"))
    with pytest.raises(WeakPBError, match="--budget"):
        read(save("b.csv", "Ranking\nPark\n"), CAFE_COSTS)


RELEASED = Path(__file__).parent / "released"


@pytest.mark.parametrize("name", ["0.1.0.json", "0.1.0.pb"])
def test_files_from_earlier_versions_read_whole(name):
    found = read(Path(__file__).parent / "released" / name)
    assert found == Instance({"a": 350, "b": 200, "c": 200}, 499, ["a > {b, c}", "", "c", "c"], [2, 1, 3, 1], "tied")
    assert (found.names, found.official, found.title, found.decimals) == ({"a": 'A "big"; żółw'}, {"a"}, "Vote; 1", 2)


@pytest.mark.parametrize("suffix", ["json", "pb", "toi"])
def test_files_from_version_0_2_read_whole(suffix):
    def opened(stem):
        return read(RELEASED / f"{stem}.{suffix}", RELEASED / f"{stem}-costs.csv" if suffix == "toi" else None)

    found, scored = opened("6978401"), opened("6978401-points")
    costs = {"b": 200, "a": 350, "Total": 550, "=c": 200}
    saved = Instance(costs, 499, [["a", ["b", "=c"]], "", "b"], [2, 1, 4], "tied")
    assert (found.costs, found.budget, found.profile, found.unranked) == (costs, 499, saved.profile, "tied")
    assert (found.names, found.title, found.decimals) == ({"a": 'A "big"; żółw', "b": "-5"}, "Vote; 1", 2)
    assert scored == ELECTION.replace(budget=1)
    if suffix != "toi":
        assert (found.official, scored.selection, scored.meta["unit"]) == ({"a"}, {"a": 1, "b": 3}, "Town")
        assert scored.points == ({"a": Fraction(5, 2), "b": 1}, {"a": 2, "b": 2})


MANY = {
    "x.json": lambda n: json.dumps(
        {"budget": 5, "costs": {"a": 3}, "rankings": [[["a"]], "a"] * (n // 2) + [[]] * (n % 2)}
    ),
    "x.pb": lambda n: PB + ";a\n\n" * n,
    "x.soi": lambda n: "# ALTERNATIVE NAME 1: a\n" + "1: 1\n" * n,
    "x.csv": lambda n: "Title\nNote,Ranking\n" + '"1\n",a\n' * n,
}


@pytest.mark.parametrize("name", MANY)
def test_too_many_ballots_are_refused_before_any_is_built(save, monkeypatch, name):
    for module in native, preflib, pabulib.reader, forms:
        monkeypatch.setattr(module, "MAX_BALLOTS", 6)
    assert read(save(name, MANY[name](6)), {"a": 3}, 5).voters == 6
    monkeypatch.delattr(json, "loads")
    monkeypatch.delattr(ParsedElection, "ranking")
    with pytest.raises(WeakPBError, match="more than 6 ballots"):
        read(save(name, MANY[name](7)), {"a": 3}, 5)


ROUNDS = int(os.environ.get("WEAKPB_FUZZ_ROUNDS", 150))
SAMPLE_COSTS = {"a": 3, "b": 2, "c": 2}
SAMPLE = Instance(SAMPLE_COSTS, 4, ["a > {b, c}", "c"], [2, 1], names={"a": "Park"}, official=["a"])
SAMPLES = {
    "x.json": native.render(SAMPLE),
    "x.pb": pabulib.render(SAMPLE),
    "ordinal.pb": pabulib.render(SAMPLE).replace("scoring", "ordinal"),
    "x.toi": "# NUMBER ALTERNATIVES: 2\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n3: 1,2\n1: {1,2}\n",
    "grid.csv": "Time,Rank [a],Rank [b],Weight\nx,1,2nd choice,2\ny,,1,1\n",
    "choices.csv": "First choice;Second choice\na;b\nc;\n",
    "cell.csv": 'Ranking\na;b;\n"a > {b, c}"\n',
    "long.csv": "voter,project,rank\n1,a,1\n1,b,2\n",
    "costs.csv": 'id,name,cost\na,Park,"1,200.50"\nb,Pool,2\nc,Road,2e1\n',
    "bare costs.csv": "a;1 200,50\nb;2\nc;2\n",
}
PIECES = [
    *(bytes([c]) for c in b'\0\xff\n\r";,:{}[]>=-.09 '),
    *b"null true 1e999 NaN [] {} VOTES".split(),
    "²".encode(),
]


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice([rng.choice(PIECES), rng.choice(PIECES), b"", data[other : other + 12], b"9" * 5000])
        data = data[:at] + piece + data[at + rng.choice([0, 0, 1, 1, 2, 9, 999]) :]
    return data


def refusals(attempt):
    rng, count = random.Random(0), 0
    for _ in range(ROUNDS):
        try:
            attempt(rng)
        except WeakPBError:
            count += 1
    return count


@pytest.mark.filterwarnings("ignore::weakpb.WeakPBWarning")
@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_text_file_reads_or_is_refused(save, name):
    def attempt(rng):
        path = save(name, damaged(SAMPLES[name].encode(), rng))
        if "costs" in name:
            return read(save("ballots.csv", SAMPLES["long.csv"]), path, 4)
        return read(path) if name.endswith((".json", ".pb")) else read(path, SAMPLE_COSTS, 4)

    assert 0 < refusals(attempt) < ROUNDS


@pytest.mark.filterwarnings("ignore")
def test_a_damaged_workbook_reads_or_is_refused(save):
    book, whole = openpyxl.Workbook(), io.BytesIO()
    for row in ["Rank [a]", "Rank [b]"], [1, 2.0]:
        book.active.append(row)
    book.save(whole)
    parts = zipfile.ZipFile(whole)

    def attempt(rng):
        out, victim = io.BytesIO(), rng.choice(parts.namelist())
        with zipfile.ZipFile(out, "w") as archive:
            for part in parts.namelist():
                archive.writestr(part, damaged(parts.read(part), rng) if part == victim else parts.read(part))
        read(save("x.xlsx", damaged(out.getvalue(), rng) if rng.random() < 0.2 else out.getvalue()), SAMPLE_COSTS, 4)

    assert 0 < refusals(attempt) < ROUNDS


@pytest.mark.parametrize("name", ["BLT", "ABIF"])
def test_a_format_that_we_do_not_read_is_named_whatever_its_suffix(save, name):
    text = (Path(__file__).parent / f"cases/reports/p-town.{name.lower()}").read_text()
    with pytest.raises(WeakPBError, match=f"does not read the {name} format"):
        read(save("ballots.txt", text), COSTS, 100)


TOI = "# ALTERNATIVE NAME 1: Park\n1: 1\n"


@pytest.mark.parametrize(
    ("name", "text", "options"),
    [
        ("x.json", FIRST_FORMAT, {"order": "high"}),
        ("x.json", FIRST_FORMAT, {"repeats": "last"}),
        ("x.json", FIRST_FORMAT, {"encoding": "cp1250"}),
        ("x.pb", PB + "1;a", {"order": "high"}),
        ("x.pb", PB + "1;a", {"cost_column": "cost"}),
        ("x.pb", PB + "1;a", {"sheet": "Votes"}),
        ("x.pb", PB + "1;a\n2;a", {"repeats": "last"}),
        ("x.toi", TOI, {"order": "high"}),
        ("x.toi", TOI, {"repeats": "all"}),
        ("x.csv", "Ranking\nPark", {"cost_column": "cost"}),
        ("x.csv", "Ranking\nPark", {"cost_sheet": "Costs"}),
        ("x.csv", "Ranking\nPark", {"sheet": "Votes"}),
        ("x.csv", "Ranking\nPark", {"question": "other", "columns": "1"}),
        ("x.csv", "Ranking\nPark > Pool", {"layout": "long"}),
        ("x.csv", "Response ID,Key,Ranking\n1,otter,Park > Pool\n2,otter,Pool", {"repeats": "last"}),
        ("x.csv", "Tick all that apply\nPark;Pool", {"order": "low"}),
        ("x.csv", "Park,Pool\nx,\nx,x", {"order": "high"}),
        ("x.csv", "Park,Pool\n1st,2nd", {"layout": "ticks", "columns": "1-2"}),
    ],
)
def test_an_option_without_effect_is_reported(save, name, text, options):
    costs = [COSTS, 100] if name.endswith((".csv", ".toi")) else []
    with pytest.warns(WeakPBWarning, match=f"{next(iter(options))}=... has no effect, since"):
        read(save(name, text), *costs, **options)


def test_an_option_that_the_file_contradicts_is_refused(save):
    with pytest.raises(WeakPBError, match="the cells are places.*leave out order='high'"):
        read(save("b.csv", "Park,Pool\n1st,2nd"), COSTS, 100, order="high")
