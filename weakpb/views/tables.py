"""Tables for the notebooks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from operator import mul

from ..axioms.axiom import Case
from ..election.instance import Instance
from ..notation import show_ranking, show_set
from ..rules.amounts import show_number
from ..rules.layered import LayeredRule
from ..rules.need import NeedBased, rank_of_need
from ..rules.optimising import OptimisingRule
from ..rules.rule import AnyRule, Rules, as_rule, by_label, name_of
from ..support.errors import WeakPBError
from ..table import Table
from .comparison import Comparison, Entry, Side, measure, row_label
from .ranking_rows import voter_labels


def voters(rule: AnyRule, election: Instance) -> Table:
    """What each voter of `election` approves under `rule`, or else what the selected set does for them.

    >>> voters(NeedBased(1), Instance({"a": 1, "b": 1}, 1, ["a > b", "b > a"]))
    Voter    Ranking  Rank of need in {a}
    -------  -------  -------------------
    voter 1  a > b                      1
    voter 2  b > a                      2
    """
    rule = as_rule(rule)
    column: Sequence[object]
    if isinstance(rule, LayeredRule):
        title = "Approves"
        column = [show_set(approved) for approved in rule.approvals(election)]
    elif isinstance(rule, NeedBased):
        chosen = rule.solve(election).selected
        need = rule.in_money(election)
        title = f"Rank of need in {show_set(chosen)}"
        column = [rank_of_need(ballot, election, need, chosen) for ballot in election.ballots]
    else:
        chosen = rule.solve(election).selected
        title = f"Ranks of {show_set(chosen)}"
        ranks = ([str(rank) for rank, tie in enumerate(ballot, 1) for _ in tie & chosen] for ballot in election.ballots)
        column = [", ".join(found) or "–" for found in ranks]
    rows = zip(voter_labels(election), map(show_ranking, election.ballots), column, strict=True)
    return Table(["Voter", "Ranking", title], rows)


def scores(rule: AnyRule, election: Instance, most: int = 8) -> Table:
    """The `most` best feasible sets of a small `election`. For a `rule` without scores, the sets that it chooses.

    >>> scores(NeedBased(1), Instance({"a": 1, "b": 1}, 1, ["a > b"]), most=2)
    NeedBased(1): 1 optimal of 3 feasible sets
    Set  Cost  Disutility
    ---  ----  ----------  -------
    {a}     1           1  optimal
    {b}     1           2
    """
    rule = as_rule(rule)
    if not isinstance(rule, OptimisingRule):
        outcome = rule.solve(election)
        listed = [[show_set(s), election.money(election.cost(s))] for s in islice(outcome.sets(), most)]
        return Table(["Set", "Cost"], listed, f"{name_of(rule)}: {outcome.count():,} chosen")
    score = rule.scorer(election)
    values = {chosen: score(chosen) for chosen in election.feasible_sets()}
    ranked = sorted(values, key=values.__getitem__, reverse=not rule.minimises)
    best = values[ranked[0]]
    rows = [
        [show_set(s), election.money(election.cost(s)), values[s], "optimal" if values[s] == best else ""]
        for s in ranked[:most]
    ]
    caption = f"{rule}: {list(values.values()).count(best)} optimal of {len(values)} feasible sets"
    return Table(["Set", "Cost", "Disutility" if rule.minimises else "Utility", ""], rows, caption)


def before_after(rule: AnyRule, case: Case, sets: Iterable[Iterable[str]] | None = None) -> Table:
    """The scores under `rule` on each side of the move `case`, of `sets` or else of the sets that matter.

    >>> from weakpb import GreedyTruncation, axioms
    >>> case = axioms.discount_monotonicity.discount(Instance({"a": 2, "b": 2}, 2, ["a > b", "b > a"]), "a")
    >>> before_after(GreedyTruncation("cost"), case)
    GreedyTruncation('cost'). Utility (highest wins); ✓ marks the chosen sets
    Set  Before  After  Change
    ---  ------  -----  ------
    {a}  2 ✓     1          -1
    {b}  2 ✓     2 ✓         0
    """
    comparison = Comparison.of(rule, case)
    shows_change = len(comparison.sides) == 2 and comparison.sides[0].score is not None
    header = ["Set", *(side.name for side in comparison.sides)]
    if shows_change:
        header.append("Change")
    rows = []
    for row in comparison.rows(sets):
        entries = comparison.entries(row)
        cells = [f"{entry.text} ✓" if entry.is_chosen else entry.text for entry in entries]
        if shows_change:
            cells.append(_change(*entries))
        rows.append([row_label(row), *cells])
    return Table(header, rows, f"{name_of(rule)}. {measure(comparison.sides[0].rule)}; ✓ marks the chosen sets")


def _change(before: Entry, after: Entry) -> str:
    if before.score is None or after.score is None:
        return "–"
    sign = "+" if after.score > before.score else ""
    return sign + show_number(after.score - before.score)


def by_voter(rule: AnyRule, election: Instance, sets: Iterable[Iterable[str]]) -> Table:
    """What each voter of `election` adds to the score of each of `sets`, under a `rule` that sums over voters.

    >>> by_voter(NeedBased(1), Instance({"a": 1, "b": 1}, 1, ["a > b", "b > a"], [2, 1]), [{"a"}, {"b"}])
    Disutility (lowest wins)
    Voter         {a}  {b}
    ------------  ---  ---
    voter 1 (×2)    1    2
    voter 2         2    1
    Total           4    5
    """
    side = Side("", rule, election)
    shown = [election.subset(projects) for projects in sets]
    if side.score is None:
        raise WeakPBError(f"{name_of(rule)} gives no scores")
    columns = [side.terms(projects) for projects in shown]
    totals = [side.score(projects) for projects in shown]
    if totals != [sum(map(mul, election.weights, column)) for column in columns]:
        raise WeakPBError(f"the score of {name_of(rule)} is not a sum over the voters")
    rows = [*zip(voter_labels(election), *columns, strict=True), ("Total", *totals)]
    return Table(["Voter", *map(show_set, shown)], rows, measure(side.rule))


def outcomes(rules: Rules, election: Instance, most: int = 3) -> Table:
    """The value of each of `rules` on `election`, and the first `most` of its chosen sets.

    >>> def mayor(election):
    ...     return [{"b"}]
    >>> outcomes([NeedBased(1), mayor], Instance({"a": 1, "b": 1}, 1, ["a > b"]))
    Rule          Value  Chosen sets  Which
    ------------  -----  -----------  -----
    NeedBased(1)      1            1  {a}
    mayor             –            1  {b}
    """
    rows = []
    for label, rule in by_label(rules).items():
        outcome = rule.solve(election)
        count = outcome.count()
        first = [show_set(chosen) for chosen in islice(outcome.sets(), most)]
        value = "–" if outcome.value is None else show_number(outcome.value)
        rows.append([label, value, f"{count:,}", ", ".join([*first, "…"] if count > most else first)])
    return Table(["Rule", "Value", "Chosen sets", "Which"], rows)


def counts(found: Mapping[str, Mapping[str, int]]) -> Table:
    """A row for each named tally in `found`.

    >>> counts({"small": {"right": 1200, "wrong": 0}}).rows
    [['small', '1,200', '0']]
    """
    header = list(next(iter(found.values()), ()))
    return Table(["", *header], [[name, *(f"{row[key]:,}" for key in header)] for name, row in found.items()])
