"""What the commands return. Fields have the names of the command line's JSON keys."""

import json
import os
import warnings
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from dataclasses import MISSING, dataclass, field, fields
from functools import cached_property
from typing import Any, ClassVar, TypeVar

import numpy as np
import numpy.typing as npt

from . import _core, _jobs
from ._numbers import Exact, from_text

PathName = str | os.PathLike[str]
Point = tuple[Exact, Exact]
T = TypeVar("T")


def exact(text: str | None) -> Exact | None:
    return None if text is None else from_text(text)


def point(texts: list[str] | None) -> Point | None:
    return None if texts is None else (from_text(texts[0]), from_text(texts[1]))


def _threshold(keys: dict[str, Any]) -> "Threshold":
    return made(Threshold, {"lower_squared": keys["radius_squared"], **keys})


def _rows(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [_values(row) for row in rows]


# The keys whose values Python holds in another form than JSON does.
_READERS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(
        ("covering_radius_squared", "guarantee", "half_tangent", "least_radius", "lower_squared", "radius_exact",
         "radius_lower", "radius_squared", "recognised_squared", "rho_squared", "sine_of_beta", "growth_factor",
         "covered_weight", "covered_weight_upper",
         "widest_bracket"), exact),
    **dict.fromkeys(("proved_intervals", "refuted_intervals", "undecided_intervals"),
                    lambda pairs: [point(pair) for pair in pairs]),
    **dict.fromkeys(("interval", "pivot", "shift", "witness"), point),
    **dict.fromkeys(("angle_list", "type_changes", "vertex_list"), _rows),
    **dict.fromkeys(("extent", "set"), lambda pairs: [tuple(pair) for pair in pairs]),
    "thresholds": lambda rows: [_threshold(row) for row in rows],
}


def _values(keys: dict[str, Any]) -> dict[str, Any]:
    return {key: _READERS[key](value) if key in _READERS else value for key, value in keys.items()}


def made(kind: type[T], keys: dict[str, Any], **others: Any) -> T:
    """A result with an attribute for every key, even one that its class does not declare.

    A field with no key takes its default, or None.
    """
    declared: Any = kind
    result = kind(**{f.name: None for f in fields(declared) if f.default is MISSING})
    vars(result).update(_values(keys), **others)
    return result


class Saved:
    """A result that holds the text of each kind of file that it can write."""

    _files: ClassVar[dict[str, str]] = {}

    def save(self, path: PathName) -> None:
        """Writes the format that the extension names, whole or not at all."""
        name = os.fspath(path)
        text = self._files.get(os.path.splitext(name)[1].lower()[1:])
        if not text:
            known = ", .".join(kind for kind, held in self._files.items() if held)
            raise _core.InputError(f"{name}: unknown extension; this output can be .{known}")
        _core.write_text(name, text)


@dataclass(frozen=True, eq=False)
class Certified:
    _certificate: _core.Certificate = field(repr=False)
    _crs: ClassVar[str] = ""  # Of the input. A result that has one holds its own.

    def _outcome(self) -> tuple[bool, list[str] | None]:
        """Whether the claims hold, and an uncovered point."""
        return True, None

    def to_json(self) -> str:
        """The certificate."""
        if not self._outcome()[0]:
            raise _core.InputError("discs that fail the check are saved only as a drawing")
        return self._certificate.render("json", True, None)

    def uncovered(self) -> list[int]:
        """For a point set: the indices of the points that no disc holds."""
        return self._certificate.uncovered()

    def save(self, path: PathName, *, circles: bool = False, show_type: bool = False) -> None:
        """Writes .json (the certificate), .csv, .geojson, .kml, .gpkg, .html, .svg or .tex, whole or not at all."""
        for note in self._certificate.save(os.fspath(path), circles, show_type, self._crs, *self._outcome()):
            warnings.warn(note, stacklevel=2)


@dataclass(frozen=True, eq=False)
class Cover(Certified):
    """A cover that has passed the verifier."""

    count: int
    lower_bound: int
    optimal: bool
    method: str
    radius: Exact | None
    lattice_optimal: bool | None
    lattice_lower_bound: int | None
    half_tangent: Exact | None
    solver_optimal: bool | None
    guarantee: Exact | None
    certified: bool = True
    radius_exact: Exact | None = field(default=None, repr=False)  # The same as `radius`.
    angle_degrees: float | None = None
    radius_lower: Exact | None = None
    notes: Sequence[str] = ()
    covered_points: int | None = None
    covered_points_upper: int | None = None
    uncovered_points: int | None = None
    cover_type: str | None = None
    covered_weight: Exact | None = None
    covered_weight_upper: Exact | None = None

    @cached_property
    def _array(self) -> npt.NDArray[np.float64]:
        return self._certificate.array()

    def _view(self, columns: int | slice) -> npt.NDArray[np.float64]:
        view: npt.NDArray[np.float64] = self._array[:, columns]
        view.flags.writeable = False
        return view

    @property
    def centres(self) -> npt.NDArray[np.float64]:
        """A read-only view with a row (x, y) for each disc, rounded to doubles."""
        return self._view(slice(0, 2))

    @property
    def radii(self) -> npt.NDArray[np.float64]:
        return self._view(2)

    @cached_property
    def discs(self) -> list[tuple[Exact, Exact, Exact]]:
        """Each (x, y, r), exactly."""
        texts = map(self._certificate.disc, range(self.count))
        return [(from_text(x), from_text(y), from_text(r)) for x, y, r in texts]

    def assignment(self) -> list[int | None]:
        """For a cover of points: the index of a disc that holds each, or None for one that is left out."""
        return self._certificate.assignment()

    def _repr_svg_(self) -> str:
        return self._certificate.render("svg", *self._outcome())


