import hashlib
from collections import Counter
from statistics import fmean

import pytest
from support import ROOT, outside

from tools import data, results
from weakpb import WeakPBError, generate, read, write
from weakpb.experiments import batch, forecast, statistics, stored


@pytest.fixture(scope="module")
def kept():
    return stored.load(ROOT / "results")


@pytest.mark.parametrize("shuffle", [None, 1])
def test_the_stored_tables_come_from_this_code_whatever_the_ids(tmp_path, kept, shuffle):
    name = "Poland Katowice 2024 Murcki"
    election = read(outside("elections/Poland_Katowice_2024_Murcki.pb"))
    stored.save(results.tables_of(results.derive(name, election, ["all"], shuffle)["all"]), tmp_path)
    fresh = stored.load(tmp_path)
    for table in "elections", "rules", "grid":
        here = [row | {"outcome": None} for row in getattr(kept, table) if row["election"] == name]
        assert [row | {"outcome": None} for row in getattr(fresh, table)] == here


def test_the_stored_tables_hold_every_listed_election(kept):
    listed = {path.removeprefix("ranked/") for path in data.listed() if path.startswith("ranked/")}
    names = [row["election"] for row in kept.elections]
    assert sorted(names) == sorted(file.removesuffix(".pb").replace("_", " ") for file in listed)


def test_the_readme_s_shares_are_of_voters_and_points_give_every_official_result(kept):
    real = [row for row in kept.rules if row["official rule"]]
    left = statistics.tie_range(statistics.widened(real, "left with nothing"), "left with nothing", "voters")
    shares = [statistics.show(left[rule], ".0%") for rule in ("official", "greedy, coverage", "greedy, cost")]
    assert shares == ["31%", "18%", "35%"]
    recorded = [(e["ballots"], e["points is official"]) for e in kept.elections if e["official rule"]]
    assert Counter(recorded) == {("cumulative", 1): 180, ("ordinal", 1): 131}


def test_cost_worthy_coverage_collapses_when_the_unranked_are_tied(kept):
    (row,) = (r for r in kept.rules if r["election"].endswith("2024 Murcki") and r["rule"] == "worthy, coverage")
    assert (row["sets"], row["sets when flipped"], row["feasible sets"]) == (1, 2544, 2575)


def test_tied_worths_are_mostly_one_rule(kept):
    fits = forecast.fits(kept.grid, list(forecast.worths()))
    elections = [len({row["election"] for row in fit.fitted_on}) for fit in fits]
    outcomes = [len({row["outcome"] for row in fit.fitted_on}) for fit in fits]
    assert (len(fits), sum(map(int.__eq__, elections, outcomes))) == (12, 11)


def test_the_grid_of_needs_reaches_the_best_possible_and_keeps_every_election(kept):
    rows = statistics.widened(kept.grid, "left with nothing")
    assert set(Counter(row["rule"] for row in rows if row["status"] in statistics.SETTLED).values()) == {311}
    fewest = fmean(row["left with nothing"] for row in kept.grid if row["rule"] == "fewest with nothing")
    left = statistics.tie_range(rows, "left with nothing")
    assert fewest <= left["need 1"].high < fewest + 0.001 < left["need 1%"].low


def test_a_grid_with_a_column_for_each_rule_still_opens(tmp_path, save):
    for name in "rules", "axioms":
        save(f"{name}.csv", "")
    save("elections.csv", "election,city\nx,Here\n")
    save("grid.csv", "election,measure,a,a +/-,b,b +/-\nx,official,0.5,0.25,,\n")
    assert statistics.tie_range(stored.load(tmp_path).grid, "official") == {"a": (0.5, 0.25, 0.75)}


def test_no_table_is_made_from_other_files_or_after_a_failure(tmp_path, save):
    listed = {"ranked/a.pb": hashlib.sha256(b"META").hexdigest()}
    with pytest.raises(WeakPBError, match="run make data"):
        results.check_files(tmp_path, listed)
    (tmp_path / "ranked").mkdir()
    save("ranked/a.pb", "META")
    results.check_files(tmp_path, listed)
    with pytest.raises(WeakPBError, match="No table was written"):
        results.tables_of(batch.run(tmp_path / "ranked", results.derive, {"all": None}, progress=False))
    save("ranked/b.pb", "META")
    with pytest.raises(WeakPBError, match="not one of the listed"):
        results.check_files(tmp_path, listed)


def test_the_program_s_work_can_be_sent_to_other_processes(tmp_path):
    """Run as a program, its functions belong to __main__, and a worker must get each by value."""
    for seed in range(2):
        write(generate.impartial(4, 5, seed), tmp_path / f"{seed}.pb")
    definitions = (ROOT / "tools/results.py").read_text("utf-8").partition('if __name__ == "__main__"')[0]
    namespace = {"__name__": "__main__", "__package__": "tools", "__file__": results.__file__}
    exec(definitions, namespace)
    rows = batch.run(tmp_path, namespace["derive"], {"all": None}, workers=2, progress=False)
    assert len(results.tables_of(rows).elections) == 2
