"""One election, written in many ways and with much around it, reads as that election.

A file may be refused, but then following the refusals' advice must give the election.
"""

import csv
import html
import io
import os
import random
import re
from collections import Counter

import pytest

from weakpb import Instance, WeakPBError, read, write
from weakpb.generate import with_ties

ROUNDS = int(os.environ.get("WEAKPB_FUZZ_ROUNDS", 25))
PROJECTS = ["Park", "Skate park", "Pool", "Café", "Trees, shrubs", "Route 66", "Łąka", "Budget school", "First aid"]
FRAMES = ["{q} [{a}]", "{q} - {a}", "{q} ({a})", "{q}: {a}", "{q}/{a}", "{a} - {q}"]
RANK_QUESTIONS = ["Rank the projects", "Please rank these (1 = best)", "Classez les projets", "Järjestä", "Q7"]
SCORE_QUESTIONS = ["Rate each", "Would it make a better place?", "Rank them (9 = best)", "In order to plan", "Arvioi"]
PLACES = ["Choice {}", "rank_{}", "Q1[{}]", "{}. Wahl", "Järjestä [Sija {}]", "Budget Rank {}"]
LIST_QUESTIONS = ["Ranking", "Put these in order", "Which do you like best?", "Järjestä hankkeet"]
TICK_QUESTIONS = ["Tick all that apply", "Which do you support?", "Mitä kannatat?", "Vote"]
PEOPLE = ["Ann", "Bob", "Max", "Cy", "Di", "Soma", "Ed", "Flo", "Gus", "Hal", "Ida", "Jo"]
KINDS = ["ranks", "scores", "tick grid", "choices", "ticks", "list", "long"]
WORDS = ["Park", "Pool", "Green Mile", "Little Fox", "Łąka", "lamps", "trees", "school", "Café"]
NAME_SHAPES = ["{w}", '{w} "{v}"', '"{v}" {w}', '"{w}"', '{w} - "{v}"', "{w}'s {v}", "'{w}'", "„{w}”", '{n}" {w}']
NAME_SHAPES += ["{w}, {v}", "{w}, {v} & {n}", "{w} & {v}", "{w}&{v}", "{w} {n}", "{n} {w}", "{w}, {n}", "0{n}", "20{n}"]
EXTRAS = {
    "Timestamp": lambda rng, i: f"2026-05-04 09:{i:02}",
    "ID": lambda rng, i: i + 1,
    "Name": lambda rng, i: PEOPLE[i],
    "Email": lambda rng, i: rng.choice([f"v{i}@example.org", ""]),
    "Age": lambda rng, i: rng.randint(18, 80),
    "Alue": lambda rng, i: rng.choice(["North", "South"]),
    "How well does the town rank?": lambda rng, i: rng.randint(1, 5),
    "Why is it your first choice?": lambda rng, i: rng.choice(["", "It is near", "Park, since it is in a bad state"]),
}


def places(ranking):
    return {a: j for j, tie in enumerate(ranking, 1) for a in tie}


def grid(rng, projects, rankings, question, cell):
    frame = rng.choice(FRAMES)
    rows = [[cell(places(r)[a]) if a in places(r) else "" for a in projects] for r in rankings]
    return [frame.format(q=question, a=a) for a in projects], rows


def written(rng, kind, projects, rankings):
    """A header, rows, and the options that a user who knows the file would give if asked."""
    ties = [[sorted(tie, key=projects.index) for tie in ranking] for ranking in rankings]
    if kind == "ranks":
        return *grid(rng, projects, rankings, rng.choice(RANK_QUESTIONS), int), {"order": "low"}
    if kind == "scores":
        top = rng.choice([len(projects), 9])
        found = grid(rng, projects, rankings, rng.choice(SCORE_QUESTIONS), lambda place: top + 1 - place)
        return *found, {"order": "high"}
    if kind == "tick grid":
        mark = rng.choice([1, "x", "Yes"])
        return *grid(rng, projects, rankings, "Support", lambda _: mark), {}
    if kind == "choices":
        width, frame = max(2, *map(len, ties)), rng.choice(PLACES)
        blank = rng.choice(["", "undervote"])
        rows = [["|".join(tie) for tie in ballot] + [blank] * (width - len(ballot)) for ballot in ties]
        return [frame.format(j + 1) for j in range(width)], rows, {"layout": "choices"}
    if kind == "ticks":
        separator = rng.choice([";", ", "])
        return [rng.choice(TICK_QUESTIONS)], [[separator.join(sum(ballot, []))] for ballot in ties], {"layout": "ticks"}
    separator = rng.choice([";", " > ", "\n"]) if all(len(t) == 1 for ballot in ties for t in ballot) else " > "
    rows = [[separator.join(map(" = ".join, ballot))] for ballot in ties]
    return [rng.choice(LIST_QUESTIONS)], rows, {"layout": "ranking"}