# While a sweep runs a claim that is a function, this collects the covers that the function asks for.
covers_found: ContextVar[list[Cover]] = ContextVar("covers_found")


def cover_of(job: _core.Job, answer: tuple[str, _core.Certificate]) -> Cover:
    keys = json.loads(answer[0])
    for note in keys["notes"]:
        warnings.warn(note, stacklevel=4)
    keys["notes"] = job.notes + keys["notes"]
    cover = made(Cover, keys, _certificate=answer[1], _crs=job.crs, radius=exact(keys.get("radius_exact")))
    if (covers := covers_found.get(None)) is not None:
        covers.append(cover)
    return cover


@dataclass(frozen=True, eq=False)
class Verdict(Certified):
    """True exactly when every claim holds."""

    holds: bool
    covered: bool
    reason: str | None
    witness: Point | None
    covering_radius_squared: Exact | None
    least_radius: Exact | None
    count: int | None = None
    claims: int | None = None
    radius: float | None = None
    covering_radius: float | None = None
    extent: list[tuple[float, float]] | None = None
    notes: Sequence[str] = ()
    uncovered_points: int | None = None
    refuted: bool | None = None
    statements: Sequence[dict[str, str]] = ()
    growth_factor: Exact | None = None

    def __bool__(self) -> bool:
        return self.holds

    def _outcome(self) -> tuple[bool, list[str] | None]:
        return self.holds, [str(x) for x in self.witness] if self.witness else None

    def _repr_svg_(self) -> str | None:
        try:
            return self._certificate.render("svg", *self._outcome())
        except _core.InputError:  # A grid certificate has no discs to draw.
            return None


@dataclass(frozen=True)
class Bounds(Saved):
    """Each bound by its name; None where it does not apply."""

    upper: dict[str, int | None]
    lower: dict[str, int | None]
    beta_degrees: float
    sine_of_beta: Exact
    row_by_ratio: bool | None
    assumes: dict[str, str] = field(repr=False)
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Arrangement(Saved):
    """One slice, or the whole prism. The counts and lists of the other kind are None or empty."""

    min_depth: int
    half_tangent: Exact
    exact: bool
    vertices: int
    edges: int | None
    faces: int | None
    critical_angles: int | None
    vertex_list: list[dict[str, Any]] = field(repr=False)
    edge_list: list[dict[str, Any]] = field(repr=False)
    face_list: list[dict[str, Any]] = field(repr=False)
    angle_list: list[dict[str, Any]] = field(repr=False)
    svg: str = field(repr=False)
    angle_degrees: float | None = None
    pivot: Point | None = None
    notes: Sequence[str] = ()
    cells: int | None = None

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class Threshold:
    """That many discs suffice from `radius_squared` on, and not below `lower_squared`."""

    discs: int
    radius_squared: Exact
    lower_squared: Exact
    recognised_squared: Exact | None = None


@dataclass(frozen=True, eq=False)
class Grid(Certified):
    discs: int | None
    witness: Point | None
    thresholds: list[Threshold]
    certified: bool = True
    notes: Sequence[str] = ()
    _question: ClassVar[tuple[str | None, str]] = (None, "square")  # The radius and the lattice.

    def save(self, path: PathName, *, circles: bool = False, show_type: bool = False) -> None:
        """Writes .json (the certificate), .svg or .tex."""
        if os.path.splitext(path)[1].lower() not in (".svg", ".tex"):
            return super().save(path, circles=circles, show_type=show_type)
        job = _jobs.job()
        radius, lattice = self._question
        centre = [str(x) for x in self.witness] if self.witness else None
        _jobs.run(job, lambda: _core.save_grid_drawing(job, radius, centre, lattice, os.fspath(path)))


@dataclass(frozen=True)
class GridSet:
    """Grid discs for the disc at one centre, and the least squared radius at which they cover it."""

    discs: int | None
    set: list[tuple[int, int]]
    rho_squared: Exact | None
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Experiment:
    name: str
    paper: str
    title: str


@dataclass(frozen=True)
class Finding:
    experiment: str
    claim: str
    printed: str
    computed: str
    verdict: str


@dataclass(frozen=True)
class SweepSummary(Saved):
    """`save` writes .csv or .tex (the table), .svg (the plot), or a continuous sweep's certificate as .json."""

    held: int
    failed: int
    undecided: int
    missing: int
    counterexample: str | None
    files: list[str]
    plot: str = field(repr=False)
    notes: Sequence[str] = ()
    type_changes: Sequence[dict[str, Any]] = ()
    proved_intervals: Sequence[tuple[Exact, Exact]] = ()
    refuted_intervals: Sequence[tuple[Exact, Exact]] = ()
    undecided_intervals: Sequence[tuple[Exact, Exact]] = ()
    widest_bracket: Exact | None = None
    csv: str = field(default="", repr=False)
    tex: str = field(default="", repr=False)
    certificate: str = field(default="", repr=False)

    def _repr_svg_(self) -> str:
        return self.plot
