from fractions import Fraction

import pytest

from weakpb import CostWorthy, GreedyTruncation, Instance, LayeredRule, NeedBased, WeakPBError, WeakPBWarning

ELECTION = Instance(
    {"a1": 4, "a2": 2, "a3": 5, "a4": 3, "a5": 2},
    12,
    ["a1 > {a2, a4} > a3 > a5", [["a3", "a4"], ["a1"], ["a5"], ["a2"]]],
)


def test_the_public_interface():
    outcome = NeedBased(7)(ELECTION)
    assert (outcome.value, outcome.selected, outcome.optimal, outcome.bound) == (3, {"a1", "a3", "a4"}, True, 3)
    assert (outcome.winners, list(outcome.sets()), outcome.count()) == (outcome.selected, [outcome.selected], 1)
    assert NeedBased(7).score(ELECTION, {"a1", "a2", "a3"}) == 5
    assert GreedyTruncation("cost").approvals(ELECTION) == [{"a1", "a2", "a4"}, {"a1", "a3", "a4"}]


@pytest.mark.parametrize(("need", "money"), [(6.2, 7), (Fraction(13, 2), 7), ("55%", 7), ("fair", 6), (0.001, 1)])
def test_need_is_rounded_up(need, money):
    assert NeedBased(need).in_money(ELECTION) == money


def test_worth_is_rounded_down_and_repeats():
    assert CostWorthy("cost", ["100%", "24%"]).approvals(ELECTION) == [{"a1", "a2", "a5"}, {"a2", "a3", "a4", "a5"}]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: GreedyTruncation("size"), "utility"),
        (lambda: CostWorthy("cost", [1, 2]), "must not rise"),
        (lambda: CostWorthy("cost", [1, "50%"])(ELECTION), "must not rise"),
        (lambda: CostWorthy("cost", []), "at least one"),
        (lambda: CostWorthy("cost", [-1]), "at least 0"),
        (lambda: NeedBased(0), "above 0"),
        (lambda: NeedBased(float("nan")), "must be a number"),
        (lambda: NeedBased(13)(ELECTION), "at most the budget"),
        (lambda: NeedBased(1)(ELECTION, time_limit=-1), "time limit"),
        (lambda: NeedBased(1).score(ELECTION, {"z"}), "unknown project"),
        (lambda: LayeredRule(lambda ranking, election: ["z"], "cost")(ELECTION), "unknown project"),
    ],
)
def test_bad_parameters(make, cause):
    with pytest.raises(WeakPBError, match=cause):
        make()


@pytest.mark.parametrize("solver", ["exhaustive", "optimised"])
@pytest.mark.parametrize("rule", [NeedBased(10), CostWorthy("cost", [1]), CostWorthy("coverage", [0])], ids=str)
def test_a_vacuous_rule_says_so(rule, solver):
    with pytest.warns(WeakPBWarning, match="every feasible set ties"):
        assert rule(ELECTION.replace(rankings=["a1 > a2", "a3"]), solver=solver).vacuous


def test_a_layer_of_your_own():
    outcome = LayeredRule(lambda ranking, election: ranking[0], "cardinality")(ELECTION)
    assert (outcome.value, outcome.selected) == (3, {"a1", "a3", "a4"})


def test_when_all_fits_the_ranked_projects_are_selected():
    election = Instance({"a": 1, "b": 1, "c": 1}, 9, ["c > b"])
    for rule in GreedyTruncation("coverage"), CostWorthy("cost", [1, 0]), NeedBased(1):
        assert rule(election).selected == {"b", "c"}
        assert rule(election).winners == {"a", "b", "c"}


WHOLE = Instance({"a": 100, "b": 500, "c": 900}, 550, ["a > b"])
CENTS = Instance({"a": 10000, "b": 50000, "c": 90050}, 55000, ["a > b"], decimals=2)


@pytest.mark.parametrize(
    "rule", [NeedBased(500), NeedBased("499.5"), CostWorthy("cost", [500]), CostWorthy("cost", "500.50,500")], ids=str
)
def test_an_amount_is_the_same_money_with_and_without_cents(rule):
    for election in WHOLE, CENTS:
        assert rule(election).selected == rule.fixed(election).fixed(election)(election).selected == {"b"}
        assert rule.fixed(election).in_money(election) == rule.in_money(election)


@pytest.mark.parametrize("text", ["60,000", "1,050", "100,00", "60.000"])
def test_a_separator_of_thousands_is_not_guessed(text):
    for make in NeedBased, lambda worth: CostWorthy("cost", worth):
        with pytest.raises(WeakPBError, match="60000|two amounts"):
            make(text)


@pytest.mark.parametrize(("base", "arguments"), [(NeedBased, ["50%"]), (CostWorthy, ["cost", ["50%"]])])
def test_fixing_a_share_never_replaces_a_subclass(base, arguments):
    rule = type("Own", (base,), {})(*arguments)
    assert rule.fixed(CENTS) is rule
    assert base(*arguments).fixed(WHOLE).in_money(CENTS) == base(*arguments).in_money(CENTS)