def summary(rng, rows):
    """Sums or means under the numbers, and counts under anything else."""
    label, mean = rng.choice([("Total", 0), ("Kopā", 0), ("Razem", 0), ("Average", 1), ("Vidurkis", 1)])
    cells = []
    for column in zip(*rows, strict=True):
        filled = [cell for cell in column if cell not in ("", "undervote")]
        numbers = filled and all(isinstance(cell, int) for cell in filled)
        cells.append((f"{sum(filled) / len(filled):.2f}" if mean else sum(filled)) if numbers else len(filled) or "")
    return label, cells


def as_csv(rows, delimiter=","):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(rows)
    return out.getvalue()


def export(rng, projects, kind):
    """The text of an export, the options that describe it, and its election."""
    lengths = [rng.choice([len(projects), rng.randint(2, len(projects))]) for _ in range(rng.randint(3, 12))]
    ties = 1 if "tick" in kind else rng.choice([0, 0, 0.3])
    rankings = [with_ties(rng.sample(projects, length), ties, rng) for length in lengths]
    weights = [rng.choice([1, 5, 40]) for _ in rankings] if rng.random() < 0.2 else None
    extras = rng.sample(list(EXTRAS), rng.randint(1, 4))
    about = [[EXTRAS[name](rng, i) for name in extras] for i in range(len(rankings))]
    if weights:
        extras.append(rng.choice(["Count", "weight", "Anzahl"]))
        about = [[*row, weight] for row, weight in zip(about, weights, strict=True)]
    if kind == "long":
        header, options = (
            rng.choice([["voter", "project", "rank"], ["Kuka", "Hanke", "Rang"]]),
            {"layout": "long", "order": "low"},
        )
        pairs = [(i, a, place) for i, ranking in enumerate(rankings) for a, place in sorted(places(ranking).items())]
        rows, about = [[f"v{i}", a, place] for i, a, place in pairs], [about[i] for i, _, _ in pairs]
    else:
        header, rows, options = written(rng, kind, projects, rankings)
    cut = rng.randint(1, len(extras) - bool(weights))
    table = [[*x[:cut], *row, *x[cut:]] for x, row in zip([extras, *about], [header, *rows], strict=True)]
    options |= {"columns": f"{cut + 1}-{cut + len(header)}", "weights": extras[-1] if weights else "none"}
    if kind != "long" and rng.random() < 0.2:
        other = [with_ties(rng.sample(projects, len(projects)), 0, rng) for _ in rankings]
        if kind == "ranks" and "Rank" in header[0]:
            header, more = grid(rng, projects, other, "Rank by cost", int)
        else:
            header, more = ["Nearest"], [[min(ranking[0])] for ranking in other]
        table = [row + cells for row, cells in zip(table, [header, *more], strict=True)]
    if kind != "long" and rng.random() < 0.4:
        label, cells = summary(rng, rows)
        table.append([label, *[""] * (cut - 1), *cells])
    titles = [[rng.choice(["Our town's vote", "Ranking", "Park and Pool, 2026"])]] if rng.random() < 0.2 else []
    options["rows"] = f"{len(titles) + 2}-{len(as_csv([*titles, header, *rows]).splitlines())}"
    if rng.random() < 0.2:  # as a web form may write them
        table = [[html.escape(cell) if ">" not in str(cell) else cell for cell in map(str, row)] for row in table]
    text = as_csv(titles + table, rng.choice(",,;\t"))
    return text, options, Instance(dict.fromkeys(projects, 7), 20, rankings, weights)


