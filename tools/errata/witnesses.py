"""The paper's own counterexamples, each built for many parameters in the range that it is meant to cover."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement

from weakpb import axioms as ax
from weakpb.axioms import Axiom, Violation
from weakpb.election.instance import Instance
from weakpb.notation import parse_ranking
from weakpb.rules.layered import CostWorthy, GreedyTruncation
from weakpb.rules.need import NeedBased
from weakpb.rules.optimising import OptimisingRule

BUDGETS = range(2, 13)


@dataclass(frozen=True)
class Attempt:
    """An election, and the project (and set) that the paper says will lose."""

    rule: OptimisingRule
    election: Instance
    project: str
    chosen: str = ""


@dataclass(frozen=True)
class Unbuildable:
    """A rule in the witness's range for which its recipe gives some project a cost below 1."""

    rule: OptimisingRule


Settings = Callable[[], Iterable[Attempt | Unbuildable]]


@dataclass(frozen=True)
class Witness:
    """One of the paper's elections that break `axiom`. `settings` builds it for each parameter and budget."""

    result: str
    axiom: Axiom
    settings: Settings

    def attempts(self) -> Iterator[Attempt]:
        return (setting for setting in self.settings() if isinstance(setting, Attempt))

    def unbuildable(self) -> list[OptimisingRule]:
        return [setting.rule for setting in self.settings() if isinstance(setting, Unbuildable)]

    def replay(self, attempt: Attempt) -> Violation | None:
        chosen = frozenset(attempt.chosen.split()) or None
        found = self.axiom.violations(attempt.rule, attempt.election)
        return next((v for v in found if (v.project, v.chosen) == (attempt.project, chosen)), None)

    def failures(self) -> list[Attempt]:
        return [attempt for attempt in self.attempts() if not self.replay(attempt)]

    def example(self) -> Violation:
        """The first attempt that works."""
        return next(filter(None, map(self.replay, self.attempts())))


WITNESSES: list[Witness] = []


def _witness(result: str, axiom: Axiom) -> Callable[[Settings], Witness]:
    def register(settings: Settings) -> Witness:
        WITNESSES.append(Witness(result, axiom, settings))
        return WITNESSES[-1]

    return register


def _election(costs: Sequence[int] | dict[str, int], budget: int, *tops: str, dummies: Iterable[int] = ()) -> Instance:
    """Projects a1, a2, … and dummies d1, d2, …. "D" in a ranking stands for the dummies; the others follow in order."""
    named = costs if isinstance(costs, dict) else {f"a{j}": cost for j, cost in enumerate(costs, 1)}
    extra = {f"d{j}": cost for j, cost in enumerate(dummies, 1)}
    rankings = []
    for top in tops:
        ranking: list[list[str]] = []
        for tie in parse_ranking(top):
            ranking += [[dummy] for dummy in extra] if tie == ["D"] else [tie]
        rankings.append(ranking + [[a] for a in named | extra if not any(a in tie for tie in ranking)])
    return Instance(named | extra, budget, rankings)


def _needs(covered: Callable[[int, int], bool]) -> Iterator[tuple[int, int]]:
    return ((budget, need) for budget in BUDGETS for need in range(1, budget + 1) if covered(budget, need))


def _worths(length: int, top: int = 4) -> Iterator[tuple[int, ...]]:
    return (worth[::-1] for worth in combinations_with_replacement(range(top + 1), length))


@_witness("Proposition 6", ax.candidate_monotonicity)
def candidate_need() -> Iterator[Attempt]:
    """Need-based, 1 < λ ≤ L − 1."""
    for budget, need in _needs(lambda budget, need: 1 < need < budget):
        yield Attempt(NeedBased(need), _election([budget, budget - 1, 1], budget, "a1 > a2", "a2 > a1"), "a3")


@_witness("Theorem 8", ax.non_crossing_monotonicity)
def crossing_greedy() -> Iterator[Attempt]:
    """Greedy-truncation, coverage."""
    for b in BUDGETS[1:]:
        election = _election([1, b - 1, b - 1, b, 1, b], b, "a1 > a2 > a3", "a3 > a6", "a5 > a4")
        yield Attempt(GreedyTruncation("coverage"), election, "a3", "a1 a3")


