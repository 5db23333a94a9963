"""Exact numbers: a Fraction where the value is rational, and an Algebraic otherwise."""

from __future__ import annotations

import math
import numbers
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _core


def _arithmetic(template: str) -> Callable[[Algebraic, Number], Exact]:
    def apply(self: Algebraic, other: Number) -> Exact:
        return number(template.format(self, as_text(other)))

    return apply


def _comparison(*signs: int) -> Callable[[Algebraic, Any], Any]:
    def apply(self: Algebraic, other: Any) -> Any:
        if not isinstance(other, (Algebraic, numbers.Real, Decimal)):
            return NotImplemented
        if isinstance(other, float) and not abs(other) < float("inf"):
            return other == other and (-1 if other > 0 else 1) in signs
        return _core.compare(str(self), as_text(other)) in signs

    return apply


class Algebraic:
    """A real algebraic number. Arithmetic and comparisons are exact."""

    def __init__(self, text: str) -> None:
        self._text = _core.canonical(text)

    def minimal_polynomial(self) -> list[int]:
        """Its coefficients, the constant term first."""
        return [int(c) for c in _core.minimal_polynomial(self._text)]

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Algebraic({self._text!r})"

    def __float__(self) -> float:
        return _core.to_float(self._text)

    def __floor__(self) -> int:
        # Bisects within the error of the nearest float, which may be above 1.
        guess = int(float(self))
        low, high = guess - 2 - abs(guess) // 2**40, guess + 2 + abs(guess) // 2**40
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if self >= middle else (low, middle)
        return low

    def __ceil__(self) -> int:
        return -math.floor(-self)

    def __trunc__(self) -> int:
        return math.floor(self) if self >= 0 else math.ceil(self)

    __int__ = __trunc__

    def __round__(self, digits: int | None = None) -> int | Fraction:
        """The nearest integer, or with `digits` the nearest such decimal, as for a Fraction."""
        value = number(self)
        if isinstance(value, Fraction):
            return round(value) if digits is None else round(value, digits)
        scale = Fraction(10) ** (digits or 0)
        nearest: int = math.floor(self * scale + Fraction(1, 2))
        return nearest if digits is None else nearest / scale

    def __format__(self, spec: str) -> str:
        """As for a Decimal, with every digit right. With no precision or type, the exact text."""
        if not re.search(r"[eEfFgG%]$|\.\d", spec):
            return format(str(self), spec)
        precision = re.search(r"\.(\d+)", spec)
        places = int(precision[1]) if precision else 6
        if precision is None:
            spec = f"{spec[:-1]}.6{spec[-1]}"
        places += 5 + max(0, -Decimal(float(self)).adjusted())
        scaled = self * 10**places
        # A last digit that is not zero keeps an inexact value off every tie.
        digits = 10 * math.floor(scaled) + (0 if scaled == math.floor(scaled) else 5)
        text = format(Decimal(f"{digits}e-{places + 1}"), spec)
        text, grew = re.subn(r"(?<=[eE][+-])(?=\d\b)", "0", text)  # A float's exponent has two digits.
        return re.sub(r"^ | $", "", text, count=1) if grew else text

    def __bool__(self) -> bool:
        return self._text != "0"

    def __pos__(self) -> Exact:
        return self

    def __hash__(self) -> int:
        c = self.minimal_polynomial()
        return hash(Fraction(-c[0], c[1]) if len(c) == 2 else tuple(c))

    def __neg__(self) -> Exact:
        return number(f"-({self})")

    def __abs__(self) -> Exact:
        return -self if self < 0 else self

    def __pow__(self, exponent: int) -> Exact:
        return number(f"{'1/' if exponent < 0 else ''}({self})^{abs(exponent)}")

    __add__ = __radd__ = _arithmetic("({})+({})")
    __mul__ = __rmul__ = _arithmetic("({})*({})")
    __sub__ = _arithmetic("({})-({})")
    __rsub__ = _arithmetic("({1})-({0})")
    __truediv__ = _arithmetic("({})/({})")
    __rtruediv__ = _arithmetic("({1})/({0})")
    __eq__: Any = _comparison(0)
    __lt__ = _comparison(-1)
    __le__ = _comparison(-1, 0)
    __gt__ = _comparison(1)
    __ge__ = _comparison(0, 1)


Exact = Fraction | Algebraic
Number = int | float | str | Fraction | Decimal | Algebraic


def as_text(value: Any) -> str:
    """The engine's notation for a number. A float counts at its exact value."""
    if isinstance(value, (str, Algebraic, numbers.Rational)) and not isinstance(value, bool):
        return str(value)
    if isinstance(value, bool) or not hasattr(value, "as_integer_ratio"):
        raise TypeError(f"expected a number, not {type(value).__name__}")
    try:
        return str(Fraction(*value.as_integer_ratio()))
    except (OverflowError, ValueError):
        raise _core.InputError(f"{value} is not a finite number") from None


def tile_text(tile: Number | tuple[Number, ...]) -> str:
    """The engine's notation for a tile: text, an angle, or a tuple of its numbers."""
    return ",".join(map(as_text, tile if isinstance(tile, tuple) else [tile]))


def from_text(text: str) -> Exact:
    """Of a text that the engine wrote."""
    return Algebraic(text) if "(" in text else Fraction(text)


def number(value: Number) -> Exact:
    """The exact value of a number, or of an expression such as '1/(1+sqrt(7))'."""
    return from_text(_core.canonical(as_text(value)))
