"""Ask Z3 how many voters must cast each ballot for the answer to a question to be yes.

The formula is written as SMT-LIB text, which Z3 reads far faster than its Python objects are built.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import z3

from ...core.election import Projects
from ...election.instance import Instance
from .questions import Question, Voter
from .sums import Row

EFFORT = 2_000_000
"""Z3's steps for one question. Unlike a time limit, this gives the same answer on every machine."""


class Undecided(Exception):
    """Z3 gave up."""


def _distinct(voters: Sequence[Voter]) -> list[Voter]:
    """The first of each group of voters whom the rule cannot tell apart."""
    first: dict[tuple[int, ...], Voter] = {}
    for voter in voters:
        first.setdefault((*voter.before.values(), *voter.after.values()), voter)
    return list(first.values())


def _apply(sign: str, terms: Iterable[str]) -> str:
    return f"({sign} {' '.join(terms)})"


def _totals(rows: Sequence[Row]) -> Mapping[Projects, str]:
    """The score of each set, when n0 voters have the first row, n1 the second, and so on."""

    def term(k: int, score: int) -> str:
        return f"(* {score} n{k})" if score > 0 else f"(* (- {-score}) n{k})"

    return {S: _apply("+ 0", (term(k, row[S]) for k, row in enumerate(rows) if row[S])) for S in rows[0]}


def _formula(question: Question, movers: Sequence[Voter], voters: Sequence[Voter]) -> str:
    """A held set reaches the `best` score before the move. After it, a rival beats the `most` of the wanted sets."""
    everyone = [*movers, *voters]
    counts = [f"n{k}" for k in range(len(everyone))]
    before = _totals([voter.before for voter in everyone])
    after = _totals([voter.after for voter in everyone])
    facts = [
        *(f"(>= {count} 0)" for count in counts),
        f"(= {_apply('+ 0', counts[: len(movers)])} {1 if movers else 0})",
        f"(= voters {_apply('+', counts)})",
        *(f"(<= {total} best)" for total in before.values()),
        _apply("or false", (f"(>= {before[S]} best)" for S in question.held)),
        *(f"(<= {after[S]} most)" for S in question.wanted),
        _apply("or false", (f"(> {after[T]} most)" for T in question.rivals)),
    ]
    declarations = [f"(declare-const {name} Int)" for name in [*counts, "voters", "best", "most"]]
    return "\n".join([*declarations, f"(assert {_apply('and', facts)})"])


class VoterCounter:
    """Answers questions. Many costs and budgets lead to the same formula, so it remembers those with no solution."""

    def __init__(self) -> None:
        self._context = z3.Context()
        self._impossible: set[str] = set()

    def election(self, question: Question) -> Instance | None:
        """The election with the fewest voters in which the answer is yes, or None if there is none."""
        movers = _distinct(question.movers)
        voters = _distinct(question.voters)
        formula = _formula(question, movers, voters)
        if formula in self._impossible:
            return None
        solver = z3.SimpleSolver(ctx=self._context)
        solver.set(rlimit=EFFORT, ctrl_c=False)
        solver.from_string(formula)
        answer = solver.check()
        if answer == z3.unknown:
            raise Undecided
        if answer == z3.unsat:
            self._impossible.add(formula)
            return None
        model = self._with_fewest_voters(solver)
        counts = [model[z3.Int(f"n{k}", self._context)].as_long() for k in range(len(movers) + len(voters))]
        cast = [(voter.ranking, count) for voter, count in zip([*movers, *voters], counts, strict=True) if count]
        rankings, weights = zip(*cast, strict=True)
        return question.before.election.replace(rankings=rankings, weights=weights)

    def _with_fewest_voters(self, solver: z3.Solver) -> z3.ModelRef:
        voters = z3.Int("voters", self._context)
        model = solver.model()
        too_few = 0
        while too_few + 1 < model[voters].as_long():
            middle = (too_few + model[voters].as_long()) // 2
            if solver.check(voters <= middle) == z3.sat:
                model = solver.model()
            else:
                too_few = middle
        return model
