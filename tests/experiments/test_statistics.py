import math
import random

import pytest

from weakpb import WeakPBError
from weakpb.experiments import forecast, statistics


def row(election, value, spread=0, **more):
    return {"election": election, "rule": "r", "status": "proved", "official": value, "official +/-": spread} | more


def mean(values, clusters):
    rows = [row(k, value, city=str(cluster)) for k, (value, cluster) in enumerate(zip(values, clusters, strict=True))]
    return statistics.by_rule(rows, "official")["r"]


def test_a_mean_over_voters_is_not_the_mean_over_elections():
    rows = [row("village", 0, voters=1), row("city", 0.5, 0.25, voters=9)]
    assert statistics.tie_range(rows, "official")["r"] == (0.25, 0.125, 0.375)
    assert statistics.tie_range(rows, "official", "voters")["r"] == pytest.approx((0.45, 0.225, 0.675))


def test_an_unsettled_share_can_count_as_anything():
    rows = statistics.widened([row("a", 0.5), row("b", 0.5, status="too many ties")], "official")
    assert statistics.tie_range(rows, "official")["r"] == (0.5, 0.25, 0.75)


def test_wilson_s_interval():
    assert statistics.share(8, 10) == pytest.approx((0.8, 0.490, 0.943), abs=0.001)


@pytest.mark.parametrize(("size", "t"), [(2, 12.7062), (3, 4.3027), (6, 2.5706), (15, 2.1448), (121, 1.9799)])
def test_the_interval_is_student_s_at_95_percent(size, t):
    assert mean([size] + [0] * (size - 1), range(size)) == pytest.approx((1, 1 - t, 1 + t), abs=1e-4)


def test_the_interval_covers_the_true_mean_of_districts_that_depend_on_each_other():
    rng, clusters = random.Random(0), [city for city in range(15) for _ in range(10)]
    clustered = naive = 0
    for _ in range(400):
        shift = [rng.gauss(0, 1) for _ in range(15)]
        values = [shift[city] + rng.gauss(0, 0.5) for city in clusters]
        clustered += (estimate := mean(values, clusters)).low < 0 < estimate.high
        naive += (estimate := mean(values, range(150))).low < 0 < estimate.high
    assert 0.92 < clustered / 400 < 0.98 and naive / 400 < 0.6


def test_rows_are_clustered_by_city_and_year():
    rows = [row(k, k, city="Here", year=2020 + k // 2) for k in range(4)]
    assert statistics.by_rule(rows, "official")["r"] == mean(range(4), "aabb")
    assert math.isnan(statistics.by_rule(rows[:2], "official")["r"].low)


@pytest.mark.parametrize("status", ["not proved", "vacuous", "too many ties", "failed"])
def test_an_outcome_whose_sets_are_unknown_enters_no_mean(status):
    rows = [
        row("a", 0.25),
        row("b", 0.5, status="chosen"),
        row("c", 0.75, status="baseline"),
        row("d", 9, status=status),
    ]
    assert statistics.by_rule(rows, "official")["r"].value == statistics.tie_range(rows, "official")["r"].value == 0.5
    assert statistics.against([row("d", 1, rule="other"), rows[-1]], "r") == []


@pytest.mark.parametrize("means", [statistics.by_rule, statistics.tie_range])
def test_rules_are_compared_on_the_elections_that_all_of_them_settled(means):
    values = {"small": 0.8, "middle": 1.0, "large": 0.75}
    rows = [row(name, value, rule=rule) for name, value in values.items() for rule in ("quick", "refused")]
    rows[-1] |= {"status": "failed", "official": None}
    found = means(rows, "official")
    assert found["quick"] == found["refused"] and found["quick"].value == pytest.approx(0.9)
    assert found.elections == 2 and "2 elections" in repr(found.table())


def test_differences_are_paired_and_their_ties_add_up():
    rows = [row("a", 0.5, 0.25), row("a", 0.25, 0.125, rule="base"), row("b", 1)]
    assert statistics.tie_range(statistics.against(rows, "base"), "official") == {"r": (0.25, -0.125, 0.625)}


def test_a_baseline_that_no_row_has_is_refused():
    with pytest.raises(WeakPBError, match="no row is about 'official'; the rules are 'r'"):
        statistics.against([row("a", 1)], "official")


def test_a_rate_counts_villages_with_a_move_and_allows_for_clusters():
    def rate(*counts):
        shared = {"city": "Here", "rule": "r", "axiom": "x", "drawn": 50}
        return statistics.by_axiom([shared | dict(year=y, failed=f, villages=n) for y, (f, n) in enumerate(counts)])

    assert rate((0, 0)) == {}
    assert rate((0, 20), (0, 20), (0, 0))["x"]["r"] == pytest.approx(statistics.share(0, 40))
    assert rate((20, 20), (0, 20))["x"]["r"] == (0.5, 0, 1)


def test_a_forecast_shows_tied_parameters_and_never_sees_the_next_year():
    table = {2020: [(0.5, 0), (0.5, 0), (0.625, 0.25)], 2021: [(0.25, 0), (0.625, 0.125), (1, 0)], 2023: [(1, 0)] * 3}
    rows = [
        row(f"Here {year} North", value, spread, rule=label, city="Here", year=year)
        for year, values in table.items()
        for label, (value, spread) in zip("xyz", values, strict=True)
    ]
    (fit,) = forecast.fits(rows, ["x", "y", "z"])
    assert (fit.year, fit.best) == (2020, ["x", "y"])

    def overlap(when):
        return statistics.tie_range([row for row in forecast.judge([fit]) if row["rule"] == when], "official")[when]

    assert (overlap("in sample"), overlap("next year")) == ((0.5, 0.5, 0.5), (0.5, 0.25, 0.75))
    rows[3]["status"] = "not proved"
    assert overlap("next year") == (0.5, 0, 1)