def random_names(rng):
    """Names with quotation marks, digits, commas and ampersands. One may be the start of another."""
    names = set()
    for _ in range(rng.randint(4, 6)):
        w, v = rng.sample(WORDS, 2)
        names.add(rng.choice(NAME_SHAPES).format(w=w, v=v, n=rng.randint(21, 99)))
    return sorted(names | {rng.choice(WORDS), "Library"})


def cost_table(projects, numbered):
    """Its ids, if it is `numbered`, are easy to confuse with ranks, counts and row numbers."""
    rows = [["id", "name", "cost"], *([k, name, 7] for k, name in enumerate(projects, 1))]
    return as_csv(rows if numbered else [row[1:] for row in rows])


def follow_the_advice(ballots, costs, known):
    """Read as a user who gives an option only when a refusal names it. The result has the options that were given."""
    given = {}
    while True:
        try:
            return read(ballots, costs, 20, **given), given
        except WeakPBError as error:
            advised = [name for name in re.findall(r"(\w+)=", str(error)) if name in known and name not in given]
            assert advised, f"no advice that helps: {error}"
            given |= {name: known[name] for name in advised}


def by_names(election):
    """The projects and the profile, with names in place of ids."""
    name = {a: election.names.get(a, a) for a in election.costs}
    rankings = [[[name[a] for a in tie] for tie in ranking] for ranking in election.rankings]
    return set(name.values()), Counter(Instance(dict.fromkeys(name.values(), 1), 1, rankings, election.weights).profile)


def options_needed(save, rng, projects, kind):
    """Check that one random export gives its election, and return the options that had to be given."""
    text, known, election = export(rng, projects, kind)
    costs = cost_table(projects, numbered=rng.random() < 0.5)
    print(text, costs, known, sep="\n")  # pytest shows it on a failure
    found, given = follow_the_advice(save("b.csv", text), save("costs.csv", costs), known)
    assert by_names(found) == by_names(election)
    return given


@pytest.mark.filterwarnings("ignore::weakpb.WeakPBWarning")
@pytest.mark.parametrize("kind", KINDS)
def test_every_export_gives_its_election(save, kind):
    rngs = [random.Random(f"{kind} {seed}") for seed in range(ROUNDS)]
    needed = [options_needed(save, rng, rng.sample(PROJECTS, rng.randint(3, 6)), kind) for rng in rngs]
    assert all(needed) == (kind == "scores"), "scores always need an option, and some files of the other kinds none"


@pytest.mark.filterwarnings("ignore::weakpb.WeakPBWarning")
@pytest.mark.parametrize("kind", KINDS)
def test_random_names_come_back_from_every_layout(save, kind):
    for seed in range(ROUNDS):
        rng = random.Random(f"names {kind} {seed}")
        options_needed(save, rng, random_names(rng), kind)


@pytest.mark.parametrize("layout", ["projects down", "places down"])
def test_random_names_come_back_with_a_column_for_each_voter(save, layout):
    for seed in range(ROUNDS):
        rng = random.Random(seed)
        projects = random_names(rng)
        orders = [rng.sample(projects, len(projects)) for _ in range(3)]
        if layout == "projects down":
            rows = [["Project", *PEOPLE[:3]], *([a, *(order.index(a) + 1 for order in orders)] for a in projects)]
        else:
            rows = [["Place", *PEOPLE[:3]], *([j + 1, *(order[j] for order in orders)] for j in range(len(projects)))]
        print(as_csv(rows))
        costs = dict.fromkeys(projects, 7)
        found, _ = follow_the_advice(save("b.csv", as_csv(rows)), costs, {"order": "low", "layout": "transposed"})
        assert found == Instance(costs, 20, orders)


@pytest.mark.parametrize("suffix", ["json", "pb", "toi"])
def test_random_names_come_back_from_every_file_that_we_write(tmp_path, suffix):
    for seed in range(ROUNDS):
        rng = random.Random(seed)
        projects = random_names(rng)
        election = Instance(dict.fromkeys(projects, 7), 20, [with_ties(projects, 0.3, rng)])
        path = tmp_path / f"{seed}.{suffix}"
        if suffix == "pb" and "," in "".join(projects):
            with pytest.raises(WeakPBError, match="write .json"):
                write(election, path)
        else:
            write(election, path)
            assert read(path, tmp_path / f"{seed}-costs.csv" if suffix == "toi" else None) == election