@_witness("Theorem 8", ax.non_crossing_monotonicity)
def crossing_worthy() -> Iterator[Attempt]:
    """Cost-worthy, coverage, α(2) > α(3). Five projects, and a drop after rank t = 2."""
    for w in (worth for worth in _worths(5) if worth[1] > worth[2]):
        tops = "a1 > a2 > a3 > a5", "a4 > a2 > a3 > a5", "a5 > a3 > a2 > a4"
        election = _election([w[0], w[1], w[1], w[0], w[0] + w[1]], w[0] + w[1], *tops)
        yield Attempt(CostWorthy("coverage", w), election, "a3", "a1 a3")


@_witness("Theorem 8", ax.non_crossing_monotonicity)
def crossing_constant_need() -> Iterator[Attempt]:
    """Need-based, L = 2λ."""
    orders = "acbd adbc bacd bdca cabd cdba".split()
    tops = [" > ".join([order[0], f"x{i}", *order[1:]]) for i, order in enumerate(orders, 1)]
    for need in 1, 2, 3:
        costs = dict.fromkeys([*"abcd", *(f"x{i}" for i in range(1, 7))], need)
        yield Attempt(NeedBased(need), _election(costs, 2 * need, *tops), "c", "a c")


@_witness("Theorem 8", ax.non_crossing_monotonicity)
def crossing_low_need() -> Iterator[Attempt]:
    """Need-based, 2 < λ ≤ L/2."""
    for b, need in _needs(lambda budget, need: 2 < need <= budget / 2):
        costs = {"a": b - need, "b": 2, "x1": need - 1, "x2": b + 2, "x3": b + 2}
        yield Attempt(NeedBased(need), _election(costs, b, "a > b > x2 > x1", "x1 > b > x2 > x3"), "x1", "a x1")


@_witness("Theorem 8", ax.non_crossing_monotonicity)
def crossing_middle_need() -> Iterator[Attempt]:
    """Need-based, L/2 < λ < L − 1."""
    for b, need in _needs(lambda budget, need: budget / 2 < need < budget - 1):
        costs = {"a": b - need, "b": b - need, "x1": need - 1, "x2": b + 2}
        yield Attempt(NeedBased(need), _election(costs, b, "b > x2 > x1", "x1 > a > b"), "x1", "a x1")


def _crossing_last(budget: int, need: int) -> Attempt | Unbuildable:
    if budget <= 4:
        return Unbuildable(NeedBased(need))
    costs = {"a": budget - 4, "b": budget - 2, "x1": 2, "x2": budget + 2, "x3": 2}
    return Attempt(NeedBased(need), _election(costs, budget, "a > b > x2 > x1", "x1 > a > x3 > b"), "x1", "a x1 x3")


@_witness("Theorem 8", ax.non_crossing_monotonicity)
def crossing_skipped_need() -> Iterator[Attempt | Unbuildable]:
    """Need-based, λ = L − 1 (the paper skips it; its last election)."""
    return (_crossing_last(budget, budget - 1) for budget in BUDGETS)


@_witness("Theorem 8", ax.non_crossing_monotonicity)
def crossing_high_need() -> Iterator[Attempt | Unbuildable]:
    """Need-based, λ > L − 1."""
    return (_crossing_last(budget, budget) for budget in BUDGETS)


@_witness("Theorem 10", ax.discount_monotonicity)
def discount_greedy() -> Iterator[Attempt]:
    """Greedy-truncation, cardinality and coverage."""
    for b in BUDGETS[2:]:
        election = _election([2, b - 1, 2, 1, b], b, "a1 > a2", "a2 > a3", "a4 > a5", "a4 > a5")
        yield from (Attempt(GreedyTruncation(utility), election, "a1") for utility in ("cardinality", "coverage"))


@_witness("Theorem 10", ax.discount_monotonicity)
def discount_greedy_cost() -> Iterator[Attempt]:
    """Greedy-truncation, cost."""
    return (Attempt(GreedyTruncation("cost"), _election([b, b], b, "a1", "a2"), "a1") for b in BUDGETS[2:])


@_witness("Theorem 10", ax.discount_monotonicity)
def discount_worthy() -> Iterator[Attempt]:
    """Cost-worthy, cost, α(1) > 1."""
    for w in (worth for worth in _worths(3) if worth[0] > 1):
        election = _election([w[0], w[0]], w[0], "a1 > a2", "a2 > a1", dummies=[w[2] + 1])
        yield Attempt(CostWorthy("cost", w), election, "a1")


@_witness("Theorem 10", ax.discount_monotonicity)
def discount_need() -> Iterator[Attempt]:
    """Need-based, λ > 1."""
    for budget, need in _needs(lambda budget, need: need > 1):
        yield Attempt(NeedBased(need), _election([need, budget], budget, "a1"), "a1")


