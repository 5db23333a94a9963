"""A sweep's claim that is a Python function: its identity, its outcome and its values."""

import functools
import hashlib
import numbers
import types
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._numbers import Algebraic, as_text
from ._results import Cover, Verdict, covers_found

Function = Callable[[Any], Any]
_CONSTANTS = (numbers.Number, str, bytes, Algebraic, type(None))


def _names_in(code: types.CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, types.CodeType):
            yield from _names_in(inner)


def _parts(value: Any, seen: set[int]) -> Iterator[str]:
    """What a function computes with. A list or a dictionary may be its own state, so those are left out."""
    if isinstance(value, _CONSTANTS):
        yield repr(value)
        return
    members: list[Any] = []
    if isinstance(value, tuple):
        members = list(value)
    elif isinstance(value, frozenset):
        members = sorted(map(repr, value))
    elif isinstance(value, types.CodeType):
        members = [value.co_code, value.co_names, value.co_consts]
    elif id(value) in seen or not callable(value) or isinstance(value, type):
        return
    elif isinstance(value, types.FunctionType):
        module = value.__module__
        used = (value.__globals__.get(name) for name in _names_in(value.__code__))
        members = [value.__code__, value.__defaults__, *(value.__kwdefaults__ or {}).values(),
                   *(cell.cell_contents for cell in value.__closure__ or ()),
                   *(other for other in used if not callable(other) or getattr(other, "__module__", None) == module)]
    elif isinstance(value, functools.partial):
        members = [value.func, value.args, tuple(value.keywords.items())]
    elif isinstance(value, types.MethodType):
        members = [value.__func__, tuple(getattr(value.__self__, "__dict__", {}).items())]
    else:
        members = [getattr(value, "__wrapped__", None), vars(type(value)).get("__call__"),
                   getattr(value, "__qualname__", None), tuple(getattr(value, "__dict__", {}).items())]
    if callable(value):
        seen.add(id(value))
    for member in members:
        yield from _parts(member, seen)


def fingerprint(function: Function) -> str:
    """It changes with the function's code, its constants, and the functions of its module that it calls."""
    return hashlib.sha256("\n".join(_parts(function, set())).encode()).hexdigest()[:16]


@dataclass
class Judgement:
    outcome: bool | None
    values: dict[str, list[str]]  # Each a range, as a sweep file has it.
    covers: dict[str, Cover]


def _quantity(cover: Cover) -> tuple[str, Any, Any]:
    """The name and the range that a claim in text would have for the cover."""
    if cover.radius_lower is not None:
        return "least_radius", cover.radius_lower, cover.radius
    if cover.covered_points_upper is not None:
        return "covered_points", cover.covered_points, cover.covered_points_upper
    if cover.method in ("best", "exact"):
        return "optimum", cover.lower_bound, cover.count
    lower = cover.count if cover.lattice_lower_bound is None else max(cover.lower_bound, cover.lattice_lower_bound)
    return cover.method, lower, cover.count


def judge(function: Function, item: Any) -> Judgement:
    covers: list[Cover] = []
    token = covers_found.set(covers)
    try:
        result = function(item)
    finally:
        covers_found.reset(token)
    has_values = isinstance(result, tuple) and len(result) == 2 and isinstance(result[1], Mapping)
    outcome, given = result if has_values else (result, {})
    if outcome is not None and not isinstance(outcome, (bool, np.bool_, Verdict)):
        raise TypeError("a claim must return True, False or None, alone or with a dictionary of values; "
                        f"it returned {type(outcome).__name__}")
    found = Judgement(None if outcome is None else bool(outcome), {}, {})
    for cover in covers:
        stem, lower, upper = _quantity(cover)
        repeats = sum(_quantity(other)[0] == stem for other in found.covers.values())
        name = f"{stem}_{repeats + 1}" if repeats else stem
        found.covers[name], found.values[name] = cover, [as_text(lower), as_text(upper)]
    for name, value in given.items():
        lower, upper = value if isinstance(value, (tuple, list)) else (value, value)
        found.values[str(name)] = [as_text(lower), as_text(upper)]
    return found
