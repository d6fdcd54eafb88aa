import json
import pickle
import tarfile
import warnings
from fractions import Fraction

import pytest
from hypothesis import given, settings
from support import ROOT, outside, random_election, randoms

from weakpb import EqualShares, GreedyByPoints, GreedyTruncation, Instance, WeakPBError, WeakPBWarning, read, write
from weakpb.cli import main
from weakpb.experiments import compare
from weakpb.generate import neighbourhoods

PEER = ROOT / "build/peer/bin/python"


def shares_by_definition(election, endowment):
    """One purse for each voter, and every project priced afresh in every round."""
    approvals = GreedyTruncation("cost").approvals(election)
    voters = [approved for approved, weight in zip(approvals, election.weights, strict=True) for _ in range(weight)]
    purses, chosen = [endowment] * len(voters), set()

    def price(project):
        held = sorted(purse for purse, approved in zip(purses, voters, strict=True) if project in approved)
        guesses = [Fraction(election.costs[project] - sum(held[:k]), len(held) - k) for k in range(len(held))]
        return min(
            (p for p in guesses if sum(min(p, purse) for purse in held) == election.costs[project]), default=None
        )

    while prices := {a: p for a in election.costs if a not in chosen and (p := price(a))}:
        best = min(prices, key=lambda a: prices[a] / election.costs[a])
        purses = [max(0, purse - prices[best] * (best in v)) for purse, v in zip(purses, voters, strict=True)]
        chosen.add(best)
    return chosen


def has_room(election, chosen):
    approved = frozenset().union(*GreedyTruncation("cost").votes(election))
    return any(election.cost(chosen | {a}) <= election.budget for a in approved - chosen)


def add1_by_definition(election):
    endowment = Fraction(election.budget, election.voters)
    chosen = shares_by_definition(election, endowment)
    while has_room(election, chosen):
        endowment += 1
        if election.cost(more := shares_by_definition(election, endowment)) > election.budget:
            break
        chosen = more
    return chosen


@given(randoms)
def test_equal_shares_follows_its_definition_with_money_of_any_size(rng):
    election = random_election(rng)
    plain = EqualShares("none")(election).selected
    assert plain == shares_by_definition(election, Fraction(election.budget, election.voters))
    assert EqualShares()(election).cost <= election.budget


@given(randoms)
@settings(max_examples=60)
def test_add1_stops_where_raising_one_unit_at_a_time_stops(rng):
    costs = {a: rng.randint(10, 90) for a in "abcdef"}
    ballots = [[rng.sample(list(costs), rng.randint(0, 3))] for _ in range(5)]
    election = Instance(costs, rng.randint(60, 220), ballots, [rng.randint(1, 2) for _ in ballots])
    assert EqualShares()(election).selected == add1_by_definition(election)


def test_add1_raises_shares_by_a_unit_of_currency_and_not_by_a_cent():
    election = Instance({"a": 520, "b": 560}, 1000, ["a", "b"], decimals=2)
    assert EqualShares()(election).selected == set()
    assert EqualShares()(election.replace(decimals=0)).selected == {"a"}


@pytest.mark.skipif(not PEER.exists(), reason="pabutools is not in build/peer; make bench puts it there")
@pytest.mark.parametrize("completion", ["add1", "none"])
def test_equal_shares_agrees_with_pabutools(completion):
    city = neighbourhoods(12, 60, length=4)
    city = city.replace(costs={a: cost // 100 for a, cost in city.costs.items()}, budget=city.budget // 100)
    command = [str(PEER), str(ROOT / "tools/peer.py"), "equal-shares", completion]
    assert EqualShares(completion)(city).selected == compare.outside_rule(command, city)


def test_points_come_from_the_file_then_from_max_length_then_from_the_longest_ballot():
    election = Instance({"a": 1, "b": 1, "c": 1}, 1, ["a > {b, c}", "b"], [2, 1])
    totals = GreedyByPoints().totals
    assert totals(election) == {"a": 4, "b": 4, "c": 2}
    assert totals(election.replace(meta={"max_length": "5"})) == {"a": 10, "b": 13, "c": 8}
    assert totals(election.replace(meta={"max_length": "1"})) == {"a": 2, "b": 1, "c": 0}
    assert totals(election.replace(points=[{"a": 7, "b": 1, "c": 1}, {"b": Fraction(1, 2)}])) == dict(a=14, b=2.5, c=2)
    with pytest.raises(WeakPBError, match="max_length in META"):
        totals(election.replace(meta={"max_length": "three"}))


def test_greedy_skips_what_does_not_fit_and_what_has_no_points():
    election = Instance({"a": 6, "b": 5, "c": 3, "d": 1}, 10, ["a > b > c"])
    assert GreedyByPoints()(election).selected == {"a", "c"}


@pytest.mark.parametrize("rule", [GreedyByPoints(), EqualShares()], ids=str)
def test_a_tie_goes_to_the_project_listed_first_and_nothing_is_called_optimal(rule):
    choice = pickle.loads(pickle.dumps(rule(Instance({"b": 2, "a": 2}, 2, ["{a, b}"]))))
    assert list(choice.sets()) == [{"b"}] and not choice.optimal and "proved" not in repr(choice.table())
    assert rule(Instance({"a": 1}, 1, [[]])).selected == set()
    with pytest.raises(WeakPBError, match="expected an Instance"):
        rule("town.pb")


def test_an_unknown_completion_is_refused():
    with pytest.raises(WeakPBError, match="'add1' or 'none'"):
        EqualShares("greedy")


@pytest.mark.parametrize(("rule", "selected"), [("points", ["a", "b"]), ("equal-shares", ["a", "c"])])
def test_the_command_line(tmp_path, capsys, rule, selected):
    write(Instance({"a": 50, "b": 45, "c": 45}, 100, ["{a, b}", "c"], [6, 4]), tmp_path / "town.json")
    assert main(["solve", str(tmp_path / "town.json"), "--rule", rule, "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["selected"], result["optimal"], result["value"]) == (selected, False, None)


def test_the_official_results(tmp_path):
    """In the last three files a tie in points decides, and the order of the file is the city's."""
    tied = ["Poland_Czestochowa_2024_Dzbow.pb", "Poland_Krakow_2022_Czyzyny.pb", "Poland_Krakow_2024_Krowodrza.pb"]
    with tarfile.open(outside("corpus.tar.xz")) as archive:
        for member in archive:
            if (name := member.name.rpartition("/")[2]) in ["Poland_Swiecie_2023.pb", *tied]:
                (tmp_path / name).write_bytes(archive.extractfile(member).read())
    with warnings.catch_warnings(action="ignore", category=WeakPBWarning):
        for election in read(outside("elections/Netherlands_Assen_2024.pb")), read(tmp_path / "Poland_Swiecie_2023.pb"):
            assert EqualShares(completion="add1")(election).selected == election.official
            assert EqualShares(completion="none")(election).selected != election.official
        for election in (read(tmp_path / name) for name in tied):
            assert GreedyByPoints()(election).selected == election.official
            backwards = election.replace(costs=dict(reversed(election.costs.items())))
            assert GreedyByPoints()(backwards).selected != election.official
