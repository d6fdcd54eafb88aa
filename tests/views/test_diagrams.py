"""What the diagrams say. test_in_browser.py measures how they look."""

from xml.etree import ElementTree

import pytest
from drawings import ODD_NAMES, drawings

from tools.errata import witnesses
from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased, WeakPBError, axioms
from weakpb.paper import algorithms, examples, problems, reductions
from weakpb.views import ballots, constructions, lines, style, tables

SVG = "{http://www.w3.org/2000/svg}"
DRAWINGS = drawings()


def texts(picture):
    return [text.text for text in ElementTree.fromstring(picture.svg).iter(f"{SVG}text")]


def marks(part, **paint):
    groups = [group for group in part.iter(f"{SVG}g") if paint.items() <= group.attrib.items()]
    return [mark for group in groups for mark in group if mark.tag != f"{SVG}text"]


def boxed(picture, panel, **paint):
    """The names in the boxes of one colour, in reading order."""
    canvas = ElementTree.fromstring(picture.panel(panel).svg).find(f"{SVG}g")
    labels = [(float(text.get("y")), float(text.get("x")), text.text) for text in canvas.iter(f"{SVG}text")]
    found = []
    for box in marks(canvas, **paint):
        x, y, width, height = (float(box.get(name)) for name in ("x", "y", "width", "height"))
        found.append(min(label for label in labels if x <= label[1] <= x + width and y <= label[0] <= y + height))
    return [label for *_, label in sorted(found)]


@pytest.mark.parametrize("name", DRAWINGS)
def test_a_diagram_is_plain_svg_with_a_key_to_each_colour(name):
    root = ElementTree.fromstring(DRAWINGS[name].svg.encode())
    assert {element.tag.removeprefix(SVG) for element in root.iter()} <= set(
        "svg title g rect circle polyline path text".split()
    )
    key = root.findall(f"{SVG}g")[-1]
    for colour in style.SKY, style.MINT, style.LILAC, style.YELLOW, style.RED, style.GREY:
        assert bool(marks(root, fill=colour)) == bool(marks(key, fill=colour))
    assert bool(marks(root, stroke=style.ORANGE)) == bool(marks(key, stroke=style.ORANGE))


@pytest.mark.parametrize("name", DRAWINGS)
def test_no_two_entries_of_a_key_look_alike(name):
    key = {(style, shape) for panel in DRAWINGS[name].panels for style, shape in panel.key.items()}
    assert len({(style.means(""), shape) for style, shape in key}) == len(key)


def test_each_answer_is_drawn_and_a_tie_is_named():
    picture = DRAWINGS["answers"]
    assert boxed(picture, 1, fill=style.MINT) == ["A", "B"]
    assert "Greedy: {A, B}." in picture.alt and "Need (one of several best sets)" in picture.alt


def test_a_reduction_is_called_wrong_only_where_it_is():
    right = reductions.subset_sum_to_greedy(problems.SubsetSum([1], 2))
    assert constructions.reduction(right).alt.endswith("A best set is {a1}, which scores 1; the threshold is 2.")
    assert constructions.reduction(right.repriced({"blocker": 1})).alt.endswith("So this reduction is wrong.")


@pytest.mark.parametrize("name", ["odd rankings", "odd truncation"])
def test_no_letter_of_a_name_is_lost(name):
    shown = "".join(texts(DRAWINGS[name])).replace(" ", "")
    assert all(odd.replace(" ", "") in shown for odd in ODD_NAMES if odd.isprintable())


def test_a_larger_budget_shows_what_changed_who_loses_and_why():
    picture = ballots.before_after(witnesses.limit_greedy_cost.example())
    assert boxed(picture, 0, fill=style.SKY) == ["a1", "a3", "a3"]
    assert boxed(picture, 1, fill=style.SKY) == ["a1", "a2", "a3", "a3"]
    assert boxed(picture, 1, stroke=style.ORANGE) == ["budget 6", "a2"]
    assert boxed(picture, 2, fill=style.MINT) == ["2+2+2 = 6", "4+2+2 = 8"]
    assert "loses" in texts(picture.panel(1)) and "loses" not in texts(picture.panel(0))
    assert "{a2, a3}: over budget, 4+2+2 = 8" in picture.alt


def test_a_voter_who_splits_off_is_the_one_marked():
    election = Instance({"a": 1, "b": 1, "c": 1}, 1, ["a > b > c", "c > b > a"], weights=[1, 3])
    case = next(axioms.candidate_monotonicity.shift(election, 1, "b"))
    assert boxed(ballots.move(NeedBased(1), case), 1, stroke=style.ORANGE) == ["b", "c"]


def test_consistency_shows_both_groups():
    case = axioms.consistency.part(examples.TRUNCATION, [1, 0])
    picture = ballots.move(GreedyTruncation("cardinality"), case)
    assert {"Group 2", "voter 2"} <= set(texts(picture.panel(1))) and "{a1, a4}: 2, 1, 2+1 = 3" in picture.alt


def test_a_set_is_followed_through_a_split_and_a_renaming():
    rule, election = CostWorthy("cost", [3, 2]), Instance({"a": 3, "b": 2}, 3, ["a > b", "a > b", "b > a"])
    split = axioms.splitting_monotonicity.split(election, "a", [2, 1])
    assert tables.before_after(rule, split, [{"a"}, {"a.2", "b"}]).rows == [
        ["{a} → {a.1, a.2}", "6 ✓", "9 ✓", "+3"],
        ["{a.2, b}", "–", "9 ✓", "–"],
    ]
    renamed = axioms.neutrality.rename(election, [1, 0])
    assert tables.before_after(rule, renamed, [{"a"}]).rows == [["{a} → {b}", "6 ✓", "6 ✓", "0"]]
    with pytest.raises(WeakPBError, match="unknown project"):
        ballots.move(rule, split, [{"z"}])


def test_a_plain_function_is_drawn_and_tabled():
    def dearest(election):
        return [{max(election.projects, key=election.costs.get)}]

    election = Instance({"a": 2, "b": 2}, 2, ["b > a"])
    (violation,) = list(axioms.discount_monotonicity.violations(dearest, election))
    assert "{a}: chosen, not chosen; {b}: not chosen, chosen" in ballots.before_after(violation).alt
    assert tables.voters(dearest, election).rows == [["voter 1", "b > a", "2"]]
    assert tables.scores(dearest, election).rows == [["{a}", "2"]]
    with pytest.raises(WeakPBError, match="no scores"):
        tables.by_voter(dearest, election, [{"a"}])


def test_the_table_marks_the_way_back():
    picture = constructions.table(algorithms.dynamic_program(GreedyTruncation("cardinality"), examples.NEEDS))
    assert boxed(picture, 0, fill=style.MINT) == ["4", "6", "9"] and boxed(picture, 0, fill=style.YELLOW) == ["6", "9"]


def test_curves_refuse_what_they_cannot_draw():
    for series, log in ({}, ""), ({"short": [1]}, ""), ({"zero": [0, 1]}, "y"):
        with pytest.raises(WeakPBError):
            lines.curves([1, 2], series, "x", "y", log)
