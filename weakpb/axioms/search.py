"""Look for a counterexample. It works for any rule and any axiom."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, pairwise, product, takewhile
from typing import TypeVar

from ..election.instance import Instance
from ..rules.amounts import Unsuited
from ..rules.families import amounts_of
from ..rules.rule import AnyRule, Rule
from ..support.arguments import require_int
from ..support.deadline import Deadline
from . import elections
from .axiom import Axiom, Case, Violation
from .catalogue import as_axiom
from .crowds.proof import CrowdProof, Steps
from .crowds.questions import OF_ANY_SUM, QUESTIONS
from .crowds.sums import TESTED, NotASum, Sums
from .evidence import Evidence, any_voters_in_words, counterexample
from .family import Family, as_rules
from .runner import Answer, Runner, take_turns
from .shrinking import shrunk
from .ten.budgeting import SplittingMonotonicity
from .ten.rankings import CandidateMonotonicity, NonCrossingMonotonicity, Shifting

T = TypeVar("T")

RULES_ON_TINY = 40
RULES_ON_RANDOM = 2
"""A family can be large. This many of its rules, drawn with a fixed seed, are tried on each election."""

UNITS = [10**power for power in range(1, 8)]

MONEY = 4
"""The largest cost and budget with which any number of voters is tried."""

EFFORT_NEAR_CHANGES: dict[type[Axiom], int] = {CandidateMonotonicity: 12, NonCrossingMonotonicity: 6}
"""Runs for each try, where it is more than 2. Under greedy-truncation, about one run in 2,000 finds a violation."""

FEWEST_RANKS = 5
"""A rule must work on this many projects. One with a list of points for a few ranks may fail on more."""


class _CountingRunner(Runner):
    """Counts how often the rule is run, and takes a rule that looks up a missing rank to be undefined there."""

    runs = 0

    def _solve(self, election: Instance) -> Answer:
        try:
            answer = super()._solve(election)
        except LookupError as error:
            if len(election.costs) <= FEWEST_RANKS:
                raise
            raise Unsuited(f"{self.rule} is not defined on {len(election.costs)} projects") from error
        self.runs += 1
        return answer


def _repeats_a_move(case: Case) -> bool:
    """Whether an earlier voter has the same ballot as the one who moves, and so has made this move."""
    rankings = case.before.rankings
    return case.voter is not None and rankings[case.voter] in rankings[: case.voter]


class _Hunt:
    """Tries one axiom on elections, and counts what it has tried."""

    def __init__(self, axiom: Axiom, rules: Rule | Family) -> None:
        self._axiom = axiom
        self._rules = rules
        self._runs = 0
        self.elections = 0
        self.cases = 0
        self.size = (0, 0)

    def _rules_for(self, election: Instance, most: int) -> Sequence[Rule]:
        return self._rules.sample(election, most) if isinstance(self._rules, Family) else [self._rules]

    def _violations(self, solve: Runner, election: Instance) -> Steps:
        solve(election)
        for case in self._axiom.cases(election, solve):
            if not (isinstance(self._axiom, Shifting) and _repeats_a_move(case)):
                self.cases += 1
                yield self._axiom.judge(solve.rule, case, solve)

    def on(self, election: Instance, most_rules: int = RULES_ON_TINY) -> Steps:
        """Try every case of one election. It is counted only if it suits a rule."""
        runs = 0
        for rule in self._rules_for(election, most_rules):
            solve = _CountingRunner(rule)
            with suppress(Unsuited):
                yield from self._violations(solve, election)
            runs += solve.runs
        self._runs += max(runs, 1)
        if runs:
            self.elections += 1
            self.size = max(self.size[0], len(election.costs)), max(self.size[1], election.voters)
        yield None

    def violation(self, election: Instance) -> Violation | None:
        return next(filter(None, self.on(election)), None)

    def _within(self, most_runs: int, things: Iterable[T]) -> Iterator[T]:
        """One election takes 120 runs for neutrality and one for pro-affordability, so effort is counted in runs."""
        enough = self._runs + most_runs
        return takewhile(lambda _: self._runs < enough, things)

    def among(self, tried: Iterable[Instance], most_runs: int) -> Steps:
        for election in self._within(most_runs, tried):
            yield from self.on(election, RULES_ON_RANDOM)

    def _winners(self, election: Instance) -> frozenset[str]:
        self._runs += 1
        try:
            return frozenset().union(*(Runner(rule)(election).winners for rule in self._rules_for(election, 1)))
        except Unsuited:
            return frozenset()

    def near_changes(self, series: Iterable[Sequence[Instance]], most_runs: int) -> Steps:
        """Try each election in which one more voter would unseat a winner. So slight a lead may not survive a move."""
        for growing in self._within(most_runs, series):
            winners = self._winners(growing[0])
            for election, larger in pairwise(growing):
                later_winners = self._winners(larger)
                if not winners <= later_winners:
                    yield from self.on(election, RULES_ON_RANDOM)
                winners = later_winners
                yield None


class Search:
    """A search that can be paused. `sums` holds the rule's scores, and is None for a `Family`."""

    def __init__(
        self, axiom: Axiom, rules: Rule | Family, sums: Sums | None, tries: int, seed: int, strict: bool, tiny: bool
    ) -> None:
        self._axiom = axiom
        self._rules = rules
        self._strict = strict
        self._hunt = _Hunt(axiom, rules)
        self._crowd_projects = 0
        self._is_finished = False
        self._violation: Violation | None = None
        tries = require_int(tries, "tries", 0)
        self._steps = chain(self._systematic(sums) if tiny else (), self._beyond(tries, seed))

    def _with_any_voters(self, proof: CrowdProof) -> Steps:
        """A split adds projects, so it starts from fewer. A moved project may need more projects or more budget."""
        yield from proof.prove(3 if isinstance(self._axiom, SplittingMonotonicity) else 4, MONEY, self._strict)
        if isinstance(self._axiom, Shifting):
            for budget in range(1, MONEY + 1):
                yield from proof.try_budget(5, budget, dearest=budget, strict=True)
            for projects, budget in product((3, 4), range(MONEY + 1, 2 * MONEY + 1)):
                yield from proof.try_budget(projects, budget, dearest=MONEY, strict=self._strict)

    def _systematic(self, sums: Sums | None) -> Steps:
        """Any number of voters, or failing that the tiny elections."""
        if sums and type(self._axiom) in QUESTIONS:
            proof = CrowdProof(self._axiom, sums)
            try:
                yield from self._with_any_voters(proof)
                self._crowd_projects = proof.projects
            except (NotASum, LookupError):  # if the rule is at fault, the elections below will show it
                pass
        if self._crowd_projects < 3:
            for election in elections.tiny(self._strict):
                yield from self._hunt.on(election)

    def _beyond(self, tries: int, seed: int) -> Steps:
        """Larger elections. The last two kinds look for what a proof for any number of voters has covered."""
        hunt = self._hunt
        strict = self._strict
        units = [amount for amount in amounts_of(self._rules) if isinstance(amount, int) and amount > 9] + UNITS
        if isinstance(self._axiom, OF_ANY_SUM):
            tries //= 3
        needs_less = self._crowd_projects and not isinstance(self._axiom, Shifting)
        yield from hunt.among(elections.mixed(seed, strict, units), (1 if needs_less else 3) * tries)
        yield from hunt.among(elections.stretched(units, [0]), tries)
        yield from hunt.among(elections.stretched([1], range(1, 8)), tries)
        if self._crowd_projects:
            return
        if isinstance(self._axiom, Shifting):
            yield from hunt.among(elections.roomy(strict), 2 * tries)
        effort = EFFORT_NEAR_CHANGES.get(type(self._axiom), 2)
        yield from hunt.near_changes(elections.growing(seed, strict), effort * tries)

    def go_on(self, deadline: Deadline) -> None:
        """Search until a violation is found, nothing is left to try, or the deadline raises OutOfTime."""
        deadline.tick()
        for violation in self._steps:
            if violation:
                self._violation = shrunk(violation, _Hunt(self._axiom, self._rules).violation)
                break
            deadline.tick()
        self._is_finished = True

    def evidence(self, is_known_sum: bool = False) -> Evidence:
        """What has been found so far. A rule that the prover has followed `is_known_sum`; others were only tested."""
        found = counterexample(self._violation) if self._violation else self._nothing_found()
        found = replace(found, axiom=self._axiom, elections=self._hunt.elections, cases=self._hunt.cases)
        is_assumed = isinstance(self._axiom, OF_ANY_SUM) and not is_known_sum
        if found.violation or is_assumed or not self._crowd_projects:
            return found
        reach = self._crowd_projects, MONEY
        extent = f"{found.extent}; proof for {any_voters_in_words(*reach)}"
        return replace(found, extent=extent, any_voters=reach, assumption="" if is_known_sum else TESTED)

    def _nothing_found(self) -> Evidence:
        hunt = self._hunt
        tried = f"{hunt.elections:,} elections with complete rankings{' and no ties' if self._strict else ''}"
        if not self._is_finished:
            return Evidence("timed out", f"time ran out in the search, after {tried}", hunt.size)
        if not hunt.elections and not self._crowd_projects:
            return Evidence("untested", "not tested: no election of the search suits the rule")
        extent = f"no counterexample in a search of {tried}"
        if hunt.elections and not hunt.cases:
            return Evidence("vacuous", f"{extent}, which offer no move", hunt.size)
        return Evidence("search", extent, hunt.size)


