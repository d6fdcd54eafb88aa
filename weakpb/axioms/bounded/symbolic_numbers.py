"""Run Python on unknown money. Each comparison that could go either way forks the run, and the runs make one term."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partialmethod
from numbers import Complex
from typing import Any, NoReturn

import z3

from ...support.deadline import Deadline
from .refusal import Unfollowable

Term = Any
"""A number or a truth value in Z3."""

MOST_FORKS = 60
MOST_COMPARISONS = 500
"""In one run. A function that goes beyond them is taken to loop on money."""

EFFORT = 300_000
"""Z3's steps for one question. Where they run out, both answers count as possible, which is always safe."""

FLOAT = "takes a float, which Python rounds; write Fraction(a, b) for a / b, and Fraction(1, 10) for 0.1"


class Paths:
    """Every way through a function, for the money that meets `facts`.

    A run follows a script of answers for its first forks, and leaves a trail of the forks that it met.
    """

    def __init__(self, facts: Sequence[Term], deadline: Deadline) -> None:
        self.deadline = deadline
        self.solver = z3.SimpleSolver()
        self.solver.set(rlimit=EFFORT, ctrl_c=False)
        self.solver.add(facts)
        self.has_divided = False
        self.has_multiplied = False
        self._made: dict[object, Any] = {}
        self._script: Sequence[bool] = ()
        self._trail: list[tuple[Term, bool]] = []
        self._comparisons = 0

    def once(self, key: object, make: Callable[[], Any]) -> Any:
        """Runs repeat each other, and Z3 is slow to build terms. What is kept here lives on, so its id is a key."""
        if key not in self._made:
            self._made[key] = make()
        return self._made[key]

    def _shared(self, term: Term) -> Term:
        """The one Python object for this term, so that `is` compares terms."""
        return self.once(term.get_id(), lambda: term)

    def possible(self, *facts: Term) -> bool:
        self.deadline.tick()
        return bool(self.solver.check(*facts) != z3.unsat)

    def decide(self, key: object, make_test: Callable[[], Term]) -> bool:
        """The answer to a comparison on this run. At a new fork it is yes, and `explore` comes back for no."""
        test = self.once(key, lambda: self._shared(z3.simplify(make_test())))
        trail = self._trail
        self._comparisons += 1
        if len(trail) > MOST_FORKS or self._comparisons > MOST_COMPARISONS:
            raise Unfollowable("loops on money, perhaps without end")

        def answers() -> tuple[bool, bool]:
            known = [earlier if answer else z3.Not(earlier) for earlier, answer in trail]
            return self.possible(*known, test), self.possible(*known, z3.Not(test))

        history = frozenset((id(earlier), answer) for earlier, answer in trail)
        can_hold, can_fail = self.once((id(test), history), answers)
        if not (can_hold and can_fail):
            return bool(can_hold)
        holds = self._script[len(trail)] if len(trail) < len(self._script) else True
        trail.append((test, holds))
        return holds

    def term(self, value: Unknown | Fraction | int) -> Term:
        def make() -> Term:
            if isinstance(value, bool):
                return z3.BoolVal(value)
            top, bottom = (z3.IntVal(0) + part for part in _ratio(value))
            return z3.simplify(top if z3.simplify(bottom).eq(z3.IntVal(1)) else z3.ToReal(top) / z3.ToReal(bottom))

        return self.once(("term", _key(value)), lambda: self._shared(make()))

    def _choice(self, test: Term, yes: Term, no: Term) -> Term:
        if yes is no:
            return yes
        return self.once((id(test), id(yes), id(no)), lambda: self._shared(z3.If(test, yes, no)))

    def explore(self, run: Callable[[], Sequence[Any]], script: Sequence[bool] = ()) -> list[Term]:
        """A term for each value that `run` returns, over all the runs whose first forks go as in `script`."""
        self.deadline.tick()
        self._script = script
        self._trail = []
        self._comparisons = 0
        terms = [self.term(value) for value in run()]
        trail = self._trail
        for depth in reversed(range(len(script), len(trail))):
            others = self.explore(run, [*(answer for _, answer in trail[:depth]), False])
            terms = [self._choice(trail[depth][0], yes, no) for yes, no in zip(terms, others, strict=True)]
        return terms


def _key(value: Any) -> object:
    return id(value) if isinstance(value, Unknown) else (type(value), value)


def _ratio(value: Any) -> tuple[Term, Term]:
    return (value.top, value.bottom) if isinstance(value, Unknown) else value.as_integer_ratio()


def kind_of(value: object) -> type:
    """The type that `value` would have on real money."""
    return value.kind if isinstance(value, Unknown) else type(value)


def refuses(reason: str) -> Callable[..., NoReturn]:
    def method(*_: object) -> NoReturn:
        raise Unfollowable(reason)

    return method


_ARITHMETIC: dict[str, Callable[..., tuple[Term, Term]]] = {
    "+": lambda a, b, c, d: (a * d + c * b, b * d),
    "-": lambda a, b, c, d: (a * d - c * b, b * d),
    "*": lambda a, b, c, d: (a * c, b * d),
    "/": lambda a, b, c, d: (a * d, b * c),
    "//": lambda a, b, c, d: ((a * d) / (b * c), 1),  # on whole terms Z3's / rounds down, as the divisor is positive
}
"""From a/b and c/d to the top and the bottom of the result."""


