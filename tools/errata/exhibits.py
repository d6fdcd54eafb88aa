"""Elections with the approvals and scores that let a reader check them by hand. The errata and the note share them."""

from __future__ import annotations

from dataclasses import dataclass

from weakpb import CostWorthy, GreedyTruncation, Instance, LayeredRule, WeakPBError
from weakpb.axioms import Axiom, Case, candidate_monotonicity, limit_monotonicity
from weakpb.core.election import Ranking
from weakpb.notation import in_order
from weakpb.rules.families import FAMILIES
from weakpb.rules.optimising import OptimisingRule
from weakpb.views.comparison import Comparison, row_label

Rows = list[list[str]]
"""A label and a cell for each side of the move. Bold text is marked as in Markdown."""


def _bold(text: str, is_bold: bool) -> str:
    return f"**{text}**" if is_bold else text


def _costs(election: Instance) -> str:
    return ", ".join(f"{a}\xa0=\xa0{cost}" for a, cost in election.costs.items())


def _ranking(ranking: Ranking, approved: frozenset[str]) -> str:
    classes = [", ".join(_bold(a, a in approved) for a in in_order(tie)) for tie in ranking]
    return " > ".join(f"{{{text}}}" if len(tie) > 1 else text for tie, text in zip(ranking, classes, strict=True))


@dataclass(frozen=True)
class Exhibit:
    """What `rule` makes of an election, before and after the move of `case` if it has one."""

    rule: OptimisingRule
    case: Case

    @property
    def comparison(self) -> Comparison:
        return Comparison.of(self.rule, self.case)

    @property
    def elections(self) -> list[Instance]:
        return [side.election for side in self.comparison.sides]

    def header(self) -> list[str]:
        return ["", *(side.name for side in self.comparison.sides)] if self.case.after else ["", "Election"]

    def rule_in_words(self) -> str:
        described = self.rule.to_dict()
        words = [FAMILIES[described["rule"]].title.capitalize(), described.get("utility")]
        if "worth" in described:
            words.append(f"α = ({', '.join(map(str, described['worth']))})")
        if "need" in described:
            words.append("λ = L / n" if described["need"] == "fair" else f"λ = {described['need']}")
        return ", ".join(filter(None, words))

    def money(self) -> str:
        costs = dict.fromkeys(map(_costs, self.elections))
        budgets = dict.fromkeys(str(election.budget) for election in self.elections)
        return f"Costs {'; then '.join(costs)}. Budget {', then '.join(budgets)}."

    def _ballots(self, election: Instance) -> dict[str, str]:
        approvals = [frozenset[str]()] * len(election.rankings)
        if isinstance(self.rule, LayeredRule):
            approvals = self.rule.approvals(election)
        cells = {}
        first = 1
        for ranking, weight, approved in zip(election.rankings, election.weights, approvals, strict=True):
            label = f"Voter\xa0{first}" if weight == 1 else f"Voters\xa0{first}–{first + weight - 1}"
            cells[label] = _ranking(ranking, approved)
            first += weight
        return cells

    def voters(self) -> Rows:
        """Each voter's ranking, with what they approve in bold."""
        sides = [self._ballots(election) for election in self.elections]
        return [[label, *(side.get(label, "") for side in sides)] for label in max(sides, key=len)]

    def full_sets(self) -> list[frozenset[str]]:
        """The sets that leave no room for another project, on some side. Every winner is in an optimal one."""
        full = set()
        for election in self.elections:
            feasible = election.feasible_sets()
            full |= {chosen for chosen in feasible if not any(chosen < other for other in feasible)}
        return sorted(full, key=lambda chosen: (len(chosen), in_order(chosen)))

    def scores(self) -> Rows:
        """The score of each full set, in bold if it is optimal."""
        comparison = self.comparison
        return [
            [row_label(row), *(_bold(entry.text, entry.is_chosen) for entry in comparison.entries(row))]
            for row in dict.fromkeys(comparison.rows(self.full_sets()))
        ]

    def markdown(self) -> str:
        header = self.header()
        rows = [header, ["---"] * len(header), *self.voters(), *self.scores()]
        return "\n".join([f"{self.rule_in_words()}. {self.money()}\n", *(f"| {' | '.join(row)} |" for row in rows)])


def refutation(axiom: Axiom, rule: OptimisingRule, election: Instance, loser: str = "a") -> Exhibit:
    """The first move in `election` that breaks `axiom` for the project `loser`."""
    for violation in axiom.violations(rule, election):
        if violation.project == loser:
            return Exhibit(rule, violation)
    raise WeakPBError(f"{rule} does not break {axiom.title} for {loser} in {election}")


_ONE_VOTER = Instance({"a": 2, "b": 1, "c": 2}, 3, ["c > b > a"])

REFUTATIONS = {
    "candidate_monotonicity.greedy_cost": refutation(
        candidate_monotonicity,
        GreedyTruncation("cost"),
        Instance({"a": 4, "b": 2, "c": 5, "d": 3}, 6, ["d > b > a > c", "a > c > b > d", "c > b > a > d"]),
    ),
    "candidate_monotonicity.worthy_cost": refutation(
        candidate_monotonicity,
        CostWorthy("cost", [3, 1, 1]),
        Instance({"a": 1, "b": 2, "c": 3}, 3, ["b > a > c", "c > b > a"]),
    ),
    "candidate_monotonicity.greedy_cardinality": refutation(
        candidate_monotonicity,
        GreedyTruncation("cardinality"),
        Instance({"a": 2, "b": 1, "c": 1, "d": 3}, 4, ["d > b > a > c", "a > d > b > c", "c > d > a > b"]),
    ),
    "candidate_monotonicity.greedy_coverage": refutation(
        candidate_monotonicity, GreedyTruncation("coverage"), _ONE_VOTER
    ),
    "candidate_monotonicity.worthy_cardinality": refutation(
        candidate_monotonicity,
        CostWorthy("cardinality", [3, 1, 0]),
        _ONE_VOTER.replace(costs={"a": 2, "b": 1, "c": 3}),
    ),
    "candidate_monotonicity.worthy_coverage": refutation(
        candidate_monotonicity, CostWorthy("coverage", [2, 1, 0]), _ONE_VOTER
    ),
    "limit_monotonicity.worthy_cardinality_gentle": refutation(
        limit_monotonicity, CostWorthy("cardinality", [3, 3, 3]), Instance({"a": 3, "b": 2, "c": 2}, 3, ["a > b > c"])
    ),
    "limit_monotonicity.worthy_coverage_gentle": refutation(
        limit_monotonicity,
        CostWorthy("coverage", [1, 0, 0]),
        Instance({"a": 1, "b": 1, "c": 1}, 1, ["{a, b} > c", "{a, c} > b", "b > a > c", "c > a > b"]),
    ),
}
"""A counterexample for each refuted claim, by the claim's id. In each, project a stops winning."""