def search(
    axiom: Axiom | str,
    rules: AnyRule | Family,
    tries: int = 2000,
    seed: int = 0,
    strict: bool = False,
    time_limit: float | None = None,
    *,
    tiny: bool = True,
) -> Evidence:
    """Try every tiny election, then larger ones, and shrink the first violation. All rankings are complete.

    If the rule's score is a sum over voters, the tiny elections have any number of voters.

    Args:
        axiom: One of the paper's, or your own.
        rules: A rule, a function that returns sets, or a `Family`.
        tries: The effort for the larger elections. Each kind of them runs the rule a few times this often.
        seed: Chooses the random ones.
        strict: Whether to forbid ties.
        time_limit: Seconds after which to stop looking. Shrinking may take a little longer.
        tiny: Whether to start with the tiny elections.

    >>> from weakpb import GreedyTruncation, axioms
    >>> search(axioms.discount_monotonicity, GreedyTruncation("cost")).violation.before
    Instance(costs={'a': 2, 'b': 2}, budget=2, rankings=['{a, b}'])
    """
    deadline = Deadline(time_limit)
    rules = as_rules(rules)
    searching = Search(as_axiom(axiom), rules, sums_of(rules), tries, seed, strict, tiny)
    take_turns([searching.go_on], deadline)
    return searching.evidence()


def sums_of(rules: Rule | Family) -> Sums | None:
    return None if isinstance(rules, Family) else Sums(rules)
