"""Array arithmetic that remembers how each value was reached.

An equation is written once, on `Term`s, and gives both the numbers for a whole batch of rows and the working that a
calculation sheet prints for any one of them.
"""

from __future__ import annotations

import functools
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from weldwright.dimensions import Dimension
from weldwright.mechanics.arrays import Floats, Ints, Mask


@dataclass(frozen=True)
class Name:
    """What a value is called: a symbol such as "F_EXX" or "φR_n" (a subscript follows "_") and a few words."""

    symbol: str
    dimension: Dimension
    label: str
    #: A leg or thickness, which the trade writes as a fraction.
    is_size: bool = False
    #: Of a given value: the input that supplies it, to be asked for where it is missing.
    source: str = field(default="", compare=False)


class Term:
    """An array with one value for each row, or a single value for all of them."""

    __slots__ = ("args", "branch", "name", "op", "value")
    __array_ufunc__ = None

    def __init__(
        self,
        op: str,
        value: ArrayLike,
        args: tuple[Term, ...] = (),
        name: Name | None = None,
        branch: Mask | None = None,
    ) -> None:
        self.op = op
        self.value: Floats = np.asarray(value, dtype=np.float64)
        self.args = args
        self.name = name
        self.branch = branch

    def named(
        self, symbol: str, dimension: Dimension, label: str, *, is_size: bool = False, since: tuple[Term, ...] = ()
    ) -> Term:
        """Make this a line of the working, which later equations refer to by its symbol.

        `since` are values that chose this equation but are not in it. The working shows them first.
        """
        return Term("named", self.value, (self, *since), Name(symbol, dimension, label, is_size))

    @property
    def dimension(self) -> Dimension:
        """Of a named value; or of a choice between such values, or a multiple of one."""
        return self.name.dimension if self.name else self.args[-1].dimension

    def take(self, index: Ints) -> Term:
        """The values of some rows, without their working."""
        return Term("given", self.value[index] if self.value.ndim else self.value, name=self.name)

    def missing(self, rows: Mask) -> Iterator[tuple[str, Mask]]:
        """The source of each given value that makes some of these rows NaN, with those rows."""
        rows = rows & np.isnan(self.value)
        if not rows.any():
            return
        if self.branch is not None:
            yield from self.args[0].missing(rows & self.branch)
            yield from self.args[1].missing(rows & ~self.branch)
        elif self.name and self.name.source:
            yield self.name.source, rows
        else:
            for arg in self.args:
                yield from arg.missing(rows)

    def __add__(self, other: Term | float) -> Term:
        return _apply("+", np.add, self, other)

    def __radd__(self, other: float) -> Term:
        return _apply("+", np.add, other, self)

    def __sub__(self, other: Term | float) -> Term:
        return _apply("-", np.subtract, self, other)

    def __rsub__(self, other: float) -> Term:
        return _apply("-", np.subtract, other, self)

    def __mul__(self, other: Term | float) -> Term:
        return _apply("*", np.multiply, self, other)

    def __rmul__(self, other: float) -> Term:
        return _apply("*", np.multiply, other, self)

    def __truediv__(self, other: Term | float) -> Term:
        return _apply("/", np.divide, self, other)

    def __rtruediv__(self, other: float) -> Term:
        return _apply("/", np.divide, other, self)

    def __pow__(self, other: float) -> Term:
        return Term("**", self.value**other, (self, _term(other)))

    def __rpow__(self, other: float) -> Term:
        return _apply("**", np.power, other, self)

    def __neg__(self) -> Term:
        return Term("neg", -self.value, (self,))

    def __abs__(self) -> Term:
        return Term("abs", np.abs(self.value), (self,))


def _term(value: Term | float) -> Term:
    return value if isinstance(value, Term) else Term("number", value)


def _apply(op: str, function: np.ufunc, left: Term | float, right: Term | float) -> Term:
    args = _term(left), _term(right)
    return Term(op, function(args[0].value, args[1].value), args)


def _fold(op: str, function: np.ufunc, operands: tuple[Term | float, ...]) -> Term:
    args = tuple(map(_term, operands))
    return Term(op, functools.reduce(function, [arg.value for arg in args]), args)


def given(
    symbol: str, value: ArrayLike, dimension: Dimension, label: str, *, is_size: bool = False, source: str = ""
) -> Term:
    """A value that the working starts from."""
    return Term("given", value, name=Name(symbol, dimension, label, is_size, source))


def where(condition: Mask | bool, then: Term | float, otherwise: Term | float) -> Term:
    branch, args = np.asarray(condition), (_term(then), _term(otherwise))
    # Most batches take one side throughout, and that side then serves as it is.
    chosen = np.count_nonzero(branch)
    if chosen in (0, branch.size) and (side := args[0 if chosen else 1]).value.shape == branch.shape != ():
        return side
    return Term("where", np.where(branch, args[0].value, args[1].value), args, branch=branch)


def select(*cases: tuple[Mask | bool, Term | float], otherwise: Term | float) -> Term:
    """For each row, the first case whose condition holds."""
    return functools.reduce(lambda rest, case: where(case[0], case[1], rest), reversed(cases), _term(otherwise))


def minimum(*terms: Term | float) -> Term:
    return _fold("min", np.minimum, terms)


def maximum(*terms: Term | float) -> Term:
    return _fold("max", np.maximum, terms)


def sqrt(term: Term | float) -> Term:
    return Term("sqrt", np.sqrt(_term(term).value), (_term(term),))


def magnitude(term: Term) -> Term:
    """The absolute value, with no bars in the working where they would change nothing."""
    return where(term.value < 0, abs(term), term)


def total(*terms: Term) -> Term:
    """The sum, with its zeros left out of the working."""
    return functools.reduce(lambda a, b: select((b.value == 0, a), (a.value == 0, b), otherwise=a + b), terms)


def resultant(*components: Term) -> Term:
    """The vector sum, with its zeros left out of the working."""
    squares = total(*(component**2 for component in components))
    alone = ((component.value**2 == squares.value, magnitude(component)) for component in components)
    return select(*alone, otherwise=sqrt(squares))


def sin(degrees: Term) -> Term:
    return Term("sin", np.sin(np.radians(degrees.value)), (degrees,))


def cos(degrees: Term) -> Term:
    return Term("cos", np.cos(np.radians(degrees.value)), (degrees,))


def asin(term: Term) -> Term:
    return Term("asin", np.degrees(np.arcsin(term.value)), (term,))


def atan(term: Term) -> Term:
    return Term("atan", np.degrees(np.arctan(term.value)), (term,))


PI = given("π", np.pi, Dimension.NONE, "")