@_witness("Theorem 11", ax.limit_monotonicity)
def limit_greedy() -> Iterator[Attempt]:
    """Greedy-truncation, cardinality and coverage."""
    for b in BUDGETS[2:]:
        election = _election([2, b - 1, 3, 1, b], b, "a1", "a2 > a3", "a4 > a5 > a3", "a4 > a5 > a3 > a2")
        yield from (Attempt(GreedyTruncation(utility), election, "a1") for utility in ("cardinality", "coverage"))


@_witness("Theorem 11", ax.limit_monotonicity)
def limit_greedy_cost() -> Iterator[Attempt]:
    """Greedy-truncation, cost."""
    for b in BUDGETS[3:]:
        yield Attempt(GreedyTruncation("cost"), _election([2, b - 1, 2, b], b, "a1", "a3 > a4", "a3 > a4 > a2"), "a1")


@_witness("Theorem 11", ax.limit_monotonicity)
def limit_worthy_cost() -> Iterator[Attempt]:
    """Cost-worthy, cost."""
    for w in (worth for worth in _worths(3) if worth[0] > 1):
        yield Attempt(CostWorthy("cost", w), _election([w[0], w[0] - 1, 1], 2 * w[0] - 2, "{a1, a2, a3}"), "a3")


@_witness("Theorem 11", ax.limit_monotonicity)
def limit_worthy_cardinality() -> Iterator[Attempt | Unbuildable]:
    """Cost-worthy, cardinality."""
    for w in (worth for worth in _worths(4) if worth[0] >= worth[-1] + 2):
        if w[1] == 0:
            yield Unbuildable(CostWorthy("cardinality", w))
            continue
        election = _election([w[0], w[1], w[2] + 1, w[3] + 1], w[0] + w[1] - 1, "a1", "a1 > a2 > a4")
        yield Attempt(CostWorthy("cardinality", w), election, "a4")


@_witness("Theorem 11", ax.limit_monotonicity)
def limit_worthy_coverage() -> Iterator[Attempt]:
    """Cost-worthy, coverage."""
    tops = ["a1 > D > a2 > a3", *["a2 > D > a3 > a1"] * 2, *["a3 > D > a2 > a1"] * 3]
    for w in (worth for worth in _worths(4) if worth[0] >= worth[-1] + 2):
        election = _election([w[0] - 1, w[0], w[0]], 2 * w[0] - 1, *tops, dummies=[w[1] + 1])
        yield Attempt(CostWorthy("coverage", w), election, "a1")


@_witness("Theorem 11", ax.limit_monotonicity)
def limit_low_need() -> Iterator[Attempt]:
    """Need-based, odd L > 3, λ ≤ (L + 1)/2."""
    for b, need in _needs(lambda budget, need: budget % 2 == 1 and budget > 3 and 2 * need <= budget + 1):
        yield Attempt(NeedBased(need), _election([need, b, b - need + 1], b, "a1", "a3 > a2"), "a2")


@_witness("Theorem 11", ax.limit_monotonicity)
def limit_high_need() -> Iterator[Attempt]:
    """Need-based, odd L > 3, λ > (L + 1)/2."""
    for b, need in _needs(lambda budget, need: budget % 2 == 1 and budget > 3 and 2 * need > budget + 1):
        yield Attempt(NeedBased(need), _election([need - 1, b - need + 2, b - need + 1], b, "a1"), "a3")


@_witness("Proposition 11", ax.pro_affordability)
def affordability_greedy() -> Iterator[Attempt]:
    """Greedy-truncation, cost."""
    for b in BUDGETS[1:]:
        yield Attempt(GreedyTruncation("cost"), _election([1, b - 1, 1, b], b, "a1", "a3 > a4", "a3 > a4"), "a1")


@_witness("Proposition 11", ax.pro_affordability)
def affordability_worthy() -> Iterator[Attempt]:
    """Cost-worthy, cost."""
    for w in (worth for worth in _worths(3) if worth[0] > 1):
        election = _election([w[0] - 1, w[0]], w[0], "{a1, a2}", dummies=[w[1] + 1])
        yield Attempt(CostWorthy("cost", w), election, "a1")


@_witness("Proposition 11", ax.pro_affordability)
def affordability_need() -> Iterator[Attempt]:
    """Need-based, λ > 1 (our instance; the paper omits its own)."""
    for budget, need in _needs(lambda budget, need: need > 1):
        yield Attempt(NeedBased(need), _election([1, budget, budget], budget, "a1"), "a1")
