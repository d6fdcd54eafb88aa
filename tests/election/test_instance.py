import pickle
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from weakpb import Instance, WeakPBError
from weakpb.generate import impartial, mallows, neighbourhoods
from weakpb.notation import parse_ranking, show_ranking

GOOD = {"costs": {"a": 1, "b": 2, "c": 3}, "budget": 3, "rankings": ["a > {b, c}"]}


@pytest.mark.parametrize("ranking", ["a>{c,b}", "a ≻ b ~ c", "a > b = c", ["a", ["b", "c"]], [{"a"}, (), {"b", "c"}]])
def test_ways_to_write_one_ranking(ranking):
    assert Instance(**GOOD | {"rankings": [ranking]}) == Instance(**GOOD)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"rankings": ["a > z"]}, "ranking 1: unknown project 'z'"),
        ({"rankings": ["a > a"]}, "ranked twice"),
        ({"rankings": ["a > {b"]}, "cannot read"),
        ({"rankings": "a > b"}, "must be a list"),
        ({"rankings": []}, "at least one voter"),
        ({"costs": {"a": -1}}, "cost of 'a' must be at least 1"),
        ({"costs": {"a": 1.5}}, "whole number"),
        ({"costs": {"a": True}}, "whole number"),
        ({"costs": {}}, "at least one project"),
        ({"budget": float("nan")}, "whole number"),
        ({"weights": [1, 2]}, "2 weights"),
        ({"weights": [0]}, "at least 1"),
        ({"unranked": "last"}, "'ignored' or 'tied'"),
    ],
)
def test_bad_input_names_its_cause(change, cause):
    with pytest.raises(WeakPBError, match=cause):
        Instance(**GOOD | change)


def test_an_election_cannot_change():
    costs = dict(GOOD["costs"])
    election = Instance(**GOOD | {"costs": costs})
    costs["a"] = 9
    with pytest.raises(AttributeError):
        election.budget = 9
    with pytest.raises(TypeError):
        election.costs["a"] = 9
    assert election == Instance(**GOOD) == pickle.loads(pickle.dumps(election)) != election.replace(budget=4)


def test_unranked_projects_can_be_tied_last():
    assert Instance(**GOOD | {"rankings": ["a"], "unranked": "tied"}).ballots == Instance(**GOOD).ballots


@given(st.lists(st.text(min_size=1).filter(str.strip), min_size=3, max_size=3, unique=True))
def test_any_id_survives_the_notation(ids):
    ranking = (frozenset(ids[:2]), frozenset(ids[2:]))
    assert tuple(map(frozenset, parse_ranking(show_ranking(ranking)))) == ranking


def test_markup_in_an_id_stays_text():
    page = Instance({"<script>": 1}, 1, [["<script>"]])._repr_html_()
    assert "<script>" not in page and "&lt;script&gt;" in page


@pytest.mark.parametrize("model", [impartial, mallows, neighbourhoods])
def test_generators_are_seeded(model):
    election = model(8, 30, 1, length=5)
    assert election == model(8, 30, 1, length=5) != model(8, 30, 2, length=5)
    assert {sum(map(len, ranking)) for ranking in election.rankings} == {5}
    assert any(len(tie) > 1 for ranking in election.rankings for tie in ranking)
    assert {len(ranking) for ranking in model(8, 30, ties=0).rankings} == {8}


def test_both_unicode_spellings_of_an_accent_name_one_project():
    assert Instance({"Caf\u00e9": 1}, 1, ["Cafe\u0301"]).ranked == {"Caf\u00e9"}


RECORD = {"points": [{"a": 5, "b": Fraction(1, 2)}], "meta": {"rule": "greedy"}, "selection": {"a": 1, "b": 2}}


def test_a_files_record_survives_pickling_and_follows_changes():
    election = pickle.loads(pickle.dumps(Instance(**GOOD, **RECORD))).replace(budget=4)
    assert (list(election.points), election.meta, election.selection) == tuple(RECORD.values())
    assert election.replace(rankings=["c"]).points is None
    fewer = Instance(**GOOD | {"rankings": ["a"]}, **RECORD).replace(costs={"a": 1})
    assert (list(fewer.points), fewer.selection) == ([{"a": 5}], {"a": 1})


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"points": []}, "points for 0"),
        ({"points": [{"z": 1}]}, "unknown project 'z'"),
        ({"points": [{"a": 0.5}]}, "whole numbers or fractions"),
        ({"meta": {"max_length": 3}}, "text to text"),
        ({"selection": {"z": 1}}, "unknown project 'z'"),
    ],
)
def test_a_bad_record_names_its_cause(change, cause):
    with pytest.raises(WeakPBError, match=cause):
        Instance(**GOOD | change)


def test_integer_ids_and_rank_maps():
    expected = Instance({"1": 4, "2": 2, "3": 5}, 6, ["1 > 2 > 3", "{2, 3} > 1"])
    for second in [[2, 3], [1]], {1: 7, 2: 1.5, "3": 1.5}:
        assert Instance({1: 4, 2: 2, 3: 5}, 6, [[1, 2, 3], second]) == expected
    with pytest.raises(WeakPBError, match="'1' is listed twice"):
        Instance({1: 4, "1": 2}, 6, [[1]])


@pytest.mark.parametrize("rank", [0, "1", True])
def test_a_rank_map_holds_ranks(rank):
    with pytest.raises(WeakPBError, match="the rank of 'a'"):
        Instance(**GOOD | {"rankings": [{"a": rank}]})


@pytest.mark.parametrize("empty", [None, float("nan")])
def test_an_empty_cell_of_a_rank_map_is_unranked(empty):
    assert Instance({"a": 1, "b": 1}, 1, [{"a": empty, "b": 2}]) == Instance({"a": 1, "b": 1}, 1, ["b"])


def test_too_many_tied_entries_are_refused():
    costs = dict.fromkeys(range(4000), 1)
    election = Instance(costs, 1, [[a] for a in costs])
    with pytest.raises(WeakPBError, match="the limit for 4,000 projects is 3,750 different ballots"):
        election.replace(unranked="tied")
    assert Instance(costs, 1, [[0]] * 4000, unranked="tied").voters == 4000


def test_a_copy_with_other_money_shares_the_ballots_and_still_checks_the_money():
    election = Instance({"a": 2, "b": 3}, 4, ["a > b", "b"], [2, 1], "tied", names={"a": "Park"}, official=["a"])
    changed = election.replace(costs={"b": 1, "a": 2}, budget=3)
    assert changed == Instance({"a": 2, "b": 1}, 3, ["a > b", "b"], [2, 1], "tied") != election
    assert changed.profile is election.profile and (changed.names, changed.official) == ({"a": "Park"}, {"a"})
    for bad in {"budget": 0}, {"costs": {"a": 2, "b": 0.5}}, {"costs": {"a": 2}}:
        with pytest.raises(WeakPBError):
            election.replace(**bad)
