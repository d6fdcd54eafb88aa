"""Put an axiom's formulas to Z3, size by size, and confirm any counterexample on the real rule."""

from __future__ import annotations

import sys
from dataclasses import replace
from typing import Any

import z3

from ...notation import size_in_words
from ...support.deadline import Deadline, OutOfTime
from ..axiom import Axiom, Violation
from ..evidence import Evidence, counterexample
from ..ten.budgeting import SplittingMonotonicity
from .formulas import AxiomFormula, formulas_of
from .refusal import Unprovable
from .rule_encoding import RuleEncoding
from .symbolic import Symbolic, any_election
from .symbolic_numbers import Term

SPLITS = "With unlimited money, a proof of splitting covers two parts, and with up to 3 projects also three."


class _Query:
    """Some facts in a solver of their own."""

    def __init__(self, facts: list[Term], deadline: Deadline) -> None:
        self.deadline = deadline
        self.solver = z3.SimpleSolver()
        self.solver.set(relevancy=0)
        self.solver.add(facts)

    def possible(self, *extra: Term) -> bool:
        self.deadline.tick()
        if sys.platform != "emscripten":  # Z3's timer is a thread, and a browser has none
            self.solver.set(timeout=int(min(max(self.deadline.seconds_left() * 1000, 0) + 1, 2**31)))
        answer = self.solver.check(*extra)
        if answer == z3.unknown:
            self.deadline.tick()
            raise KeyboardInterrupt if self._was_interrupted() else OutOfTime
        return bool(answer == z3.sat)

    def _was_interrupted(self) -> bool:
        """Z3 catches Ctrl-C itself, and reports it as it does its own timer."""
        reason = self.solver.reason_unknown()
        return self.deadline.seconds_left() > 0.1 and ("cancel" in reason or "interrupt" in reason)

    def least(self, terms: list[Term]) -> Any:
        """The model that makes each term as small as it can be, in turn. It does not depend on Z3's choices."""
        model = self.solver.model()
        for term in terms:
            low = 0
            while low < (value := model.eval(term, model_completion=True).as_long()):
                middle = (low + value) // 2
                if self.possible(term <= middle):
                    model = self.solver.model()
                else:
                    low = middle + 1
            self.solver.add(term == value)
        return model


class Prover:
    """One axiom and one rule or family."""

    def __init__(self, axiom: Axiom, encoding: RuleEncoding, strict: bool) -> None:
        self.axiom = axiom
        self.encoding = encoding
        self.strict = strict
        self.formulas = formulas_of(axiom)

    def decide(self, sizes: range, voters: int) -> Evidence:
        """Try each number of projects in `sizes`. The last has up to `voters` voters, and each before it one more."""
        has_a_move = False
        for size in sizes:
            crowd = voters + sizes[-1] - size
            try:
                election, valid = any_election(self.encoding, size, crowd, self.strict)
                for formula in self.formulas(election, self.axiom):
                    facts = self._facts(election, valid, formula)
                    has_a_move = has_a_move or bool(self._example(election, facts))
                    if broken := self._example(election, [*facts, z3.Not(formula.conclusion)]):
                        return counterexample(self._replayed(election, formula, broken))
            except OutOfTime:
                extent = f"the proof timed out at {size_in_words(size, crowd)}"
                if size > sizes[0]:
                    extent += ", and found no counterexample with fewer projects"
                return Evidence("timed out", extent, (size, crowd), axiom=self.axiom)
        return self._finished(sizes[-1], voters, has_a_move)

    def _example(self, election: Symbolic, facts: list[Term]) -> _Query | None:
        """A query with a model of `facts`. Among products of amounts Z3 loses its way, so small money comes first."""
        small = [z3.Or([amount == k for k in range(1, 5)]) for amount in [election.budget, *election.costs]]
        attempts = [facts + small, facts] if self.encoding.has_multiplied else [facts]
        return next(filter(_Query.possible, (_Query(each, self.encoding.deadline) for each in attempts)), None)

    def _finished(self, projects: int, voters: int, has_a_move: bool) -> Evidence:
        extent = f"up to {size_in_words(projects, voters)}{', without ties' if self.strict else ''}"
        note = "The proof reads / as exact division." if self.encoding.has_divided else ""
        if isinstance(self.axiom, SplittingMonotonicity):
            note = f"{SPLITS} {note}".strip()
        proof = Evidence("bounded-proof", f"proof {extent}", (projects, voters), axiom=self.axiom, note=note)
        return proof if has_a_move else replace(proof, kind="vacuous", extent=f"there is no move {extent}")

    def _facts(self, election: Symbolic, valid: Term, formula: AxiomFormula) -> list[Term]:
        self.encoding.check_utility(max(len(each.costs) for each in [election, *formula.after]))
        facts = [valid, formula.premise, *(each.solved() for each in [election, *formula.after])]
        facts += [each.suits_the_rule() for each in formula.after]
        if formula.lemmas:
            basis = _Query([valid], self.encoding.deadline)
            facts += [lemma for lemma in formula.lemmas if not basis.possible(z3.Not(lemma))]
        return facts

    def _replayed(self, election: Symbolic, formula: AxiomFormula, broken: _Query) -> Violation:
        """The smallest model, as a violation that the real rule has confirmed."""
        sizes = [election.voters, election.budget, z3.Sum(list(election.costs))]
        ranks = [rank for row in election.ranks for rank in row]
        model = broken.least([*sizes, *election.costs, *election.amounts, *formula.parts, *ranks])
        parameter, before = election.concrete(model)
        axiom = self.axiom
        rule = self.encoding.rule(parameter)
        if isinstance(axiom, SplittingMonotonicity):  # its own cases are only a sample where the cost is high
            amounts = [model.eval(part).as_long() for part in formula.parts]
            violation = axiom.judge(rule, axiom.split(before, "a", amounts))
        else:
            violation = next(axiom.violations(rule, before), None)
        if violation is None:
            raise Unprovable(f"Z3's counterexample to {axiom.title} does not replay: {rule} on {before}")
        return violation
