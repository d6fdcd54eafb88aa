import json
import pickle
import random
import re
import tarfile
import warnings
from fractions import Fraction
from itertools import count, pairwise

import pytest
from hypothesis import given, settings
from support import ROOT, outside, random_election, randoms

from tools.agree import by_peer
from weakpb import EqualShares, GreedyByPoints, GreedyTruncation, Instance, WeakPBError, WeakPBWarning, read, write
from weakpb.cli import main
from weakpb.generate import neighbourhoods
from weakpb.rules.beyond.shares import Market
from weakpb.support.deadline import Deadline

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


def lacks_one(election, chosen):
    return chosen != frozenset().union(*GreedyTruncation("cost").votes(election))


def add1_by_definition(election, goes_on):
    endowment = Fraction(election.budget, election.voters)
    chosen = shares_by_definition(election, endowment)
    while goes_on(election, chosen):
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
    assert EqualShares()(election).selected == add1_by_definition(election, has_room)
    assert EqualShares("add1-overspend")(election).selected == add1_by_definition(election, lacks_one)


@given(randoms)
@settings(max_examples=60)
def test_the_short_bounds_on_money_decide_nothing(rng):
    """With a share of only a few ticks the bounds are nearly useless, and the run must be the same."""
    costs = {a: rng.randint(1, 12) for a in "abcdefg"}
    votes = {frozenset(rng.sample(list(costs), rng.randint(1, 5))): rng.randint(1, 4) for _ in range(9)}
    fine, coarse, share = (
        Market(costs, votes, Deadline()),
        Market(costs, votes, Deadline()),
        Fraction(rng.randint(3, 30), 7),
    )
    coarse.ticks = rng.randint(1, 9)
    assert coarse.run(share) == fine.run(share)


def test_a_run_that_is_said_to_last_is_the_run_at_every_share_between():
    rng, lasted, agreed = random.Random(0), [], []
    for _ in range(150):
        costs = {a: rng.randint(20, 90) for a in "abcdef"}
        votes = {frozenset(rng.sample(list(costs), rng.randint(1, 4))): rng.randint(1, 3) for _ in range(7)}
        market, least = Market(costs, votes, Deadline()), rng.randint(5, 30)
        shares = [least + Fraction(k, 3) for k in range(8)]
        runs = [market.run(share) for share in shares]
        orders = [[project for *_, project in run] for run in runs]
        for k, share in enumerate(shares):
            if market.lasts(runs[0], share):
                assert orders[: k + 1] == orders[:1] * (k + 1)
                lasted.append(k)
            if market.agree(shares[0], share):
                assert orders[: k + 1] == orders[:1] * (k + 1)
                rates = [[rate for _, rate, _ in run] for run in runs[: k + 1]]
                assert all(len({b - a for a, b in pairwise(path)}) <= 1 for path in zip(*rates, strict=True))
                agreed.append(k)
    assert lasted.count(0) == agreed.count(0) == 150 and min(lasted.count(7), agreed.count(7)) > 20


@pytest.mark.parametrize("seed", [210, 320, 926])
def test_add1_skips_raises_while_two_rates_fall_side_by_side(seed, monkeypatch):
    """In each of these elections a share is millions of units, and `lasts` alone skips too few of them."""
    election, run, runs = random_election(random.Random(seed), most=7), Market.run, count()

    def counted(market, share):
        assert next(runs) < 2000
        return run(market, share)

    monkeypatch.setattr(Market, "run", counted)
    assert EqualShares("none")(election).cost < EqualShares()(election).cost <= election.budget


def test_huge_money_and_huge_weights_stay_exact():
    big = 10**30
    election = Instance({"a": big, "b": big + 1, "c": big - 1}, 2 * big, ["{b, a}", "c"], [big, big])
    assert EqualShares("none")(election).selected == {"a", "c"}
    assert EqualShares()(Instance({"a": big, "b": big}, big, ["a", "b"], [3, 2])).selected == {"a"}


def test_add1_keeps_its_time_limit_and_tells_its_progress(monkeypatch, tmp_path, capsys):
    city, told = neighbourhoods(12, 60, length=4), []
    write(city, tmp_path / "city.json")
    assert main(["solve", str(tmp_path / "city.json"), "--rule", "equal-shares", "--time-limit", "0"]) != 0
    assert "the time limit passed" in capsys.readouterr().err
    monkeypatch.setattr("time.monotonic", count(step=0.01).__next__)
    with pytest.raises(WeakPBError, match="time limit passed while computing Equal Shares"):
        EqualShares()(city, 1.9, progress=told.append)
    assert len(told) == 3 and re.fullmatch(r"2 s: the shares buy [1-9]\d% of the budget", told[-1])


def test_add1_raises_shares_by_a_unit_of_currency_and_not_by_a_cent():
    election = Instance({"a": 520, "b": 560}, 1000, ["a", "b"], decimals=2)
    assert EqualShares()(election).selected == set()
    assert EqualShares()(election.replace(decimals=0)).selected == {"a"}


@pytest.mark.skipif(not PEER.exists(), reason="pabutools is not in build/peer; make bench puts it there")
@pytest.mark.parametrize("completion", ["add1", "none"])
def test_equal_shares_agrees_with_pabutools(completion):
    city = neighbourhoods(12, 60, length=4)
    city = city.replace(costs={a: cost // 100 for a, cost in city.costs.items()}, budget=city.budget // 100)
    assert EqualShares(completion)(city).selected == by_peer(str(PEER), completion, city)


def test_points_come_from_the_file_then_from_its_kind_then_from_the_longest_ballot():
    election = Instance({"a": 1, "b": 1, "c": 1}, 1, ["a > {b, c}", "b"], [2, 1])
    totals = GreedyByPoints().totals
    assert totals(election) == {"a": 4, "b": 4, "c": 2}
    assert totals(election.replace(points=[{"a": 7, "b": 1, "c": 1}, {"b": Fraction(1, 2)}])) == dict(a=14, b=2.5, c=2)
    for unranked in "ignored", "tied":
        ordinal = election.replace(meta={"vote_type": "ordinal", "max_length": "5"}, unranked=unranked)
        assert totals(ordinal) == {"a": 4, "b": 3, "c": 2}
        approval = ordinal.replace(rankings=["{a, b}", []], meta={"vote_type": "approval", "max_length": "5"})
        assert totals(approval) == {"a": 2, "b": 2, "c": 0}


def test_the_file_s_rule_and_threshold_are_followed():
    def funded(**meta):
        return GreedyByPoints()(Instance({"a": 6, "b": 5, "c": 3, "d": 1}, 10, ["a > b > c > d"], meta=meta)).selected

    assert funded(rule="greedy") == {"a", "c", "d"} and funded(rule="greedy-no-skip") == {"a"}
    assert funded(rule="greedy-threshold", min_project_score_threshold="2") == {"a", "c"}
    with pytest.raises(WeakPBError, match="min_project_score_threshold in META"):
        funded(min_project_score_threshold="fifty")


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
    with pytest.raises(WeakPBError, match="completion must be one of"):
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
        wieliczka = read(outside("elections/Poland_Wieliczka_2023_Green_Budget.pb"))
        assert EqualShares("add1-overspend")(wieliczka).selected == wieliczka.official
        assert EqualShares("add1")(wieliczka).selected != wieliczka.official
        for election in (read(tmp_path / name) for name in tied):
            assert GreedyByPoints()(election).selected == election.official
            backwards = election.replace(costs=dict(reversed(election.costs.items())))
            assert GreedyByPoints()(backwards).selected != election.official