def _kind_of_result(sign: str, kinds: set[type]) -> type:
    if sign == "//":
        return int
    if Fraction in kinds:
        return Fraction
    return float if sign == "/" else int


def _is_linear(sign: str, left: Any, right: Any) -> bool:
    """Whether the operation neither multiplies two unknowns nor divides by one."""
    if sign == "*":
        return not (isinstance(left, Unknown) and isinstance(right, Unknown))
    return sign in ("+", "-") or not isinstance(right, Unknown)


class Unknown:
    """The number `top / bottom`, whose bottom is positive. On real money it would be an int, a Fraction or a float.

    A float is the result of one `/` on whole numbers. It is read as exact, so it may only be compared or rounded.
    """

    def __init__(self, paths: Paths, top: Term, bottom: Term = 1, kind: type = int) -> None:
        self.paths = paths
        self.top = top
        self.bottom = bottom
        self.kind = kind

    def _calculate(self, sign: str, other: Any, reflected: bool = False) -> Any:
        if not isinstance(other, Unknown | Complex):
            return NotImplemented
        operands: Any = (other, self) if reflected else (self, other)
        left, right = operands
        kinds = {kind_of(left), kind_of(right)}
        if not kinds <= {bool, int, Fraction}:
            raise Unfollowable(FLOAT)
        if sign in ("/", "//"):
            if right == 0:
                raise ZeroDivisionError("division by zero")
            if right < 0:
                left, right = -left, -right
        kind = _kind_of_result(sign, kinds)
        self.paths.has_divided |= kind is float
        self.paths.has_multiplied |= not _is_linear(sign, left, right)
        return self.paths.once(
            (sign, _key(left), _key(right)),
            lambda: Unknown(self.paths, *_ARITHMETIC[sign](*_ratio(left), *_ratio(right)), kind),
        )

    def _compare(self, relation: Callable[[Any, Any], Any], other: Any) -> Any:
        if not isinstance(other, Unknown | Complex):
            return NotImplemented
        if {self.kind, kind_of(other)} == {float, Fraction}:
            raise Unfollowable(FLOAT)
        if isinstance(other, float) and not math.isfinite(other):
            return relation(0, other)
        if isinstance(other, float) and self.kind is float:  # 1 / 10 and 0.1 are rounded alike
            written = other
            other = Fraction(written).limit_denominator(10_000)
            if float(other) != written:
                raise Unfollowable(FLOAT)
        top, bottom = _ratio(other)
        key = relation, id(self), _key(other)
        return self.paths.decide(key, lambda: relation(self.top * bottom, top * self.bottom))

    __add__ = partialmethod(_calculate, "+")
    __radd__ = partialmethod(_calculate, "+", reflected=True)
    __sub__ = partialmethod(_calculate, "-")
    __rsub__ = partialmethod(_calculate, "-", reflected=True)
    __mul__ = partialmethod(_calculate, "*")
    __rmul__ = partialmethod(_calculate, "*", reflected=True)
    __truediv__ = partialmethod(_calculate, "/")
    __rtruediv__ = partialmethod(_calculate, "/", reflected=True)
    __floordiv__ = partialmethod(_calculate, "//")
    __rfloordiv__ = partialmethod(_calculate, "//", reflected=True)
    __lt__ = partialmethod(_compare, operator.lt)
    __le__ = partialmethod(_compare, operator.le)
    __gt__ = partialmethod(_compare, operator.gt)
    __ge__ = partialmethod(_compare, operator.ge)
    __eq__: Any = partialmethod(_compare, operator.eq)  # Python makes != from it
    __hash__ = refuses("puts money in a set or uses it as a key")
    __index__ = refuses("uses money as an index or a count, or gives it to a function that needs a known number")
    __getattr__ = refuses("reads an attribute of money")
    __float__ = refuses(FLOAT)
    __round__ = refuses("calls round on money; use //, math.floor or math.ceil")

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __neg__(self) -> Any:
        return self.paths.once(("-", id(self)), lambda: Unknown(self.paths, -self.top, self.bottom, self.kind))

    def __abs__(self) -> Any:
        return -self if self < 0 else self

    def __floor__(self) -> Any:
        return self.paths.once(("floor", id(self)), lambda: Unknown(self.paths, self.top / self.bottom))

    def __ceil__(self) -> Any:
        return -math.floor(-self)

    def __trunc__(self) -> Any:
        return math.ceil(self) if self < 0 else math.floor(self)

    def __mod__(self, other: Any) -> Any:
        return self - self // other * other

    def __rmod__(self, other: Any) -> Any:
        return other - other // self * self

    def __pow__(self, exponent: Any) -> Any:
        if type(exponent) is not int or not 0 <= exponent <= 8:
            raise Unfollowable("raises money to a power other than 0 to 8")
        return math.prod([self] * exponent) if exponent else self * 0 + 1


def whole_part(value: Any = 0) -> Any:
    """Stands in for `int`."""
    return math.trunc(value)


def fraction(top: Any = 0, bottom: Any = 1) -> Any:
    """Stands in for `Fraction`."""
    if {type(top), type(bottom)} <= {bool, int, float, Fraction}:
        return Fraction(top) if bottom == 1 else Fraction(top, bottom)
    return top * (Fraction(1) / bottom)
